"""The hull's hydrostatics, at the design draft or at one that is typed."""

from dataclasses import fields, replace
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
)

from hullcad.analysis.hydrostatics import Hydrostatics, hydrostatics
from hullcad.core.errors import InputError
from hullcad.core.parameters import AUTOMATIC_WORDS
from hullcad.core.units import METRE, Unit
from hullcad.design.solution import Solution
from hullcad.families.family import Figure
from hullcad.gui import theme
from hullcad.gui.docks import Panel
from hullcad.gui.parameters.field import Field
from hullcad.gui.parameters.rows import RIGHT
from hullcad.gui.widgets import Remark, action, following_switch, label
from hullcad.model.document import Document
from hullcad.model.live import LiveHull, Question

_DIGITS = 7


class HydrostaticsPanel(Panel):
    """
    Attributes
    ----------
    remarks
        Warnings about the hull and its figures, or why there are no figures.
    """

    def __init__(self, document: Document, live: LiveHull) -> None:
        super().__init__()
        self._document, self._live, self._opening = document, live, document.opening
        self._draft: float | None = None
        tip = "Copy the table for a spreadsheet."
        self.copying = action(self, "&Copy the hydrostatics", self._copy, "Ctrl+Shift+C", picture="copy", tip=tip)
        self.copying.setEnabled(False)
        self.tools = [self.copying]

        self.draft = Field(self._set_draft)
        self.draft.setAlignment(RIGHT)
        self.draft.setAccessibleName("Draft for the hydrostatics")
        self.draft.setToolTip("Type a draft to see the figures there. The design does not change.")
        self.draft.setFixedWidth(self.fontMetrics().horizontalAdvance("000.0000") + 10)
        self.draft.refused.connect(self._refuse)
        self.design_draft = following_switch(" design ", "Follow the design draft")
        self.design_draft.clicked.connect(lambda: self._set_draft(""))
        self.remarks = Remark(theme.WARNING)
        self.remarks.setContentsMargins(8, 4, 8, 4)
        self.table = _new_table()

        line = QHBoxLayout()
        line.setContentsMargins(8, 5, 8, 4)
        line.setSpacing(5)
        line.addWidget(label("At draft"), 1)
        for widget in (self.draft, label(METRE.shown.symbol, theme.MUTED), self.design_draft):
            line.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(line)
        layout.addWidget(self.remarks)
        indented = QHBoxLayout()
        indented.setContentsMargins(5, 0, 0, 0)
        indented.addWidget(self.table)
        layout.addLayout(indented)
        live.listen(self._follow_state)

    def sizeHint(self) -> QSize:
        table = self.table
        # On a small screen, a warning brings the scroll bar, which must not take its room from the labels.
        scroll_bar = table.verticalScrollBar().sizeHint().width()
        width = table.sizeHintForColumn(0) + table.columnWidth(1) + table.columnWidth(2) + scroll_bar
        spare = 18  # A family with a wider form takes a few pixels from every panel.
        return QSize(width + spare, (table.rowCount() + 2) * table.verticalHeader().minimumSectionSize())

    def refresh(self) -> None:
        self.design_draft.setChecked(self._draft is None)
        self.copying.setEnabled(self.watched)  # Out of sight, the table does not follow the hull.
        self._live.ask(self, Question(partial(_figures, self._draft), self._show) if self.watched else None)

    def _set_draft(self, text: str) -> None:
        follows = text.strip().lower() in ("", "design", *AUTOMATIC_WORDS)
        self._draft = None if follows else METRE.shown.parse(text, "draft")
        self.draft.setModified(False)
        if self._draft is not None:
            self.draft.display(METRE.shown.number(self._draft))
        self.refresh()

    def _refuse(self, message: str) -> None:
        if message:
            self._remark(message)
        else:
            self.refresh()

    def _follow_state(self) -> None:
        for row in range(self.table.rowCount()):
            self._cell(row, 1).setForeground(QColor(theme.FAINT if self._live.conflict else theme.TEXT))
        if self._opening != self._document.opening:
            self._opening = self._document.opening
            self._blank("")
            self.draft.display("")
            self._set_draft("")

    def _show(self, answer: tuple[Hydrostatics, list[Figure]] | InputError) -> None:
        if isinstance(answer, InputError):
            self._blank(str(answer))
            return
        figures, of_family = answer
        if self._draft is None:
            self.draft.display(METRE.shown.number(figures.draft), muted=True)
        self.table.setRowCount(len(rows := [*figures.readable(), *of_family]))
        for row, (_, title, unit, value) in enumerate(rows):
            _head(self.table, row, title, unit.shown)
            self._cell(row, 1).setText(_number(value, unit.shown))
        self._remark("\n".join([*(self._live.solution.warnings if self._live.solution else ()), *figures.warnings]))

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        cell = self.table.item(row, column)
        assert cell is not None
        return cell

    def _blank(self, reason: str) -> None:
        for row in range(self.table.rowCount()):
            self._cell(row, 1).setText("\N{EN DASH}")
        self._remark(reason)

    def _remark(self, text: str) -> None:
        self.remarks.say(text)

    def _copy(self) -> None:
        rows = [[self._cell(row, column).text() for column in range(3)] for row in range(self.table.rowCount())]
        QApplication.clipboard().setText("".join("\t".join(row) + "\n" for row in rows))


def _figures(draft: float | None, solution: Solution) -> tuple[Hydrostatics, list[Figure]] | InputError:
    try:
        return solution.hydrostatics if draft is None else hydrostatics(solution.hull, draft), solution.figures
    except InputError as error:
        return error


def _number(value: float, unit: Unit) -> str:
    """Without the decimals for which a ship's figure leaves no room."""
    spare = _DIGITS - len(f"{abs(value) / unit.size:.0f}")
    return replace(unit, decimals=min(unit.decimals, max(spare, 0))).number(value)


def _head(table: QTableWidget, row: int, title: str, unit: Unit) -> None:
    """Give a row its cells, unless it has them already."""
    if [cell.text() for column in (0, 2) if (cell := table.item(row, column))] == [title, unit.symbol]:
        return
    name, number, symbol = (QTableWidgetItem(text) for text in (title, "", unit.symbol))
    name.setToolTip(title)
    number.setTextAlignment(RIGHT)
    symbol.setForeground(QColor(theme.MUTED))
    for column, cell in enumerate((name, number, symbol)):
        table.setItem(row, column, cell)


def _new_table() -> QTableWidget:
    declared = [each.metadata for each in fields(Hydrostatics) if each.metadata]
    table = QTableWidget(len(declared), 3)
    for row, figure in enumerate(declared):
        _head(table, row, figure["label"], figure["unit"].shown)
    table.setFrameShape(QFrame.Shape.NoFrame)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.setAlternatingRowColors(True)
    table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
    metrics, rows, columns = table.fontMetrics(), table.verticalHeader(), table.horizontalHeader()
    rows.hide()
    rows.setMinimumSectionSize(metrics.height() + 4)
    rows.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    columns.hide()
    columns.setMinimumSectionSize(0)
    columns.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    columns.resizeSection(1, metrics.horizontalAdvance("000000.000") + 6)
    columns.resizeSection(2, metrics.horizontalAdvance("kg/cm") + 10)
    return table
