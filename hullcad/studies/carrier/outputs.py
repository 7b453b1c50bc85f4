"""The named results of a car carrier."""

from collections.abc import Mapping

from hullcad.analysis.resistance.units import REVOLUTIONS
from hullcad.core.outputs import Output
from hullcad.core.units import FACTOR, RATIO, Unit
from hullcad.studies.carrier.inputs import COUNT, DAY, DOLLAR, PERIOD, SHARE
from hullcad.studies.concept.units import AREA, KILOWATT, LENGTH, WHOLE_TONNE

KILONEWTON, FINE_KNOT = Unit("kN", 1), Unit("kn", 3)
OF_THE_HULL = "The hull itself"

OUTPUTS: Mapping[str, Mapping[str, Output]] = {
    "Merit": {
        "annual_return": Output("Annual return", DOLLAR, desired=True),
        "risk": Output("Risk", PERIOD),
        "cars": Output("Cars", COUNT, desired=True),
        "speed": Output("Service speed", FINE_KNOT, desired=True),
    },
    "Dimensions": {
        "loa": Output("Length overall", LENGTH),
        "lpp": Output("Length Lpp", LENGTH),
        "beam": Output("Beam", LENGTH),
        "draft": Output("Draft", LENGTH),
        "depth": Output("Depth", LENGTH),
        "freeboard": Output("Freeboard", LENGTH),
        "port_fit": Output("Size over the ports' limits", SHARE),
    },
    "Form": {
        "cb": Output("Block Cb", RATIO),
        "cm": Output("Midship Cm", RATIO),
        "cp": Output("Prismatic Cp", RATIO),
        "cwp": Output("Waterplane Cwp", RATIO),
        "cb_over_cwp": Output("Cb/Cwp", RATIO),
        "lpp_over_beam": Output("L/B", FACTOR),
        "beam_over_draft": Output("B/T", FACTOR),
    },
    "Weights": {
        "displacement": Output("Displacement", WHOLE_TONNE),
        "deadweight": Output("Deadweight", WHOLE_TONNE, desired=True),
        "lightship": Output("Lightship", WHOLE_TONNE),
        "steel": Output("Steel weight", WHOLE_TONNE),
        "outfit": Output("Outfit weight", WHOLE_TONNE),
        "machinery": Output("Machinery weight", WHOLE_TONNE),
        "machinery_share": Output("Machinery over lightship", RATIO),
        "lightship_kg": Output("KG of the lightship", LENGTH),
    },
    "Stability": {
        "kg": Output("KG", LENGTH),
        "kb": Output("KB", LENGTH),
        "bm": Output("BM", LENGTH),
        "km": Output("KM", LENGTH),
        "gm": Output("GM", Unit("m", 3), desired=True),
        "roll_period": Output("Roll period", PERIOD),
    },
    "Propulsion": {
        "froude": Output("Froude number", RATIO),
        "wetted_area": Output("Wetted area", AREA),
        "resistance": Output("Resistance", KILONEWTON),
        "wake": Output("Wake fraction", RATIO),
        "thrust_deduction": Output("Thrust deduction", RATIO),
        "diameter": Output("Propeller diameter", LENGTH),
        "advance_ratio": Output("Advance ratio J", RATIO),
        "rpm": Output("Revolutions", REVOLUTIONS),
        "efficiency": Output("Open-water efficiency", RATIO, desired=True),
        "cavitation": Output("Load on Burrill's limit", SHARE),
        "untested_area": Output("AE/A0 beyond the series", RATIO),
        "shaft_power": Output("Shaft power", KILOWATT),
        "engine_load": Output("Load on the engine", SHARE),
    },
    "A year": {
        "trips": Output("Round trips", FACTOR),
        "trip_days": Output("Days for a trip", DAY),
        "trip_fuel": Output("Fuel for a trip", WHOLE_TONNE),
        "crew": Output("Crew", COUNT),
        "freight": Output("Freight earned", DOLLAR, desired=True),
        "fuel_cost": Output("Cost of fuel", DOLLAR),
        "handling_cost": Output("Cost of handling", DOLLAR),
        "port_cost": Output("Port dues and tolls", DOLLAR),
        "crew_cost": Output("Wages and provisions", DOLLAR),
        "insurance_cost": Output("Cost of insurance", DOLLAR),
        "overhead_cost": Output("Administration and capital", DOLLAR),
        "annual_cost": Output("All costs", DOLLAR),
    },
    OF_THE_HULL: {
        "hull_km": Output("KM of the hull", LENGTH),
        "hull_gm": Output("GM of the hull", Unit("m", 3), desired=True),
        "hull_roll_period": Output("Roll period of the hull", PERIOD),
        "hull_wetted_area": Output("Wetted area of the hull", AREA),
        "hull_resistance": Output("Resistance of the hull", KILONEWTON),
    },
}
BY_NAME = {name: output for group in OUTPUTS.values() for name, output in group.items()}
