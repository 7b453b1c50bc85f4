"""Resistance and propulsion at the design speed, by the design's settings for them."""

import math

from hullcad.analysis.resistance.result import Ratio
from hullcad.analysis.resistance.units import REVOLUTIONS, method_title
from hullcad.core.errors import InputError
from hullcad.core.outputs import Output, Results
from hullcad.core.parameters import Value, Values
from hullcad.core.units import KNOT, ONE_KNOT, RATIO, Unit
from hullcad.design.design import Design
from hullcad.design.outputs.group import OutputGroup
from hullcad.design.powering import AUTOMATIC
from hullcad.design.prediction import Prediction
from hullcad.design.propulsion import Propulsion
from hullcad.design.solution import Solution

_NEWTON, _KILOWATT = Unit("N", 1, 3), Unit("kW", 2, 3)
_VISCOUS = ("friction", "form", "correlation", "appendages", "foils")
_RESISTANCE = {
    "resistance": Output("Resistance", _NEWTON, positive=True),
    "viscous_resistance": Output("Viscous resistance", _NEWTON, positive=True),
    "residuary_resistance": Output("Residuary resistance", _NEWTON, positive=True),
    "effective_power": Output("Effective power", _KILOWATT, positive=True),
    "knots": Output("Speed", KNOT, positive=True, desired=True),
    "outside_method": Output("Outside the method's range by", RATIO, positive=True),
}
_PROPULSION = {
    "shaft_power": Output("Shaft power", _KILOWATT, positive=True),
    "propeller_efficiency": Output("Open-water efficiency", RATIO, positive=True, desired=True),
    "propeller_rpm": Output("Shaft revolutions", REVOLUTIONS, positive=True),
    "cavitation": Output("Blade load over Burrill's limit", RATIO, positive=True),
}


def _prediction(solution: Solution) -> Prediction:
    return Prediction.of(solution.hull, solution.design)


def _conditions(design: Design) -> Values:
    """The usual speed follows length and fullness, so the hull of least resistance would only be the slowest."""
    powering, found = design.powering, dict[str, Value]()
    if powering.speed is None or powering.method == AUTOMATIC:
        prediction = _prediction(design.solve())
        if powering.speed is None:
            found["powering.speed"] = prediction.knots
        if powering.method == AUTOMATIC:
            found["powering.method"] = prediction.method
    return found


def _resistance(solution: Solution) -> Results:
    prediction = _prediction(solution)
    found = prediction.at(prediction.knots * ONE_KNOT)
    if gap := found.gap(0):
        raise InputError(f"{method_title(found.method)} has no value at this speed: {gap}.")
    parts = {name: float(force[0]) for name, force in found.components.items()}
    viscous = sum(force for name, force in parts.items() if name in _VISCOUS)
    figures = {
        "resistance": float(found.total[0]),
        "viscous_resistance": viscous,
        "residuary_resistance": sum(force for name, force in parts.items() if name not in (*_VISCOUS, "margin")),
        "effective_power": float(found.power[0]) / 1000,
        "knots": prediction.knots,
        "outside_method": math.fsum(map(_outside_by, found.outside(0))),
    }
    return Results(figures, (*prediction.warnings, *found.warnings))


def _outside_by(ratio: Ratio) -> float:
    """As a share of the limit that is crossed."""
    limit = min(max(ratio.at(0), ratio.low), ratio.high)
    return abs(ratio.at(0) - limit) / (abs(limit) or 1)


def _propulsion(solution: Solution) -> Results:
    propulsion = Propulsion(_prediction(solution))
    running = propulsion.design
    figures = {
        "shaft_power": float(running.shaft_power[0]) / 1000,
        "propeller_efficiency": float(running.screw.efficiency[0]),
        "propeller_rpm": propulsion.chosen["rpm"],
        "cavitation": float(running.screw.cavitation[0]),
    }
    return Results(figures, propulsion.warnings)


RESISTANCE = OutputGroup("Resistance", lambda design: _RESISTANCE, _resistance, _conditions)
PROPULSION = OutputGroup("Propulsion", lambda design: _PROPULSION, _propulsion, _conditions)
