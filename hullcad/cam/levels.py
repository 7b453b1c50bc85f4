"""Level paths on which the tool just clears the part. They have the part on their right, so the tool climbs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import contourpy
import numpy as np
from numpy.typing import NDArray

from hullcad.cam.compiled import compiled
from hullcad.cam.drop_cutter import DropCutter, drop
from hullcad.cam.following import doubled, followed
from hullcad.core.arrays import Floats, Indices
from hullcad.core.progress import Progress, stage

_DEEPEST = 24
_CROSSINGS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class Grid:
    """The height of the tip at every node, indexed [y, x]."""

    x: Floats
    y: Floats
    heights: Floats

    @classmethod
    def of(cls, cutter: DropCutter, x: Floats, y: Floats, progress: Progress) -> "Grid":
        heights = np.empty((len(y), len(x)))
        for row, place in enumerate(y):
            progress(row / len(y))
            heights[row] = cutter.heights(np.c_[x, np.full(len(x), place)])
        return cls(x, y, heights)

    def points(self, nodes: Indices) -> Floats:
        """From rows of (column, row)."""
        return np.stack([self.x[nodes[:, 0]], self.y[nodes[:, 1]]], axis=1)


def outlines(
    cutter: DropCutter,
    grid: Grid,
    levels: Floats,
    chord: float,
    step: float,
    progress: Progress,
    wanted: NDArray[np.bool_] | None = None,
) -> list[list[Floats]]:
    """For each of the descending `levels`, the paths through the places where it crosses the grid's lines.

    Those places are within `step` of exact. Above the last level, a path keeps to the cells that are `wanted`.
    """
    ranks = np.searchsorted(levels[::-1], grid.heights).astype(float)
    contours = contourpy.contour_generator(z=ranks, line_type="Separate")
    lines = []
    for number in range(len(levels)):
        progress(0.3 * number / len(levels))
        found = [np.asarray(line, float)[::-1] for line in contours.lines(len(levels) - number - 0.5)]
        if wanted is not None and number < len(levels) - 1:
            found = [piece for line in found for piece in _within(line, wanted)]
        lines.append(found)
    sizes = [len(line) for found in lines for line in found]
    if not sizes:
        return lines
    crossings = np.concatenate([line for found in lines for line in found])
    heights = np.repeat(levels, [sum(map(len, found)) for found in lines])
    places = _placed(cutter, grid, crossings, heights, chord, step, stage(progress, 0.3, 1))
    paths = iter(np.split(np.c_[places, heights], np.cumsum(sizes)))
    return [[next(paths) for _ in found] for found in lines]


def _within(line: Floats, wanted: NDArray[np.bool_]) -> Iterator[Floats]:
    column, row = np.minimum((line[1:] + line[:-1]) / 2, np.array(wanted.shape[::-1]) - 1).astype(np.intp).T
    kept = wanted[row, column]
    if not kept.all() and (line[0] == line[-1]).all():
        first = int(kept.argmin())
        line, kept = np.r_[line[first:-1], line[: first + 1]], np.roll(kept, -first)
    return (line[start : stop + 1] for start, stop in stretches(kept))


def stretches(mask: NDArray[np.bool_]) -> list[list[int]]:
    """The start and the stop of each unbroken run of true values."""
    found: list[list[int]] = np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2).tolist()
    return found


def _placed(
    cutter: DropCutter, grid: Grid, crossings: Floats, heights: Floats, chord: float, step: float, progress: Progress
) -> Floats:
    """The part is followed once between two nodes, for all the levels that pass between them."""
    low, high = np.floor(crossings + 1e-6).astype(np.intp), np.ceil(crossings - 1e-6).astype(np.intp)
    order = np.argsort((low + high) @ [2 * len(grid.y), 1])
    downhill = (grid.heights[low[:, 1], low[:, 0]] > heights)[:, None]
    ends = np.c_[grid.points(np.where(downhill, high, low)), grid.points(np.where(downhill, low, high)), heights]
    places = np.empty_like(crossings)
    for start in range(0, len(order), _CROSSINGS_AT_ONCE):
        progress(start / len(order))
        batch = order[start : start + _CROSSINGS_AT_ONCE]
        places[batch] = _last_free(cutter, ends[batch], chord, step)
    return places


@compiled
def _last_free(cutter: DropCutter, ends: Floats, chord: float, step: float) -> Floats:
    """Each row has a free place, a blocked one and a level."""
    places, path = np.empty((len(ends), 2)), np.empty((0, 3))
    for at in range(len(ends)):
        x, y, to_x, to_y, level = ends[at, 0], ends[at, 1], ends[at, 2], ends[at, 3], ends[at, 4]
        if at == 0 or (x, y, to_x, to_y) != (ends[at - 1, 0], ends[at - 1, 1], ends[at - 1, 2], ends[at - 1, 3]):
            path = followed(cutter, x, y, to_x, to_y, chord, step)
        after = 1
        while after < len(path) - 1 and path[after, 2] <= level:
            after += 1
        share = min((level - path[after - 1, 2]) / max(path[after, 2] - path[after - 1, 2], 1e-30), 1.0)
        for axis in range(2):
            places[at, axis] = path[after - 1, axis] + share * (path[after, axis] - path[after - 1, axis])
    return places


def refined(cutter: DropCutter, outline: Floats, chord: float, step: float) -> list[Floats]:
    """With points added until it is within `step` of exact. It is broken where no way past the part is found."""
    path = _refined(cutter, np.ascontiguousarray(outline), chord, step)
    return [path[start:stop] for start, stop in stretches(~np.isnan(path[:, 2])) if stop > start + 1]


@compiled
def _refined(cutter: DropCutter, outline: Floats, chord: float, step: float) -> Floats:
    level, x, y = outline[0, 2], outline[0, 0], outline[0, 1]
    path, count, ahead = np.empty((2 * len(outline) + 8, 3)), 1, np.empty((_DEEPEST, 2))
    path[0, 0], path[0, 1], path[0, 2] = x, y, level
    for at in range(1, len(outline)):
        ahead[0, 0], ahead[0, 1], waiting = outline[at, 0], outline[at, 1], 1
        budget = 60 + int(4 * math.sqrt((outline[at, 0] - x) ** 2 + (outline[at, 1] - y) ** 2) / chord)
        while waiting:
            dx, dy = ahead[waiting - 1, 0] - x, ahead[waiting - 1, 1] - y
            length, mid_x, mid_y, out = math.sqrt(dx * dx + dy * dy), x + dx / 2, y + dy / 2, 0.0
            if length > 2 * step:
                out_x, out_y = -dy / length, dx / length
                out = _way_out(cutter, mid_x, mid_y, out_x, out_y, length, level, step)
                if length <= chord and out > 0:
                    out = 0.0  # It is safe; see `safe_chord`.
                if (out or length > 2 * chord) and out < math.inf:
                    if waiting < _DEEPEST and budget:
                        ahead[waiting, 0], ahead[waiting, 1] = mid_x + out * out_x, mid_y + out * out_y
                        waiting, budget = waiting + 1, budget - 1
                        continue
                    out = math.inf if length > chord else 0.0
            if count + 2 > len(path):
                path = doubled(path)
            if out:
                path[count, 2], count = math.nan, count + 1
            x, y, waiting = x + dx, y + dy, waiting - 1
            path[count, 0], path[count, 1], path[count, 2] = x, y, level
            count += 1
    return path[:count]


@compiled
def _way_out(
    cutter: DropCutter, x: float, y: float, out_x: float, out_y: float, most: float, level: float, step: float
) -> float:
    """How far to move a place so that the tool just clears the part: 0 if it does, infinity if it cannot."""
    free, blocked = step / 2, -step
    if drop(cutter, x + free * out_x, y + free * out_y) > level:
        while drop(cutter, x + 3 * free * out_x, y + 3 * free * out_y) > level:
            free *= 3
            if free > most:
                return math.inf
        free, blocked = 3 * free, free
    else:
        while drop(cutter, x + blocked * out_x, y + blocked * out_y) <= level:
            free, blocked = blocked, 3 * blocked
            if -blocked > 2 * most:
                return 0.0
        if free > 0:
            return 0.0
    while free - blocked > step / 2:
        middle = (free + blocked) / 2
        if drop(cutter, x + middle * out_x, y + middle * out_y) > level:
            blocked = middle
        else:
            free = middle
    return free
