"""The pages on comfort and on responses, under the sea and the course that they depend on."""

from dataclasses import asdict, replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.design.design import Design
from hullcad.design.seakeeping import CLOSED_FORM, JONSWAP, PANEL, Seakeeping
from hullcad.design.solution import Solution
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.messages import show_fault
from hullcad.gui.plots.paged_analysis import PagedAnalysis
from hullcad.gui.plots.section_form import SectionForm
from hullcad.gui.widgets import Remark, label
from hullcad.model.follower import Follower
from hullcad.model.seakeeping import PAGES, Answer, answer, question

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow


class _Solved(NamedTuple):
    """A refusal too belongs to one hull in one sea."""

    solution: Solution
    asked: Design
    found: Answer | InputError


class SeakeepingPages(PagedAnalysis):
    """The closed form follows every edit. The panel method, if it is chosen, takes its place once it has caught up.

    Attributes
    ----------
    answer
        The one that is shown, unless there is none to be had.
    working
        Holds `bar` and `cancel`, and shows while the flow is being solved.
    """

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(PAGES)
        self.document = document = window.document
        self.answer: Answer | None = None
        self._live, self._post, self._opening, self._solving = window.live, window.post, document.opening, False
        self._quick: tuple[Answer | InputError | None, Answer | None] = None, None
        self._solved: tuple[_Solved, _Solved | None] | None = None
        self.forms = {group: SectionForm(document, "seakeeping", group) for group in Seakeeping.table.groups}
        self.verdict, self.failure = label(wrap=True), Remark(theme.ERROR)
        self.working, self.bar = QWidget(), QProgressBar()
        self.bar.setFormat("Solving the flow, %p %")
        tip = "Stop the panel method, and go back to the closed form."
        self.cancel = CommandButton("Cancel", tip, self._give_up, "Stop the panel method")
        row = QHBoxLayout(self.working)
        row.setContentsMargins(12, 14, 8, 0)
        row.addWidget(self.bar, 1)
        row.addWidget(self.cancel)

        sea, course, on_board, method = self.forms.values()
        column = QVBoxLayout(self)
        column.addLayout(self.row([sea, course, on_board]))
        column.addLayout(second := self.row([method]))
        second.insertWidget(1, self.working, 100)
        column.addWidget(self.tabs)
        self.lay_out(column, (self.failure, self.verdict))
        sources = document, window.live, window.pinning.ghost, window.post, partial(show_fault, window)
        self._follower = Follower(*sources, answer, self._take_quick)
        self._solver = Follower(*sources, self._solve, self._take_solved)
        for follower in (self._follower, self._solver):
            window.closing.connect(follower.close)
        document.listen(self.ask)
        self.show_page()

    @property
    def settled(self) -> bool:
        return self._follower.settled and self._solver.settled

    @property
    def _by_panels(self) -> bool:
        return self.document.design.seakeeping.method == PANEL

    def ask(self) -> None:
        design, moving = self.document.design, self.document.in_gesture
        if self._opening != self.document.opening:
            self._opening, self._quick, self._solved = self.document.opening, (None, None), None
            self.complaint.say("")
        self._follower.ask(question(design, CLOSED_FORM) if self._watched else None)
        wanted = self._watched and self._by_panels and not moving
        self._solver.ask(question(design, PANEL) if wanted else None)
        self._solving &= wanted
        if not self._by_panels:
            self._solved = None
        if self._watched and not moving:
            self.show_page()

    def show_page(self) -> None:
        (found, ghost), failure, caught_up = self._quick, "", False
        present = self._live.solution, question(self.document.design, PANEL)
        if self._solved and self._solved[0][:2] == present and not isinstance(found, InputError):
            solved, beside, caught_up = self._solved[0].found, self._solved[1], True
            if isinstance(solved, InputError):
                failure = f"{solved} What is shown is the closed form."
            else:
                found, ghost = solved, beside.found if beside and isinstance(beside.found, Answer) else None
        self.answer = found if isinstance(found, Answer) else None
        chapter = found.pages[self.page] if isinstance(found, Answer) else found
        self.show_chapter(chapter, ghost.pages[self.page] if ghost else None)
        self.verdict.setText(self.answer.verdict if self.answer else "")
        self.failure.say(failure)
        behind = self._solving or not (caught_up or isinstance(found, InputError) or self.document.in_gesture)
        self.working.setVisible(self._by_panels and behind)
        self._show_inputs()

    def _show_inputs(self) -> None:
        motions = self.answer.motions if self.answer else None
        for form in self.forms.values():
            form.show_settings({"point": motions.point, **asdict(motions.sea)} if motions else {})
        self.forms["Sea"].fields["peakedness"].setEnabled(self.document.design.seakeeping.spectrum == JONSWAP)
        for field in self.forms["Method"].fields.values():
            field.setEnabled(self._by_panels)

    def _take_quick(self, found: Answer | InputError, ghost: Answer | None) -> None:
        self._quick = found, ghost
        self.show_page()

    def _solve(self, solution: Solution, asked: Design, rough: bool, progress: Progress) -> _Solved:
        def watched(share: float) -> None:
            progress(share)
            self._post(partial(self._advance, share))

        try:
            return _Solved(solution, asked, answer(solution, asked, rough, watched))
        except InputError as error:
            return _Solved(solution, asked, error)

    def _advance(self, share: float) -> None:
        self._solving = self._by_panels and not self._solver.settled
        self.bar.setValue(round(100 * share))
        self.working.setVisible(self._solving)

    def _take_solved(self, solved: _Solved | InputError, ghost: _Solved | None) -> None:
        self._solved, self._solving = None if isinstance(solved, InputError) else (solved, ghost), False
        self.bar.setValue(0)
        self.show_page()

    def _give_up(self) -> None:
        design = self.document.design
        self.document.replace(replace(design, seakeeping=replace(design.seakeeping, method=CLOSED_FORM)), "Method")
