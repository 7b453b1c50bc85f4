"""The structure laid out on a real hull, and its quantities measured."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullcad.analysis.structure.quantities import Heights, Plating, Quantities, Run, Stand, Strake, Webs
from hullcad.analysis.structure.rings import Ring, rings
from hullcad.analysis.structure.scantlings import PLATES, TRANSVERSES, Scantlings
from hullcad.analysis.structure.shell import Shell, Wall, area_moments, at_girth, girths, length_moments
from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Y, Z

_SNIPE = 0.1  # Of its spacing: how near to the edge of its plating a longitudinal ends.
_CLOSEST_BULKHEADS = 0.1  # m
_DEEPEST_WEB = 0.4  # Of the depth or of the half beam.


@dataclass(frozen=True)
class Arrangement:
    """What the scantlings do not say, in metres. Bulkheads stand at these x."""

    bulkheads: tuple[float, ...]
    keel_plate_width: float
    sheer_bar_depth: float
    sheet_length: float
    sheet_width: float


class Stiffener(NamedTuple):
    """`line` is as `Shell.lines` gives it. On the centre line, half of one belongs to each side."""

    member: str
    line: Floats
    share: float = 1.0


def usual_bulkheads(length: float) -> tuple[float, ...]:
    """A collision bulkhead, and two or more others that divide the rest evenly."""
    count = max(3, math.ceil(length / 5))
    return tuple(round(0.9 * length * number / count, 2) for number in range(1, count + 1))


class Framing:
    """Making one raises `InputError`. What has been laid out is kept, so that other scantlings cost nothing."""

    def __init__(self, hull: Hull, arrangement: Arrangement) -> None:
        self.shell = shell = Shell(hull)
        self.hull, self.arrangement, self.middle = hull, arrangement, hull.length / 2
        self.girths = {panel: shell.girth(panel) for panel in shell.rows}
        self._check_arrangement()
        self.walls = [*shell.ends, *map(shell.bulkhead, arrangement.bulkheads)]
        self.midship = bottom, side = [rows[0] for rows in shell.sections(np.array([self.middle]))]
        depth = float(side[-1, Z])
        self.deepest_web = 1000 * _DEEPEST_WEB * min(depth - float(bottom[0, Z]), float(side[-1, Y]))
        self._heights = Heights(depth, depth, depth, *(float(shell.side[:, edge, Z].min()) for edge in (0, -1)))
        self._plating, self._butts, self._strakes = self._measure_plating(), self._measure_butts(), self._cut_midship()
        self.stiffeners: Callable[[str, int], list[Stiffener]] = lru_cache(128)(self._stiffeners)
        self.rings: Callable[[float, float, float], list[Ring]] = lru_cache(4)(self._rings)
        self._stiffening = lru_cache(128)(self._measure_stiffeners)
        self._transverses = lru_cache(1024)(self._measure_transverses)
        self._quantities = lru_cache(4096)(self._measure)

    def quantities(self, scantlings: Scantlings) -> Quantities:
        return self._quantities(*self._counts(scantlings), *self._ring_sizes(scantlings))

    def stiffeners_of(self, scantlings: Scantlings) -> list[Stiffener]:
        bottom, side = self._counts(scantlings)
        return [*self.stiffeners("bottom", bottom), *self.stiffeners("side", side)]

    def rings_of(self, scantlings: Scantlings) -> list[Ring]:
        return self.rings(*self._ring_sizes(scantlings))

    def frame_stations(self, spacing: float) -> list[float]:
        """At the spacing, from the aft end of each compartment. A last bay under half as long shares the one before."""
        found = []
        for aft, fore in pairwise((self.shell.stern, *self.arrangement.bulkheads, self.shell.stem)):
            own = [aft + number * spacing for number in range(1, math.ceil((fore - aft) / spacing - 1e-9))]
            if own and fore - own[-1] < spacing / 2 - 1e-9:
                own[-1] = (own[-1] - spacing + fore) / 2
            found += own
        return [x for x in found if x > self.shell.aft]

    @staticmethod
    def _counts(scantlings: Scantlings) -> tuple[int, int]:
        return int(scantlings["bottom_longitudinals"]), int(scantlings["side_longitudinals"])

    @staticmethod
    def _ring_sizes(scantlings: Scantlings) -> tuple[float, float, float]:
        return scantlings["frame_spacing"], scantlings["floor_depth"] / 1000, scantlings["frame_depth"] / 1000

    def _check_arrangement(self) -> None:
        shell, arrangement = self.shell, self.arrangement
        for aft, x in pairwise((shell.aft, *arrangement.bulkheads)):
            if not aft + _CLOSEST_BULKHEADS <= x <= shell.stem - _CLOSEST_BULKHEADS:
                raise InputError(
                    f"A bulkhead at x = {x:g} m does not fit: bulkheads stand between {shell.aft:z.2f} and "
                    f"{shell.stem:.2f} m, at least {_CLOSEST_BULKHEADS:g} m from the ends and from each other."
                )
        if arrangement.keel_plate_width > self.girths["bottom"]:
            raise InputError(
                f"keel_plate_width does not fit: it may be {self.girths['bottom']:.2f} m, half the bottom."
            )
        if arrangement.sheer_bar_depth > self.girths["side"] / 2:
            raise InputError(
                f"sheer_bar_depth does not fit: it may be {500 * self.girths['side']:.0f} mm, half the side."
            )

    def _measure_plating(self) -> tuple[Plating, ...]:
        shell, arrangement = self.shell, self.arrangement
        keel = area_moments(self.keel_plate)
        moments = {
            "keel_plate": keel,
            "bottom_plate": area_moments(shell.bottom) - keel,
            "side_plate": area_moments(shell.side),
            "deck_plate": area_moments(shell.deck),
            "sheer_bar": arrangement.sheer_bar_depth * length_moments(shell.side[:, -1]),
        }
        found = [Plating(PLATES[plate], plate, *_run([own])) for plate, own in moments.items()]
        for label in dict.fromkeys(wall.label for wall in self.walls):
            own = _run(_wall_moments(wall) for wall in self.walls if wall.label == label)
            inside = label == "Bulkhead"
            found.append(
                Plating("Bulkhead plating" if inside else label, "bulkhead_plate" if inside else "side_plate", *own)
            )
        return tuple(found)

    @property
    def keel_plate(self) -> Floats:
        rows = self.shell.rows["bottom"]
        rows = rows[girths(rows)[:, -1] > 0]
        return np.stack([rows[:, 0], at_girth(rows, self.arrangement.keel_plate_width / 2)[0]], axis=1)

    def _measure_butts(self) -> dict[str, float]:
        """Each seam counts once, at the thickness of the plate named; and sheets are joined where they run out."""
        shell, arrangement, width = self.shell, self.arrangement, self.arrangement.keel_plate_width / 2
        joints = np.arange(shell.stern, shell.stem - 1e-9, arrangement.sheet_length)[1:]
        bottom, side = shell.sections(joints[joints > shell.aft])
        across = girths(bottom)[:, -1]

        def seams(panel: str, start: float) -> float:
            offsets = np.arange(start, self.girths[panel] - 1e-9, arrangement.sheet_width)
            return _length(line for offset in offsets.tolist() for line in shell.lines(panel, offset))

        sheer, sheet = _length([shell.side[:, -1]]), arrangement.sheet_width
        found = {
            "keel_plate": _length([shell.bottom[:, 0], shell.side[-1][shell.side[-1, :, Y] < 1e-3]]) / 2
            + np.minimum(across, width).sum(),
            "bottom_plate": _length(shell.chines) + seams("bottom", width) + np.maximum(across - width, 0).sum(),
            "side_plate": sheer + seams("side", sheet) + girths(side)[:, -1].sum(),
            "deck_plate": seams("deck", sheet / 2) + side[:, -1, Y].sum(),
            "bulkhead_plate": 0.0,
            "sheer_bar": sheer,
        }
        for wall in self.walls:
            joined = (wall.upright(y) for y in np.arange(sheet / 2, wall.edge[:, Y].max(), sheet).tolist())
            plate = "bulkhead_plate" if wall.label == "Bulkhead" else "side_plate"
            found[plate] += shapely.length(wall.outline) / 2 + _length(joined)
        return {plate: float(length) for plate, length in found.items()}

    def _cut_midship(self) -> tuple[Strake, ...]:
        sheer, depth = self.midship[1][-1], self.arrangement.sheer_bar_depth
        found = [Strake("sheer_bar", depth, float(sheer[Z]) - depth / 2, 1.0)]
        for plate, points in self.midship_plates.items():
            for start, end in pairwise(shapely.get_coordinates(shapely.LineString(points).simplify(1e-3 * sheer[Z]))):
                if length := math.dist(start, end):
                    found.append(Strake(plate, length, float(start[1] + end[1]) / 2, float(end[1] - start[1]) / length))
        return tuple(found)

    @property
    def midship_plates(self) -> dict[str, Floats]:
        """In y and z, from the keel round to the middle of the deck."""
        (bottom, side), width = self.midship, self.arrangement.keel_plate_width / 2
        seam, outer = at_girth(bottom[None], width)[0], girths(bottom[None])[0] > width
        plates = {
            "keel_plate": np.r_[bottom[~outer], seam],
            "bottom_plate": np.r_[seam, bottom[outer], side[:1]],
            "side_plate": side,
            "deck_plate": side[-1] * np.array([[1, 1, 1], [1, 0, 1]]),
        }
        return {plate: points[:, [Y, Z]] for plate, points in plates.items()}

    def _stiffeners(self, panel: str, count: int) -> list[Stiffener]:
        """Those of the side; or those of the bottom, with all that take their spacing from them."""
        shell, spacing = self.shell, self.girths[panel] / (count + 1)
        offsets = (spacing * np.arange(1, count + 1)).tolist()
        lines = (line for offset in offsets for line in shell.lines(panel, offset, _SNIPE * spacing))
        found = [Stiffener(f"{panel}_longitudinal", line) for line in lines]
        if panel == "side":
            return found
        keel = self.keel_plate[:, 0]
        found.append(Stiffener("bar_keel", np.c_[keel, np.broadcast_to([0, 0, 1.0], keel.shape)], 0.5))
        bays = math.ceil(self.girths["deck"] / spacing - 1e-9)
        for y in (self.girths["deck"] * np.arange(bays) / bays).tolist():
            share = 1.0 if y else 0.5
            found += [Stiffener("deck_longitudinal", line, share) for line in shell.lines("deck", y, _SNIPE * spacing)]
            for wall in self.walls:
                if y + _SNIPE * spacing < wall.edge[:, Y].max() and len(ends := wall.upright(y)):
                    facing = np.broadcast_to([-1.0 if wall.label == "Bow plate" else 1.0, 0, 0], ends.shape)
                    found.append(Stiffener("bulkhead_stiffener", np.c_[ends, facing], share))
        return found

    def _rings(self, spacing: float, floor_depth: float, frame_depth: float) -> list[Ring]:
        return rings(self.shell, np.array(self.frame_stations(spacing)), floor_depth, frame_depth)

    def _measure_transverses(self, *sizes: float) -> tuple[dict[str, Run], dict[str, Webs]]:
        found, runs, webs = self.rings(*sizes), {}, {}
        if not found:
            raise InputError(f"No frame fits between the bulkheads at frame_spacing = {sizes[0]:g} m.")
        xs = np.array([ring.x for ring in found])
        for member in TRANSVERSES:
            web, root, flange = np.array([tuple(ring.members[member]) for ring in found], object).T
            area, x, z = _spread(web, np.asarray(shapely.area(web)), xs)
            runs[member] = Run(float(shapely.length(root).sum()) / 2, x, z)
            webs[member] = Webs(area, _spread(flange, np.asarray(shapely.length(flange)), xs))
        return runs, webs

    def _measure_stiffeners(self, panel: str, count: int) -> tuple[dict[str, Run], float, list[Stand]]:
        """Each member's run, the longest upright, and those that pass amidships."""
        stiffeners = self.stiffeners(panel, count)
        runs = {
            member: _run(each.share * length_moments(each.line) for each in stiffeners if each.member == member)
            for member in {each.member for each in stiffeners}
        }
        uprights = (_length([each.line]) for each in stiffeners if each.member == "bulkhead_stiffener")
        stands = [
            Stand(member, float(at[Z]), float(at[3 + Z]), share)
            for member, at, share in crossing(stiffeners, self.middle)
        ]
        return runs, max(uprights, default=0.0), stands

    def _measure(self, bottom: int, side: int, bay: float, *depths: float) -> Quantities:
        of_bottom, upright, stands = self._stiffening("bottom", bottom)
        of_side, _, side_stands = self._stiffening("side", side)
        shell, found = self.shell, of_bottom | of_side
        runs = {name: found[name] for name in ("bar_keel", *_LONGITUDINALS, "bulkhead_stiffener") if name in found}
        spans = dict.fromkeys(runs, bay) | {
            "floor": 2 * float(shell.side[:, 0, Y].max()),
            "frame": self.girths["side"],
            "deck_beam": 2 * self.girths["deck"],
            "bulkhead_stiffener": upright,
        }
        transverses, webs = self._transverses(bay, *depths)
        return Quantities(
            self.girths["bottom"] / (bottom + 1),
            self.girths["side"] / (side + 1),
            self._plating,
            self._butts,
            runs | transverses,
            webs,
            spans,
            self._strakes,
            (*stands, *side_stands),
            self._heights,
            1000 * self.arrangement.sheer_bar_depth,
        )


