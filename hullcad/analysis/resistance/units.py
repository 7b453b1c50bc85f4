"""How results are worded: the method's title, and units of force and power that suit the hull's size."""

from dataclasses import dataclass

from hullcad.core.units import Unit

ALLOWANCE = Unit("", 6)
REVOLUTIONS = Unit("rpm", 1)


@dataclass(frozen=True)
class Multiple:
    """A unit that is shown, and how many of the SI unit it holds."""

    unit: Unit
    size: float

    def figure(self, label: str, value: float) -> tuple[str, Unit, float]:
        return label, self.unit, value / self.size

    def text(self, value: float) -> str:
        return self.unit.text(value / self.size)


def force_unit(volume: float, symbol: str = "N") -> Multiple:
    """What suits a hull of this volume. With "N m" it is that of a torque."""
    return Multiple(Unit(symbol, 1, 3), 1) if volume < 50 else Multiple(Unit(f"k{symbol}", 1, 3), 1000)


def power_unit(volume: float) -> Multiple:
    decimals = 2 if volume < 50 else 1 if volume < 5000 else 0
    return Multiple(Unit("W", 1, 3), 1) if volume < 0.2 else Multiple(Unit("kW", decimals, 3), 1000)


def method_title(method: str) -> str:
    return method.replace("-", " ").capitalize()
