"""How hull and propeller act on each other: the propulsion factors of Holtrop and Mennen (1982) and Holtrop (1984)."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hullcad.analysis.resistance.holtrop import Year
from hullcad.analysis.resistance.ship import Ship, positive
from hullcad.core.arrays import Floats

Arrangement = Literal["single", "open", "twin"]
"""One screw behind a usual stern, one under an open stern, or two."""


@dataclass(frozen=True, eq=False)
class Factors:
    """The wake fraction w for each speed, and the thrust deduction t."""

    wake: Floats
    thrust_deduction: float

    @property
    def hull_efficiency(self) -> Floats:
        return (1 - self.thrust_deduction) / (1 - self.wake)


def holtrop_factors(ship: Ship, viscous: Floats, diameter: float, arrangement: Arrangement, year: Year) -> Factors:
    """`viscous` is CV at each speed. Raises `InputError` for a hull too full for the formulas."""
    cb, cp, length, beam, stern = ship.cb, ship.cp, ship.length, ship.beam, ship.stern
    size = diameter / math.sqrt(beam * ship.draft)
    if arrangement == "open":
        return Factors(0.3 * cb + 10 * viscous * cb - 0.1, 0.1)
    if arrangement == "twin":
        return Factors(0.3095 * cb + 10 * viscous * cb - 0.23 * size, 0.325 * cb - 0.1885 * size)
    too_full = f"Cp = {cp:.3f} is too full for the wake of one screw"
    fineness = positive(1 - (1.45 * cp - 0.315 - 0.0225 * ship.lcb), too_full)
    by_block, by_prism = 1 / positive(0.95 - cb, too_full), 1 / positive(0.95 - cp, too_full)
    aft, bluffness = ship.aft_draft, math.sqrt(beam / (length * fineness))
    c8 = (
        ship.surface
        / (length * diameter)
        * (beam / aft if beam < 5 * aft else (7 * beam - 25 * aft) / (beam - 3 * aft))
    )
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = aft / diameter if aft < 2 * diameter else 0.0833333 * (aft / diameter) ** 3 + 1.33333
    layer, thickening = c9 * viscous * length / aft, c11 * viscous / fineness
    if year == 1982:
        wake = layer * (0.0661875 + 1.21756 * thickening) + 0.24558 * bluffness - 0.09726 * by_prism
        wake += 0.11434 * by_block + 0.75 * stern * viscous + 0.002 * stern
        c10 = beam / length if length > 5.2 * beam else 0.25 - 0.003328402 / (beam / length - 0.134615385)
        deduction = 0.001979 * length / (beam * fineness) + 1.0585 * c10 - 0.00524 - 0.1418 * size**2
    else:
        c19 = 0.12997 * by_block - 0.11056 * by_prism
        c19 = c19 if cp < 0.7 else 0.18567 / (1.3571 - ship.cm) - 0.71276 + 0.38648 * cp
        wake = (1 + 0.015 * stern) * (layer * (0.050776 + 0.93405 * thickening) + 0.27915 * bluffness + c19)
        deduction = 0.25014 * (beam / length) ** 0.28956 * size**-0.2624 / ship.run_fineness**0.01762
    return Factors(np.asarray(wake), deduction + 0.0015 * stern)


def rotative_efficiency(ship: Ship, arrangement: Arrangement, area_ratio: float, pitch_ratio: float) -> float:
    fullness = ship.cp - 0.0225 * ship.lcb
    if arrangement == "single":
        return 0.9922 - 0.05908 * area_ratio + 0.07424 * fullness
    return 0.98 if arrangement == "open" else 0.9737 + 0.111 * fullness - 0.06325 * pitch_ratio
