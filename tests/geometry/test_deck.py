import numpy as np
import pytest

from hullcad.geometry.deck import deck_of
from hullcad.geometry.solids import cuboid, mesh_of
from tests.examples import solved_example
from tests.heeling import soup


@pytest.mark.parametrize("cracked", [False, True])
def test_the_deck_is_whole_and_the_top_of_a_bulb_is_none_of_it(cracked):
    hull = solved_example("container-ship").hull
    mesh = soup(hull.mesh(0.05), np.random.default_rng(0), crack=1e-6) if cracked else hull.mesh(0.05)
    x, y, _ = hull.edges["sheer"](np.linspace(0, 1, 2000)).T
    assert mesh.corners[deck_of(mesh), :, 2].min() > 1.3 * hull.draft
    assert mesh.areas[deck_of(mesh), 2].sum() / 2 == pytest.approx(2 * np.trapezoid(y, x), rel=2e-3)


def test_a_tall_deckhouse_does_not_hide_the_deck():
    mesh = mesh_of(cuboid((0, -2, 0), (20, 2, 2)) + cuboid((1, -1, 1), (3, 1, 9)))
    assert mesh.areas[deck_of(mesh), 2].sum() / 2 == pytest.approx(80)
