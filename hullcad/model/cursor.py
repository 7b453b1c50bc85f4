"""The one point of the hull that all views mark."""

from hullcad.core.arrays import Floats
from hullcad.model.observable import Observable


class Cursor(Observable):
    """`point` is on the port side, in hull axes, or None while nothing is pointed at."""

    def __init__(self) -> None:
        super().__init__()
        self.point: Floats | None = None

    def move(self, point: Floats | None) -> None:
        if point is not None or self.point is not None:
            self.point = point
            self._announce()
