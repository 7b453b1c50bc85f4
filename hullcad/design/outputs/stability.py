"""Stability under the design's loading, with free trim. The rough mesh is used, which is many times quicker."""

import math

from hullcad.analysis.floating.particulars import floated
from hullcad.analysis.stability.assessment import assess
from hullcad.analysis.stability.criteria import METRE_RADIAN
from hullcad.analysis.stability.levers import levers_at
from hullcad.core.outputs import Output, Results
from hullcad.core.units import DEGREE, GRAVITY, METRE, PERCENT, Unit
from hullcad.design.afloat import afloat
from hullcad.design.outputs.group import OutputGroup
from hullcad.design.solution import Solution

_HEELS = (10, 20, 30)
_RIGHTING = {
    "gm": Output("GM", METRE, desired=True),
    "trim": Output("Trim by the stern", METRE),
    "least_freeboard": Output("Least freeboard", METRE, desired=True),
    **{f"gz_{heel}": Output(f"GZ at {heel}°", METRE, desired=True) for heel in _HEELS},
    "righting_moment": Output("Righting moment at 30°", Unit("N m", 0, 4), desired=True),
}
_CRITERIA = {
    "greatest_gz": Output("Greatest GZ", METRE, desired=True),
    "greatest_gz_heel": Output("Heel at greatest GZ", DEGREE, positive=True, desired=True),
    "vanishing_angle": Output("Vanishing angle", DEGREE, positive=True, desired=True),
    "gz_area": Output("Area under positive GZ", METRE_RADIAN, positive=True, desired=True),
    "criteria_margin": Output("Least margin on the IS Code", PERCENT, desired=True),
}


def _righting(solution: Solution) -> Results:
    body, loading = afloat(solution.hull, solution.design, rough=True)
    load = loading.load(body)
    upright = floated(body, load, heel=0)
    levers = {f"gz_{heel}": each.lever for heel, each in zip(_HEELS, levers_at(body.solid, load, _HEELS), strict=True)}
    figures = {"gm": upright.gmt, "trim": upright.trim, "least_freeboard": upright.freeboard, **levers}
    # The rough mesh has the right levers, but falls short in volume.
    mass = load.mass if loading.displacement or loading.total else load.density * solution.hydrostatics.volume
    figures["righting_moment"] = mass * GRAVITY * levers["gz_30"]
    return Results(figures, (*loading.warnings, *upright.warnings))


def _criteria(solution: Solution) -> Results:
    body, loading = afloat(solution.hull, solution.design, rough=True)
    found = assess(body, loading.load(body), loading.exposure())
    margins = [each.margin_percent for each in found.criteria]
    figures = {
        "greatest_gz": found.greatest_gz,
        "greatest_gz_heel": found.greatest_gz_heel,
        "vanishing_angle": found.vanishing_angle or 0.0,
        "gz_area": found.curve.area(*found.curve.stable) if found.curve.stable else 0.0,
        "criteria_margin": min(-100.0 if math.isnan(margin) else margin for margin in margins),
    }
    return Results(figures, (*loading.warnings, *found.warnings))


RIGHTING = OutputGroup("Stability", lambda design: _RIGHTING, _righting)
CRITERIA = OutputGroup("Stability at large angles", lambda design: _CRITERIA, _criteria)
