"""Command lines that between them write every kind of file, and what is in such a file apart from its date."""

import io
import re
import subprocess
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path

import pytest

from hullcad.cli.main import main
from hullcad.design.loading import Weight
from hullcad.exchange.design_file import load_design, save_design
from hullcad.studies.study_file import load_study, save_study

AWKWARD = "=1+1 \"Sjø\" (a) [*] {$x^$} <b>é</b> & 50% \\P;'q',\nM30\r\n0\nEOF"
"""A name with something for each format to trip over."""

QUICK = (
    "new boat.toml -o out/new.toml",
    *(f"export boat.toml -o out/hull.{end}" for end in ("step", "igs", "stl", "obj", "svg", "dxf", "csv", "3dm")),
    "parts boat.toml -o out/parts.nc --parts frames --stations 3 --scale 0.1 --sheet-length 350 --sheet-width 250",
    "stability boat.toml --heels 0,20 -o out/stability.csv",
    "study study.toml --save out/study.toml",
)
SLOW = (
    *(f"{command} boat.toml -o out/{command}.csv" for command in ("resistance", "seakeeping")),
    "export boat.toml -o out/lines.pdf",
    "export boat.toml -o out/surfaces.igs --format iges-surfaces",
    "export boat.toml -o out/space.dxf --format dxf-3d",
    *(f"parts boat.toml -o out/parts.{end} --scale 0.1" for end in ("dxf", "pdf")),
    *(f"{command} boat.toml -o out/{command}.pdf" for command in ("stability", "resistance", "seakeeping")),
    *(f"sail yacht.toml --winds 5 --angles 60,120 -o out/polar.{end}" for end in ("pol", "csv", "pdf")),
    *(
        f"mill boat.toml -o out/{post}.nc --post {post} --scale 0.02 --stepover 3 --part-stl out/{post}.stl "
        f"--sheet out/{post}.pdf"
        for post in ("linuxcnc", "grbl", "fanuc")
    ),
    "structure boat.toml -o out/structure.pdf --bill out/bill.csv --save out/set.toml --write-catalogue out/stock.toml",
    "study study.toml --processes 1 -o out/best.toml --csv out/history.csv --report out/study.pdf",
)
_STAMPS = re.compile(
    rb"\d{4}-\d\d-\d\dT[\d:.+]+|\d{8}\.\d{6}|\(D:\d+[^)]*\)|\$TD\w+\s+40\s+[\d.]+"
)  # Of STEP, IGES, PDF and DXF.


def write_sources(folder, name):
    weights = (Weight(name, 4000.0, 3.0, 0.0, 0.8),)
    boat = load_design("patrol-boat").renamed(name)
    save_design(replace(boat, loading=replace(boat.loading, weights=weights)), folder / "boat.toml")
    save_design(load_design("yd40").renamed(name), folder / "yacht.toml")
    study = load_study(Path(__file__).parent / "studies" / "fixtures" / "design-study-1.toml")
    save_study(replace(study, name=name, cells={}).changed({"search.generations": 1}), folder / "study.toml")
    (folder / "out").mkdir()


def run(line):
    """In the working folder. Its exit status, and what it says on standard error."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as said:
        return main(line.split()), said.getvalue()


@contextmanager
def files_limited_to(size):
    """The system itself then refuses to write more, as on a full disk."""
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def check_refusals(line, folder):
    """Writes the line's files, and then sees that with too little room for the largest it changes none of them."""
    assert run(line)[0] == 0
    most = max(map(len, contents(folder).values()))
    for path in folder.iterdir():
        path.write_text("old")
    old = contents(folder)
    with files_limited_to(most * 9 // 10):
        status, said = run(line)
    assert status == 2, said
    assert re.search(r"Cannot write out.*File too large", said), said
    assert contents(folder) == old


def undated(path):
    """openNURBS also gives each object of a 3DM file a new identifier."""
    if path.suffix != ".3dm":
        return _STAMPS.sub(b"", path.read_bytes())
    import rhino3dm

    model = rhino3dm.File3dm.Read(str(path))
    return [model.Strings[0], *(each.Geometry.Encode() for each in model.Objects)]


def german_locale(folder):
    """The variables that select it, or None if it cannot be built here."""
    try:
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}
