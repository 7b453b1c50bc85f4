"""Paints the lab's curve with its poles, basis functions, comb and constraints."""

import math

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from hullcad.core.arrays import Floats
from hullcad.core.rounding import round_step
from hullcad.gui import theme
from hullcad.model.drawing import CombScale, Role, Trace, comb
from hullcad.teaching import curve_figures as figures
from hullcad.teaching.bench import Bench
from hullcad.teaching.constraints import band
from hullcad.teaching.lab_units import METRE

BASIS_GAP, BASIS_HEIGHT = 28, 46
"""Pixels from the axis to the basis functions, and their height."""

_DASHED, _DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


class Sketch:
    """One repaint. It takes points as abscissa and ordinate, whichever way up the curve is shown."""

    def __init__(self, painter: QPainter, to_pixels: QTransform, bench: Bench) -> None:
        self._painter, self._bench, self._curve = painter, bench, bench.curve
        self._shape = bench.experiment.shape
        self._t = bench.curve.basis.samples(240)
        rates = np.diag([to_pixels.m11(), to_pixels.m22()])
        self._rates, self._origin = rates[::-1] if self._shape.upright else rates, [to_pixels.dx(), to_pixels.dy()]
        self._scale = abs(to_pixels.m11())

    def grid(self) -> None:
        length, names = self._shape.length, self._shape.axes
        step = round_step(55 / self._scale)
        ordinates = np.r_[0, self._curve.poles[:, 1], self._bench.experiment.ordinates]
        low, high = (math.ceil(float(end) / step) * step for end in (ordinates.min(), ordinates.max()))
        aside = (-1, 0) if self._shape.upright else (0, -1)
        if max(length, high - low) < 400 * step:
            for x in np.arange(0, length + 1e-9, step).tolist():
                self._line([[x, low], [x, high]], theme.LINES[Role.GRID], 1)
                self._text([x, 0], f"{x:g}" if x else "", aside)
            for y in np.arange(low, high + 1e-9, step).tolist():
                self._line([[0, y], [length, y]], theme.LINES[Role.GRID], 1)
                self._text([0, y], f"{y:zg}" if y < high - 1e-9 else f"{names[1]} {y:zg} {METRE.symbol}", aside[::-1])
        self._line([[0.0, 0.0], [length, 0.0]], theme.LINES[Role.DATUM], 1.5)
        beyond = [length + 14 / self._scale, 0]
        self._text(beyond, f"{names[0]}, {METRE.symbol}", (0, 1) if self._shape.upright else (1, 0))

    def basis_functions(self, lit: int | None) -> None:
        """Beside the axis, each opposite the stretch of the curve that its pole moves."""
        x, values = self._curve(self._t)[:, 0], self._curve.basis.matrix(self._t)
        base = -(BASIS_GAP + BASIS_HEIGHT) / self._scale
        for pole, function in enumerate(values.T):
            where = np.flatnonzero(function)
            where = np.arange(max(where[0] - 1, 0), min(where[-1] + 2, len(x)))
            points = np.c_[x, base + function * BASIS_HEIGHT / self._scale][where]
            if pole == lit:
                self._fill(np.r_[[[points[0, 0], base]], points, [[points[-1, 0], base]]], theme.SELECTED, 90)
            self._line(points, theme.SELECTED if pole == lit else theme.HANDLE if pole % 2 else theme.NET, 1.5)

    def earlier_curves(self) -> None:
        bench = self._bench
        if not bench.set_up:
            self._line(bench.experiment.original(self._t), theme.GOOD, 1.5, _DOTTED)
        if bench.index:
            self._line(bench.experiment.start(self._t), theme.GHOST, 2)

    def comb(self, scale: CombScale) -> None:
        teeth, tips = comb(Trace("", Role.EDGE, [figures.line(self._curve)]), scale)
        self._line(teeth, theme.COMB_TEETH, 1)
        self._line(tips, theme.COMB, 1.5)

    def curve(self, lit: int | None) -> None:
        points = self._curve(self._t)
        if lit is not None:
            self._line(points[self._curve.basis.matrix(self._t)[:, lit] > 0], theme.ACCENT_TINT, 11)
        if (descent := self._bench.descent) and descent.direct and self._bench.index and not self._bench.waiting:
            self._line(descent.direct(self._t), theme.LINES[Role.WATERLINE], 2, _DASHED)
        self._line(points, theme.TEXT, 3)
        self._marks(figures.inflections(self._curve), theme.INFLECTION, 6, round=True)

    def polygon(self) -> None:
        experiment, poles = self._bench.experiment, self._curve.poles
        if "band" in experiment.active and not self._bench.by_hand:
            for x, least, most in zip(poles[:, 0], *band(experiment.start, experiment.targets["band"][0]), strict=True):
                self._line([[x, least], [x, most]], theme.HANDLE, 7, opacity=45)
        self._line(poles, theme.NET, 1)

    def poles(self, lit: int | None) -> None:
        poles = self._curve.poles
        self._marks(poles, theme.HANDLE, 4.5 if len(poles) < 25 else 3, fill=theme.PAPER)
        if lit is not None:
            self._marks(poles[[lit]], theme.SELECTED, 6, fill=theme.SELECTED)

    def constraints(self) -> None:
        length, reach = self._shape.length, 70 / self._scale
        on = {name: self._bench.experiment.targets[name] for name in self._bench.experiment.active}
        if "area" in on or "centroid" in on:
            self._fill(np.r_[[[0, 0]], self._curve(self._t), [[length, 0]]], theme.ACCENT, 22)
        for x in on.get("centroid", ()):
            self._line([[x, 0], [x, figures.ordinate(self._curve, x)]], theme.PIN, 1.5, _DASHED)
        for name, end, way in (("start_tangent", 0, 1), ("end_tangent", -1, -1)):
            for angle in np.radians(on.get(name, ())):
                root = self._curve.poles[end]
                self._line([root, root + way * reach * np.array([np.cos(angle), np.sin(angle)])], theme.PIN, 2)
        if "curvature" in on:
            self._marks(self._curve([on["curvature"][0] / length]), theme.PIN, 3, round=True, fill=theme.PIN)
        if "ends" in on:
            self._marks(np.c_[[0, length], on["ends"]], theme.PIN, 8)
        for point in np.reshape(on.get("points", ()), (-1, 2)):
            for arm in np.array([[1, 1], [1, -1]]) * 7 / self._scale:
                self._line([point - arm, point + arm], theme.PIN, 3)

    def legend(self) -> None:
        bench, painter = self._bench, self._painter
        entries = [] if bench.set_up else [("Before the noise", theme.GOOD, _DOTTED)]
        if bench.index:
            entries.append(("Start", theme.GHOST, Qt.PenStyle.SolidLine))
            entries.append(("hullcad's own fairing", theme.LINES[Role.WATERLINE], _DASHED))
        x, y = 170.0, painter.fontMetrics().height()
        for text, colour, style in entries:
            painter.setPen(QPen(QColor(colour), 2, style))
            painter.drawLine(QPointF(x, y - 4), QPointF(x + 26, y - 4))
            painter.setPen(QColor(theme.MUTED))
            painter.drawText(QPointF(x + 31, y), text)
            x += painter.fontMetrics().horizontalAdvance(text) + 48

    def _pixels(self, points: ArrayLike) -> list[QPointF]:
        return [QPointF(x, y) for x, y in (np.asarray(points) @ self._rates + self._origin).tolist()]

    def _line(
        self, points: ArrayLike, colour: str, width: float, style: Qt.PenStyle | None = None, opacity: int = 255
    ) -> None:
        """A row of NaN lifts the pen."""
        points = np.asarray(points, float)
        self._painter.setPen(QPen(_tint(colour, opacity), width, style or Qt.PenStyle.SolidLine))
        for piece in np.split(points, np.flatnonzero(np.isnan(points[:, 0]))):
            self._painter.drawPolyline(self._pixels(piece[~np.isnan(piece[:, 0])]))

    def _fill(self, points: Floats, colour: str, opacity: int) -> None:
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(_tint(colour, opacity))
        self._painter.drawPolygon(QPolygonF(self._pixels(points)))

    def _marks(self, points: Floats, colour: str, radius: float, *, round: bool = False, fill: str = "") -> None:
        self._painter.setPen(QPen(QColor(colour), 2))
        self._painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
        for at in self._pixels(points):
            box = QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)
            (self._painter.drawEllipse if round else self._painter.drawRect)(box)

    def _text(self, point: list[float], text: str, side: tuple[int, int]) -> None:
        metrics = self._painter.fontMetrics()
        box = QRectF(0, 0, metrics.horizontalAdvance(text) + 12, metrics.height() + 6)
        box.moveCenter(self._pixels([point])[0] + QPointF(side[0] * box.width(), -side[1] * box.height()) / 2)
        self._painter.setPen(QColor(theme.MUTED))
        self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _tint(colour: str, opacity: int) -> QColor:
    tint = QColor(colour)
    tint.setAlpha(opacity)
    return tint
