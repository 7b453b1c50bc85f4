"""The motions of one hull under a design's loading, in the design's sea."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from hullcad.analysis.floating.particulars import floated
from hullcad.analysis.hydrostatics import Hydrostatics, hydrostatics
from hullcad.analysis.seakeeping.closed_form import WIDEST, Box
from hullcad.analysis.seakeeping.comfort import TRIED_HERTZ, sickness_incidence, subjective_magnitude
from hullcad.analysis.seakeeping.panel_method import Flow, PanelledHull, solve_flow
from hullcad.analysis.seakeeping.panels import wetted_panels
from hullcad.analysis.seakeeping.responses import Method, Responses
from hullcad.analysis.seakeeping.sea import Course, Sea, frequency_of
from hullcad.core.arrays import Floats
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.core.rounding import round_step
from hullcad.core.units import GRAVITY, METRE, ONE_KNOT
from hullcad.design.afloat import afloat
from hullcad.design.design import Design
from hullcad.design.seakeeping import JONSWAP, LONG_WAVES, PANEL
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X

_FREQUENCIES = 400
_SHORTEST, _SHORTEST_DRAWN = 24.0, 8.0  # Wavenumber times beam. Shorter waves do not move a hull.
_STEEPEST = 1 / 15
_FASTEST = 0.45  # Froude number.
_RIPPLES = 0.4  # Of the length: waves that hardly pitch a hull.
_ROUGH_LOFT = 0.05

_flows: WeakKeyDictionary[Hull, tuple[tuple[float, float], Flow]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Ride:
    """Vertical motion at `places` on the centre line. Motion and acceleration are RMS, and sickness is in percent.

    `frequency` stands for the whole spectrum: it is the RMS acceleration over the RMS velocity, in rad/s.
    """

    places: Floats
    motion: Floats
    acceleration: Floats
    frequency: Floats
    sickness: Floats
    magnitude: Floats

    @property
    def figures(self) -> dict[str, Floats]:
        """By the names of the design's outputs."""
        return {
            "msi": self.sickness,
            "sm": self.magnitude,
            "rms_acceleration": self.acceleration,
            "motion_frequency": self.frequency,
            "rms_motion": self.motion,
        }


