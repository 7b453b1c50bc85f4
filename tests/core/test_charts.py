import numpy as np

from hullcad.core.charts import Axis, Chart, Series
from hullcad.core.units import Unit


def bounds(values):
    axis = Axis("Speed", Unit("", 1))
    return Chart("Power", axis, axis, (Series("Total", np.array([20.0, 25, 30]), np.array(values)),)).bounds()


def test_a_chart_spans_its_values_or_with_none_the_arguments_that_were_asked_for():
    assert bounds([1, 2, np.nan])[:, 0].tolist() == [20, 25]
    assert bounds([np.nan] * 3)[:, 0].tolist() == [20, 30]
    assert bounds([0, np.nan, np.nan]).tolist() == [[20, 0], [30, 1]]
