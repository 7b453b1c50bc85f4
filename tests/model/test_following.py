import queue
import threading
import time
from dataclasses import replace

import pytest

from hullcad.analysis.structure.sizing import Sizer
from hullcad.core.errors import Cancelled
from hullcad.core.progress import unwatched
from hullcad.design.loading import Loading, Weight
from hullcad.exchange.design_file import load_design
from hullcad.model import floating, resistance, sailing, seakeeping, structure
from hullcad.model.document import Document
from hullcad.model.follower import Follower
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


def test_a_slow_rough_answer_gives_way_when_the_drag_ends():
    document, posted, shown, working = Document(load_design("skiff")), queue.Queue(), [], threading.Event()

    def work(solution, inputs, rough, progress):
        for _ in range(1000 * rough):
            working.set()
            progress(0)
            time.sleep(0.01)
        return "rough" if rough else "final"

    live = LiveHull(document, posted.put, shown.append)
    follower = Follower(document, live, None, posted.put, shown.append, work, lambda own, ghost: shown.append(own))
    document.begin_gesture()
    follower.ask("anything")
    while not live.settled:
        posted.get(timeout=60)()
    assert working.wait(60)
    document.end_gesture()
    while not follower.settled:
        posted.get(timeout=60)()
    follower.close()
    live.close()
    assert shown == ["final"]
