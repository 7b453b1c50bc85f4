"""How far apart the sides of two hulls are, whatever their nets."""

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.geometry.hull import Hull
from hullcad.geometry.nearest_point import distances_from
from hullcad.geometry.patch import Patch


def farthest_apart(first: Hull, second: Hull) -> tuple[float, Floats]:
    """The greatest distance from a point of either side to the other side, and that point."""
    found = [_farthest(strip, other) for one, other in ((first, second), (second, first)) for strip in one.strips]
    return max(found, key=lambda each: each[0])


def _farthest(strip: Patch, other: Hull) -> tuple[float, Floats]:
    """On a grid, and then on a finer one between the neighbours of the farthest point."""
    u, v = strip.u.samples(max(100, 2 * strip.u.size)), strip.v.samples(max(40, 2 * strip.v.size))
    for _ in range(2):
        points = strip.grid(u, v)
        distances = np.abs(distances_from(other.strips, points.reshape(-1, 3)))
        i, j = divmod(int(distances.argmax()), len(v))
        u, v = (np.linspace(t[max(at - 1, 0)], t[min(at + 1, len(t) - 1)], 17) for t, at in ((u, i), (v, j)))
    return float(distances.max()), points[i, j]
