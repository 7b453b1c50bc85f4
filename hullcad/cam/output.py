"""A job's files: all of them or none, and none unless it has passed its proof."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hullcad.cam.job import Job, planned, setup_for
from hullcad.cam.part import part_of, refuse_if_too_fine
from hullcad.cam.result import MillResult
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.exchange.files import check_writable, replacing_together
from hullcad.exchange.stl import stl_file
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.solids import cuboid, mesh_of, solid_of

_STL_TOLERANCE = 0.008  # mm; the rest of the promised 0.01 is for the format's single precision
_SHORTEST_EDGE = 5e-4  # mm; in that precision, the ends of a shorter one could fall together
_FAULTS_NAMED = 3


class Destination(NamedTuple):
    """The files as the user names them. Those of a job with several programs get a word added."""

    program: Path
    part_stl: Path | None = None
    sheet: Path | None = None

    def check(self, hull: Hull, settings: Mapping[str, object]) -> None:
        """Before the work, and not after it. Raises `InputError`."""
        check_writable([each for each in self if each])
        if self.part_stl:
            refuse_if_too_fine(hull, setup_for(hull, settings), _STL_TOLERANCE)

    def programs(self, job: Job) -> dict[str, Path]:
        return {each.name: _named(self.program, each.name) for piece in job.pieces for each in piece.programs}

    def stls(self, job: Job) -> list[Path]:
        return [_named(self.part_stl, each.piece.name) for each in job.pieces] if self.part_stl else []

    def paths(self, job: Job) -> list[Path]:
        return [*self.programs(job).values(), *self.stls(job), *filter(None, [self.sheet])]


def mill(
    hull: Hull,
    settings: Mapping[str, object],
    path: Path,
    *,
    name: str,
    part_stl: Path | None = None,
    sheet: Path | None = None,
    progress: Progress = unwatched,
) -> MillResult:
    """Plan, prove and write. Raises `InputError`."""
    destination = Destination(path, part_stl, sheet)
    destination.check(hull, settings)
    job = planned(hull, settings, name, stage(progress, 0, 0.9))
    write_job(job, destination, stage(progress, 0.9, 1))
    return replace(
        MillResult.of(job), files=tuple(destination.paths(job)), part_stl=next(iter(destination.stls(job)), None)
    )


def write_job(job: Job, destination: Destination, progress: Progress = unwatched) -> None:
    """Raises `InputError`."""
    if faults := job.faults:
        more = [f"There are {len(faults) - _FAULTS_NAMED} more faults."] * (len(faults) > _FAULTS_NAMED)
        raise InputError(" ".join(["The job fails its proof, so nothing is written.", *faults[:_FAULTS_NAMED], *more]))
    with replacing_together(destination.paths(job)) as scratches:
        waiting = iter(scratches)
        for program in (each for piece in job.pieces for each in piece.programs):
            progress(0)
            next(waiting).write_text(program.text, "ascii", newline="\n")
        for mesh in _as_they_lie(job) if destination.part_stl else ():
            progress(0.5)
            next(waiting).write_bytes(stl_file(mesh, job.name))
        if destination.sheet:
            # Only here, because matplotlib takes a while to load.
            from hullcad.cam.setup_sheet import setup_chapters
            from hullcad.exchange.reports.document import report_pdf

            chapters = setup_chapters(job, {name: path.name for name, path in destination.programs(job).items()})
            next(waiting).write_bytes(report_pdf(job.name, chapters, stage(progress, 0.7, 1))[0])
        progress(1)


def _as_they_lie(job: Job) -> list[Mesh]:
    """The part, or each piece's share of it, in the coordinates of its programs."""
    whole = solid_of(part_of(job.hull, job.setup, _STL_TOLERANCE, job.stock).mesh)
    shares = (whole ^ cuboid(each.piece.low, each.piece.high) if each.piece.name else whole for each in job.pieces)
    meshes = (mesh_of(each.simplify(_SHORTEST_EDGE)) for each in shares)
    origins = (each.piece.origin(job.setup) for each in job.pieces)
    return [Mesh(mesh.vertices - origin, mesh.triangles) for mesh, origin in zip(meshes, origins, strict=True)]


def _named(path: Path, name: str) -> Path:
    return path.with_stem(f"{path.stem}-{name}") if name else path
