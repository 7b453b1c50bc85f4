"""The chapter on resistance and power, and with the propeller's, this analysis's part of the report."""

import math
from collections.abc import Sequence

import numpy as np

from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.floating.water import water_name
from hullcad.analysis.resistance.holtrop import correlation_allowance, form_factor
from hullcad.analysis.resistance.result import Resistance
from hullcad.analysis.resistance.units import ALLOWANCE, Multiple, force_unit, power_unit
from hullcad.core.charts import Axis, Chart, Mark, Series
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.core.tables import Cell, Chapter, Column, Quantity, Table
from hullcad.core.units import CUBIC_METRE, DEGREE, KILOGRAM, KNOT, METRE, ONE_KNOT, PERCENT, RATIO, SQUARE_METRE, Unit
from hullcad.design.powering import METHODS, SETTINGS
from hullcad.design.prediction import Prediction
from hullcad.design.propulsion import Propulsion
from hullcad.design.solution import Solution
from hullcad.exchange.reports.doubts import doubts, remark
from hullcad.exchange.reports.propeller import cavitation_chapter, propeller_chapter

_SPEED = Axis("Speed", KNOT)
_FIGURES = {"froude": Column("Fn", RATIO), "trim": Column("Trim", Unit("°", 2))}


def resistance_chapters(solution: Solution, progress: Progress) -> list[Chapter]:
    return prediction_chapters(Prediction.of(solution.hull, solution.design))


def prediction_chapters(prediction: Prediction, asked: Resistance | None = None) -> list[Chapter]:
    """Where no propeller can be chosen, its chapter says why."""
    try:
        propulsion = Propulsion(prediction)
    except InputError as error:
        return [resistance_chapter(prediction, None, asked), Chapter("Propeller", (), (str(error),))]
    first = resistance_chapter(prediction, propulsion, asked)
    return [first, propeller_chapter(propulsion), cavitation_chapter(propulsion, asked)]


def resistance_chapter(
    prediction: Prediction, propulsion: Propulsion | None, asked: Resistance | None = None
) -> Chapter:
    """The table and the warnings are for the speeds of `asked`, or else for round ones and the design speed."""
    curve, design, volume = prediction.curve, prediction.at(prediction.knots * ONE_KNOT), prediction.ship.volume
    knots, force, power, shaded = curve.speeds / ONE_KNOT, force_unit(volume), power_unit(volume), doubts(curve)

    def marks(values: Sequence[float], unit: Multiple) -> tuple[Mark, ...]:
        shown = [value for value in values if math.isfinite(value) and prediction.knots <= knots[-1]]
        return tuple(Mark(unit.text(each), prediction.knots, each / unit.size, each < max(shown)) for each in shown)

    forces = (
        Series("Total", knots, curve.total / force.size),
        *(Series(name.capitalize(), knots, each / force.size, "part") for name, each in curve.components.items()),
    )
    powers, needed = [Series("Effective", knots, curve.power / power.size)], [design.power[0]]
    if propulsion:
        shaft = np.where(knots > 0, propulsion.running(curve).shaft_power, 0)
        powers.append(Series(f"Shaft, with the {propulsion.name}", knots, shaft / power.size, "part"))
        needed.append(propulsion.design.shaft_power[0])
    blocks = (
        about(prediction),
        Chart(
            "Resistance",
            _SPEED,
            Axis("Resistance", force.unit),
            forces,
            marks=marks([design.total[0]], force),
            doubts=shaded,
        ),
        Chart("Power", _SPEED, Axis("Power", power.unit), tuple(powers), marks=marks(needed, power), doubts=shaded),
        speeds_table(asked or prediction.at(prediction.round_knots * ONE_KNOT), volume),
        _range_table(design),
        Table.of_figures("Particulars", _particulars(prediction)),
    )
    return Chapter("Resistance and power", blocks, (*prediction.warnings, *(asked or design).warnings))


def about(prediction: Prediction) -> str:
    powering = prediction.powering
    hull = "The hull with its appendages" if powering.appendage_area or prediction.underbody else "The bare hull"
    water = f"calm {water_name(prediction.water.density)} at {powering.temperature:g} °C"
    return (
        f"{hull}, level at a draft of {METRE.text(prediction.level.draft)} in {water}, by {METHODS[prediction.method]}."
    )


