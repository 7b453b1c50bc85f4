"""A design's structure on its hull: laid out, sized where it is automatic, and checked."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from hullcad.analysis.structure.assessment import Assessment
from hullcad.analysis.structure.framing import Arrangement, Framing, usual_bulkheads
from hullcad.analysis.structure.loads import check_length
from hullcad.analysis.structure.measured import MeasuredBoat
from hullcad.analysis.structure.scantlings import DIMENSIONS, PLATES, SIZES, TRANSVERSES
from hullcad.analysis.structure.sizing import Sizer
from hullcad.core.progress import Progress, unwatched
from hullcad.core.sharing import SharedWork
from hullcad.core.units import KILOGRAM, METRE
from hullcad.design.design import Design
from hullcad.design.loading import Weight
from hullcad.design.structure import Structure
from hullcad.geometry.hull import Hull

_SPACINGS = (0.2, 0.6)  # m. Sizing leaves room to weld between longitudinals.
_WIDEST_ON_THE_SIDE = 1.0
_MOST_LONGITUDINALS = 60


@dataclass(frozen=True, eq=False)
class Framed:
    framing: Framing
    assessment: Assessment

    @property
    def weight(self) -> Weight:
        x, z = self.assessment.centre
        return Weight("Structure", self.assessment.mass, x, 0.0, z)

    @property
    def warnings(self) -> tuple[str, ...]:
        found, afloat, bulkheads = [], self.assessment.afloat, self.framing.arrangement.bulkheads
        fore = self.framing.hull.length - 0.05 * afloat.length
        if not any(fore - 3 <= x <= fore for x in bulkheads):
            aft = METRE.text(max(fore - 3, 0))
            found.append(f"The rule asks for a collision bulkhead between x = {aft} and {METRE.text(fore)}.")
        if self.assessment.mass > 0.6 * 1000 * afloat.displacement:
            mass, whole = (KILOGRAM.text(each) for each in (self.assessment.mass, 1000 * afloat.displacement))
            found.append(f"The structure weighs {mass} of a displacement of {whole}, which leaves little for the rest.")
        if afloat.displacement > (0.13 * afloat.length * afloat.beam) ** 1.5:
            found.append("The displacement is over (0.13 L B)^1.5 tonnes, which is heavy for a light craft.")
        return tuple(found)

    def held_in(self, design: Design) -> Design:
        """The design with all of these scantlings set."""
        return replace(design, structure=design.structure.changed(self.assessment.scantlings))


def framed(hull: Hull, design: Design, progress: Progress = unwatched) -> Framed:
    """The design gives only its settings. Raises `InputError`."""
    structure, boat = design.structure, measured_boat(hull, design)
    if len(held := structure.held) == len(SIZES):
        return Framed(boat.framing, Assessment(boat, structure.basis(design.powering.speed), held).fitted())
    key = hull, boat.density, boat.displacement, boat.besides_structure, structure, design.powering.speed
    return _sized.get(key, lambda: Framed(boat.framing, sizer(hull, design).best(progress)), progress)


_sized = SharedWork[Framed](kept=3)
"""Every panel that weighs the structure asks for the same sizing, for the hull and for its ghost."""


def sizer(hull: Hull, design: Design) -> Sizer:
    """It holds the scantlings that are set. Raises `InputError`."""
    structure, boat = design.structure, measured_boat(hull, design)
    held = {name: (value,) for name, value in structure.held.items()}
    choices, basis = _choices(structure, boat.framing), structure.basis(design.powering.speed)
    return Sizer(boat, basis, choices | held, structure.weld_worth, structure.stock.bars, frozenset(held))


def measured_boat(hull: Hull, design: Design) -> MeasuredBoat:
    """At the displacement that is typed, or that of the weights, or else at the design draft. Raises `InputError`."""
    structure, loading = design.structure, design.loading
    arrangement = Arrangement(
        usual_bulkheads(hull.length) if structure.bulkheads is None else structure.bulkheads,
        structure.keel_plate_width or round(0.03 * hull.length, 2),
        structure.sheer_bar_depth / 1000,
        structure.sheet_length,
        structure.sheet_width,
    )
    check_length(hull.length)
    framing, listed = _framing(hull, arrangement), loading.total
    if loading.displacement or not listed:
        return _boat(framing, loading.density, loading.displacement, False)
    return _boat(framing, loading.density, listed.mass, structure.weighed != "no")


_framing = lru_cache(maxsize=3)(Framing)
_boat = lru_cache(maxsize=3)(MeasuredBoat)


def _choices(structure: Structure, framing: Framing) -> dict[str, tuple[float, ...]]:
    def counts(panel: str, least: int, widest: float) -> tuple[float, ...]:
        girth = framing.girths[panel]
        fewest = min(max(math.ceil(girth / widest) - 1, least), _MOST_LONGITUDINALS)
        return tuple(
            map(float, range(fewest, min(max(int(girth / _SPACINGS[0]), fewest + 2), _MOST_LONGITUDINALS + 1)))
        )

    stock = structure.stock
    found = {
        "frame_spacing": stock.frame_spacings,
        "bottom_longitudinals": counts("bottom", 1, _SPACINGS[1]),
        "side_longitudinals": counts("side", 0, _WIDEST_ON_THE_SIDE),
        **dict.fromkeys(PLATES, stock.thicknesses),
    }
    for member, names in DIMENSIONS.items():
        depths = stock.web_depths if member in TRANSVERSES else stock.depths
        found |= zip(names, (depths, stock.thicknesses, stock.flanges, stock.thicknesses), strict=True)
    return found
