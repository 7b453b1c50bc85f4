"""Long work that several threads ask for at once, done only once."""

import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress

Result = TypeVar("Result")

_POLL = 0.05  # Seconds.


class SharedWork(Generic[Result]):
    """Remembers the last few outcomes, refusals among them. One thread works at a time, and the others wait."""

    def __init__(self, kept: int) -> None:
        self._kept, self._working = kept, threading.Lock()
        self._outcomes: dict[Hashable, Result | InputError] = {}

    def get(self, key: Hashable, work: Callable[[], Result], progress: Progress) -> Result:
        """`progress` can cancel the wait. If the thread that works is cancelled, one that waits takes over."""
        while (outcome := self._outcomes.get(key)) is None:
            if self._working.acquire(timeout=_POLL):
                try:
                    self._work_out(key, work)
                finally:
                    self._working.release()
            else:
                progress(0)
        if isinstance(outcome, InputError):
            raise InputError(*outcome.args)
        return outcome

    def _work_out(self, key: Hashable, work: Callable[[], Result]) -> None:
        if key not in self._outcomes:
            try:
                self._outcomes[key] = work()
            except InputError as error:
                self._outcomes[key] = InputError(str(error))  # Its traceback would keep all that the work had made.
            if len(self._outcomes) > self._kept:
                del self._outcomes[next(iter(self._outcomes))]
