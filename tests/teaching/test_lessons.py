import re
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import tomli_w

from hullcad.core.errors import InputError
from hullcad.design.design import Design
from hullcad.exchange.design_file import examples
from hullcad.exchange.design_table import design_table
from hullcad.geometry.net import Net
from hullcad.geometry.slicing import SECTIONS, cut
from hullcad.teaching.constraints import CONSTRAINTS
from hullcad.teaching.curve_measures import CURVE_MEASURES, CurveSubject
from hullcad.teaching.descent import least_energy
from hullcad.teaching.distance import farthest_apart
from hullcad.teaching.experiment import Experiment
from hullcad.teaching.hand_ins import proved_lesson
from hullcad.teaching.hull_measures import HULL_MEASURES, HullSubject
from hullcad.teaching.lesson import PANELS, Quantity, Response
from hullcad.teaching.lesson_file import bundled_lessons, lesson_from_table, read_lesson
from hullcad.teaching.marking import mark_step
from hullcad.teaching.set_ups import Bump, CurveWork, HullSetUp
from hullcad.teaching.shapes import SHAPES
from tests.shapes import wigley
from tests.test_docs import listings

EXAMPLE = listings("docs/teaching.md", "toml")[0]
FIXTURES = Path(__file__).parent / "fixtures"


@pytest.fixture
def opened(tmp_path):
    def open_text(text):
        (path := tmp_path / "mine.toml").write_text(text, encoding="utf-8")
        return proved_lesson(path)

    return open_text


def failures(step, work=None, answers=None):
    return " ".join(each.text for each in mark_step(step, Response(answers or {}, work)).findings if not each.passed)


def test_the_manuals_lesson_opens_and_can_be_passed(opened):
    hull, curve = opened(EXAMPLE).steps
    wider = hull.set_up.start.changed({"bwl": 3.35, "draft": 0.54})
    assert "It must be at least 1.950 m" in failures(hull)
    assert "no answer yet. The questions are about the shape as it began." in failures(hull, wider)
    (section,) = cut(hull.set_up.solution.hull, SECTIONS, [4])[0]
    assert not failures(hull, wider, {0: np.interp(0.5, *section.points.T[::-1])})
    experiment = curve.set_up.experiment.with_target("area", (12,))
    assert not failures(curve, CurveWork.of(experiment, least_energy(experiment)))


def test_the_manual_names_the_whole_vocabulary():
    page = (Path(__file__).parents[2] / "docs/teaching.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`([\w -]+?)(?: = [^`]*)?`", page))
    assert {*HULL_MEASURES, *CURVE_MEASURES, *CONSTRAINTS, *SHAPES, *PANELS} - named == set()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"bmt"', '"bmtt"', "step 1: check 1: Unknown measure 'bmtt'. Did you mean 'bmt'?"),
        ("least =", "leest =", "step 1: check 1: Unknown key 'leest'. Did you mean 'least'?"),
        ("least = 1.95", "least = 2\nmost = 1", "step 1: check 1: least is more than most"),
        ("keep = 0.5", "keep = 0.5\nmost = 1", "step 1: check 2: It needs one kind of limit"),
        ("keep = 0.5", "keep = nan", "step 1: check 2: keep must be a finite number"),
        ("z = 0.5\n", "", "step 1: question 1: The measure half_breadth takes x and z"),
        ("x = 4.0", "x = 40", "step 1: question 1: The hull does not reach x = 40.000 m"),
        ("within = 0.03", "", "step 1: question 1: It needs a value for within"),
        ('"yd40"', '"../examples/yd40.toml"', "step 1: hull: Unknown example"),
        ('cwp = "auto"', "bwl = 3.9", "step 1: hull: "),
        ('cwp = "auto"', "cp = [1]", "step 1: hull: parameters: cp must be a number"),
        ('"yd40"', '"yd40"\nbumps = [{x = 30, z = 1, height = 0.01}]', "step 1: hull: bumps: x = 30.000 m"),
        ('"yd40"', '"yd40"\nbumps = [{x = 3, z = 1, height = 12}]', "step 1: hull: bumps: height is in metres"),
        ('"Parameters"', '"Parametres"', "step 1: Unknown panel 'Parametres'"),
        ("[[step.question]]", "[step.question]", "step 1: step.question must be a list; its heading takes double"),
        ("noise = 15", "poles = 4.5", "step 2: curve: poles must be a whole number from 5 to 43"),
        ("ends = true", "centroid = 12", "step 2: curve: constraints: centroid: The place along the curve must be"),
        ("ends = true", "ends = 1", "step 2: curve: constraints: ends: It takes"),
        ("e2 = 1", "e2 = -1", "step 2: curve: weights: e2: A weight must be"),
        ('measure = "area"', 'measure = "volume"', "step 2: check 2: Unknown measure 'volume'"),
        ('title = "A fair waterline"', "title = 2", "step 2: title must be text"),
        ("format = 1", "format = 2", "It has format 2, from a newer hullcad"),
    ],
)
def test_a_mistake_is_named_with_its_file_step_and_key(opened, old, new, message):
    assert old in EXAMPLE
    with pytest.raises(InputError, match=re.escape(f"mine.toml: {message}")):
        opened(EXAMPLE.replace(old, new, 1))


