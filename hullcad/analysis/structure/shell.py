"""The port side of a hull with chines as bottom, side and deck, and lines laid off along them."""

from typing import NamedTuple

import numpy as np
import shapely

from hullcad.analysis.edges import sharp_seams
from hullcad.core.arrays import Floats, cross, unit_vectors
from hullcad.core.errors import InputError
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Y, Z
from hullcad.geometry.polylines import stretches

_ALONG, _ACROSS, _STATIONS = 240, 10, 160
_ONTO_CENTRE = np.array([1.0, 0, 1])
_NO_CHINE = "The structure is laid out on a planing hull, with a chine between bottom and side. This hull has none."


class NoChine(InputError):
    """No setting of the structure can mend this."""


class Shell:
    """A grid runs from stern to stem, and from the keel up: shape (along, across, 3). Making one raises `InputError`.

    Attributes
    ----------
    bottom, side, deck
        Any chine flat is part of the bottom. The deck runs from the centre line out.
    chines
        The seams between the bottom's plates, and that under the side.
    aft
        Forward of this, the transom cuts no section.
    rows
        Bottom, side and deck again, as the stern's edge followed by true sections.
    """

    def __init__(self, hull: Hull) -> None:
        sharp, u = sharp_seams(hull), hull.strips[0].u.samples(_ALONG)
        grids = [strip.grid(u, strip.v.samples(_ACROSS)) for strip in hull.strips]
        if "bottom" in hull.closures:
            grids, sharp = [_to_centre(grids[0][:, 0]), *grids], [True, *sharp]
        chords = [np.abs(grid[len(u) // 4, -1] - grid[len(u) // 4, 0]) for grid in grids]
        low = next((index for index, chord in enumerate(chords) if chord[Z] > 1.2 * chord[Y]), len(grids) - 1)
        if not (low and sharp[low - 1]):
            raise NoChine(_NO_CHINE)
        self.bottom, self.side = _joined(grids[:low]), _joined(grids[low:])
        self.deck = _to_centre(self.side[:, -1])
        self.chines = [grid[:, -1] for grid, is_sharp in zip(grids[:low], sharp, strict=False) if is_sharp]
        self.aft = float(max(self.bottom[0, :, X].max(), self.side[0, :, X].max()))
        self.stern, self.stem = hull.bounds[:, X].tolist()
        bottom, side = self.sections(np.linspace(self.aft, self.stem - 1e-6 * hull.length, _STATIONS))
        bottom, side = np.r_[self.bottom[:1], bottom], np.r_[self.side[:1], side]
        self.rows: dict[str, Floats] = {"bottom": bottom, "side": side, "deck": _to_centre(side[:, -1])}

    def sections(self, xs: Floats) -> tuple[Floats, Floats]:
        """Of bottom and side. Points that lie beyond the stem are put on it, so all sections have as many."""
        bottom, side = _cut(self.bottom, xs), _cut(self.side, xs)
        return np.where((xs > self.bottom[..., X].max())[:, None, None], side[:, :1], bottom), side

    def girth(self, panel: str) -> float:
        """The greatest, across "bottom", "side" or "deck"."""
        return float(girths(self.rows[panel])[:, -1].max())

    def lines(self, panel: str, offset: float, margin: float = 0.0) -> list[Floats]:
        """At a girth from the keel, the sheer or the deck's centre, until they come within `margin` of the far edge.

        A point has the unit vector after it that points inward from the plating, in the section: shape (points, 6).
        """
        rows = self.rows[panel][:, ::-1] if panel == "side" else self.rows[panel]
        points, tangents = at_girth(rows, offset)
        inward = tangents[:, [X, Z, Y]] * [0, -1, 1] * (1 if panel == "bottom" else -1)
        found = stretches(np.c_[points, inward], girths(rows)[:, -1] - offset - margin)
        return [line for line in found if len(line) > 1]

    def bulkhead(self, x: float) -> "Wall":
        bottom, side = self.sections(np.array([x]))
        return Wall.of("Bulkhead", np.r_[bottom[0], side[0]])

    @property
    def ends(self) -> list["Wall"]:
        """The transom, and a bow that is blunt."""
        edges = {"Transom": np.r_[self.bottom[0], self.side[0]], "Bow plate": np.r_[self.bottom[-1], self.side[-1]]}
        return [Wall.of(name, edge) for name, edge in edges.items() if edge[:, Y].max() > 1e-3]


class Wall(NamedTuple):
    """A plate from side to side. `outline` is unrolled: y, and the distance up it that `heights` gives for `edge`."""

    label: str
    edge: Floats
    heights: Floats
    outline: shapely.Geometry

    @classmethod
    def of(cls, label: str, edge: Floats) -> "Wall":
        steps = np.diff(edge, axis=0)
        heights = np.r_[0, np.cumsum(np.copysign(np.hypot(steps[:, X], steps[:, Z]), steps[:, Z] + 1e-12))]
        return cls(label, edge, heights, mirrored_polygons(np.c_[edge[:, Y], heights][None])[0])

    def in_space(self, points: Floats) -> Floats:
        order = np.argsort(self.heights)
        x, z = (np.interp(points[:, 1], self.heights[order], self.edge[order, axis]) for axis in (X, Z))
        return np.column_stack([x, points[:, 0], z])

    def upright(self, y: float) -> Floats:
        """The ends of a line up it, or none where it is not so wide."""
        line = shapely.intersection(self.outline, shapely.LineString([(y, -1e3), (y, 1e3)]))
        return self.in_space(np.reshape(line.bounds, (2, 2))) if line.length else np.empty((0, 3))


def mirrored_polygons(halves: Floats) -> list[shapely.Geometry]:
    """From rows of points that run up the port side."""
    whole = np.asarray(shapely.polygons(np.concatenate([halves, halves[:, ::-1] * [-1, 1]], axis=1)))
    return list(shapely.make_valid(whole, method="structure", keep_collapsed=False))


def girths(rows: Floats) -> Floats:
    """To each point of each row, as seen from astern."""
    steps = np.linalg.norm(np.diff(rows[..., [Y, Z]], axis=1), axis=-1)
    return np.asarray(np.c_[np.zeros(len(rows)), steps.cumsum(1)])


def at_girth(rows: Floats, offset: float) -> tuple[Floats, Floats]:
    """In each row the point at that girth, or its last; and the row's direction there, as seen from astern."""
    along, each = girths(rows), np.arange(len(rows))
    wanted = np.minimum(offset, along[:, -1])
    index = np.clip((along < wanted[:, None]).sum(1) - 1, 0, rows.shape[1] - 2)
    start, step = rows[each, index], rows[each, index + 1] - rows[each, index]
    share = (wanted - along[each, index]) / np.maximum(along[each, index + 1] - along[each, index], 1e-300)
    return start + share[:, None] * step, unit_vectors(step * [0, 1, 1])


def area_moments(grid: Floats) -> Floats:
    """The area, and its moments along x and z."""
    areas = np.linalg.norm(cross_of_diagonals(grid), axis=-1).ravel() / 2
    centres = (grid[1:, 1:] + grid[1:, :-1] + grid[:-1, 1:] + grid[:-1, :-1]).reshape(-1, 3) / 4
    return np.array([areas.sum(), *(areas @ centres[:, [X, Z]])])


def cross_of_diagonals(grid: Floats) -> Floats:
    return cross(grid[1:, 1:] - grid[:-1, :-1], grid[:-1, 1:] - grid[1:, :-1])


def length_moments(line: Floats) -> Floats:
    """The length, and its moments along x and z."""
    lengths = np.linalg.norm(np.diff(line[:, :3], axis=0), axis=1)
    return np.array([lengths.sum(), *(lengths @ (line[1:] + line[:-1])[:, [X, Z]] / 2)])


def _joined(grids: list[Floats]) -> Floats:
    return np.concatenate([grids[0], *(grid[:, 1:] for grid in grids[1:])], axis=1)


def _to_centre(edge: Floats) -> Floats:
    return np.stack([edge * _ONTO_CENTRE, edge], axis=1)


def _cut(grid: Floats, xs: Floats) -> Floats:
    def along(line: Floats) -> Floats:
        ahead = np.maximum.accumulate(line[:, X])
        return np.column_stack([xs, *(np.interp(xs, ahead, line[:, axis]) for axis in (Y, Z))])

    stem = along(grid[-1][np.argsort(grid[-1, :, X], kind="stable")])
    columns = [np.where((xs > line[:, X].max())[:, None], stem, along(line)) for line in grid.swapaxes(0, 1)]
    return np.stack(columns, axis=1)
