import os
import socket
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QScrollBar

from hullcad.core.errors import InputError
from hullcad.design.design import Design
from hullcad.gui.display import require_display
from tests.gui.driving import message, set_value, settle, type_into

# Runs the real entry point, provokes a fault in a handler, and reports what the user would see.
SCRIPT = """
from PySide6.QtCore import QTimer
from hullcad.gui import app
from tests.gui.driving import message, settle, start_3d

def look():
    (window,) = [each for each in qt.topLevelWidgets() if isinstance(each, app.MainWindow)]
    start_3d(window)
    print(window.workspace.view3d.notice.text(), window.workspace.hydrostatics.table.item(1, 1).text())
    QTimer.singleShot(0, lambda: 1 / 0)
    settle(window, until=qt.activeModalWidget)
    print(message(window), window.document.design.name)
    window.close()

qt = app.application()
QTimer.singleShot(0, look)
raise SystemExit(app.run(None, None))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems always have a display.")
def test_a_missing_display_is_named(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(InputError, match="DISPLAY is not set"):
        require_display()
    monkeypatch.setenv("DISPLAY", "nonsense")
    with pytest.raises(InputError, match="nonsense cannot be opened"):
        require_display()


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has the choice.")
@pytest.mark.parametrize("platform", ["xcb", "wayland"])
def test_under_wayland_x11_is_chosen_if_it_is_there(monkeypatch, tmp_path, platform):
    monkeypatch.chdir(tmp_path)  # A socket's path must be short.
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-0")
    monkeypatch.setenv("QT_QPA_PLATFORM", "")
    if platform == "wayland":
        monkeypatch.delenv("DISPLAY")
    with socket.socket(socket.AF_UNIX) as compositor:
        compositor.bind("wayland-0")
        require_display()
    assert os.environ["QT_QPA_PLATFORM"] == platform


def test_it_runs_without_3d_and_outlives_a_fault(tmp_path, pytestconfig):
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        env=environment,
        cwd=pytestconfig.rootpath,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    for words in ("no 3D view", "offscreen", "7.632", "ZeroDivisionError", "YD-40"):
        assert words in done.stdout


def test_a_fault_in_the_solver_is_shown_and_editing_goes_on(window, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Design, "solve", lambda design: 1 / 0)
        set_value(window, "cp", "0.565")
    assert "ZeroDivisionError" in message(window)
    assert window.banner.isVisible()
    set_value(window, "cp", "0.566")
    assert window.live.solution.achieved["cp"] == pytest.approx(0.566, abs=1e-4)


@pytest.mark.parametrize("size", [(1366, 740), (1920, 1050)])
def test_the_first_layout_fits_the_screen(open_window, size):
    window = open_window(size=size)
    assert (window.width(), window.height()) == size
    table = window.workspace.hydrostatics.table
    assert table.columnWidth(0) >= table.sizeHintForColumn(0)
    assert not any(bar.isVisible() for bar in table.findChildren(QScrollBar))
    assert window.options.comb_size.isVisible()


def test_the_layout_is_remembered_and_can_be_reset(open_window):
    first = open_window()
    at_first = [title for title, dock in first.workspace.docks.items() if dock.isVisible() or title == "3D"]
    first.workspace.reveal("Pins")
    first.workspace.docks["Profile"].close()
    first.workspace.docks["Hydrostatics"].setFloating(True)
    title = list(first.workspace.parameters.form.groups)[1]
    first.workspace.parameters.form.groups[title].set_folded(True)
    type_into(first.options.divisions["buttocks"].lineEdit(), "8")
    first.close()

    second = open_window()
    docks = second.workspace.docks
    assert (docks["Profile"].isVisible(), docks["Hydrostatics"].isFloating()) == (False, True)
    assert second.tabifiedDockWidgets(docks["Parameters"]) == [docks["Pins"]]
    second.workspace.reveal("Compare")
    settle(second)
    assert docks["Compare"].x() > docks["Body plan"].geometry().right()
    assert second.workspace.parameters.form.groups[title].folded
    assert second.options.spacing.buttocks == 8
    second.workspace.arrange()
    settle(second, until=lambda: second.workspace.drawings["Profile"].canvas.drawing)
    assert [title for title, dock in docks.items() if dock.isVisible() and not dock.isFloating()] == at_first


def test_damaged_settings_are_ignored(open_window, tmp_path):
    (tmp_path / "settings.ini").write_text(
        "[window]\ngeometry=7\ndocks=@ByteArray(x)\n[drawings]\nstations=many\n[files]\nrecent=3\n"
    )
    window = open_window()
    assert (window.options.spacing.stations, window.files.recent) == (20, [])
    assert window.workspace.docks["Parameters"].isVisible()
