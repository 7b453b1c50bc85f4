"""Chooses a file, has a process read it, and opens the preview."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hullcad.gui.choosing import choose_source, kind_of_file
from hullcad.gui.widgets import action

if TYPE_CHECKING:
    from hullcad.exchange.importing.source import Source
    from hullcad.gui.importing.dialog import ImportDialog
    from hullcad.gui.main_window import MainWindow

_FOLDER = "import/folder"


class Importing:
    """
    Attributes
    ----------
    dialog
        The preview, while it is open.
    """

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.dialog: ImportDialog | None = None
        tip = "Bring in a hull from IGES, STEP, STL, OBJ or a table of offsets."
        self.action = action(window, "&Import\u2026", self.choose, "Ctrl+Shift+O", tip=tip)
        window.menus.file.insertAction(window.menus.before_export, self.action)

    def choose(self) -> None:
        from hullcad.exchange.importing.source import ENDINGS

        kinds = {"All hulls": sum(ENDINGS.values(), ()), **ENDINGS}
        settings, filters = self._window.settings, map(kind_of_file, kinds, kinds.values())
        if path := choose_source(self._window, "Import a hull", str(settings.value(_FOLDER, "")), *filters):
            settings.setValue(_FOLDER, str(path.parent))
            self.start(path)

    def start(self, path: Path) -> None:
        from hullcad.model.import_job import ImportJob

        show = partial(self.preview, file_name=path.name)
        self._window.processes.run(f"Reading {path.name}", "Nothing was imported", partial(ImportJob, path), show)

    def preview(self, source: "Source", file_name: str) -> None:
        from hullcad.gui.importing.dialog import ImportDialog

        self.dialog = ImportDialog(self._window, source, file_name)
        self.dialog.finished.connect(self._forget)
        self.dialog.open()

    def _forget(self) -> None:
        if self.dialog:
            self.dialog.deleteLater()
        self.dialog = None
