"""Checks of a program's text against the exact hull. They share no code with the toolpaths."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from matplotlib.path import Path as Outline
from scipy.spatial import KDTree


@dataclass
class Program:
    """`tips` are where the moves end. Move i leads to tips[i + 1] at feeds[i], which is infinite for a rapid."""

    text: str

    def __post_init__(self):
        self.stock = np.array(re.search(r"\(Stock: (\d+) x (\d+) x (\d+) mm", self.text).groups(), float)
        self.centre_plane = float(re.search(r"\(Parting plane: Z(\S+)\)", self.text)[1])
        self.radius = float(re.search(r"ball end, diameter (\S+) mm", self.text)[1]) / 2
        self.is_mould = "(Part: mould" in self.text
        state, rows, finishing = dict.fromkeys("XYZF", np.nan), [], False
        for line in self.text.splitlines():
            finishing |= line == "(Operation: finishing)"
            if line.startswith(("G0 ", "G1 ")):
                state |= {word[0]: float(word[1:]) for word in line.split()[1:]}
                rows.append([*(state[axis] for axis in "XYZ"), state["F"] if line[1] == "1" else np.inf, finishing])
        # The first move only lifts the tool, from wherever it was.
        rows = np.array(rows)[1:]
        self.tips, self.feeds, self.finishing = rows[:, :3], rows[1:, 3], rows[1:, 4] > 0

    def along(self, spacing, which=slice(None)):
        """Places of the tip all along the chosen moves, in order."""
        starts, moves = self.tips[:-1][which], np.diff(self.tips, axis=0)[which]
        counts = np.ceil(np.linalg.norm(moves, axis=1) / spacing).astype(int) + 1
        shares = np.concatenate([np.linspace(0, 1, count) for count in counts])
        return np.repeat(starts, counts, axis=0) + np.repeat(moves, counts, axis=0) * shares[:, None]


class ExactPart:
    """Points on the half hull's own B-spline faces, laid where the program's header says that they lie."""

    def __init__(self, hull, scale, program, spacing):
        self.hull, self.factor, self.program, self.radius = hull, 1000 * scale, program, program.radius
        self.turn = np.array([1, -1, -1] if program.is_mould else [1, 1, 1])
        points, normals = [], []
        for name, face in hull.faces.items():
            if not name.startswith("port"):
                steps = (np.linalg.norm(np.diff(face.poles, axis=axis), axis=-1).sum(axis).max() for axis in (0, 1))
                u, v = (np.linspace(0, 1, 2 * int(length * self.factor / spacing / 2) + 3) for length in steps)
                starboard = face.grid(u, v)[..., 1] <= 1e-12
                points.append(self._laid(face.grid(u, v)[starboard]))
                normals.append(face.normals(u, v)[starboard][:, [0, 2, 1]] * [1, 1, -1] * self.turn)
        self.points = np.concatenate(points)
        self.normals = np.concatenate(normals) * (-1 if program.is_mould else 1)

    def _laid(self, points):
        x, y, z = ((points - self.hull.bounds.mean(0)) * self.factor).T
        return np.c_[x, z, -y] * self.turn + [*self.program.stock[:2] / 2, self.program.centre_plane]

    @cached_property
    def _tree(self):
        return KDTree(self.points, leafsize=64, compact_nodes=False, balanced_tree=False)

    @cached_property
    def _outline(self):
        t, strips = np.linspace(0, 1, 60), self.hull.strips
        stem, stern = (np.concatenate([strip.along_v(end)(t) for strip in strips]) for end in (1, 0))
        border = np.concatenate([strips[0].along_u(0)(t), stem, strips[-1].along_u(1)(t[::-1]), stern[::-1]])
        return Outline(self._laid(border)[:, :2])

    def clearances(self, tips, up_to=0.5):
        """From the ball to the part, negative in a gouge. The centre plane counts as part where it is exposed."""
        gaps = self._tree.query(tips + np.array([0, 0, self.radius]), distance_upper_bound=self.radius + up_to)[0]
        over_plane = ~self._outline.contains_points(tips[:, :2]) if self.program.is_mould else True
        return np.minimum(gaps - self.radius, np.where(over_plane, tips[:, 2] - self.program.centre_plane, np.inf))

    def distances(self, points):
        """From points near the surface to its tangent planes, taking the best of a few where faces meet."""
        nearest = self._tree.query(points, k=12)[1]
        return np.abs(((points[:, None] - self.points[nearest]) * self.normals[nearest]).sum(-1)).min(1)

    def left_on_reachable_surface(self, tips, count):
        """Points that a ball can touch from above, and the thickness that these places of the tip leave on each."""
        chosen = np.random.default_rng(1).choice(np.flatnonzero(self.normals[:, 2] > -1e-9), count)
        points, up = self.points[chosen], np.array([0, 0, self.radius])
        touching = points + (self.radius + 0.05) * self.normals[chosen] - up
        points = points[self.clearances(touching) > 0.049]
        return points, KDTree(tips + up).query(points)[0] - self.radius


def stock_heights(program, stages, cell):
    """Cut a solid block, as upright columns. Gives their heights at first and after each array of the tip's places."""
    shape = (program.stock[:2] / cell).astype(int)
    reach = int(program.radius / cell) + 1
    offsets, heights = range(-reach, reach + 1), [np.zeros(shape + 2 * reach + 1)]
    for tips in stages:
        heights.append(stock := heights[-1].copy())
        (i, j), centres = (tips[:, :2] / cell).astype(int).T, tips[:, 2] + program.radius
        along, across = (
            {k: ((at + k + 0.5) * cell - on) ** 2 for k in offsets} for at, on in zip((i, j), tips.T[:2], strict=True)
        )
        columns = np.ravel_multi_index((i + reach, j + reach), stock.shape)
        for a, b in product(offsets, offsets):
            hit = np.flatnonzero((room := program.radius**2 - along[a] - across[b]) > 0)
            np.minimum.at(stock.reshape(-1), columns[hit] + a * stock.shape[1] + b, centres[hit] - np.sqrt(room[hit]))
    return np.array(heights)[:, reach : -reach - 1, reach : -reach - 1]


def stl_triangles(path):
    return np.frombuffer(path.read_bytes(), "(3,)<f4, (3,3)<f4, <u2", offset=84)["f1"].astype(float)
