"""The structure's calculation report, in which each figure stands beside its formula."""

from collections.abc import Iterable
from dataclasses import replace

from hullcad.analysis.structure.assessment import Assessment
from hullcad.analysis.structure.basis import CAUTION, NOT_ASSESSED
from hullcad.analysis.structure.formulas import (
    AREA,
    FORCE,
    FORMULAS,
    INERTIA,
    MILLIMETRE,
    MOMENT,
    NUMBER,
    PRESSURE,
    SIGMA,
    SPAN,
    STRESS,
    WELD_VOLUME,
    WHOLE,
)
from hullcad.analysis.structure.inserts import least_insert
from hullcad.core.progress import Progress
from hullcad.core.tables import Chapter, Column, Quantity, Table
from hullcad.core.units import DEGREE, KILOGRAM, KNOT, RATIO, Unit
from hullcad.design.scantling import Framed, framed
from hullcad.design.solution import Solution
from hullcad.design.structure import Structure
from hullcad.exchange.reports.structure_section import section_chart
from hullcad.exchange.reports.structure_tables import (
    MASS,
    girder_table,
    materials_table,
    scantlings_table,
    welds_table,
    working_table,
)

_ACCELERATION, _SURFACE = Unit("m/s²", 2), Unit("m²", 3)
_Row = tuple[str, str, float, Unit]


def structure_chapters(solution: Solution, progress: Progress) -> list[Chapter]:
    """None for a design that says nothing of its structure. Raises `InputError`."""
    design = solution.design
    return [] if design.structure == Structure() else framed_chapters(framed(solution.hull, design, progress))


def framed_chapters(found: Framed) -> list[Chapter]:
    first, *others, last = calculation_chapters(found.assessment)
    bay, framing = found.assessment.scantlings["frame_spacing"], found.framing
    places = {"Bulkheads": framing.arrangement.bulkheads, "Floors and frames": framing.frame_stations(bay)}
    symbol = SPAN.shown.symbol
    stations = [f"{name} at x = {', '.join(map(SPAN.shown.number, xs))} {symbol}." for name, xs in places.items() if xs]
    first = replace(first, blocks=(*first.blocks[:3], section_chart(found), *first.blocks[3:]), warnings=found.warnings)
    return [first, *others, replace(last, blocks=(*last.blocks, " ".join(stations)))]


def calculation_chapters(found: Assessment) -> list[Chapter]:
    blocks = found.verdict, basis_text(found), CAUTION, scantlings_table(found), figures_table(found)
    return [Chapter("Structure", blocks), _loads(found), _checks(found), _materials(found)]


def basis_text(found: Assessment) -> str:
    basis = found.basis
    strip = " Floors and frames count a strip of plating that is hullcad's own figure, not the rule's."
    inserts = " The bottom has no inserts for rudders or shaft brackets."
    return (
        f"{'Corrected' if basis.corrected else 'Thesis'} profile, after Tavares (2024): {basis.service} service in "
        f"area {basis.area.upper()} at {KNOT.text(basis.knots)}; plate of {basis.plate.name} and profiles of "
        f"{basis.profile.name}, with {'welded' if basis.welded else 'unwelded'} strengths."
        f"{strip if basis.plated_webs else ''}{'' if basis.insert_area else inserts}"
    )


def figures_table(found: Assessment) -> Table:
    quantities, scantlings = found.quantities, found.scantlings
    return Table.of_figures(
        "Figures",
        [
            ("Mass", MASS, found.mass),
            ("Weld volume", WELD_VOLUME, found.weld_volume),
            ("Centre of gravity, x", SPAN, found.centre[0]),
            ("Centre of gravity, z", SPAN, found.centre[1]),
            ("Frame spacing, l", SPAN, scantlings["frame_spacing"]),
            ("Bottom longitudinals, a side", WHOLE, scantlings["bottom_longitudinals"]),
            ("Their spacing, s", SPAN, quantities.spacing),
            ("Side longitudinals, a side", WHOLE, scantlings["side_longitudinals"]),
            ("Their spacing", SPAN, quantities.side_spacing),
            ("Displacement", KILOGRAM, 1000 * found.afloat.displacement),
            ("Left for all else", KILOGRAM, 1000 * found.afloat.displacement - found.mass),
        ],
    )


