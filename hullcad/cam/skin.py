"""A half hull with all but its level top and its centre plane moved along the normal.

Chines and the edges of a transom stay sharp. Going out, the stem and the keel are rounded, since a mitre on a fine
stem would be a spike. Going in, the side passes through the centre plane. Either way it must be trimmed there again.
"""

import math

import numpy as np
from scipy.spatial import KDTree

from hullcad.cam.meshes import border_of, on_centre_plane
from hullcad.core.arrays import Floats, Indices, dot, unit_vectors
from hullcad.core.errors import InputError
from hullcad.geometry.mesh import Mesh, grid_triangles
from hullcad.geometry.patch import Y, Z
from hullcad.geometry.sampling import spread_over

_HAIR = 1e-4
_ROUNDS = 30
_LONGEST_MITRE = 3
_MOST_POINTS = 1_500_000


def offset_half(half: Mesh, outward: float, tolerance: float) -> Mesh:
    """Raises `InputError`."""
    if -outward > 0.8 * np.abs(half.vertices[:, Y]).max():
        raise InputError(f"A skin of {-outward:g} mm leaves next to nothing of the hull at this scale.")
    on_centre, port, count = on_centre_plane(half), np.sign(half.vertices[:, Y].sum()), len(half.vertices)
    centre = on_centre[half.triangles].all(1)
    side = Mesh(half.vertices, half.triangles[~centre])
    heights, normals = half.vertices[:, Z], side.normals
    skin = (heights < heights.max() - _HAIR)[side.triangles].any(1)
    edges = unit_vectors(np.roll(side.corners, -1, axis=1) - side.corners)
    angles = np.arccos(np.clip(-dot(edges, np.roll(edges, 1, axis=1)), -1, 1))
    moves, freedoms = _mitred(side.triangles, angles, normals, np.where(skin, outward, 0.0), count)
    points, triangles, rim = half.vertices + moves, half.triangles, np.flatnonzero(on_centre)
    if outward > 0:
        border = border_of(side.triangles)
        across = unit_vectors(np.cross(np.diff(half.vertices[border], axis=1)[:, 0], [0, port, 0]))
        bare = np.isin(border @ [count, 1], border_of(side.triangles[~skin]) @ [count, 1])
        ends, sliding = _mitred(border, np.ones(border.shape), across, np.where(bare, 0.0, outward), count)
        rows = math.ceil(math.pi / 4 / math.acos(max(1 - tolerance / outward, 0.9)))
        arcs = half.vertices[rim] + _arcs(moves[rim], ends[rim], rows)
        index = np.tile(np.arange(count), (rows + 1, 1))
        index[1:, rim] = count + np.arange(rows * len(rim)).reshape(rows, -1)
        skirt = np.concatenate([grid_triangles(index[:, edge])[:, ::-1] for edge in border])
        points, triangles = (
            np.r_[points, arcs.reshape(-1, 3)],
            np.r_[side.triangles, skirt, index[-1][triangles[centre]]],
        )
        freedoms = np.r_[freedoms, np.tile(np.eye(3), ((rows - 1) * len(rim), 1, 1)), sliding[rim] * [1, 0, 1]]
        rim = index[-1, rim]
    _clear_folds(points, freedoms, Mesh(half.vertices, side.triangles[skin]), outward, tolerance)
    points[rim, Y] = port * (np.minimum(port * points[rim, Y], -_HAIR) if outward < 0 else -_HAIR)
    return Mesh(points, triangles)


def _mitred(corners: Indices, weights: Floats, normals: Floats, distances: Floats, count: int) -> tuple[Floats, Floats]:
    """For each vertex, the shortest move that takes the planes round it their distances out.

    With it comes the projection onto the directions in which the vertex can slide along those planes.
    """

    def gathered(values: Floats) -> Floats:
        return np.stack(
            [np.bincount(corners.ravel(), (weights * each[:, None]).ravel(), count) for each in values.T], -1
        )

    values, vectors = np.linalg.eigh(
        gathered((normals[:, :, None] * normals[:, None]).reshape(-1, 9)).reshape(-1, 3, 3)
    )
    wanted = np.einsum("vij,vi->vj", vectors, gathered(normals * distances[:, None]))
    held = values > 3e-3 * values[:, -1:] + 1e-12
    moves = np.einsum("vij,vj->vi", vectors, wanted * held / np.where(held, values, 1))
    longest = _LONGEST_MITRE * np.abs(distances).max()
    moves *= longest / np.maximum(np.linalg.norm(moves, axis=1, keepdims=True), longest)
    return moves, np.einsum("vij,vj,vkj->vik", vectors, 1.0 - held, vectors)


def _arcs(starts: Floats, ends: Floats, rows: int) -> Floats:
    shares = np.arange(1, rows + 1)[:, None, None] / rows
    first, last = (np.linalg.norm(each, axis=1, keepdims=True) for each in (starts, ends))
    return np.asarray(unit_vectors(starts + shares * (ends - starts)) * (first + shares * (last - first)))


def _clear_folds(points: Floats, freedoms: Floats, skin: Mesh, outward: float, tolerance: float) -> None:
    """Near a tight turn, some points end up too near another part of the skin. Slide them back, onto the crease."""
    area = np.linalg.norm(skin.areas, axis=1).sum() / 2
    samples, normals = spread_over(skin, int(min(area / (outward / 6) ** 2, _MOST_POINTS)) + 1000)
    tree, waiting = KDTree(samples, balanced_tree=False, compact_nodes=False), np.arange(len(points))
    for _ in range(_ROUNDS):
        distances, nearest = tree.query(points[waiting], distance_upper_bound=abs(outward) - tolerance)
        waiting, nearest = waiting[distances < np.inf], np.asarray(nearest)[distances < np.inf]
        apart, away = points[waiting] - samples[nearest], math.copysign(1, outward) * normals[nearest]
        past_an_edge = (dot(unit_vectors(apart), away) < 0.8) & (dot(apart, away) > -tolerance) & (outward > 0)
        away[past_an_edge] = unit_vectors(apart[past_an_edge])
        sliding = np.einsum("vij,vj->vi", freedoms[waiting], away)
        way = np.where(dot(sliding, away)[:, None] > 0.05, sliding, away)
        points[waiting] += way * ((abs(outward) - dot(apart, away)) / dot(way, away))[:, None]
