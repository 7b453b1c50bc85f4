"""Where designs are worked out: in this process, in a pool of others, or on a Dask cluster."""

import logging
import math
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from multiprocessing.connection import Connection
from typing import Any

from threadpoolctl import ThreadpoolController

from hullcad.core.errors import InputError
from hullcad.core.memory import keep_freed_memory
from hullcad.core.parameters import Values
from hullcad.studies.evaluation import Worked, work_out
from hullcad.studies.model import Model

_PARCEL = 0.01  # Seconds of work that are worth one message and one commit.
_WORTH_SENDING = 0.002  # Seconds for one design; a quicker one is done before another process would have it.
_WORTH_STARTING = 2.0  # Seconds of work still to do.
_PATIENCE = 10  # Seconds for a cluster to answer.


class Interrupted(InputError):
    """The place where a run works has failed it, through no fault of the study. Run again, it resumes."""


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers(ExitStack):
    """A context manager, whose end stops every process at once.

    Parameters
    ----------
    processes
        With 1, the work is done in this one. With None, on all cores as soon as that is quicker.
    expected
        About how many designs there will be.
    """

    def __init__(
        self, model: Model, wanted: Sequence[str], processes: int | None, scheduler: str | None, expected: int
    ) -> None:
        super().__init__()
        self._job, self._scheduler, self._expected = (model, tuple(wanted)), scheduler, expected
        self._automatic, self._size = processes is None, processes or core_count()
        self._executor: Executor | None = None
        self._client: Any = None
        self._cost = math.inf  # Of a design, in seconds. The least so far, since the first ones load libraries.
        self._done = 0

    def work(self, points: Sequence[Values], waiting: Callable[[], None]) -> Iterator[list[tuple[int, Worked]]]:
        """Parcels of results with their places among `points`, as they end. `waiting` is called often."""
        start = 0
        while start < len(points) and not self._shared():
            waiting()
            end = start + self._parcel_size()
            yield self._noted(start, _work_out(*self._job, points[start:end]))
            start = end
        if start < len(points):
            yield from self._work_elsewhere(points, start, waiting)

    def _shared(self) -> bool:
        if self._executor or self._scheduler or not self._automatic:
            return bool(self._scheduler) or self._size > 1
        slow = self._cost > _WORTH_SENDING and self._cost * (self._expected - self._done) > _WORTH_STARTING
        return self._size > 1 and self._done > 1 and slow and self._cost < math.inf

    def _parcel_size(self) -> int:
        return max(int(_PARCEL / max(self._cost, 1e-5)), 1)

    def _noted(self, start: int, parcel: tuple[list[Worked], float]) -> list[tuple[int, Worked]]:
        results, seconds = parcel
        self._done += len(results)
        if not any(each.failure for each in results):
            self._cost = min(self._cost, seconds / len(results))
        return list(enumerate(results, start))

    def _work_elsewhere(
        self, points: Sequence[Values], start: int, waiting: Callable[[], None]
    ) -> Iterator[list[tuple[int, Worked]]]:
        self._executor = self._executor or (self._cluster(self._scheduler) if self._scheduler else self._pool())
        size = min(self._parcel_size(), math.ceil((len(points) - start) / self._size))
        try:
            with self._blaming_the_cluster():
                places = {
                    self._executor.submit(_work_out, *self._job, points[first : first + size]): first
                    for first in range(start, len(points), size)
                }
            while places:
                waiting()
                for done in wait(places, timeout=0.1, return_when=FIRST_COMPLETED).done:
                    with self._blaming_the_cluster():
                        parcel = done.result()
                    yield self._noted(places.pop(done), parcel)
        except BrokenExecutor:
            raise Interrupted("A process of the study was ended from outside. Run it again to resume.") from None

    @contextmanager
    def _blaming_the_cluster(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if not self._client:
                raise
            cause = f"failed, with {type(error).__name__}: {error}. Its workers need the same hullcad"
            if isinstance(error, CancelledError) or self._client.status != "running":
                cause = "no longer answers"
            raise Interrupted(f"The cluster at {self._scheduler} {cause}. Run the study again to resume.") from None

    def _pool(self) -> Executor:
        context = multiprocessing.get_context("spawn")
        lifeline, held = context.Pipe(duplex=False)
        pool = ProcessPoolExecutor(self._size, context, initializer=_start_worker, initargs=(lifeline,))
        self.callback(lifeline.close)
        self.callback(pool.shutdown)
        self.callback(held.close)
        return pool

    def _cluster(self, address: str) -> Executor:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("A cluster needs Dask: install hullcad's extra 'cluster', or 'distributed'.") from None
        log = logging.getLogger("distributed.client")  # It prints a page of tracebacks for a lost scheduler.
        self.callback(log.setLevel, log.level)
        log.setLevel(logging.CRITICAL)
        try:
            client: Any = Client(address, timeout=_PATIENCE, set_as_default=False)  # type: ignore[no-untyped-call]
            self._client = self.enter_context(client)
            client.wait_for_workers(1, timeout=_PATIENCE)
        except (OSError, ValueError, RuntimeError) as error:
            raise Interrupted(f"No Dask cluster with workers answers at {address}: {error}") from None
        self._size = sum(client.nthreads().values())
        executor: Executor = client.get_executor(pure=False)
        self.callback(executor.shutdown, wait=False)
        return executor


def _start_worker(lifeline: "Connection[None, None]") -> None:
    keep_freed_memory()
    _live_while(lifeline)


def _live_while(lifeline: "Connection[None, None]") -> None:
    """A worker ends when the run closes its end of the pipe, as it also does by being killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def one_thread() -> ExitStack:
    """Sums that are split among threads round differently, and a run must not depend on the machine's cores."""
    stack = ExitStack()
    stack.enter_context(_libraries().limit(limits=1))
    return stack


def _work_out(model: Model, wanted: Sequence[str], points: Sequence[Values]) -> tuple[list[Worked], float]:
    began = time.thread_time()
    with one_thread():
        results = [work_out(model, wanted, point) for point in points]
    return results, time.thread_time() - began
