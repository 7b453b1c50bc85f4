import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QMessageBox

from hullcad.exchange.design_file import load_design, save_design
from hullcad.teaching.lesson import Result
from hullcad.teaching.lesson_file import read_lesson
from hullcad.teaching.sitting import Sitting
from tests.gui.driving import answering, clicking, message, set_value, settle
from tests.saved_files import KINDS

Button = QMessageBox.StandardButton
EDIT_AND_WAIT = """
import sys
from pathlib import Path
from PySide6.QtCore import QSettings
from hullcad.exchange.design_file import load_design
from hullcad.gui import app

sys.modules["hullcad.gui.autosave"]._INTERVAL = 100
folder, qt = Path(sys.argv[1]), app.application()
document = app.Document(load_design(folder / "boat.toml"), folder / "boat.toml")
window = app.MainWindow(document, QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat))
document.edit({"cp": 0.575})
qt.exec()
"""


@pytest.fixture(autouse=True)
def _often(monkeypatch):
    monkeypatch.setattr("hullcad.gui.autosave._INTERVAL", 100)
    monkeypatch.setattr("hullcad.gui.studies.workbench._KEEPING", 100)


def copies(folder):
    return sorted((folder / "recovery").glob("*.toml"))


@pytest.fixture
def left_behind(tmp_path):
    (tmp_path / "recovery").mkdir()
    save_design(load_design("yd40").renamed("<b>Lost</b>"), tmp_path / "recovery" / "old.toml")


def test_work_comes_back_after_the_program_is_killed(open_window, tmp_path, pytestconfig):
    save_design(load_design("yd40"), tmp_path / "boat.toml")
    window, saved = open_window(), (tmp_path / "boat.toml").read_bytes()
    command, offscreen = [sys.executable, "-c", EDIT_AND_WAIT, str(tmp_path)], {"QT_QPA_PLATFORM": "offscreen"}
    with subprocess.Popen(command, env=os.environ | offscreen, cwd=pytestconfig.rootpath) as other:
        try:
            settle(window, until=lambda: copies(tmp_path))
            window.autosave.offer()  # That window lives, so there is nothing to ask.
            assert not window.document.modified
        finally:
            other.kill()
    (old,) = copies(tmp_path)
    answering(clicking(Button.Open))
    window.autosave.offer()
    document = window.document
    assert (document.design.parameters["cp"], document.path, document.modified) == (0.575, tmp_path / "boat.toml", True)
    assert (tmp_path / "boat.toml").read_bytes() == saved
    assert [load_design(path) for path in copies(tmp_path) if path != old] == [document.design]
    assert not old.exists()
    window.files.save()
    settle(window, until=lambda: not copies(tmp_path))


def test_closing_without_saving_leaves_nothing_to_recover(window, tmp_path):
    set_value(window, "cp", "0.57")
    settle(window, until=lambda: copies(tmp_path))
    answering(clicking(Button.Discard))
    window.close()
    assert list((tmp_path / "recovery").iterdir()) == []


@pytest.mark.usefixtures("left_behind")
def test_a_copy_stays_until_it_is_opened_or_discarded(window, tmp_path):
    for answer, count in ((Button.Cancel, 1), (Button.Discard, 0)):
        answering(clicking(answer))
        window.autosave.offer()
        assert (len(copies(tmp_path)), window.document.design.name) == (count, "YD-40")


@pytest.mark.usefixtures("left_behind")
def test_a_copy_that_cannot_be_read_is_named_once_and_kept(window, tmp_path):
    (tmp_path / "recovery" / "old.toml").write_text("format = 9\n")
    window.autosave.offer()
    assert "newer hullcad" in message(window)
    assert [path.name for path in (tmp_path / "recovery").iterdir()] == ["old.unread"]


def test_it_is_said_when_no_copy_can_be_kept(window, tmp_path):
    shutil.rmtree(tmp_path / "recovery", ignore_errors=True)
    (tmp_path / "recovery").touch()
    set_value(window, "cp", "0.57")
    settle(window, until=lambda: "No recovery copy is kept" in window.statusBar().currentMessage())


@pytest.mark.usefixtures("left_behind")
def test_an_old_copy_is_not_saved_over_a_file_that_has_moved_on(window, tmp_path):
    save_design(load_design("skiff"), tmp_path / "boat.toml")
    (tmp_path / "recovery" / "old.json").write_text(json.dumps(str(tmp_path / "boat.toml")))
    os.utime(tmp_path / "recovery" / "old.toml", (1e9, 1e9))
    answering(clicking(Button.Open))
    window.autosave.offer()
    assert (window.document.design.name, window.document.path) == ("<b>Lost</b>", None)


def test_a_lessons_result_and_a_study_are_kept_too(open_window, tmp_path):
    window, folder = open_window(), tmp_path / "recovery"
    bench = window.studies.open().bench
    bench.edit(replace(bench.study, name="Unsaved"))
    window.teaching.room.begin(Sitting(Result.blank(read_lesson(KINDS["lesson"].fixtures[0]), "")))
    window.teaching.room.sitting.answer(0, 1.25)
    window.document.edit({"cp": 0.575})
    result = window.teaching.room.sitting.result
    settle(window, until=lambda: list(folder.glob("*.hullresult")) and window.settings.value("studies/unsaved"))
    assert not copies(tmp_path), "The result holds the hull."
    shutil.copy(*folder.glob("*.hullresult"), folder / "dead.hullresult")

    later = open_window()
    answering(clicking(Button.Open))
    later.autosave.offer()
    sitting = later.teaching.room.sitting
    assert (sitting.result.responses, sitting.modified) == (result.responses, True)
    assert later.document.design.parameters["cp"] == 0.575
    assert later.studies.open().bench.study.name == "Unsaved"
    for each in (window, later):
        each.teaching.room.sitting.save(tmp_path / "done.hullresult")
