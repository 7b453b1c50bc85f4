"""Where the texts of a chart go, in the window and on paper alike. Sizes are in pixels or millimetres."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hullcad.core.arrays import Floats

Pair = tuple[float, float]

_AROUND = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0], [1, 1]])  # And across, for a box that lies within.


def spread(places: Floats, gap: float) -> Floats:
    """Places for labels along a line, in the same order but at least `gap` apart, and as near as can be."""
    from scipy.optimize import isotonic_regression

    order, steps = np.argsort(places, kind="stable"), gap * np.arange(len(places))
    moved = np.empty(len(places))
    moved[order] = isotonic_regression(places[order] - steps).x + steps
    return moved


class Room:
    """Finds places between `low` and `high` that are clear of the curves, and of the texts placed so far.

    A text is a box, known by its size and by its corner of least coordinates.
    """

    def __init__(self, low: ArrayLike, high: ArrayLike, curves: Iterable[Floats]) -> None:
        self.low, self.high, self._curves = np.asarray(low), np.asarray(high), list(curves)
        self._texts: list[Floats] = []

    def beside(self, marks: Sequence[Floats], index: int, size: Pair, gap: Pair) -> Floats:
        """At the corner of one of the marks to which `gap` leads, unless another is clearer.

        Among several marks it stays above or beneath, and away from the others, so that it is not taken for theirs.
        """
        others = [each for number, each in enumerate(marks) if number != index]
        steps = np.multiply(gap, [[1, 1], [-1, 1], [1, -1], [-1, -1]])[: 2 if others else 4]
        return self._among(marks[index] + steps - (steps < 0) * np.array(size), np.array(size), others)

    def on_a_line(self, first: Pair, step: float, count: int, size: Pair) -> Floats:
        """On the first clear one of `count` lines of text, which are `step` apart."""
        return self._among(np.add(first, np.outer(range(count), [0, step])), np.array(size), [])

    def _among(self, corners: Floats, size: Floats, shunned: list[Floats]) -> Floats:
        """The first of the clearest. To cross a curve is the least evil, and to cover a text the worst."""
        inside = np.maximum(np.minimum(corners, self.high - size), self.low)
        far, reach = inside + size, size[1]
        covered, crossed = (_meetings(lines, inside, far) for lines in (self._texts, self._curves))
        near = _meetings([np.array([each, each]) for each in shunned], inside - reach, far + reach)
        pushed_aside = np.abs(inside - corners)[:, 0] > size[1] / 4
        corner = inside[np.lexsort((crossed, near, pushed_aside, covered))[0]]
        self._texts.append(corner + _AROUND * size)
        return np.asarray(corner)


def _meetings(lines: list[Floats], low: Floats, high: Floats) -> Floats:
    """How many of the lines pass through each box (Liang and Barsky 1984). A line has a gap at a NaN."""
    counts = np.zeros(len(low))
    for line in lines:
        start, run = line[:-1], np.diff(line, axis=0) + 1e-12
        near, far = ((corners[:, None] - start) / run for corners in (low, high))
        enters, leaves = np.minimum(near, far).max(2), np.maximum(near, far).min(2)
        counts += (np.maximum(enters, 0) <= np.minimum(leaves, 1)).any(1)
    return counts
