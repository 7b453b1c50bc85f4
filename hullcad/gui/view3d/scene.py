"""The hull, its lines and the waterplane as Open CASCADE draws them."""

from collections import deque
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.Graphic3d import (
    Graphic3d_ArrayOfPolylines,
    Graphic3d_ArrayOfPrimitives,
    Graphic3d_ArrayOfTriangles,
    Graphic3d_Aspects,
    Graphic3d_Group,
    Graphic3d_Structure,
)
from OCP.TopLoc import TopLoc_Datum3D
from OCP.V3d import V3d_AmbientLight, V3d_DirectionalLight, V3d_Viewer

from hullcad.core.arrays import Floats
from hullcad.geometry.mesh import grid_triangles
from hullcad.gui import theme
from hullcad.gui.view3d.paints import grey, paint, pen, scale_paint, zebra_paint
from hullcad.model.drawing import Role
from hullcad.model.mesh_shading import LitMesh
from hullcad.model.surface_view import Finish, SurfaceView

# Direction as the camera sees it, and strength: a key light from the upper left, and a fill from below right.
_LIGHTS = (((0.3, -0.6, -0.75), 0.62), ((-0.55, 0.7, -0.45), 0.36))
_AMBIENT = 0.42
_KEPT = 64  # Arrays.
_OFF_SCALE = 2  # Values are cut off at this many times the limit, or one at an edge would flood its triangles.


class Scene:
    """The port side is filled in once and drawn twice, the second time mirrored."""

    def __init__(self, viewer: V3d_Viewer) -> None:
        _light(viewer)
        self._port, self._starboard, self._middle = (Graphic3d_Structure(viewer.StructureManager()) for _ in range(3))
        self._starboard.SetTransformation(placement(mirrored=True))
        self._arrays: dict[tuple[object, ...], Graphic3d_ArrayOfTriangles] = {}

    def show(self, view: SurfaceView | None, limit: float, stripes: int, *, water: bool) -> None:
        """`limit` is the curvature at the ends of the colour scale, and `stripes` their number to a radian."""
        structures = self._port, self._starboard, self._middle
        for structure in structures:
            structure.Clear()
        if view is None:
            return
        if len(self._arrays) > _KEPT:
            self._arrays.clear()
        shading, hull = view.shading, paint(theme.HULL, gloss=0.12)
        side = (
            zebra_paint(theme.HULL_LINES[Role.EDGE], theme.SCALE[1], stripes) if view.finish is Finish.ZEBRA else hull
        )
        side = scale_paint(*theme.SCALE) if view.curvatures else side
        parts: list[tuple[Graphic3d_Aspects, Graphic3d_ArrayOfPrimitives]] = []
        values = [np.clip(each / limit, -_OFF_SCALE, _OFF_SCALE) for each in view.curvatures]
        for index, grid in enumerate(shading.port):
            parts.append((side, self._triangles("port", index, grid, values[index] if values else None)))
        parts += [(pen(theme.HULL_LINES[role], 1.0), polylines(lines)) for role, lines in view.lines.items()]
        parts.append((pen(theme.HULL_LINES[Role.EDGE], 1.2), polylines(shading.edges)))
        parts.append((pen(theme.HULL_LINES[Role.WATER], 2.0), polylines(shading.waterline)))
        for aspect, array in parts:
            add(self._port, aspect, array)
            add(self._starboard, aspect, array)
        for index, (name, grid) in enumerate(shading.closures.items()):
            finish = {"deck": paint(theme.DECK, gloss=0), "bottom": side}.get(name, hull)
            own = values[-1] if values and name == "bottom" else None
            add(self._middle, finish, self._triangles("closure", index, grid, own))
        if shading.mesh:
            add(self._middle, side, _hull_triangles(shading.mesh))
        if water:
            add(self._middle, paint(theme.SEA, gloss=0, transparency=0.72), self._triangles("water", 0, shading.water))
        for structure in structures:
            structure.CalculateBoundBox()
            structure.Display()

    def _triangles(
        self, kind: str, index: int, grid: Floats, values: Floats | None = None
    ) -> Graphic3d_ArrayOfTriangles:
        """Arrays are filled a call at a time, so each is kept, with its triangles, for the next grid of its shape."""
        rows, valued = grid.reshape(-1, 6), values is not None
        if (key := (kind, index, grid.shape, valued)) not in self._arrays:
            self._arrays[key] = Graphic3d_ArrayOfTriangles(len(rows), 6 * len(rows), True, False, valued)
        array, numbers, columns = self._arrays[key], range(1, len(rows) + 1), rows.T.tolist()
        deque(map(array.SetVertice, numbers, *columns[:3]), 0)
        deque(map(array.SetVertexNormal, numbers, *columns[3:]), 0)
        if values is not None:
            deque(map(array.SetVertexTexel, numbers, values.ravel().tolist(), [0.0] * len(rows)), 0)
        if array.EdgeNumber() <= 0:
            triangles = grid_triangles(np.array(numbers).reshape(grid.shape[:2]))
            deque(map(array.AddTriangleEdges, *triangles.T.tolist()), 0)
        return array


def lit_triangles(mesh: LitMesh) -> Graphic3d_ArrayOfTriangles:
    array = Graphic3d_ArrayOfTriangles(len(mesh.rows), mesh.triangles.size, True, False, False)
    numbers, columns = range(1, len(mesh.rows) + 1), mesh.rows.T.tolist()
    deque(map(array.SetVertice, numbers, *columns[:3]), 0)
    deque(map(array.SetVertexNormal, numbers, *columns[3:]), 0)
    deque(map(array.AddTriangleEdges, *(mesh.triangles.T + 1).tolist()), 0)
    return array


_hull_triangles = lru_cache(maxsize=1)(lit_triangles)


def placement(*, mirrored: bool) -> TopLoc_Datum3D:
    mirror = gp_Trsf()
    if mirrored:
        mirror.SetMirror(gp_Ax2(gp_Pnt(0, 0, 0), gp_Dir(0, 1, 0)))
    return TopLoc_Datum3D(mirror)


def add(structure: Graphic3d_Structure, aspect: Graphic3d_Aspects, array: Graphic3d_ArrayOfPrimitives) -> None:
    group = structure.NewGroup()
    group.SetGroupPrimitivesAspect(aspect)
    Graphic3d_Group.AddPrimitiveArray(group, array)  # The binding of the OpenGL subclass hides this overload.


def polylines(lines: Sequence[Floats]) -> Graphic3d_ArrayOfPolylines:
    points = np.concatenate(lines)
    array = Graphic3d_ArrayOfPolylines(len(points), len(lines), 0, 0)
    for line in lines:
        array.AddBound(len(line))
    deque(map(array.SetVertice, range(1, len(points) + 1), *points.T.tolist()), 0)
    return array


def _light(viewer: V3d_Viewer) -> None:
    """The lights move with the camera, so the bottom is as well lit as the deck."""
    viewer.AddLight(V3d_AmbientLight(grey(_AMBIENT)))
    for direction, strength in _LIGHTS:
        viewer.AddLight(V3d_DirectionalLight(gp_Dir(*direction), grey(strength), True))
    viewer.SetLightOn()
