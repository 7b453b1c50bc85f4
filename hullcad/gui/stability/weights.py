"""The list of weights, edited in place or pasted from a spreadsheet."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from hullcad.analysis.floating.balance import Load
from hullcad.analysis.floating.masses import Masses
from hullcad.core.errors import InputError
from hullcad.core.parameters import Number
from hullcad.design.loading import WEIGHT, Loading, Weight
from hullcad.exchange.reports.floating import weights_table
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.cells import Cells
from hullcad.gui.plots.form import set_loading
from hullcad.gui.tables import new_table, put
from hullcad.model.document import Document
from hullcad.model.weights import with_another, with_pasted

_NUMBERS: tuple[Number, ...] = tuple(WEIGHT.numbers.values())


class Weights(QWidget):
    refused = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._masses = document, Masses(False)
        self._load: Load | None = None
        self._derived: tuple[Weight, ...] = ()
        self._shown: tuple[Loading, Masses] | None = None
        self.table = new_table([""] * (1 + len(_NUMBERS)), range(1 + len(_NUMBERS)))
        self.table.verticalHeader().hide()
        self.table.setItemDelegate(Cells(self, self.type_in, self.refused.emit))
        self.adding = CommandButton(
            "Add", "Add a weight. The first is the whole load as it stands.", self._add, "Add a weight"
        )
        self.removing = CommandButton(
            "Remove", "Remove the selected weights (Delete).", self._remove, "Remove the weights"
        )
        tip = "Add rows of name, mass, x, y and z from a spreadsheet, or in any order under their heading (Ctrl+V)."
        self.pasting = CommandButton("Paste", tip, self._paste, "Paste weights")
        self.removing.bind_key(QKeySequence.StandardKey.Delete, self.table)
        self.pasting.bind_key(QKeySequence.StandardKey.Paste, self.table)
        row, buttons = QHBoxLayout(self), QVBoxLayout()
        row.setContentsMargins(0, 0, 6, 0)
        row.addWidget(self.table, 1)
        row.addLayout(buttons)
        buttons.setContentsMargins(0, 4, 0, 0)
        for each in (self.adding, self.removing, self.pasting):
            buttons.addWidget(each)
        buttons.addStretch()

    def show_weights(self, load: Load | None, masses: Masses, derived: tuple[Weight, ...] = ()) -> None:
        """Those that are `derived`, such as the structure, follow the listed ones and cannot be edited."""
        loading, self._load, self._masses, self._derived = self._document.design.loading, load, masses, derived
        whole = replace(loading, weights=(*loading.weights, *derived))
        if (whole, masses) == self._shown:
            return
        self._shown, listed = (whole, masses), weights_table(whole, masses)
        self.table.setHorizontalHeaderLabels([column.heading for column in listed.columns])
        self.table.setRowCount(len(loading.weights))  # The total's row cannot be edited, so it is always made anew.
        self.table.setRowCount(len(listed.rows))
        for row, texts in enumerate(listed.texts()):
            own = row < len(loading.weights)
            for column, text in enumerate(texts):
                if own and (cell := self.table.item(row, column)):
                    cell.setFlags(cell.flags() | Qt.ItemFlag.ItemIsEditable)
                put(self.table, row, column, text, theme.TEXT if own else theme.MUTED, editable=own)
        self.removing.setEnabled(bool(loading.weights))

    def type_in(self, row: int, column: int, text: str) -> None:
        weights = self._document.design.loading.weights
        if row >= len(weights):  # It was undone while it was being typed.
            return
        number = _NUMBERS[column - 1]
        edited = weights[row].changed({number.name: self._masses.typed(number, text)}) if column else None
        self._set(
            (*weights[:row], edited or replace(weights[row], name=text.strip()), *weights[row + 1 :]), "Edit a weight"
        )

    def _set(self, weights: tuple[Weight, ...], step: str) -> None:
        set_loading(self._document, replace(self._document.design.loading, weights=weights), step)

    def _add(self) -> None:
        try:
            loading = with_another(self._document.design.loading, self._load, self._derived)
        except InputError as error:
            self.refused.emit(str(error))
            return
        set_loading(self._document, loading, "Add a weight")
        self.table.setFocus()
        self.table.setCurrentCell(len(loading.weights) - 1, 0)

    def _remove(self) -> None:
        chosen = {index.row() for index in self.table.selectedIndexes()}
        weights = self._document.design.loading.weights
        self._set(tuple(weight for row, weight in enumerate(weights) if row not in chosen), "Remove weights")

    def _paste(self) -> None:
        try:
            loading = with_pasted(self._document.design.loading, QApplication.clipboard().text(), self._masses)
        except InputError as error:
            self.refused.emit(f"Nothing was pasted. {error}")
            return
        self.refused.emit("")
        set_loading(self._document, loading, "Paste weights")
