"""The chapters on the GZ curve, the criteria and the cross curves."""

import math
from collections.abc import Sequence

import numpy as np

from hullcad.analysis.floating.balance import Balance
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.floating.particulars import ANGLE
from hullcad.analysis.floating.water import water_name
from hullcad.analysis.stability.assessment import Stability
from hullcad.analysis.stability.criteria import METRE_RADIAN, Criterion
from hullcad.analysis.stability.levers import CrossCurves
from hullcad.core.charts import Axis, Chart, Doubt, Mark, Region, Series
from hullcad.core.tables import Cell, Chapter, Column, Quantity, Table
from hullcad.core.units import DEGREE, KILOGRAM, METRE, RATIO, SQUARE_METRE, Unit
from hullcad.design.loading import SETTINGS
from hullcad.exchange.reports.floating import load_figures

_MOMENT, _SHARE = Unit("kg m", 0, 4), Unit("%", 0)


def heel_label(stability: Stability) -> str:
    return f"Heel to {'starboard' if stability.curve.side > 0 else 'port'}"


def gz_chapter(stability: Stability, levers: Sequence[Balance], body: Body, trim: float | None = None) -> Chapter:
    """`levers` are the rows of its table, and `trim` is the one that was held, if any."""
    load, curve = stability.load, stability.curve
    figures = [
        ("GM upright", METRE, curve.gm),
        ("Greatest GZ", METRE, stability.greatest_gz),
        ("Heel at greatest GZ", DEGREE, stability.greatest_gz_heel),
        ("Vanishing stability", DEGREE, stability.vanishing_angle),
        ("Heel at rest", DEGREE, stability.resting_heel),
        ("Deck edge goes under", DEGREE, stability.deck_edge_angle),
        ("Area while stable", METRE_RADIAN, curve.area(*curve.stable) if curve.stable else None),
        ("Draft amidships", METRE, stability.upright.draft),
        ("Trim by the stern", METRE, stability.upright.trim),
    ]
    heels = [curve.side * math.degrees(each.surface.heel) for each in levers]
    gz = [curve.side * each.lever for each in levers]
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column("Heel", DEGREE), heels),
        (Column("GZ", METRE), gz),
        (Column("Moment", body.masses.unit(_MOMENT)), [each * load.mass / body.masses.size(_MOMENT) for each in gz]),
        (
            Column("Area", METRE_RADIAN),
            [curve.area(0, heel) if curve.heels[0] <= heel < 180.001 else None for heel in heels],
        ),
        (Column("Trim", ANGLE), [math.degrees(each.surface.trim) for each in levers]),
    ]
    tables = Table.of_figures("Summary", [*figures, *load_figures(load, body.masses)]), Table.of_columns("GZ", columns)
    held = "free trim" if trim is None else f"the trim held at {METRE.text(trim)} by the stern"
    about = f"The {body.title} with a watertight deck, in {water_name(load.density)}, with {held}."
    return Chapter("Stability", (about, _gz_chart(stability), *tables), stability.warnings)


def _gz_chart(stability: Stability) -> Chart:
    curve, heels, flooding = stability.curve, np.arange(181.0), stability.exposure.flooding_angle
    gz = curve(heels)
    reach = min(1.0, 1.1 * np.abs(gz[:91]).max() / max(abs(curve.gm), 1e-300))
    slope = np.array([0, reach])
    series = (
        Series("GZ", heels, gz),
        Series(f"GM {METRE.text(curve.gm)}", np.degrees(slope), gz[0] + curve.gm * slope, "guide"),
    )
    marks = []
    if stability.vanishing_angle:
        peak = f"{METRE.text(stability.greatest_gz)} at {_degrees(stability.greatest_gz_heel)}"
        marks.append(Mark(peak, stability.greatest_gz_heel, stability.greatest_gz))
        marks.append(Mark(f"Vanishes at {_degrees(stability.vanishing_angle)}", stability.vanishing_angle, 0))
    if angle := stability.deck_edge_angle:
        marks.append(Mark("Deck edge", angle, float(curve(angle)), beneath=True))
    doubts = (Doubt(flooding, 180, "Past down-flooding"),) if flooding else ()
    axes = Axis(heel_label(stability), DEGREE, 30), Axis("GZ", METRE)
    return Chart("Righting lever", *axes, series, marks=tuple(marks), doubts=doubts)


