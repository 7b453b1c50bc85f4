"""A scrolling form for any table of parameters, with a line of help beneath it."""

from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from hullcad.core.parameters import Choice, ParameterTable
from hullcad.gui import theme
from hullcad.gui.parameters.rows import RIGHT, ChoiceRow, Columns, Edit, FormState, NumberRow, Row
from hullcad.gui.parameters.wording import with_labels
from hullcad.gui.widgets import icon, label, menu_text, tooltip

_HINT = "Type a value or drag its slider. Grey values follow the others until you set them."
_READING_TIME = 6000  # Milliseconds.


class Group(QWidget):
    """Rows under a title that folds them away."""

    def __init__(self, title: str, rows: list[Row]) -> None:
        super().__init__()
        self.rows = rows
        self.title = QPushButton(menu_text(title))
        self.title.setObjectName("groupTitle")
        self.title.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.title.setAutoDefault(False)
        self.title.setIconSize(QSize(14, 14))
        self.title.clicked.connect(lambda: self.set_folded(not self.folded))
        self._body = QWidget()
        inner, outer = QVBoxLayout(self._body), QVBoxLayout(self)
        for layout, widgets in ((inner, rows), (outer, (self.title, self._body))):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)
            for widget in widgets:
                layout.addWidget(widget)
        inner.setContentsMargins(0, 2, 0, 3)
        self.set_folded(False)

    @property
    def folded(self) -> bool:
        return self._body.isHidden()

    def set_folded(self, folded: bool) -> None:
        self._body.setHidden(folded)
        self.title.setIcon(icon("folded" if folded else "unfolded"))

    def mark(self, marked: bool) -> None:
        """Folded or not, the title shows that a conflict involves this group."""
        style = f"color: {theme.ERROR};" if marked else ""
        if style != self.title.styleSheet():
            self.title.setStyleSheet(style)


class ParameterForm(QWidget):
    """
    Attributes
    ----------
    help
        Explains the row under the mouse or with the focus, or says why a value was refused.
    """

    held = Signal(bool)
    """A slider is taken or let go."""

    def __init__(self, table: ParameterTable, edit: Edit, *, achieving: bool, hint: str = _HINT) -> None:
        super().__init__()
        self._table, self._hint = table, hint
        columns = self._columns(table, achieving)
        self.rows: dict[str, Row] = {}
        self.groups: dict[str, Group] = {}
        self._refusing = False
        self._reading = QTimer(self, singleShot=True, interval=_READING_TIME)
        self._sheet = QFrame()
        self._sheet.setObjectName("panel")
        stack = QVBoxLayout(self._sheet)
        stack.setContentsMargins(0, 0, 0, 0)
        stack.setSpacing(0)
        for title, parameters in table.groups.items():
            for each in parameters:
                row = ChoiceRow(each, edit, columns) if isinstance(each, Choice) else NumberRow(each, edit, columns)
                self._add(row)
            self.groups[title] = Group(title, [self.rows[each.name] for each in parameters])
            stack.addWidget(self.groups[title])
        stack.addStretch()

        self.scroller = QScrollArea()
        self.scroller.setFrameShape(QFrame.Shape.NoFrame)
        self.scroller.setWidgetResizable(True)
        self.scroller.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.scroller.setWidget(self._sheet)
        bar = self.scroller.verticalScrollBar().sizeHint().width()
        self.scroller.setMinimumWidth(self._sheet.minimumSizeHint().width() + bar)
        self.help = label(wrap=True)
        self.help.setObjectName("help")
        self.help.setAlignment(Qt.AlignmentFlag.AlignTop)
        # Of fixed height, so that no change of text can move a slider.
        self.help.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 10)
        self._say(self._hint)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        if achieving:
            layout.addLayout(_headings(columns, bar))
        layout.addWidget(self.scroller)
        layout.addWidget(self.help)
        qt = QApplication.instance()
        assert isinstance(qt, QApplication)
        qt.focusChanged.connect(self._explain_focused)

    def sizeHint(self) -> QSize:
        return QSize(self.scroller.minimumWidth(), self._sheet.sizeHint().height() + self.help.height())

    def display(self, state: FormState) -> None:
        for group in self.groups.values():
            for row in group.rows:
                row.display(state)
            group.mark(any(row.marked for row in group.rows))

    def refuse(self, message: str) -> None:
        """Say why a value was refused, and hold back other help meanwhile. With no message, withdraw that."""
        if message:
            self._reading.start()
            self._say(with_labels(message, self._table), refusing=True)
        elif self._refusing:
            self._say(self._hint)

    def _add(self, row: Row) -> None:
        self.rows[row.parameter.name] = row
        row.hovered.connect(partial(self._explain, row))
        row.refused.connect(self.refuse)
        if isinstance(row, NumberRow):
            row.slider.held.connect(self.held)

    def _explain(self, row: Row) -> None:
        if not (self._refusing and self._reading.isActive()):
            self._say(row.help)

    def _explain_focused(self, old: QWidget | None, new: QWidget | None) -> None:
        if new and isinstance(row := new.parentWidget(), Row) and self.isAncestorOf(row):
            self._explain(row)

    def _say(self, text: str, *, refusing: bool = False) -> None:
        self._refusing = refusing
        self.help.setText(text)
        self.help.setToolTip(tooltip(text))
        style = f"color: {theme.ERROR}; background: {theme.ERROR_TINT};" if self._refusing else ""
        if style != self.help.styleSheet():
            self.help.setStyleSheet(style)

    def _columns(self, table: ParameterTable, achieving: bool) -> Columns:
        width = self.fontMetrics().horizontalAdvance
        numbers = table.numbers.values()
        return Columns(
            value=width("-0.00000") + 10,
            unit=max((width(number.unit.shown.symbol) for number in numbers), default=0) + 1,
            automatic=width("auto") + 8 if any(number.can_be_automatic for number in numbers) else 0,
            achieved=max(width("Achieved"), width("0000.000")) + 1 if achieving else 0,
        )


def _headings(columns: Columns, scroll_bar: int) -> QHBoxLayout:
    line = QHBoxLayout()
    line.setContentsMargins(10, 0, 8 + scroll_bar, 3)
    line.setSpacing(0)
    line.addStretch()
    between = columns.unit + columns.automatic + 16
    for text, width in (("Target", columns.value), ("Achieved", between + columns.achieved)):
        heading = label(text, theme.MUTED)
        heading.setAlignment(RIGHT)
        heading.setFixedWidth(width)
        line.addWidget(heading)
    return line


def lay_out_beside(dialog: QWidget, form: ParameterForm, view: QWidget, outcome: QWidget, foot: QHBoxLayout) -> None:
    """The form, which gets the focus, and to its right what comes of it, over the buttons."""
    right, layout = QVBoxLayout(), QHBoxLayout(dialog)
    right.setContentsMargins(0, 8, 10, 8)
    right.addWidget(view, 1)
    right.addWidget(outcome)
    right.addLayout(foot)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(form)
    layout.addLayout(right, 1)
    form.scroller.setFocus()
