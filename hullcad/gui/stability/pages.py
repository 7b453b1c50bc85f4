"""What the three panels have in common: a row of fields, and pages of which only the one in front is worked out."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from hullcad.analysis.floating.masses import Masses
from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter
from hullcad.exchange.reports.booklet import Held
from hullcad.gui import theme
from hullcad.gui.messages import show_fault
from hullcad.gui.plots.analysis_panel import Analysis
from hullcad.gui.plots.chapter_view import ChapterView
from hullcad.gui.plots.form import Form, LoadingForm
from hullcad.gui.widgets import Remark
from hullcad.model.floating import Answer, Asked, answer
from hullcad.model.follower import Follower

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

LOAD = ("displacement", "lcg", "tcg", "kg", "density")


class Pages(Analysis):
    """
    Attributes
    ----------
    complaint
        Why what was last typed was refused.
    answer
        The last one, unless there was none to be had.
    """

    def __init__(self, window: "MainWindow", settings: Sequence[str], pages: Sequence[str]) -> None:
        super().__init__()
        self.document, self.held, self.masses = window.document, Held(), Masses(False)
        self.answer: Answer | None = None
        self._watched, self._opening = False, window.document.opening
        self.form, self.complaint = LoadingForm(self.document, settings), Remark(theme.ERROR)
        self.complaint.setContentsMargins(8, 0, 8, 3)
        self.views, self.tabs = {page: ChapterView() for page in pages}, QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.setTabBarAutoHide(True)
        self.columns = {page: QVBoxLayout() for page in pages}
        for page, view in self.views.items():
            view.pointed.connect(self.pointed)
            holder = QWidget()
            holder.setLayout(column := self.columns[page])
            column.addWidget(view, 1)
            column.setContentsMargins(0, 0, 0, 0)
            column.setSpacing(0)
            self.tabs.addTab(holder, page)
        self.tabs.currentChanged.connect(self._turn)
        self.top, self.column = QHBoxLayout(), QVBoxLayout(self)
        self.top.addStretch()
        self.add_form(self.form)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(0)
        self.column.addLayout(self.top)
        self.column.addWidget(self.complaint)
        self.column.addWidget(self.tabs, 1)
        on_fault = partial(show_fault, window)
        self._follower = Follower(
            self.document, window.live, window.pinning.ghost, window.post, on_fault, answer, self._take
        )
        window.closing.connect(self._follower.close)
        self.document.listen(self.ask)

    @property
    def page(self) -> str:
        return list(self.views)[self.tabs.currentIndex()]

    def ask(self) -> None:
        if self._opening != self.document.opening:
            self._opening, self.held, self.answer = self.document.opening, Held(), None
            self.complaint.say("")
            for view in self.views.values():
                view.show_chapter(None)
        self._follower.ask(Asked.of(self.page, self.document.design, self.held) if self._watched else None)
        if self._watched and not self.document.in_gesture:
            self.show_inputs()

    def add_form(self, form: Form) -> None:
        form.refused.connect(self.complaint.say)
        self.top.insertWidget(self.top.count() - 1, form)

    def show_inputs(self) -> None:
        load = self.answer.load if self.answer else None
        automatic = {**asdict(load), "displacement": load.mass, "tcg": round(load.tcg, 5)} if load else {}
        self.form.show_loading(automatic, self.masses)

    def show_page(self, page: str, chapter: Chapter | InputError, ghost: Chapter | None) -> None:
        self.views[page].show_chapter(chapter, ghost)

    def _turn(self) -> None:
        """What a page showed when it was last in front may be out of date."""
        if not (self.answer and self.page in self.answer.pages):
            self.views[self.page].show_chapter(None)
        self.ask()

    def _take(self, found: Answer | InputError, ghost: Answer | None) -> None:
        self.answer = found if isinstance(found, Answer) else None
        self.masses = self.answer.masses if self.answer else self.masses
        pages = found.pages if isinstance(found, Answer) else dict.fromkeys(self.views, found)
        for page, chapter in pages.items():
            beside = ghost.pages.get(page) if ghost else None
            self.show_page(page, chapter, beside if isinstance(beside, Chapter) else None)
        self.show_inputs()
