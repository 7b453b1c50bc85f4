from functools import cache
from pathlib import Path

import numpy as np
import pytest

from hullcad import InputError, export_hull, hydrostatics, load_design, save_design
from hullcad.analysis.lines_plan import Spacing, lines_plan
from hullcad.analysis.waterplanes import waterplane_areas
from hullcad.core.errors import Conflict
from hullcad.design.importing import imported_design
from hullcad.exchange.facets_data import packed, unpacked
from hullcad.geometry.facets import Facets
from hullcad.geometry.mesh import Mesh, closed_mesh
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.mesh_slicing import Slicer
from hullcad.geometry.nearest_point import nearest_on_side
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES, cut
from tests.examples import solved_example


@cache
def twins(name, fineness=2e-5):
    """An example's hull, and the design that has its mesh."""
    hull = solved_example(name).hull
    return hull, imported_design(name, Facets(hull.mesh(fineness * hull.length)), hull.draft)


def box(draft):
    """10 by 4 by 3 m, with a row of vertices at each metre of height."""
    x, z = np.meshgrid(np.linspace(0, 10, 6), np.linspace(0, 3, 4), indexing="ij")
    return imported_design("Box", Facets(closed_mesh(np.stack([x, np.full_like(x, 2), z], axis=-1))), draft)


@pytest.mark.parametrize("draft", [1, 1.3, 2])
def test_a_box_meets_its_closed_forms_with_its_waterline_on_vertices_or_between(draft):
    found = box(draft).solve().hydrostatics
    expected = {"volume": 40 * draft, "lcb": 5, "kb": draft / 2, "waterplane_area": 40, "bmt": 16 / 12 / draft}
    expected |= {"lwl": 10, "bwl": 4, "wetted_area": 40 + 28 * draft, "cm": 1, "cp": 1, "bml": 100 / 12 / draft}
    assert {name: getattr(found, name) for name in expected} == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", ["yd40", "container-ship", "patrol-boat"])
def test_a_mesh_floats_and_is_cut_like_the_surface_it_came_from(name):
    exact, design = twins(name)
    hull, truth = design.solve().hull, hydrostatics(exact)
    found, shift = hydrostatics(hull), exact.bounds[0, 0] - hull.bounds[0, 0]
    for figure in ("volume", "waterplane_area", "kb", "bmt", "lwl", "bwl", "wetted_area", "largest_section_area"):
        assert getattr(found, figure) == pytest.approx(getattr(truth, figure), rel=1.5e-3), figure
    assert waterplane_areas(hull, np.array([hull.draft])) == pytest.approx(found.waterplane_area)
    assert hull.edges["sheer"].lowest(2)[2] == pytest.approx(exact.edges["sheer"].lowest(2)[2], rel=1e-3)

    for planes, level in ((SECTIONS, 0.8 * hull.length), (WATERLINES, 0.7 * hull.draft), (BUTTOCKS, 0.2 * found.bwl)):
        lines, true_lines = cut(hull, planes, [level])[0], cut(exact, planes, [level + shift * planes.normal[0]])[0]
        assert sum(line.distances[-1] for line in lines) == pytest.approx(
            sum(line.distances[-1] for line in true_lines), rel=0.01
        )
        longest = max(lines, key=lambda line: line.distances[-1])
        middle = len(longest.points) // 2
        foot = nearest_on_side(exact, point := planes.in_space(longest.points[middle], level) + np.array([shift, 0, 0]))
        assert np.linalg.norm(foot.point - point) < 3e-5 * hull.length
        assert (longest.tangents[middle, ::-1] * [1, -1]) @ planes.axes @ foot.normal > 0


def test_the_comb_of_a_meshed_section_follows_the_true_one():
    exact, design = twins("yd40")
    (line,), (truth,) = (cut(hull, SECTIONS, [4.0])[0] for hull in (design.solve().hull, exact))
    expected = np.interp(line.distances, truth.distances, truth.curvature)
    assert np.abs(line.curvature - expected).max() < 0.15 * expected.max()
    assert len(lines_plan(design.solve().hull, Spacing()).sections) >= 21


