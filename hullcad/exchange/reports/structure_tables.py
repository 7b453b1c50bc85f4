"""A structure's scantlings, checks and materials as tables."""

from collections.abc import Iterable

from hullcad.analysis.structure.assessment import ACTIVE, Assessment, describe
from hullcad.analysis.structure.checks import Check
from hullcad.analysis.structure.formulas import (
    AREA,
    FORMULAS,
    KINDS,
    MILLIMETRE,
    PERCENT,
    SPAN,
    WELD_VOLUME,
    Formula,
)
from hullcad.analysis.structure.scantlings import MEMBERS, PARTS, PLATES, Profile
from hullcad.core.tables import Cell, Column, Quantity, Table
from hullcad.core.units import RATIO, Unit

MASS = Unit("kg", 1)
_LENGTH, _SURFACE, _USED = Unit("m", 2), Unit("m²", 3), Column("Used", PERCENT)


def number_of(formula: Formula) -> str:
    return f"C{FORMULAS.index(formula) + 1}"


def state_of(check: Check) -> str:
    return "FAILS" if check.demand > check.capacity else "active" if check.utilisation >= ACTIVE else ""


def size_of(found: Assessment, part: str) -> str:
    """In millimetres."""
    return str(found.profiles[part]) if part in MEMBERS else f"{found.scantlings[part]:g}" if part in PLATES else ""


def scantlings_table(found: Assessment) -> Table:
    columns = Column("Part"), Column("Size, mm"), Column("Governing check"), _USED, Column("")
    rows = [
        (PARTS[part], size_of(found, part), KINDS[check.kind].label, 100 * check.utilisation, state_of(check))
        for part, check in found.worst.items()
    ]
    return Table("Scantlings", columns, tuple(rows), _failing(found.worst.values()))


def checks_table(found: Assessment) -> Table:
    """The governing one first."""
    checks, rows = sorted(found.checks, key=lambda check: -check.utilisation), []
    for check in checks:
        formula = KINDS[check.kind].formula
        figures = Quantity(check.demand, formula.unit), Quantity(check.capacity, formula.unit)
        rows.append((describe(check), *figures, formula.unit.shown.symbol, 100 * check.utilisation, state_of(check)))
    columns = Column("Check"), Column("Demand"), Column("Capacity"), Column("Unit"), _USED, Column("")
    return Table("Checks", columns, tuple(rows), _failing(checks))


def working_table(found: Assessment, formula: Formula) -> Table:
    """Each check by that formula, with all that went into it."""
    checks = [check for check in found.checks if KINDS[check.kind].formula is formula]
    several = len({check.kind for check in checks}) > 1
    rows = [
        (
            describe(each) if several else PARTS[each.part],
            *each.inputs,
            each.demand,
            each.capacity,
            100 * each.utilisation,
        )
        for each in checks
    ]
    inputs = (Column(symbol, unit) for symbol, unit in formula.inputs)
    columns = Column("Part"), *inputs, Column("Demand", formula.unit), Column("Capacity", formula.unit), _USED
    return Table(f"{number_of(formula)}. {formula.title}", columns, tuple(rows), _failing(checks))


def materials_table(found: Assessment) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for item in found.items:
        form = "Plate" if not isinstance(item.size, Profile) else "Tee" if item.size.flange else "Flat bar"
        size = str(item.size) if isinstance(item.size, Profile) else f"{item.size:g}"
        alloy = found.basis.strength(item.part).alloy.name
        rows.append((item.label, alloy, form, size, item.area, item.length, item.mass, item.x, item.z))
    rows.append(("Total", "", "", "", None, None, found.mass, *found.centre))
    words = map(Column, ("Item", "Alloy", "Form", "Size, mm"))
    amounts = Column("Area", _SURFACE), Column("Length", _LENGTH), Column("Mass", MASS)
    return Table("Bill of materials", (*words, *amounts, Column("x", SPAN), Column("z", SPAN)), tuple(rows))


def welds_table(found: Assessment) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (PARTS[weld.part], "Butt" if weld.part in PLATES else "Double fillet", weld.length, weld.section, weld.volume)
        for weld in found.welds
    ]
    rows.append(("Total", "", sum(weld.length for weld in found.welds), None, found.weld_volume))
    amounts = Column("Length", _LENGTH), Column("Section", Unit("mm²", 2)), Column("Volume", WELD_VOLUME)
    return Table("Welds", (Column("Part"), Column("Joint"), *amounts), tuple(rows))


def girder_table(found: Assessment) -> Table:
    """One side's share of the midship section."""
    rows: list[tuple[Cell, ...]] = []
    for plate, length, z, rise in found.quantities.strakes:
        thickness = found.scantlings[plate]
        rows.append((PLATES[plate], 1000 * length, thickness, 10 * length * thickness, z, abs(rise)))
    for member, z, rise, share in found.quantities.stands:
        profile = found.profiles[member]
        rows.append((MEMBERS[member], profile.depth, profile.thickness, share * profile.area / 100, z, rise))
    sizes = Column("b", Unit("mm", 0)), Column("t", MILLIMETRE), Column("Area", AREA)
    columns = Column("Part"), *sizes, Column("z", SPAN), Column("sin θ", RATIO)
    return Table("Elements of one side", columns, tuple(rows))


def _failing(checks: Iterable[Check]) -> frozenset[int]:
    return frozenset(index for index, check in enumerate(checks) if check.demand > check.capacity)
