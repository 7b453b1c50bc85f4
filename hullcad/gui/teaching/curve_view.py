"""The lab's view of its curve, in which poles and points are dragged."""

from contextlib import suppress

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QTransform

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.gui.drawings.layered_view import LayeredView
from hullcad.gui.drawings.layers import Layer, Pointer
from hullcad.gui.teaching.sketch import BASIS_GAP, BASIS_HEIGHT, Sketch
from hullcad.model.drawing import CombScale
from hullcad.teaching import curve_figures as figures
from hullcad.teaching.bench import Bench
from hullcad.teaching.lab_units import METRE, PER_METRE

_FINE = 0.1  # Of the mouse's or a key's movement, while Shift is down.
_MARGIN = 54  # Pixels, for labels.


class CurveView(LayeredView):
    """
    Attributes
    ----------
    shown
        Which of "poles", "basis" and "comb" are drawn.
    """

    pointed = Signal(str)

    def __init__(self, bench: Bench) -> None:
        super().__init__(true_to_scale=True)
        self.bench, self.shown, self.comb_factor = bench, {"poles", "basis", "comb"}, 1.0
        self.handles = _Handles(self)
        self.layers.append(self.handles)
        self._fitted = True
        self.setMinimumSize(320, 180)
        self.setStatusTip("Drag a pole, with Shift for a fine touch; the arrow keys move it too. Wheel to zoom.")
        self.box.sigResized.connect(lambda: self.fit() if self._fitted else None)
        self.box.sigRangeChangedManually.connect(lambda: setattr(self, "_fitted", False))

    def turned(self, points: Floats) -> Floats:
        """From abscissa and ordinate to across and up the view, or back."""
        return points[..., ::-1] if self.bench.experiment.shape.upright else points

    def pixel_of(self, point: Floats) -> QPointF:
        return self.pixel_at(self.turned(point))

    def comb_scale(self) -> CombScale:
        """From the clean curve, so that the teeth shrink as noise is faired out."""
        clean = figures.line(self.bench.experiment.original)
        size = clean.distances[-1]
        usual = max(float(np.quantile(np.abs(clean.curvature), 0.6)), 0.8 / size)
        longest = (0.24 if self.bench.by_hand else 0.12) * size  # A comb that is read must show its peak.
        return CombScale(self.comb_factor * 0.05 * size / usual, longest * max(self.comb_factor, 1), size / 130)

    def follow(self) -> None:
        if self._fitted and not self.handles.dragging:
            self.fit()
        self.update_layers()

    def fit(self) -> None:
        self._fitted = True
        experiment = self.bench.experiment
        ordinates = np.r_[0, experiment.clean, experiment.ordinates, self.bench.curve.poles[:, 1]]
        if "points" in experiment.active:
            ordinates = np.r_[ordinates, experiment.targets["points"][1::2]]
        top = ordinates.max() + 0.07 * figures.line(experiment.original).distances[-1]
        low, high = self.turned(np.array([[0, ordinates.min()], [experiment.shape.length, top]]))
        before = self.turned(np.array([_MARGIN, BASIS_GAP + BASIS_HEIGHT + 12]))
        size = np.array([self.box.width(), self.box.height()])
        scale = (np.maximum(size - before - _MARGIN, 20) / (high - low)).min()
        centre, half = (low + high + (_MARGIN - before) / scale) / 2, size / scale / 2
        across, up = np.array([centre - half, centre + half]).T
        self.box.setRange(xRange=across, yRange=up, padding=0)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.handles.add_or_remove_point(self._pointer(event))


