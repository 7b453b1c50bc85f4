import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from hullcad.exchange.design_file import load_design
from hullcad.gui.scale_dialog import ScaleDialog
from tests.gui.driving import LEFT, handle, press, row, set_value, settle, type_into, wheel


@pytest.fixture
def window(kept_window):
    return kept_window


def stored(window, name):
    return window.document.design.parameters.get(name)


def test_every_declared_parameter_has_a_row_and_cp_is_in_sight(window):
    form = window.workspace.parameters.form
    assert list(form.rows) == [parameter.name for parameter in window.document.design.declarations]
    slider = form.rows["cp"].slider
    assert slider.visibleRegion().boundingRect() == slider.rect()


def test_a_decimal_comma_sets_the_value_and_the_hull_achieves_it(window):
    set_value(window, "cp", "0,565")
    assert stored(window, "cp") == 0.565
    assert row(window, "cp").field.text() == "0.5650"
    assert float(row(window, "cp").achieved.text()) == pytest.approx(0.565, abs=1e-4)


def test_leaving_commits_and_escape_reverts(window):
    field = row(window, "freeboard").field
    type_into(field, "1.35", Qt.Key.Key_Tab)
    assert stored(window, "freeboard") == 1.35
    type_into(field, "1.4", Qt.Key.Key_Escape)
    QTest.keyClick(field, Qt.Key.Key_Tab)
    assert (stored(window, "freeboard"), field.text()) == (1.35, "1.350")


def test_an_untouched_field_neither_rounds_nor_fixes_its_value(open_window):
    window = open_window(load_design("yd40").changed({"draft": 0.570123456789}))
    for name in ("draft", "stem_rake", "volume"):
        field = row(window, name).field
        QTest.mouseClick(field, LEFT)
        QTest.keyClick(field, Qt.Key.Key_Return)
        QTest.keyClick(field, Qt.Key.Key_Tab)
    assert not window.document.modified


def test_a_refused_value_is_named_and_changes_nothing(window):
    form = window.workspace.parameters.form
    for text, words in (("7", "Prismatic Cp = 7 is out of range"), ("<b>x", "not '<b>x'"), ("", "no automatic value")):
        set_value(window, "cp", text)
        assert words in form.help.text()
    assert form.help.textFormat() == Qt.TextFormat.PlainText
    QTest.keyClick(row(window, "cp").field, Qt.Key.Key_Tab)
    assert row(window, "cp").field.text() == "0.5600"
    assert not window.document.modified
    set_value(window, "cp", "0.561")
    assert "automatic value" not in form.help.text()


def test_a_value_is_freed_by_auto_by_nothing_or_by_its_button(window):
    cwp = row(window, "cwp")
    for text in ("auto", ""):
        set_value(window, "cwp", text)
        assert stored(window, "cwp") is None
        assert cwp.automatic.isChecked()
        assert cwp.field.text() == f"{window.live.solution.achieved['cwp']:.4f}"
        QTest.mouseClick(cwp.automatic, LEFT)
        assert stored(window, "cwp") == float(cwp.field.text())
    QTest.mouseClick(cwp.automatic, LEFT)
    assert stored(window, "cwp") is None


def test_a_typed_displacement_is_met_and_can_be_held(window):
    set_value(window, "displacement", "8000")
    combo = row(window, "hold_displacement").combo
    QTest.keyClick(combo, Qt.Key.Key_Down)
    assert stored(window, "hold_displacement") == "draft"
    set_value(window, "cp", "0.55")
    assert window.live.solution.hydrostatics.displacement == pytest.approx(8000, rel=1e-4)


