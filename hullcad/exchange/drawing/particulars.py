"""The main particulars, as a drawing lists them."""

from hullcad.analysis.floating.masses import Masses
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.core.units import KILOGRAM, KILOGRAMS_PER_TONNE, LONG_TON, POUND, TONNE, Unit
from hullcad.exchange.lengths import METRES_IN, decimal_length, feet_and_inches
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import X, Z


def length_text(hull: Hull, unit: str, metres: float) -> str:
    return feet_and_inches(metres) if unit == "ft" else f"{decimal_length(metres, 'm', 10 * hull.length)} m"


def particulars(hull: Hull, unit: str, stations: int) -> list[tuple[str, str]]:
    """Of the bare hull at its design draft, in sea water. `unit` is "m" or "ft"."""
    figures, sheer = hydrostatics(hull), hull.edges["sheer"]
    overall, beam, _ = hull.bounds[1] - hull.bounds[0]
    lengths = {
        "Length overall": overall,
        "Length, AP to FP": hull.length,
        "Waterline length": figures.lwl,
        "Beam": beam,
        "Waterline beam": figures.bwl,
        "Depth amidships": sheer(sheer.parameter_at(X, hull.length / 2))[Z],
        "Draft": hull.draft,
        "Station spacing": hull.length / stations,
        "LCB from AP": figures.lcb,
    }

    def measure(value: float, power: int) -> str:
        value /= METRES_IN[unit] ** power
        return Unit(unit + "²³"[power - 2], 0 if value >= 1000 else 2, power).own_text(value)

    return [
        *((name, length_text(hull, unit, float(value))) for name, value in lengths.items()),
        ("Displacement", _mass(figures.displacement, unit)),
        ("Volume", measure(figures.volume, 3)),
        ("Wetted area", measure(figures.wetted_area, 2)),
        ("Waterplane area", measure(figures.waterplane_area, 2)),
        ("KB", length_text(hull, unit, figures.kb)),
        ("Block coefficient", f"{figures.cb:.3f}"),
        ("Prismatic coefficient", f"{figures.cp:.3f}"),
        ("Section coefficient", f"{figures.cm:.3f}"),
        ("Waterplane coefficient", f"{figures.cwp:.3f}"),
    ]


def _mass(kilograms: float, unit: str) -> str:
    if not Masses.suiting(kilograms).in_tonnes:
        return Unit("lb", 0, 3).text(kilograms / POUND) if unit == "ft" else KILOGRAM.own_text(kilograms)
    tonnes = kilograms / KILOGRAMS_PER_TONNE
    return Unit("long tons", 1, 3).text(tonnes / LONG_TON) if unit == "ft" else TONNE.own_text(tonnes)
