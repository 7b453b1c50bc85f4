import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from hullcad.design.seakeeping import Seakeeping
from hullcad.exchange.design_file import load_design
from hullcad.model.seakeeping import COMFORT
from tests.gui.driving import LEFT, settle, type_into


def opened(open_window, **settings):
    window = open_window(replace(load_design("yd40"), seakeeping=Seakeeping().changed(settings)))
    dock = window.seakeeping.panel
    assert "contents" not in vars(dock)
    dock.opening.trigger()
    settle(window, until=lambda: dock.watched and dock.contents.settled)
    return window, dock.contents, dock.contents.views[COMFORT]


def choose_panels(panel):
    QTest.keyClick(panel.forms["Method"].choices["method"], Qt.Key.Key_End)


def test_both_methods_follow_the_hull_beside_its_ghost(open_window):
    window, panel, view = opened(open_window, panels=100)
    closed = view.charts[0].chart.series[0].at(10)
    assert ("closed form" in panel.about.text(), "roll is left out" in panel.about.text()) == (True, True)
    type_into(panel.forms["Sea"].fields["height"], "50")
    assert ("0.001 to 30" in panel.complaint.text(), window.document.modified) == (True, False)
    type_into(panel.forms["Sea"].fields["height"], "1,6")
    settle(window, until=lambda: panel.settled)
    assert view.charts[0].chart.series[0].at(10) == pytest.approx(2 * closed)

    choose_panels(panel)
    assert panel.working.isVisible()
    settle(window, until=lambda: panel.settled)
    before = view.charts[0].chart.series[0].at(10)
    assert ("panel method" in panel.about.text(), panel.working.isVisible(), before > 2.2 * closed) == (
        True,
        False,
        True,
    )

    window.pinning.ghost.set_lingering(True)
    window.document.begin_gesture()
    window.document.edit({"lwl": 10.8})
    settle(window, until=lambda: panel.settled and view.charts[0].plot.ghosts)
    assert "closed form" in panel.about.text()
    assert view.charts[0].plot.ghosts[0].at(10) == pytest.approx(2 * closed)
    window.document.end_gesture()
    settle(window, until=lambda: panel.settled and "panel method" in panel.about.text())
    assert view.charts[0].plot.ghosts[0].at(10) == pytest.approx(before)
    assert view.charts[0].chart.series[0].at(10) < 0.95 * before
    assert window.minimumSizeHint().width() <= 1366

    design = window.document.design
    window.document.replace(replace(design, seakeeping=replace(design.seakeeping, height=0.8)), "Hs")
    assert ("closed form" in panel.about.text(), panel.working.isVisible()) == (True, True)
    settle(window, until=lambda: panel.settled)
    assert ("panel method" in panel.about.text(), panel.working.isVisible()) == (True, False)


def test_the_closed_form_stays_without_capytaine_and_when_the_panel_method_is_cancelled(open_window, monkeypatch):
    with monkeypatch.context() as uninstalled:
        uninstalled.setitem(sys.modules, "capytaine", None)
        window, panel, view = opened(open_window, method="panel", panels=500)
        assert ("pip install" in panel.failure.text(), panel.working.isVisible()) == (True, False)
        assert ("closed form" in panel.about.text(), len(view.charts)) == (True, 4)

    type_into(panel.forms["Method"].fields["panels"], "600")
    settle(window, until=lambda: panel.bar.value() > 0)
    QTest.mouseClick(panel.cancel, LEFT)
    assert (panel.settled, panel.working.isVisible(), panel.answer.motions.flow) == (True, False, None)
    assert window.document.design.seakeeping == Seakeeping(panels=600)
