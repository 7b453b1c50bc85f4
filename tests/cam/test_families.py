"""Every kind of hull, tool and job, checked from the written files by opencamlib and LinuxCNC."""

from functools import cache

import numpy as np
import pytest

from hullcad.cam.output import mill
from hullcad.geometry.mesh_hull import MeshHull
from tests.cam.controllers import check_dialect, moves_of
from tests.cam.replay import stl_triangles
from tests.checkers import opencamlib_heights
from tests.examples import solved_example

TOOLS = {"ball": 1.0, "flat": 0.0, "bull": 0.4}
JOBS = [
    ("yd40", "plug", "starboard", "bull", {}),
    ("yd40", "mould", "whole", "ball", {"origin": "centre-bottom"}),
    ("container-ship", "plug", "whole", "ball", {"rough_shape": "flat"}),
    ("container-ship", "mould", "whole", "flat", {}),
    ("patrol-boat", "plug", "port", "flat", {"skin": 0.4}),
    ("patrol-boat", "mould", "starboard", "ball", {"skin": 0.4}),
    ("imported", "plug", "whole", "bull", {"skin": -0.3}),
    ("imported", "mould", "starboard", "ball", {}),
]


@cache
def hull_of(name):
    if name != "imported":
        return solved_example(name).hull
    hull = hull_of("trawler")
    return MeshHull(hull.mesh(0.03), hull.length, hull.draft)


@pytest.mark.parametrize(("name", "part", "side", "shape", "more"), JOBS)
def test_no_move_gouges_and_no_rapid_meets_stock(tmp_path, name, part, side, shape, more):
    hull, path, stl, corner = hull_of(name), tmp_path / "part.ngc", tmp_path / "part.stl", TOOLS[shape]
    settings = {"part": part, "side": side, "scale": 0.08 / hull.length, "tool_shape": shape, "tool_corner": 0.4}
    result = mill(hull, settings | {"tool_diameter": 2, "stepover": 0.5} | more, path, name=name, part_stl=stl)
    check_dialect("linuxcnc", path)
    assert result.left <= result.scallop + 0.03
    text = path.read_text()
    top = result.stock[2] if "origin" in more else 0
    moves = moves_of(text)
    assert (moves.ends[moves.rapid][..., 2] == top + 10).all()

    change = "T1 M6" if "rough_shape" in more else "(Operation: finishing)"
    roughing, finishing = (moves_of(each).ends for each in text.split(change))
    chance, triangles = np.random.default_rng(3), stl_triangles(stl)
    for ends, radius, rounding in (
        (finishing, 1, corner),
        (roughing, *((2, 0) if "rough_shape" in more else (1, corner))),
    ):
        ends = ends[~np.isnan(ends).any((1, 2))]
        start, end = ends[chance.choice(len(ends), 700)].swapaxes(0, 1)
        tips = start + chance.random((len(start), 1)) * (end - start)
        # A tool that is smaller by 0.005 mm all round is clear only if no gouge is deeper than that.
        heights = opencamlib_heights(triangles, radius - 0.005, max(rounding - 0.005, 0), tips[:, :2], -1000)
        assert (heights <= tips[:, 2] + 0.005).all()
        assert (np.abs(heights - tips[:, 2]) < 1).mean() > 0.1
