"""A file's separate bodies, such as a hull, its keel and its deckhouse, made into one."""

import numpy as np

from hullcad.core.progress import Progress
from hullcad.exchange.importing.assumptions import Certainty, Choices, Correctable, Record
from hullcad.exchange.importing.closing import Leak, closed, volume_of
from hullcad.exchange.importing.stitching import without_branches
from hullcad.exchange.importing.topology import Edges, areas_of, groups, joined, oriented, part_of, size_of
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.patch import X, Z
from hullcad.geometry.solids import union_of

_MOST_BODIES = 200
_SPECK = 1e-5  # Of the largest body's area.


class _Pieces:
    """A mesh's unconnected pieces. If one is a good part of the whole, those on its scale are `large`; else all are."""

    def __init__(self, mesh: Mesh) -> None:
        numbers = groups(len(mesh.vertices), mesh.triangles[:, :2].ravel(), mesh.triangles[:, 1:].ravel())
        count, self.of_triangles = numbers.max() + 1, numbers[mesh.triangles[:, 0]]
        self.low, self.high = np.full((count, 3), np.inf), np.full((count, 3), -np.inf)
        self.large, self.extent = np.ones(count, bool), np.ptp(mesh.bounds, axis=0)
        if count == 1:
            return
        np.minimum.at(self.low, numbers, mesh.vertices)
        np.maximum.at(self.high, numbers, mesh.vertices)
        areas, extents = np.bincount(self.of_triangles, areas_of(mesh)), self.high - self.low
        if areas.max() > 0.3 * areas.sum():
            self.extent = extents[areas.argmax()]
            along = self.extent.argmax()
            self.large = (extents[:, along] > 0.25 * self.extent[along]) & (areas > 0.05 * areas.max())


def without_strays(mesh: Mesh) -> Mesh:
    """Without small things far from the hull, such as a marker at the origin."""
    pieces = _Pieces(mesh)
    low, high, near = pieces.low, pieces.high, pieces.large
    if near.all():
        return mesh
    for _ in range(4):  # A bulb hangs on a fin, and that on the hull.
        near = np.maximum(low - high[near].max(0), low[near].min(0) - high).max(1) < 0.05 * pieces.extent.max()
    return part_of(mesh, near[pieces.of_triangles])


def bare_hull(mesh: Mesh) -> tuple[Mesh, int]:
    """Without the separate masts, houses and fins that would mislead about how it lies; and its long axis."""
    pieces = _Pieces(mesh)
    return mesh if pieces.large.all() else part_of(mesh, pieces.large[pieces.of_triangles]), int(pieces.extent.argmax())


def skins_of(mesh: Mesh, record: Record) -> list[Mesh]:
    """The mesh's separate sheets, each facing one way throughout, the largest first."""
    edges = Edges(mesh.triangles)
    if edges.counts.max() > 2 and len((bare := without_branches(mesh, edges)).triangles) < len(mesh.triangles):
        mesh, edges = bare, Edges(bare.triangles)
        record.repairs.append("Faces that branch off the skin, such as bulkheads and inner decks, were left out.")
    if (turned := oriented(mesh, edges)) is not mesh:
        record.repairs.append("Faces were turned to face alike.")
    if not edges.pieces.any():
        return [turned]
    areas = np.bincount(edges.pieces, areas_of(mesh))
    order = np.argsort(-areas)[: min((areas > _SPECK * areas.max()).sum(), _MOST_BODIES)]
    if (lost := 1 - areas[order].sum() / areas.sum()) > 0.001:
        record.warnings.append(f"{len(areas) - len(order):,} small pieces, {lost:.1%} of the area, were left out.")
    return [part_of(turned, edges.pieces == piece) for piece in order]


def kept(skins: list[Mesh], record: Record) -> list[Mesh]:
    """Without those that are open sheets, or stand apart from the hull's length."""
    main, bodies = skins[0], [skins[0]]
    for skin in skins[1:]:
        body = closed(skin, -np.inf, 0, Record(Choices()))[0]
        is_body = areas_of(body).sum() < 1.7 * areas_of(skin).sum() and volume_of(body) > 1e-5 * size_of(body) ** 3
        reach = 0.1 * size_of(main)
        x, along = skin.vertices[:, X], main.vertices[:, X]
        if is_body and x.min() < along.max() + reach and x.max() > along.min() - reach:
            bodies.append(skin)
    if len(bodies) < len(skins):
        record.warnings.append(f"Loose sheets and stray bodies were left out: {len(skins) - len(bodies)} of them.")
    if len(bodies) == 1:
        return bodies
    reason = f"The file has {len(bodies)}. Keels, rudders and deckhouses count as hull unless they are left out."
    return bodies if record.settle("bodies", "all", Certainty.UNSURE, reason) == "all" else bodies[:1]


def one_body(
    skins: list[Mesh], water: float, gap: float, record: Record, progress: Progress
) -> tuple[Mesh, list[Leak]]:
    """A small body may be open where it meets the hull, so only large ones can leak."""
    bodies, leaks, largest = [], [], areas_of(skins[0]).sum()
    for number, skin in enumerate(skins):
        progress(number / len(skins))
        is_hull = skin is skins[0] or areas_of(skin).sum() > largest / 2
        body, found = closed(skin, water if is_hull else skin.vertices[:, Z].min() - 2 * gap, gap, record)
        bodies.append(body)
        leaks += found
    return (joined(bodies) if leaks or len(bodies) == 1 else _union(bodies)), leaks


def _union(bodies: list[Mesh]) -> Mesh:
    """So that what overlaps is counted once, and what is buried is not wetted."""
    if (union := union_of(bodies)) is None:
        raise Correctable("The file's separate bodies cannot be joined. Keep only the largest.", "bodies")
    return union
