"""The Wageningen B series in open water (Oosterveld and van Oossanen, 1975), and its cavitation."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullcad.analysis.resistance.friction import SEA, Water
from hullcad.analysis.resistance.roots import first_root
from hullcad.analysis.tables import coefficients
from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY

PITCH_RATIOS = (0.5, 1.4)
AREA_RATIOS = {2: (0.3, 0.38), 3: (0.35, 0.8), 4: (0.4, 1.0), 5: (0.45, 1.05), 6: (0.5, 0.8), 7: (0.55, 0.85)}
"""Those that were tested, for each number of blades."""

ATMOSPHERE = 101_325.0  # Pa
_BLADE_ROUGHNESS = 30e-6  # m
_IDLE = 1.7  # An advance ratio past that at which any of the series loses its thrust.


@dataclass(frozen=True, eq=False)
class Propeller:
    """One propeller or, with arrays that broadcast, many.

    `full_scale` corrects the thrust for the blades' size. The torque stays the series' own, as in the worked example
    of Holtrop and Mennen (1982); correcting it too would give 1 % less power than they print.
    """

    diameter: float | Floats
    blades: int
    area_ratio: float | Floats
    pitch_ratio: float | Floats
    full_scale: bool = False

    def kt(self, advance: Floats) -> Floats:
        return _cubic(self._polynomials[0], advance)

    def kq(self, advance: Floats) -> Floats:
        return _cubic(self._polynomials[1], advance)

    def efficiency(self, advance: Floats) -> Floats:
        return advance * self.kt(advance) / (2 * math.pi * self.kq(advance))

    def advance_at(self, loading: Floats) -> Floats:
        """The advance ratio J at which KT/J² is `loading`. With none, that is where the thrust ends."""
        start = np.zeros(np.broadcast(self._polynomials[0][0], loading).shape)
        return first_root(lambda trial: self.kt(trial) - loading * trial**2, start, start + _IDLE)

    @property
    def drag_change(self) -> Floats:
        """How much lower the blades' drag coefficient is than the series' own."""
        chord = 2.073 * self.area_ratio * self.diameter / self.blades
        thickness = (0.0185 - 0.00125 * self.blades) * self.diameter / chord
        rough = (1.89 + 1.62 * np.log10(np.maximum(chord / _BLADE_ROUGHNESS, 1))) ** -2.5
        return np.asarray(self.full_scale * (2 + 4 * thickness) * (0.003605 - rough))

    @cached_property
    def _polynomials(self) -> tuple[list[Floats], list[Floats]]:
        """KT and KQ in rising powers of J."""
        thrust, torque = self._polynomial("wageningen-b-thrust"), self._polynomial("wageningen-b-torque")
        gain = 0.3 * self.drag_change * 2.073 * self.area_ratio * self.pitch_ratio
        return [thrust[0] + gain, *thrust[1:]], torque

    def _polynomial(self, table: str) -> list[Floats]:
        size, of_advance, of_pitch, of_area, of_blades = coefficients(table).T
        terms = _powers(self.pitch_ratio, of_pitch) * _powers(self.area_ratio, of_area)
        return [terms @ (size * self.blades**of_blades * (of_advance == power)) for power in range(4)]


@dataclass(frozen=True, eq=False)
class Working:
    """A propeller that gives `thrust` newtons in water that meets it at `inflow` m/s, its shaft `depth` metres down."""

    propeller: Propeller
    thrust: Floats
    inflow: Floats
    depth: float | Floats
    water: Water = SEA

    @cached_property
    def advance(self) -> Floats:
        return self.propeller.advance_at(self.thrust / (self.water.density * (self.inflow * self._diameter) ** 2))

    @property
    def revolutions(self) -> Floats:
        """In a second."""
        return self.inflow / (self.advance * self._diameter)

    @property
    def efficiency(self) -> Floats:
        return self.propeller.efficiency(self.advance)

    @property
    def torque(self) -> Floats:
        return self.propeller.kq(self.advance) * self.water.density * self.revolutions**2 * self._diameter**5

    @property
    def cavitation_number(self) -> Floats:
        """Burrill's sigma, at 0.7 of the radius."""
        return self._spare_pressure / self._blade_pressure

    @property
    def blade_loading(self) -> Floats:
        """Burrill's tau: the thrust over the projected area and the dynamic pressure."""
        propeller = self.propeller
        projected = propeller.area_ratio * math.pi / 4 * self._diameter**2 * (1.067 - 0.229 * propeller.pitch_ratio)
        return self.thrust / (projected * self._blade_pressure)

    @property
    def cavitation(self) -> Floats:
        """The blades' loading as a share of Burrill's limit. The check is passed up to 1."""
        return self.blade_loading / burrill_limit(self.cavitation_number)

    def keller_area(self, screws: int = 1) -> Floats:
        """The least area ratio, by Keller (1966)."""
        loading = self.thrust / (self._diameter**2 * self._spare_pressure)
        return np.asarray((0.2 if screws == 1 else 0.1) + (1.3 + 0.3 * self.propeller.blades) * loading)

    @property
    def _diameter(self) -> Floats:
        return np.asarray(self.propeller.diameter)

    @property
    def _spare_pressure(self) -> Floats:
        return np.asarray(ATMOSPHERE - self.water.vapour_pressure + self.water.density * GRAVITY * self.depth)

    @property
    def _blade_pressure(self) -> Floats:
        return self.water.pressure(np.hypot(self.inflow, 0.7 * math.pi * self.revolutions * self._diameter))


def burrill_limit(cavitation_number: Floats) -> Floats:
    """The highest blade loading: Burrill's (1943) line for merchant ships, as Dunbar and Pal (1983) fit it."""
    piece = np.digitize(cavitation_number, [0.217, 0.65], right=True)
    return np.asarray(np.take([0.32, 0.27, 0.28], piece) * cavitation_number ** np.take([0.728, 0.559, 0.624], piece))


def _powers(values: float | Floats, exponents: Floats) -> Floats:
    return np.asarray((np.asarray(values)[..., None] ** np.arange(7))[..., exponents.astype(int)])


def _cubic(polynomial: list[Floats], x: Floats) -> Floats:
    a, b, c, d = polynomial
    return np.asarray(a + x * (b + x * (c + x * d)))
