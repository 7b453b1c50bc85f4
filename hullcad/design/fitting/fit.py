"""A design fitted to an imported hull, and how far the two lie apart."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError, unknown_name
from hullcad.core.progress import Progress, unwatched
from hullcad.core.units import METRE
from hullcad.design.design import MOST_VARIANTS, Design
from hullcad.design.fitting.parameters import first_design, nearest_design
from hullcad.design.fitting.surface import fitted_surface
from hullcad.design.free_form import with_net
from hullcad.design.solution import Solution
from hullcad.families import FAMILIES
from hullcad.families.freeform import FREEFORM
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.nearest_point import signed_distances
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.sampling import spread_over

DETAILS = {"coarse": (14, 9), "normal": (26, 15), "fine": (44, 24)}
"""Columns and rows of a free form's poles."""

_SAMPLES = 6000
_PLACES = {"loading": "lcg", "keel": "x", "rudder": "x", "rig": "mast_x", "seakeeping": "point"}


@dataclass(frozen=True, eq=False)
class Fit:
    """
    Attributes
    ----------
    design
        It has the imported design among its variants.
    points, residuals
        The points of the table, or else points spread evenly over the mesh; and how far each lies outside the surface.
    volume_change
        As a share of the imported hull's volume.
    """

    design: Design
    solution: Solution
    points: Floats
    residuals: Floats
    of_table: bool
    volume_change: float

    @property
    def summary(self) -> str:
        rms, largest = METRE.text(self.rms), METRE.text(float(np.abs(self.residuals).max()))
        return f"RMS residual {rms}, largest {largest}; the volume changes by {100 * self.volume_change:+z.2f} %."

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    def largest(self, count: int) -> list[int]:
        """The indices of so many points. Of a mesh, whose samples crowd round each place, only one for a place."""
        sizes, found = np.abs(self.residuals), list[int]()
        box = 0.06 * np.ptp(self.points, axis=0) * [1, 3, 3] * (not self.of_table)
        while len(found) < count and sizes.max() >= 0:
            found.append(int(sizes.argmax()))
            sizes[(np.abs(self.points - self.points[found[-1]]) <= box).all(1)] = -1
        return found


def fit(design: Design, family: str = FREEFORM.name, detail: str = "normal", progress: Progress = unwatched) -> Fit:
    """Raises `InputError`."""
    if family not in FAMILIES:
        raise unknown_name("family", family, FAMILIES)
    if detail not in DETAILS:
        raise unknown_name("detail", detail, DETAILS)
    if design.facets is None:
        raise InputError(f"Only an imported hull can be fitted, and this is a {design.family}.")
    if len(design.variants) >= MOST_VARIANTS:
        raise InputError("The imported hull is kept as a variant, and the design has no room for another.")
    facets = design.facets
    if "lpp" in FAMILIES[family].parameters.numbers:
        design = _carried_along(_between_perpendiculars(design, family, progress), design)
    imported = design.solve()
    hull = _mesh_of(imported)
    table = facets.points + np.array([hull.bounds[0, X] - facets.mesh.vertices[:, X].min(), 0, 0])
    spread = _on_side(hull)
    if family == FREEFORM.name:
        net = fitted_surface(hull, table, DETAILS[detail], progress)
        solution = with_net(Design.new(family), net).solve()
    else:
        solution = nearest_design(hull, family, lambda each: _mean_distance(each.hull, spread), progress)
    points = table if len(table) else spread
    original = design.shape().renamed(f"{design.name}, as imported")
    fitted = replace(design.with_shape(solution.design), variants=(*design.variants, original))
    change = solution.hydrostatics.volume / imported.hydrostatics.volume - 1
    return Fit(fitted, solution, points, signed_distances(solution.hull, points), bool(len(table)), change)


def _between_perpendiculars(design: Design, family: str, progress: Progress) -> Design:
    """A file does not say where a ship's rudder stock is, so unless the designer has, a few places are tried."""
    hull, trials = _mesh_of(design.solve()), []
    stem = hull.edges["stem"].poles
    # A bulb may break the surface, but the forward perpendicular is on the stem behind it.
    forward = stem[np.abs(stem[:, Z] / hull.draft - 1.1) < 0.12, X].min(initial=hull.length)
    for share in (0,) if "aft_perpendicular" in design.parameters else (0, 0.01, 0.02, 0.03):
        progress(0)
        guessed = {"aft_perpendicular": share * hull.length, "length": forward - share * hull.length}
        trial = design.changed(
            {name: f"{value:.5g}" for name, value in guessed.items() if name not in design.parameters}
        )
        moved = _mesh_of(trial.solve())
        for more in (("depth", "cwp"), ("depth",)):
            with suppress(InputError):
                near = first_design(moved, family, *more).solve().hull
                trials.append((_mean_distance(near, _on_side(moved)), trial))
                break
    return min(trials, key=lambda each: each[0])[1] if trials else design


def _carried_along(design: Design, before: Design) -> Design:
    """Where x = 0 has moved, the weights, the traced pictures and all of `_PLACES` keep their places on the hull."""
    old, new = (float(each.parameters.get("aft_perpendicular", 0)) for each in (before, design))
    loading, shift = design.loading, old - new
    weights = tuple(replace(weight, x=weight.x + shift) for weight in loading.weights)
    underlays = []
    for underlay in design.underlays:
        first, second = ((across + shift * (underlay.view != "body"), up) for across, up in underlay.points)
        underlays.append(replace(underlay, points=(first, second)))
    for name, place in _PLACES.items():
        if (x := getattr(section := getattr(design, name), place)) is not None:
            design = replace(design, **{name: replace(section, **{place: x + shift})})
    return replace(design, loading=replace(design.loading, weights=weights), underlays=tuple(underlays))


def _mesh_of(solution: Solution) -> MeshHull:
    assert isinstance(solution.hull, MeshHull)
    return solution.hull


def _mean_distance(hull: Hull, spread: Floats) -> float:
    """A mean square would heed little but the few points beyond the ends."""
    return float(np.abs(signed_distances(hull, spread[::8])).mean())


def _on_side(hull: MeshHull) -> Floats:
    """Without its flat bottom and transom."""
    points = spread_over(hull.side, _SAMPLES).points
    return np.asarray(points[points[:, Y] >= 0])
