"""The lab's settings: the curve and its noise, the energies' weights and the constraints."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QSpinBox, QVBoxLayout, QWidget

from hullcad.core.units import FACTOR, PERCENT, parse_number
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.parameters.field import Field
from hullcad.gui.parameters.slider import Slider
from hullcad.gui.widgets import ComboBox, label, set_text_colour, tooltip
from hullcad.teaching.bench import Bench
from hullcad.teaching.constraints import CONSTRAINTS
from hullcad.teaching.curve_figures import ENERGIES, energy
from hullcad.teaching.descent import MET
from hullcad.teaching.experiment import MOST_NOISE, MOST_SEED, MOST_WEIGHT, Experiment
from hullcad.teaching.shapes import FEWEST_POLES, MOST_POLES, SHAPES

MEANINGS = {
    "e1": ("stretch", "The first derivative squared. It shortens the curve, like tension in a string."),
    "e2": ("bend", "The second derivative squared. It spreads the bending, like a wooden batten."),
    "e3": ("change of bend", "The third derivative squared. It evens out the comb."),
    "ec": ("curvature", "Curvature squared, along the curve. E2 is its stand-in where slopes are gentle."),
}


class Controls(QWidget):
    refused = Signal(str)

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.bench = bench
        self.sliders: dict[str, Slider] = {}
        self.weights: dict[str, Field] = {}
        self.switches: dict[str, QCheckBox] = {}
        self.targets: dict[str, list[Field]] = {}
        self.marks: dict[str, QLabel] = {}
        self.energies = {name: [label() for _ in range(3)] for name in ENERGIES}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(8, 4, 8, 4)
        self._curve_group = self._curve_rows(self._group("Curve"))
        self._weight_rows(self._group("Make small: the weights"))
        self._constraint_rows(self._group("While keeping"))
        self._energy_rows(self._group("Energies"))
        self._column.addStretch()

    def follow(self) -> None:
        experiment = self.bench.experiment
        self._curve_group.setVisible(not self.bench.set_up)
        self.shape.setCurrentIndex(list(SHAPES).index(experiment.shape_name))
        numbers = (len(experiment.clean), round(experiment.noise), experiment.seed)
        for box, number in zip((self.poles, self.noise, self.seed), numbers, strict=True):
            if box.value() != number:
                box.blockSignals(True)
                box.setValue(number)
                box.blockSignals(False)
        for name, field in self.weights.items():
            weight = getattr(experiment.weights, name)
            field.display(FACTOR.number(weight) if weight >= 0.01 or not weight else f"{weight:g}", muted=not weight)
            self.sliders[name].display(weight, (0, 3), (0, MOST_WEIGHT))
        for name, cells in self.energies.items():
            start, now = energy(experiment.start, name), energy(self.bench.curve, name)
            change = f"{100 * (now / start - 1):+z.1f} {PERCENT.symbol}" if start and now != start else ""
            for cell, text in zip(cells, (f"{start:.4g}", f"{now:.4g}", change), strict=True):
                cell.setText(text)
        misses = experiment.misses(self.bench.curve)
        for name, constraint in CONSTRAINTS.items():
            self.switches[name].setChecked(name in misses)
            for field, slot, value in zip(self.targets[name], constraint.slots, experiment.targets[name], strict=False):
                field.display(slot.unit.number(value), muted=name not in misses)
            met = misses.get(name, 0) <= MET * experiment.shape.length
            self.marks[name].setText(("\N{CHECK MARK}" if met else "\N{BALLOT X}") if name in misses else "")
            set_text_colour(self.marks[name], theme.GOOD if met else theme.ERROR)

    def _group(self, title: str) -> QGridLayout:
        group, heading = QWidget(), label(title)
        heading.setObjectName("title")
        grid = QGridLayout(group)
        grid.setContentsMargins(0, 2, 0, 2)
        grid.setSpacing(3)
        grid.addWidget(heading, 0, 0, 1, -1)
        self._column.addWidget(group)
        return grid

    def _curve_rows(self, grid: QGridLayout) -> QWidget:
        self.shape = ComboBox()
        self.shape.addItems([shape.title for shape in SHAPES.values()])
        self.poles = QSpinBox(minimum=FEWEST_POLES, maximum=MOST_POLES, suffix=" poles")
        self.noise = QSpinBox(maximum=MOST_NOISE, singleStep=5, prefix="Noise ", suffix=f" {PERCENT.symbol}")
        self.noise.setToolTip(tooltip("Each inner pole's ordinate grows by a random share, up to this."))
        self.seed = QSpinBox(maximum=MOST_SEED, prefix="Seed ")
        self.seed.setToolTip("The same seed gives the same noise on every computer.")
        tip = "Barbarini (2007): noise of up to 20 %, faired within 10 %, with the ends fixed."
        self.thesis = CommandButton(
            "Back to the Wigley experiment", tip, lambda: self.bench.change(Experiment.wigley())
        )
        self.shape.activated.connect(self._reshape)
        for box, act in ((self.poles, self._reshape), (self.noise, self._disturb), (self.seed, self._disturb)):
            box.setKeyboardTracking(False)
            box.valueChanged.connect(act)
        for place, widget in enumerate((self.shape, self.poles, self.noise, self.seed)):
            grid.addWidget(widget, 1 + place // 2, place % 2)
        grid.addWidget(self.thesis, 3, 0, 1, 2)
        group = grid.parentWidget()
        assert group
        return group

    def _weight_rows(self, grid: QGridLayout) -> None:
        for row, (name, symbol) in enumerate(ENERGIES.items(), 1):
            slider = self.sliders[name] = Slider()
            slider.moved.connect(partial(self._weigh, name))
            slider.held.connect(lambda held: self.bench.hold(held))
            self.weights[name] = self._field(symbol, partial(self._weigh, name))
            for column, widget in enumerate((label(f"{symbol}, {MEANINGS[name][0]}"), slider, self.weights[name])):
                widget.setToolTip(tooltip(MEANINGS[name][1]))
                grid.addWidget(widget, row, column)

    def _constraint_rows(self, grid: QGridLayout) -> None:
        for row, (name, constraint) in enumerate(CONSTRAINTS.items(), 1):
            switch = self.switches[name] = QCheckBox(constraint.label)
            switch.setToolTip(tooltip(constraint.help))
            switch.clicked.connect(partial(self._switch, name))
            slots = () if constraint.repeats else constraint.slots
            fields = [self._field(f"The {slot.name}", partial(self._aim, name, at)) for at, slot in enumerate(slots)]
            self.targets[name], self.marks[name] = fields, label()
            self.marks[name].setFixedWidth(self.fontMetrics().height())
            self.marks[name].setToolTip("Whether the curve on show meets it")
            grid.addWidget(switch, row, 0, 1, 1 if fields else 3)
            for column, field in enumerate(fields, 3 - len(fields)):
                field.setToolTip(tooltip(constraint.help))
                grid.addWidget(field, row, column)
            grid.addWidget(label(slots[-1].unit.symbol if slots else "", theme.MUTED), row, 3)
            grid.addWidget(self.marks[name], row, 4)
        grid.setColumnStretch(0, 1)

    def _energy_rows(self, grid: QGridLayout) -> None:
        headings = [label(heading, theme.MUTED) for heading in ("Start", "Now", "Change")]
        for row, symbol in enumerate(ENERGIES.values(), 1):
            grid.addWidget(label(symbol), row, 0)
        for row, cells in enumerate([headings, *self.energies.values()]):
            for column, cell in enumerate(cells, 1):
                cell.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                grid.addWidget(cell, row, column)
                grid.setColumnStretch(column, 1)

    def _field(self, name: str, accept: Callable[[float], None]) -> Field:
        field = Field(lambda text: accept(parse_number(text, name)))
        field.setAlignment(Qt.AlignmentFlag.AlignRight)
        field.setFixedWidth(self.fontMetrics().horizontalAdvance("-0.0000") + 12)
        field.refused.connect(self.refused)
        return field

    def _reshape(self) -> None:
        self.bench.change(self.bench.experiment.reshaped(list(SHAPES)[self.shape.currentIndex()], self.poles.value()))

    def _disturb(self) -> None:
        self.bench.change(self.bench.experiment.with_noise(self.noise.value(), self.seed.value()))

    def _weigh(self, name: str, weight: float) -> None:
        self.bench.change(self.bench.experiment.with_weight(name, weight))

    def _switch(self, name: str, _checked: bool = False) -> None:
        self.bench.change(self.bench.experiment.switched(name, on=self.switches[name].isChecked()))

    def _aim(self, name: str, at: int, value: float) -> None:
        numbers = self.bench.experiment.targets[name]
        self.bench.change(self.bench.experiment.with_target(name, (*numbers[:at], value, *numbers[at + 1 :])))
