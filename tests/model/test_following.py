import gc
import queue
import threading
import time
import weakref
from contextlib import closing
from dataclasses import replace

import pytest

from hullcad.analysis.structure.sizing import Sizer
from hullcad.core.errors import Cancelled, InputError
from hullcad.core.progress import unwatched
from hullcad.design.loading import Loading, Weight
from hullcad.exchange.design_file import load_design
from hullcad.model import floating, resistance, sailing, seakeeping, structure
from hullcad.model.document import Document
from hullcad.model.follower import Follower
from hullcad.model.ghost import Ghost
from hullcad.model.live import LiveHull


def test_every_panel_can_stop_the_sizing_of_a_weighed_structure_and_all_share_one(monkeypatch):
    skiff = load_design("skiff")
    weighed = skiff.structure.changed({"weighed": "yes"})
    design = replace(skiff, structure=weighed, loading=Loading((Weight("Crew", 150, 2, 0, 0.4),)))
    solution, layouts, of_layout = design.solve(), [], Sizer.of_layout
    monkeypatch.setattr(Sizer, "of_layout", lambda sizer, layout: layouts.append(layout) or of_layout(sizer, layout))
    panels = {
        floating.answer: floating.Asked(floating.POSITION, design),
        resistance.answer: design,
        seakeeping.answer: design,
        structure.answer: structure.Asked.of(design, solid=False),
    }

    def outdated(share):
        if layouts:
            raise Cancelled

    for work, asked in {**panels, sailing.outfit_answer: design}.items():
        with pytest.raises(Cancelled):
            work(solution, asked, True, outdated)
        assert len(layouts) == 1
        layouts.clear()
    for work, asked in panels.items():
        work(solution, asked, True, unwatched)
    assert len(layouts) == len(set(map(tuple, layouts))) > 1


class Bench:
    """A follower of the skiff and its ghost, with a plain queue in place of the window's event loop."""

    def __init__(self, work):
        self.document, self.posted, self.shown = Document(load_design("skiff")), queue.Queue(), None
        self.live = LiveHull(self.document, self.posted.put, pytest.fail)
        (ghost := Ghost(self.document, self.live)).set_lingering(True)
        self.follower = Follower(self.document, self.live, ghost, self.posted.put, pytest.fail, work, self.show)
        self.count = 0

    def show(self, own, ghost):
        self.shown, self.count = own, self.count + 1

    def settle(self, what=None):
        while not (what or self.follower).settled:
            self.posted.get(timeout=60)()

    def close(self):
        self.follower.close()
        self.live.close()


def test_a_slow_rough_answer_gives_way_when_the_drag_ends():
    working = threading.Event()

    def work(solution, inputs, rough, progress):
        for _ in range(1000 * rough):
            working.set()
            progress(0)
            time.sleep(0.01)
        return "rough" if rough else "final"

    with closing(Bench(work)) as bench:
        bench.document.begin_gesture()
        bench.follower.ask("anything")
        bench.settle(bench.live)
        assert working.wait(60)
        bench.document.end_gesture()
        bench.settle()
    assert (bench.shown, bench.count) == ("final", 1)


@pytest.mark.parametrize("of_one_page", [False, True])
def test_refusals_do_not_keep_the_hulls_before_them(of_one_page):
    solutions = weakref.WeakSet()

    def work(solution, inputs, rough, progress):
        solutions.add(solution)
        try:
            raise InputError("This hull has no chine.")
        except InputError as error:
            if of_one_page:
                return [error]
            raise

    with closing(Bench(work)) as bench:
        bench.follower.ask("anything")
        bench.settle()
        for step in range(6):
            bench.document.begin_gesture()
            bench.document.edit({"depth": 0.7 + step / 100})
            bench.document.end_gesture()
            bench.settle()
        gc.collect()
        assert (bench.count, "no chine" in repr(bench.shown)) == (7, True)
        assert len(solutions) <= 3
