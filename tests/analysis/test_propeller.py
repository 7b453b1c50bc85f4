import math

import numpy as np
import pytest
from scipy.optimize import minimize

from hullcad.analysis.resistance.friction import Appendages
from hullcad.analysis.resistance.holtrop import holtrop
from hullcad.analysis.resistance.interaction import holtrop_factors, rotative_efficiency
from hullcad.analysis.resistance.propeller import AREA_RATIOS, Propeller, Working, burrill_limit
from hullcad.analysis.resistance.selection import Duty, best_propeller
from hullcad.analysis.resistance.ship import Ship
from hullcad.core.errors import InputError
from tests.resisting import KNOT, PAPERS_WATER, SHIP_1982, SHIP_1984


def duty(diameters, thrust=900e3, inflow=6.0):
    return Duty(np.array(diameters, float), *(np.full(len(diameters), each) for each in (thrust, inflow, 6.0)))


def working(propeller, thrust=900e3):
    return Working(propeller, np.array(thrust), np.array(6.0), 6.0)


def test_the_propulsion_of_holtrops_example_of_1982():
    found = holtrop(SHIP_1982, 25 * KNOT, 1982, PAPERS_WATER, Appendages(50, 1.5))
    factors = holtrop_factors(SHIP_1982, found.figures["viscous"], 8, "single", 1982)
    propeller, rotative = Propeller(8, 4, 0.7393, 1.037, True), rotative_efficiency(SHIP_1982, "single", 0.7393, 1.037)
    screw = Working(propeller, found.total / (1 - factors.thrust_deduction), found.speeds * (1 - factors.wake), 5.8)
    power = found.power / (screw.efficiency * rotative * factors.hull_efficiency * 0.99)
    figures = factors.wake, factors.thrust_deduction, screw.keller_area(), rotative, propeller.drag_change
    assert np.hstack([*figures, screw.efficiency, screw.revolutions, power]) == pytest.approx(
        [0.2584, 0.1747, 0.7393, 0.9931, 0.000956, 0.6461, 1.6594, 32621e3], rel=0.005
    )


def test_the_factors_of_1984_for_one_screw_and_for_two():
    one = holtrop_factors(SHIP_1982, np.array([0.001963]), 8, "single", 1984)
    assert (one.wake[0], one.thrust_deduction) == pytest.approx((0.2741, 0.1984), abs=1e-4)
    viscous = holtrop(SHIP_1984, 30 * KNOT, 1984, PAPERS_WATER, Appendages(50, 3)).figures["viscous"]
    two, rotative = (
        holtrop_factors(SHIP_1984, viscous, 3.231, "twin", 1984),
        rotative_efficiency(SHIP_1984, "twin", 0.763, 1.136),
    )
    assert (two.wake[0], two.thrust_deduction, rotative) == pytest.approx((0.039, 0.054, 0.980), abs=5e-4)


def test_rossis_table_of_a_b5_90():
    knots, resistance = np.array([2, 12, 22]), np.array([9.313e3, 233.123e3, 843.918e3])
    screw = Working(Propeller(4.858, 5, 0.9, 0.9), resistance / (1 - 0.12369), knots * KNOT * (1 - 0.16241), 4)
    assert screw.advance == pytest.approx([0.575, 0.634, 0.622], abs=0.001)
    assert screw.propeller.kt(screw.advance) == pytest.approx([0.195, 0.165, 0.171], abs=0.001)
    assert screw.propeller.kq(screw.advance) == pytest.approx([0.031, 0.027, 0.028], abs=0.001)
    assert screw.efficiency == pytest.approx([0.5840, 0.6191, 0.6130], abs=0.0005)


def test_rossis_car_carrier_from_its_dimensions_to_its_cavitation():
    cb, speed, diameter = 0.608, np.array([11.75 * KNOT]), 0.7 * 6.55
    cm = 0.8 + 0.21 * cb
    resistance = holtrop(Ship(142.15, 24.02, 6.55, 13937.88 / 1.025, cm, 0.7418), speed).total
    screw = Working(
        Propeller(diameter, 5, 0.8, 0.9), resistance / (1 - 0.1231), speed * (1 - 0.1616), 6.55 - diameter / 2
    )
    limit = burrill_limit(screw.cavitation_number)
    figures = resistance, screw.advance, screw.efficiency, 60 * screw.revolutions, screw.blade_loading
    assert np.hstack([*figures, screw.cavitation_number, limit]) == pytest.approx(
        [165.9e3, 0.6656, 0.6424, 99.6, 0.106, 0.908, 0.264], rel=0.005
    )


@pytest.mark.parametrize("blades", AREA_RATIOS)
def test_no_propeller_of_the_series_beats_an_actuator_disc(blades):
    loading = np.geomspace(0.05, 50, 12)[:, None, None]
    propeller = Propeller(1.0, blades, np.linspace(*AREA_RATIOS[blades], 4)[:, None], np.linspace(0.5, 1.4, 10))
    efficiency = propeller.efficiency(propeller.advance_at(loading))
    assert (efficiency > 0).all()
    assert (efficiency < 2 / (1 + np.sqrt(1 + 8 / math.pi * loading))).all()


def test_the_best_propeller_is_as_good_as_an_optimisers_and_does_not_cavitate():
    best = best_propeller(duty([6.5]), [4])
    assert working(best).cavitation <= 1

    def trial(ratios):
        return working(Propeller(6.5, 4, *ratios))

    checks = {"type": "ineq", "fun": lambda x: [1 - trial(x).cavitation, x[0] - trial(x).keller_area()]}
    rival = minimize(lambda x: -trial(x).efficiency, [0.8, 1], bounds=[(0.4, 1), (0.5, 1.4)], constraints=checks)
    assert working(best).efficiency == pytest.approx(-rival.fun, abs=5e-4)


def test_more_blades_are_taken_only_against_cavitation():
    assert [best_propeller(duty([size]), [3, 4, 5]).blades for size in (6.5, 4.3)] == [3, 4]
    assert working(best_propeller(duty([3]), [3, 4, 5])).cavitation > 1


def test_held_revolutions_decide_the_diameter_and_the_pitch():
    diameters = np.arange(4, 10, 0.2)
    slow, fast = (best_propeller(duty(diameters), [4], revolutions=each) for each in (1.4, 2.0))
    assert (working(slow).revolutions, working(fast).revolutions) == pytest.approx((1.4, 2.0))
    assert 4 < fast.diameter < slow.diameter < 9.7
    for impossible in (0.3, 20):
        with pytest.raises(InputError, match="No pitch ratio"):
            best_propeller(duty([6.5]), [4], revolutions=impossible)
