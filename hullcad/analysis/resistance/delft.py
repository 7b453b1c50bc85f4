"""The upright canoe body of a sailing yacht, by the Delft Systematic Yacht Hull Series."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from hullcad.analysis.resistance.friction import BARE, SEA, Appendages, Water, froude_number, ittc_friction
from hullcad.analysis.resistance.result import Ratio, Resistance, checked_speeds, turbulence
from hullcad.analysis.tables import coefficients
from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY

Year = Literal[1992, 1998, 2008]


@dataclass(frozen=True)
class CanoeBody:
    """In metres. `length` and `beam` are the waterline's; `lcb` and `lcf` are shares of it, from its forward end."""

    length: float
    beam: float
    draft: float
    volume: float
    waterplane_area: float
    wetted_area: float
    cp: float
    cm: float
    lcb: float
    lcf: float

    @property
    def slenderness(self) -> float:
        return float(self.length / self.volume ** (1 / 3))

    @property
    def loading(self) -> float:
        return float(self.waterplane_area / self.volume ** (2 / 3))

    @property
    def lcb_percent(self) -> float:
        """Forward of the middle."""
        return 100 * (0.5 - self.lcb)

    def reynolds(self, speeds: Floats, water: Water) -> Floats:
        return 0.7 * self.length * speeds / water.viscosity


def delft(
    body: CanoeBody, speeds: ArrayLike, year: Year = 2008, water: Water = SEA, appendages: Appendages = BARE
) -> Resistance:
    """Gerritsma, Keuning and Onnink (1992), Keuning and Sonnenberg (1998), or Keuning and Katgert (2008).

    Speeds are in m/s. Friction is on 0.7 of the length, with no form factor, as the series was analysed. Below the
    table the residuary resistance falls smoothly to nothing; above it there is no value.
    """
    speeds, curve = checked_speeds(speeds), residuary_curve(body, year)
    froude, reynolds = froude_number(speeds, body.length), body.reynolds(speeds, water)
    tabled = Ratio("Fn", froude, curve.x[1], curve.x[-1])
    beyond = tabled.outside & (froude > tabled.high)
    stress = water.pressure(speeds) * ittc_friction(reynolds)
    residuary = np.where(beyond, np.nan, water.density * GRAVITY * body.volume * curve(froude))
    return Resistance(
        f"delft-{year}",
        speeds,
        {"friction": stress * body.wetted_area, "residuary": residuary, **appendages.components(stress)},
        (*delft_ratios(body, year), tabled, turbulence(reynolds)),
        {f"the table ends at Fn {tabled.high:g}": beyond},
        {"froude": froude, "viscous": ittc_friction(reynolds)},
    )


def delft_ratios(body: CanoeBody, year: Year) -> tuple[Ratio, ...]:
    common = (
        Ratio("L/B", body.length / body.beam, 2.73, 5.0),
        Ratio("B/T", body.beam / body.draft, 2.46, 19.38),
        Ratio("L/Vol^(1/3)", body.slenderness, 4.34, 8.5),
        Ratio("Aw/Vol^(2/3)", body.loading, 3.78, 12.67),
        Ratio("Cp", body.cp, 0.52, 0.6),
        Ratio("Cm", body.cm, 0.65, 0.78),
        Ratio("LCB/L from the bow", body.lcb, 0.5, 0.56 if year == 1992 else 0.582),
    )
    return common if year == 1992 else (*common, Ratio("LCF/L from the bow", body.lcf, 0.518, 0.595))


@lru_cache(maxsize=16)
def residuary_curve(body: CanoeBody, year: Year) -> PchipInterpolator:
    """Over the weight, by Froude number."""
    return from_rest(np.concatenate([regression(*each) for each in _terms(body, year).items()]))


def from_rest(rows: Floats, rest: float = 0.0) -> PchipInterpolator:
    """A force through rows of Froude number and value: never negative, and nothing at the Froude number `rest`."""
    froude, shares = np.r_[[[rest, 0]], rows].T
    return PchipInterpolator(froude, np.maximum(shares, 0))


def regression(table: str, terms: ArrayLike) -> Floats:
    """Each row's first column, and the sum of its others times the terms."""
    rows = coefficients(table)
    return np.column_stack([rows[:, 0], rows[:, 1:] @ np.asarray(terms)])


def _terms(body: CanoeBody, year: Year) -> dict[str, Floats]:
    """What the columns of each table multiply."""
    cp, m, p, aspect = body.cp, body.slenderness, body.loading, body.length / body.beam
    if year == 1992:
        lcb = body.lcb_percent
        low = [1, cp, lcb, body.beam / body.draft, m, cp**2, cp * m, lcb**2, m**2, m**3]
        high = [1, aspect, p, lcb, aspect**2, aspect * p**3]
        return {"delft-1992-low": np.array(low) / 1000, "delft-1992-high": np.array(high) / 1000}
    if year == 1998:
        own = [body.volume ** (2 / 3) / body.wetted_area, body.lcb / body.lcf, body.lcb**2, cp**2]
    else:
        own = [body.lcb / body.lcf, body.beam / body.draft, body.cm]
    return {f"delft-{year}": np.array([m, body.lcb, cp, 1 / p, 1 / aspect, *own]) / m}
