"""Split jobs, and their set-up sheet."""

import numpy as np
import pypdfium2
import pytest

from hullcad.cam.job import planned
from hullcad.cam.output import Destination, mill, write_job
from hullcad.model.playback import Playback
from tests.cam.controllers import check_dialect, moves_of
from tests.cam.replay import stl_triangles

WHOLE = {"scale": 0.015, "side": "whole", "tool_diameter": 3, "stepover": 1.5, "stepdown": 3}
SPLIT = WHOLE | {"tool_reach": 16, "tool_flute_length": 10, "travel_x": 120}


@pytest.fixture(scope="module", params=["plug", "mould"])
def split(request, yd40, tmp_path_factory):
    folder, job = tmp_path_factory.mktemp("split"), planned(yd40.hull, SPLIT | {"part": request.param}, "YD-40")
    write_job(job, Destination(folder / "a.ngc", folder / "a.stl", folder / "a.pdf"))
    return job, folder


def as_cut(milled, job):
    return (
        Playback(milled, job.setup).stock_after(len(milled.proof.moves.points), bool) if milled.proof else milled.before
    )


def stock_left(job):
    """The volume of all pieces once they are cut."""
    stocks = [as_cut(each, job) for each in job.pieces]
    return sum(
        (each.heights - each.piece.low[2]).mean() * np.prod((each.piece.high - each.piece.low)[:2]) for each in stocks
    )


def test_the_pieces_add_up_to_the_part(split, yd40, tmp_path):
    job, folder = split
    assert {each.piece.place for each in job.pieces} >= {(1, 1, 1), (2, 1, 3)}
    whole = planned(yd40.hull, WHOLE | {"part": job.setup.part}, "")
    write_job(whole, Destination(tmp_path / "one.ngc", tmp_path / "one.stl"))
    volumes = [np.linalg.det(stl_triangles(path)).sum() / 6 for path in folder.glob("*.stl")]
    assert len(volumes) == len(job.pieces)
    assert sum(volumes) == pytest.approx(np.linalg.det(stl_triangles(tmp_path / "one.stl")).sum() / 6, rel=1e-5)
    undowelled = planned(yd40.hull, SPLIT | {"part": job.setup.part, "dowel": 0}, "")
    assert stock_left(undowelled) == pytest.approx(stock_left(whole), rel=0.01)
    assert max(proof.left for proof in job.proofs) <= job.setup.scallop + 0.03


def test_each_program_keeps_within_the_travel_and_the_reach(split):
    job, folder = split
    for each in job.pieces:
        check_dialect("linuxcnc", path := folder / f"a-{each.piece.name}.ngc")
        tips = moves_of(path.read_text()).ends.reshape(-1, 3)
        assert np.ptp(tips[:, 0]) <= 120
        assert tips[:, 2].min() > -16


def test_the_holes_go_right_through_and_meet_those_below(split):
    job, _ = split
    by_place = {each.piece.place: each for each in job.pieces}
    for (i, j, k), each in by_place.items():
        assert len(each.piece.holes) >= 2 or each.piece.name in job.loose
        stock = as_cut(each, job)
        for hole in each.piece.holes:
            away = np.linalg.norm(stock.places - hole, axis=-1)
            assert (stock.heights[away < 2.2] == each.piece.low[2]).all()
            assert (stock.heights[(away > 2.3) & (away < 3)] > each.piece.low[2]).all()
            assert k == 1 or hole.tolist() in by_place[i, j, k - 1].piece.holes.tolist()


def test_the_sheet_gives_stock_origin_tools_files_and_times(split):
    job, folder = split
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument((folder / "a.pdf").read_bytes())]
    assert len(pages) == 1 + len(job.pieces)
    for words in (f"{job.stock.size[0]:g} x", "near left corner of the top", "ball end, 3 mm", " min"):
        assert words in pages[0]
    assert "a-x1y1z1.ngc" in pages[1]
    assert "Dowel hole, 4.5 mm" in pages[1]


@pytest.mark.parametrize("post", ["linuxcnc", "grbl", "fanuc"])
def test_tools_are_changed_as_each_controller_wants(yd40, tmp_path, post):
    settings = {"scale": 0.008, "tool_diameter": 3, "stepover": 2, "rough_shape": "flat", "post": post}
    result = mill(yd40.hull, settings, tmp_path / "a.nc", name="")
    assert ("Z0 must be set again" in " ".join(result.warnings)) == (post == "grbl")
    paths = sorted(tmp_path.iterdir())
    assert [path.name for path in paths] == (["a-finishing.nc", "a-roughing.nc"] if post == "grbl" else ["a.nc"])
    for path in paths:
        check_dialect(post, path)
        assert ("ALREADY ROUGHED" in path.read_text()) == ("finishing" in path.name)
    steps = [word for word in paths[0].read_text().split() if word in ("M3", "M5", "M6", "T1", "T2", "H1", "H2")]
    expected = {
        "grbl": "M3 M5",
        "linuxcnc": "M5 T2 M6 H2 M3 M5 T1 M6 H1 M3 M5",
        "fanuc": "M5 T2 M6 M3 H2 M5 T1 M6 M3 H1 M5",
    }
    assert " ".join(steps) == expected[post]
