import pytest

from hullcad.core.units import FOOT
from hullcad.studies.concept import power, weights
from hullcad.studies.concept.dimensions import Dimensions
from hullcad.studies.concept.freeboard import least_freeboard, tabular_freeboard
from hullcad.studies.concept.requirements import SHIP_TYPES
from hullcad.studies.concept.units import KILOWATTS_IN_A_HORSEPOWER
from tests.studies import published

both_cases = pytest.mark.parametrize("case", [1, 2])


def ours(case, **changes):
    figures = published.outcome(case, **changes).figures
    return {**figures, "power": figures["power"] / KILOWATTS_IN_A_HORSEPOWER}


def theirs(case, name):
    return published.FIGURES[name][case - 1]


@both_cases
@pytest.mark.parametrize(
    ("name", "tolerance"),
    [
        ("displacement", {"rel": 0.0012}),
        ("lwl", {"abs": 0.0051}),
        ("power", {"rel": 0.0025}),
        ("steel", {"rel": 0.002}),
        ("outfit", {"rel": 0.002}),
        ("fuel", {"rel": 0.002}),
        ("cargo", {"rel": 0.004}),
        ("kb", {"abs": 0.01}),
        ("bmt", {"abs": 0.01}),
        ("waterplane_area", {"rel": 0.001}),
        ("lcb_percent", {"abs": 0.01}),
    ],
)
def test_the_published_dimensions_give_the_published_figures(case, name, tolerance):
    assert ours(case)[name] == pytest.approx(theirs(case, name), **tolerance)


@pytest.mark.parametrize(("case", "lower_kg"), [(1, 0.15), (2, 0.21)])
def test_the_known_differences_from_the_thesis(case, lower_kg):
    assert theirs(case, "machinery") / ours(case)["machinery"] == pytest.approx(1.115, abs=0.002)
    assert theirs(case, "kg") - ours(case)["kg"] == pytest.approx(lower_kg, abs=0.005)
    with_margin = weights.machinery(Dimensions(**published.dimensions(case)), 1.15 * theirs(case, "power"), "diesel")
    assert with_margin.mass == pytest.approx(theirs(case, "machinery"), rel=0.0003)


@pytest.mark.parametrize(("case", "lower"), [(1, 0.19), (2, 0.16)])
def test_silverleaf_and_dawson_give_less_power_and_add_their_range(case, lower):
    changes = {"power_method": "silverleaf-dawson"}
    assert 1 - ours(case, **changes)["power"] / theirs(case, "power") == pytest.approx(lower, abs=0.005)
    assert [limit.name for limit in published.outcome(case, **changes).broken] == ["max_lpp_over_draft"]


def test_silverleaf_and_dawson_have_no_jump_between_their_branches():
    def at(lpp, cb):
        return power.silverleaf_dawson(Dimensions(lpp, 42, 17, 24, cb, 0.82, 0.88), 15)

    assert at(300, 0.8 - 1e-9) == pytest.approx(at(300, 0.8))
    assert at(1000 * FOOT - 1e-6, 0.75) == pytest.approx(at(1000 * FOOT + 1e-6, 0.75))


@both_cases
def test_the_published_ships_are_within_every_limit(case):
    assert published.outcome(case).broken == ()


def test_natural_periods():
    figures = ours(2)
    periods = [figures[f"{motion}_period"] for motion in ("heave", "pitch", "roll", "encounter")]
    assert periods == pytest.approx([9.74, 7.44, 15.30, 4.94], abs=0.01)


def test_type_and_engine_change_what_they_should():
    bulker = ours(2)
    others = {ship_type: ours(2, ship_type=ship_type) for ship_type in SHIP_TYPES}
    assert others["container"]["steel"] / bulker["steel"] == pytest.approx(365 / 305)
    lower = {name for name, other in others.items() if other["least_freeboard"] < bulker["least_freeboard"]}
    assert lower == {"tanker", "chemical-tanker"}
    assert ours(2, engine="steam")["machinery"] == pytest.approx(8.8 * bulker["power"] ** 0.5)
    assert ours(2, service_margin=0)["power"] == pytest.approx(0.8 * bulker["power"])


def test_a_smaller_engine_never_burns_more():
    ship = Dimensions(**published.dimensions(2))
    masses = [weights.fuel(ship, horsepower, 100).mass for horsepower in range(100, 5000, 5)]
    assert masses == sorted(masses)


@pytest.mark.parametrize(
    ("feet", "type_a", "type_b"),
    [
        (100, 9.8, 9.8),
        (200, 22.9, 22.9),
        (300, 39.7, 43.3),
        (400, 58.8, 68.2),
        (500, 79.0, 93.1),
        (600, 95.5, 116.8),
        (700, 107.7, 137.1),
        (800, 117.0, 154.8),
        (900, 124.0, 170.4),
        (1000, 129.0, 184.4),
        (1100, 132.6, 197.3),
        (1190, 135.0, 208.1),
    ],
)
def test_the_freeboard_tables_agree_with_those_in_inches(feet, type_a, type_b):
    """The United States' edition of the convention's tables, 46 CFR 42.20-15."""
    found = [tabular_freeboard(feet * FOOT, liquid_cargo=liquid) for liquid in (True, False)]
    assert found == pytest.approx([type_a * 0.0254, type_b * 0.0254], abs=0.006)


@pytest.mark.parametrize(
    ("lpp", "depth", "cb", "liquid_cargo", "millimetres"),
    [
        (150, 10, 0.6, False, 2315),
        (150, 10, 0.816, False, 2315 * 1.1),
        (150, 12, 0.6, True, 1968 + 2 * 250),
        (60, 5, 0.6, False, 573 + 7.5 * 40 * 0.35 + 60 / 0.48),
    ],
)
def test_freeboard_corrections(lpp, depth, cb, liquid_cargo, millimetres):
    ship = Dimensions(lpp, lpp / 6, 0.85 * depth, depth, cb, 0.8, 0.85)
    assert 1000 * least_freeboard(ship, liquid_cargo=liquid_cargo) == pytest.approx(millimetres)
