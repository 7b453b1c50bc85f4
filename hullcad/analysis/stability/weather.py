"""The severe wind and rolling criterion of the 2008 IS Code, Part A, 2.3."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.floating.balance import Load
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.particulars import Particulars
from hullcad.analysis.stability.criteria import METRE_RADIAN, Criterion
from hullcad.analysis.stability.exposure import Exposure
from hullcad.analysis.stability.levers import GzCurve
from hullcad.core.errors import InputError
from hullcad.core.units import DEGREE, GRAVITY, METRE

GUST = 1.5
_SHARP_BILGE = 0.7

# Tables 2.3.4-1 to 2.3.4-4. They are interpolated linearly, and their end values hold beyond them.
_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.82, 0.8),
)
_X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1)
_K = (0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.7)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


@dataclass(frozen=True)
class Roll:
    """The angle of roll to windward in degrees, with the Code's factors and where they are outside their range."""

    angle: float
    period: float
    x1: float
    x2: float
    k: float
    r: float
    s: float
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Weather:
    """Angles are in degrees, and NaN if the wind capsizes the hull before it gets there.

    Attributes
    ----------
    arm
        From the centre of the underwater profile up to that of the windage.
    steady_heel, gust_heel, last_heel
        Where GZ reaches the steady lever and the gust's, and where area b ends.
    """

    windage: float
    arm: float
    steady_lever: float
    gust_lever: float
    roll: Roll
    steady_heel: float
    gust_heel: float
    last_heel: float
    criteria: tuple[Criterion, ...]


def roll(length: float, beam: float, draft: float, block: float, kg: float, gm: float, exposure: Exposure) -> Roll:
    """`length` is that of the waterline."""
    period = 2 * (0.373 + 0.023 * beam / draft - 0.043 * length / 100) * beam / math.sqrt(gm) if gm > 0 else math.inf
    x1, x2, k, s = (
        float(np.interp(value, *table))
        for value, table in (
            (beam / draft, _X1),
            (block, _X2),
            (100 * exposure.bilge_keel_area / (length * beam), _K),
            (period, _S),
        )
    )
    k, r = _SHARP_BILGE if exposure.sharp_bilge else k, max(0.73 + 0.6 * (kg - draft) / draft, 0.0)
    ranges = (
        (beam / draft < 3.5, f"B/d is {beam / draft:.2f}, not under 3.5"),
        (-0.3 <= kg / draft - 1 <= 0.5, f"KG/d - 1 is {kg / draft - 1:.2f}, not from -0.3 to 0.5"),
        (period < 20, f"the roll period is {period:.1f} s, not under 20 s" if gm > 0 else "GM is not positive"),
    )
    outside = "; ".join(text for within, text in ranges if not within)
    warnings = (f"The weather criterion's formula for the roll is outside its range: {outside}.",) if outside else ()
    return Roll(109 * k * x1 * x2 * math.sqrt(r * s), period, x1, x2, k, r, s, warnings)


def weather(
    body: Body, load: Load, upright: Particulars, curve: GzCurve, deck_edge: float | None, exposure: Exposure
) -> Weather:
    """`deck_edge` is the heel at which that goes under.

    Raises
    ------
    InputError
        If the typed windage has its centre under water.
    """
    above, below = body.strips.profile(upright.surface)
    extra = exposure.windage_height - upright.draft
    if exposure.windage_area and extra <= 0:
        height, water = METRE.text(exposure.windage_height), METRE.text(upright.draft)
        raise InputError(f"The windage's centre, {height} above the baseline, is under water at a draft of {water}.")
    windage = above.area + exposure.windage_area
    arm = (above.area * above.height + exposure.windage_area * extra) / windage - below.height if windage else 0.0
    steady = exposure.wind_pressure * windage * arm / (GRAVITY * load.mass)
    gust, beam = GUST * steady, float(np.ptp(body.solid.bounds[:, 1]))
    # Trimmed so far that its middle is dry, a hull has no draft there to go by.
    draft = upright.draft if upright.draft > 0 else -2 * below.height
    block = upright.volume / (body.length * upright.bwl * draft)
    rolled = roll(upright.lwl, beam, draft, block, load.kg + load.rise, curve.gm, exposure)

    steady_heel, _ = curve.above(steady) or (math.nan, math.nan)
    gust_heel, second = curve.above(gust) or (math.nan, math.nan)
    last, a, b = math.nan, math.nan, 0.0
    if math.isfinite(gust_heel):
        start = max(steady_heel - rolled.angle, float(curve.heels[0]))
        last = max(min(50.0, exposure.flooding_angle or 50.0, second), gust_heel)
        a = gust * math.radians(gust_heel - start) - curve.area(start, gust_heel)
        b = curve.area(gust_heel, last) - gust * math.radians(last - gust_heel)
    limit = 16.0 if deck_edge is None else min(16.0, 0.8 * deck_edge)
    criteria = (
        Criterion("2.3.1", "Heel in wind, at most", DEGREE, limit, steady_heel, at_most=True),
        Criterion("2.3.1", "Area b, against a", METRE_RADIAN, a, b),
    )
    return Weather(windage, arm, steady, gust, rolled, steady_heel, gust_heel, last, criteria)
