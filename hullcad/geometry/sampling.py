"""Points spread evenly over a mesh by area, and the same every time."""

from typing import NamedTuple

import numpy as np

from hullcad.core.arrays import Floats, dot, unit_vectors
from hullcad.geometry.mesh import Mesh

_SCATTER = 0.7548776662, 0.5698402910  # Their multiples fill a square evenly (Roberts 2018).


class Spread(NamedTuple):
    """In the order of the mesh's triangles. The normals are of unit length."""

    points: Floats
    normals: Floats


def spread_over(mesh: Mesh, count: int) -> Spread:
    areas, steps = mesh.areas, np.arange(count) + 0.5
    run = np.sqrt(dot(areas, areas)).cumsum()
    chosen = run.searchsorted(steps / count * run[-1])
    first, second, third = mesh.vertices.take(mesh.triangles.take(chosen, axis=0).T, axis=0)
    one, other = (np.modf(step * steps)[0][:, None] for step in _SCATTER)
    low, high = np.minimum(one, other), np.maximum(one, other)
    return Spread(low * first + (high - low) * second + (1 - high) * third, unit_vectors(areas).take(chosen, axis=0))
