"""The replay, given programs with planted faults."""

import re
from dataclasses import replace

import numpy as np
import pytest

from hullcad.cam import job as jobs
from hullcad.cam.job import planned
from hullcad.cam.output import mill
from hullcad.cam.programs import Posting
from hullcad.cam.proof.verdict import Replay
from hullcad.cam.result import MillResult
from hullcad.core.errors import InputError
from hullcad.core.progress import unwatched
from tests.shapes import box

# The plug is a block of 50 x 10 x 5 mm, from X 7 and Y 7 on, and its top is at Z -1.
BLOCK = {"scale": 0.005, "tool_diameter": 4, "stepover": 1, "margin": 7}


@pytest.fixture
def edited(monkeypatch):
    """Plan the block's job with its text changed on the way to the proof."""
    programs = Posting.programs

    def plan(edit, **settings):
        monkeypatch.setattr(Posting, "programs", lambda self: [replace(p, text=edit(p.text)) for p in programs(self)])
        return planned(box(10, 2, 1, 2), BLOCK | settings, "Block")

    return plan


def at_the_end(lines):
    return lambda text: text.replace("M5\nM2", f"{lines}\nG1 Z10\nM5\nM2")


def test_a_sound_job_passes_and_leaves_the_part(edited):
    job = edited(lambda text: text)
    assert not job.faults
    (milled,) = job.pieces
    assert milled.before.heights.min() == 0
    assert milled.proof.left == pytest.approx(2 - np.sqrt(4 - 0.5**2) + 0.02, abs=0.015)


@pytest.mark.parametrize("shape", ["ball", "flat", "bull"])
def test_a_gouge_between_two_good_points_is_found_with_its_depth_and_line(edited, shape):
    job = edited(at_the_end("G0 X20 Y2\nG1 Z-1.05\nG1 Y22"), tool_shape=shape)
    assert job.proofs[0].gouge == pytest.approx(0.05, abs=0.002)
    line = int(re.match(r"At line (\d+), the tool cuts 0.0\d\d mm into the part", job.faults[0])[1])
    assert job.pieces[0].programs[0].text.split("\n")[line - 1] == "G1 Y22"


def test_a_gouge_by_the_side_of_the_tool_is_found(edited):
    assert edited(at_the_end("G0 X3 Y5.03\nG1 Z-5\nG1 X60")).proofs[0].gouge == pytest.approx(0.03, abs=0.002)


def test_a_rapid_through_stock_is_found_but_not_the_same_one_once_that_is_cut(edited):
    rapid = "G0 X1 Y1\nG0 Z-2\nG0 X60\nG0 Z10"
    job = edited(lambda text: text.replace("(Operation: roughing)", rapid))
    assert job.proofs[0].rapids_in_stock == 2
    assert re.match(r"At line \d+, a rapid move goes through [12]\.\d\d mm of stock", job.faults[0])
    assert not edited(at_the_end(rapid)).faults


@pytest.mark.parametrize(
    ("edit", "settings", "fault"),
    [
        (at_the_end("G0 X1 Y1\nG1 Z-6.5"), {}, "0.500 mm below the floor"),
        (at_the_end("G0 X101"), {"travel_x": 100}, "span 101.0 mm in X, and the machine travels 100 mm"),
        (lambda text: text.replace(" M3", ""), {}, "no feed or spindle"),
        (lambda text: re.sub(r"Z-[\d.]+", "Z1", text), {}, "cuts nothing"),
        (
            lambda text: re.sub(r"Z-[\d.]+", "Z-5", text),
            {"tool_flute_length": 4},
            "stock stands 1.0 mm above the flutes",
        ),
        (lambda text: text, {"tool_reach": 3, "layer": 16}, "the holder goes 3.0 mm into the stock"),
    ],
)
def test_other_faults_are_named(edited, edit, settings, fault):
    assert fault in " ".join(edited(edit, **settings).faults)


def test_a_missed_pass_shows_as_stock_left(edited):
    result = MillResult.of(edited(lambda text: text.split("(Operation: finishing)")[0]))
    assert result.left >= 0.3
    assert "is left on surface that the tool can reach" in result.warnings[0]


