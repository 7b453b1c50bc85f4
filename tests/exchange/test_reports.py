import csv
import io
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pypdfium2
import pytest

from hullcad.core.charts import Axis, Chart, Doubt, Series
from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter, Column, Table
from hullcad.core.units import DEGREE, METRE
from hullcad.exchange.paper.fonts import left_of, width_of, wrapped
from hullcad.exchange.paper.page import Text
from hullcad.exchange.reports.document import report_pages
from hullcad.exchange.reports.files import write_report
from hullcad.exchange.reports.spreadsheet import pasted_text, tables_csv

HEELS = np.arange(0.0, 181, 2)
CHART = Chart(
    "Levers",
    Axis("Heel", DEGREE, 30),
    Axis("GZ", METRE),
    (Series("Sine", HEELS, np.sin(np.radians(2 * HEELS))), Series("Level", HEELS, 0 * HEELS + 0.2, "guide")),
    doubts=(Doubt(150, 400, "Past the range"),),
)
WIDE = Table.of_columns("Wide", [(Column(f"Column {n}", METRE), HEELS + 1000 * n) for n in range(14)])


def read(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def test_a_csv_has_numbers_as_numbers_and_names_as_text():
    names = ["=1+1", "@A1", 'Ana, "Ø"', "-2+3"]
    table = Table.of_columns("T", [(Column("Name"), names), (Column("z", METRE), [-1.5, 1e-9, None, np.nan])])
    expected = [["Name", "z, m"], ["'=1+1", "-1.500"], ["'@A1", "0.000"], ['Ana, "Ø"', ""], ["'-2+3", ""]]
    assert read(tables_csv([table])) == expected
    assert pasted_text([["=1+1", "-1.5"], ["a\tb", ""]]) == "'=1+1\t-1.5\na b\t"


def test_long_and_wide_tables_lose_no_cell_and_stay_on_the_page():
    pages = report_pages("Long name " * 30, [Chapter("All", ("Words " * 200, CHART, WIDE, CHART, CHART))])
    texts = [text for page in pages for text in page.texts]
    assert {cell for row in WIDE.texts() for cell in row} <= {text.words for text in texts}
    assert all(left_of(text) > 15 and left_of(text) + width_of(text) < 197 and 10 < text.y < 285 for text in texts)


def test_a_report_reads_back_with_the_name_as_typed(tmp_path):
    name = r"$\frac{a$ <b>Sjö</b>"
    assert write_report(tmp_path / "r.pdf", name, [Chapter("Stability", (CHART,), ("Take care.",))]) == ()
    text = pypdfium2.PdfDocument(tmp_path / "r.pdf")[0].get_textpage().get_text_bounded()
    assert all(words in text for words in (name, "Take care.", "Past the range", "Sine", "Page 1 of 1"))
    with pytest.raises(InputError, match="must end in"):
        write_report(tmp_path / "r.txt", name, [])


def test_a_paragraph_fills_its_lines_and_overruns_none():
    words = np.random.default_rng(0).choice(
        ["a", "AVATAR", "1,025", "(fill)", "Waterplane,", "Sjø", "T.", "illicit"], 400
    )
    text = Text(" ".join(words), 0, 0, 3)
    lines = wrapped(text, 170)
    assert " ".join(lines) == text.words
    for line, below in pairwise(lines):
        assert (
            width_of(replace(text, words=line)) <= 170 < width_of(replace(text, words=f"{line} {below.split()[0]}")) + 3
        )
