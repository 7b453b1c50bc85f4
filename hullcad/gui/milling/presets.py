"""The menu that loads and saves tools, machines, materials and whole jobs."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from hullcad.cam.presets import bundled_presets, load_preset, save_preset
from hullcad.core.errors import InputError
from hullcad.core.parameters import Changes, Values
from hullcad.exchange.design_file import ENDING
from hullcad.gui.choosing import choose_source, kind_of_file
from hullcad.gui.files import Files
from hullcad.gui.messages import refuse
from hullcad.gui.widgets import action

_TITLES = {
    "tool": "&Finishing tool",
    "rough_tool": "&Roughing tool",
    "material": "&Material",
    "machine": "Ma&chine",
    "job": "Whole &job",
}


class PresetMenu(QMenu):
    def __init__(
        self, parent: QWidget, files: Files, values: Callable[[], Values], change: Callable[[Changes], None]
    ) -> None:
        super().__init__(parent)
        self._parent, self._files, self._values, self._change = parent, files, values, change
        self.menus = {role: self.addMenu(title) for role, title in _TITLES.items()}
        for role, menu in self.menus.items():
            for name, path in bundled_presets(role).items():
                menu.addAction(action(menu, name, partial(self._load, role, path)))
            menu.addSeparator()
            menu.addAction(action(menu, "&Open\N{HORIZONTAL ELLIPSIS}", partial(self._open, role)))
            menu.addAction(action(menu, "&Save\N{HORIZONTAL ELLIPSIS}", partial(self._save, role)))

    def _open(self, role: str) -> None:
        if path := choose_source(self._parent, "Open a preset", self._files.folder, kind_of_file("Presets", [ENDING])):
            self._load(role, path)

    def _load(self, role: str, path: Path) -> None:
        try:
            self._change(load_preset(role, path))
        except InputError as error:
            refuse(self._parent, "The preset was not opened", str(error))

    def _save(self, role: str) -> None:
        if path := self._files.choose_destination("Save a preset", "Presets", (ENDING,), role.replace("_", "-")):
            try:
                save_preset(role, self._values(), path)
            except InputError as error:
                refuse(self._parent, "Nothing was written", str(error))
