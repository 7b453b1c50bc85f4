"""The groups of settings that a design holds besides its parameters."""

from collections.abc import Mapping
from typing import Protocol, Self

from hullcad.core.parameters import ParameterTable
from hullcad.design import loading
from hullcad.design.foils import Keel, Rudder
from hullcad.design.powering import Powering
from hullcad.design.rig import Rig
from hullcad.design.sailing import Sailing
from hullcad.design.seakeeping import Seakeeping
from hullcad.design.structure import Structure


class Section(Protocol):
    """A frozen dataclass with an attribute for each setting that is declared for it. None is automatic."""

    def changed(self, changes: Mapping[str, object]) -> Self: ...


SECTIONS: Mapping[str, ParameterTable] = {
    "loading": loading.SETTINGS,
    "powering": Powering.table,
    "keel": Keel.table,
    "rudder": Rudder.table,
    "rig": Rig.table,
    "sailing": Sailing.table,
    "seakeeping": Seakeeping.table,
    "structure": Structure.table,
}
"""By their attributes of `Design`, which are also their tables in a file. A study says `powering.speed`."""
