import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from hullcad.analysis.resistance.delft import CanoeBody, delft
from hullcad.analysis.resistance.friction import Appendages, Water, ittc_friction
from hullcad.analysis.resistance.holtrop import bulb_factor, correlation_allowance, form_factor, holtrop
from hullcad.analysis.resistance.savitsky import Prism, savitsky
from hullcad.analysis.resistance.ship import Ship
from hullcad.core.errors import InputError
from tests.resisting import KNOT, PAPERS_WATER, SHIP_1982, SHIP_1984

YD40 = CanoeBody(10.02, 3.17, 0.57, 7.632, 22.61, 25.2, 0.56, 7.632 / (0.56 * 10.02 * 3.17 * 0.57), 0.53493, 0.56)
MOLLANDS = Prism(686.7e3 / (1025 * 9.81), 6.5, 20, 10, roughness_allowance=0, slowed_flow=False)
FOOT, POUND = 0.3048, 4.44822


def at_froude(length, *froude):
    return np.array(froude) * math.sqrt(9.81 * length)


def test_friction_and_water_are_the_ittcs():
    assert ittc_friction(1e7) == pytest.approx(0.003)
    assert (Water.at(15).viscosity, Water.at(22.5, 1000).viscosity) == pytest.approx(
        (1.1892e-6, 0.94805e-6), rel=1e-6, abs=0
    )
    assert (Water.at(15).vapour_pressure, Water.at(15, 1000).vapour_pressure) == pytest.approx((1671, 1706), abs=1)


@pytest.mark.parametrize(("year", "expected"), [(1992, [611, 1586.5]), (1998, [506.2, 1375.2]), (2008, [504.5, 1427])])
def test_delft_gives_the_yd40s_figures(year, expected):
    found = delft(YD40, at_froude(10.02, 0.35, 0.4), year)
    assert found.components["residuary"] == pytest.approx(expected, rel=0.005)
    assert found.total[0] - found.components["residuary"][0] == pytest.approx(
        0.5 * 1025 * 12.042 * 25.2 * 0.002659, rel=1e-3
    )
    assert found.in_range.all()


def test_delft_1992_gives_the_published_residuary_resistance():
    found = delft(YD40, at_froude(10.02, 0.4), 1992, Water(74_794 / (9.81 * 7.632)))
    assert found.components["residuary"] == pytest.approx([1550.72], rel=0.005)


def test_delft_1992_follows_the_towing_tank():
    errors = []
    for _, lcb, cp, slender, flat, narrow, *tank in np.loadtxt(
        Path(__file__).parent / "fixtures/delft-tank.csv", delimiter=",", skiprows=2
    ):
        volume, beam = (10 / slender) ** 3, 10 / narrow
        body = replace(YD40, length=10, beam=beam, draft=beam / flat, volume=volume, cp=cp, lcb=0.5 - lcb / 100)
        found = delft(body, at_froude(10, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45), 1992).components["residuary"]
        errors.append(abs(1000 * found / (1025 * 9.81 * volume) / tank - 1))
    assert np.mean(errors) < 0.05
    assert np.array(errors)[:, 2:].max() < 0.12


def test_delft_names_what_is_outside_and_has_no_value_past_its_table():
    found = delft(replace(YD40, cp=0.63), at_froude(10.02, 0, 0.05, 0.6, 0.61), 1998)
    assert (found.total[0], np.isnan(found.total).tolist()) == (0, [False, False, False, True])
    assert [[ratio.name for ratio in found.outside(i)] for i in range(4)] == [[], ["Cp", "Fn"], ["Cp"], ["Cp", "Fn"]]
    assert found.warnings == (
        "The hull is outside the range of Delft 1998: Cp = 0.630, above 0.6.",
        "At 0.96 kn, Delft 1998 is outside its range: Fn = 0.050, below 0.1.",
        "At 11.76 kn, Delft 1998 is outside its range: Fn = 0.610, above 0.6.",
        "At 11.76 kn, Delft 1998 has no value: the table ends at Fn 0.6.",
    )


def test_holtrops_example_of_1982():
    ship, found = SHIP_1982, holtrop(SHIP_1982, 25 * KNOT, 1982, PAPERS_WATER, Appendages(50, 1.5))
    assert (ship.cp, ship.run_length, ship.surface, ship.entrance) == pytest.approx(
        (0.5833, 81.385, 7381.45, 12.08), rel=5e-4
    )
    factors = form_factor(ship, 1982), bulb_factor(ship, 1982), correlation_allowance(ship, 1982)
    assert factors == pytest.approx((1.156, 0.7595, 0.000352), rel=0.002)
    printed = {"friction": 869.63, "appendages": 8.83, "wave": 557.11, "correlation": 221.98, "transom": 0}
    assert {name: found.components[name][0] / 1000 for name in printed} == pytest.approx(printed, rel=0.002)
    assert found.components["bulb"][0] == pytest.approx(49, abs=0.5)
    assert (found.total[0], found.power[0], found.figures["viscous"][0]) == pytest.approx(
        (1793.26e3, 23063e3, 0.001963), rel=0.002
    )
    assert holtrop(ship, 25 * KNOT, 1984, PAPERS_WATER, Appendages(50, 1.5)).total[0] == pytest.approx(
        1815.3e3, rel=2e-4
    )


