"""The views of a lines plan, as drawings. The bow is to the right."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from hullcad.analysis.edges import open_ends, visible_edges
from hullcad.analysis.lines_plan import Cut, LinesPlan, Spacing, lines_plan
from hullcad.analysis.waterplanes import vertical_area_curve
from hullcad.core.arrays import Floats
from hullcad.core.rounding import round_step
from hullcad.core.units import METRE, SQUARE_METRE, Unit
from hullcad.design.solution import Solution
from hullcad.geometry.curve import Curve
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.patch import X, Y, Z
from hullcad.model.drawing import Axis, Drawing, Note, Role, Rule, Trace
from hullcad.model.projection import Projection

Plan = Callable[[Solution, Spacing], Drawing]

_ALONG, _ACROSS, _UP = Axis("x", METRE), Axis("y", METRE, mirrored=True), Axis("z", METRE)
_FLIP = np.array([-1.0, 1.0])
_GUIDE = Role.DIAGONAL  # No diagonal is in the profile or the plan, so there its colour is free.

# All views of one hull share one set of cuts.
_lines = lru_cache(maxsize=1)(lines_plan)


def body_plan(solution: Solution, spacing: Spacing) -> Drawing:
    """The fore body on the right and the aft body on the left. A section amidships is on both sides."""
    hull, plan = solution.hull, _lines(solution.hull, spacing)
    middle = hull.length / 2
    traces, notes = [], []
    for section in _drawn(plan.sections):
        forward = (section.level - middle) / hull.length
        left = [_flipped(line) for line in section.lines] if forward < 1e-9 else []
        lines = left + (section.lines if forward > -1e-9 else [])
        traces.append(Trace(f"Station {section.label}", Role.SECTION, lines, section.level))
        points = np.concatenate([line.points for line in section.lines])
        head = points[points[:, 1].argmax()]
        if head[1] >= hull.edges["sheer"].poles[:, Z].min():  # The others end on the transom.
            notes.append(Note(head if forward > 0 else head * _FLIP, section.label, Role.SECTION, (0, 1)))
    others = [(Role.EDGE, half) for points in _outline(plan) for half in _halves(points, middle)]
    guides = [points for points in solution.guides.values() if np.ptp(points[:, Y]) > 1e-6 * hull.length]
    others += [(Role.DATUM, half) for points in guides for half in _halves(points, middle)]
    others += [(Role.DIAGONAL, ends * side) for ends in plan.diagonal_traces for side in (1, _FLIP)]
    for diagonal, ends in zip(plan.diagonals, plan.diagonal_traces, strict=True):
        notes.append(Note(ends[1], diagonal.label, Role.DIAGONAL, (1, -1)))
    rules = [Rule(0, 0, "CL", Role.DATUM), *_waterline_rules(plan)]
    rules += [Rule(0, side * buttock.level, buttock.label) for buttock in plan.buttocks for side in (1, -1)]
    usual = min(traces, key=lambda trace: abs((trace.level or 0) - middle)).name if traces else ""
    extent = _with_room(hull.bounds[:, [Y, Z]], beside=True, below=True)
    notes.append(Note(np.array([extent[0, 0], extent[1, 1]]), "Aft", Role.DATUM, (1, 1)))
    notes.append(Note(extent[1], "Fore", Role.DATUM, (-1, 1)))
    seen = Projection((Y, Z), fold=middle)
    return Drawing((_ACROSS, _UP), extent, rules, notes, traces, usual, others, projection=seen)


def half_breadth_plan(solution: Solution, spacing: Spacing) -> Drawing:
    hull, plan = solution.hull, _lines(solution.hull, spacing)
    traces = [
        Trace(each.label, Role.WATER if each.level == hull.draft else Role.WATERLINE, each.lines, each.level)
        for each in _drawn(plan.waterlines)
    ]
    design_waterline = next(trace for trace in traces if trace.role is Role.WATER)
    others = [(Role.WATER, np.array([end, end * [1, 0]])) for end in open_ends(hull, design_waterline.lines)]
    others += [(Role.EDGE, points[:, [X, Y]]) for points in _athwartships(plan)]
    others += [(_GUIDE, points[:, [X, Y]]) for points in solution.guides.values() if points[:, Y].any()]
    rules = [*_station_rules(plan), Rule(1, 0, "CL", Role.DATUM)]
    rules += [Rule(1, buttock.level, buttock.label) for buttock in plan.buttocks]
    extent = hull.bounds[:, [X, Y]] * [[1, 0], [1, 1]]
    traces, seen = traces + _edges(hull, Y), Projection((X, Y))
    return Drawing((_ALONG, _ACROSS), extent, rules, [], traces, design_waterline.name, others, projection=seen)


def profile(solution: Solution, spacing: Spacing) -> Drawing:
    hull, plan = solution.hull, _lines(solution.hull, spacing)
    traces = [Trace(buttock.label, Role.BUTTOCK, buttock.lines, buttock.level) for buttock in _drawn(plan.buttocks)]
    usual = traces[(len(traces) - 1) // 2].name if traces else ""
    rules = _station_rules(plan) + _waterline_rules(plan)
    extent = _with_room(hull.bounds[:, [X, Z]], below=True)
    guides = {name: points[:, [X, Z]] for name, points in solution.guides.items()}
    others = [(_GUIDE, points) for points in guides.values()]
    # There is room for a name only above the deck.
    heads = {name: points[points[:, 1].argmax()] for name, points in guides.items()}
    notes = [Note(head, name, _GUIDE, (0, 1)) for name, head in heads.items() if head[1] > hull.draft]
    traces, seen = traces + _edges(hull, Z), Projection((X, Z))
    return Drawing((_ALONG, _UP), extent, rules, notes, traces, usual, others, projection=seen)


def diagonals(solution: Solution, spacing: Spacing) -> Drawing:
    """Each diagonal in its own plane, laid off from the centre line."""
    hull, plan = solution.hull, _lines(solution.hull, spacing)
    traces, notes, reach = [], [], 0.0
    for diagonal in _drawn(plan.diagonals):
        traces.append(Trace(f"Diagonal {diagonal.label}", Role.DIAGONAL, diagonal.lines))
        points = np.concatenate([line.points for line in diagonal.lines])
        notes.append(Note(points[points[:, 0].argmin()], diagonal.label, Role.DIAGONAL, (-1, 0)))
        reach = max(reach, points[:, 1].max())
    extent = _with_room(np.c_[hull.bounds[:, X], [0, reach]], above=True)
    rules = [*_station_rules(plan), Rule(1, 0, "CL", Role.DATUM), *_round_rules(reach, METRE)]
    return Drawing((_ALONG, Axis("offset", METRE)), extent, rules, notes, traces, traces[len(traces) // 2].name, [])


def areas(solution: Solution, spacing: Spacing) -> Drawing:
    """Immersed section areas along the hull, with the centre of buoyancy."""
    plan, figures = _lines(solution.hull, spacing), solution.hydrostatics
    length, top = solution.hull.length, 1.1 * figures.largest_section_area
    aft, fore = plan.areas[[0, -1], 0]
    rules = [rule for rule in _station_rules(plan) if aft - 1e-6 * length < rule.level < fore + 1e-6 * length]
    rules += [Rule(1, 0, "0", Role.DATUM), *_round_rules(top, SQUARE_METRE)]
    centre = np.array([[figures.lcb, 0], [figures.lcb, np.interp(figures.lcb, *plan.areas.T)]])
    return Drawing(
        (_ALONG, Axis("area", SQUARE_METRE)),
        np.array([[min(aft, 0), 0], [max(fore, length), top]]),
        rules,
        [Note(centre[0], "LCB", Role.AREA, (1, 1))],
        traces=[],
        usual_trace="",
        others=[(Role.AREA, plan.areas), (Role.DATUM, centre)],
        shaded=np.r_[[[aft, 0]], plan.areas, [[fore, 0]]],
    )


def vertical_areas(solution: Solution, spacing: Spacing) -> Drawing:
    """Waterplane areas from the baseline up to the design waterline, with the centre of buoyancy."""
    hull, kb = solution.hull, solution.hydrostatics.kb
    curve = vertical_area_curve(hull)[:, ::-1]
    widest = 1.1 * float(curve[:, 0].max())
    rules = [rule for rule in _waterline_rules(_lines(hull, spacing)) if rule.level <= hull.draft]
    rules += [Rule(0, 0, "", Role.DATUM), *_round_rules(widest, SQUARE_METRE, axis=0)]
    centre = np.array([[0, kb], [np.interp(kb, curve[:, 1], curve[:, 0]), kb]])
    return Drawing(
        (Axis("area", SQUARE_METRE), _UP),
        np.array([[0, 0], [widest, hull.draft]]),
        rules,
        [Note(centre[0], "KB", Role.AREA, (1, 1))],
        traces=[],
        usual_trace="",
        others=[(Role.AREA, curve), (Role.DATUM, centre)],
        shaded=np.r_[[[0, 0]], curve, [[0, hull.draft]]],
    )


def _with_room(extent: Floats, *, beside: bool = False, below: bool = False, above: bool = False) -> Floats:
    """Widened on the sides where a comb stands out from the hull."""
    room = 0.12 * float(extent[1, 1] - extent[0, 1])
    return np.asarray(extent + room * np.array([[-1.0 * beside, -1.0 * below], [beside, above]]))


def _drawn(cuts: list[Cut]) -> list[Cut]:
    return [cut for cut in cuts if cut.lines]


def _flipped(line: Line) -> Line:
    return Line(line.points[::-1] * _FLIP, -line.tangents[::-1] * _FLIP, line.curvature[::-1], line.squareness[::-1])


def _edges(hull: Hull, axis: int) -> list[Trace]:
    """The named edges against x and one more axis, without those that lie along the base line of that view."""
    return [
        Trace(name.capitalize(), Role.EDGE, [Line.of(piece) for piece in seen])
        for name, pieces in visible_edges(hull).items()
        if (seen := [piece.projected(X, axis) for piece in pieces if _shows(piece, axis)])
    ]


def _shows(edge: Curve, axis: int) -> bool:
    """Whether the view has it off its base line, and not end on, as the profile has the end of a chine flat."""
    extent = np.ptp(edge.poles, axis=0)
    return bool((axis == Z or edge.poles[:, axis].any()) and extent[[X, axis]].max() > 1e-6 * extent.max())


def _athwartships(plan: LinesPlan) -> list[Floats]:
    """The straight edges that close the hull: from each corner that lies off the centre plane, to that plane."""
    corners = [corner for name in ("sheer", "keel") for corner in plan.edges[name][[0, -1]]]
    return [np.array([corner, corner * [1, 0, 1]]) for corner in corners if corner[Y] > 0]


def _outline(plan: LinesPlan) -> list[Floats]:
    edges = [edge for pieces in visible_edges(plan.hull).values() for edge in pieces if edge.poles[:, Y].any()]
    return [edge(edge.basis.samples(96)) for edge in edges] + _athwartships(plan)


def _halves(points: Floats, middle: float) -> list[Floats]:
    """An edge as the body plan shows it: what is aft of `middle` on the left, and the rest on the right."""
    aft = points[:, X] < middle
    if aft[0] and not aft[-1]:
        crossing = [middle, *(np.interp(middle, points[:, X], points[:, axis]) for axis in (Y, Z))]
        halves = [np.r_[points[aft], [crossing]], np.r_[[crossing], points[~aft]]]
    else:
        halves = [points[aft], points[~aft]]
    return [half[:, [Y, Z]] * side for half, side in zip(halves, (_FLIP, 1), strict=True) if len(half)]


def _station_rules(plan: LinesPlan) -> list[Rule]:
    length = plan.hull.length
    rules = [Rule(0, section.level, section.label) for section in plan.sections if section.level != 0]
    inner = [rule for rule in rules if not math.isclose(rule.level, length)]
    return [Rule(0, 0, "AP", Role.DATUM), Rule(0, length, "FP", Role.DATUM), *inner]


def _waterline_rules(plan: LinesPlan) -> list[Rule]:
    draft = plan.hull.draft
    rules = [Rule(1, waterline.level, waterline.label) for waterline in plan.waterlines if waterline.level != draft]
    return [Rule(1, draft, "DWL", Role.WATER), Rule(1, 0, "Base", Role.DATUM), *rules]


def _round_rules(top: float, unit: Unit, axis: int = 1) -> list[Rule]:
    """A few lines at round values, up to `top`."""
    size, symbol, top = unit.shown.size, unit.shown.symbol, top / unit.shown.size
    step = round_step(top / 5)
    return [Rule(axis, count * step * size, f"{count * step:g} {symbol}") for count in range(1, int(top / step) + 1)]
