import gc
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
    plain, keeping = (
        int(subprocess.check_output([sys.executable, "-c", _FAULTS, way])) for way in ("plain", "keeping")
    )
    assert keeping < plain / 10
