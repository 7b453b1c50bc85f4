"""Runs a study: the parent, the sample, any seeding, and then the search."""

import itertools
import math
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.errors import Conflict, InputError
from hullcad.core.goals import SLACK
from hullcad.core.parameters import Values
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.studies.checking import check
from hullcad.studies.criteria import Criteria
from hullcad.studies.evaluation import PARENT, SAMPLE, SEARCH, SEEDING, Evaluation, work_out
from hullcad.studies.resuming import opened_store
from hullcad.studies.sampling import planned_size, sample, sobol
from hullcad.studies.search.cells import best_of_cells
from hullcad.studies.search.methods import searched
from hullcad.studies.search.problem import Problem
from hullcad.studies.search.proposing import Proposed, proposed
from hullcad.studies.settings import EVOLUTIONARY, LOCAL
from hullcad.studies.study import Study
from hullcad.studies.surrogates import Accuracy, Surrogate
from hullcad.studies.trials import Trials, Watch
from hullcad.studies.variables import shares_of, snapped
from hullcad.studies.workers import Workers, one_thread

_MOST_DRAWS = 4  # Times the sample, where designs that cannot be built are made up for.


@dataclass(frozen=True)
class Outcome:
    """
    Attributes
    ----------
    front
        The feasible designs that no other beats, from the best in the first objective on. All were evaluated for real.
    compromise
        The one of them that is nearest to being the best in every objective, each measured by its span on the front.
    proposals
        What the surrogate proposed, with both its figures and the real ones.
    count, unbuilt, feasible, resumed
        Of evaluations; the last came from the store.
    held
        Automatic inputs that were kept as the parent has them.
    """

    parent: Evaluation
    front: tuple[Evaluation, ...]
    compromise: Evaluation
    count: int = 0
    unbuilt: int = 0
    feasible: int = 0
    resumed: int = 0
    held: Values = field(default_factory=dict)
    surrogate: Surrogate | None = None
    accuracy: tuple[Accuracy, ...] = ()
    proposals: tuple[Evaluation, ...] = ()
    warnings: tuple[str, ...] = ()


def run_study(
    study: Study,
    *,
    seed: int = 0,
    store: Path | None = None,
    processes: int | None = None,
    scheduler: str | None = None,
    progress: Progress = unwatched,
    watch: Watch = lambda evaluations: None,
) -> Outcome:
    """The outcome depends on the study and the seed alone. A run that was stopped goes on where it was.

    Parameters
    ----------
    store
        Keeps the evaluations. Without it they are in the user's cache folder until the run has ended.
    processes, scheduler
        How many processes do the work, by default all cores; or the address of a Dask cluster.

    Raises
    ------
    InputError
        For a study that cannot run.
    Conflict
        If no design is feasible. It names the constraint that is missed most.
    """
    check(study)
    check_seed(seed)
    with ExitStack() as stack:
        stack.enter_context(one_thread())
        progress(0)
        parent = _parent(study)
        watch([parent])
        criteria = Criteria(study, parent)
        if not study.variables:
            return _alone(study, parent, criteria)
        kept = stack.enter_context(opened_store(study, seed, parent, store))
        workers = stack.enter_context(Workers(study.at({}), study.wanted, processes, scheduler, sum(_efforts(study))))
        trials = Trials(study, criteria, kept, workers, watch)
        return _outcome(trials, parent, *_sought(trials, parent, seed, progress))


def check_seed(seed: int) -> None:
    if seed < 0:
        raise InputError(f"The seed is a whole number from 0 up, not {seed}.")


def _parent(study: Study) -> Evaluation:
    model = study.at({})
    worked = work_out(model, study.wanted, {})
    known = {**worked.figures, **model.values}
    if any(each.name not in known for each in study.variables) and not worked.failure:
        known = {**model.automatic(study.wanted), **known}
    point = {each.name: known[each.name] for each in study.variables if each.name in known}
    return Evaluation(0, 0, PARENT, point, *worked)


def _alone(study: Study, parent: Evaluation, criteria: Criteria) -> Outcome:
    """With nothing to vary, the one design is the answer, even if it misses a constraint."""
    if parent.failure:
        raise InputError(parent.failure)
    missed = [
        f"The design misses {study.asked(limit)}: it has {study.text(limit.figure, parent[limit.figure])}."
        for limit in criteria.missed(parent)
    ]
    return Outcome(parent, (parent,), parent, 1, feasible=int(not missed), warnings=(*missed, *parent.warnings))


def _efforts(study: Study) -> tuple[int, int, int]:
    """About how many evaluations the sample, the cells and the search take."""
    search, size = study.search, planned_size(study.variables, study.search)
    cells = math.prod(map(len, study.cells.values())) * search.cell_evaluations if study.cells else 0
    if search.surrogate != "none":
        return size, cells, size // 2 + search.rounds * search.proposals
    if search.method in LOCAL:
        return size, cells, 20 * len(study.variables)
    return size, cells, search.population * (search.generations - 1) if search.method in EVOLUTIONARY else 0


