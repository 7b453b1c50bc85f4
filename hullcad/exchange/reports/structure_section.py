"""The colours of utilisation, and the midship section drawn in them."""

from bisect import bisect_left

import numpy as np
import shapely

from hullcad.analysis.structure.assessment import ACTIVE
from hullcad.analysis.structure.midship import midship_shapes
from hullcad.core.arrays import Floats
from hullcad.core.charts import Axis, Chart, Region, Series
from hullcad.core.units import METRE
from hullcad.design.scantling import Framed

_LIMITS = (0.5, 0.75, ACTIVE, 1.0)
BANDS = {
    "to 50 %": "#2f6fb5",
    "to 75 %": "#6fb3d9",
    "to 90 %": "#c2b81e",
    "to 100 %": "#ee9433",
    "fails": "#c4162a",
}
"""From blue to orange and a dark red, which stay apart in colour blindness and on either theme's paper."""

THINNEST = 1 / 300
"""Of the beam: how thick the thinnest plate is drawn."""


def colour_of(utilisation: float, paleness: float = 0.0) -> str:
    """Wide faces are paler, so that what stands before them can be seen."""
    colour = list(BANDS.values())[bisect_left(_LIMITS, utilisation)]
    return "#" + "".join(f"{round(level + paleness * (255 - level)):02x}" for level in bytes.fromhex(colour[1:]))


def coloured_section(found: Framed) -> list[tuple[str, str, list[shapely.Polygon]]]:
    """Each part with its colour and its polygons."""
    worst, beam = found.assessment.worst, found.assessment.afloat.beam
    return [
        (
            part,
            colour_of(worst[part].utilisation, 0.55 * (part in found.assessment.quantities.webs)),
            [each for each in shapely.get_parts(shape) if isinstance(each, shapely.Polygon) and each.area],
        )
        for part, shape in midship_shapes(found.framing, found.assessment, THINNEST * beam).items()
    ]


def section_chart(found: Framed) -> Chart:
    regions, lines = [], list[Floats]()
    for _, colour, polygons in coloured_section(found):
        for polygon in polygons:
            rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.orient_polygons(polygon))]
            outline = np.concatenate([np.r_[ring, rings[0][:1]] for ring in rings])
            regions.append(Region("", outline[:, 0], outline[:, 1], colour))
            lines += [np.r_[ring, [[np.nan, np.nan]]] for ring in rings]
    beam = found.assessment.afloat.beam
    for index, (label, colour) in enumerate(BANDS.items()):
        corner = beam * np.array([0.12 * index - 0.3, -0.05])
        box = corner + beam * np.array([[0, 0], [0.12, 0], [0.12, 0.015], [0, 0.015]])
        regions += [
            Region("", box[:, 0], box[:, 1], colour),
            Region(label, box[:, 0], box[:, 1] - 0.026 * beam, "#ffffff"),
        ]
        lines.append(np.r_[box, box[:1], [[np.nan, np.nan]]])
    water = Series("Water", beam * np.array([-0.55, 0.55]), np.full(2, found.assessment.afloat.draft), "guide")
    y, z = np.concatenate(lines).T
    series = Series("Outline", y, z, "part"), water
    axis, title = Axis("", METRE), "Midship section at a frame, by utilisation; thin plate is drawn thicker"
    return Chart(title, axis, axis, series, regions=tuple(regions), drawing=True)
