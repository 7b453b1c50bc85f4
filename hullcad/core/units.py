"""The units in which a person types and reads values, and numbers as people type them."""

import math
import re
from dataclasses import dataclass

from hullcad.core.errors import InputError

SEA_WATER_DENSITY = 1025.0  # kg/m3
GRAVITY = 9.81  # m/s2, as the regressions were fitted with, and as the rules have it.
KILOGRAMS_PER_TONNE = 1000.0
ONE_KNOT = 1852 / 3600  # m/s


@dataclass(frozen=True)
class Unit:
    """
    Attributes
    ----------
    length_power
        How a value grows when the whole boat is scaled: 3 for a volume or a mass.
    size
        Of an imperial unit, in the metric one that it stands in for. Values are always metric; only text is not.
    """

    symbol: str
    decimals: int
    length_power: int = 0
    size: float = 1.0

    @property
    def shown(self) -> "Unit":
        """The unit in which the user has chosen to see such values."""
        if not _Display.imperial or self.symbol not in _IMPERIAL:
            return self
        symbol, size, more_decimals = _IMPERIAL[self.symbol]
        return Unit(symbol, max(self.decimals + more_decimals, 0), self.length_power, size)

    def number(self, value: float) -> str:
        """The value with this unit's decimals, and more where a small model would lose its digits."""
        decimals, value = self.decimals, value / self.size
        if self.length_power and abs(value) > 1e-7:
            decimals = min(max(decimals, 2 - math.floor(math.log10(abs(value)))), self.decimals + 3)
        # Rounding twice keeps a solver's noise from deciding a tie, so a target and its result read the same.
        return f"{round(float(value), decimals + 3):z.{decimals}f}"

    def text(self, value: float) -> str:
        """With its symbol, and as it is `shown`."""
        return self.shown.own_text(value)

    def own_text(self, value: float) -> str:
        return f"{self.number(value)} {self.symbol}".rstrip()

    def parse(self, text: str, name: str) -> float:
        """The value of a number typed in this unit. Feet may come as 12' 6 1/2", and inches as 1 1/4."""
        fraction = self.symbol == "in" and "/" in text
        marked = fraction or (self.symbol in _INCHES_IN and re.search("['\"\N{PRIME}\N{DOUBLE PRIME}]|ft|in", text))
        if marked and (found := _FEET_AND_INCHES.fullmatch(text.strip())) and any(found.groups()[1:]):
            feet, inches, over, under = (parse_number(part or "0", name) for part in found.groups()[1:])
            inches += 12 * feet + (over / under if under else 0)
            return float(f"{found[1]}1") * inches / _INCHES_IN[self.symbol] * self.size
        if self.size != 1 and _THOUSANDS.fullmatch(plain := text.strip()):
            raise InputError(f"{name}: write {plain} as {plain.replace(',', '')} or as {plain.replace(',', '.')}.")
        return parse_number(text, name) * self.size


class _Display:
    imperial = False


def show_imperial(imperial: bool) -> None:
    """For the whole process. Only the window asks for it, so commands and files are always metric."""
    _Display.imperial = imperial


def showing_imperial() -> bool:
    return _Display.imperial


FOOT, POUND, _POUND_FORCE = 0.3048, 0.45359237, 4.4482216152605
LONG_TON = 2240 * POUND / KILOGRAMS_PER_TONNE  # t
_IMPERIAL = {
    "m": ("ft", FOOT, 0),
    "m²": ("ft²", FOOT**2, -1),
    "m³": ("ft³", FOOT**3, -1),
    "m/s²": ("ft/s²", FOOT, -1),
    "m² s": ("ft² s", FOOT**2, -1),
    "m²/s³": ("ft²/s³", FOOT**2, -1),
    "mm": ("in", 25.4, 1),
    "mm/min": ("in/min", 25.4, 1),
    "/m": ("/ft", 1 / FOOT, 1),
    "/m²": ("/ft²", 1 / FOOT**2, 1),
    "kg": ("lb", POUND, 0),
    "t": ("LT", LONG_TON, 0),
    "kg/m³": ("lb/ft³", POUND / FOOT**3, 1),
    "kg/cm": ("lb/in", POUND / 2.54, -1),
    "t/cm": ("LT/in", LONG_TON / 2.54, 0),
    "kg m": ("lb ft", POUND * FOOT, 0),
    "t m": ("LT ft", LONG_TON * FOOT, 0),
    "kg m/cm": ("lb ft/in", POUND * FOOT / 2.54, -1),
    "t m/cm": ("LT ft/in", LONG_TON * FOOT / 2.54, -1),
    "m rad": ("ft rad", FOOT, 0),
    "N": ("lbf", _POUND_FORCE, 0),
    "kN": ("lbf", _POUND_FORCE / 1000, -2),
    "N m": ("lbf ft", _POUND_FORCE * FOOT, 0),
    "kN m": ("lbf ft", _POUND_FORCE * FOOT / 1000, -2),
    "kW": ("hp", 0.55 * FOOT * _POUND_FORCE, 0),
}
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")  # Where imperial units are used, that is seldom a decimal comma.
_INCHES_IN = {"ft": 12, "in": 1}
_FEET_AND_INCHES = re.compile(
    r"""([+-]?) (?: ([\d.,]+) \s* (?:'|ft|\N{PRIME}) [\s-]* )?
        (?: ([\d.,]+ (?![\d/])) [\s-]* )? (?: (\d+)/([1-9]\d*) )? \s* (?:"|in|\N{DOUBLE PRIME})?""",
    re.VERBOSE,
)


METRE = Unit("m", 3, 1)
SQUARE_METRE = Unit("m²", 3, 2)
CUBIC_METRE = Unit("m³", 3, 3)
KILOGRAM = Unit("kg", 0, 3)
TONNE = Unit("t", 1, 3)
DEGREE = Unit("°", 1)
PERCENT = Unit("%", 2)
COEFFICIENT = Unit("", 4)
RATIO = Unit("", 3)
FACTOR = Unit("", 2)
KNOT = Unit("kn", 2)

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def parse_number(text: str, name: str) -> float:
    """A finite number typed with a decimal point or a decimal comma; `name` is for the message."""
    plain = text.strip().replace(",", ".").replace("\N{MINUS SIGN}", "-")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(float(plain)):
        raise InputError(f"{name} must be a number such as 1.5 or 1,5, not {text!r}.")
    return float(plain)
