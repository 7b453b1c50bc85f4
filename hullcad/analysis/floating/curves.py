"""Hydrostatic curves and Bonjean curves, at level trim."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.particulars import Particulars, particulars
from hullcad.analysis.floating.water import Surface
from hullcad.core.arrays import Floats
from hullcad.core.progress import Progress, unwatched
from hullcad.core.rounding import round_step
from hullcad.core.units import METRE, SEA_WATER_DENSITY


@dataclass(frozen=True, eq=False)
class Bonjean:
    """`areas` has a row for each of the `stations`, which are numbered from 0 at the aft perpendicular."""

    stations: Floats
    drafts: Floats
    areas: Floats


def round_drafts(body: Body, top: float, count: int) -> Floats:
    """At most `count` below `top`, in steps that are round as they are shown, and the design draft."""
    size = METRE.shown.size
    step = size * round_step(top / size / count, (1, 2, 2.5, 5))
    drafts = step * np.arange(1, math.ceil(top / step - 1e-6))
    drafts = drafts[(np.abs(drafts - body.draft) > 1e-3 * step) & (drafts > body.bare.solid.bounds[0, 2] + 1e-3 * step)]
    return np.sort(np.r_[drafts, body.draft])


def deepest_draft(body: Body) -> float:
    """Where the deck edge goes under, but no more than twice the design draft."""
    return float(np.clip(body.deck_edge[:, 2].min(), body.draft, 2 * body.draft))


def hydrostatic_curves(
    body: Body, density: float = SEA_WATER_DENSITY, progress: Progress = unwatched
) -> list[Particulars]:
    drafts, rows = round_drafts(body, deepest_draft(body), 30), []
    for draft in drafts.tolist():
        progress(draft / drafts[-1])
        rows.append(particulars(body, body.surface_at(draft), density))
    return rows


def bonjean_curves(body: Body) -> Bonjean:
    """From the baseline to the top of the hull."""
    top = float(body.solid.bounds[1, 2])
    drafts = np.r_[0, round_drafts(body, top, 30), top]
    areas = [body.stations.areas(Surface(0, 0, draft)) for draft in drafts.tolist()]
    return Bonjean(body.stations.stations, drafts, np.transpose(areas))
