"""A yacht's speed and attitude by wind and course, under the faster of its sets of sails."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcad.analysis.sailing.boat import LEAST_FLAT, Boat
from hullcad.analysis.sailing.equilibrium import HASTY, PAINSTAKING, USUAL, Search, fastest
from hullcad.core.arrays import Floats
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.core.units import ONE_KNOT

IN_IRONS = "the sails cannot drive the boat"
OVERPOWERED = "the boat heels too far, even under the least sail"
TOO_FAST = "the boat would outrun the Delft series"
_AT_ONCE = 200
_BALANCED = 5e-3  # Of the forces, and of the greatest righting moment.


@dataclass(frozen=True, eq=False)
class Courses:
    """Arrays of one shape, in m/s, degrees and newtons. Where there is a `reason` for no equilibrium, they hold NaN.

    Attributes
    ----------
    wind, angle
        The true wind.
    headsail
        What is set beside the mainsail.
    resistance
        By the names of `PARTS`. They add up to `drive`.
    """

    wind: Floats
    angle: Floats
    reason: NDArray[np.str_]
    headsail: NDArray[np.str_]
    speed: Floats
    heel: Floats
    flat: Floats
    reef: Floats
    leeway: Floats
    drive: Floats
    heeling_force: Floats
    apparent_wind: Floats
    apparent_angle: Floats
    resistance: Mapping[str, Floats]

    @property
    def knots(self) -> Floats:
        return self.speed / ONE_KNOT

    @property
    def vmg(self) -> Floats:
        """In knots towards the wind, so negative on a run."""
        return np.asarray(self.knots * np.cos(np.radians(self.angle)))


def courses(
    boats: Sequence[Boat], wind: ArrayLike, angle: ArrayLike, progress: Progress = unwatched, hasty: bool = False
) -> Courses:
    """`boats` are one yacht under each of its sets of sails. Winds and angles are broadcast against each other.

    A `hasty` search takes half the time, and near the edge of what can be sailed it may fall a percent short.
    """
    winds, angles = np.broadcast_arrays(np.asarray(wind, float), np.asarray(angle, float))
    shares = np.linspace(0, 1, len(boats) + 1).tolist()
    sets = [
        _sailed(
            boat, winds.ravel(), angles.ravel(), HASTY if hasty else USUAL, stage(progress, *shares[index : index + 2])
        )
        for index, boat in enumerate(boats)
    ]
    # On the edge of what can be sailed, the few trims that balance may all lie between the usual trials.
    missed = np.flatnonzero(np.isnan([figures["speed"] for figures in sets]).all(0) & (not hasty))
    for some in np.array_split(missed, -(-len(missed) // _AT_ONCE)) if len(missed) else ():
        for boat, figures in zip(boats, sets, strict=True):
            again = _sailed(boat, winds.flat[some], angles.flat[some], PAINSTAKING, stage(progress, 1, 1))
            for name, values in again.items():
                figures[name][some] = values
    speeds = np.array([figures["speed"] for figures in sets])
    chosen = np.nan_to_num(speeds).argmax(0)
    speed = np.choose(chosen, speeds)
    reason = np.select(
        [speed > boats[0].underbody.top_speed, speed > 0, _overpowered(boats[0], winds.ravel(), angles.ravel())],
        [TOO_FAST, "", OVERPOWERED],
        IN_IRONS,
    )
    headsail = np.where(reason == "", np.array([boat.sails.headsail for boat in boats])[chosen], "")
    figures = {
        name: np.where(reason == "", np.choose(chosen, [each[name] for each in sets]), np.nan).reshape(winds.shape)
        for name in sets[0]
    }
    parts = {name: figures.pop(name) for name in list(figures) if name.startswith("of ")}
    resistance = {name.removeprefix("of "): forces for name, forces in parts.items()}
    return Courses(
        winds, angles, reason.reshape(winds.shape), headsail.reshape(winds.shape), **figures, resistance=resistance
    )


def best_angles(polar: Courses) -> Floats:
    """For each row of a polar over rising angles, those of the best VMG up and down wind. NaN where there is none."""
    found = np.full((len(polar.angle), 2), np.nan)
    for row, (angles, vmg) in enumerate(zip(polar.angle, polar.vmg, strict=True)):
        for column, gains in enumerate((vmg, -vmg)):
            if not (gains > 1e-9).any():
                continue
            best = int(np.nanargmax(gains))
            found[row, column], near = angles[best], slice(max(best - 1, 0), best + 2)
            if np.isfinite(gains[near]).sum() == 3:
                bend, slope, _ = np.polyfit(angles[near] - angles[best], gains[near], 2)
                found[row, column] -= slope / (2 * bend) if bend < 0 else 0
    return found


def _sailed(boat: Boat, wind: Floats, angle: Floats, search: Search, progress: Progress) -> dict[str, Floats]:
    """The forces are worked out again, and a trim that does not balance them is no answer."""
    trim = fastest(boat, wind, angle, search, progress)
    forces = boat.forces(wind, angle, *trim)
    sails, stiffest = forces.sails, boat.righting(np.array(boat.heel_limit))
    balanced = np.abs(sails.drive - forces.total) <= _BALANCED * forces.total
    balanced &= np.abs(forces.heeling_moment - forces.righting_moment) <= _BALANCED * stiffest
    return {
        **trim._asdict(),
        "speed": np.where(balanced, trim.speed, np.nan),
        "leeway": boat.underbody.leeway(trim.speed, trim.heel, sails.heeling),
        "drive": sails.drive,
        "heeling_force": sails.heeling,
        "apparent_wind": sails.apparent_wind,
        "apparent_angle": sails.apparent_angle,
        **{f"of {name}": values for name, values in forces.resistance.items()},
    }


def _overpowered(boat: Boat, wind: Floats, angle: Floats) -> NDArray[np.bool_]:
    """At a moderate speed, under the least sail."""
    least = 0.35 * boat.underbody.wave_speed, boat.heel_limit, LEAST_FLAT, boat.least_reef
    forces = boat.forces(wind, angle, *(np.full(len(wind), each) for each in least))
    return np.asarray(np.abs(forces.heeling_moment) > forces.righting_moment)