def test_an_imported_design_is_saved_whole_and_scales(tmp_path):
    design = twins("yd40")[1]
    save_design(design, tmp_path / "mesh.toml")
    assert load_design(tmp_path / "mesh.toml") == design
    half = design.scaled(design.length / 2).solve().hydrostatics
    assert half.volume == pytest.approx(design.solve().hydrostatics.volume / 8, rel=1e-6)


def test_the_saved_box_of_format_1_opens():
    design = load_design(Path(__file__).parents[1] / "exchange" / "fixtures" / "format-1-imported.toml")
    assert design.solve().hydrostatics.volume == pytest.approx(10 * 4 * 1.5)
    assert design.facets.points.tolist() == [[5, 2, 1]]


def test_a_damaged_mesh_is_named():
    facets = box(1).facets
    beyond = Facets(Mesh(facets.mesh.vertices[:-1], facets.mesh.triangles))
    for data, cause in ((packed(facets)[:-9], "cut short"), (b"hull", "inflated"), (packed(beyond), "no point")):
        with pytest.raises(InputError, match=cause):
            unpacked(data)


def test_a_draft_above_the_deck_is_refused():
    with pytest.raises(InputError, match=r"3\.000 m deep"):
        box(3.5).solve()


@pytest.mark.parametrize("ending", ["stl", "obj", "svg", "dxf", "csv"])
def test_meshes_and_drawings_are_exported(tmp_path, ending):
    export_hull(twins("patrol-boat")[1].solve().hull, path := tmp_path / f"boat.{ending}", name="Boat")
    assert path.stat().st_size > 1000


@pytest.mark.parametrize("ending", ["step", "3dm"])
def test_surfaces_are_refused_with_the_cause(tmp_path, ending):
    with pytest.raises(InputError, match="is a mesh"):
        export_hull(box(1).solve().hull, tmp_path / f"box.{ending}", name="Box")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "value"), [("aft_perpendicular", -200), ("length", 2000)])
def test_perpendiculars_that_leave_the_hull_without_stations_are_named(name, value):
    box = load_design(Path(__file__).parents[1] / "exchange" / "fixtures" / "format-1-imported.toml")
    with pytest.raises(Conflict, match="midships lies outside") as refusal:
        box.changed({name: value}).solve()
    assert name in refusal.value.names


def test_many_levels_at_once_cross_the_sides_where_each_alone_does():
    slicer = Slicer(box(1).solve().hull.mesh(), np.array([0, 0, 1.0]))
    levels = np.array([-1, 0, 0.4, 0.5, 1, 2.5, 3, 4])
    for level, points in zip(levels, slicer.points(levels), strict=True):
        alone = slicer.segments(level).ends.reshape(-1, 3)
        assert sorted(points.round(9).tolist()) == sorted(alone.round(9).tolist())
        assert bool(len(points)) == (0 < level <= 3)


@pytest.mark.parametrize(("keel", "drawn"), [(0.0005, False), (0.02, True)])
def test_the_edge_of_a_keel_is_a_crease_unless_it_is_as_thin_as_a_crack(keel, drawn):
    x, z = np.meshgrid(np.linspace(0, 10, 6), np.linspace(0, 3, 4), indexing="ij")
    hull = MeshHull(closed_mesh(np.stack([x, keel + 0.7 * z, z], axis=-1)), 10, 1)
    assert any(not crease.poles[:, 2].any() for crease in hull.creases) == drawn


def test_the_edges_stay_on_a_hull_whose_stern_slopes_down_to_the_base():
    u, z = np.meshgrid(np.linspace(0, 1, 12), np.linspace(0, 1.5, 4), indexing="ij")
    hull = MeshHull(closed_mesh(np.stack([4 * z + u * (12 - 4 * z), np.ones_like(z), z + 1e-4 * (1 - u)], -1)), 12, 0.6)
    x, _, z = np.concatenate([edge.poles for edge in hull.edges.values()]).T
    assert (x > 4 * z - 0.01).all()
