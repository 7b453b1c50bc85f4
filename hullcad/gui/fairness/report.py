"""The fairness report, which follows the hull whenever it has settled."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from hullcad.analysis.findings import Finding, Kind
from hullcad.core.errors import InputError
from hullcad.core.units import FACTOR, METRE
from hullcad.design.solution import Solution
from hullcad.geometry.patch import X, Y
from hullcad.gui import theme
from hullcad.gui.docks import Panel
from hullcad.gui.widgets import label, set_text_colour, tooltip
from hullcad.model.live import LiveHull, Question

if TYPE_CHECKING:
    from hullcad.analysis.fairness import FairnessReport

_SIZES = {Kind.DENT: "deep", Kind.BUMP: "high", Kind.HOLLOW: "under a batten"}
_TOLD_APART_BY = {Kind.INFLECTION: X, Kind.CHINE: Y}  # They have no size, and a hull has several of one name.
_ENERGY = "The bending energy of one side. Between two shapes that meet the same targets, the lower is the smoother."


def _report(solution: Solution) -> "FairnessReport | InputError":
    from hullcad.analysis.fairness import fairness_report

    try:
        return fairness_report(solution.hull)
    except InputError as error:
        return error


class ReportPanel(Panel):
    """Its widgets exist once it has been shown.

    Attributes
    ----------
    report
        What the entries list. It is that of an earlier hull while they are greyed.
    """

    chosen = Signal(object)
    """The user wants to see this finding."""

    def __init__(self, live: LiveHull) -> None:
        super().__init__()
        self._live = live
        self.report: FairnessReport | None = None

    def sizeHint(self) -> QSize:
        return QSize(240, 360)

    def refresh(self) -> None:
        if self.watched and self.layout() is None:
            self._build()
        self._live.ask(self, Question(lambda _: None, self._show, _report) if self.watched else None)

    def _build(self) -> None:
        self.verdict, self.energy, self.details = label(wrap=True), label(), label(wrap=True)
        self.verdict.setObjectName("title")
        self.energy.setToolTip(tooltip(_ENERGY))
        self.details.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.details.setFixedHeight(4 * self.fontMetrics().lineSpacing())
        self.entries = QTreeWidget()
        self.entries.setRootIsDecorated(False)
        self.entries.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.entries.setAlternatingRowColors(True)
        self.entries.setHeaderLabels(["Finding", "Size"])
        self.entries.setMinimumSize(120, 60)
        header = self.entries.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        # Not the current item, which the list picks by itself when it gets the focus.
        self.entries.itemSelectionChanged.connect(self._choose)
        self.entries.itemClicked.connect(self._choose)
        self.entries.itemActivated.connect(self._choose)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 6, 4, 2)
        layout.setSpacing(4)
        for widget in (self.verdict, self.energy, self.entries, self.details):
            layout.addWidget(widget)
        self._live.listen(self._drop_if_hullless)
        self._drop()

    def _drop_if_hullless(self) -> None:
        if self._live.solution is None:
            self._drop()

    def _drop(self) -> None:
        self.report = None
        self.entries.clear()
        self.verdict.setText("Waiting for a hull\N{HORIZONTAL ELLIPSIS}")
        self.energy.clear()
        self.details.clear()

    def _show(self, report: "FairnessReport | InputError | None") -> None:
        if isinstance(report, InputError):
            self._drop()
            self.verdict.setText(str(report))
            set_text_colour(self.verdict, theme.MUTED)
            return
        self.entries.setEnabled(report is not None)
        if report is None:
            set_text_colour(self.verdict, theme.FAINT)
            set_text_colour(self.energy, theme.FAINT)
            return
        self.report = None
        self.entries.clear()
        self.report = report
        self.verdict.setText(report.verdict)
        set_text_colour(self.verdict, theme.WARNING if report.blemishes else theme.TEXT)
        self.energy.setText(f"Bending energy {FACTOR.text(report.energy)}")
        set_text_colour(self.energy, theme.TEXT)
        for entry in map(self._entry, report.findings):
            self.entries.addTopLevelItem(entry)
            entry.setFirstColumnSpanned(not entry.text(1))
        hint = "Click an entry to see it. Hollows, flats and inflections may be meant; dents and bumps never are."
        self.details.setText(hint if report.findings else "Nor are there hollows, flats or inflections.")
        set_text_colour(self.details, theme.MUTED)

    def _entry(self, finding: Finding) -> QTreeWidgetItem:
        texts = [finding.name, finding.size_text]
        if (axis := _TOLD_APART_BY.get(finding.kind)) is not None:
            texts = [f"{finding.name}, {'xyz'[axis]} {finding.point[axis] / METRE.shown.size:.3g}", ""]
        entry = QTreeWidgetItem(texts)
        entry.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        font = self.font()
        font.setBold(finding.blemish)
        for column in (0, 1):
            entry.setToolTip(column, tooltip(f"{finding.name}. {_details(finding)}"))
            entry.setFont(column, font)
            if finding.blemish:
                entry.setForeground(column, QColor(theme.WARNING))
        return entry

    def _choose(self) -> None:
        if self.report and (selected := self.entries.selectedItems()):
            finding = self.report.findings[self.entries.indexOfTopLevelItem(selected[0])]
            self.details.setText(f"{finding.name}. {_details(finding)}")
            set_text_colour(self.details, theme.TEXT)
            self.chosen.emit(finding)


def _details(finding: Finding) -> str:
    place = ", ".join(
        f"{axis}\N{NO-BREAK SPACE}{METRE.shown.number(at)}" for axis, at in zip("xyz", finding.point, strict=True)
    )
    size = f"{finding.size_text} {_SIZES[finding.kind]}, " if finding.kind in _SIZES else ""
    size = "" if finding.kind is Kind.INFLECTION else f"{size}{METRE.text(finding.extent)} long. "
    return f"{size}On the {finding.line} through {place}\N{NO-BREAK SPACE}{METRE.shown.symbol}."
