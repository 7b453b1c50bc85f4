"""One run of a study, from waiting its turn to its outcome."""

from dataclasses import replace
from itertools import count

from hullcad.core.errors import Cancelled, InputError
from hullcad.model.studies.job import Launch, StudyJob
from hullcad.model.studies.sheet import Sheet, labels_of
from hullcad.studies.history import History
from hullcad.studies.reports import held_notes
from hullcad.studies.run import Outcome
from hullcad.studies.settings import METHODS, SURROGATES
from hullcad.studies.study import Study
from hullcad.studies.workers import Interrupted

_SERIALS = count()


class Run:
    """
    Attributes
    ----------
    serial
        No other run has it, not even the one that this resumes.
    ending
        None until it is over.
    """

    def __init__(self, study: Study, launch: Launch, number: int) -> None:
        self.study, self.launch, self.number, self.serial = study, launch, number, next(_SERIALS)
        self.share, self.stopping = 0.0, False
        self.ending: Outcome | Exception | None = None
        self._history, self._labels = History(study), labels_of(study)
        self.sheet = Sheet(self._history, self._labels)
        self._job: StudyJob | None = None

    @property
    def outcome(self) -> Outcome | None:
        return self.ending if isinstance(self.ending, Outcome) else None

    @property
    def begun(self) -> bool:
        """The parent has come."""
        return bool(self._history.parent.stage)

    @property
    def resumable(self) -> bool:
        return isinstance(self.ending, Cancelled | Interrupted)

    @property
    def title(self) -> str:
        if not self.study.variables:
            return f"{self.number}. One design"
        search = self.study.search
        surrogate = f" on a {SURROGATES[search.surrogate].lower()}" * (search.surrogate != "none")
        return f"{self.number}. {METHODS[search.method]}{surrogate.replace('gauss', 'Gauss')}, seed {self.launch.seed}"

    @property
    def verdict(self) -> str:
        sheet = self.sheet
        if isinstance(self.ending, InputError):
            return str(self.ending)
        if self.outcome and not self.study.variables:
            return " ".join(["With no variables there is one design.", *self.outcome.warnings])
        if self.ending is None and (self.stopping or not self.begun):
            return f"{'Stopping' if self.stopping else 'Starting' if self._job else 'Waiting'}\N{HORIZONTAL ELLIPSIS}"
        counts = f"{len(sheet.designs) - 1} designs, {len(sheet.feasible)} feasible, {len(sheet.front)} on the front."
        if not (outcome := self.outcome):
            return f"Stopped at {counts}" if self.ending else counts
        resumed = [f"{outcome.resumed} were kept from before."] * bool(outcome.resumed)
        return " ".join([f"Done: {counts}", *resumed, *held_notes(self.study, outcome), *outcome.warnings])

    def rivals(self, other: "Run") -> bool:
        """Whether both seek the same, so that their hypervolumes compare."""
        own = self.study
        alike = replace(
            other.study, name=own.name, search=own.search, report=own.report, seeding=own.seeding, cells=own.cells
        )
        return alike == own

    def advance(self) -> bool:
        """Start it, or take in its news. Returns whether anything changed."""
        if not self._job:
            self._job = StudyJob(self.study, self.launch)
            return True
        for share, evaluations, ending in (news := self._job.news()):
            self.share, self.ending = max(self.share, share), ending
            self._history.add(evaluations)
        if self.outcome:
            self._history.conclude(self.outcome.front)
        if self.outcome or any(each.evaluations for each in news):
            self.sheet = Sheet(self._history, self._labels)
        if self.ending:
            self._job.stop()
        return bool(news)

    def stop(self) -> None:
        self.stopping = True
        if self._job:
            self._job.stop()
        else:
            self.ending = Cancelled()
