"""What vertical motion does to people. Accelerations are RMS in m/s², and frequencies are in rad/s."""

import math

import numpy as np
from scipy.special import ndtr

from hullcad.core.arrays import Floats
from hullcad.core.units import GRAVITY

TRIED_HERTZ = (0.083, 0.7)
"""The frequencies of the experiments on sickness."""

_BANDS = {5: "moderate", 10: "serious", 15: "severe", 20: "hazardous", math.inf: "intolerable"}
_STILL = 1e-30  # Keeps a logarithm finite.


def sickness_incidence(acceleration: Floats, frequency: Floats, minutes: float) -> Floats:
    """The percentage of unaccustomed people who vomit within `minutes`, by McCauley and others (1976)."""
    level = np.log10(np.maximum(acceleration / GRAVITY, _STILL))
    hertz = np.log10(np.maximum(frequency / (2 * math.pi), _STILL))
    dose = 2.128 * level - 9.277 * hertz - 5.809 * hertz**2 - 1.851
    return np.asarray(100 * ndtr(dose) * ndtr(1.134 * dose + 1.989 * math.log10(minutes) - 2.904))


def frequency_weight(frequency: Floats) -> Floats:
    """The subjective magnitude of a motion whose significant amplitude is one g."""
    logarithm = np.log(np.maximum(frequency, _STILL))
    return np.asarray(-np.expm1(-1.65 * frequency**2) * (75.6 - 49.6 * logarithm + 13.5 * logarithm**2))


def subjective_magnitude(acceleration: Floats, frequency: Floats) -> Floats:
    """By Shoenberger (1975), as Lloyd and Andrew (1977) apply it: to the significant amplitude, twice the RMS."""
    return np.asarray(frequency_weight(frequency) * (2 * acceleration / GRAVITY) ** 1.43)


def magnitude_in_words(magnitude: float) -> str:
    return next(word for limit, word in _BANDS.items() if magnitude < limit)
