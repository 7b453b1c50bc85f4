"""A plot of designs as points, which can be pointed at, chosen, zoomed and panned."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QGraphicsView, QVBoxLayout, QWidget

from hullcad.core.arrays import Floats
from hullcad.gui import theme
from hullcad.gui.plots.legend import Legend
from hullcad.gui.plots.plot import tick_text
from hullcad.gui.studies.marking import Marking, ring_colours
from hullcad.model.studies.sheet import Indices, Measure

_REACH = 10  # Pixels.
_CROWD = 100


@dataclass(frozen=True, eq=False)
class Swarm:
    """Designs that are drawn alike. Those that are `joined` have a line through them, in their order."""

    name: str
    designs: Indices
    colour: str
    size: float = 5
    joined: bool = False

    @property
    def pen(self) -> QPen:
        """Draws one dot, near the end of the legend's short line."""
        pen = QPen(QColor(self.colour), self.size, Qt.PenStyle.CustomDashLine, Qt.PenCapStyle.RoundCap)
        pen.setDashPattern([0.01, 20])
        pen.setDashOffset(20 - 15 / self.size)
        return pen


class Cloud(QWidget):
    def __init__(self, marking: Marking) -> None:
        super().__init__()
        self.legend, self.plot = Legend(), _Plot(marking)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.legend)
        column.addWidget(self.plot, 1)

    def show_swarms(self, across: Measure, up: Measure, swarms: Sequence[Swarm], of: object, title: str = "") -> None:
        """Later swarms lie on top, and are the first to be pointed at. A zoom holds while axes and `of` stay."""
        self.legend.show_entries(title, [(each.name, each.pen) for each in swarms if each.name and len(each.designs)])
        self.plot.show_swarms(across, up, swarms, of)


class _Plot(pg.PlotWidget):  # type: ignore[misc]
    """
    Attributes
    ----------
    points
        Of every design, as shown: shape (n, 2).
    frame
        What must be in sight besides the points: its two corners.
    """

    def __init__(self, marking: Marking) -> None:
        super().__init__(background=theme.PAPER, enableMenu=False)
        self._marking, self._fitted, self._everything = marking, True, False
        self.points: Floats = np.empty((0, 2))
        self.frame: Floats | None = None
        self.swarms: Sequence[Swarm] = ()
        self._axes: tuple[object, ...] = ()
        self._items: list[pg.GraphicsObject] = []
        self._pressed = QPointF()
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.hideButtons()
        self.showGrid(True, True, 0.25)
        self.disableAutoRange()
        self.getPlotItem().setContentsMargins(2, 6, 10, 2)
        self.getViewBox().sigRangeChangedManually.connect(self._let_go)
        marking.changed.connect(self.viewport().update)

    def show_swarms(self, across: Measure, up: Measure, swarms: Sequence[Swarm], of: object) -> None:
        self.points, self.swarms = np.column_stack([across.shown, up.shown]), swarms
        if (axes := (across.heading, up.heading, of)) != self._axes:
            self._axes, self._fitted = axes, True
        for side, measure in (("bottom", across), ("left", up)):
            _label(self.getAxis(side), measure)
        for item in self._items:
            self.removeItem(item)
        self._items = []
        for swarm in swarms:
            points = self._whole(swarm.designs)
            if swarm.joined:
                self._items.append(pg.PlotCurveItem(*points.T, pen=pg.mkPen(swarm.colour), antialias=True))
            outline = pg.mkPen(theme.PAPER, width=0.6) if swarm.size > 5 else None
            self._items.append(pg.ScatterPlotItem(pos=points, size=swarm.size, pen=outline, brush=swarm.colour))
        for item in self._items:
            self.addItem(item)
        if self._fitted:
            self.fit()

    def fit(self) -> None:
        """A few wild designs would squeeze a crowd into a line, so they are left out until all is asked for."""
        self._fitted = True
        points = self._whole(self._drawn) if self.frame is None else self.frame
        if len(points) > _CROWD and not self._everything:
            low, high = np.quantile(points, [0.03, 0.97], axis=0)
            tame = (high == low) | (np.abs(points - (low + high) / 2) <= 1.5 * (high - low))
            points = np.vstack(
                [points[tame.all(1)], *(self._whole(each.designs) for each in self.swarms if each.size > 5)]
            )
        if len(points):
            low, high = points.min(0), points.max(0)
            room = np.where(high > low, 0.04 * (high - low), 0.05 * np.abs(low) + (low == 0))
            self.setRange(
                xRange=(low[0] - room[0], high[0] + room[0]), yRange=(low[1] - room[1], high[1] + room[1]), padding=0
            )

    def pixel_of(self, design: int) -> QPointF:
        return QPointF(*self._pixels(self.points[[design]])[0])

    def design_at(self, pixel: QPointF) -> int | None:
        if not self.getViewBox().sceneBoundingRect().contains(pixel):
            return None
        nearest, least = None, float(_REACH)
        for swarm in reversed(self.swarms):
            offsets = self._pixels(self.points[swarm.designs]) - (pixel.x(), pixel.y())
            distances = np.nan_to_num(np.hypot(*offsets.T), nan=np.inf)
            if len(distances) and distances.min() < least:
                # One that lies beneath must be clearly nearer, or a front could not be picked from its crowd.
                nearest, least = int(swarm.designs[distances.argmin()]), float(distances.min()) - 4
        return nearest

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if event.buttons() == Qt.MouseButton.NoButton:
            self._marking.point(self.design_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        still = (event.position() - self._pressed).manhattanLength() < 4
        if still and event.button() == Qt.MouseButton.LeftButton:
            self._marking.click(self.design_at(event.position()), event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._everything = self._fitted and not self._everything
        self.fit()

    def leaveEvent(self, event: QEvent) -> None:
        self._marking.point(None)

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(self.getViewBox().sceneBoundingRect())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for design, colour in ring_colours(self._marking).items():
            if design < len(self.points) and np.isfinite(self.points[design]).all():
                painter.setPen(QPen(QColor(colour), 2))
                painter.drawEllipse(self.pixel_of(design), 7, 7)
        (low, high), points = np.transpose(self.getViewBox().viewRange()), self._whole(self._drawn)
        if hidden := int(((points < low) | (points > high)).any(1).sum()):
            painter.setPen(QColor(theme.MUTED))
            corner = Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight
            painter.drawText(
                self.getViewBox().sceneBoundingRect(), corner, f"{hidden} out of sight; a double click fits"
            )
        painter.restore()

    @property
    def _drawn(self) -> Indices:
        return np.concatenate([np.empty(0, int), *(swarm.designs for swarm in self.swarms)])

    def _whole(self, designs: Indices) -> Floats:
        points = self.points[designs]
        return np.asarray(points[np.isfinite(points).all(1)])

    def _pixels(self, points: Floats) -> Floats:
        place = self.getViewBox().childGroup.sceneTransform()
        return np.asarray(points * (place.m11(), place.m22()) + (place.dx(), place.dy()))

    def _let_go(self) -> None:
        self._fitted = False


def _label(axis: pg.AxisItem, measure: Measure) -> None:
    axis.enableAutoSIPrefix(False)
    axis.setPen(theme.BORDER)
    axis.setTextPen(theme.MUTED)
    axis.setLabel(escape(measure.heading))
    axis.setStyle(maxTickLevel=0)
    long = axis.orientation == "bottom" and (np.abs(measure.shown) >= 1e5).any()
    axis.setTickDensity(0.7 if long else 1.5)
    axis.setTicks([list(enumerate(measure.words))] if measure.words else None)
    axis.tickStrings = lambda values, *_: [tick_text(value) for value in values]
