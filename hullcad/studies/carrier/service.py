"""A ship at each of several speeds: its power, and what a year on the route then earns and costs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hullcad.analysis.resistance.friction import Appendages, Water
from hullcad.analysis.resistance.holtrop import holtrop
from hullcad.analysis.resistance.interaction import Factors, holtrop_factors
from hullcad.analysis.resistance.propeller import Propeller, Working
from hullcad.analysis.resistance.result import Resistance
from hullcad.analysis.resistance.ship import Ship
from hullcad.core.arrays import Floats
from hullcad.core.parameters import Values, numbers_of
from hullcad.core.units import KILOGRAMS_PER_TONNE, ONE_KNOT
from hullcad.studies.carrier.inputs import SLOWEST, SPEED_STEP
from hullcad.studies.carrier.listings import column
from hullcad.studies.carrier.particulars import Figures
from hullcad.studies.model import Row

_WATER = Water(viscosity=1.1883e-6)
_ROTATIVE, _SHAFT = 1.005, 0.99
_ADVANCES = np.linspace(0.004, 1.7, 425)


class TabledPropeller(Propeller):
    """Reads J from a table, good to 1e-4. For a sweep of a thousand speeds that is far quicker than solving."""

    def advance_at(self, loading: Floats) -> Floats:
        tabled = np.minimum.accumulate(self.kt(_ADVANCES) / _ADVANCES**2)
        return np.asarray(np.interp(-loading, -tabled, _ADVANCES))


def swept_knots(top: float) -> Floats:
    steps = np.arange(int((top - SLOWEST) / SPEED_STEP + 1e-9) + 1, dtype=np.float64)
    return np.round(SLOWEST + SPEED_STEP * steps, 6)


@dataclass(frozen=True, eq=False)
class Service:
    """`inputs` are settled. Each result is an array over `knots`; powers are in kW, and money in USD a year."""

    inputs: Values
    ship: Figures
    route: Sequence[Row]
    engines: Sequence[Row]
    knots: Floats

    @cached_property
    def given(self) -> Figures:
        return numbers_of(self.inputs)

    @cached_property
    def form(self) -> Ship:
        given, ship = self.given, self.ship
        volume = ship["displacement"] * KILOGRAMS_PER_TONNE / _WATER.density
        return Ship(
            *(ship["lpp"], ship["beam"], ship["draft"], volume, ship["cm"], ship["cwp"], given["lcb_percent"]),
            bulb_area=given["bulb_area"],
            bulb_height=given["bulb_height"] if given["bulb_area"] else 0.0,
            transom_area=given["transom_area"],
            stern=given["stern_shape"],
        )

    @cached_property
    def resistance(self) -> Resistance:
        calm = holtrop(self.form, self.knots * ONE_KNOT, 1984, _WATER, Appendages(self.given["appendage_area"]))
        return calm.with_margin(self.given["margin"] / 100)

    @property
    def diameter(self) -> float:
        return self.given["diameter_ratio"] * self.ship["draft"]

    @cached_property
    def factors(self) -> Factors:
        if self.inputs["wake_rule"] == "thesis":
            wake = 0.4533 * self.ship["cb"] - 0.114
            return Factors(np.full(len(self.knots), wake), 0.7 * wake + 0.01)
        viscous, single = self.resistance.figures["viscous"], self.given["screws"] == 1
        return holtrop_factors(self.form, viscous, self.diameter, "single" if single else "twin", 1984)

    @cached_property
    def screw(self) -> Working:
        given, factors = self.given, self.factors
        propeller = TabledPropeller(self.diameter, int(given["blades"]), given["area_ratio"], given["pitch_ratio"])
        thrust = self.resistance.total / (1 - factors.thrust_deduction) / given["screws"]
        inflow = (1 - factors.wake) * self.resistance.speeds
        return Working(propeller, thrust, inflow, self.ship["draft"] - self.diameter / 2, _WATER)

    @cached_property
    def efficiency(self) -> Floats:
        """In open water."""
        return self.screw.efficiency

    @cached_property
    def cavitation(self) -> Floats:
        return self.screw.cavitation

    @cached_property
    def power(self) -> Floats:
        return self.resistance.power / (self.efficiency * _ROTATIVE * _SHAFT * self.factors.hull_efficiency) / 1000

    @cached_property
    def engine(self) -> NDArray[np.intp]:
        """The row of the smallest that gives the power, or else of the largest."""
        powers = np.array(column(self.engines, "power"))
        order = np.argsort(powers, kind="stable")
        return order[np.minimum(np.searchsorted(powers[order], self.power), len(order) - 1)]

    @cached_property
    def engine_load(self) -> Floats:
        return np.asarray(self.power / np.take(column(self.engines, "power"), self.engine))

    @cached_property
    def sea_hours(self) -> Floats:
        return sum(column(self.route, "distance")) / self.knots

    @cached_property
    def trip_days(self) -> Floats:
        return self.sea_hours / 24 + self.given["port_days"] * len(self.route)

    @cached_property
    def trips(self) -> Floats:
        trips, rule = self.given["days"] / self.trip_days, self.inputs["trip_rule"]
        return trips if rule == "fractional" else np.floor(trips + (0.5 if rule == "nearest" else 1e-9))

    @cached_property
    def trip_fuel(self) -> Floats:
        """In tonnes."""
        return np.asarray(self.power * np.take(column(self.engines, "consumption"), self.engine) * self.sea_hours / 1e6)

    @property
    def crew(self) -> float:
        """The line is fitted to the six ships whose crews the thesis gives."""
        return self.given.get("crew", float(max(round(0.126065 * self.ship["loa"] - 2.35187), 1)))

    @cached_property
    def freight(self) -> Floats:
        return self.trips * (self.ship["cars"] * self.given["car_length"] * self.given["freight_rate"])

    @cached_property
    def costs(self) -> Mapping[str, Floats]:
        given, ship, days = self.given, self.ship, self.given["days"]
        call = given["port_fee"] + given["port_rate"] * ship["lpp"] * ship["beam"] * ship["draft"] / 1e5
        by_trip: dict[str, Floats | float] = {
            "fuel_cost": self.trip_fuel * (1e6 / given["fuel_density"] * given["fuel_price"]),
            "handling_cost": 2 * ship["cars"] * given["handling_fee"],
            "port_cost": call * len(self.route) + sum(column(self.route, "toll")),
        }
        by_year = {
            "crew_cost": self.crew * (given["wage"] + given["provisions"] * days),
            "insurance_cost": days * given["insurance_rate"] * (ship["deadweight"] / 100) ** 0.6942,
            "overhead_cost": days * given["administration"] + given["capital_cost"],
        }
        return {
            **{name: self.trips * cost for name, cost in by_trip.items()},
            **{name: np.full(len(self.knots), cost) for name, cost in by_year.items()},
        }

    @cached_property
    def cost(self) -> Floats:
        return np.asarray(sum(self.costs.values()))

    @cached_property
    def strain(self) -> Floats:
        """Above 1, the propeller cavitates or no engine is large enough."""
        return np.where(self.power > 0, np.maximum(self.cavitation, self.engine_load), np.inf)

    @cached_property
    def best(self) -> int:
        """The speed that earns most without strain, or else the one with least strain."""
        sound = self.strain <= 1
        return int(np.where(sound, self.freight - self.cost, -np.inf).argmax() if sound.any() else self.strain.argmin())

    def figures(self, at: int) -> dict[str, float]:
        found = {
            "speed": self.knots,
            "froude": self.resistance.figures["froude"],
            "wake": self.factors.wake,
            "advance_ratio": self.screw.advance,
            "efficiency": self.efficiency,
            "shaft_power": self.power,
            "trips": self.trips,
            "trip_days": self.trip_days,
            "trip_fuel": self.trip_fuel,
            "freight": self.freight,
            **self.costs,
            "annual_cost": self.cost,
        }
        return {name: float(values[at]) for name, values in found.items()} | {
            "annual_return": float(self.freight[at] - self.cost[at]),
            "resistance": float(self.resistance.total[at]) / 1000,
            "rpm": 60 * float(self.screw.revolutions[at]),
            "cavitation": 100 * float(self.cavitation[at]),
            "engine_load": 100 * float(self.engine_load[at]),
            "thrust_deduction": self.factors.thrust_deduction,
            "diameter": self.diameter,
            "crew": self.crew,
        }
