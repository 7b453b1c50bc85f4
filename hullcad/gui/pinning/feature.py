"""Their place in the main window."""

from functools import partial
from typing import TYPE_CHECKING

from hullcad.design.pins import Pin
from hullcad.design.solution import Solution
from hullcad.gui import theme
from hullcad.gui.drawings.panel import DrawingPanel
from hullcad.gui.pinning.compare_panel import ComparePanel
from hullcad.gui.pinning.cursor_layer import CursorLayer
from hullcad.gui.pinning.ghost_layer import GhostLayer
from hullcad.gui.pinning.handle_layer import HandleLayer
from hullcad.gui.pinning.measure_layer import MeasureLayer
from hullcad.gui.pinning.pin_layer import PinLayer
from hullcad.gui.pinning.pins_panel import PinsPanel
from hullcad.gui.widgets import action
from hullcad.model import handles
from hullcad.model.ghost import Ghost, wire_frame
from hullcad.model.pin_editor import PinEditor

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_HULL_VIEWS = {"Body plan": handles.in_body_plan, "Profile": handles.in_profile, "Half-breadth plan": handles.in_plan}
_HANDLES = {**_HULL_VIEWS, "Sectional areas": handles.on_area_curve}
_SHOWN = "drawings/handles"


class Pinning:
    """The layers are by the title of their view."""

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        document, live, menus, workspace = window.document, window.live, window.menus, window.workspace
        self.editor, self.ghost = PinEditor(document, live), Ghost(document, live)
        self.pins, self.compare = PinsPanel(document, live, self.editor), ComparePanel(document, live, self.ghost)
        workspace.add("Pins", self.pins, beside="Parameters")
        workspace.add("Compare", self.compare, beside="Hydrostatics")

        self.pin_tool = menus.add_tool("&Pin", "P", "pin", "Drag any line; the hull follows and keeps its targets.")
        self.measure_tool = menus.add_tool("&Measure", "M", "measure", "Drag from point to point; go on for an angle.")
        self.handles_shown = action(window, "H&andles", self._switch_handles, "H", tip="Drag the form curves.")
        self.handles_shown.setCheckable(True)
        self.handles_shown.setChecked(str(window.settings.value(_SHOWN, 1)) != "0")
        menus.view.addSeparator()
        menus.view.addAction(self.handles_shown)
        menus.fair.addSeparator()
        menus.fair.addAction(action(window, "&List pins", partial(workspace.reveal, "Pins"), "Ctrl+Shift+P"))
        menus.fair.addAction(action(window, "&Keep as a variant", self._keep, "Ctrl+D"))
        menus.fair.addAction(action(window, "Compare with a &ghost", partial(workspace.reveal, "Compare"), "Ctrl+G"))
        menus.list_commands(menus.fair, "Pins", "Compare")
        menus.fair.addSeparator()

        self.handle_layers: dict[str, HandleLayer] = {}
        self.ghost_layers: dict[str, GhostLayer] = {}
        self.measure_layers: dict[str, MeasureLayer] = {}
        for title, panel in workspace.drawings.items():
            self._add_layers(title, panel)
            workspace.docks[title].visibilityChanged.connect(self._follow)
        self.ghost.listen(self._follow)
        self._in_3d: tuple[tuple[Pin, ...], Solution | None] = (), None
        self.ghost.listen(self._follow_in_3d)
        workspace.docks["3D"].visibilityChanged.connect(self._follow_in_3d)
        window.options.spacing_changed.connect(self._follow)

    def _add_layers(self, title: str, panel: DrawingPanel) -> None:
        window, canvas = self._window, panel.canvas
        document, live, pointer = window.document, window.live, window.menus.pointer
        self.ghost_layers[title] = GhostLayer(canvas, live, window.workspace.plans[panel])
        self.measure_layers[title] = MeasureLayer(canvas, live, self.measure_tool)
        canvas.layers += [self.ghost_layers[title], CursorLayer(canvas, live, window.cursor_point)]
        if title in _HANDLES:
            self.handle_layers[title] = HandleLayer(canvas, document, live, _HANDLES[title], pointer)
            canvas.layers.append(self.handle_layers[title])
        if title in _HULL_VIEWS:
            canvas.layers.append(PinLayer(canvas, document, live, self.editor, pointer, self.pin_tool))
        canvas.layers.append(self.measure_layers[title])
        window.menus.tools.triggered.connect(canvas.update_layers)
        usual, own = canvas.statusTip(), [self.measure_tool, *[self.pin_tool] * (title in _HULL_VIEWS)]
        window.menus.tools.triggered.connect(
            lambda tool: canvas.setStatusTip(tool.statusTip() if tool in own else usual)
        )

    def _follow(self) -> None:
        window = self._window
        for title, panel in window.workspace.drawings.items():
            self.ghost_layers[title].show(self.ghost.solution if panel.watched else None, window.options.spacing)
            if title in self.handle_layers:
                among_poles = title in _HULL_VIEWS and window.document.design.net is not None
                self.handle_layers[title].set_wanted(
                    panel.watched and self.handles_shown.isChecked() and not among_poles
                )

    def _follow_in_3d(self) -> None:
        """A variant shows as a few of its lines. The hull before a drag does not, or the drag would be slower."""
        solid, live = self._window.workspace.view3d, self._window.live
        pins, ghost = self.editor.pins, self.ghost.solution if self.ghost.choice >= 0 and solid.watched else None
        (earlier_pins, earlier_ghost), self._in_3d = self._in_3d, (pins, ghost)
        if pins != earlier_pins:
            solid.set_marks("pins", [pin.point for pin in pins], theme.PIN)
        if ghost is not earlier_ghost:
            show = partial(solid.set_lines, "ghost", colour=theme.GHOST)
            live.ask_once(self, partial(wire_frame, ghost.hull) if ghost else list, show)

    def _switch_handles(self) -> None:
        self._window.settings.setValue(_SHOWN, int(self.handles_shown.isChecked()))
        self._follow()

    def _keep(self) -> None:
        if not self._window.layouts.analysing:  # It would cover the analysis that is to be compared.
            self._window.workspace.reveal("Compare")
        self.compare.keep()
