from dataclasses import replace

import numpy as np
import pytest

from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.sections import section_areas
from hullcad.core.errors import Conflict, InputError
from hullcad.design.design import Design
from hullcad.design.free_form import free_form, with_net, working_net
from hullcad.design.pins import Pin
from hullcad.design.remedies import explained
from hullcad.exchange.design_file import examples
from hullcad.families.freeform import editing
from hullcad.families.freeform.lackenby import shifted
from hullcad.geometry.net import Net
from hullcad.geometry.patch import X, Y, Z
from tests.hollows import hollows
from tests.nets import converted, only
from tests.shapes import box, wigley

KINDS = ["yd40", "trawler", "patrol-boat"]


def mesh_figures(hull):
    """The volume from the tetrahedra of the whole closed mesh, and whether every edge has two faces."""
    mesh = hull.mesh(1e-3 * hull.length)
    a, b, c = mesh.vertices[mesh.triangles].swapaxes(0, 1)
    edges = {tuple(edge) for edge in mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()}
    return (a * np.cross(b, c)).sum() / 6, edges == {edge[::-1] for edge in edges}


@pytest.mark.parametrize("name", examples())
def test_every_example_converts_to_a_sound_net(name):
    solution = converted(name).solve()
    assert (solution.design.family, solution.warnings) == ("freeform", ())
    assert solution.achieved["length"] == solution.design.length


def test_what_pins_did_becomes_part_of_the_net(yd40):
    x, y, z = yd40.hull.strips[0].grid([0.4], [0.7])[0, 0]
    pinned = replace(yd40.design, pins=(Pin(x, y + 0.03, z),)).solve()
    design = free_form(pinned)
    assert (design.pins, Net(design.solve().hull)) == ((), Net(pinned.hull))
    assert design.net != Net(yd40.hull)


def test_a_new_free_form_is_a_convex_boat_on_its_datums():
    solution = Design.new("freeform").solve()
    assert (solution.hydrostatics.lwl, solution.hull.bounds[0, Z]) == pytest.approx((10, 0), abs=1e-6)
    assert hollows(solution.hull) == []


@pytest.mark.parametrize("name", KINDS)
def test_inserted_rows_and_columns_leave_the_shape(name):
    net = refined = converted(name).net
    chance = np.random.default_rng(2)
    for _ in range(6):
        refined = editing.with_column(refined, chance.integers(len(refined.poles) - 1))
        refined = editing.with_row(refined, chance.integers(refined.poles.shape[1] - 1))
    assert refined.poles.shape[:2] == (net.poles.shape[0] + 6, net.poles.shape[1] + 6)
    stations = np.linspace(0.05, 0.95, 7) * net.hull.length
    for draft in np.array([0.3, 1, 1.5]) * net.hull.draft:
        assert section_areas(refined.hull, stations, draft) == pytest.approx(
            section_areas(net.hull, stations, draft), rel=1e-4, abs=1e-6
        )
    t = np.linspace(0, 1, 23)
    assert refined.hull.edges["sheer"](t) == pytest.approx(net.hull.edges["sheer"](t), abs=1e-12)
    if name != "patrol-boat":
        assert refined.hull.strips[-1].grid(t, t) == pytest.approx(net.hull.strips[-1].grid(t, t), abs=1e-12)


def test_a_net_does_not_outgrow_what_a_file_may_hold():
    net = converted("yd40").net
    with pytest.raises(InputError, match="as close here as they can be"):  # noqa: PT012
        for _ in range(30):
            net = editing.with_column(net, 0)
    with pytest.raises(InputError, match="the most is 200 columns"):  # noqa: PT012
        for _ in range(200):
            net = editing.with_column(net, int(np.diff(net.hull.strips[0].u.greville).argmax()))


@pytest.mark.parametrize("name", KINDS)
def test_moved_poles_leave_the_hull_closed(name):
    net = converted(name).net
    everything = np.ones(net.poles.shape[:2], bool)
    wider = editing.moved(net, everything, [0, 0.01 * net.hull.length, 0])
    assert set(wider.hull.closures) >= set(net.hull.closures)
    assert not {"bottom", "bow"} & set(wider.hull.closures)
    (volume, closed), (before, _) = mesh_figures(wider.hull), mesh_figures(net.hull)
    assert closed
    assert volume > 1.03 * before


def test_a_chine_pole_moves_both_its_strips():
    below, above = editing.moved(net := converted("skiff").net, only(net, 20, 1), [0, 0, 0.002]).hull.strips
    assert below.poles[20, -1, Z] == above.poles[20, 0, Z] == net.poles[20, 1, Z] + 0.002


def test_no_pole_crosses_the_centre_plane_and_typing_opens_the_keel():
    net = converted("yd40").net
    assert editing.moved(net, only(net, 11, 8), [0, -1, 0]).poles[11, 8, Y] == 0
    assert "bottom" in editing.placed(net, only(net, slice(2, 7), 0), Y, 0.05).hull.closures
    with pytest.raises(InputError, match="cannot be negative"):
        editing.placed(net, only(net, 4, 4), Y, -0.1)


