"""The open design, its history and its file."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from hullcad.core.parameters import Changes
from hullcad.design.design import Design
from hullcad.exchange.design_file import save_design
from hullcad.model.observable import Observable

_MOST_STEPS = 1000


@dataclass(frozen=True)
class _Step:
    """A design to go back or forward to, and the name of the edit that lies between.

    `file` is its path and what was saved there, if the edit put an unrelated design in its place.
    """

    label: str
    design: Design
    file: tuple[Path | None, Design | None] | None = None


class Document(Observable):
    """The one object that the panels share. Every change goes through it and is announced to its listeners.

    It may hold a design whose targets conflict, so that two edits can lead from one good hull to another.
    """

    def __init__(self, design: Design, path: Path | None = None) -> None:
        super().__init__()
        self._opening = 0
        self.start(design, path)

    def start(self, design: Design, path: Path | None = None) -> None:
        """Put another design in place of this one, with no history."""
        self._begin(design, design, path)

    def start_unsaved(self, design: Design, path: Path | None = None) -> None:
        """As `start`, for work that no file or example holds."""
        self._begin(design, None, path)

    def _begin(self, design: Design, saved: Design | None, path: Path | None) -> None:
        self._design, self._saved, self._path = design, saved, path
        self._undo: deque[_Step] = deque(maxlen=_MOST_STEPS)
        self._redo: deque[_Step] = deque()
        self._gesture: _Step | None = None
        self._last_changes: Changes = {}
        self._opening += 1
        self._announce()

    @property
    def design(self) -> Design:
        return self._design

    @property
    def path(self) -> Path | None:
        return self._path

    @property
    def opening(self) -> int:
        """How many designs have been started. Nothing worked out for an earlier one applies to this one."""
        return self._opening

    @property
    def last_changes(self) -> Changes:
        """What was asked for, derived parameters included, if the design comes straight from an edit."""
        return self._last_changes

    @property
    def in_gesture(self) -> bool:
        return self._gesture is not None

    @property
    def modified(self) -> bool:
        return self._design != self._saved

    @property
    def undo_label(self) -> str | None:
        return self._undo[-1].label if self._undo else None

    @property
    def redo_label(self) -> str | None:
        return self._redo[-1].label if self._redo else None

    def save(self, path: Path) -> None:
        save_design(self._design, path)
        self._path, self._saved = path, self._design
        self._announce()

    def edit(self, changes: Mapping[str, object]) -> None:
        """Change parameters. If that raises `InputError`, nothing has changed."""
        # Within a drag each value is applied to the design it began with, so that nothing drifts.
        base = self._gesture.design if self._gesture else self._design
        label = ", ".join(base.declarations[name].label for name in changes)
        self._change(base.changed(changes), label, base.declarations.checked(changes))

    def replace(self, design: Design, label: str) -> None:
        """Make `design` the current one, as a step that can be undone."""
        self._change(design, label, {})

    def displace(self, design: Design, label: str) -> None:
        """Like `replace`, for an unrelated design, which must not be saved over this one's file."""
        self.end_gesture()
        if design != self._design:
            self._record(_Step(label, self._design, (self._path, self._saved)))
            self._design, self._path, self._last_changes = design, None, {}
            self._announce()

    def _change(self, design: Design, label: str, changes: Changes) -> None:
        if design == self._design:
            return
        if self._gesture:
            self._gesture = _Step(label, self._gesture.design)
        else:
            self._record(_Step(label, self._design))
        self._design, self._last_changes = design, changes
        self._announce()

    def begin_gesture(self) -> None:
        """Until `end_gesture`, all edits count as one step."""
        self.end_gesture()
        self._gesture = _Step("", self._design)
        self._announce()

    def end_gesture(self) -> None:
        gesture, self._gesture = self._gesture, None
        if gesture:
            if gesture.design != self._design:
                self._record(gesture)
            self._announce()

    def undo(self) -> None:
        self._move(self._undo, self._redo)

    def redo(self) -> None:
        self._move(self._redo, self._undo)

    def _record(self, step: _Step) -> None:
        self._undo.append(step)
        self._redo.clear()

    def _move(self, source: deque[_Step], destination: deque[_Step]) -> None:
        self.end_gesture()
        if source:
            step = source.pop()
            destination.append(_Step(step.label, self._design, step.file and (self._path, self._saved)))
            self._path, self._saved = step.file or (self._path, self._saved)
            self._design, self._last_changes = step.design, {}
            self._announce()
