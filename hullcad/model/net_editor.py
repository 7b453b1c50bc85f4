"""The net of the open design, the poles that are selected in it, and the edits of those."""

import numpy as np
from numpy.typing import ArrayLike

from hullcad.core.errors import InputError
from hullcad.design.free_form import free_form, with_net, working_net
from hullcad.families.freeform import editing
from hullcad.families.freeform.editing import Selection
from hullcad.geometry.net import Net
from hullcad.model.document import Document
from hullcad.model.live import LiveHull, Question
from hullcad.model.observable import Observable

COLUMNS, ROWS = 0, 1
"""The axes of a net's poles that count them."""


class NetEditor(Observable):
    """An edit that raises `InputError` has changed nothing.

    Attributes
    ----------
    net
        What to draw: None unless the design is a free form. It follows an edit at once, and a parameter when the
        worker has applied it.
    """

    def __init__(self, document: Document, live: LiveHull) -> None:
        super().__init__()
        self._document, self._live = document, live
        self.net: Net | None = None
        self.selection: Selection = np.zeros((0, 0), bool)
        self._opening, self._asking = document.opening, False
        document.listen(self._follow)
        self._follow()

    @property
    def can_convert(self) -> bool:
        return self._document.design.net is None or bool(self._document.design.pins)

    def convert(self) -> None:
        design, live = self._document.design, self._live
        solution = live.solution if live.solution and live.current and not live.conflict else design.solve()
        self._document.replace(free_form(solution, design), "Convert to free form")

    def select(self, selection: ArrayLike) -> None:
        selection = np.broadcast_to(np.asarray(selection, bool), self.selection.shape)
        if not np.array_equal(selection, self.selection):
            self.selection = selection.copy()
            self._announce()

    def whole(self, axis: int) -> Selection:
        """The columns or rows that have a selected pole."""
        return np.broadcast_to(self.selection.any(1 - axis, keepdims=True), self.selection.shape)

    def extend(self, axis: int) -> None:
        self.select(self.whole(axis))

    def step(self, axis: int, by: int) -> None:
        """Select the next columns or rows instead, if there are any."""
        if not self.selection.take(-1 if by > 0 else 0, axis).any():
            self.select(np.roll(self.selection, by, axis))

    def exact(self) -> Net:
        """The net of the design as it stands."""
        if (net := working_net(self._document.design)) is None:
            raise InputError("Convert the hull to a free form first.")
        return net

    def put(self, net: Net, label: str) -> None:
        """Parameters that were set are part of `net`, and become automatic."""
        self._document.replace(with_net(self._document.design, net), label)

    def move(self, by: ArrayLike, start: Net | None = None) -> None:
        net = start or self.exact()
        self.put(editing.moved(net, self.selected_in(net), by), "Move poles")

    def place(self, axis: int, value: float) -> None:
        net = self.exact()
        self.put(editing.placed(net, self.selected_in(net), axis, value), "Place poles")

    def insert(self, axis: int) -> None:
        """A column or row amid the selected ones, or after a single one. It becomes the selection."""
        net = self.exact()
        places = np.flatnonzero(self.selected_in(net).any(1 - axis))
        after = min(int(places[0] + places[-1]) // 2, net.poles.shape[axis] - 2)
        refined = editing.with_row(net, after) if axis == ROWS else editing.with_column(net, after)
        self.put(refined, f"Insert a {'row' if axis == ROWS else 'column'}")
        self.select(np.indices(self.selection.shape)[axis] == after + 1)

    def selected_in(self, net: Net) -> Selection:
        if self.selection.shape != net.poles.shape[:2] or not self.selection.any():
            raise InputError("Select some poles first.")
        return self.selection

    def _follow(self) -> None:
        document, design = self._document, self._document.design
        shaped = bool(design.net and design.parameters)
        if document.opening != self._opening:
            self._opening = document.opening
            self._show(None)
        if shaped != self._asking:
            self._asking = shaped
            self._live.ask(self, Question(lambda solved: working_net(solved.design), self._take) if shaped else None)
        if not shaped or self.net is None:
            self._show(design.net)

    def _take(self, net: Net | None) -> None:
        if net:
            self._show(net)

    def _show(self, net: Net | None) -> None:
        if net is not self.net:
            self.net, shape = net, net.poles.shape[:2] if net else (0, 0)
            if shape != self.selection.shape:
                self.selection = np.zeros(shape, bool)
            self._announce()
