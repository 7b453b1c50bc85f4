"""The table of offsets: a column for each station, and a row for each line."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.exchange.csv_file import csv_file
from hullcad.exchange.drawing.linework import SAME_POINT, Kind, Linework, closed, linework
from hullcad.exchange.labels import one_line
from hullcad.exchange.lengths import UNITS, decimal_length, feet_inches_eighths
from hullcad.exchange.options import Options
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.polylines import crossings, stretches

_TOLERANCE = 1e-8  # Of the hull's length. A line that meets a section at a slant magnifies it.


@dataclass(frozen=True)
class Row:
    """`level` is where the line's plane lies. A line can meet a station at several `values`, or at none."""

    label: str
    level: float | None
    values: list[list[float]]


def offsets_file(hull: Hull, name: str, unit: str, options: Options) -> bytes:
    """`unit` is "m", "mm", or "ft" for feet, inches and eighths."""
    lines = linework(hull, options, _TOLERANCE * hull.length)
    stations = lines.plan.sections
    written = feet_inches_eighths if unit == "ft" else partial(decimal_length, unit=unit, size=hull.length)
    rows = [
        [f"Table of offsets, {one_line(name, 200)}"],
        [f"In {'feet, inches and eighths' if unit == 'ft' else UNITS[unit].lower()}, to the hull's surface"],
        ["A blank cell: the line does not meet that station"],
        [],
        ["Station", "", *(each.label for each in stations)],
        ["Forward of AP", "", *(written(each.level) for each in stations)],
    ]
    for heading, block in _blocks(lines, {each.label: each.level for each in stations}):
        rows += [[], heading]
        for row in block:
            level = "" if row.level is None else written(row.level)
            for number, values in enumerate(zip_longest(*row.values), 1):
                label = row.label + (f" ({number})" if number > 1 else "")
                rows.append([label, level, *("" if value is None else written(value) for value in values)])
    rows += [[], ["Planes of the diagonals", "Height at CL", "Degrees below level"]]
    for each, ends in zip(lines.plan.diagonals, lines.plan.diagonal_traces, strict=True):
        angle = math.degrees(math.atan2(-each.planes.second[Z], each.planes.second[Y]))
        rows.append([f"Plane {each.label}", written(ends[0, 1]), f"{round(angle, 2):g}"])
    return csv_file(rows)


def _blocks(lines: Linework, stations: dict[str, float]) -> Iterator[tuple[list[str], list[Row]]]:
    plan, reach = lines.plan, SAME_POINT * lines.hull.length
    sides = [[each for each in lines.cuts if each.kind is Kind.SECTION and each.label == label] for label in stations]
    # A station on a plumb stem or stern has that edge for its section.
    for pieces, x in zip(sides, stations.values(), strict=True):
        for edge in (edge for edge in lines.edges if edge.kind is Kind.KEEL):
            pieces += [replace(edge, points=run) for run in stretches(edge.points, reach - abs(edge.points[:, X] - x))]
    whole = [[closed(lines, each) for each in pieces] for pieces in sides]

    def met(normal: Sequence[float], level: float) -> list[Floats]:
        """A level plane does not cross the level lines that close a section, even where it holds one."""
        return [
            np.concatenate(
                [np.empty((0, 3)), *(crossings(each.points, each.points @ normal - level, reach) for each in pieces)]
            )
            for pieces in (whole if normal[Y] else sides)
        ]

    def row(label: str, level: float | None, values: list[Floats]) -> Row:
        return Row(label, level, [_distinct(each, 10 * reach) for each in values])

    inside = np.clip(list(stations.values()), *(lines.hull.bounds[:, X] + [2 * reach, -2 * reach]))
    edges: dict[str, list[Floats]] = {}
    for edge in sorted(lines.edges, key=lambda edge: -edge.points[:, Z].mean()):
        if np.ptp(edge.points[:, X]) > reach:  # A plumb stem or transom has no one height.
            edges[edge.label] = [crossings(edge.points, edge.points[:, X] - x, reach) for x in inside]
    order = sorted(edges, key=lambda label: ("Sheer", "Chine", "Stem", "Stern", "Keel").index(label.split()[0]))

    breadths = [
        row(label, None, [points[:, Y] for points in edges[label]])
        for label in order
        if any((points[:, Y] > reach).any() for points in edges[label])
    ]
    for each in reversed(plan.waterlines):
        breadths.append(row(each.label, each.level, [at[:, Y] for at in met(each.planes.normal, each.level)]))
    yield ["Half-breadths from CL", "Height"], breadths

    heights = [row(label, None, [points[:, Z] for points in edges[label]]) for label in order]
    for each in reversed(plan.buttocks):
        heights.append(row(each.label, each.level, [at[:, Z] for at in met(each.planes.normal, each.level)]))
    yield ["Heights above base", "Half-breadth"], heights

    diagonals = [
        row(
            f"Diagonal {each.label}",
            None,
            [np.hypot(*(at[:, 1:] - ends[0]).T) for at in met(each.planes.normal, each.level)],
        )
        for each, ends in zip(plan.diagonals, plan.diagonal_traces, strict=True)
    ]
    yield ["Along the diagonals from CL"], diagonals


def _distinct(values: Floats, gap: float) -> list[float]:
    values = np.sort(values)
    return [float(value) for value in values[np.diff(values, prepend=-np.inf) > gap]]
