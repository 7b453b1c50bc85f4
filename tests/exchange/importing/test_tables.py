"""Most tables here are of a Wigley hull, whose volume is 4/9 L B T."""

import csv
from datetime import date

import numpy as np
import openpyxl
import pytest

from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.exchange.export import export_hull
from hullcad.exchange.importing.figures import Figures
from hullcad.exchange.lengths import feet_inches_eighths
from tests.exchange.hulls import example
from tests.exchange.importing.making import floated, imported, reference

X = np.array([0, 0.6, 1.2, 2.4, 3.6, 4.8, 6, 7.2, 8.4, 9.6, 10.8, 11.4, 12])
Z = np.array([0, 0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5])
Y = 1.5 * (1 - (X[:, None] / 6 - 1) ** 2) * (1 - (1 - Z.clip(max=1)) ** 2)
VOLUME = 4 / 9 * 12 * 3


def grid(write=lambda value: f"{value:.4f}", corner="x"):
    return [[corner, *map(write, Z)], *([write(x), *map(write, row)] for x, row in zip(X, Y, strict=True))]


def points(header=("x", "y", "z"), order=(0, 1, 2), sides=(1,)):
    rows = [(x, side * Y[i, k], z) for i, x in enumerate(X) for side in sides for k, z in enumerate(Z)]
    return [list(header), *([f"{row[k]:.4f}" for k in order] for row in rows)]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def blanked(rows, *cells, blank=""):
    for row, column in cells:
        rows[row][column] = blank
    return rows


