"""`hullcad stability`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace
from math import degrees

from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.particulars import particulars
from hullcad.cli.commands import Answer
from hullcad.cli.floating import bounded, declare_appendages, declare_water, known, table_lines, words
from hullcad.cli.reporting import check_report, declare_report
from hullcad.cli.source import declare_source, solved
from hullcad.cli.terminal import progress_line
from hullcad.core.errors import InputError
from hullcad.core.progress import stage
from hullcad.core.units import KILOGRAMS_PER_TONNE, parse_number
from hullcad.design.afloat import afloat
from hullcad.design.design import Design
from hullcad.design.loading import Loading
from hullcad.design.outfit import foils_of
from hullcad.exchange.labels import one_line
from hullcad.exchange.reports.booklet import HEELS, Booklet
from hullcad.exchange.reports.files import write_report
from hullcad.exchange.reports.stability import heel_label, verdict

_SETTINGS = {
    "kg": ("M", "the centre of gravity above the baseline; needed unless the design has a KG or weights"),
    "lcg": ("M", "the centre of gravity forward of the aft perpendicular"),
    "tcg": ("M", "the centre of gravity to port"),
    "flooding_angle": ("DEG", "the heel at which an opening goes under"),
    "windage_area": ("M2", "the profile of all that stands on the deck"),
    "windage_height": ("M", "its centre above the baseline"),
    "bilge_keel_area": ("M2", "of bilge keels and any bar keel"),
    "wind_pressure": ("PA", "in place of the Code's 504"),
}


def declare(parser: ArgumentParser) -> None:
    declare_source(parser)
    parser.add_argument("--heels", metavar="0,10,20", help="in degrees (default: every 5 from 0 to 180)")
    mass = parser.add_mutually_exclusive_group()
    mass.add_argument("--displacement", metavar="KILOGRAMS", help="the whole mass")
    mass.add_argument("--tonnes", metavar="T", help="the same, in tonnes")
    mass.add_argument("--draft", metavar="M", help="take the mass and LCG of floating level at this draft")
    for name, (metavar, help) in _SETTINGS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", metavar=metavar, help=help)
    parser.add_argument("--sharp-bilge", action="store_true", help="damp the roll as the Code does for hard chines")
    parser.add_argument("--trim", metavar="M", help="hold this trim by the stern, instead of leaving it free")
    declare_water(parser)
    declare_appendages(parser, "float with keel, rudder and ballast, from which KG follows")
    parser.add_argument("--bare", action="store_true", help="ignore the loading that is saved with the design")
    declare_report(parser)


def run(options: Namespace) -> Answer:
    heels, trim = _heels(options.heels), bounded(options.trim, "--trim", 1000)
    check_report(options)
    solution = solved(options)
    design, hull = solution.design, solution.hull
    settings = Design("", design.family, {}) if options.bare else design
    if options.bare and options.appendages:
        settings = replace(settings, keel=design.keel, rudder=design.rudder)
    unloaded = Body(hull, foils_of(hull, settings, options.appendages))
    settings = replace(settings, loading=_loading(options, settings.loading, unloaded))
    body, loading = afloat(hull, settings, options.appendages)
    with progress_line("Heeling") as progress:
        booklet = Booklet(body, loading, stage(progress, 0, 0.5 if options.output else 2), heels, trim)
        found, levers, chapters = booklet.stability, booklet.levers, (booklet.gz(), booklet.criteria())
        warnings = [*solution.warnings, *(warning for chapter in chapters for warning in chapter.warnings)]
        if options.output:
            warnings += write_report(options.output, design.name, booklet.chapters(), stage(progress, 0.5, 1))

    (summary, table), (criteria, _) = (chapter.tables for chapter in chapters)
    lines = [f"{one_line(design.name, 200)}. {chapters[0].blocks[0]}", "", *table_lines(summary)[1:]]
    lines += ["", heel_label(found), *table_lines(table), "", f"2008 IS Code. {verdict(found)}", *table_lines(criteria)]
    load, side = found.load, found.curve.side
    fields = {
        "name": design.name,
        "heel": list(heels),
        "gz": [side * each.lever for each in levers],
        "trim_angle": [degrees(each.surface.trim) for each in levers],
        "side": "starboard" if side > 0 else "port",
        "displacement": load.mass,
        **{name: getattr(load, name) for name in ("lcg", "tcg", "kg", "density")},
        "gm": found.curve.gm,
        **{name: getattr(found.upright, name) for name in ("draft", "trim")},
        **{
            name: getattr(found, name)
            for name in ("greatest_gz", "greatest_gz_heel", "vanishing_angle", "resting_heel", "deck_edge_angle")
        },
        "passed": found.passed,
        "criteria": [
            {"clause": each.clause, "name": each.label, "unit": each.unit.symbol, "passed": each.passed}
            | known({name: getattr(each, name) for name in ("required", "actual", "margin")})
            for each in found.criteria
        ],
        "weather": known(asdict(found.weather)) | {"roll": known(asdict(found.weather.roll))},
    }
    lines += ["", f"Wrote {options.output}."] if options.output else []
    return Answer("\n".join(lines), fields, tuple(dict.fromkeys(warnings)))


def _heels(text: str | None) -> list[float]:
    if text is None:
        return [float(heel) for heel in HEELS]
    return [bounded(word, "Each of --heels", 360) or 0.0 for word in words(text)]


def _loading(options: Namespace, loading: Loading, body: Body) -> Loading:
    typed = {name: value for name in (*_SETTINGS, "displacement") if (value := getattr(options, name)) is not None}
    loading = loading.changed({} if options.water is None else {"density": options.water})
    if options.tonnes is not None:
        typed["displacement"] = KILOGRAMS_PER_TONNE * parse_number(options.tonnes, "--tonnes")
    if options.draft is not None:
        level = particulars(body, body.surface_at(parse_number(options.draft, "--draft")), loading.density)
        typed = {"displacement": level.displacement, "lcg": level.lcb, **typed}
    loading = replace(loading.changed(typed), sharp_bilge=loading.sharp_bilge or options.sharp_bilge)
    if not (loading.states_kg or options.appendages):
        raise InputError("Give --kg, the centre of gravity in metres above the baseline: the design states none.")
    return loading
