"""Everything that the concept model says of a ship with given dimensions."""

import math
from collections.abc import Mapping

from hullcad.core.units import COEFFICIENT, ONE_KNOT, PERCENT, Unit
from hullcad.studies.concept import periods, power, weights
from hullcad.studies.concept.dimensions import Dimensions
from hullcad.studies.concept.freeboard import least_freeboard
from hullcad.studies.concept.requirements import Requirements
from hullcad.studies.concept.units import (
    AREA,
    GRAVITY,
    KILOWATT,
    KILOWATTS_IN_A_HORSEPOWER,
    LENGTH,
    SECOND,
    WHOLE_TONNE,
)

PARTICULARS: Mapping[str, tuple[str, Unit]] = {
    "lpp": ("Length Lpp", LENGTH),
    "beam": ("Beam", LENGTH),
    "draft": ("Draft", LENGTH),
    "depth": ("Depth", LENGTH),
    "cb": ("Cb", COEFFICIENT),
    "cp": ("Cp", COEFFICIENT),
    "cm": ("Cm", COEFFICIENT),
    "cw": ("Cw on Lwl", COEFFICIENT),
    "cwp": ("Cwp on Lpp", COEFFICIENT),
    "lcb_percent": ("LCB", PERCENT),
    "lwl": ("Length Lwl", LENGTH),
    "waterplane_area": ("Waterplane area", AREA),
    "freeboard": ("Freeboard", LENGTH),
    "least_freeboard": ("Load Line freeboard", LENGTH),
    "power": ("Power", KILOWATT),
    "displacement": ("Displacement", WHOLE_TONNE),
    "cargo": ("Cargo", WHOLE_TONNE),
    "fuel": ("Fuel", WHOLE_TONNE),
    "lightship": ("Lightship", WHOLE_TONNE),
    "steel": ("Steel", WHOLE_TONNE),
    "machinery": ("Machinery", WHOLE_TONNE),
    "outfit": ("Outfit", WHOLE_TONNE),
    "kb": ("KB", LENGTH),
    "bmt": ("BM", LENGTH),
    "kg": ("KG", LENGTH),
    "gm": ("GM", LENGTH),
    "heave_period": ("Heave period", SECOND),
    "pitch_period": ("Pitch period", SECOND),
    "roll_period": ("Roll period", SECOND),
    "encounter_period": ("Encounter period", SECOND),
}
"""The label and the unit of each, by name."""

_FURTHEST_LCB = 4.0
"""In percent of Lpp from amidships. The formula is a straight line, which very slow and very fast ships run off."""


def froude_number(length: float, knots: float) -> float:
    return knots * ONE_KNOT / math.sqrt(GRAVITY * length)


def particulars(ship: Dimensions, requirements: Requirements) -> dict[str, float]:
    """All of `PARTICULARS`, fully laden in sea water: Andrade (2001), section 4.1, within the limits of 4.1.9."""
    knots, ship_type = requirements.number("speed"), requirements.word("ship_type")
    on_trial = power.METHODS[requirements.word("power_method")](ship, knots)
    horsepower = on_trial / (1 - requirements.number("service_margin") / 100)

    steel, outfit = weights.steel(ship, ship_type), weights.outfit(ship)
    machinery = weights.machinery(ship, horsepower, requirements.word("engine"))
    fuel = weights.fuel(ship, horsepower, requirements.number("range") / knots)
    lightship = weights.LIGHTSHIP_MARGIN * (steel.mass + machinery.mass + outfit.mass)
    cargo = weights.cargo(ship, ship.displacement - lightship - fuel.mass)
    moment = weights.LIGHTSHIP_MARGIN * (steel.moment + machinery.moment + outfit.moment) + fuel.moment + cargo.moment

    lwl = ship.lwl
    # The thesis's text keeps 4.21 for Cm below 0.9, but its results use it throughout. That also avoids a jump.
    kb = ship.draft / 3 * (2.5 - ship.cb / ship.cw)
    bmt = 0.073 * ship.cw * ship.beam**3 * lwl / ship.volume  # Gilfillan (1969)
    kg = moment / ship.displacement
    gm = kb + bmt - kg
    # After Harvald (1983). The thesis's text has the Froude number on Lpp, and its results have it on Lwl.
    lcb_percent = 50 - lwl / ship.lpp * (43.6 * froude_number(lwl, knots) + 39.15)
    return {
        **vars(ship),
        "cm": ship.cb / ship.cp,
        "cwp": ship.cw * lwl / ship.lpp,
        "lcb_percent": min(max(lcb_percent, -_FURTHEST_LCB), _FURTHEST_LCB),
        "lwl": lwl,
        "waterplane_area": ship.cw * lwl * ship.beam,
        "freeboard": ship.depth - ship.draft,
        "least_freeboard": least_freeboard(ship, liquid_cargo=ship_type in ("tanker", "chemical-tanker")),
        "power": horsepower * KILOWATTS_IN_A_HORSEPOWER,
        "displacement": ship.displacement,
        "cargo": cargo.mass,
        "fuel": fuel.mass,
        "lightship": lightship,
        "steel": steel.mass,
        "machinery": machinery.mass,
        "outfit": outfit.mass,
        "kb": kb,
        "bmt": bmt,
        "kg": kg,
        "gm": gm,
        "heave_period": periods.heave_period(ship),
        "pitch_period": periods.pitch_period(ship),
        "roll_period": periods.roll_period(ship, gm),
        "encounter_period": periods.encounter_period(requirements.wave_period, knots),
    }
