"""The axes of a chart, and what is painted between them."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsView

from hullcad.core.arrays import Floats
from hullcad.core.charts import Chart, Doubt, Series
from hullcad.core.lettering import Room, spread
from hullcad.gui import theme
from hullcad.gui.marks import caption, diamond, on_paper
from hullcad.model.drawing import Role

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)


def series_pen(chart: Chart, index: int) -> QPen:
    """Dashes tell the curves apart as well as colours do."""
    colours = (theme.ACCENT, theme.COMB, theme.LINES[Role.BUTTOCK], theme.LINES[Role.DIAGONAL], theme.TEXT, theme.PIN)
    kind = chart.series[index].kind
    if kind == "points":
        return QPen(QColor(colours[index % len(colours)]), 4, Qt.PenStyle.DotLine, Qt.PenCapStyle.RoundCap)
    if chart.drawing:
        return QPen(QColor(theme.MUTED), 1) if kind == "part" else QPen(QColor(theme.LINES[Role.WATER]), 1.6)
    style = _DASHES[1 + index % 3] if kind == "guide" else _DASHES[0 if chart.family else index % 4]
    return QPen(QColor(colours[index % len(colours)]), 2 if kind == "main" and not chart.family else 1.3, style)


def tick_text(value: float) -> str:
    return f"{round(value, 10):z,.10g}".replace(",", "\N{NARROW NO-BREAK SPACE}" if abs(value) >= 1e5 else "")


def ghost_pen(chart: Chart) -> QPen:
    return QPen(QColor(theme.GHOST), 1 if chart.family else 2)


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """The curves are painted straight onto the view: scene items would cost more to replace than to draw."""

    pointed = Signal(str)
    hovered = Signal(float)
    """The argument under the mouse."""

    def __init__(self) -> None:
        super().__init__(background=theme.PAPER, enableMenu=False)
        self.chart: Chart | None = None
        self.ghosts: list[Series] = []
        self._pointer: QPointF | None = None
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(True, True, 0.35)
        self.getPlotItem().setContentsMargins(2, 6, 10, 2)

    def show_chart(self, chart: Chart | None, ghosts: list[Series]) -> None:
        before, self.chart, self.ghosts = self.chart, chart, ghosts
        self.getPlotItem().setVisible(chart is not None)
        if chart:
            if not before or before.axes != chart.axes:
                self._label(chart)
            low, high = chart.bounds(*ghosts)
            margin = (high - low) * ([0.02, 0.08] if chart.drawing else [0.03, 0.01] if chart.upright else [0.01, 0.05])
            if chart.argument.step:  # Or the labels of the ticks at its ends would be dropped.
                margin = np.maximum(margin, 0.035 * (high - low))
            names = (high - low) * chart.family * np.array([0, 0.07] if chart.upright else [0.07, 0])
            xs, ys = np.transpose([low - margin, high + margin + names])
            self.setRange(xRange=xs, yRange=ys, padding=0)
        self.viewport().update()

    def reading(self, argument: float, value: float) -> list[str]:
        """The curves' values at an argument; of a family, only the curve that is nearest to `value`."""
        if not (chart := self.chart) or chart.drawing:
            return []
        found = [each for each in chart.series if each.kind in ("main", "part") and np.isfinite(each.at(argument))]
        if chart.family and found:
            found = [min(found, key=lambda each: abs(each.at(argument) - value))]
        lines = [f"{chart.argument.label} {chart.argument.unit.text(argument)}"]
        for series in found:
            was = next((each.at(argument) for each in self.ghosts if each.name == series.name), np.nan)
            ghost = f" (ghost {chart.value.unit.shown.number(was)})" if np.isfinite(was) else ""
            lines.append(f"{series.name}: {chart.value.unit.text(series.at(argument))}{ghost}")
        return lines + [doubt.reason for doubt in chart.doubts if doubt.start <= argument <= doubt.end]

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        readable = self.chart and not self.chart.drawing and self._frame.contains(event.position())
        self._point(event.position() if readable else None)

    def leaveEvent(self, event: QEvent) -> None:
        self._point(None)

    def wheelEvent(self, event: QEvent) -> None:
        event.ignore()

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        if not (chart := self.chart):
            return
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(self._frame.adjusted(-1, -1, 1, 1))
        self._paint_shades(painter, chart)
        pens = [ghost_pen(chart)] * len(self.ghosts) + [series_pen(chart, i) for i in range(len(chart.series))]
        drawn = (*self.ghosts, *chart.series)
        curves = [self._pixels(chart.placed(each.arguments, each.values)) for each in drawn]
        for series, pixels, pen in zip(drawn, curves, pens, strict=True):
            if series.kind == "points":
                for point in pixels[np.isfinite(pixels).all(1)]:
                    diamond(painter, QPointF(*point), 2, pen.color().name(), pen.color().name())
            else:
                painter.strokePath(pg.arrayToQPath(*np.ascontiguousarray(pixels.T), connect="finite"), pen)
        painter.setClipping(False)
        own = curves[len(self.ghosts) :]
        if chart.family:
            self._paint_names(painter, chart, own)
        self._paint_remarks(painter, chart, chart.obstacles(own))
        if at_mouse := self._pointer:
            painter.setPen(QPen(QColor(theme.MUTED), 1))
            painter.drawLine(*self._across(chart, at_mouse.y() if chart.upright else at_mouse.x()))
            caption(painter, at_mouse, "\n".join(self._reading_at(at_mouse)), theme.TEXT)
        painter.restore()

    @property
    def _frame(self) -> QRectF:
        return QRectF(self.getViewBox().sceneBoundingRect())

    def _pixels(self, points: Floats) -> Floats:
        frame, (low, high) = self._frame, np.transpose(self.getViewBox().viewRange())
        return np.asarray(
            (points - low) / (high - low) * [frame.width(), -frame.height()] + [frame.left(), frame.bottom()]
        )

    def _across(self, chart: Chart, pixel: float) -> tuple[QPointF, QPointF]:
        """The ends of a line of one argument."""
        frame = self._frame
        if chart.upright:
            return QPointF(frame.left(), pixel), QPointF(frame.right(), pixel)
        return QPointF(pixel, frame.top()), QPointF(pixel, frame.bottom())

    def _label(self, chart: Chart) -> None:
        self.setAspectLocked(chart.drawing)
        self.setMinimumSize(*((100, 30) if chart.drawing else (150, 110)))
        for side, axis in zip(("bottom", "left"), chart.axes, strict=True):
            self.showAxis(side, not chart.drawing)
            item = self.getAxis(side)
            item.enableAutoSIPrefix(False)
            item.setPen(theme.BORDER)
            item.setTextPen(theme.MUTED)
            item.setLabel(axis.heading)
            item.setStyle(maxTickLevel=0, hideOverlappingLabels=False)
            item.setTickDensity(2 if side == "left" else 1.2)
            item.setTickSpacing(levels=[(axis.step, 0)] if axis.step else None)
            item.tickStrings = lambda values, *_: [tick_text(value) for value in values]

    def _paint_shades(self, painter: QPainter, chart: Chart) -> None:
        for doubt in chart.doubts:
            painter.fillRect(self._band(chart, doubt), _tint(theme.WARNING, 22))
        for index, region in enumerate(chart.regions):
            outline = self._pixels(chart.placed(region.arguments, region.values))
            painter.setPen(Qt.PenStyle.NoPen)
            pale = _tint((theme.ACCENT, theme.COMB)[index % 2], 45)
            painter.setBrush(QColor(region.colour) if region.colour else pale)
            painter.drawPolygon(QPolygonF([QPointF(*point) for point in outline]))
            painter.setPen(QColor(theme.TEXT))
            painter.drawText(QPointF(*outline.mean(0)) + QPointF(-3, 4), region.name)
        if not (chart.upright or chart.drawing):
            zero = self._pixels(np.zeros((1, 2)))[0, 1]
            painter.setPen(QColor(theme.MUTED))
            painter.drawLine(QPointF(self._frame.left(), zero), QPointF(self._frame.right(), zero))

    def _band(self, chart: Chart, doubt: Doubt) -> QRectF:
        ends = self._pixels(chart.placed(np.array([doubt.start, doubt.end]), np.zeros(2)))[:, int(chart.upright)]
        frame = self._frame  # A band beyond it shrinks to the nearer edge, where its reason then stands.
        ends = ends.clip(*((frame.top(), frame.bottom()) if chart.upright else (frame.left(), frame.right())))
        return QRectF(self._across(chart, ends.min())[0], self._across(chart, ends.max())[1])

    def _paint_remarks(self, painter: QPainter, chart: Chart, obstacles: list[Floats]) -> None:
        """The marks, and the reasons for the doubts."""
        metrics, frame = painter.fontMetrics(), self._frame
        height, left = metrics.height(), 0 if chart.drawing else frame.left()
        room = Room((left, 0), (self.viewport().width(), self.viewport().height()), obstacles)
        marks = [self._pixels(chart.placed(mark.argument, mark.value))[0] for mark in chart.marks]
        for index, mark in enumerate(chart.marks):
            diamond(painter, QPointF(*marks[index]), 4, theme.TEXT, theme.PAPER)
            size = metrics.horizontalAdvance(mark.text) + 4, height
            x, y = room.beside(marks, index, size, (6, 4 if mark.beneath else -4))
            on_paper(painter, QRectF(x, y, *size), mark.text, theme.TEXT)
        painter.setPen(QColor(theme.WARNING))
        for doubt in chart.doubts:
            band, size = self._band(chart, doubt), (metrics.horizontalAdvance(doubt.reason) + 8, height)
            first = min(band.left(), frame.right() - size[0]), band.top()
            x, y = room.on_a_line(first, height + 1, len(chart.doubts) + 1, size)
            painter.drawText(QRectF(x, y, *size), Qt.AlignmentFlag.AlignCenter, doubt.reason)

    def _paint_names(self, painter: QPainter, chart: Chart, curves: list[Floats]) -> None:
        ends = {i: whole[-1] for i, curve in enumerate(curves) if len(whole := curve[np.isfinite(curve).all(1)])}
        metrics, beside = painter.fontMetrics(), int(not chart.upright)
        widest = max((metrics.horizontalAdvance(each.name) for each in chart.series), default=0)
        places = np.array(list(ends.values())).reshape(-1, 2)
        places[:, beside] = spread(places[:, beside], widest + 2 if chart.upright else metrics.ascent())
        for index, (x, y) in zip(ends, places, strict=True):
            name = chart.series[index].name
            painter.setPen(series_pen(chart, index).color())
            shift = QPointF(-metrics.horizontalAdvance(name) / 2, -4) if chart.upright else QPointF(4, 4)
            painter.drawText(QPointF(x, y) + shift, name)

    def _reading_at(self, pixel: QPointF) -> list[str]:
        return self.reading(*self._place_at(pixel))

    def _place_at(self, pixel: QPointF) -> tuple[float, float]:
        at = self.getViewBox().mapSceneToView(pixel)
        return self.chart.read(at.x(), at.y()) if self.chart else (at.x(), at.y())

    def _point(self, pixel: QPointF | None) -> None:
        self._pointer = pixel
        if pixel:
            self.hovered.emit(self._place_at(pixel)[0])
        self.pointed.emit("   ".join(self._reading_at(pixel)) if pixel else "")
        self.viewport().update()


def _tint(colour: str, opacity: int) -> QColor:
    tint = QColor(colour)
    tint.setAlpha(opacity)
    return tint
