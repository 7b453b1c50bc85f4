from dataclasses import replace

import numpy as np
import pytest
import shapely

from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.solid import Solid
from hullcad.analysis.floating.water import Surface
from hullcad.analysis.sailing.appendage import Appendage
from hullcad.analysis.sailing.foil import Foil
from hullcad.analysis.sailing.naca import section
from hullcad.analysis.sailing.rigging import outline, sails
from hullcad.analysis.sailing.sail_plan import SailPlan
from hullcad.core.errors import InputError
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.solids import union_of
from tests.shapes import box, wigley

FIN = Foil(1.85, 1.05, 1.5, 15, 0.14, x=6.0)


@pytest.mark.parametrize(
    ("series", "published"),
    [("00", [4.683, 5.941, 6.002]), ("63a", [3.994, 5.664, 5.901]), ("64", [3.871, 5.576, 5.844])],
)
def test_sections_have_the_published_ordinates(series, published):
    behind, half = section(series)(np.linspace(1, 0, 2001)).T
    assert 12 * np.interp([0.1, 0.25, 0.3], behind, half) == pytest.approx(published, abs=0.01)


def test_under_a_flat_bottom_a_foil_has_its_whole_volume():
    area = 10 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5)
    volume = area * 0.14 * 1.5 * (1.85**2 + 1.85 * 1.05 + 1.05**2) / 3
    solid = Appendage("keel", FIN, box()).solid
    centre = solid.immersion(Surface(0, 0, 1)).buoyancy + np.array([0, 0, 1])
    assert (FIN.volume, solid.volume) == pytest.approx((volume, volume), rel=1e-3)
    assert (centre[0], centre[2]) == pytest.approx(FIN.centre, abs=1e-3)
    assert FIN.centre[1] == pytest.approx(-0.615, abs=1e-3)


@pytest.mark.parametrize("imported", [False, True])
def test_a_buried_root_adds_nothing_as_a_boolean_union_shows(imported):
    hull = wigley(beam=3.0)
    hull = MeshHull(hull.mesh(2e-4), hull.length, hull.draft) if imported else hull
    keel = Appendage("keel", FIN, hull)
    body, whole = Body(hull, [keel]), Solid(union_of([hull.mesh(2e-4), keel.through.mesh(1e-4)]))
    assert keel.through.mesh(1e-4).volume() > 1.05 * keel.solid.volume
    for surface in (Surface(0, 0, 0.625), Surface(0.4, 0.02, 0.6), Surface(1.9, 0, 0.1)):
        own, other = body.solid.immersion(surface), whole.immersion(surface)
        for name in ("volume", "area", "along", "across", "wetted_area"):
            assert getattr(own, name) == pytest.approx(getattr(other, name), rel=5e-4), name
        assert own.buoyancy == pytest.approx(other.buoyancy, abs=5e-4)


def test_a_foil_that_is_not_under_the_hull_is_refused():
    with pytest.raises(InputError, match=r"keel's root, from x = -0\.850 m to 1\.000 m, is not under the hull"):
        Appendage("keel", replace(FIN, x=1.0), box())


def test_the_sails_that_are_drawn_have_the_areas_that_are_sailed():
    plan = SailPlan(15, 4.5, 16, 5, 5.2, 1.2, 17.2, 0.17, 0, roach=0.2, mast_x=6, deck_z=2, tack_z=2)
    main, jib = (shapely.Polygon(outline(grid)[:, ::2]).area for grid in sails(plan).values())
    assert (main, jib) == pytest.approx((48, 5.2 * np.hypot(15, 4.5) / 2), rel=2e-3)
    assert plan.centre_of_effort[0] == pytest.approx(6 + (33.75 * 1.5 - 48 * 5 / 3) / 81.75)
