"""Starts the window."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication

from hullcad.core.memory import release_free_memory, share_one_heap
from hullcad.design.design import Design
from hullcad.exchange.design_file import examples, read_design
from hullcad.gui.appearance import apply_appearance
from hullcad.gui.display import require_display
from hullcad.gui.main_window import MainWindow
from hullcad.gui.messages import show_fault
from hullcad.gui.theme import apply_theme
from hullcad.gui.widgets import icon
from hullcad.model.document import Document

FIRST_EXAMPLE = "yd40"
_TIDYING = 30_000  # Milliseconds.


def run(design: Design | None, path: Path | None) -> int:
    """Show `design`, which came from `path` if from a file, until the window is closed. None shows an example.

    Raises
    ------
    InputError
        If there is no display.
    """
    qt = application()
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "hullcad", "hullcad")
    document = Document(design or read_design(examples()[FIRST_EXAMPLE]), path.absolute() if path else None)
    apply_appearance(settings)
    window = MainWindow(document, settings)
    _report_faults_to(window)
    # Ctrl+C in the terminal would otherwise surface as a fault in whichever handler runs next.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    QTimer.singleShot(0, window, window.autosave.offer)
    return qt.exec()


def _report_faults_to(window: MainWindow) -> None:
    """This also keeps the window alive."""
    sys.excepthook = lambda kind, error, trace: show_fault(window, error)
    window.replaced.connect(_report_faults_to)


def application() -> QApplication:
    """The one QApplication, set up as the window needs it."""
    qt = QApplication.instance()
    if not isinstance(qt, QApplication):
        require_display()
        share_one_heap()
        qt = QApplication(["hullcad"])
        tidying = QTimer(qt)
        tidying.timeout.connect(release_free_memory)
        tidying.start(_TIDYING)
    # Only the 3D view and what holds it need windows of their own.
    qt.setAttribute(Qt.ApplicationAttribute.AA_DontCreateNativeWidgetSiblings)
    qt.setApplicationName("hullcad")
    qt.setDesktopFileName("hullcad")
    qt.setWindowIcon(icon("hullcad"))
    qt.setStyle("Fusion")
    apply_theme(dark=False)
    # Qt takes the GIL for every call into Python. At the usual 5 ms a time, painting would crawl during a solve.
    sys.setswitchinterval(0.0002)
    return qt
