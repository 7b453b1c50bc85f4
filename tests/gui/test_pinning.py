from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from hullcad import hydrostatics, load_design, save_design
from hullcad.design.pins import Pin
from hullcad.design.powering import Powering
from tests.design.test_pins import distance, off_section, plain
from tests.gui.driving import (
    LEFT,
    answering,
    drag,
    drag_between,
    message,
    mouse_at,
    naming,
    on_line,
    press,
    set_value,
    settle,
    type_into,
    view,
    zoom_to,
)


def poles(window):
    return window.live.solution.hull.strips[0].poles


def pinned_yacht(outward=0.02):
    return replace(load_design("yd40"), pins=(off_section(plain("yd40").hull, 0.7, 0.5, outward),))


def test_a_pin_dragged_30_mm_is_met_with_the_targets_and_is_undone_and_saved(window, tmp_path):
    canvas, before, first_poles = view(window, "Body plan"), window.live.solution.hydrostatics, poles(window)
    point, outward = on_line(canvas, "Station 6", 0.55)
    zoom_to(canvas, point, 0.3)
    canvas.setFocus()
    press(window, "P")
    start = canvas.pixel_at(point).toPoint()
    drag(canvas.viewport(), start, (canvas.pixel_at(point + 0.03 * outward) - canvas.pixel_at(point)).toPoint())
    settle(window)

    (pin,), hull = window.document.design.pins, window.live.solution.hull
    assert pin.x == pytest.approx(0.3 * hull.length)
    assert distance(plain("yd40").hull, pin) == pytest.approx(0.03, abs=0.002)
    assert distance(hull, pin) < 1e-4
    after = hydrostatics(hull)
    assert (after.volume, after.lcb) == pytest.approx((before.volume, before.lcb), rel=1e-5)

    bent_poles = poles(window)
    press(window, "Ctrl+Z")
    settle(window)
    assert window.document.undo_label is None
    assert np.array_equal(poles(window), first_poles)

    for keys in ("Ctrl+O", "Ctrl+Shift+S", "Ctrl+N", "Ctrl+M"):
        answering(lambda dialog: dialog.reject())
        window.activateWindow()
        settle(window, until=window.isActiveWindow)
        press(window, keys)
        assert (window.document.undo_label, window.document.redo_label) == (None, "Add a pin")
    window.menus.redo.trigger()
    window.document.save(tmp_path / "pinned.toml")
    window.files.new(load_design("dinghy"))
    settle(window)
    window.files.open(tmp_path / "pinned.toml")
    settle(window)
    assert np.array_equal(poles(window), bent_poles)


def test_lines_of_the_other_views_are_pinned_too(window):
    window.pinning.pin_tool.trigger()
    for title, name, edge in (
        ("Half-breadth plan", "DWL", ""),
        ("Profile", "B 3", ""),
        ("Profile", "Sheer", "sheer"),
        ("Profile", "Keel", "keel"),
    ):
        canvas = view(window, title)
        point, outward = on_line(canvas, name, 0.75)
        zoom_to(canvas, point, 1)
        drag_between(window, canvas, point, point + 0.02 * outward)
        assert [pin.edge for pin in window.document.design.pins] == [edge]
        drawn = np.concatenate(
            [line.points for trace in canvas.drawing.traces if trace.name == name for line in trace.lines]
        )
        chords, offsets = np.diff(drawn, axis=0), point + 0.02 * outward - drawn[:-1]
        shares = np.clip((offsets * chords).sum(1) / (chords * chords).sum(1), 0, 1)[:, None]
        assert np.hypot(*(offsets - shares * chords).T).min() < 2e-3, name
        window.document.undo()


def test_where_a_buttock_crowds_the_keel_the_keel_is_pinned(window):
    canvas = view(window, "Profile")
    buttock, _ = on_line(canvas, "B 1", 0.3)
    window.pinning.pin_tool.trigger()
    assert canvas.statusTip().startswith("Drag any line")
    drag_between(window, canvas, buttock, buttock)
    assert [pin.edge for pin in window.document.design.pins] == ["keel"]


