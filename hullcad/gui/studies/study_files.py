"""Starting, opening and saving the workbench's study."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from hullcad.core.errors import InputError
from hullcad.exchange.design_file import ENDING
from hullcad.gui.choosing import choose_source, kind_of_file
from hullcad.gui.messages import Button, ask, refuse
from hullcad.gui.parameters.field import commit_typing, drop_typing
from hullcad.gui.studies.desk import Desk
from hullcad.gui.widgets import action, menu_text
from hullcad.model.studies.editing import on_design
from hullcad.studies.design_model import DesignModel
from hullcad.studies.library import bundled_studies
from hullcad.studies.models import MODELS
from hullcad.studies.study import Study
from hullcad.studies.study_file import load_study

_KIND = "hullcad studies"


class StudyFiles:
    """`starts` is the menu of new studies. `opened` is called when another study has taken the bench."""

    def __init__(self, window: QWidget, desk: Desk, opened: Callable[[], None]) -> None:
        self._window, self._desk, self._bench, self._opened = window, desk, desk.bench, opened
        self.starts = menu = QMenu(window)
        self._offer(menu, "On the open &design", lambda: on_design(desk.main.document.design))
        for model in MODELS.values():
            if model is not DesignModel:
                self._offer(menu, menu_text(model.title), lambda model=model: Study(model.title, model()))  # type: ignore[misc]
        menu.addSection("Bundled studies")
        for name, path in bundled_studies().items():
            self._offer(menu, menu_text(name), partial(load_study, path))

    def choose_and_open(self) -> None:
        if path := choose_source(self._window, "Open a study", self._desk.folder, kind_of_file(_KIND, [ENDING])):
            self.start(partial(load_study, path), path)

    def save(self, *, anew: bool = False) -> bool:
        if not commit_typing(self._window):
            return False
        if not (
            path := (None if anew else self._bench.path) or self._desk.destination("Save the study", _KIND, ENDING)
        ):
            return False
        try:
            self._bench.save(path)
        except InputError as error:
            refuse(self._window, "Cannot save the study", str(error))
            return False
        self._desk.told.emit(f"Wrote {path}.")
        return True

    def start(self, read: Callable[[], Study], path: Path | None = None) -> None:
        try:
            read()  # A file that cannot be opened is no reason to ask about the changes.
            if self._may_discard():
                self._bench.open(read(), path)
                self._opened()
        except InputError as error:
            refuse(self._window, "Cannot open the study", str(error))

    def _offer(self, menu: QMenu, text: str, make: Callable[[], Study]) -> None:
        menu.addAction(action(menu, text, partial(self.start, make)))

    def _may_discard(self) -> bool:
        if not commit_typing(self._window):
            drop_typing(self._window)
        if not self._bench.modified:
            return True
        question = f"Save the changes to the study \u201c{self._bench.study.name}\u201d?"
        answer = ask(self._window, "Unsaved study", question, Button.Save | Button.Discard | Button.Cancel, Button.Save)
        return self.save() if answer == Button.Save else answer == Button.Discard
