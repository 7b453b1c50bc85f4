"""The speed under sail of one hull, with a design's keel, rudder, rig and loading."""

from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from hullcad.analysis.floating.balance import balance
from hullcad.analysis.floating.particulars import check_trim
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.analysis.resistance.delft import Year, delft_ratios
from hullcad.analysis.resistance.friction import Water
from hullcad.analysis.resistance.measuring import measure
from hullcad.analysis.resistance.result import hull_warnings
from hullcad.analysis.sailing.aerodynamics import HEADSAILS, Sails
from hullcad.analysis.sailing.boat import Boat, Righting
from hullcad.analysis.sailing.hydrodynamics import Underbody
from hullcad.analysis.sailing.polar import Courses, best_angles, courses
from hullcad.analysis.stability.levers import levers_at
from hullcad.core.arrays import frozen
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.core.units import DEGREE, GRAVITY, KNOT, ONE_KNOT
from hullcad.design.afloat import afloat, carried
from hullcad.design.design import Design
from hullcad.design.outfit import outfit_of
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import Y

WINDS = frozen(ONE_KNOT * np.array([6, 8, 10, 12, 14, 16, 20]))
ROUTING_WINDS = frozen(ONE_KNOT * np.array([2, 4, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35]))
"""A router may find no way through a wind that its table does not reach."""
ANGLES = frozen(range(35, 181, 5))
CALM_WATER = "Speeds are for calm water: the resistance that waves add is left out."
_HEELS = frozen([5, 10, 15, 20, 25, 30])
_FULLEST_CP, _FULLEST_CM, _MOST_LEEWAY = 0.72, 0.93, 12.0


class Polar(NamedTuple):
    """Both have a row for each wind. `best` has two columns: the best VMG up wind, and down."""

    table: Courses
    best: Courses


