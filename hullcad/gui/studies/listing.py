"""One of a model's listings, such as its fleet, edited in place or pasted from a spreadsheet."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView

from hullcad.gui.studies.grid import Grid
from hullcad.model.studies import listings
from hullcad.studies.model import Listing, Row


class ListingGrid(Grid):
    """`change` takes the new rows, and may raise `InputError`."""

    def __init__(self, listing: Listing, change: Callable[[Sequence[Row]], None]) -> None:
        headings = ["Name", *map(listings.heading, listing.columns)]
        super().__init__(listing.title, headings, self._type_in, self._add, self._remove)
        self._listing, self._change = listing, change
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        tip = "Add rows from a spreadsheet, with these columns. They replace any rows that are selected whole (Ctrl+V)."
        self.pasting = self.add_button("Paste", tip, self._paste, "Paste rows")
        self.pasting.bind_key(QKeySequence.StandardKey.Paste, self.table)
        self.table.verticalHeader().show()

    def show_listing(self, listing: Listing) -> None:
        self._listing = listing
        self.show_rows(listings.texts(listing))

    def _type_in(self, row: int, column: int, text: str) -> None:
        if row < len(self._listing.rows):
            self._change(listings.with_typed(self._listing, row, column, text))

    def _add(self) -> None:
        self._change(listings.with_another(self._listing))
        self.table.setCurrentCell(len(self._listing.rows) - 1, 0)
        self.table.setFocus()

    def _remove(self, rows: Collection[int]) -> None:
        self._change(listings.without(self._listing, rows))

    def _paste(self) -> None:
        whole = [index.row() for index in self.table.selectionModel().selectedRows()]
        self._change(listings.with_pasted(self._listing, whole, QApplication.clipboard().text()))
