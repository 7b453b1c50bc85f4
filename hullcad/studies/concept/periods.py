"""Natural periods of conventional ships, in seconds: Lyon and Mistree (1985), as 4.34 to 4.37 of Andrade (2001)."""

import math

from hullcad.core.units import FOOT, ONE_KNOT
from hullcad.studies.concept.dimensions import Dimensions
from hullcad.studies.concept.units import GRAVITY


def heave_period(ship: Dimensions) -> float:
    return 1.108 * math.sqrt(_mean_feet(ship) * (ship.beam / (3 * ship.draft) + 1.2))


def pitch_period(ship: Dimensions) -> float:
    """The thesis prints the root over the last bracket alone, which gives six times as much."""
    return 0.98 * math.sqrt(_mean_feet(ship) * (0.6 + 0.36 * ship.beam / ship.draft))


def roll_period(ship: Dimensions, gm: float) -> float:
    """A search passes through ships that have no stability. They get a long period, not an error."""
    return 0.44 * ship.beam / math.sqrt(FOOT * max(gm, 0.01))


def encounter_period(wave_period: float, knots: float) -> float:
    """With regular waves from ahead, in deep water."""
    celerity = GRAVITY * wave_period / math.tau
    return wave_period * celerity / (celerity + knots * ONE_KNOT)


def _mean_feet(ship: Dimensions) -> float:
    """The mean draft beneath the waterplane."""
    return ship.draft * ship.cb / ship.cw / FOOT