def test_what_the_passes_miss_is_touched_from_above(edited, monkeypatch):
    def with_a_gap(self, piece, progress):
        runs = (
            np.split(path, np.flatnonzero(np.diff(np.abs(path[:, 0] - 30) < 0.6)) + 1)
            for path in paths(self, piece, progress)
        )
        return [run for each in runs for run in each if abs(run[0, 0] - 30) >= 0.6]

    paths = jobs.Finishing.paths
    monkeypatch.setattr(jobs.Finishing, "paths", with_a_gap)
    job = edited(lambda text: text)
    assert not job.faults
    assert job.proofs[0].left <= job.setup.scallop + job.setup.tolerance
    assert job.pieces[0].programs[0].text.count("(Operation: finishing)") == 1
    monkeypatch.setattr(jobs, "_MOST_TOUCHES", 0)
    assert edited(lambda text: text).proofs[0].left > 0.2


@pytest.mark.parametrize("changed", [False, True])
def test_a_proof_that_is_carried_on_is_that_of_the_whole(monkeypatch, changed):
    """The gouge and the rapid are in the first text. They count in the second only if that still has them."""
    given = []
    monkeypatch.setattr(jobs, "Replay", lambda *each: given.append(each) or Replay(*each))
    (sound,) = planned(box(10, 2, 1, 2), BLOCK, "").pieces[0].programs
    spoilt = sound.text.replace("(Operation: roughing)", "G0 X20 Y2\nG0 Z-1.05\nG1 Y22 F100\nG1 Z10")
    replay, whole = Replay(*given[0]), [sound if changed else replace(sound, text=spoilt)]
    replay.proof([replace(sound, text=spoilt.split("(Operation: finishing)")[0])], unwatched)
    found, fresh = (each.proof(whole, unwatched) for each in (replay, Replay(*given[0])))
    assert (found.faults, len(found.faults)) == (fresh.faults, 0 if changed else 2)
    assert (found.left, found.bite, found.buried) == pytest.approx((fresh.left, fresh.bite, fresh.buried), abs=2e-4)


def test_a_small_tool_clears_in_levels_what_a_large_one_cannot_enter(monkeypatch):
    """The cavity is 10 mm wide and 20 mm deep, and the first tool is 12 mm wide."""
    settings = {"scale": 0.005, "part": "mould", "side": "whole", "tool_diameter": 3, "tool_flute_length": 5}
    hull, settings = box(10, 2, 1, 4), settings | {"rough_shape": "flat", "rough_diameter": 12}
    job = planned(hull, settings, "")
    assert not job.faults
    assert job.proofs[0].buried <= 3
    assert "roughing cannot enter" not in " ".join(MillResult.of(job).warnings)
    monkeypatch.setattr(jobs.Roughing, "paths", lambda *given: [])
    job = planned(hull, settings, "")
    assert "above the flutes" in job.faults[0]
    job = planned(hull, settings | {"stepover": 2}, "")
    assert "roughing cannot enter" in " ".join(MillResult.of(job).warnings)


def test_a_job_that_fails_is_not_written(tmp_path):
    with pytest.raises(InputError, match=r"fails its proof.*the holder goes"):
        mill(box(), BLOCK | {"tool_reach": 3, "layer": 16}, tmp_path / "a.ngc", name="", sheet=tmp_path / "a.pdf")
    assert not list(tmp_path.iterdir())


def test_an_undercut_is_measured():
    upright = box(10, 2, 1, 2)
    (side,) = upright.strips
    narrowing = side.poles * np.stack([np.ones_like(z := side.poles[..., 2]), 1 - z / 4, np.ones_like(z)], axis=-1)
    settings = {"scale": 0.01, "side": "whole", "part": "mould", "stock": "roughed"}
    job = planned(replace(upright, strips=(replace(side, poles=narrowing),)), settings, "")
    # Each side leans in by 5 mm in 20, and overhangs that much of the bottom and a triangle of both ends.
    assert job.undercut == pytest.approx(2 * (100 * np.hypot(20, 5) + 100 * 5 + 2 * 50), rel=0.02)
    assert (np.abs(job.pieces[0].undercuts[:, 1] - job.stock.size[1] / 2) > 4.9).all()
    assert planned(upright, settings, "").undercut < 1e-3 * job.undercut
