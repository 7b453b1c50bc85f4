"""All the evaluations of a run as columns, and what can be read from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import moocore
import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats
from hullcad.studies.criteria import Criteria
from hullcad.studies.evaluation import HELD_OUT, SAMPLE, Evaluation
from hullcad.studies.study import Study
from hullcad.studies.variables import shares_of

_BEYOND = 1.1


class History:
    """Give `add` to `run_study` as its `watch`. Arrays have a row for each of `evaluations`, without the parent."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.parent = Evaluation(0, 0, "", {}, {})
        self.evaluations: list[Evaluation] = []
        self.criteria = Criteria(study, self.parent)
        self._columns: dict[str, Floats] = {}
        self._answer: NDArray[np.intp] | None = None

    def add(self, evaluations: Sequence[Evaluation]) -> None:
        for each in evaluations:
            if each.number:
                self.evaluations.append(each)
            else:
                self.parent, self.criteria = each, Criteria(self.study, each)
        for outdated in ("figures", "generations", "feasible"):
            vars(self).pop(outdated, None)

    def conclude(self, front: Sequence[Evaluation]) -> None:
        """With the outcome's front. SQP and goal programming answer with one design, whatever they met on the way."""
        self._answer = np.array([each.number - 1 for each in front if each.number], np.intp)

    @property
    def names(self) -> list[str]:
        """The columns that it has: variables, objectives, constraints, and then the other outputs."""
        built = next((each for each in (self.parent, *self.evaluations) if each.figures), self.parent)
        return list(dict.fromkeys([*(each.name for each in self.study.variables), *self.study.judged, *built.figures]))

    def column(self, name: str) -> Floats:
        """NaN where there is no value. A word counts as its place in its catalogue."""
        known = self._columns.get(name, np.empty(0))
        if len(known) < len(self.evaluations):
            words = next((each.catalogue for each in self.study.variables if each.name == name), ())
            new = (each[name] for each in self.evaluations[len(known) :])
            known = self._columns[name] = np.r_[known, [words.index(v) if isinstance(v, str) else v for v in new]]
        return known

    @cached_property
    def figures(self) -> Floats:
        """As `criteria` takes them."""
        names = self.criteria.names
        figures = np.array([self.column(name) for name in names]).reshape(len(names), len(self.evaluations)).T
        figures[np.array([bool(each.failure) for each in self.evaluations], bool)] = np.nan
        return figures

    @cached_property
    def generations(self) -> NDArray[np.int_]:
        return np.array([each.generation for each in self.evaluations], int)

    @cached_property
    def feasible(self) -> NDArray[np.bool_]:
        built = np.array([not each.failure for each in self.evaluations], bool)
        return np.asarray(built & (self.criteria.breach(self.figures) == 0))

    def front(self, generation: int | None = None) -> NDArray[np.intp]:
        """The rows of the front as it stood after a generation, from the best in the first objective on."""
        if generation is None and self._answer is not None:
            return self._answer
        rows = np.flatnonzero(self.feasible & (generation is None or self.generations <= generation))
        return rows[self.criteria.front(self.figures[rows])]

    def convergence(self) -> Floats:
        """For each objective, its best figure among the feasible designs so far; NaN before the first."""
        figures, steps = self.figures, np.arange(len(self.evaluations))[:, None]
        costs = np.where(self.feasible[:, None], self.criteria.costs(figures), np.inf)
        least = np.minimum.accumulate(costs)
        best = np.take_along_axis(figures[:, : costs.shape[1]], np.maximum.accumulate((costs == least) * steps), 0)
        return np.where(np.isfinite(least), best, np.nan)

    def main_effects(self, name: str) -> Floats:
        """For each variable, how much a column changes from its low end to its high end, by a linear fit.

        A search crowds into one corner, so the sample alone is used if it is large enough.
        """
        values, count = self.column(name), len(self.study.variables)
        rows = np.isfinite(values)
        sampled = rows & np.array([each.stage in (SAMPLE, HELD_OUT) for each in self.evaluations], bool)
        rows = sampled if sampled.sum() >= 2 * (count + 1) else rows
        if rows.sum() <= count:
            return np.full(count, np.nan)
        shares = shares_of(self.study.variables, [self.evaluations[row].point for row in np.flatnonzero(rows)])
        slopes = np.linalg.lstsq(shares - shares.mean(0), values[rows] - values[rows].mean())[0]
        return np.asarray(slopes * [1 - 1 / each.count if each.count else 1 for each in self.study.variables])


@dataclass(frozen=True, eq=False)
class Advance:
    """The hypervolume of a run's front after so many evaluations."""

    evaluations: Floats
    hypervolumes: Floats


def hypervolumes(histories: Sequence[History], steps: int = 100) -> list[Advance]:
    """Of runs with the same objectives, on one scale, from 0 to 1 for a design that is the best in all at once.

    The reference point lies a tenth beyond the worst of their first and last fronts.
    """
    costs = [np.where(each.feasible[:, None], each.criteria.costs(each.figures), np.inf) for each in histories]
    marks = [
        own[each.front(generation)]
        for each, own in zip(histories, costs, strict=True)
        for generation in (int(each.generations[each.feasible].min(initial=2**31)), None)
    ]
    if not (ends := np.vstack(marks)).size:
        return [Advance(np.zeros(1), np.zeros(1)) for _ in histories]
    low, span = ends.min(0), np.where(np.ptp(ends, axis=0) > 0, np.ptp(ends, axis=0), 1.0)
    return [_advance((own - low) / span / _BEYOND, steps) for own in costs]


def _advance(scaled: Floats, steps: int) -> Advance:
    counts = np.unique(np.linspace(0, len(scaled), steps + 1).round().astype(int))
    front, volumes = scaled[:0], [0.0]
    for added in np.split(scaled, counts[1:-1])[: len(counts) - 1]:
        front = np.vstack([front, added[(added < 1).all(1)]])
        if len(front) and scaled.shape[1] > 1:
            front = front[moocore.is_nondominated(front)]
            volumes.append(float(moocore.hypervolume(front, ref=np.ones(scaled.shape[1]))))
        else:
            volumes.append(1 - float(front.min(initial=1)))
    return Advance(counts.astype(float), np.array(volumes))
