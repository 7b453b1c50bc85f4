"""The resistance of one hull under a design's loading and settings."""

import math
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.particulars import floated
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.resistance import delft, holtrop
from hullcad.analysis.resistance.friction import Appendages, Water
from hullcad.analysis.resistance.measuring import measure
from hullcad.analysis.resistance.result import Resistance
from hullcad.analysis.resistance.savitsky import savitsky
from hullcad.analysis.resistance.units import method_title
from hullcad.analysis.sailing.appendage import Foils
from hullcad.analysis.sailing.hydrodynamics import Underbody
from hullcad.core.arrays import Floats
from hullcad.core.progress import Progress, unwatched
from hullcad.core.rounding import round_step
from hullcad.core.units import GRAVITY, METRE, ONE_KNOT
from hullcad.design.afloat import afloat
from hullcad.design.design import Design
from hullcad.design.loading import Loading
from hullcad.design.outfit import foils_of
from hullcad.design.powering import AUTOMATIC, Powering
from hullcad.geometry.hull import Hull

_STEPS = 200


class Prediction:
    """The hull floats level: at `draft`, or else where it carries the loading, or else at its design draft.

    Attributes
    ----------
    form
        As measured. `ship` and `prism` are with what the settings and the loading add.
    method
        The one that is used, and `series` is its name without the year.

    Raises
    ------
    InputError
        If the hull sinks.
    """

    def __init__(
        self,
        hull: Hull,
        powering: Powering,
        loading: Loading,
        draft: float | None = None,
        rough: bool = False,
        foils: Foils = (),
    ) -> None:
        self.powering, self.water = powering, Water.at(powering.temperature, loading.density)
        weights = loading.total
        if draft is None and (weights or loading.displacement):
            body = Body(hull, foils, rough=rough)
            draft = floated(body, loading.load(body), None, 0.0, 0.0).draft
        self.level = hydrostatics(hull, draft, loading.density)
        self.form = form = measure(hull, self.level, rough)
        self.underbody = None
        if foils:
            keel, rudder = (each.foil for each in foils)
            self.underbody = Underbody(form.canoe_body, keel, rudder, self.level.draft - keel.tip_z, water=self.water)
        self.method = form.method if powering.method == AUTOMATIC else powering.method
        self.series, _, self._year = self.method.partition("-")
        self.holtrop_year: holtrop.Year = 1982 if self._year == "1982" else 1984
        self.lcg = loading.lcg if loading.lcg is not None else weights.x if weights else self.level.lcb
        self.ship = replace(
            form.ship,
            entrance_angle=powering.entrance_angle or form.ship.entrance_angle,
            stern=powering.stern_shape,
            roughness=powering.roughness / 1e6,
            tunnel_diameter=powering.tunnel_diameter,
            correlation=powering.correlation,
        )
        self.prism = replace(
            form.prism,
            chine_beam=powering.chine_beam or form.prism.chine_beam,
            deadrise=form.prism.deadrise if powering.deadrise is None else powering.deadrise,
            lcg=self.lcg - form.transom_x,
            vcg=loading.kg if loading.kg is not None else weights.z if weights else None,
            thrust_angle=powering.thrust_angle,
            thrust_offset=powering.thrust_offset,
        )

    @classmethod
    def of(
        cls,
        hull: Hull,
        design: Design,
        appended: bool | None = None,
        draft: float | None = None,
        rough: bool = False,
        progress: Progress = unwatched,
    ) -> "Prediction":
        """With the design's settings, and with its foils and derived weights as `afloat` has them."""
        foils, loading = foils_of(hull, design, appended), design.loading
        if loading.total:
            loading = afloat(hull, design, appended, rough, progress).loading
        return cls(hull, design.powering, loading, draft, rough, foils)

    def at(self, speeds: ArrayLike) -> Resistance:
        """Speeds are in m/s. Raises `InputError` if the method cannot take the hull at all."""
        powering, water = self.powering, self.water
        appendages = Appendages(powering.appendage_area, powering.appendage_factor)
        if self.series == "delft":
            found = delft.delft(self.form.canoe_body, speeds, cast(delft.Year, int(self._year)), water, appendages)
        elif self.series == "holtrop":
            found = holtrop.holtrop(self.ship, speeds, self.holtrop_year, water, appendages)
        else:
            found = savitsky(self.prism, speeds, water, appendages)
        if self.underbody:
            found = replace(found, components={**found.components, **self.underbody.upright_foils(found.speeds)})
        return found.with_margin(powering.margin / 100)

    @cached_property
    def knots(self) -> float:
        """The design speed. If it is not set, one that is usual for such a hull."""
        if self.series == "savitsky":
            usual = 3.5 * math.sqrt(GRAVITY * math.cbrt(self.ship.volume))
        else:
            # For a ship, Alexander's rule between fullness and speed.
            froude = 0.35 if self.series == "delft" else min(max((1.08 - self.ship.cb) / 1.68, 0.12), 0.3)
            usual = froude * math.sqrt(GRAVITY * self.ship.length)
        return self.powering.speed or float(f"{usual / ONE_KNOT:.2g}")

    @cached_property
    def round_knots(self) -> Floats:
        """For a table: round steps, up to the top speed or to the first past a usual one."""
        top = self.powering.top_speed or self.knots * (1.25 if self.series == "holtrop" else 1.5)
        step = round_step(top / 25)
        knots = step * np.arange(1, math.ceil(top / step - 1e-9) + 1)
        return np.asarray(np.minimum(knots, self.powering.top_speed or math.inf), float)

    @cached_property
    def curve(self) -> Resistance:
        """Close enough to draw, from rest to the top speed."""
        return self.at(np.linspace(0, self.round_knots[-1] * ONE_KNOT, _STEPS + 1))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those that hold at any speed, besides the method's own."""
        found, lever = [], self.lcg - self.level.lcb
        if self.series == "savitsky" and not self.form.planes:
            found.append(
                "Savitsky is for a hull with hard chines, a deep transom and its buoyancy aft; "
                f"{method_title(self.form.method)} suits this one better."
            )
        if self.series != "savitsky" and abs(lever) > 0.005 * self.ship.length:
            where = f"{METRE.text(abs(lever))} {'forward' if lever > 0 else 'aft'}"
            found.append(f"The hull is taken level, though the loading's G is {where} of B and would trim it.")
        return (*self.level.warnings, *found)
