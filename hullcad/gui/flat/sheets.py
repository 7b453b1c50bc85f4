"""The sheets with their parts, and the plates coloured by their strain."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF
from PySide6.QtWidgets import QGraphicsPathItem
from scipy.spatial import KDTree

from hullcad.cam.flat.layout import FORCED, Layout, captions
from hullcad.core.arrays import Floats
from hullcad.exchange.paper.page import rectangle
from hullcad.gui import theme
from hullcad.gui.widgets import tooltip

_MOST_NAMES = 120


class SheetsView(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._names: list[tuple[str, QPointF]] = []
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setBackground(theme.PAPER)
        self.setAntialiasing(True)
        self.box = self.addViewBox(lockAspect=True, enableMenu=False)
        low, _, high = theme.SCALE
        self._colours = pg.ColorMap([0, 0.5, 1], [low, theme.BORDER, high])
        self.bar = pg.ColorBarItem(colorMap=self._colours, interactive=False, width=14)
        self.bar.axis.setTextPen(theme.MUTED)
        self.bar.axis.enableAutoSIPrefix(False)
        self.bar.axis.setLabel("Strain, %", color=theme.MUTED)
        self.bar.axis.setWidth(60)
        self.addItem(self.bar)
        self.bar.hide()

    def display(self, layout: Layout | None) -> None:
        self.box.clear()
        self._names = []
        self.bar.setVisible(layout is not None and any(len(part.strains) for part in layout.parts))
        if layout is None:
            return
        size = np.array([layout.setup.sheet_length, layout.setup.sheet_width])
        columns = max(round(math.sqrt(len(layout.sheets) * size[1] / size[0] * self.width() / self.height())), 1)
        corners = [(size + 0.06 * size.min()) * (at % columns, -(at // columns)) for at in range(len(layout.sheets))]
        parts = [
            part.moved(np.eye(2), corner)
            for sheet, corner in zip(layout.sheets, corners, strict=True)
            for part in sheet
        ]
        limit = max(FORCED, *(part.worst_strain for part in parts))
        self.bar.setLevels((-100 * limit, 100 * limit))
        self._draw([rectangle(0, 0, *size) + corner for corner in corners], theme.MUTED)
        for part in parts:
            shape = self._draw(part.rings, theme.TEXT, theme.BORDER)
            shape.setToolTip(tooltip(part.name))
            if len(part.strains):
                self._colour(shape, part.strains, part.outline.area, limit)
        self._draw([mark.points for part in parts for mark in part.marks], theme.MUTED)
        for part in sorted(parts, key=lambda part: -part.outline.area)[:_MOST_NAMES]:
            words, middle, height = captions(part)[0]
            self._names.append((words, QPointF(middle[0], middle[1] - 0.8 * height)))
        self.box.enableAutoRange()

    def name_places(self) -> list[tuple[str, QRectF]]:
        """In pixels. A name that would cover that of a larger part waits until the view is zoomed."""
        places: list[tuple[str, QRectF]] = []
        for words, middle in self._names:
            place = QRectF(self.fontMetrics().boundingRect(words)).adjusted(-2, 0, 2, 0)
            place.moveCenter(self.box.mapViewToScene(middle))
            if place.intersects(self.box.sceneBoundingRect()) and not any(place.intersects(at) for _, at in places):
                places.append((words, place))
        return places

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        backing = QColor(theme.PAPER)
        backing.setAlpha(170)
        painter.setPen(QColor(theme.TEXT))
        painter.setFont(self.font())
        for words, place in self.name_places():
            painter.fillRect(place, backing)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, words)

    def _draw(self, lines: list[Floats], pen: str, fill: str | None = None) -> QGraphicsPathItem:
        path = QPainterPath()
        for line in lines:
            path.addPolygon(QPolygonF([QPointF(x, y) for x, y in line.tolist()]))
        item = QGraphicsPathItem(path)
        item.setPen(pg.mkPen(pen))
        item.setBrush(pg.mkBrush(fill))
        self.box.addItem(item)
        return item

    def _colour(self, shape: QGraphicsPathItem, strains: Floats, area: float, limit: float) -> None:
        """Each pixel takes the strain of the nearest cell, and the plate's outline clips the picture."""
        bounds, cell = shape.boundingRect(), math.sqrt(area / 4000)
        x, y = np.arange(bounds.left(), bounds.right(), cell), np.arange(bounds.top(), bounds.bottom(), cell)
        _, nearest = KDTree(strains[:, :2]).query(np.stack(np.meshgrid(x, y, indexing="ij"), -1) + cell / 2)
        picture = pg.ImageItem(strains[nearest, 2], levels=(-limit, limit), axisOrder="col-major")
        picture.setLookupTable(self._colours.getLookupTable())
        picture.setRect(x[0], y[0], cell * len(x), cell * len(y))
        picture.setFlag(picture.GraphicsItemFlag.ItemStacksBehindParent)
        picture.setParentItem(shape)
        shape.setBrush(pg.mkBrush(None))
        shape.setFlag(shape.GraphicsItemFlag.ItemClipsChildrenToShape)
