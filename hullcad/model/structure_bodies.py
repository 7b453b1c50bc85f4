"""The structure in three dimensions, coloured by utilisation. Members are sheets with no thickness."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from hullcad.analysis.structure.framing import Stiffener
from hullcad.analysis.structure.scantlings import Profile
from hullcad.analysis.structure.shell import at_girth, girths
from hullcad.core.arrays import Floats, cross, unit_vectors
from hullcad.design.scantling import Framed
from hullcad.exchange.reports.structure_section import colour_of
from hullcad.geometry.mesh import Mesh, grid_mesh
from hullcad.model.bodies import Painted
from hullcad.model.mesh_shading import lit

_POINTS, _PALE, _UNTHINNED = 24, 0.72, 10**6


class _Sheets:
    """Faces of one colour, with their edges."""

    def __init__(self) -> None:
        self.meshes: list[Mesh] = []
        self.lines: list[Floats] = []

    def add_grid(self, grid: Floats, *, both_sides: bool = True) -> None:
        self._add(grid_mesh(grid), both_sides)
        self.lines.append(grid[:, -1])

    def add_flat(self, shape: shapely.Geometry, x: float) -> None:
        """The port half of a shape in y and z."""
        half = shapely.simplify(shapely.clip_by_rect(shape, 0, -1e3, 1e3, 1e3), 1e-3)
        corners = [shapely.get_coordinates(each)[:3] for each in _parts(shapely.constrained_delaunay_triangles(half))]
        if corners:
            points = np.insert(np.concatenate(corners), 0, x, axis=1)
            self._add(Mesh(points, np.arange(len(points)).reshape(-1, 3)), both_sides=True)
            self.lines += _port_lines(shapely.boundary(shape), x)

    def painted(self, colour: str, *, mirrored: bool) -> Painted:
        starts = np.cumsum([0, *(len(mesh.vertices) for mesh in self.meshes)])
        triangles = [mesh.triangles + start for mesh, start in zip(self.meshes, starts, strict=False)]
        whole = Mesh(np.concatenate([mesh.vertices for mesh in self.meshes]), np.concatenate(triangles))
        return Painted(lit(whole, _UNTHINNED), colour, self.lines, mirrored)

    def _add(self, mesh: Mesh, both_sides: bool) -> None:
        self.meshes += [Mesh(mesh.vertices, mesh.triangles[:, ::-1]), *[mesh] * both_sides]


def structure_bodies(found: Framed) -> list[Painted]:
    """The plating shows only its inside, so whichever side is nearer the eye is open. So is half the deck."""
    framing, assessment, shell = found.framing, found.assessment, found.framing.shell
    parts = {part: _Sheets() for part in assessment.worst}
    rows, width = shell.rows["bottom"], framing.arrangement.keel_plate_width / 2
    rows = rows[girths(rows)[:, -1] > 0]
    outer = np.where((girths(rows) > width)[..., None], rows, at_girth(rows, width)[0][:, None])
    sheer = shell.side[:, -1] * [1, 0.998, 1]
    for plate, grid in {
        "keel_plate": framing.keel_plate,
        "bottom_plate": outer,
        "side_plate": shell.side[:, ::2],
        "deck_plate": shell.deck[:, ::-1],
        "sheer_bar": np.stack([sheer - [0, 0, framing.arrangement.sheer_bar_depth], sheer], axis=1),
    }.items():
        parts[plate].add_grid(_fewer(grid, 2 * _POINTS), both_sides=plate == "sheer_bar")
    for wall in framing.walls:
        grid = np.stack([wall.edge, wall.edge * [1, 0, 1]], axis=1)
        if wall.label == "Bulkhead":
            parts["bulkhead_plate"].add_grid(grid)
        else:
            parts["side_plate"].add_grid(grid if wall.label == "Transom" else grid[::-1], both_sides=False)
    for stiffener in framing.stiffeners_of(assessment.scantlings):
        for grid in _swept(stiffener, assessment.profiles[stiffener.member]):
            parts[stiffener.member].add_grid(grid)
    for x, members in framing.rings_of(assessment.scantlings):
        for member, (web, _, flange) in members.items():
            parts[member].add_flat(web, x)
            half = np.array([assessment.profiles[member].flange / 2000, 0, 0])
            for line in _port_lines(flange, x) if half.any() else ():
                parts[member].add_grid(np.stack([line - half, line + half], axis=1))
    wide = ("bottom_plate", "side_plate", "deck_plate", "bulkhead_plate", "keel_plate")
    return [
        sheets.painted(
            colour_of(assessment.worst[part].utilisation, _PALE * (part in wide)), mirrored=part != "deck_longitudinal"
        )
        for part, sheets in parts.items()
        if sheets.meshes
    ]


def _swept(stiffener: Stiffener, profile: Profile) -> Iterator[Floats]:
    line = _fewer(stiffener.line, _POINTS)
    root, up = line[:, :3], line[:, 3:]
    tip = root + up * profile.depth / 1000
    yield np.stack([root, tip], axis=1)
    if profile.flange:
        across = unit_vectors(cross(np.gradient(root, axis=0), up)) * profile.flange / 2000
        yield np.stack([tip - across, tip + across], axis=1)


def _fewer(rows: Floats, count: int) -> Floats:
    return np.asarray(rows[np.unique(np.linspace(0, len(rows) - 1, count).round().astype(int))])


def _parts(shape: shapely.Geometry) -> Iterable[shapely.Geometry]:
    return list(shapely.get_parts(shape))


def _port_lines(shape: shapely.Geometry, x: float) -> list[Floats]:
    port = shapely.simplify(shapely.line_merge(shapely.clip_by_rect(shape, 0, -1e3, 1e3, 1e3)), 1e-3)
    lines = (shapely.get_coordinates(each) for each in _parts(port))
    return [np.insert(line, 0, x, axis=1) for line in lines if len(line) > 1]
