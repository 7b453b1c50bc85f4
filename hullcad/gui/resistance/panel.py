"""The pages on resistance, on the propeller and on its cavitation, under the settings that they depend on."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout

from hullcad.analysis.floating.masses import Masses
from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter
from hullcad.design.afloat import carried
from hullcad.design.powering import SETTINGS
from hullcad.gui.messages import show_fault
from hullcad.gui.plots.form import Form, LoadingForm
from hullcad.gui.plots.paged_analysis import PagedAnalysis
from hullcad.gui.plots.section_form import SectionForm
from hullcad.model.follower import Follower
from hullcad.model.resistance import PAGES, RESISTANCE, Answer, answer

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow


class ResistancePages(PagedAnalysis):
    """
    Attributes
    ----------
    forms
        One for each group of the settings. Those that have no say in the page in front are hidden.
    answer
        The last one, unless there was none to be had.
    """

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(PAGES)
        self.document = document = window.document
        self.answer: Answer | None = None
        self._pages: dict[str, tuple[Chapter | InputError, Chapter | None]] = {}
        self._opening, self._masses = document.opening, Masses(False)
        self.forms = {group: SectionForm(document, "powering", group) for group in SETTINGS.groups}
        self.load, self.centre = (
            LoadingForm(document, ("displacement", "density")),
            LoadingForm(document, ("lcg", "kg")),
        )

        column = QVBoxLayout(self)
        first, *others = self.forms.values()
        column.addLayout(self.row([first, self.load]))
        column.addWidget(self.tabs)
        column.addLayout(self.row([*others, self.centre]))
        self.lay_out(column)
        self.show_page()
        on_fault = partial(show_fault, window)
        self._follower = Follower(
            document, window.live, window.pinning.ghost, window.post, on_fault, answer, self._take
        )
        window.closing.connect(self._follower.close)
        document.listen(self.ask)

    def ask(self) -> None:
        design = self.document.design
        if self._opening != self.document.opening:
            self._opening, self.answer, self._pages = self.document.opening, None, {}
            self.complaint.say("")
            self.show_page()
        self._follower.ask(replace(carried(design), powering=design.powering) if self._watched else None)
        if self._watched and not self.document.in_gesture:
            self._show_inputs()

    def _take(self, found: Answer | InputError, ghost: Answer | None) -> None:
        if isinstance(found, InputError):
            self.answer, self._pages = None, dict.fromkeys(PAGES, (found, None))
        else:
            self.answer, self._masses = found, Masses.suiting(found.prediction.level.displacement)
            self._pages = {page: found.beside(ghost, page) for page in PAGES}
        self.show_page()

    def show_page(self) -> None:
        self.show_chapter(*self._pages.get(self.page, (None, None)))
        self._show_inputs()

    def _show_inputs(self) -> None:
        automatic, words = (self.answer.automatic, self.answer.choices) if self.answer else ({}, {})
        method = self.answer.prediction.method if self.answer else self.document.design.powering.method
        wanted = ("Additions", method.partition("-")[0].capitalize()) if self.page == RESISTANCE else ("Propeller",)
        shown: dict[Form, bool] = {form: group in ("Method", *wanted) for group, form in self.forms.items()}
        shown[self.centre] = "Savitsky" in wanted
        # Those that go must go first, or the panel widens to hold them all.
        for each in sorted(shown, key=shown.__getitem__):
            each.setVisible(shown[each])
        for form in self.forms.values():
            form.show_settings(automatic, words)
        for loading in (self.load, self.centre):
            loading.show_loading(automatic, self._masses)
