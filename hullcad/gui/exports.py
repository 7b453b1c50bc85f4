"""Export, printing and milling from the File menu, with progress and cancel."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu

from hullcad.cam.settings import SETTINGS
from hullcad.core.errors import InputError
from hullcad.core.parameters import ParameterTable, Values
from hullcad.design.outfit import foils_of
from hullcad.exchange.export import Exported
from hullcad.exchange.files import span_text
from hullcad.exchange.formats import FORMATS, Format, format_named
from hullcad.exchange.lengths import UNITS
from hullcad.exchange.options import Options
from hullcad.geometry.hull import Hull
from hullcad.gui.choosing import may_overwrite
from hullcad.gui.exporting.choices import Choices
from hullcad.gui.exporting.dialog import ExportDialog
from hullcad.gui.exporting.pictures import Pictures
from hullcad.gui.messages import refuse, tell
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.widgets import action, icon, menu_text
from hullcad.model.process_job import ProcessJob, Result, Writer
from hullcad.model.writers import write_export

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

# The entries of the menu that open a dialog: its formats, and any shortcut.
_WITH_CHOICES = {
    "&Lines plan as PDF or SVG": (("pdf", "svg"), ("Ctrl+Shift+E",)),
    "Lines as &DXF": (("dxf", "dxf-3d"), ()),
    "Table of &offsets as CSV": (("csv",), ()),
    "&Mesh as STL or OBJ": (("stl", "obj"), ()),
}
_EXACT_UNITS = FORMATS[0].units
_POLL = 40  # Milliseconds.


class Exports:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document, self._live = window, window.document, window.live
        self._files, self._settings = window.files, window.settings
        self.formats = [
            self._action(menu_text(each.title), partial(self._export_exactly, each))
            for each in FORMATS
            if not each.options
        ]
        self.formats[0].setIcon(icon("export"))
        self.formats[0].setShortcut("Ctrl+E")
        self.formats[0].setToolTip(f"Export as a {FORMATS[0].title} (Ctrl+E)")
        self.milling = action(
            window, "&Mill a plug or a mould\u2026", partial(self._with_hull, self._mill), "Ctrl+M", picture="mill"
        )
        self.flat_parts = self._action("&Frames and plates", self._cut_flat)
        self.with_choices = [
            self._action(text, partial(self._export_by_choice, text.replace("&", ""), names), *keys)
            for text, (names, keys) in _WITH_CHOICES.items()
        ]
        self.printing = self._action("&Print the lines plan", self._print, "Ctrl+P")
        self.pictures = Pictures(window)
        self.units = QMenu("&Unit of STEP, IGES and Rhino", window)
        group = QActionGroup(self.units)
        for unit in _EXACT_UNITS:
            choice = group.addAction(action(group, UNITS[unit], partial(window.settings.setValue, "export/unit", unit)))
            choice.setCheckable(True)
            choice.setChecked(unit == self._unit)
        self.units.addActions(group.actions())

    def add_to(self, file_menu: QMenu, export_menu: QMenu) -> None:
        export_menu.addActions(self.formats)
        export_menu.addMenu(self.units)
        export_menu.addSeparator()
        export_menu.addActions(self.with_choices)
        file_menu.addMenu(self.pictures.menu)
        file_menu.addActions([self.printing, self.milling, self.flat_parts])

    @property
    def _unit(self) -> str:
        unit = str(self._settings.value("export/unit", ""))
        return unit if unit in _EXACT_UNITS else _EXACT_UNITS[0]

    def _remembered(self, table: ParameterTable, key: str) -> Values:
        with suppress(ValueError, AttributeError, InputError):
            return table.merged(table.defaults(), table.checked(json.loads(str(self._settings.value(key, "{}")))))
        return table.defaults()

    def _action(self, text: str, proceed: Callable[[Hull], None], *shortcuts: str) -> QAction:
        return action(self._window, f"{text}\u2026", partial(self._with_hull, proceed), *shortcuts)

    def _with_hull(self, proceed: Callable[[Hull], None]) -> None:
        """Go on once the hull is that of the parameters as they stand, and never with the last good one."""
        live = self._live
        if not commit_typing(self._window):
            return
        if not live.current:
            QTimer.singleShot(_POLL, self._window, partial(self._with_hull, proceed))
        elif live.conflict or not live.solution:
            refuse(self._window, "No hull to write", f"These parameters give no hull to write.\n\n{live.conflict}")
        else:
            proceed(live.solution.hull)

    def _dialog(self, title: str, verb: str, names: tuple[str, ...], hull: Hull) -> ExportDialog | None:
        """The dialog once it has been accepted."""
        formats, choices = [format_named(name) for name in names], Choices(self._settings, hull.length)
        design = self._document.design
        try:
            foils = foils_of(hull, design)
        except InputError as error:
            refuse(self._window, "Nothing was written", str(error))
            return None
        dialog = ExportDialog(self._window, title, verb, formats, hull, design.name, choices, foils)
        accepted = dialog.exec()
        dialog.deleteLater()
        return dialog if accepted else None

    def _export_exactly(self, format: Format, hull: Hull) -> None:
        self._export(format, self._unit, Options())

    def _export_by_choice(self, title: str, names: tuple[str, ...], hull: Hull) -> None:
        if dialog := self._dialog(title, "Save", names, hull):
            self._export(dialog.format, dialog.unit, dialog.options)

    def _export(self, format: Format, unit: str, options: Options) -> None:
        if path := self._files.choose_destination("Export the hull", format.title, format.endings):
            writer = partial(write_export, self._document.design, format.name, unit, options)
            self.start(writer, [path], partial(self._exported, path))

    def _exported(self, path: Path, result: Exported) -> None:
        tell(self._window, "Export", "\n\n".join([f"Wrote {path}.", f"{result.summary}.", *result.warnings]))

    def _print(self, hull: Hull) -> None:
        dialog = self._dialog("Print the lines plan", "Print", ("pdf",), hull)
        if dialog and dialog.preview and dialog.preview.sheet:
            from hullcad.gui.exporting.printing import choose_printer_and_print

            choose_printer_and_print(self._window, dialog.preview.sheet)

    def _mill(self, hull: Hull) -> None:
        from hullcad.gui.milling.dialog import MillDialog

        window, values = self._window, self._remembered(SETTINGS, "export/milling")
        dialog = MillDialog(window, hull, self._document.design.name, values, self._files, window.post)
        dialog.exec()
        self._settings.setValue("export/milling", json.dumps(dialog.values))
        dialog.deleteLater()

    def _cut_flat(self, hull: Hull) -> None:
        from hullcad.cam.flat import files, settings
        from hullcad.gui.flat.dialog import FlatDialog

        values = self._remembered(settings.SETTINGS, "export/flat")
        dialog = FlatDialog(self._window, hull, values, self._window.post, self._document.design)
        accepted, layout, kind = dialog.exec(), dialog.parts, dialog.kind.currentText()
        dialog.deleteLater()
        if not (accepted and layout):
            return
        self._settings.setValue("export/flat", json.dumps(dialog.values))
        stem = f"{self._files.stem}-parts"
        if path := self._files.choose_destination("Save the frames and plates", kind, files.KINDS[kind], stem):
            paths = files.paths_for(layout, path)
            if paths == [path] or may_overwrite(self._window, *paths):
                text = "\n\n".join([f"Wrote {span_text(paths)}.", layout.summary, *layout.warnings])
                writer = partial(files.write_parts, layout, self._document.design.name)
                self.start(writer, paths, lambda _: tell(self._window, "Frames and plates", text))

    def start(self, writer: Writer[Result], paths: list[Path], done: Callable[[Result], None]) -> None:
        self._window.processes.run(
            f"Writing {paths[0].name}", "Nothing was written", partial(ProcessJob, writer, paths), done
        )
