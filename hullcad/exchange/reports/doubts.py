"""Where a method of resistance is outside its range, for a chart and for a table's row."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hullcad.analysis.resistance.result import Resistance
from hullcad.core.charts import Doubt
from hullcad.core.units import ONE_KNOT

_NARROW = 0.03  # Of the chart.


def doubts(curve: Resistance) -> tuple[Doubt, ...]:
    """In knots, for a curve that starts at rest. The hull's own ratios cast doubt on all of it."""
    knots = curve.speeds / ONE_KNOT
    edges = np.r_[0, 0, (knots[1:-1] + knots[2:]) / 2, knots[-1]]
    blank, found = np.isnan(curve.total), []
    if hull := [ratio for ratio in curve.ratios if not ratio.by_speed and ratio.outside]:
        named = hull[0].breach() if len(hull) == 1 else f"Outside the range: {', '.join(each.name for each in hull)}"
        found.append(Doubt(0, knots[-1], named))
    for reason, where in curve.gaps.items():
        found += [Doubt(edges[start], edges[end], f"No value: {reason}") for start, end in _runs(where)]
    for ratio in curve.ratios:
        if ratio.by_speed:
            strays, low = curve.strays(ratio) & ~blank, np.less(ratio.values, ratio.low)
            for start, end in (*_runs(strays & low), *_runs(strays & ~low)):
                doubt = Doubt(edges[start], edges[end], f"{ratio.name} {ratio.crossed(ratio.at(start))}")
                covered = any(each.start <= doubt.start and doubt.end <= each.end for each in found)
                if not (covered and doubt.end - doubt.start < _NARROW * knots[-1]):
                    found.append(doubt)
    return tuple(found)


def remark(found: Resistance, index: int) -> str:
    """The ratios that are outside at one speed. Those of the hull are only named, since every row has them."""
    if gap := found.gap(index):
        return f"No value: {gap}"
    return "; ".join(ratio.breach(index) if ratio.by_speed else ratio.name for ratio in found.outside(index))


def _runs(where: NDArray[np.bool_]) -> Iterator[tuple[int, int]]:
    changes = np.flatnonzero(np.diff(np.r_[False, where, False])).tolist()
    return zip(changes[::2], changes[1::2], strict=True)
