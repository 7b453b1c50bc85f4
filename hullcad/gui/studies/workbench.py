"""The workbench's window: the study's pages, and the controls that run it."""

import time
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMainWindow, QProgressBar, QSplitter, QTabWidget, QToolButton, QWidget
from shiboken6 import isValid

from hullcad.core.errors import InputError
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.messages import show_fault
from hullcad.gui.parameters.field import Field, commit_typing
from hullcad.gui.studies.designs import Chapters, SideBySide
from hullcad.gui.studies.desk import Desk
from hullcad.gui.studies.grid import stacked
from hullcad.gui.studies.history_table import HistoryTable
from hullcad.gui.studies.inspector import Inspector
from hullcad.gui.studies.menus import add_menus
from hullcad.gui.studies.model_page import ModelPage
from hullcad.gui.studies.scatters import Axes, Generations, Pareto
from hullcad.gui.studies.setting_up import SettingUp
from hullcad.gui.studies.study_files import StudyFiles
from hullcad.gui.studies.surfaces import Predicted, Surface
from hullcad.gui.studies.trends import Algorithms, Convergence, Effects
from hullcad.gui.widgets import ComboBox, icon, label, show_title
from hullcad.model.studies.adopting import is_behind
from hullcad.model.studies.bench import Bench
from hullcad.model.studies.editing import on_design
from hullcad.model.studies.run import Run

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_POLL = 250  # Milliseconds, at least.
_BUSY_SHARE = 0.15  # Of the time, at most, goes into following a run.
_BEHIND = " The parent differs from the open design. To study that, press Take the open design on the Model page."
_STUDY, _GEOMETRY = "studies/unsaved", "studies/geometry"
_KEEPING = 2000  # Milliseconds from an edit to its copy in the settings.


