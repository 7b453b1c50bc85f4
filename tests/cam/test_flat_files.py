"""The files of the flat parts, read back by other programs and replayed from their text."""

import re
from dataclasses import replace
from functools import cache

import ezdxf
import numpy as np
import pypdfium2
import pytest
import shapely

from hullcad.cam.flat import files
from hullcad.cam.flat.files import paths_for, write_parts
from hullcad.cam.flat.layout import laid_out
from hullcad.core.errors import InputError
from tests.cam.controllers import check_dialect, moves_of
from tests.examples import solved_example
from tests.exchange.paper import POINTS
from tests.shapes import box

NAME = "Ærø (MSG, hi) M3\nG0 Z-9; %!?~ $H =1"
SETTINGS = {"parts": "both", "scale": 0.2, "stations": 4, "sheet_length": 1000, "sheet_width": 700, "thickness": 6}


@cache
def _laid_out(**changes):
    return laid_out(solved_example("skiff").hull, SETTINGS | changes)


def skiff(post="linuxcnc", program_units="mm", **changes):
    """The dialect has no say in the layout."""
    layout = _laid_out(**changes)
    return replace(layout, setup=replace(layout.setup, post=post, program_units=program_units))


def written(layout, path):
    write_parts(layout, NAME, paths := paths_for(layout, path))
    return paths


def swept(moves):
    return shapely.multilinestrings(moves.ends[..., :2])


def uncut(sheet, moves, reach):
    """For each part, the stretches of its edge that are further than `reach` from the moves."""
    cut = shapely.line_merge(swept(moves), directed=True).buffer(reach)
    return [shapely.get_parts(shapely.line_merge(part.outline.exterior - cut)) for part in sheet]


def bridges(sheet, moves, kerf):
    return [[each.length for each in left if each.length > 0.5] for left in uncut(sheet, moves, kerf / 2 + 0.05)]


@pytest.mark.parametrize(
    ("post", "units"), [("linuxcnc", "mm"), ("linuxcnc", "inch"), ("grbl", "mm"), ("fanuc", "inch")]
)
def test_a_router_frees_each_part_but_for_its_tabs(tmp_path, post, units):
    layout = skiff(post=post, program_units=units, kerf=3, stepdown=2)
    path, sheet = written(layout, tmp_path / "skiff.ngc")[0], layout.sheets[0]
    check_dialect(post, path)
    moves, parts = moves_of(path.read_text()), shapely.multipolygons([part.outline for part in sheet])
    z, run = moves.ends[..., 2], np.linalg.norm(np.diff(moves.ends[..., :2], axis=1)[:, 0], axis=1)
    assert z[moves.rapid].min() > 9.99
    assert z.min() == pytest.approx(-6.2, abs=0.002)
    assert moves.on[~moves.rapid].all()
    assert swept(moves[z.min(1) < -0.21]).distance(parts) >= 1.5
    assert (z[:, 0] - z[:, 1] <= np.tan(np.radians(10)) * run + 0.004)[run > 0].all()
    levels = np.unique(z[(z[:, 0] == z[:, 1]) & (z[:, 0] < -0.21)])
    assert np.diff(levels, append=0).max() <= 2.002
    for lengths in bridges(sheet, moves[z.max(1) < -6], 3):
        # The sharp corners of a slot are relieved, so only tabs are left.
        tabs = [each for each in lengths if each > 4]
        assert len(tabs) >= 3
        assert max(tabs) < 8 + 3 * 3
    marks = shapely.multilinestrings([shapely.LineString(mark.points) for part in sheet for mark in part.marks])
    assert swept(moves[np.isclose(z, -0.2, atol=0.002).all(1)]).length == pytest.approx(marks.length, rel=1e-3)


@pytest.mark.parametrize(("cutter", "post"), [("laser", "grbl"), ("plasma", "linuxcnc"), ("plasma", "fanuc")])
def test_a_beam_is_off_between_cuts_and_keeps_the_part_on_its_right(tmp_path, cutter, post):
    layout = skiff(cutter=cutter, post=post, tab_width=2)
    path, sheet, kerf = written(layout, tmp_path / "skiff.nc")[0], layout.sheets[0], layout.setup.kerf
    check_dialect(post, path)
    moves, parts = moves_of(path.read_text()), shapely.multipolygons([part.outline for part in sheet])
    assert np.isnan(moves.ends[..., 2]).all()
    assert (moves.on == ~moves.rapid).all()
    cutting = moves[moves.on & (moves.power == layout.setup.power)]
    assert swept(cutting).distance(parts) >= kerf / 2 - 0.001
    assert (len(cutting.on) < moves.on.sum()) == (cutter == "laser")
    assert all(sum(each > 1.2 for each in lengths) >= 3 for lengths in bridges(sheet, cutting, kerf))
    start, end = cutting.ends[:, 0, :2], cutting.ends[:, 1, :2]
    runs = np.linalg.norm(end - start, axis=1)
    right = (start + end) / 2 + (kerf / 2 + 0.1) * ((end - start) / runs[:, None]) @ [[0, -1], [1, 0]]
    assert shapely.contains_xy(parts, *right[runs > 6].T).all()


