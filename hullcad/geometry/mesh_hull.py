"""A hull that is a mesh alone."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from hullcad.core.arrays import Floats, cross, frozen
from hullcad.core.errors import InputError
from hullcad.geometry.curve import Curve
from hullcad.geometry.deck import deck_of
from hullcad.geometry.hull import Hull
from hullcad.geometry.lines import Line
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.mesh_edges import creases, outline
from hullcad.geometry.mesh_slicing import Slicer, polylines, shortened, smooth_lines
from hullcad.geometry.patch import Patch, X, Y, Z

_CRACK = 1e-4  # Of the hull's length.


class NoSurface(InputError):
    """Asked of a mesh, something that only a B-spline surface has."""

    def __init__(self, *args: object) -> None:
        super().__init__("This needs a B-spline surface, and an imported hull is a mesh. Fit a surface to it first.")


class MeshHull(Hull):
    """It has no strips, closures or faces: asking for them raises `NoSurface`. Its edges are polylines."""

    _mesh: Mesh
    _slicers: dict[int, Slicer]

    def __init__(self, mesh: Mesh, length: float, draft: float) -> None:
        self.__dict__.update(_mesh=mesh, _slicers={}, length=length, draft=draft)

    def __repr__(self) -> str:
        return f"MeshHull({len(self._mesh.triangles)} triangles, length={self.length}, draft={self.draft})"

    @property
    def strips(self) -> tuple[Patch, ...]:
        raise NoSurface

    @cached_property
    def edges(self) -> Mapping[str, Curve]:
        return outline(self._port, self.bounds, _CRACK * self.length)

    @cached_property
    def creases(self) -> list[Curve]:
        """Chines, knuckles and the transom's edge, on the port side."""
        return creases(self._port, 0.02 * self.length, _CRACK * self.length)

    @cached_property
    def bounds(self) -> Floats:
        return frozen(self._mesh.bounds)

    def mesh(self, tolerance: float = 0) -> Mesh:
        return self._mesh

    def affordable_mesh(self, tolerance: float) -> Mesh:
        return self._mesh

    @cached_property
    def _port(self) -> Mesh:
        """The triangles that reach to port, but for the deck."""
        mesh = self._mesh
        port = Mesh(mesh.vertices, mesh.triangles[mesh.along(Y).max(0) > 0])
        return Mesh(mesh.vertices, port.triangles[~deck_of(port)])

    @cached_property
    def shell(self) -> Mesh:
        """The port side and its bottom, without a flat transom at either end."""
        port, normals = self._port, self._port.normals
        return Mesh(port.vertices, port.triangles[(np.abs(normals[:, Y]) > 1e-3) | (np.abs(normals[:, X]) < 0.6)])

    @cached_property
    def side(self) -> Mesh:
        """As on any hull, a flat bottom closes the lines and is no part of them."""
        shell = self.shell
        return Mesh(shell.vertices, shell.triangles[shell.along(Z).max(0) > 1e-3 * _CRACK * self.length])

    def slicer(self, axis: int) -> Slicer:
        """Of the whole mesh."""
        if axis not in self._slicers:
            self._slicers[axis] = Slicer(self._mesh, np.eye(3)[axis])
        return self._slicers[axis]

    def lines(self, axes: Floats, normal: Floats, levels: Floats) -> list[list[Line]]:
        """As `slicing.cut`. `axes` are the unit vectors of the two coordinates in the planes."""
        slicer, gap, found = Slicer(self.side, normal), _CRACK * self.length, []
        order = 1 if cross(*axes) @ normal > 0 else -1
        for level in levels.tolist():
            _, ends, sides = slicer.segments(level)
            to_port = ends[..., Y].max(1) > gap / 10
            pieces = polylines(shortened(ends[to_port], ends[to_port, :, Y]), sides[to_port], 3 * gap)
            found.append([line for piece in pieces for line in smooth_lines(piece[::order] @ axes.T, gap)])
        return found
