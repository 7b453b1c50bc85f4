"""The second hull that the views show faintly: the one before the last drag, or a saved variant."""

from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from hullcad.analysis.edges import visible_edges
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.design.design import MOST_VARIANTS, Design
from hullcad.design.solution import Solution
from hullcad.geometry.hull import Hull
from hullcad.geometry.slicing import SECTIONS, cut
from hullcad.model.document import Document
from hullcad.model.live import LiveHull
from hullcad.model.observable import Observable

NONE, BEFORE = -2, -1
"""Choices besides the index of a variant."""


class Ghost(Observable):
    """
    Attributes
    ----------
    problem
        Why the chosen variant has no hull, if it has none.
    """

    def __init__(self, document: Document, live: LiveHull) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._choice, self._opening, self._dragging, self._lingers = BEFORE, document.opening, False, False
        self._before: Solution | None = None
        self._at_press: Solution | None = None
        self._variant: Design | None = None
        self._of_variant: Solution | None = None
        self.problem = ""
        document.listen(self._follow)

    @property
    def choice(self) -> int:
        return self._choice

    @property
    def solution(self) -> Solution | None:
        """The hull before a drag shows while it lasts, and afterwards only if it `lingers`."""
        if self._choice == BEFORE:
            return self._before if self._lingers or (self._dragging and not self._at_press) else None
        return self._of_variant

    def set_lingering(self, lingers: bool) -> None:
        self._lingers = lingers
        self._announce()

    def choose(self, choice: int) -> None:
        self._choice = choice
        self._follow()

    def keep(self, design: Design, name: str = "") -> None:
        """Save a design as a variant of the open one, and show it. Raises `InputError`."""
        variants = self._document.design.variants
        if len(variants) >= MOST_VARIANTS:
            raise InputError(f"A design keeps at most {MOST_VARIANTS} variants.")
        taken = {variant.name for variant in variants}
        name = name or next(each for number in count(1) if (each := f"Variant {number}") not in taken)
        self._set((*variants, design.shape().renamed(name)), "Keep a variant")
        self.choose(len(variants))

    def rename(self, index: int, name: str) -> None:
        variants = self._document.design.variants
        self._set((*variants[:index], variants[index].renamed(name), *variants[index + 1 :]), "Rename a variant")

    def delete(self) -> None:
        """The chosen variant."""
        if (index := self._choice) >= 0:
            self._choice, variants = BEFORE, self._document.design.variants
            self._set(variants[:index] + variants[index + 1 :], "Delete a variant")

    def adopt(self) -> None:
        """Give the open design the shape of the ghost."""
        if shape := self._variant or (self.solution and self.solution.design):
            self._document.replace(self._document.design.with_shape(shape), "Go back to the ghost")

    def _set(self, variants: tuple[Design, ...], label: str) -> None:
        self._document.replace(replace(self._document.design, variants=variants), label)

    def _follow(self) -> None:
        document, variants = self._document, self._document.design.variants
        if document.opening != self._opening:
            self._opening, self._before, self._choice = document.opening, None, min(self._choice, BEFORE)
        if document.in_gesture != self._dragging:
            self._dragging = document.in_gesture
            self._at_press = self._live.solution if self._dragging else None
        # A press that moves nothing leaves the ghost of the last drag.
        if self._at_press and self._at_press.design != document.design.shape():
            self._before, self._at_press = self._at_press, None
        if self._choice >= len(variants):
            self._choice = BEFORE
        variant = variants[self._choice].shape() if self._choice >= 0 else None
        if variant != self._variant:
            self._variant, self._of_variant, self.problem = variant, None, ""
            self._live.ask(self, None)
            if variant:
                self._live.ask_once(self, partial(_solved, variant), self._take)
        self._announce()

    def _take(self, outcome: Solution | InputError) -> None:
        self._of_variant, self.problem = (None, str(outcome)) if isinstance(outcome, InputError) else (outcome, "")
        self._announce()


def wire_frame(hull: Hull) -> list[Floats]:
    """The edges and eleven sections, in space."""
    stations = np.linspace(0, hull.length, 11)
    edges = [piece(piece.basis.samples(64)) for pieces in visible_edges(hull).values() for piece in pieces]
    sections = zip(stations.tolist(), cut(hull, SECTIONS, stations), strict=True)
    return edges + [SECTIONS.in_space(line.points, x) for x, lines in sections for line in lines]


def _solved(design: Design) -> Solution | InputError:
    try:
        solution = design.solve()
        _ = solution.achieved
    except InputError as error:
        return error
    return solution
