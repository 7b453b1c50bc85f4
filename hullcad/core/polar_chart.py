"""A chart whose argument is an angle, from straight up round to straight down."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.charts import Chart, Series
from hullcad.core.lettering import spread
from hullcad.core.rounding import round_step

_SPOKES, _MOST_RINGS = range(0, 181, 15), 7


@dataclass(frozen=True, eq=False)
class PolarChart(Chart):
    """Arguments are in degrees, and values are distances from the centre."""

    def placed(self, arguments: Floats | float, values: Floats | float) -> Floats:
        angles, radii = np.radians(arguments), np.divide(values, self.value.unit.shown.size)
        return np.column_stack([radii * np.sin(angles), radii * np.cos(angles)])

    def read(self, across: float, up: float) -> tuple[float, float]:
        return math.degrees(math.atan2(abs(across), up)), math.hypot(across, up) * self.value.unit.shown.size

    def rings(self, *more: Series) -> Floats:
        """Round radii, as they are shown, out to the first beyond every curve."""
        values = np.concatenate([[0], *(each.values for each in (*self.series, *more))])
        most = float(np.nanmax(values)) / self.value.unit.shown.size or 1.0
        step = round_step(most / _MOST_RINGS)
        return step * np.arange(1.0, math.ceil(most / step) + 1)

    def bounds(self, *more: Series) -> Floats:
        """With room for the labels."""
        return np.asarray(self.rings(*more)[-1] * np.array([[-0.2, -1.03], [1.08, 1.03]]))

    def web(self, *more: Series) -> list[Floats]:
        """The rings and the spokes, as polylines."""
        rings, size, around = self.rings(*more), self.value.unit.shown.size, np.linspace(0, 180, 91)
        spokes = [self.placed(np.full(2, angle), size * rings[[0, -1]] * (angle % 90 > 0, 1)) for angle in _SPOKES]
        return [*(self.placed(around, size * radius) for radius in rings), *spokes]

    def angle_labels(self, *more: Series) -> list[tuple[str, Floats]]:
        """Each with the point on which it is centred."""
        radius = 1.07 * self.rings(*more)[-1] * self.value.unit.shown.size
        return [(f"{angle}°", self.placed(angle, radius)[0]) for angle in _SPOKES[2:-1:2]]

    def name_places(self, place: Callable[[Floats], Floats], gap: float) -> dict[int, Floats]:
        """By the numbers of the curves, where their names go: on the downward spoke, as far out as they end.

        `place` takes points to the page, on which the names are at least `gap` apart.
        """
        known = {index: each.values[np.isfinite(each.values)] for index, each in enumerate(self.series)}
        ends = {i: values[-1] for i, values in known.items() if len(values) and self.series[i].kind != "points"}
        points = place(self.placed(np.full(len(ends), 180.0), np.array(list(ends.values()))))
        points[:, 1] = spread(points[:, 1], gap)
        return dict(zip(ends, points, strict=True))

    def ring_labels(self, *more: Series) -> list[tuple[str, Floats]]:
        """Each with its point on the upward spoke."""
        symbol, rings = self.value.unit.shown.symbol, self.rings(*more)
        return [(f"{r:.8g} {symbol * int(r == rings[-1])}".rstrip(), np.array([0, r])) for r in rings]
