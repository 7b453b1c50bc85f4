"""The two panels' contents: settings in rows, over pages that follow the hull."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QTabBar, QToolButton, QVBoxLayout

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.design.design import Design
from hullcad.design.sailing import BARE
from hullcad.design.solution import Solution
from hullcad.design.velocity import sailed
from hullcad.gui.messages import show_fault
from hullcad.gui.plots.paged_analysis import PagedAnalysis
from hullcad.gui.plots.section_form import SectionForm
from hullcad.model.follower import Follower
from hullcad.model.sailing import FORCES, PAGES, SAIL_PLAN, Answer, outfit_answer, speed_answer

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_OF_THE_OUTFIT = {"Keel": "keel", "Ballast": "keel", "Rudder": "rudder", "Sails": "rig", "Spars": "rig"}


class _Pages(PagedAnalysis):
    """
    Attributes
    ----------
    forms
        By the titles of their groups of settings. `groups` gives each one's section of the design.
    answer
        The last one, or why there was none to be had.
    """

    def __init__(
        self,
        window: "MainWindow",
        pages: Sequence[str],
        groups: Mapping[str, str],
        work: Callable[[Solution, Design, bool, Progress], Answer],
    ) -> None:
        super().__init__(pages)
        self.document = document = window.document
        self.answer: Answer | InputError | None = None
        self._ghost: Answer | None = None
        self._opening, self._groups = document.opening, groups
        self.forms = {group: SectionForm(document, section, group) for group, section in groups.items()}
        on_fault = partial(show_fault, window)
        self._follower = Follower(document, window.live, window.pinning.ghost, window.post, on_fault, work, self._take)
        window.closing.connect(self._follower.close)
        document.listen(self.ask)

    def ask(self) -> None:
        if self._opening != self.document.opening:
            self._opening = self.document.opening
            self.complaint.say("")
            self._take(None, None)
        settings = sailed(self.document.design)
        settings = replace(settings, sailing=replace(settings.sailing, fitted=BARE))  # It has no say here.
        self._follower.ask(settings if self._watched else None)
        if self._watched and not self.document.in_gesture:
            self._show_inputs()

    def show_page(self) -> None:
        chapter = self.answer.pages[self.page] if isinstance(self.answer, Answer) else self.answer
        self.show_chapter(chapter, self._ghost.pages[self.page] if self._ghost else None)
        self._show_inputs()

    def _take(self, found: Answer | InputError | None, ghost: Answer | None) -> None:
        self.answer, self._ghost = found, ghost
        self.show_page()

    def _show_inputs(self) -> None:
        automatic = self.answer.automatic if isinstance(self.answer, Answer) else {}
        for group, form in self.forms.items():
            form.show_settings(automatic.get(self._groups[group], {}))


class OutfitPages(_Pages):
    """`parts` chooses which row of settings is shown."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window, [SAIL_PLAN], {**_OF_THE_OUTFIT, "Boat": "sailing"}, outfit_answer)
        self.parts, column = QTabBar(), QVBoxLayout(self)
        self.parts.setDocumentMode(True)
        self.parts.setExpanding(False)
        for group in _OF_THE_OUTFIT:
            self.parts.addTab(group)
        self.parts.currentChanged.connect(self._turn)
        column.addWidget(self.parts)
        row = self.row([self.forms[group] for group in _OF_THE_OUTFIT])
        row.addWidget(self.forms["Boat"])
        row.addSpacing(8)
        column.addLayout(row)
        self.lay_out(column)
        self._turn(0)
        self.show_page()

    def _turn(self, index: int) -> None:
        for group in _OF_THE_OUTFIT:
            self.forms[group].hide()
        self.forms[self.parts.tabText(index)].show()


class SpeedPages(_Pages):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window, PAGES, dict.fromkeys(("Handling", "Methods", "Course"), "sailing"), speed_answer)
        column = QVBoxLayout(self)
        column.addLayout(self.row([self.forms["Handling"], self.forms["Methods"]]))
        self.routing, row = QToolButton(), QHBoxLayout()
        self.routing.setDefaultAction(window.sailing.routing)
        row.addWidget(self.tabs, 1)
        row.addWidget(self.routing)
        row.addSpacing(4)
        column.addLayout(row)
        column.addLayout(self.row([self.forms["Course"]]))
        self.lay_out(column)
        self.show_page()

    def show_page(self) -> None:
        self.forms["Course"].setVisible(self.page == FORCES)
        super().show_page()
