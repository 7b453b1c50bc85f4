"""How a mesh's triangles hang together: shared vertices, edges, connected pieces, and which way each faces."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from hullcad.core.arrays import Floats, Indices
from hullcad.geometry.mesh import Mesh, compacted

Mask = NDArray[np.bool_]

_CELLS = 2**21 - 1  # Along each axis, so that three numbers make one key.


def size_of(mesh: Mesh) -> float:
    return float(np.ptp(mesh.bounds, axis=0).max())


def vector_areas(mesh: Mesh) -> Floats:
    return mesh.areas / 2


def areas_of(mesh: Mesh) -> Floats:
    return np.asarray(np.linalg.norm(vector_areas(mesh), axis=1))


def joined(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    triangles = [mesh.triangles + start for mesh, start in zip(meshes, starts, strict=False)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(triangles))


def part_of(mesh: Mesh, chosen: Mask | Indices) -> Mesh:
    return compacted(mesh.vertices, mesh.triangles[chosen])


def distinct(triangles: Indices) -> Indices:
    """Without those that have collapsed, or that repeat another whichever way it faces."""
    ordered = np.sort(triangles, axis=1)
    whole = np.flatnonzero((ordered[:, 0] < ordered[:, 1]) & (ordered[:, 1] < ordered[:, 2]))
    low, middle, high = ordered[whole].T
    order = np.lexsort((high, low << 32 | middle))
    repeats = (np.diff(ordered[whole[order]], axis=0, prepend=-1) == 0).all(1)
    return np.asarray(triangles[np.sort(whole[order[~repeats]])])


def welded(mesh: Mesh) -> Mesh:
    """Vertices that agree to about six digits of the mesh's size become one."""
    mesh = compacted(mesh.vertices, mesh.triangles)
    scale, keys = _CELLS / max(size_of(mesh), 1e-30), np.zeros(len(mesh.vertices), np.int64)
    for column in mesh.vertices.T:
        keys = keys << 21 | np.rint((column - column.min()) * scale).astype(np.int64)
    _, first, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return compacted(mesh.vertices[first], distinct(numbers[mesh.triangles]))


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """A number for each of `count` things, shared by those that a chain of pairs links."""
    links = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)


class Edges:
    """Side `3 t + k` of triangle `t` runs from its corner `k` to the next. Sides between two vertices are one edge."""

    def __init__(self, triangles: Indices) -> None:
        self.starts, self.ends = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
        keys = np.minimum(self.starts, self.ends) << 32 | np.maximum(self.starts, self.ends)
        self._order = np.argsort(keys, kind="stable")  # Five times as quick on the long runs that meshes have.
        self._first = np.flatnonzero(np.diff(keys[self._order], prepend=-1))
        self.counts = np.diff(self._first, append=len(keys))

    def sides(self, count: int) -> Indices:
        """Those of every edge that has so many: shape (edges, count)."""
        return np.asarray(self._order[self._first[self.counts == count, None] + np.arange(count)])

    @cached_property
    def pieces(self) -> Indices:
        """For each triangle, the number of the sheet that it is part of. A sheet ends where it branches."""
        return groups(len(self.starts) // 3, *(self.sides(2) // 3).T)

    def unmatched(self) -> Indices:
        """Start and end of the sides that no other runs against. They always form closed loops."""
        if not len(self.starts):
            return np.empty((0, 2), np.intp)
        excess = np.add.reduceat(np.sign(self.ends - self.starts)[self._order], self._first)
        side = self._order[np.repeat(self._first, np.abs(excess))]
        pairs = np.sort(np.c_[self.starts[side], self.ends[side]], axis=1)
        return np.where(np.repeat(excess, np.abs(excess))[:, None] > 0, pairs, pairs[:, ::-1])


def oriented(mesh: Mesh, edges: Edges) -> Mesh:
    """With the triangles of each sheet facing alike, as most of them did."""
    count, pairs = len(mesh.triangles), edges.sides(2)
    opposed = edges.starts[pairs[:, 0]] == edges.starts[pairs[:, 1]]
    if not opposed.any():
        return mesh
    first, second = (pairs // 3).T
    as_is, flipped = _two_faced(count, first, second, opposed)
    if (as_is == flipped).any():
        # A false join makes a Möbius strip. Following only a tree of the longest edges leaves the clash at a short one.
        spans = mesh.vertices[edges.starts[pairs[:, 0]]] - mesh.vertices[edges.ends[pairs[:, 0]]]
        order = np.argsort(-np.linalg.norm(spans, axis=1))
        ranks = coo_array((np.arange(1.0, len(order) + 1), (first[order], second[order])), shape=(count, count))
        tree = order[minimum_spanning_tree(ranks).data.astype(np.intp) - 1]
        as_is, flipped = _two_faced(count, first[tree], second[tree], opposed[tree])
    votes = 2 * count * np.bincount(as_is, minlength=2 * count) + np.arange(2 * count)
    turn = votes[flipped] > votes[as_is]
    return Mesh(mesh.vertices, np.where(turn[:, None], mesh.triangles[:, ::-1], mesh.triangles))


def _two_faced(count: int, first: Indices, second: Indices, opposed: Mask) -> Indices:
    """The groups of all triangles as they are, and of all flipped, when those that face alike are linked."""
    partners = np.r_[second + count * opposed, second + count * ~opposed]
    return groups(2 * count, np.r_[first, first + count], partners).reshape(2, count)
