"""The ship concept as the model of a study: each evaluation finds the best ship for its requirements."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from hullcad.core.outputs import Output, Results
from hullcad.core.parameters import ParameterTable, Values
from hullcad.core.units import RATIO
from hullcad.design.design import Design
from hullcad.studies.concept.particulars import PARTICULARS
from hullcad.studies.concept.requirements import MODEL, PARAMETERS, Requirements
from hullcad.studies.concept.solution import solve_concept
from hullcad.studies.model import Model


@dataclass(frozen=True)
class ShipConcept(Model):
    kind = MODEL
    title = "Merchant ship concept"

    requirements: Requirements = field(default_factory=lambda: Requirements("Ship", PARAMETERS.defaults()))

    @property
    def inputs(self) -> ParameterTable:
        return PARAMETERS

    @property
    def values(self) -> Values:
        return self.requirements.parameters

    @property
    def outputs(self) -> Mapping[str, Mapping[str, Output]]:
        particulars = {name: Output(label, unit) for name, (label, unit) in PARTICULARS.items()}
        return {"Particulars": {**particulars, "merit": Output("Merit", RATIO, positive=True)}}

    def changed(self, changes: Mapping[str, object]) -> Self:
        return replace(self, requirements=self.requirements.changed(changes))

    def evaluate(self, wanted: Collection[str]) -> Results:
        concept = solve_concept(self.requirements)
        return Results({**concept.particulars, "merit": concept.outcome.merit}, concept.warnings)

    def design(self) -> Design:
        return solve_concept(self.requirements).design()
