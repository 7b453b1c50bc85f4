import numpy as np
import pytest
from scipy.spatial import KDTree

from hullcad.cam.mould import mould_of
from hullcad.cam.shaping import shaped
from hullcad.geometry.grids import lean_grid
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.sampling import spread_over
from hullcad.geometry.solids import mesh_of, solid_of
from tests.examples import solved_example
from tests.shapes import box


@pytest.mark.parametrize(("side", "outward", "size"), [("port", 1, (102, 11, 21)), ("whole", -2, (96, 16, 18))])
def test_a_box_grows_and_shrinks_everywhere_but_at_its_deck(side, outward, size):
    mesh = box(10, 2, 1, 2).mesh(1e-3)
    solid = shaped(Mesh(10 * mesh.vertices, mesh.triangles), side, outward, 0.005)
    assert np.ptp(mesh_of(solid).vertices, axis=0) == pytest.approx(size, abs=1e-3)
    assert solid.volume() == pytest.approx(np.prod(size), rel=1e-4)


@pytest.mark.parametrize("outward", [1.5, -1.5])
def test_a_yachts_skin_is_as_thick_at_the_stem_as_amidships(yd40, outward):
    (side,), mesh = yd40.hull.strips, yd40.hull.mesh(5e-4)
    points, normals = spread_over(
        mesh_of(shaped(Mesh(10 * mesh.vertices, mesh.triangles), "port", outward, 0.005)), 5000
    )
    points = points[(points[:, 1] > 1e-3) & (normals[:, 2] < 0.5) & (points[:, 0] > 0) & (points[:, 2] < 16)]
    exact = KDTree(10 * side.grid(np.linspace(0, 1, 1200), np.linspace(0, 1, 400)).reshape(-1, 3), balanced_tree=False)
    assert len(points) > 1000
    assert exact.query(points)[0] == pytest.approx(1.5, abs=0.02)


def test_a_rim_that_folds_over_itself_leaves_no_film_across_the_mould():
    """The opening is a square of 10 mm with a curl at one corner, and a sliver lies across its side."""
    rims = [(0, 0), (10.2, 0), (10, -0.2), (10, 10), (0, 10)], [(2, -0.01), (8, 0.01), (2, 0.01)]
    points, triangles = [], []
    for rim in rims:
        first, count = len(points), len(rim)
        points += [*((x, y, 0) for x, y in rim), (*np.mean(rim, axis=0), -3)]
        triangles += [(first + (at + 1) % count, first + at, first + count) for at in range(count)]
        triangles += [(first, first + at, first + at + 1) for at in range(1, count - 1)]
    mould = mould_of(Mesh(np.array(points, float), np.array(triangles)), np.array([30, 30]), 5)
    areas = mould.areas[(mould.corners[..., 2] == 0).all(1), 2] / 2
    assert np.abs(areas).sum() == pytest.approx(30**2 - 10**2, abs=0.1)
    assert solid_of(mould).volume() == pytest.approx(30**2 * 5 - 10**2, abs=0.1)


@pytest.mark.parametrize("name", ["classic", "container-ship", "patrol-boat"])
def test_a_lean_grid_keeps_within_its_tolerance(name):
    hull, chance = solved_example(name).hull, np.random.default_rng(2)
    u, rows = lean_grid(hull.strips, tolerance := 2e-5 * hull.length)
    for strip, v in zip(hull.strips, rows, strict=True):
        grid = strip.grid(u, v)
        for a, b in chance.dirichlet([1, 1, 1], 4)[:, :2]:
            inside = u[:-1] + a * np.diff(u), v[:-1] + b * np.diff(v)
            flat = (1 - a - b) * grid[:-1, :-1] + a * grid[1:, :-1] + b * grid[:-1, 1:]
            assert np.abs(((strip.grid(*inside) - flat) * strip.normals(*inside)).sum(-1)).max() < tolerance


def test_a_straight_keel_between_thin_ends_gets_its_skin_too():
    mesh = solved_example("container-ship").hull.mesh(0.02)
    grown = mesh_of(shaped(Mesh(1.2 * mesh.vertices, mesh.triangles), "starboard", 1, 0.005))
    points, normals = spread_over(grown, 60_000)
    amidships = np.abs(points[:, 0] - points[:, 0].mean()) < 40
    under = amidships & (normals[:, 2] < -0.9) & (np.abs(points[:, 1]) < 5)
    assert under.sum() > 100
    assert points[under, 2] == pytest.approx(-1, abs=0.02)
