"""The small signs that layers paint over a view."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from hullcad.core.arrays import Floats
from hullcad.gui import theme


def pixel(to_pixels: QTransform, point: Floats) -> QPointF:
    return to_pixels.map(QPointF(*point))


def diamond(painter: QPainter, at: QPointF, radius: float, outline: str, fill: str) -> None:
    painter.setPen(QPen(QColor(outline), 1.5))
    painter.setBrush(QColor(fill))
    painter.drawPolygon(QPolygonF([at + QPointF(x, y) * radius for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))]))


def caption(painter: QPainter, at: QPointF, text: str, colour: str) -> None:
    """Above and to the right of a point, but within the view."""
    metrics, view = painter.fontMetrics(), QRectF(0, 0, painter.device().width(), painter.device().height())
    box = QRectF(metrics.boundingRect(view.toRect(), 0, text)).adjusted(0, 0, 6, 0)
    box.moveBottomLeft(at + QPointF(7, -5))
    if box.right() > view.right():
        box.moveRight(at.x() - 7)
    if box.top() < 0:
        box.moveTop(at.y() + 7)
    box.moveLeft(max(box.left(), 0))
    on_paper(painter, box, text, colour)


def on_paper(painter: QPainter, box: QRectF, text: str, colour: str) -> None:
    """A text that fades whatever lies behind it."""
    paper = QColor(theme.PAPER)
    paper.setAlpha(215)
    painter.fillRect(box, paper)
    painter.setPen(QColor(colour))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
