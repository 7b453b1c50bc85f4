"""What the workbench holds: the study that is being set up, and the runs that were made."""

import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from hullcad.core.errors import InputError
from hullcad.exchange.tables import within
from hullcad.exchange.toml_text import toml_text
from hullcad.model.observable import Observable
from hullcad.model.studies.job import Launch
from hullcad.model.studies.run import Run
from hullcad.studies.checking import check
from hullcad.studies.design_model import DesignModel
from hullcad.studies.settings import METHODS
from hullcad.studies.study import Study
from hullcad.studies.study_file import save_study
from hullcad.studies.study_table import study_from_table, study_table


class Bench(Observable):
    """Runs take their turns. Someone must call `poll` while one is `running`.

    Attributes
    ----------
    shown
        The run whose results are looked at.
    """

    def __init__(self, study: Study) -> None:
        super().__init__()
        self.study, self.launch = study, Launch()
        self.path: Path | None = None
        self.runs: list[Run] = []
        self.shown: Run | None = None
        self._saved: Study | None = study

    @classmethod
    def recalled(cls, text: str) -> "Bench | None":
        """An unsaved study, from `as_text`. None if it cannot be read."""
        with suppress(InputError, tomllib.TOMLDecodeError):
            bench = cls(study_from_table(tomllib.loads(text), "Study", Path()))
            bench._saved = None
            return bench
        return None

    def as_text(self) -> str:
        return toml_text(study_table(self.study))

    @property
    def modified(self) -> bool:
        return self.study != self._saved

    @property
    def running(self) -> Run | None:
        return next((run for run in self.runs if run.ending is None), None)

    @property
    def problem(self) -> str:
        """Why the study cannot run, if it cannot."""
        try:
            _check(self.study)
        except InputError as error:
            return str(error)
        return ""

    @property
    def resumes(self) -> bool:
        return self._stopped(self.study) is not None

    def open(self, study: Study, path: Path | None = None) -> None:
        self.study, self._saved, self.path = study, study, path
        self._announce()

    def save(self, path: Path) -> None:
        save_study(self.study, path)
        self.open(self.study, path)

    def edit(self, study: Study) -> None:
        self.study = study
        self._announce()

    def set_launch(self, launch: Launch) -> None:
        self.launch = launch
        self._announce()

    def start(self) -> None:
        """Raises `InputError` if the study cannot run."""
        _check(self.study)
        self._queue([self.study])

    def compare(self, run: Run, methods: Sequence[str]) -> None:
        """Run its study by each of the methods that it has not been run by. Raises `InputError`, and then runs none."""
        studies = [run.study.changed({"search.method": method}) for method in methods]
        for study in studies:
            with within(METHODS[study.search.method]):
                _check(study)
        made = [each.study for each in self.runs if each.launch.seed == self.launch.seed and not each.resumable]
        if not (new := [study for study in studies if study not in made]):
            raise InputError("Tick a method that has not been run with this seed.")
        self._queue(new)

    def stop(self) -> None:
        for run in self.runs:
            if run.ending is None:
                run.stop()
        self.runs = [run for run in self.runs if run.begun or run.ending is None]
        self.show(self.shown if self.shown in self.runs else next(reversed(self.runs), None))

    def show(self, run: Run | None) -> None:
        self.shown = run
        self._announce()

    def forget(self) -> None:
        """The run that is shown, if it is over."""
        self.runs = [run for run in self.runs if run is not self.shown or run.ending is None]
        self.show(next(reversed(self.runs), None))

    def poll(self) -> Run | None:
        """Returns a run that has just ended."""
        if (run := self.running) and run.advance():
            self._announce()
        return run if run and run.ending else None

    def _stopped(self, study: Study) -> Run | None:
        stopped = (run for run in self.runs if run.resumable and run.launch.seed == self.launch.seed)
        return next((run for run in stopped if run.study == study), None)

    def _queue(self, studies: Sequence[Study]) -> None:
        for study in studies:
            stopped = self._stopped(study)
            number = stopped.number if stopped else 1 + max((run.number for run in self.runs), default=0)
            self.runs = [*(run for run in self.runs if run is not stopped), Run(study, self.launch, number)]
        self.show(self.runs[-len(studies)])


def _check(study: Study) -> None:
    check(study)
    if not study.variables and isinstance(study.model, DesignModel):
        raise InputError("The study has no variable. Choose those that the search may change.")
