"""Grids of points on a hull's side whose triangles keep within a tolerance of it."""

from collections.abc import Callable, Sequence

import numpy as np

from hullcad.core.arrays import Floats, cross, dot, unit_vectors
from hullcad.geometry.patch import Patch

_ORDERS = ((2, 0), (1, 1), (0, 2))


def grid_parameters(
    strips: Sequence[Patch], tolerance: float, bending: Callable[[Patch, Floats, Floats], list[Floats]] | None = None
) -> tuple[Floats, list[Floats]]:
    """Parameters whose grid keeps within `tolerance` of the strips: u for them all, and v for each.

    A triangle strays by at most (Suu hu² + 2 Suv hu hv + Svv hv²) / 8 (Filip, Magedson and Markot 1986).
    """
    u = strips[0].u.samples(96)
    bending_u, rows = np.zeros(len(u)), []
    for strip in strips:
        v = strip.v.samples(64)
        uu, uv, vv = (bending or _bending)(strip, u, v)
        balance = np.sqrt((uu.mean() + uv.mean() + tolerance) / (vv.mean() + uv.mean() + tolerance))
        bending_u = np.maximum(bending_u, (uu + uv * balance).max(1))
        rows.append(_graded(v, (vv + uv / balance).max(0), tolerance))
    return _graded(u, bending_u, tolerance), rows


def lean_grid(strips: Sequence[Patch], tolerance: float) -> tuple[Floats, list[Floats]]:
    """As `grid_parameters`, with a third to a tenth of the points: most bending within the surface is let pass.

    That is no proof, so the middles of all edges are measured, and the grid is made finer until they are within it.
    """
    aim = tolerance
    for _ in range(4):
        u, rows = grid_parameters(strips, aim, _lean_bending)
        worst = max(_straying(strip, u, v) for strip, v in zip(strips, rows, strict=True))
        if worst < 0.9 * tolerance:
            return u, rows
        aim *= 0.8 * tolerance / worst
    return grid_parameters(strips, tolerance)


def _bending(strip: Patch, u: Floats, v: Floats) -> list[Floats]:
    return [np.linalg.norm(strip.grid(u, v, *order), axis=-1) for order in _ORDERS]


def _lean_bending(strip: Patch, u: Floats, v: Floats) -> list[Floats]:
    normals, seconds = strip.normals(u, v), [strip.grid(u, v, *order) for order in _ORDERS]
    uu, uv, vv = (0.9 * np.abs(dot(each, normals)) + 0.1 * np.linalg.norm(each, axis=-1) for each in seconds)
    # A border also strays within the surface.
    for found, second, order, border in (
        (uu, seconds[0], (1, 0), np.s_[:, [0, -1]]),
        (vv, seconds[2], (0, 1), np.s_[[0, -1]]),
    ):
        turning = np.linalg.norm(cross(second[border], unit_vectors(strip.grid(u, v, *order)[border])), axis=-1)
        found[border] = np.maximum(found[border], turning)
    return [uu, uv, vv]


def _straying(strip: Patch, u: Floats, v: Floats) -> float:
    grid, mid_u, mid_v = strip.grid(u, v), (u[1:] + u[:-1]) / 2, (v[1:] + v[:-1]) / 2
    edges = (
        (mid_u, v, grid[1:], grid[:-1]),
        (u, mid_v, grid[:, 1:], grid[:, :-1]),
        (mid_u, mid_v, grid[1:, :-1], grid[:-1, 1:]),
    )
    return max(
        float(np.abs(dot(strip.grid(at_u, at_v) - (start + end) / 2, strip.normals(at_u, at_v))).max())
        for at_u, at_v, start, end in edges
    )


def _graded(t: Floats, bending: Floats, tolerance: float) -> Floats:
    density = np.sqrt(np.maximum(bending[:-1], bending[1:]) / (4 * tolerance)) + 1e-9
    count = np.r_[0, np.cumsum(density * np.diff(t))]
    return np.interp(np.linspace(0, count[-1], max(int(np.ceil(count[-1])), 2) + 1), count, t)


def joined_grid(strips: Sequence[Patch], u: Floats, rows: Sequence[Floats]) -> Floats:
    grids = [strip.grid(u, v) for strip, v in zip(strips, rows, strict=True)]
    return np.concatenate([grids[0], *(grid[:, 1:] for grid in grids[1:])], axis=1)
