"""One flat view of a hull as plain arrays, ready to be painted, and the combs on its lines."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

import numpy as np

from hullcad.core.arrays import Floats, unit_vectors
from hullcad.core.units import Unit
from hullcad.geometry.lines import Line, nearest_to_origin
from hullcad.model.projection import Projection

_TEETH = 90  # On a line as long as the drawing is wide.
_MOST_HALVINGS = 5
_TIP_STEPS = 4  # Of the line along the tips, from one tooth to the next.
_CLOSE_UP = 0.36  # The longest tooth at a place that is looked at closely, over the height of the view.


class Role(Enum):
    """What a line or a label stands for. They are painted in this order."""

    GRID = auto()
    DATUM = auto()
    DIAGONAL = auto()
    SECTION = auto()
    WATERLINE = auto()
    BUTTOCK = auto()
    AREA = auto()
    WATER = auto()
    EDGE = auto()


@dataclass(frozen=True, eq=False)
class Trace:
    """A named line of the hull, in one or more pieces. It can be pointed at and combed.

    Attributes
    ----------
    level
        For a section, a waterline or a buttock, the coordinate that its view does not show.
    """

    name: str
    role: Role
    lines: list[Line]
    level: float | None = None


@dataclass(frozen=True)
class Rule:
    """A grid line on which the coordinate `axis` equals `level`."""

    axis: int
    level: float
    label: str
    role: Role = Role.GRID


@dataclass(frozen=True, eq=False)
class Note:
    """Text beside a point, on the side that the signs of `side` give."""

    point: Floats
    text: str
    role: Role
    side: tuple[int, int]


@dataclass(frozen=True)
class Axis:
    """`mirrored` says that both directions count as positive, as half-breadths do in a body plan."""

    name: str
    unit: Unit
    mirrored: bool = False

    def text(self, value: float) -> str:
        return f"{self.name} {self.unit.text(abs(value) if self.mirrored else value)}"


@dataclass(frozen=True, eq=False)
class Drawing:
    """
    Attributes
    ----------
    extent
        The least and the greatest of both coordinates: shape (2, 2).
    usual_trace
        The name of the trace that carries the comb until the user picks another.
    others
        Polylines that are only drawn.
    shaded
        A polygon to fill.
    projection
        How it shows points in space, if it is a view of the hull along an axis.
    strokes
        Everything of one role as a single polyline, with a row of NaN where the pen lifts.
    inflections
        Points of the traces at which the curvature changes sign.
    """

    axes: tuple[Axis, Axis]
    extent: Floats
    rules: list[Rule]
    notes: list[Note]
    traces: list[Trace]
    usual_trace: str
    others: list[tuple[Role, Floats]]
    shaded: Floats | None = None
    projection: Projection | None = None
    strokes: Mapping[Role, Floats] = field(init=False)
    inflections: Floats = field(init=False)

    def __post_init__(self) -> None:
        lines = [(trace.role, line) for trace in self.traces for line in trace.lines]
        polylines = [(role, line.points) for role, line in lines] + self.others
        polylines += [(rule.role, self._ruled(rule)) for rule in self.rules]
        by_role = {role: [points for its_role, points in polylines if its_role is role] for role in Role}
        object.__setattr__(self, "strokes", {role: joined(found) for role, found in by_role.items() if found})
        # A line whose radius is fifty times the width of the drawing is straight to any eye.
        flat = 0.02 / self.width
        found = [line.inflections(flat) for _, line in lines if line.curvature.min() < -flat]
        object.__setattr__(self, "inflections", np.concatenate([np.empty((0, 2)), *found]))

    @property
    def width(self) -> float:
        return float(self.extent[1, 0] - self.extent[0, 0])

    @property
    def height(self) -> float:
        return float(self.extent[1, 1] - self.extent[0, 1])

    def trace_near(self, point: Floats, reach: float, scales: Floats | float = 1) -> tuple[Trace, float] | None:
        """The nearest trace within `reach` of a point, and its curvature there. `scales` multiply distances."""
        nearest = None
        for trace in self.traces:
            for line in trace.lines:
                foot, place = nearest_to_origin((line.points - point) * scales)
                if (distance := float(np.hypot(*foot))) < reach:
                    reach = distance
                    nearest = trace, float(np.interp(place, np.arange(len(line.points)), line.curvature))
        return nearest

    def _ruled(self, rule: Rule) -> Floats:
        ends = self.extent.copy()
        ends[:, rule.axis] = rule.level
        return ends


@dataclass(frozen=True)
class CombScale:
    """A tooth is `gain` times the curvature long, but no longer than `longest`; teeth stand `spacing` apart.

    All three are as the view shows them, in which lengths across are divided by `squeeze`.
    """

    gain: float
    longest: float
    spacing: float
    squeeze: float = 1

    @classmethod
    def suiting(cls, drawing: Drawing, factor: float) -> "CombScale":
        """From the size of the drawing, so that two shapes can be compared.

        A ship bends only at its ends. If that would cut most teeth short, the gain is halved until they fit.
        """
        width, height = drawing.width, drawing.height
        gain = width**2 * (width / height) ** 0.75 / 165
        longest, spacing = max(0.22 * height, 0.03 * width), width / _TEETH
        lines = [line for trace in drawing.traces if trace.name == drawing.usual_trace for line in trace.lines]
        teeth = gain * np.concatenate([np.empty(0), *(np.hypot(*line.comb(spacing)[1].T) for line in lines)])
        if len(shown := teeth[teeth > 0.1 * longest]) and np.median(shown) > longest:
            gain /= 2 ** float(np.ceil(np.log2(np.quantile(shown, 0.8) / longest)))
        return cls(factor * gain, longest * max(factor, 1), spacing)

    def viewed(self, zoom: float, density: float, squeeze: float) -> "CombScale":
        """For a view that is `zoom` times as close as one that the drawing fills. Teeth are added by doublings."""
        halvings = min(max(round(float(np.log2(zoom * squeeze))), -1), _MOST_HALVINGS)
        return replace(self, spacing=self.spacing / density / 2**halvings, squeeze=squeeze)

    def close_up(self, curvature: float, height: float, factor: float) -> "CombScale":
        """For a place where the curvature is no more than this, in a view of that height."""
        gain = _CLOSE_UP * height / curvature
        return replace(self, gain=factor * gain, longest=1.5 * _CLOSE_UP * height * max(factor, 1))


def comb(trace: Trace, scale: CombScale) -> tuple[Floats, Floats]:
    """The teeth, and the line along their tips, as polylines with NaN where the pen lifts.

    The tip line leaves out teeth that were cut short, which would otherwise read as even curvature. In a squeezed
    view the teeth stand square to the line as it is seen, and still show its true curvature.
    """
    teeth, tip_lines, stretch = [], [], np.array([scale.squeeze, 1])
    for line in trace.lines:
        seen = Line(line.points / stretch, unit_vectors(line.tangents / stretch), line.curvature, line.squareness)
        length = seen.distances[-1] + 1e-300
        roots, bending = seen.comb(length / (_TIP_STEPS * max(round(length / scale.spacing), 2)))
        lengths = scale.gain * np.hypot(*bending.T)[:, None]
        tips = roots + scale.gain * bending * scale.longest / np.maximum(lengths, scale.longest)
        teeth.append(np.stack([roots, tips, np.full_like(tips, np.nan)], axis=1)[::_TIP_STEPS].reshape(-1, 2))
        tip_lines.append(np.where(lengths > scale.longest, np.nan, tips))
    return np.concatenate(teeth) * stretch, joined(tip_lines) * stretch


def joined(polylines: Iterable[Floats]) -> Floats:
    """Several polylines as one, with a row of NaN after each."""
    gap = np.full((1, 2), np.nan)
    return np.concatenate([part for points in polylines for part in (points, gap)])
