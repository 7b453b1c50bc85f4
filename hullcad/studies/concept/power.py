"""The power on trial, in horsepower at the engine, for a speed in knots. Both methods as Andrade (2001) prints them."""

import math

from hullcad.core.goals import Limit, between
from hullcad.core.units import FOOT
from hullcad.studies.concept.dimensions import Dimensions
from hullcad.studies.concept.units import KILOWATTS_IN_A_HORSEPOWER

REVOLUTIONS = 100.0  # a minute, of the propeller and of a diesel engine

SILVERLEAF_DAWSON_RANGE = (
    *between("lpp_over_beam", 6.4, 7.7),
    *between("lpp_over_draft", 15, 19),
    *between("lpp", 120, 360),
    Limit("cb", 0.85, upper=True),
    Limit("power", 100_000 * KILOWATTS_IN_A_HORSEPOWER, upper=True),
)


def watson(ship: Dimensions, knots: float) -> float:
    """Watson (1962), equation 4.5 of the thesis. For conventional merchant ships."""
    alexander = max(ship.cb + knots / (2 * math.sqrt(ship.lpp / FOOT)), 1)
    form = 40 - ship.lpp / 61 + 400 * (alexander - 1) ** 2 - 12 * ship.cb
    return (
        0.889 * math.cbrt(ship.displacement**2) * knots**3 * form / (15000 - 1.81 * REVOLUTIONS * math.sqrt(ship.lpp))
    )


def silverleaf_dawson(ship: Dimensions, knots: float) -> float:
    """Silverleaf and Dawson, after Kupras (1976), equation 4.4. Up to 30 knots, within `SILVERLEAF_DAWSON_RANGE`."""
    feet, breadth = ship.lpp / FOOT, 0.11 * ship.beam / ship.draft
    boundary_speed = (1.7 - 1.4 * ship.cb) * math.sqrt(feet)
    correlation = 0.85 + 0.00185 * math.pow(max(1000 - feet, 0) / 100, 2.5)
    if ship.cb < 0.8:
        hull_efficiency = 0.385 + 0.7 * ship.cb + breadth
    else:
        hull_efficiency = 0.945 + breadth + 20 * (ship.cb - 0.8) * (0.595 - breadth)
    # Far outside the range, where a search may pass, the efficiency would turn negative and the power overflow.
    efficiency = (1.3 - 0.55 * ship.cb - 0.00267 * REVOLUTIONS) * max(hull_efficiency, 0.5) * 1.01
    at_boundary = 76 / 75 * 0.71 / 427.1 * correlation / efficiency * math.cbrt((1.0137 * ship.volume) ** 2)
    ratio = knots / boundary_speed
    return at_boundary * boundary_speed**3 * math.pow(ratio, 4.167 * min(ratio, 2)) / 0.98


METHODS = {"watson": watson, "silverleaf-dawson": silverleaf_dawson}
