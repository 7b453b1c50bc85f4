"""The preview of an import, in which what was assumed can be corrected."""

import threading
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QGridLayout,
    QProgressBar,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.exchange.importing.assumptions import Choices, Correctable
from hullcad.exchange.importing.designs import main_figures
from hullcad.exchange.importing.importer import Importer
from hullcad.exchange.importing.source import Source
from hullcad.gui import theme
from hullcad.gui.importing.form import AssumptionForm
from hullcad.gui.importing.picture import Picture
from hullcad.gui.messages import refuse, show_fault
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.import_preview import ImportPreview, import_preview
from hullcad.model.worker import NewestWorker

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

_TYPING = 350  # Milliseconds without a key before the hull follows.


class ImportDialog(QDialog):
    """
    Attributes
    ----------
    preview
        That of the choices in the form; None while it is being worked out.
    """

    def __init__(self, window: "MainWindow", source: Source, file_name: str) -> None:
        super().__init__(window)
        self.setWindowTitle(f"Import {file_name.replace('[*]', '')}")
        self._window, self._importer, self._request = window, Importer(source), 0
        self._worker = NewestWorker(lambda error: window.post(partial(show_fault, window, error)))
        self._pause = QTimer(self, singleShot=True, interval=_TYPING)
        self.preview: ImportPreview | None = None
        self.form, self.picture = AssumptionForm(list(source.sheets)), Picture()
        self.outcome, self.figures = label(wrap=True), [label() for _ in range(8)]
        self.outcome.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.outcome.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.outcome.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedHeight(6)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.open_button = buttons.addButton("&Open as the design", buttons.ButtonRole.ActionRole)
        self.ghost_button = buttons.addButton("Keep as a &ghost", buttons.ButtonRole.ActionRole)
        self.ghost_button.setToolTip("Save it as a variant of the open design, and show it behind that.")
        buttons.button(buttons.StandardButton.Cancel).setAutoDefault(False)
        self._lay_out(buttons)

        buttons.rejected.connect(self.reject)
        self.open_button.clicked.connect(self._open)
        self.ghost_button.clicked.connect(self._keep)
        self.form.changed.connect(self._outdate)
        self._pause.timeout.connect(self._ask)
        self.resize(self.screen().availableSize().boundedTo(window.size()) * 0.9)
        self.form.fields["draft"].setFocus()
        self._outdate()
        self._ask()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._pause.isActive():
            self._ask()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self._pause.stop()
        self._request += 1
        # A large mesh may be seconds from its next chance to stop.
        threading.Thread(target=self._worker.close, daemon=True).start()
        super().done(result)

    def _lay_out(self, buttons: QWidget) -> None:
        scroller = QScrollArea(widgetResizable=True)
        scroller.setWidget(self.form)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFixedWidth(54 * self.fontMetrics().averageCharWidth())
        figures, column, layout = QGridLayout(), QVBoxLayout(), QGridLayout(self)
        for number, figure in enumerate(self.figures):
            figures.addWidget(figure, number % 2, number // 2)
        column.addWidget(self.picture, 1)
        column.addWidget(self._bar)
        column.addLayout(figures)
        column.addWidget(self.outcome)
        layout.addWidget(scroller, 0, 0, 2, 1)
        layout.addLayout(column, 0, 1)
        layout.addWidget(buttons, 1, 1)

    def _outdate(self) -> None:
        self.preview, self._request = None, self._request + 1
        self._offer(False)
        self._pause.start()

    def _ask(self) -> None:
        self._pause.stop()
        try:
            self._worker.submit(partial(self._work, self._request, self.form.choices))
        except InputError as error:
            self._say(str(error), theme.ERROR)
        else:
            self._say("Working\N{HORIZONTAL ELLIPSIS}", theme.MUTED)

    def _work(self, request: int, choices: Choices, stop_if_outdated: Progress) -> None:
        def post(show: Callable[[], None]) -> None:
            if request == self._request:
                self._window.post(lambda: show() if request == self._request else None)

        def progress(share: float) -> None:
            stop_if_outdated(share)
            post(lambda: self._bar.setValue(round(100 * share)))

        post(partial(self._present, import_preview(self._importer, choices, progress)))

    def _present(self, preview: ImportPreview) -> None:
        self.preview, imported = preview, preview.imported
        self._bar.reset()
        self.form.present(
            imported.assumptions, imported.problem.names if isinstance(imported.problem, Correctable) else ()
        )
        self.picture.present(preview)
        texts = (
            [f"{name}  {value}" for name, value in main_figures(preview.hydrostatics)] if preview.hydrostatics else []
        )
        for number, figure in enumerate(self.figures):
            figure.setText(texts[number] if texts else "")
        if preview.problem:
            self._say(preview.problem, theme.ERROR)
        else:
            self._say(
                " ".join([*imported.warnings, *imported.repairs]), theme.WARNING if imported.warnings else theme.MUTED
            )
        self._offer(preview.design is not None)

    def _offer(self, ready: bool) -> None:
        self.open_button.setEnabled(ready)
        self.ghost_button.setEnabled(ready)
        self.open_button.setDefault(True)

    def _say(self, text: str, colour: str) -> None:
        self.outcome.setText(text)
        set_text_colour(self.outcome, colour)

    def _open(self) -> None:
        if self.preview and self.preview.design and self._window.files.may_discard():
            self._window.document.start_unsaved(self.preview.design)
            self.accept()

    def _keep(self) -> None:
        if self.preview and self.preview.design:
            try:
                self._window.pinning.ghost.keep(self.preview.design, self.preview.design.name)
            except InputError as error:
                refuse(self, "It was not kept", str(error))
            else:
                self.accept()
