"""Full hydrostatic particulars at any draft, heel and trim."""

import math
from dataclasses import dataclass

import numpy as np

from hullcad.analysis.figures import Figures, figure
from hullcad.analysis.floating.balance import Load, balance, resting
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.sections import Sections
from hullcad.analysis.floating.water import Surface
from hullcad.core.errors import InputError
from hullcad.core.units import COEFFICIENT, CUBIC_METRE, KILOGRAM, METRE, SEA_WATER_DENSITY, SQUARE_METRE, Unit

ANGLE = Unit("°", 2)
OFF_CENTRE = Unit("m", 3)  # More digits for a small value would only show how unevenly a mesh was made.
_ON_END = math.radians(45)


@dataclass(frozen=True)
class Particulars(Figures):
    """Centres are in hull axes. The waterplane's figures are in its own plane. A figure without meaning is NaN.

    Drafts are read on the centre plane, at the ends and the middle of the reference length. The coefficients use
    that length, the waterline beam and the draft amidships. They, the waterline's length and beam and the largest
    section are the bare hull's, whatever hangs under it.
    """

    surface: Surface
    draft: float = figure("Draft amidships", METRE)
    draft_aft: float = figure("Draft at AP", METRE)
    draft_forward: float = figure("Draft at FP", METRE)
    trim: float = figure("Trim by the stern", METRE)
    trim_angle: float = figure("Trim angle", ANGLE)
    heel: float = figure("Heel to starboard", ANGLE)
    freeboard: float = figure("Least freeboard", METRE)
    displacement: float = figure("Displacement", KILOGRAM)
    volume: float = figure("Volume", CUBIC_METRE)
    lwl: float = figure("Waterline length", METRE)
    bwl: float = figure("Waterline beam", METRE)
    lcb: float = figure("LCB from AP", METRE)
    tcb: float = figure("TCB, to port", OFF_CENTRE)
    kb: float = figure("KB", METRE)
    waterplane_area: float = figure("Waterplane area", SQUARE_METRE)
    lcf: float = figure("LCF from AP", METRE)
    tcf: float = figure("TCF, to port", OFF_CENTRE)
    bmt: float = figure("BM, transverse", METRE)
    bml: float = figure("BM, longitudinal", METRE)
    kmt: float = figure("KM, transverse", METRE)
    kml: float = figure("KM, longitudinal", METRE)
    gmt: float = figure("GM, transverse", METRE)
    gml: float = figure("GM, longitudinal", METRE)
    gz: float = figure("GZ", METRE)
    wetted_area: float = figure("Wetted area", SQUARE_METRE)
    largest_section_area: float = figure("Largest section", SQUARE_METRE)
    cb: float = figure("Block coefficient", COEFFICIENT)
    cp: float = figure("Prismatic coefficient", COEFFICIENT)
    cm: float = figure("Section coefficient", COEFFICIENT)
    cwp: float = figure("Waterplane coefficient", COEFFICIENT)
    mass_per_cm: float = figure("Mass to sink", Unit("kg/cm", 1, 2))
    moment_per_cm: float = figure("Moment to trim", Unit("kg m/cm", 1, 3))
    warnings: tuple[str, ...] = ()


def particulars(
    body: Body, surface: Surface, density: float = SEA_WATER_DENSITY, load: Load | None = None
) -> Particulars:
    """`load` gives the centre of gravity. Without it there is no GM or GZ, and the moment to trim uses BM.

    Raises
    ------
    InputError
        If the water does not reach the hull, or covers it.
    """
    wet, length, draft = body.solid.immersion(surface), body.length, surface.draft_at(body.length / 2)
    canoe = body.bare if body.appendages else body
    bare = canoe.solid.immersion(surface) if body.appendages else wet
    if not (bare.area > 0 and bare.volume > 0):
        where = "under water" if wet.volume > body.solid.volume / 2 else "clear of the water"
        raise InputError(
            f"draft = {draft / METRE.shown.size:g} {METRE.shown.symbol} gives no waterline: the hull is wholly {where}."
        )
    lwl, bwl = (float(np.ptp(bare.waterline[..., axis])) for axis in (0, 1))
    (lcb, tcb, kb), (lcf, tcf, _) = surface.in_hull(np.array([wet.buoyancy, wet.flotation])).tolist()
    bmt, bml, upright = wet.across / wet.volume, wet.along / wet.volume, float(surface.axes[2, 2])
    _, to_port, above = (surface.seen(load.gravity) - wet.buoyancy).tolist() if load else [math.nan] * 3
    section, freeboard = _largest_section(canoe, surface), body.freeboard(surface)
    block = bwl * draft if draft > 0 and upright > 0 else math.nan
    return Particulars(
        surface,
        draft=draft,
        draft_aft=surface.draft_at(0),
        draft_forward=surface.draft_at(length),
        trim=surface.draft_at(0) - surface.draft_at(length),
        trim_angle=math.degrees(surface.trim),
        heel=math.degrees(surface.heel),
        freeboard=freeboard,
        displacement=density * wet.volume,
        volume=wet.volume,
        lwl=lwl,
        bwl=bwl,
        lcb=lcb,
        tcb=tcb,
        kb=kb,
        waterplane_area=wet.area,
        lcf=lcf,
        tcf=tcf,
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt * upright,
        kml=kb + bml * upright,
        gmt=bmt - above,
        gml=bml - above,
        gz=to_port,
        wetted_area=wet.wetted_area,
        largest_section_area=section,
        cb=bare.volume / (length * block),
        cp=bare.volume / (length * section),
        cm=section / block,
        cwp=bare.area / (length * bwl),
        mass_per_cm=density * wet.area / 100,
        moment_per_cm=density * wet.volume * (bml - above if load else bml) / (100 * length),
        warnings=("The deck edge is under water; the deck is taken as watertight.",)
        if freeboard < -1e-7 * length
        else (),
    )


def floated(
    body: Body, load: Load, draft: float | None = None, heel: float | None = None, trim: float | None = None
) -> Particulars:
    """Where the load puts the hull, with any of draft, heel (degrees) and trim (metres by the stern) held.

    At a held draft the load's mass plays no part, and heel and trim are zero unless they are held too.

    Raises
    ------
    InputError
        If the hull sinks, stands on end, or has no waterline.
    """
    held = body.surface_at(draft or 0.0, heel or 0.0, trim or 0.0)
    if draft is not None:
        return particulars(body, held, load.density, load)
    angle = None if trim is None else held.trim
    surface = balance(body.solid, load, held.heel, angle).surface
    if trim is None:
        check_trim(surface, load)
    return particulars(body, resting(body.solid, load, angle) if heel is None else surface, load.density, load)


def check_trim(surface: Surface, load: Load) -> None:
    if abs(surface.trim) > _ON_END:
        end = "stern" if surface.trim > 0 else "bow"
        centre = f"LCG = {METRE.text(load.lcg)} and KG = {METRE.text(load.kg)}"
        raise InputError(f"The hull upends and goes down by the {end}: no trim balances {centre}.")


def _largest_section(body: Body, surface: Surface) -> float:
    stations, areas = body.strips.stations, body.strips.areas(surface)
    best = int(areas.argmax())
    if 0 < best < len(areas) - 1:
        before, peak, after = areas[best - 1 : best + 2]
        if (bend := 2 * peak - before - after) > 1e-9 * peak:
            x = stations[best] + (stations[1] - stations[0]) * (after - before) / (2 * bend)
            return float(max(peak, Sections(body.solid, [x]).areas(surface)[0]))
    return float(areas[best]) or math.nan
