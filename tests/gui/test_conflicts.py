import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from hullcad.cam.settings import SETTINGS
from hullcad.core.errors import InputError
from hullcad.exchange.design_file import read_design, save_design
from hullcad.families import family_named
from hullcad.gui.parameters.wording import with_labels
from tests.gui.driving import LEFT, handle, message, press, row, set_value, settle


@pytest.fixture
def window(kept_window):
    return kept_window


def row_label(window, name):
    return window.document.design.declarations[name].label


def test_a_conflict_keeps_the_value_and_the_hull_and_a_remedy_ends_it(window):
    good = window.workspace.drawings["Body plan"].canvas.drawing
    set_value(window, "bwl", "3.9")
    assert window.document.design.parameters["bwl"] == 3.9
    assert window.workspace.drawings["Body plan"].canvas.drawing is good
    assert window.banner.isVisible()
    assert window.banner.reason.text().startswith(row_label(window, "bwl") + " = 3.9 m is wider than")
    assert (row(window, "bwl").marked, row(window, "fairing_e1").marked) == (True, False)

    QTest.mouseClick(window.banner.remedies[0], LEFT)
    settle(window)
    assert not window.banner.isVisible()
    assert not row(window, "bwl").marked
    assert window.workspace.drawings["Body plan"].canvas.drawing is not good


def test_the_banner_moves_nothing_and_covers_no_slider(window):
    slider = row(window, "bwl").slider

    def places():
        widgets = [slider, *(dock.panel for dock in window.workspace.docks.values())]
        return [(widget.mapToGlobal(QPoint()), widget.size()) for widget in widgets]

    before = places()
    QTest.mousePress(slider, LEFT, pos=handle(slider))
    QTest.mouseMove(slider, QPoint(slider.width(), 5))
    settle(window, until=window.banner.isVisible)
    assert places() == before
    assert not window.banner.geometry().intersects(window.workspace.docks["Parameters"].geometry())
    QTest.mouseRelease(slider, LEFT, pos=QPoint(slider.width(), 5))


def test_a_conflicting_file_shows_no_other_hull_and_loses_nothing(window, conflicting, tmp_path):
    save_design(conflicting, path := tmp_path / "wide.toml")
    window.files.open(path)
    settle(window, until=window.banner.isVisible)
    assert all(panel.canvas.drawing is None for panel in window.workspace.drawings.values())
    assert window.workspace.hydrostatics.table.item(1, 1).text() == "\N{EN DASH}"
    assert (row(window, "bwl").field.text(), row(window, "bwl").achieved.text()) == ("3.900", "\N{EN DASH}")
    path.unlink()
    press(window, "Ctrl+S")
    assert read_design(path) == conflicting


def test_the_last_good_hull_is_never_exported(window):
    window.document.edit({"bwl": 3.9})
    press(window, "Ctrl+E")  # Before the worker has answered.
    settle(window, until=lambda: window.findChildren(QMessageBox))
    assert window.live.conflict.reason in message(window)


def test_a_remedy_can_be_undone_from_the_keyboard(window):
    set_value(window, "bwl", "3.9")
    window.banner.remedies[0].setFocus()
    QTest.mouseClick(window.banner.remedies[0], LEFT)
    settle(window)
    assert window.document.design.parameters["bwl"] < 3.9
    press(window, "Ctrl+Z")
    assert window.document.design.parameters["bwl"] == 3.9


def test_the_headline_has_the_panels_labels_but_keeps_plain_words():
    message = with_labels("cb = 0.9 and flare_bow need more draft than draft = 2 m.", family_named("ship").parameters)
    assert message == "Block Cb = 0.9 and \u201cFlare, bow\u201d need more draft than Draft = 2 m."


@pytest.mark.parametrize(("name", "label"), [("scale", "Scale"), ("rough_corner", "Corner radius (roughing tool)")])
@pytest.mark.parametrize("typed", ["top_feed", "feed = 3' top_feed", "26'8\" top_feed"])
def test_a_refusal_begins_with_the_label_and_leaves_what_was_typed(name, label, typed):
    with pytest.raises(InputError) as refusal:
        SETTINGS.checked({name: typed})
    assert with_labels(str(refusal.value), SETTINGS) == f"{label} must be a number such as 1.5 or 1,5, not {typed!r}."


def test_the_banner_is_in_sight_while_the_parameters_are_behind_a_tab(window):
    window.workspace.reveal("Net")
    settle(window)
    window.document.edit({"bwl": 3.9})
    settle(window, until=window.banner.isVisible)
    assert window.rect().contains(window.banner.geometry())
