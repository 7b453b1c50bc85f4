import numpy as np
import pytest

from hullcad.geometry.nearest_point import signed_distances
from tests.examples import solved_example


@pytest.mark.parametrize("name", ["yd40", "dinghy", "patrol-boat"])
def test_a_hulls_own_points_lie_on_it_even_at_the_forefoot_and_the_tip_of_a_chine_flat(name):
    hull = solved_example(name).hull
    points = np.concatenate([strip.grid(np.linspace(0.8, 1, 27), np.linspace(0, 1, 41)) for strip in hull.strips])
    assert np.abs(signed_distances(hull, points.reshape(-1, 3))).max() < 1e-8 * hull.length
