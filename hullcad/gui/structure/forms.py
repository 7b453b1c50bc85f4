"""The fields of the structure's settings, on three pages: scantlings, rule and catalogue."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QHBoxLayout, QLabel, QScrollArea, QTabWidget, QWidget

from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.structure.formulas import MILLIMETRE
from hullcad.analysis.structure.scantlings import DIMENSIONS, LAYOUT, MEMBERS, PLATES
from hullcad.core.errors import InputError
from hullcad.core.parameters import AUTOMATIC_WORDS, Choice, Number
from hullcad.design.catalogue import LISTS, Catalogue, numbers_in
from hullcad.design.structure import ALLOYS, BULKHEADS, SETTINGS
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.parameters.field import Field
from hullcad.gui.widgets import ComboBox, label, set_text_colour, tooltip
from hullcad.model.document import Document
from hullcad.model.structure import Answer

_HEADS = ("Thick", "Deep", "Flange", "Thick")
_SHORT = {
    "Bottom longitudinals": "Bottom long.",
    "Side longitudinals": "Side long.",
    "Deck longitudinals": "Deck long.",
    "Bulkhead stiffeners": "Bulkhead stiff.",
}


class StructureForms(QTabWidget):
    """Edits the document's structure. An empty field is automatic, and shows faintly what it comes to.

    Attributes
    ----------
    fields, boxes
        By the names of the settings, and of the catalogue's lists.
    """

    refused = Signal(str)

    def __init__(self, document: Document, load: Callable[[], None], save: Callable[[], None]) -> None:
        super().__init__()
        self._document = document
        self.fields: dict[str, Field] = {}
        self.boxes: dict[str, ComboBox] = {}
        self._parts: dict[str, QLabel] = {}
        self.loading = CommandButton(
            "Load\N{HORIZONTAL ELLIPSIS}",
            "Take a catalogue file into this design.",
            load,
            "Load a catalogue\N{HORIZONTAL ELLIPSIS}",
        )
        self.saving = CommandButton(
            "Save\N{HORIZONTAL ELLIPSIS}",
            "Write the catalogue, with its alloys, to edit.",
            save,
            "Save the catalogue\N{HORIZONTAL ELLIPSIS}",
        )
        self.resetting = CommandButton(
            "Reset", "Go back to the bundled catalogue.", partial(self._guarded, None), "Reset the catalogue"
        )
        self.setDocumentMode(True)
        self._fill_scantlings(self._page("Scantlings"))
        self._fill_rule(self._page("Rule"))
        self._fill_catalogue(self._page("Catalogue"))
        pages = [area.widget() for area in self.findChildren(QScrollArea)]
        self.setFixedWidth(max(page.minimumSizeHint().width() for page in pages if page) + 16)

    def edit(self, part: str) -> None:
        self.setCurrentIndex(0)
        field = self.fields[DIMENSIONS[part][0] if part in MEMBERS else part]
        field.setFocus()
        field.selectAll()

    def set_catalogue(self, catalogue: Catalogue | None) -> None:
        """Alloys that it lacks give way to its own. Raises `InputError`."""
        structure = self._document.design.structure
        known = {alloy.name for alloy in replace(structure, catalogue=catalogue).stock.alloys}
        freed = {name: None for name in ALLOYS if getattr(structure, name) not in known}
        self._set({"catalogue": catalogue, **freed}, "Catalogue")

    def show_settings(self, answer: Answer | None) -> None:
        structure, automatic = self._document.design.structure, answer.automatic if answer else {}
        for name, number in SETTINGS.numbers.items():
            value = automatic.get(name) if (own := getattr(structure, name)) is None else own
            self.fields[name].display("" if value is None else _text(number, value), muted=own is None)
        for member, (_, thickness, flange, flange_thickness) in DIMENSIONS.items():
            flat = structure.held.get(flange, automatic.get(flange)) == 0
            if flange_thickness != thickness:
                self.fields[flange_thickness].setEnabled(not flat)
            self._parts[member].setEnabled(answer is None or member in answer.framed.assessment.worst)
        failing = {check.part for check in answer.framed.assessment.failures} if answer else set()
        for part, heading in self._parts.items():
            set_text_colour(heading, theme.ERROR if part in failing else theme.TEXT)
        placed = answer.framed.framing.arrangement.bulkheads if answer else None
        xs = placed if structure.bulkheads is None else structure.bulkheads
        self.fields["bulkheads"].display(
            "none" if xs == () else _list(BULKHEADS, xs), muted=structure.bulkheads is None
        )
        for name, number in LISTS.items():
            self.fields[name].display(_list(number, getattr(structure.stock, name)))
        basis = structure.basis(None)
        for name, alloy in zip(ALLOYS, (basis.plate, basis.profile), strict=True):
            self.boxes[name].clear()
            for each in structure.stock.alloys:
                self.boxes[name].addItem(each.name, each.name)
            self.boxes[name].setCurrentText(alloy.name)
        for name, box in self.boxes.items():
            if name not in ALLOYS:
                box.setCurrentIndex(box.findData(getattr(structure, name)))
        self.resetting.setEnabled(structure.catalogue is not None)

    def _page(self, title: str) -> QGridLayout:
        sheet, area = QFrame(), QScrollArea()
        sheet.setObjectName("panel")
        grid = QGridLayout(sheet)
        grid.setContentsMargins(8, 4, 4, 4)
        grid.setHorizontalSpacing(3)
        grid.setVerticalSpacing(2)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidgetResizable(True)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidget(sheet)
        self.addTab(area, title)
        return grid

    def _fill_scantlings(self, grid: QGridLayout) -> None:
        spacing, *counts = (SETTINGS.numbers[name] for name in LAYOUT)
        self._add(grid, _heading(spacing), self._number(spacing, narrow=True), span=1)
        self._add(grid, "Longitudinals", self._number(counts[0], narrow=True), span=1)
        row = grid.rowCount() - 1
        for column, widget in enumerate(
            (label("bottom", theme.MUTED), self._number(counts[1], narrow=True), label("side", theme.MUTED)), 2
        ):
            grid.addWidget(widget, row, column)
        self._add(grid, _heading(BULKHEADS), self._field(BULKHEADS, self._type_bulkheads))
        row = grid.rowCount()
        for column, head in enumerate((f"Sizes, {MILLIMETRE.shown.symbol}", *_HEADS)):
            side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
            grid.addWidget(label(head, theme.MUTED), row, column, side)
        for part, title in {**PLATES, **MEMBERS}.items():
            row, self._parts[part] = grid.rowCount(), label(_SHORT.get(title, title))
            grid.addWidget(self._parts[part], row, 0)
            names = dict.fromkeys(DIMENSIONS[part][index] for index in (1, 0, 2, 3)) if part in MEMBERS else (part,)
            for column, name in enumerate(names, 1):
                grid.addWidget(self._number(SETTINGS.numbers[name], narrow=True), row, column)
                self.fields[name].setAccessibleName(name.replace("_", " "))

    def _fill_rule(self, grid: QGridLayout) -> None:
        for each in (*SETTINGS.groups["Rule"], *SETTINGS.groups["Building"]):
            if isinstance(each, Choice):
                self._add(grid, each.label, self._box(each))
            else:
                self._add(grid, _heading(each), self._number(each))

    def _fill_catalogue(self, grid: QGridLayout) -> None:
        for name, title in ALLOYS.items():
            self._add(grid, title, self._box(Choice(name, title, {}, "An alloy of the catalogue.")))
        for number in LISTS.values():
            grid.addWidget(label(_heading(number)), grid.rowCount(), 0, 1, 5)
            grid.addWidget(self._field(number, partial(self._type_list, number)), grid.rowCount(), 0, 1, 5)
        buttons = QHBoxLayout()
        buttons.setContentsMargins(0, 6, 0, 0)
        for each in (self.loading, self.saving, self.resetting):
            buttons.addWidget(each)
        grid.addLayout(buttons, grid.rowCount(), 0, 1, 5)
        note = "Alloys and stock bars are edited in the file. A changed catalogue is saved in the design."
        grid.addWidget(label(note, theme.MUTED, wrap=True), grid.rowCount(), 0, 1, 5)

    @staticmethod
    def _add(grid: QGridLayout, heading: str, widget: QWidget, span: int = 4) -> None:
        row = grid.rowCount()
        grid.addWidget(label(heading), row, 0)
        grid.addWidget(widget, row, 1, 1, span)

    def _number(self, number: Number, *, narrow: bool = False) -> Field:
        field = self._field(
            number, lambda text: self._set({number.name: Masses(False).typed(number, text)}, number.label)
        )
        if narrow:
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("00.00") + 12)
        return field

    def _field(self, number: Number, accept: Callable[[str], None]) -> Field:
        field = self.fields[number.name] = Field(accept)
        field.setFixedHeight(self.fontMetrics().height() + 6)
        field.setMinimumWidth(40)
        field.refused.connect(self.refused)
        _explain(field, number.label, number.help)
        return field

    def _box(self, choice: Choice) -> ComboBox:
        box = self.boxes[choice.name] = ComboBox()
        for word, text in choice.options.items():
            box.addItem(text, word)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.activated.connect(lambda: self._set({choice.name: box.currentData()}, choice.label))
        _explain(box, choice.label, choice.help)
        return box

    def _type_bulkheads(self, text: str) -> None:
        is_word = text.strip().lower() in ("", "none", *AUTOMATIC_WORDS)
        held = self._document.design.structure.bulkheads or ()
        self._set({"bulkheads": text if is_word else _typed_list(BULKHEADS, text, held)}, BULKHEADS.label)

    def _type_list(self, number: Number, text: str) -> None:
        stock = self._document.design.structure.stock
        typed = _typed_list(number, text, getattr(stock, number.name))
        self.set_catalogue(Catalogue.of({**stock.table(), number.name: typed}))

    def _guarded(self, catalogue: Catalogue | None) -> None:
        try:
            self.set_catalogue(catalogue)
        except InputError as error:
            self.refused.emit(str(error))

    def _set(self, changes: Mapping[str, object], step: str) -> None:
        design = self._document.design
        self._document.replace(replace(design, structure=design.structure.changed(changes)), step)


def _explain(widget: QWidget, name: str, help: str) -> None:
    widget.setAccessibleName(name)
    widget.setToolTip(tooltip(help))
    widget.setStatusTip(help)


def _heading(number: Number) -> str:
    return ", ".join(filter(None, (number.label, number.unit.shown.symbol)))


def _text(number: Number, value: float) -> str:
    return f"{round(value / number.unit.shown.size, 3):zg}"


def _list(number: Number, values: tuple[float, ...] | None) -> str:
    return "; ".join(_text(number, value) for value in values or ())


def _typed_list(number: Number, text: str, held: tuple[float, ...]) -> list[float]:
    """Those of the `held` values that still read as they were shown keep all their digits."""
    size, kept = number.unit.shown.size, {float(_text(number, value)): value for value in held}
    shown = replace(number, limits=(number.limits[0] / size, number.limits[1] / size), unit=number.unit.shown)
    typed = numbers_in(text, replace(shown, unit=replace(shown.unit, size=1)))
    return [kept.get(value, round(value * size, 6)) for value in typed]
