"""The design that is pointed at or chosen: its lines over the parent's, its figures, and the way to adopt it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QStackedWidget, QWidget
from shiboken6 import isValid

from hullcad.core.errors import InputError
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.plots.plot import Plot
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.studies.desk import WORKING, Desk, Page
from hullcad.gui.studies.grid import stacked, title_bar
from hullcad.gui.widgets import label, tooltip
from hullcad.model.studies.adopting import adopt
from hullcad.model.studies.reading import summary
from hullcad.model.studies.run import Run
from hullcad.model.studies.sheet import title_of

_ADOPTS = "Make the chosen design the open one. Undo takes it back."


class Overlay(QStackedWidget):
    """The body plan, and below it the two long views. The parent has the ghost's colour."""

    def __init__(self, desk: Desk, stretches: Sequence[int] = (9, 4, 3)) -> None:
        super().__init__()
        self._desk, self._drawn = desk, False
        self.plots, self.notice, views = [Plot() for _ in stretches], label(colour=theme.MUTED, wrap=True), QWidget()
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.notice.setMargin(8)
        column = stacked(views)
        for plot, stretch in zip(self.plots, stretches, strict=True):
            plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            column.addWidget(plot, stretch)
        self.addWidget(views)
        self.addWidget(self.notice)

    def show_design(self, run: Run, design: int) -> bool:
        """The last lines stay until the new ones have come. Returns False if the model has no hull."""
        parent = self._desk.lines(run, 0)
        lines = self._desk.lines(run, design) if parent is not None else None
        if isinstance(lines, tuple):
            ghosts = parent if design and isinstance(parent, tuple) and parent else None
            for at, (plot, chart) in enumerate(zip(self.plots, lines, strict=False)):
                plot.show_chart(chart, list(ghosts[at].series) if ghosts else [])
        if lines is not None or not self._drawn:
            self._drawn = isinstance(lines, tuple)
            self.notice.setText(f"No hull. {lines}" if isinstance(lines, InputError) else WORKING)
            self.setCurrentIndex(not self._drawn)
        return lines != ()


class Inspector(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True)
        desk.marking.changed.connect(self.refresh)
        self.title = label()
        bar, tools = title_bar(self.title)
        self.standing = label()
        tools.addWidget(self.standing)
        self.overlay, self.figures = Overlay(desk), TableView()
        self.warning = label(colour=theme.WARNING, wrap=True)
        self.warning.setMargin(4)
        self.warning.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.warning.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 6)
        self.adopting = CommandButton("Adopt", _ADOPTS, self._adopt, "&Adopt the chosen design")
        self.comparing = CommandButton(
            "Compare",
            "Set the chosen design side by side with others (Ctrl+click).",
            self._compare,
            "&Compare the chosen design",
        )
        self.comparing.setCheckable(True)
        self.undoing = CommandButton("Undo", "", desk.main.document.undo, "&Undo the adoption")
        buttons = QHBoxLayout()
        buttons.setContentsMargins(4, 2, 4, 4)
        buttons.setSpacing(4)
        for each in (self.comparing, self.undoing, self.adopting):
            buttons.addWidget(each)
        column = stacked(self, bar, self.overlay, self.figures, self.warning)
        column.setStretch(1, 1)
        column.setStretch(2, 1)
        column.addLayout(buttons)
        desk.main.document.listen(self._follow_document)

    def _follow_document(self) -> None:
        if isValid(self):
            self.refresh()

    def display(self) -> None:
        run, marking, step = self.desk.bench.shown, self.desk.marking, self.desk.main.document.undo_label or ""
        self.undoing.setEnabled(step.startswith("Adopt"))
        self.undoing.setToolTip(f"Undo {step}" if self.undoing.isEnabled() else "Take back an adoption.")
        self.comparing.setChecked(marking.chosen in marking.compared)
        self.comparing.setEnabled(bool(marking.chosen))
        if run is None or not run.begun:
            self.adopting.setEnabled(False)
            return
        sheet, design = run.sheet, marking.shown or 0
        evaluation, hull = sheet.designs[design], self.overlay.show_design(run, design)
        self.overlay.setVisible(hull)
        self.adopting.setToolTip(_ADOPTS if hull else "This model has figures only, and no hull to open.")
        self.adopting.setEnabled(hull and not sheet.designs[marking.chosen or 0].failure)
        self.title.setText(title_of(design))
        self.standing.setText(sheet.standing(design))
        self.figures.show_table(summary(sheet, design))
        self.warning.setText(evaluation.failure or " ".join(evaluation.warnings))
        self.warning.setToolTip(tooltip(self.warning.text()))

    def _compare(self) -> None:
        if chosen := self.desk.marking.chosen:
            self.desk.marking.toggle(chosen)

    def _adopt(self) -> None:
        main, run, design = self.desk.main, self.desk.bench.shown, self.desk.marking.chosen or 0
        if run:
            try:
                adopt(main.document, run.study, run.sheet.designs[design])
            except InputError as error:
                self.desk.refused.emit(f"It cannot be adopted. {error}")
            else:
                main.workspace.fit()
                self.desk.told.emit(f"{title_of(design)} is now open in the main window.")
