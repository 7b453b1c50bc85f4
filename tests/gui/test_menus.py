from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QPushButton, QToolButton

from hullcad.exchange.design_file import load_design
from hullcad.gui.docks import Dock
from tests.gui.driving import answering, naming, settle

# Window > Panels and View > Fit all views do these for every panel.
OF_ANY_PANEL = {"Float or dock", "Close", "Fit"}
USUAL = {
    "Ctrl+N": "New",
    "Ctrl+O": "Open",
    "Ctrl+S": "Save",
    "Ctrl+Shift+S": "Save as",
    "Ctrl+P": "Print the lines plan",
    "Ctrl+Q": "Quit",
    "Ctrl+Z": "Undo",
    "Ctrl+Y": "Redo",
    "Ctrl+Shift+Z": "Redo",
    "F1": "Mouse and keys",
}


@pytest.fixture
def window(kept_window):
    return kept_window


def menus_of(parent):
    for entry in parent.actions():
        if menu := entry.menu():
            menu.aboutToShow.emit()
            yield menu
            yield from menus_of(menu)


def repeated(things):
    return [thing for thing, count in Counter(things).items() if thing and count > 1]


@pytest.mark.parametrize("of_studies", [False, True])
def test_no_two_commands_share_a_shortcut_or_a_letter_in_one_menu(window, of_studies, request):
    if of_studies:
        window.studies.opening.trigger()
        window = window.studies.workbench
        request.addfinalizer(window.hide)
    menus = [window.menuBar(), *menus_of(window.menuBar())]
    of_one_table = Qt.ShortcutContext.WidgetShortcut
    commands = {entry for menu in menus for entry in menu.actions() if entry.shortcutContext() != of_one_table}
    opening = [QKeySequence.mnemonic(entry.text()) for entry in window.menuBar().actions()]
    assert not repeated(
        keys.toString() for each in (opening, *(entry.shortcuts() for entry in commands)) for keys in each
    )
    clashes = [
        entry.text()
        for menu in menus
        for entry in menu.actions()
        if QKeySequence.mnemonic(entry.text()).toString()
        in repeated(QKeySequence.mnemonic(each.text()).toString() for each in menu.actions())
    ]
    assert not clashes


def test_every_button_and_shortcut_has_a_menu_entry_and_the_common_ones_the_usual_keys(window):
    listed = {entry for menu in menus_of(window.menuBar()) for entry in menu.actions()}
    on_buttons = {button.defaultAction() for button in window.findChildren(QToolButton)} - {None}
    with_keys = {each for each in window.findChildren(QAction) if each.shortcuts()}
    assert len(on_buttons) > 2 * len(window.findChildren(Dock))
    assert {each.text() for each in (on_buttons | with_keys) - listed} <= OF_ANY_PANEL

    by_key = {keys.toString(): entry.text() for entry in listed for keys in entry.shortcuts()}
    assert {key: by_key[key].replace("&", "").rstrip("\N{HORIZONTAL ELLIPSIS}") for key in USUAL} == USUAL


def unlisted_buttons(window, panel):
    listed = {entry for menu in menus_of(window.menuBar()) for entry in menu.actions()}
    buttons = [each for each in panel.findChildren(QPushButton) if each.objectName() != "groupTitle"]
    return [each.text() for each in buttons if each.isVisible() and getattr(each, "command", None) not in listed]


def test_every_button_in_a_panel_is_in_a_menu(open_window):
    window = open_window(load_design("patrol-boat"))
    window.free_form.convert.trigger()
    for title, dock in window.workspace.docks.items():
        if title != "3D":
            window.workspace.reveal(title)
            QApplication.processEvents()
            assert dock.panel.watched
            assert not unlisted_buttons(window, dock.panel), title
            dock.hide()
    workbench = window.studies.open()
    for page in range(workbench.pages.count()):
        workbench.pages.setCurrentIndex(page)
        assert not unlisted_buttons(workbench, workbench), workbench.pages.tabText(page)


def test_a_panels_entry_does_what_its_button_does_and_is_there_only_with_the_panel(window):
    def entries():
        return {each.text(): each for menu in menus_of(window.menuBar()) for each in menu.actions()}

    assert "Add a pin" not in entries()
    window.workspace.reveal("Pins")
    settle(window)
    assert not entries()["Delete all pins"].isEnabled()
    entries()["Add a pin"].trigger()
    assert len(window.document.design.pins) == 1
    entries()["Delete all pins"].trigger()
    assert not window.document.design.pins
    window.workspace.reveal("Parameters")
    settle(window)
    assert "Add a pin" not in entries()


def test_every_entry_of_the_main_menus_has_a_letter(window):
    entries = [entry for title in window.menuBar().actions() for entry in title.menu().actions()]
    assert not [entry.text() for entry in entries if entry.text() and QKeySequence.mnemonic(entry.text()).isEmpty()]


def test_the_tables_of_a_closed_analysis_are_saved_from_the_menu(window, tmp_path):
    (entry,) = [each for each in window.reports.tables.actions() if "curves" in each.text().replace("&", "")]
    answering(naming(path := tmp_path / "curves.csv"))
    entry.trigger()
    settle(window, until=path.exists)
    assert "Displacement" in path.read_text(encoding="utf-8-sig")
