from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

import pytest

from hullcad.core.errors import InputError
from hullcad.design.loading import Loading
from hullcad.design.motions import Motions
from hullcad.design.seakeeping import Seakeeping
from hullcad.exchange.design_file import load_design, save_design
from hullcad.geometry.mesh_hull import MeshHull

FIXTURES = Path(__file__).parents[1] / "exchange/fixtures"
SAVED = FIXTURES / "format-1-seakeeping.toml"
BEAM, HEAD = {"heading": 90}, {"speed": 2.8 * 3600 / 1852}
INDICES = ("rms_acceleration", "motion_frequency", "msi", "sm")


@cache
def solution(source):
    return load_design(source).solve()


def motions(source="yd40", loading=None, **settings):
    design = replace(solution(source).design, seakeeping=Seakeeping().changed(settings), loading=loading or Loading())
    return Motions(solution(source).hull, design)


def indices(*source, **settings):
    return [motions(*source, **settings).figures[name] for name in INDICES]


def test_the_closed_form_gives_the_trial_figures():
    point = solution("yd40").hydrostatics.lcb + 6.5
    assert indices(**BEAM) == pytest.approx([0.423, 1.62, 3.83, 1.63], rel=0.005)
    assert indices(**HEAD, point=point) == pytest.approx([1.58, 2.46, 15.4, 8.3], rel=0.01)


def test_the_panel_method_is_near_the_closed_form_and_has_converged():
    found = {count: [indices(**sea, method="panel", panels=count) for sea in (BEAM, HEAD)] for count in (100, 200)}
    (beam, head), (_, _, sickness, magnitude) = found[200], found[200][0]
    assert (3 < sickness < 8, 1.3 < magnitude < 2.5) == (True, True)
    assert beam[0] == pytest.approx(indices(**BEAM)[0], rel=0.1)
    assert head[0] == pytest.approx(indices(**HEAD)[0], rel=0.3)
    assert found[100][0] + found[100][1] == pytest.approx(beam + head, rel=0.03)


def test_a_ship_with_a_hard_bilge_has_converged_even_at_its_heave_resonance():
    sea = {"heading": 90, "height": 19, "period": 29, "method": "panel"}
    coarse, fine = (indices("bulk-carrier", **sea, panels=count) for count in (140, 280))
    assert coarse == pytest.approx(fine, rel=0.03)


@pytest.mark.parametrize("method", ["closed-form", "panel"])
def test_a_scaled_design_in_a_scaled_sea_obeys_froudes_law(method):
    boat = load_design(SAVED)
    boat = replace(boat, seakeeping=boat.seakeeping.changed({"method": method, "panels": 100}))
    ship = boat.scaled(64 * boat.length)
    assert (ship.seakeeping.height, ship.seakeeping.speed, ship.seakeeping.point) == pytest.approx((0.3, 32, 96))
    ship = replace(ship, seakeeping=ship.seakeeping.changed({"height": 64 * 0.3, "period": 24}))
    small, large = (Motions(each.solve().hull, each).figures for each in (boat, ship))
    for name, factor in {"rms_acceleration": 1, "rms_pitch": 1, "rms_heave": 64, "motion_frequency": 1 / 8}.items():
        assert large[name] == pytest.approx(factor * small[name], rel=2e-3)


@pytest.mark.parametrize("name", ["format-1-free-form.toml", "format-1-imported.toml"])
def test_any_family_heaves_alike_by_both_methods(name):
    sea = {"heading": 120, "period": 2 * solution(FIXTURES / name).hull.length ** 0.5, "panels": 100}
    closed, panel = (motions(FIXTURES / name, **sea, method=each).figures for each in ("closed-form", "panel"))
    assert panel["rms_heave"] == pytest.approx(closed["rms_heave"], rel=0.15)


def test_a_mesh_moves_as_its_surface_does():
    surface, hull = motions(**HEAD, method="panel", panels=100), solution("yd40").hull
    design = replace(solution("yd40").design, seakeeping=surface.settings)
    mesh = Motions(MeshHull(hull.mesh(1e-3), hull.length, hull.draft), design)
    assert mesh.figures == pytest.approx(surface.figures, rel=0.01)


def test_the_hull_floats_as_it_is_loaded():
    heavy = motions(loading=Loading(displacement=10_000))
    assert heavy.level.displacement == pytest.approx(10_000, rel=1e-3)
    assert heavy.figures["sm"] != pytest.approx(motions().figures["sm"], rel=0.005)
    with pytest.raises(InputError, match="sinks"):
        motions(loading=Loading(displacement=1e6))


def test_port_and_starboard_are_alike_and_the_tables_hold_the_point():
    found = motions(heading=220, speed=4)
    assert found.figures == pytest.approx(motions(heading=140, speed=4).figures)
    assert found.along.sickness[-1] == pytest.approx(found.by_heading[140].sickness[0]) == found.figures["msi"]
    assert found.by_heading[15].sickness[0] == pytest.approx(motions(heading=15, speed=4).figures["msi"])


@pytest.mark.parametrize(
    ("source", "settings", "words"),
    [
        ("yd40", {"point": 14}, "off the hull"),
        ("yd40", {"height": 4}, "1 in 14.1 steep"),
        ("bulk-carrier", {"period": 6}, "have a period of 12.6 s"),
        ("yd40", {"loading": Loading(displacement=100), "method": "panel", "panels": 100}, "so small a draft"),
        ("bulk-carrier", {"period": 12}, "half the motion"),
        ("yd40", {"speed": 10}, "Fn = 0.52"),
        ("yd40", {"height": 3.5, "speed": 6}, "1 g"),
        ("yd40", {"period": 1.2, "height": 0.05, "speed": 6}, "outside the trials"),
        ("yd40", {"loading": Loading(lcg=5.5)}, "taken level"),
        ("yd40", {"loading": Loading(displacement=5)}, "Cb B/T"),
        ("yd40", {"period": 1.5, "height": 0.05, "method": "panel", "panels": 100}, "too coarse"),
    ],
)
def test_what_is_outside_the_theory_is_named(source, settings, words):
    assert motions().warnings == ()
    assert words in " ".join(motions(source, **settings).warnings)


@pytest.mark.parametrize(
    ("source", "settings", "sea"),
    [
        ("yd40", {}, (0.8, 6)),
        ("trawler", {}, (0.8, 6)),
        ("bulk-carrier", {}, (5, 15)),
        ("bulk-carrier", {"height": 0.5}, (0.5, 15)),
        ("bulk-carrier", {"period": 16}, (5, 16)),
    ],
)
def test_a_ship_gets_a_sea_of_its_size_but_for_what_is_set(source, settings, sea):
    found = motions(source, **settings)
    assert (found.sea.height, found.sea.period) == sea
    assert settings or not any("waves" in warning for warning in found.warnings)


def test_settings_are_saved_and_a_bad_one_is_named(tmp_path):
    assert asdict(Seakeeping()) == {each.name: each.default for each in Seakeeping.table}
    design = load_design(SAVED)
    assert design.seakeeping == Seakeeping("pierson-moskowitz", 0.3, 3, 3.3, 150, 4, 1.5, 30, 27, "panel", 150)
    save_design(design, tmp_path / "again.toml")
    assert load_design(tmp_path / "again.toml") == design
    (tmp_path / "bad.toml").write_text(SAVED.read_text() + "peakednes = 2")
    with pytest.raises(InputError, match=r"\[seakeeping\].*Did you mean 'peakedness'"):
        load_design(tmp_path / "bad.toml")
