import pytest
from PySide6.QtTest import QTest

from hullcad.exchange.importing.source import Source
from hullcad.exchange.importing.topology import welded
from hullcad.exchange.stl import stl_file
from hullcad.gui.messages import Button
from tests.exchange.importing.making import block, mapped, solid, without
from tests.gui.driving import LEFT, answering, clicking, message, naming, press, set_value, settle, type_into


def previewed(window):
    settle(window, until=lambda: window.importing.dialog and window.importing.dialog.preview)
    return window.importing.dialog


def preview_of(window, mesh):
    window.importing.preview(Source("box", "binary STL", welded(mesh)), "box.stl")
    return previewed(window)


def test_a_file_is_previewed_corrected_and_opened_without_losing_changes(window, tmp_path):
    (tmp_path / "boat.stl").write_bytes(stl_file(mapped(solid("patrol-boat"), (-1e3, -1e3, 1e3)), "boat"))
    set_value(window, "cp", "0.55")
    answering(naming(tmp_path / "boat.stl"))
    press(window, "Ctrl+Shift+O")
    dialog = previewed(window)
    assert dialog.form.notes["draft"].text().startswith("Check this.")
    place = dialog.form.fields["units"].pos()
    type_into(dialog.form.fields["draft"], "0,42", None)
    assert not dialog.open_button.isEnabled()
    right = previewed(window).preview.hydrostatics
    assert dialog.form.fields["units"].currentText().startswith("Millimetres")
    assert dialog.form.fields["units"].pos() == place
    bow = dialog.form.fields["bow"]
    bow.setCurrentIndex(bow.findData("max-x"))
    assert previewed(window).preview.hydrostatics.lcb == pytest.approx(right.lwl - right.lcb, rel=1e-4)

    answering(clicking(Button.Cancel))
    QTest.mouseClick(dialog.open_button, LEFT)
    assert dialog.isVisible()
    assert window.document.design.parameters["cp"] == 0.55
    answering(clicking(Button.Discard))
    QTest.mouseClick(dialog.open_button, LEFT)
    settle(window)
    assert (window.document.design.name, window.document.design.family) == ("boat", "imported")
    assert window.document.modified
    assert window.live.solution.hydrostatics.volume == pytest.approx(right.volume, rel=1e-5)


def test_an_import_can_be_kept_as_the_ghost(window):
    dialog = preview_of(window, block((0, -1, 0), (10, 1, 1)))
    type_into(dialog.form.fields["draft"], "0.5")
    QTest.mouseClick(previewed(window).ghost_button, LEFT)
    settle(window, until=lambda: window.pinning.ghost.solution)
    assert window.pinning.ghost.solution.hydrostatics.volume == pytest.approx(10)
    assert window.document.design.family == "yacht"


def test_a_leaking_hull_is_drawn_but_cannot_be_taken(window):
    dialog = preview_of(window, without(without(block((0, -1, 0), (10, 1, 1)), 2, -1), 2, 1))
    assert "leaks" in dialog.outcome.text()
    assert len(dialog.preview.imported.leaks)
    assert not dialog.open_button.isEnabled()
    assert not dialog.ghost_button.isEnabled()
    dialog.reject()


def test_a_bad_file_and_a_cancelled_one_leave_the_design(window, tmp_path):
    design = window.document.design
    (tmp_path / "a.stl").touch()
    window.importing.start(tmp_path / "a.stl")
    window.processes.progress.reject()
    assert window.processes.progress is None
    window.importing.start(tmp_path / "a.stl")
    settle(window, until=lambda: window.processes.progress is None)
    assert "It is empty" in message(window)
    assert window.document.design is design
