import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.seakeeping.closed_form import Box
from hullcad.analysis.seakeeping.comfort import frequency_weight, sickness_incidence, subjective_magnitude
from hullcad.analysis.seakeeping.panel_method import PanelledHull, load_capytaine, solve_flow
from hullcad.analysis.seakeeping.panels import vector_areas, wetted_panels
from hullcad.analysis.seakeeping.sea import Course, Sea
from hullcad.core.errors import Cancelled, InputError
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.mesh_hull import MeshHull
from tests.examples import solved_example
from tests.shapes import box, wigley

G = 9.81


@cache
def solved(name, count=120):
    hull = wigley() if name == "wigley" else solved_example(name).hull
    panels = wetted_panels(hull, hydrostatics(hull), count)
    return hull, panels, PanelledHull(solve_flow(panels), -0.1, hull.length / 4)


def side_by_side(hull, offsets):
    mesh, count = hull.mesh(1e-3), len(hull.mesh(1e-3).vertices)
    vertices = np.concatenate([mesh.vertices + np.array([0, y, 0]) for y in offsets])
    triangles = np.concatenate([mesh.triangles + index * count for index in range(len(offsets))])
    return MeshHull(Mesh(vertices, triangles), hull.length, hull.draft)


def test_the_indices_have_their_published_values():
    assert sickness_incidence(0.1 * G, 2 * math.pi * 0.167, 120) == pytest.approx(32.04, rel=1e-3)
    assert frequency_weight(2 * math.pi) == pytest.approx(30.04, rel=1e-3)
    assert subjective_magnitude(0.3 * G, 2 * math.pi) == pytest.approx(30.04 * 0.6**1.43, rel=1e-3)
    assert (sickness_incidence(np.zeros(1), np.zeros(1), 120), subjective_magnitude(0, 0)) == (0, 0)


def test_sickness_peaks_near_a_sixth_of_a_hertz_and_grows_with_time():
    hertz = np.linspace(0.05, 0.7, 200)
    short, long = (sickness_incidence(np.ones(1), 2 * math.pi * hertz, minutes) for minutes in (30, 120))
    assert (hertz[long.argmax()], (long > short).all()) == (pytest.approx(1 / 6, abs=0.01), True)


@pytest.mark.parametrize("peakedness", [1, 3.3, 10])
def test_a_sea_has_its_height_and_its_peak(peakedness):
    frequencies = np.linspace(0.2, 30, 60_000)
    density = Sea(0.8, 6, peakedness).density(frequencies)
    assert 4 * math.sqrt(np.trapezoid(density, frequencies)) == pytest.approx(0.8, rel=1e-4)
    assert frequencies[density.argmax()] == pytest.approx(2 * math.pi / 6, abs=1e-3)


def test_a_fully_developed_sea_is_pierson_and_moskowitzs():
    wind, frequencies = 15, np.array([0.4, 0.6, 1.0, 2.0])
    theirs = 0.0081 * G**2 / frequencies**5 * np.exp(-0.74 * (G / wind / frequencies) ** 4)
    sea = Sea(0.20925 * wind**2 / G, 2 * math.pi * wind / (0.87716 * G), 1)
    assert sea.density(frequencies) == pytest.approx(theirs, rel=1e-3)


@pytest.mark.parametrize(("speed", "heading"), [(0, 2.0), (3, math.pi), (6, 0.3)])
def test_the_closed_form_is_the_papers(speed, heading):
    w, length, b, d = np.linspace(0.3, 4, 30), 10, 1.4, 0.55
    k, alpha = w**2 / G, 1 - speed * w * math.cos(heading) / G
    a, s = 2 * np.sin(k * b * alpha**2 / 2) * np.exp(-k * d * alpha**2), k * abs(math.cos(heading)) * length / 2
    force = np.exp(-k * d) * np.hypot(1 - k * d, a**2 / (k * b * alpha**3))
    force /= np.hypot(1 - 2 * k * d * alpha**2, a**2 / (k * b * alpha**2))
    found = Box(length, d, length * b * d, 4).responses(w, Course(speed, heading))
    assert abs(found.heave) == pytest.approx(force * abs(np.sin(s)) / s)
    assert abs(found.pitch) == pytest.approx(force * 6 * abs(np.sin(s) - s * np.cos(s)) / (s**2 * length))


@pytest.mark.parametrize("name", ["yd40", "wigley", "patrol-boat"])
@pytest.mark.parametrize(("froude", "heading"), [(0, 180), (0, 40), (0.25, 180), (0.25, 0)])
def test_a_hull_rides_long_waves(name, froude, heading):
    hull, _, panelled = solved(name)
    wave, course = 2 * math.pi / (300 * hull.length), Course(froude * math.sqrt(G * hull.length), math.radians(heading))
    for method in (panelled, Box(hull.length, hull.draft, hydrostatics(hull).volume, 0)):
        found = method.responses(np.array([math.sqrt(G * wave)]), course)
        assert found.heave[0] == pytest.approx(1, abs=0.01)
        # The surface is exp(i k x cos(heading)), and the bow is down where it falls forward.
        assert found.pitch[0] / wave == pytest.approx(-1j * math.cos(course.heading), abs=0.02)


