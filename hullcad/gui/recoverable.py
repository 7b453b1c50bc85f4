"""The kinds of work of which a recovery copy is kept."""

from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from hullcad.design.design import Design
from hullcad.exchange.design_file import ENDING, read_design, save_design
from hullcad.exchange.labels import one_line

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow
    from hullcad.teaching.lesson import Result

Work = TypeVar("Work")


class Recoverable(Protocol[Work]):
    ending: str

    def unsaved(self) -> tuple[Work, Path | None] | None:
        """What would be lost now, and the file that it belongs in."""

    def save(self, work: Work, path: Path) -> None:
        """Runs on another thread."""

    def read(self, path: Path) -> Work: ...

    def title(self, work: Work) -> str: ...

    def take(self, work: Work, origin: Path | None) -> bool:
        """Open it as unsaved work. False if the user would rather keep what is open."""


class OpenDesign:
    ending = ENDING

    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

    def unsaved(self) -> tuple[Design, Path | None] | None:
        document, room = self._document, self._window.teaching.room_if_used
        in_result = room and room.design_is_in_result
        return (document.design, document.path) if document.modified and not in_result else None

    def save(self, work: Design, path: Path) -> None:
        save_design(work, path)

    def read(self, path: Path) -> Design:
        return read_design(path)

    def title(self, work: Design) -> str:
        return f"\u201c{one_line(work.name, 100)}\u201d"

    def take(self, work: Design, origin: Path | None) -> bool:
        if taken := self._window.files.may_discard():
            self._document.start_unsaved(work, origin)
        return taken


class LessonResult:
    """The lessons load only when there is one."""

    ending = ".hullresult"

    def __init__(self, window: "MainWindow") -> None:
        self._teaching = window.teaching

    def unsaved(self) -> "tuple[Result, Path | None] | None":
        sitting = room.sitting if (room := self._teaching.room_if_used) else None
        return (sitting.result, sitting.path) if sitting and sitting.modified else None

    def save(self, work: "Result", path: Path) -> None:
        from hullcad.teaching.result_file import save_result

        save_result(work, path)

    def read(self, path: Path) -> "Result":
        from hullcad.teaching.result_file import read_result

        return read_result(path)[0]

    def title(self, work: "Result") -> str:
        return f"your result of the lesson \u201c{work.lesson.title}\u201d"

    def take(self, work: "Result", origin: Path | None) -> bool:
        from hullcad.teaching.sitting import Sitting

        self._teaching.room.begin(sitting := Sitting.recovered(work, origin))
        return self._teaching.room.sitting is sitting
