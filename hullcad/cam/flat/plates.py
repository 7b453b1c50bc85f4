"""The plates of a hull with chines, unrolled and seen from outside."""

from dataclasses import replace

import numpy as np
import shapely

from hullcad.analysis.edges import sharp_seams
from hullcad.cam.flat.part import FlatPart, Mark, polygons_of
from hullcad.cam.flat.settings import FlatSetup
from hullcad.cam.flat.unrolling import strains, unrolled
from hullcad.core.arrays import Floats, distances_along
from hullcad.core.errors import InputError
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import Patch, X, Y, Z

_ALONG, _ACROSS = 240, 8
_FLIP = np.diag([-1.0, 1.0])


def plates(hull: Hull, setup: FlatSetup) -> list[FlatPart]:
    """Each strip for both sides, and the transom. Raises `InputError`."""
    seams, count = sharp_seams(hull), int(setup.stations)
    if not seams or not all(seams):
        raise InputError("This hull has a round bilge, which no flat plate can follow. Only its frames can be cut.")
    stations = {f"St {at}": at * hull.length / count for at in range(-count, 2 * count + 1)}
    found = []
    for name, strip in zip(_names(hull), hull.strips, strict=True):
        starboard = plate(strip, stations, setup.factor)
        found += [replace(starboard, name=f"{name}, starboard"), replace(starboard.moved(_FLIP), name=f"{name}, port")]
    return found + _transom(hull, setup.factor)


def plate(strip: Patch, stations: dict[str, float], factor: float) -> FlatPart:
    """With u to the right and v up, as the starboard side is seen from outside."""
    grid = strip.grid(strip.u.samples(_ALONG), strip.v.samples(_ACROSS)) * factor
    flat = unrolled(grid)
    border = np.r_[flat[:-1, 0], flat[-1, :-1], flat[:0:-1, -1], flat[0, :0:-1]]
    outline = polygons_of(shapely.make_valid(shapely.Polygon(border)), 0)[0]
    marks = [Mark(label, line) for label, x in stations.items() if len(line := _at_station(grid, flat, factor * x)) > 1]
    return FlatPart("", outline, tuple(marks), strains(grid, flat)).trimmed_to("", outline)


def _names(hull: Hull) -> list[str]:
    between = hull.strips[1:-1]
    level = [
        np.ptp(strip.poles[..., Z], axis=1).max() < 0.1 * np.ptp(strip.poles[..., Y], axis=1).max() for strip in between
    ]
    middle = ["Chine flat" if flat and len(between) == 1 else f"Strake {at}" for at, flat in enumerate(level, 2)]
    return ["Bottom", *middle, "Side"]


def _at_station(grid: Floats, flat: Floats, x: float) -> Floats:
    rows = [(row[:, X], own) for row, own in zip(grid.swapaxes(0, 1), flat.swapaxes(0, 1), strict=True)]
    return np.array([[np.interp(x, xs, each) for each in own.T] for xs, own in rows if xs[0] <= x <= xs[-1]])


def _transom(hull: Hull, factor: float) -> list[FlatPart]:
    """It is straight athwartships, so it unrolls along its profile."""
    edge = np.concatenate([strip.along_v(0)(strip.v.samples(32)) for strip in hull.strips]) * factor
    heights = distances_along(edge[:, [X, Z]])
    half = np.c_[edge[:, Y], heights]
    outlines = polygons_of(shapely.make_valid(shapely.Polygon(np.r_[half, half[::-1] @ _FLIP])).simplify(0.01), 1)
    water = float(np.interp(hull.draft * factor, edge[:, Z], heights, left=-1))
    marks = Mark("CL", np.array([[0, 0], [0, heights[-1]]])), Mark("DWL", np.array([[-1e6, water], [1e6, water]]))
    return [FlatPart("Transom", outline, marks).trimmed_to("Transom", outline) for outline in outlines]
