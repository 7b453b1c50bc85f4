"""Six whole jobs, done through the menus as a new user would, and judged by the files that come out."""

import csv

import numpy as np
import pypdfium2
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from hullcad import load_design
from hullcad.analysis.fairness import fairness_report
from hullcad.design.design import Design
from tests.cam.controllers import moves_of
from tests.cam.replay import stl_triangles
from tests.exchange.importing.making import reference
from tests.exchange.test_export import solid_volume
from tests.gui.driving import (
    LEFT,
    answering,
    drag,
    handle,
    message,
    naming,
    row,
    set_value,
    settle,
    type_into,
)
from tests.gui.studying import Student, idle, school  # noqa: F401
from tests.gui.test_workbench import tick, type_cell, wait


@pytest.fixture
def quick_starts():
    """Here every process is spawned."""


def choose(window, *path):
    """The entry that these beginnings of its menus' and its own text lead to."""
    menu = window.menuBar()
    for text in path:
        entry = next(each for each in menu.actions() if each.text().replace("&", "").startswith(text))
        if menu := entry.menu():
            menu.aboutToShow.emit()
    assert entry.isEnabled()
    entry.trigger()


def click(button):
    assert (button.isVisible(), button.isEnabled()) == (True, True)
    QTest.mouseClick(button, LEFT)


def start_from(window, design):
    answering(lambda gallery: click(gallery.tiles[design]))
    choose(window, "File", "New")
    settle(window)


def go_to(window, name, panel):
    window.workspace.view3d.release()
    choose(window, "Window", name)
    settle(window, until=lambda: panel.watched and panel.contents.settled)
    return panel.contents


def written(window, path, *entry):
    answering(naming(path))
    choose(window, *entry)
    settle(window, until=lambda: any(box.isVisible() for box in window.findChildren(QMessageBox)))
    assert f"Wrote {path}" in message(window)
    return path


def saved(window, path):
    answering(naming(path))
    choose(window, "File", "Save as")
    return load_design(path)


