"""The notice that the targets conflict, with the changes that would resolve it."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from hullcad.core.errors import InputError, Remedy
from hullcad.gui import theme
from hullcad.gui.parameters.wording import with_labels
from hullcad.gui.widgets import label, menu_text, tooltip
from hullcad.model.document import Document
from hullcad.model.live import LiveHull

_WIDEST, _GAP = 720, 10


class Banner(QFrame):
    """It lies over the views and is in no layout, so nothing moves when it comes or goes.

    Attributes
    ----------
    remedies
        A button for each change that gives a hull.
    """

    def __init__(self, window: QWidget, clear_of: QWidget, document: Document, live: LiveHull) -> None:
        super().__init__(window)
        self._window, self._clear_of, self._document, self._live = window, clear_of, document, live
        self.setObjectName("banner")
        # Only a native window can lie over the 3D view, which is one.
        self.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)
        self.reason = label(colour=theme.ERROR, wrap=True)
        self.reason.setObjectName("title")
        self.advice = label(wrap=True)
        self.remedies: list[QPushButton] = []
        self.undo = QPushButton("Undo")
        self.undo.clicked.connect(document.undo)
        self._buttons = QHBoxLayout()
        self._buttons.addStretch()
        self._buttons.addWidget(self.undo)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(12, 8, 10, 8)
        self._layout.addWidget(self.reason)
        self._layout.addWidget(self.advice)
        self._layout.addLayout(self._buttons)
        self.hide()
        live.listen(self._refresh)
        document.listen(self._enable)
        clear_of.installEventFilter(self)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move, QEvent.Type.LayoutRequest) and self.isVisible():
            self._place()
        return False

    def _refresh(self) -> None:
        live, conflict = self._live, self._live.conflict
        self._give_up_focus()
        for button in self.remedies:
            self._buttons.removeWidget(button)
            button.hide()
            button.deleteLater()
        self.remedies = []
        if conflict is None:
            self.hide()
            return
        self.reason.setText(with_labels(conflict.reason, self._document.design.declarations))
        shown = "The views show the last hull that worked." if live.solution else "There is no hull to show yet."
        if live.searching:
            advice = "Looking for the nearest values that work\N{HORIZONTAL ELLIPSIS}"
        else:
            advice = "Nearest that works:" if conflict.remedies else "No nearby values were found that work."
        self.advice.setText(f"{shown} {advice}")
        for index, remedy in enumerate(conflict.remedies):
            button = QPushButton(menu_text(self._described(remedy)))
            button.setToolTip(tooltip(f"Set {self._described(remedy)}"))
            button.setMinimumWidth(60)
            button.clicked.connect(partial(self._apply, remedy))
            self._buttons.insertWidget(index, button)
            self.remedies.append(button)
            button.show()
        self._enable()
        self._place()
        self.show()

    def _give_up_focus(self) -> None:
        """From a button that goes or is disabled, Qt would pass it to a toolbar box, which takes Ctrl+Z for itself."""
        if any(button.hasFocus() for button in (self.undo, *self.remedies)):
            self._window.setFocus()

    def _enable(self) -> None:
        self._give_up_focus()
        self.undo.setEnabled(self._document.undo_label is not None and not self._document.in_gesture)
        for button in self.remedies:
            button.setEnabled(self._live.current)

    def _described(self, remedy: Remedy) -> str:
        numbers = self._document.design.declarations.numbers
        return " with ".join(
            f"{numbers[name].label} = {'auto' if to is None else numbers[name].unit.text(to)}"
            for name, to in remedy.items()
        )

    def _apply(self, remedy: Remedy) -> None:
        try:
            self._document.edit(remedy)
        except InputError as error:
            self.advice.setText(str(error))

    def _place(self) -> None:
        """At the top of the wider space beside the parameters, whose sliders it must not cover."""
        left, right, beside = 0, self._window.width(), self._clear_of
        if beside.isVisible() and not beside.isWindow():
            before = max(beside.x(), 0)  # Behind a tab, Qt parks it outside the window.
            after = right - before - beside.width()
            if max(before, after) > _WIDEST / 2:
                left, right = (0, before) if before > after else (right - after, right)
        width = min(right - left - 2 * _GAP, _WIDEST)
        top = 5 * self.fontMetrics().height() + 2 * _GAP
        self.setGeometry(left + _GAP, top, width, self._layout.totalHeightForWidth(width) + 2)
        self.raise_()
