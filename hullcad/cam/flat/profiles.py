"""The programs that cut the parts out of a sheet.

The cutter's middle runs half a kerf outside each part and clockwise round it: a router then climbs, and a plasma
torch has its square side towards the part. Tabs are left along the way.
"""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from hullcad.cam.flat.nesting import Sheet
from hullcad.cam.flat.part import FlatPart
from hullcad.cam.flat.settings import FlatSetup
from hullcad.cam.moves import RAMP, Cut
from hullcad.cam.posts import POSTS, Notes, Post
from hullcad.core.arrays import Floats, distances_along, unit_vectors

BREAKTHROUGH = 0.2
_CLEARANCE = 10.0
_BETWEEN_TABS = 600.0
_TAB_PLACES, _GENTLE_BEND = 61, 0.1  # That are tried for each; radians.
_STRAYING = 0.005  # Allowed to each of the chords round a corner, merged moves and the controller's blending.
_MARKING_POWER, _MARKING_SPEED = 0.15, 3


class _Loop:
    """A closed path, measured along its length."""

    def __init__(self, ring: shapely.LineString, setup: FlatSetup, *, held: bool) -> None:
        self._points = shapely.get_coordinates(ring)
        self.corners = distances_along(self._points)
        self.length = float(self.corners[-1])
        span = setup.tab_width + setup.kerf
        wanted = max(setup.tabs, self.length // _BETWEEN_TABS) if setup.tabs and held else 0
        count = int(min(wanted, max(self.length // (2 * span), 1)))
        half = min(span, self.length / 2) / 2
        self.tabs: Floats = self._tab_middles(count, half, setup)[:, None] + [-half, half]

    def _tab_middles(self, count: int, half: float, setup: FlatSetup) -> Floats:
        """Near to evenly spaced. A tab on a corner would hold next to nothing, and one in the slot would block it."""
        pitch = self.length / max(count, 1)
        shifts = np.linspace(-1, 1, _TAB_PLACES) * max(min(pitch / 3, pitch / 2 - half - setup.kerf), 0)
        places = (np.arange(count)[:, None] + 0.5) * pitch + shifts
        before, middle, after = (self.at(places + step * (half + setup.kerf / 2)) for step in (-1, 0, 1))
        bend = np.linalg.norm(unit_vectors(after - middle) - unit_vectors(middle - before), axis=-1)
        filled = shapely.Polygon(self._points).buffer(setup.slot_width).buffer(-setup.slot_width)
        sunk = np.asarray(shapely.distance(filled.boundary, shapely.points(middle))) > setup.kerf / 2
        cost = np.maximum(bend, _GENTLE_BEND) + 2 * sunk + 0.1 * np.abs(shifts) / pitch
        return np.asarray(places[np.arange(count), cost.argmin(1)])

    def at(self, along: Floats) -> Floats:
        return np.stack([np.interp(along % self.length, self.corners, each) for each in self._points.T], axis=-1)


def profile_program(sheet: Sheet, setup: FlatSetup, notes: Notes) -> Iterator[str]:
    post, router = POSTS[setup.post](setup.program_units), setup.cutter == "router"
    size = f"{setup.sheet_length:g} x {setup.sheet_width:g}" + f" x {setup.thickness:g}" * router
    tool = f"flat end, diameter {setup.kerf:g} mm" if router else f"{setup.cutter}, kerf {setup.kerf:g} mm, no Z moves"
    origin = f"G54 X0 Y0{' Z0' * router} is the near left corner of the top of the sheet"
    yield from post.begin([*notes, ("Stock", f"{size} mm"), ("Origin", origin), ("Tool", tool)], _STRAYING)
    if router:
        yield from post.start_spindle(setup.power, _CLEARANCE)
    if setup.marking and setup.cutter != "plasma":
        yield post.comment("Operation", "marks")
        for mark in (mark for part in sheet for mark in part.marks):
            yield from _marked(mark.points, setup, post)
    parts = shapely.MultiPolygon([part.outline for part in sheet])
    yield post.comment("Operation", "outlines")
    for part in sheet:
        yield post.comment("Part", part.name)
        for loop in _loops(part, setup):
            if router:
                yield from post.cut(Cut.along(_routed(loop, setup), _CLEARANCE, setup.feed, setup.feed / 3))
            else:
                for path in _burnt(loop, parts, setup):
                    yield from post.burn(_level(path, setup.feed), setup.power, setup.pierce)
    yield from post.end()


def _marked(points: Floats, setup: FlatSetup, post: Post) -> Iterator[str]:
    if setup.cutter == "laser":
        return post.burn(_level(points, _MARKING_SPEED * setup.feed), max(_MARKING_POWER * setup.power, 1), 0)
    depth = min(setup.marking, setup.thickness / 4)
    return post.cut(Cut.along(np.c_[points, np.full(len(points), -depth)], _CLEARANCE, setup.feed, setup.feed / 3))


def _loops(part: FlatPart, setup: FlatSetup) -> list[_Loop]:
    """Holes first, while the part is still held."""
    radius = setup.kerf / 2 + 2 * _STRAYING
    # GEOS may give a short arc one chord fewer than its share, so ask for half as many again.
    chords = math.ceil(1.5 * math.pi / 4 / math.acos(1 - _STRAYING / radius))
    path = shapely.orient_polygons(part.outline.buffer(radius, chords).simplify(_STRAYING), exterior_cw=True)
    outer, *holes = shapely.get_rings(path)
    return [*(_Loop(ring, setup, held=False) for ring in holes), _Loop(outer, setup, held=True)]


def _routed(loop: _Loop, setup: FlatSetup) -> Floats:
    """A lap for each level, which ramps down as it begins, and then over the last ramp again."""
    depth = setup.thickness + BREAKTHROUGH
    laps = math.ceil(depth / min(setup.stepdown, RAMP * loop.length / 2))
    ramp, tab_top = depth / laps / RAMP, min(setup.thickness / 3, 3) - setup.thickness
    ramps = (loop.length * np.arange(laps)[:, None] + [0, ramp]).ravel()
    heights = -depth / laps * (np.arange(laps)[:, None] + [0, 1]).ravel()
    along = np.unique(loop.length * np.arange(laps + 1)[:, None] + np.r_[loop.corners[:-1], ramp, loop.tabs.ravel()])
    along = along[along <= laps * loop.length + ramp]
    # Each move has two ends of its own, so that the tool steps straight up and down at a tab.
    moves = np.c_[along[:-1], along[1:]]
    on_tab = np.searchsorted(loop.tabs.ravel(), moves.mean(1) % loop.length) % 2 == 1
    z = np.maximum(np.interp(moves, ramps, heights), np.where(on_tab, tab_top, -depth)[:, None])
    return np.column_stack([loop.at(moves.ravel()), z.ravel()])


def _burnt(loop: _Loop, parts: shapely.MultiPolygon, setup: FlatSetup) -> Iterator[Floats]:
    """From each tab to the next. A pierce blows a wider hole, so it is made in the waste."""
    ends = np.roll(loop.tabs.ravel(), -1).reshape(-1, 2) if len(loop.tabs) else np.zeros((1, 2))
    ends[-1, 1] += loop.length
    corners = np.r_[loop.corners[:-1], loop.corners + loop.length]
    for start, stop in ends:
        path = loop.at(np.r_[start, corners[(corners > start + 1e-6) & (corners < stop - 1e-6)], stop])
        onward = unit_vectors(path[1] - path[0])
        for lead in min((setup.gap - setup.kerf) / 2, 5) * np.array([1, 0.5, 0.25]):
            pierce = path[0] + lead * np.array([-onward[1], onward[0]])
            if shapely.LineString([pierce, path[0]]).distance(parts) >= setup.kerf / 2:
                path = np.r_[[pierce], path]
                break
        yield path


def _level(points: Floats, feed: float) -> Cut:
    return Cut(np.c_[points, np.zeros(len(points))], np.full(len(points) - 1, feed))
