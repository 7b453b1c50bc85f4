import threading

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from hullcad.model import live_concept
from hullcad.studies.concept.file import load_requirements
from tests.gui.driving import LEFT, answering, clicking, drag, handle, message, naming, settle, type_into


def solved(window):
    settle(window, until=lambda: window.concept.current)
    return window.concept.concept


def opened(window):
    window.workspace.docks["Ship concept"].toggleViewAction().trigger()
    solved(window)
    return window.workspace.concept


def typed(window, name, text):
    type_into(window.workspace.concept.form.rows[name].field, text)
    return solved(window)


def test_it_is_closed_and_idle_until_asked_for_and_then_follows_a_weight_off_the_windows_thread(window, monkeypatch):
    threads, solve = set(), live_concept.solve_concept

    def spy(requirements, progress):
        threads.add(threading.current_thread())
        return solve(requirements, progress=progress)

    monkeypatch.setattr(live_concept, "solve_concept", spy)
    assert (window.workspace.concept.isVisible(), window.concept.concept) == (False, None)
    panel = opened(window)
    assert [row[3].text() for row in panel.results.goals[:2]] == ["met", "met"]
    assert "Draft at most 12.20 m (route)" in panel.results.limits.text()

    slider = panel.form.rows["displacement_weight"].slider
    drag(slider, handle(slider), QPoint(slider.width() * 2 // 5, 0))
    concept = solved(window)
    assert concept.requirements.number("displacement_weight") > 5
    assert "m over" in panel.results.goals[1][3].text()
    assert "GM misses its goal" in panel.verdict.text()
    assert panel.results.figures["depth"].text() == f"{concept.particulars['depth']:.2f}"
    assert threading.main_thread() not in threads != set()


def test_a_conflict_names_its_limits_and_marks_their_rows(window):
    panel = opened(window)
    typed(window, "max_draft", "3")
    assert "Draft at most 3.00 m" in panel.results.limits.text()
    assert {name for name, row in panel.form.rows.items() if row.marked} == {"max_draft", "wave_period", "speed"}
    assert not panel.make.isEnabled()
    QTest.mouseClick(panel.form.rows["max_draft"].automatic, LEFT)
    assert solved(window).particulars["draft"] > 12.2
    assert (panel.make.isEnabled(), panel.results.limits_title.text()) == (True, "Binding limits")


def test_requirements_are_saved_opened_and_remembered(open_window, tmp_path):
    window = open_window()
    panel = opened(window)
    opening, saving = panel.tools
    typed(window, "speed", "13,5")
    answering(naming(tmp_path / "slow"))
    saving.trigger()
    assert load_requirements(tmp_path / "slow.toml").number("speed") == pytest.approx(13.5)

    typed(window, "speed", "16")
    (tmp_path / "damaged.toml").write_text("[[")
    answering(naming(tmp_path / "damaged.toml"))
    opening.trigger()
    assert "damaged.toml" in message(window)
    answering(naming(tmp_path / "slow.toml"))
    opening.trigger()
    assert panel.form.rows["speed"].field.text() == "13.5"
    window.close()
    assert open_window().concept.requirements == load_requirements(tmp_path / "slow.toml")


def test_one_click_makes_the_hull_even_of_a_value_just_typed(window):
    document, panel = window.document, opened(window)
    document.edit({"cp": 0.57})
    answering(clicking(QMessageBox.StandardButton.Cancel))
    QTest.mouseClick(panel.make, LEFT)
    assert (document.design.family, panel.isVisible()) == ("yacht", True)

    document.undo()
    QTest.mouseClick(panel.make, LEFT)
    settle(window)
    first = document.design
    assert (first, panel.isVisible()) == (window.concept.concept.design(), False)
    assert window.live.solution.hull.draft == pytest.approx(12.2)

    type_into(opened(window).form.rows["max_draft"].field, "12", key=None)
    QTest.mouseClick(panel.make, LEFT)
    solved(window)
    assert document.design.parameters["draft"] == 12
    document.undo()
    assert document.design == first
