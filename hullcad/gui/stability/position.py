"""The panel of the floating position, with its list of weights."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from hullcad.core.errors import InputError
from hullcad.core.parameters import Number
from hullcad.core.tables import Chapter, Table
from hullcad.core.units import DEGREE, METRE
from hullcad.gui.plots.form import Form
from hullcad.gui.stability.pages import LOAD, Pages
from hullcad.gui.stability.weights import Weights
from hullcad.model.floating import POSITION

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_FREE = "Type one to hold it; empty the field to leave it to the load."
_HELD = (
    Number("draft", "Draft", METRE, f"Amidships, on the centre plane. {_FREE}", limits=(-1000, 1000), usual=(0, 1)),
    Number("heel", "Heel", DEGREE, f"To starboard. {_FREE}", limits=(-180, 180), usual=(0, 1)),
    Number("trim", "Trim", METRE, f"By the stern. {_FREE}", limits=(-1000, 1000), usual=(0, 1)),
)


class Position(Pages):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window, LOAD, (POSITION,))
        self.holding, self.weights = Form(_HELD, self._hold), Weights(self.document)
        self.weights.refused.connect(self.complaint.say)
        self.add_form(self.holding)
        halves = QSplitter(Qt.Orientation.Vertical)
        halves.addWidget(self.tabs)
        halves.addWidget(self.weights)
        halves.setChildrenCollapsible(False)
        halves.setSizes([6800, 3200])
        self.column.addWidget(halves, 1)
        self._tables: list[Table] = []

    @property
    def tables(self) -> list[Table]:
        return self._tables

    def show_inputs(self) -> None:
        super().show_inputs()
        found = self.answer.position if self.answer else None
        self.holding.show_values(self.held, vars(found) if found else {}, self.masses)
        load, derived = (self.answer.load, self.answer.derived) if self.answer else (None, ())
        self.weights.show_weights(load, self.masses, derived)

    def show_page(self, page: str, chapter: Chapter | InputError, ghost: Chapter | None) -> None:
        """The load and the weights are in the fields and the list already."""
        self._tables = chapter.tables if isinstance(chapter, Chapter) else []
        if isinstance(chapter, Chapter):
            chapter = replace(chapter, blocks=(*chapter.charts, chapter.tables[0]))
        super().show_page(page, chapter, ghost)

    def _hold(self, name: str, value: float | None) -> None:
        self.held = replace(self.held, **{name: value})
        self.ask()
