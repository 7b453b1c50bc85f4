"""Long-crested waves in deep water, and how a moving hull meets them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY


@dataclass(frozen=True)
class Sea:
    """A JONSWAP spectrum (Hasselmann and others, 1973). With a `peakedness` of 1 it is Pierson and Moskowitz's.

    `height` is the significant one, and `period` that of the peak.
    """

    height: float
    period: float
    peakedness: float = 3.3

    @property
    def peak(self) -> float:
        """In rad/s."""
        return 2 * math.pi / self.period

    @property
    def steepness(self) -> float:
        return self.height * self.peak**2 / (2 * math.pi * GRAVITY)

    def density(self, frequencies: Floats) -> Floats:
        """In m² s, at frequencies in rad/s."""
        return self.height**2 / (16 * self.peak * self._area) * self._shape(frequencies / self.peak)

    def _shape(self, ratios: Floats) -> Floats:
        nearness = np.exp(-0.5 * ((ratios - 1) / np.where(ratios <= 1, 0.07, 0.09)) ** 2)
        return np.asarray(ratios**-5 * np.exp(-1.25 * ratios**-4) * self.peakedness**nearness)

    @cached_property
    def _area(self) -> float:
        """The usual factor, 1 - 0.287 ln(peakedness), would miss the height by up to a percent."""
        ratios = np.geomspace(0.3, 50, 2000)
        return float(np.trapezoid(self._shape(ratios), ratios))


@dataclass(frozen=True)
class Course:
    """`speed` is in m/s. `heading` is where the waves run to, in radians from the bow: 0 in a following sea."""

    speed: float
    heading: float

    def encounter(self, frequencies: Floats) -> Floats:
        """Negative for waves that the hull overtakes."""
        return frequencies - wavenumbers(frequencies) * self.speed * math.cos(self.heading)


def wavenumbers(frequencies: Floats) -> Floats:
    return frequencies**2 / GRAVITY


def frequency_of(wavenumber: float) -> float:
    return math.sqrt(GRAVITY * wavenumber)
