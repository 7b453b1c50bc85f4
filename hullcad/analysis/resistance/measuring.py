"""The records that the methods take, measured from any hull, and the method that suits its form."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.hydrostatics import Hydrostatics, hydrostatics
from hullcad.analysis.resistance.delft import CanoeBody, delft_ratios
from hullcad.analysis.resistance.features import Features
from hullcad.analysis.resistance.holtrop import holtrop_ratios
from hullcad.analysis.resistance.result import Ratio
from hullcad.analysis.resistance.savitsky import Prism
from hullcad.analysis.resistance.ship import Ship
from hullcad.geometry.hull import Hull

_TOLERANCE, _ROUGH_TOLERANCE = 1e-4, 5e-4  # Of the length.
_LONGEST_PLANING = 60.0  # m


@dataclass(frozen=True)
class Form:
    """One hull as each method sees it.

    Attributes
    ----------
    transom_x
        Where the prism's `lcg` is measured from, in hull axes.
    hard_chined
        Over most of the afterbody.
    """

    canoe_body: CanoeBody
    ship: Ship
    prism: Prism
    transom_x: float
    hard_chined: bool

    @property
    def planes(self) -> bool:
        """Hard chines, a deep transom, and the buoyancy aft: a barge has only the first two."""
        ship = self.ship
        deep_transom = ship.transom_area > 0.4 * ship.cm * ship.beam * ship.draft
        light = self.canoe_body.loading > 3.5 and ship.length < _LONGEST_PLANING
        return self.hard_chined and deep_transom and light and ship.lcb < -3

    @property
    def method(self) -> str:
        """Savitsky for a hull that planes; else the series that it is nearer to, unless it is plainly a ship."""
        if self.planes:
            return "savitsky"
        body = self.canoe_body
        slack = body.cp < 0.68 and body.cm < 0.88
        nearer = _distance(delft_ratios(body, 2008)) <= _distance(holtrop_ratios(self.ship))
        return "delft-2008" if slack and nearer else "holtrop-1984"


def measure(hull: Hull, level: Hydrostatics | None = None, rough: bool = False) -> Form:
    """`level` are the hull's hydrostatics at the draft that is wanted; the design draft, if they are left out."""
    level = level or hydrostatics(hull)
    features = Features(hull.affordable_mesh((_ROUGH_TOLERANCE if rough else _TOLERANCE) * hull.length), level.draft)
    length, beam, volume, section = level.lwl, level.bwl, level.volume, level.largest_section_area
    transom_area, transom_x = features.transom()
    # Water leaves a transom: it has no friction.
    wetted_area = level.wetted_area - transom_area
    lcb, lcf = ((features.fore - x) / length for x in (level.lcb, level.lcf))
    cp = volume / (length * section)
    body = CanoeBody(length, beam, level.draft, volume, level.waterplane_area, wetted_area, cp, level.cm, lcb, lcf)

    # The baseline may be at the foot of a dome or a skeg, and Holtrop's draft is the moulded one amidships.
    draft = max(features.depth_at(features.aft + length / 2), section / beam)
    bulb_area, bulb_depth = features.bulb()
    ship = Ship(
        length,
        beam,
        draft,
        volume,
        section / (beam * draft),
        level.waterplane_area / (length * beam),
        100 * (0.5 - lcb),
        wetted_area=wetted_area,
        entrance_angle=features.entrance_angle(),
        bulb_area=bulb_area,
        bulb_height=draft - bulb_depth if bulb_area else 0.0,
        transom_area=transom_area,
    )
    bottoms = [features.bottom(transom_x + share * length) for share in np.linspace(0.01, 0.6, 13)]
    chine_beam, deadrise = max(each.chine_beam for each in bottoms), features.bottom(level.lcb).deadrise
    prism = Prism(volume, chine_beam, deadrise, level.lcb - transom_x, length=length)
    return Form(body, ship, prism, transom_x, bool(np.median([each.roundness for each in bottoms]) < 0.06))


def _distance(ratios: tuple[Ratio, ...]) -> float:
    """How far outside their ranges they are, all together."""
    values = (max(ratio.at(0), 1e-9) for ratio in ratios)
    return sum(max(math.log(r.low / v), math.log(v / r.high), 0) for r, v in zip(ratios, values, strict=True))
