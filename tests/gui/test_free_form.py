import threading

import numpy as np
import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hullcad.design.design import Design
from hullcad.design.free_form import with_net
from hullcad.families.freeform import fairing
from hullcad.geometry.net import Net
from hullcad.geometry.patch import X, Y, Z
from tests.dents import dented, refined
from tests.gui.driving import (
    LEFT,
    NO_KEYS,
    drag_between,
    message,
    mouse_at,
    press,
    set_value,
    settle,
    type_into,
    view,
    zoom_to,
)
from tests.nets import converted, farthest_apart

SHIFT, CONTROL, KEY = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier, Qt.Key


@pytest.fixture
def free(open_window):
    return open_window(converted("yd40"))


def poles(window):
    return window.document.design.net.poles


def selected(window):
    return np.argwhere(window.free_form.editor.selection).tolist()


def band(canvas, start, end, modifiers):
    for kind, point in (("press", start), ("move", end), ("release", end)):
        mouse_at(canvas, kind, point, modifiers)


def click(window, canvas, column, row, modifiers=NO_KEYS):
    at = canvas.drawing.projection.flat(window.free_form.editor.net.poles[column, row])
    band(canvas, at, at, modifiers)


def net_panel(window):
    window.workspace.reveal("Net")
    settle(window)
    return window.free_form.panel


def test_converting_keeps_the_surface_and_is_one_step(window, conflicting):
    before, hull = window.document.design, window.live.solution.hull
    press(window, "Ctrl+Shift+N")
    settle(window)
    design = window.document.design
    assert (design.family, design.name, Net(window.live.solution.hull)) == ("freeform", "YD-40", Net(hull))
    assert window.free_form.panel.watched
    assert window.minimumSizeHint().width() <= 1366
    press(window, "Ctrl+Z")
    assert (window.document.design, window.document.undo_label, window.free_form.editor.net) == (before, None, None)

    window.document.start(conflicting)
    press(window, "Ctrl+Shift+N")
    assert "bwl" in message(window)
    assert window.document.design == conflicting


def test_poles_are_selected_by_clicks_a_band_and_keys(free):
    profile, body = view(free, "Profile"), view(free, "Body plan")
    click(free, profile, 5, 7)
    click(free, profile, 6, 8, SHIFT)
    assert selected(free) == [[5, 7], [6, 8]]
    click(free, body, 5, 7, CONTROL)
    assert selected(free) == [[6, 8]]
    press(free, "Shift+C")
    press(free, "Ctrl+Left")
    assert selected(free) == [[5, row] for row in range(10)]
    press(free, "Escape")
    band(profile, (4, 2.2), (8, 1.5), SHIFT)
    assert selected(free) == [[column, row] for column in (5, 6, 7) for row in (8, 9)]
    click(free, profile, 6, 9)
    press(free, "Shift+R")
    assert selected(free) == [[column, 9] for column in range(13)]
    QTest.mouseClick(profile.viewport(), LEFT, pos=profile.pixel_at([-0.7, 0]).toPoint())
    assert (selected(free), free.document.undo_label) == ([], None)


def test_a_drag_moves_the_pole_and_the_hull_in_one_step(free):
    for title, column, shift, move in (
        ("Profile", 7, (0.2, 0.1), (0.2, 0, 0.1)),
        ("Half-breadth plan", 7, (0.2, 0.1), (0.2, 0.1, 0)),
        ("Body plan", 7, (0.1, 0.05), (0, 0.1, 0.05)),
        ("Body plan", 0, (0.1, 0.05), (0, -0.1, 0.05)),
    ):
        canvas, before = view(free, title), free.document.design
        click(free, view(free, "Profile"), column, 9)
        start = canvas.drawing.projection.flat(poles(free)[column, 9])
        drag_between(free, canvas, start, start + shift)
        wanted = np.array(before.net.poles)
        wanted[column, 9] += move
        assert Net(free.live.solution.hull).poles == pytest.approx(wanted, abs=1e-6)
        press(free, "Ctrl+Z")
        assert (free.document.design, free.document.undo_label) == (before, None)


def test_a_drag_stops_at_a_fold_and_escape_takes_it_back(free):
    panel, canvas, before = net_panel(free), view(free, "Profile"), free.document.design
    start = poles(free)[5, 7, ::2]
    mouse_at(canvas, "press", start)
    mouse_at(canvas, "move", start - [0, 0.1])
    assert free.free_form.editor.net.poles[5, 7, Z] == pytest.approx(start[1] - 0.1)
    mouse_at(canvas, "move", start - [0, 3])
    assert poles(free)[5, 7, Z] == pytest.approx(start[1] - 0.1)
    assert "folds over itself at x" in panel.remark.text()
    press(free, "Escape")
    mouse_at(canvas, "move", start - [0, 0.2])
    mouse_at(canvas, "release", start - [0, 0.2])
    assert (free.document.design, free.document.undo_label, selected(free)) == (before, None, [[5, 7]])


