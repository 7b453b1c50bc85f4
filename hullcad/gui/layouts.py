"""The workspaces: a layout of the panels for each task, chosen by the tabs beside the menus."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QActionGroup, QCursor
from PySide6.QtWidgets import QApplication, QHBoxLayout, QToolBar, QToolButton, QWidget

from hullcad.gui.docks import Dock, place_docks
from hullcad.gui.widgets import action

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow


class _Layout(NamedTuple):
    """`text` has & before its menu's key. The first of the `tabs` is in front, and new panels join it."""

    text: str
    purpose: str
    tabs: tuple[str, ...] = ()


LINES, FAIRING = "Lines", "Fairing"
_LAYOUTS = {
    each.text.replace("&", ""): each
    for each in (
        _Layout("&Lines", "Shape the hull, and see its lines and hydrostatics."),
        _Layout(
            "&Fairing", "Look for dents and hollows, and work them out with pins or the control net.", ("Curvature",)
        ),
        _Layout(
            "&Stability",
            "Righting levers and criteria, weights and trim, and hydrostatic curves.",
            ("Stability", "Floating position", "Hydrostatic curves"),
        ),
        _Layout("P&ower", "Resistance, the propeller, and motions in waves.", ("Resistance and power", "Seakeeping")),
        _Layout(
            "S&ailing",
            "Speed under sail, the keel, rudder and rig, and motions in waves.",
            ("Speed under sail", "Keel and rig", "Seakeeping"),
        ),
        _Layout("Str&ucture", "Scantlings and weights of a planing boat.", ("Structure", "Floating position")),
    )
}
_CURRENT = "window/workspace"
_TALL = 70  # Lines of text: enough for views above an analysis.


