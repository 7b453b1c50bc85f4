"""Points all over the part, sorted by whether the finishing tool can reach them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullcad.cam.drop_cutter import DropCutter
from hullcad.cam.features import EDGE, Features
from hullcad.cam.part import Part
from hullcad.cam.pieces import Piece
from hullcad.cam.setup import Setup
from hullcad.core.arrays import Floats, unit_vectors
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.patch import Z
from hullcad.geometry.sampling import spread_over

_MOST_POINTS = 1_000_000
_SHARP = 0.1  # The spread of the normals at an edge that gets points of its own.


@dataclass(frozen=True, eq=False)
class Samples:
    """
    Attributes
    ----------
    area
        What each point stands for.
    tips
        Where the tool's tip is when it touches each; NaN if it cannot, and for the points along sharp edges.
    undercut
        Whether some of the part stands over each.
    """

    points: Floats
    area: float
    tips: Floats
    undercut: NDArray[np.bool_]
    on_faces: NDArray[np.bool_]

    @classmethod
    def of(cls, part: Part, features: Features, probe: DropCutter, setup: Setup) -> "Samples":
        tool, faces = setup.finishing.tool, _faces_to_cut(part, setup)
        area = float(np.linalg.norm(faces.areas, axis=1).sum() / 2)
        count = int(np.clip(area / (tool.radius / 2.5) ** 2, 20_000, _MOST_POINTS))
        points, normals = spread_over(faces, count)
        gap = setup.margins.after_sampling + 2.5 * setup.margins.step  # What the toolpaths keep from the mesh.
        front, back = (
            probe.heights(each[:, :Z]) > each[:, Z] + 1e-2
            for each in (points + setup.tolerance * normals, points - setup.tolerance * normals)
        )
        undercut = front & back
        normals[front & ~back] *= -1  # Where a skin has folded long triangles over each other.
        tips = (
            points + (tool.corner + gap) * normals + tool.flat * unit_vectors(normals * [1, 1, 0]) - [0, 0, tool.corner]
        )
        clear = DropCutter.of(features, tool, gap - setup.margins.step).heights(tips[:, :Z]) <= tips[:, Z]
        tips[~clear | (normals[:, Z] < -1e-3)] = np.nan
        edges = _along_sharp_edges(features, math.sqrt(area / count) / 2)
        edges = edges[edges[:, Z] > part.stock.floor + setup.tolerance]
        padding = (0, len(edges))
        tips = np.r_[tips, np.full_like(edges, np.nan)]
        return cls(np.r_[points, edges], area / count, tips, np.pad(undercut, padding), np.arange(len(tips)) < count)

    def within(self, piece: Piece, setup: Setup) -> "Samples":
        """Less those that its dowel holes take away."""
        mine = np.asarray(((piece.low <= self.points) & (self.points < piece.high)).all(1))
        for hole in piece.holes:
            mine[mine] = np.linalg.norm(self.points[mine, :Z] - hole, axis=1) > setup.dowel / 2 + setup.tolerance
        tool, tips = setup.finishing.tool, self.tips[mine]
        low, high = piece.plan(tool)
        tips[((tips[:, :Z] < low) | (tips[:, :Z] > high)).any(1) | (tips[:, Z] < piece.floor(tool, 0))] = np.nan
        return Samples(self.points[mine], self.area, tips, self.undercut[mine], self.on_faces[mine])


def _faces_to_cut(part: Part, setup: Setup) -> Mesh:
    """Not the face that a plug stands on, nor the sides and bottom of a mould's block."""
    mesh, (length, width, height) = part.mesh, part.stock.size
    block = [(0, 0), (0, length), (1, 0), (1, width), (2, -height)]
    kept = np.ones(len(mesh.triangles), bool)
    for axis, place in block if setup.part == "mould" else [(2, part.stock.parting)]:
        kept &= ~(np.abs(mesh.vertices[:, axis] - place) < 1e-3)[mesh.triangles].all(1)
    return Mesh(mesh.vertices, mesh.triangles[kept])


def _along_sharp_edges(features: Features, spacing: float) -> Floats:
    start, end = features.corners[(features.kinds == EDGE) & (features.spreads > _SHARP), :2].swapaxes(0, 1)
    along = np.r_[0, np.linalg.norm(end - start, axis=1).cumsum()]
    places = np.interp(np.arange(0, along[-1], max(spacing, along[-1] / _MOST_POINTS)), along, np.arange(len(along)))
    which = places.astype(np.intp)
    return np.asarray(start[which] + (places - which)[:, None] * (end - start)[which])
