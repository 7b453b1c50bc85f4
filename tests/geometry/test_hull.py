from collections import Counter

import numpy as np
import pytest

from hullcad.geometry.lines import Line
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES, cut
from tests.examples import solved_example
from tests.shapes import box, wigley


def wigley_y(x, z):
    return 0.5 * (1 - (x / 5 - 1) ** 2) * (1 - (1 - np.minimum(z, 0.625) / 0.625) ** 2)


@pytest.fixture(params=["wigley", "box", "yd40"])
def hull(request, yd40):
    return {"wigley": wigley(), "box": box(), "yd40": yd40.hull}[request.param]


def assert_closed(mesh):
    edges = Counter(map(tuple, np.stack([mesh.triangles, np.roll(mesh.triangles, 1, 1)], -1).reshape(-1, 2).tolist()))
    assert all(count == 1 == edges[end, start] for (start, end), count in edges.items())
    assert mesh.volume() > 0


def test_a_mesh_is_closed_and_faces_outward(hull):
    assert_closed(hull.mesh(1e-3))


@pytest.mark.parametrize("name", ["patrol-boat", "skiff", "trawler"])
def test_strips_that_shrink_to_nothing_leave_no_empty_triangle(name):
    hull = solved_example(name).hull
    mesh = hull.mesh(1e-3 * hull.length)
    assert_closed(mesh)
    a, b, c = mesh.corners.swapaxes(0, 1)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).min() > 1e-12 * hull.length**2


def test_the_faces_enclose_what_the_mesh_does(hull):
    volume, openings = 0, np.zeros(3)
    for face in hull.faces.values():
        (u, du), (v, dv) = face.u.quadrature(), face.v.quadrature()
        areas = np.cross(face.grid(u, v, 0, 1), face.grid(u, v, 1, 0)) * np.outer(du, dv)[..., None]
        volume, openings = volume + (face.grid(u, v) * areas).sum() / 3, openings + areas.sum((0, 1))
    assert openings == pytest.approx(0, abs=1e-10)
    assert hull.mesh(2e-4).volume() == pytest.approx(volume, rel=5e-4)


@pytest.mark.parametrize("tolerance", [1e-2, 1e-4])
def test_a_mesh_keeps_within_its_tolerance(tolerance):
    corners = wigley().mesh(tolerance).corners
    x, y, z = ((corners + np.roll(corners, 1, axis=1)) / 2).reshape(-1, 3).T
    side = z < 0.999
    assert tolerance / 20 < np.abs(np.abs(y) - wigley_y(x, z))[side].max() < tolerance


def test_only_open_borders_are_closed(yd40):
    assert set(wigley().closures) == {"deck"}
    assert set(box().closures) == {"deck", "bottom", "transom", "bow"}
    assert set(yd40.hull.faces) == {"port", "starboard", "deck", "transom"}


def test_bounds():
    assert wigley().bounds == pytest.approx(np.array([[0, -0.5, 0], [10, 0.5, 1]]))


def test_a_hull_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        wigley().strips[0].poles[0, 0, 0] = 1


def test_a_waterline_has_its_parabolas_points_and_curvature():
    [[line]] = cut(wigley(), WATERLINES, [0.3])
    x, y = line.points.T
    top = wigley_y(5, 0.3)
    assert y == pytest.approx(wigley_y(x, 0.3), abs=1e-9)
    assert (x[0], x[-1]) == pytest.approx((10, 0))
    assert line.curvature == pytest.approx(2 * top / 25 / (1 + (2 * top * (x - 5) / 25) ** 2) ** 1.5, rel=1e-4)


def test_a_section_comes_in_one_line_for_each_strip():
    [[bottom, side]] = cut(wigley(), SECTIONS, [3.3])
    assert bottom.points[:, 0] == pytest.approx(wigley_y(3.3, bottom.points[:, 1]), abs=1e-9)
    assert bottom.points[-1] == pytest.approx(side.points[0])
    assert bottom.curvature.min() > 0
    assert side.curvature == pytest.approx(0, abs=1e-9)


def test_buttocks_lie_on_the_surface_and_a_plane_that_misses_gives_nothing():
    inside, outside = cut(wigley(), BUTTOCKS, [0.37, 0.6])
    assert len(inside) == 3
    assert wigley_y(*np.concatenate([line.points for line in inside]).T) == pytest.approx(0.37, abs=1e-7)
    assert outside == []


def test_combs_point_outward_and_an_inflection_is_found_where_it_is():
    x = np.linspace(4, 0.5, 200)
    speed = np.hypot(1, np.cos(x))
    line = Line(np.c_[x, np.sin(x)], -np.c_[1 / speed, np.cos(x) / speed], np.sin(x) / speed**3, np.ones(200))
    roots, teeth = line.comb(0.05)
    assert teeth[np.abs(roots[:, 0] - np.pi / 2).argmin()] == pytest.approx([0, 1], abs=0.03)
    assert line.inflections(flat=1e-3) == pytest.approx(np.array([[np.pi, 0]]), abs=1e-4)
    assert len(line.inflections(flat=0.5)) == 0
