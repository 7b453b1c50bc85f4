import math
from dataclasses import replace

import numpy as np
import pytest

from hullcad.core.errors import Conflict
from hullcad.studies.history import History, hypervolumes
from hullcad.studies.run import run_study
from hullcad.studies.settings import EVOLUTIONARY, LOCAL
from hullcad.studies.study import Constraint, Objective
from hullcad.studies.variables import Variable
from tests.studies.toy import toy_study

PAINT = Variable("paint", catalogue=("red", "green", "blue"))


def recorded(study, **options):
    history = History(study)
    return history, run_study(study, watch=history.add, **options)


@pytest.mark.parametrize("method", EVOLUTIONARY)
def test_evolution_finds_the_known_front(method):
    front = run_study(toy_study(method=method, population=24, generations=50)).front
    f1, f2 = np.array([[each["f1"], each["f2"]] for each in front]).T
    assert np.median(f2 - (1 - np.sqrt(f1))) < 0.05
    assert np.ptp(f1) > 0.7
    assert (np.diff(f1) > 0).all()
    assert (np.diff(f2) < 0).all()


@pytest.mark.parametrize("method", EVOLUTIONARY)
def test_the_seed_alone_decides_even_among_ties(method):
    """Designs that cannot be built all have the same breach, and pymoo breaks some ties without the seed."""
    study = toy_study(variables=[*"xy", PAINT], inputs={"wall": 0.2}, method=method, population=12, generations=6)
    first, again, other = (recorded(study, seed=seed)[0].evaluations for seed in (5, 5, 6))
    assert [each.point for each in first] == [each.point for each in again] != [each.point for each in other]


@pytest.mark.parametrize("method", LOCAL)
def test_a_local_search_finds_the_bottom_of_a_bowl(method):
    (best,) = run_study(toy_study("bowl", [*"xy", PAINT], method=method)).front
    assert (best["x"], best["y"], best["paint"]) == (
        pytest.approx(0.3, abs=1e-3),
        pytest.approx(0.6, abs=1e-3),
        "green",
    )


@pytest.mark.parametrize("method", LOCAL)
def test_a_local_search_ends_on_a_curved_constraint(method):
    goals = [Objective("load.a", "max"), Objective("load.b", "max")]
    (best,) = run_study(toy_study(goals, "xy", [Constraint("radius", high=1)], method=method)).front
    assert best["radius"] == pytest.approx(1, abs=1e-5)
    assert best["x"] == pytest.approx(math.sqrt(0.5), abs=0.03)


@pytest.mark.parametrize("method", LOCAL)
def test_the_history_of_a_local_search_ends_with_its_one_design(method):
    history, outcome = recorded(toy_study("bowl plane", "xy", method=method))
    assert len(history.front()) > 1
    history.conclude(outcome.front)
    assert [history.evaluations[row] for row in history.front()] == [outcome.compromise]


def test_a_lone_design_misses_a_limit_that_it_breaks_or_has_no_figure_for_but_not_one_that_it_touches():
    limits = [Constraint("plane", low=4), Constraint("root", high=1), Constraint("f1", high=0.25 - 1e-9)]
    outcome = run_study(toy_study("", "", limits, {"x": 0.25}))
    assert (outcome.feasible, *outcome.warnings) == (
        0,
        "The design misses root at most 1.00: it has no value.",
        "The design misses plane at least 4.00: it has -0.25.",
    )


def test_a_goal_of_an_earlier_priority_gives_up_nothing():
    goals = [Objective("radius", "target", target=0.5), Objective("plane", "max", weight=1000, priority=1)]
    (best,) = run_study(toy_study(goals, "xy", method="goals")).front
    assert (best["x"], best["y"]) == pytest.approx((0.5, 0), abs=1e-3)


def test_graded_constraints_lead_into_a_region_that_no_sample_hits():
    study = toy_study("+plane", "xy", [Constraint("bowl", high=3.0002)], population=12, generations=40)
    history, outcome = recorded(study)
    assert not history.feasible[history.generations == 1].any()
    assert outcome.front[0]["bowl"] <= 3.00021


def test_designs_that_cannot_be_built_are_infeasible_points():
    history, outcome = recorded(toy_study("+plane", "xy", inputs={"wall": 0.4}))
    assert outcome.front[0]["x"] == pytest.approx(0.4, abs=0.01)
    assert outcome.unbuilt == sum(each.failure == "It is beyond the wall." for each in history.evaluations) > 0
    assert outcome.warnings == ("The parent has no figures. It is beyond the wall.",)


def test_a_figure_that_does_not_exist_and_a_fault_lose_only_their_designs():
    assert run_study(toy_study("root", "x")).front[0]["x"] == pytest.approx(0.5, abs=0.01)
    outcome = run_study(toy_study("broken f1", "x", generations=5))
    assert outcome.front[0]["x"] >= 0.2
    assert "ZeroDivisionError" in outcome.warnings[0]


def test_with_no_feasible_design_the_constraint_that_is_missed_most_is_named():
    limits = [Constraint("load.a", high=0.5), Constraint("plane", low=4)]
    with pytest.raises(Conflict, match=r"plane at least 4.00: by (\d+) of \1 designs; the nearest has 2\.") as raised:
        run_study(toy_study("bowl", "xy", limits, generations=2))
    assert raised.value.names == ("plane",)


def test_with_nothing_built_the_cause_is_named_after_the_sample():
    with pytest.raises(Conflict, match=r"None of the 20 designs could be built\. It is beyond the wall"):
        run_study(toy_study(inputs={"wall": -1}))


