"""The job that runs in a process while the window waits, with its progress and a way to cancel it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from hullcad.core.errors import InputError
from hullcad.gui.messages import refuse
from hullcad.gui.widgets import label
from hullcad.model.process_job import ProcessJob, Result

_POLL = 40  # Milliseconds.
_BEGUN = 0.1  # Until this share is done, the bar only shows that it is busy.


class Processes:
    """
    Attributes
    ----------
    progress
        The dialog of the job that is running, if one is.
    """

    def __init__(self, window: QWidget) -> None:
        self._window = window
        self._job: ProcessJob[Any] | None = None
        self.progress: QProgressDialog | None = None

    def run(
        self, doing: str, refusal: str, start: Callable[[], ProcessJob[Result]], done: Callable[[Result], None]
    ) -> None:
        """`refusal` is the title of the message, should the job raise `InputError`."""
        self.cancel()
        try:
            self._job = job = start()
        except InputError as error:
            refuse(self._window, refusal, str(error))
            return
        progress = self.progress = QProgressDialog("", "Cancel", 0, 0, self._window)
        progress.setLabel(label(f"{doing}\N{HORIZONTAL ELLIPSIS}"))
        progress.setWindowTitle("hullcad")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setAutoReset(False)
        progress.setMinimumWidth(320)
        progress.canceled.connect(self.cancel)
        progress.rejected.connect(self.cancel)
        progress.show()
        QTimer.singleShot(_POLL, self._window, partial(self._watch, job, refusal, done))

    def cancel(self) -> None:
        job, progress, self._job, self.progress = self._job, self.progress, None, None
        if job and progress:
            job.cancel()
            progress.hide()
            progress.deleteLater()

    def _watch(self, job: ProcessJob[Result], refusal: str, done: Callable[[Result], None]) -> None:
        if job is not self._job or not (progress := self.progress):
            return
        if not job.poll():
            if job.share and job.share > _BEGUN:
                progress.setMaximum(100)
                progress.setValue(round(100 * job.share))
            QTimer.singleShot(_POLL, self._window, partial(self._watch, job, refusal, done))
            return
        try:
            try:
                result = job.finish()
            finally:
                self.cancel()
        except InputError as error:
            refuse(self._window, refusal, str(error))
        else:
            done(result)
