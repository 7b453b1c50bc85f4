"""The chapters on the propeller and on its cavitation."""

from collections.abc import Sequence

import numpy as np

from hullcad.analysis.resistance.propeller import burrill_limit
from hullcad.analysis.resistance.result import Resistance
from hullcad.analysis.resistance.units import REVOLUTIONS, force_unit, power_unit
from hullcad.core.charts import Axis, Chart, Mark, Series
from hullcad.core.tables import Cell, Chapter, Column, Table
from hullcad.core.units import KNOT, METRE, ONE_KNOT, RATIO, Unit
from hullcad.design.propulsion import SHAFT_EFFICIENCY, Propulsion
from hullcad.exchange.reports.doubts import doubts

_SHARE, _FINE = Unit("%", 0), Unit("", 4)


def propeller_chapter(propulsion: Propulsion) -> Chapter:
    propeller, prediction, design = propulsion.propeller, propulsion.prediction, propulsion.design
    advance = np.linspace(0, float(propeller.advance_at(np.zeros(()))), 101)
    kt, kq, efficiency = propeller.kt(advance), propeller.kq(advance), propeller.efficiency(advance)
    series = (
        Series("Efficiency", advance, efficiency),
        Series("KT", advance, kt, "part"),
        Series("10 KQ", advance, 10 * kq, "part"),
    )
    mark = Mark(KNOT.text(prediction.knots), design.screw.advance[0], design.screw.efficiency[0])
    chart = Chart("Open water", Axis("Advance ratio, J", RATIO), Axis("", RATIO), series, marks=(mark,))
    columns = [("J", RATIO, advance), ("KT", _FINE, kt), ("10 KQ", _FINE, 10 * kq), ("Efficiency", RATIO, efficiency)]
    table = Table.of_columns("Open water", [(Column(name, unit), each[::10].tolist()) for name, unit, each in columns])
    blocks = about_propeller(propulsion), chart, summary(propulsion), table
    return Chapter("Propeller", blocks, (*prediction.warnings, *design.resistance.warnings, *propulsion.warnings))


def about_propeller(propulsion: Propulsion) -> str:
    screws = "Two Wageningen screws" if propulsion.screws == 2 else "One Wageningen screw"
    verdict = "passed" if propulsion.design.screw.cavitation[0] <= 1 else "FAILED"
    return (
        f"{screws} {propulsion.name} of {METRE.text(propulsion.diameter)}, for "
        f"{KNOT.text(propulsion.prediction.knots)}. Burrill's check for cavitation is {verdict}."
    )


def summary(propulsion: Propulsion) -> Table:
    design, volume = propulsion.design, propulsion.prediction.ship.volume
    screw, factors, power = design.screw, design.factors, power_unit(volume)
    figures = [
        power.figure("Shaft power, in all", design.shaft_power[0]),
        power.figure("Effective power", design.resistance.power[0]),
        ("Revolutions", REVOLUTIONS, 60 * screw.revolutions[0]),
        ("Diameter", METRE, propulsion.diameter),
        ("Pitch", METRE, propulsion.diameter * propulsion.pitch_ratio),
        ("Pitch ratio, P/D", RATIO, propulsion.pitch_ratio),
        ("Area ratio, AE/A0", RATIO, propulsion.area_ratio),
        ("Least by Keller", RATIO, screw.keller_area(propulsion.screws)[0]),
        ("Load on Burrill's limit", _SHARE, 100 * screw.cavitation[0]),
        force_unit(volume).figure("Thrust of a screw", screw.thrust[0]),
        force_unit(volume, "N m").figure("Torque of a screw", screw.torque[0] / design.rotative_efficiency),
        ("Advance ratio, J", RATIO, screw.advance[0]),
        ("Wake fraction, w", RATIO, factors.wake[0]),
        ("Thrust deduction, t", RATIO, factors.thrust_deduction),
        ("Open-water efficiency", RATIO, screw.efficiency[0]),
        ("Hull efficiency", RATIO, factors.hull_efficiency[0]),
        ("Rotative efficiency", RATIO, design.rotative_efficiency),
        ("Shaft efficiency", RATIO, SHAFT_EFFICIENCY),
        ("Overall efficiency", RATIO, design.efficiency[0]),
        ("Depth of the shaft", METRE, float(screw.depth)),
    ]
    return Table.of_figures("Design point", figures)


def cavitation_chapter(propulsion: Propulsion, asked: Resistance | None = None) -> Chapter:
    prediction = propulsion.prediction
    curve, design = prediction.curve, propulsion.design.screw
    knots, screw = curve.speeds / ONE_KNOT, propulsion.running(curve).screw
    # Towards rest the limit grows without bound, and would flatten all else.
    limit = burrill_limit(screw.cavitation_number)
    series = (
        Series("Blade loading", knots, screw.blade_loading),
        Series("Burrill's limit", knots, np.where(limit < 3 * design.blade_loading[0], limit, np.nan), "part"),
    )
    mark = Mark(f"{100 * design.cavitation[0]:.0f} % of the limit", prediction.knots, design.blade_loading[0], True)
    marks = (mark,) if prediction.knots <= knots[-1] else ()
    axes = Axis("Speed", KNOT), Axis("Thrust coefficient, \N{GREEK SMALL LETTER TAU}", RATIO)
    chart = Chart("Cavitation", *axes, series, marks=marks, doubts=doubts(curve))
    table = running_table(propulsion, asked or prediction.at(prediction.round_knots * ONE_KNOT))
    about = "The same propeller at other speeds, against Burrill's limit for merchant ships: 5 % of the back cavitates."
    return Chapter("Cavitation", (about, chart, table), propulsion.warnings)


def running_table(propulsion: Propulsion, found: Resistance) -> Table:
    running, power = propulsion.running(found), power_unit(propulsion.prediction.ship.volume)
    screw = running.screw
    verdicts = [None if np.isnan(share) else "Pass" if share <= 1 else "FAIL" for share in screw.cavitation]
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column("Speed", KNOT), (found.speeds / ONE_KNOT).tolist()),
        (Column("Turns", REVOLUTIONS), (60 * screw.revolutions).tolist()),
        (Column("Shaft", power.unit), (running.shaft_power / power.size).tolist()),
        (Column("Load", _SHARE), (100 * screw.cavitation).tolist()),
        (Column("Burrill"), verdicts),
    ]
    table = Table.of_columns("Propeller by speed", columns)
    return Table(
        table.title, table.columns, table.rows, frozenset(i for i, each in enumerate(verdicts) if each == "FAIL")
    )
