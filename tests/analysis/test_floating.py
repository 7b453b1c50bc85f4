import math
from itertools import pairwise

import numpy as np
import pytest

from hullcad.analysis.floating.balance import Load
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.curves import bonjean_curves, hydrostatic_curves
from hullcad.analysis.floating.particulars import floated, particulars
from hullcad.analysis.floating.sections import Sections
from hullcad.analysis.floating.solid import Solid
from hullcad.analysis.floating.water import Surface
from hullcad.core.errors import InputError
from hullcad.design.loading import Loading
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh import Mesh
from tests.examples import solved_example
from tests.heeling import soup, wigley_mesh
from tests.shapes import LINE, box, strip, wigley

BOX = Body(box())  # 10 by 2 by 1.2 m, at a draft of 0.5 m


def prism(*section):
    """Ten metres of one section, given as half-breadths and heights from the keel up."""
    ends, pairs = np.array([[0], [10.0]]), pairwise(section)
    return Hull(tuple(strip(LINE, LINE, ends, *np.transpose(pair)) for pair in pairs), 10.0, 0.5)


def test_a_heeled_and_trimmed_box_has_its_closed_forms():
    found = particulars(BOX, BOX.surface_at(0.6, heel=15, trim=0.3), 1000)
    across, along = math.tan(math.radians(15)), 0.03
    rise = (across**2 * 4 + along**2 * 100) / (24 * 0.6)
    assert (found.draft_aft, found.draft_forward, found.displacement) == pytest.approx((0.75, 0.45, 12000))
    assert (found.lcb, found.tcb, found.kb) == pytest.approx((5 - along * 100 / 7.2, -across * 4 / 7.2, 0.3 + rise))
    assert (found.waterplane_area, found.lcf) == pytest.approx((20 * math.hypot(1, across, along), 5))
    assert found.wetted_area == pytest.approx(20 + 24 * 0.6)
    assert found.largest_section_area == pytest.approx(1.5, rel=0.005)


@pytest.mark.parametrize(
    ("section", "draft", "volume", "area"),
    [
        ([(0, 0), (1, 0.5), (1.2, 1)], 0.5, 5, 20),  # on a chine
        ([(0, 0), (1, 0.5), (1.3, 0.5), (1.3, 1)], 0.5, 5, 20),  # on a chine flat, which is still dry
        ([(0, 0), (1, 0.5), (1.3, 0.5), (1.3, 1)], 0.500001, 5.000026, 26),
        ([(1, 0), (1, 0.3), (0.5, 0.3), (0.5, 1)], 0.1 + 0.2, 6, 20),  # on a ledge, but for rounding
        ([(1, 0), (1, 1)], 1, 20, 20),  # on the deck
    ],
)
def test_a_waterline_on_a_chine_or_a_flat(section, draft, volume, area):
    body = Body(prism(*section))
    found = particulars(body, body.surface_at(draft))
    assert (found.volume, found.waterplane_area, found.bwl) == pytest.approx((volume, area, area / 10))
    assert (found.bmt, found.largest_section_area) == pytest.approx((10 * (area / 10) ** 3 / 12 / volume, volume / 10))


def test_a_waterline_on_a_row_of_vertices_and_through_two_corners():
    solid = Solid(wigley_mesh(200, 60, 4))
    on, beside = (solid.immersion(Surface(0, 0, level)) for level in (0.625, 0.625 - 1e-6))
    assert (on.volume, on.area, on.across) == pytest.approx((25 / 9, 20 / 3, 8 / 21), rel=2e-4)
    assert (on.volume, on.area, on.wetted_area) == pytest.approx(
        (beside.volume, beside.area, beside.wetted_area), rel=1e-5
    )
    diagonal = particulars(BOX, BOX.surface_at(0.6, math.degrees(math.atan(0.6))))
    assert (diagonal.volume, diagonal.tcb, diagonal.kb, diagonal.bwl) == pytest.approx(
        (12, -1 / 3, 0.4, math.hypot(2, 1.2))
    )


