"""The chapters on comfort in waves, and on the responses that it follows from."""

import math

import numpy as np

from hullcad.analysis.seakeeping.comfort import magnitude_in_words
from hullcad.analysis.seakeeping.sea import wavenumbers
from hullcad.analysis.seakeeping.units import ACCELERATION, FREQUENCY, MOTION
from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Mark, Series
from hullcad.core.progress import Progress
from hullcad.core.tables import Chapter, Column, Table
from hullcad.core.units import DEGREE, FACTOR, KNOT, METRE, PERCENT, RATIO, Unit
from hullcad.design.motions import Motions
from hullcad.design.outputs.seakeeping import OUTPUTS
from hullcad.design.seakeeping import CLOSED_FORM, JONSWAP, METHODS, SPECTRA, WAVE_HEIGHT
from hullcad.design.solution import Solution

LEFT_OUT = "The bare hull heaves and pitches upright; roll is left out."

_PLACE, _HEADING, _WAVES = Axis("Forward of AP", METRE), Axis("Heading", DEGREE, 30), Axis("Wave frequency", FREQUENCY)
_INDICES = {
    "acceleration": ("RMS acceleration", Axis("RMS", ACCELERATION)),
    "sickness": ("Motion sickness incidence", Axis("MSI", PERCENT)),
    "magnitude": ("Subjective magnitude", Axis("SM", FACTOR)),
}
_SEAS = {20: "following", 70: "quartering", 110: "beam", 160: "bow", 181: "head"}
_EVERY = 5  # Of the points on a curve, for a table.


def seakeeping_chapters(solution: Solution, progress: Progress) -> list[Chapter]:
    return motion_chapters(Motions(solution.hull, solution.design, progress=progress))


def motion_chapters(motions: Motions) -> list[Chapter]:
    return [_comfort_chapter(motions), _responses_chapter(motions)]


def about(motions: Motions) -> str:
    settings = motions.settings
    side = next(word for limit, word in _SEAS.items() if motions.folded_heading < limit)
    peak = f", gamma {settings.peakedness:g}" * (settings.spectrum == JONSWAP)
    sea = f"{SPECTRA[settings.spectrum]}, Hs {WAVE_HEIGHT.text(motions.sea.height)}, Tp {motions.sea.period:g} s{peak}"
    method = "the closed form of Jensen, Mansour and Olsen (2004)"
    if motions.flow:
        method = f"the panel method, with {2 * len(motions.flow.centres)} panels"
    pace = f"at {KNOT.text(settings.speed)}" if settings.speed else "at rest"
    return f"In a {side} sea ({settings.heading:g}°; {sea}), {pace}, by {method}. {LEFT_OUT}"


def verdict(motions: Motions) -> str:
    ride, minutes = motions.at_point, motions.settings.exposure
    return (
        f"At x = {METRE.text(motions.point)}: {ACCELERATION.text(ride.acceleration[0])} RMS, "
        f"{PERCENT.text(ride.sickness[0])} sick in {minutes:g} min, "
        f"SM {FACTOR.text(ride.magnitude[0])} ({magnitude_in_words(ride.magnitude[0])})."
    )


def figures_table(motions: Motions) -> Table:
    figures = [(OUTPUTS[name].label, OUTPUTS[name].unit, value) for name, value in motions.figures.items()]
    floating = [("Draft", METRE, motions.level.draft), ("G forward of AP", METRE, motions.responses.centre)]
    return Table.of_figures("At the point", [("Point forward of AP", METRE, motions.point), *figures, *floating])


def length_table(motions: Motions) -> Table:
    ride = motions.along
    columns = [
        (Column("x", METRE), ride.places),
        (Column("RMS motion", MOTION), ride.motion),
        (Column("Frequency", FREQUENCY), ride.frequency),
        *((_column(name), getattr(ride, name)) for name in _INDICES),
    ]
    return Table.of_columns("Along the length", [(column, values[::4].tolist()) for column, values in columns])


