"""From a hull to proved programs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hullcad.cam.dowels import boring, dowelled
from hullcad.cam.drop_cutter import DropCutter
from hullcad.cam.features import features_of
from hullcad.cam.finishing import Finishing, finishing_samples
from hullcad.cam.part import Stock, part_of, rough_size
from hullcad.cam.pieces import Piece, divided
from hullcad.cam.programs import Posting, Program, size_text
from hullcad.cam.proof.samples import Samples
from hullcad.cam.proof.stock import Columns
from hullcad.cam.proof.verdict import Proof, Replay
from hullcad.cam.roughing import Roughing, roughing_nodes
from hullcad.cam.setup import Setup
from hullcad.cam.tools import Tool
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Z

_MOST_SAMPLES = 200e6
_MOST_TOUCHES = 200
_MOST_GRID_NODES = 15e6
_MOST_LEVEL_NODES = 2e9


@dataclass(frozen=True, eq=False)
class Milled:
    """A piece with its programs. One that needs no cutting has none, and no proof.

    Attributes
    ----------
    before, finished
        The stock as the programs find it, and the part itself as such columns.
    undercuts
        Points of the part that lie under others.
    """

    piece: Piece
    programs: list[Program]
    proof: Proof | None
    before: Columns
    finished: Columns
    undercuts: Floats


@dataclass(frozen=True, eq=False)
class Job:
    """
    Attributes
    ----------
    undercut, too_tight, surface
        Areas of the part in mm²: under other parts of it, open to above but too tight for the tool, and in all.
    loose
        The pieces in which two dowel holes do not fit.
    """

    hull: Hull
    name: str
    setup: Setup
    stock: Stock
    pieces: list[Milled]
    undercut: float
    too_tight: float
    surface: float
    loose: list[str]

    @property
    def proofs(self) -> list[Proof]:
        return [each.proof for each in self.pieces if each.proof]

    @property
    def faults(self) -> list[str]:
        named = [(f"Piece {each.piece.name}: " * bool(each.piece.name), each.proof) for each in self.pieces]
        found = [name + fault for name, proof in named if proof for fault in proof.faults]
        return found if self.proofs else ["The tool finds nothing to cut."]


def setup_for(hull: Hull, settings: Mapping[str, object]) -> Setup:
    """Raises `InputError`."""
    setup = Setup.of(settings, float(np.ptp(hull.bounds[:, X])))
    _refuse_if_endless(rough_size(hull, setup), setup)
    return setup


def planned(hull: Hull, settings: Mapping[str, object], name: str, progress: Progress = unwatched) -> Job:
    """`settings` are any of `SETTINGS` by name, as values or as typed text. Raises `InputError`."""
    setup = setup_for(hull, settings)
    part = part_of(hull, setup, setup.margins.mesh)
    pieces, loose = divided(part.stock, setup), list[str]()
    progress(0.1)
    features = features_of(part.mesh, folded=bool(setup.skin))
    # Too thick to fall through an edge, and too thin to take the foot of a wall for an undercut.
    probe = DropCutter.of(features, Tool(0, 0), 1e-5).between(part.stock.floor, 0)
    if len(pieces) > 1:
        pieces, loose = dowelled(pieces, probe, setup)
    progress(0.15)
    samples, finishing = Samples.of(part, features, probe, setup), Finishing(features, setup)
    roughings = [Roughing(features, setup, each.tool) for each in setup.cuttings if setup.stock == "block"]
    del features
    milled, tight = [], 0
    for number, piece in enumerate(pieces):
        watched = stage(stage(progress, 0.25, 1), number / len(pieces), (number + 1) / len(pieces))
        mine = samples.within(piece, setup)
        milled.append(_milled(piece, name, roughings, finishing, mine, probe, setup, watched))
        tight += int((mine.on_faces & ~mine.undercut & np.isnan(mine.tips[:, Z])).sum())
    undercut, too_tight, surface = samples.area * np.array([samples.undercut.sum(), tight, samples.on_faces.sum()])
    return Job(hull, name, setup, part.stock, milled, float(undercut), float(too_tight), float(surface), loose)


def _milled(
    piece: Piece,
    name: str,
    roughings: list[Roughing],
    finishing: Finishing,
    samples: Samples,
    probe: DropCutter,
    setup: Setup,
    progress: Progress,
) -> Milled:
    """`roughings` are for each tool in turn. The finishing tool clears what the first leaves too deep for it."""
    before = Columns.solid(piece, min(cutting.tool.radius for cutting in setup.cuttings))
    finished = before.with_heights(probe.heights(before.places))
    if setup.stock == "roughed":
        before = before.with_heights(finished.heights + setup.allowance + setup.tolerance)
    posting, replay = Posting(piece, setup, name), Replay(before, samples, setup)
    posting.add("dowel holes", setup.roughing, boring(piece, setup))
    if roughings:
        posting.add("roughing", setup.roughing, roughings[0].paths(piece, stage(progress, 0, 0.06)))
    if len(roughings) > 1:
        rest = replay.stock_after(posting.programs(), stage(progress, 0.06, 0.09))
        posting.add("rest roughing", setup.finishing, roughings[1].paths(piece, stage(progress, 0.09, 0.15), rest))
    posting.add("finishing", setup.finishing, finishing.paths(piece, stage(progress, 0.15, 0.55)))
    programs = posting.programs()
    proof = replay.proof(programs, stage(progress, 0.6, 0.95)) if programs else None
    if proof and 0 < len(proof.missed) <= _MOST_TOUCHES:
        # A pocket that the tool only just fits can lie between the passes.
        posting.add("finishing", setup.finishing, list(proof.missed[:, None]))
        if not (touched := replay.proof(longer := posting.programs(), stage(progress, 0.95, 1))).faults:
            programs, proof = longer, touched
    return Milled(piece, programs, proof, before, finished, samples.points[samples.undercut])


def _refuse_if_endless(size: Floats, setup: Setup) -> None:
    job = f"Milling {size_text(size.round())} of stock with a {setup.finishing.tool.diameter:g} mm tool"
    samples = max(
        finishing_samples(size, setup), size[:Z].prod() / setup.stepover**2 * _MOST_SAMPLES / _MOST_GRID_NODES
    )
    if samples > _MOST_SAMPLES:
        raise InputError(
            f"{job} at stepover = {setup.stepover:g} mm takes about {samples / 1e6:.0f} million cutter locations; the "
            f"limit is {_MOST_SAMPLES / 1e6:.0f} million. Use a wider stepover, a larger tool or a smaller scale."
        )
    nodes, levels = roughing_nodes(size, setup)
    if setup.stock == "block" and (nodes > _MOST_GRID_NODES or nodes * levels > _MOST_LEVEL_NODES):
        raise InputError(
            f"{job} at stepdown = {setup.stepdown:g} mm is too much roughing for one job. "
            "Use a larger tool, a deeper step-down, a smaller scale, or stock that is already roughed."
        )
