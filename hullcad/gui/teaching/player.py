"""Buttons and a slider that step, play and rewind through the optimiser's iterates."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QSlider, QWidget

from hullcad.gui.buttons import CommandButton
from hullcad.gui.widgets import label
from hullcad.teaching.bench import Bench

_PLAYING_TIME, _SLOWEST, _FASTEST = 7000, 450, 40  # Milliseconds: in all, and for one step.


class Player(QWidget):
    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.bench = bench
        self._clock = QTimer(self)
        self._clock.timeout.connect(self._tick)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 0, 8, 0)
        row.setSpacing(4)
        self.buttons = {}
        for text, tip, act in (
            ("Rewind", "Go back to the start.", lambda: self.go_to(0)),
            ("Back", "Take one step back.", lambda: self.go_to(self.bench.index - 1)),
            ("Play", "The space bar in the view does the same.", self.play_or_pause),
            ("Step", "Take the optimiser's next step.", lambda: self.go_to(self.bench.index + 1)),
            ("To the end", "Show the curve that it ends with.", self._finish),
        ):
            self.buttons[text] = CommandButton(text, tip, act)
            row.addWidget(self.buttons[text])
        self.buttons["Play"].setDefault(True)
        self.slider, self.place = QSlider(Qt.Orientation.Horizontal), label()
        self.slider.setPageStep(1)
        self.slider.valueChanged.connect(self.go_to)
        self.place.setMinimumWidth(self.fontMetrics().horizontalAdvance("Step 000 of 000"))
        row.addSpacing(6)
        row.addWidget(self.slider, 1)
        row.addSpacing(6)
        row.addWidget(self.place)

    def follow(self) -> None:
        bench = self.bench
        last = len(bench.descent.curves) - 1 if bench.descent else 0
        if bench.waiting or bench.at_end:
            self.pause()
        self.slider.blockSignals(True)
        self.slider.setMaximum(last)
        self.slider.setValue(bench.index)
        self.slider.blockSignals(False)
        self.place.setText("Solving\N{HORIZONTAL ELLIPSIS}" if bench.waiting else f"Step {bench.index} of {last}")

    def go_to(self, index: int) -> None:
        self.pause()
        self.bench.go_to(index)

    def play_or_pause(self) -> None:
        if self._clock.isActive():
            self.pause()
        elif descent := self.bench.descent:
            if self.bench.at_end:
                self.bench.go_to(0)
            self._clock.start(min(max(_PLAYING_TIME // len(descent.curves), _FASTEST), _SLOWEST))
            self.buttons["Play"].setText("Pause")

    def pause(self) -> None:
        self._clock.stop()
        self.buttons["Play"].setText("Play")

    def _finish(self) -> None:
        self.pause()
        self.bench.go_to_end()

    def _tick(self) -> None:
        self.bench.go_to(self.bench.index + 1)
