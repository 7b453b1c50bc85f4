"""`hullcad structure`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from hullcad.analysis.structure.assessment import describe
from hullcad.analysis.structure.basis import CAUTION, NOT_APPROVAL, NOT_ASSESSED
from hullcad.analysis.structure.formulas import KINDS
from hullcad.analysis.structure.scantlings import SIZES
from hullcad.cli.commands import Answer
from hullcad.cli.floating import table_lines
from hullcad.cli.reporting import check_report, declare_report
from hullcad.cli.settings import declare_settings, given_settings
from hullcad.cli.source import (
    declare_source,
    refuse_cad_ending,
    refuse_to_overwrite_source,
    solved,
)
from hullcad.cli.terminal import progress_line
from hullcad.core.errors import InputError
from hullcad.design.scantling import Framed, framed
from hullcad.design.structure import ALLOYS, SETTINGS, Structure
from hullcad.exchange.catalogue_file import check_catalogue_ending, read_catalogue, write_catalogue
from hullcad.exchange.design_file import save_design
from hullcad.exchange.files import check_writable, span_text
from hullcad.exchange.labels import one_line
from hullcad.exchange.reports.files import write_report, write_tables
from hullcad.exchange.reports.structure import basis_text, figures_table, framed_chapters
from hullcad.exchange.reports.structure_tables import checks_table, materials_table, scantlings_table


def declare(parser: ArgumentParser) -> None:
    declare_source(parser)
    parser.add_argument("--size", action="store_true", help="size afresh every scantling that is not given here")
    parser.add_argument("--checks", action="store_true", help="print every check, not only each part's worst")
    declare_report(parser)
    for flag, help in {
        "--bill": "write the bill of materials as CSV",
        "--save": "write the design with all these scantlings set",
        "--write-catalogue": "write the catalogue in use, to edit, as TOML or CSV",
    }.items():
        parser.add_argument(flag, type=Path, metavar="FILE", help=help)
    help = "take alloys and stock sizes from this TOML, CSV or xlsx file; repeatable; --save keeps them in the design"
    parser.add_argument("--catalogue", type=Path, action="append", default=[], metavar="FILE", help=help)
    parser.add_argument("--bulkheads", metavar="2,4,6.8", help="their x in metres, or none, or auto")
    for name, label in ALLOYS.items():
        parser.add_argument(
            f"--{name.replace('_', '-')}", metavar="NAME", help=f"{label.lower()} alloy of the catalogue"
        )
    declare_settings(parser, SETTINGS)


def run(options: Namespace) -> Answer:
    paths = _checked_paths(options)
    solution = solved(options)
    design = replace(solution.design, structure=_structure(options, solution.design.structure))
    with progress_line("Sizing") as progress:
        found = framed(solution.hull, design, progress)
    assessment, warnings = found.assessment, [*solution.warnings, *found.warnings]
    if options.output:
        warnings += write_report(options.output, design.name, framed_chapters(found))
    if options.bill:
        write_tables(options.bill, [materials_table(assessment)])
    if options.write_catalogue:
        write_catalogue(options.write_catalogue, design.structure.stock)
    if options.save:
        save_design(found.held_in(design), options.save)

    lines = [f"{one_line(design.name, 200)}. {basis_text(assessment)}", "", *table_lines(figures_table(assessment))[1:]]
    lines += ["", *table_lines(scantlings_table(assessment))]
    lines += ["", *table_lines(checks_table(assessment))] if options.checks else []
    lines += ["", assessment.verdict, CAUTION, *(["", f"Wrote {span_text(paths)}."] if paths else [])]
    sized = [name for name in SIZES if name not in design.structure.held]
    return Answer("\n".join(lines), {"name": design.name, **_fields(found), "sized": sized}, tuple(warnings))


def _checked_paths(options: Namespace) -> list[Path]:
    """Only --save may be the source."""
    check_report(options)
    if options.bill and options.bill.suffix.lower() != ".csv":
        raise InputError(f"{options.bill} must end in .csv.")
    others = [path for path in (options.output, options.bill, options.write_catalogue) if path]
    for path in others:
        refuse_to_overwrite_source(options, path)
    if options.save:
        refuse_cad_ending("structure --save", options.save)
    if options.write_catalogue:
        check_catalogue_ending(options.write_catalogue)
    for path in filter(None, (options.output, options.bill, options.save)):
        if path.resolve() in map(Path.resolve, options.catalogue):
            raise InputError(f"{path} is the catalogue itself; write to another file.")
    if paths := others + [options.save] * bool(options.save):
        check_writable(paths)
    return paths


def _structure(options: Namespace, own: Structure) -> Structure:
    typed: dict[str, object] = dict(given_settings(options, SETTINGS))
    typed |= {name: value for name in (*ALLOYS, "bulkheads") if (value := getattr(options, name)) is not None}
    if options.catalogue:
        typed["catalogue"] = read_catalogue(options.catalogue, own.stock)
    return (own.unsized() if options.size else own).changed(typed)


def _fields(found: Framed) -> dict[str, object]:
    assessment = found.assessment
    return {
        "rules": "corrected" if assessment.basis.corrected else "thesis",
        "basis": basis_text(assessment),
        "passed": not assessment.failures,
        "governing": assessment.governing.name,
        "utilisation": assessment.governing.utilisation,
        "mass": assessment.mass,
        "weld_volume": assessment.weld_volume,
        **dict(zip(("lcg", "kg"), assessment.centre, strict=True)),
        "scantlings": dict(assessment.scantlings),
        "bulkheads": list(found.framing.arrangement.bulkheads),
        "frames": found.framing.frame_stations(assessment.scantlings["frame_spacing"]),
        "afloat": assessment.afloat._asdict(),
        "loads": assessment.loads._asdict(),
        "checks": [
            {"name": check.name, "label": describe(check), "unit": KINDS[check.kind].formula.unit.symbol}
            | {name: getattr(check, name) for name in ("demand", "capacity", "utilisation")}
            for check in assessment.checks
        ],
        "materials": [item._asdict() | {"size": str(item.size)} for item in assessment.items],
        "not_assessed": list(NOT_ASSESSED),
        "notice": NOT_APPROVAL,
    }