@pytest.mark.parametrize("step", [0, 1, 2])
def test_no_value_of_the_wrong_kind_gets_past_the_reader_as_a_fault(step):
    table, refused = dict(read_lesson(FIXTURES / "lesson-1.toml").source), 0
    table["step"] = [table["step"][step]]
    assert lesson_from_table(table).steps

    def places(holder):
        for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
            yield holder, key
            if isinstance(holder[key], dict | list):
                yield from places(holder[key])

    for holder, key in list(places(table)):
        right = holder[key]
        for holder[key] in ("?", -1e30, [[]], {"a": 1}):
            try:
                lesson_from_table(table)
            except InputError:
                refused += 1
        holder[key] = right
    assert refused > 70


def test_other_kinds_of_file_are_told_apart():
    with pytest.raises(InputError, match="This is a design, not a lesson"):
        read_lesson(examples()["yd40"])
    with pytest.raises(InputError, match="This is a student's result, not a lesson"):
        read_lesson(FIXTURES / "result-1.hullresult")


def test_a_lesson_can_carry_its_own_hull_and_the_measures_are_the_closed_forms(opened):
    length, beam, draft = 100, 10, 6.25
    design = replace(Design.new("freeform"), net=Net(wigley(length, beam, draft, 10)))
    table = tomllib.loads(EXAMPLE)
    table["step"][0]["hull"] = {"design": design_table(design)}
    set_up = opened(tomli_w.dumps(table)).steps[0].set_up

    def measured(name, *arguments):
        return Quantity(HULL_MEASURES[name], arguments).of(HullSubject(set_up.solution, set_up)).value

    assert measured("half_breadth", 25, draft / 2) == pytest.approx(beam / 2 * 0.75 * 0.75, rel=1e-3)
    assert measured("buttock_height", 50, 0.375 * beam) == pytest.approx(draft / 2, rel=1e-3)
    assert measured("section_area", 25) == pytest.approx(2 / 3 * 0.75 * beam * draft)
    assert measured("section_radius", 50) == pytest.approx(draft**2 / beam, rel=1e-2)
    assert (measured("cp"), measured("lcb_percent")) == pytest.approx((2 / 3, 0), abs=1e-6)
    assert (measured("waterline_end", 3), measured("keel_height", 30)) == pytest.approx((length, 0), abs=1e-6)
    assert measured("section_inflections", 30) == measured("moved") == 0


def test_the_measures_of_a_curve_are_the_closed_forms():
    experiment = Experiment.on("wigley-waterline", 9)

    def measured(name, *arguments):
        return Quantity(CURVE_MEASURES[name], arguments).of(CurveSubject(experiment.start, experiment)).value

    slope, bend = 0.634, 0.1268
    assert measured("length") == pytest.approx((slope * np.hypot(1, slope) + np.arcsinh(slope)) / bend, rel=1e-6)
    assert (measured("radius", 5), measured("sharpest_place")) == pytest.approx((1 / bend, 5))
    assert measured("least_curvature") == pytest.approx(bend / np.hypot(1, slope) ** 3)
    assert measured("curvature_range") == pytest.approx(bend - measured("least_curvature"))
    experiment = Experiment.on("hollow-bow", 43)
    assert measured("inflection_place") == pytest.approx(10 * np.roots([84, -57.6, -3.4]).max(), abs=0.01)


def test_distance_ignores_the_net_and_finds_a_planted_bump():
    plain = Design.new("freeform")
    fair = plain.solve().hull
    assert farthest_apart(fair, HullSetUp(plain, 20, 9).solution.hull)[0] < 1e-6
    distance, point = farthest_apart(fair, HullSetUp(plain, 30, 15, (Bump(4, 1.3, -0.01),)).solution.hull)
    assert distance == pytest.approx(0.01, rel=0.01)
    assert point[[0, 2]] == pytest.approx([4, 1.3], abs=0.25)


def test_no_step_passes_untouched():
    assert len(bundled_lessons()) >= 6
    for step in (step for lesson in bundled_lessons() for step in lesson.steps):
        assert failures(step), step.title
        assert step.hints, step.title
