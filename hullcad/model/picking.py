"""From a place in a flat view to a point of the hull."""

from functools import lru_cache

import numpy as np

from hullcad.analysis.edges import visible_edges
from hullcad.core.arrays import Floats, dot
from hullcad.design.pins import EDGES, Pin
from hullcad.geometry.curve import Curve
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import nearest_to_origin
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.nearest_point import nearest_on_curve
from hullcad.geometry.patch import Y, Z
from hullcad.geometry.slicing import SECTIONS, cut
from hullcad.model.drawing import Drawing, Role, Trace
from hullcad.model.projection import Projection

_ON_EDGE = 1e-5  # Of the hull's length.
_EDGE_LEAD = 0.25
"""Of the reach. Lines crowd along a keel or a chine, closer than a hand can aim, and the edge is what is meant."""


def nearest_on_lines(drawing: Drawing, at: Floats, pixels: Floats) -> tuple[Trace, Floats, bool] | None:
    """The nearest trace within reach, its nearest point, and whether that is an end; ends attract the mouse.

    `pixels` turns both coordinates into shares of the reach.
    """
    best, found = 1.0, None
    for trace in drawing.traces:
        for line in trace.lines:
            points = (line.points - at) * pixels
            foot, _ = nearest_to_origin(points)
            if (distance := float(np.hypot(*foot)) - _EDGE_LEAD * (trace.role is Role.EDGE)) < best:
                ends = np.hypot(*points[[0, -1]].T)
                point = points[-int(ends.argmin())] if ends.min() < 0.7 else foot
                best, found = distance, (trace, at + point / pixels, bool(ends.min() < 0.7))
    return found


def pin_at(hull: Hull, drawing: Drawing, at: Floats, pixels: Floats) -> Pin | None:
    """A pin on the line at this place. One on an edge, or at the end of a line that meets an edge, holds that edge."""
    found, projection = nearest_on_lines(drawing, at, pixels), drawing.projection
    if found is None or projection is None:
        return None
    trace, flat, at_end = found
    edges = [(name, piece) for name, pieces in visible_edges(hull).items() for piece in pieces]
    if trace.level is None:
        own = [(name, _lifted(piece, projection, flat)) for name, piece in edges if name == trace.name.lower()]
        if not own:
            return None
        name, point = min(own, key=lambda each: float(np.linalg.norm(projection.flat(each[1]) - flat)))
        return Pin(0, 0, 0, _pinnable(name)).at(point)
    point = np.full(3, trace.level)
    point[list(projection.axes)] = flat
    point[Y] = abs(point[Y])
    for name, piece in edges if at_end else ():
        if np.linalg.norm((on_edge := piece(nearest_on_curve(piece, point))) - point) < _ON_EDGE * hull.length:
            return Pin(0, 0, 0, _pinnable(name)).at(on_edge)
    return Pin(0, 0, 0).at(point)


def point_behind(hull: Hull, projection: Projection, at: Floats) -> Floats | None:
    """A point of the side that the view shows at this place, if there is one."""
    if isinstance(hull, MeshHull):
        return _on_mesh(hull, projection, at)
    wanted = at * [np.sign(at[0]) if projection.fold > -np.inf else 1, 1]
    for strip, (parameters, points) in zip(hull.strips, _grids(hull), strict=True):
        uv = parameters[dot(misses := projection.flat(points) - at, misses).argmin()]
        for _ in range(8):
            rates = np.array([strip.at(uv, 1, 0), strip.at(uv, 0, 1)])[:, projection.axes]
            uv = np.clip(uv + np.linalg.lstsq(rates.T, wanted - strip.at(uv)[list(projection.axes)])[0], 0, 1)
        if np.linalg.norm(projection.flat(point := strip.at(uv)) - at) < _ON_EDGE * hull.length:
            return point
    return None


def _on_mesh(hull: MeshHull, projection: Projection, at: Floats) -> Floats | None:
    """Where the cut through the place's one coordinate crosses its other."""
    across, up = projection.axes
    ends = hull.slicer(across).segments(abs(at[0]) if across == Y else at[0]).ends
    ends = ends[(ends[:, 0, up] < at[1]) != (ends[:, 1, up] < at[1])]
    steps = ends[:, 1] - ends[:, 0]
    points = ends[:, 0] + steps * ((at[1] - ends[:, 0, up]) / steps[:, up])[:, None]
    points = points[(points[:, Y] >= 0) & np.isclose(projection.flat(points)[:, 0], at[0])]
    return points[points[:, Z].argmin()] if len(points) else None


def typical_point(hull: Hull, count: int) -> Floats:
    """A point at the turn of the bilge, at another station for each `count`."""
    station = hull.length * (0.15 + 0.7 * ((0.2 + 0.618 * count) % 1))
    points = np.concatenate([line.points for line in cut(hull, SECTIONS, [station])[0]])
    return SECTIONS.in_space(points[(points / np.ptp(points, axis=0) @ [1, -1]).argmax()], station)


@lru_cache(maxsize=1)
def _grids(hull: Hull) -> list[tuple[Floats, Floats]]:
    uv = np.stack(np.meshgrid(np.linspace(0, 1, 60), np.linspace(0.01, 1, 30)), axis=-1).reshape(-1, 2)
    return [(uv, strip.at(uv)) for strip in hull.strips]


def _lifted(edge: Curve, projection: Projection, flat: Floats) -> Floats:
    return edge(nearest_on_curve(edge.projected(*projection.axes), flat))


def _pinnable(edge_name: str) -> str:
    kind = edge_name.split()[0]
    return kind if kind in EDGES else ""
