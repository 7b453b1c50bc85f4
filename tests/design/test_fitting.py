from dataclasses import replace

import numpy as np
import pytest

from hullcad import InputError, load_design
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.design.fitting.fit import fit
from hullcad.design.free_form import free_form
from hullcad.design.importing import imported_design
from hullcad.design.loading import Loading, Weight
from hullcad.design.powering import Powering
from hullcad.design.seakeeping import Seakeeping
from hullcad.exchange.importing.designs import design_of
from hullcad.geometry.facets import Facets
from hullcad.geometry.mesh import closed_mesh
from hullcad.geometry.nearest_point import signed_distances
from hullcad.geometry.slicing import SECTIONS, cut
from tests.exchange.importing.making import imported
from tests.geometry.test_mesh_hull import box, twins
from tests.hollows import hollows

FINENESS = 1e-4  # Of the length: how far the meshes lie from their surfaces.


def test_distances_to_a_side_are_those_along_its_normals():
    hull, random = twins("yd40")[0], np.random.default_rng(1)
    u, v = random.uniform(0.1, 0.9, (2, 12))
    offsets = random.uniform(-0.05, 0.05, (12, 12))
    points = hull.strips[0].grid(u, v) + offsets[..., None] * hull.strips[0].normals(u, v)
    np.testing.assert_allclose(signed_distances(hull, points.reshape(-1, 3)), offsets.ravel(), atol=1e-6)


@pytest.mark.parametrize(("name", "strips"), [("yd40", 1), ("skiff", 2), ("container-ship", 1)])
def test_a_free_form_follows_the_surface_that_the_mesh_came_from(name, strips):
    exact, design = twins(name, FINENESS)
    found = fit(design)
    hull, beam = found.solution.hull, 2 * exact.bounds[1, 1]
    shift = np.array([design.solve().hull.bounds[0, 0] - exact.bounds[0, 0], 0, 0])
    true_points = np.concatenate(
        [each.grid(*[np.linspace(0.02, 0.98, 20)] * 2).reshape(-1, 3) for each in exact.strips]
    )
    assert np.sqrt(np.mean(signed_distances(hull, true_points + shift) ** 2)) < 2e-3 * beam
    assert abs(found.volume_change) < 2e-3
    assert len(hull.strips) == strips
    assert [variant.facets for variant in found.design.variants] == [design.facets]
    assert name != "yd40" or not hollows(hull)


def test_a_double_ender_is_closed_at_both_ends_and_has_its_closed_form_volume():
    x, z = np.meshgrid(np.linspace(0, 10, 81), np.linspace(0, 1, 41), indexing="ij")
    y = 0.5 * (1 - (x / 5 - 1) ** 2) * (1 - np.minimum(z / 0.625 - 1, 0) ** 2)
    found = fit(imported_design("Wigley", Facets(closed_mesh(np.stack([x, y, z], axis=-1))), 0.625))
    assert list(found.solution.hull.closures) == ["deck"]
    assert found.solution.hydrostatics.volume == pytest.approx(4 / 9 * 10 * 0.625, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "family", "names"),
    [
        ("yd40", "yacht", ("lwl", "bwl", "cp", "cm", "loa", "beam", "cwp")),
        ("bulk-carrier", "ship", ("lpp", "beam", "cb", "cm", "depth")),
        ("patrol-boat", "planing", ("loa", "beam", "depth", "deadrise")),
    ],
)
def test_a_family_s_own_mesh_gives_its_parameters_back(name, family, names):
    meshed = twins(name, FINENESS)[1]
    lcb = meshed.solve().hydrostatics.lcb
    loading, powering = Loading((Weight("All", 1000, lcb, 0, 1),), lcg=lcb, kg=1), Powering(speed=7)
    meshed = replace(meshed, loading=loading, powering=powering, seakeeping=Seakeeping(point=lcb))
    found, source = fit(meshed, family), load_design(name)
    kept = found.design.loading
    assert (kept.kg, found.design.powering) == (1, powering)
    assert [kept.lcg, kept.weights[0].x, found.design.seakeeping.point] == pytest.approx(
        [found.solution.hydrostatics.lcb] * 3, abs=1e-3 * source.length
    )
    assert {key: found.design.parameters[key] for key in names} == pytest.approx(
        {key: source.parameters[key] for key in names}, rel=0.01
    )
    assert found.rms < 0.01 * source.parameters["beam"]


def test_what_cannot_be_fitted_is_named():
    with pytest.raises(InputError, match="Only an imported hull"):
        fit(load_design("yd40"))
    with pytest.raises(InputError, match="Fit a surface"):
        free_form(box(1).solve())
    with pytest.raises(InputError, match="Did you mean 'yacht'"):
        fit(box(1), "yaht")


def test_a_design_that_takes_another_shape_keeps_all_the_rest():
    other = box(1)
    own = replace(load_design("yd40"), loading=Loading(kg=1), powering=Powering(speed=7), variants=(other,))
    taken = own.with_shape(other)
    assert (taken.shape(), taken.with_shape(own)) == (other.shape(), own)


@pytest.mark.parametrize("outside", ["", "0"])
def test_a_bare_grid_of_a_yacht_with_a_raked_transom_can_be_fitted(tmp_path, outside):
    exact = twins("yd40")[0]
    stations = np.linspace(exact.bounds[0, 0] + 0.025, exact.bounds[1, 0] - 0.3, 25)
    levels = np.array([0, 0.057, 0.14, 0.285, 0.43, 0.57, 0.86, 1.16, 1.45, 1.74, 2.1])
    rows = [["x", *map(str, levels)]]
    for x, (line, *_) in zip(stations, cut(exact, SECTIONS, stations), strict=True):
        breadths = np.interp(levels, *line.points.T[::-1], left=np.nan, right=np.nan)
        rows.append([f"{x:.3f}", *(outside if np.isnan(y) else f"{y:.3f}" for y in breadths)])
    (tmp_path / "a.csv").write_text("\n".join(map(",".join, rows)))
    found = fit(design_of(imported(tmp_path / "a.csv", draft=0.57, units="m"), "a"), detail="coarse")
    assert found.solution.hydrostatics.volume == pytest.approx(hydrostatics(exact).volume, rel=0.015)
    assert found.rms < 0.03
