import csv
import multiprocessing
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox

from hullcad.exchange.design_file import load_design
from hullcad.model.studies.job import Launch
from hullcad.model.studies.sheet import ALL
from hullcad.studies.run import run_study
from hullcad.studies.study import Constraint
from hullcad.studies.study_file import load_study
from tests.gui.driving import LEFT, NO_KEYS, answering, clicking, drag, message, naming, settle, type_into


@pytest.fixture
def workbench(window, qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    window.studies.opening.trigger()
    opened = window.studies.workbench
    opened.bench.set_launch(Launch(processes=1))
    opened.resize(1360, 730)
    qtbot.waitExposed(opened)
    wait(opened)
    return opened


def wait(workbench):
    settle(workbench, until=lambda: workbench.desk.settled)


def look(workbench, view):
    workbench.show_view(view)
    wait(workbench)
    return view


def click(workbench, button):
    QTest.mouseClick(button, LEFT)
    wait(workbench)


def tick(workbench, grid, *names):
    def answer(picker):
        for name in names:
            picker.search.clear()
            QTest.keyClicks(picker.search if name != names[0] else picker.focusWidget(), name)
            assert picker.search.text() == name
            QTest.mouseClick(picker.tree.viewport(), LEFT, pos=picker.tree.visualItemRect(picker.items[name]).center())
        picker.accept()

    answering(answer)
    click(workbench, grid.adding)


def type_cell(grid, row, column, text):
    grid.table.setCurrentCell(row, column)
    grid.table.editItem(grid.table.item(row, column))
    type_into([each for each in grid.table.findChildren(QLineEdit) if each.isVisible()][-1], text)
    QApplication.processEvents()


def choose(combo, index):
    combo.setCurrentIndex(index)
    combo.activated.emit(index)


def carrier(workbench, name="car-carrier-free", **search):
    workbench.bench.open(load_study(name).changed({f"search.{key}": value for key, value in search.items()}))
    return workbench.bench.study


def test_a_study_of_the_open_design_is_set_up_run_adopted_and_undone(window, workbench, tmp_path):
    page, before = workbench.setting_up, window.document.design
    tick(workbench, page.variables, "cp", "bwl")
    tick(workbench, page.objectives, "wetted_area")
    tick(workbench, page.constraints, "volume")
    type_cell(page.variables, 0, 6, "0,55; 0.56 0.57")
    type_cell(page.variables, 1, 3, "3,1")
    type_cell(page.variables, 1, 4, "3.25")
    type_cell(page.constraints, 0, 3, "7.5")
    type_into(page.method.form.rows["population"].field, "4")
    type_into(page.method.form.rows["generations"].field, "2")
    assert page.constraints.table.item(0, 2).text() == "7.632"
    answering(naming(tmp_path / "own.toml"))
    assert workbench.files.save()
    saved = load_study(tmp_path / "own.toml")
    assert [(each.catalogue, each.low, each.high) for each in saved.variables] == [
        ((0.55, 0.56, 0.57), 0, 0),
        ((), 3.1, 3.25),
    ]
    assert saved.constraints == (Constraint("volume", 7.5),)

    click(workbench, workbench.starting)
    (best,) = workbench.bench.shown.outcome.front
    body = workbench.inspector.overlay.plots[0]
    assert workbench.desk.marking.chosen == best.number
    assert not np.array_equal(body.chart.series[0].values, body.ghosts[0].values, equal_nan=True)
    click(workbench, workbench.inspector.adopting)
    settle(window)
    assert window.live.solution.hydrostatics.wetted_area == pytest.approx(best["wetted_area"])
    click(workbench, workbench.inspector.undoing)
    assert window.document.design == before


def test_the_model_page_takes_the_open_design_once_that_has_moved_on(window, workbench):
    tick(workbench, workbench.setting_up.variables, "cp")
    tick(workbench, workbench.setting_up.objectives, "wetted_area")
    assert workbench.status.text() == "Ready to run."
    window.document.edit({"freeboard": 1.25})
    assert "differs from the open design" in workbench.status.text()
    click(workbench, look(workbench, workbench.model).taking)
    assert workbench.status.text() == "Ready to run."
    type_into(workbench.model.form.rows["draft"].field, "0,6")
    assert [workbench.bench.study.model.values[name] for name in ("freeboard", "draft")] == [1.25, 0.6]


def test_every_view_of_a_run(window, workbench, tmp_path):
    study = carrier(workbench, population=20, generations=8)
    window.document.save(tmp_path / "yacht.toml")
    click(workbench, workbench.starting)
    run, marking = workbench.bench.shown, workbench.desk.marking
    sheet, plot = run.sheet, workbench.pareto.cloud.plot
    assert sheet.front.tolist() == [each.number for each in run_study(study, processes=1).front]

    richest = int(sheet.front[0])
    QTest.mouseMove(plot.viewport(), QPoint(1, 1))
    QTest.mouseMove(plot.viewport(), plot.pixel_of(richest).toPoint())
    settle(workbench, until=lambda: marking.pointed is not None)
    assert workbench.inspector.title.text() == f"Design {marking.pointed}"
    assert (plot.pixel_of(marking.pointed) - plot.pixel_of(richest)).manhattanLength() < 2
    QTest.mouseClick(plot.viewport(), LEFT, Qt.KeyboardModifier.ControlModifier, plot.pixel_of(richest).toPoint())
    QTest.keyRelease(plot, Qt.Key.Key_Control, NO_KEYS)
    chosen = marking.chosen
    assert marking.compared == (chosen,)
    choose(workbench.pareto.across, workbench.pareto.across.findData("beam"))
    assert plot.points[chosen, 0] == sheet.designs[chosen]["beam"]

    parallel = look(workbench, workbench.axes).parallel
    drag(parallel, parallel.place(0, richest).toPoint() - QPoint(0, 3), QPoint(0, 60))
    low, high = parallel.spans["annual_return"]
    assert 0.5 * high < low < sheet.designs[richest]["annual_return"] < high

    fronts = look(workbench, workbench.generations)
    fronts.slider.setValue(2)
    assert {sheet.designs[each].generation for each in fronts.cloud.plot.swarms[-1].designs} <= {1, 2}
    best = look(workbench, workbench.convergence).view.chapter.charts[0].series[0].values
    assert best[-1] == sheet.designs[richest]["annual_return"]
    assert look(workbench, workbench.effects).bars.effects[0][0] == "Cars"
    surface = look(workbench, workbench.surface)
    assert len(surface.levels) > 3
    assert "On 32 held-out designs" in surface.errors.text()
    _, predicted, real, error = look(workbench, workbench.predicted).table.table.rows[0]
    assert error == pytest.approx(predicted - real)

    table = look(workbench, workbench.table)
    choose(table.which, table.which.findData(ALL))
    table.table.horizontalHeader().setSortIndicator(table.rows.names.index("cars"), Qt.SortOrder.DescendingOrder)
    assert np.all(np.diff(sheet.measure("cars").values[table.rows.designs]) <= 0)
    answering(naming(tmp_path / "all.csv"))
    click(workbench, table.saving)
    rows = list(csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines()))
    assert float(rows[chosen]["annual_return, USD"]) == pytest.approx(sheet.designs[chosen]["annual_return"])
    assert len(rows) == 161

    beside = look(workbench, workbench.side_by_side)
    assert [each.label for each in beside.table.table.columns[1:3]] == ["Parent", f"Design {chosen}"]
    chapters = look(workbench, workbench.chapters)
    assert chapters.view.chapter.tables[0].rows[1][1].value == sheet.designs[chosen]["gm"]
    for index in range(chapters.tabs.count()):
        chapters.tabs.setCurrentIndex(index)
        assert not workbench.grab().isNull()
    assert workbench.minimumSizeHint().width() <= 1360
    assert workbench.minimumSizeHint().height() <= 700

    click(workbench, workbench.inspector.adopting)
    settle(window)
    assert (window.document.design.family, window.document.path) == ("ship", None)
    window.menus.undo.trigger()
    assert (window.document.design, window.document.path) == (load_design("yd40"), tmp_path / "yacht.toml")
    assert not window.document.modified

    race = look(workbench, workbench.algorithms)
    race.methods["sms-emoa"].setChecked(True)
    click(workbench, race.racing)
    assert [row[0] for row in race.table.table.rows] == ["1. NSGA-II, seed 0", "2. SMS-EMOA, seed 0"]
    assert all(np.all(np.diff(each.values) >= 0) and each.values[-1] > 0.5 for each in race.chart.chart.series)


