"""`hullcad seakeeping`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace

import numpy as np

from hullcad.cli.commands import Answer
from hullcad.cli.floating import table_lines
from hullcad.cli.reporting import check_report, declare_report
from hullcad.cli.settings import declare_settings, given_settings
from hullcad.cli.source import declare_source, solved
from hullcad.cli.terminal import progress_line
from hullcad.design.motions import Motions, Ride
from hullcad.design.seakeeping import Seakeeping
from hullcad.exchange.labels import one_line
from hullcad.exchange.reports.files import write_report
from hullcad.exchange.reports.seakeeping import LEFT_OUT, about, figures_table, length_table, motion_chapters, verdict


def declare(parser: ArgumentParser) -> None:
    declare_source(parser)
    declare_report(parser)
    declare_settings(parser, Seakeeping.table)


def run(options: Namespace) -> Answer:
    typed = given_settings(options, Seakeeping.table)
    check_report(options)
    solution = solved(options)
    design = replace(solution.design, seakeeping=solution.design.seakeeping.changed(typed))
    with progress_line("Solving the flow") as progress:
        motions = Motions(solution.hull, design, progress=progress)

    lines = [f"{one_line(design.name, 200)}. {about(motions)}", verdict(motions), ""]
    lines += [*table_lines(figures_table(motions))[1:], "", *table_lines(length_table(motions))]
    warnings = [*solution.warnings, *motions.warnings]
    if options.output:
        with progress_line("Writing") as progress:
            warnings += write_report(options.output, design.name, motion_chapters(motions), progress)
        lines += ["", f"Wrote {options.output}."]
    return Answer("\n".join(lines), {"name": design.name, **_fields(motions)}, tuple(warnings))


def _fields(motions: Motions) -> dict[str, object]:
    regular, panels = motions.regular, motions.flow and 2 * len(motions.flow.centres)
    return {
        **asdict(motions.settings),
        **asdict(motions.sea),
        "point": motions.point,
        "panels": panels,
        "draft": motions.level.draft,
        "lcg": regular.centre,
        **motions.figures,
        "along": {"x": motions.along.places.tolist(), **_listed([motions.along])},
        "by_heading": {"heading": list(motions.by_heading), **_listed(list(motions.by_heading.values()))},
        "responses": {
            "frequency": regular.frequencies.tolist(),
            "encounter": regular.encounter.tolist(),
            "heave": np.abs(regular.heave).tolist(),
            "pitch": np.abs(regular.pitch).tolist(),
            "heave_phase": np.angle(regular.heave, deg=True).tolist() if panels else None,
            "pitch_phase": np.angle(regular.pitch, deg=True).tolist() if panels else None,
        },
        "note": LEFT_OUT,
    }


def _listed(rides: list[Ride]) -> dict[str, list[float]]:
    return {name: np.concatenate([ride.figures[name] for ride in rides]).tolist() for name in rides[0].figures}
