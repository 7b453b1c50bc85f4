import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint
from PySide6.QtTest import QTest

from hullcad.gui.drawings.labels import Labels
from tests.gui.driving import LEFT, handle, row, settle, wheel

ROOT = Path(__file__).parents[2]
LIBRARIES = {"OCP", "capytaine", "distributed", "ezdxf", "matplotlib", "numba", "pymoo", "shapely", "sklearn"}
SUBJECTS = ("sailing", "seakeeping", "structure", "studies", "stability", "resistance")
# What a design's settings are declared with, and the ship concept, whose panel is built with the window.
SETTINGS = {f"hullcad.design.{name}" for name in SUBJECTS}
DECLARATIONS = (
    *SETTINGS,
    *(f"hullcad.analysis.{name}" for name in ("tables", "resistance.units", "stability.exposure")),
    *(f"hullcad.analysis.sailing.{name}" for name in ("appendage", "foil", "naca", "sail_plan")),
    *(f"hullcad.analysis.structure.{name}" for name in ("basis", "formulas", "scantlings")),
    "hullcad.studies.concept",
    "hullcad.studies.library",
)
SESSION = """
import json, sys, threading
from PySide6.QtCore import QSettings
from hullcad.exchange.design_file import load_design
from hullcad.gui.app import application
from hullcad.gui.main_window import MainWindow
from hullcad.model.document import Document
from tests.gui.driving import set_value, settle

called = set()
def note(frame, event, _):
    if event == "call":
        called.add(frame.f_globals.get("__name__", ""))

def seen():
    return {"loaded": [name for name, each in sys.modules.items() if not hasattr(each, "__path__")], "run": [*called]}

qt = application()
threading.setprofile(note)
window = MainWindow(Document(load_design("yd40")), QSettings(sys.argv[1], QSettings.Format.IniFormat))
window.workspace.docks["3D"].hide()
window.show()
settle(window)
sys.setprofile(note)
set_value(window, "cp", "0.55")
hidden = seen()
window.workspace.reveal("Structure")
settle(window)
sys.setprofile(None)
print(json.dumps([hidden, seen()]))
window.document.start(window.document.design)
window.close()
"""


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    """The modules loaded and run in a fresh process: after an edit, and again once a panel has been opened."""
    command = [sys.executable, "-c", SESSION, str(tmp_path_factory.mktemp("session") / "settings.ini")]
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    return json.loads(subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.PIPE).stdout)


def of_hidden_panels(modules):
    ours = (name for name in modules if name.startswith("hullcad.") and not name.endswith(".feature"))
    return {name for name in ours if set(name.split(".")) & set(SUBJECTS)}


def test_hidden_panels_load_nothing_heavy(session):
    hidden, opened = session
    assert not LIBRARIES & {name.partition(".")[0] for name in hidden["loaded"]}
    assert not {name for name in of_hidden_panels(hidden["loaded"]) if not name.startswith(DECLARATIONS)}
    assert "hullcad.gui.structure.panel" in of_hidden_panels(opened["loaded"])


def test_hidden_panels_run_nothing_for_an_edit(session):
    hidden, opened = session
    assert "hullcad.families.yacht.build" in hidden["run"]
    assert not of_hidden_panels(hidden["run"]) - SETTINGS
    assert "hullcad.gui.structure.panel" in of_hidden_panels(opened["run"])


class PaintCounter(QObject):
    def __init__(self, widgets):
        super().__init__()
        self.counts = Counter()
        for widget in widgets:
            widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        self.counts[watched] += event.type() == QEvent.Type.Paint
        return False


def test_a_move_of_a_slider_paints_each_view_once(window):
    views = [
        window.workspace.drawings[name].canvas.viewport() for name in ("Body plan", "Profile", "Half-breadth plan")
    ]
    slider = row(window, "cp").slider
    QTest.mousePress(slider, LEFT, pos=(at := handle(slider)))
    counter, counts = PaintCounter(views), []
    for _ in range(4):  # The desktop may cause a repaint of its own during any one move.
        counter.counts.clear()
        QTest.mouseMove(slider, at := at + QPoint(3, 0))
        settle(window)
        QTest.qWait(20)
        counts.append([counter.counts[view] for view in views])
    QTest.mouseRelease(slider, LEFT, pos=at)
    assert [1, 1, 1] in counts


def test_labels_are_placed_anew_for_a_zoom_but_not_for_a_repaint(window, monkeypatch):
    canvas, placings, place = window.workspace.drawings["Profile"].canvas, [], Labels._place
    canvas.grab()
    monkeypatch.setattr(Labels, "_place", lambda *arguments: placings.append(arguments) or place(*arguments))
    canvas.grab()
    assert (len(placings), "AP" in canvas.linework.labels) == (0, True)
    wheel(canvas.viewport(), 5)
    canvas.grab()
    assert placings
    assert "AP" not in canvas.linework.labels
