"""The page on which a study gets its variables, objectives, constraints and method."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QHeaderView, QSplitter

from hullcad.core.parameters import Value
from hullcad.core.tables import NOTHING
from hullcad.core.units import Unit
from hullcad.gui.cells import TypeIn
from hullcad.gui.studies.desk import Desk, Page
from hullcad.gui.studies.grid import Grid
from hullcad.gui.studies.method import MethodForm
from hullcad.gui.studies.picker import Groups, pick
from hullcad.gui.widgets import ComboBox
from hullcad.model.studies import editing
from hullcad.model.studies.editing import dropped, replaced
from hullcad.model.studies.listings import typed_text, value_text
from hullcad.model.studies.sheet import labels_of
from hullcad.studies.settings import LOCAL
from hullcad.studies.study import Study

_AIMS = {"min": "Least", "max": "Most", "target": "On target"}
_VARIABLES = ("Input", "Unit", "Parent", "From", "To", "Whole", "Or a catalogue", "Seeding cells")
_OBJECTIVES = ("Output", "Unit", "Parent", "Aim", "Target", "Weight", "Priority")
_CONSTRAINTS = ("Output", "Unit", "Parent", "At least", "At most")
_PARENT, _FROM, _TO, _WHOLE, _CATALOGUE, _CELLS = range(2, 8)
_AIM, _TARGET, _WEIGHT, _PRIORITY = range(3, 7)
_FIXED = (0, 1, _PARENT)


class SettingUp(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True)
        self._labels: Mapping[str, str] = {}
        self.variables = self._grid("Variables", _VARIABLES, self._type_variable, self._pick_variables)
        self.objectives = self._grid("Objectives", _OBJECTIVES, self._type_objective, self._pick_objectives)
        self.constraints = self._grid("Constraints", _CONSTRAINTS, self._type_constraint, self._pick_constraints)
        tip = "Choose further outputs to work out for every design."
        self.reporting = self.objectives.add_button("Also report\N{HORIZONTAL ELLIPSIS}", tip, self._pick_reported)
        headings = self.variables.table.horizontalHeader()
        headings.setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        headings.setSectionResizeMode(_CATALOGUE, QHeaderView.ResizeMode.Stretch)
        self.variables.explain(_CATALOGUE, "The only values that it may take, such as 4; 5; 6,5.")
        self.variables.explain(_CELLS, "For each combination of these values, a short search seeds the population.")
        self.objectives.explain(_TARGET, "With Least or Most it is optional: nothing is gained beyond it.")
        self.method = MethodForm(desk)
        both, wanted = QSplitter(Qt.Orientation.Vertical), QSplitter(Qt.Orientation.Horizontal)
        wanted.addWidget(self.objectives)
        wanted.addWidget(self.constraints)
        wanted.setSizes([1000, 1000])
        both.addWidget(self.variables)
        both.addWidget(wanted)
        both.setSizes([1100, 900])
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        row.addWidget(both, 1)
        row.addWidget(self.method)

    @property
    def _study(self) -> Study:
        return self.desk.bench.study

    @property
    def _parent(self) -> Mapping[str, Value]:
        figures = self.desk.parent_figures()
        return figures if isinstance(figures, Mapping) else {}

    def display(self) -> None:
        self._labels = labels_of(self._study)
        self._show_variables()
        self._show_objectives()
        self._show_constraints()
        self.method.display()

    def _grid(self, title: str, headings: tuple[str, ...], type_in: TypeIn, add: Callable[[], None]) -> Grid:
        kind = title.lower()
        adding = "Choose\N{HORIZONTAL ELLIPSIS}", f"Tick the study's {kind}.", f"Choose {kind}\N{HORIZONTAL ELLIPSIS}"
        grid = Grid(title, headings, type_in, add, partial(self._remove, kind), adding)
        grid.refused.connect(self.desk.refused)
        return grid

    def _show_variables(self) -> None:
        study, grid, rows = self._study, self.variables, []
        labels, parent = self._labels, {**self._parent, **study.model.values}
        for each in study.variables:
            text, unit = partial(value_text, study.model.inputs[each.name]), study.columns[each.name].unit
            ends = ["", ""] if each.catalogue else [text(each.low), text(each.high)]
            lists = ["; ".join(map(text, values)) for values in (each.catalogue, study.cells.get(each.name, ()))]
            rows.append([labels[each.name], unit.shown.symbol, _figure(parent.get(each.name), unit), *ends, "", *lists])
        tips = [f"{study.model.inputs[each.name].help}  [{each.name}]" for each in study.variables]
        grid.show_rows(rows, (*_FIXED, _WHOLE), tips)
        grid.table.setColumnHidden(_CELLS, not study.cells and not any(each.catalogue for each in study.variables))
        for at, each in enumerate(study.variables):
            if not isinstance(box := grid.table.cellWidget(at, _WHOLE), QCheckBox):
                grid.table.setCellWidget(at, _WHOLE, box := QCheckBox())
                box.setAccessibleName("Whole numbers")
                box.setStyleSheet("QCheckBox { margin-left: 22px; }")
                box.clicked.connect(partial(self._set_whole, at))
            box.setChecked(each.integer)
            declared = study.model.inputs.numbers.get(each.name)
            box.setEnabled(not each.catalogue and not (declared and declared.whole and each.integer))

    def _show_objectives(self) -> None:
        study, grid = self._study, self.objectives
        rows = [
            [*self._about(each.name), "", self._bound(each.name, each.target), f"{each.weight:g}", str(each.priority)]
            for each in study.objectives
        ]
        grid.show_rows(rows, (*_FIXED, _AIM), [each.name for each in study.objectives])
        grid.table.setColumnHidden(_WEIGHT, study.search.method not in LOCAL)
        grid.table.setColumnHidden(_PRIORITY, study.search.method != "goals")
        for at, each in enumerate(study.objectives):
            if not isinstance(aims := grid.table.cellWidget(at, _AIM), ComboBox):
                aims = ComboBox()
                aims.addItems(list(_AIMS.values()))
                aims.activated.connect(partial(self._set_aim, at))
                grid.table.setCellWidget(at, _AIM, aims)
            aims.setCurrentText(_AIMS.get(each.aim, ""))

    def _show_constraints(self) -> None:
        limits = self._study.constraints
        rows = [
            [*self._about(each.name), *(self._bound(each.name, end) for end in (each.low, each.high))]
            for each in limits
        ]
        self.constraints.show_rows(rows, _FIXED, [each.name for each in limits])

    def _about(self, name: str) -> list[str]:
        study, unit = self._study, editing.unit_of(self._study, name)
        if name in self._labels:
            return [self._labels[name], unit.shown.symbol, _figure(self._parent.get(name), unit)]
        names, parent = study.named(name), self._parent
        known = [value for each in names if isinstance(value := parent.get(each), float)]
        span = f"{_figure(min(known), unit)} to {_figure(max(known), unit)}" if known else ""
        return [f"{name} ({len(names)} outputs)", unit.shown.symbol, span]

    def _bound(self, name: str, value: float | None) -> str:
        return "" if value is None else typed_text(value, editing.unit_of(self._study, name))

    def _outputs(self) -> Groups:
        study = self._study
        own = {each.name: study.columns[each.name].label for each in study.variables}
        groups = {
            title: {name: each.label for name, each in group.items() if name not in own}
            for title, group in study.model.outputs.items()
        }
        return {**groups, "The variables": own}

    def _pick_variables(self) -> None:
        study = self._study
        groups = {
            title: {each.name: each.label for each in group} for title, group in study.model.inputs.groups.items()
        }
        if (names := pick(self, "Variables", groups, [each.name for each in study.variables])) is not None:
            self.desk.bench.edit(editing.with_variables(study, names, self._parent))

    def _pick_objectives(self) -> None:
        if (
            names := pick(self, "Objectives", self._outputs(), [each.name for each in self._study.objectives])
        ) is not None:
            self.desk.bench.edit(editing.with_objectives(self._study, names))

    def _pick_constraints(self) -> None:
        if (
            names := pick(self, "Constraints", self._outputs(), [each.name for each in self._study.constraints])
        ) is not None:
            self.desk.bench.edit(editing.with_constraints(self._study, names))

    def _pick_reported(self) -> None:
        study = self._study
        ticked = [name for pattern in study.report for name in study.named(pattern)]
        if (names := pick(self, "Also report", self._outputs(), ticked)) is not None:
            self.desk.bench.edit(replace(study, report=tuple(names)))

    def _remove(self, field: str, rows: Collection[int]) -> None:
        study = self._study
        if field == "variables":
            study = editing.with_variables(study, [each.name for each in dropped(study.variables, rows)], {})
        elif field == "objectives":
            study = replace(study, objectives=dropped(study.objectives, rows))
        else:
            study = replace(study, constraints=dropped(study.constraints, rows))
        self.desk.bench.edit(study)

    def _type_variable(self, row: int, column: int, text: str) -> None:
        study = self._study
        variable, declared = study.variables[row], study.model.inputs[study.variables[row].name]
        if column == _CELLS:
            self.desk.bench.edit(editing.with_cells(study, variable.name, text))
            return
        if column == _CATALOGUE:
            variable = editing.with_catalogue(variable, declared, text)
        else:
            variable = editing.with_end(variable, declared, "low" if column == _FROM else "high", text)
        self.desk.bench.edit(replace(study, variables=replaced(study.variables, row, variable)))

    def _set_whole(self, row: int, whole: bool) -> None:
        variables = self._study.variables
        self.desk.bench.edit(
            replace(self._study, variables=replaced(variables, row, replace(variables[row], integer=whole)))
        )

    def _type_objective(self, row: int, column: int, text: str) -> None:
        study = self._study
        objective = editing.with_typed(study, study.objectives[row], _OBJECTIVES[column].lower(), text)
        self.desk.bench.edit(replace(study, objectives=replaced(study.objectives, row, objective)))

    def _set_aim(self, row: int, index: int) -> None:
        objective = replace(self._study.objectives[row], aim=list(_AIMS)[index])
        self.desk.bench.edit(replace(self._study, objectives=replaced(self._study.objectives, row, objective)))

    def _type_constraint(self, row: int, column: int, text: str) -> None:
        study, limit = self._study, self._study.constraints[row]
        bound = editing.typed_bound(study, limit.name, text)
        limit = replace(limit, low=bound) if column == _FROM else replace(limit, high=bound)
        self.desk.bench.edit(replace(study, constraints=replaced(study.constraints, row, limit)))


def _figure(value: Value | None, unit: Unit) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return unit.shown.number(value) if math.isfinite(value) else NOTHING
