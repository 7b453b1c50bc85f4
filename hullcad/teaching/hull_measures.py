"""What a lesson can ask about a hull."""

from dataclasses import fields
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from hullcad.analysis.blemishes import blemishes
from hullcad.analysis.hydrostatics import Hydrostatics
from hullcad.analysis.sections import section_areas
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.units import METRE, PERCENT, SQUARE_METRE
from hullcad.design.solution import Solution
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.polylines import crossings
from hullcad.geometry.slicing import SECTIONS, WATERLINES, Planes, cut
from hullcad.teaching.distance import farthest_apart
from hullcad.teaching.measure import COUNT, Measure, Reading
from hullcad.teaching.set_ups import HullSetUp

_apart = lru_cache(maxsize=8)(farthest_apart)


class HullSubject(NamedTuple):
    solution: Solution
    set_up: HullSetUp

    @property
    def hull(self) -> Hull:
        return self.solution.hull

    def lines(self, planes: Planes, level: float) -> list[Line]:
        if not (lines := cut(self.hull, planes, [level])[0]):
            raise InputError(f"The hull does not reach {'x' if planes is SECTIONS else 'z'} = {METRE.text(level)}.")
        return lines


def _in_section(subject: HullSubject, x: float, level: float, *, given: int) -> float:
    """The half-breadth at a height, the outermost; or the height at a half-breadth, the lowest."""
    lines = (line.points for line in subject.lines(SECTIONS, x))
    found = [point[1 - given] for points in lines for point in crossings(points, points[:, given] - level, 0)]
    if not found:
        raise InputError(f"The section at x = {METRE.text(x)} does not reach {'yz'[given]} = {METRE.text(level)}.")
    return float(max(found) if given else min(found))


def _section_end(subject: HullSubject, x: float, *, top: bool, axis: int) -> float:
    points = np.concatenate([line.points for line in subject.lines(SECTIONS, x)])
    return float(points[points[:, 1].argmax() if top else points[:, 1].argmin(), axis])


def _waterline_end(subject: HullSubject, z: float) -> float:
    return max(float(line.points[:, 0].max()) for line in subject.lines(WATERLINES, z))


def _section_radius(subject: HullSubject, x: float) -> float:
    return 1 / max(1e-6, *(float(np.abs(line.curvature).max()) for line in subject.lines(SECTIONS, x)))


def _inflections(subject: HullSubject, level: float, *, planes: Planes) -> Reading:
    """As the views ring them: a radius of fifty times the view's width counts as straight."""
    width = np.ptp(subject.hull.bounds[:, Y if planes is SECTIONS else X])
    points = np.concatenate([line.inflections(0.02 / width) for line in subject.lines(planes, level)])
    name, axis = ("z", 1) if planes is SECTIONS else ("x", 0)
    places = ", ".join(METRE.text(place) for place in np.sort(points[:, axis])[:6])
    return Reading(len(points), f", at {name} = {places}" if places else "")


def _near(distance: float, point: Floats) -> Reading:
    where = f", near x = {METRE.text(point[X])}, z = {METRE.text(point[Z])}"
    return Reading(distance, where) if distance > 1e-6 else Reading(0.0)


def _blemish(subject: HullSubject) -> Reading:
    found = blemishes(subject.hull)
    return _near(abs(found[0].height), found[0].point) if found else Reading(0.0)


def _bump_place(subject: HullSubject, *, axis: int) -> float:
    if not subject.set_up.bumps:
        raise InputError("The hull has no planted bump.")
    return float(_apart(subject.hull, subject.set_up.fair)[1][axis])


def _bump_there(subject: HullSubject, level: float, *, axis: int) -> str:
    planes, name = (SECTIONS, "section") if axis == X else (WATERLINES, "waterline")
    own, fair = (cut(hull, planes, [level])[0] for hull in (subject.hull, subject.set_up.fair))
    if not own or not fair:
        return f"The hull has no {name} there."
    now, before = (
        sum(float(np.trapezoid(line.points[:, 1 - (axis == X)], line.points[:, int(axis == X)])) for line in lines)
        for lines in (own, fair)
    )
    if abs(now - before) < 1e-6 * subject.hull.length**2:
        return f"The {name} there is fair."
    return f"The {name} there crosses the fault, but not where it is greatest."


def _floating(subject: HullSubject, *, name: str) -> float:
    return float(getattr(subject.solution.hydrostatics, name))


HULL_MEASURES: dict[str, Measure[HullSubject]] = {
    **{
        each.name: Measure(each.metadata["label"], each.metadata["unit"], partial(_floating, name=each.name))
        for each in fields(Hydrostatics)
        if each.metadata
    },
    "lcb_percent": Measure(
        "LCB from the middle", PERCENT, lambda it: 100 * (it.solution.hydrostatics.lcb / it.hull.length - 0.5)
    ),
    "loa": Measure("Length overall", METRE, lambda it: np.ptp(it.hull.bounds[:, X])),
    "beam": Measure("Beam", METRE, lambda it: np.ptp(it.hull.bounds[:, Y])),
    "half_breadth": Measure("Half-breadth", METRE, partial(_in_section, given=1), ("x", "z")),
    "buttock_height": Measure("Height of the buttock", METRE, partial(_in_section, given=0), ("x", "y")),
    "keel_height": Measure("Height of the keel", METRE, partial(_section_end, top=False, axis=1), ("x",)),
    "sheer_height": Measure("Height of the sheer", METRE, partial(_section_end, top=True, axis=1), ("x",)),
    "deck_half_breadth": Measure("Half-breadth of the deck", METRE, partial(_section_end, top=True, axis=0), ("x",)),
    "waterline_end": Measure("Forward end of the waterline", METRE, _waterline_end, ("z",)),
    "section_area": Measure(
        "Section area", SQUARE_METRE, lambda it, x: section_areas(it.hull, np.array([x]), it.hull.draft)[0], ("x",)
    ),
    "section_radius": Measure("Least radius of the section", METRE, _section_radius, ("x",)),
    "section_inflections": Measure("Inflections of the section", COUNT, partial(_inflections, planes=SECTIONS), ("x",)),
    "waterline_inflections": Measure(
        "Inflections of the waterline", COUNT, partial(_inflections, planes=WATERLINES), ("z",)
    ),
    "blemish": Measure("Worst dent or bump", METRE, _blemish),
    "bump_x": Measure("x of the fault", METRE, partial(_bump_place, axis=X), probe=partial(_bump_there, axis=X)),
    "bump_z": Measure("z of the fault", METRE, partial(_bump_place, axis=Z), probe=partial(_bump_there, axis=Z)),
    "from_fair": Measure(
        "Greatest distance from the fair hull", METRE, lambda it: _near(*_apart(it.hull, it.set_up.fair))
    ),
    "moved": Measure(
        "Greatest distance from the start", METRE, lambda it: _near(*_apart(it.hull, it.set_up.solution.hull))
    ),
}
