"""The one PDF report that every analysis adds its chapters to, and tables saved as CSV."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hullcad.core.errors import InputError
from hullcad.core.tables import Table
from hullcad.core.units import showing_imperial
from hullcad.exchange.reports.files import write_tables
from hullcad.gui.choosing import stem_for
from hullcad.gui.messages import refuse, tell
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.widgets import action
from hullcad.model.report import Author, write_whole_report

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow


class Reports:
    """
    Attributes
    ----------
    authors
        A feature appends a function that is called when a report is wanted, and gives the author of its chapters.
    separator
        In the Analyse menu. Features insert their panels' actions before it.
    tables
        The menu that saves any one analysis as CSV.
    """

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.authors: list[Callable[[], Author]] = []
        tip = "Write every analysis, with its tables and charts, into one PDF."
        self.writing = action(window, "&Report as PDF\N{HORIZONTAL ELLIPSIS}", self._write, "Ctrl+Shift+R", tip=tip)
        self.separator = window.menus.analyse.addSeparator()
        window.menus.analyse.addAction(self.writing)
        self.tables = window.menus.analyse.addMenu("Save the &tables of")

    def save_tables(self, tables: Sequence[Table]) -> None:
        """Ask for a file, and write them to it as CSV."""
        window = self._window
        if not tables:
            refuse(window, "Nothing was written", "There are no results to save.")
            return
        stem = f"{window.files.stem}-{stem_for(tables[0].title).lower()}"
        if path := window.files.choose_destination(f"Save {tables[0].title}", "Tables as CSV", (".csv",), stem):
            try:
                write_tables(path, tables)
            except InputError as error:
                refuse(window, "Nothing was written", str(error))
            else:
                window.statusBar().showMessage(f"Wrote {path}.", 8000)

    def _write(self) -> None:
        window = self._window
        if not commit_typing(window):
            return
        stem = f"{window.files.stem}-report"
        if path := window.files.choose_destination("Write the report", "PDF report", (".pdf",), stem):
            authors = [author() for author in self.authors]
            writer = partial(write_whole_report, window.document.design, authors, showing_imperial())
            window.exports.start(writer, [path], partial(self._written, path))

    def _written(self, path: Path, warnings: tuple[str, ...]) -> None:
        tell(self._window, "Report", "\n\n".join([f"Wrote {path}.", *warnings]))
