"""A response surface: its contours with the samples, and its figures against the real ones."""

from functools import partial

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSplitter, QWidget

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.gui import theme
from hullcad.gui.plots.plot import tick_text
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.studies.cloud import Cloud, Swarm
from hullcad.gui.studies.desk import WORKING, Chooser, Desk, RunView
from hullcad.gui.studies.grid import stacked
from hullcad.gui.studies.scatters import blend
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.studies.reading import predictions
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import Measure, title_of
from hullcad.model.studies.surface import OWN, Fit, even_axis, fitted, round_levels
from hullcad.studies.settings import SURROGATES


class _Fitted(RunView):
    """A run that had no surrogate gets one fitted here, and so does any other output."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True, follows_choice=True)
        self.cloud, self.output, self.kind = Cloud(desk.marking), Chooser("Output", 23), Chooser("Fit", 20)
        self.errors = label(wrap=True)
        self.errors.setMargin(6)
        self._plot = QWidget()
        stacked(self._plot, self.cloud, self.errors).setStretch(0, 1)

    def show_run(self, run: Run) -> str | InputError | None:
        sheet, outcome, varied = run.sheet, run.outcome, [each.name for each in run.study.variables]
        name = self.output.offer([each for each in sheet.names if each not in varied], sheet.labels)
        if not (varied and name):
            return "There is nothing to fit."
        kinds = {kind: text for kind, text in SURROGATES.items() if kind != "none"}
        if outcome and outcome.surrogate and name in outcome.surrogate.names:
            kinds = {OWN: "The run's own", **kinds}
        kind = self.kind.offer(list(kinds), kinds)
        # While it runs, the fit is made anew each time that the designs have doubled.
        size = "all" if run.ending else len(sheet.designs).bit_length()
        fit = self.desk.worked_out(("fit", run.serial, size, kind, name), partial(fitted, sheet, outcome, kind, name))
        if not isinstance(fit, Fit):
            return fit or WORKING
        self.errors.setText(_errors(fit, sheet.measure(name)))
        set_text_colour(self.errors, theme.WARNING if fit.poor else theme.TEXT)
        return self.show_fit(run, fit)

    def show_fit(self, run: Run, fit: Fit) -> str | None:
        raise NotImplementedError


class Surface(_Fitted):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.across, self.up = Chooser("Across", 21), Chooser("Up", 21)
        self.levels: Floats = np.empty(0)
        self._items: list[pg.GraphicsObject] = []
        self.lay_out(self._plot, "Output", self.output, "Across", self.across, "Up", self.up, "Fit", self.kind)

    def show_fit(self, run: Run, fit: Fit) -> str | None:
        sheet, variables, chosen = run.sheet, run.study.variables, self.desk.marking.chosen or 0
        names = [each.name for each in variables]
        if len(names) < 2:
            return "Contours need two variables."
        across = names.index(self.across.offer(names, sheet.labels))
        up = names.index(self.up.offer([name for name in names if name != names[across]], sheet.labels))
        (xs, x_ends), (ys, y_ends) = (even_axis(sheet, variables[each]) for each in (across, up))
        output, plot = sheet.measure(fit.name), self.cloud.plot
        plot.frame = np.transpose([x_ends, y_ends])
        self._draw(fit.sliced(variables, sheet.designs[chosen].point, across, up) / output.unit.shown.size, plot.frame)
        title = output.heading + f", with the other variables as in {title_of(chosen).lower()}" * (len(names) > 2)
        parent = Swarm("Parent", np.zeros(1, np.intp), theme.TEXT, 9)
        self.cloud.show_swarms(xs, ys, [*_swarms(fit), parent], run.serial, title)
        return None

    def _draw(self, values: Floats, frame: Floats) -> None:
        plot, (low, high), self.levels = self.cloud.plot, frame, round_levels(values)
        for item in self._items:
            plot.removeItem(item)
        tints = [QColor(blend(theme.PAPER, theme.ACCENT, share)).getRgb() for share in np.linspace(0.03, 0.45, 64)]
        shades = pg.ImageItem(
            np.array(tints, np.uint8)[(63 * (values - values.min()) / (np.ptp(values) or 1)).astype(int)]
        )
        shades.setLevels((0, 255))
        shades.setRect(QRectF(*low, *(high - low)))
        self._items = [shades]
        for level in self.levels:
            for cells in pg.isocurve(values, level, connected=True):
                points = low + np.array(cells) / values.shape * (high - low)
                text = pg.TextItem(tick_text(level), theme.MUTED, anchor=(0.5, 0.5), fill=theme.PAPER)
                text.textItem.document().setDocumentMargin(0)
                text.setPos(*points[len(points) // 2])
                self._items += [pg.PlotCurveItem(*points.T, pen=theme.MUTED, antialias=True), text]
        for item in self._items:
            item.setZValue(-3 if item is shades else -1 if isinstance(item, pg.TextItem) else -2)
            plot.addItem(item)


class Predicted(_Fitted):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.table, both = TableView(), QSplitter(Qt.Orientation.Horizontal)
        self.cloud.plot.addItem(pg.InfiniteLine((0, 0), 45, pen=theme.MUTED))
        both.addWidget(self._plot)
        both.addWidget(self.table)
        both.setSizes([580, 420])
        self.lay_out(both, "Output", self.output, "Fit", self.kind)

    def show_fit(self, run: Run, fit: Fit) -> None:
        real = run.sheet.measure(fit.name)
        said = np.r_[fit.predicted, np.full(len(real.values) - len(fit.predicted), np.nan)]
        axes = Measure("", "Real", real.unit, real.values), Measure("", "Predicted", real.unit, said)
        self.cloud.show_swarms(*axes, _swarms(fit), (run.serial, fit.name, fit.surrogate.kind), real.label)
        self.table.show_table(predictions(real, fit))


def _swarms(fit: Fit) -> list[Swarm]:
    return [
        Swarm("Fitted to", fit.used, theme.ACCENT, 7 if len(fit.used) < 100 else 4),
        Swarm("Held out", fit.held_out, theme.GOOD, 7 if len(fit.held_out) < 100 else 4),
        Swarm("Proposed", fit.proposed, theme.COMB, 8),
    ]


def _errors(fit: Fit, output: Measure) -> str:
    kind, accuracy = SURROGATES[fit.surrogate.kind], fit.accuracy
    if not accuracy:
        return f"{kind}. No design was held out, so its error is not known."
    rms, worst = (f"{each / output.unit.shown.size:.3g}" for each in (accuracy.rms_error, accuracy.worst_error))
    rms, worst = (f"{tick_text(float(each))} {output.unit.shown.symbol}".strip() for each in (rms, worst))
    explained = f", R² {accuracy.explained:.4f}" if np.isfinite(accuracy.explained) else ""
    verdict = " It explains too little to be trusted." * fit.poor
    return f"{kind}. On {accuracy.samples} held-out designs: RMS error {rms}, worst {worst}{explained}.{verdict}"
