"""Ways to work the window as a user does, for the tests, the benchmark and the screenshot."""

import time

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox, QStyle, QStyleOptionSlider

LEFT, NO_BUTTON, NO_KEYS = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
PATIENCE = 90


def settle(window, until=None, patience=PATIENCE):
    """Wait until everything is solved and painted, or until a condition holds. It sleeps, and so spares the GIL."""
    done = until or (lambda: window.live.settled)
    deadline = time.monotonic() + patience
    waker = QTimer(interval=10)
    waker.start()
    while not done():
        assert time.monotonic() < deadline, "The window never got there."
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    waker.stop()
    QApplication.processEvents()


def start_3d(window):
    panel = window.workspace.view3d
    settle(window, until=lambda: panel.canvas or "no 3D" in panel.notice.text())
    QTest.qWait(1)
    settle(window)


def row(window, name):
    """A parameter's row, scrolled into sight."""
    form = window.workspace.parameters.form
    form.scroller.ensureWidgetVisible(form.rows[name])
    return form.rows[name]


def type_into(field, text, key=Qt.Key.Key_Return):
    field.setFocus()
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, text)
    if key is not None:
        QTest.keyClick(field, key)


def set_value(window, name, text):
    type_into(row(window, name).field, text)
    settle(window)


def press(window, keys):
    """A shortcut, sent to whatever has the focus."""
    QTest.keySequence(QApplication.focusWidget() or window, keys)


def handle(slider):
    option = QStyleOptionSlider()
    slider.initStyleOption(option)
    part = QStyle.SubControl.SC_SliderHandle
    return slider.style().subControlRect(QStyle.ComplexControl.CC_Slider, option, part, slider).center()


def drag(widget, start, offset, button=LEFT):
    QTest.mousePress(widget, button, pos=start)
    for share in (0.3, 0.6, 1):
        QTest.qWait(15)  # pyqtgraph drops moves that come faster than a hundred a second.
        QTest.mouseMove(widget, start + offset * share)
    QTest.mouseRelease(widget, button, pos=start + offset)


def wheel(widget, notches, modifiers=NO_KEYS):
    """Through the window, so that a widget that ignores the wheel passes it on."""
    top = widget.window()
    at = QPointF(widget.mapTo(top, widget.rect().center()))
    QTest.wheelEvent(top.windowHandle(), at, QPoint(0, 120 * notches), QPoint(), modifiers)
    QApplication.processEvents()


def answering(*answers):
    """Have each function work the next modal dialog that opens."""
    waiting, seen = list(answers), []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is not None and dialog not in seen:
            seen.append(dialog)
            answer = waiting.pop(0)
            if waiting:
                QTimer.singleShot(10, look)
            try:
                answer(dialog)
                assert not dialog.isVisible(), "The dialog did not take the answer."
            finally:
                if dialog.isVisible():
                    dialog.reject()  # Or a test that has failed would wait for ever.
        else:
            QTimer.singleShot(10, look)

    QTimer.singleShot(0, look)


def clicking(button):
    return lambda box: QTest.mouseClick(box.button(button), LEFT)


def naming(path):
    """Gives a file dialog a path."""

    def answer(dialog):
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return answer


def message(window):
    """The text of the message box that is open, which is then closed."""
    (box,) = [box for box in window.findChildren(QMessageBox) if box.isVisible()]
    assert box.textFormat() == Qt.TextFormat.PlainText
    text = box.text()
    box.accept()
    return text


def view(window, title):
    """A flat view's canvas, in front of its tabs."""
    window.workspace.reveal(title)
    settle(window)
    return window.workspace.drawings[title].canvas


def mouse_at(canvas, kind, point, modifiers=NO_KEYS, held=LEFT):
    """A press, move or release at a place in the drawing, to a fraction of a pixel as a scaled screen gives it."""
    kind, button, buttons = {
        "press": (QEvent.Type.MouseButtonPress, LEFT, LEFT),
        "move": (QEvent.Type.MouseMove, NO_BUTTON, held),
        "release": (QEvent.Type.MouseButtonRelease, LEFT, NO_BUTTON),
    }[kind]
    at = canvas.pixel_at(point)
    event = QMouseEvent(kind, at, canvas.viewport().mapToGlobal(at), button, buttons, modifiers)
    QApplication.sendEvent(canvas.viewport(), event)


def drag_between(window, canvas, start, end):
    """From one place in the drawing to another, with the hull following on the way."""
    start, end = np.asarray(start, float), np.asarray(end, float)
    mouse_at(canvas, "press", start)
    for share in (0.5, 1):
        mouse_at(canvas, "move", start + share * (end - start))
        settle(window)
    mouse_at(canvas, "release", end)
    settle(window)


def zoom_to(canvas, point, width):
    canvas.fitted = False
    canvas.box.setRange(xRange=point[0] + width * np.array([-0.5, 0.5]), yRange=(point[1] - 1e-6, point[1] + 1e-6))


def on_line(canvas, name, share):
    """A point of a drawn line, and the outward normal there."""
    line = next(trace for trace in canvas.drawing.traces if trace.name == name).lines[0]
    at = line.distances.searchsorted(share * line.distances[-1])
    return line.points[at], line.tangents[at, ::-1] * [1, -1]