def _sought(
    trials: Trials, parent: Evaluation, seed: int, progress: Progress
) -> tuple[Evaluation | None, Proposed | None]:
    """The one design of a local search, and what came of a surrogate."""
    study, search = trials.study, trials.study.search
    ends = np.cumsum([0, *_efforts(study)]) / sum(_efforts(study))
    sampling, seeding, searching = (stage(progress, *span) for span in itertools.pairwise(ends.tolist()))
    shares, figures = _sampled(trials, seed, sampling)
    if trials.tally.unbuilt == trials.tally.count:
        raise Conflict(*trials.tally.why_none())
    _refuse_unmoved(trials, parent, figures)

    def seeds(rows: Floats, watch: Progress) -> Floats:
        return trials.figures(rows, 1, SEEDING, watch)

    generations = itertools.count(2)

    def score(rows: Floats, watch: Progress) -> Floats:
        return trials.figures(rows, next(generations), SEARCH, watch)

    problem = Problem(study.variables, trials.criteria, search, seeds, shares, figures, seed)
    if len(more := _seeds(study, problem, seeding)):
        shares, figures = np.vstack([more, shares]), np.vstack([seeds(more, stage(seeding, 1, 1)), figures])
    problem = replace(problem, score=score, start=shares, figures=figures)
    if search.surrogate != "none":
        found = proposed(problem, trials, searching)
        return found.proposals[-1] if search.method in LOCAL else None, found
    if search.method == "none":
        return None, None
    last = searched(problem, searching)
    if search.method in LOCAL:
        return next(trials.evaluations(last, next(generations), SEARCH, stage(progress, 1, 1))), None
    return None, None


def _sampled(trials: Trials, seed: int, progress: Progress) -> tuple[Floats, Floats]:
    """A surrogate's Sobol sample goes on until enough designs could be built."""
    variables, search = trials.study.variables, trials.study.search
    shares = snapped(variables, sample(variables, search, seed))
    figures, wanted = trials.figures(shares, 1, SAMPLE, progress), len(shares)
    while search.surrogate != "none" and search.sampling == "sobol" and len(shares) < _MOST_DRAWS * wanted:
        if not 0 < (lacking := wanted - int(np.isfinite(figures).all(1).sum())) < wanted:
            break
        shares = snapped(variables, sobol(len(variables), len(shares) + lacking, seed))
        figures = np.vstack([figures, trials.figures(shares[-lacking:], 1, SAMPLE, stage(progress, 1, 1))])
    return shares, figures


def _refuse_unmoved(trials: Trials, parent: Evaluation, figures: Floats) -> None:
    """A missed constraint on a stated input that no design of the sample has moved is not worth a search."""
    study, criteria = trials.study, trials.criteria
    stated, built = study.model.values.keys() - parent.point.keys(), figures[np.isfinite(figures).all(1)]
    margins = criteria.margins(np.vstack([criteria.figures([parent]), built]))
    for limit, own in zip(criteria.limits, margins.T, strict=True):
        name = limit.figure
        if name in stated and len(built) > 2 and np.ptp(own) < SLACK and own[0] < -SLACK:
            cause = f"it is set to {study.text(name, parent[name])}, and no variable changes it"
            raise Conflict(f"The study asks for {study.asked(limit)}, but {cause}.", (name,))


def _seeds(study: Study, problem: Problem, progress: Progress) -> Floats:
    found = [problem.start[:0]]
    if study.seeding:
        points = study.model.seedings[study.seeding].points(study.variables, stage(progress, 0, 0))
        found.append(shares_of(study.variables, points))
    if study.cells:
        found.append(best_of_cells(problem, study.cells, progress))
    return np.vstack(found)


def _outcome(trials: Trials, parent: Evaluation, chosen: Evaluation | None, fitted: Proposed | None) -> Outcome:
    study, tally, criteria = trials.study, trials.tally, trials.criteria
    if not tally.feasible:
        raise Conflict(*tally.why_none())
    front, warnings = tally.front, [f"Some designs were lost to a fault. {each}" for each in tally.faults]
    if chosen and len(criteria.objectives) > 1 and not criteria.breach(criteria.figures([chosen]))[0]:
        front = [chosen]
    if parent.failure:
        warnings.append(f"The parent has no figures. {parent.failure}")
    if tally.unbuilt > tally.count / 2:
        warnings.append(f"{tally.unbuilt} of {tally.count} designs could not be built. {tally.commonest_failure}")
    proposals = {each.number: each for each in fitted.proposals} if fitted else {}
    front = [proposals.get(each.number, each) for each in front]
    best = criteria.compromise(front)
    warnings += study.model.doubts(parent.figures, best.figures, {*study.judged, *best.point})
    held = {name: value for name, value in study.conditions.items() if name not in parent.point}
    outcome = Outcome(parent, tuple(front), best, tally.count, tally.unbuilt, tally.feasible, trials.resumed, held)
    if fitted:
        warnings += [
            f"The surrogate explains little of {each.name} (R² = {each.explained:.2f}). More samples would help."
            for each in fitted.accuracy
            if each.explained < 0.5
        ]
        if fitted.surrogate.names and not fitted.accuracy:
            warnings.append(
                "The surrogate's error is not known: the held-out designs were all in the sample or unbuilt."
            )
        outcome = replace(outcome, surrogate=fitted.surrogate, accuracy=fitted.accuracy, proposals=fitted.proposals)
    return replace(outcome, warnings=tuple(warnings))
