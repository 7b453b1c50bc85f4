"""The dock of an analysis: built when it is first shown, with a button that saves its tables."""

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QSize, QTimer, Signal
from PySide6.QtWidgets import QWidget

from hullcad.core.tables import Table
from hullcad.gui import theme
from hullcad.gui.lazy_panel import LazyPanel
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.widgets import action, label

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow
    from hullcad.gui.plots.chapter_view import ChapterView
    from hullcad.model.follower import Follower

_POLL = 40  # Milliseconds.
_LATE = 0.4  # Seconds. A quicker answer would only make the sign flicker.
_CENTRED = 10  # Pixels.


class Analysis(QWidget):
    """What such a dock holds."""

    pointed = Signal(str)
    views: "dict[str, ChapterView]"
    _follower: "Follower[Any, Any]"
    _watched: bool

    @property
    def page(self) -> str:
        raise NotImplementedError

    def ask(self) -> None:
        """Hand the follower the question of the moment, or None while nobody watches."""
        raise NotImplementedError

    @property
    def settled(self) -> bool:
        """What it shows is the final answer for the design as it stands."""
        return self._follower.settled

    @property
    def tables(self) -> Sequence[Table]:
        chapter = self.views[self.page].chapter
        return chapter.tables if chapter else []

    def follow(self, watched: bool) -> None:
        self._watched = watched
        self.ask()


Contents = TypeVar("Contents", bound=Analysis)


class AnalysisPanel(LazyPanel[Contents]):
    """Adds itself to the window and to the Analyse menu. `text` is its title, with & before the menu's key.

    Attributes
    ----------
    late
        A sign in the title bar, while what the panel shows is still that of an earlier design.
    """

    def __init__(
        self, window: "MainWindow", text: str, key: str, tip: str, build: Callable[[], Contents], width: int = 810
    ) -> None:
        def built() -> Contents:
            contents = build()
            contents.pointed.connect(self.pointed)
            return contents

        super().__init__(built, QSize(width, 560))
        self._window, self.title = window, text.replace("&", "")
        self.saving = action(self, f"{text}\N{HORIZONTAL ELLIPSIS}", self._open_and_save, picture="export")
        self.saving.setToolTip("Save the tables as CSV")
        self.saving.setIconVisibleInMenu(False)
        window.reports.tables.addAction(self.saving)
        self.late = label("Working\N{HORIZONTAL ELLIPSIS} ", theme.WARNING)
        self.late.hide()
        self._asked_at, self._waiting = 0.0, QTimer(self, interval=_POLL)
        self._waiting.timeout.connect(self._show_lateness)
        window.document.listen(self._start_waiting)
        self.tools = [self.late, self.saving]
        window.workspace.add(self.title, self)
        self.opening = action(window, text, self._open, key, tip=tip)
        window.menus.analyse.insertAction(window.reports.separator, self.opening)
        window.menus.list_commands(window.menus.analyse, self.title)

    def refresh(self) -> None:
        super().refresh()
        self.contents.follow(self.watched)
        self._start_waiting()

    def _start_waiting(self) -> None:
        self._asked_at = time.monotonic()
        if self.watched:
            self._waiting.start()

    def _show_lateness(self) -> None:
        behind = self.watched and not self._window.document.in_gesture and not self.contents.settled
        self.late.setVisible(behind and time.monotonic() - self._asked_at > _LATE)
        if not behind:
            self._waiting.stop()

    def _open(self) -> None:
        """From the middle of a small window it steps aside for the sliders, whose effect it is there to show."""
        window, sliders = self._window, self._window.workspace.parameters
        dock = window.workspace.docks[self.title]
        place, room = dock.geometry(), window.geometry()
        if dock.isFloating() and not dock.isVisible() and abs(place.center().x() - room.center().x()) < _CENTRED:
            covered = sliders.mapToGlobal(sliders.rect().topRight()).x() + 2 - place.left()
            if sliders.isVisible() and 0 < covered < room.right() - place.right():
                dock.setGeometry(place.translated(covered, 0))
        window.workspace.reveal(self.title)

    def _open_and_save(self) -> None:
        if self.watched:
            self._save()
        else:
            self._open()
            QTimer.singleShot(_POLL, self, self._save)

    def _save(self) -> None:
        if not (self.watched and commit_typing(self._window)):
            return
        if self.contents.settled:
            self._window.reports.save_tables(self.contents.tables)
        else:
            QTimer.singleShot(_POLL, self, self._save)
