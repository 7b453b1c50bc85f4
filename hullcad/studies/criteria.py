"""A study's objectives and constraints as costs and graded breaches, for many designs at once."""

from collections.abc import Iterable, Sequence
from copy import copy

import moocore
import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats
from hullcad.core.goals import SLACK, Limit
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.study import Study

UNBUILT = 1e6
"""The breach of a design that has no figures: worse than that of any that has."""


class Criteria:
    """Its methods take `figures`: a row for each design and a column for each of `names`, with NaN for none.

    Attributes
    ----------
    limits
        A breach is a share of the bound, or where that is zero, of the parent's figure.
    """

    def __init__(self, study: Study, parent: Evaluation) -> None:
        self.objectives, self.names = study.objectives, study.judged
        sizes = dict(zip(self.names, np.nan_to_num(np.abs(self.figures([parent])[0])).tolist(), strict=True))
        self.limits = tuple(
            Limit(each.name, bound, upper=upper, scale=abs(bound) or (sizes[each.name] if sizes[each.name] > 1 else 1))
            for each in study.limited
            for bound, upper in ((each.low, False), (each.high, True))
            if bound is not None
        )
        self._limited = [self.names.index(limit.figure) for limit in self.limits]
        self._bounds = np.array([limit.bound for limit in self.limits])
        self._factors = np.array([limit.factor for limit in self.limits])

    def figures(self, evaluations: Iterable[Evaluation]) -> Floats:
        rows = [[np.nan if each.failure else each[name] for name in self.names] for each in evaluations]
        return np.array(rows, float).reshape(len(rows), len(self.names))

    def costs(self, figures: Floats) -> Floats:
        """A column for each objective. Less is better."""
        costs = figures[:, : len(self.objectives)].copy()
        for column, objective in zip(costs.T, self.objectives, strict=True):
            column -= objective.target or 0.0
            column *= -1 if objective.aim == "max" else 1
            if objective.target is not None:
                column[:] = np.abs(column) if objective.aim == "target" else np.maximum(column, 0)
        return costs

    def margins(self, figures: Floats) -> Floats:
        """A column for each of the `limits`: the room that is left, negative where it is broken."""
        return np.asarray((figures[:, self._limited] - self._bounds) * self._factors)

    def tightened(self, errors: Floats, figures: Floats) -> "Criteria":
        """With each limit drawn in by its figure's error, but by no more than half the room that `figures` have."""
        room, tight = self.margins(figures[self.breach(figures) == 0]) / np.abs(self._factors), copy(self)
        if len(room):
            steps = np.clip(np.median(room, axis=0) / 2, 0, errors[self._limited])
            tight._bounds = self._bounds + np.sign(self._factors) * steps
        return tight

    def breach(self, figures: Floats) -> Floats:
        """The sum of what is missed; 0 for a feasible design."""
        missed = -self.margins(figures)
        total = np.minimum(np.where(missed > SLACK, missed, 0).sum(1), UNBUILT / 2)
        return np.where(np.isfinite(figures).all(1), total, UNBUILT)

    def missed(self, design: Evaluation) -> list[Limit]:
        """The limits that it breaks or has no figure for, the worst first."""
        margins = np.nan_to_num(self.margins(self.figures([design]))[0], nan=-np.inf)
        return [self.limits[at] for at in np.argsort(margins) if margins[at] < -SLACK]

    def front(self, figures: Floats) -> NDArray[np.intp]:
        """The rows that are `on_front`, from the best in the first objective on."""
        rows = np.flatnonzero(self.on_front(figures))
        return rows[np.lexsort(self.costs(figures[rows]).T[::-1])] if self.objectives else rows

    def compromise(self, front: Sequence[Evaluation]) -> Evaluation:
        """The one that is nearest to being the best in every objective, each measured by its span."""
        return front[int(np.linalg.norm(_normalised(self.costs(self.figures(front))), axis=1).argmin())]

    def on_front(self, figures: Floats) -> NDArray[np.bool_]:
        """The feasible designs that no other beats. Of equal ones, the first."""
        chosen = self.breach(figures) == 0
        costs = self.costs(figures[chosen])
        if len(costs) and len(self.objectives) == 1:
            chosen[chosen] = np.arange(len(costs)) == costs.argmin()
        elif len(costs) and self.objectives:
            first = np.zeros(len(costs), bool)
            first[np.unique(costs, axis=0, return_index=True)[1]] = True
            first[first] = moocore.is_nondominated(costs[first])
            chosen[chosen] = first
        return np.asarray(chosen)


def _normalised(costs: Floats) -> Floats:
    """From 0 for the best of each column to 1 for its worst."""
    return np.asarray((costs - costs.min(0)) / np.maximum(np.ptp(costs, axis=0), 1e-300))


def spread_out(costs: Floats, count: int) -> list[int]:
    """Up to `count` rows of a front, in their order: the best in each objective, and then the farthest from those."""
    if len(costs) <= count or not costs.shape[1]:
        return list(range(min(len(costs), count)))
    scaled = _normalised(costs)
    chosen = list(dict.fromkeys(scaled.argmin(0).tolist()))[:count]
    gaps = np.min([np.linalg.norm(scaled - scaled[each], axis=1) for each in chosen], axis=0)
    while len(chosen) < count and gaps.max() > 0:
        chosen.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, np.linalg.norm(scaled - scaled[chosen[-1]], axis=1))
    return sorted(chosen)
