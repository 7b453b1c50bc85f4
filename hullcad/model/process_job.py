"""A long job that writes files, run in a process of its own because Open CASCADE holds the GIL."""

import multiprocessing
import shutil
import tempfile
import traceback
from collections.abc import Callable, Sequence
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Generic, TypeVar

from hullcad.core.errors import Cancelled, InputError
from hullcad.core.progress import Progress
from hullcad.exchange.files import check_writable, replacing_together

Result = TypeVar("Result")
Writer = Callable[[list[Path], Progress], Result]
"""Writes one file at each of the paths. It and its result must be fit to pickle."""


class Died(RuntimeError):
    """The process crashed, or the system ended it."""


class ProcessJob(Generic[Result]):
    """Starts at once. Call `poll` until it is true, then `finish`; or call `cancel`.

    The process writes into a folder of its own, and the files take their places only in `finish`. So it can be
    killed at any moment, and a job that fails or is cancelled leaves nothing behind.

    Attributes
    ----------
    share
        How much is done, from 0 to 1, or None until the job says.

    Raises
    ------
    InputError
        If one of the paths cannot be written.
    """

    def __init__(self, writer: Writer[Result], paths: Sequence[Path]) -> None:
        self.share: float | None = None
        self._ending: tuple[Result] | Exception | None = None
        self._paths = paths
        check_writable(paths)
        try:
            self._folder = tempfile.TemporaryDirectory(prefix="hullcad-")
            self._drafts = [Path(self._folder.name, str(number), path.name) for number, path in enumerate(paths)]
            for draft in self._drafts:
                draft.parent.mkdir()
        except OSError as error:
            raise InputError(f"Cannot write in the folder for temporary files: {error.strerror}.") from None
        context = multiprocessing.get_context("spawn")
        self._messages, sender = context.Pipe(duplex=False)
        self._process = context.Process(target=_work, args=(writer, self._drafts, sender), daemon=True)
        self._process.start()
        sender.close()

    def poll(self) -> bool:
        """Whether the work is over. It never waits."""
        while self._ending is None and self._messages.poll():
            try:
                message = self._messages.recv()
            except (EOFError, OSError):  # The latter if it ends in the middle of a message.
                message = Died("The process that writes the file ended without an answer.")
            if isinstance(message, float):
                self.share = message
            else:
                self._ending = message
        return self._ending is not None

    def finish(self) -> Result:
        """Put the files in place and return the writer's result, or raise what it raised."""
        try:
            if not isinstance(self._ending, tuple):
                raise self._ending or Cancelled
            with replacing_together(self._paths) as scratches:
                for draft, scratch in zip(self._drafts, scratches, strict=True):
                    shutil.copyfile(draft, scratch)
            return self._ending[0]
        finally:
            self.cancel()

    def cancel(self) -> None:
        self._process.kill()
        self._process.join()
        self._messages.close()
        self._folder.cleanup()


def _work(writer: Writer[object], drafts: list[Path], messages: "Connection[object, object]") -> None:
    try:
        messages.send((writer(drafts, lambda share: messages.send(float(share))),))
    except InputError as error:
        messages.send(error)
    except Exception:
        # A traceback does not pickle, and neither do the kernel's exceptions.
        messages.send(RuntimeError(traceback.format_exc()))
