"""Closes the gaps and T-junctions between faces that were meshed apart, and takes out what is not skin."""

import numpy as np
from scipy.spatial import KDTree

from hullcad.core.arrays import Floats, Indices, cross, dot, unit_vectors
from hullcad.core.progress import Progress
from hullcad.exchange.importing.topology import Edges, Mask, distinct, groups, part_of, size_of, vector_areas
from hullcad.geometry.mesh import Mesh, compacted

_ROUNDING = 4e-6  # Of the size: what single precision leaves of a hull that lies far from the origin.
_ROUNDS = (0.02, 0.15, 1.0, 1.0)  # Of the gap. The narrowest first, so that a wide one does not claim their vertices.
_TWIN_SEARCHES = (1, 3, 9, 27)  # Times the rounding.
_MOST_TWINS = 30  # For each vertex. More are its neighbours.
_BATCH = 20_000


def stitched(mesh: Mesh, gap: float, progress: Progress) -> Mesh:
    """Free edges within `gap` of each other meet half-way."""
    edges = Edges(mesh.triangles)
    free = edges.sides(1)[:, 0]
    if not len(free):
        return mesh
    loose = np.zeros(len(mesh.vertices), bool)
    loose[edges.starts[free]] = loose[edges.ends[free]] = True
    bordering = loose[mesh.triangles].any(1)
    points, border = mesh.vertices.copy(), mesh.triangles[bordering]

    points, border = _with_twins_merged(points, border, loose, min(gap, _ROUNDING * size_of(mesh)), gap, progress)
    for done, share in enumerate(_ROUNDS):
        progress(done / len(_ROUNDS))
        points, border = _sewn(points, border, loose, share * gap)
        loose = np.r_[loose, np.zeros(len(points) - len(loose), bool)]
    return compacted(points, np.r_[mesh.triangles[~bordering], border])


def _with_twins_merged(
    points: Floats, triangles: Indices, loose: Mask, radius: float, gap: float, progress: Progress
) -> tuple[Floats, Indices]:
    """Faces that were meshed together have each vertex twice. A wider search counts if it closes far more edges."""
    numbers = np.flatnonzero(loose)
    tree, best, fewest = KDTree(points[numbers]), (points, triangles), np.inf
    for reach in [radius * factor for factor in _TWIN_SEARCHES if radius * factor <= gap]:
        progress(0)
        if reach > radius and tree.count_neighbors(tree, reach) > _MOST_TWINS * len(numbers):
            break
        moved = points.copy()
        merged = _merged(moved, triangles, *numbers[tree.query_pairs(reach, output_type="ndarray")].T)
        edges = Edges(merged)
        free = edges.sides(1)[:, 0]
        faults = (loose[edges.starts[free]] & loose[edges.ends[free]]).sum() + (edges.counts > 2).sum()
        if faults < 0.6 * fewest:
            best, fewest = (moved, merged), faults
    return best


def _merged(points: Floats, triangles: Indices, first: Indices, second: Indices) -> Indices:
    """Moves the points."""
    group = groups(len(points), first, second)
    _, leader, members = np.unique(group, return_index=True, return_counts=True)
    points[leader] = np.stack([np.bincount(group, column) for column in points.T], axis=1) / members[:, None]
    return distinct(leader[group][triangles])


def _sewn(points: Floats, triangles: Indices, loose: Mask, gap: float) -> tuple[Floats, Indices]:
    """Each vertex of a free edge joins the nearest other free edge: at one of its ends, or by splitting it."""
    edges = Edges(triangles)
    free = edges.sides(1)[:, 0]
    free = free[loose[edges.starts[free]] & loose[edges.ends[free]]]
    if not len(free):
        return points, triangles
    starts, ends = edges.starts[free], edges.ends[free]
    vertex, edge, share, distance = _nearest_edges(points, starts, ends, gap)
    spans = points[ends[edge]] - points[starts[edge]]
    lengths = np.linalg.norm(spans, axis=1)
    at_end = np.minimum(share, 1 - share) * lengths <= distance + 0.01 * np.minimum(gap, lengths)
    on = ~at_end
    points[vertex[on]] = (points[vertex] + points[starts[edge]] + share[:, None] * spans)[on] / 2
    points, triangles = _split(points, triangles, free[edge[on]], share[on], vertex[on])
    nearer = np.where(share < 0.5, starts[edge], ends[edge])
    return points, _merged(points, triangles, vertex[at_end], nearer[at_end])