_LONGITUDINALS = ("bottom_longitudinal", "side_longitudinal", "deck_longitudinal")


def crossing(stiffeners: Sequence[Stiffener], x: float) -> list[Stiffener]:
    """The longitudinals that pass through a section, each with one row in place of its line.

    That is the line's row there, followed by the rates at which the row changes with x.
    """
    found = []
    for member, line, share in stiffeners:
        if member != "bulkhead_stiffener" and line[0, X] <= x < line[-1, X]:
            index = int(np.argmax(line[:, X] > x))
            start, end = line[index - 1], line[index]
            rates = (end - start) / (end[X] - start[X])
            found.append(Stiffener(member, np.r_[start + (x - start[X]) * rates, rates], share))
    return found


def _length(lines: Iterable[Floats]) -> float:
    return float(sum(length_moments(line)[0] for line in lines))


def _run(moments: Iterable[Floats]) -> Run:
    amount, along, up = np.sum(list(moments), axis=0).tolist()
    return Run(amount, along / amount, up / amount) if amount else Run(0, 0, 0)


def _wall_moments(wall: Wall) -> Floats:
    centre = wall.in_space(shapely.get_coordinates(shapely.centroid(wall.outline)))[0]
    return np.asarray(shapely.area(wall.outline) / 2 * np.array([1, centre[X], centre[Z]]))


def _spread(shapes: Floats, amounts: Floats, xs: Floats) -> Run:
    """Half the whole amount of shapes in sections, and their centre."""
    there = amounts > 0
    heights = shapely.get_coordinates(shapely.centroid(np.asarray(shapes[there], object)))[:, 1]
    return _run([np.array([amounts.sum(), amounts @ xs, amounts[there] @ heights]) / 2])
