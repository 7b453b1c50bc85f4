"""A mesh's borders."""

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Indices
from hullcad.geometry.mesh import Mesh, sides_of
from hullcad.geometry.patch import Y


def border_of(triangles: Indices) -> Indices:
    """The edges that only one of them has, as that one runs."""
    edges, count = sides_of(triangles), triangles.max(initial=0) + 1
    return np.asarray(edges[~np.isin(edges @ [count, 1], edges @ [1, count])])


def on_centre_plane(hull: Mesh) -> NDArray[np.bool_]:
    return np.asarray(np.abs(hull.vertices[:, Y]) < 1e-9)
