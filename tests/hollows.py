"""Every hollow of every line, which is stricter than the fairness report."""

from typing import NamedTuple

import numpy as np

from hullcad.analysis.batten import VISIBLE, depths_under_batten
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES, cut


class Hollow(NamedTuple):
    kind: str
    level: float
    point: tuple
    depth: float


def hollows(hull, lines=30):
    """The visible ones in so many evenly spaced lines of each kind, the deepest first."""
    (aft, _, _), (fore, half_beam, top) = hull.bounds
    shares = (np.arange(lines) + 0.5) / lines
    wet = shares[1::3]
    kinds = (
        ("section", SECTIONS, aft + (fore - aft) * shares),
        ("waterline", WATERLINES, np.r_[hull.draft * wet, hull.draft + (top - hull.draft) * np.r_[0, wet]]),
        ("buttock", BUTTOCKS, half_beam * shares),
    )
    found = [
        Hollow(kind, level, tuple(planes.in_space(line.points[index], level).tolist()), depth)
        for kind, planes, levels in kinds
        for level, pieces in zip(levels.tolist(), cut(hull, planes, levels), strict=True)
        for line in pieces
        for index, depth in _dips(depths_under_batten(line), VISIBLE * 2 * half_beam)
    ]
    return sorted(found, key=lambda hollow: -hollow.depth)


def _dips(depths, visible):
    """The index and the depth of the deepest point between each two at which the batten touches."""
    for start, stop in np.flatnonzero(np.diff(depths != 0, prepend=False, append=False)).reshape(-1, 2):
        if depths[deepest := start + depths[start:stop].argmax()] > visible:
            yield deepest, float(depths[deepest])
