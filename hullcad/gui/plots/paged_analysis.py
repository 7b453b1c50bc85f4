"""An analysis whose chapters are pages behind tabs, under rows of settings."""

from collections.abc import Sequence

from PySide6.QtWidgets import QHBoxLayout, QLabel, QStackedWidget, QTabBar, QVBoxLayout

from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter
from hullcad.gui import theme
from hullcad.gui.plots.analysis_panel import Analysis
from hullcad.gui.plots.chapter_view import ChapterView
from hullcad.gui.plots.form import Form
from hullcad.gui.widgets import Remark, label


class PagedAnalysis(Analysis):
    """
    Attributes
    ----------
    about
        The first paragraph of the page in front.
    complaint
        Why what was last typed was refused.
    """

    def __init__(self, pages: Sequence[str]) -> None:
        super().__init__()
        self._watched = False
        self.about, self.complaint = label("", theme.MUTED, wrap=True), Remark(theme.ERROR)
        self.views, self.tabs, self._stack = {page: ChapterView() for page in pages}, QTabBar(), QStackedWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.setExpanding(False)
        for page, view in self.views.items():
            view.pointed.connect(self.pointed)
            self.tabs.addTab(page)
            self._stack.addWidget(view)
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.tabs.currentChanged.connect(self.show_page)

    @property
    def page(self) -> str:
        return list(self.views)[self.tabs.currentIndex()]

    def show_page(self) -> None:
        """Only the page in front is drawn."""
        raise NotImplementedError

    def show_chapter(self, chapter: Chapter | InputError | None, ghost: Chapter | None) -> None:
        self.views[self.page].show_chapter(chapter, ghost)
        self.about.setText(str(chapter.blocks[0]) if isinstance(chapter, Chapter) else "")

    def row(self, forms: Sequence[Form]) -> QHBoxLayout:
        row = QHBoxLayout()
        for form in forms:
            form.refused.connect(self.complaint.say)
            row.addWidget(form)
        row.addStretch()
        return row

    def lay_out(self, column: QVBoxLayout, lines: Sequence[QLabel] = ()) -> None:
        """Ends the column, which has the settings and the tabs, with the lines of text and the page."""
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for line in (self.complaint, *lines, self.about):
            line.setContentsMargins(8, 0, 8, 3)
            column.addWidget(line)
        column.addWidget(self._stack, 1)
