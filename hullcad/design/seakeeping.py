"""What the user sets for seakeeping: the sea, the course through it, the place on board, and the method."""

import math
from dataclasses import dataclass
from typing import ClassVar

from hullcad.core.parameters import Choice, ParameterTable, counted
from hullcad.core.units import DEGREE, FACTOR, GRAVITY, KNOT, METRE, Unit
from hullcad.design.powering import FASTEST
from hullcad.design.settings import Settings, setting

CLOSED_FORM, PANEL = "closed-form", "panel"
METHODS = {CLOSED_FORM: "Closed form", PANEL: "Panel method"}
JONSWAP = "jonswap"
SPECTRA = {JONSWAP: "JONSWAP", "pierson-moskowitz": "Pierson-Moskowitz"}
SECOND, MINUTE = Unit("s", 2), Unit("min", 0)
WAVE_HEIGHT = Unit("m", 3)  # The sea stays the same when the boat is scaled.
LONG_WAVES = 1.25
"""Of the waterline. A box does not heave in waves about as long as itself, but a hull does."""

_BOAT_HEIGHT, _BOAT_PERIOD = 0.8, 6.0
_HEIGHT = "The significant wave height. Automatic: 0.8 m, and more for a ship."
_PERIOD = "The period at the spectrum's peak. Automatic: 6 s, and more for a ship."


@dataclass(frozen=True)
class Seakeeping(Settings):
    spectrum: str = JONSWAP
    height: float | None = None
    period: float | None = None
    peakedness: float = 3.3
    heading: float = 180.0
    speed: float = 0.0
    point: float | None = None
    exposure: float = 120.0
    gyradius: float = 25.0
    method: str = CLOSED_FORM
    panels: float = 400.0

    paces: ClassVar = {"speed": 0.5}
    table = ParameterTable(
        {
            "Sea": (
                Choice("spectrum", "Spectrum", SPECTRA, "JONSWAP for a growing sea, or a fully developed one."),
                setting("height", "Hs", WAVE_HEIGHT, (0.001, 30), _HEIGHT),
                setting("period", "Tp", SECOND, (0.2, 30), _PERIOD),
                setting("peakedness", "Gamma", FACTOR, (1, 10), "How sharp JONSWAP's peak is.", peakedness),
            ),
            "Course": (
                setting(
                    "heading",
                    "Heading",
                    DEGREE,
                    (0, 360),
                    "180 in a head sea, 90 in a beam sea, 0 in a following sea.",
                    heading,
                ),
                setting("speed", "Speed", KNOT, (0, FASTEST), "Through the water.", speed),
            ),
            "On board": (
                setting("point", "Point", METRE, (-500, 500), "Forward of AP. Automatic: the stem head."),
                setting(
                    "exposure", "Exposure", MINUTE, (1, 1440), "The time over which sickness is counted.", exposure
                ),
            ),
            "Method": (
                Choice("method", "Method", METHODS, "The closed form is instant. Only panels see the hull's shape."),
                counted(
                    setting("panels", "Panels", Unit("", 0), (100, 2000), "About so many on the wetted hull.", panels)
                ),
                setting(
                    "gyradius",
                    "Gyradius",
                    Unit("%", 1),
                    (10, 50),
                    "In pitch, of the waterline's length. For the panel method.",
                    gyradius,
                ),
            ),
        }
    )

    def waves(self, lwl: float) -> tuple[float, float]:
        """Hs and Tp. The automatic sea is a boat's, grown as steep as it is until its waves are long for the hull.

        It goes in whole seconds, so that hulls of about one length are compared in one sea.
        """
        period = max(float(math.ceil(math.sqrt(math.tau * LONG_WAVES * lwl / GRAVITY))), _BOAT_PERIOD)
        return self.height or round(_BOAT_HEIGHT * (period / _BOAT_PERIOD) ** 2, 1), self.period or period
