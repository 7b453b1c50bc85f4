"""The lines of a lines plan as whole curves in space, each within a tolerance of the surface."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise

import numpy as np
import shapely

from hullcad.analysis.edges import visible_edges
from hullcad.analysis.lines_plan import Cut, LinesPlan, Spacing, lines_plan
from hullcad.analysis.sailing.appendage import Foils
from hullcad.core.arrays import Floats
from hullcad.exchange.options import Options
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import MIRROR, X, Y, Z
from hullcad.geometry.polylines import along_curve, along_line, chained
from hullcad.geometry.slicing import SECTIONS, cut

SAME_POINT = 1e-6  # Of the hull's length.
_FOIL_PIECES = 120
_LEAP = 0.2  # Of the largest section.


class Kind(StrEnum):
    """In the order of drawing. Each is a layer."""

    GRID = "grid"
    DATUM = "datum"
    DIAGONAL = "diagonals"
    SECTION = "sections"
    WATERLINE = "waterlines"
    BUTTOCK = "buttocks"
    DWL = "dwl"
    CHINE = "chines"
    TRANSOM = "transom"
    KEEL = "keel"
    SHEER = "sheer"
    FOIL = "foils"


@dataclass(frozen=True, eq=False)
class Trace:
    """One unbroken line, in space or in a view."""

    kind: Kind
    label: str
    points: Floats


@dataclass(frozen=True, eq=False)
class Linework:
    """The port side's lines, in space. Those of `plan` are joined here where they cross a chine or a seam."""

    plan: LinesPlan
    cuts: list[Trace]
    edges: list[Trace]
    foils: Foils = ()

    def of_foils(self, along: int) -> list[Trace]:
        """As they are seen along an axis."""
        return [Trace(Kind.FOIL, foil.name, line) for foil in self.foils for line in foil.outlines(along, _FOIL_PIECES)]

    @property
    def bounds(self) -> Floats:
        corners = np.concatenate([self.hull.bounds, *(foil.shape.bounds for foil in self.foils)])
        return np.array([corners.min(0), corners.max(0)])

    @property
    def hull(self) -> Hull:
        return self.plan.hull

    def on_sheer(self, point: Floats) -> bool:
        """A cut that ends anywhere else goes on across a bottom or a transom."""
        sheer = shapely.MultiLineString([edge.points[:, [X, Z]] for edge in self.edges if edge.kind is Kind.SHEER])
        return bool(sheer.distance(shapely.Point(point[[X, Z]])) < 1e-4 * self.hull.length)


def linework(hull: Hull, options: Options, tolerance: float, foils: Foils = ()) -> Linework:
    """Half of `tolerance` is spent here; the rest is left for the error of the slicer's tangents."""
    spacing = options.spacing(hull)
    plan = lines_plan(hull, spacing)
    sections = (
        plan.sections + _end_sections(hull, spacing) + ([] if options.stations else _half_stations(plan, spacing))
    )
    plan = replace(plan, sections=sorted(sections, key=lambda each: each.level))
    kinds = [(Kind.SECTION, each) for each in plan.sections] + [(Kind.BUTTOCK, each) for each in plan.buttocks]
    kinds += [(Kind.DWL if each.level == hull.draft else Kind.WATERLINE, each) for each in plan.waterlines]
    planes = [(kind, each, each.planes.in_space(np.zeros(2), each.level)) for kind, each in kinds]
    for each, ends in zip(plan.diagonals, plan.diagonal_traces, strict=True):
        planes.append((Kind.DIAGONAL, each, np.r_[0, ends[0]]))
    cuts = [
        Trace(kind, each.label, points)
        for kind, each, origin in planes
        for points in _polylines(hull, each, origin, tolerance)
    ]
    edges = [
        Trace(_edge_kind(name, points), name.capitalize(), points)
        for name, pieces in visible_edges(hull).items()
        for points in chained(
            [along_curve(each, min(tolerance / 2, 1e-5 * hull.length)) for each in pieces], 1e-9 * hull.length
        )
    ]
    return Linework(plan, cuts, edges, foils)


def athwartships(lines: Linework) -> list[Trace]:
    """The straight edges of transoms: from each corner that lies off the centre plane, to that plane."""
    corners = [
        end for edge in lines.edges if edge.kind is Kind.SHEER or edge.label == "Keel" for end in edge.points[[0, -1]]
    ]
    return [
        Trace(Kind.TRANSOM, "", np.array([corner, corner * [1, 0, 1]]))
        for corner in corners
        if corner[Y] > SAME_POINT * lines.hull.length
    ]


