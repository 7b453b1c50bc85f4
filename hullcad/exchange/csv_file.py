"""Tables as CSV that spreadsheets open as they are meant."""

import csv
import io
import re
from collections.abc import Sequence

_FORMULA = re.compile(r"\s*[=+@-]")
_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)


def csv_file(rows: Sequence[Sequence[str]]) -> bytes:
    """RFC 4180, with every row as long as the longest. Excel needs the byte-order mark to know UTF-8."""
    width, stream = max(map(len, rows)), io.StringIO()
    csv.writer(stream).writerows([*map(_inert, row), *[""] * (width - len(row))] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def _inert(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell
