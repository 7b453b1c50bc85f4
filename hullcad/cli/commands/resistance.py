"""`hullcad resistance`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace

import numpy as np

from hullcad.analysis.resistance.result import Resistance
from hullcad.cli.commands import Answer
from hullcad.cli.floating import declare_appendages, declare_water, known, listed, table_lines, words
from hullcad.cli.reporting import check_report, declare_report
from hullcad.cli.settings import declare_settings, given_settings
from hullcad.cli.source import declare_source, solved
from hullcad.cli.terminal import progress_line
from hullcad.core.errors import InputError
from hullcad.core.units import KILOGRAMS_PER_TONNE, ONE_KNOT, parse_number
from hullcad.design.loading import Loading
from hullcad.design.powering import FASTEST, SETTINGS, Powering
from hullcad.design.prediction import Prediction
from hullcad.design.propulsion import Propulsion
from hullcad.exchange.labels import one_line
from hullcad.exchange.reports.files import write_report
from hullcad.exchange.reports.propeller import about_propeller, running_table, summary
from hullcad.exchange.reports.resistance import about, prediction_chapters, speeds_table


def declare(parser: ArgumentParser) -> None:
    declare_source(parser)
    parser.add_argument("--knots", metavar="6,7,8", help="the speeds (default: round ones that suit the hull)")
    parser.add_argument("--propeller", action="store_true", help="choose a propeller too, as any of its options does")
    parser.add_argument("--bare", action="store_true", help="ignore the loading and settings saved with the design")
    declare_report(parser)
    load = parser.add_argument_group("loading")
    declare_water(parser)
    declare_appendages(parser, "add the resistance of the keel and the rudder, upright")
    mass = load.add_mutually_exclusive_group()
    mass.add_argument("--draft", metavar="M", help="float level at this draft")
    mass.add_argument("--displacement", metavar="KILOGRAMS", help="float level with this mass")
    mass.add_argument("--tonnes", metavar="T", help="the same, in tonnes")
    load.add_argument("--lcg", metavar="M", help="for savitsky: G forward of the aft perpendicular")
    load.add_argument("--kg", metavar="M", help="for savitsky: G above the baseline")
    declare_settings(parser, SETTINGS)


def run(options: Namespace) -> Answer:
    knots = None if options.knots is None else _knots(options.knots)
    typed = given_settings(options, SETTINGS)
    draft = None if options.draft is None else parse_number(options.draft, "--draft")
    check_report(options)
    solution = solved(options)
    design = solution.design
    powering = (Powering() if options.bare else design.powering).changed(typed)
    if knots and max(knots) >= SETTINGS.numbers["speed"].limits[0]:
        speed = powering.speed or max(knots)
        powering = powering.changed({"speed": speed, "top_speed": typed.get("top_speed", max(speed, *knots))})
    loading = _loading(options, Loading() if options.bare else design.loading)
    prediction = Prediction.of(
        solution.hull, replace(design, powering=powering, loading=loading), options.appendages, draft
    )
    knots = knots or prediction.round_knots.round(10).tolist()
    found = prediction.at(ONE_KNOT * np.array(knots))

    lines = [f"{one_line(design.name, 200)}. {about(prediction)}", ""]
    lines += table_lines(speeds_table(found, prediction.ship.volume))
    fields = {"name": design.name, "method": found.method, "knots": knots, **_fields(prediction, found)}
    warnings = [*solution.warnings, *prediction.warnings, *found.warnings]
    if options.propeller or any(each.name in typed for each in SETTINGS.groups["Propeller"]):
        propulsion = Propulsion(prediction)
        lines += ["", about_propeller(propulsion), *table_lines(summary(propulsion))[1:]]
        lines += ["", *table_lines(running_table(propulsion, found))]
        fields["propeller"] = _propeller_fields(propulsion, found)
        warnings += propulsion.warnings
    if options.output:
        with progress_line("Writing") as progress:
            warnings += write_report(options.output, design.name, prediction_chapters(prediction, found), progress)
        lines += ["", f"Wrote {options.output}."]
    return Answer("\n".join(lines), fields, tuple(warnings))


def _knots(text: str) -> list[float]:
    knots = [parse_number(word, "Each of --knots") for word in words(text)]
    if wrong := [each for each in knots if not 0 <= each <= FASTEST]:
        raise InputError(f"--knots takes speeds from 0 to {FASTEST:g}, not {wrong[0]:g}.")
    return knots


def _loading(options: Namespace, loading: Loading) -> Loading:
    typed = {"density": options.water, "displacement": options.displacement, "lcg": options.lcg, "kg": options.kg}
    if options.tonnes is not None:
        typed["displacement"] = KILOGRAMS_PER_TONNE * parse_number(options.tonnes, "--tonnes")
    return loading.changed({name: value for name, value in typed.items() if value is not None})


def _fields(prediction: Prediction, found: Resistance) -> dict[str, object]:
    rows = range(len(found.speeds))
    given = {"delft": prediction.form.canoe_body, "holtrop": prediction.ship, "savitsky": prediction.prism}
    return {
        "total": listed(found.total),
        "power": listed(found.power),
        "components": {name: listed(forces) for name, forces in found.components.items()},
        **{name: listed(values) for name, values in found.figures.items()},
        "in_range": found.in_range.tolist(),
        "outside": [
            [
                {"ratio": ratio.name, **known({"value": ratio.at(row), "low": ratio.low, "high": ratio.high})}
                for ratio in found.outside(row)
            ]
            for row in rows
        ],
        "no_value": [found.gap(row) for row in rows],
        "draft": prediction.level.draft,
        "water": asdict(prediction.water),
        "particulars": asdict(given[prediction.series]),  # type: ignore[call-overload]
    }


def _propeller_fields(propulsion: Propulsion, found: Resistance) -> dict[str, object]:
    running = propulsion.running(found)
    by_speed = {
        "shaft_power": running.shaft_power,
        "rpm": 60 * running.screw.revolutions,
        "thrust": running.screw.thrust,
        "advance": running.screw.advance,
        "open_water_efficiency": running.screw.efficiency,
        "cavitation": running.screw.cavitation,
    }
    return {
        "name": propulsion.name,
        "screws": propulsion.screws,
        "speed": propulsion.prediction.knots,
        **propulsion.chosen,
        "rotative_efficiency": running.rotative_efficiency,
        "by_speed": {name: listed(values) for name, values in by_speed.items()},
    }
