"""The wetted hull as a few hundred quadrilaterals, lofted through sections of its mesh."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from hullcad.analysis.hydrostatics import Hydrostatics
from hullcad.core.arrays import Floats, cross, distances_along
from hullcad.core.errors import InputError
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh_slicing import Slicer, polylines, shortened
from hullcad.geometry.patch import X, Y, Z

_TOLERANCE = 2e-3  # Of the draft or the beam, whichever is less.
_ASPECT = 1.7  # A panel's length over its width.
_AROUND = 0.28  # The fewest panels round a side for each along it: a slender hull's heave depends on its bilge.
_CROWDING = 0.6  # Of the stations at the ends: 0 for none, 1 for cosine spacing.
_TRIALS = 100
_STEPS, _BLUR = 64, 2.0  # Along a section, in which its turning is measured; and how many a chine is spread over.
_LID_BREADTH = 0.8  # Of the waterplane's. A lid that touched the skin would disturb the flow at the waterline.
_HOPELESS = 0.2  # The share of the volume or the waterplane by which panels may miss the hull.


@dataclass(frozen=True, eq=False)
class Panels:
    """The port side, with z up from the water. Corners have the shape (panels, 4, 3).

    Attributes
    ----------
    hull
        Anticlockwise seen from the water.
    lid
        Inside the hull, in the waterplane, facing down. It keeps the water there from resonating.
    misfit
        The share by which the loft missed the volume or the waterplane, before it was stretched to both.
    """

    hull: Floats
    lid: Floats
    misfit: float


def wetted_panels(hull: Hull, level: Hydrostatics, count: int) -> Panels:
    """About `count` on both sides together. Raises `InputError` for a shape that sections cannot describe."""
    mesh = hull.affordable_mesh(_TOLERANCE * min(level.draft, level.bwl))
    wet = Slicer(mesh, np.eye(3)[Z]).below(level.draft)[..., X]
    aft, length = float(wet.min()), float(np.ptp(wet))
    girth = math.hypot(level.bwl / 2, level.draft)
    around = max(round(math.sqrt(count / 2 * max(_ASPECT * girth / length, _AROUND))), 4)
    slicer = Slicer(mesh, np.eye(3)[X])

    def sections_at(stations: Floats) -> Floats:
        cuts = (_section(slicer, x, level.draft, 1e-4 * length) for x in stations.tolist())
        return np.array([_divided(cut, around) for cut in cuts if len(cut)])

    # A plane that holds a transom cuts nothing.
    trial = sections_at(aft + length * (np.sin(np.linspace(0, math.pi / 2, _TRIALS)) ** 2).clip(1e-4, 1 - 1e-4))
    sections = sections_at(_stations(trial, max(round(count / 2 / around), 6))) if len(trial) > 2 else trial
    if len(sections) > 2:
        grid = np.array([*_cap(sections[0], girth)[::-1], *sections, *_cap(sections[-1], girth)])
        corners = _quadrilaterals(grid, girth)
        upward, depths = 2 * vector_areas(corners)[:, Z], corners[..., Z].mean(1)
        waterplane, volume = float(-upward.sum()) / level.waterplane_area, float(upward @ depths) / level.volume
        if (misfit := max(abs(waterplane - 1), abs(volume - 1))) < _HOPELESS:
            stretch = np.array([1, 1 / waterplane, waterplane / volume])
            lid = _quadrilaterals(_lid(sections, max(around // 2, 2)), girth)
            return Panels(corners * stretch, lid * stretch, misfit)
    raise InputError(
        "The panel method cannot follow this hull: its sections under water must be in one piece on each side. "
        "Try more panels, or the closed form."
    )


def vector_areas(corners: Floats) -> Floats:
    return cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2


def _stations(trial: Floats, spans: int) -> Floats:
    """Evenly along the skin, and so close together where the sections change quickly, as on a raked transom."""
    along = np.r_[0, np.linalg.norm(np.diff(trial, axis=0), axis=2).mean(1).cumsum()]
    steps = np.linspace(0, 1, spans + 1)
    shares = (1 - _CROWDING) * steps + _CROWDING * np.sin(steps * math.pi / 2) ** 2
    return np.asarray(np.interp(shares * along[-1], along, trial[:, 0, X]))


def _section(slicer: Slicer, x: float, draft: float, gap: float) -> Floats:
    """The wet part to port, from the keel up. A bulb and the stem above it are joined along the centre plane."""
    _, ends, sides = slicer.segments(x)
    ends, thin = ends - [0, 0, draft], 1e-5 * gap
    for axis, sign in ((Y, 1), (Z, -1)):
        kept = (sign * ends[..., axis]).max(1) > thin
        ends, sides = shortened(ends[kept], sign * ends[kept, :, axis]), sides[kept]
    if not len(ends):
        return np.empty((0, 3))
    pieces = polylines(ends, sides, gap)
    central = [piece for piece in pieces if piece[0, Y] < gap]
    if not central:  # One hull of two.
        return max(pieces, key=lambda piece: float(distances_along(piece)[-1]))
    return np.concatenate(sorted(central, key=lambda piece: float(piece[0, Z])))


def _divided(points: Floats, count: int) -> Floats:
    """Close together round the bilge and towards the waterline, where the flow changes quickly."""
    girths, shares = distances_along(points), np.linspace(0, 1, _STEPS + 1)

    def at(wanted: Floats) -> Floats:
        return np.column_stack([np.interp(wanted * girths[-1], girths, each) for each in points.T])

    steps = np.diff(at(shares), axis=0)
    bends = np.abs(np.gradient(np.unwrap(np.arctan2(steps[:, Z], steps[:, Y]))))
    right_angles = np.r_[0, gaussian_filter1d(bends, _BLUR).cumsum()] / (math.pi / 2)
    need = shares + right_angles + 1 - np.sqrt(1 - shares)
    return at(np.interp(np.linspace(0, need[-1], count + 1), need, shares))


def _cap(section: Floats, girth: float) -> list[Floats]:
    """Ever smaller copies of an end section, which close a transom or a blunt bow."""
    middle = np.array([section[0, X], section[0, Y], section[-1, Z]])
    rings = math.ceil(len(section) * np.ptp(section[:, 1:], axis=0).min() / girth)
    return [middle + share * (section - middle) for share in np.linspace(1, 0, rings + 1)[1:]]


def _lid(sections: Floats, columns: int) -> Floats:
    """Across each section that reaches the water."""
    afloat = sections[sections[:, -1, Z] > 1e-3 * sections[..., Z].min()]
    first, last, depths = afloat[:, 0], afloat[:, -1], afloat[..., Z].min(1)
    twin, outer = first[:, Z, None] > 1e-3 * depths[:, None], last[:, Y, None]
    middle = np.where(twin, (first[:, Y, None] + outer) / 2, 0)
    across = np.where(twin, np.linspace(-1, 1, columns + 1), np.linspace(0, 1, columns + 1))
    breadths = middle + _LID_BREADTH * (outer - middle) * across
    return np.stack(np.broadcast_arrays(last[:, X, None], breadths, 0), axis=-1)


def _quadrilaterals(grid: Floats, girth: float) -> Floats:
    """Without those that have no area, or lie in the centre plane."""
    corners = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)
    large = np.linalg.norm(vector_areas(corners), axis=1) > 1e-5 * girth**2
    return np.asarray(corners[large & (np.abs(corners[..., Y]).max(1) > 1e-5 * girth)])
