"""A mesh with normals to light it by, thinned if it is too dense to draw."""

from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats, Indices, dot, unit_vectors
from hullcad.geometry.mesh import Mesh

_SMOOTH = np.cos(np.radians(20))


@dataclass(frozen=True, eq=False)
class LitMesh:
    """`rows` are points with their normals. A point on a crease comes once for each triangle."""

    rows: Floats
    triangles: Indices

    @property
    def corners(self) -> Floats:
        return self.rows[self.triangles]


def lit(mesh: Mesh, most_triangles: int) -> LitMesh:
    mesh = _thinned(mesh, most_triangles) if len(mesh.triangles) > most_triangles else mesh
    corners = mesh.corners
    facing, numbers = mesh.normals, mesh.triangles.ravel()
    summed = [np.bincount(numbers, np.repeat(facing[:, axis], 3), len(mesh.vertices)) for axis in range(3)]
    normals = unit_vectors(np.column_stack(summed))
    creased = dot(normals[mesh.triangles], facing[:, None]) < _SMOOTH
    own = np.c_[corners[creased], facing[np.nonzero(creased)[0]]]
    triangles = mesh.triangles.copy()
    triangles[creased] = len(normals) + np.arange(len(own))
    used, triangles = np.unique(triangles, return_inverse=True)
    return LitMesh(np.r_[np.c_[mesh.vertices, normals], own][used], triangles.reshape(-1, 3))


def _thinned(mesh: Mesh, most_triangles: int) -> Mesh:
    """All vertices in a cell of a grid become their mean (Rossignac and Borrel 1993)."""
    low, size = mesh.vertices.min(0), np.ptp(mesh.vertices, axis=0)
    # Longer cells along the hull, where it bends least; a closed surface has some eight triangles to a cell of a face.
    counts = np.ceil(np.array([2.2, 0.8, 0.55]) * np.sqrt(most_triangles / 8))
    cells = np.ravel_multi_index(((mesh.vertices - low) / size * counts).astype(int).T, counts.astype(int) + 1)
    _, owners, members = np.unique(cells, return_inverse=True, return_counts=True)
    vertices = np.column_stack([np.bincount(owners, column) for column in mesh.vertices.T]) / members[:, None]
    triangles = owners[mesh.triangles]
    return Mesh(vertices, triangles[(triangles != np.roll(triangles, 1, axis=1)).all(1)])
