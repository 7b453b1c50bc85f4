"""`hullcad study`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from hullcad.cli.commands import Answer
from hullcad.cli.concept import concept_answer
from hullcad.cli.source import changes, declare_changes, declare_output, refuse_cad_ending, refuse_to_overwrite_source
from hullcad.cli.study_answers import comparison_answer, names_answer, outcome_answer
from hullcad.cli.terminal import progress_line, tell
from hullcad.core.errors import Conflict, InputError
from hullcad.core.progress import stage
from hullcad.design.design import Design
from hullcad.exchange.design_file import save_design
from hullcad.exchange.files import check_writable, write_bytes
from hullcad.exchange.reports.files import check_ending, write_report
from hullcad.studies.checking import check
from hullcad.studies.concept.model import ShipConcept
from hullcad.studies.concept.solution import solve_concept
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.history import History
from hullcad.studies.library import bundled_studies
from hullcad.studies.reports import history_csv, outcome_chapter
from hullcad.studies.run import Outcome, check_seed, run_study
from hullcad.studies.study import Study
from hullcad.studies.study_file import load_study, save_study

_MOST_PROCESSES = 256


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("source", metavar="NAME_OR_FILE", help="a study file, or one of the bundled studies below")
    declare_changes(parser, "input or search setting that --names lists")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="of the sample and the search; by default 0")
    parser.add_argument("--names", action="store_true", help="list the inputs, outputs and settings, and run nothing")
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the study as a file to edit, and run nothing")
    parser.add_argument("--compare", metavar="METHOD,METHOD", help="run each method, and compare their hypervolumes")
    results = parser.add_argument_group("results")
    declare_output(results, "the chosen design's file", required=False)
    results.add_argument("--pick", type=int, metavar="N", help="choose design #N, not the front's best compromise")
    results.add_argument("--csv", type=Path, metavar="FILE", help="write every evaluation")
    results.add_argument("--report", type=Path, metavar="FILE", help="write the results and the chosen design, as .pdf")
    work = parser.add_argument_group("where it runs")
    work.add_argument("--processes", type=int, metavar="N", help="by default all cores, if that is quicker")
    work.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster, such as tcp://127.0.0.1:8786")
    work.add_argument("--store", type=Path, metavar="FILE", help="keep the evaluations in this SQLite file")
    parser.epilog = "\n".join(["bundled studies:", *(f"  {name}" for name in bundled_studies())])


def run(options: Namespace) -> Answer:
    _check(options)
    study = load_study(options.source).changed(changes(options))
    if options.names:
        return names_answer(study)
    check(study)
    if options.save:
        save_study(study, options.save)
        return Answer(f"Wrote {options.save}.", {"file": str(options.save)})
    if options.compare:
        return _compared(study, options)
    if isinstance(study.model, ShipConcept) and not (study.variables or options.csv or options.report):
        concept = solve_concept(study.model.requirements, seed=options.seed)
        return _with_design(concept_answer(concept), concept.design() if options.output else None, options.output)
    return _searched(study, options)


def _check(options: Namespace) -> None:
    check_seed(options.seed)
    if options.processes is not None and not 1 <= options.processes <= _MOST_PROCESSES:
        raise InputError(f"--processes takes 1 to {_MOST_PROCESSES}, not {options.processes}.")
    if options.processes and options.scheduler:
        raise InputError("Give --processes or --scheduler, not both.")
    results = [path for path in (options.output, options.csv, options.report) if path]
    if (results or options.pick is not None) and (options.names or options.save or options.compare):
        raise InputError("-o, --pick, --csv and --report are for one run, not for --names, --save or --compare.")
    if options.output:
        refuse_cad_ending("study", options.output)
    if options.report:
        check_ending(options.report)
    for path in results:
        refuse_to_overwrite_source(options, path, "study")
    check_writable([*results, *filter(None, [options.store])])


def _run(study: Study, options: Namespace, history: History | None, span: tuple[float, float] = (0, 1)) -> Outcome:
    with progress_line("Studying") as progress:
        try:
            return run_study(
                study,
                seed=options.seed,
                store=options.store,
                processes=options.processes,
                scheduler=options.scheduler,
                progress=stage(progress, *span),
                watch=history.add if history else lambda evaluations: None,
            )
        except KeyboardInterrupt:
            tell("The same command goes on from here.")
            raise


def _compared(study: Study, options: Namespace) -> Answer:
    methods = list(dict.fromkeys(word.strip().lower() for word in options.compare.split(",") if word.strip()))
    histories = [History(study.changed({"search.method": method})) for method in methods]
    if len(methods) < 2 or not (study.variables and study.objectives):
        raise InputError("--compare takes two or more methods, such as nsga2,sms-emoa, and a study that searches.")
    for history in histories:
        check(history.study)
    warnings = []
    for index, history in enumerate(histories):
        try:
            _run(history.study, options, history, (index / len(methods), (index + 1) / len(methods)))
        except Conflict as conflict:
            warnings.append(f"{methods[index]}: {conflict}")
    if len(warnings) == len(methods):
        raise InputError(warnings[0])
    return replace(comparison_answer(histories), warnings=tuple(warnings))


def _searched(study: Study, options: Namespace) -> Answer:
    if options.output and study.model.design() is None:
        raise InputError("This model has no hull to write.")
    history = History(study) if options.csv or options.pick is not None else None
    outcome = _run(study, options, history)
    chosen = outcome.compromise if history is None or options.pick is None else _picked(history, options.pick)
    model = study.at(chosen.point if chosen.number else {})
    answer = outcome_answer(study, outcome, chosen)
    chapters = [outcome_chapter(study, outcome, chosen), *model.chapters()] if options.report else []
    answer = _with_design(answer, model.design() if options.output else None, options.output)
    if history and options.csv:
        history.conclude(outcome.front)
        write_bytes(options.csv, history_csv(history))
    if options.report:
        answer = replace(answer, warnings=(*answer.warnings, *write_report(options.report, study.name, chapters)))
    written = (f"Wrote {path}." for path in (options.csv, options.report) if path)
    return replace(answer, text="\n".join([answer.text, *written]))


def _picked(history: History, number: int) -> Evaluation:
    if number and not history.evaluations:
        raise InputError("This study varies nothing, so there is only one design. Leave --pick out.")
    if not 0 <= number <= len(history.evaluations):
        raise InputError(f"--pick takes a design's number, from 1 to {len(history.evaluations)}, not {number}.")
    chosen = (history.parent, *history.evaluations)[number]
    if chosen.failure:
        raise InputError(f"Design #{number} could not be built. {chosen.failure}")
    return chosen


def _with_design(answer: Answer, design: Design | None, path: Path | None) -> Answer:
    if not (design and path):
        return replace(answer, fields={**answer.fields, "file": None})
    try:
        warnings = tuple(dict.fromkeys((*answer.warnings, *design.solve().warnings)))
    except Conflict as conflict:
        raise InputError(f"The particulars that were found give no hull. {conflict}") from None
    save_design(design, path)
    return Answer(f"{answer.text}\n\nWrote {path}.", {**answer.fields, "file": str(path)}, warnings)
