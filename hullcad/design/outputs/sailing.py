"""Speed under sail, at the wind and the angle that the design's `sailing` section sets."""

from collections.abc import Mapping

from hullcad.core.errors import InputError
from hullcad.core.outputs import Output, Results
from hullcad.core.units import DEGREE, FACTOR, KNOT, METRE, PERCENT, SQUARE_METRE, Unit
from hullcad.design.design import Design
from hullcad.design.outputs.group import OutputGroup
from hullcad.design.solution import Solution

_OUTPUTS = {
    "boat_speed": Output("Boat speed", Unit(KNOT.symbol, 3), positive=True, desired=True),
    "vmg": Output("Speed towards the wind", Unit(KNOT.symbol, 3), desired=True),
    "sailing_heel": Output("Heel under sail", DEGREE),
    "leeway": Output("Leeway", DEGREE),
    "reef": Output("Reef", FACTOR, positive=True),
    "flat": Output("Flat", FACTOR, positive=True),
    "drive": Output("Drive", Unit("N", 0, 3), positive=True, desired=True),
    "sailing_kg": Output("KG with ballast", METRE),
    "sailing_gz_30": Output("GZ at 30° with ballast", METRE, desired=True),
    "total_draft": Output("Draft to the keel's tip", METRE, positive=True),
    "sail_area": Output("Sail area", SQUARE_METRE, positive=True),
    "lead": Output("Lead", PERCENT),
}


def _declared(design: Design) -> Mapping[str, Output]:
    return {} if design.family in ("ship", "planing") else _OUTPUTS


def _work(solution: Solution) -> Results:
    from hullcad.design.velocity import Velocity

    sailing = solution.design.sailing
    velocity = Velocity(solution.hull, solution.design, rough=True)
    found, outfit, load = velocity.at(sailing.wind, sailing.angle), velocity.outfit, velocity.load
    warnings = velocity.warnings(found)
    if found.reason.item():
        raise InputError(warnings[-1])
    figures = {
        "boat_speed": found.knots,
        "vmg": found.vmg,
        "sailing_heel": found.heel,
        "leeway": found.leeway,
        "reef": found.reef,
        "flat": found.flat,
        "drive": found.drive,
        "sailing_kg": load.kg,
        "sailing_gz_30": velocity.levers[-1],
        "total_draft": velocity.underbody.draft,
        "sail_area": outfit.plan.area,
        "lead": outfit.lead,
    }
    return Results({name: float(value) for name, value in figures.items()}, warnings)


SAILING = OutputGroup("Sailing", _declared, _work)
