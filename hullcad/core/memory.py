"""Keeps the garbage collector out of the way of start-up, and the allocator out of the way of a solve."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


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
