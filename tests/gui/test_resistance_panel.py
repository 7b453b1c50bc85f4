import csv
from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from hullcad.design.powering import Powering
from hullcad.exchange.design_file import load_design
from hullcad.model.resistance import CAVITATION, PROPELLER, RESISTANCE
from tests.gui.driving import LEFT, answering, message, naming, settle, type_into


def opened(window):
    dock = window.resistance.panel
    assert "contents" not in vars(dock)
    dock.opening.trigger()
    settle(window, until=lambda: dock.watched and dock.contents.settled)
    return dock.contents


def typed(window, panel, group, name, text):
    type_into(panel.forms[group].fields[name], text)
    settle(window, until=lambda: panel.settled)


def turn_to(panel, index):
    QTest.mouseClick(panel.tabs, LEFT, pos=panel.tabs.tabRect(index).center())


def test_the_curve_follows_the_hull_beside_its_ghost_and_names_what_is_outside(window):
    panel = opened(window)
    view, method = panel.views[RESISTANCE], panel.forms["Method"].choices["method"]
    before, sliders = view.charts[0].chart.series[0], window.workspace.parameters
    assert panel.mapToGlobal(QPoint()).x() >= sliders.mapToGlobal(sliders.rect().topRight()).x()
    assert (method.currentText(), view.notice.text()) == ("Auto: Delft 2008", "")
    assert [doubt.reason for doubt in view.charts[0].chart.doubts] == ["Fn below 0.15"]

    window.pinning.ghost.set_lingering(True)
    window.document.begin_gesture()
    window.document.edit({"cp": 0.61})
    settle(window)
    window.document.end_gesture()
    settle(window, until=lambda: panel.settled and view.charts[0].plot.ghosts)
    assert view.charts[0].plot.ghosts[0].at(6) == pytest.approx(before.at(6), rel=1e-3)
    assert view.charts[0].chart.series[0].at(6) > 1.05 * before.at(6)
    assert "Cp = 0.610, above 0.6" in view.notice.text()
    assert "Cp = 0.610, above 0.6" in view.charts[0].plot.reading(6, 0)

    QTest.keyClick(method, Qt.Key.Key_End)
    settle(window, until=lambda: panel.settled)
    assert window.document.design.powering.method == "savitsky"
    assert (panel.forms["Savitsky"].isVisible(), panel.forms["Holtrop"].isVisible()) == (True, False)
    assert window.minimumSizeHint().width() <= 1366
    window.document.undo()
    settle(window, until=lambda: panel.settled)
    assert method.currentText() == "Auto: Delft 2008"


def test_a_propeller_is_chosen_refused_and_saved(window, tmp_path):
    panel = opened(window)
    turn_to(panel, 1)
    view = panel.views[PROPELLER]
    typed(window, panel, "Propeller", "blades", "9")
    assert ("2 to 7" in panel.complaint.text(), window.document.modified) == (True, False)
    typed(window, panel, "Propeller", "blades", "4")
    typed(window, panel, "Propeller", "rpm", "20")
    assert "No pitch ratio" in view.notice.text()
    typed(window, panel, "Propeller", "rpm", "1200")
    assert (window.document.design.powering, "B4-" in panel.about.text()) == (Powering(blades=4, rpm=1200), True)

    typed(window, panel, "Method", "speed", "7")
    turn_to(panel, 2)
    assert panel.page == CAVITATION
    answering(naming(tmp_path / "screw.csv"))
    window.resistance.panel.saving.trigger()
    rows = list(csv.reader((tmp_path / "screw.csv").read_text("utf-8-sig").splitlines()))
    assert next(row[1] for row in rows if row[0] == "7.00") == "1200.0"


def test_the_report_has_the_designs_own_settings(open_window, tmp_path):
    window = open_window(replace(load_design("dinghy"), powering=Powering("delft-1998")))
    window.reports.authors[:] = [each for each in window.reports.authors if "resistance" in each.__module__]
    answering(naming(tmp_path / "report.pdf"))
    window.reports.writing.trigger()
    settle(window, until=lambda: any(box.isVisible() for box in window.findChildren(QMessageBox)))
    assert "Wrote" in message(window)
    pages = pypdfium2.PdfDocument(tmp_path / "report.pdf")
    assert "Sonnenberg" in pages[0].get_textpage().get_text_range()
