"""How far a line lies inside a batten that is sprung round it."""

from itertools import pairwise

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from hullcad.core.arrays import Floats
from hullcad.geometry.lines import Line

VISIBLE = 2e-4
"""The least depth that counts, as a share of the beam."""


def depths_under_batten(line: Line) -> Floats:
    """For each point of the line, normal to the surface. It is zero where the batten touches."""
    depths = np.zeros(len(line.points))
    for start, end in _bridges(line):
        depths[start : end + 1] = _depths(line.points[start : end + 1])
    return depths * line.squareness


def _bridges(line: Line) -> list[tuple[int, int]]:
    """The points between which the batten leaves the line."""
    if line.curvature.min() >= 0:
        return []
    chord = line.points[-1] - line.points[0]
    # A point far inside keeps the batten on the outer side of a line that is hollow from end to end.
    inside = line.points.mean(0) + 1e3 * chord[::-1] * [-1, 1]
    try:
        touching = np.unique(np.r_[ConvexHull(np.vstack([line.points, inside])).vertices, 0, len(line.points) - 1])
    except QhullError:
        return []
    return [(start, end) for start, end in pairwise(touching[:-1].tolist()) if end > start + 1]


def _depths(points: Floats) -> Floats:
    """Distances to the left of the chord between the first point and the last."""
    (dx, dy), (x, y) = points[-1] - points[0], (points - points[0]).T
    return np.asarray((dx * y - dy * x) / max(np.hypot(dx, dy), 1e-300))
