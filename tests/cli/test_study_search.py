import csv
from pathlib import Path

import pytest

from hullcad.exchange.design_file import load_design

SMALL = "study yd40-resistance-stability --processes 1 --set search.population=4 --set search.generations=2"
QUICK = "study car-carrier-free --set search.population=6 --set search.generations=3"


def test_the_response_surface_finds_barbarinis_optimum(hullcad):
    result = hullcad("study yd40-response-surface --json").json
    (best,) = result["front"]
    assert best["cp"] == pytest.approx(0.584, abs=0.003)
    assert best["lcb_percent"] == pytest.approx(-3.5, abs=0.1)
    assert result["gain_percent"]["residuary_resistance"] == pytest.approx(3.2, abs=0.3)
    assert best["volume"] == pytest.approx(result["parent"]["volume"], rel=1e-5)
    assert result["proposals"][0]["predicted"]["residuary_resistance"] == pytest.approx(
        best["residuary_resistance"], 1e-3
    )


def test_the_design_that_is_written_has_the_figures_that_the_other_commands_give(hullcad):
    result = hullcad(f"{SMALL} -o best.toml --csv all.csv --report all.pdf --json").json
    chosen = result["front"][result["numbers"].index(result["chosen"])]
    assert hullcad("resistance best.toml --knots 6.75 --json").json["total"] == [pytest.approx(chosen["resistance"])]
    (gz,) = hullcad(f"stability best.toml --kg {chosen['draft']} --heels 30 --json").json["gz"]
    assert 1025 * 9.81 * chosen["volume"] * gz == pytest.approx(chosen["righting_moment"], rel=0.005)
    rows = list(csv.DictReader(Path("all.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == result["evaluations"] + 1
    assert sorted(int(row["number"]) for row in rows if row["front"] == "1") == sorted(result["numbers"])
    assert float(rows[result["chosen"]]["resistance, N"]) == pytest.approx(chosen["resistance"], rel=1e-11)
    assert Path("all.pdf").read_bytes().startswith(b"%PDF")


def test_a_variable_that_is_set_varies_no_more_and_any_design_can_be_picked(hullcad):
    result = hullcad(f"{SMALL} --set cp=0,55 --set cm=0.7 --set search.generations=1 --pick 3 -o third.toml")
    assert ("Chosen: #3" in result.out, "\ncp " in result.out) == (True, False)
    assert "cp = 0.55\n" in Path("third.toml").read_text()


def test_methods_are_compared_on_one_scale(hullcad):
    first, second = hullcad(f"{QUICK} --compare nsga2,sms-emoa --json").json["hypervolumes"].values()
    assert first["hypervolume"][:7] == second["hypervolume"][:7]  # They share the sample.
    assert 0 < first["hypervolume"][6] <= first["hypervolume"][-1] <= 1


def test_the_ship_concept_can_be_swept(hullcad):
    hullcad("study bulk-carrier-concept --save mine.toml")
    sweep = "[variables]\nspeed = { values = [13, 15] }\n[search]\nmethod = 'none'\nsampling = 'factorial'\n"
    Path("mine.toml").write_text(Path("mine.toml").read_text() + sweep)
    slow, fast = hullcad("study mine.toml --json").json["front"]
    assert (slow["speed"], fast["speed"], slow["power"] < 0.8 * fast["power"]) == (13, 15, True)


def test_hulls_are_compared_at_the_parents_speed_when_it_is_automatic(hullcad):
    Path("mine.toml").write_text(
        "format = 1\ndesign = 'bulk-carrier'\n[parameters]\ncwp = 'auto'\n[variables]\ncb = { values = [0.76, 0.84] }\n"
        "[objectives]\nresistance = 'min'\n[search]\nmethod = 'none'\nsampling = 'factorial'\n"
    )
    result = hullcad("study mine.toml -o best.toml --json").json
    (best,), knots = result["front"], result["parent"]["knots"]
    assert (best["cb"], best["knots"]) == (0.76, knots)  # At its own usual speed the finer hull would lose.
    assert result["held"] == {"powering.speed": knots, "powering.method": "holtrop-1984"}
    assert hullcad(f"resistance best.toml --knots {knots} --json").json["total"] == [pytest.approx(best["resistance"])]
    assert load_design("best.toml").powering.speed == knots


def test_a_study_with_nothing_to_vary_has_no_parent_and_leads_with_its_objectives(hullcad):
    out = hullcad("study car-carrier-classical").out
    assert "Parent" not in out
    assert "only one design" in hullcad("study car-carrier-classical --pick 1").err
    assert out.index("\nannual_return ") < out.index("\nrisk ") < out.index("\nlpp ")


def test_the_names_are_listed(hullcad):
    listed = hullcad("study yd40-response-surface --names").out
    assert all(f"  {name} " in listed for name in ("cp", "loading.kg", "righting_moment", "search.method"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--set search.metod=sqp", "Did you mean 'method'"),
        ("--set powering.speed=20", "None of the 4 designs could be built. Delft 2008 has no value"),
        ("--set cp=0.62 --set search.generations=1", "Missed most is outside_method"),
        ("--processes 0", "1 to 256"),
        ("--compare nsga2", "two or more"),
        ("--compare nsga2,sqp -o best.toml", "for one run"),
        ("--pick 99 -o best.toml --set search.generations=1", "from 1 to 4"),
        ("--csv nowhere/all.csv", "Cannot write"),
    ],
)
def test_bad_input_writes_nothing(hullcad, words, message):
    result = hullcad(f"{SMALL} {words}")
    assert (result.status, result.out, list(Path().iterdir())) == (2, "", [])
    assert message in result.err


def test_winning_by_a_smaller_hull_is_warned_of(hullcad):
    least = "study yd40-response-surface --set search.surrogate=none --set search.method=none"
    Path("free.toml").write_text(
        'format = 1\ndesign = "patrol-boat"\n[variables]\ndraft = { low = 0.36, high = 0.42 }\n'
        '[objectives]\nwetted_area = "min"\n[search]\nmethod = "none"\nsampling = "factorial"\n'
    )
    assert "% less than the parent" in hullcad("study free.toml").err
    assert "less than the parent" not in hullcad(least).err
