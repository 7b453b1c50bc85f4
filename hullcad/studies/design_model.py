"""A design as the model of a study: its parameters and settings in, every analysis out."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any, Self

from hullcad.core.errors import InputError
from hullcad.core.outputs import Output, Results
from hullcad.core.parameters import ParameterTable, Value, Values
from hullcad.core.progress import Progress, unwatched
from hullcad.core.tables import Chapter
from hullcad.design.design import Design
from hullcad.design.outputs import conditions_of, declared_outputs, worked_outputs
from hullcad.design.outputs.form import FORM
from hullcad.design.outputs.structure import STRUCTURE
from hullcad.design.sections import SECTIONS
from hullcad.design.solution import Solution
from hullcad.families import family_named
from hullcad.studies.model import Model, Seeding
from hullcad.studies.variables import Variable

_NOTABLE = 0.03  # A loss of volume, as a share of the parent's.


@dataclass(frozen=True)
class DesignModel(Model):
    """A setting goes by its section and its name, as in `powering.speed`."""

    kind = "design"
    title = "A design"

    base: Design = field(default_factory=Design.new)

    @property
    def inputs(self) -> ParameterTable:
        return _inputs(self.base.family)

    @property
    def values(self) -> Values:
        settings = {
            f"{section}.{each.name}": getattr(getattr(self.base, section), each.name)
            for section, table in SECTIONS.items()
            for each in table
        }
        return {**self.base.parameters, **{name: value for name, value in settings.items() if value is not None}}

    @property
    def outputs(self) -> Mapping[str, Mapping[str, Output]]:
        return declared_outputs(self.base)

    def changed(self, changes: Mapping[str, object]) -> Self:
        inputs = self.inputs
        by_section: dict[str, dict[str, object]] = {}
        for name, value in changes.items():
            section, _, own_name = inputs[name].name.rpartition(".")
            by_section.setdefault(section, {})[own_name] = value
        design = self.base.changed(own) if (own := by_section.pop("", None)) else self.base
        sections: dict[str, Any] = {name: getattr(design, name).changed(new) for name, new in by_section.items()}
        return replace(self, base=replace(design, **sections))

    def evaluate(self, wanted: Collection[str]) -> Results:
        return worked_outputs(_measured(self.base.shape()).of(self.base), wanted)

    def conditions(self, wanted: Collection[str]) -> Values:
        return conditions_of(self.base, wanted)

    def automatic(self, wanted: Collection[str]) -> Values:
        from hullcad.design.afloat import afloat

        found: dict[str, Value] = {}
        with suppress(InputError):
            found |= (solution := _measured(self.base.shape())).achieved
            if not STRUCTURE.declared(self.base).keys().isdisjoint(wanted):
                from hullcad.design.scantling import framed

                scantlings = framed(solution.hull, self.base).assessment.scantlings
                found |= {f"structure.{name}": size for name, size in scantlings.items()}
            found |= self.conditions(["resistance"])
            body, loading = afloat(solution.hull, self.base, rough=True)
            load = loading.load(body)
            found |= {"loading.displacement": load.mass, "loading.lcg": load.lcg, "loading.kg": load.kg}
        return found

    def doubts(self, parent: Mapping[str, float], chosen: Mapping[str, float], heeded: Collection[str]) -> list[str]:
        """The smallest hull has the least of nearly everything, and a search finds that out."""
        if "volume" not in parent or "volume" in heeded or "displacement" in heeded:
            return []
        lost = 1 - chosen["volume"] / parent["volume"]
        advice = "To compare like with like, hold the displacement, or constrain the volume."
        return [f"The chosen design displaces {100 * lost:.0f} % less than the parent. {advice}"] * (lost > _NOTABLE)

    def design(self) -> Design:
        return self.base

    def chapters(self) -> list[Chapter]:
        from hullcad.exchange.reports.structure import structure_chapters

        return structure_chapters(_measured(self.base.shape()).of(self.base), unwatched)

    @property
    def seedings(self) -> Mapping[str, Seeding]:
        return {"sizing": Seeding("Sizing member by member", self._sized)} if STRUCTURE.declared(self.base) else {}

    def _sized(self, variables: Sequence[Variable], progress: Progress) -> list[Values]:
        from hullcad.design.scantling import sizer
        from hullcad.studies.scantling_seeds import sized_points

        hull = _measured(self.base.shape()).hull
        return sized_points(sizer(hull, self.base), self.values, "structure.", variables, progress)


@cache
def _inputs(family: str) -> ParameterTable:
    groups = dict(family_named(family).parameters.groups)
    for section, table in SECTIONS.items():
        for title, settings in table.groups.items():
            named = tuple(replace(each, name=f"{section}.{each.name}") for each in settings)
            groups[": ".join(dict.fromkeys((section.capitalize(), title)))] = named
    return ParameterTable(groups)


@lru_cache(maxsize=1)
def _measured(shape: Design) -> Solution:
    """A study of scantlings or of a rig builds and measures its one hull once."""
    solution = shape.solve()
    FORM.work(solution)
    return solution
