"""How near the tool comes to points on the part: the stock that it leaves there, or the depth of a gouge.

The distances are measured to the tool's whole sweep, and share no geometry with the drop-cutter.
"""

import math
from collections.abc import Mapping

import numpy as np

from hullcad.cam.compiled import compiled
from hullcad.cam.proof.reading import Moves
from hullcad.cam.tools import Tool
from hullcad.core.arrays import Floats, Indices
from hullcad.core.progress import Progress
from hullcad.geometry.patch import Z

_MOVES_AT_ONCE = 5000
_ACCURACY = 2e-4


def clearances(
    points: Floats, moves: Moves, start: int, tools: Mapping[int, Tool], most: float, progress: Progress
) -> tuple[Floats, Indices]:
    """For each point, its least distance from the tool from move `start` on, up to `most`; and the move that it is."""
    gaps, when = np.full(len(points), float(most)), np.zeros(len(points), np.intp)
    if not len(points):
        return gaps, when
    shapes = np.zeros((max(tools) + 1, 2))
    for number, tool in tools.items():
        shapes[number] = tool.flat, tool.corner
    low = points.min(0) * [1, 1, 0]
    cell = max(min(tool.radius for tool in tools.values()) * 0.7, math.sqrt(np.ptp(points[:, :Z], axis=0).prod() / 4e6))
    columns, rows = ((points - low)[:, :Z] / cell).astype(np.intp).T
    width, keys = int(columns.max()) + 1, rows * (columns.max() + 1) + columns
    order = np.lexsort((-points[:, Z], keys))
    starts = np.searchsorted(keys[order], np.arange(width * (rows.max() + 1) + 1))
    sorted_points, tips = points[order] - low, moves.points - low
    # The last moves come nearest, and then the earlier ones need hardly be looked at.
    for last in range(len(tips), max(start, 1), -_MOVES_AT_ONCE):
        progress((len(tips) - last) / (len(tips) - start))
        first = max(last - _MOVES_AT_ONCE, start, 1)
        _approach(sorted_points, starts, width, cell, tips, moves.tools, shapes, float(most), first, last, gaps, when)
    back = np.argsort(order)
    return gaps[back], when[back]


@compiled
def _approach(
    points: Floats,
    starts: Indices,
    width: int,
    cell: float,
    tips: Floats,
    tools: Indices,
    shapes: Floats,
    most: float,
    first: int,
    last: int,
    gaps: Floats,
    when: Indices,
) -> None:
    for move in range(last - 1, first - 1, -1):
        flat, corner = shapes[tools[move], 0], shapes[tools[move], 1]
        dx, dy, dz = (
            tips[move, 0] - tips[move - 1, 0],
            tips[move, 1] - tips[move - 1, 1],
            tips[move, 2] - tips[move - 1, 2],
        )
        count = 1 if dz == 0 and dx * dy == 0 else int(math.sqrt(dx * dx + dy * dy) / (4 * (flat + corner))) + 1
        dx, dy, dz, wide = dx / count, dy / count, dz / count, flat + corner + most
        scale = 1 / max(dx * dx + dy * dy, 1e-30)
        for part in range(count):
            x, y, z = tips[move - 1, 0] + part * dx, tips[move - 1, 1] + part * dy, tips[move - 1, 2] + part * dz
            lowest = z + min(dz, 0.0)
            left, right = int((x + min(dx, 0.0) - wide) / cell), math.floor((x + max(dx, 0.0) + wide) / cell)
            near, far = int((y + min(dy, 0.0) - wide) / cell), math.floor((y + max(dy, 0.0) + wide) / cell)
            for row in range(max(near, 0), min(far + 1, (len(starts) - 1) // width)):
                for index in range(row * width + max(left, 0), row * width + min(right + 1, width)):
                    for at in range(starts[index], starts[index + 1]):
                        if points[at, 2] < lowest - most:
                            break
                        from_x, from_y = x - points[at, 0], y - points[at, 1]
                        share = min(max(-(from_x * dx + from_y * dy) * scale, 0.0), 1.0)
                        out = math.sqrt((from_x + share * dx) ** 2 + (from_y + share * dy) ** 2) - flat
                        gap = _from_disc(out, lowest + corner - points[at, 2]) - corner
                        if gap < gaps[at] - _ACCURACY and dz:
                            above = z + corner - points[at, 2]
                            gap = _nearest(from_x, from_y, above, dx, dy, dz, flat, gaps[at] + corner) - corner
                        if gap < gaps[at] - _ACCURACY:
                            gaps[at], when[at] = gap, move


@compiled
def _from_disc(out: float, below: float) -> float:
    """The signed distance from the cylinder that stands on the tool's flat, for a point that far out and below."""
    return math.sqrt(out * out + below * below) if out > 0 and below > 0 else max(out, below)


@compiled
def _nearest(x: float, y: float, above: float, dx: float, dy: float, dz: float, flat: float, known: float) -> float:
    """The least such distance along a move, unless it is over `known`. It is convex, so its slope bounds it."""
    low, high, best = 0.0, 1.0, math.inf
    for _ in range(30):
        share = (low + high) / 2
        at_x, at_y, below = x + share * dx, y + share * dy, above + share * dz
        radius = math.sqrt(at_x * at_x + at_y * at_y)
        out, outward = radius - flat, (at_x * dx + at_y * dy) / max(radius, 1e-30)
        distance = _from_disc(out, below)
        slope = outward if out > below else dz
        if out > 0 and below > 0:
            slope = (out * outward + below * dz) / distance
        best = min(best, distance)
        if distance - abs(slope) * (high - low) / 2 > min(best, known) - _ACCURACY:
            break
        low, high = (low, share) if slope > 0 else (share, high)
    return best
