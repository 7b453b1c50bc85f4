"""What a fairness report lists."""

from dataclasses import dataclass
from enum import StrEnum

from hullcad.core.arrays import Floats
from hullcad.core.units import METRE, Unit
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.slicing import BUTTOCKS, SECTIONS, WATERLINES

MILLIMETRE = Unit("mm", 1)
MILLIMETRES_PER_METRE = 1000.0
_IN_METRES = 0.1
CURVATURE_UNITS = {1: Unit("/m", 4), 2: Unit("/m²", 4)}
"""By the power of a length that the curvature is over."""

LINES = {"section": (SECTIONS, X), "waterline": (WATERLINES, Z), "buttock": (BUTTOCKS, Y)}
"""Each kind of line: its planes, and the coordinate that is constant on it."""


class Kind(StrEnum):
    """In the order of the report, where dents and bumps share the first place."""

    DENT = "dent"
    BUMP = "bump"
    HOLLOW = "hollow"
    FLAT = "flat"
    CHINE = "chine"
    INFLECTION = "inflection"


@dataclass(frozen=True)
class Finding:
    """One feature of the port side, however many lines cross it. Lengths are in metres.

    Attributes
    ----------
    name
        What a designer would call it, such as "Flat of side".
    line
        The kind of line through `point` that shows it best: a key of `LINES`.
    size
        How far a dent, a bump or a hollow lies from a batten, normal to the surface. An inflection has the size of
        the hollow that it bounds, and a flat or a chine has none.
    extent
        How far it reaches along that line.
    """

    kind: Kind
    name: str
    line: str
    point: tuple[float, float, float]
    size: float
    extent: float

    @property
    def blemish(self) -> bool:
        """Nobody means a dent or a bump. The other kinds may belong to the design."""
        return self.kind in (Kind.DENT, Kind.BUMP)

    @property
    def size_text(self) -> str:
        if self.size >= _IN_METRES:
            return METRE.text(self.size)
        return MILLIMETRE.text(self.size * MILLIMETRES_PER_METRE) if self.size else ""


def as_point(point: Floats) -> tuple[float, float, float]:
    x, y, z = point.tolist()
    return x, y, z


def whereabouts(hull: Hull, point: Floats) -> str:
    """A word for the part of the hull."""
    parts = ("stern", "aft", "amidships", "forward", "bow")
    return parts[min(max(int(len(parts) * point[X] / hull.length), 0), len(parts) - 1)]