def test_holtrops_example_of_1984():
    found = holtrop(SHIP_1984, KNOT * np.arange(25, 36, 2), 1984, PAPERS_WATER, Appendages(50, 3))
    assert (SHIP_1984.run_length, SHIP_1984.surface, form_factor(SHIP_1984, 1984)) == pytest.approx(
        (14.1728, 584.9, 1.297), rel=4e-4
    )
    assert found.components["wave"] / 1000 == pytest.approx([475, 512, 539, 564, 590, 618], abs=1)
    assert found.components["appendages"] / 1000 == pytest.approx([21, 24, 28, 31, 35, 39], abs=1)
    assert found.components["transom"] / 1000 == pytest.approx([25, 16, 2, 0, 0, 0], abs=1)
    assert found.total / 1000 == pytest.approx([662, 715, 756, 807, 864, 925], abs=1)


@pytest.mark.parametrize("year", [1982, 1984])
@pytest.mark.parametrize(
    "changed",
    [
        lambda k: {"beam": 11 * k},  # c7
        lambda k: {"beam": 25 * k, "volume": 6000},
        lambda k: {"beam": 100 / 12 * k, "volume": 2000},  # The wavelength.
        lambda k: {"draft": 5 * k},  # c12
        lambda k: {"draft": 4 * k, "volume": 2500},  # CA
        lambda k: {"draft": 2 * k, "volume": 1300},
        lambda k: {"volume": 0.8 * 0.9 * 7200 * k},  # c16
        lambda k: {"volume": 1e6 / 512 * k, "draft": 3},  # c15
        lambda k: {"volume": 1e6 / 1726.91 * k, "draft": 1.7, "beam": 6},
        lambda k: {"roughness": 150e-6 * k},
    ],
)
def test_the_branches_that_the_examples_miss_join_those_that_they_take(year, changed):
    ship, speeds = Ship(100, 12, 6, 3500, 0.9, 0.8), at_froude(100, 0.2, 0.35)
    below, above = (holtrop(replace(ship, **changed(k)), speeds, year).total for k in (1 - 1e-7, 1 + 1e-7))
    assert below == pytest.approx(above, rel=1e-3)


def test_holtrop_1984_is_straight_between_its_two_wave_formulas():
    waves = holtrop(SHIP_1984, at_froude(50, 0.4 - 1e-9, 0.45, 0.5, 0.55 + 1e-9)).components["wave"]
    assert np.diff(waves) == pytest.approx([(waves[3] - waves[0]) / 3] * 3)


def test_a_full_ship_is_outside_at_a_lower_speed_and_a_box_is_refused():
    full = Ship(200, 32, 12, 63_000, 0.995, 0.9, 2)
    assert holtrop(full, at_froude(200, 0, 0.2, 0.3)).in_range.tolist() == [True, True, False]
    with pytest.raises(InputError, match=r"Cp = 1\.000"):
        holtrop(Ship(10, 2, 0.5, 10, 1, 1), 1)
    with pytest.raises(InputError, match="negative"):
        holtrop(full, [1, -1])


def test_savitsky_gives_mollands_example():
    found = savitsky(MOLLANDS, 23.15, Water(1025, 1.19e-6))
    assert found.figures["trim"][0] == pytest.approx(3.31, abs=0.05)
    friction = found.components["friction"][0] * math.cos(math.radians(3.31))
    assert (found.figures["wetted_area"][0], friction, found.total[0]) == pytest.approx(
        (106.37, 52.24e3, 91.74e3), rel=0.01
    )


def test_savitsky_gives_his_own_example():
    water = Water(1.94 * POUND / FOOT**4, 1e-5 * FOOT**2)
    volume = 60_000 * POUND / (water.density * 9.81)
    prism = Prism(volume, 14 * FOOT, 10, 29 * FOOT, vcg=2 * FOOT, thrust_angle=4, thrust_offset=0.5 * FOOT)
    found = savitsky(prism, 67.5 * FOOT, water)
    assert (found.figures["trim"][0], found.total[0] / POUND) == pytest.approx((2.3, 9095), rel=0.04)
    lower_thrust = savitsky(replace(prism, thrust_offset=1.0), 67.5 * FOOT, water)
    assert lower_thrust.figures["trim"][0] > found.figures["trim"][0]


def test_savitsky_says_where_it_has_no_value():
    found = savitsky(MOLLANDS, [0, 2, 23.15])
    assert (found.total[0], math.isnan(found.total[1])) == (0, True)
    assert [found.gap(i) for i in range(3)] == [None, "the hull does not plane", None]
    stern_heavy = savitsky(replace(MOLLANDS, lcg=0.5), 8)
    assert (math.isnan(stern_heavy.total[0]), stern_heavy.gap(0)) == (True, "no trim gives an equilibrium")
    assert [ratio.breach()[:4] for ratio in savitsky(MOLLANDS, 45).outside(0)][:1] == ["Trim"]


@pytest.mark.parametrize(("method", "record"), [(delft, YD40), (holtrop, SHIP_1982), (savitsky, MOLLANDS)])
def test_many_speeds_give_what_each_gives_alone_and_a_gap_has_its_reason(method, record):
    speeds = np.r_[0, 1e-9, np.random.default_rng(1).uniform(0, 30, 30)]
    together = method(record, speeds)
    assert together.total == pytest.approx([method(record, speed).total[0] for speed in speeds], nan_ok=True)
    assert [together.gap(i) is not None for i in range(len(speeds))] == np.isnan(together.total).tolist()
