"""The Learn menu, and the place of the lab and the lessons in the main window."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize, QTimer

from hullcad.gui.lazy_panel import LazyPanel
from hullcad.gui.messages import show_fault
from hullcad.gui.teaching.stage import LAB, LESSON, Stage
from hullcad.gui.widgets import action, menu_text

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow
    from hullcad.gui.teaching.classroom import Classroom
    from hullcad.gui.teaching.lab import Lab
    from hullcad.gui.teaching.lesson_files import LessonFiles


class Teaching(QObject):
    """The lab and the lessons are loaded when they are first asked for.

    `rebuilding` says whether the window closes only to open anew, which a lesson outlasts.
    """

    def __init__(self, window: "MainWindow", rebuilding: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window, self._rebuilding, self.stage = window, rebuilding, Stage(window)
        self.room_if_used: Classroom | None = None
        self._lab = LazyPanel(self._build_lab, QSize(1180, 640))
        window.workspace.add(LAB, self._lab)
        window.workspace.add(LESSON, LazyPanel(lambda: self.room.view, QSize(340, 600)))
        for watched in (window, window.workspace.docks[LAB], window.workspace.docks[LESSON]):
            watched.installEventFilter(self)
        window.closing.connect(self._leave_layout_as_found)
        window.replaced.connect(self._hand_over)

        menu = window.menus.learn
        tip = "Fair one curve, and watch the optimiser do it."
        menu.addAction(action(window, "&Fairing lab", self.open_lab, "F9", tip=tip))
        menu.addSeparator()
        self._after_lessons, self._listed = menu.addSeparator(), False
        self._resume = action(window, "&Back to the lesson", lambda: self.room.resume())
        self._save = action(window, "&Save result as\u2026", lambda: self.room.save(anew=True))
        menu.addAction(action(window, "&Open lesson\u2026", lambda: self.files.open_lesson()))
        menu.addActions([self._resume, self._save])
        menu.addAction(action(window, "Open &result\u2026", lambda: self.files.open_result()))
        menu.addSeparator()
        tip = "For the teacher: measure a folder of results again."
        menu.addAction(action(window, "&Check results\u2026", lambda: self.files.check_folder(), tip=tip))
        menu.aboutToShow.connect(self._prepare_menu)
        window.menus.list_commands(menu, LESSON, LAB)

    @property
    def lab(self) -> "Lab":
        return self._lab.contents

    @property
    def room(self) -> "Classroom":
        from hullcad.gui.teaching.classroom import Classroom

        self.room_if_used = self.room_if_used or Classroom(self._window)
        return self.room_if_used

    @cached_property
    def files(self) -> "LessonFiles":
        from hullcad.gui.teaching.lesson_files import LessonFiles

        return LessonFiles(self._window, self.room)

    def open_lab(self) -> None:
        self.lab.use(self.lab.own)
        self.stage.show_only([LAB])
        self.lab.view.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.Close:
            return False
        if watched is not self._window:
            QTimer.singleShot(0, self, self.stage.restore)
        elif self.room_if_used and not self._rebuilding() and not self.room_if_used.may_close():
            event.ignore()
            return True
        return False

    def _prepare_menu(self) -> None:
        from hullcad.teaching.lesson_file import bundled_lessons

        if not self._listed:
            self._listed = True
            for number, lesson in enumerate(bundled_lessons(), 1):
                text, start = f"&{number}  {menu_text(lesson.title)}", lambda chosen=lesson: self.files.start(chosen)
                self._window.menus.learn.insertAction(
                    self._after_lessons, action(self, text, start, tip=lesson.summary)
                )
        for entry in (self._resume, self._save):
            entry.setEnabled(bool(self.room_if_used and self.room_if_used.sitting))

    def _build_lab(self) -> "Lab":
        from hullcad.gui.teaching.lab import Lab

        lab = Lab(self._window.post, partial(show_fault, self._window))
        lab.view.pointed.connect(self._lab.pointed)
        self._window.closing.connect(lab.stop)
        return lab

    def _hand_over(self, successor: "MainWindow") -> None:
        heir = successor.teaching
        if self.room_if_used:
            heir.room.take_over(self.room_if_used)
            heir.files.own = self.files.own
        if not self._window.workspace.docks[LAB].isHidden():
            heir.lab.own = self.lab.own
            heir.lab.use(self.lab.bench, heir.room.note_work)
        heir.stage.take_over(self.stage)

    def _leave_layout_as_found(self) -> None:
        self.stage.drop_if_vacated()
        if not self._rebuilding():
            self.stage.restore()
            self._window.workspace.remember(self._window.settings)
