"""Rows of fields for the numbers of the loading."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.floating.water import DENSITIES
from hullcad.core.parameters import Number
from hullcad.design.loading import SETTINGS, Loading
from hullcad.gui import theme
from hullcad.gui.parameters.field import Field
from hullcad.gui.widgets import ComboBox, label, tooltip
from hullcad.model.document import Document

_DIGITS = {"displacement": 13, "density": 10, "correlation": 10}


def set_loading(document: Document, loading: Loading, step: str) -> None:
    document.replace(replace(document.design, loading=loading), step)


class Form(QWidget):
    """Each field is under its label. An empty one is automatic, and shows faintly what it comes to.

    `accept` takes a number's name and its new value in SI units, and may raise `InputError`.
    """

    refused = Signal(str)

    def __init__(self, numbers: Sequence[Number], accept: Callable[[str, float | None], None]) -> None:
        super().__init__()
        self._numbers, self._accept, self._masses = numbers, accept, Masses(False)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 3, 0, 4)
        self._grid.setHorizontalSpacing(10)
        self._grid.setVerticalSpacing(1)
        self._labels = {number.name: label("", theme.MUTED) for number in numbers}
        self.fields = {number.name: Field(partial(self._typed, number)) for number in numbers}
        for number in numbers:
            field = self.fields[number.name]
            digits = 10 if number.unit.length_power else 8
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _DIGITS.get(number.name, digits))
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.setToolTip(tooltip(number.help))
            field.setStatusTip(number.help)
            field.setAccessibleName(number.label)
            field.refused.connect(self.refused)
            self.add(self._labels[number.name], field)

    def add(self, heading: QWidget, widget: QWidget) -> None:
        column = self._grid.count() // 2
        self._grid.addWidget(heading, 0, column)
        self._grid.addWidget(widget, 1, column, Qt.AlignmentFlag.AlignLeft)

    def show_values(self, typed: object, automatic: Mapping[str, float], masses: Masses) -> None:
        """`typed` has an attribute for each number."""
        self._masses = masses
        for number in self._numbers:
            own, unit = getattr(typed, number.name), masses.unit(number.unit).shown
            value = automatic.get(number.name) if own is None else own
            text = "" if value is None or math.isnan(value) else unit.number(value / masses.size(number.unit))
            self.fields[number.name].display(text, muted=own is None)
            self._labels[number.name].setText(", ".join(filter(None, (number.label, unit.symbol))))

    def _typed(self, number: Number, text: str) -> None:
        self._accept(number.name, self._masses.typed(number, text))


class LoadingForm(Form):
    """Edits the document's loading. The density comes with a choice of waters."""

    def __init__(self, document: Document, names: Sequence[str]) -> None:
        super().__init__([SETTINGS.numbers[name] for name in names], self._set)
        self._document = document
        self.water = ComboBox()
        self.water.addItems([name.capitalize() for name in DENSITIES])
        self.water.setPlaceholderText("Other")
        self.water.activated.connect(lambda index: self._set("density", list(DENSITIES.values())[index]))
        if "density" in names:
            self.add(label("Water", theme.MUTED), self.water)

    def show_loading(self, automatic: Mapping[str, float], masses: Masses) -> None:
        loading, known = self._document.design.loading, list(DENSITIES.values())
        self.show_values(loading, automatic, masses)
        self.water.setCurrentIndex(known.index(loading.density) if loading.density in known else -1)

    def _set(self, name: str, value: float | None) -> None:
        set_loading(self._document, self._document.design.loading.changed({name: value}), SETTINGS[name].label)
