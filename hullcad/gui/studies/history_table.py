"""Every design of a run as a table, which sorts by any column and is saved as CSV."""

import textwrap

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication, QFrame, QTableView

from hullcad.core.errors import InputError
from hullcad.exchange.files import write_bytes
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.messages import refuse
from hullcad.gui.parameters.rows import RIGHT
from hullcad.gui.studies.desk import Chooser, Desk, RunView
from hullcad.gui.widgets import tooltip
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import ALL, FRONT, GENERATION, NUMBER, SELECTIONS, Indices, Sheet
from hullcad.studies.reports import history_csv

_Index = QModelIndex | QPersistentModelIndex
_ROLE, _ROOT, _STANDING = Qt.ItemDataRole, QModelIndex(), "#standing"
_HEADING_WIDTH = 13  # Letters.


class _Rows(QAbstractTableModel):
    """Cells are worked out as they come into sight."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet: Sheet | None = None
        self.names: list[str] = []
        self.designs: Indices = np.empty(0, np.intp)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.designs)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.names)

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> object:
        sheet, design, name = self.sheet, int(self.designs[index.row()]), self.names[index.column()]
        assert sheet
        if role == _ROLE.DisplayRole:
            if name == _STANDING:
                return sheet.standing(design)
            return sheet.measure(name).text(sheet.measure(name).values[design])
        if role == _ROLE.ToolTipRole:
            return tooltip(sheet.designs[design].failure)
        if role == _ROLE.ForegroundRole:
            return QColor(theme.TEXT if sheet.is_feasible[design] else theme.MUTED)
        return RIGHT if role == _ROLE.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> object:
        if role != _ROLE.DisplayRole or orientation == Qt.Orientation.Vertical or not self.sheet:
            return None
        name = self.names[section]
        return "Standing" if name == _STANDING else textwrap.fill(self.sheet.measure(name).heading, _HEADING_WIDTH)


class HistoryTable(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.rows, self.which = _Rows(), Chooser("Show", 16)
        self.table = table = QTableView(showGrid=False, wordWrap=False)
        table.setAlternatingRowColors(True)
        table.setMouseTracking(True)
        table.setModel(self.rows)
        table.setFrameShape(QFrame.Shape.NoFrame)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        headings = table.horizontalHeader()
        headings.setHighlightSections(False)
        headings.setResizeContentsPrecision(5)
        headings.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        headings.setSortIndicatorShown(True)
        headings.sortIndicatorChanged.connect(self.refresh)
        table.entered.connect(lambda index: desk.marking.point(self._design(index)))
        table.clicked.connect(lambda index: desk.marking.click(self._design(index), QApplication.keyboardModifiers()))
        table.selectionModel().selectionChanged.connect(self._follow_selection)
        table.viewport().installEventFilter(self)
        self.saving = CommandButton(
            "Save as CSV\N{HORIZONTAL ELLIPSIS}", "Every design, with all its digits.", self._save
        )
        self.lay_out(table, "Show", self.which, self.saving)

    def show_run(self, run: Run) -> None:
        sheet, rows, headings = run.sheet, self.rows, self.table.horizontalHeader()
        names = [NUMBER, GENERATION, _STANDING, *sheet.names]
        designs = sheet.selection(self.which.offer(SELECTIONS, usual=FRONT if len(sheet.front) > 1 else ALL))
        if 0 <= (column := headings.sortIndicatorSection()) < len(names):
            rank = 2.0 - sheet.is_feasible - np.isin(np.arange(len(sheet.designs)), sheet.front)
            keys = (rank if names[column] == _STANDING else sheet.measure(names[column]).values)[designs]
            rising = headings.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder
            designs = designs[np.argsort(keys if rising else -keys, kind="stable")]
        if (sheet, names) == (rows.sheet, rows.names) and np.array_equal(designs, rows.designs):
            return
        anew, place = names != rows.names or not len(rows.designs), self.table.verticalScrollBar().value()
        rows.beginResetModel()
        rows.sheet, rows.names, rows.designs = sheet, names, designs
        rows.endResetModel()
        self.table.verticalScrollBar().setValue(place)
        if anew:
            self.table.resizeColumnsToContents()
            self.table.setColumnWidth(names.index(_STANDING), self.fontMetrics().horizontalAdvance("on the front") + 16)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.desk.marking.point(None)
        return False

    def _design(self, index: QModelIndex) -> int:
        return int(self.rows.designs[index.row()])

    def _follow_selection(self) -> None:
        for index in self.table.selectionModel().selectedRows():
            self.desk.marking.point(None)
            self.desk.marking.choose(self._design(index))

    def _save(self) -> None:
        run = self.desk.bench.shown
        if run and (path := self.desk.destination("Save the designs", "Tables as CSV", ".csv")):
            try:
                write_bytes(path, history_csv(run.sheet.history))
            except InputError as error:
                refuse(self, "Nothing was written", str(error))
            else:
                self.desk.told.emit(f"Wrote {path}.")
