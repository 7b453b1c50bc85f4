"""New, open and save, the recent files, and the question before changes are lost."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QMenu, QWidget

from hullcad.core.errors import InputError
from hullcad.design.design import Design
from hullcad.exchange.design_file import ENDING, read_design
from hullcad.gui.choosing import choose_destination, choose_source, kind_of_file, stem_for
from hullcad.gui.gallery import Gallery
from hullcad.gui.messages import Button, ask, refuse
from hullcad.gui.parameters.field import commit_typing, drop_typing
from hullcad.gui.widgets import action, menu_text
from hullcad.model.document import Document

_MOST_RECENT = 8
_DESIGNS = "hullcad designs", (ENDING,)


class Files:
    def __init__(
        self, window: QWidget, document: Document, settings: QSettings, show_concept: Callable[[], None]
    ) -> None:
        self._window, self._document, self._settings = window, document, settings
        self._show_concept = show_concept
        if document.path:
            self._note(document.path)

    @property
    def recent(self) -> list[Path]:
        with suppress(ValueError, TypeError):
            return [Path(name) for name in json.loads(str(self._settings.value("files/recent", "[]")))]
        return []

    def fill_recent_menu(self, menu: QMenu) -> None:
        menu.clear()
        for number, path in enumerate(self.recent, 1):
            text = f"&{number}  {menu_text(path.name)}"
            menu.addAction(action(menu, text, partial(self.open, path), tip=str(path)))
        menu.addSeparator()
        clear = action(menu, "&Clear the list", partial(self._set_recent, []))
        clear.setEnabled(bool(self.recent))
        menu.addAction(clear)

    def choose_and_start(self) -> None:
        gallery = Gallery(self._window, self._document.design.family)
        accepted = gallery.exec()
        gallery.deleteLater()
        if gallery.chosen:
            self.new(gallery.chosen)
        elif accepted:
            self._show_concept()

    def new(self, design: Design) -> None:
        self._start(lambda: design, None)

    def choose_and_open(self) -> None:
        if path := choose_source(self._window, "Open a design", self.folder, kind_of_file(*_DESIGNS)):
            self.open(path)

    def open(self, path: Path) -> None:
        self._start(partial(read_design, path), path)

    def save(self) -> bool:
        path = self._document.path
        return self.save_as() if path is None else commit_typing(self._window) and self._write(path)

    def save_as(self) -> bool:
        if not commit_typing(self._window):
            return False
        path = self.choose_destination("Save the design", *_DESIGNS)
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Ask about unsaved changes, and save them if that is the answer."""
        if not commit_typing(self._window):
            drop_typing(self._window)
        if not self._document.modified:
            return True
        question = f"Save the changes to \u201c{self._document.design.name}\u201d?"
        answer = ask(
            self._window, "Unsaved changes", question, Button.Save | Button.Discard | Button.Cancel, Button.Save
        )
        return self.save() if answer == Button.Save else answer == Button.Discard

    def choose_destination(self, title: str, kind: str, endings: tuple[str, ...], stem: str = "") -> Path | None:
        """Beside the design, and under its name unless there is a `stem`."""
        return choose_destination(self._window, title, self.folder, kind, endings, stem or self.stem)

    @property
    def stem(self) -> str:
        document = self._document
        return document.path.stem if document.path else stem_for(document.design.name)

    @property
    def folder(self) -> Path:
        folders = [path.parent for path in (self._document.path, *self.recent) if path]
        return next((folder for folder in folders if folder.is_dir()), Path.cwd())

    def _start(self, read: Callable[[], Design], path: Path | None) -> None:
        try:
            read()  # A file that cannot be opened is no reason to ask about the changes.
            if self.may_discard():
                self._document.start(read(), path)  # Again, since saving may have rewritten this very file.
                if path:
                    self._note(path)
        except InputError as error:
            refuse(self._window, "Cannot open the design", str(error))

    def _write(self, path: Path) -> bool:
        try:
            self._document.save(path)
        except InputError as error:
            refuse(self._window, "Cannot save the design", str(error))
            return False
        self._note(path)
        return True

    def _note(self, path: Path) -> None:
        self._set_recent([path, *(other for other in self.recent if other != path)][:_MOST_RECENT])

    def _set_recent(self, paths: list[Path]) -> None:
        self._settings.setValue("files/recent", json.dumps([str(path) for path in paths]))
