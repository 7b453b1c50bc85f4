"""The lesson's panel: the step on show, and the buttons that check it, move on and save."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from hullcad.gui.buttons import CommandButton
from hullcad.gui.teaching.page import Page
from hullcad.gui.widgets import ComboBox, label
from hullcad.teaching.sitting import Sitting

if TYPE_CHECKING:
    from hullcad.gui.teaching.classroom import Classroom


class LessonView(QWidget):
    def __init__(self, room: "Classroom") -> None:
        super().__init__()
        self._sitting: Sitting | None = None
        self.page: Page | None = None
        self.title = label("Choose a lesson from the Learn menu.", wrap=True)
        self.title.setObjectName("title")
        self.title.setMinimumWidth(1)
        self.steps, self.student = ComboBox(), QLineEdit(placeholderText="Your name", maxLength=100)
        self.steps.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.steps.activated.connect(room.go_to)
        self.scroller = QScrollArea(widgetResizable=True)
        self.scroller.setFrameShape(QFrame.Shape.NoFrame)
        commands: dict[str, tuple[str, Callable[[], object]]] = {
            "Back": ("Go to the step before.", partial(room.go_by, -1)),
            "Next": ("Go to the next step. Your work is kept.", partial(room.go_by, 1)),
            "Hint": ("Show the next hint.", self._hint),
            "Start again": (
                "Put this step's hull or curve back as it was. Undo takes that back.",
                room.start_step_again,
            ),
            "Check": ("Measure your work against the task.", room.check),
            "Save result": ("Write your work to a file, to hand in or to go on with.", room.save),
        }
        self.buttons = buttons = {text: CommandButton(text, *command) for text, command in commands.items()}
        buttons["Check"].setDefault(True)
        for name in ("Hint", "Start again", "Check"):  # After a click, the arrow keys must still move the pole.
            buttons[name].setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for name in ("Back", "Next"):
            buttons[name].setFixedWidth(self.fontMetrics().horizontalAdvance(name) + 18)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 6, 0, 6)
        column.setSpacing(5)
        column.addLayout(_row(self.title))
        column.addLayout(_row(self.steps, buttons["Back"], buttons["Next"]))
        column.addWidget(self.scroller, 1)
        column.addLayout(_row(buttons["Hint"], buttons["Start again"], buttons["Check"]))
        column.addLayout(_row(self.student, buttons["Save result"]))
        self.setEnabled(False)

    def turn_to(self, sitting: Sitting) -> None:
        if sitting is not self._sitting:
            self._sitting = sitting
            self.title.setText(sitting.lesson.title)
            self.student.setText(sitting.result.student)
            self.steps.clear()
            self.steps.addItems([step.title for step in sitting.lesson.steps])
        self.page = Page(sitting, self.follow)
        if old := self.scroller.takeWidget():
            old.deleteLater()
        self.scroller.setWidget(self.page)
        self.setEnabled(True)
        self.follow()

    def follow(self) -> None:
        if not (sitting := self._sitting) or not self.page:
            return
        steps = sitting.lesson.steps
        for index, step in enumerate(steps):
            tick = " \N{CHECK MARK}" if step.has_task and sitting.passed(index) else ""
            self.steps.setItemText(index, f"{index + 1}/{len(steps)}{tick}  {step.title}")
        self.steps.setCurrentIndex(sitting.index)
        self.page.follow()
        self.buttons["Back"].setEnabled(sitting.index > 0)
        self.buttons["Next"].setEnabled(sitting.index < len(steps) - 1)
        self.buttons["Hint"].setEnabled(bool(self.page.hints_left))
        self.buttons["Check"].setEnabled(sitting.step.has_task)

    def show_feedback(self) -> None:
        self.follow()
        if self.page:
            self._scroll_to(self.page.feedback)

    def _hint(self) -> None:
        if self.page:
            hint = self.page.hints_left[0]
            hint.show()
            self.follow()
            self._scroll_to(hint)

    def _scroll_to(self, part: QWidget) -> None:
        """As little as shows all of it, or else its top. The page needs a moment to grow."""

        def scroll() -> None:
            below = part.geometry().bottom() + 6 - self.scroller.viewport().height()
            self.scroller.verticalScrollBar().setValue(min(below, part.y()))

        QTimer.singleShot(30, part, scroll)


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setContentsMargins(10, 0, 10, 0)
    row.setSpacing(4)
    for widget in widgets:
        row.addWidget(widget)
    return row