def _column(index: str) -> Column:
    title, axis = _INDICES[index]
    return Column(title if index == "acceleration" else axis.label, axis.unit)


def _comfort_chapter(motions: Motions) -> Chapter:
    along, headings = motions.along, np.array(list(motions.by_heading), float)
    turned = {name: np.array([getattr(ride, name)[0] for ride in motions.by_heading.values()]) for name in _INDICES}

    def chart(index: str, title: str, argument: Axis, arguments: Floats, values: Floats, at: float) -> Chart:
        (name, axis), value = _INDICES[index], float(getattr(motions.at_point, index)[0])
        marks = (Mark(axis.unit.text(value), at, value),) * bool(arguments[0] <= at <= arguments[-1] + 1e-9)
        return Chart(title, argument, axis, (Series(name, arguments, values),), marks=marks, from_zero=True)

    charts = [
        chart(index, title, _PLACE, along.places, getattr(along, index), motions.point)
        for index, (title, _) in _INDICES.items()
    ]
    charts.append(
        chart("sickness", "Sickness by heading", _HEADING, headings, turned["sickness"], motions.folded_heading)
    )
    columns = [(Column("Heading", DEGREE), headings.tolist()), *((_column(n), turned[n].tolist()) for n in _INDICES)]
    tables = figures_table(motions), length_table(motions), Table.of_columns("By heading", columns)
    return Chapter("Comfort in waves", (about(motions), verdict(motions), *charts, *tables), motions.warnings)


def _responses_chapter(motions: Motions) -> Chapter:
    regular, frequencies, sea = motions.regular, motions.drawn_frequencies, motions.sea
    waves = wavenumbers(frequencies)
    heave, pitch = np.abs(regular.heave), np.abs(regular.pitch) / waves
    method = METHODS[motions.settings.method]
    heaves, pitches = [Series(method, frequencies, heave)], [Series(method, frequencies, pitch)]
    if motions.flow:
        box = motions.box.responses(frequencies, motions.course)
        heaves.append(Series(METHODS[CLOSED_FORM], frequencies, np.abs(box.heave), "part"))
        pitches.append(Series(METHODS[CLOSED_FORM], frequencies, np.abs(box.pitch) / waves, "part"))

    responses = motions.responses
    drawn = responses.frequencies <= max(frequencies[-1], 2.5 * sea.peak)
    felt = responses.spectrum(sea, responses.at(motions.at_point.places)[0], 4)

    def spectrum(title: str, name: str, symbol: str, values: Floats) -> Chart:
        series = Series(name, np.r_[0, responses.frequencies[drawn]], np.r_[0, values[drawn]])
        return Chart(title, _WAVES, Axis("Density", Unit(symbol, 4)), (series,))

    columns = [
        (Column(_WAVES.label, FREQUENCY), frequencies),
        (Column("Encounter", FREQUENCY), np.abs(regular.encounter)),
        (Column("Wave/Lwl", FACTOR), 2 * math.pi / (waves * motions.level.lwl)),
        (Column("Heave/amplitude", RATIO), heave),
        (Column("Pitch/slope", RATIO), pitch),
        (Column("Point/amplitude", RATIO), regular.at(motions.at_point.places)[0]),
    ]
    blocks = (
        about(motions),
        Chart("Heave", _WAVES, Axis("Per amplitude", RATIO), tuple(heaves), from_zero=True),
        Chart("Pitch", _WAVES, Axis("Per slope", RATIO), tuple(pitches), from_zero=True),
        spectrum("Spectrum of the sea", "Waves", "m² s", sea.density(responses.frequencies)),
        spectrum("Spectrum of the acceleration at the point", "Acceleration", "m²/s³", felt),
        Table.of_columns("Responses", [(column, each[_EVERY - 1 :: _EVERY].tolist()) for column, each in columns]),
    )
    return Chapter("Responses to waves", blocks, motions.warnings)
