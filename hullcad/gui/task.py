"""A dialog's long work, with its progress in a bar."""

from PySide6.QtWidgets import QProgressBar, QWidget

from hullcad.gui.job import Job
from hullcad.model.live import Post


class Task(Job):
    """`window` outlives the dialog. The bar shows while the work runs."""

    def __init__(self, window: QWidget, post: Post, bar: QProgressBar) -> None:
        super().__init__(window, post)
        self._bar = bar
        self.progressed.connect(bar.setValue)
        self.changed.connect(self._show_bar)
        bar.hide()

    def _show_bar(self) -> None:
        self._bar.setVisible(self.running)
