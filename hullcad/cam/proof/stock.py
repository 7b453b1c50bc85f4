"""The stock as upright columns, and what a tool does to them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from hullcad.cam.compiled import compiled
from hullcad.cam.contact import on_edge, on_point
from hullcad.cam.pieces import Piece
from hullcad.cam.proof.reading import Moves
from hullcad.cam.tools import Tool
from hullcad.core.arrays import Floats, Indices
from hullcad.core.progress import Progress, unwatched
from hullcad.geometry.patch import Z

BITE, MIDDLE, SHANK, HOLDER = range(4)
_INSIDE_EDGE = 0.92  # Of the radius.
_MOST_COLUMNS = 8e6
_MOVES_AT_ONCE = 5000


@dataclass(frozen=True, eq=False)
class Columns:
    """`heights` is indexed [y, x]. The first column stands half a `cell` from the piece's corner."""

    piece: Piece
    cell: float
    heights: Floats

    @classmethod
    def solid(cls, piece: Piece, radius: float) -> "Columns":
        """Fine enough for a tool of that radius."""
        size = (piece.high - piece.low)[:Z]
        cell = max(radius / 4, math.sqrt(size.prod() / _MOST_COLUMNS))
        return cls(piece, cell, np.full(np.maximum((size[::-1] / cell).round().astype(int), 1), piece.top))

    @property
    def places(self) -> Floats:
        return np.asarray((np.indices(self.heights.shape[::-1]).T + 0.5) * self.cell + self.piece.low[:Z])

    def with_heights(self, heights: Floats) -> "Columns":
        return replace(self, heights=np.clip(heights, self.piece.low[Z], self.piece.top))

    def cut(
        self,
        moves: Moves,
        tools: Mapping[int, Tool],
        slack: float,
        span: slice = slice(None),
        progress: Progress = unwatched,
    ) -> Floats:
        """Make those moves. A skin on a wall within `slack` of the tool's outer edge is no bite, however tall it is.

        For each move: its deepest bite, the same under the middle half of the tool, and how far stock stood above the
        flutes and into the holder.
        """
        shapes = np.zeros((max(tools) + 1, 5))
        for number, tool in tools.items():
            shapes[number] = tool.flat, tool.corner, tool.flute_length, tool.reach, tool.holder / 2
        start, stop, _ = span.indices(len(moves.points))
        found, points = np.zeros((len(moves.points), 4)), moves.points - [*(self.piece.low[:Z] + self.cell / 2), 0]
        limits = float(self.piece.low[Z]), self.piece.top
        for first in range(max(start, 1), stop, _MOVES_AT_ONCE):
            progress((first - start) / (stop - start))
            last = min(first + _MOVES_AT_ONCE, stop)
            _cut(self.heights, self.cell, *limits, points, moves.tools, shapes, slack, first, last, found)
        return found[span]


@compiled
def _cut(
    heights: Floats,
    cell: float,
    bottom: float,
    top: float,
    points: Floats,
    tools: Indices,
    shapes: Floats,
    slack: float,
    first: int,
    last: int,
    found: Floats,
) -> None:
    for move in range(first, last):
        tool = tools[move]
        flat, corner, flutes, reach, holder = (
            shapes[tool, 0],
            shapes[tool, 1],
            shapes[tool, 2],
            shapes[tool, 3],
            shapes[tool, 4],
        )
        dx, dy, dz = (
            points[move, 0] - points[move - 1, 0],
            points[move, 1] - points[move - 1, 1],
            points[move, 2] - points[move - 1, 2],
        )
        # A long slanting move would have a large box, and a ramp cuts less than its depth at any one time.
        count = 1 if dz == 0 and dx * dy == 0 else int(math.sqrt(dx * dx + dy * dy) / (2 * (flat + corner))) + 1
        dx, dy, dz = dx / count, dy / count, dz / count
        scale = 1 / max(dx * dx + dy * dy, 1e-30)
        for part in range(count):
            x, y, z = points[move - 1, 0] + part * dx, points[move - 1, 1] + part * dy, points[move - 1, 2] + part * dz
            lowest = z + min(dz, 0.0)
            if lowest >= top:
                continue
            wide = holder if lowest + reach < top else flat + corner
            left, right = math.ceil((x + min(dx, 0.0) - wide) / cell), math.floor((x + max(dx, 0.0) + wide) / cell)
            near, far = math.ceil((y + min(dy, 0.0) - wide) / cell), math.floor((y + max(dy, 0.0) + wide) / cell)
            for row in range(max(near, 0), min(far + 1, heights.shape[0])):
                for column in range(max(left, 0), min(right + 1, heights.shape[1])):
                    height = heights[row, column]
                    if height <= max(lowest, bottom):
                        continue
                    from_x, from_y = x - column * cell, y - row * cell
                    share = min(max(-(from_x * dx + from_y * dy) * scale, 0.0), 1.0)
                    away = (from_x + share * dx) ** 2 + (from_y + share * dy) ** 2
                    if away < (flat + corner) ** 2:
                        # It cuts no deeper than it would if the whole move were at its lowest.
                        if height <= lowest + corner - on_point(math.sqrt(away), 0.0, flat, corner):
                            continue
                        cut = max(corner - on_edge(from_x, from_y, -z, dx, dy, -dz, flat, corner), bottom)
                        if cut < height:
                            heights[row, column] = cut
                            if 4 * away < (flat + corner) ** 2:
                                found[move, MIDDLE] = max(found[move, MIDDLE], height - cut)
                            if away < max(_INSIDE_EDGE * (flat + corner) - slack, 0.0) ** 2:
                                found[move, BITE] = max(found[move, BITE], height - cut)
                                found[move, SHANK] = max(found[move, SHANK], height - lowest - flutes)
                    elif away < holder**2:
                        found[move, HOLDER] = max(found[move, HOLDER], height - lowest - reach)