def test_cracks_order_and_distance_from_the_origin_change_nothing():
    random, mesh = np.random.default_rng(1), wigley_mesh(40, 10, 3)
    loose, shift = soup(mesh, random, crack=1e-6), np.array([1e4, -300, 70])
    whole, cracked = Solid(mesh), Solid(Mesh(loose.vertices + shift, loose.triangles))
    for heel, trim in random.uniform(-1, 1, (30, 2)) * [math.pi, 0.3]:
        point = np.array([5, 0, 0.6])
        first, second = (
            solid.immersion(Surface.through(at, heel, trim)) for solid, at in ((whole, point), (cracked, point + shift))
        )
        assert [second.volume, second.area, second.along] == pytest.approx(
            [first.volume, first.area, first.along], rel=1e-4
        )
        assert second.surface.in_hull(second.buoyancy) - shift == pytest.approx(
            first.surface.in_hull(first.buoyancy), abs=1e-4
        )
        other = whole.immersion(Surface.through(point, heel + math.pi, -trim))
        assert first.volume + other.volume == pytest.approx(mesh.volume())


@pytest.mark.parametrize("example", ["yd40", "trawler", "patrol-boat"])
def test_the_mesh_agrees_with_the_surface_and_floats_on_its_marks(example):
    solution = solved_example(example)
    body = Body(solution.hull)
    found = floated(body, Loading().load(body))
    assert (found.draft, found.trim, found.heel) == pytest.approx((body.draft, 0, 0), abs=1e-7)
    assert found.displacement == pytest.approx(solution.hydrostatics.displacement, rel=1e-7)
    for name in ("lcb", "kb", "waterplane_area", "lcf", "bmt", "bml", "wetted_area", "bwl", "cb", "cm"):
        assert getattr(found, name) == pytest.approx(getattr(solution.hydrostatics, name), rel=1.5e-4), name


def test_weights_put_a_box_where_the_wall_sided_formula_does():
    def floats(**changes):
        return floated(BOX, Load(**{"mass": 10250, "lcg": 5, "tcg": 0, "kg": 0.5} | changes))

    def shift(slope, bm):
        return slope * (0.25 + bm - 0.5 + bm * slope**2 / 2)

    assert floats(density=1000).draft == pytest.approx(0.5125)
    assert floats(lcg=5 - shift(0.04, 50 / 3)).trim == pytest.approx(0.4)
    assert floats(tcg=shift(0.3, 2 / 3)).heel == pytest.approx(-math.degrees(math.atan(0.3)))
    assert floats(kg=0.25 + 2 / 3 + 0.2**2 / 3).heel == pytest.approx(math.degrees(math.atan(0.2)), abs=1e-4)
    assert floats(kg=1.5).heel % 360 == pytest.approx(180)
    assert floats(rise=0.1).gmt == pytest.approx(0.25 + 2 / 3 - 0.6)


def test_loads_that_cannot_float_are_named():
    with pytest.raises(InputError, match=r"sinks: it weighs 25000 kg.* only 24600 kg"):
        floated(BOX, Load(25000, 5, 0, 0.5))
    with pytest.raises(InputError, match="down by the bow"):
        floated(BOX, Load(10250, 9, 0, 0.5))
    for draft, where in ((0, "clear of the water"), (1.3, "under water")):
        with pytest.raises(InputError, match=where):
            particulars(BOX, BOX.surface_at(draft))


def test_the_curves_of_a_wigley_hull():
    body = Body(wigley())
    rows, bonjean = hydrostatic_curves(body, 1000), bonjean_curves(body)

    def midship(draft):
        share = np.minimum(draft / 0.625, 1)
        return 0.625 * (share**2 - share**3 / 3) + np.maximum(draft - 0.625, 0)

    assert 0.625 in [row.draft for row in rows]
    assert [row.displacement for row in rows] == pytest.approx(
        [20000 / 3 * midship(row.draft) for row in rows], abs=0.3
    )
    assert bonjean.areas == pytest.approx(
        np.outer(1 - (bonjean.stations / 5 - 1) ** 2, midship(bonjean.drafts)), abs=1e-4
    )
    assert bonjean_curves(BOX).areas[[0, -1], -1] == pytest.approx(2.4)


def test_a_second_hull_adds_nothing_to_the_profile():
    mesh = box().mesh(1)
    both = Mesh(
        np.r_[mesh.vertices, mesh.vertices + np.array([0, 5, 0])],
        np.r_[mesh.triangles, mesh.triangles + len(mesh.vertices)],
    )
    above, below = Sections(Solid(both), np.arange(10) + 0.5).profile(Surface(0, 0, 0.5))
    assert (*above, *below) == pytest.approx((7, 0.35, 5, -0.25))
