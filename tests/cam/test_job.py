import pickle
import re

import numpy as np
import pytest

from hullcad.cam.job import planned
from hullcad.cam.output import mill
from hullcad.cam.settings import SETTINGS
from hullcad.core.errors import Cancelled, InputError
from tests.cam.controllers import check_dialect, moves_of
from tests.cam.replay import ExactPart, Program, stl_triangles
from tests.checkers import rs274
from tests.shapes import box

SMALL = {"scale": 0.005, "tool_diameter": 4, "stepover": 2}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "part.ngc"


@pytest.mark.parametrize("part", ["plug", "mould"])
def test_the_yd40_at_1_to_20_is_clear_of_the_hull_and_linuxcnc_reads_the_same_moves(yd40, path, part):
    result = mill(yd40.hull, {"part": part, "scale": 0.05, "tool_diameter": 6, "stepover": 4}, path, name="YD-40")
    program = Program(path.read_text())
    assert program.stock.tolist() == list(result.stock)
    assert "times its diameter" in result.warnings[0]
    assert (
        ExactPart(yd40.hull, 0.05, program, spacing=0.35).clearances(program.along(0.5, program.finishing)).min() >= 0
    )

    done = rs274(path, path.parent)
    assert done.returncode == 0, done.stderr
    moves = re.findall(r"STRAIGHT_(?:FEED|TRAVERSE)\((\S+), (\S+), (\S+),", done.stdout)
    assert np.array_equal(np.array(moves, float)[1:], program.tips)
    actions = re.findall(r"START_SPINDLE_CLOCKWISE|DWELL|STRAIGHT_FEED|STOP_SPINDLE_TURNING|PROGRAM_END", done.stdout)
    assert list(dict.fromkeys(actions)) == [
        "START_SPINDLE_CLOCKWISE", "DWELL", "STRAIGHT_FEED", "STOP_SPINDLE_TURNING", "PROGRAM_END"
    ]  # fmt: skip


def test_linuxcnc_refuses_a_broken_program(path):
    mill(box(), SMALL, path, name="Box")
    path.write_text(re.sub(r"F\d+", "F0", path.read_text()))
    assert rs274(path, path.parent).returncode == 1


@pytest.mark.parametrize(
    "name",
    ["MSG, hello", "LOGOPEN,log.txt", "PROBEOPEN probe.txt", "a) G0 Z-99 (b", "a\nG0 Z-99\r%", ";py,1", "é" * 400],
)
def test_a_name_is_never_a_command(path, name):
    def actions(name):
        mill(box(), SMALL, path, name=name)
        done = rs274(path, path.parent)
        assert done.returncode == 0, done.stderr
        return [line for line in done.stdout.splitlines() if 'COMMENT("Design: ' not in line]

    assert actions("Box") == actions(name)
    assert max(map(len, path.read_text("ascii").splitlines())) <= 80


def test_a_box_is_milled_to_its_closed_form(path):
    mill(box(10, 2, 0.5, 1.2), SMALL | {"stock": "roughed"}, path, name="Box")
    program = Program(path.read_text())
    assert program.finishing.all()
    x, y, z = program.along(0.05, np.isfinite(program.feeds)).T
    outside = np.hypot(
        *(
            np.maximum(np.abs(at - side / 2) - half, 0)
            for at, side, half in zip((x, y), program.stock, (25, 3), strict=False)
        )
    )
    height = z - program.centre_plane
    rolling, beside = (outside < 1.5) & (z < 0), (outside > 2.05) & (y > 0) & (y < program.stock[1])
    assert height[rolling] == pytest.approx(5 - 2 + np.sqrt(4 - outside[rolling] ** 2) + 0.02, abs=0.02)
    assert np.abs(height[beside]).max() == 0


def test_plug_and_mould_are_the_starboard_half(yd40, path):
    """Seen from outside with the bow to the right, starboard has its deck up. A mould is that turned over."""
    for part, deck_side in (("plug", 1), ("mould", -1)):
        mill(yd40.hull, SMALL | {"part": part}, path, name="YD-40", part_stl=(stl := path.with_suffix(".stl")))
        program, points = Program(path.read_text()), stl_triangles(stl).reshape(-1, 3)
        points = points[points[:, 2] > -program.stock[2]]
        widest = points[np.abs(points[:, 2] - program.centre_plane).argmax(), :2] - program.stock[:2] / 2
        assert np.sign(widest).tolist() == [-1, deck_side]


def test_a_tool_too_wide_for_the_cavity_is_warned_of(path):
    result = mill(box(), SMALL | {"part": "mould", "tool_diameter": 10}, path, name="Box")
    # The ball sinks 1 mm between the rims of a slot 6 mm wide and 5 mm deep.
    assert "stops 4.0 mm short" in result.warnings[0]
    assert pickle.loads(pickle.dumps(result)) == result


