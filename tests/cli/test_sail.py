import re
from pathlib import Path

import numpy as np
import pypdfium2
import pytest


def test_speeds_come_by_angle_with_a_reason_where_there_is_none(hullcad):
    done = hullcad("sail yd40 --wind 5,0 --angles 90,5,45 --json")
    assert (done.status, done.json["angles"], done.json["knots"][1]) == (0, [90, 5, 45], None)
    assert done.json["knots"][::2] == pytest.approx([7.18, 6.05], rel=0.03)
    assert done.json["no_equilibrium"] == [None, "the sails cannot drive the boat", None]
    assert ("No equilibrium at 5° in 5 m/s (9.72 kn)" in done.err, "calm water" in done.json["note"]) == (True, True)
    assert done.json["best_vmg"]["up"]["vmg"] >= done.json["vmg"][2]


def test_flags_reach_the_boat_and_a_ratio_outside_the_series_is_named(hullcad):
    done = hullcad(
        "sail yd40 --set cp=0.61 --wind 5 --angles 45 --keel-span 2 --rudder-span 1 --luff 12 --kg 0.2 --json"
    )
    boat = done.json["boat"]
    assert (boat["keel"]["span"], boat["rudder"]["span"], boat["rig"]["luff"]) == (2, 1, 12)
    assert boat["kg"] == pytest.approx(0.2)
    assert "Cp = 0.610, above 0.6" in done.err


@pytest.mark.parametrize(("ending", "separator"), [("pol", "\t"), ("csv", ";")])
def test_the_routing_table_reads_as_opencpn_reads_it(hullcad, ending, separator):
    done = hullcad(f"sail yd40 --winds 10,5 --angles 120,0,60,60 -o boat.{ending} --json")
    text = Path(f"boat.{ending}").read_text("ascii")
    head, *rows = (re.split(r"[;, \t]+", line) for line in text.splitlines())
    assert (head, text.count(separator)) == (["TWA\\TWS", "9.72", "19.44"], 8)
    strong, light = (each["knots"] for each in done.json["polar"])
    expected = [[0, 0, 0], [60, light[2], strong[2]], [120, light[0], strong[0]]]
    assert np.array(rows, float) == pytest.approx(np.array(expected), abs=0.005)
    assert rows[0] == ["0", "0.00", "0.00"]  # For a bare 0, OpenCPN would interpolate a speed.
    assert "no equilibrium in 2 of the file's cells" in done.err


def test_a_routing_table_reaches_from_light_air_to_a_gale(hullcad):
    hullcad("sail yd40 --angles 90 --sails jib -o boat.pol")
    winds, knots = np.genfromtxt("boat.pol")[:, [1, -1]]
    assert (winds.tolist(), (knots > 2).all()) == ([2, 35], True)


def test_the_report_has_the_sail_plan_and_the_polar(hullcad):
    assert "calm water" in hullcad("sail yd40 --wind 6 --angles 20,50,140 -o boat.pdf").out
    first, second = (pypdfium2.PdfDocument("boat.pdf")[page].get_textpage().get_text_range() for page in (0, 1))
    assert ("CE, lead 7.0 %" in first, "Best VMG" in second, "11.7 kn" in second) == (True, True, True)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("yd40 --wind 0", "0.1 to 40"),
        ("yd40 --wind nan", "must be a number"),
        ("yd40 --angles -45,45", "0 to 180"),
        ("yd40 --keel-span -1", "keel-span = -1"),
        ("yd40 --rudder-section 4412", "one of 00, 63a, 64"),
        ("yd40 -o boat.step", "must end in .pol"),
        ("yd40 --wind 5 --angles 0 -o boat.pol", "no polar to write"),
        ("bulk-carrier", "too far from the Delft series"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(hullcad, line, said):
    done = hullcad(f"sail {line}")
    assert (done.status, said in done.err, list(Path().iterdir())) == (2, True, [])


def test_other_commands_keep_the_bare_hull_unless_asked(hullcad):
    fitted = Path(__file__).parents[1] / "exchange/fixtures/format-1-sailing.toml"
    Path("boat.toml").write_bytes(fitted.read_bytes())

    def both(line):
        return (hullcad(f"{line} --json {flag}").json for flag in ("", "--appendages"))

    bare, whole = both("report boat.toml")
    assert bare["volume"] == pytest.approx(10.02 * 3.17 * 0.57 * 0.56 * 0.75, rel=1e-4)
    assert (0.3 < whole["volume"] - bare["volume"] < 0.45, whole["kb"] < bare["kb"]) == (True, True)
    assert whole["cp"] == pytest.approx(bare["cp"], rel=1e-3)
    bare, whole = both("resistance boat.toml --knots 6")
    assert whole["total"][0] - bare["total"][0] == pytest.approx(
        sum(whole["components"][n][0] for n in ("foils", "keel"))
    )
    assert "Give --kg" in hullcad("stability boat.toml").err
    ballasted = hullcad("stability boat.toml --appendages --heels 90 --json").json
    assert (ballasted["gz"][0] > 0.2, ballasted["vanishing_angle"] > 105) == (True, True)
