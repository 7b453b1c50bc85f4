"""A block with a cavity in its top.

A skin can fold the cavity's rim over itself, and a Boolean difference then leaves a film across the opening. So the
flange is laid round the rim here.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely
from manifold3d import triangulate

from hullcad.cam.meshes import border_of
from hullcad.core.arrays import Floats, Indices
from hullcad.geometry.mesh import Mesh, grid_triangles
from hullcad.geometry.patch import Z

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])


def mould_of(cavity: Mesh, plan: Floats, depth: float) -> Mesh:
    """The block has that `plan` size about the Z axis. Its top is the level top of the closed `cavity`."""
    top, count = cavity.vertices[:, Z].max(), len(cavity.vertices)
    corners = [np.c_[_CORNERS * plan / 2, np.full(4, height)] for height in (top, top - depth)]
    points = np.concatenate([cavity.vertices, *corners])
    points[points[:, Z] > top - 1e-6, Z] = top
    opening = (points[:, Z] == top)[cavity.triangles].all(1)
    upper, lower = count + np.arange(8).reshape(2, 4)
    rims, slivers, lines = [upper], [], list[shapely.LineString]()
    loops = list(_loops(border_of(cavity.triangles[opening])[:, ::-1]))
    for loop in loops:
        points[loop, :Z] = _untangled(points[loop, :Z])
    for loop in sorted(loops, key=lambda each: -shapely.Polygon(points[each, :Z]).area):
        line = shapely.LineString(points[np.r_[loop, loop[0]], :Z])
        if any(line.intersects(other) for other in lines):
            slivers.append(_filled(points * [1, -1, 1], [loop]))
        else:
            rims.append(loop)
            lines.append(line)
    walls = grid_triangles(np.array([lower, upper])[:, [0, 1, 2, 3, 0]])
    bottom = lower[[[0, 2, 1], [0, 3, 2]]]
    return Mesh(
        points, np.concatenate([cavity.triangles[~opening, ::-1], _filled(points, rims), *slivers, walls, bottom])
    )


def _loops(edges: Indices) -> Iterator[Indices]:
    onward = defaultdict(list)
    for start, end in edges.tolist():
        onward[start].append(end)
    for first in list(onward):
        while onward[first]:
            loop = [first]
            while (following := onward[loop[-1]].pop()) != first:
                loop.append(following)
            yield np.array(loop)


def _untangled(ring: Floats) -> Floats:
    """Wherever it crosses itself, the points of the shorter way round are moved to the crossing."""
    ring = ring.copy()
    for _ in range(len(ring)):
        ends = np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
        lines = np.asarray(shapely.linestrings(ends))
        first, last = shapely.STRtree(lines).query(lines, "crosses")
        along = shapely.length(lines).cumsum()
        lengths, others = ((along[to - 1] - along[at]) % along[-1] for at, to in ((first, last), (last, first)))
        short = np.flatnonzero((lengths <= others) & (lengths > 0))
        if not len(short):
            break
        start, stop = (each[short[lengths[short].argmax()]] for each in (first, last))
        between = (start + 1 + np.arange((stop - start) % len(ring))) % len(ring)
        ring[between] = shapely.get_coordinates(shapely.intersection(lines[start], lines[stop]))[0]
    return ring


def _filled(points: Floats, loops: list[Indices]) -> Indices:
    """Triangles within the anticlockwise loops and outside the clockwise ones."""
    return np.asarray(np.concatenate(loops)[triangulate([np.array(points[loop, :Z]) for loop in loops])])
