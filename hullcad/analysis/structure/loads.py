"""Design accelerations, pressures and hull-girder loads: DNV HSLC Pt.3 Ch.1, as Tavares (2024) gives it.

Units are metres, tonnes, knots, kN and kN/m².
"""

import math
from typing import NamedTuple

from hullcad.analysis.structure.basis import AREAS, SERVICES, Basis
from hullcad.analysis.structure.quantities import Afloat, Heights
from hullcad.core.errors import InputError
from hullcad.core.units import GRAVITY

LENGTHS = (3.0, 100.0)
LEAST_SPEED_RATIO = 3.0

# By service area.
_WAVE_SHARES = (1, 1, 0.9, 0.8, 0.6, 0.4)
_LEAST_ON_SIDE = (6.5, 6.5, 6.5, 6.5, 5, 4)
_LEAST_ON_DECK = (5, 5, 5, 5, 4, 3)


class Loads(NamedTuple):
    """`impact` is the slamming pressure on one square metre, and `least_area` the least on which it is taken."""

    speed_ratio: float
    acceleration_factor: float
    wave: float
    vertical: float
    horizontal: float
    impact: float
    least_area: float
    sea_factor: float
    bottom: float
    side: float
    deck: float
    landing_area: float
    crest: float
    hollow: float
    hogging: float
    sagging: float
    moment: float
    shear: float
    surge: float

    def slamming(self, area: float) -> float:
        return self.impact / math.pow(max(area, self.least_area), 0.3)


def check_length(length: float) -> None:
    """Raises `InputError`."""
    if not LENGTHS[0] <= length <= LENGTHS[1]:
        raise InputError(
            f"The waterline is {length:.3g} m long; the rule is applied from {LENGTHS[0]:g} to {LENGTHS[1]:g} m."
        )


def _check_scope(length: float, basis: Basis) -> None:
    check_length(length)
    if basis.knots < (least := LEAST_SPEED_RATIO * math.sqrt(length)):
        raise InputError(
            f"At {basis.knots:g} kn this is no high-speed craft: the rule's slamming loads need a speed of at least "
            f"{LEAST_SPEED_RATIO:g} times the root of the waterline length, here {math.ceil(10 * least) / 10:g} kn."
        )
    if SERVICES[basis.service][AREAS.index(basis.area)] is None:
        raise InputError(f"The rule allows no {basis.service} craft in service area {basis.area.upper()}.")


def design_loads(afloat: Afloat, heights: Heights, basis: Basis) -> Loads:
    """One set of scantlings serves the whole boat, so each load is taken where it is worst. Raises `InputError`."""
    mass, length, beam, draft, block, deadrise, least_deadrise = afloat
    _check_scope(length, basis)
    area, ratio = AREAS.index(basis.area), basis.knots / math.sqrt(length)
    factor, wave = SERVICES[basis.service][area] or 0.0, 0.08 * length * _WAVE_SHARES[area]
    vertical = GRAVITY * max(min(ratio, 3) * 3.2 / math.pow(length, 0.76) * factor, 0.5 if basis.area == "r5" else 1)
    flatness = (50 - min(max(least_deadrise, 10), 30)) / (50 - min(max(deadrise, 10), 30))
    sea_factor = max(7.5, 5 / block)

    def sea(z: float) -> float:
        below = draft - z
        if below > 0:
            return 10 * below + (sea_factor - 1.5 * below / draft) * wave
        return sea_factor * (wave + 0.67 * below)

    landing_area = 0.7 * mass * (1 + 0.2 * vertical / GRAVITY) / draft
    half_weight, in_waves = mass / 2 * (GRAVITY + vertical), wave * length**2 * beam
    moments = (
        half_weight * max(0.25 * length - landing_area / beam / 4, 0.04 * length),
        half_weight * 0.04 * length,
        0.3 * in_waves * block,
        0.14 * in_waves * (block + 0.7),
    )
    return Loads(
        ratio,
        factor,
        wave,
        vertical,
        2.5 * wave / length * (0.85 + 0.25 * min(ratio, 4)) ** 2 * GRAVITY,
        1.3 * math.pow(mass, 0.3) * math.pow(draft, 0.7) * flatness * vertical,
        0.002 * mass / draft,
        sea_factor,
        max(sea(0), _LEAST_ON_SIDE[area]),
        max(sea(heights.lowest_chine), _LEAST_ON_SIDE[area]),
        max(sea(heights.lowest_deck), _LEAST_ON_DECK[area]),
        landing_area,
        *moments,
        max(moments),
        max(moments) / (0.25 * length),
        min(max(0.1 * ratio - 0.1, 0.2), 0.4) * GRAVITY * mass,
    )
