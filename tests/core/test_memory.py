import gc
import os
import platform
import subprocess
import sys

import pytest

from hullcad.core.memory import loading


def test_the_collector_rests_while_loading_and_resumes_after_a_failure():
    def load():
        with loading():
            raise ImportError(f"collecting: {gc.isenabled()}")

    with pytest.raises(ImportError, match="collecting: False"):
        load()
    assert gc.isenabled()


_FAULTS = """
import resource, sys
from hullcad.core.memory import keep_freed_memory
if sys.argv[1] == "keeping":
    keep_freed_memory()
before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
for _ in range(50):
    len([bytearray(500_000) for _ in range(10)])
print(resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before)
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Other allocators have other habits.")
def test_kept_memory_is_used_again_without_page_faults():
    # Once a Dask cluster has started, the environment fixes glibc's thresholds.
    untuned = {name: value for name, value in os.environ.items() if not name.startswith("MALLOC_")}
    plain, keeping = (
        int(subprocess.check_output([sys.executable, "-c", _FAULTS, way], env=untuned)) for way in ("plain", "keeping")
    )
    assert keeping < plain / 10


_HOARDING = """
import threading, psutil
from hullcad.core.memory import release_free_memory, share_one_heap

def megabytes():
    return psutil.Process().memory_info().rss >> 20

def work():
    with turn:
        blocks = [b"x" * 50_000 for _ in range(800)]
        kept.append(blocks[-1])
        del blocks
    all_done.wait()

share_one_heap()
kept, turn, all_done, before = [], threading.Lock(), threading.Barrier(5), megabytes()
for _ in range(4):
    threading.Thread(target=work).start()
all_done.wait()
after = megabytes()
release_free_memory()
print(after - before, megabytes() - before)
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Other C libraries are left as they are.")
def test_threads_reuse_what_others_have_freed_and_it_can_be_given_back():
    """Four threads in turn take 40 MB each, and keep next to none of it."""
    held, left = map(int, subprocess.check_output([sys.executable, "-c", _HOARDING]).split())
    assert left < 10 < held < 60
