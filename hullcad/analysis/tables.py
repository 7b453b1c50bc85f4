"""The bundled tables of coefficients."""

from functools import cache

import numpy as np

from hullcad.core.arrays import Floats, frozen
from hullcad.core.resources import RESOURCES


@cache
def coefficients(name: str) -> Floats:
    """The rows of a table, after its line of credit and its headings."""
    return frozen(np.loadtxt(RESOURCES / "tables" / f"{name}.csv", delimiter=",", skiprows=2, encoding="utf-8"))