def loads_table(found: Assessment) -> Table:
    loads, afloat, heights = found.loads, found.afloat, found.quantities.heights
    return _worked(
        "Loads",
        [
            ("Displacement, Δ", "", afloat.displacement, Unit("t", 3)),
            ("Waterline length, L", "", afloat.length, SPAN),
            ("Beam, B", "", afloat.beam, SPAN),
            ("Draft, T", "", afloat.draft, SPAN),
            ("Block coefficient, Cb", "", afloat.block, RATIO),
            ("Deadrise, βcg", "at the centre of buoyancy", afloat.deadrise, DEGREE),
            ("Least deadrise, βx", "from there aft", afloat.least_deadrise, DEGREE),
            ("Speed ratio, r", "V / √L, with V in knots", loads.speed_ratio, NUMBER),
            ("Acceleration factor, fg", "by service and area", loads.acceleration_factor, NUMBER),
            ("Wave coefficient, Cw", "0.08 L, reduced for the area (69)", loads.wave, RATIO),
            ("Vertical acceleration, acg", "min(r, 3) · 3.2 fg g / L^0.76 (70)", loads.vertical, _ACCELERATION),
            ("Horizontal acceleration", "2.5 g Cw (0.85 + 0.25 min(r, 4))² / L (71)", loads.horizontal, _ACCELERATION),
            ("Slamming on 1 m², p1", "1.3 Δ^0.3 T^0.7 acg (50 - βx) / (50 - βcg) (135)", loads.impact, PRESSURE),
            ("Least slamming area", "0.002 Δ / T", loads.least_area, _SURFACE),
            ("Sea pressure factor, ks", "max(7.5, 5 / Cb)", loads.sea_factor, NUMBER),
            ("Sea on the bottom", "10 h + (ks - 1.5 h / T) Cw, with h = T (73)", loads.bottom, PRESSURE),
            ("Lowest chine, z", "", heights.lowest_chine, SPAN),
            ("Sea on side and bulkheads", "(73) or (74), with h from z to the waterline", loads.side, PRESSURE),
            ("Lowest deck edge, z", "", heights.lowest_deck, SPAN),
            ("Sea on the deck", "ks (Cw - 0.67 h), with h above the waterline (74)", loads.deck, PRESSURE),
            ("Landing area, AR", "0.7 Δ (1 + 0.2 acg / g) / T (75)", loads.landing_area, _SURFACE),
            ("Crest landing", "Δ (g + acg) max(L / 4 - AR / (4 B), 0.04 L) / 2 (76)", loads.crest, MOMENT),
            ("Hollow landing", "Δ (g + acg) 0.04 L / 2 (79)", loads.hollow, MOMENT),
            ("Hogging", "0.3 Cw L² B Cb (82)", loads.hogging, MOMENT),
            ("Sagging", "0.14 Cw L² B (Cb + 0.7) (83)", loads.sagging, MOMENT),
            ("Bending moment, M", "the greatest of these four", loads.moment, MOMENT),
            ("Shear force", "M / (0.25 L) (84)", loads.shear, FORCE),
            ("Surge force", "0.2 g Δ at r = 3, rising to 0.4 g Δ at r = 5 (87)", loads.surge, FORCE),
        ],
    )


def _worked(title: str, rows: Iterable[_Row]) -> Table:
    cells = [(label, formula, Quantity(value, unit), unit.shown.symbol) for label, formula, value, unit in rows]
    return Table(title, tuple(map(Column, ("Figure", "Formula", "Value", "Unit"))), tuple(cells))


def _loads(found: Assessment) -> Chapter:
    girder = found.girder
    section = _worked(
        "Midship section",
        [
            ("Area", "Σ b t, for both sides", 1e4 * girder.area, AREA),
            ("Neutral axis, zNA", "Σ b t z / Σ b t", girder.neutral_axis, SPAN),
            ("Second moment, I", "Σ b t ((z - zNA)² + (b² sin²θ + t² cos²θ) / 12)", 1e8 * girder.inertia, INERTIA),
        ],
    )
    return Chapter(
        "Structure: loads and girder",
        (
            "Formulas take metres, tonnes, knots, kN and MPa, with sizes in millimetres and g = 9.81 m/s². Numbers in "
            "brackets are the equations of Tavares (2024). One set of scantlings serves the whole boat, so each load "
            "is taken where it is worst.",
            loads_table(found),
            "The slamming pressure on an area A is p1 / A^0.3. Deadrise is held between 10° and 30°, and acg is at "
            "least g, or g / 2 in areas R5 and R6. The sea's pressure is at least 6.5 kN/m² on the side and 5 on the "
            "deck; 5 and 4 in R4; and 4 and 3 in R5 and R6.",
            section,
            "A plate's z is that of its middle, and θ its slope. A longitudinal's z is that of its root, θ is its "
            "web's slope, and its flange is centred on the web's tip. One on the centre line counts half.",
            girder_table(found),
        ),
    )


def _checks(found: Assessment) -> Chapter:
    basis = found.basis
    uses = {"Plate": basis.strength("bottom_plate"), "Profiles": basis.strength("bar_keel")}
    stresses = Column(f"{SIGMA}f", STRESS), Column("E", Unit("MPa", 0)), Column("Density", Unit("kg/m³", 0))
    alloys = Table(
        "Alloys",
        (Column("Use"), Column("Alloy"), *stresses, Column("f1, along", NUMBER), Column("f1, across", NUMBER)),
        tuple(
            (use, alloy.name, alloy.yield_stress, alloy.modulus, alloy.density, along, across)
            for use, (alloy, along, across) in uses.items()
        ),
    )
    blocks: list[str | Table] = [
        "A check's use is its demand over its capacity. Members under the sea take f1 across, and under slamming f1 "
        f"along. Floors and frames are of the {'plate' if basis.corrected else 'profiles'} alloy.",
        alloys,
    ]
    for formula in FORMULAS:
        if (table := working_table(found, formula)).rows:
            blocks += [table, formula.text]
    blocks.append(
        f"At rudders and shaft brackets the rule asks for a bottom of (10 + 0.1 L) / √({SIGMA}f / 240), which is "
        f"{MILLIMETRE.text(least_insert(found.afloat.length, basis))}. "
        + ("The inserts are the next size in stock." if basis.insert_area else "No such inserts are in the mass.")
    )
    # Again as a table, so that a CSV file has it too.
    blocks.append(Table("Not class approval", (Column("Not assessed"),), tuple((each,) for each in NOT_ASSESSED)))
    return Chapter("Structure: checks", tuple(blocks))


def _materials(found: Assessment) -> Chapter:
    return Chapter(
        "Structure: materials and welds",
        (
            materials_table(found),
            "Amounts are net, for both sides. Mass is area times thickness, or length times section, times density "
            "(46 to 49). A tee is web depth by thickness, plus flange width by thickness.",
            welds_table(found),
            "Volume is length times section (54 to 57). A butt's section is 2 t + (t - 2)² / √3 up to 8 mm, and "
            "2 t + (t - 2)² / 2 beyond (51, 52). A double fillet's is (0.75 t)², for the web's thickness; a welded "
            "tee has one at its root and one under its flange.",
        ),
    )
