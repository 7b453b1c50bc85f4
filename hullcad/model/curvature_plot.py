"""The curvature of one line of a view, against the length along it."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.edges import visible_edges
from hullcad.analysis.lines_plan import Spacing, lines_plan
from hullcad.core.arrays import Floats
from hullcad.core.rounding import round_step
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line, nearest_to_origin
from hullcad.geometry.patch import X, Y, Z
from hullcad.model.drawing import Drawing, Role, Trace

_PEAK = 4  # A peak is left out of sight beyond this many times the curvature that nine tenths of the line stay within.


@dataclass(frozen=True, eq=False)
class CurvaturePlot:
    """The pieces of a line, laid end to end from aft forward or from the keel up.

    Attributes
    ----------
    points
        In space, one for each distance.
    joints
        The index at which each piece but the first begins.
    """

    name: str
    distances: Floats
    curvature: Floats
    points: Floats
    joints: list[int]

    @property
    def length(self) -> float:
        return float(self.distances[-1])

    def at(self, distance: float) -> tuple[Floats, float]:
        """The point and the curvature."""
        *point, curvature = (np.interp(distance, self.distances, each) for each in (*self.points.T, self.curvature))
        return np.array(point), float(curvature)

    def distance_of(self, point: Floats) -> float | None:
        """How far along the line a point lies, if it is on it."""
        foot, place = nearest_to_origin(self.points - point)
        if np.linalg.norm(foot) > 3e-3 * self.length:
            return None
        return float(np.interp(place, np.arange(len(self.points)), self.distances))

    def limits(self, start: float, end: float) -> tuple[float, float]:
        """A range of curvature that holds zero and shows this stretch, but for a sharp peak such as a stem's."""
        values = np.interp(np.linspace(max(start, 0), min(end, self.length), 400), self.distances, self.curvature)
        least = 0.02 / self.length
        bent = np.abs(values[np.abs(values) > least])
        most = _PEAK * np.quantile(bent, 0.9) if len(bent) else least
        return max(min(values.min(), 0), -most), min(max(values.max(), least), most)


def round_values(low: float, high: float, most: float) -> list[float]:
    """For the ticks of an axis: about `most` of them or fewer."""
    step = round_step((high - low) / max(most, 2))
    return [count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def curvature_plot(drawing: Drawing, trace: Trace, hull: Hull, spacing: Spacing) -> CurvaturePlot:
    lines = trace.lines
    if trace.role is Role.SECTION:  # The body plan has a section amidships on both sides.
        lines = [line for line in lines if line.points[:, 0].sum() > 0] or lines
    pieces = []
    for line in lines:
        table = np.c_[_in_space(line, drawing, trace, hull, spacing), line.curvature, line.distances]
        progress = table[:, Y] + table[:, Z] if trace.role is Role.SECTION else table[:, X]
        if progress[0] > progress[-1]:
            table = np.c_[table[::-1, :4], table[-1, 4] - table[::-1, 4]]
        pieces.append((progress.min(), table))
    tables = [table for _, table in sorted(pieces, key=lambda piece: piece[0])]
    starts = np.cumsum([0, *(table[-1, 4] for table in tables[:-1])])
    distances = np.concatenate([table[:, 4] + start for table, start in zip(tables, starts, strict=True)])
    whole, joints = np.concatenate(tables), np.cumsum([len(table) for table in tables[:-1]], dtype=int).tolist()
    name = trace.name if trace.name[0].isupper() else f"{trace.role.name.capitalize()} {trace.name}"
    return CurvaturePlot(name, distances, whole[:, 3], whole[:, :3], joints)


def _in_space(line: Line, drawing: Drawing, trace: Trace, hull: Hull, spacing: Spacing) -> Floats:
    if (projection := drawing.projection) is None:
        plan = lines_plan(hull, spacing)
        index = next(index for index, each in enumerate(plan.diagonals) if trace.name.endswith(each.label))
        return np.asarray(line.points @ plan.diagonals[index].planes.axes + np.r_[0, plan.diagonal_traces[index][0]])
    if trace.level is None:
        edges = visible_edges(hull)[trace.name.lower()]
        edge = min(edges, key=lambda each: np.abs(each.poles[[0, -1]][:, projection.axes] - line.points[[0, -1]]).sum())
        return edge(edge.basis.samples(len(line.points) - 1))
    points = np.insert(line.points, projection.unseen, trace.level, axis=1)
    points[:, Y] = np.abs(points[:, Y])
    return points
