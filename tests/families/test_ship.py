import contextlib
import math

import numpy as np
import pytest

from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.sections import section_areas
from hullcad.core.errors import Conflict, InputError
from hullcad.design.design import Design
from hullcad.design.remedies import explained
from hullcad.exchange.design_file import examples, load_design
from hullcad.exchange.export import export_hull
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES, cut
from tests.checkers import gauge
from tests.families import series60
from tests.sweeps.running import misses
from tests.sweeps.ships import faults, gauge_faults, realistic_ships

EXAMPLES = [name for name in examples() if load_design(name).family == "ship"]


@pytest.fixture(scope="module")
def bulker():
    return load_design("bulk-carrier").solve()


def waterline(hull, z):
    """x and y, from aft forward."""
    [[line]] = cut(hull, WATERLINES, [z])
    return line.points[::-1].T


def test_the_bulk_carrier_has_the_published_figures(bulker):
    found = bulker.hydrostatics
    assert (found.displacement / 1000, found.waterplane_area) == pytest.approx((80011.8, 7032.52), rel=1e-4)
    assert (found.lwl, 241.85 - found.lcb) == pytest.approx((246.57, 113.41), abs=0.1)
    assert (bulker.achieved["propeller_diameter"], bulker.achieved["rudder_chord"]) == pytest.approx(
        (7.93, 5), abs=0.01
    )
    assert 25 < bulker.achieved["parallel_body"] < 45


def test_the_gauge_finds_the_bulk_carrier_in_the_file(bulker, tmp_path):
    export_hull(bulker.hull, path := tmp_path / "hull.step", name="Bulk carrier")
    assert gauge_faults(gauge(path, 12.2, coarser=4), bulker.design) == []


@pytest.mark.parametrize("name", [*EXAMPLES, None])
def test_the_examples_and_a_new_design_are_without_fault(name):
    solution = (load_design(name) if name else Design.new("ship")).solve()
    assert faults(solution) == []
    assert solution.warnings == ()


@pytest.mark.parametrize("design", list(realistic_ships(10, seed=1)))
def test_a_sample_of_the_sweep(design):
    assert faults(design.solve()) == []


@pytest.mark.parametrize(
    ("cb", "cm", "cwp", "lcb"), [(0.87, 0.99, 0.93, -3), (0.84, 0.98, 0.9, -3), (0.86, 0.99, 0.895, 0)]
)
def test_a_very_full_stern_makes_do_with_a_smaller_propeller(bulker, cb, cm, cwp, lcb):
    solution = bulker.design.changed({"cb": cb, "cm": cm, "cwp": cwp, "lcb_percent": lcb}).solve()
    assert faults(solution) == []
    assert 0.38 * 12.2 <= solution.achieved["propeller_diameter"] < 0.6 * 12.2


@pytest.mark.skipif(not series60.OFFSETS.exists(), reason="The Series 60 offsets are not beside this checkout.")
def test_series_60s_numbers_give_its_offsets():
    assert series60.rms_difference() < 0.03


@pytest.mark.parametrize(
    "changes",
    [
        {"lcf_percent": 1.5, "parallel_waterline": 50},
        {"entrance_angle": 45, "run_angle": 28, "flare_bow": 30},
        {"transom_bwl": 6, "transom_beam": 22},
        {"transom_bwl": 0, "stern_overhang": 9, "bow_overhang": 0},
        {"kb": 6.38},
        {"kb_over_draft": 0.523, "draft": 11},
        {"flare_bow": 10, "transom_beam": 9},
        {"cvp_run": 0.84, "cvp_entrance": 0.9, "cwp": None},
        {"parallel_body": 33, "parallel_body_percent": 8},
        {"rise_of_floor": 1.5, "sheer_aft": 1, "sheer_forward": 3},
        {"bilge": "round", "cm": 0.9, "cb": 0.74},
        {"bulb_length": 6, "bulb_area": 45, "bulb_height": 6},
        {"displacement": 78000, "waterplane_area": 7000},
    ],
    ids=str,
)
def test_shape_parameters_are_met_beside_the_targets(bulker, changes):
    solution = bulker.design.changed(changes).solve()
    numbers = {name: value for name, value in changes.items() if isinstance(value, int | float)}
    assert faults(solution) == []
    assert {name: solution.achieved[name] for name in numbers} == pytest.approx(numbers, rel=1e-5, abs=1e-9)


