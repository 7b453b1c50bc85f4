"""An analysis that follows the hull and its ghost on a thread of its own, so that it never holds up a slider."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.design.solution import Solution
from hullcad.model.document import Document
from hullcad.model.ghost import Ghost
from hullcad.model.live import LiveHull, Post
from hullcad.model.worker import NewestWorker

Inputs = TypeVar("Inputs")
Result = TypeVar("Result")

_SHARE = 0.15  # Of the time, at most, while a value moves.


@dataclass(frozen=True)
class _Request(Generic[Inputs]):
    solution: Solution
    ghost: Solution | None
    inputs: Inputs
    rough: bool
    opening: int


@dataclass(frozen=True)
class _Kept(Generic[Inputs, Result]):
    inputs: Inputs
    rough: bool
    result: Result | InputError

    def serves(self, request: _Request[Inputs]) -> bool:
        return self.inputs == request.inputs and (request.rough or not self.rough)


class Follower(Generic[Inputs, Result]):
    """
    Parameters
    ----------
    work
        Takes a solution, the inputs, whether a rough answer will do, and a progress that cancels it. It runs on the
        thread, so it must read nothing that changes. It may raise `InputError`.
    show
        Takes the hull's result or refusal, and the ghost's result if it has one, on the document's thread.
    """

    def __init__(
        self,
        document: Document,
        live: LiveHull,
        ghost: Ghost | None,
        post: Post,
        on_error: Callable[[Exception], None],
        work: Callable[[Solution, Inputs, bool, Progress], Result],
        show: Callable[[Result | InputError, Result | None], None],
    ) -> None:
        self._document, self._live, self._ghost, self._post = document, live, ghost, post
        self._work, self._show = work, show
        self._inputs: Inputs | None = None
        self._requested: _Request[Inputs] | None = None
        self._finished: _Request[Inputs] | None = None
        self._kept: dict[Solution, _Kept[Inputs, Result]] = {}  # The worker's.
        self._worker = NewestWorker(lambda error: post(partial(on_error, error)))
        for source in (document, live, ghost):
            if source is not None:
                source.listen(self._submit)

    @property
    def settled(self) -> bool:
        """What is shown is the final answer for the document as it stands."""
        return self._live.settled and self._finished is self._requested

    def ask(self, inputs: Inputs | None) -> None:
        """Inputs are compared, so asking again is free. With None it rests."""
        self._inputs = inputs
        self._submit()

    def close(self) -> None:
        self._worker.close()

    def _submit(self) -> None:
        live, inputs, rough, opening = self._live, self._inputs, self._document.in_gesture, self._document.opening
        if inputs is None or live.solution is None:
            if self._requested:
                self._requested = self._finished = None
                self._worker.submit(lambda progress: None)
            if inputs is not None and live.conflict:
                self._show(InputError("These parameters give no hull."), None)
            return
        # A press alone changes nothing, and a release may come before the hull that it ends on.
        if self._requested and self._requested.opening == opening:
            unchanged = (live.solution, inputs) == (self._requested.solution, self._requested.inputs)
            if (rough and unchanged) or (not rough and not live.current):
                return
        if rough and self._requested and self._requested.rough and self._finished is not self._requested:
            return
        request = _Request(live.solution, self._ghost.solution if self._ghost else None, inputs, rough, opening)
        if request != self._requested:
            self._requested = request
            self._worker.submit(partial(self._serve, request))

    def _serve(self, request: _Request[Inputs], progress: Progress) -> None:
        started, wanted = time.thread_time(), [each for each in (request.solution, request.ghost) if each]
        try:
            # The ghost of a drag is the hull that was shown before it, so that result may serve again.
            self._kept = {solution: kept for solution, kept in self._kept.items() if solution in wanted}
            for solution in wanted:
                self._work_out(solution, request, progress)
            self._post(partial(self._take, request, *(self._kept[solution].result for solution in wanted)))
            rested = time.monotonic() + request.rough * (time.thread_time() - started) * (1 / _SHARE - 1)
            while time.monotonic() < rested:
                progress(1)
                time.sleep(0.01)
        finally:
            self._post(partial(self._finish, request))

    def _work_out(self, solution: Solution, request: _Request[Inputs], progress: Progress) -> None:
        # No variable here or in `_serve` may hold an earlier result. An error within a result keeps these frames
        # through its traceback, so each result would keep the one before, and with them every hull.
        if solution in self._kept and self._kept[solution].serves(request):
            return
        result: Result | InputError
        try:
            result = self._work(solution, request.inputs, request.rough, progress)
        except InputError as error:
            result = error.with_traceback(None)
        self._kept[solution] = _Kept(request.inputs, request.rough, result)

    def _take(
        self, request: _Request[Inputs], result: Result | InputError, ghost: Result | InputError | None = None
    ) -> None:
        if request.opening == self._document.opening and request.inputs == self._inputs:
            self._show(result, None if isinstance(ghost, InputError) else ghost)

    def _finish(self, request: _Request[Inputs]) -> None:
        if request is self._requested:
            self._finished = request
            self._submit()
