import numpy as np
import pytest

from hullcad import hydrostatics
from hullcad.geometry.buoyancy import buoyancy_and_rates
from hullcad.geometry.net import Net
from tests.examples import solved_example


def measured(net):
    each = hydrostatics(net.hull)
    volume, area = each.volume / 2, each.waterplane_area / 2
    return np.array([volume, volume * each.lcb, volume * each.kb, area, area * each.lcf])


@pytest.mark.parametrize(("name", "way"), [("yd40", [1, -1]), ("patrol-boat", [1, 0])])
def test_the_figures_and_their_rates_are_those_of_the_hydrostatics(name, way):
    net = Net(solved_example(name).hull)
    figures, rates = buoyancy_and_rates(net)
    assert figures == pytest.approx(measured(net), rel=1e-6)
    move = np.zeros(net.poles.shape)
    move[2:-2, 1:, 1:] = np.random.default_rng(1).uniform(0, 1e-5, move[2:-2, 1:, 1:].shape) * way
    change = (measured(net.with_poles(net.poles + move)) - measured(net.with_poles(net.poles - move))) / 2
    assert np.tensordot(rates, move, 3) == pytest.approx(change, rel=5e-3)
