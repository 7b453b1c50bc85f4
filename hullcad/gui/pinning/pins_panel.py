"""The list of pins, in which they can be typed, and the targets that they keep."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QHBoxLayout, QTableWidget, QTableWidgetItem, QVBoxLayout

from hullcad.core.errors import InputError
from hullcad.core.units import METRE
from hullcad.design.pins import HOLDS, Pin, holds_for
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.docks import Panel
from hullcad.gui.tables import new_table, put
from hullcad.gui.widgets import Remark, label
from hullcad.model.document import Document
from hullcad.model.live import LiveHull
from hullcad.model.picking import typical_point
from hullcad.model.pin_editor import PinEditor

_ADVICE = "Choose the pin tool (P) and drag any line in a flat view, or add a pin here and type its place."


class PinsPanel(Panel):
    def __init__(self, document: Document, live: LiveHull, editor: PinEditor) -> None:
        super().__init__()
        self._document, self._live, self._editor = document, live, editor
        self._built = False
        editor.listen(self.refresh)

    def refresh(self) -> None:
        if not self.watched:
            return
        if not self._built:
            self._build()
        editor, table, design = self._editor, self.table, self._document.design
        with QSignalBlocker(table):
            table.setRowCount(len(editor.pins))
            for row, (pin, miss) in enumerate(zip(editor.pins, editor.misses, strict=True)):
                put(table, row, 0, pin.edge.capitalize() or "Side", theme.MUTED)
                for column, value in enumerate(pin.point.tolist(), 1):
                    put(table, row, column, METRE.shown.number(value), theme.TEXT, editable=True)
                verdict = "" if miss is None else METRE.shown.number(miss) if miss else "met"
                put(table, row, 4, verdict, theme.ERROR if miss else theme.MUTED)
            if editor.selected is None:
                table.setCurrentCell(-1, -1)
            elif editor.selected != table.currentRow():
                table.setCurrentCell(editor.selected, 1)
        self.delete.setEnabled(editor.selected is not None)
        self.clear.setEnabled(bool(editor.pins))
        targets = holds_for(design.parameters)
        for name, box in self.holds.items():
            box.setEnabled(name in targets)
            box.setChecked(name in targets and name not in design.released)
        warnings = self._live.solution.warnings if self._live.solution and editor.pins else ()
        self._remark(" ".join(warnings) if editor.pins else _ADVICE, theme.WARNING if editor.pins else theme.MUTED)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self._editor.delete()
        else:
            super().keyPressEvent(event)

    def _build(self) -> None:
        self._built, editor = True, self._editor
        self.table = new_table(
            ["On", *(f"{name}, {METRE.shown.symbol}" for name in "xyz"), "Miss"], stretched=(1, 2, 3)
        )
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.currentCellChanged.connect(lambda row, *_: editor.select(row if row >= 0 else None))
        self.table.itemChanged.connect(self._typed)
        self.remarks = Remark()
        self.add = CommandButton("Add", "Add a pin on the hull, to type its place.", self._add, "Add a pin")
        self.delete = CommandButton("Delete", "Delete the selected pin.", editor.delete, "Delete the pin")
        self.clear = CommandButton(
            "Delete all", "Go back to the hull that the parameters give.", editor.clear, "Delete all pins"
        )
        buttons, holds, below = QHBoxLayout(), QGridLayout(), QVBoxLayout()
        for each in (self.add, self.delete, self.clear):
            buttons.addWidget(each)
        self.holds = {name: QCheckBox(hold.label) for name, hold in HOLDS.items()}
        for index, (name, box) in enumerate(self.holds.items()):
            needs = " or ".join(HOLDS[name].parameters) if len(HOLDS[name].parameters) < 3 else "an angle"
            box.setToolTip("Clear it to let pins change it." + f" It is a target once {needs} is set." * bool(needs))
            box.clicked.connect(lambda held, name=name: editor.hold(name, held))
            holds.addWidget(box, *divmod(index, 2))
        holds.setVerticalSpacing(1)
        below.setContentsMargins(8, 0, 8, 6)
        below.addWidget(self.remarks)
        below.addLayout(buttons)
        below.addWidget(label("Pins keep", theme.MUTED))
        below.addLayout(holds)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table, 1)
        layout.addLayout(below)

    def _add(self) -> None:
        if solution := self._live.solution:
            try:
                self._editor.add(Pin(0, 0, 0).at(typical_point(solution.hull, len(self._editor.pins))))
            except InputError as error:
                self._remark(str(error), theme.ERROR)
            self.table.setFocus()

    def _typed(self, cell: QTableWidgetItem) -> None:
        pin = self._editor.pins[cell.row()]
        point = pin.point.tolist()
        try:
            point[cell.column() - 1] = METRE.shown.parse(cell.text(), "xyz"[cell.column() - 1])
            self._editor.move(cell.row(), Pin.checked(point, pin.edge))
            self.refresh()
        except InputError as error:
            self.refresh()
            self._remark(str(error), theme.ERROR)

    def _remark(self, text: str, colour: str) -> None:
        self.remarks.say(text, colour)
