"""Points on a mesh, and its borders."""

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats, Indices
from hullcad.geometry.mesh import Mesh, sides_of
from hullcad.geometry.patch import Y


def surface_points(mesh: Mesh, count: int) -> tuple[Floats, Floats]:
    """Points spread evenly over the surface, always the same ones, and the unit normal at each."""
    normals = mesh.areas
    areas, chance = np.linalg.norm(normals, axis=1), np.random.default_rng(0)
    which = np.searchsorted(areas.cumsum(), (np.arange(count) + 0.5) / count * areas.sum())
    shares = np.diff(np.sort(chance.random((count, 2)), axis=1), prepend=0, append=1)
    points = sum(shares[:, [corner]] * mesh.vertices[mesh.triangles[which, corner]] for corner in range(3))
    return np.asarray(points), normals[which] / areas[which, None]


def border_of(triangles: Indices) -> Indices:
    """The edges that only one of them has, as that one runs."""
    edges, count = sides_of(triangles), triangles.max(initial=0) + 1
    return np.asarray(edges[~np.isin(edges @ [count, 1], edges @ [1, count])])


def on_centre_plane(hull: Mesh) -> NDArray[np.bool_]:
    return np.asarray(np.abs(hull.vertices[:, Y]) < 1e-9)
