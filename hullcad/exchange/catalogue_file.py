"""A catalogue of alloys and stock sizes as a file to edit: TOML, or a spreadsheet."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from hullcad.core.errors import InputError
from hullcad.design.catalogue import BUNDLED, Catalogue, bundled_catalogue
from hullcad.exchange.catalogue_sheet import catalogue_csv, catalogue_table, text_rows
from hullcad.exchange.files import read_bytes, read_text, write_bytes, write_text
from hullcad.exchange.importing.cells import workbook_cells
from hullcad.exchange.parameter_file import ParameterFile
from hullcad.exchange.tables import within

WRITTEN = (".toml", ".csv")
_WORKBOOKS, _TEXTS = (".xlsx", ".xlsm"), (".csv", ".tsv", ".txt")
READ = (".toml", *_WORKBOOKS, *_TEXTS)
_LAYOUT = ParameterFile(1, key="thicknesses", example="")


def read_catalogue(paths: Iterable[Path], before: Catalogue) -> Catalogue:
    """Each file replaces only the lists that it has. Raises `InputError`."""
    return Catalogue.of(before.table() | {key: value for path in paths for key, value in _table(path).items()})


def check_catalogue_ending(path: Path) -> None:
    if path.suffix.lower() not in WRITTEN:
        raise InputError(f"{path} must end in .toml, or in .csv for a spreadsheet.")


def write_catalogue(path: Path, catalogue: Catalogue) -> None:
    """As TOML, the bundled one keeps its comments. Raises `InputError`."""
    if path.suffix.lower() == ".csv":
        write_bytes(path, catalogue_csv(catalogue))
    elif catalogue == bundled_catalogue():
        write_text(path, BUNDLED.read_text("utf-8"))
    else:
        _LAYOUT.write_table(path, catalogue.table())


def _table(path: Path) -> Mapping[str, object]:
    ending = path.suffix.lower()
    if ending in (".xls", ".ods", ".numbers"):
        raise InputError(f"{path} is a kind of workbook that cannot be read. Save it as xlsx or CSV.")
    if ending not in (*_WORKBOOKS, *_TEXTS):
        return _LAYOUT.read_table(path, lambda table, name: _sound(table))
    content = (read_bytes if ending in _WORKBOOKS else read_text)(path, _LAYOUT.most_bytes)
    with within(str(path)):
        sheets = workbook_cells(content) if isinstance(content, bytes) else {"": text_rows(content)}
        return _sound(catalogue_table(sheets))


def _sound(table: Mapping[str, object]) -> Mapping[str, object]:
    """Tried alone, so that a fault is told with its file's name."""
    Catalogue.of(table)
    return table
