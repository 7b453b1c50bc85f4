"""The forces of a set of sails, by the scheme of Hazen (1980)."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullcad.analysis.sailing.sail_plan import SailPlan
from hullcad.analysis.tables import coefficients
from hullcad.core.arrays import Floats

AIR_DENSITY = 1.225  # kg/m3
HEADSAILS = ("jib", "spinnaker")


class SailForces(NamedTuple):
    """In newtons. `height` is that of their centre above the water, and the apparent wind is in the heeled plane."""

    drive: Floats
    heeling: Floats
    height: Floats
    apparent_wind: Floats
    apparent_angle: Floats


class Sails:
    """The mainsail and one of `HEADSAILS`. No sail blankets another.

    `table` is "orc", "orc-high" or "hazen". `beam` and `freeboard` give the hull's windage.
    """

    def __init__(self, plan: SailPlan, headsail: str, beam: float, freeboard: float, table: str = "orc") -> None:
        self.headsail, self._plan, self._freeboard = headsail, plan, freeboard
        area, height = (plan.jib_area, 0.39) if headsail == "jib" else (plan.spinnaker_area, 0.59)
        own = "orc" if (table, headsail) == ("orc-high", "spinnaker") else table
        self._sails = (plan.main_area, _curve(f"sail-{table}-main")), (area, _curve(f"sail-{own}-{headsail}"))
        moment = plan.main_area * (0.39 * plan.luff + plan.boom_height) + area * height * plan.fore_height
        self._height = moment / (plan.main_area + area)
        self._windage = 1.13 * (beam * freeboard + plan.mast_height * plan.mast_diameter)

    def forces(
        self, wind: Floats, angle: Floats, speed: Floats, heel: Floats, flat: Floats, reef: Floats
    ) -> SailForces:
        """The true wind and the boat's speed are in m/s, and angles in degrees.

        `flat` scales the lift, and `reef` the sails' height and width.
        """
        course = np.radians(angle)
        ahead, abeam = speed + wind * np.cos(course), wind * np.sin(course) * np.cos(np.radians(heel))
        apparent, apparent_angle = np.sqrt(ahead * ahead + abeam * abeam), np.degrees(np.arctan2(abeam, ahead))
        main, head = (area * curve(np.maximum(apparent_angle, curve.x[0])) for area, curve in self._sails)
        lift, drag = (main[..., 0] + head[..., 0]) * flat, main[..., 1] + head[..., 1]
        # Close-hauled, the jib seals the gap to the deck, and the hull adds to the span.
        sealed = np.minimum(np.maximum((90 - apparent_angle) / 60, 0), 1)
        span = 1.1 * (self._plan.mast_height + sealed * self._freeboard)
        drag = drag + lift * lift * (1 / (math.pi * span * span) + 0.005 / self._plan.area)
        lift, drag, pressure = lift * reef * reef, drag * reef * reef + self._windage, AIR_DENSITY / 2 * apparent
        drive, heeling = pressure * (lift * abeam - drag * ahead), pressure * (lift * ahead + drag * abeam)
        return SailForces(drive, heeling, reef * self._height + self._freeboard, apparent, apparent_angle)


@cache
def _curve(table: str) -> PchipInterpolator:
    """Lift and drag by the apparent wind's angle. A spline would overshoot."""
    rows = coefficients(table)
    return PchipInterpolator(rows[:, 0], rows[:, 1:])
