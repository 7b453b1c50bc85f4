"""The midship section, coloured by utilisation."""

import numpy as np
import shapely
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from hullcad.analysis.structure.assessment import describe
from hullcad.exchange.reports.structure_section import BANDS
from hullcad.exchange.reports.structure_tables import size_of
from hullcad.gui import theme
from hullcad.model.drawing import Role
from hullcad.model.structure import Answer

_MARGIN, _REACH = 8, 5  # Pixels.


class SectionView(QWidget):
    """The part under the mouse is outlined, and named below the drawing."""

    chosen = Signal(str)
    """A part that is clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._answer: Answer | None = None
        self._pointed = ""
        self.setMinimumSize(sum(self._key_widths()), 90)
        self.setMouseTracking(True)
        self.setStatusTip(
            "The midship section. Point at a part for its governing check, and click it to edit its size."
        )

    def show_answer(self, answer: Answer | None) -> None:
        self._answer, self._pointed = answer, ""
        self.update()

    def placing(self) -> QTransform:
        """From y and z to pixels."""
        shapes = [each for _, _, polygons in (self._answer.section if self._answer else ()) for each in polygons]
        left, low, right, high = shapely.total_bounds(shapes).tolist() if shapes else (-1, 0, 1, 1)
        room = QRectF(self.rect()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN - self.fontMetrics().height())
        scale = max(min(room.width() / (right - left), room.height() / (high - low)), 1e-3)
        return QTransform(scale, 0, 0, -scale, room.center().x(), room.center().y() + scale * (low + high) / 2)

    def part_at(self, pixel: QPointF) -> str:
        """Thin parts, which are drawn last, are met from a few pixels away."""
        placing = self.placing()
        point = shapely.Point(placing.inverted()[0].map(pixel).toTuple())
        nearest = {
            part: min(polygon.distance(point) for polygon in polygons) * placing.m11()
            + (_REACH if part in ("floor", "frame") else 0)
            for part, _, polygons in (self._answer.section if self._answer else ())
            if polygons
        }
        return min((part for part, away in nearest.items() if away <= _REACH), key=nearest.__getitem__, default="")

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point(self.part_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if part := self.part_at(event.position()):
            self.chosen.emit(part)

    def leaveEvent(self, event: QEvent) -> None:
        self._point("")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.PAPER))
            if not self._answer:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            placing, found = self.placing(), self._answer.framed.assessment
            water = placing.map(QPointF(0, found.afloat.draft)).y()
            painter.setPen(QPen(QColor(theme.LINES[Role.WATER]), 1, Qt.PenStyle.DashLine))
            painter.drawLine(QPointF(0, water), QPointF(self.width(), water))
            for part, colour, polygons in self._answer.section:
                pointed = part == self._pointed
                painter.setPen(QPen(QColor(theme.TEXT), 1.6) if pointed else QPen(QColor(colour).darker(135), 1.1))
                painter.setBrush(QColor(colour))
                painter.drawPath(placing.map(_path(polygons)))
            painter.setPen(QColor(theme.TEXT))
            line = self.fontMetrics().height()
            foot = QRectF(_MARGIN, self.height() - line - 3, self.width() - 2 * _MARGIN, line)
            if self._pointed:
                check = found.worst[self._pointed]
                text = f"{describe(check)}: {100 * check.utilisation:.0f} %  ({size_of(found, self._pointed)} mm)"
                painter.drawText(foot, Qt.AlignmentFlag.AlignCenter, text)
            else:
                self._draw_key(painter, foot)

    def _key_widths(self) -> list[int]:
        return [self.fontMetrics().height() + 10 + self.fontMetrics().horizontalAdvance(text) for text in BANDS]

    def _draw_key(self, painter: QPainter, foot: QRectF) -> None:
        swatch, widths = foot.height() - 4, self._key_widths()
        lefts = foot.center().x() - sum(widths) / 2 + np.cumsum([0, *widths[:-1]])
        for (text, colour), left in zip(BANDS.items(), lefts.tolist(), strict=True):
            painter.fillRect(QRectF(left, foot.top() + 2, swatch, swatch), QColor(colour))
            painter.drawText(QRectF(left + swatch + 4, foot.top(), foot.width(), foot.height()), text)

    def _point(self, part: str) -> None:
        if part != self._pointed:
            self._pointed = part
            self.update()


def _path(polygons: list[shapely.Polygon]) -> QPainterPath:
    path = QPainterPath()
    for ring in shapely.get_rings(polygons):
        path.addPolygon(QPolygonF([QPointF(*point) for point in shapely.get_coordinates(ring).tolist()]))
    return path
