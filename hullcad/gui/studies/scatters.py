"""The views that show every design: any column against any other, the fronts by generation, and parallel axes."""

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPen
from PySide6.QtWidgets import QSlider, QWidget

from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.plots.legend import Legend
from hullcad.gui.studies.cloud import Cloud, Swarm
from hullcad.gui.studies.desk import Chooser, Desk, RunView
from hullcad.gui.studies.grid import stacked
from hullcad.gui.studies.parallel import Parallel
from hullcad.gui.studies.picker import pick
from hullcad.gui.widgets import label
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import ALL, FEASIBLE, FRONT, GENERATION, NUMBER, SELECTIONS, Indices, Measure, Sheet

_EARLIER_FRONTS = 5


def swarms(sheet: Sheet, which: str) -> list[Swarm]:
    return [
        *[Swarm("Infeasible", sheet.infeasible, theme.FAINT, 4)] * (which == ALL),
        *[Swarm("Feasible", np.setdiff1d(sheet.feasible, sheet.front), theme.ACCENT, 4)] * (which != FRONT),
        Swarm("Front", sheet.front, theme.COMB, 8),
        *[Swarm("Parent", np.zeros(1, np.intp), theme.TEXT, 9)] * (which != FRONT),
    ]


def blend(start: str, end: str, share: float) -> str:
    ends = np.array([QColor(each).getRgb() for each in (start, end)])
    return QColor(*np.rint(ends[0] + share * (ends[1] - ends[0])).astype(int).tolist()).name()


class _Plane(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.cloud, self.across, self.up = Cloud(desk.marking), Chooser("Across"), Chooser("Up")

    def _axes(self, sheet: Sheet, counter: str) -> tuple[Measure, Measure]:
        """At first the two objectives, or the only one against the `counter`."""
        names, aims = [*sheet.names, NUMBER, GENERATION], [each.name for each in sheet.study.objectives]
        usual = aims if len(aims) > 1 else [counter, *aims] if aims else [*names]
        across, up = (
            each.offer(names, sheet.labels, name) for each, name in zip((self.across, self.up), usual, strict=False)
        )
        return sheet.measure(across), sheet.measure(up)


class Pareto(_Plane):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.which = Chooser("Show", 16)
        self.lay_out(self.cloud, "Across", self.across, "Up", self.up, "Show", self.which)

    def show_run(self, run: Run) -> None:
        which = self.which.offer(SELECTIONS)
        self.cloud.show_swarms(*self._axes(run.sheet, NUMBER), swarms(run.sheet, which), (run.serial, which))


class Generations(_Plane):
    """The slider rests at its end, and follows a run there, until it is moved."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.slider, self._count = QSlider(Qt.Orientation.Horizontal), label()
        self.slider.setRange(1, 1)
        self.slider.setAccessibleName("Generation")
        self.slider.setFixedWidth(220)
        self.slider.valueChanged.connect(self.refresh)
        self._drawn: tuple[Sheet | None, dict[int, Indices]] = None, {}
        self.lay_out(self.cloud, "Across", self.across, "Up", self.up, "Generation", self.slider, self._count)

    def show_run(self, run: Run) -> str | None:
        sheet, slider = run.sheet, self.slider
        if not len(sheet.front):
            return "There is no front yet."
        last, follows = sheet.designs[-1].generation, slider.value() == slider.maximum()
        with QSignalBlocker(slider):
            slider.setMaximum(last)
            slider.setValue(last if follows else slider.value())
        self._count.setText(f"{slider.value()} of {last}")
        steps = np.unique(np.linspace(1, last, _EARLIER_FRONTS + 1).round().astype(int)).tolist()
        fronts = [
            Swarm(str(each), self._front(sheet, each), blend(theme.BORDER, theme.ACCENT, each / last), 6, joined=True)
            for each in steps
            if each != slider.value()
        ]
        chosen = Swarm(str(slider.value()), self._front(sheet, slider.value()), theme.COMB, 8, joined=True)
        self.cloud.show_swarms(*self._axes(sheet, GENERATION), [*fronts, chosen], run.serial, "After generation")
        return None

    def _front(self, sheet: Sheet, generation: int) -> Indices:
        if self._drawn[0] is not sheet:
            self._drawn = sheet, {}
        if generation not in (fronts := self._drawn[1]):
            fronts[generation] = sheet.history.front(generation) + 1
        return fronts[generation]


class Axes(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.parallel, self.which, self._legend, body = Parallel(desk.marking), Chooser("Show", 16), Legend(), QWidget()
        self.choosing = CommandButton("Axes\N{HORIZONTAL ELLIPSIS}", "Choose the columns.", self._choose)
        self._names: list[str] = []
        self._run = 0
        stacked(body, self._legend, self.parallel).setStretch(1, 1)
        hint = "Drag along an axis to keep a span; click the axis to free it."
        self.lay_out(body, "Show", self.which, self.choosing, hint)

    def show_run(self, run: Run) -> None:
        sheet = run.sheet
        if run.serial != self._run:
            self._run = run.serial
            self.parallel.spans.clear()
        drawn = swarms(sheet, self.which.offer(SELECTIONS, usual=FEASIBLE if len(sheet.feasible) else ALL))
        self._legend.show_entries(
            "", [(each.name, QPen(QColor(each.colour), 2)) for each in drawn if len(each.designs)]
        )
        self.parallel.show_swarms([sheet.measure(name) for name in self._shown(sheet)], drawn)

    def _shown(self, sheet: Sheet) -> list[str]:
        return self._names if self._names and set(self._names) <= set(sheet.names) else sheet.leading

    def _choose(self) -> None:
        if run := self.desk.bench.shown:
            sheet = run.sheet
            groups = {"Columns": {name: sheet.labels[name] for name in sheet.names}}
            self._names = pick(self, "Axes", groups, self._shown(sheet)) or self._names
            self.refresh()
