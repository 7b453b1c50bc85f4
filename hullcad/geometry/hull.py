"""The hull: the one surface that is drawn, measured, exported and milled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

import numpy as np

from hullcad.core.arrays import Floats, dot, frozen
from hullcad.geometry.curve import Curve
from hullcad.geometry.grids import grid_parameters, joined_grid
from hullcad.geometry.mesh import Mesh, closed_mesh
from hullcad.geometry.patch import Patch, X, Y, Z

Piece = TypeVar("Piece")

_MOST_POINTS = 250_000  # On one side. The finest mesh on which an example floats has under a third as many.
_SMOOTH = 0.9999  # The cosine of the greatest angle between two strips at a seam that is no chine.


@dataclass(frozen=True, eq=False)
class Hull:
    """A symmetric hull in metres: x forward from the aft perpendicular, y to port, z up from the baseline.

    Attributes
    ----------
    strips
        The port side, from the keel up. In each, u runs from stern to stem and v upward. They share one u basis,
        and each begins on the upper edge of the one below. Wherever the side's border leaves the centre plane,
        straight lines athwartships close the hull.
    length
        The reference length, from the aft perpendicular.
    draft
        The height of the design waterline.
    """

    strips: tuple[Patch, ...]
    length: float
    draft: float

    @cached_property
    def edges(self) -> Mapping[str, Curve]:
        """The port side's named edges: keel, sheer, stern and stem, and any chines and smooth seams.

        An edge that crosses several strips is numbered from its second piece on, and so are chines and seams.
        """
        edges = {"keel": self.strips[0].along_u(0), "sheer": self.strips[-1].along_u(1)}
        edges |= _numbered("stern", [strip.along_v(0) for strip in self.strips])
        edges |= _numbered("stem", [strip.along_v(1) for strip in self.strips])
        joints = [(high.along_u(0), meet_at_an_angle(low, high)) for low, high in pairwise(self.strips)]
        edges |= _numbered("chine", [joint for joint, sharp in joints if sharp])
        return edges | _numbered("seam", [joint for joint, sharp in joints if not sharp])

    @cached_property
    def closures(self) -> Mapping[str, Patch]:
        """The deck, the transom and any other face that spans from side to side."""
        borders = {"deck": self.edges["sheer"], "bottom": self.edges["keel"].reversed()}
        borders |= _numbered("transom", [strip.along_v(0) for strip in self.strips])
        borders |= _numbered("bow", [strip.along_v(1).reversed() for strip in self.strips])
        return {name: Patch.across(border) for name, border in borders.items() if border.poles[:, Y].any()}

    @cached_property
    def faces(self) -> Mapping[str, Patch]:
        """Every face of the closed solid, facing outward."""
        port = _numbered("port", self.strips)
        starboard = _numbered("starboard", [strip.mirrored() for strip in self.strips])
        return {**port, **starboard, **self.closures}

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z: shape (2, 3)."""
        low, high = [], []
        for strip in self.strips:
            points = strip.grid(strip.u.samples(96), strip.v.samples(64))
            low.append([points[..., axis].min() for axis in (X, Y, Z)])
            high.append([points[..., axis].max() for axis in (X, Y, Z)])
        # Extremes nearly always lie on an edge, where they are found exactly.
        for edge in self.edges.values():
            low.append([-edge.basis.peak(-edge.poles[:, axis])[1] for axis in (X, Y, Z)])
            high.append([edge.basis.peak(edge.poles[:, axis])[1] for axis in (X, Y, Z)])
        bounds = np.array([np.min(low, axis=0), np.max(high, axis=0)])
        bounds[0, Y] = -bounds[1, Y]
        return frozen(bounds)

    def side_grid(self, tolerance: float) -> Floats:
        """Points on the port side, shape (along, up, 3), whose triangles keep within `tolerance` of it."""
        return joined_grid(self.strips, *grid_parameters(self.strips, tolerance))

    def mesh(self, tolerance: float) -> Mesh:
        """A closed mesh that keeps within `tolerance` metres of the hull."""
        return closed_mesh(self.side_grid(tolerance))

    def affordable_mesh(self, tolerance: float) -> Mesh:
        """As `mesh`, but coarser where freak proportions would have it fill the memory."""
        u, rows = grid_parameters(self.strips, tolerance)
        if (excess := len(u) * sum(map(len, rows)) / _MOST_POINTS) > 1:
            return self.affordable_mesh(1.1 * excess * tolerance)
        return closed_mesh(joined_grid(self.strips, u, rows))


def meet_at_an_angle(low: Patch, high: Patch) -> bool:
    """Whether there is a chine between a strip and the one above it."""
    u = low.u.samples(48)[1:-1]
    return bool(dot(low.normals(u, [1]), high.normals(u, [0])).min() < _SMOOTH)


def _numbered(name: str, pieces: Sequence[Piece]) -> dict[str, Piece]:
    return {f"{name} {number}" if number > 1 else name: piece for number, piece in enumerate(pieces, 1)}
