"""Small things that every panel needs."""

import re
from collections.abc import Callable
from functools import cache
from html import escape
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QKeySequence, QPalette, QPixmap, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLabel, QToolButton, QWidget

from hullcad.core.resources import RESOURCES
from hullcad.gui import theme

Shortcut = str | QKeySequence.StandardKey


def icon(name: str) -> QIcon:
    return _icon(name, () if name == "hullcad" else tuple(theme.ICON_COLOURS.items()))


@cache
def _icon(name: str, colours: tuple[tuple[str, str], ...]) -> QIcon:
    """The files are drawn for the light theme."""
    path = RESOURCES / "icons" / f"{name}.svg"
    if not colours:
        return QIcon(str(path))
    drawing = re.sub(r"#\w+", lambda found: dict(colours).get(found[0], found[0]), path.read_text())
    picture = QPixmap()
    picture.loadFromData(drawing.replace("<svg ", '<svg width="96" height="96" ', 1).encode())
    return QIcon(picture)


def action(
    owner: QObject, text: str, run: Callable[[], object], *shortcuts: Shortcut, picture: str = "", tip: str = ""
) -> QAction:
    """`tip` is the line for the status bar."""
    made = QAction(text, owner)
    made.triggered.connect(lambda: run())
    keys = [QKeySequence(shortcut) for shortcut in shortcuts]
    made.setShortcuts([key for index, key in enumerate(keys) if not key.isEmpty() and key not in keys[:index]])
    made.setStatusTip(tip)
    if picture:
        made.setIcon(icon(picture))
    if shortcuts:
        made.setToolTip(f"{made.toolTip()} ({made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
    return made


def label(text: str = "", colour: str = "", *, wrap: bool = False) -> QLabel:
    """A label that never takes its text for markup."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if colour:
        set_text_colour(made, colour)
    return made


class Remark(QLabel):
    """A paragraph of plain text that takes no room while it has nothing to say."""

    def __init__(self, colour: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.say("", colour)

    def say(self, text: str, colour: str = "") -> None:
        self.setText(text)
        self.setVisible(bool(text))
        if colour:
            set_text_colour(self, colour)


def following_switch(text: str, tip: str) -> QToolButton:
    """The small button that is on while a value follows something else."""
    switch = QToolButton()
    switch.setObjectName("automatic")
    switch.setText(text)
    switch.setToolTip(tip)
    switch.setCheckable(True)
    switch.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return switch


def set_text_colour(widget: QWidget, colour: str) -> None:
    palette = widget.palette()
    if palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Text) != QColor(colour):
        for role in (QPalette.ColorRole.Text, QPalette.ColorRole.WindowText):
            palette.setColor(role, QColor(colour))
        widget.setPalette(palette)


def show_title(window: QWidget, name: str, path: Path | None, program: str, *, modified: bool) -> None:
    title = " ".join(name.split()) + (f" ({path.name})" if path else "")
    # Qt puts its mark for unsaved changes in place of [*], so that must not occur in the name.
    window.setWindowTitle(title.replace("[*]", "[\N{ASTERISK OPERATOR}]") + f"[*] \N{EN DASH} {program}")
    window.setWindowModified(modified)


def tooltip(text: str) -> str:
    """Plain text for a tooltip, which has no plain mode and wraps only markup."""
    return f"<p>{escape(text)}</p>" if text else ""


def menu_text(text: str) -> str:
    """Plain text for a menu or a button, where & marks a key and a tab starts the shortcut."""
    return " ".join(text.split()).replace("&", "&&")


class ComboBox(QComboBox):
    """Leaves the wheel to whatever scrolls behind it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
