"""The main window: one document, the hull that follows it, and the panels around them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, QSettings, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from hullcad.design.design import Design
from hullcad.gui import theme
from hullcad.gui.appearance import Appearance
from hullcad.gui.autosave import Autosave
from hullcad.gui.banner import Banner
from hullcad.gui.concept.panel import remembered_requirements
from hullcad.gui.drawings.options import DrawingOptions
from hullcad.gui.exports import Exports
from hullcad.gui.fairness.feature import FairnessTools
from hullcad.gui.files import Files
from hullcad.gui.fitting.feature import Fitting
from hullcad.gui.freeform.feature import FreeForm
from hullcad.gui.importing.feature import Importing
from hullcad.gui.layouts import Layouts
from hullcad.gui.menus import Menus
from hullcad.gui.messages import show_fault
from hullcad.gui.pinning.feature import Pinning
from hullcad.gui.plots.reports import Reports
from hullcad.gui.processes import Processes
from hullcad.gui.resistance.feature import ResistanceTools
from hullcad.gui.sailing.feature import SailingTools
from hullcad.gui.seakeeping.feature import SeakeepingTools
from hullcad.gui.stability.feature import StabilityTools
from hullcad.gui.structure.feature import StructureTools
from hullcad.gui.studies.feature import Studies
from hullcad.gui.teaching.feature import Teaching
from hullcad.gui.widgets import label, set_text_colour, show_title, tooltip
from hullcad.gui.workspace import Workspace
from hullcad.model.cursor import Cursor
from hullcad.model.document import Document
from hullcad.model.live import LiveHull
from hullcad.model.live_concept import LiveConcept


class MainWindow(QMainWindow):
    """
    Attributes
    ----------
    readout, verdict
        In the status bar: what is under the mouse, and whether the hull meets its targets.
    """

    closing = Signal()
    """The window closes for good: threads and processes must stop."""

    replaced = Signal(object)
    """With the window that has taken this one's place."""

    _posted = Signal(object)

    def __init__(self, document: Document, settings: QSettings) -> None:
        super().__init__()
        self.document, self.settings = document, settings
        self._handing_over = False
        self._posted.connect(self._call, Qt.ConnectionType.QueuedConnection)
        on_fault = partial(show_fault, self)
        self.live = LiveHull(document, self.post, on_fault)
        self.concept = LiveConcept(remembered_requirements(settings), self.post, on_fault)
        self.options = DrawingOptions(self, settings)
        self.workspace = Workspace(self, document, self.live, self.concept, self.options)
        self.files = Files(self, document, settings, self.workspace.show_concept)
        self.processes, self.exports = Processes(self), Exports(self)
        self.cursor_point = Cursor()
        self.menus = Menus(self)
        self.pinning = Pinning(self)
        self.free_form = FreeForm(self)
        self.importing = Importing(self)
        self.fitting = Fitting(self)
        self.fairness = FairnessTools(self)
        self.reports = Reports(self)
        self.stability = StabilityTools(self)
        self.resistance = ResistanceTools(self)
        self.sailing = SailingTools(self)
        self.seakeeping = SeakeepingTools(self)
        self.structure = StructureTools(self)
        self.studies = Studies(self, lambda: self._handing_over)
        self.teaching = Teaching(self, lambda: self._handing_over)
        self.appearance = Appearance(self)
        self.autosave = Autosave(self)
        self.layouts = Layouts(self)
        self.menus.list_panels()
        self.banner = Banner(self, self.workspace.docks["Parameters"], document, self.live)

        self.readout, self.verdict = label(), label()
        for widget in (self.readout, self.verdict):
            widget.setContentsMargins(8, 0, 8, 0)
            self.statusBar().addPermanentWidget(widget)
        self.statusBar().setSizeGripEnabled(False)
        for dock in self.workspace.docks.values():
            dock.panel.pointed.connect(self.readout.setText)
        self.workspace.concept.made.connect(self._adopt)
        document.listen(self._show_title)
        self.live.listen(self._show_verdict)
        self._show_title()
        self.setStyleSheet(theme.style_sheet())  # Last, or Qt would restyle each widget at every new parent.
        self._restore_layout()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._handing_over and not self.files.may_discard():
            event.ignore()
            return
        self.settings.setValue("window/geometry", self.saveGeometry())
        self.layouts.remember()
        self.closing.emit()
        self.processes.cancel()
        self.live.close()
        self.concept.close()
        self.workspace.view3d.release()
        super().closeEvent(event)

    def rebuild(self, meanwhile: Callable[[], None]) -> bool:
        """Close, and hand the document with its history to a new window. False if the user chose not to close."""
        quits, self._handing_over = QApplication.quitOnLastWindowClosed(), True
        QApplication.setQuitOnLastWindowClosed(False)
        closed, self._handing_over = self.close(), False
        if closed:
            self.document.forget_listeners()
            meanwhile()
            successor = MainWindow(self.document, self.settings)
            successor.show()
            self.replaced.emit(successor)
            self.deleteLater()
        QApplication.setQuitOnLastWindowClosed(quits)
        return closed

    def post(self, function: Callable[[], None]) -> None:
        """From any thread: have a function called on the window's."""
        self._posted.emit(function)

    def _call(self, function: Callable[[], None]) -> None:
        function()

    def _adopt(self, ship: Design) -> None:
        """Trying one concept after another is a run of edits, but a design that has a file is never turned into one."""
        document = self.document
        if document.path is None and document.design.family == ship.family:
            document.replace(ship, "Make the hull")
            self.workspace.fit()
        elif self.files.may_discard():
            document.start_unsaved(ship)
        else:
            return
        self.workspace.uncover()

    def _restore_layout(self) -> None:
        geometry = self.settings.value("window/geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.setGeometry(self.screen().availableGeometry())
            self.setWindowState(Qt.WindowState.WindowMaximized)
        if self.workspace.restore(self.settings):
            self.layouts.settle_in()
        else:
            self.layouts.reset()

    def _show_title(self) -> None:
        document = self.document
        show_title(self, document.design.name, document.path, "hullcad", modified=document.modified)

    def _show_verdict(self) -> None:
        solution = self.live.solution
        warnings = solution.warnings if solution and not self.live.conflict else ()
        if self.live.conflict:
            text, colour = "Targets conflict", theme.ERROR
        elif warnings:
            text, colour = "Solved, with warnings", theme.WARNING
        else:
            text, colour = "Targets met" if solution else "Solving\N{HORIZONTAL ELLIPSIS}", theme.MUTED
        self.verdict.setText(text)
        self.verdict.setToolTip(tooltip(" ".join(warnings)))
        set_text_colour(self.verdict, colour)
