"""The hull that follows the document, solved on a worker together with whatever the panels ask about it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Generic, TypeVar

from hullcad.core.errors import Conflict
from hullcad.core.progress import Progress
from hullcad.design.design import Design
from hullcad.design.remedies import explained
from hullcad.design.solution import Solution
from hullcad.model.document import Document
from hullcad.model.observable import Observable
from hullcad.model.worker import NewestWorker

Answer = TypeVar("Answer")
Post = Callable[[Callable[[], None]], None]
"""Has a function called on the document's thread, later and in order."""


@dataclass(eq=False)
class Question(Generic[Answer]):
    """Something to work out for every new hull.

    Attributes
    ----------
    work
        Runs on the worker, so it must read nothing that changes.
    show
        Takes the answer on the document's thread.
    refine
        Slower and better than `work`. It runs when no value is moving.
    """

    work: Callable[[Solution], Answer]
    show: Callable[[Answer], None]
    refine: Callable[[Solution], Answer] | None = None


@dataclass(frozen=True)
class _Request:
    design: Design
    opening: int
    edited: tuple[str, ...]
    moving: bool
    questions: tuple[Question[Any], ...]


@dataclass(frozen=True)
class _Outcome:
    """`solution` is the last good one: that of `design`, unless there is a conflict."""

    design: Design | None = None
    opening: int = 0
    solution: Solution | None = None
    conflict: Conflict | None = None
    searching: bool = False


class LiveHull(Observable):
    """Solves the newest design and announces the outcome. Use it from the document's thread only."""

    def __init__(self, document: Document, post: Post, on_error: Callable[[Exception], None]) -> None:
        super().__init__()
        self._document, self._post, self._on_error = document, post, on_error
        self._questions: dict[object, Question[Any]] = {}
        self._shown = _Outcome(opening=document.opening)
        self._requested: _Request | None = None
        self._finished: _Request | None = None
        # These belong to the worker.
        self._latest = _Outcome()
        self._answered: set[Question[Any]] = set()
        self._refined: set[Question[Any]] = set()
        self._worker = NewestWorker(self._report)
        document.listen(self._submit)
        self._submit()

    @property
    def solution(self) -> Solution | None:
        """The last good hull of the open design, if it has had one."""
        return self._shown.solution

    @property
    def conflict(self) -> Conflict | None:
        return self._shown.conflict

    @property
    def searching(self) -> bool:
        """The conflict's remedies are still being looked for."""
        return self._shown.searching

    @property
    def current(self) -> bool:
        """`solution` or `conflict` is that of the document as it stands."""
        return self._shown.design == self._document.design.shape()

    @property
    def settled(self) -> bool:
        """Everything asked for has been shown."""
        return self._finished is self._requested

    def ask(self, asker: object, question: Question[Any] | None) -> None:
        """Put `question` in place of the asker's earlier one. With None, nothing is worked out for the asker."""
        if question is None:
            self._questions.pop(asker, None)
        else:
            self._questions[asker] = question
            self._submit()

    def ask_once(self, asker: object, work: Callable[[], Answer], show: Callable[[Answer], None]) -> None:
        """For work that does not depend on the hull, but should keep off the document's thread."""
        remembered = cache(work)

        def take(answer: Answer) -> None:
            self.ask(asker, None)
            show(answer)

        self.ask(asker, Question(lambda _: remembered(), take))

    def close(self) -> None:
        self._worker.close()

    def _submit(self) -> None:
        document = self._document
        if document.opening != self._shown.opening:
            self._shown = _Outcome(opening=document.opening)
            self._announce()
        edited, questions = tuple(document.last_changes), tuple(self._questions.values())
        request = _Request(document.design.shape(), document.opening, edited, document.in_gesture, questions)
        if request != self._requested:
            self._requested = request
            self._worker.submit(partial(self._serve, request))

    def _show(self, outcome: _Outcome, answers: list[tuple[Question[Any], object]]) -> None:
        if outcome.opening != self._document.opening:
            return
        if outcome is not self._shown:
            self._shown = outcome
            self._announce()
        for question, answer in answers:
            if question in self._questions.values():
                question.show(answer)

    def _finish(self, request: _Request) -> None:
        self._finished = request

    def _serve(self, request: _Request, progress: Progress) -> None:
        # The first part is never cancelled: during a drag a newer request always waits, and nothing would show.
        try:
            if (request.design, request.opening) != (self._latest.design, self._latest.opening):
                self._solve(request)
            self._answer(self._answered, {question: question.work for question in request.questions})
            if not request.moving:
                progress(0)
                self._answer(self._refined, {each: each.refine for each in request.questions if each.refine})
            self._search(request, progress)
        finally:
            self._post(partial(self._finish, request))

    def _solve(self, request: _Request) -> None:
        design, opening = request.design, request.opening
        last_good = self._latest.solution if self._latest.opening == opening else None
        try:
            solution = design.solve()
            _ = solution.achieved
        except Conflict as conflict:
            self._latest = _Outcome(design, opening, last_good, conflict, searching=True)
        except Exception as error:
            fault = Conflict("A fault in hullcad stopped it from building this hull.", request.edited)
            self._latest = _Outcome(design, opening, last_good, fault)
            self._report(error)
        else:
            self._latest = _Outcome(design, opening, solution)
            self._answered.clear()
            self._refined.clear()

    def _answer(self, done: set[Question[Any]], works: dict[Question[Any], Callable[[Solution], object]]) -> None:
        answers = []
        if solution := self._latest.solution:
            for question in [question for question in works if question not in done]:
                try:
                    answers.append((question, works[question](solution)))
                except Exception as error:  # One panel's fault must not stop the others.
                    self._report(error)
            done.clear()
            done.update(works)
        self._post(partial(self._show, self._latest, answers))

    def _search(self, request: _Request, progress: Progress) -> None:
        outcome = self._latest
        if outcome.conflict and outcome.searching:
            conflict = explained(request.design, outcome.conflict, request.edited, progress)
            self._latest = _Outcome(outcome.design, outcome.opening, outcome.solution, conflict)
            self._post(partial(self._show, self._latest, []))

    def _report(self, error: Exception) -> None:
        self._post(partial(self._on_error, error))
