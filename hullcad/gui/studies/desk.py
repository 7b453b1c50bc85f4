"""What the pages of the workbench share, and the base of each."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QWidget

from hullcad.core.errors import InputError
from hullcad.core.parameters import Value
from hullcad.gui import theme
from hullcad.gui.choosing import choose_destination, stem_for
from hullcad.gui.messages import show_fault
from hullcad.gui.studies.grid import stacked
from hullcad.gui.studies.marking import Marking
from hullcad.gui.widgets import ComboBox, label, set_text_colour
from hullcad.model.studies.adopting import model_of
from hullcad.model.studies.background import Background
from hullcad.model.studies.bench import Bench
from hullcad.model.studies.editing import parent_figures
from hullcad.model.studies.lines import Lines, lines_of
from hullcad.model.studies.run import Run

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

Result = TypeVar("Result")
WORKING = "Working\N{HORIZONTAL ELLIPSIS}"


class Desk(QObject):
    changed = Signal()
    """The study, a run or the choice of run."""
    arrived = Signal()
    """Something that was worked out in the background."""
    refused = Signal(str)
    told = Signal(str)

    def __init__(self, owner: QWidget, main: "MainWindow", bench: Bench) -> None:
        super().__init__(owner)
        self.main, self.bench, self.marking, self._owner = main, bench, Marking(self), owner
        on_fault = partial(show_fault, owner)
        self._lines: Background[Lines] = Background(main.post, on_fault, self.arrived.emit)
        self._rest: Background[Any] = Background(main.post, on_fault, self.arrived.emit)
        self._parent: tuple[object, int] = None, 0

    @property
    def settled(self) -> bool:
        return not (self._lines.busy or self._rest.busy or self.bench.running)

    @property
    def folder(self) -> Path:
        return self.bench.path.parent if self.bench.path else self.main.files.folder

    def worked_out(self, key: tuple[object, ...], work: Callable[[], Result]) -> Result | InputError | None:
        """None until it has `arrived`."""
        found: Result | InputError | None = self._rest.get(key, work)
        return found

    def lines(self, run: Run, design: int) -> Lines | InputError | None:
        study, evaluation = run.study, run.sheet.designs[design]
        return self._lines.get((run.serial, design), lambda: lines_of(model_of(study, evaluation)))

    def parent_figures(self) -> Mapping[str, Value] | InputError | None:
        """Of the study that is being set up."""
        study = self.bench.study
        if (question := (study.model, set(study.wanted))) != self._parent[0]:
            self._parent = question, self._parent[1] + 1
        return self.worked_out(("parent", self._parent[1]), partial(parent_figures, study))

    def destination(self, title: str, kind: str, ending: str) -> Path | None:
        return choose_destination(self._owner, title, self.folder, kind, [ending], stem_for(self.bench.study.name))

    def close(self) -> None:
        self._lines.close()
        self._rest.close()


class Page(QWidget):
    """It is brought up to date only while it can be seen."""

    def __init__(self, desk: Desk, *, waits: bool = False, follows_choice: bool = False) -> None:
        super().__init__()
        self.desk = desk
        desk.changed.connect(self.refresh)
        if waits:
            desk.arrived.connect(self.refresh)
        if follows_choice:
            desk.marking.picked.connect(self.refresh)

    def refresh(self) -> None:
        if self.isVisible():
            self.display()

    def display(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.display()


class RunView(Page):
    """A row of controls over a view of the run that is shown, or over the reason why there is nothing to see."""

    def lay_out(self, body: QWidget, *controls: QWidget | str) -> None:
        self.notice, self._stack = label(wrap=True), QStackedWidget()
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.notice.setMargin(20)
        self._stack.addWidget(body)
        self._stack.addWidget(self.notice)
        row = QHBoxLayout()
        row.setSpacing(6)
        row.setContentsMargins(*((8, 4, 8, 4) if controls else (0,) * 4))
        for each in controls:
            row.addWidget(label(each, theme.MUTED) if isinstance(each, str) else each)
            if isinstance(each, Chooser):
                each.activated.connect(self.refresh)
                row.addSpacing(6)
        row.addStretch()
        stacked(self, self._stack).insertLayout(0, row)

    def display(self) -> None:
        run = self.desk.bench.shown
        if run is None:
            nothing: str | InputError | None = "Nothing has been run yet. Set the study up, and press Run."
        else:
            nothing = self.show_run(run) if run.begun else run.verdict
        self.notice.setText(str(nothing or ""))
        set_text_colour(self.notice, theme.ERROR if isinstance(nothing, InputError) else theme.MUTED)
        self._stack.setCurrentIndex(bool(nothing))

    def show_run(self, run: Run) -> str | InputError | None:
        """Returns what to say in place of the view, if it cannot be shown."""
        raise NotImplementedError


class Chooser(ComboBox):
    """One of some names. What the user chose stays for as long as it is among them."""

    def __init__(self, name: str, width: int = 26) -> None:
        super().__init__()
        self._labels: list[tuple[str, str]] = []
        self._chosen = ""
        self.setAccessibleName(name)
        self.setMaxVisibleItems(25)
        self.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(width - 6)
        self.activated.connect(self._note)

    def offer(self, names: Sequence[str], labels: Mapping[str, str] | None = None, usual: str = "") -> str:
        """Returns the current one: the user's, or else the `usual`, or else the first."""
        if (offered := [(name, labels[name] if labels else name) for name in names]) != self._labels:
            self._labels = offered
            self.clear()
            for name, text in offered:
                self.addItem(text, name)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        current = next((name for name in (self._chosen, usual, *names) if name in names), "")
        if self.currentData() != current:
            self.setCurrentIndex(self.findData(current))
        return current

    def _note(self) -> None:
        self._chosen = self.currentData()
