"""The edges of a hull that is a mesh: its profile, its sheer and its creases."""

import numpy as np

from hullcad.core.arrays import Floats, dot
from hullcad.geometry.basis import Basis
from hullcad.geometry.curve import Curve
from hullcad.geometry.mesh import Mesh, sides_of
from hullcad.geometry.mesh_slicing import Slicer, chains
from hullcad.geometry.patch import X, Y, Z

_CREASE = np.radians(24)
_MOST_CREASES, _MOST_POINTS = 8, 160


def outline(side: Mesh, bounds: Floats, gap: float) -> dict[str, Curve]:
    """Keel, sheer, stern and stem, from the extremes of many cuts, so that no flaw of the mesh can break them.

    `side` is the port side without the deck.
    """
    aft, fore = bounds[:, X] + [gap / 10, -gap / 10]
    stations = aft + (fore - aft) * (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
    sections = _points(Slicer(side, np.eye(3)[X]), stations)
    keel = np.array([points[points[:, Z].argmin()] for points in sections]) * [1, 0, 1]
    sheer = np.array([points[(points[:, Z] + 1e-3 * points[:, Y]).argmax()] for points in sections])
    sheer = _without_drops(sheer, bounds[1, Z])

    waterlines = Slicer(side, np.eye(3)[Z])
    at_stern, at_stem = np.linspace(gap / 10, np.maximum(sheer[[0, -1], Z] - gap / 10, gap / 10), 81).T
    stem = np.array([points[points[:, X].argmax()] for points in _points(waterlines, at_stem)])
    stem = stem[stem[:, X] > fore - 0.2 * (fore - aft)] * [1, 0, 1]
    # Aft, the profile may double back round a propeller's boss, so it too is taken level by level.
    stern = np.array([points[points[:, X].argmin()] for points in _points(waterlines, at_stern)])
    stern = stern[stern[:, X] < aft + 0.12 * (fore - aft)] * [1, 0, 1]
    stern, stem = np.r_[stern, sheer[:1] * [1, 0, 1]], np.r_[stem, sheer[-1:] * [1, 0, 1]]
    between = keel[(keel[:, X] > stern[0, X]) & (keel[:, X] < stem[0, X])]
    edges = {"keel": np.r_[stern[:1], between, stem[:1]], "sheer": sheer, "stern": stern, "stem": stem}
    return {name: _polyline(points) for name, points in edges.items()}


def creases(side: Mesh, shortest: float, gap: float) -> list[Curve]:
    """The longest lines along which triangles meet at an angle, more than `gap` off the centre plane."""
    normals = side.normals
    sides = np.sort(sides_of(side.triangles), axis=1)
    numbers = sides[:, 0] * len(side.vertices) + sides[:, 1]
    order = numbers.argsort()
    shared = np.flatnonzero(np.diff(numbers[order]) == 0)
    first, second = normals[order[shared] // 3], normals[order[shared + 1] // 3]
    sharp = sides[order[shared[(dot(first, second) < np.cos(_CREASE)) & first.any(1) & second.any(1)]]]
    sharp = sharp[side.vertices[sharp, Y].max(1) > gap]
    # Each link is turned to run forward or, where it runs across the hull, outward and up.
    steps = np.diff(side.vertices[sharp], axis=1)[:, 0]
    lengthwise = np.abs(steps[:, X]) > np.hypot(steps[:, Y], steps[:, Z])
    backward = np.where(lengthwise, steps[:, X], steps[:, Y] + steps[:, Z]) < 0
    links = np.where(backward[:, None], sharp[:, ::-1], sharp)
    lines = [
        side.vertices[np.r_[kind[chain[0], 0], kind[chain, 1]]]
        for kind in (links[lengthwise], links[~lengthwise])
        for chain in chains(*kind.T)
    ]
    lines = [points[points[:, Y] >= 0] for points in lines]
    spans = [float(np.linalg.norm(np.ptp(points, axis=0))) if len(points) else 0 for points in lines]
    longest = np.argsort(spans)[::-1][:_MOST_CREASES].tolist()
    return [_polyline(lines[index]) for index in longest if spans[index] > shortest]


def _points(slicer: Slicer, levels: Floats) -> list[Floats]:
    return [points for points in slicer.points(levels) if len(points)]


def _without_drops(sheer: Floats, depth: float) -> Floats:
    """Beyond the deck's ends, the top of a section lies on a reverse transom or a bulb."""
    steps = np.diff(sheer, axis=0)
    steep = np.flatnonzero(np.abs(steps[:, Z]) > 1.2 * steps[:, X] + 1e-6 * depth)
    reach = 0.06 * np.ptp(sheer[:, X])
    aft, fore = steep[sheer[steep, X] < sheer[0, X] + reach], steep[sheer[steep, X] > sheer[-1, X] - reach]
    return sheer[aft.max(initial=-1) + 1 : fore.min(initial=len(sheer) - 1) + 1]


def _polyline(points: Floats) -> Curve:
    points = points[np.unique(np.linspace(0, len(points) - 1, _MOST_POINTS).round().astype(int))]
    points = np.repeat(points, 2, axis=0) if len(points) == 1 else points
    return Curve(Basis.uniform(len(points), 1), points)