@pytest.mark.parametrize("name", ["cp", "freeboard"])
def test_the_views_follow_a_drag_which_is_one_step_and_the_comb_holds_its_scale(window, name):
    slider, profile = row(window, name).slider, window.workspace.drawings["Profile"]
    first, at, drawings, scales = stored(window, name), handle(slider), set(), set()
    QTest.mousePress(slider, LEFT, pos=at)
    assert not window.document.modified
    for _ in range(3):
        QTest.mouseMove(slider, at := at + QPoint(6, 0))
        settle(window)
        assert window.live.solution.achieved[name] == pytest.approx(stored(window, name), abs=1e-4)
        drawings.add(profile.canvas.drawing)
        scales.add(profile.comb_scale)
    QTest.mouseRelease(slider, LEFT, pos=at)
    assert (len(drawings), len(scales)) == (3, 1)
    dragged = stored(window, name)
    press(window, "Ctrl+Z")
    assert (stored(window, name), window.document.undo_label) == (first, None)
    press(window, "Ctrl+Shift+Z")
    assert stored(window, name) == dragged > first


def test_undo_reaches_the_document_from_inside_a_field(window):
    set_value(window, "cp", "0.565")
    press(window, "Ctrl+Z")
    assert row(window, "cp").field.text() == "0.5600"


def test_the_track_the_keys_and_the_wheel(window):
    slider = row(window, "lcb_percent").slider
    low, high = window.document.design.declarations["lcb_percent"].usual
    QTest.mouseClick(slider, LEFT, pos=QPoint(slider.width() * 2 // 5, slider.height() // 2))
    clicked = stored(window, "lcb_percent")
    assert clicked == pytest.approx(low + 0.4 * (high - low), abs=0.02 * (high - low))
    QTest.keyClick(slider, Qt.Key.Key_Right)
    assert 0 < stored(window, "lcb_percent") - clicked < 0.02 * (high - low)
    wheel(slider, -1, Qt.KeyboardModifier.ControlModifier)
    assert stored(window, "lcb_percent") == clicked


def test_scrolling_over_a_slider_or_a_choice_only_scrolls(window):
    bar = window.workspace.parameters.form.scroller.verticalScrollBar()
    for name, part in (("cp", "slider"), ("hold_displacement", "combo")):
        widget = getattr(row(window, name), part)
        widget.setFocus()
        before = bar.value()
        wheel(widget, -1)
        assert bar.value() > before
    assert not window.document.modified


def test_the_length_slider_keeps_its_span_during_a_drag_and_a_far_value_widens_a_span(window):
    slider = row(window, "lwl").slider
    span = slider.minimum(), slider.maximum()
    QTest.mousePress(slider, LEFT, pos=handle(slider) + QPoint(20, 0))
    assert stored(window, "lwl") > 10.02
    assert (slider.minimum(), slider.maximum()) == span
    QTest.mouseRelease(slider, LEFT, pos=handle(slider))
    set_value(window, "fairing_e1", "50")
    slider = row(window, "fairing_e1").slider
    assert slider.value() < slider.maximum()


def test_a_group_folds_and_a_row_explains_itself(window):
    form = window.workspace.parameters.form
    row(window, "cm").field.setFocus()
    assert form.rows["cm"].parameter.help in form.help.text()
    QTest.mouseClick(next(iter(form.groups.values())).title, LEFT)
    assert not form.rows["cm"].isVisible()


def test_a_new_name_stays_text_and_needs_no_new_hull(window):
    before = window.live.solution
    type_into(window.workspace.parameters.name, "<b>A&B</b> [*]")
    settle(window)
    assert window.document.design.name == "<b>A&B</b> [*]"
    assert window.windowTitle().startswith("<b>A&B</b> [")
    assert window.windowTitle().count("[*]") == 1
    assert window.live.solution is before


def test_scaling_keeps_the_shape_and_is_one_step(window):
    press(window, "Ctrl+L")
    dialog = window.findChild(ScaleDialog)
    assert dialog.focusWidget() is dialog.length
    type_into(dialog.length, "0")
    assert "out of range" in dialog.refusal.text()
    type_into(dialog.length, "5,01")
    settle(window)
    assert window.live.solution.hydrostatics.volume == pytest.approx(7.632 / 8, rel=1e-3)
    window.menus.undo.trigger()
    assert not window.document.modified


def test_a_ships_large_figures_fit_their_row(open_window):
    volume = row(open_window(load_design("bulk-carrier")), "volume")
    assert float(volume.achieved.text()) == pytest.approx(78_060, rel=0.002)
    assert volume.fontMetrics().horizontalAdvance(volume.achieved.text()) <= volume.achieved.width()
