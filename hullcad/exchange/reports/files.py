"""Chapters written to a file, as a PDF report or as CSV by its ending."""

from collections.abc import Sequence
from pathlib import Path

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, unwatched
from hullcad.core.tables import Chapter, Table
from hullcad.exchange.files import replacing, write_bytes
from hullcad.exchange.reports.spreadsheet import tables_csv


def check_ending(path: Path) -> None:
    if path.suffix.lower() not in (".pdf", ".csv"):
        raise InputError(f"{path} must end in .pdf, for a report, or in .csv, for its tables.")


def write_tables(path: Path, tables: Sequence[Table]) -> None:
    write_bytes(path, tables_csv(tables))


def write_report(path: Path, name: str, chapters: Sequence[Chapter], progress: Progress = unwatched) -> tuple[str, ...]:
    """All or nothing. `name` is the design's. Returns warnings about the file."""
    check_ending(path)
    if path.suffix.lower() == ".csv":
        write_tables(path, [table for chapter in chapters for table in chapter.tables])
        return ()
    from hullcad.exchange.reports.document import report_pdf  # matplotlib is slow to load.

    with replacing(path) as scratch:
        data, warnings = report_pdf(name, chapters, progress)
        scratch.write_bytes(data)
    return warnings
