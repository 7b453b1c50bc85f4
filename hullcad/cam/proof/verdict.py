"""The proof of one piece's programs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullcad.cam.pieces import Piece
from hullcad.cam.programs import Program
from hullcad.cam.proof.reading import Moves, read_moves
from hullcad.cam.proof.samples import Samples
from hullcad.cam.proof.stock import BITE, HOLDER, MIDDLE, SHANK, Columns
from hullcad.cam.proof.surface import clearances
from hullcad.cam.setup import Setup
from hullcad.cam.tools import Tool
from hullcad.core.arrays import Floats, Indices
from hullcad.core.progress import Progress, stage
from hullcad.geometry.patch import Z

_GOUGE = 0.002
"""A deeper one fails. The toolpaths keep further than this from the mesh, so any gouge at all is a fault."""


@dataclass(frozen=True, eq=False)
class Proof:
    """Lengths are in millimetres, and the `moves` in the job's axes.

    Attributes
    ----------
    left
        The most stock on surface that the finishing tool can reach, along the normal.
    missed
        Where the tip would have to go to take what is over the scallop and the tolerance.
    bite
        The most that one move takes off the top of the stock.
    buried
        The same under the middle half of the finishing tool, on a move that is not straight down.
    faults
        Why the programs must not be run, if they must not.
    """

    moves: Moves
    gouge: float
    left: float
    missed: Floats
    bite: float
    buried: float
    rapids_in_stock: int
    span: Floats
    minutes: dict[int, float]
    faults: tuple[str, ...]


def tools_of(setup: Setup) -> dict[int, Tool]:
    return {cutting.number: cutting.tool for cutting in setup.cuttings}


class Replay:
    """A piece's programs, run on the stock `before`. As they grow longer, only their new moves are made."""

    def __init__(self, before: Columns, samples: Samples, setup: Setup) -> None:
        self._before, self._samples, self._setup = before, samples, setup
        self._most = max(setup.finishing.tool.radius / 3, 2 * (setup.scallop + setup.tolerance))
        self._rewind()

    def _rewind(self) -> None:
        self._stock, count = self._before.with_heights(self._before.heights), len(self._samples.points)
        self._made, self._found, self._measured = np.empty((0, 4)), np.empty((0, 4)), 0
        self._gaps, self._when = np.full(count, self._most), np.zeros(count, np.intp)

    def stock_after(self, programs: Sequence[Program], progress: Progress) -> Columns:
        """Until it is given more."""
        self._cut(programs, progress)
        return self._stock

    def proof(self, programs: Sequence[Program], progress: Progress) -> Proof:
        moves, points = self._cut(programs, stage(progress, 0, 0.5)), self._samples.points
        gaps, when = clearances(
            points, moves, self._measured, tools_of(self._setup), self._most, stage(progress, 0.5, 1)
        )
        self._when, self._gaps = np.where(gaps < self._gaps, when, self._when), np.minimum(gaps, self._gaps)
        self._measured, idle = len(moves.points), np.array_equal(self._before.heights, self._stock.heights)
        return _judged(moves, self._found, self._gaps, self._when, idle, self._stock.piece, self._samples, self._setup)

    def _cut(self, programs: Sequence[Program], progress: Progress) -> Moves:
        """The whole text is read each time, so that what is proved is what is written."""
        moves = read_moves(programs, self._stock.piece.origin(self._setup))
        wanted = np.c_[moves.points, moves.tools]
        if not np.array_equal(wanted[: len(self._made)], self._made):
            self._rewind()
        new = slice(len(self._made), None)
        found = self._stock.cut(moves, tools_of(self._setup), self._setup.tolerance, new, progress)
        self._made, self._found = wanted, np.r_[self._found, found]
        return moves


def _judged(
    moves: Moves, found: Floats, gaps: Floats, when: Indices, idle: bool, piece: Piece, samples: Samples, setup: Setup
) -> Proof:
    """From what `Columns.cut` and `clearances` give."""
    gouge, span, faults = max(0.0, -float(gaps.min(initial=0))), np.ptp(moves.points, axis=0), []

    def fault(amounts: Floats, least: float, text: str) -> None:
        if len(amounts) and amounts.max() > least:
            faults.append(f"At line {moves.lines[amounts.argmax()]}, {text.format(amounts.max())}.")

    rapids = np.isinf(moves.feeds) & (found[:, BITE] > 0)
    too_low = np.maximum(piece.floor(setup.finishing.tool, 0) - moves.points[:, Z], 0)
    into_base = too_low * _off_holes(moves, piece, setup)
    if gouge > _GOUGE:
        faults.append(f"At line {moves.lines[when[gaps.argmin()]]}, the tool cuts {gouge:.3f} mm into the part.")
    fault(into_base, 2 * _GOUGE, "the tool goes {:.3f} mm below the floor of the job")
    fault(found[:, BITE] * rapids, 0, "a rapid move goes through {:.2f} mm of stock")
    fault(found[:, BITE] * ~(moves.feeds > 0), 0, "the tool meets {:.2f} mm of stock with no feed or spindle")
    fault(found[:, SHANK], 0, "stock stands {:.1f} mm above the flutes. Use longer flutes, or a smaller step-down")
    fault(found[:, HOLDER], 0, "the holder goes {:.1f} mm into the stock. Use a longer reach, or thinner layers")
    for axis, needed, travel in zip("XYZ", span, setup.travel, strict=True):
        if needed > travel + _GOUGE:
            faults.append(f"The moves span {needed:.1f} mm in {axis}, and the machine travels {travel:g} mm.")
    if idle:
        faults.append("It cuts nothing.")
    minutes, reachable = moves.minutes(setup.top_feed), ~np.isnan(samples.tips[:, Z])
    across = np.diff(moves.points[:, :Z], axis=0, prepend=moves.points[:1, :Z]).any(1)
    return Proof(
        moves,
        gouge=max(gouge, float(into_base.max(initial=0).round(2))),
        left=float(gaps[reachable].max(initial=0)),
        missed=samples.tips[reachable & (gaps > setup.scallop + setup.tolerance)],
        bite=float(found[:, BITE].max(initial=0)),
        buried=float(found[across & (moves.tools == setup.finishing.number), MIDDLE].max(initial=0)),
        rapids_in_stock=int(rapids.sum()),
        span=span,
        minutes={number: float(minutes[moves.tools == number].sum()) for number in tools_of(setup)},
        faults=tuple(faults),
    )


def _off_holes(moves: Moves, piece: Piece, setup: Setup) -> Floats:
    """1 for each move that is held to the finishing tool's floor: a hole, or a larger tool in a layer, goes deeper."""
    coarse = setup.roughing
    deeper = np.full(len(moves.points), piece.stock.floor < piece.low[Z])
    for hole in piece.holes:
        deeper |= np.linalg.norm(moves.points[:, :Z] - hole, axis=1) < (setup.dowel - coarse.tool.diameter) / 2 + 0.01
    deeper &= (moves.tools == coarse.number) & (moves.points[:, Z] > piece.through(coarse.tool) - 0.01)
    return (~deeper).astype(float)
