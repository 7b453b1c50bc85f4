from dataclasses import replace

import pytest

from hullcad.design.afloat import afloat
from hullcad.exchange.design_file import load_design
from hullcad.studies.design_model import DesignModel
from hullcad.studies.run import run_study
from hullcad.studies.study import Objective, Study
from hullcad.studies.study_file import load_study
from tests.sweeps.speed_comfort import better_than_parent

QUICK = "yd40-speed-comfort"


def test_a_small_search_finds_a_faster_hull_that_is_no_less_comfortable():
    study = load_study(QUICK)
    small = study.search.changed({"samples": 24, "held_out": 2, "generations": 30, "proposals": 5, "rounds": 1})
    outcome = run_study(replace(study, search=small), processes=1)
    assert outcome.parent["boat_speed"] == pytest.approx(6.57, rel=0.1)
    assert (3 < outcome.parent["msi"] < 8, 1.3 < outcome.parent["sm"] < 2.5) == (True, True)
    assert better_than_parent(outcome.parent, outcome.proposals)


def test_hulls_of_any_length_meet_the_parents_sea_when_it_is_automatic():
    def sea(model):
        return model.base.seakeeping.waves(model.base.parameters["lpp"])

    study = Study("Comfort", DesignModel(load_design("trawler")), objectives=(Objective("msi"),))
    longer = {"lpp": 2 * study.model.base.length}
    assert sea(study.at(longer)) == sea(study.model) != sea(study.model.changed(longer))


def test_no_hull_gains_stiffness_by_a_lower_deck_or_more_lead():
    design = load_study(QUICK).model.changed({"freeboard": 1.17, "draft": 0.62}).design()
    body, loading = afloat(design.solve().hull, design, rough=True)
    assert loading.load(body).kg == pytest.approx(0.62)


@pytest.mark.parametrize(
    ("name", "sea"), [("panel", {}), ("bow", {"seakeeping.heading": 135, "seakeeping.speed": 6.5})]
)
def test_the_full_studies_differ_from_the_quick_one_only_as_the_manual_says(name, sea):
    quick, full = load_study(QUICK), load_study(f"{QUICK}-{name}")
    model = quick.model.changed({"seakeeping.method": "panel", "seakeeping.panels": 200, **sea})
    assert replace(quick, name=full.name, model=model, search=replace(quick.search, generations=3000)) == full
