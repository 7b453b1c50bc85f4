import numpy as np
import pytest
from scipy.integrate import simpson

from hullcad.analysis.lines_plan import Spacing, area_curve, lines_plan
from hullcad.analysis.waterplanes import vertical_area_curve
from hullcad.geometry.basis import Basis
from hullcad.geometry.hull import Hull
from tests.examples import solved_example
from tests.hollows import hollows
from tests.shapes import LINE, box, strip, wigley


def test_spacing_sets_the_planes():
    plan = lines_plan(wigley(), Spacing(stations=10, waterlines=2, buttocks=4))
    assert [cut.level for cut in plan.sections] == pytest.approx(range(1, 10))
    assert [cut.level for cut in plan.buttocks] == pytest.approx([0.125, 0.25, 0.375])
    assert {cut.label: cut.level for cut in plan.waterlines} == {"WL 1": 0.3125, "DWL": 0.625, "WL 3": 0.9375}


def test_the_wigley_area_curve_is_a_parabola():
    x, area = lines_plan(wigley(), Spacing()).areas.T
    assert area == pytest.approx(2 / 3 * 0.625 * (1 - (x / 5 - 1) ** 2), abs=1e-7)


def test_the_vertical_area_curves_of_wigley_hull_and_box():
    z, area = vertical_area_curve(wigley()).T
    assert area == pytest.approx(20 / 3 * (1 - (1 - z / 0.625) ** 2), abs=1e-6)
    assert vertical_area_curve(box())[:, 1] == pytest.approx(20)


@pytest.mark.parametrize("name", ["car-carrier", "trawler", "patrol-boat"])
def test_both_area_curves_hold_the_whole_volume_and_its_centre(name):
    solution = solved_example(name)
    found = solution.hydrostatics
    for curve, centre in ((area_curve, found.lcb), (vertical_area_curve, found.kb)):
        at, area = curve(solution.hull).T
        volume = simpson(area, x=at)
        assert (volume, simpson(area * at, x=at) / volume) == pytest.approx((found.volume, centre), rel=2e-3)


def test_the_area_curve_runs_from_the_transom_to_the_nose_of_a_bulb():
    solution = solved_example("car-carrier")
    assert area_curve(solution.hull)[[0, -1], 0] == pytest.approx([-solution.achieved["stern_overhang"], 196], abs=0.01)


def test_a_diagonal_is_measured_along_its_trace():
    plan = lines_plan(box(beam=1, depth=1.2), Spacing())
    for diagonal, (start, end) in zip(plan.diagonals, plan.diagonal_traces, strict=True):
        assert (*start, end[0]) == pytest.approx((0, 1.2, 0.5))
        assert diagonal.lines[0].points[:, 1] == pytest.approx(np.linalg.norm(end - start))


def test_a_waist_is_found_with_its_depth(yd40):
    along = Basis.uniform(3, 2)
    waisted = strip(along, LINE, 10 * along.greville[:, None], np.array([[1], [0.99], [1]]), np.array([0, 1.0]))
    found = hollows(Hull((waisted,), 10, 0.5))
    assert {hollow.kind for hollow in found} == {"waterline"}
    assert (found[0].point[0], found[0].depth) == pytest.approx((5, 0.005), rel=1e-3)
    assert hollows(yd40.hull) == []
