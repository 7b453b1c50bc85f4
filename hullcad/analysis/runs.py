"""Hollows, inflections and flat spots: runs of the lines that bend the wrong way or not at all, joined into regions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import connected_components

from hullcad.analysis.batten import VISIBLE, depths_under_batten
from hullcad.analysis.findings import LINES, Finding, Kind, as_point, whereabouts
from hullcad.core.arrays import Floats
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.patch import X, Y
from hullcad.geometry.slicing import Planes, cut

STRAIGHT = 0.02
"""A line whose curvature times the hull's length is less than this is straight to any eye."""

_LINES = 40  # Of each kind.
_SHORTEST = 0.01  # Of the length, for a flat spot.
_SQUARE = 0.1  # A plane that meets the surface at a smaller sine than this magnifies what is not there.


@dataclass(frozen=True, eq=False)
class Run:
    """A stretch of one line that is hollow or else straight. Its points are in space.

    Attributes
    ----------
    number
        Of its line, among those of its kind.
    point, depth
        Where it is deepest under a batten; for a straight run, its middle.
    inflections
        The ends beyond which the line is convex: the aft or lower one by False, and the other by True.
    """

    line: str
    number: int
    hollow: bool
    points: Floats
    point: Floats
    depth: float
    length: float
    inflections: dict[bool, Floats]


def runs(hull: Hull) -> list[Run]:
    low, high = hull.bounds * [[1, 0, 1], [1, 1, 1]]
    found: list[Run] = []
    for name, (planes, axis) in LINES.items():
        levels = low[axis] + (high[axis] - low[axis]) * (np.arange(_LINES) + 0.5) / _LINES
        for number, pieces in enumerate(cut(hull, planes, levels)):
            for line in pieces:
                found += _runs_of(line, name, number, planes, levels[number], hull.length)
    return found


def _runs_of(line: Line, name: str, number: int, planes: Planes, level: float, length: float) -> Iterator[Run]:
    bending = line.curvature * line.squareness * length
    signs = np.sign(bending) * (np.abs(bending) > STRAIGHT)
    if signs.min() > 0:
        return
    points, distances, depths = planes.in_space(line.points, level), line.distances, depths_under_batten(line)
    bent = np.flatnonzero(signs)
    limits = [0, *(np.flatnonzero(np.diff(signs)) + 1).tolist(), len(signs)]
    for first, end in pairwise(limits):
        before, after = bent[bent < first][-1:], bent[bent >= end][:1]
        reach = float(distances[end - 1] - distances[first])
        if signs[first] > 0 or reach == 0 or line.squareness[first:end].max() < _SQUARE:
            continue
        if signs[first] < 0:
            deepest = first + int(depths[first:end].argmax())
            ends = ((before, first), (after, end - 1))
            rising = bool((points[end - 1] - points[first]).sum() > 0)
            turns = {
                bool(side) == rising: _crossing(points, bending, int(beyond[0]), inner)
                for side, (beyond, inner) in enumerate(ends)
                if signs[beyond].sum() > 0
            }
            yield Run(name, number, True, points[first:end], points[deepest], float(depths[deepest]), reach, turns)
        elif signs[before].sum() + signs[after].sum() == 2 and reach > _SHORTEST * length:
            halfway = distances[first] + reach / 2
            middle = np.array([np.interp(halfway, distances, column) for column in points.T])
            yield Run(name, number, False, points[first:end], middle, 0, reach, {})


def _crossing(points: Floats, bending: Floats, outer: int, inner: int) -> Floats:
    at = inner + (outer - inner) * bending[inner] / (bending[inner] - bending[outer])
    return np.array([np.interp(at, np.arange(len(points)), column) for column in points.T])


def regions(found: Sequence[Run]) -> list[list[Run]]:
    """Runs of one sort on neighbouring lines belong together if they lie side by side."""
    if not found:
        return []
    numbers = np.array([run.number for run in found])
    sorts = np.array([f"{run.line} {run.hollow}" for run in found])
    joined = (np.abs(numbers[:, None] - numbers) <= 1) & (sorts[:, None] == sorts)
    for first, second in np.argwhere(np.triu(joined, 1)).tolist():
        one, other = found[first], found[second]
        flat = [axis for axis in range(3) if axis != LINES[one.line][1]]
        gap = np.maximum(one.points.min(0) - other.points.max(0), other.points.min(0) - one.points.max(0))
        joined[first, second] = np.linalg.norm(np.maximum(gap[flat], 0)) < (one.length + other.length) / 4
    count, labels = connected_components(np.triu(joined, 1), directed=False)
    return [[found[index] for index in np.flatnonzero(labels == label).tolist()] for label in range(count)]


def described(region: Sequence[Run], hull: Hull) -> Iterator[Finding]:
    """A flat spot, or a hollow and the line of inflections on each side of it."""
    run = max(region, key=lambda each: (each.depth, each.length))
    point, where = as_point(run.point), whereabouts(hull, run.point)
    if not run.hollow:
        spans = np.ptp(run.points, axis=0)
        parallel = np.delete(spans, X).max() < 1e-6 * spans[X]
        name = "Parallel middle body" if parallel else f"Flat in the {run.line}s, {where}"
        yield Finding(Kind.FLAT, name, run.line, point, 0, run.length)
        return
    beam = 2 * hull.bounds[1, Y]
    if run.depth > VISIBLE * beam:
        yield Finding(Kind.HOLLOW, f"Hollow {run.line}s, {where}", run.line, point, run.depth, run.length)
    for side in (False, True):
        if turning := [each for each in region if side in each.inflections and each.depth > VISIBLE * beam / 10]:
            deepest = max(turning, key=lambda each: each.depth)
            at = deepest.inflections[side]
            name = f"Inflected {run.line}s, {whereabouts(hull, at)}"
            yield Finding(Kind.INFLECTION, name, run.line, as_point(at), deepest.depth, deepest.length)
