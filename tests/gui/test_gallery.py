import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hullcad.design.design import Design
from hullcad.exchange.design_file import examples, load_design
from hullcad.families import FAMILIES
from hullcad.gui import gallery
from tests.gui.driving import LEFT, answering, press, settle


@pytest.fixture
def window(kept_window):
    return kept_window


def drawn(tile):
    image = tile.icon().pixmap(tile.iconSize()).toImage()
    return image.pixelColor(image.rect().center()).alpha() == 255


def test_new_pictures_every_family_and_example_and_starts_the_one_clicked(window):
    skiff = load_design("skiff")

    def choose(dialog):
        assert set(dialog.tiles) == {*map(Design.new, FAMILIES), *map(load_design, examples())}
        settle(window, until=lambda: dialog.complete)
        assert all(map(drawn, dialog.tiles.values()))
        QTest.mouseClick(dialog.tiles[skiff], LEFT)

    answering(choose)
    press(window, "Ctrl+N")
    settle(window)
    assert (window.document.design, window.document.path) == (skiff, None)
    table = window.workspace.hydrostatics.table
    name, value = (table.item(table.rowCount() - 1, column).text() for column in (0, 1))
    assert (name, float(value)) == ("Twist, side", pytest.approx(window.live.solution.figures[-1].value, abs=0.01))

    window.files.new(Design.new("yacht"))
    settle(window)
    assert table.rowCount() == len(window.live.solution.hydrostatics.figures())


@pytest.mark.parametrize(("key", "name"), [(Qt.Key.Key_Return, "Untitled"), (Qt.Key.Key_Escape, "YD-40")])
def test_the_gallery_answers_keys_while_a_picture_is_still_being_drawn(window, monkeypatch, key, name):
    release = threading.Event()
    monkeypatch.setattr(gallery, "_image", lambda design, ratio: release.wait())

    def answer(dialog):
        assert not any(map(drawn, dialog.tiles.values()))
        QTest.keyClick(dialog.focusWidget(), key)

    answering(answer)
    try:
        press(window, "Ctrl+N")
    finally:
        release.set()
    assert QApplication.activeModalWidget() is None
    assert (window.document.design.family, window.document.design.name) == ("yacht", name)


def test_an_arrow_key_moves_on_to_the_next_design(window):
    def answer(dialog):
        dialog.activateWindow()
        settle(window, until=dialog.isActiveWindow)
        for key in (Qt.Key.Key_Right, Qt.Key.Key_Return):
            QTest.keyClick(dialog.focusWidget(), key)

    answering(answer)
    press(window, "Ctrl+N")
    assert window.document.design == load_design("dinghy")


def test_new_leads_to_the_ship_concept_and_leaves_the_design_alone(window):
    design, panel = window.document.design, window.workspace.concept
    answering(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Escape))
    press(window, "Ctrl+N")
    assert not panel.isVisible()
    answering(lambda dialog: QTest.mouseClick(dialog.concept, LEFT))
    press(window, "Ctrl+N")
    settle(window, until=lambda: panel.live.concept is not None)
    assert panel.isVisible()
    assert window.document.design == design