def test_keys_and_numbers_move_the_selection(free):
    panel, canvas, before = net_panel(free), view(free, "Profile"), poles(free)
    type_into(panel.fields["step"], "0,002")
    click(free, canvas, 5, 8)
    click(free, canvas, 6, 8, SHIFT)
    for keys in ("Up", "Shift+Right"):
        press(free, keys)
    for _ in range(3):
        QApplication.sendEvent(canvas, QKeyEvent(QEvent.Type.KeyPress, KEY.Key_Up, NO_KEYS, autorep=True))
    settle(free, until=lambda: not free.document.in_gesture)
    assert poles(free)[5:7, 8] == pytest.approx(before[5:7, 8] + [0.02, 0, 0.008])
    press(free, "Ctrl+Z")
    assert poles(free)[5, 8, Z] == pytest.approx(before[5, 8, Z] + 0.002)

    assert panel.fields["y"].text() == ""
    type_into(panel.fields["y"], "1.8")
    type_into(panel.fields["dy"], "-0.01")
    assert (panel.fields["y"].text(), poles(free)[5:7, 8, Y].tolist()) == ("1.790", [1.79, 1.79])
    good = free.document.design
    for name, text, reason in [("x", "1e9", "hull lengths"), ("z", "low", "a number"), ("draft", "9", "does not cut")]:
        type_into(panel.fields[name], text)
        assert (reason in panel.remark.text(), free.document.design) == (True, good)
        press(free, "Escape")


def test_an_edit_takes_in_the_parameters_and_an_insertion_keeps_the_shape(free):
    set_value(free, "cp", "0.58")
    set_value(free, "length", "11")
    assert free.free_form.editor.net == Net(free.live.solution.hull)
    volume = free.live.solution.hydrostatics.volume
    click(free, view(free, "Profile"), 6, 8)
    press(free, "Shift+I")
    assert selected(free) == [[7, row] for row in range(10)]
    QTest.mouseClick(net_panel(free).buttons["Insert row"], LEFT)
    settle(free)
    assert (free.document.design.parameters, poles(free).shape) == ({}, (14, 11, 3))
    floating = free.live.solution.hydrostatics
    assert (floating.volume, floating.cp, floating.lwl) == pytest.approx((volume, 0.58, 11), rel=1e-5)


def test_the_body_plan_of_a_dense_net_offers_the_selected_column_alone(open_window):
    window = open_window(converted("container-ship"))
    body = view(window, "Body plan")
    click(window, view(window, "Profile"), 12, 24)
    assert np.array_equal(poles(window)[12, 20, Y:], poles(window)[11, 20, Y:])
    click(window, body, 12, 20)
    click(window, body, 22, 10)
    assert selected(window) == [[12, 20]]
    QTest.mouseClick(box := net_panel(window).boxes["only_columns"], LEFT, pos=box.rect().center() / 2)
    click(window, body, 22, 10)
    assert selected(window) == [[22, 10]]


def test_fairing_removes_a_dent_and_can_be_cancelled(open_window, monkeypatch):
    fair = refined(converted("yd40").net.hull, 36, 18)
    hull, place = dented(fair, 0.35, 0.75)
    window = open_window(marred := with_net(Design.new(), Net(hull)))
    panel, canvas, job = net_panel(window), view(window, "Profile"), window.free_form.commands.job
    zoom_to(canvas, centre := place[[X, Z]], 6)
    band(canvas, centre - [0.6, 0.3], centre + np.array([0.6, 0.3]), SHIFT)
    press(window, "F")
    settle(window, until=lambda: not job.running)
    assert farthest_apart(Net(fair), window.document.design.net) < 1e-4
    assert "Poles moved up to 0.00" in panel.remark.text()
    press(window, "Ctrl+Z")

    release, real = threading.Event(), fairing.faired
    monkeypatch.setattr(fairing, "faired", lambda *what, **how: release.wait() and real(*what, **how))
    QTest.mouseClick(panel.fair, LEFT)
    assert panel.fair.text() == "Cancel"
    QTest.mouseClick(panel.fair, LEFT)
    release.set()
    job.close()
    settle(window)
    assert (window.document.design, window.document.undo_label, panel.remark.text()) == (marred, None, "Cancelled.")
