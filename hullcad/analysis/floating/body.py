"""A hull made ready to float."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from hullcad.analysis.floating.assembly import Assembly
from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.floating.meshing import prepared_solid
from hullcad.analysis.floating.sections import Sections
from hullcad.analysis.floating.solid import Immersion
from hullcad.analysis.floating.water import Surface
from hullcad.core.arrays import Floats
from hullcad.core.progress import Progress, unwatched
from hullcad.core.units import SEA_WATER_DENSITY
from hullcad.geometry.hull import Hull

if TYPE_CHECKING:
    from hullcad.analysis.sailing.appendage import Appendage

_STRIPS = 64


class Body:
    """
    Parameters
    ----------
    appendages
        They float with the hull. `bare` is the body without them.
    rough
        Some ten times quicker to prepare, and good to about a percent.
    """

    def __init__(
        self, hull: Hull, appendages: Sequence["Appendage"] = (), *, rough: bool = False, progress: Progress = unwatched
    ) -> None:
        self.hull, self.length, self.draft, self.rough = hull, hull.length, hull.draft, rough
        self.appendages, self.solid = appendages, prepared_solid(hull, rough, progress)
        if appendages:
            self.solid = Assembly([self.solid, *(each.solid for each in appendages)])

    @property
    def title(self) -> str:
        return "hull, keel and rudder" if self.appendages else "bare hull"

    @cached_property
    def bare(self) -> "Body":
        return Body(self.hull, rough=self.rough)

    @cached_property
    def designed(self) -> Immersion:
        """Level at the design draft."""
        return self.solid.immersion(Surface(0, 0, self.draft))

    @property
    def masses(self) -> Masses:
        return Masses.suiting(SEA_WATER_DENSITY * self.designed.volume)

    @cached_property
    def strips(self) -> Sections:
        """In the middles of equal strips, from end to end."""
        (aft, fore), count = self.solid.bounds[:, 0], _STRIPS // 2 if self.rough else _STRIPS
        return Sections(self.solid, aft + (fore - aft) * (np.arange(count) + 0.5) / count)

    @cached_property
    def stations(self) -> Sections:
        """Numbers 0 to 10, from the aft perpendicular."""
        return Sections(self.solid, np.linspace(0, self.length, 11))

    @cached_property
    def deck_edge(self) -> Floats:
        """Points along both sides."""
        sheer = self.hull.edges["sheer"]
        port = sheer(sheer.basis.samples(200))
        return np.concatenate([port, port * (1, -1, 1)])

    def freeboard(self, surface: Surface) -> float:
        """The least height of the deck edge above the water."""
        return float((self.deck_edge @ surface.axes[2]).min() - surface.level)

    def surface_at(self, draft: float, heel: float = 0.0, trim: float = 0.0) -> Surface:
        """As draft marks on the centre plane read: `draft` amidships, and `trim` more aft than forward.

        `heel` is in degrees.
        """
        angle = math.radians(heel)
        slope = trim * math.cos(angle) / self.length
        return Surface.through(np.array([self.length / 2, 0, draft]), angle, math.atan(slope))