def test_the_waterlines_figures_agree_with_a_plain_cut(bulker):
    solution = bulker.design.changed({"inertia_coefficient": 0.817, "entrance_angle": 50, "run_angle": 30}).solve()
    [[line]] = cut(solution.hull, WATERLINES, [12.2])
    angles = np.degrees(np.arctan2(line.tangents[:, 1], -line.tangents[:, 0]))
    x, y = line.points.T
    found = solution.hydrostatics
    assert 12 * found.bmt * found.volume / (241.85 * 32.32**3) == pytest.approx(0.817, rel=1e-6)
    assert (angles[0], -angles.min()) == pytest.approx((50, 30), abs=0.05)
    assert 100 * np.ptp(x[y > 16.16 - 1e-9]) / 241.85 == pytest.approx(
        solution.achieved["parallel_waterline"], abs=0.01
    )


@pytest.mark.parametrize("end", ["entrance", "run"])
@pytest.mark.parametrize("shape", ["convex", "hollow"])
def test_an_end_is_convex_or_hollow_as_asked(end, shape):
    hull = Design.new("ship").changed({end: shape, "cb": 0.66, "cm": 0.98}).solve().hull
    [[line]] = cut(hull, WATERLINES, [hull.draft])
    in_end = (line.points[:, 0] > 75) == (end == "entrance")
    assert (line.curvature[in_end].min() < -1e-4) == (shape == "hollow")


def test_the_middle_body_is_parallel_with_a_flat_bottom_a_flat_side_and_a_circular_bilge(bulker):
    length, middle = (2.4185 * bulker.achieved[name] for name in ("parallel_body", "parallel_body_percent"))
    stations = 241.85 / 2 + middle + length * np.array([-0.7, -0.499, 0.1, 0.499, 0.7])
    full = section_areas(bulker.hull, stations, 12.2) / (0.976 * 32.32 * 12.2)
    assert full[1:-1] == pytest.approx(1, abs=1e-6)
    assert full[[0, -1]].max() < 0.9999

    [[section]] = cut(bulker.hull, SECTIONS, stations[2:3])
    y, z = section.points.T
    radius = math.sqrt(0.024 * 32.32 * 12.2 / (2 - math.pi / 2))
    assert np.hypot(y - 16.16 + radius, z - radius)[z < radius] == pytest.approx(radius, rel=0.01)
    assert y[z > 1.5 * radius] == pytest.approx(16.16, abs=1e-12)
    assert np.all(bulker.hull.closures["bottom"].poles[..., Z] == 0)


def test_the_bilge_opens_and_the_flat_of_side_grows_towards_the_ends(bulker):
    def tightest_radius(x):
        [[section]] = cut(bulker.hull, SECTIONS, [x])
        return 1 / section.curvature[section.points[:, 1] > 0.5].max()

    assert tightest_radius(140) < min(tightest_radius(45), tightest_radius(222))
    flats = [np.ptp(x[y > 16.16 - 1e-9]) for x, y in (waterline(bulker.hull, z) for z in (8, 12, 19))]
    assert flats[0] + 2 < flats[1] < flats[2] - 2


@pytest.mark.parametrize("name", EXAMPLES)
def test_waterlines_nest_but_for_the_bulb(name):
    design = load_design(name)
    hull = design.solve().hull
    [side] = hull.strips[-1:]
    normals = side.normals(
        np.linspace(0, 0.5 if "bulb_length" in design.parameters else 1, 150), np.linspace(0.01, 1, 90)
    )
    assert normals[..., Z].max() < 1e-3


@pytest.mark.parametrize("diameter", [5, 7.93, 9])
def test_the_stern_has_room_for_propeller_and_rudder(bulker, diameter):
    solution = bulker.design.changed({"propeller_diameter": diameter}).solve()
    [[profile, *_]] = [
        sorted(lines, key=lambda line: line.points[:, 0].min()) for lines in cut(solution.hull, BUTTOCKS, [1e-3])
    ]
    propeller, rudder = (solution.guides[name][:, [X, Z]] for name in ("Propeller", "Rudder"))
    tip = propeller[propeller[:, 1].argmax()]
    x, z = profile.points[np.argsort(profile.points[:, 0])].T
    assert np.ptp(propeller[:, 1]) == pytest.approx(diameter)
    assert np.interp(tip[0], x, z) - tip[1] > 0.19 * diameter
    assert np.all(np.interp(rudder[:, 0], x, z) > rudder[:, 1])


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_buttock_turns_only_once_along_the_counter(name):
    hull = load_design(name).solve().hull
    for lines in cut(hull, BUTTOCKS, hull.bounds[1, Y] * np.linspace(0.05, 0.6, 12)):
        x, z = np.concatenate([line.inflections(0.02 / hull.length) for line in lines]).T
        assert ((x < hull.length / 2) & (z > 0.9 * hull.draft)).sum() <= 1


