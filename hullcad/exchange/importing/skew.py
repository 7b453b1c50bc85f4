"""A whole hull that lies at an angle to its file's axes."""

import numpy as np
from scipy.spatial.transform import Rotation

from hullcad.core.arrays import Floats
from hullcad.exchange.importing.topology import areas_of
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.sampling import spread_over

_SYMMETRIC = 0.01


def straightening(mesh: Mesh) -> Floats | None:
    """The least rotation that squares its plane of symmetry with the axes; None if it is square, or has none."""
    points = spread_over(mesh, 40_000).points
    points -= points.mean(0)
    if _asymmetries(points).min() < _SYMMETRIC:
        return None
    principal = np.linalg.eigh(points.T @ points)[1]
    asymmetries = _asymmetries(points @ principal)
    if asymmetries.min() > _SYMMETRIC:
        return None
    exact = _principal_axes(mesh)
    normal = exact[:, np.abs(principal[:, asymmetries.argmin()] @ exact).argmax()]
    axis = np.abs(normal).argmax()
    return np.asarray(Rotation.align_vectors(np.eye(3)[axis], normal * np.sign(normal[axis]))[0].as_matrix())


def _principal_axes(mesh: Mesh) -> Floats:
    """Of its area, as columns. The middles of a triangle's sides give its second moments exactly."""
    corners = mesh.corners
    middles = ((corners + np.roll(corners, 1, axis=1)) / 2).reshape(-1, 3)
    return np.asarray(np.linalg.eigh(np.cov(middles.T, aweights=np.repeat(areas_of(mesh), 3)))[1])


def _asymmetries(points: Floats) -> Floats:
    """For each axis, the largest of the second and third moments that a mirror image along it would cancel."""
    scaled, found = points / (points.std(0) + 1e-300), []
    for axis in range(3):
        odd, first, second = np.roll(scaled, -axis, axis=1).T
        even = (first, second, first**2, second**2, first * second, odd**2)
        found.append(max(abs(np.mean(odd * each)) for each in even))
    return np.array(found)
