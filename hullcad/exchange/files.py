"""The one place where users' files are read and written."""

import codecs
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from hullcad.core.errors import Cancelled, InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY_BYTE = re.compile("[\udc80-\udcff]")  # as Python's "surrogateescape" keeps one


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
    """Text as editors save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending."""
    data = read_bytes(path, most_bytes)
    with suppress(UnicodeDecodeError):
        encoding = _encoding(data)
        text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
        if "\0" not in text:
            return _with_legacy_bytes_read(text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), path)
    raise InputError(f"{path} is not a text file.")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _with_legacy_bytes_read(text: str, path: Path) -> str:
    """Take bytes that are not UTF-8 as Windows-1252, as long as that makes Western words of them outside comments."""

    def read(found: re.Match[str]) -> str:
        word = _LEGACY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), found[0])
        accented = sum(not letter.isascii() for letter in word)
        if word != found[0] and ("\ufffd" in word or accented >= max(3, len(word) / 2)):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f"{path}: line {line} is in an unknown code page. Save the file again as UTF-8.")
        return word

    if not _LEGACY_BYTE.search(text):
        return text
    text = re.sub(r"(?m)^[ \t]*#.*", lambda comment: _LEGACY_BYTE.sub("?", comment[0]), text)
    return re.sub(r"[^\s\"']+", read, text)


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
