import contextlib

import numpy as np
import pytest

from hullcad.core.errors import Conflict, InputError
from hullcad.design.design import Design
from hullcad.exchange.design_file import examples, load_design
from hullcad.geometry.patch import X, Y, Z
from tests.hollows import hollows
from tests.sweeps.running import EXACT, misses
from tests.sweeps.yacht_types import TYPES, of_type
from tests.sweeps.yachts import faults, realistic_yachts

EXAMPLES = [name for name in examples() if load_design(name).family == "yacht"]


def poles(solution):
    return solution.hull.strips[0].poles


def test_yd40_has_the_published_figures(yd40):
    found = yd40.hydrostatics
    assert (found.volume, found.waterplane_area) == pytest.approx((7.632, 22.61), rel=2e-5)
    assert (found.lcb, found.lcf) == pytest.approx((4.660, 4.346), abs=1e-4)
    assert found.wetted_area == pytest.approx(25.22, rel=0.02)


@pytest.mark.parametrize("name", [*EXAMPLES, None])
def test_the_examples_and_a_new_design_are_exact_and_convex(name):
    solution = (load_design(name) if name else Design.new()).solve()
    assert max(misses(solution).values()) < EXACT
    assert hollows(solution.hull) == []
    assert solution.warnings == ()


@pytest.mark.parametrize("design", list(realistic_yachts(16, seed=1)))
def test_a_sample_of_the_sweep(design):
    assert faults(design.solve()) == []


@pytest.mark.parametrize(
    "changes",
    [
        {"bow_overhang": 0.4, "transom_rake": 30},
        {"stern_overhang": 0.3, "transom_rake": -40},
        {"stem_rake": 0},
        {"stem_rake": 40},
        {"stem_rake": 20, "bow_overhang": 1.2},
        {"loa": None, "bow_overhang": 0.2, "stern_overhang": 0, "transom_immersion": 0.06, "transom_rake": -20},
        {"loa": 10.02},
        {"transom_beam": 3.71},
        {"freeboard_bow": 1.9, "freeboard_stern": 1.4},
        {"freeboard_bow": 1.2, "freeboard_stern": 1.0},
        {"flare_bow": 22, "flare_middle": 6, "flare_stern": 9},
        {"deadrise_middle": 0},
        {"flare_stern": -2},
        {"deadrise_bow": 18, "deadrise_middle": 6, "deadrise_stern": 5, "cm": 0.72, "cwp": None, "lcf_percent": None},
        {"entrance_angle": 22},
        {"beam_percent": -8, "draft_percent": -3},
        {"bwl_percent": -11},
    ],
    ids=str,
)
def test_shape_parameters_are_met_beside_the_targets(yd40, changes):
    assert faults(yd40.design.changed(changes).solve()) == []


@pytest.mark.parametrize("name", ["fairing_e1", "fairing_e2", "fairing_e3", "fairing_sections", "forefoot_length"])
def test_what_cannot_be_measured_still_moves_the_shape_and_not_the_targets(yd40, name):
    solution = yd40.design.changed({name: 0.4 if name == "forefoot_length" else 8}).solve()
    assert np.abs(poles(solution) - poles(yd40)).max() > 1e-3
    assert faults(solution) == []


def test_a_deeper_forefoot_is_deeper(yd40):
    def depth_near_bow(solution):
        keel = solution.hull.edges["keel"]
        return 0.57 - keel(keel.parameter_at(X, 8.8))[Z]

    assert depth_near_bow(yd40.design.changed({"forefoot_depth": 0.2}).solve()) > depth_near_bow(yd40) + 0.03


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_stem_leaves_the_keel_smoothly_and_the_transom_is_plane(name):
    edges = load_design(name).solve().hull.edges
    (x0, _, z0), (x1, _, z1) = edges["keel"](1, 1), edges["stem"](0, 1)
    assert np.arctan2(z0, x0) == pytest.approx(np.arctan2(z1, x1), abs=2e-3)
    outline = edges["stern"].poles[:, [X, Z]]
    assert np.linalg.svd(outline - outline[0])[1][1] < 1e-12


@pytest.mark.parametrize("changes", [{}, {"transom_immersion": 0, "loa": 12}], ids=str)
def test_a_plumb_bow_has_a_round_forefoot(changes):
    stem = load_design("cruiser-racer").changed(changes).solve().hull.edges["stem"].projected(X, Z)
    assert 1 / np.abs(stem.curvature(np.linspace(0, 1, 400))).max() > 0.05


@pytest.mark.parametrize("name", TYPES)
def test_the_fixed_names_alone_give_a_good_boat_of_any_type(name):
    solution = of_type(name, cwp=None, lcf_percent=None).solve()
    assert faults(solution) == []
    assert solution.warnings == ()


@pytest.mark.parametrize("name", ["12 metre", "J class", "Dragon"])
def test_long_ended_boats_can_keep_the_waterplane_of_the_yd40(name):
    assert faults(of_type(name).solve()) == []


@pytest.mark.parametrize("name", ["yd40", "classic", "cruiser-racer"])
def test_setting_a_parameter_to_the_value_shown_leaves_the_hull_alone(name):
    before = load_design(name).solve()
    design, moves = before.design, {}
    for number in design.declarations.numbers.values():
        if number.can_be_automatic and number.name not in design.parameters and "fairing" not in number.name:
            after = design.changed({number.name: number.unit.number(before.achieved[number.name])}).solve()
            moves[number.name] = np.abs(poles(after) - poles(before)).max() / design.length
    assert len(moves) > 15
    assert max(moves.values()) < 6e-4, moves


