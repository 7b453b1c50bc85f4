"""The form for how a study is searched and run. It shows only what the chosen method uses."""

from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QWidget

from hullcad.core.parameters import Choice, Number, ParameterTable, Value
from hullcad.core.units import Unit
from hullcad.gui.parameters.field import Field
from hullcad.gui.parameters.form import ParameterForm
from hullcad.gui.parameters.rows import Edit, FormState, NumberRow
from hullcad.gui.studies.desk import Desk
from hullcad.gui.studies.grid import stacked
from hullcad.gui.widgets import label
from hullcad.studies.settings import EVOLUTIONARY, SETTINGS
from hullcad.studies.study import Study
from hullcad.studies.workers import core_count

_WHOLE, _NO_SEEDING = Unit("", 0), "none"
_RUN = (
    Number(
        "seed",
        "Seed",
        _WHOLE,
        "The same seed gives the same run.",
        limits=(0, 1e9),
        usual=(0, 20),
        default=0,
        whole=True,
    ),
    Number(
        "processes",
        "Processes",
        _WHOLE,
        "Automatic: all cores, if that is quicker.",
        limits=(1, 256),
        usual=(1, 16),
        whole=True,
    ),
)


def typed_form(table: ParameterTable, edit: Edit) -> ParameterForm:
    """Without sliders: nothing follows these values live, and there are many."""
    form = ParameterForm(table, edit, achieving=False, hint="Point at a row to see what it means.")
    for row in form.rows.values():
        if isinstance(row, NumberRow):
            row.slider.hide()
    return form


class MethodForm(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._bench = desk.bench
        self._seedings = self._offered()
        self.form = self._new_form()
        self.cluster = Field(lambda text: self._bench.set_launch(replace(self._bench.launch, scheduler=text.strip())))
        self.cluster.setPlaceholderText("this computer")
        self.cluster.setToolTip("The address of a Dask scheduler, such as tcp://localhost:8786.")
        row = QHBoxLayout()
        row.setContentsMargins(10, 4, 8, 4)
        row.setSpacing(8)
        row.addWidget(label("Cluster"))
        row.addWidget(self.cluster)
        self._column = stacked(self, self.form)
        self._column.addLayout(row)
        self.setMinimumWidth(46 * self.fontMetrics().averageCharWidth())

    def display(self) -> None:
        study, launch = self._bench.study, self._bench.launch
        if (seedings := self._offered()) != self._seedings:
            self._seedings, old = seedings, self.form
            self.form = self._new_form()
            self._column.replaceWidget(old, self.form)
            old.hide()
            old.deleteLater()
        given = {**vars(study.search), **vars(launch), "seeding": study.seeding or _NO_SEEDING}
        values: dict[str, Value] = {name: value for name, value in given.items() if value is not None}
        usual = {"samples": study.search.sample_size(len(study.variables)), "processes": core_count()}
        self.form.display(FormState(values, 1.0, achieved=usual))
        unused = _unused(study)
        for name, row in self.form.rows.items():
            row.setVisible(name not in unused)
        self.cluster.display(launch.scheduler)

    def _offered(self) -> dict[str, str]:
        return {_NO_SEEDING: "None", **{name: each.label for name, each in self._bench.study.model.seedings.items()}}

    def _new_form(self) -> ParameterForm:
        seeding = Choice("seeding", "Seeding", self._seedings, "The model's own way to good first designs.")
        groups = {**SETTINGS.groups, "Sample": (*SETTINGS.groups["Sample"], seeding), "Run": _RUN}
        return typed_form(ParameterTable(groups), self._edit)

    def _edit(self, name: str, value: object) -> None:
        bench = self._bench
        if name == "seeding":
            bench.edit(replace(bench.study, seeding="" if value == _NO_SEEDING else str(value)))
        elif declared := next((each for each in _RUN if each.name == name), None):
            whole, launch = int(declared.checked(value) or 0), bench.launch
            bench.set_launch(
                replace(launch, seed=whole) if name == "seed" else replace(launch, processes=whole or None)
            )
        else:
            bench.edit(bench.study.changed({f"search.{name}": value}))


def _unused(study: Study) -> set[str]:
    search = study.search
    needs = {
        "population": search.method in EVOLUTIONARY or bool(study.cells),
        "generations": search.method != "none",
        **dict.fromkeys(("crossover", "mutation", "distribution_index"), search.method in EVOLUTIONARY),
        "samples": search.sampling in ("sobol", "latin-hypercube"),
        "levels": search.sampling == "factorial",
        "cell_evaluations": bool(study.cells),
        "seeding": bool(study.model.seedings),
        **dict.fromkeys(("held_out", "proposals", "rounds"), search.surrogate != "none"),
        "neurons": search.surrogate == "network",
    }
    return {name for name, needed in needs.items() if not needed}
