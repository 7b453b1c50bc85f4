"""From what a file holds, and the user's choices, to a closed hull in hull axes."""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.core.units import METRE, SQUARE_METRE
from hullcad.exchange.importing.assumptions import CHOICES, Assumption, Certainty, Choices, Correctable, Record
from hullcad.exchange.importing.axes import Outline, end_named, lie_of
from hullcad.exchange.importing.bodies import bare_hull, kept, one_body, skins_of, without_strays
from hullcad.exchange.importing.clipping import clipped, mirrored, without_centre_plane
from hullcad.exchange.importing.closing import Leak, volume_of, without_hollow
from hullcad.exchange.importing.offsets import table_half
from hullcad.exchange.importing.scale import metres_in_unit
from hullcad.exchange.importing.skew import straightening
from hullcad.exchange.importing.source import Source
from hullcad.exchange.importing.stitching import stitched, without_loose_planes
from hullcad.exchange.importing.topology import Edges, part_of, size_of
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.patch import X, Z

_GAP, _ROUNDING = 5e-4, 2e-6  # Of the length.
_USUAL_DRAFT = 0.4  # Of the height.


@dataclass
class Imported:
    """As much as could be made of a file. It is a hull only if there is no `problem`.

    Attributes
    ----------
    mesh
        Closed and facing outward, in metres and hull axes, with x = 0 at the aft end of the waterline.
    points
        A table's own offsets, to port, in the same axes.
    leaks
        The edges of openings under water: shape (edges, 2, 3).
    """

    assumptions: dict[str, Assumption] = field(default_factory=dict)
    repairs: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    mesh: Mesh | None = None
    points: Floats = field(default_factory=lambda: np.empty((0, 3)))
    draft: float = 0.0
    leaks: Floats = field(default_factory=lambda: np.empty((0, 2, 3)))
    problem: InputError | None = None

    @property
    def doubts(self) -> list[Assumption]:
        return [each for each in self.assumptions.values() if each.certainty is Certainty.UNSURE]


