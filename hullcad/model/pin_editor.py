"""Edits of the open design's pins, and which of them is selected."""

from dataclasses import replace

from hullcad.core.errors import InputError
from hullcad.design.pins import HOLDS, MOST_PINS, Pin
from hullcad.geometry.mesh_hull import NoSurface
from hullcad.model.document import Document
from hullcad.model.live import LiveHull
from hullcad.model.observable import Observable


class PinEditor(Observable):
    """Each edit is a step of the document. Listeners hear of new pins, misses and selections."""

    def __init__(self, document: Document, live: LiveHull) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._selected: int | None = None
        document.listen(self._announce)
        live.listen(self._announce)

    @property
    def pins(self) -> tuple[Pin, ...]:
        return self._document.design.pins

    @property
    def misses(self) -> tuple[float | None, ...]:
        """By how far the hull on show misses each pin, or None while that hull knows nothing of it."""
        solution = self._live.solution
        known = solution is not None and not self._live.conflict and len(solution.pin_misses) == len(self.pins)
        return solution.pin_misses if solution and known else (None,) * len(self.pins)

    @property
    def selected(self) -> int | None:
        return self._selected if self._selected is not None and self._selected < len(self.pins) else None

    def select(self, index: int | None) -> None:
        if index != self._selected:
            self._selected = index
            self._announce()

    def add(self, pin: Pin) -> None:
        """Raises `InputError`."""
        if self._document.design.facets:
            raise NoSurface
        if len(self.pins) >= MOST_PINS:
            raise InputError(f"A design takes at most {MOST_PINS} pins.")
        self._selected = len(self.pins)
        self._set((*self.pins, pin), "Add a pin")

    def move(self, index: int, pin: Pin, label: str = "") -> None:
        self._set((*self.pins[:index], pin, *self.pins[index + 1 :]), label or f"Move pin {index + 1}")

    def delete(self) -> None:
        """The selected one."""
        if (index := self.selected) is not None:
            self._selected = None
            self._set(self.pins[:index] + self.pins[index + 1 :], f"Delete pin {index + 1}")

    def clear(self) -> None:
        self._set((), "Delete all pins")

    def hold(self, name: str, held: bool) -> None:
        design = self._document.design
        released = design.released - {name} if held else design.released | {name}
        self._document.replace(
            replace(design, released=released), f"{'Hold' if held else 'Release'} {HOLDS[name].label}"
        )

    def _set(self, pins: tuple[Pin, ...], label: str) -> None:
        self._document.replace(replace(self._document.design, pins=pins), label)
