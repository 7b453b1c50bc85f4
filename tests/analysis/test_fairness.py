from functools import cache

import numpy as np
import pytest

from hullcad.analysis.blemishes import blemishes
from hullcad.analysis.fairness import bending_energy, fairness_report
from hullcad.analysis.findings import Kind
from hullcad.geometry.basis import Basis
from hullcad.geometry.hull import Hull
from tests.dents import dented, refined, scaled
from tests.examples import solved_example
from tests.shapes import LINE, PARABOLA, box, strip, wigley


@cache
def ten_metre(name):
    return scaled(solved_example(name).hull, 10)


def extruded(y):
    """A wall-sided hull whose waterlines have these poles."""
    basis = Basis.uniform(len(y))
    return Hull((strip(basis, LINE, 10 * basis.greville[:, None], np.array(y)[:, None], np.array([0, 1.0])),), 10, 0.5)


@pytest.mark.parametrize("name", ["yd40", "classic", "bulk-carrier", "container-ship", "trawler", "patrol-boat"])
def test_a_fair_hull_has_no_blemish_on_any_net(name):
    assert blemishes(ten_metre(name)) == blemishes(refined(ten_metre(name), 60, 26)) == []


@pytest.mark.parametrize(
    ("name", "spans", "u", "v", "depth"),
    [
        *(("yd40", 60, u, v, 0.002) for u, v in [(0.5, 0.85), (0.4, 0.45), (0.6, 0.1), (0.05, 0.5), (0.94, 0.7)]),
        ("yd40", 24, 0.5, 0.7, 0.002),
        ("bulk-carrier", 24, 0.2, 0.5, 0.002),
        ("container-ship", 60, 0.5, 0.4, 0.002),
        ("bulk-carrier", 60, 0.5, 0.7, 0.002),
        ("trawler", 60, 0.62, 0.7, 0.002),
        ("yd40", 160, 0.3, 0.6, 0.002),
        ("yd40", 60, 0.3, 0.4, -0.002),
        ("yd40", 40, 0.7, 0.6, 0.03),
        *(("container-ship", 60, u, v, 0.002) for u, v in [(0.1, 0.8), (0.2, 0.3), (0.8, 0.45)]),
        ("trawler", 60, 0.85, 0.5, -0.002),
        ("patrol-boat", 40, 0.3, 0.5, 0.002),
    ],
)
def test_a_planted_blemish_is_the_first_entry_and_the_only_one_of_its_kind(name, spans, u, v, depth):
    hull, place = dented(refined(ten_metre(name), spans, min(spans // 2, 26)), u, v, depth)
    report = fairness_report(hull)
    first = report.findings[0]
    assert report.blemishes == (first,)
    assert first.kind is (Kind.DENT if depth > 0 else Kind.BUMP)
    assert np.linalg.norm(first.point - place) < 0.1 * first.extent
    # A ship's own curvature is uneven under the batten.
    assert first.size == pytest.approx(abs(depth), rel=0.2 if name in ("yd40", "patrol-boat") else 0.3)
    if name == "yd40":
        assert len(report.findings) == 1


def test_a_dent_that_only_flattens_the_lines():
    hull, place = dented(refined(ten_metre("yd40"), 48, 24), 0.35, 0.7, spread=1.0)
    (found,) = fairness_report(hull).findings
    assert found.kind is Kind.DENT
    assert np.linalg.norm(found.point - place) < 0.15
    assert found.extent == pytest.approx(2, rel=0.25)


def test_the_deeper_blemish_leads_and_the_report_scales_with_the_hull():
    hull = dented(dented(refined(ten_metre("yd40"), 48, 24), 0.3, 0.7)[0], 0.7, 0.5, -0.004)[0]
    report = fairness_report(hull)
    assert [each.kind for each in report.findings] == [Kind.BUMP, Kind.DENT]
    assert report.verdict == "1 dent and 1 bump found."
    for factor in (0.03, 40):
        other = fairness_report(scaled(hull, 10 * factor))
        assert other.energy == pytest.approx(report.energy)
        for one, its in zip(report.findings, other.findings, strict=True):
            assert np.r_[its.point, its.size, its.extent] == pytest.approx(
                factor * np.r_[one.point, one.size, one.extent]
            )


def test_designed_features_are_told_as_what_they_are():
    names = [each.name for each in fairness_report(ten_metre("container-ship")).findings]
    assert names.count("Flat of side") == names.count("Flat of bottom") == 1
    assert {"Hollow sections, bow", "Hollow sections, stern"} <= set(names)
    assert Kind.CHINE in {each.kind for each in fairness_report(ten_metre("patrol-boat")).findings}
    assert Kind.CHINE not in {each.kind for each in fairness_report(wigley()).findings}


def test_a_hollow_and_its_inflection_against_a_cubic():
    # y = 3t² - 2t³ + 0.1 turns at t = 1/2. The batten y = 9t/8 touches it at t = 3/4, and is furthest off at t = 1/4.
    hollow, inflection = (each for each in fairness_report(extruded([0.1, 0.1, 1.1, 1.1])).findings if each.size)
    assert (hollow.kind, hollow.line, inflection.kind) == (Kind.HOLLOW, "waterline", Kind.INFLECTION)
    assert hollow.size == pytest.approx(0.125 / np.hypot(1, 0.1125), rel=0.01)
    assert hollow.point[0] == pytest.approx(2.5, abs=0.15)
    assert inflection.point[0] == pytest.approx(5, abs=0.05)


def test_the_energy_of_a_plane_and_of_a_parabolic_cylinder():
    assert bending_energy(box()) == 0
    wall = strip(PARABOLA, LINE, np.array([[0], [5], [10]]), np.array([[0], [2], [0]]), np.array([0, 1.5]))
    slope = 0.4  # At the ends; the second derivative is 0.08.
    along = 0.08 * 2 * slope * (2 * slope**2 + 3) / (3 * (1 + slope**2) ** 1.5)
    assert bending_energy(Hull((wall,), 10, 1)) == pytest.approx(1.5 * along)
