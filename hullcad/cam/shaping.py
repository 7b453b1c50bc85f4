"""The hull, or a half of it, as the solid that a plug or a cavity has. It is in hull axes and in millimetres."""

import numpy as np
from manifold3d import CrossSection, Manifold

from hullcad.cam.meshes import border_of, on_centre_plane
from hullcad.cam.skin import offset_half
from hullcad.core.errors import InputError
from hullcad.geometry.deck import deck_of
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.patch import MIRROR, X, Z
from hullcad.geometry.solids import mesh_of, solid_of


def shaped(hull: Mesh, side: str, outward: float, tolerance: float) -> Manifold:
    """With all but the deck moved `outward`. A whole hull is carried on above its sheer, up to one level."""
    kept = (0, 1 if side == "port" else -1, 0)
    if not outward and side != "whole":
        return solid_of(hull).trim_by_plane(kept, 0)
    solid = solid_of(_raised(hull))
    if outward:
        # Trimming makes one edge of a straight keel, whose ends alone would say which way it moves.
        half = mesh_of(solid.trim_by_plane(kept, 0).refine_to_length(float(np.ptp(hull.vertices[:, X])) / 60))
        half = offset_half(half, outward, tolerance)
        solid = solid_of(half).trim_by_plane(kept, 0)
        if side != "whole":
            return solid - _above_deck(hull, kept)
        solid = solid_of(_with_other_half(mesh_of(solid)))
    return solid.trim_by_plane((0, 0, -1), -hull.vertices[:, Z].max())


def _above_deck(hull: Mesh, kept: tuple[int, int, int]) -> Manifold:
    """All that is higher than the deck's centre line, far beyond the hull."""
    half, far = mesh_of(solid_of(hull).trim_by_plane(kept, 0)), float(np.ptp(hull.vertices))
    deck = np.unique(half.triangles[deck_of(half)])
    x, _, z = half.vertices[deck[on_centre_plane(half)[deck]]].T
    x, first = np.unique(x.round(4), return_index=True)
    if len(x) < 2:
        raise InputError("A skin needs a hull with a deck, and this one has none.")
    profile = np.c_[
        np.r_[x[0] - far, x, x[-1] + far, x[-1] + far, x[0] - far],
        np.r_[z[first[[0, *range(len(x)), -1]]], [2 * far] * 2],
    ]
    return CrossSection([profile]).extrude(2 * far).translate((0, 0, -far)).rotate((90, 0, 0))


def _raised(mesh: Mesh) -> Mesh:
    deck, count, heights = deck_of(mesh), len(mesh.vertices), mesh.vertices[:, Z]
    start, end = border_of(mesh.triangles[deck]).T
    walls = np.c_[start, end, end + count, start, end + count, start + count].reshape(-1, 3)
    top = mesh.vertices * [1, 1, 0] + [0, 0, heights.max() + 0.2 * np.ptp(heights)]
    return Mesh(np.r_[mesh.vertices, top], np.r_[mesh.triangles[~deck], walls, mesh.triangles[deck] + count])


def _with_other_half(half: Mesh) -> Mesh:
    shared, count = on_centre_plane(half), len(half.vertices)
    side = half.triangles[~shared[half.triangles].all(1)]
    return Mesh(np.r_[half.vertices, half.vertices * MIRROR], np.r_[side, (side + count * ~shared[side])[:, ::-1]])
