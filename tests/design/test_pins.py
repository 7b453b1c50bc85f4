from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import least_squares

from hullcad import load_design, save_design
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.sections import section_areas
from hullcad.core.errors import InputError
from hullcad.design.pins import Pin
from hullcad.geometry.slicing import SECTIONS, cut
from tests.hollows import hollows


@cache
def plain(name):
    return load_design(name).solve()


def off_section(hull, station, girth, outward):
    """A pin so far out from a section, whose station and girth are shares."""
    lines = cut(hull, SECTIONS, [station * hull.length])[0]
    points, tangents = (np.concatenate([getattr(line, name) for line in lines]) for name in ("points", "tangents"))
    lengths = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
    at = lengths.searchsorted(girth * lengths[-1])
    return Pin(station * hull.length, *(points[at] + outward * tangents[at, ::-1] * [1, -1]).tolist())


def distance(hull, pin):
    """By SciPy's least squares, from the middle of each strip."""
    fits = (
        least_squares(lambda uv, strip=strip: strip.at(uv) - pin.point, [u, 0.5], bounds=(0, 1), gtol=1e-14)
        for strip in hull.strips
        for u in (0.2, 0.8)
    )
    return min(np.linalg.norm(fit.fun) for fit in fits)


def with_pins(name, *pins, **more):
    return replace(load_design(name), pins=pins, **more).solve()


def assert_keeps(solution, before, *names):
    now = hydrostatics(solution.hull)
    for name in names:
        assert getattr(now, name) == pytest.approx(getattr(before.hydrostatics, name), rel=1e-5), name


@pytest.mark.parametrize("seed", range(8))
def test_a_yacht_passes_through_a_pin_and_stays_fair_and_exact(seed):
    random, before = np.random.default_rng(seed), plain("yd40")
    pin = off_section(before.hull, random.uniform(0.1, 0.9), random.uniform(0.3, 0.9), 0.03 * (-1) ** seed)
    after = with_pins("yd40", pin)
    assert distance(before.hull, pin) > 0.025
    assert distance(after.hull, pin) < 1e-5
    assert after.pin_misses == (0,)
    assert not after.warnings
    assert not hollows(after.hull)
    for name, target in after.design.parameters.items():
        if isinstance(target, float):
            assert after.achieved[name] == pytest.approx(target, rel=1e-5, abs=1e-4 * name.endswith("percent")), name
    assert_keeps(after, before, "volume", "lcb", "waterplane_area", "lcf", "lwl", "bwl", "largest_section_area")


@pytest.mark.parametrize(
    ("name", "station", "girth"),
    [("bulk-carrier", 0.9, 0.4), ("trawler", 0.25, 0.4), ("patrol-boat", 0.7, 0.25), ("skiff", 0.5, 0.8)],
)
def test_every_family_takes_pins(name, station, girth):
    before = plain(name)
    pin = off_section(before.hull, station, girth, 0.005 * before.hydrostatics.bwl)
    after = with_pins(name, pin)
    assert distance(after.hull, pin) < 1e-5 * before.hull.draft
    assert_keeps(after, before, "volume", "lcb", "lwl")
    np.testing.assert_allclose(after.hull.bounds, before.hull.bounds, atol=1e-5 * before.hull.draft)


def test_a_ship_keeps_its_flat_bottom_and_its_parallel_body():
    before = plain("bulk-carrier")
    hull = with_pins("bulk-carrier", off_section(before.hull, 0.2, 0.3, 0.2)).hull
    assert np.abs(hull.edges["keel"].poles[:, 2]).max() < 1e-9
    areas = section_areas(hull, hull.length * np.linspace(0.48, 0.62, 7), hull.draft)
    np.testing.assert_allclose(areas, before.hydrostatics.largest_section_area, rtol=1e-5)


@pytest.mark.parametrize(
    ("name", "edge", "curve", "shift"),
    [
        ("yd40", "sheer", "sheer", (0, 0.03, 0.04)),
        ("yd40", "keel", "keel", (0, 0, -0.02)),
        ("yd40", "stem", "stem", (0.03, 0, 0)),
        ("skiff", "chine", "chine", (0, -0.01, 0.02)),
    ],
)
def test_an_edge_passes_through_its_pin(name, edge, curve, shift):
    before = plain(name)
    point = before.hull.edges[curve](0.75) + shift
    after = with_pins(name, Pin(*point.tolist(), edge))
    assert np.linalg.norm(after.hull.edges[curve](np.linspace(0, 1, 200_001)) - point, axis=1).min() < 1e-4
    assert_keeps(after, before, "volume", "lcb", "lwl")
    np.testing.assert_allclose(after.hull.bounds, before.hull.bounds, atol=1e-5)