class Layouts:
    """Each workspace keeps what the user makes of it.

    Attributes
    ----------
    choices
        An action for each workspace, by its name.
    """

    def __init__(self, window: "MainWindow") -> None:
        self._window, self._workspace, self._settings = window, window.workspace, window.settings
        self._unmaximised: QByteArray | None = None
        self.choices = {
            name: action(window, layout.text, partial(self.switch, name), f"Alt+{number}", tip=layout.purpose)
            for number, (name, layout) in enumerate(_LAYOUTS.items(), 1)
        }
        self.current = remembered if (remembered := str(self._settings.value(_CURRENT))) in self.choices else LINES
        tip = "Give the panel under the mouse the whole window, or go back. A double click on its title does the same."
        self.maximising = action(window, "&Maximise the panel", self._maximise_pointed, "Ctrl+Space", tip=tip)
        self.resetting = action(window, "&Reset layout", self.reset)

        group, tabs = QActionGroup(window), QWidget()
        row = QHBoxLayout(tabs)
        row.setContentsMargins(0, 0, 4, 0)
        row.setSpacing(0)
        for name, choice in self.choices.items():
            group.addAction(choice).setCheckable(True)
            choice.setChecked(name == self.current)
            button = QToolButton(autoRaise=True)
            button.setObjectName("workspace")
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setDefaultAction(choice)
            row.addWidget(button)
        self._tabs = tabs  # Or Python would delete it.
        window.menuBar().setCornerWidget(tabs)
        for dock in self._workspace.docks.values():
            dock.title_double_clicked.connect(partial(self.maximise, dock))

    @property
    def analysing(self) -> bool:
        """An analysis fills the window, and a side panel that opens becomes a tab in front of it."""
        return self.current not in (LINES, FAIRING)

    def switch(self, name: str) -> None:
        self.unmaximise()
        teaching = self._window.teaching.stage.in_use
        if name == self.current and not teaching:
            return
        if not teaching:
            self._settings.setValue(f"workspaces/{self.current}", self._workspace.state())
        self.current = name
        self.choices[name].setChecked(True)
        if self._workspace.take_up(self._settings.value(f"workspaces/{name}")):
            self.settle_in()
        else:
            self.reset()

    def remember(self) -> None:
        """The workspace and its layout together, so that a crash cannot leave the one with another's panels."""
        self.unmaximise()
        self._settings.setValue(_CURRENT, self.current)
        self._workspace.remember(self._settings)

    def settle_in(self) -> None:
        """Once the current workspace's panels are in place."""
        self._workspace.place_newcomers(next(iter(_LAYOUTS[self.current].tabs), None))
        self._workspace.parameters.form.scroller.setFocus()

    def reset(self) -> None:
        self._unmaximised = None
        for toolbar in self._window.findChildren(QToolBar, "toolbar"):
            toolbar.show()
        if self.current == LINES:
            self._workspace.arrange()
        elif self.current == FAIRING:
            self._arrange_fairing()
        else:
            self._arrange_analysis(_LAYOUTS[self.current].tabs)
        self.settle_in()

    def maximise(self, dock: Dock) -> None:
        if self._unmaximised is not None:
            self.unmaximise()
        elif not dock.isFloating():
            self._unmaximised = self._workspace.state()
            for other in self._workspace.docks.values():
                if other is not dock and not other.isFloating():
                    other.hide()

    def unmaximise(self) -> None:
        state, self._unmaximised = self._unmaximised, None
        if state is not None:
            self._workspace.take_up(state)

    def _maximise_pointed(self) -> None:
        docks = self._workspace.docks.values()
        for widget in filter(None, (QApplication.widgetAt(QCursor.pos()), QApplication.focusWidget())):
            if dock := next((each for each in docks if each.isAncestorOf(widget)), None):
                self.maximise(dock)
                return
        self.unmaximise()

    def _place(self, *columns: list[list[tuple[str, ...]]]) -> None:
        docks = self._workspace.docks
        self._workspace.clear()
        place_docks(
            self._window, [[[[docks[title] for title in tabs] for tabs in row] for row in each] for each in columns]
        )

    def _share(self, direction: Qt.Orientation, sizes: Mapping[str, float]) -> None:
        docks = [self._workspace.docks[title] for title in sizes]
        self._window.resizeDocks(docks, [round(size) for size in sizes.values()], direction)

    def _side(self) -> int:
        return max(self._workspace.parameters.minimumSizeHint().width(), self._window.width() // 5)

    def _arrange_fairing(self) -> None:
        self._place(
            [[("Parameters", "Pins", "Net", "Underlay")]],
            [[("3D",), ("Body plan",)], [("Profile", "Half-breadth plan", "Diagonals")], [_LAYOUTS[FAIRING].tabs]],
            [[("Fairness", "Compare", "Hydrostatics")]],
        )
        width, height, side = self._window.width(), self._window.height(), self._side()
        right = self._workspace.hydrostatics.sizeHint().width()
        middle = width - side - right
        self._share(Qt.Orientation.Horizontal, {"Parameters": side, "Curvature": middle, "Fairness": right})
        self._share(Qt.Orientation.Horizontal, {"3D": middle / 2, "Body plan": middle / 2})
        self._share(
            Qt.Orientation.Vertical, {"3D": 0.38 * height, "Profile": 0.34 * height, "Curvature": 0.28 * height}
        )

    def _arrange_analysis(self, titles: tuple[str, ...]) -> None:
        width, height, side, front = self._window.width(), self._window.height(), self._side(), titles[0]
        if height >= _TALL * self._window.fontMetrics().height():
            self._place([[("Parameters",)]], [[("3D",), ("Profile",)], [titles]])
            self._share(Qt.Orientation.Vertical, {"3D": 0.28 * height, front: 0.72 * height})
            self._share(Qt.Orientation.Horizontal, {"Parameters": side, front: width - side})
            self._share(Qt.Orientation.Horizontal, {"3D": 0.4 * (width - side), "Profile": 0.6 * (width - side)})
        else:
            self._place([[("Parameters",)], [("3D",)]], [[titles]])
            self._share(Qt.Orientation.Vertical, {"Parameters": 0.66 * height, "3D": 0.34 * height})
            self._share(Qt.Orientation.Horizontal, {"Parameters": side, front: width - side})
