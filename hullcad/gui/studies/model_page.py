"""The page on which the study's model is edited: its inputs, its listings, and the figures that they give."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QWidget

from hullcad.core.errors import InputError
from hullcad.core.tables import Table
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.parameters.form import ParameterForm
from hullcad.gui.parameters.rows import FormState
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.studies.desk import Desk, Page
from hullcad.gui.studies.grid import stacked, title_bar
from hullcad.gui.studies.listing import ListingGrid
from hullcad.gui.studies.method import typed_form
from hullcad.gui.widgets import label, menu_text
from hullcad.model.studies.editing import length_of, rebased
from hullcad.model.studies.sheet import labels_of
from hullcad.studies.design_model import DesignModel
from hullcad.studies.model import Row

_OPEN_GROUPS = 3


class ModelPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True)
        self.form: ParameterForm | None = None
        self.listings: dict[str, ListingGrid] = {}
        self._made_for: object = None
        self.tabs, self.figures, self.notice = QTabWidget(), TableView(), label(colour=theme.ERROR, wrap=True)
        self.notice.setMargin(8)
        tip = "Study the design that is open now, with the same variables, objectives and constraints."
        self.taking = CommandButton("Take the open design", tip, self._take)
        (bar, tools), parent = title_bar("The parent"), QWidget()
        tools.addWidget(self.taking)
        stacked(parent, bar, self.notice, self.figures)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(4)
        self._row.addWidget(self.tabs, 8)
        self._row.addWidget(parent, 3)

    def display(self) -> None:
        study, figures = self.desk.bench.study, self.desk.parent_figures()
        model, known = study.model, figures if isinstance(figures, Mapping) else {}
        if not self.form or self._made_for != (model.kind, [each.name for each in model.inputs]):
            self._make()
        assert self.form
        numbers = {name: value for name, value in known.items() if isinstance(value, float) and math.isfinite(value)}
        self.form.display(FormState(model.values, length_of(model), achieved=numbers))
        for key, listing in model.listings.items():
            self.listings[key].show_listing(listing)
        self.taking.setVisible(isinstance(model, DesignModel))
        self.notice.setVisible(isinstance(figures, InputError))
        self.notice.setText(f"The parent has no figures. {figures}" if isinstance(figures, InputError) else "")
        if figures is not None:
            labels, names = labels_of(study), dict.fromkeys([*study.judged, *study.columns])
            rows = [(labels[name], study.columns[name].unit, numbers.get(name)) for name in names if name in known]
            self.figures.show_table(Table.of_figures("The parent", rows))

    def _make(self) -> None:
        model = self.desk.bench.study.model
        self._made_for = model.kind, [each.name for each in model.inputs]
        self.tabs.clear()
        for old in (self.form, *self.listings.values()):
            if old:
                old.hide()
                old.deleteLater()
        self.form = typed_form(model.inputs, self._edit)
        self.form.setMinimumWidth(44 * self.fontMetrics().averageCharWidth())
        for group in list(self.form.groups.values())[_OPEN_GROUPS:]:
            group.set_folded(True)
        self._row.insertWidget(0, self.form, 0 if model.listings else 2)
        self.listings = {key: ListingGrid(each, partial(self._set_rows, key)) for key, each in model.listings.items()}
        for key, grid in self.listings.items():
            grid.refused.connect(self.desk.refused)
            self.tabs.addTab(grid, menu_text(model.listings[key].title))
        self.tabs.setVisible(bool(self.listings))

    def _edit(self, name: str, value: object) -> None:
        """A variable stays one: this is its value in the parent."""
        study = self.desk.bench.study
        self.desk.bench.edit(replace(study, model=study.model.changed({name: value})))

    def _set_rows(self, key: str, rows: Sequence[Row]) -> None:
        study = self.desk.bench.study
        self.desk.bench.edit(replace(study, model=study.model.with_rows(key, rows)))

    def _take(self) -> None:
        try:
            self.desk.bench.edit(rebased(self.desk.bench.study, self.desk.main.document.design))
        except InputError as error:
            self.desk.refused.emit(f"The open design does not suit this study. {error}")
