import csv
import re
from dataclasses import replace

import numpy as np
import pytest

from hullcad.exchange.csv_file import csv_file
from hullcad.exchange.export import export_hull
from hullcad.exchange.lengths import feet_inches_eighths
from tests.exchange.hulls import example, hourglass, pram
from tests.shapes import box, wigley


@pytest.fixture
def table(tmp_path):
    """Rows by the first word of their block's heading, and by their label."""

    def write(hull, name="Boat", **options):
        export_hull(hull, tmp_path / "a.csv", name=name, **options)
        with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.reader(file, strict=True))
        assert len({len(row) for row in rows}) == 1
        blocks, block = {}, None
        for row in rows:
            if any(row):
                block = blocks.setdefault(row[0].split()[0], {}) if block is None else block
                block[row[0]] = row[1:]
            else:
                block = None
        return blocks

    return write


def numbers(cells):
    return np.array([float(cell) if cell else np.nan for cell in cells])


def test_the_wigley_hulls_offsets_follow_its_formula(table):
    blocks = table(wigley(), stations=10, waterlines=5, buttocks=4)
    assert blocks["Station"]["Station"][1:] == [str(number) for number in range(11)]
    plan = 0.5 * (1 - (numbers(blocks["Station"]["Forward of AP"][1:]) / 5 - 1) ** 2)
    near = {"abs": 0.00051, "nan_ok": True}
    for label, z in (("WL 1", 0.125), ("WL 4", 0.5), ("DWL", 0.625)):
        expected = [z, *(plan * (1 - (1 - z / 0.625) ** 2))]
        assert numbers(blocks["Half-breadths"][label]) == pytest.approx(expected, **near)
    assert numbers(blocks["Half-breadths"]["Sheer"][1:]) == pytest.approx(plan, **near)
    heights = [0.625 * (1 - np.sqrt(1 - 0.25 / breadth)) if breadth > 0.25 else np.nan for breadth in plan]
    assert numbers(blocks["Heights"]["B 2"]) == pytest.approx([0.25, *heights], **near)
    for label in "ABC":
        head, degrees = numbers(blocks["Planes"][f"Plane {label}"][:2])
        reach = numbers(blocks["Along"][f"Diagonal {label}"][1:])
        y, z = reach * np.cos(np.radians(degrees)), head - reach * np.sin(np.radians(degrees))
        assert y == pytest.approx(plan * (1 - (1 - np.minimum(z / 0.625, 1)) ** 2), abs=0.0012)


def test_a_blank_is_not_a_zero_and_a_flat_bottom_is(table):
    waterline = table(hourglass(), stations=10)["Half-breadths"]["DWL"][1:]
    assert (waterline[0], waterline[5]) == ("0.000", "")
    blocks = table(box(), stations=2, unit="mm")
    assert blocks["Heights"]["B 1"] == ["200", "0", "0", "0"]
    assert blocks["Half-breadths"]["Keel"][1:] == blocks["Half-breadths"]["DWL"][1:] == ["1000"] * 3


def test_chines_have_rows_and_a_bulb_has_several_heights(table):
    blocks = table(pram(), stations=2)
    assert float(blocks["Half-breadths"]["Chine"][2]) == pytest.approx(0.64, abs=0.01)
    assert float(blocks["Heights"]["Chine"][2]) == pytest.approx(0.19, abs=0.01)
    heights = table(example("container-ship"), stations=20, buttocks=20)["Heights"]
    under, over, flare = (float(heights[label][-1]) for label in ("B 1", "B 1 (2)", "B 1 (3)"))
    assert under < over < example("container-ship").draft < flare


def test_a_full_ship_gets_half_stations_at_its_ends_only(table):
    hull = example("bulk-carrier")
    labels, positions = (row[1:] for row in table(hull)["Station"].values())
    assert float(positions[labels.index("19½")]) == pytest.approx(0.975 * hull.length, abs=0.001)
    assert "10½" not in labels


def test_a_stem_that_is_plumb_but_for_rounding_has_zeros_and_one_height(table):
    lower, upper = wigley().strips
    blocks = table(
        replace(wigley(), strips=(lower, replace(upper, poles=upper.poles + np.outer([0, 1e-7], [1, 0, 0]))))
    )
    assert {row[-1] for label, row in blocks["Half-breadths"].items() if "WL" in label} == {"0.000"}
    assert not [label for block in blocks.values() for label in block if "(" in label]


def test_no_cell_becomes_a_date_or_a_formula(table):
    blocks = table(example("classic"), name="=1+1;@SUM(A1)\n-2", unit="ft")
    assert "Table of offsets, =1+1;@SUM(A1) -2" in blocks["Table"]
    assert blocks["Station"]["Forward of AP"][1].startswith("\N{MINUS SIGN}")
    cells = [cell for block in blocks.values() for row in block.values() for cell in row]
    assert all(re.fullmatch(r"|-?\d+|\u2212?\d+'-\d\d\"-[0-7]|[A-Z][\w -]+", cell) for cell in cells)
    assert csv_file([["=A1", "-1.5", "-A1", " @x"]]).decode("utf-8-sig") == "'=A1,-1.5,'-A1,' @x\r\n"


def test_eighths_carry_into_inches_and_feet():
    found = [feet_inches_eighths(inches * 0.0254) for inches in (40.25, 11.95, 0.0624, -0.01, -12.5)]
    assert found == ["3'-04\"-2", "1'-00\"-0", "0'-00\"-0", "0'-00\"-0", "\u22121'-00\"-4"]
