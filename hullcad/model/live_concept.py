"""An owner's requirements, and the ship concept that follows them on a thread of its own."""

import time
from collections.abc import Callable
from functools import partial

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.model.observable import Observable
from hullcad.model.worker import NewestWorker
from hullcad.studies.concept.requirements import Requirements
from hullcad.studies.concept.solution import Concept, solve_concept

_PATIENCE = 0.6
"""Seconds for which a solve goes on though outdated. With none, a steady drag would never show a result."""


class LiveConcept(Observable):
    """`post` has a function called on the owner's thread, where listeners and `on_fault` are called too.

    Attributes
    ----------
    concept
        The last one that was found, which may be for earlier requirements.
    refusal
        Why the last solve found none, if so.
    """

    def __init__(
        self,
        requirements: Requirements,
        post: Callable[[Callable[[], None]], None],
        on_fault: Callable[[Exception], None],
    ) -> None:
        super().__init__()
        self.requirements, self._post = requirements, post
        self.concept: Concept | None = None
        self.refusal: InputError | None = None
        self._answered: Requirements | None = None
        self._worker = NewestWorker(lambda error: post(partial(on_fault, error)))

    @property
    def current(self) -> bool:
        """Whether the concept, or the refusal, is for these very requirements."""
        return self._answered == self.requirements

    def solve(self, requirements: Requirements) -> None:
        self.requirements = requirements
        self._worker.submit(partial(self._work, requirements))
        self._announce()

    def close(self) -> None:
        self.forget_listeners()
        self._worker.close()

    def _work(self, requirements: Requirements, progress: Progress) -> None:
        patient_until = time.monotonic() + _PATIENCE

        def patiently(share: float) -> None:
            if time.monotonic() > patient_until:
                progress(share)

        answer: Concept | InputError
        try:
            answer = solve_concept(requirements, progress=patiently)
        except InputError as error:
            answer = error
        self._post(partial(self._take, requirements, answer))

    def _take(self, requirements: Requirements, answer: Concept | InputError) -> None:
        self._answered = requirements
        self.concept, self.refusal = (answer, None) if isinstance(answer, Concept) else (self.concept, answer)
        self._announce()
