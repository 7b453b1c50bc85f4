"""The stock, and the plug or mould as it lies in it.

Job axes, in millimetres: the origin is the near left corner of the stock's top face, and the bow points along X.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.cam.mould import mould_of
from hullcad.cam.setup import Setup
from hullcad.cam.shaping import shaped
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.geometry.grids import grid_parameters, joined_grid, lean_grid
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh import Mesh, closed_mesh
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.patch import Y, Z
from hullcad.geometry.solids import mesh_of, solid_of

_SKIM = 1.0  # The least stock above the part, so that all of its surface is a cut one.
_MOST_POINTS = 4_000_000  # Of a grid that is sure to be fine enough. The one that is used has far fewer.
_QUARTER_TURNS = {"starboard": -1, "port": 1, "whole": 2}  # About X, for a plug. A mould is that turned over.


@dataclass(frozen=True)
class Stock:
    """The block. `parting` and `floor` are heights: the part's foot or flange, and the lowest that is cut."""

    size: tuple[float, float, float]
    parting: float
    floor: float


@dataclass(frozen=True, eq=False)
class Part:
    """`mesh` is closed. A plug is the hull alone, without its base."""

    mesh: Mesh
    stock: Stock


def rough_size(hull: Hull, setup: Setup) -> Floats:
    """Of the stock, near enough to refuse an absurd job before it is meshed."""
    length, beam, depth = np.ptp(hull.bounds, axis=0) * 1000 * setup.scale
    part = [length, beam, depth] if setup.side == "whole" else [length, depth, beam / 2]
    return np.maximum(np.add(part, [2 * setup.margin, 2 * setup.margin, setup.base + _SKIM]), setup.stock_size)


def part_of(hull: Hull, setup: Setup, tolerance: float, stock: Stock | None = None) -> Part:
    """Within `tolerance` of the exact part, in that stock or else in one that suits it. Raises `InputError`."""
    factor, plug = 1000 * setup.scale, setup.part == "plug"
    refuse_if_too_fine(hull, setup, tolerance)
    if isinstance(hull, MeshHull):
        mesh = hull.mesh()
    else:
        mesh = closed_mesh(joined_grid(hull.strips, *lean_grid(hull.strips, tolerance / factor)))
    middle = hull.bounds.mean(0) * [1, 0, 1]
    whole = Mesh((mesh.vertices - middle) * factor, mesh.triangles)
    solid = shaped(whole, setup.side, -setup.skin if plug else setup.skin, tolerance)
    turn = 90 * _QUARTER_TURNS[setup.side] + 180 * (not plug)
    low, high = np.reshape((solid := solid.rotate((turn, 0, 0))).bounding_box(), (2, 3))
    if not setup.skin and setup.side != "whole":
        high[Z], low[Z] = (factor * hull.bounds[1, Y], 0) if plug else (0, -factor * hull.bounds[1, Y])
    stock = stock or _stock(np.r_[2 * np.maximum(-low, high)[:Z], high[Z] - low[Z]], setup)
    size = np.array(stock.size)
    shift = np.r_[size[:Z] / 2, stock.parting - (low[Z] if plug else high[Z])]
    if not plug:
        solid = solid_of(mould_of(mesh_of(solid), size[:Z], size[Z] + stock.parting))
    return Part(mesh_of(solid.translate(shift.tolist())), stock)


def _stock(part: Floats, setup: Setup) -> Stock:
    plan = part[:Z] + 2 * setup.margin
    least = [math.ceil(round(side, 6)) for side in (*plan, math.ceil(part[Z] + _SKIM) + setup.base)]
    for name, given, needed in zip(("length", "width", "height"), setup.stock_size, least, strict=True):
        if 0 < given < needed:
            raise InputError(f"stock_{name} = {given:g} mm is too small: this part needs {needed} mm.")
    x, y, z = (float(given or needed) for given, needed in zip(setup.stock_size, least, strict=True))
    spare = z - least[Z]
    if setup.part == "plug":
        foot = -spare - math.ceil(part[Z] + _SKIM)
        return Stock((x, y, z), foot, foot)
    flange = -spare - _SKIM
    return Stock((x, y, z), flange, flange - float(part[Z]))


def refuse_if_too_fine(hull: Hull, setup: Setup, tolerance: float) -> None:
    if isinstance(hull, MeshHull):
        return
    along, rows = grid_parameters(hull.strips, tolerance / 1000 / setup.scale)
    if len(along) * sum(map(len, rows)) > _MOST_POINTS:
        raise InputError(
            f"At scale = {setup.scale:g} a mesh within {tolerance:g} mm of the hull would have too many triangles. "
            "Use a smaller scale, or a wider tolerance and no STL."
        )
