"""The one place where users' files are read and written."""

import os
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from hullcad.core.errors import Cancelled, InputError
from hullcad.exchange.text import decoded


class _Draft(NamedTuple):
    path: Path
    target: Path
    scratch: Path


_WAITING: ContextVar[list[_Draft] | None] = ContextVar("waiting", default=None)


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if len(data) > most_bytes:
        raise InputError(f"{path} is larger than {most_bytes // 2**20} MB, the most for this kind of file.")
    return data


def read_text(path: Path, most_bytes: int) -> str:
    if "\0" in (text := decoded(read_bytes(path, most_bytes))):
        raise InputError(f"{path} is not a text file.")
    return text


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file to write, which takes the place of `path` only if the block ends well.

    Until then the old file stays whole. A link is followed, and an old file's permissions are kept.
    """
    with replacing_together([path]) as (scratch,):
        yield scratch


@contextmanager
def replacing_together(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """As `replacing`, for files that belong together: none takes its place until all are safely on the disk."""
    targets = [Path(os.path.realpath(path)) for path in paths]
    if len(set(targets)) < len(targets):
        raise InputError(f"{paths[-1]} is named for two different files.")
    drafts = [
        _Draft(path, target, target.parent / f".hullcad-{secrets.token_hex(6)}.tmp")
        for path, target in zip(paths, targets, strict=True)
    ]
    with all_or_none() as waiting:
        try:
            for draft in drafts:
                _begin(draft)
            with _writing(*paths):
                yield [draft.scratch for draft in drafts]
                for draft in drafts:
                    with draft.scratch.open("r+b") as written:
                        os.fsync(written.fileno())
                    if draft.target.exists():
                        shutil.copymode(draft.target, draft.scratch)
        except BaseException:
            _discard(drafts)
            raise
        waiting += drafts


@contextmanager
def all_or_none() -> Iterator[list[_Draft]]:
    """The files that are written within the block take their places together, if it ends well."""
    if (waiting := _WAITING.get()) is not None:
        yield waiting
        return
    token = _WAITING.set(waiting := [])
    try:
        yield waiting
        for draft in waiting:
            with _writing(draft.path):
                draft.scratch.replace(draft.target)
    finally:
        _WAITING.reset(token)
        _discard(waiting)


def _begin(draft: _Draft) -> None:
    path, target, scratch = draft
    with _writing(path):
        if target.exists() and not target.is_file():
            raise InputError(f"Cannot write {path}: it is not a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"Cannot write {path}: it is read-only.")
        scratch.touch(exist_ok=False)


def _discard(drafts: Sequence[_Draft]) -> None:
    for draft in drafts:
        with suppress(OSError):
            draft.scratch.unlink()


def check_writable(paths: Sequence[Path]) -> None:
    """To learn before long work, and not after it, that they cannot be written."""
    with suppress(Cancelled), replacing_together(paths):
        raise Cancelled


def span_text(paths: Sequence[Path]) -> str:
    """Names a few files, or the first of many."""
    rest = [path.name for path in paths[1:]] if len(paths) <= 3 else [f"{len(paths) - 1} more files"]
    return " and ".join([str(paths[0]), *rest])


@contextmanager
def _writing(*paths: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {' and '.join(map(str, paths))}: {error.strerror}.") from None


def write_bytes(path: Path, data: bytes) -> None:
    """All or nothing."""
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def write_text(path: Path, text: str) -> None:
    """As UTF-8, and all or nothing."""
    write_bytes(path, text.encode(errors="replace"))
