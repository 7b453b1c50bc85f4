"""A free form can be stretched to any proportions, by a slip of the finger."""

import pytest

from hullcad.analysis.floating.body import Body
from hullcad.design.scantling import sizer
from hullcad.geometry import hull as hull_module
from tests.nets import converted


def test_a_ship_as_thin_as_a_sheet_floats_on_a_mesh_of_bounded_size(monkeypatch):
    joined_grid, counts = hull_module.joined_grid, []

    def counted(strips, u, rows):
        counts.append(len(u) * sum(map(len, rows)))
        assert counts[-1] <= 20_000
        return joined_grid(strips, u, rows)

    solution = converted("bulk-carrier").changed({"beam": 0.001}).solve()
    monkeypatch.setattr(hull_module, "_MOST_POINTS", 20_000)
    monkeypatch.setattr(hull_module, "joined_grid", counted)
    assert Body(solution.hull, rough=True).designed.volume == pytest.approx(solution.hydrostatics.volume, rel=0.01)
    assert counts[0] > 10_000


def test_a_bottom_too_wide_for_the_usual_spacing_gets_the_most_longitudinals():
    design = converted("skiff").changed({"beam": 100})
    assert sizer(design.solve().hull, design).choices["bottom_longitudinals"] == (60,)
