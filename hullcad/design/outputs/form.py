"""What is measured on the hull itself: its parameters, hydrostatics, proportions and fairness."""

import math
from collections.abc import Mapping
from dataclasses import fields
from functools import cache

from hullcad.analysis.fairness import bending_energy
from hullcad.analysis.hydrostatics import Hydrostatics
from hullcad.core.outputs import Output, Results
from hullcad.core.units import RATIO
from hullcad.design.design import Design
from hullcad.design.outputs.group import OutputGroup
from hullcad.design.solution import Solution
from hullcad.families import family_named
from hullcad.families.imported import IMPORTED

_PROPORTIONS = {
    "length_beam_ratio": Output("Lwl/Bwl", RATIO, positive=True),
    "beam_draft_ratio": Output("Bwl/T", RATIO, positive=True),
    "slenderness": Output("Lwl/Vol^(1/3)", RATIO, positive=True),
    "waterplane_ratio": Output("Aw/Vol^(2/3)", RATIO, positive=True),
}
_SIGNED = ("lcb", "lcf", "bwl_x", "largest_section_x")


@cache
def _declared(family: str) -> Mapping[str, Output]:
    """A name that is both a parameter and a hydrostatic figure has the parameter's meaning and unit."""
    floating = {
        each.name: Output(each.metadata["label"], each.metadata["unit"], each.name not in _SIGNED)
        for each in fields(Hydrostatics)
        if each.metadata
    }
    numbers = family_named(family).parameters.numbers.values()
    own = () if family == IMPORTED.name else Design.new(family).solve().figures
    return {
        **{each.name: Output(each.label, each.unit) for each in own},
        **floating,
        **{each.name: Output(each.label, each.unit, each.limits[0] >= 0) for each in numbers},
        **_PROPORTIONS,
    }


def _form(solution: Solution) -> Results:
    level = solution.hydrostatics
    found = {
        **{each.name: each.value for each in solution.figures},
        **{name: value for name, _, _, value in level.figures()},
        **solution.achieved,
        "length_beam_ratio": level.lwl / level.bwl,
        "beam_draft_ratio": level.bwl / level.draft,
        "slenderness": level.lwl / level.volume ** (1 / 3),
        "waterplane_ratio": level.waterplane_area / level.volume ** (2 / 3),
    }
    return Results({name: found.get(name, math.nan) for name in _declared(solution.design.family)}, level.warnings)


FORM = OutputGroup("Hull", lambda design: _declared(design.family), _form)
FAIRNESS = OutputGroup(
    "Fairness",
    lambda design: {} if design.facets else {"bending_energy": Output("Bending energy", RATIO, positive=True)},
    lambda solution: Results({"bending_energy": bending_energy(solution.hull)}),
)
