import atexit
import gc
import os
from contextlib import ExitStack

# Small matrices solve faster on one thread, as the program itself runs them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Every core has a test of its own, and OpenMP's threads would spin while they wait for one.
os.environ.setdefault("OMP_NUM_THREADS", "1")

import pytest

from hullcad.core.memory import keep_freed_memory
from hullcad.exchange.design_file import load_design
from tests.screens import virtual_screen


def pytest_configure(config):
    """Windows on one screen take the focus from each other, so each process of a parallel run gets its own."""
    keep_freed_memory()
    gc.set_threshold(20_000)
    if hasattr(config, "workerinput") and os.environ.get("DISPLAY"):
        screen = ExitStack()
        os.environ["DISPLAY"] = screen.enter_context(virtual_screen("1920x1080"))
        atexit.register(screen.close)


@pytest.fixture(scope="module", autouse=True)
def _survivors_frozen():
    """The garbage collector need not go again and again through all that earlier tests have imported or cached."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def yd40():
    """The solved YD-40."""
    return load_design("yd40").solve()


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, request):
    """A study that one test leaves unfinished must not be resumed by another, nor by the user."""
    if "stud" in request.node.nodeid:
        monkeypatch.setenv("XDG_CACHE_HOME", str(request.getfixturevalue("tmp_path_factory").mktemp("cache")))
