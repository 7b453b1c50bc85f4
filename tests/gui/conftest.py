import gc
import os

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from hullcad.exchange.design_file import load_design
from hullcad.gui.app import application
from hullcad.gui.main_window import MainWindow
from hullcad.gui.parameters.field import drop_typing
from hullcad.model.document import Document
from tests.gui.driving import PATIENCE, settle
from tests.gui.forking import QuickStarts

if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(scope="session")
def qapp(tmp_path_factory):
    """Qt's own dialogs keep settings too, so all of them go to a scratch folder."""
    folder = str(tmp_path_factory.mktemp("settings"))
    for format in (QSettings.Format.NativeFormat, QSettings.Format.IniFormat):
        QSettings.setPath(format, QSettings.Scope.UserScope, folder)
    qt = application()
    qt.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    return qt


@pytest.fixture(autouse=True)
def quick_starts(monkeypatch):
    """The walks do without it, so that each kind of job is also seen to start as it does for a user."""
    context = QuickStarts()
    monkeypatch.setattr("multiprocessing.get_context", lambda method: context)


def shown(folder, design=None, *, solid=False, size=(1366, 740)):
    """The 3D view is closed unless asked for, since it is slow."""
    settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
    window = MainWindow(Document(design or load_design("yd40")), settings)
    if not settings.contains("window/docks"):
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(*size)
        window.workspace.arrange()
        window.workspace.docks["3D"].setVisible(solid)
    window.show()
    return window


def activate(window):
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)
    settle(window)


def discard(windows):
    for window in filter(isValid, windows):
        window.live.close()  # Or it would solve the design that is started only to have nothing left to save.
        window.document.start(window.document.design)
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()


@pytest.fixture
def _watchdog(qtbot):
    def give_up():
        if dialog := QApplication.activeModalWidget():
            dialog.reject()
            raise AssertionError(f"Nothing answered the dialog {dialog.windowTitle()!r}.")

    watchdog = QTimer(interval=1000 * PATIENCE, timeout=give_up)
    watchdog.start()
    yield
    watchdog.stop()


@pytest.fixture
def open_window(_watchdog, tmp_path):
    """Opens windows that share one settings file."""
    opened = []

    def opener(design=None, **options):
        opened.append(window := shown(tmp_path, design, **options))
        activate(window)
        return window

    yield opener
    discard(opened)


@pytest.fixture(scope="module")
def _kept(qapp, tmp_path_factory):
    yield (window := shown(tmp_path_factory.mktemp("kept")))
    discard([window])


@pytest.fixture
def kept_window(_watchdog, _kept):
    """One window for a whole module, for tests that change no more than the design, the form and the layout."""
    window = _kept
    activate(window)
    layout = window.workspace.state()
    yield window
    drop_typing(window)
    window.document.start(load_design("yd40"))
    if window.workspace.state() != layout:
        window.workspace.take_up(layout)
    settle(window)
    form = window.workspace.parameters.form
    for group in form.groups.values():
        group.set_folded(False)
    form.scroller.verticalScrollBar().setValue(0)
    form.scroller.setFocus()


@pytest.fixture
def window(open_window):
    return open_window()


@pytest.fixture
def conflicting():
    """The YD-40 with a waterline wider than its deck."""
    return load_design("yd40").changed({"bwl": 3.9})
