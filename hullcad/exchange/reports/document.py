"""Chapters of text, tables and charts, flowed onto the pages of a PDF report."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

import numpy as np

from hullcad import __version__
from hullcad.core.charts import Chart
from hullcad.core.polar_chart import PolarChart
from hullcad.core.progress import Progress, unwatched
from hullcad.core.tables import Chapter, Table
from hullcad.exchange.labels import one_line
from hullcad.exchange.paper.fonts import fitted, font_warnings, wrapped
from hullcad.exchange.paper.page import BLACK, GREY, Page, Pen, Stroke, Text
from hullcad.exchange.paper.pdf import pdf_file
from hullcad.exchange.reports.chart import draw_chart
from hullcad.exchange.reports.typesetting import ALERT, ROW, Part, typeset

_WIDTH, _HEIGHT = 210.0, 297.0  # A4. The margins leave room to print it on Letter.
_LEFT, _RIGHT, _BOTTOM, _TOP = 20.0, 194.0, 20.0, 273.0
_SIZE, _GAP = 2.8, 4.0


def report_pdf(name: str, chapters: Sequence[Chapter], progress: Progress = unwatched) -> tuple[bytes, tuple[str, ...]]:
    """The file, and warnings about its lettering. `name` is the design's."""
    pages = report_pages(name, chapters)
    progress(0.3)
    return pdf_file(pages), tuple(dict.fromkeys(each for page in pages for each in font_warnings(page)))


def report_pages(name: str, chapters: Sequence[Chapter]) -> list[Page]:
    flow = _Flow(one_line(name, 200))
    for chapter in chapters:
        flow.chapter(chapter)
    for number, page in enumerate(flow.pages, 1):
        made = f"hullcad {__version__}, {date.today().isoformat()}"
        page.texts.append(Text(made, _LEFT, _BOTTOM - 7, 2.4, colour=GREY))
        page.texts.append(Text(f"Page {number} of {len(flow.pages)}", _RIGHT, _BOTTOM - 7, 2.4, "right", colour=GREY))
    return flow.pages


class _Flow:
    def __init__(self, name: str) -> None:
        self.pages: list[Page] = []
        self._name, self._chapter, self._y = name, "", _BOTTOM

    def chapter(self, chapter: Chapter) -> None:
        self._chapter = chapter.title
        self._turn()
        self._line(chapter.title, 5, 8, bold=True)
        self._y -= 2
        for warning in chapter.warnings:
            self._paragraph(f"Note: {warning}", ALERT)
        for _, run in groupby(chapter.blocks, type):
            blocks = list(run)
            self._charts([block for block in blocks if isinstance(block, Chart)])
            for block in blocks:
                if isinstance(block, Table):
                    self._table(block)
                elif isinstance(block, str):
                    self._paragraph(block, BLACK)

    def _turn(self) -> None:
        page = Page(_WIDTH, _HEIGHT, self._name)
        page.texts.append(fitted(Text(self._name, _LEFT, _TOP + 4, 3.2, bold=True), 115))
        page.texts.append(Text(self._chapter, _RIGHT, _TOP + 4, _SIZE, "right", colour=GREY))
        self.pages.append(page)
        page.strokes.append(Stroke(np.array([[_LEFT, _TOP + 2], [_RIGHT, _TOP + 2]]), Pen(0.2, GREY), "report"))
        self._y = _TOP

    def _need(self, height: float) -> None:
        if self._y - height < _BOTTOM:
            self._turn()

    def _line(self, words: str, size: float, height: float, colour: str = BLACK, *, bold: bool = False) -> None:
        self._need(height)
        self._y -= height
        text = Text(words, _LEFT, self._y + 1, size, bold=bold, colour=colour)
        self.pages[-1].texts.append(fitted(text, _RIGHT - _LEFT))

    def _paragraph(self, words: str, colour: str) -> None:
        for line in wrapped(Text(one_line(words, 5000), 0, 0, _SIZE), _RIGHT - _LEFT):
            self._line(line, _SIZE, 4, colour)
        self._y -= 2

    def _charts(self, charts: list[Chart]) -> None:
        abreast = 2 if len(charts) > 1 and not charts[0].drawing else 1
        width = (_RIGHT - _LEFT + _GAP) / abreast
        for index, chart in enumerate(charts):
            across, up = np.ptp(chart.bounds(), axis=0)
            tallest = 52 if len(charts) > 1 else 84
            height = min(8 + width * up / across, tallest) if chart.drawing else 92.0 if len(charts) <= 2 else 57.0
            if up > 1.3 * across and (chart.drawing or isinstance(chart, PolarChart)):
                height = 110.0 if chart.drawing else 165.0
            if index % abreast == 0:
                self._need(height + 2)
                self._y -= height + 2
            left = _LEFT + index % abreast * width
            draw_chart(self.pages[-1], chart, left, self._y, left + width - _GAP, self._y + height)
        self._y -= 2 * bool(charts)

    def _table(self, table: Table) -> None:
        for number, part in enumerate(typeset(table, _RIGHT - _LEFT)):
            whole, continued = 8 + ROW * (len(part.heads) + len(part.rows)), f"{table.title} (continued)"
            self._need(whole if whole < (_TOP - _BOTTOM) * 0.7 else 50)
            self._head(continued if number else table.title, part)
            for index in range(len(part.rows)):
                if self._y - ROW < _BOTTOM:
                    self._turn()
                    self._head(continued, part)
                self._y -= ROW
                part.draw_row(self.pages[-1], index, _LEFT, self._y)
            self._y -= _GAP

    def _head(self, title: str, part: Part) -> None:
        self._line(title, 3.1, 6, bold=True)
        self._y -= ROW * len(part.heads)
        part.draw_heads(self.pages[-1], _LEFT, self._y)
