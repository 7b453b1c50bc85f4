"""Frames and plates against closed forms, and their layout."""

import numpy as np
import pytest
import shapely

from hullcad.cam.flat.frames import frames
from hullcad.cam.flat.layout import laid_out
from hullcad.cam.flat.plates import plates
from hullcad.cam.flat.settings import FlatSetup
from hullcad.cam.flat.unrolling import strains, unrolled
from hullcad.core.errors import InputError
from hullcad.geometry.mesh_hull import MeshHull
from tests.examples import solved_example
from tests.shapes import box, wigley


@pytest.fixture(scope="module")
def skiff():
    return solved_example("skiff").hull


def distances(points):
    points = points[::12, ::2].reshape(-1, points.shape[-1])
    return np.linalg.norm(points[:, None] - points, axis=-1)


def length(points):
    return np.linalg.norm(np.diff(points, axis=0), axis=1).sum()


def test_a_cylinder_unrolls_to_a_rectangle_and_a_cone_to_a_sector():
    angle, up = np.meshgrid(np.linspace(0, 2.5, 241), np.linspace(1, 3, 9), indexing="ij")
    cylinder, rectangle = np.stack([2 * np.cos(angle), 2 * np.sin(angle), up], -1), np.stack([2 * angle, up], -1)
    cone = up[..., None] * np.stack([0.6 * np.cos(angle), 0.6 * np.sin(angle), np.full_like(up, 0.8)], -1)
    sector = up[..., None] * np.stack([np.cos(0.6 * angle), np.sin(0.6 * angle)], -1)
    for surface, exact in ((cylinder, rectangle), (cone, sector)):
        flat = unrolled(surface)
        assert distances(flat) == pytest.approx(distances(exact), rel=1e-5)
        assert np.abs(strains(surface, flat)[:, 2]).max() < 1e-5


def test_a_band_of_a_sphere_shows_the_strain_of_its_equator():
    along, up = np.meshgrid(np.linspace(0, 3, 241), np.linspace(-0.1, 0.1, 9), indexing="ij")
    band = np.stack([np.cos(up) * np.cos(along), np.cos(up) * np.sin(along), np.sin(up)], -1)
    # With its edges at their true length, the equator of a flat strip is short by this much.
    assert strains(band, unrolled(band))[:, 2].max() == pytest.approx(1 / np.cos(0.1) - 1, rel=0.2)


def test_the_skiffs_plates_keep_their_edges_and_areas(skiff):
    found = plates(skiff, FlatSetup.of({}, skiff.length))
    for strip, starboard, port in zip(skiff.strips, found[:-1:2], found[1::2], strict=True):
        grid = 1000 * strip.grid(np.linspace(0, 1, 2000), np.linspace(0, 1, 20))
        edges = [grid[:, 0], grid[:, -1], grid[0], grid[-1]]
        assert starboard.outline.length == pytest.approx(sum(map(length, edges)), rel=1e-4)
        coarse = 1000 * strip.grid(strip.u.samples(240), strip.v.samples(8))
        flat = unrolled(coarse)
        assert [length(flat[:, 0]), length(flat[:, -1])] == pytest.approx([*map(length, edges[:2])], rel=1e-4)
        area = np.linalg.norm(np.cross(grid[1:, 1:] - grid[:-1, :-1], grid[1:, :-1] - grid[:-1, 1:]), axis=-1).sum() / 2
        assert starboard.outline.area == pytest.approx(area, rel=1e-3)
        assert port.outline.centroid.x == pytest.approx(-starboard.outline.centroid.x)
        assert "St 5" in [mark.label for mark in starboard.marks]


def test_a_round_bilge_has_no_plates(yd40):
    with pytest.raises(InputError, match="round bilge"):
        laid_out(yd40.hull, {"parts": "plates"})


def test_the_skin_comes_off_the_bottom_and_sides_of_a_box_but_not_the_deck():
    hull = box(depth=2)
    half = 1000 * hull.bounds[1, 1]
    for frame in frames(hull, FlatSetup.of({"skin": 20, "slot_width": 0}, hull.length)):
        assert frame.outline.bounds == pytest.approx((20 - half, 20, half - 20, 2000), abs=0.02)


def test_the_skin_is_taken_off_square_to_the_hull(yd40):
    setup = FlatSetup.of({"skin": 25, "slot_width": 0}, yd40.hull.length)
    (frame,) = (each for each in frames(yd40.hull, setup) if each.name == "Frame 9")
    y, z = frame.rings[0].T
    corners = np.c_[np.full(len(y), 900 * yd40.hull.length), y, z][(y > 50) & (z < z.max() - 50)]
    side = 1000 * yd40.hull.strips[0].grid(np.linspace(0.7, 1, 2500), np.linspace(0, 1, 1500)).reshape(-1, 3)
    side = side[np.abs(side[:, 0] - corners[0, 0]) < 30]
    assert [np.linalg.norm(side - each, axis=1).min() for each in corners[::5]] == pytest.approx(
        np.full(len(corners[::5]), 25), abs=0.1
    )


def test_a_mesh_gives_the_frames_of_its_surface():
    hull = wigley(4)
    mesh = MeshHull(hull.mesh(1e-4), hull.length, hull.draft)
    setup = FlatSetup.of({"skin": 10}, hull.length)
    for exact, meshed in zip(frames(hull, setup), frames(mesh, setup), strict=True):
        assert meshed.outline.area == pytest.approx(exact.outline.area, rel=2e-3)


def test_the_slots_line_up_for_one_straight_strongback(skiff):
    found = frames(skiff, FlatSetup.of({"slot_width": 40, "slot_depth": 90}, skiff.length))
    (top,) = {round(frame.outline.bounds[3], 6) for frame in found}
    for frame in found:
        assert not frame.outline.intersects(shapely.box(-19.99, top - 89.99, 19.99, top))
        assert frame.outline.contains(shapely.MultiPoint([(0, top - 90.1), (20.1, top - 1), (-20.1, top - 1)]))
        assert {"CL", "DWL"} <= {mark.label for mark in frame.marks} or frame.outline.bounds[1] > 1000 * skiff.draft - 1


def test_pieces_stay_apart_on_their_sheets_and_add_up_to_the_parts(skiff):
    layout = laid_out(skiff, {"parts": "both", "gap": 15})
    pieces = [piece for sheet in layout.sheets for piece in sheet]
    assert len({piece.name for piece in pieces}) == len(pieces) > len(layout.parts)
    assert sum(each.outline.area for each in pieces) == pytest.approx(sum(each.outline.area for each in layout.parts))
    for sheet in layout.sheets:
        outlines = np.array([piece.outline for piece in sheet])
        assert shapely.box(14.99, 14.99, 2425.01, 1205.01).contains(outlines).all()
        assert (shapely.distance(outlines[:, None], outlines) + 15 * np.eye(len(sheet)) >= 15).all()


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"stations": 2.5}, "whole number"),
        ({"gap": 5}, "no room for a kerf"),
        ({"overlap": 900}, "leave no room"),
        ({"scale": 100}, "over 1000 pieces"),
        ({"scale": 0.01, "skin": 100}, "nothing is left"),
        ({"slot_width": 3}, "narrower than"),
    ],
)
def test_impossible_settings_are_named(skiff, settings, cause):
    with pytest.raises(InputError, match=cause):
        laid_out(skiff, settings)