@pytest.mark.parametrize("bilge", ["arc", "round"])
@pytest.mark.parametrize("cm", [0.8, 0.9, 0.976, 0.998])
def test_the_midship_section_is_convex_and_exact(bilge, cm):
    solution = Design.new("ship").changed({"bilge": bilge, "cm": cm, "cb": 0.72 * cm}).solve()
    [[section]] = cut(solution.hull, SECTIONS, [1.5 * (50 + solution.achieved["parallel_body_percent"])])
    assert section.curvature.min() > -1e-3 / 23
    assert solution.hydrostatics.cm == pytest.approx(cm, abs=1e-6)


def test_u_shaped_sections_carry_their_volume_lower(bulker):
    v, u = (bulker.design.changed({"cwp": None, "cvp_run": cvp}).solve().hull for cvp in (0.78, 0.86))
    breadths = [[np.interp(30, *waterline(hull, z)) for z in (2, 12.2)] for hull in (v, u)]
    assert breadths[0][0] / breadths[0][1] < 0.85 * breadths[1][0] / breadths[1][1]


def test_a_bulb_has_its_length_area_and_height(bulker):
    hull = bulker.design.changed({"bulb_length": 7, "bulb_area": 40, "bulb_height": 6.5}).solve().hull
    stem = hull.edges["stem"](np.linspace(0, 0.6, 20001))
    assert stem[stem[:, X].argmax(), [X, Z]] == pytest.approx([248.85, 6.5], abs=2e-3)
    assert section_areas(hull, np.array([241.85]), 12.2) == pytest.approx([40], rel=1e-4)
    assert (bulker.achieved["bulb_length"], bulker.achieved["bulb_area"]) == (0, 0)


def test_a_rising_floor_is_a_plane_that_runs_smoothly_into_the_bilge():
    hull = load_design("trawler").solve().hull
    floor, _ = hull.strips
    assert ("seam" in hull.edges, "chine" in hull.edges) == (True, False)
    assert floor.poles[..., Z] == pytest.approx(floor.poles[..., Y] * math.tan(math.radians(9)), abs=1e-12)


def test_masses_are_read_in_tonnes_only_for_a_ship(bulker, yd40):
    def displacement(floating):
        return next(unit.text(value) for name, _, unit, value in floating.readable() if name == "displacement")

    assert displacement(hydrostatics(bulker.hull)) == "80015.3 t"
    assert displacement(yd40.hydrostatics) == "7823 kg"


def test_the_shape_follows_cb_without_a_jump():
    first, last, largest = 0.55, 0.85, []
    for count in (13, 5, 5, 5):
        values = np.linspace(first, last, count)
        nets = [Design.new("ship").changed({"cb": cb}).solve().hull.strips[0].poles for cb in values]
        steps = np.abs(np.diff(nets, axis=0)).max((1, 2, 3))
        first, last = values[steps.argmax() : steps.argmax() + 2]
        largest.append(steps.max())
    assert largest[-1] < largest[0] / 30


@pytest.mark.parametrize(
    "changes", [{"cb": 0.98}, {"cwp": 0.7}, {"depth": 11}, {"parallel_body": 80}, {"cm": 0.5}], ids=str
)
def test_a_contradiction_is_named_with_a_value_that_works(bulker, changes):
    design = bulker.design.changed(changes)
    with pytest.raises(Conflict) as caught:
        design.solve()
    remedy = explained(design, caught.value, changes).remedies[0]
    assert remedy.keys() == changes.keys()
    design.changed(remedy).solve()


@pytest.mark.parametrize("seed", range(3))
def test_any_values_give_an_exact_hull_or_a_message(seed):
    random, solved = np.random.default_rng(seed), 0
    for _ in range(20):
        design, changes = load_design(str(random.choice(EXAMPLES))), {}
        for number in random.choice(list(design.declarations.numbers.values()), random.integers(1, 3)):
            low, high = number.slider_range(design.length) if random.random() < 0.8 else number.limits
            changes[number.name] = random.choice([low, high, *random.uniform(low, high, 4)])
        with contextlib.suppress(InputError):
            assert max(misses(design.changed(changes).solve()).values()) < 1e-4, changes
            solved += 1
    assert solved >= 4
