"""The selected poles in numbers, and the commands on them."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QProgressBar, QScrollArea, QVBoxLayout, QWidget

from hullcad.core.errors import InputError
from hullcad.core.units import METRE
from hullcad.families.freeform import editing
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.docks import Panel
from hullcad.gui.freeform.commands import NetCommands
from hullcad.gui.parameters.field import Field
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.net_editor import COLUMNS, ROWS

_NO_NET = "Any hull can become a free form with the very same surface, which you then shape pole by pole."
_NO_SELECTION = "Click a pole, or Shift-drag round several."


class NetPanel(Panel):
    def __init__(self, commands: NetCommands, convert: Callable[[], None]) -> None:
        super().__init__()
        self._commands, self._editor, self._convert = commands, commands.editor, convert
        self._built, self._said = False, ("", False)
        commands.changed.connect(self.refresh)
        commands.job.changed.connect(self.refresh)
        commands.said.connect(self._say)

    def refresh(self) -> None:
        if not self.watched:
            return
        if not self._built:
            self._build()
        commands, net, selection = self._commands, self._editor.net, self._editor.selection
        self._offer.setVisible(net is None)
        self._form.setVisible(net is not None)
        self.remark.setText(self._said[0])
        set_text_colour(self.remark, theme.ERROR if self._said[1] else theme.TEXT)
        self.progress.setVisible(commands.job.running)
        if net is None:
            return
        self.summary.setText(_described(selection))
        for widget in self._needing_selection:
            widget.setEnabled(bool(selection.any()))
        for name, values in zip("xyz", net.poles[selection].T, strict=True):
            alike = len(values) and np.ptp(values) < 1e-9 * net.hull.length
            self.fields[name].setPlaceholderText("various" if len(values) else "")
            self.fields[name].display(METRE.shown.number(values[0]) if alike else "")
        numbers = {"step": commands.step, "tolerance": commands.tolerance}
        for name, value in {**numbers, "length": net.hull.length, "draft": net.hull.draft}.items():
            self.fields[name].display(METRE.shown.number(value))
        for name, box in self.boxes.items():
            box.setChecked(getattr(commands, name))
        self.fair.setText("Cancel" if commands.job.running else "Fair this region")

    def _say(self, text: str, refused: bool) -> None:
        if (text, refused) != self._said:
            self._said = text, refused
            self.refresh()

    def _build(self) -> None:
        self._built = True
        self.fields: dict[str, Field] = {}
        self.boxes: dict[str, QCheckBox] = {}
        self.summary, self.remark, self.progress = label(wrap=True), label(wrap=True), QProgressBar(textVisible=False)
        self.progress.setFixedHeight(6)
        self._commands.job.progressed.connect(self.progress.setValue)
        self._offer, self._form, sheet = QWidget(), QWidget(), QWidget()
        sheet.setObjectName("panel")
        self.convert = CommandButton("Convert to free form", "It can be undone.", self._convert)
        _stack(self._offer, label(_NO_NET, theme.MUTED, wrap=True), self.convert)
        self._fill(QGridLayout(self._form))
        _stack(sheet, self._offer, self._form).addStretch()
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(sheet)
        _stack(self, scroller, self.progress, self.remark).setContentsMargins(8, 6, 8, 4)

    def _fill(self, grid: QGridLayout) -> None:
        commands, editor, unit = self._commands, self._editor, METRE.shown.symbol
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)

        def line(title: str, *widgets: QWidget) -> None:
            row, first = grid.rowCount(), 6 * bool(title)
            if title:
                grid.addWidget(label(title), row, 0, 1, first)
            for index, widget in enumerate(widgets):
                width = (12 - first) // len(widgets)
                grid.addWidget(widget, row, first + index * width, 1, width)

        def heading(title: str) -> None:
            line("", made := label(title))
            made.setObjectName("title")
            made.setContentsMargins(0, 6, 0, 0)

        def command(text: str, tip: str, edit: Callable[[], None]) -> QWidget:
            self.buttons[text] = CommandButton(text, tip, lambda: commands.attempt(edit))
            return self.buttons[text]

        self.buttons: dict[str, QWidget] = {}
        kinds = (("row", ROWS), ("column", COLUMNS))
        wholes = [
            command(f"Whole {kind}", f"Or press Shift+{kind[0].upper()}.", partial(editor.extend, axis))
            for kind, axis in kinds
        ]
        inserts = [command(f"Insert {kind}", "The shape stays.", partial(editor.insert, axis)) for kind, axis in kinds]
        places = [self._field(name, partial(editor.place, axis)) for axis, name in enumerate("xyz")]
        moves = [self._field(f"d{name}", partial(self._move, axis)) for axis, name in enumerate("xyz")]
        for field in moves:
            field.setPlaceholderText("move by")
        self.fair = CommandButton("Fair this region", "Smooth the surface around the selected poles.", self._fair)
        self._needing_selection = [*wholes, *inserts, *places, *moves]
        line("", self.summary)
        line("", *(label(f"{name}, {unit}", theme.MUTED) for name in "xyz"))
        line("", *places)
        line("", *moves)
        line(f"Arrow key step, {unit}", self._field("step", partial(self._set_length, "step")))
        line("", *wholes)
        line("", *inserts)
        heading("Fairing")
        line(f"Tolerance, {unit}", self._field("tolerance", partial(self._set_length, "tolerance")))
        line("", self._box("hold", "Hold the hydrostatics", "Volume, LCB, waterplane area and LCF stay."))
        line("", self._box("firm", "Firm", "Also smooth long, shallow waves, and with them a little of the shape."))
        line("", self.fair)
        heading("Show only the selected")
        line("", self._box("only_columns", "Columns in the body plan", "Ctrl+Left and Ctrl+Right go to the next."))
        line("", self._box("only_rows", "Rows in profile and plan", "Ctrl+Up and Ctrl+Down go to the next."))
        heading("Datum")
        line(f"Length, {unit}", self._field("length", partial(self._set_datum, "length")))
        line(f"Waterline, {unit}", self._field("draft", partial(self._set_datum, "draft")))
        for name in ("length", "draft"):
            self.fields[name].setToolTip("The surface stays as it is. To stretch it, use the Parameters panel.")
        line("", command("Put the keel on the baseline", "Lift or lower the hull with its waterline.", self._level))
        for column in range(12):
            grid.setColumnStretch(column, 1)

    def _field(self, name: str, take: Callable[[float], None]) -> Field:
        self.fields[name] = field = Field(lambda text: take(METRE.shown.parse(text, name)))
        field.setAccessibleName(name)
        field.setAlignment(Qt.AlignmentFlag.AlignRight)
        field.refused.connect(lambda reason: self._commands.said.emit(reason, bool(reason)))
        return field

    def _box(self, name: str, text: str, tip: str) -> QCheckBox:
        self.boxes[name] = box = QCheckBox(text)
        box.setToolTip(tip)
        box.clicked.connect(lambda checked: self._commands.set(name, checked))
        return box

    def _move(self, axis: int, distance: float) -> None:
        self._editor.move(distance * np.eye(3)[axis])

    def _set_length(self, name: str, value: float) -> None:
        if not 0 < value <= self._editor.exact().hull.length:
            raise InputError(f"The {name} must be more than zero, and no more than the hull's length.")
        self._commands.set(name, value)

    def _set_datum(self, name: str, value: float) -> None:
        self._editor.put(editing.with_datum(self._editor.exact(), **{name: value}), "Datum")

    def _level(self) -> None:
        self._editor.put(editing.on_baseline(self._editor.exact()), "Put the keel on the baseline")

    def _fair(self) -> None:
        (self._commands.cancel if self._commands.job.running else self._commands.fair)()


def _stack(parent: QWidget, *widgets: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def _described(selection: editing.Selection) -> str:
    if not selection.any():
        return _NO_SELECTION
    spans = [
        f"{kind} {places.min() + 1}"
        if np.ptp(places) == 0
        else f"{kind}s {places.min() + 1}\N{EN DASH}{places.max() + 1}"
        for kind, places in zip(("column", "row"), np.nonzero(selection), strict=True)
    ]
    return f"{selection.sum()} pole{'s' * int(selection.sum() > 1)}: {', '.join(spans)}"
