"""Text and workbooks as rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from datetime import date, time
from itertools import pairwise

from hullcad.core.errors import InputError
from hullcad.exchange.importing.limits import MOST_CELLS, MOST_TABLE_BYTES, check_bytes
from hullcad.exchange.text import decoded

Cells = list[list[str]]
"""A row for each line of the file, so that messages can name it."""

_NUMBER_LIKE = re.compile(r"[-+]?[.,]?\d[\d.,'\"+\-/eEdD]*")
_SPACED_FEET = re.compile(r"\d+ \d\d? \d[-+]?")
_BRACKETED = re.compile(r"^\s*[({\[]([-+\d.,;eE\s]+)[)}\]][,;]?\s*$")
_NAMED = re.compile(r"\b(wl|w\.l\.|st|sta|stn|station|b|butt|buttock|chine|frame)(\.?) (?=-?\d)", re.IGNORECASE)
_SPELLINGS = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u2014": "-", "\u2032": "'", "\u2019": "'", "\u2033": '"', "\u201d": '"'}
    | {chr(0xFEE0 + ord(each)): each for each in "0123456789.,+-"}  # As East Asian keyboards type them.
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a")
    | {"\u00bd": " 1/2", "\u00bc": " 1/4", "\u00be": " 3/4"}
    | {letter: f" {eighths}/8" for letter, eighths in zip("\u215b\u215c\u215d\u215e", (1, 3, 5, 7), strict=True)}
)


def text_cells(data: bytes) -> Cells:
    """Split by whichever separator makes the most numbers of it."""
    lines = [_BRACKETED.sub(r"\1", line) for line in decoded(data).replace("\0", "").split("\n")]
    separator = max(("\t", ";", ",", "|", " "), key=lambda each: _merit(_split(lines[:300], each)))
    rows = _split(lines, separator)
    _check_count(sum(map(len, rows)))
    return rows


def _tidy(cell: str) -> str:
    # A leading apostrophe, or a formula that is one string, is how a spreadsheet keeps a cell as text.
    return re.sub(r"^=\"(.*)\"$", r"\1", " ".join(cell.translate(_SPELLINGS).split()).removeprefix("'"))


def _split(lines: list[str], separator: str) -> Cells:
    if separator == " ":
        return _by_spaces(lines)
    rows = []
    for line in lines:  # One at a time, or a lone inch mark would swallow the rest of the file.
        try:
            rows.append([_tidy(cell) for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))])
        except csv.Error:
            rows.append([])
    return rows


def _merit(rows: Cells) -> float:
    counts = [sum(bool(_NUMBER_LIKE.fullmatch(cell)) for cell in row) for row in rows]
    counts += [3 * count for row in rows if (count := sum(bool(_SPACED_FEET.fullmatch(cell)) for cell in row)) > 2]
    # A wrong separator splits decimals, and leaves cells that hold the halves of two numbers.
    torn = sum(bool(re.search(r"\d\s*[;|]\s*\d|^\d+ [-\d]+$", cell)) for row in rows for cell in row)
    return sum(count for count in counts if count > 2) - torn


def _by_spaces(lines: list[str]) -> Cells:
    """In columns of fixed width, a blank shows only by where the other cells stand."""
    # Scripts write their header as a comment.
    lines = [re.sub(r"^[#%](?= +\S+( +[-\d.,]+){3,} *$)", " ", line.expandtabs()) for line in lines]
    if sum(len(_NAMED.findall(line)) for line in lines) > 2:
        lines = [_joined_names(line) for line in lines]
    words = [list(re.finditer(r"\S+", line)) for line in lines]
    numbers = [sum(bool(_NUMBER_LIKE.fullmatch(word[0])) for word in row) for row in words]
    full = [row for row, count in zip(words, numbers, strict=True) if count >= 0.6 * len(row) and count > 2]
    width = max(map(len, full), default=0)
    full = [row for row in full if len(row) == width]
    spans = [(min(row[k].start() for row in full), max(row[k].end() for row in full)) for k in range(width)]
    aligned = all(first[1] < second[0] for first, second in pairwise(spans))
    rows: Cells = []
    for row, count in zip(words, numbers, strict=True):
        cells = [_tidy(word[0].replace("\1", " ")) for word in row]
        places = [
            max(range(width), key=lambda k: min(word.end(), spans[k][1]) - max(word.start(), spans[k][0]))
            for word in (row if aligned and len(row) < width else [])
        ]
        if count < 0.4 * len(row) and len(row) != width and not re.search(r"\S {2,}\S.* {2,}\S", row[0].string):
            cells = [" ".join(cells)]
        elif places and len(set(places)) == len(places):
            placed = dict(zip(places, cells, strict=True))
            cells = [placed.get(column, "") for column in range(width)]
        elif len(cells) == width - 1 and count > 2 and not any(len(each) > 2 for each in rows):
            cells.insert(0, "")  # A header with nothing in its corner.
        rows.append(cells)
    return rows


def _joined_names(line: str) -> str:
    """So that WL 2 is one cell. A lone word before a row of numbers is its heading instead."""
    found = _NAMED.findall(line)
    is_heading = len(found) == 1 and found[0][0].lower() == "station"
    return line if is_heading else _NAMED.sub("\\1\\2\1", line)


def workbook_cells(data: bytes) -> dict[str, Cells]:
    """The values of each sheet, as the spreadsheet last worked them out."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_bytes(sum(each.file_size for each in archive.infolist()), 10 * MOST_TABLE_BYTES)
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError("It is a zip archive, but no xlsx workbook. Unpack it, or save it as xlsx or CSV.")
        sheets, count = dict[str, Cells](), 0
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # Some programs state them wrongly.
                rows = sheets[sheet.title] = []
                for row in sheet.iter_rows(values_only=True):
                    rows.append([_written(value) for value in row])
                    _check_count(count := count + len(row))
        return sheets
    except InputError:
        raise
    except Exception:  # A broken workbook fails in the zip, XML or openpyxl's own checks, each with its own errors.
        raise InputError("It is truncated or damaged: it begins as a workbook, but cannot be read as one.") from None


def _written(value: object) -> str:
    if isinstance(value, date | time):
        return f"the date {value:%Y-%m-%d}" if isinstance(value, date) else f"the time {value}"
    # With an exponent, so that no decimal is ever taken for a thousands mark.
    return "" if value is None else f"{value:.12e}" if isinstance(value, float) else _tidy(str(value))


def _check_count(count: int) -> None:
    if count > MOST_CELLS:
        raise InputError(f"It has more than {MOST_CELLS:,} cells, the most for a table.")
