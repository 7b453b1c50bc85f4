"""A catalogue as a spreadsheet holds it: tables of sizes, bars and alloys, each under a row of headings."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from itertools import zip_longest

from hullcad.core.errors import InputError
from hullcad.core.units import parse_number
from hullcad.design.catalogue import LISTS, Catalogue
from hullcad.exchange.csv_file import csv_file
from hullcad.exchange.importing.cells import Cells
from hullcad.exchange.tables import within

_BAR = ("depth", "thickness", "flange")
_OF_ALLOYS = {
    "name": "",
    "yield_stress": "MPa",
    "density": "kg/m³",
    "f1": "",
    "f1_across": "",
    "f1_welded": "",
    "modulus": "MPa",
}
_UNITS = {name: each.unit.symbol for name, each in LISTS.items()} | dict.fromkeys(_BAR, "mm") | _OF_ALLOYS
_ALSO = {
    "alloy": "name",
    "material": "name",
    "yield": "yield_stress",
    "yield_strength": "yield_stress",
    "f1_along": "f1",
    "e": "modulus",
    "height": "depth",
    "web_thickness": "thickness",
    "plate_thickness": "thickness",
    "flange_width": "flange",
    "frame_spacing": "frame_spacings",
}
_UNIT = re.compile(r"[\s,_(\[]+(mm|cm|m|in|inch|inches|ft|[mg]pa|[kp]si|\w+/\w+)[)\]]?$")
_TOTAL = re.compile(r"\s*((sub|grand )?totals?|sum)\b", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}[,.\s']\d{3}")
_FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # As East Asian keyboards type ASCII.


def text_rows(text: str) -> Cells:
    """Split by what separates the headings. In a file of one column, a comma is a decimal mark."""
    try:
        tried = [list(csv.reader(io.StringIO(text), delimiter=each)) for each in "\t;,"]
    except csv.Error:
        raise InputError("It cannot be read as a table.") from None
    for rows in tried:
        if any(_is_heading(row) and sum(not _UNIT.fullmatch(f" {cell}") for cell in row) > 1 for row in rows):
            return rows
    return tried[0]


def catalogue_table(sheets: Mapping[str, Cells]) -> dict[str, list[object]]:
    """As `Catalogue.of` takes it. Titles, totals and other columns are passed over. Raises `InputError`."""
    table: dict[str, list[object]] = {}
    for title, rows in sheets.items():
        columns: dict[str, int] = {}
        for line, row in enumerate(rows, 1):
            with within(f"{title}, row {line}" if title else f"Row {line}"):
                if _is_heading(row):
                    columns = _columns(row)
                    if "depth" in columns:  # With no rows under it, any bar may be built.
                        table.setdefault("bars", [])
                    continue
                cells = {name: text for name, at in columns.items() if (text := "".join(row[at : at + 1]).strip())}
                is_title = line > 1 and not any(rows[line - 2]) and not re.search(r"\d", "".join(row))
                cells = {name: own for name, text in cells.items() if (own := _without_unit(name, text))}
                if cells and not is_title and not _TOTAL.match(row[0]):
                    for key, entry in _entries(cells, columns):
                        table.setdefault(key, []).append(entry)
    if not any(table.values()):
        raise InputError(
            "It has no table under headings such as Thickness; or Depth, Thickness and Flange; or Alloy, Yield stress, "
            "Density, f1 and f1 welded."
        )
    return table


def catalogue_csv(catalogue: Catalogue) -> bytes:
    def headings(names: Iterable[str]) -> list[str]:
        return [name.replace("_", " ").capitalize() + f" ({_UNITS[name]})" * bool(_UNITS[name]) for name in names]

    def texts(values: Iterable[object]) -> list[str]:
        return [value if isinstance(value, str) else f"{value:.12g}" for value in values]

    sizes = zip_longest(*(getattr(catalogue, name) for name in LISTS), fillvalue="")
    alloys = (map(asdict(alloy).get, _OF_ALLOYS) for alloy in catalogue.alloys)
    rows = [headings(_OF_ALLOYS), *map(texts, alloys), [], headings(LISTS), *map(texts, sizes)]
    return csv_file([*rows, [], headings(_BAR), *map(texts, catalogue.bars)])


def _named(heading: str) -> tuple[str, str]:
    """What it heads, and any unit."""
    text = heading.translate(_FULL_WIDTH).strip().lower()
    unit = _UNIT.search(text)
    name = "_".join(re.findall(r"[^\W_]+", text[: unit.start()] if unit else text))
    return _ALSO.get(name, name), unit[1] if unit else ""


def _is_heading(row: Sequence[str]) -> bool:
    return any(_named(cell)[0] in _UNITS.keys() - {"name"} for cell in row)


def _columns(row: Sequence[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for place, heading in enumerate(row):
        name, unit = _named(heading)
        if name not in _UNITS:
            continue
        if name in found and name != "name":
            raise InputError(f"{row[found[name]]!r} and {heading!r} head the same thing.")
        if unit.replace("²", "2").replace("n/mm2", "mpa").replace("3", "³") not in ("", _UNITS[name].lower()):
            raise InputError(f"{heading!r} must be in {_UNITS[name] or 'no unit'}.")
        found.setdefault(name, place)
    if "yield_stress" in found or "f1" in found:
        return {name: place for name, place in found.items() if name in _OF_ALLOYS}
    if "depth" in found and "thickness" in found:
        return {name: place for name, place in found.items() if name in _BAR}
    plurals = {"depth": "depths", "thickness": "thicknesses", "flange": "flanges"}
    return {plurals.get(name, name): place for name, place in found.items() if name not in _OF_ALLOYS}


def _entries(cells: Mapping[str, str], columns: Mapping[str, int]) -> list[tuple[str, object]]:
    numbers = {name: _number(name, text.translate(_FULL_WIDTH)) for name, text in cells.items() if name != "name"}
    if columns.keys() & _OF_ALLOYS.keys():
        if "name" not in cells:
            raise InputError("The alloy has no name.")
        return [("alloys", {"name": cells["name"].removeprefix("'"), **numbers})]
    if "depth" in columns:
        if not {"depth", "thickness"} <= numbers.keys():
            raise InputError("A bar needs a depth and a thickness.")
        return [("bars", [numbers.get(name, 0.0) for name in _BAR])]
    return [(name, LISTS[name].checked(value)) for name, value in numbers.items()]


def _without_unit(name: str, text: str) -> str:
    return text.removesuffix(_UNITS[name]).strip()


def _number(name: str, text: str) -> float:
    if name in ("density", "modulus") and _GROUPED.fullmatch(text):  # Neither is ever under a thousand.
        text = re.sub(r"\D", "", text)
    return parse_number(text, name)
