"""Clearing stock in levels: lengthwise rows, then once round the part, each entered on a ramp."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from hullcad.cam.drop_cutter import DropCutter
from hullcad.cam.features import Features
from hullcad.cam.levels import Grid, outlines, stretches
from hullcad.cam.merging import merged
from hullcad.cam.moves import RAMP
from hullcad.cam.pieces import Piece
from hullcad.cam.proof.stock import Columns
from hullcad.cam.setup import Setup
from hullcad.cam.tools import Tool
from hullcad.core.arrays import Floats, distances_along
from hullcad.core.progress import Progress, stage
from hullcad.geometry.patch import Z

_CELLS_IN_RADIUS = 2  # and so between rows, which are one radius apart
_LONGEST_IDLE = 20  # Diameters. Over a shorter stretch with nothing to cut, staying down is quicker than lifting.

Mask = NDArray[np.bool_]
Run = tuple[int, int, int]
"""A row of the grid, and the first and the last of its nodes in an unbroken stretch."""


class Roughing:
    def __init__(self, features: Features, setup: Setup, tool: Tool) -> None:
        self._setup, self._tool, self._stepdown = setup, tool, setup.stepdown_of(tool)
        self._cell = self._tool.radius / _CELLS_IN_RADIUS
        self._step = self._cell / 64
        grown = setup.allowance + setup.margins.after_sampling + 3 * self._step
        # No two neighbours on a path are further apart than a cell's diagonal; see `safe_chord`.
        by_flat, by_corner = (
            math.hypot(radius, self._cell / math.sqrt(2)) - radius
            for radius in (self._tool.flat, self._tool.corner + grown)
        )
        more, wider = (0, by_flat) if by_flat < by_corner else (by_corner, 0)
        self._cutter = DropCutter.of(features, self._tool, grown + more, wider)

    def paths(self, piece: Piece, progress: Progress, rest: Columns | None = None) -> list[Floats]:
        """Unbroken paths of the tool's tip, from the top level down. Each begins at the level before its own.

        Given the `rest` that a larger tool has left, they keep to where that is too deep to finish at once.
        """
        setup, top = self._setup, piece.top
        cutter = self._cutter.between(piece.floor(self._tool, setup.allowance), top + self._stepdown)
        x, y = (
            np.linspace(low, high, _CELLS_IN_RADIUS * math.ceil((high - low) / self._tool.radius) + 1)
            for low, high in piece.plan(self._tool).T
        )
        grid = Grid.of(cutter, x, y, stage(progress, 0, 0.2))
        lowest = float(grid.heights.min())
        levels = np.linspace(top, lowest, max(math.ceil((top - lowest) / self._stepdown), 0) + 1)
        loops = outlines(cutter, grid, levels[1:] + 1e-9, self._cell / 2, self._step, stage(progress, 0.2, 0.6))
        paths, stock = [], self._in_the_way(rest, grid) if rest else None
        for number, (above, level) in enumerate(pairwise(levels)):
            progress(0.6 + 0.4 * number / len(loops))
            free, rounds = grid.heights <= level + 1e-9, loops[number]
            if stock is not None:
                wanted = stock > level + setup.tolerance
                rounds = [each for loop in rounds for each in self._where(wanted, loop, grid)]
                # The way round the part takes what is near it.
                inner = ndimage.minimum_filter(free, 2 * _CELLS_IN_RADIUS - 1)
                free &= ndimage.maximum_filter(wanted & inner, 2 * _CELLS_IN_RADIUS + 1)
            rows = [grid.points(np.array(nodes)) for nodes in _zigzags(free)]
            for plan in (*rows, *(merged(loop, 2 * self._step)[:, :Z] for loop in rounds)):
                # Anything shorter would be a plunge.
                if distances_along(plan)[-1] > self._cell / 2:
                    paths.append(_ramped(plan[np.r_[True, np.diff(plan, axis=0).any(1)]], above, level))
        return paths

    def _in_the_way(self, rest: Columns, grid: Grid) -> Floats:
        """Where the tip first meets the stock, at each node that is near a deep rest; minus infinity elsewhere."""
        low, shape = rest.piece.low, np.array(rest.heights.shape)
        rows, columns = (
            ((places - start) / rest.cell).astype(np.intp).clip(0, count - 1)
            for places, start, count in zip((grid.y, grid.x), low[1::-1], shape, strict=True)
        )
        tool, count = self._tool, math.ceil(self._tool.radius / rest.cell)
        out = np.maximum(rest.cell * np.hypot(*np.indices((2 * count + 1,) * 2) - count) - tool.flat, 0)
        end = np.sqrt(np.maximum(tool.corner**2 - out**2, 0)) - tool.corner
        tops = ndimage.grey_dilation(rest.heights, footprint=out <= tool.corner, structure=end)[np.ix_(rows, columns)]
        most = max(self._stepdown, min(tool.diameter, tool.flute_length / 2))
        deep = tops > np.maximum(grid.heights, low[Z]) + most
        return np.asarray(ndimage.maximum_filter(np.where(deep, tops, -np.inf), 2 * _CELLS_IN_RADIUS + 1))

    def _where(self, wanted: Mask, loop: Floats, grid: Grid) -> list[Floats]:
        """The stretches of a path that are over wanted nodes, joined across short gaps."""
        column, row = (
            np.interp(places, axis, np.arange(len(axis))).round().astype(np.intp)
            for places, axis in zip(loop.T, (grid.x, grid.y), strict=False)
        )
        kept, along = wanted[row, column], distances_along(loop)
        for start, stop in stretches(~kept):
            if start and stop < len(kept) and along[stop] - along[start] < _LONGEST_IDLE * self._tool.diameter:
                kept[start:stop] = True
        return [loop[max(start - 1, 0) : stop + 1] for start, stop in stretches(kept)]


def roughing_nodes(size: Floats, setup: Setup) -> tuple[float, float]:
    """About how many nodes the finer grid has in stock of that size, and how many levels there are."""
    tool = min((cutting.tool for cutting in setup.cuttings), key=lambda each: each.radius)
    return size[:Z].prod() * (_CELLS_IN_RADIUS / tool.radius) ** 2, size[Z] / setup.stepdown_of(tool)


def _zigzags(free: Mask) -> Iterator[list[tuple[int, int]]]:
    """Chains of (column, row) that cover the free stretches of the rows, and never leave the free nodes."""
    waiting: dict[int, list[Run]] = {}
    for row in range(0, len(free), _CELLS_IN_RADIUS):
        waiting[row] = [(row, first, end - 1) for first, end in stretches(free[row])]
    for runs in waiting.values():
        while runs:
            row, first, last = runs.pop(0)
            chain = [(first, row), (last, row)]
            while found := _next_run(free, (row, first, last), waiting.get(row + _CELLS_IN_RADIUS, []), chain[-1][0]):
                column, following = found
                chain.append((column, row))
                row, first, last = following
                waiting[row].remove(following)
                near, far = sorted((first, last), key=lambda end: abs(end - column))
                chain += [(column, row), (near, row), (far, row)]
            yield chain


def _next_run(free: Mask, run: Run, candidates: list[Run], column: int) -> tuple[int, Run] | None:
    """The column nearest to `column` by which a run of the next row can be reached, and that run."""
    row, first, last = run
    ways = []
    for candidate in candidates:
        low, high = max(first, candidate[1]), min(last, candidate[2])
        columns = low + np.flatnonzero(free[row : candidate[0], low : high + 1].all(0))
        if len(columns):
            ways.append((int(columns[np.abs(columns - column).argmin()]), candidate))
    return min(ways, key=lambda way: abs(way[0] - column), default=None)


def _ramped(plan: Floats, above: float, level: float) -> Floats:
    """The path at `level`, reached from `above` by going down its own first stretch, out and back."""
    distances, needed = distances_along(plan), (above - level) / RAMP
    reach = min(needed / 2, distances[-1])
    out = np.vstack([plan[distances < reach], [np.interp(reach, distances, axis) for axis in plan.T]])
    ramp = np.vstack([*[out[:-1], out[:0:-1]] * math.ceil(needed / (2 * reach) - 1e-9), out[0]])
    travelled = distances_along(ramp)
    heights = np.r_[above + (level - above) * travelled / travelled[-1], np.full(len(plan) - 1, level)]
    return np.column_stack([np.vstack([ramp, plan[1:]]), heights])