@pytest.mark.parametrize(("by", "near"), [((9, 0, 0), "column [678]"), ((0, 0, -2.5), "column 6")])
def test_a_fold_is_refused_with_its_place(by, near):
    net = converted("yd40").net
    with pytest.raises(InputError, match=rf"folds over itself at x = [3-7]\.\d+ m, z = .* near {near}, row"):
        editing.moved(net, only(net, 5, 7), by)
    folded = net.with_poles(net.poles + only(net, 5, 7)[..., None] * by)
    with pytest.raises(Conflict, match="folds"):
        with_net(Design.new(), folded).solve()
    halfway = editing.moved(folded, only(net, 5, 7), np.multiply(by, -0.05))
    assert editing.moved(halfway, only(net, 5, 7), np.multiply(by, -0.95)).poles == pytest.approx(net.poles)


@pytest.mark.parametrize("name", KINDS)
def test_a_nudge_of_any_pole_is_allowed(name):
    net, chance = converted(name).net, np.random.default_rng(5)
    corners = [(i, j) for i in (0, 1, -2, -1) for j in (0, 1, -1)]
    for place in [*corners, *chance.integers(net.poles.shape[:2], size=(6, 2)).tolist()]:
        for by in 1e-4 * net.hull.length * np.array([[1, 0, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1]]):
            assert editing.moved(net, only(net, *place), by) != net


def test_dimensions_rescale_the_hull_and_leave_the_stored_net():
    design = with_net(Design.new(), Net(wigley()))
    changed = design.changed({"length": 20, "beam": 3, "draft": 0.5})
    assert changed.solve().hydrostatics.volume == pytest.approx(4 / 9 * 20 * 3 * 0.5)
    assert (changed.net, changed.length, working_net(changed).hull.length) == (design.net, 20, 20)
    for each in (design, changed):
        assert each.scaled(2 * each.length).solve().hydrostatics.volume == pytest.approx(
            8 * each.solve().hydrostatics.volume
        )


@pytest.mark.parametrize(
    ("name", "more_cp", "more_lcb"),
    [("yd40", 0.03, -1.5), ("yd40", -0.02, 1), ("bulk-carrier", 0.02, -1), ("trawler", -0.03, 2), ("skiff", -0.02, -1)],
)
def test_a_lackenby_shift_meets_its_targets(name, more_cp, more_lcb):
    before = converted(name).solve()
    targets = {"cp": before.achieved["cp"] + more_cp, "lcb_percent": before.achieved["lcb_percent"] + more_lcb}
    after = before.design.changed(targets).solve()
    assert after.achieved == pytest.approx({**before.achieved, **targets}, abs=1e-5)
    assert after.hydrostatics.lwl == pytest.approx(before.hydrostatics.lwl, rel=1e-5)

    length, (aft, fore) = after.hull.length, after.hull.bounds[:, X]
    x = aft + (fore - aft) * (np.arange(500) + 0.5) / 500
    areas = section_areas(after.hull, x, after.hull.draft)
    assert areas.mean() * (fore - aft) / (length * areas.max()) == pytest.approx(targets["cp"], abs=2e-3)
    assert 100 * (x @ areas / areas.sum() / length - 0.5) == pytest.approx(targets["lcb_percent"], abs=0.1)
    if name == "yd40":
        assert hollows(after.hull) == []
    if name == "bulk-carrier":
        parallel = x[areas > (1 - 1e-9) * areas.max()]
        assert np.ptp(parallel) > 0.3 * length
        assert areas.max() == pytest.approx(before.hydrostatics.largest_section_area, rel=1e-9)


def test_a_target_that_is_not_set_stays_and_a_coarse_net_gets_columns():
    floating = hydrostatics(shifted(Net(wigley()), cp=0.7).hull)
    assert (floating.cp, floating.lcb) == pytest.approx((0.7, 5), abs=1e-5)


def test_a_shift_too_far_comes_with_the_nearest_that_works():
    design = with_net(Design.new(), Net(wigley())).changed({"cp": 0.95})
    with pytest.raises(Conflict, match="cannot slide") as caught:
        design.solve()
    (remedy,) = explained(design, caught.value).remedies
    assert 0.7 < remedy["cp"] < 0.95
    assert design.changed(remedy).solve().warnings == ()
    assert "with care" in design.changed({"cp": 0.76}).solve().warnings[0]
    with pytest.raises(Conflict):
        shifted(Net(box()), cp=0.9)


def test_a_keel_off_the_baseline_is_told_and_can_be_put_back():
    net = converted("yd40").net
    sunk = editing.moved(net, only(net, slice(None), slice(0, 2)), [0, 0, -0.05])
    assert "0.0500 m below the baseline" in with_net(Design.new(), sunk).solve().warnings[0]
    level = with_net(Design.new(), editing.on_baseline(sunk)).solve()
    assert (level.warnings, level.hull.draft) == ((), pytest.approx(0.62))
    assert level.hydrostatics.volume == pytest.approx(hydrostatics(sunk.hull).volume)
    with pytest.raises(InputError, match="does not cut the hull"):
        editing.with_datum(net, draft=3)
