"""Plane cuts through a hull's side: sections, waterlines, buttocks and diagonals."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import cast

import contourpy
import numpy as np

from hullcad.core.arrays import Floats, Indices, dot
from hullcad.core.roots import polynomial_roots
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.patch import Patch

Vector = tuple[float, float, float]

_CELLS_U, _CELLS_V, _CELLS_RULED = 64, 48, 16
_ORDERS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))


@dataclass(frozen=True)
class Planes:
    """Parallel planes, by the unit vectors of the two coordinates in them. A level is measured along `normal`."""

    first: Vector
    second: Vector
    normal: Vector

    @property
    def axes(self) -> Floats:
        return np.array([self.first, self.second], float)

    def in_space(self, points: Floats, level: float) -> Floats:
        """Hull coordinates of points in the plane at `level`."""
        return np.asarray(points @ self.axes + level * np.array(self.normal))


SECTIONS = Planes((0, 1, 0), (0, 0, 1), (1, 0, 0))
WATERLINES = Planes((1, 0, 0), (0, 1, 0), (0, 0, 1))
BUTTOCKS = Planes((1, 0, 0), (0, 0, 1), (0, 1, 0))


def cut(hull: Hull, planes: Planes, levels: Sequence[float] | Floats) -> list[list[Line]]:
    """For each level, the lines in which its plane meets the port side. A line ends at a chine."""
    # A plane that holds an edge or a flat is moved a hair down, so that rounding does not decide what it meets.
    nudged = np.asarray(levels, float) - 1e-13 * hull.length
    if isinstance(hull, MeshHull):
        return hull.lines(planes.axes, np.array(planes.normal, float), nudged)
    if len(nudged) == 1:
        return [list(_cut_once(hull.strips, planes, nudged[0]))]
    return _cut_side(hull.strips, planes, nudged)


class _Grid:
    """A side sampled with its derivatives. Cuts are traced across it, and interpolated along its cells' edges.

    A row of NaN parts each strip from the next, so that one pass cuts them all and no line crosses a chine.
    """

    def __init__(self, strips: tuple[Patch, ...]) -> None:
        self.u = strips[0].u.samples(max(_CELLS_U, 3 * strips[0].u.size))
        rows = [
            each.v.samples(max(_CELLS_V if each.v.degree > 1 else _CELLS_RULED, 3 * each.v.size)) for each in strips
        ]
        self.v = np.concatenate([np.append(v, np.nan) for v in rows])[:-1]
        table, first = np.full((len(self.u), len(self.v), len(_ORDERS), 3), np.nan), 0
        self._cell_above = np.empty(len(self.v), np.intp)
        for strip, v in zip(strips, rows, strict=True):
            last = first + len(v) - 1
            # Where two edges meet in one line, the normal exists only as a limit from inside.
            inside = np.clip(self.u, 1e-7, 1 - 1e-7), np.clip(v, 1e-7, 1 - 1e-7)
            for index, order in enumerate(_ORDERS):
                table[:, first : last + 1, index] = strip.grid(*(inside if index else (self.u, v)), *order)
            # Rounding may put a point of a strip's edge a hair outside it.
            around = np.arange(max(first - 1, 0), last + 1)
            self._cell_above[around] = np.clip(around, first, last - 1)
            first = last + 2
        self.points, self._table = table[:, :, 0].copy(), table.reshape(-1, 18)

    def on_plane(self, traced: Floats, normal: Floats, levels: Floats) -> Floats:
        """S, Su, Sv, Suu, Suv and Svv where edges, known by a point on each in cells, meet their planes: (6, 3, n)."""
        off_grid = np.abs(traced - np.round(traced))
        along_u = off_grid[:, 0] >= off_grid[:, 1]
        i = np.where(along_u, np.minimum(traced[:, 0], len(self.u) - 2), traced[:, 0] + 0.5).astype(int)
        j = np.where(along_u, traced[:, 1] + 0.5, self._cell_above[traced[:, 1].astype(int)]).astype(int)
        width = self.u[i + along_u] - self.u[i] + self.v[j + ~along_u] - self.v[j]
        start, end = (self._nodes(i + far * along_u, j + far * ~along_u) for far in (0, 1))

        # The rates of S, Su and Sv along the edge make each of them a cubic there.
        rate_start, rate_end = (width * np.where(along_u, node[[1, 3, 4]], node[[2, 4, 5]]) for node in (start, end))
        change = end - start
        square, cube = 3 * change[:3] - 2 * rate_start - rate_end, rate_start + rate_end - 2 * change[:3]
        heights = np.stack([normal @ start[0] - levels, normal @ rate_start[0], normal @ square[0], normal @ cube[0]])
        s = polynomial_roots(heights, normal @ end[0] - levels)
        return np.concatenate([start[:3] + s * (rate_start + s * (square + s * cube)), start[3:] + s * change[3:]])

    def _nodes(self, i: Indices, j: Indices) -> Floats:
        return np.ascontiguousarray(self._table[i * len(self.v) + j].T).reshape(6, 3, -1)


_grid_of = lru_cache(maxsize=4)(_Grid)


@lru_cache(maxsize=6)
def _tracer(strips: tuple[Patch, ...], normal: Vector, _thread: int) -> contourpy.ContourGenerator:
    """Making one takes as long as tracing a dozen levels. It has a state while it traces, so threads share none."""
    heights = (_grid_of(strips).points @ np.array(normal, float)).T
    return contourpy.contour_generator(z=heights, line_type="Separate", corner_mask=False)


@lru_cache(maxsize=16)
def _cut_once(strips: tuple[Patch, ...], planes: Planes, level: float) -> list[Line]:
    """The figures, the lines, the handles and the 3D view all ask for the design waterline."""
    return _cut_side(strips, planes, np.array([level]))[0]


def _cut_side(strips: tuple[Patch, ...], planes: Planes, levels: Floats) -> list[list[Line]]:
    grid, normal = _grid_of(strips), np.array(planes.normal, float)
    tracer = _tracer(strips, planes.normal, threading.get_ident())
    traces = [(index, trace) for index, level in enumerate(levels) for trace in cast(list[Floats], tracer.lines(level))]
    found: list[list[Line]] = [[] for _ in levels]
    if not traces:
        return found
    traced = np.concatenate([trace for _, trace in traces])
    owners = np.repeat(np.arange(len(traces)), [len(trace) for _, trace in traces])
    # A trace through a node of the grid has that point twice.
    steps, joined = np.abs(traced[1:] - traced[:-1]), owners[1:] == owners[:-1]
    distinct = np.append(True, (steps[:, 0] + steps[:, 1] > 1e-6) | ~joined)
    traced, owners = traced[distinct], owners[distinct]
    table = _line_columns(planes, grid.on_plane(traced, normal, levels[[index for index, _ in traces]][owners]))

    advances = dot(table[1:, :2] - table[:-1, :2], table[1:, 2:4]) * (owners[1:] == owners[:-1])
    forward = (np.bincount(owners[1:], advances, len(traces)) >= 0).tolist()
    limits = owners.searchsorted(np.arange(len(traces) + 1)).tolist()
    for (index, _), (first, last), in_order in zip(traces, pairwise(limits), forward, strict=True):
        if last - first > 1:
            rows = table[first:last] if in_order else table[first:last][::-1]
            found[index].append(Line(rows[:, :2], rows[:, 2:4], rows[:, 4], rows[:, 5]))
    return found


def _line_columns(planes: Planes, derivatives: Floats) -> Floats:
    """The fields of a `Line`, side by side; the curvature by Meusnier's theorem."""
    points, su, sv, suu, suv, svv = derivatives
    normal, axes = np.array(planes.normal, float), planes.axes
    a, b = normal @ sv, -normal @ su
    velocity, acceleration = a * su + b * sv, a * a * suu + 2 * a * b * suv + b * b * svv
    outward = sv[[1, 2, 0]] * su[[2, 0, 1]] - sv[[2, 0, 1]] * su[[1, 2, 0]]
    first, second = axes @ outward
    in_plane = np.sqrt(first * first + second * second) + 1e-150
    curvature = -(acceleration * outward).sum(0) / ((velocity * velocity).sum(0) * in_plane + 1e-150)
    squareness = in_plane / (np.sqrt((outward * outward).sum(0)) + 1e-150)
    return np.array([*(axes @ points), -second / in_plane, first / in_plane, curvature, squareness]).T
