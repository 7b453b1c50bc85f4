import threading

import pytest
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from hullcad.exchange.design_file import load_design
from hullcad.exchange.reports.structure_section import BANDS
from hullcad.model.structure import answer
from tests.gui.driving import LEFT, PATIENCE, answering, naming, set_value, settle, type_into


def opened(window, dock):
    assert "contents" not in vars(dock)
    dock.opening.trigger()
    settle(window, until=lambda: dock.watched and dock.contents.settled)
    return dock.contents


def test_sizing_editing_and_following_the_hull(open_window, tmp_path):
    window = open_window(load_design("skiff"))
    panel = opened(window, window.structure.panel)

    def wait():
        settle(window, until=lambda: panel.settled)
        return window.document.design.structure

    assert "Passes all" in panel.verdict.text()
    assert wait().held == {}
    QTest.mouseClick(panel.sizing, LEFT)
    assert len(wait().held) == 33

    floor = next(polygons[0] for part, _, polygons in panel.answer.section if part == "floor")
    inside = shapely.get_coordinates(shapely.maximum_inscribed_circle(floor))[0]
    pixel = panel.section.placing().map(QPointF(*inside)).toPoint()
    QTest.mouseClick(panel.section, LEFT, pos=pixel)
    assert panel.focusWidget() is panel.forms.fields["floor_depth"]
    before = panel.section.grab().toImage().pixelColor(pixel)
    type_into(panel.forms.fields["floor_thickness"], "2,5")
    assert wait().floor_thickness == 2.5
    assert "Governing: floors" in panel.verdict.text()
    assert panel.grids["Checks"].table.rows[0][-1] == "FAILS"
    assert panel.section.grab().toImage().pixelColor(pixel).green() < before.green() - 30
    panel.solid.setChecked(True)
    wait()
    assert BANDS["fails"] in {body.colour for body in window.workspace.view3d.bodies["structure"]}

    type_into(panel.forms.fields["floor_depth"], "700")
    wait()
    assert "do not fit" in panel.verdict.text()
    assert window.workspace.view3d.bodies["structure"] == []
    window.document.undo()
    window.document.undo()
    wait()
    mass = panel.answer.framed.assessment.mass
    set_value(window, "depth", "0.7")
    wait()
    assert panel.answer.framed.assessment.mass > mass

    type_into(panel.forms.fields["thicknesses"], "1,5; 2")
    held = wait().held
    QTest.mouseClick(panel.sizing, LEFT)
    assert wait().held == held
    assert "Nothing in the catalogue passes" in panel.notice.text()
    answering(naming(path := tmp_path / "bill.csv"))
    QTest.mouseClick(panel.billing, LEFT)
    assert "Bottom longitudinals,6061-T6" in path.read_text("utf-8")
    window.workspace.docks["Structure"].close()
    assert window.workspace.view3d.bodies["structure"] == []


def test_a_round_hull_is_refused_and_the_first_weight_leaves_the_structure_out(open_window):
    window = open_window()
    panel = opened(window, window.structure.panel)
    assert "with a chine" in panel.verdict.text()
    assert not panel.forms.isVisible()
    window.document.start(load_design("skiff"))
    QTest.mouseClick(panel.sizing, LEFT)
    settle(window, until=lambda: window.document.design.structure.held and panel.settled)
    position = opened(window, window.stability.position)
    load, table = position.answer.load, position.weights.table
    assert [table.item(row, 0).text() for row in range(2)] == ["Structure", "All else"]
    QTest.mouseClick(position.weights.adding, LEFT)
    settle(window, until=lambda: position.settled)
    assert [table.item(row, 0).text() for row in range(2)] == ["All else", "Structure"]
    assert (position.answer.load.mass, position.answer.load.kg) == pytest.approx((load.mass, load.kg), rel=1e-5)


def test_a_panel_says_so_while_its_figures_are_those_of_an_earlier_design(open_window, monkeypatch):
    (going := threading.Event()).set()
    monkeypatch.setattr("hullcad.gui.structure.panel.answer", lambda *asked: going.wait(PATIENCE) and answer(*asked))
    window = open_window(load_design("skiff"))
    panel, sign = opened(window, window.structure.panel), window.structure.panel.late
    before = panel.verdict.text()
    going.clear()
    try:
        window.document.edit({"depth": 0.7})
        assert not sign.isVisible()
        settle(window, until=sign.isVisible)
        assert panel.verdict.text() == before
        window.workspace.docks["Structure"].close()
        settle(window, until=sign.isHidden)
        window.workspace.reveal("Structure")
        settle(window, until=sign.isVisible)
    finally:
        going.set()
    settle(window, until=sign.isHidden)
    assert panel.verdict.text() != before
