"""A row of fields for one group of a design's settings."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QComboBox

from hullcad.analysis.floating.masses import Masses
from hullcad.core.parameters import Choice, Number
from hullcad.design.powering import AUTOMATIC
from hullcad.design.sections import SECTIONS
from hullcad.gui import theme
from hullcad.gui.plots.form import Form
from hullcad.gui.widgets import ComboBox, label, tooltip
from hullcad.model.document import Document


class SectionForm(Form):
    """Edits one of `SECTIONS` in the document. `choices` has the box of each setting that is a word."""

    def __init__(self, document: Document, section: str, group: str) -> None:
        settings = SECTIONS[section].groups[group]
        super().__init__([each for each in settings if isinstance(each, Number)], self._set)
        self._document, self._section = document, section
        self.choices = {each.name: self._box(each) for each in settings if isinstance(each, Choice)}

    def show_settings(self, automatic: Mapping[str, float], words: Mapping[str, str] = {}) -> None:
        """`automatic` and `words` are what the automatic numbers and choices come to."""
        section = getattr(self._document.design, self._section)
        self.show_values(section, automatic, Masses(False))
        for name, box in self.choices.items():
            chosen = f"Auto: {box.itemText(box.findData(words[name]))}" if name in words else "Automatic"
            box.setItemText(box.findData(AUTOMATIC), chosen)
            box.setCurrentIndex(box.findData(getattr(section, name)))

    def _box(self, choice: Choice) -> ComboBox:
        box = ComboBox()
        for word, text in choice.options.items():
            box.addItem(text, word)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(max(map(len, choice.options.values())) + 4)
        box.setToolTip(tooltip(choice.help))
        box.setAccessibleName(choice.label)
        box.activated.connect(partial(self._choose, choice.name))
        self.add(label(choice.label, theme.MUTED), box)
        return box

    def _choose(self, name: str, index: int) -> None:
        self._set(name, self.choices[name].itemData(index))

    def _set(self, name: str, value: float | str | None) -> None:
        design = self._document.design
        changed = {self._section: getattr(design, self._section).changed({name: value})}
        self._document.replace(replace(design, **changed), SECTIONS[self._section][name].label)
