"""A titled table whose cells are typed into, with buttons to add and remove its rows."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QTableWidget, QVBoxLayout, QWidget

from hullcad.core.errors import InputError
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.cells import Cells, TypeIn
from hullcad.gui.tables import new_table, put
from hullcad.gui.widgets import label, tooltip


def title_bar(title: str | QLabel) -> tuple[QFrame, QHBoxLayout]:
    bar, heading = QFrame(), label(title) if isinstance(title, str) else title
    bar.setObjectName("titleBar")
    heading.setObjectName("title")
    row = QHBoxLayout(bar)
    row.setContentsMargins(8, 2, 4, 2)
    row.setSpacing(4)
    row.addWidget(heading, 1)
    heading.setMinimumHeight(QPushButton("Add").sizeHint().height())
    return bar, row


def stacked(owner: QWidget, *widgets: QWidget) -> QVBoxLayout:
    """Lay widgets out one below another, with no gaps."""
    column = QVBoxLayout(owner)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    for widget in widgets:
        column.addWidget(widget)
    return column


class Grid(QWidget):
    refused = Signal(str)
    """Why an edit was not taken, or nothing once one is."""

    def __init__(
        self,
        title: str,
        headings: Sequence[str],
        type_in: TypeIn,
        add: Callable[[], None],
        remove: Callable[[Collection[int]], None],
        adding: tuple[str, str, str] = ("Add", "Add a row.", "Add a row"),
    ) -> None:
        """`adding` is the first button's text, tip and menu entry."""
        super().__init__()
        self.table = new_table(headings, [0])
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.table.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("-00.000000"))
        self.table.setItemDelegate(Cells(self, type_in, self.refused.emit))
        self.table.setEditTriggers(self.table.editTriggers() | QTableWidget.EditTrigger.SelectedClicked)
        bar, self._buttons = title_bar(title)
        self.adding = self.add_button(*adding[:2], add, adding[2])
        tip = "Remove the selected rows (Delete)."
        self.removing = self.add_button("Remove", tip, lambda: remove(self.selected), f"Remove from {title.lower()}")
        self.removing.bind_key(QKeySequence.StandardKey.Delete, self.table)
        stacked(self, bar, self.table)

    @property
    def selected(self) -> set[int]:
        return {index.row() for index in self.table.selectedIndexes()}

    def add_button(self, text: str, tip: str, run: Callable[[], None], entry: str = "") -> CommandButton:
        """`run` may raise `InputError`."""
        made = CommandButton(text, tip, lambda: self.attempt(run), entry)
        self._buttons.addWidget(made)
        return made

    def explain(self, column: int, tip: str) -> None:
        if heading := self.table.horizontalHeaderItem(column):
            heading.setToolTip(tooltip(tip))

    def attempt(self, edit: Callable[[], None]) -> None:
        try:
            edit()
        except InputError as error:
            self.refused.emit(str(error))
        else:
            self.refused.emit("")

    def show_rows(self, rows: Sequence[Sequence[str]], fixed: Collection[int] = (), tips: Sequence[str] = ()) -> None:
        """The `fixed` columns cannot be typed into."""
        self.table.setRowCount(len(rows))
        for at, row in enumerate(rows):
            for column, text in enumerate(row):
                colour = theme.MUTED if column and column in fixed else theme.TEXT
                put(self.table, at, column, text, colour, editable=column not in fixed)
            if tips and (cell := self.table.item(at, 0)):
                cell.setToolTip(tooltip(tips[at]))
        self.removing.setEnabled(bool(rows))
