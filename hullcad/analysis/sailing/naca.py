"""Symmetric NACA sections, as B-splines."""

from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from hullcad.analysis.tables import coefficients
from hullcad.geometry.basis import Basis
from hullcad.geometry.curve import Curve

SERIES = {"00": "NACA 00", "63a": "NACA 63A", "64": "NACA 64"}
_TABLED = ("63a", "64")
_BASIS = Basis.uniform(15)


@cache
def section(series: str) -> Curve:
    """One side, from the trailing edge forward: the share of the chord behind the nose, and that of the thickness.

    The parameter runs with the square root of the distance from the nose, in which a round nose is smooth.
    """
    root = 1 - _BASIS.greville
    if series in _TABLED:
        rows = coefficients("naca")
        tabled = rows[:, 1 + _TABLED.index(series)]
        half = CubicSpline(np.sqrt(rows[:, 0] / 100), tabled / 12)(root)
    else:
        # Jacobs, Ward and Pinkerton (1933), with the last coefficient that closes the trailing edge.
        half = 5 * (0.2969 * root + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], root**2))
    poles = _BASIS.interpolate(np.column_stack([root**2, half]))
    poles[[0, -1]] = (1, 0), (0, 0)
    return Curve(_BASIS, poles)