def speeds_table(found: Resistance, volume: float) -> Table:
    force, power = force_unit(volume), power_unit(volume)
    remarks = [remark(found, index) for index in range(len(found.speeds))]
    forces = {**found.components, "total": found.total}
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column("Speed", KNOT), (found.speeds / ONE_KNOT).tolist()),
        *((column, found.figures[name].tolist()) for name, column in _FIGURES.items() if name in found.figures),
        *((Column(name.capitalize(), force.unit), (each / force.size).tolist()) for name, each in forces.items()),
        (Column("Effective", power.unit), (found.power / power.size).tolist()),
        (Column("Outside the range"), remarks),
    ]
    table = Table.of_columns("Resistance", columns)
    return Table(table.title, table.columns, table.rows, frozenset(i for i, text in enumerate(remarks) if text))


def _range_table(design: Resistance) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for ratio in design.ratios:
        name = f"{ratio.name} at {KNOT.text(design.speeds[0] / ONE_KNOT)}" if ratio.by_speed else ratio.name
        numbers = (Quantity(value, ratio.unit) for value in (ratio.at(0), ratio.low, ratio.high))
        verdict = "OUTSIDE" if ratio.outside.any() else "Inside" if math.isfinite(ratio.at(0)) else None
        rows.append((name, *numbers, ratio.unit.symbol, verdict))
    columns = tuple(map(Column, ("Ratio", "Value", "From", "To", "Unit", "Range")))
    return Table("Range", columns, tuple(rows), frozenset(i for i, row in enumerate(rows) if row[-1] == "OUTSIDE"))


def _particulars(prediction: Prediction) -> list[tuple[str, Unit, float | None]]:
    """What the method was given."""
    ship, body, prism, water = prediction.ship, prediction.form.canoe_body, prediction.prism, prediction.water
    figures: list[tuple[str, Unit, float | None]] = [
        ("Waterline length", METRE, ship.length),
        ("Waterline beam", METRE, ship.beam),
        ("Draft", METRE, ship.draft if prediction.series == "holtrop" else body.draft),
        ("Volume", CUBIC_METRE, ship.volume),
        Masses.suiting(prediction.level.displacement).figure("Displacement", KILOGRAM, prediction.level.displacement),
        ("Wetted area at rest", SQUARE_METRE, ship.surface),
    ]
    settings = ["appendage_area", "appendage_factor"] if prediction.powering.appendage_area else []
    if prediction.series == "delft":
        figures += [("Waterplane area", SQUARE_METRE, body.waterplane_area)]
    elif prediction.series == "holtrop":
        settings += ["stern_shape", "roughness", "tunnel_diameter"]
        figures += [
            *((name, RATIO, getattr(ship, name.lower())) for name in ("Cb", "Cp", "Cm", "Cwp")),
            ("LCB, forward of the middle", PERCENT, ship.lcb),
            ("Half angle of entrance", DEGREE, ship.entrance),
            ("Bulb's section", SQUARE_METRE, ship.bulb_area),
            ("Its centre above the keel", METRE, ship.bulb_height if ship.bulb_area else None),
            ("Immersed transom", SQUARE_METRE, ship.transom_area),
            ("Form factor, 1+k1", RATIO, form_factor(ship, prediction.holtrop_year)),
            ("Correlation allowance, CA", ALLOWANCE, correlation_allowance(ship, prediction.holtrop_year)),
        ]
    else:
        figures += [
            ("Chine beam", METRE, prism.chine_beam),
            ("Deadrise", DEGREE, prism.deadrise),
            ("G forward of the transom", METRE, prism.lcg),
            ("G above the keel", METRE, prism.vcg),
            ("Thrust's angle to the keel", DEGREE, prism.thrust_angle),
            ("Thrust's line below G", METRE, prism.thrust_offset),
        ]
    numbers = (SETTINGS.numbers[name] for name in (*settings, "margin"))
    figures += [(each.label, each.unit, getattr(prediction.powering, each.name)) for each in numbers]
    return [
        *figures,
        ("Density", Unit("kg/m³", 1), water.density),
        ("Viscosity", Unit("mm²/s", 4), 1e6 * water.viscosity),
    ]
