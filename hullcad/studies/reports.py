"""A study's results as tables."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from hullcad.core.tables import Cell, Chapter, Column, Quantity, Table
from hullcad.core.units import PERCENT, Unit
from hullcad.exchange.csv_file import csv_file
from hullcad.studies.criteria import Criteria, spread_out
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.history import History
from hullcad.studies.run import Outcome
from hullcad.studies.study import Study

_MOST_ABREAST = 5


def outcome_chapter(study: Study, outcome: Outcome, chosen: Evaluation) -> Chapter:
    if not study.variables:
        names = dict.fromkeys([*shown_names(study), *chosen.values])
        alone = side_by_side(study, [chosen], [name for name in names if name in chosen.values])
        figures = Table("The design", (Column(""), Column("Value"), Column("")), alone.rows)
        return Chapter(study.name, (figures, *cautions(study, chosen.values)), outcome.warnings)
    front, criteria = outcome.front, Criteria(study, outcome.parent)
    some = [front[row] for row in spread_out(criteria.costs(criteria.figures(front)), _MOST_ABREAST)]
    designs = [
        outcome.parent,
        *(some if chosen.number in (each.number for each in some) else [*some, chosen]),
    ]
    places = {each.number: place for place, each in enumerate([outcome.parent, *front])}
    designs.sort(key=lambda each: places.get(each.number, len(places)))
    table = side_by_side(study, designs, shown_names(study))
    title = "The front" if len(some) == len(front) else f"The front, in part: it has {len(front)} designs"
    blocks: list[str | Table] = [
        " ".join([summary(outcome), *held_notes(study, outcome)]),
        Table(title, table.columns, (*table.rows, *gain_rows(study, outcome.parent, designs))),
        *[f"Chosen: #{chosen.number}."] * (len(designs) > 2),
        *[accuracy_table(study, outcome)] * bool(outcome.accuracy),
        *[proposal_table(study, outcome)] * bool(outcome.proposals),
    ]
    return Chapter(study.name, (*blocks, *cautions(study, study.wanted)), outcome.warnings)


def cautions(study: Study, names: Collection[str]) -> list[str]:
    return list(dict.fromkeys(each.caution for name, each in study.columns.items() if name in names and each.caution))


def summary(outcome: Outcome) -> str:
    counts = ((outcome.unbuilt, "could not be built"), (outcome.resumed, "came from an earlier run"))
    rest = "".join(f", {count} {what}" for count, what in counts if count)
    return f"{outcome.count} designs were evaluated: {outcome.feasible} are feasible{rest}."


def held_notes(study: Study, outcome: Outcome) -> list[str]:
    """One sentence, or none."""
    numbers = study.model.inputs.numbers
    held = " and ".join(
        f"{name} = {numbers[name].unit.text(float(value)) if name in numbers else value}"
        for name, value in outcome.held.items()
    )
    return [f"All have the parent's automatic {held}."] if held else []


def shown_names(study: Study, most_constraints: int = 12) -> list[str]:
    """Objectives, variables, and what else the study asks for. A long row of constraints is left out."""
    limited = [each.name for each in study.constraints if "*" not in each.name]
    reported = [name for pattern in study.report for name in study.named(pattern)]
    names = [*(each.name for each in study.objectives), *(each.name for each in study.variables)]
    names += [*limited[:most_constraints], *reported]
    return list(dict.fromkeys(names))


def side_by_side(study: Study, designs: Sequence[Evaluation], names: Sequence[str]) -> Table:
    """A column for each design, and a row for each name."""
    rows = []
    for name in names:
        unit = study.columns[name].unit
        cells = (
            value if isinstance(value, str) else Quantity(value, unit) for value in (each[name] for each in designs)
        )
        rows.append((name, *cells, unit.shown.symbol))
    headings = ("", *(f"#{each.number}" if each.number else "Parent" for each in designs), "")
    return Table("Designs", tuple(map(Column, headings)), tuple(rows))


def gains(study: Study, parent: Evaluation, design: Evaluation) -> dict[str, float]:
    """For each objective that is to be least or most, by how many percent the design is better than the parent."""
    found = {}
    for each in study.objectives:
        before, after = float(parent[each.name]), float(design[each.name])
        if each.aim != "target" and math.isfinite(before) and before:
            found[each.name] = 100 * (after - before) / abs(before) * (1 if each.aim == "max" else -1)
    return found


def gain_rows(study: Study, parent: Evaluation, designs: Sequence[Evaluation]) -> list[tuple[Cell, ...]]:
    """To go below `side_by_side`."""
    gained = [gains(study, parent, each) if each.number else {} for each in designs]
    return [
        (f"gain in {name}", *(Quantity(each.get(name, math.nan), PERCENT) for each in gained), "%")
        for name in gains(study, parent, parent)
    ]


def accuracy_table(study: Study, outcome: Outcome) -> Table:
    rows = []
    for each in outcome.accuracy:
        unit = study.columns[each.name].unit
        errors = Quantity(each.rms_error, unit), Quantity(each.worst_error, unit)
        rows.append((each.name, *errors, unit.shown.symbol, each.explained))
    columns = (Column("Output"), Column("RMS error"), Column("Worst"), Column(""), Column("R²", Unit("", 4)))
    count = outcome.accuracy[0].samples if outcome.accuracy else 0
    return Table(f"The surrogate on {count} held-out samples", columns, tuple(rows))


def proposal_table(study: Study, outcome: Outcome) -> Table:
    """The objectives as the surrogate had them, beside the real ones."""
    names = [each.name for each in study.objectives if outcome.surrogate and each.name in outcome.surrogate.names]
    columns: list[tuple[Column, list[Cell]]] = [(Column("Design"), [f"#{each.number}" for each in outcome.proposals])]
    for name in names:
        unit = study.columns[name].unit
        columns.append((Column(f"{name}, predicted", unit), [each.predicted[name] for each in outcome.proposals]))
        columns.append((Column("real", unit), [each[name] for each in outcome.proposals]))
    front = {each.number for each in outcome.front}
    notes = ["not built" if each.failure else "on the front" * (each.number in front) for each in outcome.proposals]
    return Table.of_columns("Proposals, evaluated again", [*columns, (Column(""), list(notes))])


def history_csv(history: History) -> bytes:
    """Every evaluation with all its digits, in the units that the columns are declared in."""
    names, columns, front = history.names, history.study.columns, set(history.front().tolist())
    headings = [", ".join(filter(None, (name, columns[name].unit.symbol))) for name in names]
    rows = [["number", "generation", "stage", "feasible", "front", *headings, "failure"]]
    marks = [("", ""), *((str(int(ok)), str(int(row in front))) for row, ok in enumerate(history.feasible))]
    for each, mark in zip((history.parent, *history.evaluations), marks, strict=True):
        cells = [_digits(each[name]) for name in names]
        rows.append([str(each.number), str(each.generation), each.stage, *mark, *cells, each.failure])
    return csv_file(rows)


def _digits(value: float | str) -> str:
    if isinstance(value, str):
        return value
    return np.format_float_positional(value, 12, fractional=False, trim="-") if math.isfinite(value) else ""
