"""The study: what is varied, what is wanted and how it is sought, as an immutable value."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field, replace
from fnmatch import fnmatchcase
from functools import cached_property

from hullcad.core.errors import InputError
from hullcad.core.goals import Limit
from hullcad.core.outputs import Output
from hullcad.core.parameters import Number, Value, Values
from hullcad.core.units import Unit
from hullcad.studies.model import Model
from hullcad.studies.settings import Search
from hullcad.studies.variables import Variable

AIMS = ("min", "max", "target")
_SEARCH = "search."


@dataclass(frozen=True)
class Objective:
    """
    Attributes
    ----------
    aim
        One of `AIMS`. With "min" or "max", a `target` is good enough: nothing is gained beyond it.
    weight, priority
        For SQP and goal programming, which give one design. Only the latter knows priorities; a lower one comes first.
    """

    name: str
    aim: str = "min"
    _: KW_ONLY
    target: float | None = None
    weight: float = 1.0
    priority: int = 0


@dataclass(frozen=True)
class Constraint:
    """`name` may hold a *, and then applies to every name that fits."""

    name: str
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Study:
    """It may be half made; `checking.check` says whether it can run.

    Attributes
    ----------
    model
        With no variable changed, it is the parent.
    report
        Further outputs to work out for every design.
    seeding
        One of the model's own seedings, whose designs join the sample.
    cells
        Factorial seeding: for each combination of these values, a short search of the other variables.
    """

    name: str
    model: Model
    variables: tuple[Variable, ...] = ()
    objectives: tuple[Objective, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    _: KW_ONLY
    search: Search = field(default_factory=Search)
    report: tuple[str, ...] = ()
    seeding: str = ""
    cells: Mapping[str, tuple[Value, ...]] = field(default_factory=dict)

    @cached_property
    def columns(self) -> Mapping[str, Output]:
        """The variables, and then every output. Of two with one name, the variable counts."""
        found = {}
        for each in (self.model.inputs[variable.name] for variable in self.variables):
            found[each.name] = Output(each.label, each.unit if isinstance(each, Number) else Unit("", 0))
        outputs = {name: output for group in self.model.outputs.values() for name, output in group.items()}
        return found | {name: output for name, output in outputs.items() if name not in found}

    def named(self, pattern: str) -> list[str]:
        return [name for name in self.columns if fnmatchcase(name, pattern)]

    def asked(self, limit: Limit) -> str:
        """Such as "gm at least 1.200 m"."""
        return f"{limit.figure} at {'most' if limit.upper else 'least'} {self.text(limit.figure, limit.bound)}"

    def text(self, name: str, value: Value) -> str:
        """A figure of one of the `columns`, with its unit."""
        return self.columns[name].unit.text(float(value)) if math.isfinite(float(value)) else "no value"

    @cached_property
    def limited(self) -> tuple[Constraint, ...]:
        """The constraints, with one for each name that a pattern fits."""
        return tuple(replace(each, name=name) for each in self.constraints for name in self.named(each.name))

    @cached_property
    def judged(self) -> tuple[str, ...]:
        """The names of the objectives and the constraints, each once."""
        return tuple(dict.fromkeys([*(each.name for each in self.objectives), *(each.name for each in self.limited)]))

    @cached_property
    def wanted(self) -> tuple[str, ...]:
        """The outputs that every evaluation must give."""
        varied = {each.name for each in self.variables}
        names = (*self.judged, *(name for pattern in self.report for name in self.named(pattern)))
        return tuple(name for name in dict.fromkeys(names) if name not in varied)

    @cached_property
    def conditions(self) -> Values:
        """The parent's, which every design gets. A parent that cannot be built has none to give."""
        with suppress(InputError):
            return self.model.conditions(self.wanted)
        return {}

    def changed(self, changes: Mapping[str, object]) -> "Study":
        """With new inputs of the model, or settings such as `search.method`. A variable that is set varies no more.

        Raises
        ------
        InputError
        """
        of_search = {name.removeprefix(_SEARCH): value for name, value in changes.items() if name.startswith(_SEARCH)}
        inputs = {name: value for name, value in changes.items() if not name.startswith(_SEARCH)}
        return replace(
            self,
            model=self.model.changed(inputs) if inputs else self.model,
            variables=tuple(each for each in self.variables if each.name not in inputs),
            search=self.search.changed(of_search),
            cells={name: values for name, values in self.cells.items() if name not in inputs},
        )

    def at(self, point: Values) -> Model:
        """Raises `InputError`."""
        return self.model.changed(changes) if (changes := {**self.conditions, **point}) else self.model
