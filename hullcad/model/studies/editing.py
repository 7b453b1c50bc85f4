"""Edits to a study, as they are ticked and typed in the workbench. Each may raise `InputError`."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from hullcad.core.errors import InputError
from hullcad.core.parameters import Choice, Parameter, Value, Values
from hullcad.core.units import RATIO, Unit, parse_number
from hullcad.design.design import Design
from hullcad.model.studies.listings import typed_value
from hullcad.studies.design_model import DesignModel
from hullcad.studies.model import Model
from hullcad.studies.study import Constraint, Objective, Study
from hullcad.studies.variables import Variable

_Entry = TypeVar("_Entry")
_NEAR = 0.15  # Of a slider's span, to each side of the parent.


def on_design(design: Design) -> Study:
    return Study(f"Study of {design.name}", DesignModel(replace(design, variants=(), underlays=())))


def rebased(study: Study, design: Design) -> Study:
    """The same study of another design. It may have none of the names that the study uses."""
    model = on_design(design).model
    for each in study.variables:
        model.inputs[each.name]
    return replace(study, model=model)


def length_of(model: Model) -> float:
    """What scales the sliders of its inputs."""
    if isinstance(model, DesignModel):
        return model.base.length
    return next((float(model.values[name]) for name in ("loa", "lpp", "lwl") if name in model.values), 1.0)


def replaced(entries: Sequence[_Entry], at: int, entry: _Entry) -> tuple[_Entry, ...]:
    return (*entries[:at], entry, *entries[at + 1 :])


def dropped(entries: Sequence[_Entry], rows: Collection[int]) -> tuple[_Entry, ...]:
    return tuple(entry for at, entry in enumerate(entries) if at not in rows)


def with_variables(study: Study, names: Sequence[str], parent: Values) -> Study:
    """Those that it has keep their ranges. `parent` gives the automatic inputs' values, as far as they are known."""
    kept = [each for each in study.variables if each.name in names]
    known, taken = {**parent, **study.model.values}, {each.name for each in kept}
    new = [_usual(study.model, study.model.inputs[name], known.get(name)) for name in names if name not in taken]
    cells = {name: values for name, values in study.cells.items() if name in names}
    return replace(study, variables=(*kept, *new), cells=cells)


def with_objectives(study: Study, names: Sequence[str]) -> Study:
    kept = {each.name: each for each in study.objectives if each.name in names}
    new = [Objective(name, "max" if study.columns[name].desired else "min") for name in names if name not in kept]
    return replace(study, objectives=(*kept.values(), *new))


def with_constraints(study: Study, names: Sequence[str]) -> Study:
    """Patterns stay, since they cannot be ticked."""
    kept = {each.name: each for each in study.constraints if each.name in names or "*" in each.name}
    return replace(study, constraints=(*kept.values(), *(Constraint(name) for name in names if name not in kept)))


def with_end(variable: Variable, declared: Parameter, end: str, text: str) -> Variable:
    """`end` is "low" or "high". A catalogue of numbers becomes the range that it spans."""
    if isinstance(declared, Choice):
        raise InputError(f"{declared.name} takes a catalogue of some of {', '.join(declared.options)}, not a range.")
    value = float(declared.checked(declared.unit.shown.parse(text, declared.name)) or 0)
    low, high = _span(variable)
    return Variable(
        variable.name, *((value, high) if end == "low" else (low, value)), variable.integer or declared.whole
    )


def with_catalogue(variable: Variable, declared: Parameter, text: str) -> Variable:
    if catalogue := typed_list(declared, text):
        return Variable(variable.name, catalogue=catalogue)
    if isinstance(declared, Choice):
        raise InputError(f"{declared.name} needs a catalogue of some of {', '.join(declared.options)}.")
    return Variable(variable.name, *_span(variable), variable.integer or declared.whole)


def with_cells(study: Study, name: str, text: str) -> Study:
    cells = {**study.cells, name: typed_list(study.model.inputs[name], text)}
    return replace(study, cells={key: values for key, values in cells.items() if values})


def typed_list(declared: Parameter, text: str) -> tuple[Value, ...]:
    """Values are parted by semicolons or spaces. A comma with no space after it is a decimal one."""
    parts = re.split(r"[;,\s]+" if isinstance(declared, Choice) else r",?[;\s]+|,$", text.strip())
    return tuple(dict.fromkeys(value for part in parts if part and (value := typed_value(declared, part)) is not None))


def unit_of(study: Study, pattern: str) -> Unit:
    """For a pattern whose outputs have several units, a plain number."""
    units = {study.columns[name].unit for name in study.named(pattern)}
    return units.pop() if len({unit.symbol for unit in units}) == 1 else RATIO


def typed_bound(study: Study, name: str, text: str) -> float | None:
    return unit_of(study, name).shown.parse(text, name) if text.strip() else None


def with_typed(study: Study, objective: Objective, field: str, text: str) -> Objective:
    if field == "target":
        return replace(objective, target=typed_bound(study, objective.name, text))
    number = parse_number(text, field)
    if field == "weight":
        return replace(objective, weight=number)
    if number % 1 or abs(number) > 1e6:
        raise InputError(f"priority must be a small whole number, not {text.strip()}.")
    return replace(objective, priority=int(number))


def parent_figures(study: Study) -> Mapping[str, Value]:
    """With what its automatic inputs come to."""
    wanted, parent = [name for name in study.wanted if name in study.columns], study.at({})
    return {**parent.evaluate(wanted).figures, **parent.automatic(wanted)}


def _span(variable: Variable) -> tuple[float, float]:
    ends = [float(each) for each in variable.catalogue or (variable.low, variable.high)]
    return (min(ends), max(ends)) if variable.catalogue else (variable.low, variable.high)


def _usual(model: Model, declared: Parameter, value: Value | None) -> Variable:
    """A design's parameters stay near the parent's, since far from it few combinations give a hull."""
    if isinstance(declared, Choice):
        return Variable(declared.name, catalogue=tuple(word for word in declared.options if word != "auto"))
    (low, high), whole = declared.slider_range(length_of(model)), declared.whole
    if not low < high:
        low, high = declared.limits
    open_ended = (low, high) == declared.limits
    if isinstance(value, int | float) and not whole and (isinstance(model, DesignModel) or not low <= value <= high):
        reach = _NEAR * (abs(value) if open_ended and value else high - low)
        low, high = value - reach, value + reach
    decimals = 0 if whole else 1 - math.floor(math.log10(high - low))
    low, high = (float(min(max(round(end, decimals), declared.limits[0]), declared.limits[1])) for end in (low, high))
    return Variable(declared.name, low, high, whole)
