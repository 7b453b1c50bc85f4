"""Meshes cut by planes, and halves made whole."""

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.exchange.importing.topology import Edges, areas_of, distinct, part_of
from hullcad.geometry.mesh import Mesh, compacted
from hullcad.geometry.patch import MIRROR, Y


def clipped(mesh: Mesh, heights: Floats) -> Mesh:
    """The part where a quantity that has these `heights` at the vertices is not above zero, left open at the cut."""
    above = (heights > 0)[mesh.triangles]
    count = above.sum(1)
    cut = np.flatnonzero((count == 1) | (count == 2))
    tip_stays = count[cut] == 2
    odd = (above[cut] != tip_stays[:, None]).argmax(1)
    tip, second, third = mesh.triangles[cut[:, None], (odd[:, None] + np.arange(3)) % 3].T
    ends = np.r_[np.c_[tip, second], np.c_[tip, third]]
    ends, number = np.unique(np.where(heights[ends[:, :1]] > 0, ends[:, ::-1], ends), axis=0, return_inverse=True)
    low, high = heights[ends].T
    points = mesh.vertices[ends[:, 0]] + (low / (low - high))[:, None] * np.diff(mesh.vertices[ends], axis=1)[:, 0]
    near, far = np.where(low == 0, ends[:, 0], len(mesh.vertices) + np.arange(len(ends)))[number].reshape(2, -1)
    pieces = np.r_[
        np.c_[tip, near, far][tip_stays], np.c_[near, second, third][~tip_stays], np.c_[near, third, far][~tip_stays]
    ]
    return compacted(np.r_[mesh.vertices, points], np.r_[mesh.triangles[count == 0], distinct(pieces)])


def without_centre_plane(mesh: Mesh, rounding: float, least_share: float = 0) -> Mesh:
    """Without the faces that lie in it and close a half, unless they have too small a share of the area."""
    inside = np.asarray((np.abs(mesh.vertices[:, Y]) <= rounding)[mesh.triangles].all(1))
    if not inside.any() or (least_share and np.average(inside, weights=areas_of(mesh)) < least_share):
        return mesh
    return part_of(mesh, ~inside)


def mirrored(half: Mesh, gap: float, rounding: float) -> Mesh:
    """The port side and its image. What reaches to starboard is cut off, and an edge within `gap` is drawn in."""
    half = clipped(half, np.where(np.abs(half.vertices[:, Y]) <= rounding, 0, -half.vertices[:, Y]))
    edges, points = Edges(half.triangles), half.vertices.copy()
    free = edges.sides(1)[:, 0]
    ends = np.c_[edges.starts[free], edges.ends[free]]
    points[ends[points[ends, Y] <= gap], Y] = 0
    points[points[:, Y] <= rounding, Y] = 0
    half = without_centre_plane(Mesh(points, half.triangles), 0)
    own = np.arange(len(half.vertices))
    image = np.where(half.vertices[:, Y] == 0, own, own + len(own))
    triangles = np.r_[half.triangles, image[half.triangles[:, ::-1]]]
    return compacted(np.r_[half.vertices, half.vertices * MIRROR], triangles)
