"""What can be set or varied on a car carrier, and the two presets of its conventions."""

from collections.abc import Mapping
from typing import Any

from hullcad.core.parameters import Choice, Number, ParameterTable, Value, Values, counted
from hullcad.core.units import FACTOR, KNOT, PERCENT, RATIO, Unit
from hullcad.studies.concept.units import AREA, LENGTH, WHOLE_TONNE

COUNT, DOLLAR, PRICE, SHARE = Unit("", 0), Unit("USD", 0), Unit("USD", 2), Unit("%", 1)
DAY, PERIOD = Unit("d", 1), Unit("s", 3)
SLOWEST, SPEED_STEP = 5.0, 0.025  # kn

PRESETS: Mapping[str, Mapping[str, Any]] = {
    name: dict(zip(("trip_rule", "curves", "km_rule", "wake_rule", "margin", "port_days"), values, strict=True))
    for name, values in {
        "sound": ("fractional", "fitted", "waterplane", "holtrop", 15.0, 1.0),
        "thesis": ("nearest", "calibrated", "thesis", "thesis", 0.0, 0.0),
    }.items()
}
_BY_FLEET, _BY_PRESET = "Automatic: from the fleet's curves.", "Automatic: as the preset has it."
Span = tuple[float, float]


def number(
    name: str, label: str, unit: Unit, default: float | None, usual: Span, limits: Span, help: str = ""
) -> Number:
    return Number(name, label, unit, help or f"{label}.", limits=limits, usual=usual, default=default)


def _count(name: str, label: str, default: float | None, usual: Span, limits: Span, help: str) -> Number:
    return counted(number(name, label, COUNT, default, usual, limits, help))


def _convention(name: str, label: str, options: Mapping[str, str], help: str) -> Choice:
    return Choice(name, label, {"auto": "As the preset", **options}, help)


def _centre(name: str, label: str, what: str, default: float, usual: Span) -> Number:
    return number(name, label, RATIO, default, usual, (0, 2), f"The height of the {what}'s centre, over the depth.")


def _factor(name: str, label: str) -> Number:
    help = "Multiplies that dimension. The displacement is held by Cb, and the room for cars by the depth."
    return number(name, label, RATIO, 1.0, (0.95, 1.05), (0.5, 2), help)


def _price(name: str, label: str, default: float, help: str, most: float = 0) -> Number:
    unit = DOLLAR if most or default > 1e5 else PRICE
    return number(name, label, unit, default, (default / 2, most or 2 * default), (0, 1e10), help)


