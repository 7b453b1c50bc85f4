"""Set a milling job up, make and prove its toolpaths, and write them."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QDialog, QHBoxLayout, QProgressBar, QPushButton, QWidget

from hullcad.cam.job import Job, planned, setup_for
from hullcad.cam.output import Destination, write_job
from hullcad.cam.part import rough_size
from hullcad.cam.posts import PROGRAM_ENDINGS
from hullcad.cam.programs import size_text
from hullcad.cam.result import MillResult
from hullcad.cam.settings import SETTINGS
from hullcad.core.errors import InputError
from hullcad.core.parameters import Changes, Values
from hullcad.exchange.files import span_text
from hullcad.geometry.hull import Hull
from hullcad.gui import theme
from hullcad.gui.choosing import may_overwrite
from hullcad.gui.files import Files
from hullcad.gui.milling.presets import PresetMenu
from hullcad.gui.milling.replay import Replay
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.parameters.form import ParameterForm, lay_out_beside
from hullcad.gui.parameters.rows import FormState
from hullcad.gui.parameters.wording import with_labels
from hullcad.gui.task import Task
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.live import Post

_FOLDED = ("Stock", "Roughing tool", "Material", "Machine")
_ROUGHED = "It takes the stock as already roughed, and must not be run on a solid block."
_EITHER = {"scallop": "stepover", "stepover": "scallop"}


class MillDialog(QDialog):
    """`job` is that of the `values` as they stand, once it has been made."""

    def __init__(self, parent: QWidget, hull: Hull, name: str, values: Values, files: Files, post: Post) -> None:
        super().__init__(parent)
        self.setWindowTitle("Mill a plug or a mould")
        self._hull, self._name, self.values, self._files = hull, name, values, files
        self.job: Job | None = None
        self._taken: dict[str, float] = {}
        self.form, self.replay = ParameterForm(SETTINGS, self._edit, achieving=False), Replay(post)
        self.form.setFixedWidth(400)
        for title in _FOLDED:
            self.form.groups[title].set_folded(True)
        self.outcome, self.progress = label(wrap=True), QProgressBar()
        self.outcome.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._task = Task(parent, post, self.progress)
        self.part_stl, self.sheet = QCheckBox("Part as &STL"), QCheckBox("Set-&up sheet")
        self.sheet.setChecked(True)
        self.presets = PresetMenu(self, files, lambda: self.values, self._change)
        presets, self.make, self.write, close = buttons = [
            QPushButton(text, autoDefault=False) for text in ("&Presets", "", "&Write\N{HORIZONTAL ELLIPSIS}", "Close")
        ]
        presets.setMenu(self.presets)
        self.make.clicked.connect(self._make_or_cancel)
        self.write.clicked.connect(self._write)
        close.clicked.connect(self.reject)

        foot = QHBoxLayout()
        for widget in (*buttons[:2], self.progress):
            foot.addWidget(widget)
        foot.addStretch()
        for widget in (self.part_stl, self.sheet, *buttons[2:]):
            foot.addWidget(widget)
        lay_out_beside(self, self.form, self.replay, self.outcome, foot)
        self.resize((self.screen().availableSize() * 0.88).boundedTo(QSize(1500, 920)))
        self._start_afresh()

    def done(self, result: int) -> None:
        self._task.close()
        self.replay.view.release()
        super().done(result)

    def _edit(self, name: str, value: object) -> None:
        changes = SETTINGS.checked({name: value})
        self._change(({_EITHER[name]: None} if name in _EITHER and changes[name] else {}) | changes)

    def _change(self, changes: Changes) -> None:
        if (values := SETTINGS.merged(self.values, changes)) != self.values:
            self.values = values
            self._start_afresh()

    def _start_afresh(self) -> None:
        self._task.cancel()
        self.job = None
        self.replay.display(None)
        try:
            setup = setup_for(self._hull, self.values)
        except InputError as error:
            self._refuse(error)
            self.make.setEnabled(False)
        else:
            self._taken = setup.taken
            self._say(f"The stock will be about {size_text(rough_size(self._hull, setup).round())}.", theme.MUTED)
        self.form.display(FormState(self.values, self._hull.length, self._taken))

    def _say(self, text: str, colour: str | None = None) -> None:
        self.outcome.setText(text)
        set_text_colour(self.outcome, colour or theme.TEXT)
        self.make.setText("&Cancel" if self._task.running else "&Make toolpaths")
        self.make.setEnabled(self._task.running or not self.job)
        self.write.setEnabled(bool(self.job and not self.job.faults and not self._task.running))

    def _refuse(self, error: InputError) -> None:
        self._say(with_labels(str(error), SETTINGS), theme.ERROR)

    def _make_or_cancel(self) -> None:
        if self._task.running:
            self._task.cancel()
            self._say("Cancelled.")
        elif commit_typing(self) and self.make.isEnabled():
            self._task.start(partial(planned, self._hull, self.values, self._name), self._show, self._refuse)
            self._say("Making and proving the toolpaths\N{HORIZONTAL ELLIPSIS}")

    def _show(self, job: Job) -> None:
        self.job = job
        self.replay.display(job)
        if faults := job.faults:
            self._say(" ".join(["The job fails its proof, and cannot be written.", *faults[:2]]), theme.ERROR)
        else:
            # The setting is remembered from the last job, and its group is folded.
            warnings = (_ROUGHED,) * (job.setup.stock == "roughed") + MillResult.of(job).warnings
            self._say(" ".join(["The job has passed its proof.", *warnings]), theme.WARNING if warnings else theme.GOOD)

    def _write(self) -> None:
        if not commit_typing(self) or not (job := self.job):
            return
        stem = f"{self._files.stem}-{job.setup.part}"  # The set-up sheet must not take the lines plan's name.
        if path := self._files.choose_destination("Write the milling programs", "G-code", PROGRAM_ENDINGS, stem):
            extras = ((self.part_stl, ".stl"), (self.sheet, ".pdf"))
            destination = Destination(
                path, *(path.with_suffix(ending) if box.isChecked() else None for box, ending in extras)
            )
            paths = destination.paths(job)
            if may_overwrite(self, *(each for each in paths if each != path)):
                self._task.start(
                    partial(write_job, job, destination),
                    lambda _: self._say(f"Wrote {span_text(paths)}.", theme.GOOD),
                    lambda error: self._say(str(error), theme.ERROR),  # A path's words must not become labels.
                )
                self._say("Writing\N{HORIZONTAL ELLIPSIS}")