def test_every_setting_changes_the_job():
    """Most show in a job that is only finished. The others need two tools and layers, which takes longer."""
    hull, finishing = box(10, 4, 1, 2), SMALL | {"tool_shape": "bull", "stock": "roughed"}
    jobs = finishing, finishing | {"stock": "block", "rough_shape": "bull", "layer": 12}

    def text(settings):
        try:
            job = planned(hull, settings, "Box")
        except InputError:
            return "Refused"
        return "".join([*job.faults, *(each.text for piece in job.pieces for each in piece.programs)])

    others = {"scale": "0,006", "tolerance": 0.1, "spindle_speed": 9000, "top_speed": 9000, "dowel": 9, "skin": 0.5}
    others |= dict.fromkeys(("tool_corner", "rough_corner", "tool_flute_length", "rough_flute_length"), 0.5)
    others |= dict.fromkeys(("stock_length", "stock_width", "stock_height"), 80) | {"travel_x": 50, "travel_y": 20}
    others |= {"travel_z": 12, "rough_diameter": 7, "tool_holder": 3, "rough_holder": 5, "top_feed": 300}

    def changed(usual, setting):
        other = [word for word in getattr(setting, "options", ()) if word != usual.get(setting.name, setting.default)]
        return usual | {setting.name: others.get(setting.name, [*other, 3][0])}

    unseen = list(SETTINGS)
    for usual in jobs:
        plain = text(usual)
        telling_nothing = (plain, "Refused") if usual is finishing else (plain,)
        unseen = [each for each in unseen if text(changed(usual, each)) in telling_nothing]
        assert text(usual) == plain != "Refused"
    assert [each.name for each in unseen] == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"stepover": 7}, "stepover = 7 mm is wider than the 6 mm tool"),
        ({"stepdown": 30}, "stepdown = 30 mm"),
        ({"scale": 0}, "scale = 0 is out of range"),
        ({"scale": 0.001}, "too small for a 6 mm tool"),
        ({"scale": 1, "stepover": 0.05}, "million cutter locations"),
        ({"scale": 0.5, "tool_diameter": 2, "stepover": 2, "stepdown": 0.05}, "too much roughing"),
        ({"scale": 10, "tool_diameter": 200, "stepover": 200}, "triangles"),
        ({"part": "mould", "base": 0}, "no bottom"),
        ({"stock_width": 50}, "stock_width = 50 mm is too small"),
        ({"scallop": 0.1, "stepover": 1}, "either the scallop or the stepover"),
        ({"tool_shape": "bull", "tool_corner": 4}, "more than the radius"),
        ({"tool_reach": 5}, "too short to cut through a layer"),
        ({"travel_x": 20}, "too short for a 6 mm tool"),
        ({"layer": 1, "travel_x": 30}, "over 500 pieces"),
        ({"dowel": 6}, "holes of 6.6 to 12 mm"),
        ({"feed": 20_000}, "top_feed = 10000"),
        ({"skin": 80}, "next to nothing"),
        ({"step_over": 1}, "Did you mean 'stepover'"),
    ],
)
def test_an_absurd_job_is_refused_before_any_toolpath(yd40, path, settings, message):
    def started(share):
        pytest.fail("toolpaths were begun")

    with pytest.raises(InputError, match=message):
        mill(yd40.hull, settings, path, name="", part_stl=path.with_suffix(".stl"), progress=started)
    assert not list(path.parent.iterdir())


@pytest.mark.parametrize(("stl", "message"), [("missing/part.stl", "Cannot write"), ("part.ngc", "two different")])
def test_no_program_is_written_without_its_stl(path, stl, message):
    with pytest.raises(InputError, match=message):
        mill(box(), SMALL, path, name="Box", part_stl=path.parent / stl)
    assert not list(path.parent.iterdir())


def test_progress_rises_to_the_end_and_can_cancel_even_there(path):
    shares = []

    def cancel_at_last(share):
        shares.append(share)
        if share == 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        mill(box(), SMALL, path, name="Box", part_stl=path.with_suffix(".stl"), progress=cancel_at_last)
    assert len(shares) > 5
    assert np.diff(shares).min() >= -1e-12
    assert not list(path.parent.iterdir())


@pytest.mark.parametrize(("post", "units"), [("linuxcnc", "inch"), ("grbl", "mm"), ("fanuc", "mm"), ("fanuc", "inch")])
def test_every_controller_is_given_the_same_part(yd40, path, post, units):
    settings = {"scale": 0.006, "tool_diameter": 3, "stepover": 1.5, "stock": "roughed"}
    mill(yd40.hull, settings, path, name="YD-40")
    program = Program(path.read_text())
    mill(yd40.hull, settings | {"post": post, "program_units": units}, path, name="x) M3 (MSG, ?!~%: é" * 9)
    check_dialect(post, path)
    moves = moves_of(path.read_text())
    assert moves.ends[moves.rapid, :, 2].min() > 9.99
    exact = ExactPart(yd40.hull, 0.006, program, spacing=0.1)
    fed = np.linalg.norm(np.diff(program.tips, axis=0), axis=1).sum()
    program.tips = np.r_[moves.ends[:1, 0], moves.ends[:, 1]]
    assert np.linalg.norm(np.diff(program.tips, axis=0), axis=1).sum() == pytest.approx(fed, rel=0.01)
    assert exact.clearances(program.along(0.1)).min() >= -0.002
