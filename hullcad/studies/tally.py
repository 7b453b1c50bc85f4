"""What a run keeps in memory of its evaluations: the front, and counts that explain why there may be none."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from hullcad.core.goals import SLACK
from hullcad.studies.criteria import Criteria
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.study import Study

_MOST_CAUSES = 50


class Tally:
    def __init__(self, study: Study, criteria: Criteria) -> None:
        self._study, self._criteria = study, criteria
        self.front: list[Evaluation] = []
        self._front_figures = criteria.figures([])
        self.count = self.unbuilt = self.feasible = 0
        self._causes: Counter[str] = Counter()
        self._misses = np.zeros(len(criteria.limits), int)
        self._best_margins = np.full(len(criteria.limits), -np.inf)

    def add(self, evaluations: Sequence[Evaluation]) -> None:
        criteria = self._criteria
        figures = criteria.figures(evaluations)
        built = np.array([not each.failure for each in evaluations]) & np.isfinite(figures).all(1)
        for each, row in ((evaluations[index], figures[index]) for index in np.flatnonzero(~built).tolist()):
            cause = each.failure or f"It has no value for {criteria.names[int(np.isfinite(row).argmin())]}."
            if cause in self._causes or len(self._causes) < _MOST_CAUSES:
                self._causes[cause] += 1
        margins, feasible = criteria.margins(figures[built]), built & (criteria.breach(figures) == 0)
        self._misses += (margins < -SLACK).sum(0)
        self._best_margins = np.maximum(self._best_margins, margins.max(0, initial=-np.inf))
        self.count += len(evaluations)
        self.unbuilt += int((~built).sum())
        self.feasible += int(feasible.sum())

        rivals = [*self.front, *(evaluations[index] for index in np.flatnonzero(feasible).tolist())]
        figures = np.vstack([self._front_figures, figures[feasible]])
        kept = criteria.front(figures)
        self.front, self._front_figures = [rivals[index] for index in kept], figures[kept]

    @property
    def commonest_failure(self) -> str:
        return self._causes.most_common(1)[0][0]

    @property
    def faults(self) -> list[str]:
        """Failures that are bugs, and not the design's doing."""
        return [cause for cause in self._causes if cause.startswith("Internal error")][:3]

    def why_none(self) -> tuple[str, tuple[str, ...]]:
        """Why no design is feasible, and the name of the constraint that is missed most."""
        if not (built := self.count - self.unbuilt):
            return f"None of the {self.count} designs could be built. {self.commonest_failure}", ()
        worst = int(np.lexsort((self._best_margins, -self._misses))[0])
        limit, misses = self._criteria.limits[worst], self._misses[worst]
        nearest = self._study.text(limit.figure, limit.bound + self._best_margins[worst] / limit.factor)
        rest = f"the nearest has {nearest}" if misses == built else "the rest miss others"
        missed = f"Missed most is {self._study.asked(limit)}: by {misses} of {built} designs; {rest}."
        return f"No design is feasible. {missed}", (limit.figure,)