@pytest.mark.parametrize(
    ("changes", "name", "step"),
    [
        ({}, "transom_immersion", 1e-4),
        ({"loa": 4.32}, "transom_immersion", 1e-4),
        ({"bow_overhang": 0.04}, "transom_immersion", 1e-4),
        ({"loa": 4.13, "transom_immersion": None}, "transom_rake", 0.05),
        ({"loa": 4.13, "transom_immersion": None}, "transom_rake", -0.05),
    ],
    ids=str,
)
def test_a_transom_that_stands_on_the_waterline_leaves_zero_without_a_jump(changes, name, step):
    design = load_design("dinghy").changed(changes)
    at_zero, beyond = (poles(design.changed({name: value}).solve()) for value in (0, step))
    assert np.abs(beyond - at_zero).max() < 1e-3 * design.length


def test_the_automatic_waterplane_follows_the_prismatic_coefficient():
    fine, full = (Design.new().changed({"cp": cp}).solve().achieved["cwp"] for cp in (0.52, 0.6))
    assert full - fine > 0.05


@pytest.mark.parametrize("name", ["classic", "cruiser-racer"])
@pytest.mark.parametrize("place", ["bow", "middle", "stern"])
def test_a_flat_bottom_is_met_exactly(name, place):
    assert faults(load_design(name).changed({f"deadrise_{place}": 0}).solve()) == []


def test_left_alone_the_bottom_sharpens_towards_the_bow(yd40):
    assert yd40.achieved["deadrise_bow"] > yd40.achieved["deadrise_middle"] + 4


def test_the_hull_depends_on_the_parameters_alone(yd40):
    there = yd40.design.changed({"cp": 0.6, "flare_bow": 20})
    there.solve()
    back = there.changed({"cp": 0.56, "flare_bow": None})
    assert np.array_equal(poles(back.solve()), poles(yd40))


@pytest.mark.parametrize(
    ("name", "first", "last"), [("cp", 0.52, 0.6), ("lcb_percent", -7, -1), ("cm", 0.66, 0.79), ("loa", 10.02, 10.4)]
)
def test_the_shape_follows_a_slider_without_a_jump(yd40, name, first, last):
    """The largest step is searched more and more finely: a jump would stay as large, a slope shrinks with the step."""
    largest = []
    for count in (13, 5, 5, 5):
        values = np.linspace(first, last, count)
        nets = [poles(yd40.design.changed({name: value}).solve()) for value in values]
        steps = np.abs(np.diff(nets, axis=0)).max((1, 2, 3))
        first, last = values[steps.argmax() : steps.argmax() + 2]
        largest.append(steps.max())
    assert largest[-1] < largest[0] / 30


@pytest.mark.parametrize("length", [0.3, 300])
def test_scaling_keeps_the_shape(length):
    design = load_design("classic")
    scaled = design.scaled(length).solve()
    assert poles(scaled) * design.length / length == pytest.approx(poles(design.solve()), abs=1e-5)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"entrance_angle": 18}, "hollow at the bow"),
        ({"lcb_percent": 2}, "strain the hull"),
        ({"cp": 0.5}, "keel line"),
        ({"cp": 0.68, "cwp": None}, "keel line"),
    ],
)
def test_a_hull_that_is_met_at_a_price_says_so(yd40, changes, warning):
    assert any(warning in text for text in yd40.design.changed(changes).solve().warnings)


@pytest.mark.parametrize("seed", range(4))
def test_any_values_give_an_exact_unfolded_hull_or_a_message(seed):
    random, solved = np.random.default_rng(seed), 0
    for _ in range(25):
        design, changes = load_design(str(random.choice(EXAMPLES))), {}
        for number in random.choice(list(design.declarations.numbers.values()), random.integers(1, 4)):
            low, high = number.slider_range(design.length) if random.random() < 0.8 else number.limits
            changes[number.name] = random.choice([low, high, *random.uniform(low, high, 4)])
        with contextlib.suppress(InputError):
            solution = design.changed(changes).solve()
            [side] = solution.hull.strips
            inside = np.linspace(0.02, 0.98, 40)
            assert max(misses(solution).values()) < 1e-4, changes
            assert side.grid(inside, inside)[..., Y].min() > 0, changes
            assert side.normals(inside, inside)[..., Y].min() > -1e-3, changes
            solved += 1
    assert solved >= 5


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({"lwl": 13}, {"lwl", "loa"}),
        ({"bwl": 4}, {"bwl", "beam"}),
        ({"transom_beam": 4}, {"transom_beam", "beam"}),
        ({"bow_overhang": 1, "stern_overhang": 2}, {"bow_overhang", "stern_overhang", "loa"}),
        ({"cp": 0.8}, {"cp", "cwp"}),
        ({"beam": 3.17}, {"beam", "bwl"}),
        ({"transom_immersion": 0.001}, {"transom_immersion"}),
        ({"deadrise_middle": 25}, {"deadrise_middle", "cm"}),
    ],
)
def test_contradictions_are_named(yd40, changes, names):
    with pytest.raises(Conflict) as caught:
        yd40.design.changed(changes).solve()
    assert names <= set(caught.value.names)
    assert all(name in str(caught.value) for name in names)


@pytest.mark.parametrize("name", ["deadrise_bow", "deadrise_middle", "deadrise_stern"])
def test_the_far_end_of_a_deadrise_slider_gives_a_hull(name):
    design = load_design("yd40")
    most = design.declarations[name].usual[1]
    assert design.changed({name: most}).solve().achieved[name] == pytest.approx(most, abs=0.05)