def criteria_chapter(stability: Stability) -> Chapter:
    wind, exposure, criteria = stability.weather, stability.exposure, stability.criteria
    heads = (
        *map(Column, ("Criterion", "Required", "Actual", "Margin", "Unit")),
        Column("Margin", _SHARE),
        Column("Result"),
    )
    failed = frozenset(index for index, each in enumerate(criteria) if not each.passed)
    table = Table("Criteria", heads, tuple(map(_row, criteria)), failed)
    figures = [
        ("Wind pressure", SETTINGS.numbers["wind_pressure"].unit, exposure.wind_pressure),
        ("Windage, A", SQUARE_METRE, wind.windage),
        ("Its arm, Z", METRE, wind.arm),
        ("Steady wind's lever, lw1", METRE, wind.steady_lever),
        ("Gust's lever, lw2", METRE, wind.gust_lever),
        ("Heel in steady wind", DEGREE, wind.steady_heel),
        ("Roll to windward", DEGREE, wind.roll.angle),
        ("End of area b", DEGREE, wind.last_heel),
        ("Down-flooding angle", DEGREE, exposure.flooding_angle),
        ("Deck edge goes under", DEGREE, stability.deck_edge_angle),
        ("Bilge keels", SQUARE_METRE, exposure.bilge_keel_area),
        ("Roll period", Unit("s", 2), wind.roll.period),
        *((f"Factor {name}", RATIO, getattr(wind.roll, name.lower())) for name in ("X1", "X2", "k", "r", "s")),
    ]
    about = f"IMO 2008 IS Code, Part A, 2.2 and 2.3. {verdict(stability)} This is a design check, not an approval."
    blocks = about, table, _weather_chart(stability), Table.of_figures("Wind and roll", figures)
    return Chapter("Stability criteria", blocks, stability.criteria_warnings)


def verdict(stability: Stability) -> str:
    failed, count = sum(not each.passed for each in stability.criteria), len(stability.criteria)
    return f"{failed} of {count} criteria {'fails' if failed == 1 else 'fail'}." if failed else "All criteria are met."


def _row(each: Criterion) -> tuple[Cell, ...]:
    label = f"{each.clause} {each.label}"
    numbers = (Quantity(value, each.unit) for value in (each.required, each.actual, each.margin))
    return label, *numbers, each.unit.shown.symbol, each.margin_percent, "Pass" if each.passed else "FAIL"


def _weather_chart(stability: Stability) -> Chart:
    curve, wind = stability.curve, stability.weather
    start = max(np.nan_to_num(wind.steady_heel) - wind.roll.angle, curve.heels[0])
    ends = np.array([max(min(start - 5, -10), curve.heels[0]), 60.0])
    heels = np.linspace(ends[0], ends[1], 121)
    series = (
        Series("GZ", heels, curve(heels)),
        Series("Steady wind", ends, np.full(2, wind.steady_lever), "guide"),
        Series("Gust", ends, np.full(2, wind.gust_lever), "guide"),
    )
    regions = []
    for name, span in (("a", (start, wind.gust_heel)), ("b", (wind.gust_heel, wind.last_heel))):
        if span[1] > span[0]:
            along = np.linspace(span[0], span[1], 40)
            regions.append(Region(name, np.r_[along, along[::-1]], np.r_[curve(along), np.full(40, wind.gust_lever)]))
    axes = Axis(heel_label(stability), DEGREE, 20), Axis("Lever", METRE)
    return Chart("Weather criterion", *axes, series, regions=tuple(regions))


def cross_chapter(cross: CrossCurves, masses: Masses, density: float) -> Chapter:
    unit, displacements = masses.unit(KILOGRAM), cross.displacements / masses.size(KILOGRAM)
    series = tuple(Series(f"{heel:g}°", displacements, kn) for heel, kn in zip(cross.heels, cross.kn, strict=True))
    chart = Chart("KN, by heel", Axis("Displacement", unit), Axis("KN", METRE), series, family=True)
    columns = [(Column("Displacement", unit), displacements.tolist()), (Column("Draft", METRE), cross.drafts.tolist())]
    columns += [(Column(f"KN {each.name}", METRE), each.values.tolist()) for each in series]
    about = (
        f"In {water_name(density)}, with free trim, and G on the baseline under the level hull's centre of buoyancy. "
        "GZ = KN \N{MINUS SIGN} KG sin(heel)."
    )
    return Chapter("Cross curves", (about, chart, Table.of_columns("Cross curves", columns)))


def _degrees(angle: float) -> str:
    return f"{DEGREE.number(angle)}{DEGREE.symbol}"
