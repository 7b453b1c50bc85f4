"""The control net in one flat view: drawing, selecting and moving its poles."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QAction, QColor, QKeyEvent, QPainter, QPen, QTransform

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.units import METRE
from hullcad.families.freeform.editing import Selection
from hullcad.geometry.net import Net
from hullcad.gui import theme
from hullcad.gui.drawings.canvas import Canvas
from hullcad.gui.drawings.dragging import DraggingLayer
from hullcad.gui.drawings.layers import REACH, Pointer
from hullcad.gui.freeform.commands import NetCommands
from hullcad.gui.freeform.net_painting import paint_net
from hullcad.gui.marks import caption, pixel
from hullcad.model.document import Document
from hullcad.model.net_editor import COLUMNS, ROWS
from hullcad.model.net_view import NetView

_KEY, _WITH = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, tuple[int, int]] = {
    _KEY.Key_Left: (-1, 0),
    _KEY.Key_Right: (1, 0),
    _KEY.Key_Down: (0, -1),
    _KEY.Key_Up: (0, 1),
}


class NetLayer(DraggingLayer):
    """A plain drag on empty paper still pans the view; with Shift or Ctrl it is a rubber band."""

    def __init__(
        self, canvas: Canvas, document: Document, commands: NetCommands, tool: QAction, shown: QAction
    ) -> None:
        super().__init__(canvas, document)
        self._commands, self._editor, self._tool, self._shown = commands, commands.editor, tool, shown
        self._pointed: tuple[int, int] | None = None
        self._held: tuple[Net, NetView] | None = None
        self._band: list[Pointer] = []
        self._refusal, self._dragged, self._painted = "", False, False
        self._repeating = QTimer(canvas, singleShot=True, interval=250)
        self._repeating.timeout.connect(lambda: None if self.dragging else document.end_gesture())
        commands.changed.connect(self._repaint)
        shown.changed.connect(self._repaint)
        canvas.scene().sigMouseClicked.connect(self._click)

    @property
    def view(self) -> NetView | None:
        net, drawing = self._editor.net, self.canvas.drawing
        usable = self._tool.isChecked() and self._shown.isChecked()
        return NetView(net, drawing.projection) if usable and net and drawing and drawing.projection else None

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        self._painted = (view := self.view) is not None
        if view is None:
            return
        editor, visible = self._editor, self._visible(view)
        points = view.points * [to_pixels.m11(), to_pixels.m22()] + [to_pixels.dx(), to_pixels.dy()]
        paint_net(painter, view, points, visible, editor)
        if self._band:
            painter.setPen(QPen(QColor(theme.TEXT), 1, Qt.PenStyle.DashLine))
            painter.drawRect(QRectF(*(pixel(to_pixels, corner.at) for corner in self._band)))
        elif (pole := self._pointed) and np.less(pole, visible.shape).all():
            painter.setPen(QPen(QColor(theme.TEXT), 1.2))
            painter.drawEllipse(at := QPointF(*points[pole]), 5.5, 5.5)
            caption(painter, at, self._refusal or self._name(view, pole), theme.ERROR if self._refusal else theme.TEXT)

    def hover(self, pointer: Pointer | None) -> Qt.CursorShape | None:
        pointed = self._under(pointer) if pointer else None
        if pointed != self._pointed:
            self._pointed, self._refusal = pointed, ""
            self.canvas.update_layers()
        return Qt.CursorShape.SizeAllCursor if pointed else None

    def press(self, pointer: Pointer) -> bool:
        if self.view is None:
            return False
        editor, self._pointed = self._editor, self._under(pointer)
        self.canvas.setFocus()
        if pointer.modifiers & (_WITH.ShiftModifier | _WITH.ControlModifier):
            self._band = [pointer, pointer]
            return True
        if self._pointed is None:
            return False
        if not editor.selection[self._pointed]:
            editor.select(self._only(self._pointed))
        self._repeating.stop()
        self.begin(pointer)
        self._held, self._dragged = None, False
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._band:
            self._band[1] = pointer
            self.canvas.update_layers()
        super().drag(pointer)

    def follow(self, shift: Floats, pointer: Pointer) -> None:
        self._dragged = True
        self._try(partial(self._move_held, shift))

    def release(self, pointer: Pointer) -> None:
        if self._band:
            self._end_band(self._band[0], pointer)
        elif self.dragging:
            super().release(pointer)
            if self._pointed and not self._dragged:
                self._editor.select(self._only(self._pointed))

    def key(self, event: QKeyEvent) -> bool:
        editor, key = self._editor, event.key()
        if self.dragging or self._band:
            if key == _KEY.Key_Escape:
                self._band, self._refusal = [], ""
                self.canvas.update_layers()
            return super().key(event) or key in _ARROWS
        if (view := self.view) is None or not editor.selection.any():
            return False
        if key == _KEY.Key_Escape:
            editor.select(False)
        elif key not in _ARROWS:
            return False
        elif event.modifiers() & _WITH.ControlModifier:
            editor.step(COLUMNS if _ARROWS[key][0] else ROWS, sum(_ARROWS[key]))
        else:
            self._nudge(view, event)
        return True

    def _nudge(self, view: NetView, event: QKeyEvent) -> None:
        if event.isAutoRepeat():  # A key that is held down would flood the history.
            if not self.document.in_gesture:
                self.document.begin_gesture()
            self._repeating.start()
        step = self._commands.step * (10 if event.modifiers() & _WITH.ShiftModifier else 1)
        column = int(self._editor.selection.any(1).argmax())
        self._try(partial(self._editor.move, view.in_space(step * np.array(_ARROWS[event.key()]), column)))

    def _move_held(self, shift: Floats) -> None:
        if self._held is None and (view := self.view):
            self._held = self._editor.exact(), view
        if self._held and self._pointed:
            self._editor.move(self._held[1].in_space(shift, self._pointed[0]), self._held[0])

    def _try(self, edit: Callable[[], None]) -> None:
        try:
            self._refusal = ""
            edit()
        except InputError as error:
            self._refusal = str(error).replace(" at x", "\nat x")
            self.canvas.update_layers()
        self._commands.said.emit(self._refusal.replace("\n", " "), bool(self._refusal))

    def _end_band(self, start: Pointer, end: Pointer) -> None:
        """Shift adds to the selection, and Ctrl turns poles on or off."""
        self._band = []
        self.canvas.update_layers()
        if view := self.view:
            if end.pixels_from(start.at) < REACH / 2:
                picked = self._only(self._pointed)
            else:
                picked = view.within(start.at, end.at) & self._visible(view)
            before = self._editor.selection
            self._editor.select(before ^ picked if start.modifiers & _WITH.ControlModifier else before | picked)

    def _click(self, event: Any) -> None:
        """A click on a line picks it for the comb, which is no reason to lose the selection."""
        canvas = self.canvas
        if self.view and canvas.drawing and event.button() == Qt.MouseButton.LeftButton and not event.double():
            reach = REACH * canvas.box.viewRect().height() / canvas.box.height()
            if not canvas.drawing.trace_near(canvas.point_at(event.scenePos()), reach):
                self._editor.select(False)

    def _visible(self, view: NetView) -> Selection:
        commands, editor = self._commands, self._editor
        narrowed, axis = (commands.only_columns, COLUMNS) if view.end_on else (commands.only_rows, ROWS)
        return editor.whole(axis) if narrowed and editor.selection.any() else np.ones_like(editor.selection)

    def _under(self, pointer: Pointer) -> tuple[int, int] | None:
        if (view := self.view) is None:
            return None
        editor, pixels = self._editor, pointer.pixels_from(view.points)
        # Of poles that lie on top of each other, the selected one is meant, or else one in line with it.
        ranks = pixels - 1.5 * editor.selection - 0.5 * (editor.whole(COLUMNS) | editor.whole(ROWS))
        ranks[(pixels > REACH) | ~self._visible(view)] = np.inf
        return divmod(int(ranks.argmin()), ranks.shape[1]) if np.isfinite(ranks.min()) else None

    def _only(self, pole: tuple[int, int] | None) -> Selection:
        selection = np.zeros_like(self._editor.selection)
        if pole:
            selection[pole] = True
        return selection

    def _name(self, view: NetView, pole: tuple[int, int]) -> str:
        if not self.dragging:
            return f"Column {pole[0] + 1}, row {pole[1] + 1}"
        return "  ".join(f"{'xyz'[axis]} {METRE.text(view.net.poles[pole][axis])}" for axis in view.projection.axes)

    def _repaint(self) -> None:
        if self._painted or self._editor.net:
            self.canvas.update_layers()
