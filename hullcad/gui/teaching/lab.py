"""The fairing lab: its settings, its curve and its optimiser, side by side."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QFrame, QHBoxLayout, QScrollArea, QSlider, QVBoxLayout, QWidget

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.teaching.controls import Controls
from hullcad.gui.teaching.convergence import Convergence
from hullcad.gui.teaching.curve_view import CurveView
from hullcad.gui.teaching.player import Player
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.live import Post
from hullcad.model.worker import NewestWorker
from hullcad.teaching.bench import Bench
from hullcad.teaching.descent import Descent, descend
from hullcad.teaching.experiment import Experiment

_INVITATION = "Play or Step moves the poles as the optimiser does. Drag a pole to give it another start."
_UNDO, _REDO = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


class Lab(QWidget):
    """
    Attributes
    ----------
    own
        The user's own bench, which waits while a lesson's is on show.
    """

    def __init__(self, post: Post, on_fault: Callable[[Exception], None]) -> None:
        super().__init__()
        self.bench = self.own = Bench(Experiment.wigley())
        self._post, self._asked = post, (self.own, Experiment.wigley(), False)
        self._worker = NewestWorker(lambda error: post(partial(on_fault, error)))
        self.view, self.controls, self.player = CurveView(self.own), Controls(self.own), Player(self.own)
        self.convergence, self.remark = Convergence(), label(wrap=True)
        self.remark.setContentsMargins(8, 0, 8, 0)
        self.remark.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self.controls.refused.connect(self._remark)
        for plot in (self.convergence.energy, self.convergence.misses):
            plot.picked.connect(self.player.go_to)

        self._settings = QScrollArea(widgetResizable=True)
        self._settings.setFrameShape(QFrame.Shape.NoFrame)
        self._settings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._settings.setWidget(self.controls)
        self._settings.setFixedWidth(self.controls.minimumSizeHint().width() + 14)
        column = QVBoxLayout()
        column.setSpacing(4)
        column.addLayout(self._switches())
        column.addWidget(self.view, 5)
        column.addWidget(self.player)
        column.addWidget(self.convergence, 2)
        column.addWidget(self.remark)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self._settings)
        row.addLayout(column, 1)
        self.use(self.own)

    def use(self, bench: Bench, on_change: Callable[[], None] = lambda: None) -> None:
        self.player.pause()
        self.bench.on_change = lambda: None
        self.bench = self.view.bench = self.controls.bench = self.player.bench = bench
        bench.on_change, self._on_change = self._follow, on_change
        for widget in (self._settings, self.player, self.convergence, self.remark):
            widget.setVisible(not bench.by_hand)
        self.view.handles.let_go()
        self.view.fit()
        self._follow()

    def stop(self) -> None:
        self._worker.close()

    def event(self, event: QEvent) -> bool:
        # Here, undo and redo are the lab's and not the design's.
        if isinstance(event, QKeyEvent) and (event.matches(_UNDO) or event.matches(_REDO)):
            if event.type() == QEvent.Type.KeyPress:
                (self.bench.undo if event.matches(_UNDO) else self.bench.redo)()
            event.accept()
            return True
        if event.type() == QEvent.Type.Hide:
            self.player.pause()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.player.play_or_pause()
        else:
            super().keyPressEvent(event)

    def _switches(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setContentsMargins(8, 3, 8, 0)
        for part, text in (("poles", "Poles"), ("basis", "Basis functions"), ("comb", "Comb")):
            switch = QCheckBox(text)
            switch.setChecked(True)
            switch.toggled.connect(partial(self._show_part, part))
            row.addWidget(switch)
        teeth = QSlider(Qt.Orientation.Horizontal)
        teeth.setRange(-16, 16)
        teeth.setPageStep(4)
        teeth.setFixedWidth(120)
        teeth.setToolTip("Length of the comb's teeth")
        teeth.valueChanged.connect(self._lengthen_teeth)
        self.undo = CommandButton("Undo", "Take back the last change in the lab (Ctrl+Z).", lambda: self.bench.undo())
        fit = CommandButton("Fit", "Show the whole curve.", self.view.fit)
        row.addWidget(teeth)
        row.addStretch()
        row.addWidget(self.undo)
        row.addWidget(fit)
        return row

    def _show_part(self, part: str, shown: bool) -> None:
        (self.view.shown.add if shown else self.view.shown.discard)(part)
        self.view.update_layers()

    def _lengthen_teeth(self, notches: int) -> None:
        self.view.comb_factor = 2 ** (notches / 4)
        self.view.update_layers()

    def _follow(self) -> None:
        bench = self.bench
        if (asked := (bench, bench.experiment, bench.waiting)) != self._asked:
            self._asked = asked
            if bench.waiting:
                self._worker.submit(partial(self._solve, bench, bench.experiment))
        self._on_change()
        self.view.follow()
        self.undo.setEnabled(bench.can_undo)
        if not bench.by_hand:
            self.controls.follow()
            self.player.follow()
            self.convergence.follow(bench)
            self._remark()

    def _solve(self, bench: Bench, experiment: Experiment, progress: Progress) -> None:
        outcome: Descent | str
        try:
            outcome = descend(experiment, progress)
        except InputError as error:
            outcome = str(error)
        self._post(partial(bench.receive, experiment, outcome))

    def _remark(self, refusal: str = "") -> None:
        bench = self.bench
        trouble = refusal or bench.problem
        self.remark.setText(trouble or (bench.descent.verdict if bench.descent and bench.at_end else _INVITATION))
        set_text_colour(self.remark, theme.ERROR if trouble else theme.TEXT)
