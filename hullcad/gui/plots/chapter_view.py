"""The body of an analysis's panel: a chapter of the report, on the screen."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QSplitter, QTabWidget, QVBoxLayout, QWidget

from hullcad.core.charts import Chart
from hullcad.core.errors import InputError
from hullcad.core.polar_chart import PolarChart
from hullcad.core.tables import Chapter, Table
from hullcad.gui import theme
from hullcad.gui.plots.chart_view import ChartView
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.widgets import Remark


class ChapterView(QWidget):
    """A chapter's charts and tables. One chart has its tables beside it; several fill a grid, with a tab for tables.

    Attributes
    ----------
    charts, tables
        The views, in the chapter's order. They are kept from one chapter to the next of the same make.
    """

    pointed = Signal(str)
    hovered = Signal(float)
    """The argument under the mouse, on any chart."""

    def __init__(self) -> None:
        super().__init__()
        self.chapter: Chapter | None = None
        self.charts: list[ChartView] = []
        self.tables: list[TableView] = []
        self.notice = Remark()
        self.notice.setContentsMargins(8, 3, 8, 3)
        self._body = QWidget()
        self._aside: QWidget | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self._body, 1)
        self._column.addWidget(self.notice)
        self.show_chapter(None)

    def set_aside(self, widget: QWidget) -> None:
        """Before the first chapter: something to show over the tables that stand beside a chart."""
        self._aside = widget

    def show_chapter(self, chapter: Chapter | InputError | None, ghost: Chapter | None = None) -> None:
        """A refusal takes the place of the views. None is for a result that is still to come."""
        self.chapter, refused = chapter if isinstance(chapter, Chapter) else None, isinstance(chapter, InputError)
        self._body.setVisible(not refused)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter if refused else Qt.AlignmentFlag.AlignLeft)
        if isinstance(chapter, Chapter):
            charts, tables = chapter.charts, chapter.tables
            if (len(charts), len(tables)) != (len(self.charts), len(self.tables)):
                self._arrange(charts, tables)
            ghosts = {chart.title: chart for chart in ghost.charts} if ghost else {}
            for view, chart in zip(self.charts, charts, strict=True):
                view.show_chart(chart, ghosts.get(chart.title))
            for shown, table in zip(self.tables, tables, strict=True):
                shown.show_table(table)
            self.notice.say(" ".join(chapter.warnings), theme.WARNING)
            return
        for view in self.charts:
            view.show_chart(None)
        for shown in self.tables:
            shown.show_table(None)
        self.notice.say(str(chapter or "Working\N{HORIZONTAL ELLIPSIS}"), theme.ERROR if chapter else theme.MUTED)

    def _arrange(self, charts: Sequence[Chart], tables: Sequence[Table]) -> None:
        self.charts, self.tables = (
            [ChartView(isinstance(chart, PolarChart)) for chart in charts],
            [TableView() for _ in tables],
        )
        plots, tabs = QWidget(), QTabWidget()
        plots.setObjectName("paper")
        views = len(charts) > 1 and charts[0].drawing  # The first stands beside the others, which are long and low.
        grid, abreast = QGridLayout(plots), len(charts) if len(charts) < 4 else -(-len(charts) // 2)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        for index, view in enumerate(self.charts):
            view.pointed.connect(self.pointed)
            view.plot.hovered.connect(self.hovered)
            if views:
                grid.addWidget(view, max(index - 1, 0), min(index, 1), 1 if index else len(charts) - 1, 1)
                grid.setColumnStretch(min(index, 1), 3 if index else 2)
            else:
                grid.addWidget(view, *divmod(index, abreast))
                grid.setColumnStretch(index % abreast, 1)
        tabs.setDocumentMode(True)
        tabs.setTabBarAutoHide(True)
        tabs.setTabPosition(QTabWidget.TabPosition.South)
        body: QWidget = tabs
        if (len(charts) == 1 or views) and tables and max(len(table.columns) for table in tables) <= 7:
            body = splitter = QSplitter(Qt.Orientation.Horizontal)
            splitter.addWidget(plots)
            splitter.addWidget(beside := QSplitter(Qt.Orientation.Vertical))
            for widget in (self._aside, tabs):
                if widget:
                    beside.addWidget(widget)
            beside.setSizes([3800, 6200])
            for shown, table in zip(self.tables, tables, strict=True):
                shown.show_table(table)
            needed = max(shown.needed_width for shown in self.tables)
            splitter.setStretchFactor(0, 1)
            splitter.setSizes([max(self.width() - needed, needed // 2), needed])
        elif charts:
            tabs.addTab(plots, "Curves")
        for shown, table in zip(self.tables, tables, strict=True):
            tabs.addTab(shown, table.title)
        self._column.replaceWidget(self._body, body)
        self._body.hide()
        self._body.deleteLater()
        self._body = body