class _Handles(Layer):
    def __init__(self, view: CurveView) -> None:
        self._view = view
        self._hovered: int | None = None
        self._chosen: int | None = None
        self._point: int | None = None
        self._last: Floats | None = None

    @property
    def dragging(self) -> bool:
        return self._last is not None

    def let_go(self) -> None:
        self._hovered = self._chosen = None

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        view = self._view
        lit = self._chosen if self._hovered is None else self._hovered
        lit = lit if lit is not None and lit < view.bench.curve.basis.size else None
        painter.setFont(view.font())
        sketch = Sketch(painter, to_pixels, view.bench)
        sketch.grid()
        if "basis" in view.shown:
            sketch.basis_functions(lit)
        sketch.earlier_curves()
        if "comb" in view.shown:
            sketch.comb(view.comb_scale())
        if "poles" in view.shown:
            sketch.polygon()
        sketch.curve(lit)
        if "poles" in view.shown:
            sketch.poles(lit)
        if not view.bench.by_hand:
            sketch.constraints()
        sketch.legend()

    def hover(self, pointer: Pointer | None) -> Qt.CursorShape | None:
        view = self._view
        view.pointed.emit(self._readout(pointer) if pointer else "")
        if (pole := self._pole_at(pointer) if pointer else None) != self._hovered:
            self._hovered = pole
            view.update_layers()
        if pointer and self._point_at(pointer) is not None:
            return Qt.CursorShape.SizeAllCursor
        upright = view.bench.experiment.shape.upright
        return None if pole is None else Qt.CursorShape.SizeHorCursor if upright else Qt.CursorShape.SizeVerCursor

    def press(self, pointer: Pointer) -> bool:
        self._point = self._point_at(pointer)
        self._chosen = self._pole_at(pointer) if self._point is None else None
        self._view.setFocus()
        self._view.update_layers()
        if self._point is not None or self._chosen is not None:
            self._last = pointer.at
            self._view.bench.hold(True)
        return self.dragging

    def drag(self, pointer: Pointer) -> None:
        if self._last is None:
            return
        fine = pointer.modifiers & Qt.KeyboardModifier.ShiftModifier
        way, self._last = self._view.turned(pointer.at - self._last) * (_FINE if fine else 1), pointer.at
        if self._point is not None:
            points = self._points()
            points[self._point] += way
            self._set_points(points)
        elif way[1]:
            self._nudge(way[1])

    def release(self, pointer: Pointer) -> None:
        self._last = None
        self._view.bench.hold(False)

    def key(self, event: QKeyEvent) -> bool:
        key, view = Qt.Key, self._view
        arrows = {key.Key_Right: (1, 0), key.Key_Left: (-1, 0), key.Key_Up: (0, 1), key.Key_Down: (0, -1)}
        if event.key() not in arrows:
            return False
        along, out = view.turned(np.array(arrows[key(event.key())])).tolist()
        last = view.bench.curve.basis.size - 1
        self._hovered, self._chosen = None, 0 if self._chosen is None else min(max(self._chosen + along, 0), last)
        if out:
            fine = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self._nudge(out * view.bench.experiment.shape.length / 1000 * (_FINE if fine else 1))
        view.update_layers()
        return True

    def add_or_remove_point(self, pointer: Pointer) -> None:
        if not self._view.bench.by_hand and (self._pole_at(pointer) is None or self._point_at(pointer) is not None):
            points, found = self._points(), self._point_at(pointer)
            added = np.r_[points, [self._view.turned(pointer.at)]]
            self._set_points(added if found is None else np.delete(points, found, axis=0))

    def _nudge(self, by: float) -> None:
        if (pole := self._chosen) is not None:
            bench = self._view.bench
            with suppress(InputError):  # It stops at the limit.
                bench.move_pole(pole, float(bench.curve.poles[pole, 1] + by))
            self._view.pointed.emit(f"Pole {pole}     {self._place(bench.curve.poles[pole])}")

    def _points(self) -> Floats:
        experiment = self._view.bench.experiment
        return np.reshape(np.array(experiment.targets["points"] if "points" in experiment.active else ()), (-1, 2))

    def _set_points(self, points: Floats) -> None:
        bench = self._view.bench
        points[:, 0] = np.clip(points[:, 0], 0, bench.experiment.shape.length)
        try:
            bench.change(bench.experiment.with_target("points", tuple(points.ravel().tolist())))
        except InputError as error:
            self._view.pointed.emit(str(error))

    def _point_at(self, pointer: Pointer) -> int | None:
        return None if self._view.bench.by_hand else pointer.nearest(self._view.turned(self._points()))

    def _pole_at(self, pointer: Pointer) -> int | None:
        view = self._view
        return pointer.nearest(view.turned(view.bench.curve.poles)) if "poles" in view.shown else None

    def _place(self, point: Floats) -> str:
        names = self._view.bench.experiment.shape.axes
        return "     ".join(f"{name} {METRE.text(value)}" for name, value in zip(names, point, strict=True))

    def _readout(self, pointer: Pointer) -> str:
        at, curve = self._view.turned(pointer.at), self._view.bench.curve
        if not 0 <= at[0] <= figures.run(curve):
            return self._place(at)
        return f"Curvature {PER_METRE.text(float(figures.convexity(curve, at[0])))}     {self._place(at)}"
