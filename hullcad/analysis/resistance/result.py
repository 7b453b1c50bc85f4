"""What every method returns: forces by speed, and the ratios by which it may be outside its range."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcad.analysis.resistance.units import method_title
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.units import KNOT, ONE_KNOT, RATIO, Unit

_ROUNDING = 1e-3  # The limits are printed to three figures.
_TURBULENT = 5e5


@dataclass(frozen=True, eq=False)
class Ratio:
    """A figure and the range that a method was fitted on. `values` is one for the hull, or one for each speed."""

    name: str
    values: float | Floats
    low: float = -math.inf
    high: float = math.inf
    unit: Unit = RATIO

    @property
    def by_speed(self) -> bool:
        return np.ndim(self.values) > 0

    @property
    def outside(self) -> NDArray[np.bool_]:
        low, high = self.low - _ROUNDING * abs(self.low), self.high + _ROUNDING * abs(self.high)
        return np.asarray(np.less(self.values, low) | np.greater(self.values, high))

    def at(self, index: int) -> float:
        return float(self.values[index] if isinstance(self.values, np.ndarray) else self.values)

    def crossed(self, value: float) -> str:
        """The limit that a value outside has crossed, as in "above 0.6"."""
        side, limit = ("below", self.low) if value < self.low else ("above", self.high)
        return f"{side} {limit:g}{self.unit.symbol}"

    def breach(self, index: int = 0) -> str:
        value = self.at(index)
        return f"{self.name} = {self.unit.number(value)}{self.unit.symbol}, {self.crossed(value)}"


@dataclass(frozen=True, eq=False)
class Resistance:
    """
    Attributes
    ----------
    speeds
        In m/s.
    components
        In newtons. They add up to `total`.
    ratios
        Outside their ranges the forces are still the formulas' own.
    gaps
        For each reason why the method has no value, the speeds to which it applies. There `total` is NaN.
    figures
        Other results by speed, such as the running trim in degrees.
    """

    method: str
    speeds: Floats
    components: Mapping[str, Floats]
    ratios: tuple[Ratio, ...]
    gaps: Mapping[str, NDArray[np.bool_]] = field(default_factory=dict)
    figures: Mapping[str, Floats] = field(default_factory=dict)

    @cached_property
    def total(self) -> Floats:
        return np.asarray(sum(self.components.values()))

    @property
    def power(self) -> Floats:
        """The effective power, in watts."""
        return self.total * self.speeds

    @property
    def in_range(self) -> NDArray[np.bool_]:
        return np.asarray(np.isfinite(self.total) & ~np.any([self.strays(ratio) for ratio in self.ratios], axis=0))

    def strays(self, ratio: Ratio) -> NDArray[np.bool_]:
        """The speeds at which a ratio is outside its range. A hull at rest needs no method."""
        return np.asarray(ratio.outside & (self.speeds > 0))

    def outside(self, index: int) -> list[Ratio]:
        """The ratios that are outside their ranges at one of the speeds."""
        return [ratio for ratio in self.ratios if self.strays(ratio)[index]]

    def gap(self, index: int) -> str | None:
        return next((reason for reason, where in self.gaps.items() if where[index]), None)

    def with_margin(self, share: float) -> "Resistance":
        return replace(self, components={**self.components, "margin": share * self.total}) if share else self

    @property
    def warnings(self) -> tuple[str, ...]:
        """One for the hull, and one for each limit that any of the speeds crosses."""
        found, title = hull_warnings(self.method, self.ratios), method_title(self.method)
        for ratio in self.ratios:
            if ratio.by_speed:
                values, strays = np.asarray(ratio.values), self.strays(ratio)
                for side in (strays & (values < ratio.low), strays & (values > ratio.high)):
                    if side.any():
                        span, crossed = _span(values[side], ratio.unit), ratio.crossed(values[side][0])
                        what = f"{ratio.name} = {span}{ratio.unit.symbol}, {crossed}"
                        found.append(f"At {self._knots(side)}, {title} is outside its range: {what}.")
        gaps = [(reason, where) for reason, where in self.gaps.items() if where.any()]
        return (*found, *(f"At {self._knots(where)}, {title} has no value: {why}." for why, where in gaps))

    def _knots(self, where: NDArray[np.bool_]) -> str:
        return f"{_span(self.speeds[where] / ONE_KNOT, KNOT)} {KNOT.symbol}"


def hull_warnings(method: str, ratios: tuple[Ratio, ...]) -> list[str]:
    """One that names every ratio of the hull that is outside its range, if any is."""
    hull = [ratio.breach() for ratio in ratios if not ratio.by_speed and ratio.outside]
    return [f"The hull is outside the range of {method_title(method)}: {'; '.join(hull)}."] if hull else []


def checked_speeds(speeds: ArrayLike) -> Floats:
    """One speed or many, as a row."""
    row = np.asarray(speeds, float).reshape(-1)
    if not (np.isfinite(row) & (row >= 0)).all():
        raise InputError("A speed must be a finite number, and not negative.")
    return row


def turbulence(reynolds: Floats) -> Ratio:
    """Below this a hull's boundary layer is laminar, and the friction line does not hold."""
    return Ratio("Re/10⁶", reynolds / 1e6, _TURBULENT / 1e6)


def _span(values: Floats, unit: Unit) -> str:
    least, most = unit.number(values.min()), unit.number(values.max())
    return most if least == most else f"{least} to {most}"
