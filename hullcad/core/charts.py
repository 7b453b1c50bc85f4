"""A chart as plain data. The window and the PDF report draw the same record."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.units import Unit


@dataclass(frozen=True)
class Axis:
    """Values along it are in `unit`, and are drawn as that is shown. `step` fixes the distance between ticks."""

    label: str
    unit: Unit
    step: float | None = None

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, (self.label, self.unit.shown.symbol)))


@dataclass(frozen=True, eq=False)
class Series:
    """A curve over rising `arguments`, with a gap wherever a value is NaN.

    A "main" one is bold, and the ghost has its like. A "part" is thin, and a "guide" is dashed and not read out.
    "points" are not joined, nor read out.
    """

    name: str
    arguments: Floats
    values: Floats
    kind: Literal["main", "part", "guide", "points"] = "main"

    def at(self, argument: float) -> float:
        """NaN beyond its ends."""
        return float(np.interp(argument, self.arguments, self.values, left=np.nan, right=np.nan))


@dataclass(frozen=True)
class Mark:
    """A point. Its text is set above it, or `beneath`, unless a curve is in the way."""

    text: str
    argument: float
    value: float
    beneath: bool = False


@dataclass(frozen=True, eq=False)
class Region:
    """A shaded polygon, named in its middle. With no `colour` it takes a pale one."""

    name: str
    arguments: Floats
    values: Floats
    colour: str = ""


@dataclass(frozen=True)
class Doubt:
    """A span of the argument in which the curves are not to be trusted, and why, in a few words."""

    start: float
    end: float
    reason: str


@dataclass(frozen=True, eq=False)
class Chart:
    """
    Attributes
    ----------
    upright
        The argument runs up the page, as a draft does.
    family
        The series are of one kind: each is named at its end, and there is no legend.
    drawing
        A view, true to scale, with no axes or legend. Its series are lines that may run any way.
    from_zero
        The axis of values takes in zero, so that small differences look small, and has room for a mark at the top.
    """

    title: str
    argument: Axis
    value: Axis
    series: tuple[Series, ...]
    _: KW_ONLY
    marks: tuple[Mark, ...] = ()
    regions: tuple[Region, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    upright: bool = False
    family: bool = False
    drawing: bool = False
    from_zero: bool = False

    @property
    def axes(self) -> tuple[Axis, Axis]:
        """Across and up."""
        return (self.value, self.argument) if self.upright else (self.argument, self.value)

    def placed(self, arguments: Floats | float, values: Floats | float) -> Floats:
        """Points as they lie across and up the chart, in the units that are shown, shape (n, 2)."""
        return np.asarray(np.column_stack((values, arguments) if self.upright else (arguments, values)) / self._sizes)

    def read(self, across: float, up: float) -> tuple[float, float]:
        """The argument and the value of a place on the chart."""
        across, up = (self._sizes * (across, up)).tolist()
        return (up, across) if self.upright else (across, up)

    @property
    def _sizes(self) -> Floats:
        return np.array([axis.unit.shown.size for axis in self.axes])

    def obstacles(self, curves: Sequence[Floats]) -> list[Floats]:
        """Of the series as they are drawn, those that a text should keep off. In a view it cannot."""
        lines = zip(self.series, curves, strict=True)
        return [curve for series, curve in lines if series.kind != "points" and not self.drawing]

    def bounds(self, *more: Series) -> Floats:
        """The least and the greatest coordinates across and up, shape (2, 2). They always differ."""
        points = np.concatenate(
            [np.empty((0, 2)), *(self.placed(s.arguments, s.values) for s in (*self.series, *more))]
        )
        known = np.isfinite(points)
        drawn = points[known.all(1)]
        # With no curve to draw, the axis still spans the arguments that were asked for.
        points = drawn if (drawn != drawn[:1]).any() else np.where(known, points, 0)
        if self.from_zero and len(points):
            points = np.r_[points, *(points * ([each, 1] if self.upright else [1, each]) for each in (0, 1.15))]
        low, high = (points.min(0), points.max(0)) if len(points) else (np.zeros(2), np.ones(2))
        size = np.maximum(np.abs(low), np.abs(high))
        room = np.where(high - low > 1e-6 * size + 1e-12, 0, np.where(size > 1e-12, 0.05 * size, 1))
        return np.array([low - room * (size > 1e-12), high + room])
