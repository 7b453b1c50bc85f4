"""Opening lessons and results, and choosing where a result goes."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hullcad.core.progress import Progress
from hullcad.exchange.tables import within
from hullcad.gui.choosing import choose_destination, choose_folder, choose_source, kind_of_file, stem_for
from hullcad.gui.teaching.classroom import Classroom
from hullcad.gui.teaching.hand_in_dialog import HandInDialog
from hullcad.teaching.hand_ins import HandIn, check_hand_ins, proved_lesson, result_files
from hullcad.teaching.lesson import Lesson, Result
from hullcad.teaching.marking import mark_result, rehearse
from hullcad.teaching.result_file import ENDING, read_result
from hullcad.teaching.sitting import Sitting

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_FOLDER = "teaching/folder"
_LESSONS, _RESULTS = ("hullcad lessons", [".toml"]), ("hullcad results", [ENDING])


class LessonFiles:
    """
    Attributes
    ----------
    own
        The lesson files that have been opened, the newest first. Results are checked against these.
    """

    def __init__(self, window: "MainWindow", room: Classroom) -> None:
        self._window, self._room, self._run = window, room, room.errands.run
        self.own: list[Lesson] = []
        self.hand_ins: HandInDialog | None = None

    def start(self, lesson: Lesson) -> None:
        blank = Result.blank(lesson, self._room.usual_student)
        self._run("open the lesson", partial(rehearse, lesson), lambda _: self._room.begin(Sitting(blank)))

    def open_lesson(self) -> None:
        def begin(lesson: Lesson) -> None:
            self.own.insert(0, lesson)
            self._room.begin(Sitting(Result.blank(lesson, self._room.usual_student)))

        if path := self._choose("Open a lesson", _LESSONS):
            self._run("open the lesson", partial(proved_lesson, path), begin)

    def open_result(self) -> None:
        def read(path: Path, progress: Progress) -> Sitting:
            result, _ = read_result(path)
            with within(f"{path}: lesson"):
                rehearse(result.lesson, lambda share: progress(share / 2))
            return Sitting(result, path, mark_result(result, lambda share: progress((1 + share) / 2)))

        # The question comes first, since saving may rewrite the very file that is to be opened.
        if (path := self._choose("Open a result", _RESULTS)) and self._room.may_end():
            self._run("open the result", partial(read, path), self._room.begin)

    def check_folder(self) -> None:
        if folder := self._noted(choose_folder(self._window, "Choose the folder of results", self._folder)):
            self._check(folder)

    def choose_destination(self, name: str) -> Path | None:
        return self._noted(choose_destination(self._window, "Save the result", self._folder, *_RESULTS, stem_for(name)))

    def _check(self, folder: Path, lesson: Path | None = None) -> None:
        known = list(self.own)

        def check(progress: Progress) -> tuple[list[Lesson], list[HandIn]]:
            own = [proved_lesson(lesson, lambda _: progress(0)), *known] if lesson else known
            return own, check_hand_ins(result_files([folder]), own, progress)

        def add_lesson() -> None:
            if path := self._choose("Your own file of the lesson", _LESSONS):
                self._check(folder, path)

        def show(outcome: tuple[list[Lesson], list[HandIn]]) -> None:
            self.own, hand_ins = outcome
            if self.hand_ins:
                self.hand_ins.deleteLater()
            self.hand_ins = HandInDialog(self._window, hand_ins, self._look_at, add_lesson)
            self.hand_ins.show()

        self._run("check the results", check, show)

    def _look_at(self, hand_in: HandIn) -> None:
        """Without its path, so that Save cannot write over what was handed in."""
        if hand_in.result:
            self._room.begin(Sitting(hand_in.result, None, hand_in.marks))

    @property
    def _folder(self) -> str:
        return str(self._window.settings.value(_FOLDER, Path.cwd()))

    def _choose(self, title: str, kind: tuple[str, list[str]]) -> Path | None:
        return self._noted(choose_source(self._window, title, self._folder, kind_of_file(*kind)))

    def _noted(self, path: Path | None) -> Path | None:
        if path:
            self._window.settings.setValue(_FOLDER, str(path.parent))
        return path
