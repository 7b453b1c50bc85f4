"""Which triangles of a hull's mesh are its deck."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hullcad.geometry.mesh import Mesh
from hullcad.geometry.patch import X, Z

_LEVEL = 0.8  # The cosine of its steepest slope.
_LOWEST = 0.4  # Of the depth amidships, which a deckhouse aft does not add to.
_AS_HIGH, _LEAST_PATCH = 0.9, 0.05  # Of the main deck's least height, and of its area.


def deck_of(hull: Mesh) -> NDArray[np.bool_]:
    """Those that face up, less any small patch below the main deck, such as the top of a bulb."""
    x, z = hull.along(X), hull.along(Z)
    heights, middle = z.mean(0) - z.min(), (x.min() + x.max()) / 2
    depth = heights[(x.min(0) <= middle) & (middle <= x.max(0))].max(initial=0)
    deck = np.asarray((hull.normals[:, Z] > _LEVEL) & (heights > _LOWEST * depth))
    if not deck.any():
        return deck
    corners, heights, count = hull.triangles[deck], heights[deck], len(hull.vertices)
    joined = coo_array((np.ones(corners.size), (corners.ravel(), np.repeat(corners[:, 0], 3))), (count, count))
    patches = connected_components(joined, directed=False)[1][corners[:, 0]]
    areas = np.bincount(patches, Mesh(hull.vertices, corners).areas[:, Z])
    high = patches[heights >= _AS_HIGH * heights[patches == areas.argmax()].min()]
    deck[deck] = (areas[patches] > _LEAST_PATCH * areas.max()) | np.isin(patches, high)
    return deck
