from dataclasses import replace

import numpy as np
import pytest

from hullcad.core.errors import InputError
from hullcad.core.units import show_imperial
from hullcad.design.underlay import SIGNATURES, Underlay
from hullcad.exchange.design_file import examples, load_design
from hullcad.model.document import Document
from hullcad.model.studies import editing, listings
from hullcad.model.studies.adopting import adopt
from hullcad.model.studies.bench import Bench
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import Sheet, labels_of
from hullcad.model.studies.surface import even_axis, fitted
from hullcad.studies.carrier.model import CarCarrier
from hullcad.studies.checking import check
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.history import History
from hullcad.studies.models import MODELS
from hullcad.studies.study import Constraint, Objective, Study
from hullcad.studies.study_file import load_study
from hullcad.studies.variables import Variable
from hullcad.studies.workers import Interrupted

CARRIER = CarCarrier()
STUDIES = [editing.on_design(load_design(examples()[name])) for name in ("dinghy", "bulk-carrier", "patrol-boat")]


@pytest.mark.parametrize(
    "study", STUDIES + [Study(kind, model()) for kind, model in MODELS.items()], ids=lambda s: s.name
)
def test_any_input_that_is_ticked_gets_a_range_that_can_run(study):
    ticked = editing.with_variables(study, [each.name for each in study.model.inputs], {})
    check(ticked.changed({"search.method": "none"}))


def test_an_automatic_kg_and_speed_get_ranges_around_the_parents():
    study = editing.on_design(load_design("yd40"))
    kg, speed = editing.with_variables(study, ["loading.kg", "powering.speed"], editing.parent_figures(study)).variables
    assert (kg.low, kg.high) == pytest.approx((0.85 * 0.57, 1.15 * 0.57), abs=0.01)  # G is on the waterline.
    assert 5.5 < speed.low < 6.75 < speed.high < 8


@pytest.mark.parametrize("length", [0.3, 400])
def test_every_input_has_a_span_for_its_slider(length):
    spans = [each.slider_range(length) for study in STUDIES for each in study.model.inputs.numbers.values()]
    assert all(low < high for low, high in spans)


def test_a_run_that_its_cluster_failed_is_resumed_in_its_place():
    bench = Bench(study := Study("One", CARRIER, (Variable("pitch_ratio", 0.5, 1),), (Objective("risk"),)))
    bench.runs.append(failed := Run(study, bench.launch, 1))
    failed.ending = Interrupted("The cluster no longer answers.")
    assert bench.resumes
    bench.compare(failed, ["nsga2"])
    assert [(run.number, run.ending) for run in bench.runs] == [(1, None)]


def test_labels_and_headings_read_well():
    assert labels_of(Study("Carrier", CARRIER))["km"] == "KM"
    assert {"Keel", "Keel: Ballast"} <= STUDIES[0].model.inputs.groups.keys()


def test_an_adoption_keeps_the_variants_and_pictures_and_is_undone_whole():
    yacht, picture = load_design("yd40"), Underlay("body", SIGNATURES[0], ((0, 0), (9, 0)), ((0, 0), (1, 0)))
    document = Document(before := replace(yacht, variants=(yacht.renamed("Earlier"),), underlays=(picture,)))
    adopt(document, editing.on_design(before), Evaluation(7, 1, "sample", {"cp": 0.57}, {}))
    assert document.design == before.changed({"cp": 0.57})
    document.undo()
    assert document.design == before


def test_a_new_objective_starts_with_its_usual_aim():
    names = ["resistance", "righting_moment", "gz_30", "wetted_area"]
    assert [each.aim for each in editing.with_objectives(STUDIES[0], names).objectives] == ["min", "max", "max", "min"]


def test_a_catalogue_of_counts_becomes_a_range_of_whole_numbers():
    blades, declared = Variable("blades", catalogue=(3.0, 5.0)), CARRIER.inputs["blades"]
    assert editing.with_catalogue(blades, declared, "") == Variable("blades", 3, 5, integer=True)
    assert editing.with_end(blades, declared, "high", "6") == Variable("blades", 3, 6, integer=True)


@pytest.mark.parametrize("text", ["0,6; 0.8; 1", "0,6 0,8 1", "0.6, 0.8, 1,", " 0.6;0.8;1;0.6 "])
def test_a_catalogue_is_read_as_people_type_it(text):
    assert editing.typed_list(CARRIER.inputs["pitch_ratio"], text) == (0.6, 0.8, 1)


def test_ranges_and_lists_are_typed_in_the_units_that_are_shown():
    show_imperial(True)
    try:
        variable = editing.with_end(Variable("beam", 20, 25), CARRIER.inputs["beam"], "high", "100")
        (row,) = listings.with_pasted(CARRIER.listings["route"], range(4), "Vigo\t800\t500")
        assert listings.value_text(CARRIER.inputs["beam"], variable.high) == "100"
    finally:
        show_imperial(False)
    assert (variable.high, row.values["max_length"]) == pytest.approx((30.48, 152.4))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no rows"),
        ("Vigo\t3,515", "two ways"),
        ("A\t1\nB\tfar", "Row 2: distance"),
        ("A" + "\t20" * 7, "more cells"),
    ],
)
def test_a_bad_paste_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        listings.with_pasted(CARRIER.listings["route"], (), text)


@pytest.fixture
def bowl():
    """A known quadratic over a range and a catalogue, with one design that could not be built."""
    variables = Variable("pitch_ratio", 0.5, 1.3), Variable("blades", catalogue=(3.0, 5.0, 7.0))
    study = Study("Bowl", CARRIER, variables, (Objective("risk"),), (Constraint("pitch_ratio", high=1.2),))
    points = [
        {"pitch_ratio": pitch, "blades": blades} for pitch in np.linspace(0.5, 1.3, 9) for blades in (3.0, 5.0, 7.0)
    ]
    designs = [
        Evaluation(number, 1, "sample", point, {"risk": (point["pitch_ratio"] - 0.7) ** 2 + (point["blades"] - 5) ** 2})
        for number, point in enumerate(points, 1)
    ]
    history = History(study)
    history.add([replace(designs[0], number=0), replace(designs[0], figures={}, failure="No."), *designs[1:]])
    return Sheet(history, labels_of(study))


def test_the_sheet_counts_designs_by_their_numbers(bowl):
    assert bowl.designs[bowl.compromise].point == pytest.approx({"pitch_ratio": 0.7, "blades": 5})
    assert [bowl.standing(each) for each in (1, 2, 8, 27)] == ["not built", "feasible", "on the front", "infeasible"]
    assert bowl.missed(27) == ["pitch_ratio"]


def test_a_slice_of_the_surface_has_its_least_where_the_bowl_has(bowl):
    fit, variables = fitted(bowl, None, "quadratic", "risk"), bowl.study.variables
    values = fit.sliced(variables, {}, 0, 1)
    shares = (np.array(np.unravel_index(values.argmin(), values.shape)) + 0.5) / values.shape
    ends = [even_axis(bowl, each)[1] for each in variables]
    assert [low + share * (high - low) for share, (low, high) in zip(shares, ends, strict=True)] == pytest.approx(
        [0.7, 1], abs=0.02
    )
    assert fit.accuracy.worst_error < 1e-9
    assert not set(fit.used) & set(fit.held_out)


def test_the_parent_shows_the_scantlings_that_it_was_sized_to():
    study = load_study("patrol-boat-structure")
    parent = editing.parent_figures(study)
    typed = study.model.changed({each.name: parent[each.name] for each in study.variables})
    assert typed.evaluate(["mass"]).figures["mass"] == pytest.approx(parent["mass"])
