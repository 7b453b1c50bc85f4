"""The alloys and the stock sizes that a structure may be built from."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from typing import cast

from hullcad.analysis.structure.basis import Alloy
from hullcad.analysis.structure.formulas import MILLIMETRE, NUMBER, SPAN, STRESS
from hullcad.core.errors import InputError, unknown_name
from hullcad.core.parameters import Number, ParameterTable
from hullcad.core.resources import RESOURCES
from hullcad.core.units import Unit
from hullcad.design.settings import setting

BUNDLED = RESOURCES / "structure" / "aluminium.toml"
THICKNESSES, DEPTHS, FLANGES, FRAME_SPACINGS = (1.0, 60.0), (5.0, 3000.0), (0.0, 1000.0), (0.1, 4.0)
LISTS = {
    each.name: each
    for each in (
        setting("thicknesses", "Thicknesses", MILLIMETRE, THICKNESSES, "Of plates, webs and flanges.", 0),
        setting("depths", "Depths", MILLIMETRE, DEPTHS, "Of the bar keel and the stiffeners.", 0),
        setting("flanges", "Flanges", MILLIMETRE, FLANGES, "Their widths. 0 is a flat bar.", 0),
        setting("web_depths", "Web depths", MILLIMETRE, DEPTHS, "Of floors and frames.", 0),
        setting("frame_spacings", "Frame spacings", SPAN, FRAME_SPACINGS, "Those that sizing tries.", 0),
    )
}
_ALLOY = ParameterTable(
    {
        "Alloy": (
            setting("yield_stress", "Yield stress", STRESS, (20, 1000), "Unwelded.", 0),
            setting("density", "Density", Unit("kg/m³", 0), (1000, 10_000), "", 0),
            *(setting(name, name, NUMBER, (0.05, 3), "", 0) for name in ("f1", "f1_across", "f1_welded")),
            setting("modulus", "Young's modulus", STRESS, (10_000, 300_000), "", 0),
        )
    }
)
_MOST, _MOST_BARS, _MOST_PROFILES = 100, 2000, 1_000_000


@dataclass(frozen=True)
class Catalogue:
    """`LISTS` declares the sizes, which rise. Stiffeners come only as the `bars`, if there are any."""

    thicknesses: tuple[float, ...]
    depths: tuple[float, ...]
    flanges: tuple[float, ...]
    web_depths: tuple[float, ...]
    frame_spacings: tuple[float, ...]
    bars: tuple[tuple[float, ...], ...]
    alloys: tuple[Alloy, ...]

    @classmethod
    def of(cls, table: object) -> "Catalogue":
        """From a table as TOML gives it. What it leaves out is as in the bundled one. Raises `InputError`."""
        if not isinstance(table, Mapping):
            raise InputError("A catalogue must be a table.")
        for key in table:
            if key not in (known := (*LISTS, "bars", "alloys")):
                raise unknown_name("key of a catalogue", key, known)
        table = {**_bundled_table(), **table}
        sizes = {name: numbers_in(table[name], number) for name, number in LISTS.items()}
        for name, values in sizes.items():
            if not values:
                raise InputError(f"The catalogue's {name} are empty.")
        depths = max(len(sizes["depths"]), len(sizes["web_depths"]))
        if (count := depths * len(sizes["flanges"]) * len(sizes["thicknesses"]) ** 2) > _MOST_PROFILES:
            raise InputError(f"These sizes combine into {count:,} profiles; the most is {_MOST_PROFILES:,}.")
        return cls(**sizes, bars=_bars(table["bars"]), alloys=_alloys(table["alloys"]))

    def table(self) -> dict[str, object]:
        sizes = {name: list(getattr(self, name)) for name in LISTS}
        return {**sizes, "bars": [list(bar) for bar in self.bars], "alloys": [asdict(each) for each in self.alloys]}

    def alloy(self, name: str | None, usual: int) -> Alloy:
        """With no name, the one at that index, or the last. Raises `InputError`."""
        if name is None:
            return self.alloys[min(usual, len(self.alloys) - 1)]
        for alloy in self.alloys:
            if alloy.name.casefold() == name.casefold():
                return alloy
        raise InputError(f"The catalogue has no alloy {name!r}, only {', '.join(each.name for each in self.alloys)}.")


@cache
def bundled_catalogue() -> Catalogue:
    return Catalogue.of({})


def numbers_in(given: object, number: Number) -> tuple[float, ...]:
    """A list, or one as it is typed, rising and each once. With semicolons between, a comma is a decimal mark."""
    if isinstance(given, str):
        given = [word for word in re.split(r"[;\s]+" if ";" in given else r"[,\s]+", given) if word]
    if not isinstance(given, list | tuple) or len(given) > _MOST:
        raise InputError(f"{number.name} must be a list of at most {_MOST} numbers, such as [2, 4.5].")
    return tuple(sorted({_checked(each, number) for each in given}))


@cache
def _bundled_table() -> Mapping[str, object]:
    return tomllib.loads(BUNDLED.read_text("utf-8"))


def _checked(value: object, number: Number) -> float:
    """Every size has a default, so none can be automatic."""
    return cast(float, number.checked(value))


def _bars(given: object) -> tuple[tuple[float, ...], ...]:
    numbers = LISTS["depths"], LISTS["thicknesses"], LISTS["flanges"]
    if not isinstance(given, list) or not all(isinstance(bar, list) and len(bar) in (2, 3) for bar in given):
        raise InputError("bars must be a list of [depth, thickness, flange], such as [[50, 5, 0], [60, 4, 30]].")
    if len(given) > _MOST_BARS:
        raise InputError(f"There are {len(given)} bars; the most is {_MOST_BARS}.")
    return tuple(sorted({tuple(map(_checked, (*bar, 0), numbers)) for bar in given}))


def _alloys(given: object) -> tuple[Alloy, ...]:
    if not isinstance(given, list) or not 0 < len(given) <= _MOST or not all(isinstance(one, dict) for one in given):
        raise InputError(f"alloys must be 1 to {_MOST} tables, each under the heading [[alloys]].")
    found: dict[str, Alloy] = {}
    for entry in given:
        values = dict(entry)
        if not isinstance(name := values.pop("name", None), str) or not (name := " ".join(name.split())):
            raise InputError("Each alloy needs a name in quotes.")
        try:
            if name.casefold() in found:
                raise InputError("It is listed twice.")
            values = {key: _checked(value, _ALLOY.numbers[_ALLOY[key].name]) for key, value in values.items()}
            if missing := [key for key in ("yield_stress", "density", "f1", "f1_welded") if key not in values]:
                raise InputError(f"It needs a value for {', '.join(missing)}.")
        except InputError as error:
            raise InputError(f"Alloy {name!r}: {error}") from None
        found[name.casefold()] = Alloy(name, **{"f1_across": values["f1"], **values})
    return tuple(found.values())
