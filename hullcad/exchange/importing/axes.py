"""Which way a hull lies in its file, and whether it is a half, judged from points spread evenly over it."""

from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats, Indices
from hullcad.exchange.importing.assumptions import Certainty, Correctable, Record
from hullcad.exchange.importing.topology import Edges
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.sampling import spread_over

_SAMPLES, _SLICES = 120_000, 40
_FLUSH = 0.004  # Of the extent: so near an extreme is on it.


@dataclass(frozen=True)
class Lie:
    """`axes` has the hull's x, y and z as rows, in the file's axes. `centre` is the centre plane's y, before any shift.

    A half lies to port.
    """

    axes: Floats
    centre: float
    half: bool


class Outline:
    """A mesh scaled into the unit cube and cut into slices along its length."""

    def __init__(self, mesh: Mesh, along: int | None = None) -> None:
        self.low, high = mesh.bounds
        self.extent = high - self.low
        if self.extent.min() < 1e-4 * self.extent.max():
            raise Correctable("The file's surfaces are flat, and so are no hull.")
        self.along = int(self.extent.argmax()) if along is None else along
        vertices = (mesh.vertices - self.low) / self.extent
        spread = ((spread_over(mesh, _SAMPLES).points - self.low) / self.extent).clip(0, 1)
        self.points = np.r_[spread, vertices[:: len(vertices) // _SAMPLES + 1]]
        slices = self.slice_of(self.points)
        counts = np.bincount(slices[:_SAMPLES], minlength=_SLICES)
        self.means = np.array([np.bincount(slices[:_SAMPLES], column, _SLICES) for column in spread.T])
        self.means = np.where(counts > 0, self.means / np.maximum(counts, 1), 0.5)
        self.least, self.most = np.ones((3, _SLICES)), np.zeros((3, _SLICES))
        for axis, column in enumerate(self.points.T):
            np.minimum.at(self.least[axis], slices, column)
            np.maximum.at(self.most[axis], slices, column)
        edges = Edges(mesh.triangles)
        free = edges.sides(1)[:, 0]
        self.free = vertices[np.c_[edges.starts[free], edges.ends[free]]]
        self.runs = np.abs(np.diff(self.free[..., self.along]))[:, 0]

    def slice_of(self, points: Floats) -> Indices:
        return np.minimum(points[:, self.along] * _SLICES, _SLICES - 1).astype(np.intp)

    def lopsidedness(self, axis: int) -> float:
        return float(np.sqrt(np.mean((2 * self.means[axis] - 1) ** 2)))

    def sharpest(self, axis: int) -> float:
        """Of the hull's two tips, the least extent along an axis over that across it. A stem is a thin blade."""
        along = self.points[:, self.along]
        tips = [self.points[tip] for tip in (along <= along.min() + 0.01, along >= along.max() - 0.01)]
        other = 3 - axis - self.along
        sizes = np.array([(np.ptp(tip, axis=0) + 1e-6) * self.extent for tip in tips])
        return float((sizes[:, axis] / sizes[:, other]).min())

    def breadths(self, axis: int) -> Floats:
        return np.asarray(np.maximum(self.most[axis] - self.least[axis], 0))

    def flat_side(self, axis: int) -> tuple[float, float]:
        """How much either extreme is like a half's centre plane, from 0 to 1, and the level of the likelier."""
        found = []
        for way, reach, far in (
            (1, self.least[axis], self.most[axis]),
            (-1, 1 - self.most[axis], 1 - self.least[axis]),
        ):
            depths = self.free[..., axis] if way > 0 else 1 - self.free[..., axis]
            level = self._level_of_edges(depths)
            # The keel line touches the plane all along, and the hull comes to a point on it at one end at least.
            touching = np.mean(reach < level + 5 * _FLUSH) * (1 if reach[[0, -1]].min() < level + 5 * _FLUSH else 0.5)
            found.append((float(touching * (1 - 0.5 * far[[0, -1]].min())), level if way > 0 else 1 - level))
        return max(found)

    def _level_of_edges(self, depths: Floats) -> float:
        """An untrimmed half can reach through its centre plane, so a long free edge near the extreme counts first."""
        level = (np.ptp(depths, axis=1) < _FLUSH / 10) & (depths.max(1) < 0.05)
        if self.runs[level].sum() < 0.5:
            return 0
        order = np.argsort(depths[level, 0])
        run = np.cumsum(self.runs[level][order])
        median = float(depths[level, 0][order][run.searchsorted(run[-1] / 2)])
        # If free edges lie further in, this one borders a missing flat of keel.
        return 0 if (depths < median - _FLUSH / 10).any() else median


def lie_of(outline: Outline, record: Record) -> Lie:
    across, up, upward = _upright(outline, record)
    likeness, level = outline.flat_side(across)
    lopsided = outline.lopsidedness(across)
    half = lopsided > 0.06 and likeness > 0.45
    if half:
        certainty, reason = Certainty.SURE, "It is cut off along a plane that holds both its ends."
    elif lopsided <= 0.06:
        certainty, reason = Certainty.SURE, "Its two sides are alike."
    else:
        certainty, reason = Certainty.UNSURE, "Its two sides differ, but neither is cut off along a plane."
    half = record.settle("part", "half" if half else "whole", certainty, reason) == "half"
    centre = float(outline.low[across] + outline.extent[across] * (level if half else 0.5))
    centre = 0.0 if abs(centre) < 5e-7 * outline.extent.max() else centre
    reason = "Where the half is cut off." if half else "Half-way between the sides."
    if half and 1e-4 * outline.extent.max() < abs(centre) < 0.1 * outline.extent[across]:
        certainty, reason = Certainty.UNSURE, "Where the half is cut off, which is a little beside zero."
    centre = record.settle("centre", centre, certainty, f"{reason} In the file's own {'xyz'[across]}.")

    axes = np.zeros((3, 3))
    forward = end_named(record.settle("bow", *bow_of(outline, across, up, upward, centre)))[1]
    axes[0, outline.along], axes[2, up] = forward, upward
    axes[1] = np.cross(axes[2], axes[0])
    if half:
        axes[1, across] = 1 if outline.low[across] + outline.extent[across] / 2 > centre else -1
    return Lie(axes, centre * axes[1, across], half)


def end_named(name: str) -> tuple[int, int]:
    return "xyz".index(name[-1]), 1 if name.startswith("max") else -1


def _name(axis: int, way: float) -> str:
    return f"{'max' if way > 0 else 'min'}-{'xyz'[axis]}"


def _upright(outline: Outline, record: Record) -> tuple[int, int, int]:
    """The axis athwartships, the upright one, and which way that points."""
    across, up = (axis for axis in range(3) if axis != outline.along)
    lopsided = {axis: outline.lopsidedness(axis) for axis in (across, up)}

    def like_athwartships(axis: int, other: int) -> float:
        """A whole hull is symmetric that way, and a half is cut off. Either comes to a point that way at the bow."""
        symmetric = 1 - min(lopsided[axis] / 0.06, 1)
        tapers = outline.breadths(axis)[[0, -1]].min() < 0.8 and min(lopsided.values()) > 0.06
        pointed = np.log(outline.sharpest(other) / outline.sharpest(axis)) if tapers else 0
        return float(max(1.4 * symmetric, outline.flat_side(axis)[0]) + 0.2 * np.tanh(pointed))

    margin = like_athwartships(across, up) - like_athwartships(up, across)
    if margin < -0.15:  # Short of that, the later axis is up by custom.
        across, up = up, across
    if record.choices.top and end_named(record.choices.top)[0] == across:
        across, up = up, across
    upward, certainty, reason = _upward(outline, across, up)
    if abs(margin) < 0.15:
        certainty, reason = Certainty.UNSURE, f"Its shape would also suit a deck across {'xyz'[across]}."
    chosen, upward = end_named(record.settle("top", _name(up, upward), certainty, reason))
    if chosen == outline.along:
        raise Correctable("The bow and the deck cannot lie along the same axis.", "bow", "top")
    return across, up, upward


def _upward(outline: Outline, across: int, up: int) -> tuple[int, Certainty, str]:
    # A sheer is a free edge that runs the hull's length well outboard; a half's keel line lies on its flat side.
    level = outline.flat_side(across)[1]
    middle = 0.5 if outline.lopsidedness(across) <= 0.06 else level
    heaviness = _top_heaviness(outline, across, up, middle)
    outboard = np.abs(outline.free[..., across] - middle).min(1) > 0.1
    if outline.runs[outboard].sum() > 0.6:
        height = np.average(outline.free[outboard, 0, up], weights=outline.runs[outboard])
        if height > 0.55:
            return 1, Certainty.SURE, "It is open on that side."
        if height < 0.45 and heaviness < 0:
            return -1, Certainty.LIKELY, "It is open on that side."
    # Under a deckhouse a hull is bottom-heavy too, but there its ends lift clear of the lowest level.
    ends = outline.least[up, [0, -1]]
    if heaviness < -0.03 and ends.max() < 0.3 and ends[outline.breadths(across)[[0, -1]].argmin()] < 0.06:
        return -1, Certainty.UNSURE, "It is fuller on that side, though few files have their axis pointing down."
    if heaviness > 0.03:
        return 1, Certainty.SURE, "It is fuller on that side."
    return 1, Certainty.LIKELY, "Nearly all files have their axis pointing up."


def _top_heaviness(outline: Outline, across: int, up: int, middle: float) -> float:
    """The plan area of the upper third less that of the lower third, as a share of the bounding rectangle."""
    areas = []
    for band in (outline.points[:, up] > 0.67, outline.points[:, up] < 0.33):
        points, widest = outline.points[band], np.zeros(_SLICES)
        np.maximum.at(widest, outline.slice_of(points), np.abs(points[:, across] - middle))
        areas.append(widest.mean() / max(middle, 1 - middle))
    return float(areas[0] - areas[1])


def bow_of(outline: Outline, across: int, up: int, upward: int, centre: float) -> tuple[str, Certainty, str]:
    """Breadths count from the `centre` plane, since a side that is open at its transom does not come back to it."""
    along = outline.points[:, outline.along]
    side = np.abs(outline.points[:, across] - (centre - outline.low[across]) / outline.extent[across])
    side /= side.max()
    height = outline.points[:, up] if upward > 0 else 1 - outline.points[:, up]

    def ends(share: float) -> Floats:
        """Breadth, foot and head of that much of the length, each at the lesser end and at the greater."""
        tips = (along <= along.min() + share, along >= along.max() - share)
        return np.array([(side[tip].max() + 0.02, height[tip].min(), height[tip].max()) for tip in tips]).T

    tip, near, far = ends(0.007), ends(0.035), ends(0.12)
    stoutness = near[0] / (near[2] - near[1] + 0.02)
    # However blunt a ship's bow is, it goes down to the keel, where the stern is cut away over the propeller.
    forefoot = (near[1] < 0.15) & (near[1, ::-1] > 0.3) & (tip[0] < 0.6) & (far[1].max() < 0.08)
    signs = {
        "is narrower": np.tanh(np.log(tip[0, 0] / tip[0, 1]) / 0.6),
        "is deeper for its breadth": 0.6 * np.tanh(np.log(stoutness[0] / stoutness[1]) / 0.7),
        "stands higher": 0.6 * np.tanh((near[2, 1] - near[2, 0]) / 0.06),
        "goes down to the keel": 1.5 * (int(forefoot[1]) - int(forefoot[0])),
    }
    score = sum(signs.values())
    way = -1 if score < -0.05 else 1
    certainty = Certainty.SURE if abs(score) > 1.2 else Certainty.LIKELY if abs(score) > 0.6 else Certainty.UNSURE
    reason = " and ".join(words for words, weight in signs.items() if weight * way > 0.2)
    reason = f"That end {reason}" + (", but little tells the two apart." if certainty is Certainty.UNSURE else ".")
    return _name(outline.along, way), certainty, reason if abs(score) > 0.2 else "The two ends are much alike."
