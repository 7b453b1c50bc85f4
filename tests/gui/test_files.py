import tempfile

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu, QMessageBox, QPushButton

from hullcad.design.design import Design
from hullcad.exchange.design_file import read_design
from hullcad.gui.messages import Button
from tests.gui.driving import LEFT, answering, clicking, message, naming, press, row, set_value, settle, type_into


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """For the user's files, and for temporary ones too, so that anything left behind shows."""
    (folder := tmp_path / "files").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def entries(window, title):
    (menu,) = [menu for menu in window.findChildren(QMenu) if menu.title().replace("&", "") == title]
    menu.popup(QPoint())
    menu.hide()
    return [entry for entry in menu.actions() if not entry.isSeparator()]


def test_save_takes_what_is_being_typed_and_the_file_is_recent(window, folder):
    type_into(row(window, "cp").field, "0.565", key=None)
    answering(naming(folder / "R&D 1.5"))
    press(window, "Ctrl+S")
    assert read_design(folder / "R&D 1.5.toml").parameters["cp"] == 0.565
    assert not window.isWindowModified()

    window.files.new(Design.new())
    recent = entries(window, "Open recent")[0]
    assert recent.text().endswith("R&&D 1.5.toml")
    recent.trigger()
    assert window.document.design.parameters["cp"] == 0.565


def test_what_is_typed_in_a_floating_panel_counts_as_a_change(window):
    window.workspace.docks["Parameters"].setFloating(True)
    type_into(row(window, "cp").field, "0.565", key=None)
    answering(clicking(Button.Cancel))
    assert not window.close()
    assert window.document.design.parameters["cp"] == 0.565


def test_changes_are_lost_only_on_the_word_of_the_user(window):
    set_value(window, "cp", "0.565")
    answering(clicking(Button.Cancel))
    assert not window.close()
    answering(clicking(Button.Save), lambda dialog: dialog.reject())
    window.files.new(Design.new())
    assert window.document.design.parameters["cp"] == 0.565
    answering(clicking(Button.Discard))
    window.files.new(Design.new())
    assert window.document.design.name == "Untitled"


def test_a_failed_open_or_save_leaves_the_design_alone(window, folder):
    set_value(window, "cp", "0.565")
    (broken := folder / "<b>broken.toml").write_text("format = [")
    answering(naming(broken))
    press(window, "Ctrl+O")
    assert "<b>broken.toml" in message(window)

    window.document.save(folder / "gone.toml")
    (folder / "gone.toml").unlink()
    (folder / "gone.toml").mkdir()
    window.document.edit({"cp": 0.566})
    assert not window.files.save()
    assert "gone.toml" in message(window)
    assert window.isWindowModified()
    assert window.document.undo_label is not None


def test_export_writes_the_hull(window, folder):
    answering(naming(folder / "hull"))
    press(window, "Ctrl+E")
    settle(window, until=lambda: window.processes.progress is None)
    assert [path.name for path in folder.iterdir()] == ["hull.step"]
    assert "YD-40" in (folder / "hull.step").read_text()
    assert "hull.step" in message(window)


def test_a_cancelled_job_leaves_nothing(window, folder):
    answering(naming(folder / "hull"))
    press(window, "Ctrl+E")
    progress = window.processes.progress
    QTest.mouseClick(progress.findChild(QPushButton), LEFT)
    assert window.processes.progress is None
    assert not list(folder.iterdir())
    assert not [box for box in window.findChildren(QMessageBox) if box.isVisible()]
