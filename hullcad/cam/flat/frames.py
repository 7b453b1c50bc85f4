"""Frames at the stations, seen from astern, with the centre line at x = 0 and the baseline at y = 0.

The skin is taken off square to the hull, not to the section: a frame holds the points round which a ball as thick as
the skin stays inside the hull. That is the common part of the sections nearby, each shrunk by the ball's radius there.
"""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullcad.analysis.lines_plan import Spacing, waterline_heights
from hullcad.cam.flat.part import FlatPart, Mark, polygons_of
from hullcad.cam.flat.settings import FlatSetup
from hullcad.core.arrays import unit_vectors
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.patch import X, Z
from hullcad.geometry.polylines import along_line, chained
from hullcad.geometry.slicing import SECTIONS, cut

_LATITUDES = np.radians(np.linspace(-84, 84, 29))
_FAITHFUL = 0.01  # How far a simplified outline may stray, in millimetres.
_MIRROR = np.array([-1.0, 1.0])


def frames(hull: Hull, setup: FlatSetup) -> list[FlatPart]:
    """A station at which the skin leaves nothing has no frame, and one through a bulb may have two."""
    step, hair = hull.length / setup.stations, 1e-6 * hull.length
    aft, fore = hull.bounds[:, X] + [hair, -hair]
    found = []
    for number in range(int(np.ceil(aft / step - 1e-3)), int(fore / step + 1e-3) + 1):
        pieces = inside_skin(hull, min(max(number * step, aft), fore), setup)
        for index, piece in enumerate(pieces):
            found.append((f"Frame {number}" + f"/{index + 1}" * (len(pieces) > 1), piece, index == 0))
    deck = hull.bounds[1, Z] * setup.factor
    return [
        marked(hull, setup, name, _with_slot(piece, deck, setup) if highest else piece)
        for name, piece, highest in found
    ]


def inside_skin(hull: Hull, station: float, setup: FlatSetup) -> list[shapely.Polygon]:
    """From the top down."""
    latitudes = _LATITUDES if setup.skin else np.zeros(1)
    sections = cut(hull, SECTIONS, station + setup.skin / setup.factor * np.sin(latitudes))
    inside = _section(sections[len(sections) // 2], setup.factor, 0)
    for lines, latitude in zip(sections, latitudes.tolist(), strict=True):
        # Beyond a transom there is no section, and no planking to allow for.
        if setup.skin and lines:
            nearby = _section(lines, setup.factor, 20 * setup.skin)
            inside &= nearby.buffer(-setup.skin * np.cos(latitude), join_style="mitre")
    pieces = polygons_of(inside.simplify(_FAITHFUL), (3 * setup.kerf) ** 2)
    return sorted(pieces, key=lambda piece: -piece.bounds[3])


def _section(lines: list[Line], factor: float, carried_on: float) -> BaseGeometry:
    """Both sides. The topsides are carried on past the sheer by that much, so that the deck has no skin."""
    if not lines:
        return shapely.Polygon()
    halves, pieces = [], [along_line(line, _FAITHFUL / 2 / factor) * factor for line in lines]
    for points in chained(pieces, 1e-5 * factor * np.ptp(lines[0].points) + 1e-3):
        if points[-1, 0] > 0.05 and carried_on:
            onward = unit_vectors(points[-1] - points[-4] if len(points) > 3 else points[-1] - points[0])
            points = np.r_[
                points, [points[-1] + carried_on * unit_vectors(np.array([max(onward[0], 0), 1e-3 + abs(onward[1])]))]
            ]
        halves.append(shapely.make_valid(shapely.Polygon(np.r_[points, points[::-1] * _MIRROR])))
    return shapely.union_all([polygon for half in halves for polygon in polygons_of(half, 0)])


def _with_slot(frame: shapely.Polygon, deck: float, setup: FlatSetup) -> shapely.Polygon:
    """A tongue reaches from the deck to one height for all frames, and has the slot in its end."""
    if not setup.slot_width:
        return frame
    top, half = frame.bounds[3], setup.slot_width / 2
    points = shapely.get_coordinates(frame)
    breadth = points[points[:, 1] > top - 0.1, 0].max()
    bottom, end = max(deck, top) + 2 * half, max(deck, top) + 2 * half + setup.slot_depth
    root, head = 0.5 * breadth, max(0.25 * breadth, 3 * half)
    side = np.array([[root, top - 0.05], [root, top], [head, bottom - half], [head, end], [half, end], [half, bottom]])
    joined = frame | shapely.make_valid(shapely.Polygon(np.r_[side, side[::-1] * _MIRROR]))
    if setup.cutter == "router":
        # A round bit cannot reach into the slot's corners, and the strongback would not bed.
        reach = 0.51 * setup.kerf
        for sign in (-1, 1):
            joined -= shapely.Point(sign * (half - 0.7 * reach), bottom + 0.7 * reach).buffer(reach * 1.02)
    return polygons_of(joined, 0)[0]


def marked(hull: Hull, setup: FlatSetup, name: str, outline: shapely.Polygon, *, every: bool = True) -> FlatPart:
    """With the centre line, and `every` waterline or only the design's."""
    left, low, right, high = outline.bounds
    marks = [Mark("CL", np.array([[0, low], [0, high]]))]
    for number, height in (waterline_heights(hull, Spacing().waterlines) if every else {0: hull.draft}).items():
        ends = np.array([[left, height * setup.factor], [right, height * setup.factor]])
        marks.append(Mark("DWL" if height == hull.draft else f"WL {number}", ends))
    return FlatPart(name, outline, tuple(marks)).trimmed_to(name, outline)
