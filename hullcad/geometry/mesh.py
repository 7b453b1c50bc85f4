"""Triangle meshes, and the meshing of a hull's side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats, Indices, cross, dot, unit_vectors
from hullcad.geometry.patch import MIRROR, Patch, X, Y

_ORDERS = ((2, 0), (1, 1), (0, 2))
_SAME_POINT = 1e-12  # Of the hull's length.


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` index `vertices`, anticlockwise seen from outside."""

    vertices: Floats
    triangles: Indices

    @property
    def corners(self) -> Floats:
        """Shape (triangles, 3, 3)."""
        return self.vertices[self.triangles]

    @property
    def areas(self) -> Floats:
        """Each triangle's outward normal, as long as twice its area."""
        first, second, third = self.vertices[self.triangles.T]
        return cross(second - first, third - first)

    @property
    def normals(self) -> Floats:
        """Of unit length, or zero for a triangle with no area."""
        return unit_vectors(self.areas)

    def volume(self) -> float:
        return float(np.linalg.det(self.corners).sum() / 6)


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


def grid_parameters(
    strips: Sequence[Patch], tolerance: float, bending: Callable[[Patch, Floats, Floats], list[Floats]] | None = None
) -> tuple[Floats, list[Floats]]:
    """Parameters whose grid keeps within `tolerance` of the strips: u for them all, and v for each.

    A triangle strays by at most (Suu hu² + 2 Suv hu hv + Svv hv²) / 8 (Filip, Magedson and Markot 1986).
    """
    u = strips[0].u.samples(96)
    bending_u, rows = np.zeros(len(u)), []
    for strip in strips:
        v = strip.v.samples(64)
        uu, uv, vv = (bending or _bending)(strip, u, v)
        balance = np.sqrt((uu.mean() + uv.mean() + tolerance) / (vv.mean() + uv.mean() + tolerance))
        bending_u = np.maximum(bending_u, (uu + uv * balance).max(1))
        rows.append(_graded(v, (vv + uv / balance).max(0), tolerance))
    return _graded(u, bending_u, tolerance), rows


def lean_grid(strips: Sequence[Patch], tolerance: float) -> tuple[Floats, list[Floats]]:
    """As `grid_parameters`, with a third to a tenth of the points: most bending within the surface is let pass.

    That is no proof, so the middles of all edges are measured, and the grid is made finer until they are within it.
    """
    aim = tolerance
    for _ in range(4):
        u, rows = grid_parameters(strips, aim, _lean_bending)
        worst = max(_straying(strip, u, v) for strip, v in zip(strips, rows, strict=True))
        if worst < 0.9 * tolerance:
            return u, rows
        aim *= 0.8 * tolerance / worst
    return grid_parameters(strips, tolerance)


def _bending(strip: Patch, u: Floats, v: Floats) -> list[Floats]:
    return [np.linalg.norm(strip.grid(u, v, *order), axis=-1) for order in _ORDERS]


def _lean_bending(strip: Patch, u: Floats, v: Floats) -> list[Floats]:
    normals, seconds = strip.normals(u, v), [strip.grid(u, v, *order) for order in _ORDERS]
    uu, uv, vv = (0.9 * np.abs(dot(each, normals)) + 0.1 * np.linalg.norm(each, axis=-1) for each in seconds)
    # A border also strays within the surface.
    for found, second, order, border in (
        (uu, seconds[0], (1, 0), np.s_[:, [0, -1]]),
        (vv, seconds[2], (0, 1), np.s_[[0, -1]]),
    ):
        turning = np.linalg.norm(cross(second[border], unit_vectors(strip.grid(u, v, *order)[border])), axis=-1)
        found[border] = np.maximum(found[border], turning)
    return [uu, uv, vv]


def _straying(strip: Patch, u: Floats, v: Floats) -> float:
    grid, mid_u, mid_v = strip.grid(u, v), (u[1:] + u[:-1]) / 2, (v[1:] + v[:-1]) / 2
    edges = (
        (mid_u, v, grid[1:], grid[:-1]),
        (u, mid_v, grid[:, 1:], grid[:, :-1]),
        (mid_u, mid_v, grid[1:, :-1], grid[:-1, 1:]),
    )
    return max(
        float(np.abs(dot(strip.grid(at_u, at_v) - (start + end) / 2, strip.normals(at_u, at_v))).max())
        for at_u, at_v, start, end in edges
    )


def _graded(t: Floats, bending: Floats, tolerance: float) -> Floats:
    density = np.sqrt(np.maximum(bending[:-1], bending[1:]) / (4 * tolerance)) + 1e-9
    count = np.r_[0, np.cumsum(density * np.diff(t))]
    return np.interp(np.linspace(0, count[-1], max(int(np.ceil(count[-1])), 2) + 1), count, t)


def joined_grid(strips: Sequence[Patch], u: Floats, rows: Sequence[Floats]) -> Floats:
    grids = [strip.grid(u, v) for strip, v in zip(strips, rows, strict=True)]
    return np.concatenate([grids[0], *(grid[:, 1:] for grid in grids[1:])], axis=1)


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
    solid = (triangles != np.roll(triangles, 1, axis=1)).all(1) & vertices[triangles, Y].any(1)
    used, renumbered = np.unique(triangles[solid], return_inverse=True)
    return Mesh(vertices[used], _without_slivers(vertices[used], renumbered.reshape(-1, 3), same))


def _without_slivers(vertices: Floats, triangles: Indices, thin: float) -> Indices:
    """Remove triangles whose corners lie in one line, as in the closure behind a level chine flat.

    Each divides the neighbour along its longest edge and takes one of the parts, so the mesh stays closed.
    """
    triangles = triangles.copy()
    slivers = _slivers(vertices[triangles], thin)
    waiting = np.flatnonzero(slivers)
    longest = np.linalg.norm(np.ptp(vertices[triangles[waiting]], axis=1), axis=-1)
    for sliver in waiting[np.argsort(-longest)]:
        corners = vertices[triangles[sliver]]
        first = int(np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1).argmax())
        start, end, middle = np.roll(triangles[sliver], -first)
        for other, at in np.argwhere((triangles == end) & (np.roll(triangles, -1, axis=1) == start))[:1]:
            if not slivers[other]:
                far = triangles[other, (at + 2) % 3]
                triangles[[sliver, other]], slivers[sliver] = [(start, far, middle), (middle, far, end)], False
    return triangles


def _slivers(corners: Floats, thin: float) -> NDArray[np.bool_]:
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    normals = cross(first, second)
    return np.asarray(dot(normals, normals) < thin**2 * (dot(first, first) + dot(second, second)))
