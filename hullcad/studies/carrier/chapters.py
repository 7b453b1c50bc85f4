"""The tables and charts of one car carrier."""

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Doubt, Mark, Series
from hullcad.core.errors import InputError
from hullcad.core.tables import Cell, Chapter, Column, Quantity, Table
from hullcad.core.units import KNOT, RATIO, Unit
from hullcad.studies.carrier.estimate import Estimate
from hullcad.studies.carrier.fleet import argument_of, figures_of
from hullcad.studies.carrier.inputs import DOLLAR, SHARE
from hullcad.studies.carrier.outputs import BY_NAME, OF_THE_HULL, OUTPUTS
from hullcad.studies.carrier.particulars import weight_groups
from hullcad.studies.carrier.service import swept_knots
from hullcad.studies.concept.units import KILOWATT, LENGTH, WHOLE_TONNE

_MILLIONS = Unit("million USD", 2)
_NOTABLE = 0.02  # A loss of GM, over the beam.


def carrier_chapters(estimate: Estimate) -> list[Chapter]:
    return [chapter(estimate) for chapter in (_hull, _speed, _year, _propeller, _weights, _fleet)]


def _hull(estimate: Estimate) -> Chapter:
    warnings = estimate.warnings
    try:
        measured = estimate.of_the_hull
    except InputError as error:
        measured, warnings = {}, (f"These particulars give no hull. {error}", *warnings)
    if measured and measured["hull_gm"] < estimate.figures["gm"] - _NOTABLE * estimate.ship["beam"]:
        warnings = (f"The hull itself has a GM of only {LENGTH.text(measured['hull_gm'])} at this KG.", *warnings)
    rows: list[tuple[Cell, ...]] = []
    for own in OUTPUTS[OF_THE_HULL]:
        (label, unit, *_), guess = BY_NAME[name := own.removeprefix("hull_")], estimate.figures[name]
        real = measured.get(own, np.nan)
        change = 100 * (real - guess) / abs(guess) if guess else None
        rows.append((label, Quantity(guess, unit), Quantity(real, unit), unit.shown.symbol, change))
    columns = (Column("Figure"), Column("Estimate"), Column("Hull"), Column("Unit"), Column("Difference", SHARE))
    return Chapter("Estimates and hull", (Table("Estimates and hull", columns, tuple(rows)),), warnings)


def _speed(estimate: Estimate) -> Chapter:
    found = estimate.figures
    sweep = estimate.at(swept_knots(max(estimate.given["top_speed"], found["speed"], 6)))
    knots, strained = sweep.knots, sweep.knots[sweep.strain > 1]
    doubts = (Doubt(strained[0], strained[-1], "Cavitation, or no engine"),) if len(strained) else ()

    def chart(title: str, unit: Unit, chosen: float, *curves: tuple[str, Floats]) -> Chart:
        series = tuple(Series(name, knots, each, "part" if at else "main") for at, (name, each) in enumerate(curves))
        marks = (Mark(KNOT.text(found["speed"]), found["speed"], chosen),)
        return Chart(title, Axis("Speed", KNOT), Axis("", unit), series, marks=marks, doubts=doubts)

    money = {"Return": sweep.freight - sweep.cost, "Freight": sweep.freight, "Costs": sweep.cost}
    charts = (
        chart("A year", _MILLIONS, found["annual_return"] / 1e6, *((name, usd / 1e6) for name, usd in money.items())),
        chart("Fuel for a trip", WHOLE_TONNE, found["trip_fuel"], ("Fuel", sweep.trip_fuel)),
        chart("Open-water efficiency", RATIO, found["efficiency"], ("Efficiency", sweep.efficiency)),
        chart("Shaft power", KILOWATT, found["shaft_power"], ("Power", sweep.power)),
    )
    return Chapter("Speed", charts)


def _year(estimate: Estimate) -> Chapter:
    found = estimate.figures
    names = [name for name, output in OUTPUTS["A year"].items() if output.unit == DOLLAR] + ["annual_return"]
    rows = [
        (BY_NAME[name].label, found[name], 100 * found[name] / found["freight"] if found["freight"] else None)
        for name in names
    ]
    columns = (Column("Item"), Column("In a year", DOLLAR), Column("Of the freight", SHARE))
    return Chapter("Accounts", (Table("Accounts", columns, tuple(rows)),))


def _propeller(estimate: Estimate) -> Chapter:
    service, found = estimate.service, estimate.figures
    propeller, working = service.screw.propeller, found["advance_ratio"]
    advance = np.linspace(0, float(propeller.advance_at(np.zeros(()))), 101)
    thrust = float(propeller.kt(np.array(working)))
    load = thrust * (advance / working) ** 2
    curves = {"KT": propeller.kt(advance), "10 KQ": 10 * propeller.kq(advance)}
    curves["Hull's load"] = np.where(load <= max(curves["10 KQ"].max(), 2 * thrust), load, np.nan)
    series = (
        Series("Efficiency", advance, propeller.efficiency(advance)),
        *(Series(name, advance, values, "part") for name, values in curves.items()),
    )
    marks = (Mark(KNOT.text(found["speed"]), working, thrust),)
    chart = Chart("Open water", Axis("Advance ratio, J", RATIO), Axis("", RATIO), series, marks=marks)
    table = Table.of_figures(
        "Propulsion", [(*output[:2], found[name]) for name, output in OUTPUTS["Propulsion"].items()]
    )
    engine = Table(table.title, table.columns, (*table.rows, (f"Engine: {estimate.engine}", None, "")))
    return Chapter("Propeller", (chart, engine))


def _weights(estimate: Estimate) -> Chapter:
    ship = estimate.ship
    cargo, *light = weight_groups(estimate.given, ship)
    weights = [*light, ("lightship", ship["lightship"], ship["lightship_kg"]), cargo]
    rows = [
        (
            name.capitalize(),
            mass,
            100 * mass / ship["lightship"] if at < 4 else None,
            100 * mass / ship["displacement"],
            z,
        )
        for at, (name, mass, z) in enumerate([*weights, ("displacement", ship["displacement"], ship["kg"])])
    ]
    shares = (Column("Of the lightship", SHARE), Column("Of the displacement", SHARE))
    columns = (Column("Group"), Column("Mass", WHOLE_TONNE), *shares, Column("Centre above the keel", LENGTH))
    return Chapter("Weights", (Table("Weights", columns, tuple(rows)),))


def _fleet(estimate: Estimate) -> Chapter:
    ships, own, charts = figures_of(estimate.fleet), estimate.ship, []
    for name in estimate.curves.parabolas:
        arguments, along, output = ships[argument := argument_of(name)], BY_NAME[argument], BY_NAME[name]
        span = np.linspace(min(arguments.min(), own[argument]), max(arguments.max(), own[argument]), 60)
        order = np.argsort(arguments)
        series = (
            Series("Curve", span, estimate.curves.at(name, span)),
            Series("Fleet", arguments[order], ships[name][order], "points"),
        )
        marks = (Mark("This ship", own[argument], own[name]),)
        charts.append(Chart(output.label, Axis(along.label, along.unit), Axis("", output.unit), series, marks=marks))
    return Chapter("Fleet", tuple(charts))
