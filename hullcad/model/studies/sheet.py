"""A run's designs as the views need them. Every array is indexed by the design's number, and the parent is 0."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hullcad.core.arrays import Floats
from hullcad.core.tables import NOTHING
from hullcad.core.units import Unit
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.history import History
from hullcad.studies.study import Study

Indices = NDArray[np.intp]
NUMBER, GENERATION = "#number", "#generation"
ALL, FEASIBLE, FRONT = SELECTIONS = "All designs", "Feasible ones", "The front"
_COUNTERS = {NUMBER: "Design", GENERATION: "Generation"}


@dataclass(frozen=True, eq=False)
class Measure:
    """One column. If it has `words`, its values are places among them."""

    name: str
    label: str
    unit: Unit
    values: Floats
    words: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, (self.label, self.unit.shown.symbol)))

    @property
    def shown(self) -> Floats:
        return self.values if self.words else self.values / self.unit.shown.size

    def text(self, value: float) -> str:
        if not np.isfinite(value):
            return NOTHING
        return self.words[round(value)] if self.words else self.unit.shown.number(value)


def labels_of(study: Study) -> dict[str, str]:
    """Of every column. One whose label another has too, or is clear only in its own form, goes by its name."""
    labels = {name: each.label for name, each in study.columns.items()}
    counts = Counter(({each.name: each.label for each in study.model.inputs} | labels).values())
    settings = {each.name for each in study.variables if "." in each.name}
    return {name: _spelled(name) if counts[label] > 1 or name in settings else label for name, label in labels.items()}


class Sheet:
    """It holds until the history grows."""

    def __init__(self, history: History, labels: Mapping[str, str]) -> None:
        self.history, self.study, self.labels = history, history.study, {**labels, **_COUNTERS}
        self.designs: list[Evaluation] = [history.parent, *history.evaluations]
        self._measures: dict[str, Measure] = {}

    @cached_property
    def names(self) -> list[str]:
        """Objectives, variables, constraints, and then the other outputs that the designs have."""
        return [name for name in dict.fromkeys([*self.leading, *self.history.names]) if name in self.labels]

    @property
    def leading(self) -> list[str]:
        objectives = [each.name for each in self.study.objectives]
        return list(dict.fromkeys([*objectives, *(each.name for each in self.study.variables)]))

    def measure(self, name: str) -> Measure:
        if name not in self._measures:
            self._measures[name] = self._measured(name)
        return self._measures[name]

    @cached_property
    def is_feasible(self) -> NDArray[np.bool_]:
        """The parent does not count."""
        return np.asarray(np.r_[False, self.history.feasible])

    @cached_property
    def feasible(self) -> Indices:
        return np.flatnonzero(self.is_feasible)

    @cached_property
    def infeasible(self) -> Indices:
        return np.setdiff1d(np.arange(1, len(self.designs)), self.feasible, assume_unique=True)

    @cached_property
    def front(self) -> Indices:
        return self.history.front() + 1 if self.study.objectives else np.empty(0, np.intp)

    def selection(self, which: str) -> Indices:
        """One of `SELECTIONS`."""
        return np.arange(1, len(self.designs)) if which == ALL else self.feasible if which == FEASIBLE else self.front

    @cached_property
    def compromise(self) -> int:
        """The design of the front that is nearest to being best in all; with no front, the parent."""
        front = [self.designs[each] for each in self.front]
        return self.history.criteria.compromise(front).number if front else 0

    def missed(self, design: int) -> list[str]:
        """The constraints that it misses or has no figure for, the worst first."""
        return list(dict.fromkeys(limit.figure for limit in self.history.criteria.missed(self.designs[design])))

    def standing(self, design: int) -> str:
        if self.designs[design].failure:
            return "not built"
        if not design:
            return "infeasible" if self.missed(0) else "feasible"
        return "on the front" if design in self.front else "feasible" if self.is_feasible[design] else "infeasible"

    def snapshot(self) -> History:
        """A history of its own, for another thread."""
        history = History(self.study)
        history.add(self.designs)
        return history

    def _measured(self, name: str) -> Measure:
        if name in _COUNTERS:
            counts = np.arange(len(self.designs)) if name == NUMBER else np.r_[0, self.history.generations]
            return Measure(name, _COUNTERS[name], Unit("", 0), counts.astype(float))
        catalogue = next((each.catalogue for each in self.study.variables if each.name == name), ())
        words, first = tuple(each for each in catalogue if isinstance(each, str)), self.history.parent[name]
        if isinstance(first, str):
            first = words.index(first) if first in words else np.nan
        return Measure(
            name, self.labels[name], self.study.columns[name].unit, np.r_[first, self.history.column(name)], words
        )


def _spelled(name: str) -> str:
    """A setting of one word needs its section to be understood."""
    own = name.rpartition(".")[2]
    return (own if "_" in own else name).replace("_", " ").replace(".", ": ").capitalize()


def title_of(design: int) -> str:
    return f"Design {design}" if design else "Parent"