def test_a_pattern_constrains_each_name_that_fits():
    (best,) = run_study(toy_study("+radius", "xy", [Constraint("load.*", high=0.25)], method="sqp")).front
    assert (best["x"], best["y"]) == pytest.approx((0.25, 0.25), abs=1e-5)


@pytest.mark.parametrize("method", ["nsga2", "evolution-strategy"])
def test_a_small_space_is_exhausted_with_each_design_evaluated_once(method):
    variables = [Variable("x", 0, 1, integer=True), PAINT]
    outcome = run_study(toy_study("bowl", variables, method=method, generations=5))
    assert (outcome.count, outcome.front[0].point) == (6, {"x": 0, "paint": "green"})


def test_a_models_own_seeding_joins_the_sample():
    front = run_study(replace(toy_study(method="none"), seeding="ends")).front
    assert [(each["f1"], each["f2"]) for each in (front[0], front[-1])] == [(0, 1), (1, 0)]


def test_factorial_seeding_searches_each_cell():
    study = replace(toy_study(method="none", cell_evaluations=200), cells={"x": (0.25, 1.0)})
    history, outcome = recorded(study)
    assert {each["x"] for each in history.evaluations if each.stage == "seeding"} == {0.25, 1.0}
    assert [each["f2"] for each in outcome.front if each.stage == "seeding"] == pytest.approx([0.5, 0], abs=0.15)


def test_a_quadratic_surface_is_exact_for_a_quadratic():
    outcome = run_study(toy_study("bowl", "xy", sampling="central-composite", surrogate="quadratic", method="sqp"))
    assert outcome.count == 9 + 5 + 1
    assert outcome.accuracy[0].rms_error < 1e-9
    assert outcome.front[0].point == pytest.approx({"x": 0.3, "y": 0.6}, abs=1e-3)


@pytest.mark.parametrize("surrogate", ["quadratic", "network", "gaussian-process"])
def test_what_a_surrogate_proposes_is_evaluated_again_and_its_error_is_on_unseen_designs(surrogate):
    study = toy_study("radius +plane", "xy", [Constraint("y", low=0.2)], surrogate=surrogate, samples=32, rounds=2)
    history, outcome = recorded(study)
    held = [each for each in history.evaluations if each.stage == "held out"]
    said = outcome.surrogate.predict(np.array([[each["x"], each["y"]] for each in held]))[:, 0]
    error = math.sqrt(np.mean((said - [each["radius"] for each in held]) ** 2))
    assert outcome.accuracy[0].rms_error == pytest.approx(error, rel=1e-4)
    assert 1e-6 < error < 0.05
    assert len(outcome.proposals) > 10
    for each in outcome.proposals:
        assert each["radius"] == math.hypot(each["x"], each["y"]) != each.predicted["radius"]
        assert each["y"] >= 0.2 - 1e-6
    assert any(each.predicted for each in outcome.front)


def test_a_surrogate_gets_its_full_sample_and_keeps_away_from_where_nothing_can_be_built():
    history, outcome = recorded(toy_study("+plane", "xy", inputs={"wall": 0.6}, surrogate="quadratic", samples=30))
    assert sum(each.stage == "sample" and not each.failure for each in history.evaluations) == 30
    assert outcome.proposals[0]["x"] < 0.75


def test_a_surrogate_with_nothing_left_to_hold_out_says_that_its_error_is_unknown():
    study = toy_study("bowl", [Variable("x", catalogue=(0.0, 0.3, 1.0))], surrogate="quadratic", generations=2)
    (warning,) = run_study(study).warnings
    assert "error is not known" in warning


def test_the_history_has_the_runs_front_and_how_it_came_about():
    history, outcome = recorded(toy_study(constraints=[Constraint("x", high=0.8)], generations=10))
    assert [each.number for each in history.evaluations] == list(range(1, outcome.count + 1))
    assert [history.evaluations[row].number for row in history.front()] == [each.number for each in outcome.front]
    assert history.generations[history.front(3)].max() == 3
    least = history.convergence()
    assert least[-1].tolist() == [outcome.front[0]["f1"], outcome.front[-1]["f2"]]
    assert not (np.diff(least, axis=0) > 0).any()
    assert history.main_effects("plane") == pytest.approx([3, -2, 0], abs=1e-9)


def test_the_hypervolume_rises_to_that_of_the_known_front():
    """Between the ends of the true front, a third of the unit square lies below it."""
    long, short = (recorded(replace(toy_study(generations=count), seeding="ends"))[0] for count in (60, 3))
    scale = np.ptp(np.vstack([long.figures[long.front(1)], long.figures[long.front()]]), axis=0)
    far, near = hypervolumes([long, short])
    assert scale == pytest.approx([1, 1])
    assert far.hypervolumes[-1] == pytest.approx(1 - 1 / 3 / 1.21, abs=0.01)
    assert (np.diff(far.hypervolumes) >= 0).all()
    assert (near.evaluations[-1], near.hypervolumes[-1] < far.hypervolumes[-1]) == (len(short.evaluations), True)


def test_a_surrogates_error_does_not_put_its_proposals_beyond_a_limit():
    study = toy_study("+f1 +plane", "xy", [Constraint("radius", high=0.8)], surrogate="network", samples=32)
    radii = [each["radius"] for each in run_study(study).proposals]
    assert 0.75 < min(radii) <= max(radii) <= 0.8