@pytest.mark.parametrize(("speed", "heading"), [(0, 90), (2.8, 135), (1.5, 20)])
def test_the_responses_are_those_of_capytaines_own_solver(speed, heading):
    capytaine, (hull, panels, panelled) = load_capytaine(), solved("yd40", 80)  # Both get the same few panels.
    import xarray

    frequencies = np.array([1.0, 1.7, 2.4])
    ours = panelled.responses(frequencies, Course(speed, math.radians(heading)))

    def mesh(port):
        corners = np.concatenate([port, port[:, ::-1] * [1, -1, 1]]).reshape(-1, 3) - [ours.centre, 0, 0]
        return capytaine.Mesh(corners, np.arange(len(corners)).reshape(-1, 4), auto_check=False)

    centre = (0, 0, panelled.height)
    dofs = capytaine.rigid_body_dofs(only=["Surge", "Heave", "Pitch"], rotation_center=centre)
    body = capytaine.FloatingBody(mesh(panels.hull), dofs, lid_mesh=mesh(panels.lid), center_of_mass=centre)
    cases = {"omega": frequencies, "wave_direction": [math.radians(heading)], "forward_speed": [speed]}
    solver = capytaine.BEMSolver(green_function=capytaine.LiangWuNoblesseGF())
    found = solver.fill_dataset(xarray.Dataset({**cases, "radiating_dof": list(dofs)}), body, progress_bar=False)
    found.inertia_matrix[:] = body.disp_mass() * np.diag([1, 1, (hull.length / 4) ** 2])
    theirs = capytaine.post_pro.rao(found).squeeze()
    assert ours.heave == pytest.approx(theirs.sel(radiating_dof="Heave").values, abs=0.01)
    assert ours.pitch == pytest.approx(theirs.sel(radiating_dof="Pitch").values, abs=0.004)


def test_nothing_jumps_where_the_hull_keeps_pace_with_the_wave():
    speed, (_, _, panelled) = 5.0, solved("yd40")
    for method in (panelled, Box(10, 0.57, 7.6, 4.7)):
        found = method.responses(G / speed * np.array([0.999, 1, 1.001]), Course(speed, 0))
        assert np.sign(found.encounter.round(9)).tolist() == [1, 0, -1]
        assert found.at(np.array([10.0]))[0] == pytest.approx(found.at(np.array([10.0]))[0, 1], rel=0.02)


def test_the_lid_keeps_the_water_inside_from_resonating():
    def roughness(flow):
        rising = flow.areas[:, 2] / np.linalg.norm(flow.areas, axis=1)
        return abs(np.diff(flow.influences(flow.influences.x[-7:])[:, 0, 1] @ rising, 2)).max()

    _, panels, panelled = solved("yd40")
    assert roughness(panelled.flow) < roughness(solve_flow(replace(panels, lid=panels.lid[:0]))) / 3


@pytest.mark.parametrize(
    "make",
    [box, lambda: solved_example("container-ship").hull, lambda: side_by_side(wigley(), (-2, 2))],
    ids=["box", "bulb", "catamaran"],
)
def test_the_panels_close_round_what_the_hull_displaces(make):
    level = hydrostatics(hull := make())
    panels = wetted_panels(hull, level, 400)
    areas, (x, _, z) = 2 * vector_areas(panels.hull), panels.hull.mean(1).T
    assert (x @ areas[:, 0], z @ areas[:, 2]) == pytest.approx((level.volume, level.volume), rel=0.02)
    assert (x * z) @ areas[:, 2] / level.volume == pytest.approx(level.lcb, abs=0.005 * hull.length)
    assert np.linalg.norm(areas, axis=1).sum() == pytest.approx(level.wetted_area, rel=0.04)
    assert -2 * vector_areas(panels.lid)[:, 2].sum() == pytest.approx(0.8 * level.waterplane_area, rel=0.01)


def test_three_hulls_are_refused():
    hull = side_by_side(wigley(), (-3, 0, 3))
    with pytest.raises(InputError, match="cannot follow this hull"):
        wetted_panels(hull, hydrostatics(hull), 400)


def test_the_flow_reports_progress_and_stops():
    shares = []

    def progress(share):
        shares.append(share)
        if share > 0.1:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve_flow(solved("wigley")[1], progress)
    assert (shares[0], shares[-2] <= 0.1 < shares[-1] < 0.2) == (0, True)
