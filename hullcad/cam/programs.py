"""The text of a piece's programs."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from hullcad.cam.moves import Cut
from hullcad.cam.pieces import Piece
from hullcad.cam.posts import POSTS, Notes
from hullcad.cam.setup import Setup
from hullcad.cam.tools import Cutting
from hullcad.core.arrays import Floats
from hullcad.geometry.patch import Z

_ORIGINS = {"corner": "near left corner", "centre": "centre"}


@dataclass(frozen=True)
class Program:
    """`name` tells it from the job's others, and `tool` is the number of the one that it begins with."""

    name: str
    text: str
    tool: int


class _Operation(NamedTuple):
    title: str
    cutting: Cutting
    text: str
    lowest: float


class Posting:
    """A piece's operations, each turned into text once, as it is added."""

    def __init__(self, piece: Piece, setup: Setup, design: str) -> None:
        self._piece, self._setup, self._design = piece, setup, design
        self._post, self._origin = POSTS[setup.post](setup.program_units), piece.origin(setup)
        self._clearance = piece.top + setup.clearance - self._origin[Z]
        self._operations: list[_Operation] = []

    def add(self, title: str, cutting: Cutting, paths: Sequence[Floats]) -> None:
        """`paths` are in the job's axes. With the title of the last operation, they carry that on."""
        if paths:
            cuts = (
                Cut.along(path - self._origin, self._clearance, cutting.feed, cutting.plunge_feed) for path in paths
            )
            text = "\n".join("\n".join(self._post.cut(cut)) for cut in cuts)
            self._operations.append(_Operation(title, cutting, text, min(float(path[:, Z].min()) for path in paths)))

    def programs(self) -> list[Program]:
        """One, or one for each tool where the controller cannot change them."""
        name, roughed = self._piece.name, self._setup.stock == "roughed"
        by_tool = [list(each) for _, each in groupby(self._operations, lambda each: each.cutting)]
        if len(by_tool) > 1 and not self._post.changes_tools:
            first, second = (f"{name}-{title}".lstrip("-") for title in ("roughing", "finishing"))
            return [self._program(first, by_tool[:1], roughed), self._program(second, by_tool[1:], roughed=True)]
        return [self._program(name, by_tool, roughed)] if by_tool else []

    def _program(self, name: str, by_tool: list[list[_Operation]], roughed: bool) -> Program:
        post, setup = self._post, self._setup
        changing = post.changes_tools and len(setup.cuttings) > 1
        lines = [*post.begin(self._notes([*chain(*by_tool)], roughed), setup.margins.step)]
        for operations in by_tool:
            cutting = operations[0].cutting
            lines += post.start_spindle(cutting.spindle_speed, self._clearance, cutting.number if changing else None)
            for title, stretches in groupby(operations, lambda each: each.title):
                lines += [post.comment("Operation", title), *(each.text for each in stretches)]
        return Program(name, "\n".join([*lines, *post.end(), ""]), by_tool[0][0].cutting.number)

    def _notes(self, operations: Sequence[_Operation], roughed: bool) -> Notes:
        piece, setup, lowest = self._piece, self._setup, min(each.lowest for each in operations)
        notes = [("Design", self._design), ("Part", part_text(setup))]
        if piece.name:
            corner = size_text(piece.low + np.array([0, 0, piece.stock.size[Z]]))
            notes.append(("Piece", f"{piece.name}, with its corner at {corner}"))
        notes += [
            ("Stock", f"{size_text(piece.high - piece.low)}, {'ALREADY ROUGHED' if roughed else 'a solid block'}"),
            ("Origin", origin_text(setup)),
            ("Parting plane", f"Z{piece.stock.parting - self._origin[Z]:g}" + " mm" * (setup.program_units != "mm")),
            *(
                (f"Tool {each.number}", f"{each.tool.description}, programmed at its tip")
                for each in dict.fromkeys(each.cutting for each in operations)
            ),
            ("Reach", f"the tip goes {piece.top - lowest:.1f} mm below the top of the stock"),
            ("Holding", "the whole top may be cut, so fix the stock from below"),
        ]
        if lowest < piece.low[Z]:
            notes.append(("Spoil board", f"the tip goes {piece.low[Z] - lowest:.1f} mm BELOW THE STOCK"))
        return notes


def size_text(size: Sequence[float] | Floats) -> str:
    return " x ".join(f"{round(side, 1):g}" for side in size) + " mm"


def origin_text(setup: Setup) -> str:
    plan, face = setup.origin.split("-")
    return f"G54 X0 Y0 Z0 is the {_ORIGINS[plan]} of the {face} of the stock"


def part_text(setup: Setup) -> str:
    shape = "whole hull" if setup.side == "whole" else f"{setup.side} half"
    return f"{setup.part} of the {shape} at scale {setup.scale:g}, bow towards +X"
