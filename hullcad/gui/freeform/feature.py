"""Their place in the main window."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from hullcad.core.errors import InputError
from hullcad.gui.freeform.commands import NetCommands
from hullcad.gui.freeform.net_layer import NetLayer
from hullcad.gui.freeform.net_panel import NetPanel
from hullcad.gui.freeform.underlay_layers import PlacingLayer, UnderlayLayer
from hullcad.gui.freeform.underlay_panel import UnderlayPanel
from hullcad.gui.freeform.underlays import TITLES, Underlays
from hullcad.gui.messages import refuse
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.widgets import action
from hullcad.model.net_editor import COLUMNS, ROWS, NetEditor

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

NET, UNDERLAY = "Net", "Underlay"


class FreeForm:
    def __init__(self, window: "MainWindow") -> None:
        self._window, workspace, menus = window, window.workspace, window.menus
        self.editor = NetEditor(window.document, window.live)
        self.commands, self.underlays = NetCommands(window, self.editor), Underlays(window)
        self.placing = {
            view: menus.tools.addAction(QAction(title, window, checkable=True)) for view, title in TITLES.items()
        }
        self.panel = NetPanel(self.commands, self._convert)
        self.underlay_panel = UnderlayPanel(window, self.underlays, self.placing)
        workspace.add(NET, self.panel, beside="Parameters")
        workspace.add(UNDERLAY, self.underlay_panel, beside="Parameters")
        self._add_commands()
        for view, title in TITLES.items():
            canvas = workspace.drawings[title].canvas
            net = NetLayer(canvas, window.document, self.commands, menus.pointer, self.net_shown)
            canvas.layers[:0] = UnderlayLayer(canvas, self.underlays, view), net
            canvas.layers.append(PlacingLayer(canvas, self.underlays, view, self.placing[view], menus.pointer))
        self.commands.said.connect(self._say)
        self.editor.listen(self._enable)
        window.document.listen(self._enable)
        self._enable()

    def _add_commands(self) -> None:
        window, commands, menus, reveal = self._window, self.commands, self._window.menus, self._window.workspace.reveal
        tip = "Turn the hull into its control net, with the very same surface."
        self.convert = action(window, "Convert to &free form", self._convert, "Ctrl+Shift+N", tip=tip)
        poles, editor = QMenu("P&oles", window), self.editor
        for text, keys, run in (
            ("Select whole &rows", "Shift+R", partial(editor.extend, ROWS)),
            ("Select whole &columns", "Shift+C", partial(editor.extend, COLUMNS)),
            ("&Insert a row", "I", partial(commands.attempt, partial(editor.insert, ROWS))),
            ("Insert a co&lumn", "Shift+I", partial(commands.attempt, partial(editor.insert, COLUMNS))),
        ):
            poles.addAction(action(window, text, run, keys))
        fair = action(window, "Fair &this region", commands.fair, "F", tip="Smooth the surface at the selected poles.")
        self._on_selection = [*poles.actions(), fair]
        self._select_all = action(window, "Select &all", partial(editor.select, True), "Ctrl+A")
        poles.insertAction(poles.actions()[0], self._select_all)
        menus.fair.addActions([self.convert, action(window, "Edit the &net", partial(reveal, NET))])
        menus.fair.addActions([poles.menuAction(), fair])
        menus.fair.addAction(action(window, "Lay a picture &under a view", partial(reveal, UNDERLAY), "Ctrl+B"))
        menus.list_commands(menus.fair, NET, UNDERLAY)
        menus.fair.addSeparator()
        self.net_shown = action(window, "Control &net", lambda: None, "N", tip="Show the poles of a free form.")
        self.net_shown.setCheckable(True)
        self.net_shown.setChecked(True)
        menus.view.addAction(self.net_shown)

    def _convert(self) -> None:
        window = self._window
        if not commit_typing(window):
            return
        try:
            self.editor.convert()
        except InputError as error:
            refuse(window, "Cannot convert the design", f"These targets give no hull. {error}")
            return
        self.net_shown.setChecked(True)
        window.menus.pointer.trigger()
        window.workspace.reveal(NET)

    def _enable(self) -> None:
        idle = not self._window.document.in_gesture
        self.convert.setEnabled(idle and self.editor.can_convert)
        self._select_all.setEnabled(idle and self.editor.net is not None)
        for command in self._on_selection:
            command.setEnabled(idle and bool(self.editor.selection.any()))

    def _say(self, text: str, refused: bool) -> None:
        if not self.panel.watched:
            self._window.statusBar().showMessage(text, 10_000)
