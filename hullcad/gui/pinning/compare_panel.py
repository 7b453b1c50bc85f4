"""The choice of a ghost, the saved variants, and the ghost's figures beside the hull's."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QTableWidget,
    QVBoxLayout,
)

from hullcad.core.errors import InputError
from hullcad.exchange.design_file import ENDING, read_design
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.choosing import choose_source, kind_of_file
from hullcad.gui.docks import Panel
from hullcad.gui.messages import refuse
from hullcad.gui.parameters.field import commit_typing
from hullcad.gui.tables import new_table, put
from hullcad.gui.widgets import Remark
from hullcad.model.comparison import compared
from hullcad.model.document import Document
from hullcad.model.ghost import NONE, Ghost
from hullcad.model.live import LiveHull

_FIXED = ("No ghost", "Before the last drag")


class ComparePanel(Panel):
    def __init__(self, document: Document, live: LiveHull, ghost: Ghost) -> None:
        super().__init__()
        self._document, self._live, self._ghost = document, live, ghost
        self._built = False
        ghost.listen(self._show)
        live.listen(self._show)

    def refresh(self) -> None:
        if self.watched and not self._built:
            self._build()
        self._ghost.set_lingering(self.watched)

    def keep(self) -> None:
        """Save the design as it stands as a variant."""
        if commit_typing(self.window()):
            try:
                self._ghost.keep(self._document.design)
            except InputError as error:
                refuse(self, "Cannot keep the variant", str(error))

    def _show(self) -> None:
        if not self.watched:
            return
        ghost, choices = self._ghost, self.choices
        names = [*_FIXED, *(variant.name for variant in self._document.design.variants)]
        with QSignalBlocker(choices):
            while choices.count() > len(names):
                choices.takeItem(len(names))
            for row, name in enumerate(names):
                if row == choices.count():
                    choices.addItem(item := QListWidgetItem())
                    item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable if row >= len(_FIXED) else item.flags())
                choices.item(row).setText(name)
            choices.setCurrentRow(ghost.choice - NONE)
        self.adopt.setEnabled(ghost.solution is not None or ghost.choice >= 0)
        self.delete.setEnabled(ghost.choice >= 0)
        self.remarks.say(ghost.problem)
        rows = compared(self._live.solution, ghost.solution) if self._live.solution else []
        self.table.setRowCount(len(rows))
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                put(self.table, row, column, text, theme.MUTED if column == 2 else theme.TEXT)

    def _build(self) -> None:
        self._built, ghost = True, self._ghost
        self.choices = QListWidget()
        self.choices.setFrameShape(QFrame.Shape.NoFrame)
        self.choices.setFixedHeight(5 * (self.fontMetrics().height() + 2))
        self.choices.setToolTip("Choose the ghost. A double click renames a variant.")
        self.choices.currentRowChanged.connect(lambda row: ghost.choose(max(row, 0) + NONE))
        self.choices.itemChanged.connect(lambda item: ghost.rename(self.choices.row(item) + NONE, item.text()))
        self.adopt = CommandButton(
            "Go back", "Give the design the ghost's shape. Undo takes it back.", ghost.adopt, "Go back to the ghost"
        )
        self.delete = CommandButton("Delete", "Delete the chosen variant.", ghost.delete, "Delete the variant")
        self.opening = CommandButton(
            "File\u2026",
            "Add another design as a variant.",
            self._add_file,
            "Add a file as a variant\N{HORIZONTAL ELLIPSIS}",
        )
        buttons = QHBoxLayout()
        buttons.setContentsMargins(6, 0, 6, 0)
        buttons.setSpacing(3)
        keep = CommandButton(
            "Keep", "Keep the design as it stands as a variant, which is saved with it.", self.keep, "Keep as a variant"
        )
        for each in (keep, self.opening, self.adopt, self.delete):
            buttons.addWidget(each)
        self.remarks = Remark(theme.WARNING)
        self.remarks.setContentsMargins(8, 0, 8, 0)
        self.table = new_table(["", "Now", "Ghost", "Change"], stretched=(0,))
        self.table.verticalHeader().hide()
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.choices)
        layout.addLayout(buttons)
        layout.addWidget(self.remarks)
        layout.addWidget(self.table, 1)

    def _add_file(self) -> None:
        folder = self._document.path.parent if self._document.path else Path.cwd()
        if path := choose_source(self, "Compare with a design", folder, kind_of_file("Designs", [ENDING])):
            try:
                design = read_design(path)
                self._ghost.keep(design, design.name)
            except InputError as error:
                refuse(self, "Cannot add the variant", str(error))
