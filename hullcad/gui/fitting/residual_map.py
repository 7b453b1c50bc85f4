"""The residuals of a fit, as coloured dots on the hull's profile and plan."""

import numpy as np
import pyqtgraph as pg

from hullcad.analysis.edges import visible_edges
from hullcad.core.units import METRE
from hullcad.design.fitting.fit import Fit
from hullcad.geometry.patch import X, Y, Z
from hullcad.gui import theme


class ResidualMap(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """Heights and breadths are stretched to fill it. The largest residuals are numbered."""

    def __init__(self) -> None:
        super().__init__()
        self.setBackground(theme.PAPER)
        self._plots = {axis: self.addPlot(row=row, col=0, enableMenu=False) for row, axis in enumerate((Z, Y))}
        for axis, plot in self._plots.items():
            plot.setLabel("left", f"{'xyz'[axis]}, {METRE.shown.symbol}")
            plot.hideButtons()
            for side in ("left", "bottom"):
                plot.getAxis(side).enableAutoSIPrefix(False)
                plot.getAxis(side).setTextPen(theme.MUTED)
            plot.getAxis("left").setWidth(48)
        self._plots[Y].setXLink(self._plots[Z])
        low, _, high = theme.SCALE
        self._colours = pg.ColorMap([0, 0.5, 1], [low, theme.BORDER, high])
        self._bar = pg.ColorBarItem(colorMap=self._colours, interactive=False, width=14)
        self._bar.axis.setTextPen(theme.MUTED)
        self._bar.axis.setWidth(64)
        self.addItem(self._bar, row=0, col=1, rowspan=2)

    def display(self, fit: Fit | None, numbered: int) -> None:
        for plot in self._plots.values():
            plot.clear()
        self.ci.setVisible(fit is not None)
        if fit is None:
            return
        sizes, size = np.abs(fit.residuals), METRE.shown.size
        limit = max(float(sizes.max() if fit.of_table else np.quantile(sizes, 0.995)), 1e-6)
        self._bar.setLevels((-limit / size, limit / size))
        brushes = np.array([pg.mkBrush(colour) for colour in self._colours.getLookupTable(nPts=33, mode="qcolor")])
        order = sizes.argsort()
        shades = np.clip(np.round(16 + 16 * fit.residuals[order] / limit), 0, 32).astype(int)
        for axis, plot in self._plots.items():
            for edge in (piece for pieces in visible_edges(fit.solution.hull).values() for piece in pieces):
                plot.plot(*edge(edge.basis.samples(96))[:, [X, axis]].T / size, pen=theme.MUTED, antialias=True)
            dots, width = fit.points[order][:, [X, axis]] / size, 9 if fit.of_table else 5
            plot.addItem(pg.ScatterPlotItem(pos=dots, brush=list(brushes[shades]), pen=None, size=width))
            for number, index in enumerate(fit.largest(numbered), 1):
                plot.addItem(text := pg.TextItem(str(number), theme.TEXT, anchor=(0, 1)))
                text.setPos(*fit.points[index, [X, axis]] / size)
            plot.autoRange()
