"""Plain tables of names and numbers."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from hullcad.gui.parameters.rows import RIGHT


def new_table(headings: Sequence[str], stretched: Sequence[int]) -> QTableWidget:
    table = QTableWidget(0, len(headings))
    table.setHorizontalHeaderLabels(list(headings))
    table.setFrameShape(QFrame.Shape.NoFrame)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.setAlternatingRowColors(True)
    table.verticalHeader().setMinimumSectionSize(0)
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 5)
    columns = table.horizontalHeader()
    columns.setMinimumSectionSize(0)
    columns.setDefaultAlignment(RIGHT)
    if first := table.horizontalHeaderItem(0):
        first.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    columns.setHighlightSections(False)
    columns.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    for column in stretched:
        columns.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
    return table


def put(table: QTableWidget, row: int, column: int, text: str, colour: str, *, editable: bool = False) -> None:
    """The first column is text, and the others are numbers."""
    cell = table.item(row, column)
    if cell is None:
        table.setItem(row, column, cell := QTableWidgetItem())
        cell.setFlags(cell.flags() if editable else cell.flags() & ~Qt.ItemFlag.ItemIsEditable)
        if column:
            cell.setTextAlignment(RIGHT)
    cell.setText(text)
    cell.setForeground(QColor(colour))
