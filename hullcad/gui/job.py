"""One slow job at a time, off the window's thread."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from hullcad.core.errors import Cancelled, InputError
from hullcad.core.progress import Progress
from hullcad.gui.messages import show_fault
from hullcad.model.live import Post
from hullcad.model.worker import NewestWorker

Result = TypeVar("Result")


class Job(QObject):
    """One that is cancelled or replaced is not heard from again. `window` shows any fault."""

    progressed = Signal(int)
    """With the percentage done."""

    changed = Signal()
    """It has started or stopped."""

    def __init__(self, window: QWidget, post: Post) -> None:
        super().__init__()
        self._window, self._post = window, post
        self._worker: NewestWorker | None = None
        self._current: object | None = None

    @property
    def running(self) -> bool:
        return self._current is not None

    def start(
        self, work: Callable[[Progress], Result], take: Callable[[Result], None], refuse: Callable[[InputError], None]
    ) -> None:
        self._current = ticket = object()
        told = 0

        def tell(show: Callable[[], None]) -> None:
            self._post(lambda: show() if self._current is ticket else None)

        def report(share: float) -> None:
            nonlocal told
            if self._current is not ticket:
                raise Cancelled
            if (percent := round(100 * share)) != told:
                told = percent
                tell(partial(self.progressed.emit, percent))

        def run(_: Progress) -> None:
            try:
                tell(partial(self._end, partial(take, work(report))))
            except InputError as error:
                tell(partial(self._end, partial(refuse, error)))
            except Exception:
                tell(self.cancel)
                raise

        self._worker = self._worker or NewestWorker(lambda error: self._post(partial(show_fault, self._window, error)))
        self._worker.submit(run)
        self.progressed.emit(0)
        self.changed.emit()

    def cancel(self) -> None:
        if self.running:
            self._current = None
            self.changed.emit()

    def close(self) -> None:
        self._current = None
        if self._worker:
            self._worker.close()

    def _end(self, ending: Callable[[], None]) -> None:
        self.cancel()
        ending()
