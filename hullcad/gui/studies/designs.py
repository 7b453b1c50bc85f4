"""The pages about single designs: several side by side, and the model's own chapters of one."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QTabBar, QWidget

from hullcad.core.errors import InputError
from hullcad.core.tables import Chapter, Table
from hullcad.exchange.reports.files import write_tables
from hullcad.gui.buttons import CommandButton
from hullcad.gui.messages import refuse
from hullcad.gui.plots.chapter_view import ChapterView
from hullcad.gui.plots.table_view import TableView
from hullcad.gui.studies.desk import WORKING, Desk, RunView
from hullcad.gui.studies.grid import stacked, title_bar
from hullcad.gui.studies.inspector import Overlay
from hullcad.gui.widgets import label, menu_text
from hullcad.model.studies.adopting import model_of
from hullcad.model.studies.reading import compared
from hullcad.model.studies.run import Run
from hullcad.studies.criteria import spread_out

_FROM_THE_FRONT = 4


class _Card(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.design, self.title, self.overlay = 0, label(), Overlay(desk, (7, 3))
        bar, tools = title_bar(self.title)
        self._choosing = CommandButton("Choose", "Make it the chosen design.", lambda: desk.marking.choose(self.design))
        self._out = CommandButton("\N{MULTIPLICATION SIGN}", "Take it out.", lambda: desk.marking.toggle(self.design))
        self._out.setFixedWidth(self._out.sizeHint().height())
        tools.addWidget(self._choosing)
        tools.addWidget(self._out)
        stacked(self, bar, self.overlay).setStretch(1, 1)

    def show_design(self, run: Run, design: int) -> None:
        self.design = design
        self.title.setText(f"#{design}")
        self._choosing.command.setText(f"Choose #{design}")
        self._out.command.setText(f"Take #{design} out")
        self.overlay.setVisible(self.overlay.show_design(run, design))


class SideBySide(RunView):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True, follows_choice=True)
        self.cards, self.table, self._pictures = list[_Card](), TableView(), QWidget()
        self._row, both = QHBoxLayout(self._pictures), QSplitter(Qt.Orientation.Vertical)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(2)
        both.addWidget(self._pictures)
        both.addWidget(self.table)
        both.setSizes([380, 620])
        self.spreading = CommandButton("Across the front", "Its ends, and designs evenly between them.", self._spread)
        clearing = CommandButton("Clear", "Take all designs out.", lambda: desk.marking.compare(()))
        self.saving = CommandButton(
            "Save as CSV\N{HORIZONTAL ELLIPSIS}", "This table.", lambda: _save(self, [self.table.table])
        )
        self.lay_out(both, self.spreading, clearing, self.saving)

    def show_run(self, run: Run) -> str | None:
        designs, sheet = self.desk.marking.compared, run.sheet
        self.saving.setEnabled(bool(designs))
        self.spreading.setEnabled(bool(len(sheet.front)))
        if not designs:
            return "Ctrl+click designs in any view, or choose one and press Compare."
        while len(self.cards) < len(designs):
            self.cards.append(_Card(self.desk))
            self._row.addWidget(self.cards[-1], 1)
        for at, card in enumerate(self.cards):
            card.setVisible(at < len(designs))
        for card, design in zip(self.cards, designs, strict=False):
            card.show_design(run, design)
        bare = self.cards[0].overlay.isHidden()
        self._pictures.setMaximumHeight(self.saving.sizeHint().height() + 4 if bare else self.screen().size().height())
        self.table.show_table(compared(sheet, [0, *designs], sheet.names, gains=True))
        return None

    def _spread(self) -> None:
        if run := self.desk.bench.shown:
            sheet, criteria = run.sheet, run.sheet.history.criteria
            costs = criteria.costs(criteria.figures(sheet.designs[each] for each in sheet.front))
            self.desk.marking.compare(sheet.front[spread_out(costs, _FROM_THE_FRONT)].tolist())


class Chapters(RunView):
    """Of the chosen design: those of its model, and then all its figures beside the parent's."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, waits=True, follows_choice=True)
        self.tabs, self.view, body = QTabBar(expanding=False), ChapterView(), QWidget()
        self.tabs.currentChanged.connect(self.refresh)
        self._titles: list[str] = []
        saving = CommandButton("Save as CSV\N{HORIZONTAL ELLIPSIS}", "The tables of this chapter.", self._save)
        top = QHBoxLayout()
        top.setContentsMargins(0, 2, 4, 0)
        top.addWidget(self.tabs, 1)
        top.addWidget(saving)
        stacked(body, self.view).insertLayout(0, top)
        self.lay_out(body)

    def show_run(self, run: Run) -> str | InputError | None:
        sheet, design = run.sheet, self.desk.marking.chosen or 0
        study, evaluation = run.study, sheet.designs[design]
        own = self.desk.worked_out(("chapters", run.serial, design), lambda: model_of(study, evaluation).chapters())
        if not isinstance(own, list):
            return own or WORKING
        figures = compared(sheet, list(dict.fromkeys([design, 0])), sheet.names, gains=bool(design))
        chapters = [*own, Chapter("All figures", (figures,), evaluation.warnings)]
        if (titles := [each.title for each in chapters]) != self._titles:
            self._titles = titles
            with QSignalBlocker(self.tabs):
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in titles:
                    self.tabs.addTab(menu_text(title))
        self.view.show_chapter(chapters[self.tabs.currentIndex()])
        return None

    def _save(self) -> None:
        _save(self, self.view.chapter.tables if self.view.chapter else [])


def _save(page: RunView, tables: list[Table]) -> None:
    if not tables:
        page.desk.refused.emit("This chapter has no table.")
    elif path := page.desk.destination(f"Save {tables[0].title}", "Tables as CSV", ".csv"):
        try:
            write_tables(path, tables)
        except InputError as error:
            refuse(page, "Nothing was written", str(error))
        else:
            page.desk.told.emit(f"Wrote {path}.")
