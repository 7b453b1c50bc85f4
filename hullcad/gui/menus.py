"""The menus and the toolbar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton

from hullcad.gui.about import show_about, show_controls
from hullcad.gui.buttons import list_commands
from hullcad.gui.docks import Panel
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.scale_dialog import ScaleDialog
from hullcad.gui.widgets import action, icon, menu_text, tooltip

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_KEY = QKeySequence.StandardKey


class Menus:
    """
    Attributes
    ----------
    file, view, fair, analyse, learn
        Features add their commands to these.
    tools
        What a press in a flat view does; one of these actions is checked. `pointer` is the usual one.
    """

    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document
        self._toolbar = window.addToolBar("&Toolbar")
        self._toolbar.setObjectName("toolbar")
        self._toolbar.setMovable(False)
        self._toolbar.setIconSize(QSize(20, 20))
        self._toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar = window.menuBar()
        self.file = bar.addMenu("&File")
        self._file(self.file)
        self._edit(bar.addMenu("&Edit"))
        self.view, self.fair, self.analyse, self.learn = map(bar.addMenu, ("&View", "Fai&r", "&Analyse", "&Learn"))
        self.tools = QActionGroup(window)
        tip = "Drag handles, pins and poles; click a line to comb it."
        self.pointer = self.add_tool("&Select", "S", "select", tip)
        self.pointer.setChecked(True)
        self._view(self.view)
        self._window_menu = bar.addMenu("&Window")
        self._help(bar.addMenu("&Help"))
        self._document.listen(self._follow_history)
        self._follow_history()

    def add_tool(self, text: str, key: str, picture: str, tip: str) -> QAction:
        tool = self.tools.addAction(action(self._window, text, lambda: None, key, picture=picture, tip=tip))
        tool.setCheckable(True)
        self.fair.addAction(tool)
        self._toolbar.insertWidget(self._after_tools, self._new_button(tool))
        return tool

    def list_commands(self, menu: QMenu, *titles: str) -> None:
        """While one of these panels is in sight, the menu ends with a submenu of its buttons."""

        def in_sight(title: str) -> Panel | None:
            panel = self._window.workspace.docks[title].panel
            return panel if panel.watched else None

        for title in titles:
            list_commands(menu, f"In the {title} panel", partial(in_sight, title))

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._window.files
        new = action(window, "&New\u2026", files.choose_and_start, _KEY.New, picture="new")
        opening = action(window, "&Open\u2026", files.choose_and_open, _KEY.Open, picture="open")
        save = action(window, "&Save", files.save, _KEY.Save, picture="save")
        menu.addActions([new, opening])
        recent = menu.addMenu("Open &recent")
        recent.aboutToShow.connect(partial(files.fill_recent_menu, recent))
        ship, concept = menu.addMenu("Ship &concept"), window.workspace.concept
        tip = "Find a ship's main dimensions from its cargo, speed, range and route."
        ship.addAction(action(window, "&Design from requirements", window.workspace.show_concept, tip=tip))
        ship.addActions([concept.opening, concept.saving, concept.make.command])
        menu.addSeparator()
        menu.addActions([save, action(window, "Save &as\u2026", files.save_as, "Ctrl+Shift+S")])
        self.before_export = menu.addSeparator()
        self.export = exports = menu.addMenu(icon("export"), "&Export")
        window.exports.add_to(menu, exports)
        menu.addSeparator()
        menu.addAction(action(window, "&Quit", window.close, "Ctrl+Q"))

        self._button(new)
        self._button(opening, menu=recent)
        self._button(save)
        self._toolbar.addSeparator()
        self._button(window.exports.formats[0], "Export", exports)
        self._button(window.exports.milling, "Mill")
        self._toolbar.addSeparator()

    def _edit(self, menu: QMenu) -> None:
        window, document = self._window, self._document
        self.undo = action(window, "&Undo", document.undo, _KEY.Undo, picture="undo")
        self.redo = action(window, "&Redo", document.redo, "Ctrl+Shift+Z", "Ctrl+Y", picture="redo")
        tip = "Make the whole boat larger or smaller, keeping its shape."
        scale = action(window, "&Scale to length\u2026", self._scale, "Ctrl+L", picture="scale", tip=tip)
        menu.addActions([self.undo, self.redo])
        menu.addSeparator()
        menu.addActions([scale, window.workspace.hydrostatics.copying])
        self._button(self.undo)
        self._button(self.redo)
        self._toolbar.addSeparator()
        self._after_tools = self._toolbar.addSeparator()

    def _view(self, menu: QMenu) -> None:
        window, workspace = self._window, self._window.workspace
        fit = action(window, "&Fit all views", workspace.fit, "Ctrl+0", picture="fit")
        menu.addActions([fit, workspace.parameters.folding])
        menu.addSeparator()
        window.options.add_to_menu(menu)
        menu.addSeparator()
        menu.addMenu("&3D view").addActions(workspace.view3d.views)
        menu.addAction(workspace.view3d.water)
        self._button(fit)
        self._toolbar.addSeparator()
        window.options.add_to_toolbar(self._toolbar)

    def list_panels(self) -> None:
        """Once every feature has added its own."""
        menu, layouts = self._window_menu, self._window.layouts
        menu.addActions(list(layouts.choices.values()))
        menu.addSeparator()
        menu.addMenu("&Panels").addActions([dock.toggleViewAction() for dock in self._window.workspace.docks.values()])
        menu.addAction(self._toolbar.toggleViewAction())
        menu.addSeparator()
        menu.addActions([layouts.maximising, layouts.resetting])

    def _help(self, menu: QMenu) -> None:
        window = self._window
        menu.addAction(action(window, "&Mouse and keys", partial(show_controls, window), "F1"))
        menu.addAction(action(window, "&About hullcad", partial(show_about, window)))

    def _button(self, command: QAction, text: str = "", menu: QMenu | None = None) -> None:
        self._toolbar.addWidget(self._new_button(command, text, menu))

    def _new_button(self, command: QAction, text: str = "", menu: QMenu | None = None) -> QToolButton:
        button = QToolButton()
        button.setDefaultAction(command)
        button.setAutoRaise(True)
        button.setIconSize(self._toolbar.iconSize())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        if text:
            command.setIconText(text)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        if menu:
            button.setMenu(menu)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        return button

    def _follow_history(self) -> None:
        document = self._document
        for command, verb, step in ((self.undo, "Undo", document.undo_label), (self.redo, "Redo", document.redo_label)):
            command.setEnabled(step is not None and not document.in_gesture)
            command.setText(f"&{verb} {menu_text(step or '')}".strip())
            command.setToolTip(tooltip(f"{verb} {step or ''} ({command.shortcut().toString()})"))

    def _scale(self) -> None:
        if commit_typing(self._window):
            ScaleDialog(self._window, self._document).open()
