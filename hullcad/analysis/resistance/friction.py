"""Water, the ITTC-57 friction line, and the appendages that every method adds by it."""

from dataclasses import dataclass

import numpy as np

from hullcad.analysis.tables import coefficients
from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY, SEA_WATER_DENSITY

_FRESH_WATER_DENSITY = 1000.0


@dataclass(frozen=True)
class Water:
    """In kg/m³, m²/s and Pa. The defaults are the sea at 15 °C."""

    density: float = SEA_WATER_DENSITY
    viscosity: float = 1.1892e-6
    vapour_pressure: float = 1671.0

    @classmethod
    def at(cls, temperature: float, density: float = SEA_WATER_DENSITY) -> "Water":
        """From 5 to 30 °C, by the ITTC's tables of 2011. The density tells how salt it is, from fresh to sea."""
        temperatures, fresh, sea = coefficients("water").T
        salt = min(max((density - _FRESH_WATER_DENSITY) / (SEA_WATER_DENSITY - _FRESH_WATER_DENSITY), 0), 1)
        viscosity = 1e-6 * np.interp(temperature, temperatures, fresh + salt * (sea - fresh))
        # Tetens (1930) for pure water; salt takes off a fiftieth.
        vapour = 610.78 * np.exp(17.27 * temperature / (temperature + 237.3)) * (1 - 0.02 * salt)
        return cls(density, float(viscosity), float(vapour))

    def pressure(self, speeds: Floats) -> Floats:
        """The dynamic pressure."""
        return 0.5 * self.density * speeds**2


@dataclass(frozen=True)
class Appendages:
    """Their whole wetted area, and their form factor 1 + k2, averaged by area."""

    area: float = 0.0
    factor: float = 1.5

    def components(self, friction_stress: Floats) -> dict[str, Floats]:
        """Holtrop and Mennen (1982): they have the hull's friction on each square metre, times their factor."""
        return {"appendages": friction_stress * self.area * self.factor} if self.area else {}


SEA, BARE = Water(), Appendages()


def ittc_friction(reynolds: Floats | float) -> Floats:
    """The coefficient CF of the ITTC (1957). The line has a pole at 100, so it is held level below 1000."""
    return np.asarray(0.075 / (np.log10(np.maximum(reynolds, 1e3)) - 2) ** 2)


def froude_number(speeds: Floats, length: float) -> Floats:
    return np.asarray(speeds / np.sqrt(GRAVITY * length))
