"""Tables of results as CSV."""

import csv
from collections.abc import Sequence

from hullcad.core.tables import Table
from hullcad.exchange.csv_file import csv_file


def tables_csv(tables: Sequence[Table]) -> bytes:
    """One table is its headings and rows. Each of several comes under its title, after an empty row."""
    rows: list[list[str]] = []
    for table in tables:
        if len(tables) > 1:
            rows += [[], [table.title]] if rows else [[table.title]]
        rows += [[column.heading for column in table.columns], *table.texts(blank="")]
    return csv_file(rows)


def pasted_text(rows: Sequence[Sequence[str]]) -> str:
    """Cells for the clipboard, with tabs between them, and as safe from becoming formulas as a file's."""
    lines = csv_file([[" ".join(cell.split()) for cell in row] for row in rows]).decode("utf-8-sig").splitlines()
    return "\n".join("\t".join(row) for row in csv.reader(lines))