def test_tabs_keep_off_corners_and_out_of_the_slot(tmp_path):
    frames = skiff(parts="frames", cutter="plasma", tab_width=4, gap=20)
    for tabs in (1, 2, 3, 4, 5):
        layout = replace(frames, setup=replace(frames.setup, tabs=tabs))
        moves = moves_of(written(layout, tmp_path / "skiff.ngc")[0].read_text())
        for part, stretches in zip(layout.sheets[0], uncut(layout.sheets[0], moves[moves.on], 0.9), strict=True):
            left = [each for each in stretches if each.length > 2]
            assert len(left) >= tabs
            spans = [np.linalg.norm(np.subtract(each.coords[0], each.coords[-1])) / each.length for each in left]
            assert min(spans) > 0.99
            filled = part.outline.buffer(layout.setup.slot_width).buffer(-layout.setup.slot_width)
            assert max(filled.boundary.distance(each.centroid) for each in left) < 2


def test_without_tabs_a_part_is_cut_all_round(tmp_path):
    layout = skiff(cutter="laser", tabs=0, marking=0)
    moves = moves_of(written(layout, tmp_path / "skiff.ngc")[0].read_text())
    assert not any(bridges(layout.sheets[0], moves[moves.on], 0.2))


def test_the_dxf_has_closed_outlines_in_millimetres(tmp_path):
    layout = skiff(kerf=3)
    document = ezdxf.readfile(written(layout, tmp_path / "skiff.dxf")[0])
    assert not document.audit().errors
    assert document.units == ezdxf.units.MM
    cuts = document.modelspace().query('LWPOLYLINE[layer=="CUT"]')
    assert all(cut.closed for cut in cuts)
    areas = [piece.outline.area for sheet in layout.sheets for piece in sheet]
    assert [shapely.Polygon(cut.get_points("xy")).area for cut in cuts] == pytest.approx(areas)
    assert {"Frame 2", "DWL", "St 2"} <= {text.dxf.text for text in document.modelspace().query("TEXT")}


def test_the_tiles_are_full_size_and_join_up(tmp_path):
    settings = {"scale": 0.1, "stations": 2, "slot_width": 0, "sheet_length": 500, "sheet_width": 260}
    layout = laid_out(box(depth=2), settings)
    pages = pypdfium2.PdfDocument(written(layout, tmp_path / "box.pdf")[0].read_bytes())
    black = []
    for page in pages:
        if found := re.search(r"sheet 1 of \d, tile (\d)-(\d)", page.get_textpage().get_text_range()):
            picture = page.render(scale=8 / POINTS).to_numpy()[::-1]
            rows, columns = np.nonzero((picture.max(-1) < 40)[112:-112, 112:-112])
            black.append(np.c_[columns, rows] / 8 + [269 * (int(found[2]) - 1), 182 * (int(found[1]) - 1)])
    assert len(black) > 1
    ink = shapely.STRtree(shapely.points(np.concatenate(black)))
    for part in layout.sheets[0]:
        edge = shapely.points(shapely.get_coordinates(part.outline.segmentize(7)))
        assert ink.query_nearest(edge, return_distance=True)[1].max() < 0.4


@pytest.mark.parametrize("cutter", ["router", "plasma"])
@pytest.mark.parametrize(
    ("planted", "fault"),
    [
        ("G1 X{x:.1f} Y{y:.1f}", "goes into a part"),
        ("G0 X1 Y1", "at a rapid"),
        ("G1 X-5 Y1", "leaves the sheet"),
    ],
)
def test_a_program_with_a_planted_fault_is_not_written(tmp_path, monkeypatch, cutter, planted, fault):
    layout, lines_of = skiff(cutter=cutter, kerf=3), files.profile_program

    def spoilt(sheet, setup, notes):
        *lines, stop, end = lines_of(sheet, setup, notes)
        inside = sheet[0].outline.representative_point()
        down = ["G0 X1 Y2", "G1 Z-1" if cutter == "router" else "M3"]
        return [*lines, *down, planted.format(x=inside.x, y=inside.y), stop, end]

    monkeypatch.setattr(files, "profile_program", spoilt)
    with pytest.raises(InputError, match=f"Sheet 1 fails its proof.*{fault}"):
        written(layout, tmp_path / "skiff.ngc")
    assert not list(tmp_path.iterdir())
