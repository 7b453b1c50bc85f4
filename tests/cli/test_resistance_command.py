import csv
import math
from dataclasses import replace
from pathlib import Path

import pypdfium2
import pytest

from hullcad.design.importing import imported_design
from hullcad.design.loading import Loading, Weight
from hullcad.design.powering import Powering
from hullcad.exchange.design_file import load_design, save_design
from hullcad.geometry.facets import Facets
from tests.resisting import KNOT
from tests.shapes import box, wigley


@pytest.fixture
def ship(hullcad):
    """A Wigley hull of 100 by 12 m at a draft of 5 m, as a mesh."""
    design = imported_design("=Wigley", Facets(wigley(100, 12, 5, 8).mesh(0.01)), 5)
    save_design(design, Path("ship.toml"))
    return design


def test_the_yd40_has_the_friction_of_its_report_and_its_published_residuary_resistance(hullcad):
    report, speed = hullcad("report yd40 --json").json, 0.35 * math.sqrt(9.81 * 10.02)
    ran = hullcad(f"resistance yd40 --knots 0,{speed / KNOT},16 --method delft-1992 --json")
    found = ran.json
    friction = 512.5 * speed**2 * report["wetted_area"] * 0.075 / (math.log10(0.7 * 10.02 * speed / 1.1892e-6) - 2) ** 2
    assert found["total"] == [0, pytest.approx(friction + 611, rel=0.005), None]
    assert found["power"][1] == pytest.approx(found["total"][1] * speed)
    assert (found["in_range"], found["no_value"][2]) == ([True, True, False], "the table ends at Fn 0.75")
    assert found["outside"][2] == [
        {"ratio": "Fn", "value": pytest.approx(0.8302, abs=1e-4), "low": 0.125, "high": 0.75}
    ]
    assert (ran.status, "At 16.00 kn, Delft 1992 has no value" in ran.err) == (0, True)


def test_options_add_what_they_say(hullcad, ship):
    bare = hullcad("resistance ship.toml --knots 12;14,5 --json").json
    assert (bare["method"], bare["knots"], bare["warnings"]) == ("holtrop-1984", [12, 14.5], [])
    assert bare["total"] == pytest.approx([sum(each) for each in zip(*bare["components"].values(), strict=True)])
    more = hullcad("resistance ship.toml --knots 12 --appendage-area 50 --appendage-factor 2 --margin 25 --json").json
    share = 100 / bare["particulars"]["wetted_area"]
    assert more["components"]["appendages"][0] == pytest.approx(share * bare["components"]["friction"][0])
    assert more["components"]["margin"][0] == pytest.approx(more["total"][0] / 5)
    typed = hullcad("resistance ship.toml --knots 12 --correlation -0,0002 --json").json["components"]["correlation"]
    assert typed == pytest.approx([-0.0002 * 512.5 * (12 * KNOT) ** 2 * bare["particulars"]["wetted_area"]])
    fresh = hullcad("resistance ship.toml --knots 12 --water fresh --temperature 25 --json").json
    assert fresh["components"]["wave"][0] == pytest.approx(bare["components"]["wave"][0] / 1.025)
    assert fresh["water"]["viscosity"] * 1e6 == pytest.approx(0.8927)


def test_the_saved_loading_and_settings_count_unless_it_is_bare(hullcad, ship):
    loading = Loading((Weight("All", 2_000_000, 45, 0, 4),))
    save_design(replace(ship, loading=loading, powering=Powering("holtrop-1982", margin=10.0)), Path("saved.toml"))
    saved = hullcad("resistance saved.toml --knots 12 --json").json
    assert (saved["method"], saved["particulars"]["volume"]) == ("holtrop-1982", pytest.approx(2e6 / 1025, rel=1e-3))
    assert "aft of B and would trim it" in saved["warnings"][0]
    plain = hullcad("resistance ship.toml --knots 12 --json").json
    assert hullcad("resistance saved.toml --knots 12 --bare --json").json == plain


def test_moving_g_aft_raises_a_planing_boats_trim(hullcad):
    level, aft = (hullcad(f"resistance skiff --knots 2,18 {more} --json").json for more in ("", "--lcg 1.3"))
    assert (level["method"], level["total"][0], level["no_value"][0]) == ("savitsky", None, "the hull does not plane")
    assert aft["trim"][1] > level["trim"][1] + 0.5


def test_the_propeller_turns_as_asked_and_its_power_adds_up(hullcad, ship):
    found = hullcad("resistance ship.toml --knots 0,12,15 --screws twin --rpm 220 --json").json
    propeller, running = found["propeller"], found["propeller"]["by_speed"]
    assert (propeller["speed"], running["rpm"][0], running["rpm"][2]) == (15, None, pytest.approx(220))
    assert 2 * running["thrust"][2] * (1 - propeller["thrust_deduction"]) == pytest.approx(found["total"][2])
    pushing = 2 * running["thrust"][2] * 15 * KNOT * (1 - propeller["wake"])
    losses = running["open_water_efficiency"][2] * propeller["rotative_efficiency"] * 0.99
    assert running["shaft_power"][2] == pytest.approx(pushing / losses)
    small = hullcad("resistance ship.toml --knots 15 --diameter 1.5")
    assert ("FAILED" in small.out, "will cavitate" in small.err) == (True, True)


def test_the_files_hold_the_printed_figures(hullcad, ship):
    total = hullcad("resistance ship.toml --knots 12,15 -o r.csv --json").json["total"]
    rows = list(csv.reader(Path("r.csv").read_text("utf-8-sig").splitlines()))
    column = rows[1].index("Total, kN")
    assert [float(row[column]) for row in rows[2:4]] == pytest.approx([each / 1000 for each in total], abs=0.05)
    hullcad("resistance ship.toml --knots 12,15 -o r.pdf")
    text = " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument("r.pdf"))
    assert all(words in text for words in ("=Wigley", "Holtrop (1984)", rows[3][column], "Burrill"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--knots -1,2", "from 0 to 200, not -1"),
        ("--knots fast", "Each of --knots must be a number"),
        ("--method holtrop", "holtrop-1984, savitsky, not 'holtrop'"),
        ("--blades 3.5", "whole number"),
        ("--rpm 100 --pitch-ratio 1", "not both"),
        ("--knots 15 --rpm 5", "No pitch ratio"),
        ("--knots 60 --method delft-1998 --propeller", "the table ends at Fn 0.6"),
        ("--tonnes 90000", "sinks"),
        ("--draft 20", "no waterline"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(hullcad, ship, options, cause):
    ran = hullcad(f"resistance ship.toml {options} -o r.csv")
    assert (ran.status, cause in ran.err, Path("r.csv").exists()) == (2, True, False)


def test_a_box_is_refused_with_its_fullness(hullcad):
    save_design(imported_design("Box", Facets(box().mesh(1)), 0.5), Path("box.toml"))
    ran = hullcad("resistance box.toml --knots 5")
    assert (ran.status, "Cp = 1.000 is not below 0.95" in ran.err) == (2, True)


def test_a_savitsky_of_a_yacht_is_warned_of(hullcad):
    save_design(replace(load_design("dinghy"), powering=Powering("savitsky")), Path("dinghy.toml"))
    assert "Delft 2008 suits this one better" in hullcad("resistance dinghy.toml").err
