"""Motions and comfort in the design's sea, at its point."""

from hullcad.analysis.seakeeping.units import ACCELERATION, ANGLE, FREQUENCY, MOTION
from hullcad.core.outputs import Output, Results
from hullcad.core.parameters import Values
from hullcad.core.units import RATIO, Unit
from hullcad.design.design import Design
from hullcad.design.outputs.group import OutputGroup
from hullcad.design.solution import Solution

OUTPUTS = {
    "msi": Output("Motion sickness incidence", Unit("%", 3), positive=True),
    "sm": Output("Subjective magnitude", RATIO, positive=True),
    "rms_acceleration": Output("RMS acceleration", ACCELERATION, positive=True),
    "motion_frequency": Output("Frequency of the motion", FREQUENCY, positive=True),
    "rms_motion": Output("RMS vertical motion", MOTION, positive=True),
    "rms_heave": Output("RMS heave", MOTION, positive=True),
    "rms_pitch": Output("RMS pitch", ANGLE),
}


def _work(solution: Solution) -> Results:
    from hullcad.design.motions import Motions  # SciPy's special functions are slow to load.

    motions = Motions(solution.hull, solution.design)
    return Results(motions.figures, motions.warnings)


def _conditions(design: Design) -> Values:
    """An automatic sea grows with the hull, so a shorter one would win by meeting lower waves."""
    if design.seakeeping.height and design.seakeeping.period:
        return {}
    height, period = design.seakeeping.waves(design.solve().hydrostatics.lwl)
    return {"seakeeping.height": height, "seakeeping.period": period}


SEAKEEPING = OutputGroup("Seakeeping", lambda design: OUTPUTS, _work, _conditions)
