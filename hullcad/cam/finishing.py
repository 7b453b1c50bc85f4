"""The finishing toolpath: in levels down the steep walls, then along the sections, then across lengthwise creases."""

import math
from functools import partial

import numpy as np
from scipy.ndimage import binary_dilation

from hullcad.cam.drop_cutter import DropCutter
from hullcad.cam.features import Features
from hullcad.cam.following import followed
from hullcad.cam.levels import Grid, outlines, refined, stretches
from hullcad.cam.linking import linked
from hullcad.cam.margins import safe_chord
from hullcad.cam.merging import merged
from hullcad.cam.pieces import Piece
from hullcad.cam.setup import Setup
from hullcad.core.arrays import Floats, distances_along
from hullcad.core.progress import Progress, stage
from hullcad.geometry.patch import X, Y, Z

_STEEP = 0.8  # A cell with more rise than this over its side is cut in levels, which is from under 40° on.
_TOO_STEEP = math.tan(math.radians(55))  # And from here on, only in levels.
_LONGEST_LINK = 8  # Diameters.


class Finishing:
    def __init__(self, features: Features, setup: Setup) -> None:
        self._setup, self._tool, self._step = setup, setup.finishing.tool, setup.margins.step
        clear = setup.margins.after_sampling
        self._chord = safe_chord(self._tool.radius + clear + self._step, self._tool.radius + clear)
        # Levels may stray a little further. Links are made with less, or they would climb the walls that levels touch.
        self._cutter = DropCutter.of(features, self._tool, clear + 2.5 * self._step)
        self._slimmer = DropCutter.of(features, self._tool, clear + self._step / 2)

    def paths(self, piece: Piece, progress: Progress) -> list[Floats]:
        """Unbroken paths of the tool's tip."""
        setup, tool = self._setup, self._tool
        limits = piece.floor(tool, 0), piece.top + setup.tolerance
        cutter, link = self._cutter.between(*limits), partial(self._link, self._slimmer.between(*limits))
        x, y = (
            np.linspace(low, high, math.ceil((high - low) / setup.stepover) + 1) for low, high in piece.plan(tool).T
        )
        grid, longest = Grid.of(cutter, x, y, stage(progress, 0, 0.05)), _LONGEST_LINK * tool.diameter
        paths = linked(self._levels(cutter, grid, stage(progress, 0.05, 0.6)), link, longest, tool.diameter)
        sections = []
        for number, place in enumerate(x):
            progress(0.6 + 0.35 * number / len(x))
            sections.append(self._raster(cutter, place, y[0], place, y[-1]))
        return paths + linked(sections, link, longest) + linked(self._across_creases(cutter, grid), link, longest)

    def _levels(self, cutter: DropCutter, grid: Grid, progress: Progress) -> list[list[Floats]]:
        heights, stepover = grid.heights, self._setup.stepover
        top, lowest = float(heights.max()), float(heights.min()) + 1e-9
        levels = np.linspace(top, lowest, max(math.ceil((top - lowest) / stepover), 0) + 1)[1:]
        corners = np.stack([heights[1:, 1:], heights[1:, :-1], heights[:-1, 1:], heights[:-1, :-1]])
        steep = np.ptp(corners, axis=0) > _STEEP * min(grid.x[1] - grid.x[0], grid.y[1] - grid.y[0])
        wanted = binary_dilation(steep, np.ones((3, 3), bool))
        found = outlines(cutter, grid, levels, self._chord, self._step, stage(progress, 0, 0.4), wanted)
        rounds = []
        for number, paths in enumerate(found):
            progress(0.4 + 0.6 * number / len(found))
            exact = (each for path in paths for each in refined(cutter, path, self._chord, self._step))
            rounds.append([merged(each, self._step) for each in exact])
        return rounds

    def _raster(self, cutter: DropCutter, x: float, y: float, to_x: float, to_y: float) -> list[Floats]:
        """The stretches of a straight pass that are neither on a high wall nor over the top of the stock."""
        path = merged(followed(cutter, x, y, to_x, to_y, self._chord, self._step), self._step)
        moves, overlap = np.diff(path, axis=0), self._setup.stepover
        along = distances_along(path)
        unwanted = np.abs(moves[:, Z]) > _TOO_STEEP * np.hypot(moves[:, X], moves[:, Y])
        unwanted |= np.minimum(path[1:, Z], path[:-1, Z]) >= cutter.ceiling
        ends = [0.0]
        for start, stop in stretches(unwanted):
            if along[stop] - along[start] > 2 * overlap + self._tool.diameter:
                ends += [along[start] + overlap * (start > 0), along[stop] - overlap * (stop < len(moves))]
        pieces = []
        for low, high in np.reshape([*ends, along[-1]], (-1, 2)):
            if high > low:
                places = np.r_[low, along[(low < along) & (along < high)], high]
                pieces.append(np.stack([np.interp(places, along, each) for each in path.T], axis=1))
        return [each for each in pieces if each[:, Z].min() < cutter.ceiling]

    def _across_creases(self, cutter: DropCutter, grid: Grid) -> list[list[Floats]]:
        """The sections would miss the bottom of a hollow that runs along them, as at a mould's transom."""
        spacing = grid.x[1] - grid.x[0]
        slopes = np.arctan(np.diff(grid.heights, axis=1) / spacing)
        hollow = np.diff(slopes, axis=1) > min(0.2 * spacing / self._tool.radius, 0.2)
        hollow &= np.minimum(np.abs(slopes[:, 1:]), np.abs(slopes[:, :-1])) < math.atan(_TOO_STEEP)
        hollow &= grid.heights[:, 1:-1] > grid.heights.min()  # The last level has been round the floor.
        return [
            [
                each
                for start, stop in stretches(row)
                for each in self._raster(cutter, grid.x[start], y, grid.x[stop + 1], y)
            ]
            for y, row in zip(grid.y, hollow, strict=True)
        ]

    def _link(self, cutter: DropCutter, start: Floats, end: Floats) -> Floats:
        """Over the part, and never below both ends, where the wall may not have been cut yet."""
        over = cutter.between(min(start[Z], end[Z]), cutter.ceiling)
        path = followed(over, start[X], start[Y], end[X], end[Y], self._chord / 2, self._step / 2)
        return merged(path, self._step)


def finishing_samples(size: Floats, setup: Setup) -> float:
    """About how many cutter locations it takes in stock of that size."""
    radius = setup.finishing.tool.radius
    return float(size[X] / setup.stepover * (size[Y] + 2 * size[Z]) / safe_chord(radius + setup.margins.step, radius))
