"""The propeller of a prediction: chosen for the design speed, and then run at any other."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.resistance.interaction import Arrangement, Factors, holtrop_factors, rotative_efficiency
from hullcad.analysis.resistance.propeller import AREA_RATIOS, Working
from hullcad.analysis.resistance.result import Resistance
from hullcad.analysis.resistance.selection import Duty, best_propeller
from hullcad.analysis.resistance.units import method_title
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.units import KNOT, METRE, ONE_KNOT
from hullcad.design.prediction import Prediction

SHAFT_EFFICIENCY = 0.99
_ARRANGEMENTS: dict[str, Arrangement] = {"single": "single", "open": "open", "twin": "twin"}
_GREATEST_WAKE = 0.7


@dataclass(frozen=True, eq=False)
class Running:
    """By speed. `screw` is one of the propellers, and the power, in watts, is that of all."""

    resistance: Resistance
    factors: Factors
    screw: Working
    rotative_efficiency: float

    @property
    def efficiency(self) -> Floats:
        """Effective power over shaft power."""
        return self.screw.efficiency * self.factors.hull_efficiency * self.rotative_efficiency * SHAFT_EFFICIENCY

    @property
    def shaft_power(self) -> Floats:
        return self.resistance.power / self.efficiency


def usual_arrangement(prediction: Prediction) -> Arrangement:
    return "single" if prediction.series == "holtrop" else "open"


class Propulsion:
    """
    Attributes
    ----------
    design
        How the propeller runs at the design speed.

    Raises
    ------
    InputError
        If there is no resistance at the design speed, or no propeller to meet it.
    """

    def __init__(self, prediction: Prediction) -> None:
        self.prediction, powering = prediction, prediction.powering
        self._of_ship = prediction.series == "holtrop"
        self.arrangement = _ARRANGEMENTS.get(powering.screws, usual_arrangement(prediction))
        self.screws = 2 if self.arrangement == "twin" else 1
        resistance = prediction.at(prediction.knots * ONE_KNOT)
        if gap := resistance.gap(0):
            at, title = KNOT.text(prediction.knots), method_title(prediction.method)
            raise InputError(f"No propeller can be chosen for {at}, where {title} has no value: {gap}.")
        diameters = self._diameters()
        thrust, inflow = np.hstack([self._duty(resistance, self._factors(resistance, each)) for each in diameters])
        if not (sound := np.isfinite(inflow)).any():
            raise InputError(
                f"Holtrop's formula gives a wake fraction above {_GREATEST_WAKE} for this hull and diameter, "
                "which is not to be believed. Give the wake, or choose other screws."
            )
        depths = np.array([self._depth(each) for each in diameters])
        duty = Duty(diameters[sound], thrust[sound], inflow[sound], depths[sound], self.screws, prediction.water)
        blades = [int(powering.blades)] if powering.blades else range(4 if self._of_ship else 3, 6)
        revolutions = powering.rpm and powering.rpm / 60
        self.propeller = best_propeller(
            duty, blades, powering.area_ratio, powering.pitch_ratio, revolutions, self._of_ship
        )
        self.diameter, self.area_ratio, self.pitch_ratio = map(
            float, (self.propeller.diameter, self.propeller.area_ratio, self.propeller.pitch_ratio)
        )
        self.design = self.running(resistance)

    def running(self, resistance: Resistance) -> Running:
        """It has no values at rest, nor where the resistance has none."""
        prediction, factors = self.prediction, self._factors(resistance, self.diameter)
        thrust, inflow = self._duty(resistance, factors)
        screw = Working(self.propeller, thrust, inflow, self._depth(self.diameter), prediction.water)
        rotative = rotative_efficiency(prediction.ship, self.arrangement, self.area_ratio, self.pitch_ratio)
        return Running(resistance, factors, screw, 1.0 if prediction.series == "savitsky" else rotative)

    @property
    def name(self) -> str:
        """As the series names it: B4-55 has four blades and an area ratio of 0.55."""
        return f"B{self.propeller.blades}-{100 * self.area_ratio:.0f}"

    @property
    def chosen(self) -> dict[str, float]:
        """The propeller's settings as they come out, set or automatic."""
        screw, factors = self.design.screw, self.design.factors
        return {
            "blades": self.propeller.blades,
            "diameter": self.diameter,
            "pitch_ratio": self.pitch_ratio,
            "area_ratio": self.area_ratio,
            "rpm": 60 * float(screw.revolutions[0]),
            "shaft_depth": float(screw.depth),
            "wake": float(factors.wake[0]),
            "thrust_deduction": float(factors.thrust_deduction),
        }

    @property
    def warnings(self) -> tuple[str, ...]:
        found, screw, blades, draft = [], self.design.screw, self.propeller.blades, self.prediction.ship.aft_draft
        if (share := screw.cavitation[0]) > 1:
            found.append(
                f"At {KNOT.text(self.prediction.knots)} the blades carry {100 * (share - 1):.1f} % more than Burrill's "
                "limit and will cavitate. More blade area, a larger diameter or two screws would relieve them."
            )
        elif (least := screw.keller_area(self.screws)[0]) > self.area_ratio:
            found.append(f"Burrill's check is passed, but Keller's asks for AE/A0 = {least:.2f}.")
        low, high = AREA_RATIOS[blades]
        if not low <= self.area_ratio <= high:
            found.append(f"AE/A0 = {self.area_ratio:g} is outside the {low:g} to {high:g} tested with {blades} blades.")
        if self._of_ship and self.diameter > draft:
            found.append(f"The diameter is more than the draft of {METRE.text(draft)}.")
        return tuple(found)

    def _diameters(self) -> Floats:
        """The largest that fits is the best, unless the revolutions are held."""
        powering, ship = self.prediction.powering, self.prediction.ship
        if powering.diameter:
            return np.array([powering.diameter])
        of_boat = (0.22 if self.prediction.series == "delft" else 0.28) * math.cbrt(ship.volume)
        largest = (0.7 * ship.aft_draft if self._of_ship else of_boat) * (0.9 if self.screws == 2 else 1)
        return np.array([float(f"{share * largest:.3g}") for share in np.linspace(1, 0.3, 71 if powering.rpm else 1)])

    def _depth(self, diameter: float) -> float:
        """A ship's blade tips reach its keel; a boat's propeller hangs under the bottom."""
        typed, draft = self.prediction.powering.shaft_depth, self.prediction.ship.aft_draft
        return typed if typed is not None else max(draft - diameter / 2, diameter / 2) if self._of_ship else diameter

    def _factors(self, resistance: Resistance, diameter: float) -> Factors:
        """A planing hull's propeller is taken to work in undisturbed water."""
        prediction, none = self.prediction, np.zeros(len(resistance.speeds))
        wake, deduction, usual = prediction.powering.wake, prediction.powering.thrust_deduction, Factors(none, 0.0)
        if prediction.series != "savitsky" and None in (wake, deduction):
            year = prediction.holtrop_year
            usual = holtrop_factors(prediction.ship, resistance.figures["viscous"], diameter, self.arrangement, year)
        return Factors(
            np.where(usual.wake > _GREATEST_WAKE, np.nan, usual.wake) if wake is None else none + wake,
            usual.thrust_deduction if deduction is None else deduction,
        )

    def _duty(self, resistance: Resistance, factors: Factors) -> Floats:
        """The thrust of one screw, and the speed of the water into it."""
        inflow = np.where(resistance.speeds > 0, resistance.speeds * (1 - factors.wake), np.nan)
        return np.array([resistance.total / (self.screws * (1 - factors.thrust_deduction)), inflow])