class Workbench(QMainWindow):
    """Closing it only hides it, and a run goes on."""

    def __init__(self, main: "MainWindow", bench: Bench | None) -> None:
        super().__init__()  # With the main window for its parent, it would always cover it.
        settings, self._shown = main.settings, -1
        recalled = bench or Bench.recalled(str(settings.value(_STUDY, "")))
        self.bench = recalled or Bench(on_design(main.document.design))
        self.desk = desk = Desk(self, main, self.bench)
        self.setting_up, self.model = SettingUp(desk), ModelPage(desk)
        self.pareto, self.axes, self.generations = Pareto(desk), Axes(desk), Generations(desk)
        self.surface, self.predicted, self.effects = Surface(desk), Predicted(desk), Effects(desk)
        self.convergence, self.algorithms, self.table = Convergence(desk), Algorithms(desk), HistoryTable(desk)
        self.side_by_side, self.chapters, self.inspector = SideBySide(desk), Chapters(desk), Inspector(desk)
        self.pages, self.views = QTabWidget(documentMode=True), QTabWidget()
        self.files = StudyFiles(self, desk, lambda: self.pages.setCurrentWidget(self.setting_up))
        self.status = label(wrap=True)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._poll)
        self._kept: object = None
        self._keeping = QTimer(self, singleShot=True, interval=_KEEPING)
        self._keeping.timeout.connect(self._keep)
        self._add_tools()
        self._lay_out()
        desk.refused.connect(lambda text: self._say(text, theme.ERROR) if text else self._show_status())
        desk.told.connect(lambda text: self._say(text, theme.TEXT))
        desk.arrived.connect(self._show_parent_trouble)
        self.pages.currentChanged.connect(self._follow_page)
        self.bench.listen(self._follow)
        main.document.listen(self._follow_document)
        geometry = settings.value(_GEOMETRY)
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize((room * 0.88).expandedTo(QSize(1400, 860)).boundedTo(room - QSize(8, 40)))
        self.show_view(self.views if self.bench.shown else self.setting_up)
        self._follow()
        self.setStyleSheet(theme.style_sheet())

    def showEvent(self, event: QShowEvent) -> None:
        self._show_status()

    def show_view(self, view: QWidget) -> None:
        if self.views.indexOf(view) >= 0:
            self.views.setCurrentWidget(view)
            view = self.views
        self.pages.setCurrentWidget(view)

    def shut_down(self, *, stopping: bool) -> None:
        settings, bench = self.desk.main.settings, self.bench
        self._keep()
        settings.setValue(_GEOMETRY, self.saveGeometry())
        self._timer.stop()
        self.hide()
        bench.forget_listeners()
        if stopping:
            bench.stop()
        self.desk.close()
        self.deleteLater()

    def _add_tools(self) -> None:
        bar, files = self.addToolBar("Study"), self.files
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(20, 20))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        new = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup, toolButtonStyle=bar.toolButtonStyle())
        new.setText("New ")
        new.setIcon(icon("new"))
        new.setMenu(files.starts)
        bar.addWidget(new)
        separator = bar.addSeparator()
        self.name = Field(self._rename)
        self.name.setAccessibleName("Name of the study")
        self.starting = CommandButton("Run", "Run the study (F5).", self._start, "&Run or resume")
        self.stopping = CommandButton(
            "Stop", "What has been worked out is kept, and Resume goes on from there.", self.bench.stop, "&Stop"
        )
        self.progress = QProgressBar()
        self.progress.setMaximumWidth(120)
        self.runs = ComboBox()
        self.runs.setAccessibleName("Run that is shown")
        self.runs.setFixedWidth(52 * self.fontMetrics().averageCharWidth())
        self.runs.activated.connect(lambda at: self.bench.show(self.bench.runs[at]))
        self.forgetting = CommandButton("Forget", "Drop this run's results.", self.bench.forget, "&Forget this run")
        for widget in (
            self.name,
            self.starting,
            self.stopping,
            self.progress,
            label("Showing"),
            self.runs,
            self.forgetting,
        ):
            bar.addWidget(widget)
        bar.insertActions(separator, add_menus(self))

    def _lay_out(self) -> None:
        views = {
            "Pareto": self.pareto,
            "Parallel": self.axes,
            "Generations": self.generations,
            "Convergence": self.convergence,
            "Main effects": self.effects,
            "Surface": self.surface,
            "Predicted": self.predicted,
            "Algorithms": self.algorithms,
            "Table": self.table,
        }
        pages = {"Set up": self.setting_up, "Model": self.model, "Results": self.views}
        for tabs, titled in (
            (self.views, views),
            (self.pages, pages | {"Side by side": self.side_by_side, "Design": self.chapters}),
        ):
            for title, page in titled.items():
                tabs.addTab(page, title)
        both, whole = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False), QWidget()
        both.addWidget(self.pages)
        both.addWidget(self.inspector)
        both.setSizes([1000, 380])
        self.status.setObjectName("help")
        stacked(whole, both, self.status).setStretch(0, 1)
        self.setCentralWidget(whole)

    def _keep(self) -> None:
        """A study that is not saved is here again next time, however the program ends."""
        self._keeping.stop()
        if (state := (self.bench.study, self.bench.modified)) != self._kept:
            self._kept = state
            self.desk.main.settings.setValue(_STUDY, self.bench.as_text() if self.bench.modified else "")

    def _rename(self, name: str) -> None:
        if name.strip():
            self.bench.edit(replace(self.bench.study, name=name.strip()))

    def _start(self) -> None:
        if not commit_typing(self):
            return
        try:
            self.bench.start()
        except InputError as error:
            self.pages.setCurrentWidget(self.setting_up)
            self._say(f"Nothing was run. {error}", theme.ERROR)
        else:
            self.show_view(self.views if self.bench.study.variables else self.chapters)

    def _poll(self) -> None:
        began = time.thread_time()  # Time spent waiting, as for a process to start, must not put off the next look.
        if (ended := self.bench.poll()) and isinstance(ended.ending, RuntimeError):
            show_fault(self, ended.ending)
        if self.bench.running:
            self._timer.start(max(_POLL, round(1000 * (time.thread_time() - began) / _BUSY_SHARE)))

    def _follow(self) -> None:
        bench, running = self.bench, self.bench.running
        self._follow_choice(bench.shown)
        show_title(self, bench.study.name, bench.path, "Design studies", modified=bench.modified)
        if not self._keeping.isActive():
            self._keeping.start()
        self.name.display(bench.study.name)
        self.starting.setText("Resume" if bench.resumes else "Run")
        self.starting.setEnabled(not running)
        self.stopping.setEnabled(bool(running))
        self.progress.setValue(round(100 * (run.share if (run := running or bench.shown) else 0)))
        self.forgetting.setEnabled(bool(bench.shown and bench.shown.ending))
        titles = [f"{run.title}: {run.study.name}" for run in bench.runs]
        if titles != [self.runs.itemText(at) for at in range(self.runs.count())]:
            self.runs.clear()
            self.runs.addItems(titles)
            self.runs.view().setMinimumWidth(self.runs.view().sizeHintForColumn(0))
        self.runs.setCurrentIndex(bench.runs.index(bench.shown) if bench.shown else -1)
        if running and not self._timer.isActive():
            self._timer.start(0)
        self.desk.changed.emit()
        self._follow_page()

    def _follow_choice(self, run: Run | None) -> None:
        marking = self.desk.marking
        if (serial := run.serial if run else -1) != self._shown:
            self._shown = serial
            marking.clear()
        if run and run.begun:
            marking.suggest(run.sheet.compromise)

    def _follow_document(self) -> None:
        if isValid(self) and self.isVisible() and self._setting_up:
            self._show_status()

    def _follow_page(self) -> None:
        self.inspector.setVisible(not self._setting_up and bool(self.bench.shown and self.bench.shown.begun))
        self._show_status()

    @property
    def _setting_up(self) -> bool:
        return self.pages.currentWidget() in (self.setting_up, self.model)

    def _show_status(self) -> None:
        run = self.bench.shown
        if self._setting_up or not run:
            problem = self.bench.problem
            behind = is_behind(self.bench.study, self.desk.main.document.design)
            self._say(problem or "Ready to run." + _BEHIND * behind, theme.WARNING if problem else theme.MUTED)
            self._show_parent_trouble()
        else:
            warned = run.outcome and run.outcome.warnings
            self._say(
                run.verdict,
                theme.ERROR if isinstance(run.ending, InputError) else theme.WARNING if warned else theme.TEXT,
            )

    def _show_parent_trouble(self) -> None:
        if self._setting_up and self.isVisible() and isinstance(trouble := self.desk.parent_figures(), InputError):
            self._say(self.bench.problem or f"The parent has no figures. {trouble}", theme.WARNING)

    def _say(self, text: str, colour: str) -> None:
        self.status.setText(text)
        self.status.setStyleSheet(f"color: {colour};")