def test_escape_takes_a_drag_back_and_delete_removes_the_pin(open_window):
    window = open_window(design := pinned_yacht())
    canvas, at = view(window, "Body plan"), design.pins[0].point[1:]
    mouse_at(canvas, "press", at)
    mouse_at(canvas, "move", at + np.array([0.1, 0]))
    assert window.document.design != design
    QTest.keyClick(canvas, Qt.Key.Key_Escape)
    mouse_at(canvas, "move", at + np.array([0.2, 0]))
    mouse_at(canvas, "release", at + np.array([0.2, 0]))
    assert (window.document.design, window.document.undo_label) == (design, None)
    QTest.keyClick(canvas, Qt.Key.Key_Delete)
    assert (window.document.design.pins, window.document.undo_label) == ((), "Delete pin 1")


def type_cell(panel, row, column, text):
    panel.table.setCurrentCell(row, column)
    panel.table.editItem(panel.table.item(row, column))
    type_into([each for each in panel.table.findChildren(QLineEdit) if each.isVisible()][-1], text)
    QApplication.processEvents()


def test_pins_are_added_typed_refused_released_and_deleted_in_the_list(window):
    press(window, "Ctrl+Shift+P")
    panel, document = window.pinning.pins, window.document
    QTest.mouseClick(panel.add, LEFT)
    settle(window)
    assert panel.table.item(0, 4).text() == "met"
    (added,) = document.design.pins
    type_cell(panel, 0, 2, f"{added.y + 0.03:.4f}".replace(".", ","))
    settle(window)
    assert document.design.pins == (Pin(added.x, round(added.y + 0.03, 4), added.z),)
    assert distance(window.live.solution.hull, document.design.pins[0]) < 1e-4

    volume = window.live.solution.hydrostatics.volume
    QTest.mouseClick(panel.holds["volume"], LEFT, pos=QPoint(6, panel.holds["volume"].height() // 2))
    settle(window)
    assert window.live.solution.hydrostatics.volume > 1.001 * volume

    typed = document.design
    type_cell(panel, 0, 3, "high")
    assert "z must be a number" in panel.remarks.text()
    assert document.design == typed
    type_cell(panel, 0, 3, "-1")
    settle(window)
    assert "Pin 1 cannot be met" in panel.remarks.text()
    assert float(panel.table.item(0, 4).text()) >= 1
    QTest.mouseClick(panel.delete, LEFT)
    assert panel.table.rowCount() == 0


def handle_of(window, title, name):
    view(window, title)
    return next(
        each.point
        for each in window.pinning.handle_layers[title].handles
        if name in [setting.number.name for setting in each.settings]
    )


def test_a_handle_sets_its_parameter_and_goes_with_the_mouse(open_window):
    yacht, boat = load_design("yd40").changed({"lcf_percent": None}), load_design("patrol-boat")
    window = open_window(yacht)
    for design, title, name, shift, change in (
        (yacht, "Profile", "freeboard_bow", (0, 0.15), 0.15),
        (yacht, "Half-breadth plan", "transom_beam", (0, 0.1), 0.2),
        (yacht, "Sectional areas", "lcb_percent", (-0.2, 0), -2),
        (boat, "Profile", "chine_height_bow", (0, 0.1), 0.1),
        (boat, "Profile", "loa", (0.2, 0), 0.2),
    ):
        window.document.start(design)
        settle(window)
        before, start = window.live.solution, handle_of(window, title, name)
        drag_between(window, view(window, title), start, start + shift)
        assert window.live.solution.achieved[name] == pytest.approx(before.achieved[name] + change, abs=0.01)
        assert {
            key
            for key, value in window.document.design.parameters.items()
            if before.design.parameters.get(key) != value
        } == {name}
        axis = int(np.abs(shift).argmax())
        assert handle_of(window, title, name)[axis] == pytest.approx((start + shift)[axis], abs=0.002)
        window.document.undo()
        assert window.document.design.shape() == before.design


def test_the_cursor_of_one_view_is_a_point_of_the_hull_that_the_others_mark(window):
    profile, body = view(window, "Profile"), view(window, "Body plan")
    unmarked = body.grab().toImage()
    mouse_at(profile, "move", np.array([7.1, 1.23]), held=Qt.MouseButton.NoButton)
    x, y, z = point = window.cursor_point.point
    assert (x, z) == pytest.approx((7.1, 1.23), abs=0.1)
    assert distance(window.live.solution.hull, Pin(*point)) < 1e-3
    marked, at = body.grab().toImage(), body.pixel_at(np.array([y, z])).toPoint()
    assert marked.pixel(at + QPoint(7, 0)) != unmarked.pixel(at + QPoint(7, 0))
    mouse_at(profile, "move", np.array([7.1, -0.2]), held=Qt.MouseButton.NoButton)
    assert window.cursor_point.point is None


def test_distances_and_angles_are_measured(window):
    canvas = view(window, "Half-breadth plan")
    zoom_to(canvas, (10.5, 2), 2)
    window.pinning.measure_tool.trigger()
    drag_between(window, canvas, (10, 1.9), (10.4, 2.2))
    assert window.pinning.measure_layers["Half-breadth plan"].reading == [
        "0.500 m at 36.9 °",
        "Δx 0.400 m   Δy 0.300 m",
    ]
    drag_between(window, canvas, (10.4, 2.2), (10.4, 1.9))
    assert window.pinning.measure_layers["Half-breadth plan"].reading[-1] == "Corner 53.1 °"
    assert not window.document.modified


def figures(window, name):
    table = window.pinning.compare.table
    rows = [[table.item(row, column).text() for column in range(4)] for row in range(table.rowCount())]
    return next(row[1:] for row in rows if row[0].startswith(name))


def test_the_hull_before_a_drag_is_a_ghost_with_its_figures(window):
    canvas, layer = view(window, "Half-breadth plan"), window.pinning.ghost_layers["Half-breadth plan"]
    start = handle_of(window, "Half-breadth plan", "beam")
    drag_between(window, canvas, start, start + np.array([0, 0.1]))
    assert layer.path.isEmpty()
    press(window, "Ctrl+G")
    settle(window)
    assert layer.path.boundingRect().bottom() == pytest.approx(start[1], abs=1e-3)
    assert figures(window, "Volume") == ["7.632", "7.632", ""]
    QTest.mouseClick(window.pinning.compare.adopt, LEFT)
    assert window.document.design == load_design("yd40")


def test_keeping_a_variant_leaves_the_analysis_in_sight(window):
    window.layouts.switch("Stability")
    settle(window)
    press(window, "Ctrl+D")
    settle(window)
    assert window.workspace.docks["Stability"].panel.watched
    assert (window.pinning.ghost.choice, len(window.document.design.variants)) == (0, 1)


def test_variants_are_kept_compared_saved_and_brought_back(window, tmp_path):
    press(window, "Ctrl+D")
    set_value(window, "draft", "0.6")
    settle(window)
    panel, first = window.pinning.compare, load_design("yd40")
    assert figures(window, "Draft") == [
        "0.600",
        f"{first.parameters['draft']:.3f}",
        f"{0.6 - first.parameters['draft']:+.3f}",
    ]
    panel.choices.item(2).setText("<b>Thin</b>")

    save_design(first.changed({"bwl": 3.9}), tmp_path / "wide.toml")
    (tmp_path / "broken.toml").write_text("format = ")
    answering(naming(tmp_path / "broken.toml"))
    QTest.mouseClick(panel.opening, LEFT)
    assert "broken.toml" in message(window)
    answering(naming(tmp_path / "wide.toml"))
    QTest.mouseClick(panel.opening, LEFT)
    settle(window)
    assert "wider than beam" in panel.remarks.text()
    QTest.mouseClick(panel.delete, LEFT)

    window.document.save(tmp_path / "boat.toml")
    window.files.open(tmp_path / "boat.toml")
    settle(window)
    assert panel.choices.item(2).text() == "<b>Thin</b>"
    powered = replace(window.document.design, powering=Powering(speed=6))
    window.document.replace(powered, "Set the speed")
    panel.choices.setCurrentRow(2)
    QTest.mouseClick(panel.adopt, LEFT)
    assert window.document.design == replace(powered, parameters=first.parameters)
