"""Ways to look at a hull's surface in three dimensions, and the scale of the curvature colours."""

from dataclasses import dataclass
from enum import Enum

import numpy as np

from hullcad.analysis.lines_plan import Spacing, lines_plan
from hullcad.core.arrays import Floats
from hullcad.core.rounding import round_step
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES
from hullcad.geometry.surface_curvature import SurfaceCurvature
from hullcad.model.drawing import Role
from hullcad.model.shading import FINE, ROUGH, Shading, closure_parameters, parameters, shading

_CLOSE, _CLOSEST = (168, 64), (288, 112)  # Cells along and up a strip, for a coarse net and for the finest.
_STRIPES, _STRIPE_PIXELS = (2, 4, 6, 10, 16), 12
_WITHIN = 0.9  # The share of the curved area that the scale spans.
_LEAST = 0.5  # Of the scale's limit, with the hull's length as the unit: a developable plate must look blank.


class Finish(Enum):
    SHADED = "Shaded"
    GAUSSIAN = "Gaussian curvature"
    MEAN = "Mean curvature"
    ZEBRA = "Zebra stripes"


POWERS = {Finish.GAUSSIAN: 2, Finish.MEAN: 1}
"""The finishes that show a curvature, which is over this power of a length."""


@dataclass(frozen=True, eq=False)
class SurfaceView:
    """
    Attributes
    ----------
    curvatures
        If the finish shows one: its value at every point of the port side's grids, and last of any flat bottom's.
    limit
        A round value for the ends of the colour scale.
    lines
        Lines on the port side.
    """

    shading: Shading
    finish: Finish
    curvatures: list[Floats]
    limit: float
    lines: dict[Role, list[Floats]]


def surface_view(hull: Hull, finish: Finish, spacing: Spacing | None, *, rough: bool) -> SurfaceView:
    """With the lines of the lines plan if there is a `spacing`."""
    cells = ROUGH if rough else FINE
    if isinstance(hull, MeshHull):
        # Facets have no curvature to show.
        finish = Finish.SHADED if finish in POWERS else finish
        return SurfaceView(shading(hull, cells), finish, [], 1.0, _lines(hull, spacing) if spacing else {})
    if not rough and (finish is not Finish.SHADED or spacing):
        poles = np.max([strip.poles.shape[:2] for strip in hull.strips], axis=0)
        along, up = np.clip(4 * poles, _CLOSE, _CLOSEST).tolist()
        cells = along, up
    curvatures, limit = _curvatures(hull, finish, cells) if finish in POWERS else ([], 1.0)
    return SurfaceView(shading(hull, cells), finish, curvatures, limit, _lines(hull, spacing) if spacing else {})


def _curvatures(hull: Hull, finish: Finish, cells: tuple[int, int]) -> tuple[list[Floats], float]:
    grids, areas = [], []
    faces = [(strip, *parameters(strip, cells)) for strip in hull.strips]
    if bottom := hull.closures.get("bottom"):
        faces.append((bottom, *closure_parameters("bottom", bottom, cells)))
    for face, u, v in faces:
        surface = SurfaceCurvature.of(face, u, v)
        grids.append(surface.gaussian if finish is Finish.GAUSSIAN else surface.mean)
        areas.append(surface.stretch * np.outer(np.gradient(u), np.gradient(v)))
    sizes, weights = (np.abs(np.concatenate([grid.ravel() for grid in each])) for each in (grids, areas))
    limit = _LEAST / hull.length ** POWERS[finish]
    if weights[curved := sizes > limit / 10].any():
        limit = max(limit, np.quantile(sizes[curved], _WITHIN, weights=weights[curved], method="inverted_cdf"))
    return grids, round_step(limit, (1, 2, 4, 8))


def curvature_at(place: float, limit: float) -> float:
    """The value at a place on the colour scale, from -1 to 1. It goes as the square, so that gentle bends show."""
    return limit * place * abs(place)


def stripes(hull_depth: float, pixel: float) -> int:
    """How many zebra stripes to a radian suit a picture: more as the hull grows in it, but few enough to be seen."""
    return max(count for count in _STRIPES if count <= max(hull_depth / pixel / _STRIPE_PIXELS, _STRIPES[0]))


def _lines(hull: Hull, spacing: Spacing) -> dict[Role, list[Floats]]:
    plan = lines_plan(hull, spacing)
    kinds = (
        (Role.SECTION, SECTIONS, plan.sections),
        (Role.WATERLINE, WATERLINES, [each for each in plan.waterlines if each.level != hull.draft]),
        (Role.BUTTOCK, BUTTOCKS, plan.buttocks),
    )
    return {
        role: lines
        for role, planes, cuts in kinds
        if (lines := [planes.in_space(line.points, each.level) for each in cuts for line in each.lines])
    }
