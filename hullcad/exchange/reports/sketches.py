"""Views of a floating hull, with the water level and the centres of buoyancy and gravity."""

import numpy as np
import shapely

from hullcad.analysis.floating.balance import Load
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.water import Surface
from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Mark, Region, Series
from hullcad.core.units import METRE

_AXIS = Axis("", METRE)
_GAP = np.full((1, 3), np.nan)
_TOLERANCE = 4e-4  # Of the beam.


class Sketcher:
    """Holds the hull's lines, so that each further view is quick."""

    def __init__(self, body: Body) -> None:
        self._solid, self._tolerance = body.solid, _TOLERANCE * float(np.ptp(body.solid.bounds[:, 1]))
        xs, ends = body.stations.stations, body.stations.points
        sections = [self._joined(ends[1:, :, ends[0, 0] == x].T) for x in xs]
        self._sections = np.concatenate(
            [np.c_[np.full(len(each), x), each] for x, each in zip(xs, sections, strict=True)]
        )
        named = [each for part in (body.hull, *(foil.shape for foil in body.appendages)) for each in part.edges.items()]
        edges = [edge(edge.basis.samples(60)) for name, edge in named if not name.startswith("seam")]
        port = np.concatenate([part for edge in edges for part in (edge, _GAP)])
        self._edges = np.concatenate([port, port * (1, -1, 1)])
        one_side, other_side = np.split(body.deck_edge, 2)
        self._deck = np.r_[one_side, other_side[::-1], one_side[:1]]

    def from_astern(self, surface: Surface, load: Load, title: str = "From astern") -> Chart:
        return self._elevation(title, surface, load, self._sections, np.array([0.0, -1, 0]))

    def views(self, surface: Surface, load: Load) -> tuple[Chart, Chart, Chart]:
        wet, deck = self._solid.immersion(surface), surface.seen(self._deck)
        water, (b, f) = self._joined(wet.waterline[..., :2]), (wet.buoyancy, wet.flotation)
        series = Series("Deck", deck[:, 0], deck[:, 1], "part"), Series("Waterline", water[:, 0], water[:, 1])
        marks = Mark("B", b[0], b[1]), Mark("F", f[0], f[1], beneath=True)
        return (
            self.from_astern(surface, load),
            self._elevation("From starboard", surface, load, self._edges, np.array([1.0, 0, 0])),
            Chart("The waterline, from above", _AXIS, _AXIS, series, marks=marks, drawing=True),
        )

    def _elevation(self, title: str, surface: Surface, load: Load, lines: Floats, right: Floats) -> Chart:
        """`right` is the direction, among the water's axes, that runs to the right."""
        seen, wet = surface.seen(lines), self._solid.immersion(surface)
        across, up = seen @ right, seen[:, 2]
        ends = np.array([np.nanmin(across), np.nanmax(across)])
        ends += 0.04 * np.ptp(ends) * np.array([-1, 1])
        depth = min(np.nanmin(up), 0) - 0.05 * np.nanmax(np.abs(up))
        centres = {"B": wet.buoyancy, "G": surface.seen(load.gravity)}
        lower = min(centres, key=lambda name: centres[name][2])
        places = np.array([(at @ right, at[2]) for at in centres.values()])
        series = (
            Series("Hull", across, up, "part"),
            Series("Water", ends, np.zeros(2), "guide"),
            Series("Weight", places[[1, 1], 0], places[:, 1], "part"),
            Series("Lever", places[:, 0], places[[0, 0], 1], "guide"),
        )
        marks = tuple(Mark(name, x, z, name == lower) for name, (x, z) in zip(centres, places, strict=True))
        water = Region("", ends[[0, 1, 1, 0]], np.array([0, 0, depth, depth]))
        return Chart(title, _AXIS, _AXIS, series, marks=marks, regions=(water,), drawing=True)

    def _joined(self, segments: Floats) -> Floats:
        """Loose segments in a plane as few long lines, with NaN between them."""
        grid, gap = self._tolerance / 100, _GAP[:, :2]
        loose = shapely.multilinestrings(np.asarray(shapely.linestrings(np.round(segments / grid) * grid)))
        lines = shapely.get_parts(shapely.simplify(shapely.line_merge(loose), self._tolerance, preserve_topology=False))
        return np.concatenate([gap, *(np.r_[shapely.get_coordinates(line), gap] for line in lines)])
