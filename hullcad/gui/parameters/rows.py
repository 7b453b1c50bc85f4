"""One row of a form for each kind of parameter."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QEnterEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from hullcad.core.errors import InputError
from hullcad.core.parameters import AUTOMATIC_WORDS, Choice, Number, Parameter, Values
from hullcad.core.units import Unit
from hullcad.gui import theme
from hullcad.gui.parameters.field import Field
from hullcad.gui.parameters.slider import Slider
from hullcad.gui.widgets import ComboBox, following_switch, label, set_text_colour

Edit = Callable[[str, object], None]
"""Sets the named parameter to a value, to text as typed, or with None to automatic. It may raise `InputError`."""

RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_MOST_DIGITS = 7


@dataclass(frozen=True)
class FormState:
    """What the rows show.

    Attributes
    ----------
    length
        The hull's reference length, which scales the sliders.
    exact
        `achieved` belongs to these very values, so that a difference between the two is a miss.
    stale
        `achieved` belongs to an earlier hull, because these values give none.
    marked
        The parameters that take part in a conflict.
    """

    values: Values
    length: float
    achieved: Mapping[str, float] = field(default_factory=dict)
    exact: bool = False
    stale: bool = False
    marked: Collection[str] = ()


@dataclass(frozen=True)
class Columns:
    """Widths that all rows of a form share. A form with nothing to achieve has no such column."""

    value: int
    unit: int
    automatic: int
    achieved: int


class Row(QWidget):
    """
    Attributes
    ----------
    marked
        Whether it is shown as part of a conflict.
    """

    hovered = Signal()
    refused = Signal(str)

    def __init__(self, parameter: Parameter, edit: Edit) -> None:
        super().__init__()
        self.parameter, self._edit, self.marked = parameter, edit, False
        self._line = QHBoxLayout()
        self._line.setSpacing(4)
        self._line.addWidget(label(parameter.label), 1)
        self._lines = QVBoxLayout(self)
        self._lines.setContentsMargins(10, 2, 8, 1)
        self._lines.setSpacing(0)
        self._lines.addLayout(self._line)

    @property
    def help(self) -> str:
        return f"{self.parameter.help}  [{self.parameter.name}]"

    def display(self, state: FormState) -> None:
        if (marked := self.parameter.name in state.marked) != self.marked:
            self.marked = marked
            self.update()

    def enterEvent(self, event: QEnterEvent) -> None:
        self.hovered.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.marked:
            with QPainter(self) as painter:
                painter.fillRect(self.rect(), QColor(theme.ERROR_TINT))
                painter.fillRect(0, 0, 3, self.height(), QColor(theme.ERROR))

    def _set(self, value: object) -> None:
        try:
            self._edit(self.parameter.name, value)
        except InputError as error:
            self.refused.emit(str(error))
        else:
            self.refused.emit("")


class ChoiceRow(Row):
    def __init__(self, choice: Choice, edit: Edit, columns: Columns) -> None:
        super().__init__(choice, edit)
        self.combo = ComboBox()
        self.combo.setAccessibleName(choice.label)
        for word, text in choice.options.items():
            self.combo.addItem(text, word)
        widths = [width for width in (columns.value, columns.unit, columns.automatic, columns.achieved) if width]
        self.combo.setMinimumWidth(sum(widths) + self._line.spacing() * (len(widths) - 1))
        self.combo.activated.connect(lambda: self._set(self.combo.currentData()))
        self._line.addWidget(self.combo)

    def display(self, state: FormState) -> None:
        super().display(state)
        self.combo.setCurrentIndex(self.combo.findData(state.values.get(self.parameter.name, self.parameter.default)))


class NumberRow(Row):
    def __init__(self, number: Number, edit: Edit, columns: Columns) -> None:
        super().__init__(number, edit)
        self._number, self._unit = number, number.unit.shown
        self._displayed: object = None
        self.field = Field(lambda text: edit(number.name, self._typed(text)))
        self.field.setAlignment(RIGHT)
        self.field.setAccessibleName(number.label)
        self.field.setPlaceholderText("auto" if number.can_be_automatic else "")
        self.field.refused.connect(self.refused)
        self.automatic = following_switch("auto", "On: the value follows the others. Off: it is held where it is.")
        self.automatic.clicked.connect(self._toggle)
        self.achieved = QLabel(alignment=RIGHT)
        self.slider = Slider(whole=number.whole)
        self.slider.setAccessibleName(number.label)
        self.slider.moved.connect(lambda value: self._set(value * self._unit.size))

        policy = QSizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.automatic.setSizePolicy(policy)
        unit = label(self._unit.symbol, theme.MUTED)
        cells = (self.field, columns.value), (unit, columns.unit), (self.automatic, columns.automatic)
        for widget, width in (*cells, (self.achieved, columns.achieved)):
            widget.setFixedSize(width, self.fontMetrics().height() + (2 if widget is self.automatic else 6))
            if width:
                self._line.addWidget(widget)
        if not number.can_be_automatic:
            self.automatic.hide()
        self._lines.addWidget(self.slider)

    def display(self, state: FormState) -> None:
        super().display(state)
        number, unit = self._number, self._unit
        target, achieved = state.values.get(number.name), state.achieved.get(number.name)
        following = target is None
        value = achieved if target is None else float(target)
        missed = state.exact and value is not None and achieved is not None and _differ(value, achieved, number.unit)
        # A drag redisplays the form at every move of the mouse, and then only its own row has changed.
        wanted = (target, achieved, state.length, state.stale, missed)
        if wanted == self._displayed and not self.slider.hasFocus():
            return
        self._displayed = wanted
        text = "" if value is None else _fitted(value, unit) if following else _in_full(value, unit)
        self.field.display(text, muted=following)
        self.automatic.setChecked(following)
        self.slider.set_following(following)
        usual, limits = (
            (low / unit.size, high / unit.size) for low, high in (number.slider_range(state.length), number.limits)
        )
        self.slider.display(sum(usual) / 2 if value is None else value / unit.size, usual, limits)

        decimals = len(text.partition(".")[2])
        self.achieved.setText("\N{EN DASH}" if achieved is None else f"{achieved / unit.size:z.{decimals}f}")
        set_text_colour(self.achieved, theme.FAINT if state.stale else theme.WARNING if missed else theme.TEXT)

    def _typed(self, text: str) -> float | None:
        automatic = text.strip().lower() in ("", *AUTOMATIC_WORDS)
        return None if automatic else self._unit.parse(text, self._number.name)

    def _toggle(self, automatic: bool) -> None:
        # The button shows the stored state, which a refused change leaves as it was.
        self.automatic.setChecked(not automatic)
        self.field.revert()
        shown = self.field.text()
        if automatic or shown:
            self._set(None if automatic else self._typed(shown))
        else:
            self.field.setFocus()


def _fitted(value: float, unit: Unit) -> str:
    """With the unit's decimals, less those for which a ship's large figure leaves no room."""
    whole, _, decimals = unit.number(value).partition(".")
    return f"{value / unit.size:z.{min(len(decimals), max(_MOST_DIGITS - len(whole), 0))}f}"


def _in_full(value: float, unit: Unit) -> str:
    """With the unit's decimals, or with a few more if that is how it was typed."""
    usual, value = _fitted(value, unit), round(value / unit.size, 12)
    typed = f"{value:.6g}"
    return typed if float(usual) != value and float(typed) == value and "e" not in typed else usual


def _differ(target: float, achieved: float, unit: Unit) -> bool:
    return abs(target - achieved) > max(10.0**-unit.decimals, 1e-4 * abs(target))