def test_a_yacht_is_sketched_and_its_plug_milled(window, tmp_path):
    start_from(window, Design.new("yacht"))
    for name, text in (("lwl", "9"), ("loa", "10,5"), ("beam", "3.2"), ("bwl", "2.8")):
        set_value(window, name, text)
    slider = row(window, "cp").slider
    drag(slider, handle(slider), QPoint(-slider.width() // 10, 0))
    settle(window)
    assert window.verdict.text() == "Targets met"
    assert 0.54 < saved(window, tmp_path / "yacht.toml").parameters["cp"] < 0.555

    def mill(dialog):
        for name, text in (("scale", "0.01"), ("stepover", "2")):
            type_into(dialog.form.rows[name].field, text)
        click(dialog.make)
        settle(window, until=dialog.write.isEnabled)
        dialog.part_stl.setChecked(True)
        answering(naming(tmp_path / "plug.ngc"))
        click(dialog.write)
        settle(window, until=lambda: "Wrote" in dialog.outcome.text())
        dialog.reject()

    answering(mill)
    choose(window, "File", "Mill")
    corners = stl_triangles(tmp_path / "plug.stl").reshape(-1, 3)
    assert 105 <= np.ptp(corners[:, 0]) <= 1.2 * 105
    moves = moves_of((tmp_path / "plug.ngc").read_text())
    cuts = moves[~moves.rapid]
    tips, crown = cuts.ends[:, 1], corners[corners[:, 2].argmax()]
    assert cuts.on.all()
    assert np.ptp(tips[:, 0]) > 105
    assert tips[:, 2].min() == pytest.approx(crown[2] - 16, abs=0.1)  # Half the beam.
    assert len(pypdfium2.PdfDocument(tmp_path / "plug.pdf")) >= 1


def test_a_bulk_carrier_goes_from_requirements_to_step_and_a_stability_report(window, tmp_path):
    choose(window, "File", "Ship concept", "Design from requirements")
    panel = window.workspace.concept
    type_into(panel.form.rows["cargo"].field, "45000")
    settle(window, until=lambda: window.concept.current)
    concept = window.concept.concept.particulars
    click(panel.make)
    settle(window)
    assert concept["cargo"] == pytest.approx(45000)

    step = written(window, tmp_path / "ship.step", "File", "Export", "STEP")
    box = concept["lpp"] * concept["beam"] * concept["depth"]
    assert concept["cb"] < solid_volume(step) / box < 0.95

    levers = go_to(window, "Stability", window.stability.levers)
    assert float(levers.form.fields["kg"].text()) == pytest.approx(concept["kg"], abs=1e-3)
    report = written(window, tmp_path / "ship.pdf", "Analyse", "Report")
    text = " ".join(page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(report))
    assert float(text.split("GM upright")[1].split()[0]) == pytest.approx(concept["gm"], rel=0.15)
    assert f"KG {concept['kg']:.3f} m" in text
    assert ("Stability criteria" in text, "capsizes" in text) == (True, False)


def test_series_60_is_imported_faired_and_its_lcb_shifted(window, tmp_path):
    answering(naming(reference("series60_cb060.igs")))
    choose(window, "File", "Import")
    settle(window, until=lambda: window.importing.dialog and window.importing.dialog.preview)
    click(window.importing.dialog.open_button)
    settle(window)

    def fit(dialog):
        settle(window, until=dialog.use.isEnabled)
        click(dialog.use)

    answering(fit)
    click(window.fitting.button)
    settle(window)
    assert not window.fitting.offer.isVisible()
    blemishes = fairness_report(window.live.solution.hull).blemishes
    choose(window, "Fair", "Poles", "Select all")
    choose(window, "Fair", "Fair this region")
    settle(window, until=lambda: not window.free_form.commands.job.running and window.live.settled)
    fitted = window.live.solution
    assert len(fairness_report(fitted.hull).blemishes) < len(blemishes)

    set_value(window, "lcb_percent", f"{fitted.achieved['lcb_percent'] + 1:.3f}")
    shifted = saved(window, tmp_path / "series60.toml").solve().hydrostatics
    assert shifted.volume == pytest.approx(7690, rel=0.003)
    assert shifted.lcb - fitted.hydrostatics.lcb == pytest.approx(1.239, abs=0.01)


def test_a_lesson_is_done_and_handed_in(school, tmp_path):  # noqa: F811
    student = Student(school, "Reading a lines plan")
    reads = student.reads_line
    for questions in (
        (("Body plan", "Station 14", 1, 0.6, "y"), ("Body plan", "Station 4", 1, np.inf, "y")),
        (("Half-breadth plan", "WL 2", 0, 3, "y"), ("Half-breadth plan", "WL 1", 0, np.inf, "x")),
        (("Profile", "B 2", 0, 8, "z"), ("Profile", "Sheer", 0, 9, "z")),
        (("Half-breadth plan", "WL 2", 0, 7.75, "y"),),
    ):
        student.answer(*(reads(*where)[axis] for *where, axis in questions))
        student.passes()
    type_into(student.view.student, "A student")
    answering(naming(path := tmp_path / "class" / "mine.hullresult"))
    path.parent.mkdir()
    student.press("Save result")
    answering(naming(path.parent))
    choose(school, "Learn", "Check results")
    idle(school)
    marks = school.teaching.files.hand_ins
    assert [marks.table.topLevelItem(0).text(at) for at in (1, 2, 3)] == ["A student", "Reading a lines plan", "4 of 4"]
    marks.close()


def test_the_patrol_boat_is_sized(window, tmp_path):
    start_from(window, load_design("patrol-boat"))
    panel = go_to(window, "Structure", window.structure.panel)
    click(panel.sizing)
    settle(window, until=lambda: window.document.design.structure.held and panel.settled)
    assert "Passes all" in panel.verdict.text()
    answering(naming(path := tmp_path / "bill.csv"))
    click(panel.billing)
    *items, total = (float(line["Mass, kg"]) for line in csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    assert total == pytest.approx(sum(items), abs=1)
    assert 0.1 < total / (1025 * window.live.solution.hydrostatics.volume) < 0.5
    assert saved(window, tmp_path / "boat.toml").structure == window.document.design.structure


def test_a_study_is_run_and_its_best_design_adopted(window, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    before = window.live.solution.hydrostatics
    choose(window, "Analyse", "Design studies")
    wait(workbench := window.studies.workbench)
    page = workbench.setting_up
    tick(workbench, page.variables, "bwl")
    tick(workbench, page.objectives, "wetted_area")
    for column, text in ((3, "3"), (4, "3.15")):
        type_cell(page.variables, 0, column, text)
    for name, text in (("population", "4"), ("generations", "1")):
        type_into(page.method.form.rows[name].field, text)
    choose(workbench, "Study", "Run")
    wait(workbench)
    choose(workbench, "Study", "Adopt")
    wait(workbench)
    adopted = saved(window, tmp_path / "best.toml").solve().hydrostatics
    assert 3 - 1e-4 <= adopted.bwl <= 3.15 + 1e-4
    assert adopted.wetted_area == pytest.approx(workbench.bench.shown.outcome.front[0]["wetted_area"])
    assert adopted.wetted_area < before.wetted_area
