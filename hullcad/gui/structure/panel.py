"""The structure's settings, beside its midship section and its checks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QProgressBar,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from hullcad.analysis.structure.basis import CAUTION
from hullcad.analysis.structure.formulas import WELD_VOLUME
from hullcad.analysis.structure.shell import NoChine
from hullcad.core.errors import InputError
from hullcad.core.tables import Table
from hullcad.core.units import KILOGRAM
from hullcad.design.design import Design
from hullcad.design.scantling import Framed, framed
from hullcad.exchange.catalogue_file import READ, WRITTEN, read_catalogue, write_catalogue
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.choosing import choose_sources, kind_of_file
from hullcad.gui.messages import refuse, show_fault, tell
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.plots.analysis_panel import Analysis
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.structure.forms import StructureForms
from hullcad.gui.structure.section import SectionView
from hullcad.gui.task import Task
from hullcad.gui.view3d.panel import View3dPanel
from hullcad.gui.widgets import Remark, label, set_text_colour, tooltip
from hullcad.model.follower import Follower
from hullcad.model.structure import TABLES, Answer, Asked, answer, write_structure_report

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_POLL = 40  # Milliseconds.
_CATALOGUES = "Catalogues", WRITTEN
_SIZE, _STOP, _SOLID = "Size for me", "Stop", "3D"
_ELSEWHERE = "To size one, start from a planing boat in File > New, such as the patrol boat."
_FROM_ABOVE = (-62, 36)  # Bearing and elevation.


class StructurePages(Analysis):
    """
    Attributes
    ----------
    verdict, notice
        The governing check, or why there is no structure; and what was refused, or else any warnings.
    answer
        The last one, unless there was none to be had.
    """

    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window, self.document = window, window.document
        self.answer: Answer | None = None
        self._watched, self._opening, self._complaint = False, self.document.opening, ""
        self.forms = StructureForms(self.document, self._load_catalogue, self._save_catalogue)
        self.section, self.tabs, self.grids = SectionView(), QTabWidget(), {page: TableView() for page in TABLES}
        self.verdict, self.notice, self.progress = label(wrap=True), Remark(), QProgressBar()
        self.sizing = CommandButton(_SIZE, "Choose every scantling afresh from the catalogue, and set it.", self._size)
        self.freeing = CommandButton(
            "Free all",
            "Make every scantling automatic, so that it follows the hull.",
            self._free,
            "Free all scantlings",
        )
        self.billing = CommandButton(
            "Bill\N{HORIZONTAL ELLIPSIS}",
            "Write the bill of materials as CSV.",
            self._write_bill,
            "Bill of materials\N{HORIZONTAL ELLIPSIS}",
        )
        self.reporting = CommandButton(
            "Report\N{HORIZONTAL ELLIPSIS}",
            "Write the calculation as PDF.",
            self._write_report,
            "Report of the calculation\N{HORIZONTAL ELLIPSIS}",
        )
        self.view3d = View3dPanel(self.document, window.live)
        self.view3d.camera = self.view3d.camera.turned(*_FROM_ABOVE)
        self.solid = QCheckBox("In the main view")
        self.solid.setStatusTip("Show the structure in the 3D view, in place of the hull, while this panel is open.")
        self._lay_out()

        self._task = Task(window, window.post, self.progress)
        self._task.changed.connect(self._name_sizing)
        on_fault = partial(show_fault, window)
        self._follower = Follower(self.document, window.live, None, window.post, on_fault, answer, self._take)
        for closer in (self._follower.close, self._task.close, self.view3d.release):
            window.closing.connect(closer)
        self.forms.refused.connect(self._complain)
        self.section.chosen.connect(self.forms.edit)
        self.solid.toggled.connect(self._turn)
        self.tabs.currentChanged.connect(self._turn)
        self.document.listen(self.ask)
        self._show()

    @property
    def page(self) -> str:
        return self.tabs.tabText(self.tabs.currentIndex())

    @property
    def tables(self) -> Sequence[Table]:
        return [self.answer.tables.get(self.page) or self.answer.tables["Parts"]] if self.answer else []

    @property
    def settled(self) -> bool:
        return super().settled and not self._task.running

    def ask(self) -> None:
        if self._opening != self.document.opening:
            self._opening, self.answer, self._complaint = self.document.opening, None, ""
            self._task.cancel()
            self._show()
        solid = self.solid.isChecked() or self.page == _SOLID
        self._follower.ask(Asked.of(self.document.design, solid=solid) if self._watched else None)
        self.view3d.set_watched(self._watched and self.page == _SOLID)
        self._show_bodies()
        if self._watched and not self.document.in_gesture:
            self.forms.show_settings(self.answer)

    def _turn(self) -> None:
        self._results.setSizes([2200, 7800] if self.page == _SOLID else [4400, 5600])
        self.ask()

    def _show_bodies(self) -> None:
        bodies = self.answer.bodies if self.answer and self._watched else []
        main = self._window.workspace.view3d
        for view, own in ((self.view3d, bodies), (main, bodies if self.solid.isChecked() else [])):
            if view.bodies.get("structure") is not own:
                view.set_bodies("structure", own, alone=True)

    def _lay_out(self) -> None:
        self.tabs.setDocumentMode(True)
        for page, grid in self.grids.items():
            self.tabs.addTab(grid, page)
        self.tabs.addTab(self.view3d, _SOLID)
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.progress.setMaximumWidth(110)
        self._bench = QWidget()
        buttons, body, bench, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self._bench), QVBoxLayout(self)
        buttons.setContentsMargins(8, 4, 8, 2)
        buttons.setSpacing(6)
        for widget in (self.sizing, self.freeing, self.progress):
            buttons.addWidget(widget)
        caution = label("Not class approval", theme.MUTED)
        caution.setToolTip(tooltip(CAUTION))
        buttons.addWidget(caution, 1, Qt.AlignmentFlag.AlignCenter)
        for each in (self.solid, self.billing, self.reporting):
            buttons.addWidget(each)
        results = self._results = QSplitter(Qt.Orientation.Vertical)
        results.addWidget(self.section)
        results.addWidget(self.tabs)
        results.setSizes([4400, 5600])
        body.addWidget(self.forms)
        body.addWidget(results, 1)
        for layout in (bench, column):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)
        bench.addLayout(buttons)
        bench.addLayout(body, 1)
        column.addWidget(self._bench, 1)
        for line in (self.verdict, self.notice):
            line.setContentsMargins(8, 2, 8, 3)
            column.addWidget(line)

    def _take(self, found: Answer | InputError, ghost: Answer | None) -> None:
        self.answer = found if isinstance(found, Answer) else None
        self._show(None if isinstance(found, Answer) else found)

    def _show(self, refusal: InputError | None = None) -> None:
        found = self.answer
        self.section.show_answer(found)
        for page, grid in self.grids.items():
            grid.show_table(found.tables[page] if found else None)
        if found:
            own = found.framed.assessment
            text = f"{KILOGRAM.text(own.mass)}, {WELD_VOLUME.text(own.weld_volume)} of weld. {own.verdict}"
            colour = theme.ERROR if own.failures else theme.GOOD
        elif isinstance(refusal, NoChine):
            text, colour = f"{refusal}\n\n{_ELSEWHERE}", theme.MUTED
        else:
            text, colour = str(refusal or "Working\N{HORIZONTAL ELLIPSIS}"), theme.ERROR if refusal else theme.MUTED
        self._bench.setHidden(isinstance(refusal, NoChine))
        self.verdict.setAlignment(
            Qt.AlignmentFlag.AlignCenter if self._bench.isHidden() else Qt.AlignmentFlag.AlignLeft
        )
        self.verdict.setText(text)
        set_text_colour(self.verdict, colour)
        for each in (self.billing, self.reporting):
            each.setEnabled(found is not None)
        self._show_bodies()
        self.forms.show_settings(found)
        self._complain(self._complaint)

    def _complain(self, text: str) -> None:
        self._complaint = text
        warnings = " ".join(self.answer.framed.warnings if self.answer else ())
        self.notice.say(text or warnings, theme.ERROR if text else theme.WARNING)

    def _free(self) -> None:
        design = self.document.design
        self._complain("")
        self.document.replace(replace(design, structure=design.structure.unsized()), "Free the scantlings")

    def _size(self) -> None:
        live, design = self._window.live, self.document.design
        if self._task.running:
            self._task.cancel()
        elif not commit_typing(self._window):
            return
        elif not live.current or design is not self.document.design:
            QTimer.singleShot(_POLL, self, self._size)
        elif live.conflict or not live.solution:
            self._complain("These parameters give no hull to size.")
        else:
            self._complain("")
            work = partial(framed, live.solution.hull, replace(design, structure=design.structure.unsized()))
            self._task.start(work, partial(self._sized, design), partial(self._sized, design))

    def _sized(self, design: Design, found: Framed | InputError) -> None:
        if isinstance(found, InputError):
            self._complain(f"Nothing was changed. {found}")
        elif design != self.document.design:
            self._complain("The design changed while it was being sized, so nothing was set.")
        else:
            self.document.replace(found.held_in(design), "Size the structure")

    def _name_sizing(self) -> None:
        self.sizing.setText(_STOP if self._task.running else _SIZE)

    def _write_bill(self) -> None:
        if not commit_typing(self._window):
            return
        if self.settled:
            self._window.reports.save_tables([self.answer.tables["Materials"]] if self.answer else [])
        elif self._watched:
            QTimer.singleShot(_POLL, self, self._write_bill)

    def _write_report(self) -> None:
        window, files = self._window, self._window.files
        stem = f"{files.stem}-structure"
        if commit_typing(window) and (path := files.choose_destination("Write the report", "PDF", (".pdf",), stem)):
            writer = partial(write_structure_report, self.document.design)
            window.exports.start(
                writer, [path], lambda notes: tell(window, "Report", "\n\n".join([f"Wrote {path}.", *notes]))
            )

    def _load_catalogue(self) -> None:
        window = self._window
        if paths := choose_sources(window, "Load a catalogue", window.files.folder, kind_of_file("Catalogues", READ)):
            try:
                self.forms.set_catalogue(read_catalogue(paths, self.document.design.structure.stock))
            except InputError as error:
                refuse(window, "Nothing was loaded", str(error))

    def _save_catalogue(self) -> None:
        window = self._window
        if commit_typing(window) and (
            path := window.files.choose_destination("Save the catalogue", *_CATALOGUES, "catalogue")
        ):
            try:
                write_catalogue(path, self.document.design.structure.stock)
            except InputError as error:
                refuse(window, "Nothing was written", str(error))
