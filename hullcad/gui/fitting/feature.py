"""Its place in the main window."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from hullcad.gui import theme
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.widgets import action, label

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_A_MESH = "This hull is a mesh. To fair it, change its form, mill it or write it as STEP, fit a surface to it."


class Fitting:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        tip = "Replace the mesh by a fair free form, or by the nearest parameters of a family."
        self.command = action(window, "Fit the &imported hull\N{HORIZONTAL ELLIPSIS}", self._fit, tip=tip)
        window.menus.fair.addAction(self.command)
        self.offer, self.button = QWidget(), QToolButton()
        self.button.setDefaultAction(self.command)
        column = QVBoxLayout(self.offer)
        column.addWidget(label(_A_MESH, theme.MUTED, wrap=True))
        column.addWidget(self.button)
        window.workspace.parameters.add_above(self.offer)
        window.document.listen(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.command.setEnabled(mesh := self._window.document.design.facets is not None)
        self.offer.setVisible(mesh)

    def _fit(self) -> None:
        from hullcad.gui.fitting.dialog import FitDialog

        window = self._window
        if commit_typing(window):
            dialog = FitDialog(window, window.document.design, window.post)
            if dialog.exec() and dialog.fit:
                window.document.replace(dialog.fit.design, "Fit the hull")
                window.pinning.ghost.choose(len(dialog.fit.design.variants) - 1)
            dialog.deleteLater()
