"""What a run shows as a whole: main effects, convergence, and how its algorithm compares with others."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.plots.chapter_view import ChapterView
from hullcad.gui.plots.chart_view import ChartView
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.studies.desk import WORKING, Chooser, Desk, RunView
from hullcad.model.studies import reading
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import Measure
from hullcad.studies.settings import EVOLUTIONARY, LOCAL

_MIDDLE = Qt.AlignmentFlag.AlignVCenter


def _size(run: Run) -> object:
    """What is worked out in the background is made anew whenever a run has grown by a quarter."""
    return run.serial, "all" if run.ending else int(3 * np.log2(len(run.sheet.designs)))


class Effects(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True)
        self.output, self.bars = Chooser("Output"), _Bars()
        hint = "Its change as each variable goes from its low end to its high end, by a linear fit."
        self.lay_out(self.bars, "Output", self.output, hint)

    def show_run(self, run: Run) -> str | InputError | None:
        sheet, varied = run.sheet, [each.name for each in run.study.variables]
        name = self.output.offer([each for each in sheet.names if each not in varied], sheet.labels)
        if not (varied and name):
            return "Nothing was varied."
        effects = self.desk.worked_out(("effects", _size(run), name), lambda: sheet.snapshot().main_effects(name))
        if effects is None or isinstance(effects, InputError):
            return effects or WORKING
        if not np.isfinite(effects).all():
            return "Main effects need more designs than there are variables."
        order = np.argsort(-np.abs(effects), kind="stable")
        self.bars.show_effects([(sheet.labels[varied[at]], effects[at]) for at in order], sheet.measure(name))
        return None


class _Bars(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.effects: list[tuple[str, float, str]] = []

    def show_effects(self, effects: list[tuple[str, float]], output: Measure) -> None:
        self.effects = [(name, size, "+" * bool(size > 0) + output.unit.text(size)) for name, size in effects]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, sizes = self.fontMetrics(), [0, *(size for _, size, _ in self.effects)]
        shown = self.effects[: max((self.height() - 12) // metrics.ascent(), 1)]
        names, figures = (
            max((metrics.horizontalAdvance(str(each[at])) + 16 for each in shown), default=0) for at in (0, 2)
        )
        step = min((self.height() - 12) / max(len(shown), 1), 2.2 * metrics.height())
        scale = max(self.width() - names - figures - 30, 1) / (max(sizes) - min(sizes) or 1)
        zero = names + figures + 14 - min(sizes) * scale
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.PAPER))
            for at, (name, size, text) in enumerate(shown):
                row = QRectF(0, 6 + at * step, self.width(), step)
                painter.fillRect(row, QColor(theme.STRIPE if at % 2 else theme.PAPER))
                bar = QRectF(zero, row.top() + 0.2 * step, size * scale, 0.6 * step).normalized()
                painter.fillRect(bar, QColor(theme.ACCENT if size > 0 else theme.COMB))
                painter.setPen(QColor(theme.TEXT))
                painter.drawText(row.adjusted(10, -4, 0, 4), _MIDDLE, name)
                painter.drawText(
                    QRectF(names, row.top() - 4, figures, step + 8), _MIDDLE | Qt.AlignmentFlag.AlignRight, text
                )
            painter.fillRect(QRectF(zero, 6, 1, step * len(shown)), QColor(theme.MUTED))


class Convergence(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.view = ChapterView()
        self.lay_out(self.view)

    def show_run(self, run: Run) -> str | None:
        if len(run.sheet.designs) < 3:
            return "There are too few designs."
        self.view.show_chapter(reading.convergence(run.sheet))
        return None


class Algorithms(RunView):
    """Every run that seeks the same as the one that is shown."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True)
        self.chart, self.table, both = ChartView(), TableView(), QSplitter(Qt.Orientation.Vertical)
        both.addWidget(self.chart)
        both.addWidget(self.table)
        both.setSizes([720, 280])
        self.methods = {method: QCheckBox(text) for method, text in {**EVOLUTIONARY, **LOCAL}.items()}
        self.racing = CommandButton("Run these", "Run the same study by each method that is ticked.", self._race)
        self._drawn: list[Run] = []
        self.lay_out(both, "Compare with", *self.methods.values(), self.racing)

    def show_run(self, run: Run) -> str | InputError | None:
        if not (run.study.objectives and run.study.variables):
            return "Algorithms are compared on a study with variables and objectives."
        runs = [each for each in self.desk.bench.runs if each.begun and run.rivals(each)]
        sheets = [each.sheet for each in runs]
        race = self.desk.worked_out(
            ("race", *map(_size, runs)), lambda: reading.race(runs, [each.snapshot() for each in sheets])
        )
        if not isinstance(race, Chapter):
            return race or (None if run in self._drawn else WORKING)
        self._drawn = runs
        self.chart.show_chart(race.charts[0])
        self.table.show_table(race.tables[0])
        return None

    def _race(self) -> None:
        bench = self.desk.bench
        try:
            if bench.shown:
                bench.compare(bench.shown, [method for method, box in self.methods.items() if box.isChecked()])
        except InputError as error:
            self.desk.refused.emit(str(error))
