"""Triangle meshes, and how grids of points become them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats, Indices, cross, dot, unit_vectors
from hullcad.geometry.patch import MIRROR, X, Y

_SAME_POINT = 1e-12  # Of the hull's length.


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` index `vertices`, anticlockwise seen from outside."""

    vertices: Floats
    triangles: Indices

    @property
    def corners(self) -> Floats:
        """Shape (triangles, 3, 3)."""
        return self.vertices.take(self.triangles, axis=0)

    @property
    def areas(self) -> Floats:
        """Each triangle's outward normal, as long as twice its area."""
        first, second, third = self.vertices.take(self.triangles.T, axis=0)
        return cross(second - first, third - first)

    @property
    def normals(self) -> Floats:
        """Of unit length, or zero for a triangle with no area."""
        return unit_vectors(self.areas)

    @property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z. NumPy is many times slower to reduce all three columns at once."""
        return np.array([(column.min(), column.max()) for column in self.vertices.T]).T

    def along(self, axis: int) -> Floats:
        """That coordinate of the first, second and third corners: shape (3, triangles)."""
        return self.vertices[:, axis].take(self.triangles.T)

    def volume(self) -> float:
        return float(dot(self.areas, self.vertices.take(self.triangles[:, 0], axis=0)).sum() / 6)


def compacted(vertices: Floats, triangles: Indices) -> Mesh:
    """Without the vertices that no triangle uses."""
    used = np.zeros(len(vertices), bool)
    used[triangles] = True
    return Mesh(vertices[used], (np.cumsum(used) - 1)[triangles])


def sides_of(triangles: Indices) -> Indices:
    """The start and the end of each side of each triangle in turn."""
    return np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=-1).reshape(-1, 2)


def grid_triangles(index: Indices) -> Indices:
    """Two triangles to each cell of a patch's grid of vertex numbers, facing as the patch does."""
    first, along_v, far, along_u = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    # This diagonal runs into the forefoot; the other would cut it off.
    return np.stack([first, along_v, along_u, along_v, far, along_u], axis=-1).reshape(-1, 3)


def grid_mesh(grid: Floats) -> Mesh:
    """Of points with the shape (along, across, 3)."""
    return Mesh(grid.reshape(-1, 3), grid_triangles(np.arange(grid.size // 3).reshape(grid.shape[:2])))


def closed_mesh(side: Floats) -> Mesh:
    """A grid of points on the port side, its mirror image, and the straight closures between their borders."""
    same = _SAME_POINT * float(np.ptp(side[..., X]))
    port = np.arange(side.shape[0] * side.shape[1]).reshape(side.shape[:2])
    # Where a strip has shrunk to a point, as a chine flat does at the stem, its rows share one vertex.
    port[:, 1:][np.abs(np.diff(side, axis=1)).max(-1) < same] = 0
    port = np.maximum.accumulate(port, axis=1)
    starboard = np.where(side[..., Y].ravel()[port] == 0, port, port + port.size)
    borders = [np.r_[grid[0, :-1], grid[:-1, -1], grid[-1, :0:-1], grid[::-1, 0]] for grid in (starboard, port)]
    triangles = np.concatenate(
        [grid_triangles(port), grid_triangles(starboard)[:, ::-1], grid_triangles(np.stack(borders))]
    )
    vertices = np.concatenate([side, side * MIRROR]).reshape(-1, 3)
    # Closures shrink to nothing where the sides meet, and a sharp corner leaves both sides a triangle in common.
    (a, b, c), aside = triangles.T, vertices[:, Y] != 0
    solid = (a != b) & (b != c) & (c != a) & (aside[a] | aside[b] | aside[c])
    return _without_slivers(compacted(vertices, triangles.compress(solid, axis=0)), same)


def _without_slivers(mesh: Mesh, thin: float) -> Mesh:
    """Remove triangles whose corners lie in one line, as in the closure behind a level chine flat.

    Each divides the neighbour along its longest edge and takes one of the parts, so the mesh stays closed.
    """
    vertices, triangles, slivers = mesh.vertices, mesh.triangles.copy(), _slivers(mesh, thin)
    waiting, on_slivers = np.flatnonzero(slivers), np.zeros(len(vertices), bool)
    on_slivers[triangles[waiting]] = True
    near = np.flatnonzero(on_slivers[triangles.T].any(0))
    longest = np.linalg.norm(np.ptp(vertices[triangles[waiting]], axis=1), axis=-1)
    for sliver in waiting[np.argsort(-longest)]:
        corners = vertices[triangles[sliver]]
        first = int(np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1).argmax())
        start, end, middle = np.roll(triangles[sliver], -first)
        around = triangles[near]
        for place, at in np.argwhere((around == end) & (np.roll(around, -1, axis=1) == start))[:1]:
            if not slivers[other := near[place]]:
                far = triangles[other, (at + 2) % 3]
                triangles[[sliver, other]], slivers[sliver] = [(start, far, middle), (middle, far, end)], False
    return Mesh(vertices, triangles)


def _slivers(mesh: Mesh, thin: float) -> NDArray[np.bool_]:
    corners = mesh.vertices.take(mesh.triangles.T, axis=0)
    first, second = corners[1:] - corners[0]
    normals = cross(first, second)
    return np.asarray(dot(normals, normals) < thin**2 * (dot(first, first) + dot(second, second)))