def test_angles_that_are_set_are_kept():
    design = load_design("yd40").changed({"flare_bow": 20, "entrance_angle": 24})
    pin = off_section(design.solve().hull, 0.85, 0.7, 0.03)
    kept, free = (replace(design, pins=(pin,), released=frozenset(names)).solve() for names in ((), ["angles"]))
    assert [kept.achieved[name] for name in ("flare_bow", "entrance_angle")] == pytest.approx([20, 24], abs=1e-3)
    assert abs(free.achieved["flare_bow"] - 20) > 0.1


def test_a_released_target_gives_way_and_the_others_hold():
    before = plain("yd40")
    after = with_pins("yd40", off_section(before.hull, 0.25, 0.35, 0.04), released=frozenset(["volume"]))
    assert after.hydrostatics.volume > 1.002 * before.hydrostatics.volume
    assert_keeps(after, before, "lcb", "waterplane_area")


def test_a_pin_outside_the_beam_says_so_and_is_met_once_the_beam_is_released():
    before = plain("yd40")
    pin = Pin(*(before.hull.edges["sheer"].highest(1) + np.array([0, 0.05, 0])).tolist(), "sheer")
    held = with_pins("yd40", pin)
    assert held.pin_misses[0] == pytest.approx(0.05, abs=2e-3)
    assert "Pin 1 cannot be met" in held.warnings[0]
    assert "outside the beam" in held.warnings[0]
    assert held.achieved["beam"] == pytest.approx(before.achieved["beam"], rel=1e-5)
    assert with_pins("yd40", pin, released=frozenset(["beam"])).pin_misses == (0,)


@pytest.mark.parametrize(
    "wild",
    [Pin(5, 1, -0.3), Pin(5, 40, 1), Pin(30, 0, 1), Pin(5, 0, 0.5), Pin(5, 1.8, 5), Pin(5, 1, 1, "chine")],
    ids=str,
)
def test_a_wild_pin_is_named_and_spoils_neither_the_targets_nor_an_earlier_pin(wild):
    before = plain("yd40")
    after = with_pins("yd40", good := off_section(before.hull, 0.2, 0.7, 0.02), wild)
    assert after.pin_misses[1] == pytest.approx(distance(after.hull, wild), rel=0.02)
    assert "Pin 2 cannot be met" in after.warnings[0]
    assert ("below the baseline" in after.warnings[0]) == (wild.z < 0)
    assert ("beyond the end" in after.warnings[0]) == (wild.x > 12)
    assert distance(after.hull, good) < 1e-5
    assert_keeps(after, before, "volume", "lcb")
    assert after.hull.bounds[0, 2] > -1e-5


def test_two_pins_at_one_place_are_both_met_and_a_pin_on_the_hull_moves_nothing():
    before = plain("yd40")
    pin = off_section(before.hull, 0.3, 0.5, 0.02)
    assert with_pins("yd40", pin, pin).pin_misses == (0, 0)
    resting = with_pins("yd40", off_section(before.hull, 0.3, 0.5, 0))
    np.testing.assert_allclose(resting.hull.strips[0].poles, before.hull.strips[0].poles, atol=1e-5)


def test_pins_stay_where_they_are_while_a_parameter_moves():
    pin = off_section(plain("yd40").hull, 0.7, 0.4, 0.02)
    after = replace(load_design("yd40"), pins=(pin,)).changed({"cp": 0.55}).solve()
    assert distance(after.hull, pin) < 1e-5
    assert hydrostatics(after.hull).cp == pytest.approx(0.55, rel=1e-5)


def test_pins_scale_with_the_boat():
    design = replace(load_design("yd40"), pins=(off_section(plain("yd40").hull, 0.7, 0.4, 0.03),))
    model = design.scaled(design.length / 20).solve()
    np.testing.assert_allclose(20 * model.hull.strips[0].poles, design.solve().hull.strips[0].poles, atol=1e-4)


def test_an_edge_pin_is_saved_and_a_bad_one_is_named(tmp_path):
    design, path = replace(load_design("yd40"), pins=(Pin(8, 1.25, 2, "sheer"),)), tmp_path / "boat.toml"
    save_design(design, path)
    assert load_design(path) == design
    good = path.read_text()
    for old, new, message in (('"sheer"', '"shear"', "Did you mean 'sheer'"), ("1.25", "-1.25", "cannot be negative")):
        path.write_text(good.replace(old, new))
        with pytest.raises(InputError, match=f"pin 1.*{message}"):
            load_design(path)
