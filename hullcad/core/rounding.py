"""Round steps, for ticks, grids and the rows of tables."""

import math
from collections.abc import Sequence


def round_step(least: float, factors: Sequence[float] = (1, 2, 5)) -> float:
    """The smallest step of at least `least` that is one of the `factors` times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (*factors, 10) if decade * factor >= least * (1 - 1e-12))