def _nearest_edges(
    points: Floats, starts: Indices, ends: Indices, gap: float
) -> tuple[Indices, Indices, Floats, Floats]:
    """The vertices that have an edge beside them, that edge, the share of the way along it, and the distance."""
    spans = points[ends] - points[starts]
    lengths = np.maximum(np.linalg.norm(spans, axis=1), 1e-150)
    spacing = max(np.median(lengths), lengths.mean() / 4)
    counts = np.ceil(lengths / spacing).astype(np.intp)
    owner = np.repeat(np.arange(len(starts)), counts)
    along = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
    marks = KDTree(points[starts[owner]] + along[:, None] * spans[owner])
    vertices, found = np.unique(np.r_[starts, ends]), []
    for batch in np.array_split(vertices, len(vertices) // _BATCH + 1):
        near = KDTree(points[batch]).sparse_distance_matrix(marks, gap + spacing / 2, output_type="ndarray")
        vertex, edge = batch[near["i"]], owner[near["j"]]
        offset = points[vertex] - points[starts[edge]]
        share = dot(offset, spans[edge]) / lengths[edge] ** 2
        distance = np.linalg.norm(offset - share.clip(0, 1)[:, None] * spans[edge], axis=1)
        # An edge that lies straight ahead is further along the vertex's own border, and not across a gap.
        beside = np.abs(share - share.clip(0, 1)) * lengths[edge] <= 0.9 * distance
        good = np.flatnonzero(beside & (distance <= gap) & (vertex != starts[edge]) & (vertex != ends[edge]))
        good = good[np.lexsort((distance[good], vertex[good]))]
        good = good[np.diff(vertex[good], prepend=-1) != 0]
        found.append((vertex[good], edge[good], share[good].clip(0, 1), distance[good]))
    vertex, edge, share, distance = map(np.concatenate, zip(*found, strict=True))
    return vertex, edge, share, distance


def _split(points: Floats, triangles: Indices, side: Indices, share: Floats, vertex: Indices) -> tuple[Floats, Indices]:
    """A triangle that takes vertices into its sides becomes a fan about its centre."""
    foreign = (triangles[side // 3] != vertex[:, None]).all(1)
    side, share, vertex = side[foreign], share[foreign], vertex[foreign]
    changed = np.unique(side // 3)
    own = (3 * changed[:, None] + np.arange(3)).ravel()
    side, share, vertex = np.r_[own, side], np.r_[np.zeros(len(own)), share], np.r_[triangles.ravel()[own], vertex]
    order = np.lexsort((share, side))
    fan, vertex = changed.searchsorted(side[order] // 3), vertex[order]
    following = np.where(np.diff(fan, append=-1) != 0, fan.searchsorted(fan), np.arange(len(fan)) + 1)
    fans = np.c_[vertex, vertex[following], len(points) + fan]
    return np.r_[points, points[triangles[changed]].mean(1)], np.r_[np.delete(triangles, changed, axis=0), fans]


def without_branches(mesh: Mesh, edges: Edges) -> Mesh:
    """Where three or four sheets meet, the two that run on most smoothly are skin. A sheet that seldom is, goes."""
    skin, branch = [], []
    for count in (3, 4):
        sides = edges.sides(count)
        start, end = mesh.vertices[edges.starts[sides]], mesh.vertices[edges.ends[sides]]
        far = mesh.vertices[edges.ends[sides - sides % 3 + (sides + 1) % 3]]
        along = unit_vectors(end - start)
        away = unit_vectors(cross(cross(along, far - start), along))
        bends = (away @ away.swapaxes(1, 2)).reshape(-1, count**2)
        pair = np.c_[np.divmod(bends.argmin(1), count)]
        smooth = (pair[..., None] == np.arange(count)).any(1)
        skin.append(sides[smooth] // 3)
        branch.append(sides[~smooth] // 3)
    pieces = edges.pieces
    areas = np.bincount(pieces, np.linalg.norm(vector_areas(mesh), axis=1))
    votes = [np.bincount(pieces[np.concatenate(each)], minlength=len(areas)) for each in (skin, branch)]
    return part_of(mesh, ~((votes[1] > 2 * votes[0]) & (areas < areas.max()))[pieces])


def without_loose_planes(mesh: Mesh) -> Mesh:
    """Without flat sheets that hang on nothing, such as a water surface or a ground plane."""
    pieces = groups(len(mesh.vertices), mesh.triangles[:, :2].ravel(), mesh.triangles[:, 1:].ravel())
    if not pieces.any():
        return mesh
    pieces, areas = pieces[mesh.triangles[:, 0]], vector_areas(mesh)
    projected = np.linalg.norm([np.bincount(pieces, np.abs(column)) for column in areas.T], axis=0)
    squarest = np.max([np.bincount(pieces, np.abs(column)) for column in areas.T], axis=0)
    closed = np.bincount(pieces[Edges(mesh.triangles).sides(1)[:, 0] // 3], minlength=len(projected)) == 0
    kept = (closed | (squarest < (1 - 1e-8) * projected))[pieces]
    return part_of(mesh, kept) if kept.any() else mesh
