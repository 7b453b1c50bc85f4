"""What the study engine and the workbench need to know of the thing that is studied."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

from hullcad.core.outputs import Output, Results
from hullcad.core.parameters import ParameterTable, Values
from hullcad.core.progress import Progress
from hullcad.core.tables import Chapter
from hullcad.design.design import Design
from hullcad.studies.variables import Variable


class Row(NamedTuple):
    name: str
    values: Values


@dataclass(frozen=True)
class Listing:
    """A table of inputs that the user can edit row by row, such as a fleet."""

    title: str
    columns: ParameterTable
    rows: tuple[Row, ...]


class Seeding(NamedTuple):
    """A model's own way to good first points. Each has a value for every variable, from among those it may take."""

    label: str
    points: Callable[[Sequence[Variable], Progress], list[Values]]


class Model(ABC):
    """An immutable value that can be sent to another process. Its results depend on that value alone.

    Called with no arguments, the class gives the model that a new study starts from. `kind` is its word in a file.
    """

    kind: ClassVar[str]
    title: ClassVar[str]

    @property
    @abstractmethod
    def inputs(self) -> ParameterTable:
        """All that can be set or varied."""

    @property
    @abstractmethod
    def values(self) -> Values:
        """The inputs that are not automatic."""

    @property
    @abstractmethod
    def outputs(self) -> Mapping[str, Mapping[str, Output]]:
        """By name, in titled groups."""

    @abstractmethod
    def changed(self, changes: Mapping[str, object]) -> Self:
        """A copy with these inputs, all set together. A value may be text as typed. Raises `InputError`."""

    @abstractmethod
    def evaluate(self, wanted: Collection[str]) -> Results:
        """The `wanted` outputs, and all others that come at no cost. Raises `InputError` if it cannot be built."""

    def conditions(self, wanted: Collection[str]) -> Values:
        """Automatic inputs that all designs must share for the `wanted` outputs to compare. Raises `InputError`."""
        return {}

    def automatic(self, wanted: Collection[str]) -> Values:
        """What its automatic inputs come to, as far as that is known once the `wanted` outputs are."""
        return {}

    def doubts(self, parent: Mapping[str, float], chosen: Mapping[str, float], heeded: Collection[str]) -> list[str]:
        """Why a design's gains on the parent may mislead. `heeded` are the names that the study varies or judges."""
        return []

    def design(self) -> Design | None:
        """What is drawn and adopted, if the model has a hull. Raises `InputError`."""
        return None

    def chapters(self) -> list[Chapter]:
        """The model's own tables and charts of this design. Raises `InputError`."""
        return []

    @property
    def listings(self) -> Mapping[str, Listing]:
        """By their keys in a study file."""
        return {}

    def with_rows(self, key: str, rows: Sequence[Row]) -> Self:
        """A copy with other rows in one of the `listings`; each value is within its limits. Raises `InputError`."""
        raise KeyError(key)

    @property
    def seedings(self) -> Mapping[str, Seeding]:
        """By the names that a study's `seeding` takes."""
        return {}
