"""A plot with rings and spokes in place of axes."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from hullcad.core.arrays import Floats
from hullcad.core.charts import Chart
from hullcad.core.polar_chart import PolarChart
from hullcad.gui import theme
from hullcad.gui.plots.plot import Plot, series_pen
from hullcad.model.drawing import Role


class PolarPlot(Plot):
    def _label(self, chart: Chart) -> None:
        self.setAspectLocked(True)
        self.setMinimumSize(190, 200)
        for side in ("bottom", "left"):
            self.showAxis(side, False)

    def _across(self, chart: Chart, pixel: float) -> tuple[QPointF, QPointF]:
        """The spoke through the mouse."""
        angle, _ = self._place_at(self._pointer or QPointF())
        reach = chart.bounds(*self.ghosts)[1, 1] * chart.value.unit.shown.size
        centre, end = self._pixels(chart.placed(np.full(2, angle), np.array([0, reach])))
        return QPointF(*centre), QPointF(*end)

    def _paint_shades(self, painter: QPainter, chart: Chart) -> None:
        if not isinstance(chart, PolarChart):
            return
        painter.setPen(QPen(QColor(theme.LINES[Role.GRID]), 1))
        for line in chart.web(*self.ghosts):
            painter.drawPolyline(QPolygonF([QPointF(*point) for point in self._pixels(line)]))
        painter.setPen(QColor(theme.MUTED))
        for text, point in chart.angle_labels(*self.ghosts):
            x, y = self._pixels(point)
            painter.drawText(QRectF(x - 26, y - 10, 60, 20), Qt.AlignmentFlag.AlignCenter, text)
        for text, point in chart.ring_labels(*self.ghosts):
            _to_the_left(painter, self._pixels(point), text)

    def _paint_names(self, painter: QPainter, chart: Chart, curves: list[Floats]) -> None:
        if isinstance(chart, PolarChart):
            for index, point in chart.name_places(self._pixels, painter.fontMetrics().ascent()).items():
                painter.setPen(series_pen(chart, index).color())
                _to_the_left(painter, point, chart.series[index].name)


def _to_the_left(painter: QPainter, pixel: Floats, text: str) -> None:
    x, y = pixel.tolist()
    painter.drawText(
        QRectF(x - 106, y - 10, 100, 20), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text
    )