def closed(lines: Linework, trace: Trace) -> Trace:
    """A section or a waterline, carried on to the centre plane where it ends on a flat bottom or a transom."""
    points, gap = trace.points, SAME_POINT * lines.hull.length
    if np.linalg.norm(points[0] - points[-1]) <= gap:
        return trace
    before, after = ([end * [1, 0, 1]] if end[Y] > gap and not lines.on_sheer(end) else [] for end in points[[0, -1]])
    return replace(trace, points=np.array([*before, *points, *after]))


def both_sides(lines: Linework) -> list[Trace]:
    """The whole hull's lines. A waterline is a closed loop, and so is a section that does not reach the deck."""
    gap, traces = SAME_POINT * lines.hull.length, []
    for trace in lines.cuts + lines.edges + lines.of_foils(Y)[::2] + lines.of_foils(Z):
        port = trace.points
        starboard = port[::-1] * MIRROR
        level = trace.kind in (Kind.WATERLINE, Kind.DWL)
        if port[:, Y].max() <= gap:
            whole = [port]
        elif (level or trace.kind is Kind.SECTION) and np.linalg.norm(port[0] - port[-1]) > gap:
            loop = level or not lines.on_sheer(port[-1])
            points = np.r_[starboard, port, starboard[: 1 if loop else 0]]
            points = points[np.r_[True, np.linalg.norm(np.diff(points, axis=0), axis=1) > 1e-3 * gap]]
            if loop:
                points[-1] = points[0]  # The closing point may have gone as a repeat of the one before it.
            whole = [points]
        else:
            whole = [port, starboard]
        traces += [replace(trace, points=points) for points in whole]
    return traces + [
        replace(edge, points=edge.points[0] * np.array([[1, 1, 1], MIRROR])) for edge in athwartships(lines)
    ]


def _end_sections(hull: Hull, spacing: Spacing) -> list[Cut]:
    """A station that falls on a plumb transom or stem is cut a hair inside it."""
    step, found = hull.length / spacing.stations, []
    for end, inward in zip(hull.bounds[:, X].tolist(), (1, -1), strict=True):
        if math.isclose(end / step, count := round(end / step), abs_tol=1e-4):
            level = end + inward * 1e-11 * hull.length
            found.append(Cut(str(count), SECTIONS, level, cut(hull, SECTIONS, [level])[0]))
    return found


def _half_stations(plan: LinesPlan, spacing: Spacing) -> list[Cut]:
    """Wherever the immersed area leaps from one station to the next, as at the ends of a full ship."""
    step = plan.hull.length / spacing.stations
    # The first is taken a little forward, clear of a raked transom.
    areas = np.interp(step * np.arange(spacing.stations + 1).clip(min=0.25), *plan.areas.T)
    counts = np.flatnonzero(np.abs(np.diff(areas)) > _LEAP * areas.max())
    levels = (step * (counts + 0.5)).tolist()
    found = zip(counts, levels, cut(plan.hull, SECTIONS, levels), strict=True)
    return [Cut(f"{count or ''}\N{VULGAR FRACTION ONE HALF}", SECTIONS, level, lines) for count, level, lines in found]


def _polylines(hull: Hull, each: Cut, origin: Floats, tolerance: float) -> list[Floats]:
    """`origin` is the point in space from which the cut's two coordinates are measured."""
    pieces = [shapely.LineString(along_line(line, tolerance / 4)) for line in each.lines]
    thinned = [shapely.get_coordinates(piece.simplify(tolerance / 4)) @ each.planes.axes + origin for piece in pieces]
    chains = chained(thinned + _along_bottom(hull, each, tolerance / 2), SAME_POINT * hull.length)
    return [chain for chain in chains if np.ptp(chain, axis=0).max() > SAME_POINT * hull.length]


def _along_bottom(hull: Hull, each: Cut, tolerance: float) -> list[Floats]:
    """The stretches of a buttock or a diagonal that lie on a flat bottom, which the slicer does not cut."""
    keel, normal = hull.edges["keel"], np.array(each.planes.normal)
    if not normal[Y]:
        return []
    stretches = []
    for start, end in pairwise([0, *keel.basis.zeros((keel.poles @ normal - each.level)[None])[1], 1]):
        if keel((start + end) / 2) @ normal > each.level:
            points = along_curve(keel, tolerance * normal[Y], start, end)
            points[:, Y] = (each.level - points[:, Z] * normal[Z]) / normal[Y]
            if points[:, Y].min() > 0:  # Or it is above the diagonal's head.
                stretches.append(points if each.planes.second[Z] > 0 else points[::-1])
    return stretches


def _edge_kind(name: str, points: Floats) -> Kind:
    if name == "sheer":
        return Kind.SHEER
    if name.startswith("chine"):
        return Kind.CHINE
    return Kind.TRANSOM if name != "keel" and points[:, Y].any() else Kind.KEEL
