"""Plane lines as they are drawn and judged: sampled points with their exact curvature."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats, Indices, distances_along, dot, unit_vectors
from hullcad.geometry.curve import Curve


@dataclass(frozen=True, eq=False)
class Line:
    """Points of a smooth plane curve, in the plane's own two coordinates.

    Attributes
    ----------
    points, tangents
        Shape (n, 2). The unit tangents follow the order of the points, which keeps the hull on their left.
    curvature
        Positive where the hull is convex, in 1/m.
    squareness
        The sine of the angle between plane and surface. Where it is small, the line magnifies every unfairness.
    """

    points: Floats
    tangents: Floats
    curvature: Floats
    squareness: Floats

    @classmethod
    def of(cls, curve: Curve, samples: int = 96) -> "Line":
        """A plane B-spline that runs with the hull on its left."""
        t = curve.basis.samples(samples)
        return cls(curve(t), unit_vectors(curve(t, 1)), curve.curvature(t), np.ones(len(t)))

    @property
    def distances(self) -> Floats:
        """Length along the line to each point."""
        return distances_along(self.points)

    def comb(self, spacing: float) -> tuple[Floats, Floats]:
        """Evenly spaced roots of a comb's teeth, and the teeth: curvature times the outward normal."""
        distances = self.distances
        at = np.linspace(0, distances[-1], max(round(distances[-1] / spacing), 2) + 1)
        teeth = self.curvature[:, None] * self.tangents[:, ::-1] * [1, -1]
        columns = np.column_stack([np.interp(at, distances, column) for column in np.c_[self.points, teeth].T])
        return columns[:, :2], columns[:, 2:]

    def inflections(self, flat: float) -> Floats:
        """Points where the curvature changes sign. Curvature smaller than `flat` counts as neither sign."""
        bent = np.flatnonzero(np.abs(self.curvature) > flat)
        changes = np.flatnonzero(np.diff(self.curvature[bent] > 0))
        before, after = bent[changes], bent[changes + 1]
        distances = self.distances
        share = self.curvature[before] / (self.curvature[before] - self.curvature[after])
        at = distances[before] + share * (distances[after] - distances[before])
        return np.column_stack([np.interp(at, distances, column) for column in self.points.T])


def cubic_pieces(lines: Sequence[Line]) -> tuple[Floats, Indices]:
    """Cubics that join each line's points along their tangents, and the line that each belongs to.

    The coefficients of 1, s, s² and s³ have shape (4, 2, pieces).
    """
    points = np.concatenate([line.points for line in lines]).T
    tangents = np.concatenate([line.tangents for line in lines]).T
    owners = np.repeat(np.arange(len(lines)), [len(line.points) for line in lines])
    first = np.flatnonzero(owners[:-1] == owners[1:])
    chords = points[:, first + 1] - points[:, first]
    # On an arc of a circle, this speed at the ends puts the cubic's middle on the arc.
    turn = ((tangents[:, first + 1] - tangents[:, first]) ** 2).sum(0)
    lengths = np.sqrt((chords * chords).sum(0)) * (1 + turn / 16)
    start, end = tangents[:, first] * lengths, tangents[:, first + 1] * lengths
    return np.stack([points[:, first], start, 3 * chords - 2 * start - end, start + end - 2 * chords]), owners[first]


def nearest_to_origin(points: Floats) -> tuple[Floats, float]:
    """The point of a polyline that is nearest to the origin, and its place as a fractional index of `points`."""
    chords = np.diff(points, axis=0)
    shares = np.clip(-dot(points[:-1], chords) / np.maximum(dot(chords, chords), 1e-300), 0, 1)
    feet = points[:-1] + shares[:, None] * chords
    piece = int(dot(feet, feet).argmin())
    return feet[piece], piece + float(shares[piece])
