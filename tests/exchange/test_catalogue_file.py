from dataclasses import replace

import openpyxl
import pytest

from hullcad.analysis.structure.basis import Alloy
from hullcad.core.errors import InputError
from hullcad.design.catalogue import bundled_catalogue
from hullcad.exchange.catalogue_file import read_catalogue, write_catalogue

ALLOY = Alloy("5083 Spécial", 215, 2660, 0.89, 0.89, 0.6)
YARDS = replace(bundled_catalogue(), thicknesses=(4, 4.76, 6), bars=((50, 5, 0), (60, 4.5, 30)), alloys=(ALLOY,))
TABLES = {
    "alloys": [
        ["Alloy", "Yield stress [N/mm²]", "Density (kg/m3)", "f1", "f1 welded"],
        ["5083 Spécial", 215, 2660, 0.89, 0.6],
    ],
    "plates": [["Thickness, mm"], ["mm"], [4], [4.76], [6]],
    "bars": [
        ["Our bars"],
        [],
        ["Name", "Depth (mm)", "Thickness", "Flange", "Price"],
        ["FB", 50, 5, "", 3.1],
        ["T", "60 mm", 4.5, 30, 7],
        ["Total", 110, 9.5, 30, 10.1],
    ],
}


@pytest.mark.parametrize(
    ("separator", "mark", "encoding"), [(",", ".", "utf-8-sig"), (";", ",", "cp1252"), ("\t", ",", "utf-16")]
)
def test_three_files_as_a_spreadsheet_saves_them(tmp_path, separator, mark, encoding):
    def text(cell):
        return f'"{cell}"' if separator in str(cell) else str(cell).replace(".", mark)

    for name, rows in TABLES.items():
        lines = "".join(separator.join(map(text, row)) + "\r\n" for row in rows)
        (tmp_path / f"{name}.csv").write_bytes(lines.encode(encoding))
    assert read_catalogue(tmp_path.iterdir(), bundled_catalogue()) == YARDS
    assert read_catalogue([tmp_path / "plates.csv"], replace(YARDS, thicknesses=(8,))) == YARDS


def test_full_width_signs_and_a_no_break_space_between_thousands(tmp_path):
    plain = "Alloy;Yield (MPa);Density;f1;f1 welded\nA;200;2660;0.9;0.5\n"
    typed = plain.translate({ord(each): 0xFEE0 + ord(each) for each in "().9"}).replace("2660", "2\xa0660")
    for name, text in (("plain.csv", plain), ("typed.csv", typed)):
        (tmp_path / name).write_text(text, "utf-8")
    assert read_catalogue([tmp_path / "typed.csv"], YARDS) == read_catalogue([tmp_path / "plain.csv"], YARDS) != YARDS


def test_a_workbook_with_a_sheet_for_each(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in TABLES.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "stock.xlsx")
    assert read_catalogue([tmp_path / "stock.xlsx"], bundled_catalogue()) == YARDS


@pytest.mark.parametrize("catalogue", [bundled_catalogue(), replace(YARDS, alloys=(replace(ALLOY, name="=A,1"),))])
def test_what_is_written_as_csv_reads_back(tmp_path, catalogue):
    write_catalogue(tmp_path / "stock.csv", catalogue)
    assert read_catalogue([tmp_path / "stock.csv"], YARDS) == catalogue


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Thickness (in)\n0.25", "Row 1: 'Thickness \\(in\\)' must be in mm"),
        ("Thickness\n4\nfive", "Row 3: thicknesses must be a number"),
        ("Thickness\n4\n76", "Row 3: thicknesses = 76 is out of range"),
        ("Depth;Thickness\n50;", "Row 2: A bar needs a depth and a thickness"),
        ('Alloy,Yield,Density\nA,200,"2,660"', "Alloy 'A': It needs a value for f1"),
        ("4,5,6", "no table under headings"),
    ],
)
def test_a_fault_is_told_with_its_file_and_row(tmp_path, text, words):
    (tmp_path / "stock.csv").write_text(text)
    with pytest.raises(InputError, match=f"stock.csv: .*{words}"):
        read_catalogue([tmp_path / "stock.csv"], YARDS)
