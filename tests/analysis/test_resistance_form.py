import math
from dataclasses import astuple

import numpy as np
import pytest

from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.resistance.measuring import measure
from hullcad.geometry.mesh import Mesh, closed_mesh
from hullcad.geometry.mesh_hull import MeshHull
from tests.examples import solved_example
from tests.shapes import box, wigley


def wedge(rake=0.0):
    """8 m long, with a V bottom 2 m wide and 0.3 m deep, and a bow that is a straight taper over the last 3 m."""
    section = np.array([[0, 0, 0], [0, 1, 0.3], [0, 1, 1]])
    stern = section + np.outer(-rake * section[:, 2], [1, 0, 0])
    return MeshHull(closed_mesh(np.array([stern, section + np.eye(3)[0] * 5, section * [1, 0, 1] + [8, 0, 0]])), 8, 0.4)


def test_a_wigley_hull_gives_its_closed_forms():
    form = measure(wigley())
    ship = form.ship
    assert (ship.cp, ship.cm, ship.cwp, ship.lcb) == pytest.approx((2 / 3, 2 / 3, 2 / 3, 0), abs=1e-3)
    assert ship.entrance == pytest.approx(math.degrees(math.atan(0.1 / (5 * (0.9**0.5 - 0.7**0.5)))), rel=0.01)
    assert (ship.bulb_area, ship.transom_area, form.method) == (0, 0, "holtrop-1984")


@pytest.mark.parametrize("rake", [0, 0.4, -0.3])
def test_a_wedge_gives_its_transom_chine_and_entrance_whatever_the_rake(rake):
    form = measure(wedge(rake))
    assert (form.ship.transom_area, form.transom_x, form.prism.chine_beam) == pytest.approx((0.5, 0, 2))
    assert (form.prism.deadrise, form.ship.entrance) == pytest.approx(np.degrees(np.arctan([0.3, 1 / 3])))
    assert form.method == "savitsky"


def test_a_barge_does_not_plane_and_has_no_bulb():
    form = measure(box())
    assert (form.hard_chined, form.method, form.ship.bulb_area, form.ship.entrance) == (True, "holtrop-1984", 0, 90)
    assert (form.ship.transom_area, form.ship.surface) == pytest.approx((1, 31))


@pytest.mark.parametrize(
    ("example", "method"),
    [
        ("classic", "delft-2008"),
        ("dinghy", "delft-2008"),
        ("patrol-boat", "savitsky"),
        ("trawler", "holtrop-1984"),
        ("car-carrier", "holtrop-1984"),
    ],
)
def test_the_form_alone_decides_so_a_moved_mesh_gives_the_same(example, method):
    solution = solved_example(example)
    hull, form = solution.hull, measure(solution.hull)
    mesh = hull.mesh(1e-4 * hull.length)
    moved = measure(MeshHull(Mesh(mesh.vertices + np.array([100, 0, 0]), mesh.triangles), hull.length, hull.draft))
    assert form.method == moved.method == method
    there, here = ([each for each in astuple(ship) if each is not None] for ship in (moved.ship, form.ship))
    assert there == pytest.approx(here, rel=0.005, abs=0.03)
    if example == "patrol-boat":
        assert form.prism.chine_beam == pytest.approx(2.9, rel=1e-3)
        assert solution.achieved["deadrise"] < form.prism.deadrise < solution.achieved["deadrise_middle"]
    if example == "car-carrier":
        assert form.ship.bulb_area == pytest.approx(solution.achieved["bulb_area"], rel=0.01)
        assert measure(hull, hydrostatics(hull, 0.5 * hull.draft)).ship.bulb_area < 0.5 * form.ship.bulb_area
