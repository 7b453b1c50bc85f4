"""A panel's buttons, each of which is also an entry of a menu."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from hullcad.gui.widgets import Shortcut, menu_text

_CHANGES = (QEvent.Type.EnabledChange, QEvent.Type.Show, QEvent.Type.Hide)


class CommandButton(QPushButton):
    """`entry` is its text in a menu, for a button whose own few words lean on what stands beside it.

    Attributes
    ----------
    command
        Presses the button, and can be chosen while that can be pressed.
    """

    def __init__(self, text: str, tip: str, run: Callable[[], object], entry: str = "") -> None:
        super().__init__(text)
        self._entry = entry
        self.setToolTip(tip)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance(text) + 12)
        self.clicked.connect(lambda: run())
        self.command = QAction(entry or text, self, enabled=False, statusTip=tip)
        self.command.triggered.connect(self.click)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.command.setText(self._entry or text)

    def bind_key(self, key: Shortcut, within: QWidget) -> None:
        """The key presses it while `within` has the focus."""
        self.command.setShortcut(key)
        self.command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        within.addAction(self.command)

    def event(self, event: QEvent) -> bool:
        if event.type() in _CHANGES:
            self.command.setEnabled(self.isEnabled() and self.isVisible())
        return super().event(event)


def list_commands(menu: QMenu, title: str, panel: Callable[[], QWidget | None]) -> None:
    """End the menu with a submenu of the panel's buttons, whenever there is such a panel and it shows some."""
    submenu, rule = QMenu(menu_text(title), menu), QAction(menu)
    rule.setSeparator(True)

    def fill() -> None:
        submenu.clear()
        menu.removeAction(rule)
        menu.removeAction(submenu.menuAction())
        buttons = shown.findChildren(CommandButton) if (shown := panel()) else []
        if commands := [each.command for each in buttons if each.isVisible()]:
            submenu.addActions(commands)
            menu.addActions([rule, submenu.menuAction()])

    menu.aboutToShow.connect(fill)
