from dataclasses import replace

import numpy as np
import pyqtgraph as pg
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QGraphicsTextItem, QLabel, QTabBar, QWidget

from hullcad.design.loading import Weight
from hullcad.exchange.design_file import load_design
from tests.outputs import AWKWARD
from tests.sweeps.editing import Held, Monkey, following_panels, is_flat

MARKUP, AMPERSAND = "<b>é</b>", " & 50"


def misread(top):
    """Texts with the name in them that Qt would take for markup, or whose & it would swallow."""
    widgets, actions = top.findChildren(QWidget), top.findChildren(QAction)
    rich = [each.text() for each in top.findChildren(QLabel) if each.textFormat() != Qt.TextFormat.PlainText]
    rich += [each.toolTip() for each in (*widgets, *actions)]
    for model in filter(None, (view.model() for view in top.findChildren(QAbstractItemView))):
        cells = (model.index(row, column) for row in range(20) for column in range(20))
        rich += [str(cell.data(Qt.ItemDataRole.ToolTipRole)) for cell in cells if cell.isValid()]
    keyed = [each.text() for each in (*top.findChildren(QAbstractButton), *actions)]
    keyed += [bar.tabText(at) for bar in top.findChildren(QTabBar) for at in range(bar.count())]
    items = (item for view in top.findChildren(pg.GraphicsView) for item in view.scene().items())
    drawn = [item.toPlainText() for item in items if isinstance(item, QGraphicsTextItem)]
    found = [text for text in rich if MARKUP in text] + [text for text in keyed if AMPERSAND in text]
    return found + [text for text in drawn if "Sjø" in text and MARKUP not in text]


def test_with_every_panel_open_a_name_stays_text_and_random_edits_raise_nothing(open_window, tmp_path):
    """One test, since building the panels takes most of its time."""
    boat = load_design("patrol-boat").renamed(AWKWARD)
    stock = boat.structure.stock.table()
    stock["alloys"][0]["name"] = AWKWARD
    boat = replace(
        boat,
        variants=(boat.changed({"deadrise": 16}),),
        loading=replace(boat.loading, weights=(Weight(AWKWARD, 4000.0, 3.0, 0.0, 0.8),)),
        structure=boat.structure.changed({"catalogue": stock}),
    )
    window = open_window(boat)
    window.document.save(path := tmp_path / "Sjø <b>é & 50.toml")
    window.files.open(path)
    window.document.replace(boat.changed({"deadrise": 15}), AWKWARD)
    for title in following_panels(window):
        window.workspace.reveal(title)
    (monkey := Monkey(window, seed=1)).wait()
    workbench = window.studies.open()
    QLabel(planted := f"{AWKWARD} must be found", window)
    assert misread(window) + misread(workbench) == [planted]

    workbench.close()
    for move in monkey.moves:
        monkey.make(move)
    monkey.wait()
    assert not monkey.faults


@pytest.mark.parametrize("leaking", [None, *Held._fields])
def test_the_sweep_tells_a_leak_from_filling_caches_and_a_passing_peak(leaking):
    usual, samples = Held(800, 330_000, 4400, 30), []
    for number in range(20):
        sample = Held(*np.multiply(usual, 0.7 if number < 4 else 1.3 if number == 19 else 1))
        grown = (
            {leaking: getattr(usual, leaking) * (1 + number * (0.06 if leaking == "hulls" else 0.006))}
            if leaking
            else {}
        )
        samples.append(sample._replace(**grown))
    assert is_flat(samples) == (leaking is None)
