"""The panel of the GZ curve, the criteria and the cross curves."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter
from hullcad.design.loading import SETTINGS
from hullcad.exchange.reports.stability import verdict
from hullcad.gui import theme
from hullcad.gui.plots.chart_view import ChartView
from hullcad.gui.plots.form import LoadingForm, set_loading
from hullcad.gui.stability.pages import LOAD, Pages
from hullcad.gui.widgets import label, set_text_colour
from hullcad.model.floating import CRITERIA, CROSS, GZ

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow


class Levers(Pages):
    """
    Attributes
    ----------
    section
        The hull from astern, at the heel that the mouse points to on the curve.
    """

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window, LOAD, (GZ, CRITERIA, CROSS))
        self.exposure = LoadingForm(self.document, [each.name for each in SETTINGS.groups["Criteria"]])
        self.exposure.refused.connect(self.complaint.say)
        self.exposure.fields["flooding_angle"].setPlaceholderText("none")
        self.sharp_bilge = QCheckBox("Sharp")
        self.sharp_bilge.setToolTip("Hard chines damp the roll: the Code's factor k is then 0.7.")
        self.sharp_bilge.clicked.connect(self._set_bilge)
        self.exposure.add(label("Bilge", theme.MUTED), self.sharp_bilge)
        self.columns[CRITERIA].insertWidget(0, self.exposure, 0, Qt.AlignmentFlag.AlignLeft)
        self.verdict, self.section = label(), ChartView()
        self.verdict.setContentsMargins(8, 0, 10, 0)
        self.top.addWidget(self.verdict)
        self.views[GZ].set_aside(self.section)
        self.views[GZ].hovered.connect(self._heel_to)
        self._heel: float | None = None

    def show_inputs(self) -> None:
        super().show_inputs()
        self.exposure.show_loading({}, self.masses)
        self.sharp_bilge.setChecked(self.document.design.loading.sharp_bilge)
        heeling = self.answer.heeling if self.answer else None
        self.verdict.setText(f"IS Code\n{verdict(heeling.stability)}" if heeling else "")
        set_text_colour(self.verdict, theme.TEXT if heeling and heeling.stability.passed else theme.ERROR)

    def show_page(self, page: str, chapter: Chapter | InputError, ghost: Chapter | None) -> None:
        super().show_page(page, chapter, ghost)
        if page == GZ:
            self._heel_to(self._heel)

    def _heel_to(self, heel: float | None) -> None:
        self._heel, heeling = heel, self.answer.heeling if self.answer else None
        self.section.show_chart(heeling.view(heel) if heeling else None)

    def _set_bilge(self, sharp: bool) -> None:
        set_loading(self.document, replace(self.document.design.loading, sharp_bilge=sharp), "Sharp bilge")
