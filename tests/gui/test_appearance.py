import numpy as np
import pytest
from PySide6.QtGui import QColor

from hullcad import load_design
from hullcad.core.errors import InputError
from hullcad.core.units import METRE, Unit, show_imperial
from hullcad.gui import theme
from hullcad.gui.theme import apply_theme
from tests.gui.driving import drag_between, row, set_value, settle, type_into, view
from tests.gui.studying import Student
from tests.gui.test_exports import choices_shown


@pytest.fixture
def switch():
    """Chooses a theme or units, and gives the window that then shows."""
    made = []

    def switched(window, word):
        count = len(made)
        window.replaced.connect(made.append)
        window.appearance.choices[word].trigger()
        settle(window, until=lambda: len(made) > count)
        settle(made[-1])
        return made[-1]

    yield switched
    made[-1].document.start(made[-1].document.design)
    made[-1].close()
    made[-1].deleteLater()
    show_imperial(False)
    apply_theme(dark=False)


def test_imperial_changes_what_is_shown_and_typed_but_no_stored_value(window, switch):
    set_value(window, "freeboard", "1.35")
    design = window.document.design
    feet = switch(window, "imperial")
    assert (row(feet, "lwl").field.text(), row(feet, "lwl").achieved.text()) == ("32.874", "32.874")
    assert row(feet, "displacement").field.text() == "17246"
    assert [feet.workspace.hydrostatics.table.item(1, column).text() for column in (1, 2)] == ["269.52", "ft³"]
    for name in ("lwl", "beam", "cp"):
        row(feet, name).field.setFocus()
    assert feet.document.design == design

    set_value(feet, "freeboard", "4' 6\"")
    assert feet.document.design.parameters["freeboard"] == pytest.approx(54 * 0.0254, abs=1e-12)
    metres = switch(feet, "metric")
    assert row(metres, "freeboard").field.text() == "1.3716"
    metres.menus.undo.trigger()
    metres.menus.undo.trigger()
    assert metres.document.design == load_design("yd40")


def test_a_size_added_in_inches_leaves_the_rest_of_the_catalogue_as_it_was(window, switch):
    feet = switch(window, "imperial")
    before, field = feet.document.design.structure.stock, feet.structure.panel.contents.forms.fields["thicknesses"]
    type_into(field, f"{field.text()}; 1.5")
    assert feet.document.design.structure.stock.thicknesses == (*before.thicknesses, 38.1)


def test_a_comma_that_may_mark_thousands_is_refused_in_imperial_units_only():
    pound = Unit("lb", 0, size=0.5)
    with pytest.raises(InputError, match=r"write 1,200 as 1200 or as 1\.200"):
        pound.parse("1,200", "Crew")
    assert [pound.parse("0,125", ""), pound.parse("1,25", ""), METRE.parse("1,200", "")] == [0.0625, 0.625, 1.2]


def test_the_dark_theme_repaints_the_window_and_is_remembered(window, switch):
    dark = switch(window, "dark")
    assert view(dark, "Profile").grab().toImage().pixelColor(2, 2) == QColor(theme.PAPER)
    assert QColor(theme.PAPER).lightness() < 40
    assert dark.settings.value("appearance/theme") == "dark"
    assert dark.appearance.choices["dark"].isChecked()


@pytest.mark.parametrize(
    ("typed", "feet"),
    [
        ("12,5", 12.5),
        ("12' 6\"", 12.5),
        ("12ft 6 1/2 in", 12 + 6.5 / 12),
        ('3/4"', 1 / 16),
        ("-1'-3", -1.25),
        ("2'", 2),
    ],
)
def test_feet_are_read_with_their_inches(typed, feet):
    show_imperial(True)
    unit = METRE.shown
    show_imperial(False)
    assert unit.parse(typed, "length") == pytest.approx(0.3048 * feet)


@pytest.mark.parametrize(
    ("typed", "inches"),
    [("1/4", 0.25), ("11/16 in", 11 / 16), ("1-1/4", 1.25), ("-1 1/2", -1.5), ('0,5"', 0.5), ("2'", 24)],
)
def test_inches_are_read_with_their_fractions(typed, inches):
    unit = Unit("in", 3, size=25.4)
    assert unit.parse(typed, "diameter") == pytest.approx(25.4 * inches)
    with pytest.raises(InputError, match="diameter must be a number"):
        unit.parse(f"{typed}/0", "diameter")


def test_a_lesson_takes_answers_as_the_views_show_them_and_outlasts_a_change_of_units(window, switch):
    feet = switch(window, "imperial")
    student = Student(feet, "Reading a lines plan")
    breadth, deck = (student.reads_line("Body plan", f"Station {n}", 1, z)["y"] for n, z in ((14, 0.6), (4, np.inf)))
    student.answer(0.3048 * breadth, deck)
    student.fails("it measures more")
    student.answer(breadth, deck)
    student.passes()
    type_into(student.view.page.fields[0], "4' 6\"")
    student.view.student.setText("A student")

    student = Student(switch(feet, "metric"))
    assert student.view.isVisible()
    assert (student.view.page.fields[0].text(), student.view.student.text()) == ("1.3716", "A student")
    assert student.view.steps.itemText(0).startswith("1/4 \N{CHECK MARK}")
    student.window.teaching.room.sitting = None
    docks = student.window.workspace.docks
    assert not docks["Profile"].isVisible()
    docks["Lesson"].close()
    settle(student.window, until=docks["Profile"].isVisible)
    assert student.window.options.combs.isChecked()


def test_the_lab_stays_metric_and_keeps_its_curve(window, switch):
    student = Student(window, "Reading a comb")
    pole = window.teaching.lab.bench.curve.poles[3]
    drag_between(window, window.teaching.lab.view, pole, pole + np.array([0, 0.2]))
    before = student.reads(window.teaching.lab.view, [2, 1])
    student = Student(feet := switch(window, "imperial"))
    assert student.reads(feet.teaching.lab.view, [2, 1]) == pytest.approx(before, abs=0.02)
    student.answer(1, 1)
    student.fails("you say 1.000 m")
    feet.teaching.room.sitting = None


def test_drawings_begin_in_the_units_on_show(window, switch):
    feet = switch(window, "imperial")
    assert [choices_shown(feet, each)["unit"] for each in feet.exports.with_choices] == ["ft", "mm", "ft", "m"]


def test_a_ships_figures_in_feet_fit_their_column(open_window, switch):
    table = switch(open_window(load_design("bulk-carrier")), "imperial").workspace.hydrostatics.table
    assert float(table.item(1, 1).text()) == pytest.approx(0.8186 * 241.85 * 32.32 * 12.2 / 0.3048**3, rel=1e-4)
    assert table.sizeHintForColumn(1) <= table.columnWidth(1)
