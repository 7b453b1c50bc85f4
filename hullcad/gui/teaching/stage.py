"""Clears the window for the lab or a lesson, and puts the user's layout back afterwards."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolBar

from hullcad.analysis.lines_plan import Spacing
from hullcad.gui.docks import place_docks

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow
    from hullcad.teaching.lesson import Marks

LAB, LESSON = "Fairing lab", "Lesson"

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_SQUARE = ("3D", "Body plan", "Vertical areas")
_LONG = ("Profile", "Half-breadth plan", "Diagonals", "Sectional areas", "Curvature", LAB)


class Stage:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self._before: QByteArray | None = None
        self._titles: Sequence[str] = ()
        self._unplaced: list[str] = []
        self._options = Spacing(), list[bool]()

    @property
    def in_use(self) -> bool:
        return not all(self._window.workspace.docks[title].isHidden() for title in (LAB, LESSON))

    def show_only(self, titles: Sequence[str], marks: "Marks | None" = None) -> None:
        """The lesson on the left, the views stacked in the middle, and other panels on the right.

        A lesson says which `marks` it wants. Its text names the lines, so they get their usual spacing.
        """
        window, docks, options = self._window, self._window.workspace.docks, self._window.options
        self.drop_if_vacated()
        if self._before is None:
            self._before, self._titles = window.saveState(), ()
            nowhere = Qt.DockWidgetArea.NoDockWidgetArea
            self._unplaced = [title for title, dock in docks.items() if window.dockWidgetArea(dock) == nowhere]
            self._options = options.spacing, [switch.isChecked() for switch in self._switches]
        self._draw_with(*((Spacing(), [marks.combs, marks.combs, marks.net]) if marks else self._options))
        for toolbar in window.findChildren(QToolBar, "toolbar"):
            toolbar.setVisible(LAB not in titles)  # Its buttons, Undo among them, would work on a hull that is hidden.
        if titles == self._titles and all(docks[title].isVisible() for title in titles):
            return
        self._titles = titles
        square, long = ([docks[title] for title in kind if title in titles] for kind in (_SQUARE, _LONG))
        others = [docks[title] for title in titles if title not in (*_SQUARE, *_LONG, LESSON)]
        views = [*square[:1], *long]
        columns = [column for column in ([docks[LESSON]] if LESSON in titles else [], views, others) if column]
        for title, dock in docks.items():
            if title not in titles:
                dock.hide()
        place_docks(
            window,
            [[[[each] for each in (square if dock in square else [dock])] for dock in column] for column in columns],
        )

        narrow = max(window.width() // 4, 19 * window.fontMetrics().height())
        wide = window.width() - narrow * (len(columns) - 1)
        heads = [column[-1] for column in columns]
        window.resizeDocks(heads, [wide if column is views else narrow for column in columns], _ACROSS)
        for column in (column for column in (views, others) if len(column) > 1):
            shares = [3 if dock in (*square, *others[:1]) else 2 for dock in column]
            window.resizeDocks(column, [window.height() * share // sum(shares) for share in shares], _DOWN)

    def take_over(self, other: "Stage") -> None:
        """From the window that this one replaces, whose layout it has opened with.

        No dock may move now: Qt crashes if one does while a maximised window is still taking up a restored layout.
        """
        if other._before is not None:
            self._before, self._titles, self._options = other._before, other._titles, other._options
            self._unplaced = other._unplaced
            self._draw_with(other._window.options.spacing, [switch.isChecked() for switch in other._switches])

    def drop_if_vacated(self) -> None:
        """Reset layout hides both panels without closing them. The layout is then the user's own again."""
        if self._before is not None and not self.in_use:
            self._before = None
            self._draw_with(*self._options)

    def restore(self) -> None:
        before, self._before = self._before, None
        if before is not None:
            for title in self._unplaced:  # The saved layout knows nothing of these, and would leave them open.
                self._window.removeDockWidget(self._window.workspace.docks[title])
            self._window.restoreState(before)
            self._window.workspace.parameters.form.scroller.setFocus()  # Or a box in the toolbar takes the keys.
            self._draw_with(*self._options)
        for title in (LAB, LESSON):
            self._window.workspace.docks[title].hide()

    @property
    def _switches(self) -> tuple[QAction, ...]:
        window = self._window
        return window.options.combs, window.options.inflections, window.free_form.net_shown

    def _draw_with(self, spacing: Spacing, states: list[bool]) -> None:
        for name, count in asdict(spacing).items():
            self._window.options.divisions[name].setValue(count)
        for switch, wanted in zip(self._switches, states, strict=True):
            if switch.isChecked() != wanted:
                switch.trigger()
