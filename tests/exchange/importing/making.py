"""Meshes and files with the habits of real ones."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

from hullcad.exchange.importing.assumptions import Choices
from hullcad.exchange.importing.designs import design_of
from hullcad.exchange.importing.importer import Importer
from hullcad.exchange.importing.source import Source, read_source
from hullcad.exchange.importing.topology import joined, part_of, vector_areas, welded
from hullcad.geometry.mesh import Mesh, grid_triangles
from tests.checkers import ROOT
from tests.exchange.hulls import example


def reference(name):
    path = ROOT.parent / "shared" / "hulls" / name
    if not path.is_file():
        pytest.skip("the reference hulls, ../shared/hulls, are not beside this checkout")
    return path


def imported(source, **choices):
    if isinstance(source, Mesh):
        source = Source("hull", "binary STL", welded(source))
    return Importer(read_source(source) if isinstance(source, Path) else source).interpret(Choices(**choices))


def floated(result):
    """Its hydrostatics, once its mesh is seen to be closed and to face outward."""
    figures = design_of(result, "hull").solve().hydrostatics
    starts, ends = result.mesh.triangles.ravel(), np.roll(result.mesh.triangles, 1, axis=1).ravel()
    assert np.array_equal(np.sort(starts << 32 | ends, kind="stable"), np.sort(ends << 32 | starts, kind="stable"))
    assert result.mesh.volume() > 0
    return figures


def assert_alike(found, wanted, within):
    for name in ("volume", "wetted_area", "waterplane_area"):
        assert getattr(found, name) == pytest.approx(getattr(wanted, name), rel=within), name
    assert found.lcb == pytest.approx(wanted.lcb, abs=within * wanted.lwl)


@cache
def solid(name):
    hull = example(name)
    return hull.mesh(hull.length / 2000)


def side(name):
    """The port side with any flat bottom: open along the centre plane, at the deck and at the transom."""
    grid = example(name).side_grid(example(name).length / 2000)
    return sheet(np.concatenate([grid[:, :1] * [1, 0, 1], grid], axis=1))


def sheet(grid):
    return Mesh(grid.reshape(-1, 3), grid_triangles(np.arange(grid.size // 3).reshape(grid.shape[:2])))


def mapped(mesh, matrix=(1, 1, 1), shift=0):
    matrix = np.diag(matrix) if np.ndim(matrix) == 1 else np.array(matrix)
    return Mesh(mesh.vertices @ matrix.T + shift, mesh.triangles)


def flipped(mesh, seed=1):
    turn = np.random.default_rng(seed).random(len(mesh.triangles)) < 0.5
    return Mesh(mesh.vertices, np.where(turn[:, None], mesh.triangles[:, ::-1], mesh.triangles))


def shattered(mesh, shake, pieces=60, seed=1):
    """Cut into faces, each moved by up to `shake` and half of them turned over."""
    random, centres = np.random.default_rng(seed), mesh.corners.mean(1)
    seeds = centres[random.choice(len(centres), pieces, replace=False)]
    nearest = ((centres[:, None] - seeds) ** 2).sum(2).argmin(1)
    faces = [part_of(mesh, nearest == piece) for piece in range(pieces)]
    return joined(
        [
            Mesh(face.vertices + random.uniform(-shake, shake, 3), face.triangles[:, :: random.choice([1, -1])])
            for face in faces
        ]
    )


def without(mesh, axis, way):
    """Open where its faces look along an axis."""
    areas = vector_areas(mesh)
    return part_of(mesh, way * areas[:, axis] <= 0.7 * np.linalg.norm(areas, axis=1))


def block(low, high):
    corners = np.array([[x, y, z] for x, y, z in np.ndindex(2, 2, 2)]) * np.subtract(high, low) + low
    quads = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
    return Mesh(corners.astype(float), np.r_[quads[:, :3], quads[:, [0, 2, 3]]])


def ascii_stl(mesh):
    facet = "facet normal 0 0 0\n outer loop\n" + "  vertex %.8e %.8e %.8e\n" * 3 + " endloop\nendfacet\n"
    return "solid hull\n" + facet * len(mesh.triangles) % tuple(mesh.corners.ravel()) + "endsolid hull\n"
