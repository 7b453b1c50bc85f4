"""The resistance of a displacement ship, by Holtrop and Mennen (1982) and Holtrop (1984). c1 and so on are theirs."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hullcad.analysis.resistance.friction import BARE, SEA, Appendages, Water, froude_number, ittc_friction
from hullcad.analysis.resistance.result import Ratio, Resistance, checked_speeds, turbulence
from hullcad.analysis.resistance.ship import USUAL_ROUGHNESS, Ship, positive
from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY

Year = Literal[1982, 1984]

_TUNNEL_DRAG = 0.0075  # The middle of the paper's 0.003 to 0.012.
_CREEPING = 1e-3  # A Froude number below which the waves are nothing, and their formula overflows.


def holtrop(
    ship: Ship, speeds: ArrayLike, year: Year = 1984, water: Water = SEA, appendages: Appendages = BARE
) -> Resistance:
    """Speeds are in m/s. The figure "viscous" is the coefficient CV that the wake depends on.

    Raises
    ------
    InputError
        For a hull so full or so short that the formulas have no value.
    """
    positive(0.95 - ship.cp, f"Cp = {ship.cp:.3f} is not below 0.95")
    positive(ship.length / ship.beam - 2, f"L/B = {ship.length / ship.beam:.2f} is not above 2")
    speeds, surface = checked_speeds(speeds), ship.surface
    froude, reynolds = froude_number(speeds, ship.length), speeds * ship.length / water.viscosity
    pressure, friction, weight = water.pressure(speeds), ittc_friction(reynolds), water.density * GRAVITY
    form, allowance = form_factor(ship, year), correlation_allowance(ship, year)
    components = {
        "friction": pressure * friction * surface,
        "form": pressure * friction * surface * (form - 1),
        "wave": weight * ship.volume * _waves(ship, np.maximum(froude, _CREEPING), year) * (speeds > 0),
        # Both papers' examples take the allowance on the appendages too.
        "correlation": pressure * (surface + appendages.area) * allowance,
        **appendages.components(pressure * friction),
    }
    if ship.bulb_area:
        components["bulb"] = weight * _bulb(ship, speeds, year)
    if ship.transom_area:
        transom_froude = froude_number(speeds, 2 * ship.transom_area / (ship.beam * (1 + ship.cwp)))
        components["transom"] = pressure * ship.transom_area * 0.2 * np.maximum(1 - 0.2 * transom_froude, 0)
    if ship.tunnel_diameter:
        components["tunnel"] = 2 * pressure * math.pi * ship.tunnel_diameter**2 * _TUNNEL_DRAG
    whole_form = form + (appendages.factor - form) * appendages.area / (surface + appendages.area)
    ratios = (*holtrop_ratios(ship), Ratio("Fn", froude, 0.05, top_froude(ship, year)), turbulence(reynolds))
    figures = {"froude": froude, "viscous": whole_form * friction + allowance}
    return Resistance(f"holtrop-{year}", speeds, components, ratios, figures=figures)


def holtrop_ratios(ship: Ship) -> tuple[Ratio, ...]:
    return (
        Ratio("L/B", ship.length / ship.beam, 3.9, 14.9),
        Ratio("B/T", ship.beam / ship.draft, 2.1, 4.0),
        Ratio("Cp", ship.cp, 0.55, 0.85),
    )


def top_froude(ship: Ship, year: Year) -> float:
    """The full models behind the regression were slow ones: tankers, and then cargo liners."""
    if ship.cp > 0.67:
        return 0.24 if ship.cp > 0.75 else 0.3
    return 0.5 if year == 1982 else 1.0


def form_factor(ship: Ship, year: Year) -> float:
    """1 + k1."""
    length, depth = ship.length, ship.draft / ship.length
    if year == 1982:
        c12 = depth**0.2228446 if depth > 0.05 else 48.20 * max(depth - 0.02, 0) ** 2.078 + 0.479948
        run = (ship.beam / ship.run_length) ** 0.92497 * (0.95 - ship.cp) ** -0.521448 * ship.run_fineness**0.6906
        return float((1 + 0.003 * ship.stern) * (0.93 + c12 * run))
    sizes = (ship.beam / length) ** 1.06806 * depth**0.46106 * (length**3 / ship.volume) ** 0.36486
    run = (length / ship.run_length) ** 0.121563 * (1 - ship.cp) ** -0.604247
    return float(0.93 + 0.487118 * (1 + 0.011 * ship.stern) * sizes * run)


def correlation_allowance(ship: Ship, year: Year) -> float:
    """CA, from model to ship."""
    if ship.correlation is not None:
        return ship.correlation
    length = ship.length
    shallow = 0.04 - min(ship.fore_draft / length, 0.04)
    ballast = 0.003 * math.sqrt(length / 7.5) * ship.cb**4 * bulb_factor(ship, year) * shallow
    rough = (0.105 * math.cbrt(ship.roughness) - 0.005579) / math.cbrt(length)
    return 0.006 * math.pow(length + 100, -0.16) - 0.00205 + ballast + rough * (ship.roughness > USUAL_ROUGHNESS)


def bulb_factor(ship: Ship, year: Year) -> float:
    """c2: the share of the waves that the bulb leaves."""
    depth = 0.31 * math.sqrt(ship.bulb_area) + ship.fore_draft - _bulb_height(ship, year)
    c3 = 0.56 * ship.bulb_area**1.5 / (ship.beam * ship.draft * positive(depth, "the bulb is out of the water"))
    return math.exp(-1.89 * math.sqrt(c3))


def _bulb_height(ship: Ship, year: Year) -> float:
    return ship.bulb_height if year == 1982 else min(ship.bulb_height, 0.6 * ship.fore_draft)


def _bulb(ship: Ship, speeds: Floats, year: Year) -> Floats:
    """The added resistance of a bulb near the surface, as a volume of water."""
    size, height = math.sqrt(ship.bulb_area), _bulb_height(ship, year)
    submergence = (ship.fore_draft - 1.5 * height) / (0.56 * size)
    cover = max(ship.fore_draft - height - 0.25 * size, 1e-9 * size)
    froude = speeds / np.sqrt(GRAVITY * cover + 0.15 * speeds**2)
    return np.asarray(0.11 * math.exp(-3 * submergence**2) * size**3 * froude**3 / (1 + froude**2))


def _waves(ship: Ship, froude: Floats, year: Year) -> Floats:
    """Over the weight."""
    length, beam, draft, cp = ship.length, ship.beam, ship.draft, ship.cp
    breadth, slenderness = beam / length, length / math.cbrt(ship.volume)
    c7 = 0.229577 * breadth**0.33333 if breadth < 0.11 else breadth if breadth < 0.25 else 0.5 - 0.0625 / breadth
    sharpness = positive(90 - ship.entrance, "the bow is square, with an entrance of 90°")
    c1 = 2223105 * c7**3.78613 * (draft / beam) ** 1.07961 * sharpness**-1.37565
    c5 = 1 - 0.8 * ship.transom_area / (beam * draft * ship.cm)
    c15 = min(-1.69385 + max(slenderness - 8, 0) / 2.36, 0)
    c16 = 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3 if cp < 0.8 else 1.73014 - 0.7067 * cp
    m1 = 0.0140407 * length / draft - 1.75254 / slenderness - 4.79323 * breadth - c16
    positive(-m1, f"L/T = {length / draft:.0f} is so shallow that its waves would grow as it slows")
    wavelength = 1.446 * cp - 0.03 * min(1 / breadth, 12)

    def waves(size: float, decay: float, at: Floats) -> Floats:
        humps = c15 * (cp**2 * np.exp(-0.1 / at**2) if year == 1982 else 0.4 * np.exp(-0.034 * at**-3.29))
        growth = np.exp(decay * at**-0.9 + humps * np.cos(wavelength / at**2))
        return np.asarray(size * bulb_factor(ship, year) * c5 * growth)

    if year == 1982:
        return waves(c1, m1, froude)
    c17 = 6919.3 * ship.cm**-1.3346 * slenderness ** (-3 * 2.00977) * (1 / breadth - 2) ** 1.40692
    m3 = -7.2035 * breadth**0.326869 * (draft / beam) ** 0.605375
    slow, fast = waves(c1, m1, np.minimum(froude, 0.4)), waves(c17, m3, np.maximum(froude, 0.55))
    return np.asarray(slow + np.clip((froude - 0.4) / 0.15, 0, 1) * (fast - slow))
