"""The running trim and resistance of a prismatic planing hull, by Savitsky (1964)."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullcad.analysis.resistance.friction import BARE, SEA, Appendages, Water, froude_number, ittc_friction
from hullcad.analysis.resistance.result import Ratio, Resistance, checked_speeds, turbulence
from hullcad.analysis.resistance.roots import first_root
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.units import DEGREE, GRAVITY

_STEEPEST = 30.0  # Degrees of trim: twice what was tested. A balance beyond it is an accident of the formulas.


@dataclass(frozen=True)
class Prism:
    """In metres and degrees. With no `vcg` and no `thrust_offset`, all forces pass through G: the paper's short form.

    Attributes
    ----------
    lcg, vcg
        G forward of the transom, and above the keel.
    length
        Of the waterline at rest, which the wetted keel should not exceed.
    thrust_angle, thrust_offset
        The shaft's angle to the keel, and how far its line passes below G.
    roughness_allowance
        Added to the friction coefficient.
    slowed_flow
        Friction is at the bottom's mean speed, as in the paper. Some textbooks take the boat's.
    """

    volume: float
    chine_beam: float
    deadrise: float
    lcg: float
    _: KW_ONLY
    length: float = math.inf
    vcg: float | None = None
    thrust_angle: float = 0.0
    thrust_offset: float = 0.0
    roughness_allowance: float = 0.0004
    slowed_flow: bool = True


class _Running(NamedTuple):
    trim: Floats
    stress: Floats
    friction: Floats
    moment: Floats


def savitsky(prism: Prism, speeds: ArrayLike, water: Water = SEA, appendages: Appendages = BARE) -> Resistance:
    """Speeds are in m/s. There is no value where the hull does not plane, or where no trim balances it.

    The figures are the trim in degrees, the mean wetted length over the beam, and the wetted area.

    Raises
    ------
    InputError
        If G is not forward of the transom, or the bottom is no V that could plane.
    """
    if not prism.lcg > 0:
        raise InputError(f"savitsky needs G forward of the transom, but it is {-prism.lcg:z.3f} m aft of it.")
    if not (prism.chine_beam > 0 and 0 <= prism.deadrise <= 60):
        raise InputError(f"savitsky needs a bottom to plane on, but the deadrise is {DEGREE.text(prism.deadrise)}.")
    speeds, beam, rise = checked_speeds(speeds), prism.chine_beam, math.radians(prism.deadrise)
    cv = Ratio("Cv", froude_number(speeds, beam), 0.6, 13.0)
    # At rest the formulas would still tilt the hull, and charge it a drag of its weight times that slope.
    slow = cv.outside & (np.asarray(cv.values) < cv.low)
    planing = np.where(slow, np.nan, speeds)
    weight = water.density * GRAVITY * prism.volume
    lift = weight / (water.pressure(planing) * beam**2)
    flat = first_root(lambda trial: _with_deadrise(trial, prism) - lift, lift, 2 * lift + 0.5)

    # The centre of pressure lies a third to three quarters of the wetted length from the transom.
    shortest = np.full(len(speeds), math.log(0.3 * prism.lcg / beam))
    wetted = np.exp(
        first_root(lambda trial: _running(prism, planing, flat, np.exp(trial), water).moment, shortest, shortest + 3.5)
    )
    wetted[~(_running(prism, planing, flat, wetted, water).trim < _STEEPEST)] = np.nan
    trim, stress, friction, _ = _running(prism, planing, flat, wetted, water)
    slope = np.tan(np.radians(trim))
    forces = {"friction": friction * np.hypot(1, slope), "pressure": weight * slope, **appendages.components(stress)}
    stagger = beam * math.tan(rise) / (2 * math.pi * slope)
    ratios = (
        Ratio("Deadrise", prism.deadrise, 0, 30, DEGREE),
        cv,
        Ratio("Trim", trim, 2, 15, DEGREE),
        Ratio("Wetted length/beam", wetted, high=4),
        Ratio("Wetted keel/Lwl", (wetted * beam + stagger) / prism.length, high=1),
        Ratio("Wetted chine/beam", wetted - stagger / beam, low=0),
        turbulence(speeds * wetted * beam / water.viscosity),
    )
    return Resistance(
        "savitsky",
        speeds,
        {name: np.where(speeds > 0, force, 0) for name, force in forces.items()},
        ratios,
        {"the hull does not plane": slow & (speeds > 0), "no trim gives an equilibrium": np.isnan(wetted) & ~slow},
        {"trim": trim, "wetted_length": wetted, "wetted_area": wetted * beam**2 / math.cos(rise)},
    )


def _with_deadrise(flat_lift: Floats, prism: Prism) -> Floats:
    return np.asarray(flat_lift - 0.0065 * prism.deadrise * flat_lift**0.6)


def _running(prism: Prism, speeds: Floats, flat_lift: Floats, wetted: Floats, water: Water) -> _Running:
    """The hull carrying its weight on a mean wetted length, in beams. The moment is bow down, over the weight."""
    beam, rise = prism.chine_beam, math.radians(prism.deadrise)
    cv_squared, dynamic = speeds**2 / (GRAVITY * beam), 0.012 * np.sqrt(wetted)
    degrees = np.minimum((flat_lift / (dynamic + 0.0055 * wetted**2.5 / cv_squared)) ** (1 / 1.1), _STEEPEST)
    trim = np.radians(degrees)
    slowing = prism.slowed_flow * _with_deadrise(dynamic * degrees**1.1, prism) / (wetted * np.cos(trim))
    flow = speeds * np.sqrt(np.maximum(1 - slowing, 0))
    stress = water.pressure(flow) * (ittc_friction(flow * wetted * beam / water.viscosity) + prism.roughness_allowance)
    friction = stress * wetted * beam**2 / math.cos(rise)

    pressure_arm = prism.lcg - wetted * beam * (0.75 - 1 / (5.21 * cv_squared / wetted**2 + 2.39))
    friction_arm = 0 if prism.vcg is None else prism.vcg - beam / 4 * math.tan(rise)
    normal = (1 - np.sin(trim) * np.sin(trim + math.radians(prism.thrust_angle))) / np.cos(trim)
    drag = friction / (water.density * GRAVITY * prism.volume)
    # Pressure aft of G and friction below it push the bow down; thrust below G lifts it.
    moment = normal * pressure_arm - prism.thrust_offset * np.sin(trim) + drag * (friction_arm - prism.thrust_offset)
    return _Running(degrees, stress, friction, moment)