class Velocity:
    """The design gives only its settings. Keel, rudder and rig count whether or not it has them fitted.

    Parameters
    ----------
    rough
        Measures the hull on coarse meshes, which is ten times quicker and moves speeds by about 0.1 %.
    hasty
        Cuts the search for the best trim short, as suits a hull that is being dragged.

    Raises
    ------
    InputError
        If the hull is no sailing boat's, sinks or is unstable, or if a foil or the rig does not fit it.
    """

    def __init__(
        self, hull: Hull, design: Design, rough: bool = False, progress: Progress = unwatched, hasty: bool = False
    ) -> None:
        self._hasty = hasty
        self.settings = settings = design.sailing
        self.outfit = outfit = outfit_of(hull, design)
        level = outfit.level
        if level.cp > _FULLEST_CP or level.cm > _FULLEST_CM:
            raise InputError(
                f"With Cp = {level.cp:.3f} and Cm = {level.cm:.3f}, this hull is too far from the Delft series of "
                f"sailing yachts for any speed to be given. It takes Cp up to {_FULLEST_CP} and Cm up to {_FULLEST_CM}."
            )
        self.afloat = body, loading = afloat(hull, design, True, rough, progress)
        self.load = load = loading.load(body)
        if settings.crew >= load.mass:
            raise InputError(f"The crew is part of the boat's mass, which is only {body.masses.text(load.mass)}.")
        centred, solid = replace(load, tcg=0.0), body.solid
        if abs(load.volume / body.designed.volume - 1) > 1e-9:
            level = hydrostatics(hull, balance(solid, centred, 0, 0).surface.level)
        check_trim(balance(solid, centred).surface, load)
        self.levers = np.array([each.lever for each in levers_at(solid, centred, _HEELS)])
        beam = float(np.ptp(hull.bounds[:, Y]))
        self.crew_arm = 0.45 * beam if settings.crew_arm is None else settings.crew_arm
        righting = Righting(GRAVITY * load.mass, _HEELS, self.levers, GRAVITY * settings.crew * self.crew_arm)
        self.underbody = Underbody(
            measure(hull, level, rough).canoe_body,
            outfit.keel.foil,
            outfit.rudder.foil,
            level.draft - outfit.keel.foil.tip_z,
            cast(Year, int(settings.method[-4:])),
            Water.at(design.powering.temperature, load.density),
        )
        plan = outfit.plan
        if settings.sails == "spinnaker" and not plan.spinnaker_area:
            raise InputError("The sails are to be main and spinnaker, but the spinnaker's area is 0.")
        sets = [name for name in HEADSAILS[: 1 + bool(plan.spinnaker_area)] if settings.sails in ("best", name)]
        rigs = [Sails(plan, name, beam, plan.deck_z - level.draft, settings.coefficients) for name in sets]
        self.boats = [Boat(self.underbody, each, righting, settings.most_heel, settings.least_reef) for each in rigs]
        self._afloat_warnings = (*level.warnings, *(loading.warnings if design.loading.total else ()))

    def at(self, wind: ArrayLike, angle: ArrayLike, progress: Progress = unwatched) -> Courses:
        """True winds in m/s and their angles in degrees, broadcast against each other."""
        return courses(self.boats, wind, angle, progress, self._hasty)

    def polar(self, winds: ArrayLike = WINDS, angles: ArrayLike = ANGLES, progress: Progress = unwatched) -> Polar:
        """The best VMG is sought among all angles, whichever the table has."""
        column = np.asarray(winds, float).reshape(-1, 1)
        table = self.at(column, angles, stage(progress, 0, 0.8))
        whole = table if np.array_equal(angles, ANGLES) else self.at(column, ANGLES, stage(progress, 0.8, 0.9))
        best = best_angles(whole)
        # Where there is none, these courses have no equilibrium either, and so give the reason.
        return Polar(table, self.at(column, np.where(np.isnan(best), (45, 150), best), stage(progress, 0.9, 1)))

    def warnings(self, found: Courses) -> tuple[str, ...]:
        underbody, outfit, limit = self.underbody, self.outfit, self.boats[0].heel_limit
        notes = [*self._afloat_warnings, *outfit.keel_warnings, *outfit.rig_warnings]
        notes += hull_warnings(self.settings.method, delft_ratios(underbody.body, underbody.year))
        if underbody.out_of_proportion:
            shallow = underbody.body.draft / underbody.draft
            notes.append(f"At Tc/T = {shallow:.2f} the keel is outside the Delft series; its side force is a guess.")
        if (found.speed > underbody.tabled_speed).any():
            knots, froude = (underbody.tabled_speed / each for each in (ONE_KNOT, underbody.wave_speed))
            notes.append(f"Above {KNOT.text(knots)}, Fn is beyond {froude:.2f}, where the table for heel ends.")
        if limit < self.settings.most_heel:
            notes.append(f"The righting moment is greatest at {DEGREE.text(limit)}, so heel is kept within that.")
        if (sliding := found.leeway > _MOST_LEEWAY).any():
            notes.append(f"At {_where(found, sliding)}, leeway is over {_MOST_LEEWAY:g}°, and the keel may stall.")
        reasons = [reason for reason in dict.fromkeys(found.reason.ravel().tolist()) if reason]
        return (*notes, *(f"No equilibrium at {_where(found, found.reason == why)}: {why}." for why in reasons))


def sailed(design: Design) -> Design:
    """A copy with only what has a say in `Velocity`."""
    kept = carried(design)
    water = replace(kept.powering, temperature=design.powering.temperature)
    return replace(kept, rig=design.rig, sailing=design.sailing, powering=water)


def _where(found: Courses, among: ArrayLike) -> str:
    def span(values: ArrayLike) -> str:
        chosen = np.extract(among, values)
        return " to ".join(dict.fromkeys(f"{each:.3g}" for each in (chosen.min(), chosen.max())))

    count = np.count_nonzero(among)
    whole = f"{span(found.angle)}° in {span(found.wind)} m/s ({span(found.wind / ONE_KNOT)} kn)"
    return whole if count == 1 else f"{count} points within {whole}"
