"""Upright hydrostatics, integrated over the hull's own surface."""

from dataclasses import dataclass

import numpy as np

from hullcad.analysis import mesh_integrals
from hullcad.analysis.figures import Figures, figure
from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.sections import largest_section
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.roots import polynomial_peak
from hullcad.core.units import COEFFICIENT, CUBIC_METRE, KILOGRAM, METRE, SEA_WATER_DENSITY, SQUARE_METRE, Unit
from hullcad.geometry.hull import Hull
from hullcad.geometry.immersion import immersed_nodes
from hullcad.geometry.lines import Line, cubic_pieces
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.slicing import WATERLINES, cut


@dataclass(frozen=True)
class Hydrostatics(Figures):
    """Particulars of the bare hull floating level, in hull axes. Each figure's metadata holds its label and unit.

    The coefficients use the hull's reference length, and the waterline beam and draft at this waterline.
    """

    draft: float = figure("Draft", METRE)
    volume: float = figure("Volume", CUBIC_METRE)
    displacement: float = figure("Displacement", KILOGRAM)
    lwl: float = figure("Waterline length", METRE)
    bwl: float = figure("Waterline beam", METRE)
    bwl_x: float = figure("Waterline beam, at x", METRE)
    lcb: float = figure("LCB from AP", METRE)
    kb: float = figure("KB", METRE)
    waterplane_area: float = figure("Waterplane area", SQUARE_METRE)
    lcf: float = figure("LCF from AP", METRE)
    bmt: float = figure("BM, transverse", METRE)
    bml: float = figure("BM, longitudinal", METRE)
    kmt: float = figure("KM, transverse", METRE)
    wetted_area: float = figure("Wetted area", SQUARE_METRE)
    largest_section_area: float = figure("Largest section", SQUARE_METRE)
    largest_section_x: float = figure("Largest section, at x", METRE)
    cb: float = figure("Block coefficient", COEFFICIENT)
    cp: float = figure("Prismatic coefficient", COEFFICIENT)
    cm: float = figure("Section coefficient", COEFFICIENT)
    cwp: float = figure("Waterplane coefficient", COEFFICIENT)
    mass_per_cm: float = figure("Mass to sink", Unit("kg/cm", 1, 2))
    warnings: tuple[str, ...] = ()

    def readable(self) -> list[tuple[str, str, Unit, float]]:
        """As `figures`, but with a ship's masses in tonnes."""
        masses = Masses.suiting(self.displacement)
        return [(name, *masses.figure(label, unit, value)) for name, label, unit, value in self.figures()]


def hydrostatics(hull: Hull, draft: float | None = None, density: float = SEA_WATER_DENSITY) -> Hydrostatics:
    """The particulars at `draft` above the baseline, or at the design draft.

    Volumes and moments are fluxes through the wetted faces (the divergence theorem). The wetted area includes an
    immersed transom.

    Raises
    ------
    InputError
        If the water does not reach the hull, or covers it.
    """
    draft = hull.draft if draft is None else draft
    top = hull.bounds[1, Z]
    if not (0 < draft < top * (1 - 1e-9)):
        raise InputError(f"draft = {draft:g} m gives no waterline: the hull reaches from 0 to {top:.3f} m.")
    if isinstance(hull, MeshHull):
        extent = mesh_integrals.waterline_extent(hull, draft)
        points, areas = mesh_integrals.wetted_surface(hull, draft)
    else:
        waterline = cut(hull, WATERLINES, [draft])[0]
        extent, (points, areas) = _extent(waterline) if waterline else None, _wetted_surface(hull, draft)
    if not extent or not len(points):
        raise InputError(f"draft = {draft:g} m only touches the hull; there is no waterline to measure.")
    x, y, z, upward = points[:, X], points[:, Y], points[:, Z], areas[:, Z]

    volume = float((z - draft) @ upward)
    waterplane = float(-upward.sum())
    lcf = float(-x @ upward) / waterplane
    kb = float((z * z - draft * draft) @ upward) / (2 * volume)
    bmt = float(-(y * y) @ upward) / volume
    aft, fore, bwl, bwl_x = extent
    section_x, section = largest_section(hull, aft, fore, draft)
    return Hydrostatics(
        draft=draft,
        volume=volume,
        displacement=density * volume,
        lwl=fore - aft,
        bwl=bwl,
        bwl_x=bwl_x,
        lcb=float((x * (z - draft)) @ upward) / volume,
        kb=kb,
        waterplane_area=waterplane,
        lcf=lcf,
        bmt=bmt,
        bml=float(-((x - lcf) ** 2) @ upward) / volume,
        kmt=kb + bmt,
        wetted_area=float(np.linalg.norm(areas, axis=1).sum()),
        largest_section_area=section,
        largest_section_x=section_x,
        cb=volume / (hull.length * bwl * draft),
        cp=volume / (hull.length * section),
        cm=section / (bwl * draft),
        cwp=waterplane / (hull.length * bwl),
        mass_per_cm=density * waterplane / 100,
        warnings=_warnings(hull, draft),
    )


def _wetted_surface(hull: Hull, draft: float) -> tuple[Floats, Floats]:
    """Quadrature points and their vector areas. Every integrand is even in y, so the port side counts twice."""
    points, areas = [np.empty((0, 3))], [np.empty((0, 3))]
    for count, patches in ((2, hull.strips), (1, hull.closures.values())):
        for patch in patches:
            if patch.poles[..., Z].min() < draft:
                at, area = immersed_nodes(patch, draft).evaluate(patch)
                points.append(at.reshape(-1, 3))
                areas.append(count * area.reshape(-1, 3))
    return np.concatenate(points), np.concatenate(areas)


def _extent(waterline: list[Line]) -> tuple[float, float, float, float]:
    """Aft end, forward end and beam of a waterline, and where that beam is."""
    pieces = cubic_pieces(waterline)[0].swapaxes(0, 1)
    x, y = np.vander(np.linspace(0, 1, 33), 4, increasing=True) @ pieces
    along, across = pieces[..., y[1:-1].max(0).argmax()]
    s, peak = polynomial_peak(across.tolist())
    half_beam, widest = max((peak, np.polyval(along[::-1], s)), (y.max(), x.flat[y.argmax()]))
    if (parallel := x[y > (1 - 1e-12) * half_beam]).size:
        widest = (parallel.min() + parallel.max()) / 2
    return float(x.min()), float(x.max()), 2 * float(half_beam), float(widest)


def _warnings(hull: Hull, draft: float) -> tuple[str, ...]:
    deck = hull.edges["sheer"].lowest(Z)[Z]
    if draft <= deck:
        return ()
    return (f"The deck edge is under water above a draft of {deck:.3f} m; the deck is taken as watertight.",)