class Motions:
    """The bare hull floats level, at the draft at which the design carries its loading.

    The design gives only its settings. The panel method takes seconds for a new hull, and no time for a new sea.

    Raises
    ------
    InputError
        If the hull sinks, or the panel method is not installed or cannot follow it.
    """

    def __init__(self, hull: Hull, design: Design, rough: bool = False, progress: Progress = unwatched) -> None:
        self.hull, self.settings = hull, design.seakeeping
        # A fine mesh is only needed to find the draft for a mass that is given.
        rough = rough or not (design.loading.total or design.loading.displacement)
        settings, (body, loading) = design.seakeeping, afloat(hull, design, rough=rough, progress=stage(progress, 0, 0))
        load = loading.load(body)
        draft = floated(body, load, None, 0.0, 0.0).draft if loading.total or loading.displacement else None
        self.level = level = hydrostatics(hull, draft)
        self.kg = load.kg if loading.states_kg else level.draft
        self._lever = load.lcg - level.lcb if loading.total or loading.lcg is not None else 0.0
        self.sea = Sea(*settings.waves(level.lwl), settings.peakedness if settings.spectrum == JONSWAP else 1)
        self.course = Course(settings.speed * ONE_KNOT, math.radians(settings.heading))
        stem = float(hull.edges["sheer"].poles[[0, -1], X].max())
        self.point = stem if settings.point is None else settings.point
        self.box = Box(level.lwl, level.draft, level.volume, level.lcb)
        self.flow = _flow(hull, level, settings.panels, progress) if settings.method == PANEL else None
        self.method: Method = self.box
        if self.flow:
            self.method = PanelledHull(self.flow, self.kg - level.draft, settings.gyradius / 100 * level.lwl)

    @cached_property
    def responses(self) -> Responses:
        """Over all waves of the sea that move the hull."""
        top = max(frequency_of(_SHORTEST / self.level.bwl), 3 * self.sea.peak)
        return self.method.responses(np.geomspace(0.4 * self.sea.peak, top, _FREQUENCIES), self.course)

    @cached_property
    def drawn_frequencies(self) -> Floats:
        """Round steps from very long waves to those that hardly move the hull, whatever the sea."""
        top = frequency_of(_SHORTEST_DRAWN / self.level.bwl)
        step = round_step(top / 150)
        return np.asarray(step * np.arange(1, math.ceil(top / step) + 1), float).round(10)

    @cached_property
    def regular(self) -> Responses:
        return self.method.responses(self.drawn_frequencies, self.course)

    @property
    def figures(self) -> dict[str, float]:
        """The design's outputs."""
        heave, pitch = self.responses.rms(self.sea, np.abs([self.responses.heave, self.responses.pitch])).tolist()
        at_point = {name: float(values[0]) for name, values in self.at_point.figures.items()}
        return {**at_point, "rms_heave": heave, "rms_pitch": math.degrees(pitch)}

    @cached_property
    def at_point(self) -> Ride:
        return self._ride(self.responses, np.array([self.point]))

    @cached_property
    def along(self) -> Ride:
        """In 40 steps from end to end."""
        aft, fore = self.hull.bounds[:, X]
        return self._ride(self.responses, np.linspace(aft, fore, 41))

    @cached_property
    def by_heading(self) -> dict[float, Ride]:
        """At the point, from following seas to head seas, with the design's own heading among them."""
        found = {self.folded_heading: self.at_point}
        for heading in set(range(0, 181, 15)) - set(found):
            course = replace(self.course, heading=math.radians(heading))
            found[heading] = self._ride(self.method.responses(self.responses.frequencies, course), self.at_point.places)
        return dict(sorted(found.items()))

    @property
    def folded_heading(self) -> float:
        """Waves from port and from starboard are alike."""
        return min(self.settings.heading, 360 - self.settings.heading)

    @property
    def warnings(self) -> tuple[str, ...]:
        found, (aft, fore) = list(self.level.warnings), self.hull.bounds[:, X]
        if not aft - 1e-3 * self.hull.length <= self.point <= fore + 1e-3 * self.hull.length:
            found.append(f"The point is off the hull, which runs from {METRE.text(aft)} to {METRE.text(fore)}.")
        if self.sea.steepness > _STEEPEST:
            found.append(f"This sea is 1 in {1 / self.sea.steepness:.3g} steep, and real ones break at 1 in 15.")
        if self._waves < _RIPPLES:
            telling = 2 * math.pi / frequency_of(2 * math.pi / self.level.lwl)
            found.append(
                f"These waves are only {self._waves:.0%} of the waterline long. "
                f"Waves as long as it is have a period of {telling:.1f} s."
            )
        if (froude := self.course.speed / math.sqrt(GRAVITY * self.level.lwl)) > _FASTEST:
            found.append(f"Fn = {froude:.2f}, above {_FASTEST}: dynamic lift and slamming are left out.")
        if 2 * self.along.acceleration.max() > GRAVITY:
            found.append("Accelerations often pass 1 g, so the hull would leave the water: linear theory fails.")
        hertz, (low, high) = self.at_point.frequency[0] / (2 * math.pi), TRIED_HERTZ
        if hertz and not low <= hertz <= high:
            found.append(f"The motion, at {hertz:.2g} Hz, is outside the trials on sickness, {low} to {high} Hz.")
        if abs(self._lever) > 0.005 * self.level.lwl:
            found.append(f"The hull is taken level, though its G is {METRE.text(abs(self._lever))} from B lengthwise.")
        return (*found, *self._doubts_of_method())

    @property
    def _waves(self) -> float:
        """Their length at the spectrum's peak, over the waterline's."""
        return 2 * math.pi * GRAVITY / (self.sea.peak**2 * self.level.lwl)

    def _doubts_of_method(self) -> list[str]:
        found = []
        if not self.flow and _RIPPLES <= self._waves < LONG_WAVES and abs(math.cos(self.course.heading)) > 0.5:
            found.append(
                "In waves about as long as the hull, the closed form may give half the motion or less. "
                "Use the panel method."
            )
        if not self.flow and self.box.flatness > WIDEST:
            found.append(
                f"Cb B/T = {self.box.flatness:.1f}, above {WIDEST:g}: the closed form damps so flat a hull too little. "
                "Use the panel method."
            )
        if self.flow and self.flow.misfit > _ROUGH_LOFT:
            found.append(f"The panels miss the hull's volume or waterplane by {self.flow.misfit:.0%}: use more.")
        if self.flow and self.sea.peak > frequency_of(2 * math.pi / (3 * self.flow.shortest_wave)):
            found.append("The panels are too coarse for waves this short: use more.")
        if self.flow and self.flow.shortest_wave > 10 * self.level.draft:
            found.append("The panels are too coarse for so small a draft: use more, and see whether the figures move.")
        return found

    def _ride(self, responses: Responses, places: Floats) -> Ride:
        motion, velocity, acceleration = (responses.rms(self.sea, responses.at(places), order) for order in (0, 2, 4))
        frequency = np.divide(acceleration, velocity, out=np.zeros(len(places)), where=velocity > 0)
        sickness = sickness_incidence(acceleration, frequency, self.settings.exposure)
        return Ride(places, motion, acceleration, frequency, sickness, subjective_magnitude(acceleration, frequency))


def _flow(hull: Hull, level: Hydrostatics, panels: float, progress: Progress) -> Flow:
    """The last one is kept as long as its hull is."""
    key, kept = (round(level.draft / hull.length, 6), panels), _flows.get(hull)
    if not kept or kept[0] != key:
        kept = _flows[hull] = key, solve_flow(wetted_panels(hull, level, int(panels)), progress)
    return kept[1]
