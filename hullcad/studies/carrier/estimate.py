"""One car carrier worked out: its figures, what to beware of, and the hull that it becomes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from hullcad.analysis.resistance.holtrop import holtrop_ratios
from hullcad.analysis.resistance.propeller import AREA_RATIOS
from hullcad.core.arrays import Floats
from hullcad.core.parameters import Values, numbers_of
from hullcad.core.units import ONE_KNOT
from hullcad.design.design import Design
from hullcad.design.prediction import Prediction
from hullcad.studies.carrier.fleet import Curves
from hullcad.studies.carrier.inputs import settled
from hullcad.studies.carrier.listings import column
from hullcad.studies.carrier.particulars import KM_RANGE, particulars, roll_period
from hullcad.studies.carrier.service import Service, swept_knots
from hullcad.studies.model import Row

_LIMITED = {"loa": "max_length", "beam": "max_beam", "draft": "max_draft"}
_OF_THE_HULL = ("lpp", "beam", "draft", "depth", "cb", "cm", "cwp")


class Estimate:
    """Raises `InputError` if the inputs make no ship."""

    def __init__(
        self, values: Values, curves: Curves, fleet: Sequence[Row], route: Sequence[Row], engines: Sequence[Row]
    ) -> None:
        self.inputs, self.curves, self.fleet = settled(values), curves, fleet
        self.given = given = numbers_of(self.inputs)
        self._route, self._engines = route, engines
        self.ship = ship = particulars(given, curves, str(self.inputs["km_rule"]))
        self.service = self.at(np.array([given["speed"]]) if "speed" in given else swept_knots(given["top_speed"]))
        least, most = AREA_RATIOS[int(given["blades"])]
        fits = [ship[name] / limit for name, limits in _LIMITED.items() for limit in column(route, limits)]
        self.figures = {
            **ship,
            **self.service.figures(self.service.best),
            "wetted_area": self.service.form.surface,
            "port_fit": 100 * max(fits, default=0.0),
            "untested_area": max(least - given["area_ratio"], given["area_ratio"] - most, 0.0),
        }

    def at(self, knots: Floats) -> Service:
        return Service(self.inputs, self.ship, self._route, self._engines, knots)

    @property
    def engine(self) -> str:
        return self._engines[int(self.service.engine[self.service.best])].name

    @property
    def warnings(self) -> tuple[str, ...]:
        given, found, cars = self.given, self.figures, column(self.fleet, "cars")
        outside = "; ".join(ratio.breach() for ratio in holtrop_ratios(self.service.form) if ratio.outside)
        days, blades = found["trips"] * found["trip_days"], int(given["blades"])
        notes = (
            (found["gm"] <= 0, "GM is not positive, so the ship has no roll period."),
            (found["cavitation"] > 100, "The propeller cavitates, by Burrill's limit."),
            (found["engine_load"] > 100, "No engine in the list gives the power."),
            (found["port_fit"] > 100, "The ship is too large for a port of the route."),
            (days > given["days"] + 1e-6, f"{found['trips']:g} trips take {days:.0f} days, not {given['days']:g}."),
            (
                found["risk"] > (given["longest_roll"] - given["shortest_roll"]) / 2,
                f"The roll period is outside {given['shortest_roll']:g} to {given['longest_roll']:g} s.",
            ),
            (bool(outside), f"The ship is outside Holtrop's range: {outside}."),
            (
                found["untested_area"] > 0,
                "With {} blades, the B series was tested from AE/A0 = {} to {} only.".format(
                    blades, *AREA_RATIOS[blades]
                ),
            ),
            (
                not 0.1 - 1e-9 <= found["machinery_share"] <= 0.2 + 1e-9,
                f"The machinery is {100 * found['machinery_share']:.1f} % of the lightship; 10 to 20 % is usual.",
            ),
            (
                self.inputs["km_rule"] == "thesis" and not KM_RANGE[0] <= found["cb_over_cwp"] <= KM_RANGE[1],
                "The formula for KM holds for Cb/Cwp from {} to {} only.".format(*KM_RANGE),
            ),
            (
                not min(cars) <= given["cars"] <= max(cars),
                f"The fleet's ships carry {min(cars):g} to {max(cars):g} cars, so its curves are extrapolated.",
            ),
        )
        return tuple(text for applies, text in notes if applies)

    @cached_property
    def design(self) -> Design:
        """A ship of these particulars, with the KG, the speed and the propeller. Raises `InputError`."""
        given, found = self.given, self.figures
        stated = {name: round(found[name], 4 if name.startswith("c") else 3) for name in _OF_THE_HULL}
        hull = Design.stated(
            "ship", f"Carrier of {given['cars']:g} cars", stated | {"lcb_percent": given["lcb_percent"]}
        )
        powering = {
            **{name: given[name] for name in ("margin", "blades", "appendage_area", "stern_shape")},
            "method": "holtrop-1984",
            "screws": "single" if given["screws"] == 1 else "twin",
            "speed": found["speed"],
            "diameter": round(found["diameter"], 3),
            "pitch_ratio": round(given["pitch_ratio"], 3),
            "area_ratio": min(round(given["area_ratio"], 3), 1.05),
        }
        loading = hull.loading.changed({"kg": round(found["kg"], 3)})
        return replace(hull, loading=loading, powering=hull.powering.changed(powering))

    @cached_property
    def of_the_hull(self) -> dict[str, float]:
        """The same figures, measured on the design's surface. Raises `InputError` if it has none."""
        design, found = self.design, self.figures
        prediction = Prediction(design.solve().hull, design.powering, design.loading)
        gm = prediction.level.kmt - found["kg"]
        return {
            "hull_km": prediction.level.kmt,
            "hull_gm": gm,
            "hull_roll_period": roll_period(self.given, self.ship, gm),
            "hull_wetted_area": prediction.level.wetted_area,
            "hull_resistance": float(prediction.at(found["speed"] * ONE_KNOT).total[0]) / 1000,
        }
