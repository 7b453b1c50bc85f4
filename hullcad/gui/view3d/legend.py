"""The key to the curvature colours."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QLinearGradient, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from hullcad.analysis.findings import CURVATURE_UNITS
from hullcad.gui import theme
from hullcad.model.surface_view import POWERS, Finish, curvature_at

_ENDS = {Finish.GAUSSIAN: ("saddle", "dome"), Finish.MEAN: ("hollow", "convex")}
_BAR, _GAP = 8, 8  # Pixels.


class Legend(QWidget):
    """
    Attributes
    ----------
    factor
        By how much the user has widened the range.
    """

    rescaled = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._finish, self._usual, self.factor = Finish.GAUSSIAN, 1.0, 1.0
        self.setFixedHeight(2 * self.fontMetrics().height() + _BAR + 4)
        self.setStatusTip("Wheel over the legend to narrow or widen its range; double-click to set it back.")
        self.hide()

    @property
    def limit(self) -> float:
        return self._usual * self.factor

    def set_scale(self, finish: Finish, limit: float) -> None:
        self.factor = self.factor if finish is self._finish else 1.0
        self._finish, self._usual = finish, limit
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := event.angleDelta().y():
            self._set_factor(min(max(self.factor * (0.5 if notches > 0 else 2), 1 / 256), 64))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._set_factor(1)

    def paintEvent(self, event: QPaintEvent) -> None:
        line, align = self.fontMetrics().height(), Qt.AlignmentFlag
        bar = QRectF(_GAP, line + 2, self.width() - 2 * _GAP, _BAR)
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        for place, colour in zip((0, 0.5, 1), theme.SCALE, strict=True):
            gradient.setColorAt(place, QColor(colour))
        above, below = QRectF(_GAP, 1, bar.width(), line), QRectF(_GAP, bar.bottom() + 2, bar.width(), line)
        title = f"{self._finish.value}, {CURVATURE_UNITS[POWERS[self._finish]].shown.symbol}"
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.PANEL))
            painter.fillRect(bar, gradient)
            painter.setPen(QColor(theme.TEXT))
            painter.drawText(above, align.AlignHCenter, title)
            painter.setPen(QColor(theme.MUTED))
            if bar.width() > self.fontMetrics().horizontalAdvance(f"{title} convex  convex"):
                for text, side in zip(_ENDS[self._finish], (align.AlignLeft, align.AlignRight), strict=True):
                    painter.drawText(above, side, text)
            crowded = bar.width() < 6 * self.fontMetrics().horizontalAdvance(self._text(-0.5))
            for place in (-1, 0, 1) if crowded else (-1, -0.5, 0, 0.5, 1):
                x = round(bar.center().x() + place * bar.width() / 2)
                painter.drawLine(x, round(bar.top()), x, round(bar.bottom()) + 2)
                if abs(place) == 1:
                    painter.drawText(below, align.AlignLeft if place < 0 else align.AlignRight, self._text(place))
                else:
                    painter.drawText(below.translated(x - bar.center().x(), 0), align.AlignHCenter, self._text(place))

    def _text(self, place: float) -> str:
        return f"{curvature_at(place, self.limit) / CURVATURE_UNITS[POWERS[self._finish]].shown.size:z.3g}"

    def _set_factor(self, factor: float) -> None:
        self.factor = factor
        self.update()
        self.rescaled.emit()