def text(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def fixed(rows):
    return "".join("".join(cell.rjust(11) for cell in row).rstrip() + "\n" for row in rows)


def lofted(metres):
    return feet_inches_eighths(metres).replace("'", "").replace('"', "")


def read(folder, content, **choices):
    (folder / "table.txt").write_bytes(content.encode() if isinstance(content, str) else content)
    return imported(folder / "table.txt", **{"draft": 1, **choices})


def labelled(prefix, heights):
    return [
        ["Station", "x (m)", *(f"{prefix}{z}" for z in heights)],
        *([str(k), *row] for k, row in enumerate(grid()[1:])),
    ]


TITLE = "Tafel der Aufmaße; Nr. 12, 1987\nL = 12.0, B = 3.0, T = 1.0\n\n"
TABLES = {
    "stations down": text(grid()),
    "stations across": text(turned(grid(corner=""))),
    "a corner that names both": text(turned(grid(corner="z\\x"))),
    "a zero in the corner": text(grid(corner="0")),
    "titles, blank rows and notes": TITLE + text(grid(), ",").replace("\n", "\n,,,\n") + "\nDrawn in 1987\n",
    "titles over stations across": TITLE + text(turned(grid())),
    "decimal commas, Windows-1252": (TITLE + text(grid(), ";").replace(".", ",")).encode("cp1252"),
    "Cyrillic": ("Ординаты корпуса\n" + text(grid(), "\t")).encode("cp1251"),
    "tabs, UTF-16": text(grid(), "\t").replace("\n", "\r\n").encode("utf-16"),
    "quoted decimal commas": text(grid(lambda value: f'"{value:.4f}"'.replace(".", ","))),
    "spaces and decimal commas": text(grid(), " ").replace(".", ","),
    "spaces and no corner": text(grid(corner=""), " ").lstrip(),
    "fixed width with blanks": TITLE + fixed(blanked(grid(), (7, 5), (5, 3))),
    "blanks": text(blanked(grid(), (7, 5), (5, 1), (9, 8), (4, 2))),
    "dashes": text(blanked(turned(grid()), (5, 7), (3, 3), blank="\u2013")),
    "upside down and from the bow": text([row[:1] + row[:0:-1] for row in grid()[:1] + grid()[:0:-1]]),
    "millimetres": text(grid(lambda value: f"{1000 * value:.0f}")),
    "thousands marks": text(grid(lambda value: f"{1000 * value:,.0f}".replace(",", ".")), ";"),
    "metres along and millimetres across": text(
        [
            ["x (m)", *(f"{1000 * z:.0f}" for z in Z)],
            *([f"{x}", *(f"{1000 * y:.0f}" for y in row)] for x, row in zip(X, Y, strict=True)),
        ]
    ),
    "feet-inches-eighths": text(grid(lofted)),
    "marked feet across": text(turned(grid(feet_inches_eighths)), "\t"),
    "named waterlines": text(labelled("WL ", Z)),
    "named with equals": text(turned(labelled("z=", Z))),
    "named, in columns of spaces": fixed([[cell.replace(" (m)", "") for cell in row] for row in labelled("WL ", Z)]),
    "two header rows": text(
        [["Station", "x", *(f"WL{k}" for k in range(8))], ["", "Height", *map(str, Z)], *labelled("", Z)[1:]]
    ),
    "waterlines named in millimetres": text(labelled("WL", (1000 * Z).astype(int))),
    "heights among words": text(labelled("y_at_", [f"{z}m" for z in Z])),
    "a header that is a comment": "# " + text(grid(), " "),
    "particulars above": "L,B,T\n12,3,1\n\n" + text(grid()),
    "particulars in one row": "Lpp,12,Beam,3,Draft,1\n" + text(turned(grid())),
    "a title in other units": "40 ft cutter\n" + text(grid()),
    "a size in other units": "LOA 12 m\n" + text(grid(lambda value: f"{value / 0.3048:.3f}", "x (ft)")),
    "whole breadths": "Full breadths\n" + text([grid()[0], *(np.c_[X, 2 * Y].round(4).astype(str))]),
    "a station printed twice": text([*grid()[:8], *grid()[7:]]),
    "afterbody and forebody": text(turned(grid()[:8])) + "Forebody\n" + text(turned(grid()[:1] + grid()[7:])),
    "stations named in words": text(blanked(labelled("", Z), (7, 0), blank="Midships")),
    "feet, inches and eighths apart": text(grid(lambda value: lofted(value).replace("-", " "))),
    "points": text(points()),
    "points in braces": "".join(f"{{{', '.join(row)}}}\n" for row in points()[1:]),
    "points from Fortran": text(
        [[f"{float(cell):.5E}".replace("E", "D") for cell in row] for row in points()[1:]], " "
    ),
    "points beside the axis": text((np.array(points()[1:], float) + np.array([100, 2, -1])).round(4).astype(str)),
    "points without a header": text(points()[1:], " "),
    "points under a comment": "# offsets\n# x y z\n" + text(points()[1:], " "),
    "points by name": TITLE + text(points(("Station x", "Height", "Half-breadth"), (0, 2, 1)), ";"),
    "points with y up": text(points(order=(0, 2, 1))),
    "points of both sides": text(points(sides=(1, -1))),
    "points in no order": text([points()[0], *np.random.default_rng(0).permutation(points()[1:])]),
}


@pytest.mark.parametrize("form", TABLES)
def test_a_table_is_read_however_it_is_written(tmp_path, monkeypatch, form):
    """A coarser loft than the usual one, held to the same figures, shows as well that the numbers were read."""
    monkeypatch.setattr("hullcad.exchange.importing.loft._ALONG", 70)
    monkeypatch.setattr("hullcad.exchange.importing.loft._AROUND", 45)
    found = floated(read(tmp_path, TABLES[form]))
    assert found.volume == pytest.approx(VOLUME, rel=0.003)
    assert (found.lwl, found.bwl, found.lcb) == pytest.approx((12, 3, 6), rel=0.002)


def test_the_tables_own_points_are_kept_with_their_typo(tmp_path):
    result = read(tmp_path, text(blanked(blanked(grid(), (3, 3)), (7, 4), blank="1.521")))
    assert np.count_nonzero(result.points[:, 1]) == np.count_nonzero(Y) - 1
    assert np.abs(result.points - [6, 1.521, 0.5]).sum(1).min() < 1e-9


def test_stations_that_are_left_out_are_named(tmp_path):
    assert "passed over: Bulkhead" in read(tmp_path, text(blanked(grid(), (5, 0), blank="Bulkhead"))).warnings[0]
    assert "left out: 3.6" in read(tmp_path, text(blanked(grid(), *((5, k) for k in range(1, 9))))).warnings[0]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes", 1])
    sheet = book.create_sheet("Offsets")
    for row in [["Wigley"], [], [None, "x", *Z], *([None, x, *row] for x, row in zip(X, Y, strict=True))]:
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert floated(imported(tmp_path / "a.xlsx", draft=1)).volume == pytest.approx(VOLUME, rel=0.002)
    assert "No table" in str(imported(tmp_path / "a.xlsx", draft=1, sheet="Sheet").problem)
    sheet["E6"] = date(2002, 3, 4)
    book.save(tmp_path / "a.xlsx")
    assert "Row 6, column 5 holds 'the date" in str(imported(tmp_path / "a.xlsx", draft=1).problem)


SKIFF = """Skiff, in feet, inches and eighths. Stations spaced 3-0-0
Station,0,1,2,3,4
Heights above base
Sheer,2-0-0,2-0-0,2-0-0,2-0-0,2-0-0
Chine,0-6-0,0-6-0,0-6-0,0-6-0,0-6-0
Keel,0-0-0,0-0-0,0-0-0,0-0-0,0-0-0
Half-breadths
Sheer,2-0-0,2-0-0,2-0-0,2-0-0,2-0-0
Chine,2-0-0,2-0-0,2-0-0,2-0-0,2-0-0
"""
SKIFF_DOWN = "Station,x (ft),Keel height,Chine height,Chine half-breadth,Sheer height,Sheer half-breadth\n"
SKIFF_DOWN += "".join(f"{k},{3 * k},0,0.5,2,2,2\n" for k in range(5))
SKIFF_GROUPED = "Offsets in feet\n,Heights,,,Half-breadths,\nx,Keel,Chine,Sheer,Chine,Sheer\n"
SKIFF_GROUPED += "".join(f"{3 * k},0,0.5,2,2,2\n" for k in range(5))
SKIFF_POINTS = "x (ft),y,z\n" + "".join(
    f"{x},{y},{z}\n" for x in (0, 3, 6, 12) for y, z in ((0, 0), (1, 0.25), (2, 0.5), (2, 1), (2, 2))
)


@pytest.mark.parametrize("content", [SKIFF, SKIFF_DOWN, SKIFF_GROUPED, SKIFF_POINTS], ids=range(4))
def test_chines_and_transoms_stay_sharp(tmp_path, content):
    found = floated(read(tmp_path, content, draft=0.3048))
    assert found.volume == pytest.approx(12 * 3 * 0.3048**3, rel=1e-5)
    assert found.wetted_area == pytest.approx((24 * (0.5 + np.hypot(2, 0.5)) + 6) * 0.3048**2, rel=1e-5)


def test_a_flat_bottom_stays_flat(tmp_path):
    found = floated(read(tmp_path, "x,0,1,2\n0,2,2,2\n10,2,2,2\n20,2,2,2\n"))
    assert (found.volume, found.wetted_area) == pytest.approx((80, 128))


def test_points_on_waterlines_are_a_grid_whose_blanks_lie_outside_the_hull(tmp_path):
    keel = 0.6 * (X / 6 - 1) ** 2
    y = np.where(keel[:, None] <= Z, 2 * (Z - keel[:, None]), np.nan)[:, 1:].round(4)
    listed = [[str(X[i]), str(y[i, k]), str(Z[k + 1])] for i, k in zip(*np.nonzero(~np.isnan(y)), strict=True)]
    wanted = 12 * 2 * (1 - 2 * 0.6 / 3 + 0.6**2 / 5)  # V sections whose area is 2 (1 - keel)^2.
    assert floated(read(tmp_path, text(listed), units="m")).volume == pytest.approx(wanted, rel=0.005)


def test_a_bulb_that_the_last_station_cuts_is_closed(tmp_path):
    rows = grid()
    rows[-1][2:4] = "0.05", "0.05"
    assert floated(read(tmp_path, text(rows))).volume == pytest.approx(VOLUME, rel=0.003)


def test_what_a_table_does_not_say_is_asked_for(tmp_path):
    stations = np.linspace(0, 1, 11)
    shares = (1 - (2 * stations[:, None] - 1) ** 2) * (1 - (1 - np.linspace(0, 1.5, 7).clip(max=1)) ** 2)

    def table(heights, scale):
        return text(
            [["Station", *heights], *([str(k), *(f"{scale * y:.4f}" for y in row)] for k, row in enumerate(shares))]
        )

    fractions, numbered = table(map(str, np.linspace(0, 1.5, 7)), 1), table([f"WL{k}" for k in range(7)], 6)
    assert read(tmp_path, fractions).problem.names == ("length", "beam")
    assert floated(read(tmp_path, fractions, length=90, beam=12, draft=4)).volume == pytest.approx(1920, rel=0.002)
    assert read(tmp_path, numbered).problem.names == ("length",)
    found = floated(read(tmp_path, numbered, length=90, waterline_spacing=1.25, draft=5))
    assert found.volume == pytest.approx(2400, rel=0.002)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text(blanked(grid(), (4, 3), blank="0.4o1")), "Row 5, column 4 holds '0.4o1'"),
        (text(blanked(grid(lofted), (4, 3), blank="2-14-3")), "Inches go up to 11"),
        (text(grid())[:-30], "truncated"),
        (text(blanked(points(), (1, 0), blank="#DIV/0!")), "Row 2, column 1 holds"),
        (text(blanked(labelled("WL ", Z), (3, 1))), "Row 4, column 2: each station needs a position"),
        (text(blanked(grid(), (6, 0), blank="6")), "Station 6 is given twice.* row 8"),
        ("name,age\nfirst,31\nsecond,45\n", "No table of offsets"),
        ("Dear reader,\n", "no numbers"),
        (text(np.random.default_rng(0).random((50, 3)).astype(str)), "No table|stations"),
    ],
    ids=range(9),
)
def test_a_bad_table_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(Exception, match=cause):
        raise read(tmp_path, content).problem


