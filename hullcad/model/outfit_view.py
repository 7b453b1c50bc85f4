"""Keel, rudder and rig as the views draw them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullcad.analysis.sailing.rigging import outline, sails, spars, stays
from hullcad.core.arrays import Floats
from hullcad.design.outfit import Outfit
from hullcad.geometry.mesh import Mesh, grid_mesh
from hullcad.geometry.patch import MIRROR, X, Y, Z
from hullcad.model.bodies import Painted
from hullcad.model.mesh_shading import LitMesh, lit

_TOLERANCE = 4e-4  # Of a foil's chord.


@dataclass(frozen=True, eq=False)
class Flat:
    """In the two coordinates of one flat view. `cloths` are polygons, and `centres` are points by their names.

    `plumb` runs down from the centre of effort, and then along the lead.
    """

    foils: Sequence[Floats] = ()
    rig: Sequence[Floats] = ()
    cloths: Sequence[Floats] = ()
    plumb: Sequence[Floats] = ()
    centres: Mapping[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class OutfitView:
    """`flats` are by the axis that each view looks along."""

    flats: Mapping[int, Flat] = field(default_factory=dict)
    bodies: Sequence[Painted] = ()


def outfit_view(outfit: Outfit, rigged: bool, foil_colour: str, sail_colour: str) -> OutfitView:
    """Spars and stays have the foils' colour. Raises `InputError`."""
    lines = {axis: [line for foil in outfit.appendages for line in foil.outlines(axis)] for axis in (X, Y, Z)}
    lines[X] += [line * MIRROR for line in lines[X]]
    flats = {axis: Flat(_flat(lines[axis], axis)) for axis in lines}
    meshes = [foil.through.mesh(_TOLERANCE * foil.foil.root_chord) for foil in outfit.appendages]
    bodies = [Painted(_lit(mesh), foil_colour) for mesh in meshes]
    if rigged:
        plan = outfit.plan
        cloths, poles, wires = list(sails(plan).values()), spars(plan), stays(plan, outfit.hull)
        effort, lateral = plan.centre_of_effort, outfit.lateral_centre
        centres = {"CE": effort, f"CLR, lead {outfit.lead:z.1f} %": lateral}
        flats[Y] = replace(
            flats[Y],
            rig=_flat([*wires, *(side for pole in poles for side in _sides(pole))], Y),
            cloths=_flat([outline(cloth) for cloth in cloths], Y),
            centres={name: np.array(point) for name, point in centres.items()},
            plumb=[np.array([effort, (effort[0], lateral[1]), lateral])],
        )
        bodies += [Painted(_lit(grid_mesh(pole[::-1])), foil_colour) for pole in poles]
        bodies += [Painted(_lit(grid_mesh(cloth)), sail_colour, [outline(cloth)]) for cloth in cloths]
        bodies += [Painted(_lit(grid_mesh(cloth[::-1])), sail_colour) for cloth in cloths]
        bodies.append(Painted(None, foil_colour, wires))
    return OutfitView(flats, bodies)


def _flat(lines: Sequence[Floats], along: int) -> list[Floats]:
    return [np.delete(line, along, axis=1) for line in lines]


def _sides(pole: Floats) -> list[Floats]:
    return [pole[:, 0], pole[:, pole.shape[1] // 2]]


def _lit(mesh: Mesh) -> LitMesh:
    """Without the triangles that have shrunk to nothing, at a sail's head or a spar's end."""
    areas = np.linalg.norm(mesh.areas, axis=1)
    return lit(Mesh(mesh.vertices, mesh.triangles[areas > 1e-9 * areas.max()]), len(areas))
