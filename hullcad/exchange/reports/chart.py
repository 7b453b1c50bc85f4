"""A chart drawn on a page."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from matplotlib.ticker import MaxNLocator

from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Series
from hullcad.core.lettering import Room, spread
from hullcad.core.polar_chart import PolarChart
from hullcad.exchange.paper.fonts import fitted, width_of
from hullcad.exchange.paper.page import BLACK, GREY, WHITE, Page, Pen, Stroke, Text, rectangle

_LAYER, _SIZE, _LINE, _DESCENT = "chart", 2.5, 2.8, 0.6
_COLOURS = ("#1669b2", "#d9660b", "#2b8a6e", "#8a5fb0", "#3c4c5e", "#b0309a")
_DASHES = ((), (7, 3), (1, 3), (7, 3, 1, 3), (3, 3), (12, 3))  # For printers that have no colour.
_GRID, _DOUBT, _REGIONS = Pen(0.1, "#cfd4da"), "#f6efe2", ("#dbe9f6", "#fbe3cf")


def draw_chart(page: Page, chart: Chart, left: float, bottom: float, right: float, top: float) -> None:
    page.texts.append(fitted(Text(chart.title, left, top - 3, 3.1, bold=True), right - left))
    pens = [_pen(chart, index) for index in range(len(chart.series))]
    if isinstance(chart, PolarChart):
        _draw_polar(page, chart, np.array([left, bottom + 2]), np.array([right, top - 6]))
        return
    if chart.drawing:
        _draw_view(page, chart, np.array([left, bottom + 2]), np.array([right, top - 6]))
        return
    top = _legend(page, chart, pens, left, right, top - 7.5)
    across, up = chart.axes
    page.texts.append(Text(up.heading, left, top, _SIZE, colour=GREY))
    bounds = chart.bounds()
    xs, ys = _ticks(across, bounds[:, 0], (right - left) / 14), _ticks(up, bounds[:, 1], (top - bottom) / 8)
    names = max(width_of(Text(each.name, 0, 0, _SIZE)) for each in chart.series) if chart.family else 0
    low = np.array([left + 1.5 + max(width_of(Text(_number(y), 0, 0, _SIZE)) for y in ys), bottom + 9])
    high = np.array([right - 3 - (0 if chart.upright else names), top - (6 if chart.family and chart.upright else 3)])
    start, end = np.array([xs[0], ys[0]]), np.array([xs[-1], ys[-1]])

    def place(points: Floats) -> Floats:
        return np.asarray(low + (points - start) / (end - start) * (high - low))

    _shade(page, chart, [place(chart.placed(each.arguments, each.values)) for each in chart.regions])
    for tick, x in zip(xs, np.linspace(low[0], high[0], len(xs)), strict=True):
        page.strokes.append(Stroke(np.array([[x, low[1]], [x, high[1]]]), _GRID if tick else Pen(0.2, GREY), _LAYER))
        page.texts.append(Text(_number(tick), x, low[1] - 3.6, _SIZE, "centre"))
    for tick, y in zip(ys, np.linspace(low[1], high[1], len(ys)), strict=True):
        page.strokes.append(Stroke(np.array([[low[0], y], [high[0], y]]), _GRID if tick else Pen(0.2, GREY), _LAYER))
        page.texts.append(Text(_number(tick), low[0] - 1.2, y - 0.9, _SIZE, "right"))
    page.strokes.append(Stroke(rectangle(*low, *high), Pen(0.2, GREY), _LAYER))
    page.texts.append(Text(across.heading, (low[0] + high[0]) / 2, bottom + 1.5, _SIZE, "centre", colour=GREY))

    curves = [place(chart.placed(each.arguments, each.values)) for each in chart.series]
    for series, points, pen in zip(chart.series, curves, pens, strict=True):
        if series.kind == "points":
            page.strokes += [Stroke(rectangle(*at - 0.3, *at + 0.3), pen, _LAYER, pen.colour) for at in points]
        else:
            page.strokes.append(Stroke(points, pen, _LAYER))
    if chart.family:
        _name_ends(page, chart, curves, pens, names)
    room = Room(low, high, chart.obstacles(curves))
    _draw_marks(page, chart, place, room)
    _draw_doubts(page, chart, place, room)


def _to_scale(chart: Chart, low: Floats, high: Floats) -> Callable[[Floats], Floats]:
    bounds = chart.bounds()
    scale = ((high - low) / (bounds[1] - bounds[0])).min()
    return lambda points: np.asarray((low + high) / 2 + scale * (points - bounds.mean(0)))


def _draw_polar(page: Page, chart: PolarChart, low: Floats, high: Floats) -> None:
    place = _to_scale(chart, low, high)
    page.strokes += [Stroke(place(line), _GRID, _LAYER) for line in chart.web()]
    for text, point in chart.angle_labels():
        x, y = place(point)
        page.texts.append(Text(text, x, y - 0.9, _SIZE, "centre", colour=GREY))
    for text, point in chart.ring_labels():
        x, y = place(point)
        page.texts.append(Text(text, x - 1.2, y - 0.9, _SIZE, "right", colour=GREY))
    for index, series in enumerate(chart.series):
        points = place(chart.placed(series.arguments, series.values))
        if series.kind == "points":
            known = points[np.isfinite(points).all(1)]
            page.strokes += [Stroke(rectangle(*at - 0.5, *at + 0.5), Pen(0.25), _LAYER, WHITE) for at in known]
        else:
            page.strokes.append(Stroke(points, replace(_pen(chart, index), width=0.4), _LAYER))
    for index, (x, y) in chart.name_places(place, 2.9).items():
        page.texts.append(
            Text(chart.series[index].name, x - 1.2, y - 0.9, _SIZE, "right", colour=_pen(chart, index).colour)
        )


def _draw_view(page: Page, chart: Chart, low: Floats, high: Floats) -> None:
    place = _to_scale(chart, low, high)
    _shade(page, chart, [place(chart.placed(each.arguments, each.values)) for each in chart.regions])
    for series in chart.series:
        pen = Pen(0.13, GREY) if series.kind == "part" else Pen(0.35, _COLOURS[0])
        page.strokes.append(Stroke(place(chart.placed(series.arguments, series.values)), pen, _LAYER))
    _draw_marks(page, chart, place, Room(low - [0, 2], high, []))


def _draw_marks(page: Page, chart: Chart, place: Callable[[Floats], Floats], room: Room) -> None:
    marks = [place(chart.placed(mark.argument, mark.value))[0] for mark in chart.marks]
    for index, mark in enumerate(chart.marks):
        width = width_of(text := Text(mark.text, 0, 0, _SIZE))
        x, y = room.beside(marks, index, (width, _LINE), (1.4, -0.8 if mark.beneath else 0.8))
        if not chart.drawing:  # Where no place is clear, the curve gives way.
            page.strokes.append(Stroke(rectangle(x, y + 0.2, x + width, y + _LINE), Pen(0.01, WHITE), _LAYER, WHITE))
        page.texts.append(replace(text, x=x, y=y + _DESCENT))
    page.strokes += [Stroke(rectangle(*at - 0.6, *at + 0.6), Pen(0.25), _LAYER, WHITE) for at in marks]


def _draw_doubts(page: Page, chart: Chart, place: Callable[[Floats], Floats], room: Room) -> None:
    along, low, high = int(chart.upright), room.low, room.high
    for doubt in chart.doubts:
        corners, ends = np.array([low, high]), place(chart.placed(np.array([doubt.start, doubt.end]), np.zeros(2)))
        corners[:, along] = ends[:, along].clip(*corners[:, along])
        page.strokes.insert(0, Stroke(rectangle(*corners.ravel()), Pen(0.01, _DOUBT), _LAYER, _DOUBT))
        reason = fitted(Text(doubt.reason, 0, 0, 2.2, colour=GREY), high[0] - low[0] - 2)
        size = width_of(reason) + 1.9, _LINE
        x, y = room.on_a_line((corners[0, 0], corners[1, 1] - _LINE - 0.5), -3, len(chart.doubts) + 1, size)
        page.texts.append(replace(reason, x=x + 1, y=y + _DESCENT))


def _pen(chart: Chart, index: int) -> Pen:
    kind, colour = chart.series[index].kind, _COLOURS[index % len(_COLOURS)]
    if kind == "guide":
        return Pen(0.25, colour, _DASHES[1 + index % (len(_DASHES) - 1)])
    return Pen(0.45 if kind == "main" and not chart.family else 0.28, colour, _DASHES[0 if chart.family else index % 6])


def _legend(page: Page, chart: Chart, pens: list[Pen], left: float, right: float, y: float) -> float:
    """Returns the base line of the next row of text."""
    if chart.family or len(chart.series) < 2:
        return y
    x = left
    for series, pen in zip(chart.series, pens, strict=True):
        width = 9 + width_of(Text(series.name, 0, 0, _SIZE))
        if x > left and x + width > right:
            x, y = left, y - 3.8
        page.strokes.append(Stroke(np.array([[x, y + 0.9], [x + 7.5, y + 0.9]]), pen, _LAYER))
        page.texts.append(Text(series.name, x + 9, y, _SIZE))
        x += width + 4
    return y - 4.4


def _shade(page: Page, chart: Chart, outlines: list[Floats]) -> None:
    for index, (region, outline) in enumerate(zip(chart.regions, outlines, strict=True)):
        fill = region.colour or _REGIONS[index % len(_REGIONS)]
        page.strokes.append(Stroke(outline, Pen(0.01, fill), _LAYER, fill))
        x, y = outline.mean(0)
        page.texts.append(Text(region.name, x, y - 1, 3, "centre", bold=True, colour=BLACK))


def _name_ends(page: Page, chart: Chart, curves: list[Floats], pens: list[Pen], widest: float) -> None:
    named: list[tuple[Series, Pen, Floats]] = [
        (series, pen, whole[-1])
        for series, pen, points in zip(chart.series, pens, curves, strict=True)
        if len(whole := points[np.isfinite(points).all(1)])
    ]
    ends, beside = np.array([end for _, _, end in named]).reshape(-1, 2), int(not chart.upright)
    ends[:, beside] = spread(ends[:, beside], widest + 0.8 if chart.upright else 2.7)
    for (series, pen, _), (x, y) in zip(named, ends, strict=True):
        text = Text(series.name, x + 1, y - 0.9, _SIZE, colour=pen.colour)
        page.texts.append(replace(text, x=x, y=y + 1, align="centre") if chart.upright else text)


def _ticks(axis: Axis, limits: Floats, most: float) -> Floats:
    low, high = limits + 1e-6 * np.ptp(limits) * np.array([1, -1])
    if axis.step:
        step = axis.step * np.ceil((high - low) / axis.step / (1.5 * most))
        return np.asarray(step * np.arange(np.floor(low / step), np.ceil(high / step) + 1))
    ticks = np.asarray(MaxNLocator(max(int(most), 3), steps=[1, 2, 5, 10]).tick_values(low, high))
    return np.where(np.abs(ticks) < 1e-9 * (high - low), 0, ticks)


def _number(tick: float) -> str:
    return f"{tick:z.8g}"
