"""Resistance and leeway of a heeled yacht that carries a side force, by Keuning and Sonnenberg (1998)."""

import math

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullcad.analysis.resistance.delft import CanoeBody, Year, from_rest, regression, residuary_curve
from hullcad.analysis.resistance.friction import SEA, Water, froude_number, ittc_friction
from hullcad.analysis.sailing.foil import Foil
from hullcad.analysis.tables import coefficients
from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY

PARTS = {
    "friction": "Hull friction",
    "residuary": "Hull residuary",
    "heel": "Hull, by heel",
    "foils": "Foils' friction",
    "keel": "Keel residuary",
    "keel_heel": "Keel, by heel",
    "induced": "Induced",
}
_HEEL_MATTERS, _FASTEST_FOR_DRAFT = 0.2, 0.6  # Froude numbers.
_LEAST_DRAFT, _LEAST_SLOPE = 0.1, 0.01


class Underbody:
    """Speeds are in m/s, heels in degrees to either side, and forces in newtons.

    Beyond its table, a part keeps its last share of the weight. The hull's own residuary resistance goes on rising
    there, only so that a search finds its way: `top_speed` is where it stops being known.

    Attributes
    ----------
    draft
        To the keel's tip.
    tabled_speed
        Up to which every part has a table.
    out_of_proportion
        The keel is so unlike those of the series that its effective draft or its lift had to be held above zero.
    """

    def __init__(
        self, body: CanoeBody, keel: Foil, rudder: Foil, draft: float, year: Year = 2008, water: Water = SEA
    ) -> None:
        self.body, self.draft, self.year, self.water = body, draft, year, water
        self._weight, self._keel_weight = (water.density * GRAVITY * each.volume for each in (body, keel))
        self._foils = [
            (foil.mean_chord, 2 * foil.area * (1 + 2 * foil.thickness + 60 * foil.thickness**4))
            for foil in (keel, rudder)
        ]
        flat, lcb, shallow = body.beam / body.draft, body.lcb_percent, body.draft / draft
        self._residuary = residuary_curve(body, year)
        terms = [1, body.length / body.beam, flat, flat**2, lcb, lcb**2]
        self._heeled = from_rest(regression("delft-1998-heel", np.divide(terms, 1000)), _HEEL_MATTERS)
        self._wetted = np.r_[[[0, 0]], regression("delft-1998-heel-area", [1, flat, flat**2, body.cm])].T

        sunk = (body.draft + keel.z - keel.centre[1]) / math.cbrt(keel.volume)
        self._keel = from_rest(regression("delft-1998-keel", [1, draft / body.beam, sunk, body.volume / keel.volume]))
        terms = [shallow, flat, body.beam / draft, body.slenderness]
        self._keel_heeled = max(float(np.dot(coefficients("delft-1998-keel-heel"), terms)), 0.0)

        rows = coefficients("delft-1998-effective-draft")
        shares = rows[:, 1:5] @ [shallow, shallow**2, flat, keel.tip_chord / keel.root_chord]
        self._drafts = rows[:, 0], *(draft * np.maximum(shares, _LEAST_DRAFT) * rows[:, 5:].T)
        deep = draft**2 / body.wetted_area
        heels, slopes = regression("delft-1998-side-force", [deep, deep**2, shallow, deep * shallow]).T
        self._slopes = heels, np.maximum(slopes, _LEAST_SLOPE)
        self.out_of_proportion = bool(shares.min() < _LEAST_DRAFT or slopes.min() < _LEAST_SLOPE)
        self.wave_speed = math.sqrt(GRAVITY * body.length)
        self.top_speed = self.wave_speed * float(self._residuary.x[-1])
        self.tabled_speed = self.wave_speed * float(self._heeled.x[-1])

    def resistance(self, speed: Floats, heel: Floats, heeling_force: Floats) -> dict[str, Floats]:
        """By the names of `PARTS`."""
        body, water, heel = self.body, self.water, np.abs(heel)
        froude, pressure, angle = froude_number(speed, body.length), water.pressure(speed), np.radians(heel)
        wetted = body.wetted_area * (1 + np.interp(heel, *self._wetted) / 100)

        heels, at_rest, by_speed = self._drafts
        draft = np.interp(heel, heels, at_rest) + np.interp(heel, heels, by_speed) * np.minimum(
            froude, _FASTEST_FOR_DRAFT
        )
        beyond = np.maximum(speed / self.top_speed, 1)
        return {
            "friction": pressure * wetted * ittc_friction(body.reynolds(speed, water)),
            "residuary": self._weight * _held(self._residuary, froude) * beyond**2,
            "heel": 6 * self._weight * angle**1.7 * _held(self._heeled, froude),
            **self.upright_foils(speed),
            "keel_heel": self._keel_weight * self._keel_heeled * froude**2 * angle,
            "induced": heeling_force**2 / (math.pi * draft**2 * pressure),
        }

    def upright_foils(self, speed: Floats) -> dict[str, Floats]:
        """The parts that keel and rudder have with no heel and no side force."""
        friction = sum(area * ittc_friction(chord * speed / self.water.viscosity) for chord, area in self._foils)
        waves = self._keel_weight * _held(self._keel, speed / self.wave_speed)
        return {"foils": self.water.pressure(speed) * friction, "keel": waves}

    def leeway(self, speed: Floats, heel: Floats, heeling_force: Floats) -> Floats:
        """In degrees."""
        lift = self.water.pressure(speed) * self.body.wetted_area * np.interp(np.abs(heel), *self._slopes)
        return np.asarray(np.degrees(heeling_force * np.cos(np.radians(heel)) / lift))


def _held(curve: PchipInterpolator, froude: Floats) -> Floats:
    return curve(np.minimum(np.maximum(froude, curve.x[0]), curve.x[-1]))