class Importer:
    """Interprets one source, and remembers the slow steps from one set of choices to the next."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._sewn: _Sewn | None = None

    def interpret(self, choices: Choices, progress: Progress = unwatched) -> Imported:
        record, result = Record(choices), Imported()
        try:
            self._interpret(record, result, progress)
        except InputError as error:
            result.problem = error
        result.assumptions = {name: record.assumptions[name] for name in CHOICES if name in record.assumptions}
        idle = [name for name in CHOICES if getattr(choices, name) is not None and name not in result.assumptions]
        if not result.problem:
            record.warnings += [f"{name.replace('_', ' ')} has no effect on this file." for name in idle]
        result.repairs = tuple(dict.fromkeys(record.repairs))
        result.warnings = tuple(dict.fromkeys([*self.source.warnings, *record.warnings]))
        return result

    def _interpret(self, record: Record, result: Imported, progress: Progress) -> None:
        if self.source.mesh is None:
            half, points, level = table_half(self.source.sheets, record)
            gap = _ROUNDING * size_of(half)
            skin, to_file = mirrored(half, gap, gap), None
        else:
            skin, gap, to_file = self._placed(self.source.mesh, record, stage(progress, 0, 0.6))
            points, level = result.points, None
        progress(0.6)
        if not len(skin.triangles):
            raise Correctable("Nothing of the hull is left beside its centre plane.", "part", "centre")
        skins = kept(skins_of(skin, record), record)
        base, top = min(each.vertices[:, Z].min() for each in skins), max(each.vertices[:, Z].max() for each in skins)
        result.draft = draft = _draft(record, base, top, level)
        water = base + draft
        if abs(water - top) < gap:  # A lid on the waterline is no part of the hull.
            skins = [part_of(each, each.along(Z).min(0) < top - gap / 100) for each in skins]
        if not all(len(each.triangles) for each in skins):
            raise Correctable("The hull has no depth below that waterline.", "draft")
        body, leaks = one_body(skins, water, gap, record, stage(progress, 0.75, 0.9))
        if not leaks and (not len(body.triangles) or volume_of(body) < 1e-3 * np.ptp(body.bounds, axis=0).prod()):
            raise InputError("Its surfaces enclose nothing. The file may hold the same ones twice, cut differently.")
        sinks = water >= body.vertices[:, Z].max()
        if not leaks and not sinks:
            body = without_hollow(body, water, record)
        origin = np.array([_aft_end(body, water), 0, base])
        result.mesh, result.points = Mesh(body.vertices - origin, body.triangles), points - origin
        if sinks:
            raise Correctable(
                f"At a draft of {METRE.text(draft)} the hull sinks: it is only {METRE.text(top - base)} high. "
                "Check the draft and the unit.",
                "draft",
                "units",
            )
        if leaks:
            result.leaks = np.concatenate([leak.edges for leak in leaks]) - origin
            raise _refusal(leaks, origin, to_file, size_of(body))
        length, beam, height = np.ptp(body.bounds, axis=0)
        if length < 1.2 * max(beam, height):
            sizes = f"{METRE.text(length)} long, {METRE.text(beam)} wide and {METRE.text(height)} high"
            record.warnings.append(f"The hull comes out {sizes}, so the file may have been misread.")

    def _placed(self, mesh: Mesh, record: Record, progress: Progress) -> tuple[Mesh, float, "partial[Floats]"]:
        """Both sides in metres, sewn and upright, the gap that was closed, and the way back to the file's axes."""
        choices, declared = record.choices, self.source.unit
        along = end_named(choices.bow)[0] if choices.bow else None
        self._sewn = self._sewn or _sewn(mesh, stage(progress, 0, 0.6))
        mesh, sewn, turn, warnings = self._sewn
        record.warnings += warnings
        hull, longest = bare_hull(sewn)
        outline = Outline(hull, longest if along is None else along)
        lie = lie_of(outline, record)
        length, lowest = outline.extent[outline.along], (sewn.vertices @ lie.axes[Z]).min()
        unit = metres_in_unit(record, declared, length, (hull.vertices @ lie.axes[Z]).max() - lowest, -lowest)
        reason = "A wider opening under water is a leak."
        gap = record.settle("gap", _GAP * unit * size_of(mesh), Certainty.SURE, reason)
        if choices.gap:
            if gap > 0.02 * unit * length:
                raise Correctable(f"Gaps of more than {METRE.text(0.02 * unit * length)} cannot be closed.", "gap")
            sewn = stitched(mesh, gap / unit, progress) if gap < _GAP * unit * size_of(mesh) else sewn
            sewn = without_loose_planes(stitched(sewn, gap / unit, progress))
        if sewn is not mesh and len(Edges(mesh.triangles).sides(1)) > 1.2 * len(outline.free) + 8:
            record.repairs.append("Faces that did not share their edges were sewn together.")
        progress(0.8)
        shift, rounding = np.array([0, lie.centre, 0]), _ROUNDING * unit * length
        skin = Mesh((sewn.vertices @ lie.axes.T - shift) * unit, sewn.triangles)
        bare = without_centre_plane(skin, rounding, 0.002)
        if bare is not skin:
            record.repairs.append("Faces in the centre plane were left out.")
        if lie.half and len(bare.triangles):
            bare = mirrored(bare, gap, rounding)
        elif bare is not skin:
            bare = stitched(bare, gap, unwatched)
        return bare, gap, partial(_in_file, lie.axes @ turn, shift, unit)


class _Sewn(NamedTuple):
    """The hull's part of a file's mesh, that part `sewn`, and both after the `turn` that squares them with the axes."""

    mesh: Mesh
    sewn: Mesh
    turn: Floats
    warnings: list[str]


