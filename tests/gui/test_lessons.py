"""Every bundled lesson, played through with the mouse and the keys, wrongly and then rightly."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from hullcad.teaching import curve_figures as figures
from tests.gui.driving import LEFT, drag_between, mouse_at, press, set_value, settle, type_into, view, zoom_to
from tests.gui.studying import Student, click, school, solved  # noqa: F401


def test_reading_a_lines_plan(school):  # noqa: F811
    student = Student(school, "Reading a lines plan")
    reads = student.reads_line
    student.fails("no answer yet")
    breadth, deck = reads("Body plan", "Station 14", 1, 0.6)["y"], reads("Body plan", "Station 4", 1, np.inf)["y"]
    student.answer(2 * breadth, deck)
    student.fails("twice what it measures")
    student.answer(reads("Body plan", "Station 13", 1, 0.6)["y"], deck)
    student.fails("it measures less")
    student.answer(breadth, deck)
    student.passes()
    breadth = reads("Half-breadth plan", "WL 2", 0, 3)["y"]
    student.answer(breadth, reads("Half-breadth plan", "WL 2", 0, np.inf)["x"])
    student.fails("Forward end of the waterline")
    student.answer(breadth, reads("Half-breadth plan", "WL 1", 0, np.inf)["x"])
    student.passes()
    buttock, sheer = reads("Profile", "B 2", 0, 8)["z"], reads("Profile", "Sheer", 0, 9)["z"]
    student.answer(buttock, sheer - 0.6)
    student.fails("from the base")
    student.answer(buttock, sheer)
    student.passes()
    student.answer(reads("Body plan", "Station 15", 1, 0.4)["y"])
    student.fails()
    student.answer(reads("Half-breadth plan", "WL 2", 0, 7.75)["y"])
    student.passes()


def test_reading_a_comb(school):  # noqa: F811
    student, lab = Student(school, "Reading a comb"), school.teaching.lab
    places = np.arange(0.25, 10, 0.25)
    teeth = [student.reads(lab.view, [x, 0.5])["curvature"] for x in places]
    student.answer(places[np.argmin(teeth)], teeth[7])
    student.fails("There the curvature is -")
    student.answer(places[np.argmax(np.abs(teeth))], 1 / teeth[7])
    student.passes()
    rings = figures.inflections(lab.bench.curve)
    student.answer(len(rings) - 1, student.reads(lab.view, rings[1])["x"])
    student.fails("it measures more")
    student.answer(len(rings), student.reads(lab.view, rings[0])["x"])
    student.passes()

    assert not lab.player.isVisible()
    for pole in lab.bench.curve.poles[1:-1]:
        drag_between(school, lab.view, pole, pole * [1, 0])
    student.fails("Greatest distance from the start")  # Flat is fair, but is not the waterline.
    student.press("Start again")
    QTest.mouseClick(lab.view.viewport(), LEFT, pos=lab.view.pixel_of(lab.bench.curve.poles[6]).toPoint())
    for presses, outcome in ((6, lambda: student.fails("Range of the curvature")), (7, student.passes)):
        for _ in range(presses):
            press(school, "Up")
        outcome()

    canvas = view(school, "Body plan")
    (line,) = next(trace for trace in canvas.drawing.traces if trace.name == "Station 6").lines
    for at, outcome in ((-3, student.fails), (line.curvature.argmax(), student.passes)):
        student.answer(1 / student.reads(canvas, line.points[at])["curvature"])
        outcome()


def test_what_each_energy_does(school):  # noqa: F811
    student, lab = Student(school, "What each energy does"), school.teaching.lab

    def fair_with(energy):
        for name, field in lab.controls.weights.items():
            type_into(field, "1" if name == energy else "0")
        click(lab.player.buttons["To the end"])
        solved(school)

    click(lab.controls.switches["points"])
    fair_with("e1")
    student.fails("“Through points”")  # A straight line is shorter still.
    student.press("Start again")
    for wrong, right in (("e2", "e1"), ("e3", "e2"), ("ec", "e3"), ("e3", "ec")):
        fair_with(wrong)
        student.fails()
        fair_with(right)
        student.passes()
    fair_with("e2")
    student.fails("Area: 0.000")
    type_into(lab.controls.targets["area"][0], "11")
    type_into(lab.controls.targets["centroid"][0], "4.8")
    solved(school)
    student.passes()


def test_cp_and_lcb_on_the_area_curve(school):  # noqa: F811
    student = Student(school, "Cp and LCB")
    canvas = view(school, "Sectional areas")
    curve = canvas.drawing.shaded[1:-1]
    areas = [student.reads(canvas, [x, np.interp(x, *curve.T)])["area"] for x in (2.5, 5, 7.5)]
    largest = student.reads(canvas, curve[curve[:, 1].argmax()])["area"]
    for multipliers, outcome in (((2, 4, 2), student.fails), ((4, 2, 4), student.passes)):
        volume = 2.5 / 3 * np.dot(multipliers, areas)
        student.answer(largest, volume, volume / 10 / largest)
        outcome()

    set_value(school, "cp", "0.58")
    student.fails("a change of +7.407 %")
    set_value(school, "draft", f"{0.6 * 0.54 / 0.58:.4f}")
    student.fails("not its depth")
    press(school, "Ctrl+Z")
    set_value(school, "cm", f"{0.75 * 0.54 / 0.58:.3f}")
    student.passes()
    set_value(school, "bwl", "3.6")
    student.fails("gives no hull")
    student.press("Start again")
    set_value(school, "lcb_percent", "-0.45")
    student.fails("4.955 m")
    set_value(school, "lcb_percent", "-4.5")
    student.passes()


def fair_region(window, aft, fore, **settings):
    """Shift-drag round every row between two places, set the Net panel, and press its button."""
    canvas, panel = view(window, "Half-breadth plan"), window.free_form.panel
    canvas.fit()
    for kind, corner in (("press", [aft, -0.1]), ("move", [fore, 2]), ("release", [fore, 2])):
        mouse_at(canvas, kind, corner, Qt.KeyboardModifier.ShiftModifier)
    for name, value in settings.items():
        if name in panel.fields:
            type_into(panel.fields[name], str(value))
        elif panel.boxes[name].isChecked() != value:
            click(panel.boxes[name])
    assert panel.fair.visibleRegion().boundingRect() == panel.fair.rect()
    click(panel.fair)
    settle(window, until=lambda: not window.free_form.commands.job.running)


def test_find_and_remove_a_bump(school):  # noqa: F811
    student = Student(school, "Find and remove a bump")
    canvas = view(school, "Half-breadth plan")
    longest = []  # Of each waterline above the water, the longest tooth amidships.
    for trace in canvas.drawing.traces:
        if trace.level and trace.level > 0.6:
            (line,) = trace.lines
            at = np.where(np.abs(line.points[:, 0] - 5) < 4, line.curvature, 0).argmax()
            longest.append((line.curvature[at], *line.points[at], trace.level))
    _, x, y, z = max(longest)
    student.answer(3, z)
    student.fails("The section there is fair")
    student.answer(student.reads(canvas, [x, y])["x"], z)
    student.passes()

    poles = school.document.design.net.poles[..., :2]
    in_line = (4 * (poles[1:-3] + poles[3:-1]) - poles[:-4] - poles[4:]) / 6  # On a cubic through its neighbours.
    column, row = np.unravel_index((poles[2:-2] - in_line)[1:-1, :, 1].argmax(), (len(poles) - 6, poles.shape[1]))
    stray, fair = poles[column + 3, row], in_line[column + 1, row]
    drag_between(school, canvas, stray, [stray[0], 2 * fair[1] - stray[1]])
    student.fails("Greatest distance from the fair hull")
    student.press("Start again")
    drag_between(school, canvas, stray, [stray[0], fair[1]])
    student.passes()

    set_up = school.teaching.room.sitting.step.set_up
    school.document.replace(set_up.design, "The hull without its dent")
    student.fails("another hull")
    student.press("Start again")
    fair_region(school, 6, 8)
    student.fails("Worst dent or bump: 0.00")
    press(school, "Ctrl+Z")
    fair_region(school, 2, 4)
    student.passes()


def test_fair_a_section_and_keep_the_displacement(school):  # noqa: F811
    student = Student(school, "keep the displacement")
    canvas = view(school, "Body plan")
    zoom_to(canvas, [student.reads_line("Body plan", "Station 14", 1, 0.4)["y"], 0.4], 0.5)
    crossing = np.array([student.reads_line("Body plan", "Station 14", 1, 0.4)["y"], 0.4])
    press(school, "P")
    drag_between(school, canvas, crossing, crossing + np.array([0.03, 0]))
    click(school.pinning.pins.holds["volume"])
    student.fails("leave Displacement ticked")
    click(school.pinning.pins.holds["volume"])
    student.passes()

    fair_region(school, 2, 6, tolerance=0.1)
    student.fails("has to go somewhere else")
    student.press("Start again")
    fair_region(school, 2, 6, hold=True, firm=True)
    student.passes()
