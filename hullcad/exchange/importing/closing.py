"""A skin in hull axes made into a closed body, unless it leaks."""

from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats, Indices
from hullcad.exchange.importing.assumptions import Record
from hullcad.exchange.importing.caps import athwartships, loops, perimeter, zipped
from hullcad.exchange.importing.clipping import clipped
from hullcad.exchange.importing.topology import Edges, areas_of, groups, part_of, vector_areas
from hullcad.geometry.mesh import Mesh, compacted
from hullcad.geometry.patch import X, Y, Z

_FREEBOARD = 0.1  # Of the draft: what a hull that ends at its waterline is given.


@dataclass(frozen=True)
class Leak:
    """An opening under water: its edges, shape (edges, 2, 3), and its area and mean width."""

    edges: Floats
    area: float
    width: float

    @property
    def place(self) -> Floats:
        """The point of its border that is nearest to its middle."""
        points = self.edges.reshape(-1, 3)
        return np.asarray(points[np.linalg.norm(points - (points.min(0) + points.max(0)) / 2, axis=1).argmin()])


def closed(skin: Mesh, water: float, gap: float, record: Record) -> tuple[Mesh, list[Leak]]:
    """Facing outward, with every opening capped. Those that would let the water in are also listed."""
    points, parts, leaks = skin.vertices, [skin.triangles], []
    low, high = points.min(0), points.max(0)
    for loop in loops(Edges(skin.triangles).unmatched()):
        ring = points[loop]
        if ring[:, Z].max() < water + gap and np.ptp(ring[:, X]) > (high - low)[X] / 2 and high[Z] < water + gap:
            at_surface = ring[:, Z] > water - gap
            if at_surface.mean() > 0.3:
                points, wall, loop = _raised(points, loop, at_surface, water + _FREEBOARD * (water - low[Z]))
                parts.append(wall)
                ring = points[loop]
                record.warnings.append("The hull ends at its waterline, so it was given a low upright side above it.")
        cap = zipped(points, loop)
        if 2 * areas_of(Mesh(points, cap)).sum() / perimeter(ring) <= gap:
            record.repairs.append("Slits were filled.")
        elif ring[:, Z].min() >= water:
            cap = athwartships(points, loop)
            is_deck = np.ptp(ring[:, X]) > (high - low)[X] / 2
            record.repairs.append("The open deck was closed." if is_deck else "Openings above water were closed.")
        elif _is_transom(points, across := athwartships(points, loop), water, low, high):
            cap = across
            record.repairs.append("The open transom was closed; under water it counts as wetted area.")
            if np.ptp(ring[:, X]) > (high - low)[X] / 2:
                record.repairs.append("The open deck was closed.")
        else:
            leaks.append(_leak(points, loop, cap, water))
        parts.append(cap)
    body = Mesh(points, np.concatenate(parts))
    return body if volume_of(body) > 0 else Mesh(points, body.triangles[:, ::-1]), leaks


def volume_of(mesh: Mesh) -> float:
    return float(vector_areas(mesh)[:, Z] @ mesh.along(Z).mean(0))


def _raised(points: Floats, loop: Indices, chosen: np.ndarray, top: float) -> tuple[Floats, Indices, Indices]:
    """The points with more above the `chosen` ones of a loop, the wall up to those, and its upper edge."""
    upper = np.where(chosen, len(points) + np.cumsum(chosen) - 1, loop)
    added = np.c_[points[loop[chosen], :Z], np.full(chosen.sum(), top)]
    following, above = np.roll(loop, -1), np.roll(upper, -1)
    wall = np.r_[np.c_[following, loop, upper][chosen], np.c_[following, upper, above][np.roll(chosen, -1)]]
    return np.r_[points, added], wall, upper


def _is_transom(points: Floats, cap: Indices, water: float, low: Floats, high: Floats) -> bool:
    """Whether a cap rises out of the water, and below it faces along the hull from side to side, at an end.

    So does one that is the very end of the hull, as where a table's last station cuts a bulb.
    """
    whole = compacted(points, cap)
    wet = clipped(whole, whole.vertices[:, Z] - water)
    if whole.vertices[:, Z].max() <= water:
        return any(
            np.allclose(whole.vertices[:, X], end[X], rtol=0, atol=1e-9 * (high - low)[X]) for end in (low, high)
        )
    if not len(wet.triangles):
        return True
    areas, share = vector_areas(wet), (wet.vertices - low) / (high - low)
    at_an_end = (np.abs(share[:, X] - 0.5) > 0.3).all()
    spans = wet.vertices[:, Y].min() < (low + high)[Y] / 2 < wet.vertices[:, Y].max()
    return bool(at_an_end and spans and np.abs(areas[:, X]).sum() > 0.5 * np.linalg.norm(areas, axis=1).sum())


def _leak(points: Floats, loop: Indices, cap: Indices, water: float) -> Leak:
    edges = points[np.c_[loop, np.roll(loop, -1)]]
    edges = edges[edges[..., Z].min(1) < water]
    whole = compacted(points, cap)
    area = float(areas_of(clipped(whole, whole.vertices[:, Z] - water)).sum())
    return Leak(edges, area, 2 * area / float(np.linalg.norm(np.diff(edges, axis=1), axis=-1).sum()))


def without_hollow(body: Mesh, water: float, record: Record) -> Mesh:
    """An open boat drawn with the thickness of its planking displaces all that it keeps dry."""
    areas, heights = vector_areas(body)[:, Z], body.along(Z).max(0)
    if np.maximum(areas, 0) @ (heights < water) < 0.02 * (np.maximum(-areas, 0) @ (heights < water)):
        return body

    def sheets(level: float) -> tuple[Mesh, np.ndarray]:
        """The part below a level, and which of its triangles line a hollow."""
        part = clipped(body, body.vertices[:, Z] - level)
        piece = groups(len(part.vertices), part.triangles[:, :2].ravel(), part.triangles[:, 1:].ravel())
        piece = piece[part.triangles[:, 0]]
        depths = part.along(Z).mean(0) - level
        return part, (np.bincount(piece, vector_areas(part)[:, Z] * depths) < 0)[piece]

    dry, brim = water, body.vertices[:, Z].max()
    if not sheets(dry)[1].any():
        return body
    for _ in range(10):
        dry, brim = (middle, brim) if sheets(middle := (dry + brim) / 2)[1].any() else (dry, middle)
    part, inner = sheets(dry)
    skin = part_of(part, ~inner)
    caps = [athwartships(skin.vertices, loop) for loop in loops(Edges(skin.triangles).unmatched())]
    record.warnings.append(
        "The hull is hollow below its waterline, as an open boat is. Its inside was left out, and it was decked over "
        f"where water would first run in, {dry - body.vertices[:, Z].min():.3f} m above its lowest point."
    )
    return Mesh(skin.vertices, np.concatenate([skin.triangles, *caps]))
