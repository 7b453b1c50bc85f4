"""Long work for the lessons, on a thread, with its progress and a way to stop it in the status bar."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QToolButton, QWidget

from hullcad.core.progress import Progress
from hullcad.gui.job import Job
from hullcad.gui.messages import refuse

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

Outcome = TypeVar("Outcome")


class Errands(QWidget):
    """One at a time: a new one takes the place of the last."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window = window
        self._job = Job(window, window.post)
        self._bar, self.stop = QProgressBar(), QToolButton()
        self._bar.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.stop.setText("Cancel")
        self.stop.clicked.connect(self.cancel)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._bar)
        row.addWidget(self.stop)
        self.setFixedSize(300, window.readout.sizeHint().height() + 2)
        window.statusBar().insertPermanentWidget(0, self)
        self._job.progressed.connect(self._bar.setValue)
        self._job.changed.connect(self._show)
        window.closing.connect(self._job.close)
        self.hide()

    @property
    def busy(self) -> bool:
        return self._job.running

    def run(self, what: str, work: Callable[[Progress], Outcome], then: Callable[[Outcome], None]) -> None:
        """`what` completes "Cannot ...", should the work raise `InputError`."""
        self._bar.setFormat(what.capitalize())
        self._job.start(work, then, lambda error: refuse(self._window, f"Cannot {what}", str(error)))

    def cancel(self) -> None:
        self._job.cancel()

    def _show(self) -> None:
        self.setVisible(self.busy)
