"""The chapters on speed under sail."""

import numpy as np

from hullcad.analysis.resistance.units import force_unit
from hullcad.analysis.sailing.hydrodynamics import PARTS
from hullcad.analysis.sailing.polar import Courses
from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Mark, Series
from hullcad.core.polar_chart import PolarChart
from hullcad.core.progress import Progress
from hullcad.core.tables import Chapter, Column, Table
from hullcad.core.units import DEGREE, FACTOR, KNOT, METRE, ONE_KNOT, SQUARE_METRE, Unit
from hullcad.design.sailing import BARE, WIND
from hullcad.design.solution import Solution
from hullcad.design.velocity import CALM_WATER, Polar, Velocity
from hullcad.exchange.reports.outfit import outfit_chapter

_ANGLE, _SPEED = Axis("True wind angle", DEGREE, 30), Axis("Boat speed", KNOT)
_WIND_KNOTS = Unit(KNOT.symbol, 1)


def about(velocity: Velocity) -> str:
    settings, load, masses = velocity.settings, velocity.load, velocity.afloat.body.masses
    boat = f"{masses.text(load.mass)} with KG = {METRE.text(load.kg)}, {SQUARE_METRE.text(velocity.outfit.plan.area)}"
    methods = f"{settings.label('method')} and the sail forces of {settings.label('coefficients')}"
    return f"{boat} of sail, by {methods}. {CALM_WATER}"


def polar_chapter(velocity: Velocity, polar: Polar) -> Chapter:
    table, best = polar
    vmg = Series("Best VMG", best.angle.ravel(), best.knots.ravel(), "points")
    title = "Boat speed by true wind, with dots at the best VMG"
    chart = PolarChart(title, _ANGLE, _SPEED, (*_by_wind(table, table.knots), vmg), family=True)
    return Chapter("Polar", (about(velocity), chart, best_table(best)), velocity.warnings(table))


def best_table(best: Courses) -> Table:
    columns = [(Column("Wind", _WIND_KNOTS), (best.wind[:, 0] / ONE_KNOT).tolist())]
    for side, name in enumerate(("Beat", "Run")):
        knots = best.knots[:, side]
        columns += [
            (Column(name, DEGREE), np.where(np.isnan(knots), np.nan, best.angle[:, side]).tolist()),
            (Column("Speed", KNOT), knots.tolist()),
            (Column("VMG", KNOT), np.abs(best.vmg[:, side]).tolist()),
        ]
    return Table.of_columns("Best VMG", columns)


def attitude_chapter(table: Courses) -> Chapter:
    figures = {"Heel": (DEGREE, table.heel), "Leeway": (DEGREE, table.leeway)}
    figures |= {"Reef": (FACTOR, table.reef), "Flat": (FACTOR, table.flat)}
    charts = [Chart(name, _ANGLE, Axis("", unit), _by_wind(table, values)) for name, (unit, values) in figures.items()]
    tables = [_grid(name, table, *figures[name]) for name in ("Heel", "Leeway")]
    text = "Reef scales the sails' height and width, and flat their lift. Both are 1 under full sail."
    return Chapter("Heel and trim of the sails", (text, *charts, speeds_table(table), *tables))


def speeds_table(table: Courses) -> Table:
    return _grid("Speed", table, KNOT, table.knots)


def forces_chapter(velocity: Velocity, row: Courses) -> Chapter:
    """`row` is for one wind."""
    angles, force = row.angle.ravel(), force_unit(velocity.underbody.body.volume)
    parts = {"Total": row.drive, **{label: row.resistance[name] for name, label in PARTS.items()}}
    shown = {label: values.ravel() / force.size for label, values in parts.items()}
    order = np.argsort(angles)
    series = tuple(
        Series(name, angles[order], values[order], "main" if name == "Total" else "part")
        for name, values in shown.items()
    )
    title = f"Resistance in {WIND.text(row.wind.flat[0])} of true wind"
    columns = [(Column(name, force.unit), values.tolist()) for name, values in shown.items()]
    table = Table.of_columns("Parts of the resistance", [(Column("Angle", DEGREE), angles.tolist()), *columns])
    angle = velocity.settings.angle
    knots, total = (Series("", angles[order], each.ravel()[order]).at(angle) for each in (row.knots, shown["Total"]))
    marks = (Mark(KNOT.text(knots), angle, total),) if np.isfinite(total) else ()
    chart = Chart(title, _ANGLE, Axis("Resistance", force.unit), series, marks=marks)
    return Chapter("Resistance under sail", (about(velocity), chart, courses_table(row), table), velocity.warnings(row))


def courses_table(row: Courses) -> Table:
    """For one wind."""
    figures = {
        Column("Angle", DEGREE): row.angle,
        Column("Speed", KNOT): row.knots,
        Column("VMG", KNOT): row.vmg,
        Column("Heel", DEGREE): row.heel,
        Column("Leeway", DEGREE): row.leeway,
        Column("Reef", FACTOR): row.reef,
        Column("Flat", FACTOR): row.flat,
        Column("Apparent", DEGREE): row.apparent_angle,
        Column("Sails"): np.where(row.reason == "", "Main and " + row.headsail, "No equilibrium: " + row.reason),
    }
    return Table.of_columns("Courses", [(column, values.ravel().tolist()) for column, values in figures.items()])


def velocity_chapters(velocity: Velocity, polar: Polar) -> list[Chapter]:
    """The resistance is for the polar's wind if it has only one, and else for that of the settings."""
    table = polar.table
    row = table if len(table.wind) == 1 else velocity.at(velocity.settings.wind, table.angle[0])
    chapters = polar_chapter(velocity, polar), attitude_chapter(table), forces_chapter(velocity, row)
    return [outfit_chapter(velocity.outfit, velocity.afloat), *chapters]


def sailing_chapters(solution: Solution, progress: Progress) -> list[Chapter]:
    """None for a bare hull."""
    if solution.design.sailing.fitted == BARE:
        return []
    velocity = Velocity(solution.hull, solution.design)
    return velocity_chapters(velocity, velocity.polar(progress=progress))


def _names(table: Courses) -> list[str]:
    return [f"{wind / ONE_KNOT:.3g} {KNOT.symbol}" for wind in table.wind[:, 0]]


def _by_wind(table: Courses, values: Floats) -> tuple[Series, ...]:
    order = np.argsort(table.angle[0])
    return tuple(
        Series(name, table.angle[0, order], row[order]) for name, row in zip(_names(table), values, strict=True)
    )


def _grid(title: str, table: Courses, unit: Unit, values: Floats) -> Table:
    bare = Unit("", unit.decimals)
    columns = [(Column(name, bare), row.tolist()) for name, row in zip(_names(table), values, strict=True)]
    heading = ", ".join(filter(None, (title, unit.symbol)))
    return Table.of_columns(heading, [(Column("Angle", DEGREE), table.angle[0].tolist()), *columns])