def test_a_stopped_run_resumes_with_what_it_had(workbench):
    carrier(workbench, population=20, generations=60)
    bench = workbench.bench
    QTest.mouseClick(workbench.starting, LEFT)
    settle(workbench, until=lambda: len(bench.shown.sheet.designs) > 20)
    click(workbench, workbench.stopping)
    assert workbench.status.text().startswith("Stopped at")
    assert workbench.starting.text() == "Resume"
    before = bench.shown.sheet.designs
    click(workbench, workbench.starting)
    (run,) = bench.runs
    assert len(before) - 1 <= run.outcome.resumed < run.outcome.count == len(run.sheet.designs) - 1
    assert [each.point for each in run.sheet.designs[: len(before)]] == [each.point for each in before]


def test_closing_the_window_ends_the_run_and_keeps_an_unsaved_study(window, workbench, open_window):
    edited = replace(carrier(workbench, generations=5000), name="Not saved <b>")
    workbench.bench.edit(edited)
    QTest.mouseClick(workbench.starting, LEFT)
    settle(workbench, until=lambda: workbench.bench.shown.begun)
    window.close()
    settle(window, until=lambda: not multiprocessing.active_children())
    assert open_window().studies.open().bench.study == edited


def test_bad_input_is_named_and_nothing_runs(workbench, tmp_path):
    page, study = workbench.setting_up, carrier(workbench, population=4, generations=2)
    type_cell(page.variables, 1, 3, "wide")
    assert "must be a number" in workbench.status.text()
    assert workbench.bench.study == study
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Escape)
    type_cell(page.variables, 0, 3, "2500")
    click(workbench, workbench.starting)
    assert "Variable cars: Its range is empty" in workbench.status.text()
    workbench.bench.edit(replace(study, constraints=(Constraint("gm", 3, 2),)))
    click(workbench, workbench.starting)
    assert "Constraint gm is impossible" in workbench.status.text()
    assert not workbench.bench.runs

    (tmp_path / "odd.toml").write_text('format = 1\nmodel = "car-carrier"\n[variables]\ncarz = { low = 1, high = 2 }')
    answering(naming(tmp_path / "odd.toml"))
    workbench.files.choose_and_open()
    assert "Did you mean 'cars'" in message(workbench)
    answering(clicking(QMessageBox.StandardButton.Cancel))
    workbench.files.starts.actions()[0].trigger()
    assert workbench.bench.study.name == study.name

    workbench.bench.edit(replace(study, constraints=(Constraint("gm", 0.1), Constraint("speed", 30))))
    click(workbench, workbench.starting)
    assert "Missed most is speed at least 30" in workbench.status.text()
    for index in range(workbench.views.count()):
        assert not look(workbench, workbench.views.widget(index)).grab().isNull()


def test_inputs_and_listings_are_edited(workbench):
    study, page = carrier(workbench), look(workbench, workbench.model)
    type_into(page.form.rows["cars"].field, "1800")
    page.tabs.setCurrentWidget(route := page.listings["route"])
    type_cell(route, 0, 1, "1000,5")
    wait(workbench)
    assert workbench.bench.study.variables == study.variables
    assert workbench.bench.study.model.route[0].values["distance"] == 1000.5
    assert ["Cars", "1800", ""] in page.figures.table.texts()

    QApplication.clipboard().setText("Port\tnmi\r\nVigo\t800\t\t\t9,5\r\nEmden\t800\r\n")
    route.table.selectAll()
    click(workbench, route.pasting)
    assert [row.name for row in workbench.bench.study.model.route] == ["Vigo", "Emden"]
    route.table.selectAll()
    click(workbench, route.removing)
    assert "at least one row" in workbench.status.text()
    assert route.table.rowCount() == 2
