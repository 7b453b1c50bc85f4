"""The point of the hull that lies under a place in the 3D view."""

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.geometry.mesh import grid_mesh
from hullcad.geometry.patch import MIRROR
from hullcad.model.camera import Camera
from hullcad.model.shading import Shading


class Sighting:
    """A hull's triangles as one camera sees them."""

    def __init__(self, shading: Shading, camera: Camera) -> None:
        self.shading, self.camera = shading, camera
        port = [grid[..., :3] for grid in shading.port]
        closures = [grid[..., :3] for name, grid in shading.closures.items() if name != "deck"]
        deck = [grid[..., :3] for name, grid in shading.closures.items() if name == "deck"]
        corners = [grid_mesh(grid).corners for grid in (*port, *(grid * MIRROR for grid in port), *closures, *deck)]
        corners += [shading.mesh.corners[..., :3]] if shading.mesh else []
        self._corners = np.concatenate(corners)
        self._shell = len(self._corners) - len(corners[-1]) * len(deck)
        self._seen = (self._corners - camera.target) @ camera.axes.T / camera.height
        self._low, self._high = self._seen[..., :2].min(1).T.copy(), self._seen[..., :2].max(1).T.copy()

    def point_at(self, right: float, up: float) -> Floats | None:
        """On either side, at these shares of the picture's height from its middle. The deck only hides the rest."""
        at = np.array([[right], [up]])
        near = np.flatnonzero(((self._low <= at) & (at <= self._high)).all(0))
        offsets = self._seen[near, :, :2] - at.T
        ahead, behind = np.roll(offsets, -1, axis=1), np.roll(offsets, 1, axis=1)
        weights = ahead[..., 0] * behind[..., 1] - ahead[..., 1] * behind[..., 0]
        inside = ((weights >= 0).all(1) | (weights <= 0).all(1)) & weights.any(1)
        if not inside.any():
            return None
        near, weights = near[inside], weights[inside] / weights[inside].sum(1, keepdims=True)
        nearest = (weights * self._seen[near, :, 2]).sum(1).argmax()
        return weights[nearest] @ self._corners[near[nearest]] if near[nearest] < self._shell else None
