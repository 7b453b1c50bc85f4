"""The tables and charts that the workbench makes of its runs."""

from collections.abc import Sequence

import numpy as np

from hullcad.core.charts import Axis, Chart, Series
from hullcad.core.tables import Cell, Chapter, Column, Table
from hullcad.core.units import Unit
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import Measure, Sheet, title_of
from hullcad.model.studies.surface import Fit
from hullcad.studies.history import History, hypervolumes
from hullcad.studies.reports import gain_rows, side_by_side

_COUNT, _VOLUME = Unit("", 0), Unit("", 4)
_EVALUATIONS = Axis("Evaluations", _COUNT)
_MOST_POINTS = 1000


def compared(sheet: Sheet, designs: Sequence[int], names: Sequence[str], *, gains: bool = False) -> Table:
    """A row is flagged, and says so, where a design other than the parent misses that constraint."""
    chosen = [sheet.designs[each] for each in designs]
    plain = side_by_side(sheet.study, chosen, names)
    missed = {name for each in designs if each or len(designs) == 1 for name in sheet.missed(each)}
    missed = missed if not any(each.failure for each in chosen) else set()
    rows: list[tuple[Cell, ...]] = [
        (f"{'Missed: ' * (name in missed)}{sheet.labels[name]}", *row[1:])
        for name, row in zip(names, plain.rows, strict=True)
    ]
    for label, *cells in gain_rows(sheet.study, sheet.designs[0], chosen) if gains else ():
        rows.insert(len(rows) - len(names), (f"Gain: {sheet.labels[str(label).removeprefix('gain in ')]}", *cells))
    columns = (Column("Figure"), *(Column(title_of(each), _COUNT) for each in designs), Column("Unit"))
    flagged = frozenset(len(rows) - len(names) + at for at, name in enumerate(names) if name in missed)
    return Table("Designs", columns, tuple(rows), flagged)


def summary(sheet: Sheet, design: int) -> Table:
    """Beside the parent: the objectives, what it misses, the variables and the other constraints."""
    objectives = [each.name for each in sheet.study.objectives]
    names = dict.fromkeys(
        [*objectives, *sheet.missed(design), *sheet.leading, *sheet.study.judged, *sheet.study.wanted]
    )
    return compared(sheet, list(dict.fromkeys([design, 0])), list(names) or sheet.names)


def predictions(real: Measure, fit: Fit) -> Table:
    """What the fit had not seen: its proposals, and the held-out designs from the worst miss down."""
    misses = fit.predicted - real.values[: len(fit.predicted)]
    held = fit.held_out[np.argsort(-np.abs(misses[fit.held_out]))]
    rows = tuple(
        (f"{kind} #{each}", fit.predicted[each], real.values[each], misses[each])
        for kind, designs in (("Proposed", fit.proposed), ("Held out", held))
        for each in designs.tolist()
    )
    figures = (Column(title, real.unit) for title in ("Predicted", "Real", "Error"))
    return Table("Predicted and real", (Column("Design"), *figures), rows)


def convergence(sheet: Sheet) -> Chapter:
    history, count = sheet.history, len(sheet.designs) - 1
    rows = np.unique(np.linspace(0, count - 1, min(count, _MOST_POINTS)).astype(int))
    charts = []
    for objective, best in zip(sheet.study.objectives, history.convergence()[rows].T, strict=True):
        measure = sheet.measure(objective.name)
        parent = Series("Parent", np.array([1.0, count]), np.full(2, measure.values[0]), "guide")
        series = (Series("Best feasible so far", rows + 1.0, best), *[parent] * bool(np.isfinite(measure.values[0])))
        charts.append(Chart(measure.label, _EVALUATIONS, Axis("", measure.unit), series))
    feasible = Series("Feasible", rows + 1.0, np.cumsum(history.feasible, dtype=float)[rows])
    every = Series("All", rows + 1.0, rows + 1.0, "guide")
    charts.append(Chart("Feasible so far", _EVALUATIONS, Axis("Designs", _COUNT), (feasible, every)))
    return Chapter("Convergence", tuple(charts))


def race(runs: Sequence[Run], histories: Sequence[History]) -> Chapter:
    """Runs of one study by the hypervolume of their fronts. It reads only their titles, so any thread may call it."""
    advances = hypervolumes(histories)
    series = [Series(run.title, each.evaluations, each.hypervolumes) for run, each in zip(runs, advances, strict=True)]
    drawn = tuple(each for each in series if len(each.values))
    chart = Chart("Hypervolume", _EVALUATIONS, Axis("", _VOLUME), drawn)
    rows = tuple(
        (each.name, len(history.evaluations), len(history.front()), each.values[-1] if len(each.values) else None)
        for each, history in zip(series, histories, strict=True)
    )
    columns = (Column("Run"), Column("Evaluations", _COUNT), Column("Front", _COUNT), Column("Hypervolume", _VOLUME))
    return Chapter("Algorithms", (chart, Table("Runs", columns, rows)))