@pytest.mark.parametrize(("name", "unit"), [("yd40", "m"), ("classic", "ft"), ("bulk-carrier", "mm")])
def test_hullcads_own_table_comes_back(tmp_path, name, unit):
    export_hull(example(name), tmp_path / "a.csv", name=name, unit=unit)
    found = floated(imported(tmp_path / "a.csv"))
    assert found.volume == pytest.approx(hydrostatics(example(name)).volume, rel=0.005)


def test_series_60_as_fractions_and_in_metres(tmp_path):
    path, (length, beam, draft) = reference("series60_cb080_offsets.csv"), (121.92, 18.757, 7.503)
    header, *rows, greatest = list(csv.reader(path.read_text().splitlines()))[1:]
    heights = [0, *(draft * float(name[3:]) for name in header[2:-1])]
    x = [length * float({"FP": 0, "AP": 20}.get(row[0], row[0])) / 20 for row in rows]
    y = np.array([row[1:-1] for row in rows], float) * np.array(greatest[1:-1], float) * beam / 2
    metres = text([["x", *map(str, heights)], *([str(at), *map(str, row)] for at, row in zip(x, y, strict=True))])
    listed = text(
        [[str(at), str(b), str(z)] for at, row in zip(x, y, strict=True) for b, z in zip(row, heights, strict=True)]
    )
    mangled = text((1e5 + np.loadtxt(listed.splitlines(), delimiter=",") * [-1e3, -1e3, 1e3]).round(1).astype(str))
    results = [read(tmp_path, each, draft=draft) for each in (metres, listed, mangled)]
    for result in (imported(path, length=length, beam=beam, draft=draft), *results):
        found = floated(result)
        assert (found.cb, found.cp, found.cm, found.cwp) == pytest.approx((0.800, 0.806, 0.992, 0.874), rel=0.003)
        assert found.lcb / length == pytest.approx(0.5255, abs=0.001)


@pytest.mark.parametrize(
    ("cell", "value"), [("6.1e-17", 0), ("9" * 400 + "/2", None), ("9" * 400 + "-1-1", None)], ids="abc"
)
def test_rounding_noise_is_zero_and_an_endless_number_is_none(cell, value):
    assert Figures([[cell]]).number(cell) == value