# fmt: off
INPUTS = ParameterTable({
    "Ship": (
        _count("cars", "Cars", 1500.0, (1000, 2000), (50, 20_000), "How many it carries, which sets its size."),
        number("top_speed", "Top speed", KNOT, 20.0, (15, 30), (SLOWEST, 40), "The highest speed that is tried."),
        number("speed", "Service speed", KNOT, None, (8, 20), (1, 40),
               "Automatic: what earns most, with no cavitation and within the largest engine."),
    ),
    "Propeller": (
        number("pitch_ratio", "P/D", RATIO, 0.9, (0.5, 1.4), (0.5, 1.4), "Pitch over diameter."),
        number("area_ratio", "AE/A0", RATIO, 0.6, (0.3, 1.05), (0.3, 1.1), "The blades' area over the disc's."),
        _count("blades", "Blades", 4.0, (2, 7), (2, 7), "The number of blades."),
        number("diameter_ratio", "Diameter/draft", FACTOR, 0.7, (0.5, 0.8), (0.2, 1), "The diameter over the draft."),
        _count("screws", "Screws", 1.0, (1, 2), (1, 2), "Two share the thrust."),
    ),
    "Weights": (
        number("steel_share", "Steel share", RATIO, 0.71, (0.68, 0.78), (0, 1), "The steel's share of the lightship."),
        number("outfit_share", "Outfit share", RATIO, 0.14, (0.12, 0.19), (0, 1),
               "The outfit's share of the lightship. The machinery has the rest."),
        _centre("deadweight_centre", "Deadweight VCG/D", "deadweight", 0.27, (0.25, 0.29)),
        _centre("steel_centre", "Steel VCG/D", "steel", 0.59, (0.57, 0.62)),
        _centre("outfit_centre", "Outfit VCG/D", "outfit", 0.9, (0.8, 1.07)),
        _centre("machinery_centre", "Machinery VCG/D", "machinery", 0.35, (0.33, 0.38)),
    ),
    "Conventions": (
        Choice("preset", "Preset", {"sound": "Sound", "thesis": "Rossi's thesis"},
               "Gives a value to each convention below that is left to it."),
        _convention("trip_rule", "Trips a year", {"fractional": "Fractional", "nearest": "Nearest whole",
                                                  "down": "Rounded down"},
                    "The nearest whole number may take more days than the year has."),
        _convention("curves", "Fleet's curves", {"fitted": "As fitted", "calibrated": "Calibrated"},
                    "Calibrated ones are scaled to pass through Rossi's ship for 1991 cars, if the fleet is hers."),
        _convention("km_rule", "KM rule", {"waterplane": "From Cwp", "thesis": "From Cb/Cwp"},
                    "Normand's inertia of the waterplane, or the thesis's cubic, which is well above a real hull's."),
        _convention("wake_rule", "Wake", {"holtrop": "Holtrop", "thesis": "From Cb"},
                    "Wake and thrust deduction. The thesis's formulas in Cb are meant for twin screws."),
        number("margin", "Sea margin", SHARE, None, (0, 30), (0, 200), f"Added to the resistance. {_BY_PRESET}"),
        number("port_days", "In each port", DAY, None, (0, 3), (0, 60), f"Days at each call. {_BY_PRESET}"),
    ),
    "Free dimensions": (
        _factor("length_factor", "Length factor"),
        _factor("beam_factor", "Beam factor"),
        _factor("draft_factor", "Draft factor"),
    ),
    "Typed dimensions": (
        number("deadweight", "Deadweight", WHOLE_TONNE, None, (3000, 8000), (10, 1e6), _BY_FLEET),
        number("loa", "Length overall", LENGTH, None, (120, 200), (10, 500), "Automatic: in proportion to Lpp."),
        number("lpp", "Length Lpp", LENGTH, None, (110, 190), (10, 500), _BY_FLEET),
        number("beam", "Beam", LENGTH, None, (18, 32), (2, 100), _BY_FLEET),
        number("draft", "Draft", LENGTH, None, (5, 9), (0.5, 30), _BY_FLEET),
        number("depth", "Depth", LENGTH, None, (15, 27), (1, 60), _BY_FLEET),
        number("cb", "Block Cb", RATIO, None, (0.52, 0.7), (0.3, 0.9), "Automatic: gives the fleet's displacement."),
        number("kg", "KG", LENGTH, None, (7, 12), (0, 60), "Automatic: from the four groups of weights."),
    ),
    "Roll": (
        number("shortest_roll", "Shortest period", PERIOD, 10.0, (8, 12), (1, 60),
               "Of the band that is safe. The risk is the distance from its middle."),
        number("longest_roll", "Longest period", PERIOD, 14.0, (12, 20), (1, 60), "Of the band that is safe."),
        number("roll_radius", "Radius/beam", RATIO, None, (0.33, 0.45), (0.1, 1),
               "The radius of gyration over the beam. Automatic: the coefficient C of the 2008 IS Code."),
    ),
    "Holtrop": (
        number("lcb_percent", "LCB", PERCENT, 0.0, (-3, 1), (-6, 6), "Percent of Lpp forward of its middle."),
        number("stern_shape", "Cstern", COUNT, 0.0, (-25, 10), (-25, 10), "-10 for V sections, 10 for U sections."),
        number("bulb_area", "Bulb section", AREA, 0.0, (0, 20), (0, 200), "Its area at the stem."),
        number("bulb_height", "Bulb centre", LENGTH, 3.0, (2, 4), (0, 20), "Its height above the keel."),
        number("transom_area", "Transom", AREA, 0.0, (0, 20), (0, 200), "The area that is immersed at rest."),
        number("appendage_area", "Appendages", AREA, 0.0, (0, 150), (0, 5000), "Their wetted area; 1+k2 is 1.5."),
    ),
    "Prices and fees": (
        number("days", "Days a year", DAY, 350.0, (300, 365), (1, 366), "How long the ship is in service."),
        number("car_length", "Lane for a car", LENGTH, 4.2, (3.5, 5.5), (1, 30), "The length that a car pays for."),
        _price("freight_rate", "Freight, a metre", 420.0, "For a metre of lane, on each round trip."),
        _price("handling_fee", "Handling, a car", 301.75, "For a car, once on and once off."),
        _price("fuel_price", "Fuel, a litre", 1.17, "The price of fuel."),
        number("fuel_density", "Fuel density", Unit("g/L", 0), 852.0, (820, 990), (50, 1200), "Grams in a litre."),
        _price("port_fee", "Port dues, fixed", 1321.11, "For each call (Benford, 1969, in dollars of 2018)."),
        _price("port_rate", "Port dues, by size", 3855.6, "For each call, and each 100,000 m³ of Lpp x beam x draft."),
        _count("crew", "Crew", None, (10, 25), (0, 500), "Automatic: from the length overall."),
        _price("wage", "Wage, a year", 72_599.16, "For one of the crew, in a year."),
        _price("provisions", "Provisions, a day", 7.5, "For one of the crew, in a day."),
        _price("insurance_rate", "Insurance", 85.99, "For a day at 100 t of deadweight. It grows to the power 0.6942."),
        _price("administration", "Office, a day", 1151.358, "The administration of the ship."),
        _price("capital_cost", "Capital, a year", 0.0, "Interest and depreciation. The thesis counts none.", 5e6),
    ),
})
# fmt: on


def settled(values: Values) -> dict[str, Value]:
    """With the preset's value for each convention that is left to it."""
    return {**PRESETS[str(values["preset"])], **{name: value for name, value in values.items() if value != "auto"}}
