"""The settings of the flat parts, beside the sheets that they give."""

from dataclasses import asdict
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QWidget

from hullcad.cam.flat.files import KINDS
from hullcad.cam.flat.layout import Layout, laid_out
from hullcad.cam.flat.settings import SETTINGS
from hullcad.core.errors import InputError
from hullcad.core.parameters import Values, numbers_of
from hullcad.design.design import Design
from hullcad.geometry.hull import Hull
from hullcad.gui import theme
from hullcad.gui.flat.sheets import SheetsView
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.parameters.form import ParameterForm, lay_out_beside
from hullcad.gui.parameters.rows import FormState
from hullcad.gui.parameters.wording import with_labels
from hullcad.gui.task import Task
from hullcad.gui.widgets import ComboBox, label, set_text_colour
from hullcad.model.live import Post


class FlatDialog(QDialog):
    """`parts` is the layout for the `values` as they stand, once there is one."""

    def __init__(self, parent: QWidget, hull: Hull, values: Values, post: Post, design: Design) -> None:
        super().__init__(parent)
        self.setWindowTitle("Frames and plates")
        self._hull, self._design, self.values = hull, design, values
        self.parts: Layout | None = None
        self._taken: dict[str, float] = {}
        self.form = ParameterForm(SETTINGS, self._edit, achieving=False)
        self.form.setFixedWidth(380)
        self.sheets, self.progress, self.kind, self.outcome = SheetsView(), QProgressBar(), ComboBox(), label(wrap=True)
        self._task = Task(parent, post, self.progress)
        self.kind.addItems(list(KINDS))
        self.outcome.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.write = buttons.addButton("Save\N{HORIZONTAL ELLIPSIS}", buttons.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        foot = QHBoxLayout()
        foot.addWidget(self.progress)
        foot.addStretch()
        for widget in (label("Save as"), self.kind, buttons):
            foot.addWidget(widget)
        lay_out_beside(self, self.form, self.sheets, self.outcome, foot)
        self.resize((self.screen().availableSize() * 0.85).boundedTo(QSize(1400, 860)))
        self._start()

    def accept(self) -> None:
        if commit_typing(self) and self.parts:
            super().accept()

    def done(self, result: int) -> None:
        self._task.close()
        super().done(result)

    def _edit(self, name: str, value: object) -> None:
        values = SETTINGS.merged(self.values, SETTINGS.checked({name: value}))
        if values != self.values:
            self.values = values
            self._start()

    def _start(self) -> None:
        self.parts = None
        self.write.setEnabled(False)
        self.outcome.setText("Laying out the parts\N{HORIZONTAL ELLIPSIS}")
        set_text_colour(self.outcome, theme.MUTED)
        self.form.display(FormState(self.values, self._hull.length, self._taken))
        self._task.start(partial(laid_out, self._hull, self.values, design=self._design), self._show, self._show)

    def _show(self, outcome: Layout | InputError) -> None:
        self.parts = found = outcome if isinstance(outcome, Layout) else None
        self.write.setEnabled(found is not None)
        self.sheets.display(found)
        text = " ".join([found.summary, *found.warnings]) if found else with_labels(str(outcome), SETTINGS)
        self.outcome.setText(text)
        set_text_colour(self.outcome, theme.TEXT if found else theme.ERROR)
        if found:
            self._taken = numbers_of(asdict(found.setup))
            self.form.display(FormState(self.values, self._hull.length, self._taken))