def _sewn(mesh: Mesh, progress: Progress) -> _Sewn:
    whole = stitched(mesh, _GAP * size_of(mesh), stage(progress, 0, 0.7))
    sewn, warnings = without_strays(without_loose_planes(whole)), []
    # The gap is a share of the size, so the hull is sewn again by itself.
    if np.ptp(sewn.bounds, axis=0).sum() < 0.99 * np.ptp(whole.bounds, axis=0).sum():
        margin = 0.01 * size_of(sewn)
        inside = (mesh.vertices > sewn.vertices.min(0) - margin) & (mesh.vertices < sewn.vertices.max(0) + margin)
        mesh = part_of(mesh, np.asarray(inside.all(1)[mesh.triangles].all(1)))
        sewn = without_loose_planes(stitched(mesh, _GAP * size_of(mesh), stage(progress, 0.7, 1)))
        warnings.append("Loose planes, or small things far from the hull, were left out.")
    if (turn := straightening(sewn)) is None:
        return _Sewn(mesh, sewn, np.eye(3), warnings)
    angle = np.degrees(np.arccos((np.trace(turn) - 1) / 2))
    warnings.append(
        f"The hull was turned by {angle:.2g}\N{DEGREE SIGN} to square its centre plane with the file's axes."
    )
    mesh, sewn = (Mesh(each.vertices @ turn.T, each.triangles) for each in (mesh, sewn))
    return _Sewn(mesh, sewn, turn, warnings)


def _in_file(axes: Floats, shift: Floats, unit: float, point: Floats) -> Floats:
    return np.asarray((point / unit + shift) @ axes)


def _draft(record: Record, base: float, top: float, level: float | None) -> float:
    """`level` is a waterline that the file names."""
    if level is not None and base < level <= top:
        return record.settle("draft", level - base, Certainty.DECLARED, "The table's design waterline.")
    if 0.1 < -base / (top - base) < 0.9:
        reason = "Up to the file's zero level, which is often the design waterline."
        return record.settle("draft", float(-base), Certainty.LIKELY, reason)
    guess = float(f"{_USUAL_DRAFT * (top - base):.2g}")
    return record.settle("draft", guess, Certainty.UNSURE, "The file does not say. Measure it from the lowest point.")


def _aft_end(body: Mesh, water: float) -> float:
    heights = body.vertices[:, Z] - water
    crossing = part_of(body, np.ptp((heights < 0)[body.triangles].astype(np.int8), axis=1) > 0)
    if not len(crossing.triangles):
        return float(body.vertices[:, X].min())
    wet = clipped(crossing, crossing.vertices[:, Z] - water).vertices
    return float(wet[wet[:, Z] >= water - 1e-9 * size_of(body), X].min())


def _refusal(leaks: list[Leak], origin: Floats, to_file: "partial[Floats] | None", length: float) -> Correctable:
    worst = max(leaks, key=lambda leak: leak.area)
    x, y, z = worst.place - origin
    side = (
        "on the centre line"
        if abs(y) < 1e-4 * length
        else f"{METRE.text(abs(y))} to {'port' if y > 0 else 'starboard'}"
    )
    text = "The hull leaks below the waterline" + (f" in {len(leaks)} places. The largest is" if leaks[1:] else ":")
    text += (
        f" an opening of {worst.area:.3g} {SQUARE_METRE.symbol}, {METRE.text(x)} forward of the waterline's aft end, "
        f"{side} and {METRE.text(z)} above the lowest point"
    )
    if to_file:
        text += " (in the file: x = {:z.6g}, y = {:z.6g}, z = {:z.6g})".format(*to_file(worst.place))
    if worst.width < 0.005 * length:
        text += f". If it is only a gap between faces, have gaps of up to {2 * worst.width:.2g} m closed."
        return Correctable(text, "gap")
    if np.ptp(worst.edges[..., X]) > 0.1 * length:
        advice = "If that is its deck edge, the draft is too deep; if it is a seam, have wider gaps closed."
        return Correctable(f"{text}. {advice}", "draft", "gap")
    return Correctable(f"{text}. Close it in the program that made the file.")
