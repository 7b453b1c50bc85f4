"""Keeps the garbage collector out of the way of start-up, and the allocator from slowing a solve or hoarding."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_C = ctypes.CDLL(None) if sys.platform == "linux" else None
_GLIBC = _C if hasattr(_C, "gnu_get_libc_version") else None
_M_ARENA_MAX = -8


@contextmanager
def loading(*, for_good: bool = False) -> Iterator[None]:
    """No collections meanwhile: large imports set off many, and make next to no garbage.

    With `for_good`, later collections pass over all that exists by the end, so it is never freed if it is in a cycle.
    """
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
        if for_good:
            gc.freeze()
    finally:
        if collecting:
            gc.enable()


def keep_freed_memory() -> None:
    """Have the allocator keep a solve's arrays for the next, which would otherwise pay for 2,000 page faults.

    glibc keeps up to twice the largest block that it has seen freed (mallopt(3)). Elsewhere this does nothing.
    """
    bytes(8 * 2**20)


def share_one_heap() -> None:
    """Call it before threads start. glibc would give each a heap of its own, which stays as large as it ever was."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


def release_free_memory() -> None:
    """By itself, glibc gives back to the system only what lies beyond the last block in use."""
    if _GLIBC:
        _GLIBC.malloc_trim(ctypes.c_size_t(0))
