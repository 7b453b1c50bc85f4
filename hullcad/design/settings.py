"""A section of a design's settings that needs nothing but its declarations."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self, cast

from hullcad.core.parameters import Choice, Number, ParameterTable
from hullcad.core.units import Unit


def setting(
    name: str, label: str, unit: Unit, limits: tuple[float, float], help: str, default: float | None = None
) -> Number:
    """A number that is typed, and has no slider."""
    return Number(name, label, unit, help, limits=limits, usual=limits, default=default)


def within_limits(number: Number, value: float) -> float:
    """The nearest value that it takes, without the noise in the last digits of a product."""
    return min(max(float(f"{value:.12g}"), number.limits[0]), number.limits[1])


@dataclass(frozen=True)
class Settings:
    """`table` declares the attributes, with their units. One that is None is automatic.

    `paces` has the speeds and rates among them, each with the power of the scale that keeps its Froude number.
    """

    table: ClassVar[ParameterTable]
    paces: ClassVar[Mapping[str, float]] = {}

    def changed(self, changes: Mapping[str, object]) -> Self:
        """Values may be text as typed. Raises `InputError`."""
        return replace(self, **self.table.checked(changes))

    def label(self, name: str) -> str:
        """Of the option that is chosen for a setting that is a word."""
        return cast(Choice, self.table[name]).options[getattr(self, name)]

    def scaled(self, factor: float) -> Self:
        """What would leave its limits stops at them."""
        sizes = {}
        for name, number in self.table.numbers.items():
            if (power := self.paces.get(name, number.unit.length_power)) and (value := getattr(self, name)):
                sizes[name] = within_limits(number, value * factor**power)
        return self.changed(sizes)
