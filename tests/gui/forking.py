"""Processes that start at once, for the tests in which a job's start is beside the point.

A spawned process spends a second or two on imports. These are forked from a server that has done that once. Like
spawned ones, they get nothing from the test but their pickled arguments, its folder and its environment.
"""

import os
from multiprocessing import forkserver, util
from multiprocessing.context import ForkServerContext, ForkServerProcess

import pytest

from tests.checkers import ROOT

_LOADED = ["hullcad.model.studies.job", "hullcad.model.writers", "hullcad.exchange.paper.pdf", "OCP", __name__]


class _Process(ForkServerProcess):
    def start(self):
        self.environment = dict(os.environ)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("PYTHONPATH", str(ROOT))
            forkserver.set_forkserver_preload(_LOADED)
            forkserver.ensure_running()
        super().start()

    def run(self):
        os.environ.clear()
        os.environ.update(self.environment)
        super().run()


class QuickStarts(ForkServerContext):
    Process = _Process

    def __init__(self):
        util.get_temp_dir()  # The server's, before a test moves the temporary files to where it counts them.
