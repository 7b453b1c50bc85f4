"""Choosing, placing and fading the picture under each flat view."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QGridLayout, QProgressBar, QSlider

from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.choosing import choose_source, kind_of_file
from hullcad.gui.docks import Panel
from hullcad.gui.freeform.pictures import ENDINGS
from hullcad.gui.freeform.underlays import TITLES, Underlays
from hullcad.gui.widgets import ComboBox, label

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_FOLDER = "underlay/folder"
_ADVICE = (
    "Load a scanned lines plan, then click two points far apart on it and type where they lie. That also straightens "
    "it. Trace it by dragging poles or pins."
)


class UnderlayPanel(Panel):
    def __init__(self, window: "MainWindow", underlays: Underlays, placing: Mapping[str, QAction]) -> None:
        super().__init__()
        self._window, self._underlays, self._placing = window, underlays, placing
        self._built = False
        underlays.changed.connect(self.refresh)
        underlays.loading.changed.connect(self.refresh)

    def refresh(self) -> None:
        if not self.watched:
            return
        if not self._built:
            self._build()
        underlay, loading = self._underlays.of(self._view), self._underlays.loading.running
        for widget in (self.place, self.remove, self.opacity, self.mirrored):
            widget.setEnabled(underlay is not None)
        self.load.setText("Cancel" if loading else "Load a picture\N{HORIZONTAL ELLIPSIS}")
        self.progress.setVisible(loading)
        self.mirrored.setChecked(bool(underlay and underlay.mirrored))
        with QSignalBlocker(self.opacity):
            self.opacity.setValue(round(100 * underlay.opacity) if underlay else 0)

    @property
    def _view(self) -> str:
        return str(self.view.currentData())

    def _build(self) -> None:
        self._built, document = True, self._window.document
        self.view = ComboBox()
        for view, title in TITLES.items():
            self.view.addItem(title, view)
        self.view.currentIndexChanged.connect(lambda: self.refresh())
        self.load = CommandButton("", "A PNG, JPEG, TIFF or BMP file. It is saved with the design.", self._load)
        self.place = CommandButton(
            "Place by two points", "Set its place, scale and angle.", lambda: self._place(self._view)
        )
        self.remove = CommandButton("Remove", "It can be undone.", self._remove, "Remove the picture")
        self.progress = QProgressBar(maximum=0, textVisible=False)
        self.progress.setFixedHeight(6)
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setRange(0, 100)
        self.opacity.setSingleStep(5)
        self.opacity.setAccessibleName("Opacity")
        self.opacity.sliderPressed.connect(document.begin_gesture)
        self.opacity.sliderReleased.connect(document.end_gesture)
        self.opacity.valueChanged.connect(self._fade)
        self.mirrored = QCheckBox("Turned over")
        self.mirrored.setToolTip("For a drawing with the bow on the left, or with its half-breadths drawn downward.")
        self.mirrored.clicked.connect(self._turn_over)
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 6, 8, 6)
        lines = [
            (label("Under the"), self.view),
            *((widget,) for widget in (self.load, self.progress, self.place)),
            (label("Opacity"), self.opacity),
            *((widget,) for widget in (self.mirrored, self.remove, label(_ADVICE, theme.MUTED, wrap=True))),
        ]
        for row, widgets in enumerate(lines):
            for column, widget in enumerate(widgets):
                grid.addWidget(widget, row, column, 1, 2 // len(widgets))
        grid.setRowStretch(len(lines), 1)
        grid.setColumnStretch(1, 1)

    def _load(self) -> None:
        window, view = self._window, self._view
        if self._underlays.loading.running:
            self._underlays.loading.cancel()
            return
        kind = kind_of_file("Pictures", [*ENDINGS, *map(str.upper, ENDINGS)])
        if path := choose_source(window, "Load a picture", str(window.settings.value(_FOLDER, "")), kind):
            window.settings.setValue(_FOLDER, str(path.parent))
            window.workspace.reveal(TITLES[view])
            self._underlays.load(view, path, partial(self._place, view))

    def _place(self, view: str) -> None:
        self._window.workspace.reveal(TITLES[view])
        self._window.workspace.drawings[TITLES[view]].canvas.setFocus()
        self._placing[view].trigger()

    def _remove(self) -> None:
        self._underlays.put(self._view, None, "Remove the picture")

    def _fade(self, percent: int) -> None:
        if underlay := self._underlays.of(self._view):
            self._underlays.put(self._view, replace(underlay, opacity=percent / 100), "Opacity")

    def _turn_over(self, mirrored: bool) -> None:
        if underlay := self._underlays.of(self._view):
            self._underlays.put(self._view, replace(underlay, mirrored=mirrored), "Turn the picture over")
