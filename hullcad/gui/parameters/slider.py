"""A slider over round values of one parameter."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle, QStyleOptionSlider

_STEPPING_KEYS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)


class Slider(QSlider):
    """A click on the track goes straight there. The wheel moves it only with Ctrl, so that scrolling is safe."""

    moved = Signal(float)
    """The user asks for this value."""
    held = Signal(bool)
    """A drag, or a run of steps from a key that is held down, begins or ends."""

    def __init__(self, *, whole: bool = False) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._whole, self._decimals, self._held, self._wheel = whole, 0, False, 0
        self.valueChanged.connect(lambda position: self.moved.emit(float(f"{position}e{-self._decimals}")))

    def display(self, value: float, usual: tuple[float, float], limits: tuple[float, float]) -> None:
        """Show `value` on the usual span, widened to hold it. Nothing shifts under the user's hand."""
        if self._held:
            return
        spare = abs(usual[1] - usual[0]) / 10
        low = usual[0] if value >= usual[0] else max(value - spare, limits[0])
        high = usual[1] if value <= usual[1] else min(value + spare, limits[1])
        self._decimals = 0 if self._whole else 2 - math.floor(math.log10(max(high - low, 1e-12) / 3))
        scale = 10.0**self._decimals
        self.blockSignals(True)
        self.setRange(math.ceil(low * scale - 1e-6), math.floor(high * scale + 1e-6))
        self.setSingleStep(1 if self._whole else 10 if self.maximum() - self.minimum() >= 600 else 5)
        self.setPageStep(10 * self.singleStep())
        self.setValue(round(value * scale))
        self.blockSignals(False)

    def set_following(self, following: bool) -> None:
        """A hollow handle marks a value that follows the others."""
        if following != self.property("following"):
            self.setProperty("following", following)
            self.style().polish(self)
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            event.ignore()
            return
        self._hold(True)
        option = QStyleOptionSlider()
        self.initStyleOption(option)
        handle = self.style().subControlRect(
            QStyle.ComplexControl.CC_Slider, option, QStyle.SubControl.SC_SliderHandle, self
        )
        x = round(event.position().x())
        if not handle.left() <= x <= handle.right():
            travel, at = self.width() - handle.width(), x - handle.width() // 2
            self.setValue(QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), at, travel))
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self._hold(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPPING_KEYS:
            self._hold(True)
        super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if not event.isAutoRepeat() and not self.isSliderDown():
            self._hold(False)
        super().keyReleaseEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._hold(False)
        super().focusOutEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()
            return
        self._wheel += event.angleDelta().y()
        notches = int(self._wheel / 120)
        self._wheel -= 120 * notches
        self.setValue(self.value() + notches * self.singleStep())

    def _hold(self, held: bool) -> None:
        if held != self._held:
            self._held = held
            self.held.emit(held)
