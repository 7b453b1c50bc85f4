"""A table of results on the screen."""

from textwrap import indent

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QTableView

from hullcad.core.tables import Table
from hullcad.exchange.reports.spreadsheet import pasted_text
from hullcad.gui import theme
from hullcad.gui.widgets import tooltip

_Index = QModelIndex | QPersistentModelIndex
_ROLE, _ROOT = Qt.ItemDataRole, QModelIndex()


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.take(Table("", (), ()))

    def take(self, table: Table) -> None:
        self.table, self.texts, self.numeric = table, table.texts(), table.numeric
        self.heads = [f"{each.label}\n{each.symbol}".strip() for each in table.columns]

    def indented(self, text: str, column: int) -> str:
        """Or words would run into the number to their left."""
        return indent(text, "\N{EN SPACE}") if column and not self.numeric[column] else text

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.texts)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.heads)

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> object:
        if role == _ROLE.DisplayRole:
            return self.indented(self.texts[index.row()][index.column()], index.column())
        if role == _ROLE.TextAlignmentRole:
            return self._side(index.column()) | Qt.AlignmentFlag.AlignVCenter
        if role == _ROLE.ToolTipRole and not self.numeric[index.column()]:
            return tooltip(self.texts[index.row()][index.column()])
        return QColor(theme.ERROR) if role == _ROLE.ForegroundRole and index.row() in self.table.flagged else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical or section >= len(self.heads):
            return None
        if role == _ROLE.TextAlignmentRole:
            return self._side(section) | Qt.AlignmentFlag.AlignTop
        return self.indented(self.heads[section], section) if role == _ROLE.DisplayRole else None

    def _side(self, column: int) -> Qt.AlignmentFlag:
        return Qt.AlignmentFlag.AlignRight if self.numeric[column] else Qt.AlignmentFlag.AlignLeft


class TableView(QTableView):
    """Ctrl+C copies the selected cells, for a spreadsheet."""

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self._widths: list[int] = []
        self.setModel(self._model)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(0)

    @property
    def table(self) -> Table:
        return self._model.table

    @property
    def needed_width(self) -> int:
        return sum(self._widths) + self.verticalScrollBar().sizeHint().width()

    def show_table(self, table: Table | None) -> None:
        """One of the same shape keeps the selection and the place scrolled to."""
        model, table = self._model, table or Table("", (), ())
        self._widths = []  # A reset may resize the view, and these are of the old columns.
        if (table.columns, len(table.rows)) == (model.table.columns, len(model.table.rows)):
            model.take(table)
            self.viewport().update()
        else:
            model.beginResetModel()
            model.take(table)
            model.endResetModel()
        advance = self.fontMetrics().horizontalAdvance
        self._widths = [
            10
            + max(
                advance(model.indented(text, index))
                for text in (*head.split("\n"), *(row[index] for row in model.texts))
            )
            for index, head in enumerate(model.heads)
        ]
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        chosen, texts = self.selectedIndexes(), self.table.texts(blank="")
        rows, columns = sorted({each.row() for each in chosen}), sorted({each.column() for each in chosen})
        if chosen:
            QApplication.clipboard().setText(pasted_text([[texts[row][each] for each in columns] for row in rows]))

    def _fit_columns(self) -> None:
        """Spare room goes to a first column of text and then to all alike, but never so much as to part the figures."""
        model, widths, letter = self._model, list(self._widths), self.fontMetrics().averageCharWidth()
        spare = self.viewport().width() - sum(widths)
        if widths and not model.numeric[0]:
            widths[0] = max(widths[0] + min(spare, 12 * letter), min(widths[0], 12 * letter))
            spare -= 12 * letter
        if widths and spare > 0:
            widths = [width + min(spare // len(widths), 6 * letter) for width in widths]
        for index, width in enumerate(widths):
            self.setColumnWidth(index, width)
