"""Closed meshes to and from Manifold, which cuts and joins them."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.geometry.mesh import Mesh


def solid_of(mesh: Mesh) -> Manifold:
    """Raises `InputError`."""
    try:
        return Manifold(Mesh64(np.array(mesh.vertices, order="C"), mesh.triangles.astype(np.uint64, order="C")))
    except ManifoldError:
        raise InputError("The hull's surface has a hole or touches itself, so it bounds no solid.") from None


def mesh_of(solid: Manifold) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties), mesh.tri_verts.astype(np.intp))


def cuboid(low: Floats, high: Floats) -> Manifold:
    return Manifold.hull_points(np.array(list(product(*zip(low, high, strict=True)))))


def union_of(bodies: Sequence[Mesh]) -> Mesh | None:
    """What overlaps is counted once, and what is buried is gone. None if one has a hole or touches itself."""
    try:
        solids = [solid_of(body) for body in bodies]
    except InputError:
        return None
    return mesh_of(Manifold.batch_boolean(solids, OpType.Add))
