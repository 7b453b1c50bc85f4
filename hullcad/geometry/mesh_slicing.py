"""Plane cuts through triangles: as loose segments for integrals, and as smooth lines for drawing."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats, Indices, distances_along, dot, unit_vectors
from hullcad.geometry.lines import Line
from hullcad.geometry.mesh import Mesh, sides_of

_CORNER = np.radians(28)
_BATTEN = 0.035
"""Curvature is averaged over about this share of a line's length, or every facet would show."""


class Segments(NamedTuple):
    """Where triangles cross a plane. Seen from above it, each runs with the solid on its left.

    Attributes
    ----------
    ends
        Shape (segments, 2, 3).
    sides
        For each end, a number for the side of the mesh on which it lies.
    """

    triangles: Indices
    ends: Floats
    sides: Indices


class Slicer:
    """A mesh with its heights along one direction. A vertex exactly on a plane counts as above it."""

    def __init__(self, mesh: Mesh, normal: Floats) -> None:
        self._mesh, self._heights = mesh, mesh.vertices @ normal
        a, b, c = self._heights[mesh.triangles.T]
        self._low, self._high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    def segments(self, level: float) -> Segments:
        crossing, corners, lone_below = self._crossing(level)
        lone, others = corners[:, :1], np.where(lone_below[:, None], corners[:, [2, 1]], corners[:, 1:])
        sides = np.minimum(lone, others) * len(self._heights) + np.maximum(lone, others)
        return Segments(crossing, self._on_sides(lone, others, level), sides)

    def points(self, levels: Floats) -> list[Floats]:
        """For each of many rising levels, where the sides of the triangles cross it."""
        low, high = self._rising_sides
        layers = levels.searchsorted(self._heights, "right")
        counts = layers[high] - layers[low]
        sides = np.repeat(np.arange(len(low)), counts)
        crossed = np.arange(len(sides)) + (layers[high] - counts.cumsum())[sides]
        order = crossed.astype(np.min_scalar_type(len(levels))).argsort(kind="stable")
        points = self._on_sides(low[sides[order]], high[sides[order]], levels[crossed[order]])
        return np.split(points, np.bincount(crossed, minlength=len(levels)).cumsum()[:-1])

    @cached_property
    def _rising_sides(self) -> tuple[Indices, Indices]:
        """The lower and the upper end of each."""
        starts, ends = sides_of(self._mesh.triangles).T
        rising = self._heights[starts] < self._heights[ends]
        return np.where(rising, starts, ends), np.where(rising, ends, starts)

    def below(self, level: float) -> Floats:
        """The corners of triangles that make up all that lies below the plane."""
        vertices = self._mesh.vertices
        _, corners, lone_below = self._crossing(level)
        a, b, c = vertices[corners.T]
        p, q = self._on_sides(corners[:, :1], corners[:, 1:], level).swapaxes(0, 1)
        tips, bases = np.stack([a, p, q], axis=1)[lone_below], (np.stack(each, 1) for each in ((p, b, c), (p, c, q)))
        return np.concatenate(
            [vertices[self._mesh.triangles[self._high < level]], tips, *(b[~lone_below] for b in bases)]
        )

    def _crossing(self, level: float) -> tuple[Indices, Indices, NDArray[np.bool_]]:
        """The triangles, their corners from the one that is alone on its side, and whether that is below."""
        crossing = np.flatnonzero((self._low < level) & (self._high >= level))
        corners = self._mesh.triangles[crossing]
        below = self._heights[corners] < level
        lone_below = below.sum(1) == 1
        first = (below == lone_below[:, None]).argmax(1)
        return crossing, np.take_along_axis(corners, (first[:, None] + np.arange(3)) % 3, 1), lone_below

    def _on_sides(self, starts: Indices, ends: Indices, level: float | Floats) -> Floats:
        first, last = (self._mesh.vertices.take(each, axis=0) for each in (starts, ends))
        shares = (level - self._heights[starts]) / (self._heights[ends] - self._heights[starts])
        return np.asarray(first + shares[..., None] * (last - first))


def shortened(ends: Floats, heights: Floats) -> Floats:
    """Segments cut off where a quantity, with these `heights` at their ends, falls below zero."""
    shares = np.divide(heights, heights - heights[:, ::-1], out=np.zeros_like(heights), where=heights < 0)
    return np.asarray(ends + shares[..., None] * (ends[:, ::-1] - ends))


def chains(starts: Indices, ends: Indices) -> list[list[int]]:
    """Links in order, where each begins at the node on which the one before it ends. Open chains come first."""
    leaving = dict(zip(starts.tolist(), range(len(starts)), strict=True))
    next_nodes, found, done = ends.tolist(), [], [False] * len(starts)
    for first in [*np.flatnonzero(~np.isin(starts, ends)).tolist(), *range(len(starts))]:
        chain: list[int] = []
        link: int | None = first
        while link is not None and not done[link]:
            done[link] = True
            chain.append(link)
            link = leaving.get(next_nodes[link])
        if chain:
            found.append(chain)
    return found


def polylines(ends: Floats, sides: Indices, gap: float) -> list[Floats]:
    """Segments joined through the sides that they share, and then across cracks no wider than `gap`."""
    pieces = [np.r_[ends[chain[:1], 0], ends[chain, 1]] for chain in chains(*sides.T)]
    if len(pieces) < 2 or len(pieces) > 2000:
        return pieces
    heads, tails = (np.array([piece[end] for piece in pieces]) for end in (0, -1))
    distances = np.linalg.norm(tails[:, None] - heads, axis=-1)
    np.fill_diagonal(distances, np.inf)
    following = np.where(distances.min(1) < gap, distances.argmin(1), -1)
    return [np.concatenate([pieces[index] for index in chain]) for chain in chains(np.arange(len(pieces)), following)]


def smooth_lines(points: Floats, gap: float) -> list[Line]:
    """A plane polyline, broken at its corners. It must run with the hull on its left."""
    distances = distances_along(points)
    if distances[-1] <= 2 * gap:
        return []
    # Points closer than the mesh's cracks give no direction.
    kept = points[np.r_[True, np.diff(distances // gap) > 0]]
    kept = kept[np.r_[True, np.linalg.norm(np.diff(kept, axis=0), axis=1) > gap / 2]]
    points = np.r_[kept[: len(kept) - int(np.linalg.norm(kept[-1] - points[-1]) < gap / 2)], points[-1:]]
    directions = unit_vectors(np.diff(points, axis=0))
    corners = np.flatnonzero(dot(directions[:-1], directions[1:]) < np.cos(_CORNER)) + 1
    limits = [0, *corners.tolist(), len(points) - 1]
    return [_line(points[first : last + 1]) for first, last in pairwise(limits) if last > first]


def _line(points: Floats) -> Line:
    chords, distances = np.diff(points, axis=0), distances_along(points)
    middles, angles = (distances[:-1] + distances[1:]) / 2, np.unwrap(np.arctan2(chords[:, 1], chords[:, 0]))
    headings = np.interp(distances, middles, angles)
    # The slope of a weighted straight line through the headings nearby.
    at = np.linspace(0, distances[-1], 81)
    offsets, even = at - at[:, None], np.interp(at, middles, angles)
    weights = np.exp(-((offsets / (_BATTEN * distances[-1])) ** 2) / 2)
    offsets -= (weights * offsets).sum(1, keepdims=True) / weights.sum(1, keepdims=True)
    curvature = (weights * offsets) @ even / (weights * offsets**2).sum(1)
    tangents = np.c_[np.cos(headings), np.sin(headings)]
    return Line(points, tangents, np.interp(distances, at, curvature), np.ones(len(points)))
