import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolBar

from tests.gui.driving import press, settle

LINES = {"Parameters", "Body plan", "Profile", "Half-breadth plan", "Hydrostatics", "Sectional areas"}


def in_sight(window):
    settle(window)
    return {title for title, dock in window.workspace.docks.items() if dock.panel.watched and title != "3D"}


@pytest.mark.parametrize(("size", "views"), [((1366, 740), set()), ((1900, 1040), {"Profile"})])
def test_each_workspace_fits_the_screen_and_only_what_is_in_front_works(open_window, size, views):
    window = open_window(size=size)
    window.workspace.view3d.release()
    fronts = {"Stability": "Stability", "Power": "Resistance and power", "Sailing": "Speed under sail"}
    for name, front in (fronts | {"Structure": "Structure"}).items():
        window.layouts.choices[name].trigger()
        assert in_sight(window) == {"Parameters", front, *views}
        assert window.size().toTuple() == size
        assert not window.workspace.docks[front].isFloating()
    press(window, "Alt+2")
    assert in_sight(window) == {"Parameters", "Body plan", "Profile", "Curvature", "Fairness"}
    press(window, "Alt+1")
    assert (in_sight(window), window.size().toTuple()) == (LINES, size)


def test_a_workspace_keeps_its_changes_until_it_is_reset_and_is_there_at_the_next_start(open_window):
    window = open_window()
    window.workspace.view3d.release()
    window.workspace.docks["Body plan"].close()
    press(window, "Alt+3")
    window.workspace.reveal("Hydrostatic curves")
    window.workspace.docks["3D"].close()
    window.close()

    window = open_window()
    window.workspace.view3d.release()
    assert (window.layouts.current, in_sight(window)) == ("Stability", {"Parameters", "Hydrostatic curves"})
    press(window, "Alt+1")
    assert in_sight(window) == LINES - {"Body plan"}
    window.layouts.resetting.trigger()
    assert in_sight(window) == LINES

    after_a_crash = open_window()
    assert after_a_crash.layouts.current == "Stability"
    assert in_sight(after_a_crash) == {"Parameters", "Hydrostatic curves"}


def test_any_panel_can_be_opened_in_any_workspace(window):
    window.workspace.view3d.release()
    press(window, "Alt+4")
    for title in ("Fairness", "Body plan"):
        window.workspace.reveal(title)
        assert title in in_sight(window)
        assert window.dockWidgetArea(window.workspace.docks[title]) != Qt.DockWidgetArea.NoDockWidgetArea


def test_a_double_click_on_a_title_maximises_the_panel_and_is_not_remembered(open_window):
    window = open_window()
    dock = window.workspace.docks["Profile"]
    before = dock.geometry()
    for expected in ({"Profile"}, LINES, {"Profile"}):
        QTest.mouseDClick(dock.titleBarWidget(), Qt.MouseButton.LeftButton)
        assert in_sight(window) == expected
        assert (dock.geometry() == before) == (expected == LINES)
    window.close()
    assert in_sight(open_window()) == LINES


def test_leaving_the_lab_by_a_workspace_brings_that_workspace_back(window):
    press(window, "F9")
    assert in_sight(window) == {"Fairing lab"}
    press(window, "Alt+1")
    assert in_sight(window) == LINES
    assert window.findChild(QToolBar, "toolbar").isVisible()


def test_every_workspace_is_the_same_when_it_is_come_back_to(window):
    window.workspace.view3d.release()

    def places(name):
        window.layouts.switch(name)
        return {title: window.workspace.docks[title].geometry() for title in in_sight(window)}

    first = {name: places(name) for name in window.layouts.choices}
    for order in (reversed(first), first):
        for name in order:
            assert places(name) == first[name], name


def test_a_panel_from_another_workspace_opens_as_a_tab_and_squeezes_nothing(window):
    window.workspace.view3d.release()
    docks = window.workspace.docks
    for name in ("Fairing", "Power", "Lines", "Power"):
        window.layouts.switch(name)
    settle(window)
    room = docks["Resistance and power"].geometry()
    for title in ("Fairness", "Body plan"):
        docks[title].toggleViewAction().trigger()
        assert (in_sight(window), docks[title].geometry()) == ({"Parameters", title}, room)
