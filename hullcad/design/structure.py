"""What the user sets of an aluminium structure. Scantlings that are left automatic are sized."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from hullcad.analysis.structure.basis import SERVICES, Basis
from hullcad.analysis.structure.formulas import MILLIMETRE, NUMBER, SPAN, WHOLE
from hullcad.analysis.structure.scantlings import DIMENSIONS, MEMBERS, PLATES, SIZES, STIFFENERS
from hullcad.core.parameters import AUTOMATIC_WORDS, Choice, Number, ParameterTable, counted
from hullcad.core.units import KNOT, METRE, SQUARE_METRE, Unit
from hullcad.design.catalogue import (
    DEPTHS,
    FLANGES,
    FRAME_SPACINGS,
    THICKNESSES,
    Catalogue,
    bundled_catalogue,
    numbers_in,
)
from hullcad.design.settings import Settings, setting, within_limits

USUAL_SPEED, USUAL_FLANGE_RATIO = 30.0, 2.0
ALLOYS = {"plate_alloy": "Plate", "profile_alloy": "Profiles"}
BULKHEADS = setting("bulkheads", "Bulkheads", METRE, (-100, 200), "Their x. Automatic: three, or more if long.", 0)
_DEPTH, _SIZED = Unit("mm", 0), "Automatic: sized."
_AREAS = {"r3": "R3", "r0": "R0", "r1": "R1", "r2": "R2", "r4": "R4", "r5": "R5, R6"}


def _member(member: str) -> tuple[Number, ...]:
    depth, thickness, flange, flange_thickness = DIMENSIONS[member]
    of = "Of web and flange." if member in STIFFENERS else "Of the web."
    return (
        setting(depth, "Depth", _DEPTH, DEPTHS, f"Of the web, without the flange. {_SIZED}"),
        setting(thickness, "Thickness", MILLIMETRE, THICKNESSES, f"{of} {_SIZED}"),
        setting(flange, "Flange", _DEPTH, FLANGES, f"Its width; 0 for a flat bar. {_SIZED}"),
        setting(flange_thickness, "Its thickness", MILLIMETRE, THICKNESSES, f"Of the flange. {_SIZED}"),
    )[: 3 if member in STIFFENERS else 4]


# fmt: off
SETTINGS = ParameterTable({
    "Rule": (
        Choice("rules", "Rules", {"corrected": "Corrected", "thesis": "Thesis"},
               "The chain as Tavares worked it, or with welded strengths and his other omissions made good."),
        setting("speed", "Speed", KNOT, (0.01, 200), "The greatest. Automatic: that set for powering, or else 30 kn."),
        Choice("service", "Service", {name: name.capitalize() for name in SERVICES}, "A car ferry is as passenger."),
        Choice("area", "Area", _AREAS, "The service area restriction, from R0 at sea to R6 in sheltered water."),
        Choice("strength", "Strength", {"auto": "By the rules", "welded": "Welded", "unwelded": "Unwelded"},
               "Which factor f1 applies. By the rules: welded, but unwelded in the thesis."),
        Choice("webs", "Floors, frames", {"auto": "By the rules", "plated": "With plating", "bare": "Bare"},
               "Whether a strip of plating, a tenth of their span wide, bends with them. By the rules: it does not."),
    ),
    "Building": (
        Choice("tees", "Tees", {"welded": "Welded", "extruded": "Extruded"},
               "An extruded bar keel or stiffener has no weld under its flange."),
        setting("flange_ratio", "Flange ratio", NUMBER, (1, 60),
                "The most that a flange may be thicker than its web. Automatic: 2, but no limit in the thesis."),
        setting("weld_worth", "Weld worth", Unit("kg/cl", 2), (0, 100),
                "The mass that sizing will add to save a centilitre of weld; 0 for the lightest.", 0.5),
        setting("keel_plate_width", "Keel plate", METRE, (0.02, 10),
                "Its whole width. Automatic: 3 % of the waterline length."),
        setting("sheer_bar_depth", "Sheer bar", _DEPTH, DEPTHS, "Its depth.", 50),
        setting("insert_area", "Inserts", SQUARE_METRE, (0, 200),
                "All the bottom that is thickened at rudders and shaft brackets; 0 for outboards or jets.", 0),
        setting("sheet_length", "Sheet length", SPAN, (0.5, 200), "Longer plating has butts across.", 6),
        setting("sheet_width", "Sheet width", SPAN, (0.3, 50), "Wider plating has seams along.", 2),
        Choice("weighed", "In the weights", {"auto": "Once set", "yes": "Yes", "no": "No"},
               "Whether its mass joins the design's weights. Once set: as soon as any scantling is not automatic."),
    ),
    "Layout": (
        setting("frame_spacing", "Frames every", SPAN, FRAME_SPACINGS, f"The spacing of floors and frames. {_SIZED}"),
        counted(setting("bottom_longitudinals", "Bottom longitudinals", WHOLE, (1, 60), f"On each side. {_SIZED}")),
        counted(setting("side_longitudinals", "Side longitudinals", WHOLE, (0, 60), f"On each side. {_SIZED}")),
    ),
    "Plating": tuple(setting(name, label, MILLIMETRE, THICKNESSES, f"Its thickness. {_SIZED}")
                     for name, label in PLATES.items()),
    **{label: _member(member) for member, label in MEMBERS.items()},
})
# fmt: on


@dataclass(frozen=True)
class Structure(Settings):
    """Besides what `SETTINGS` declares it has the bulkheads' x, the alloys' names and a catalogue of its own."""

    table = SETTINGS
    paces: ClassVar = {"speed": 0.5}

    rules: str = "corrected"
    speed: float | None = None
    service: str = "patrol"
    area: str = "r3"
    strength: str = "auto"
    webs: str = "auto"
    plate_alloy: str | None = None
    profile_alloy: str | None = None
    tees: str = "welded"
    flange_ratio: float | None = None
    weld_worth: float = 0.5
    keel_plate_width: float | None = None
    sheer_bar_depth: float = 50.0
    insert_area: float = 0.0
    sheet_length: float = 6.0
    sheet_width: float = 2.0
    weighed: str = "auto"
    bulkheads: tuple[float, ...] | None = None
    frame_spacing: float | None = None
    bottom_longitudinals: float | None = None
    side_longitudinals: float | None = None
    keel_plate: float | None = None
    bottom_plate: float | None = None
    side_plate: float | None = None
    deck_plate: float | None = None
    bulkhead_plate: float | None = None
    sheer_bar: float | None = None
    bar_keel_depth: float | None = None
    bar_keel_thickness: float | None = None
    bar_keel_flange: float | None = None
    bar_keel_flange_thickness: float | None = None
    bottom_longitudinal_depth: float | None = None
    bottom_longitudinal_thickness: float | None = None
    bottom_longitudinal_flange: float | None = None
    side_longitudinal_depth: float | None = None
    side_longitudinal_thickness: float | None = None
    side_longitudinal_flange: float | None = None
    deck_longitudinal_depth: float | None = None
    deck_longitudinal_thickness: float | None = None
    deck_longitudinal_flange: float | None = None
    bulkhead_stiffener_depth: float | None = None
    bulkhead_stiffener_thickness: float | None = None
    bulkhead_stiffener_flange: float | None = None
    floor_depth: float | None = None
    floor_thickness: float | None = None
    floor_flange: float | None = None
    floor_flange_thickness: float | None = None
    frame_depth: float | None = None
    frame_thickness: float | None = None
    frame_flange: float | None = None
    frame_flange_thickness: float | None = None
    catalogue: Catalogue | None = None

    def changed(self, changes: Mapping[str, object]) -> Self:
        """Values may be text as typed, and the catalogue a table. Raises `InputError`."""
        own: dict[str, Any] = {name: changes[name] for name in (*ALLOYS, "bulkheads", "catalogue") if name in changes}
        found: dict[str, Any] = SETTINGS.checked({name: value for name, value in changes.items() if name not in own})
        for name, value in own.items():
            if value is None or str(value).strip().lower() in ("", *AUTOMATIC_WORDS):
                found[name] = None
            elif name == "bulkheads":
                found[name] = () if str(value).strip().lower() == "none" else numbers_in(value, BULKHEADS)
            elif name == "catalogue":
                found[name] = value if isinstance(value, Catalogue) else Catalogue.of(value)
            else:
                found[name] = " ".join(str(value).split())
        changed = replace(self, **found)
        if own:
            changed.basis(USUAL_SPEED)
        return changed

    def scaled(self, factor: float) -> Self:
        """Stock sizes stay as they are."""
        bulkheads = self.bulkheads and tuple(float(within_limits(BULKHEADS, x * factor)) for x in self.bulkheads)
        return replace(super().scaled(factor), bulkheads=bulkheads)

    def unsized(self) -> Self:
        return self.changed(dict.fromkeys(SIZES))

    @property
    def held(self) -> dict[str, float]:
        """The scantlings that are not automatic."""
        return {name: value for name in SIZES if (value := getattr(self, name)) is not None}

    @property
    def is_weighed(self) -> bool:
        return self.weighed == "yes" or (self.weighed == "auto" and bool(self.held))

    @property
    def stock(self) -> Catalogue:
        return self.catalogue or bundled_catalogue()

    def basis(self, powering_speed: float | None) -> Basis:
        """Raises `InputError` for an alloy that the catalogue lacks."""
        corrected = self.rules == "corrected"
        return Basis(
            self.stock.alloy(self.plate_alloy, 0),
            self.stock.alloy(self.profile_alloy, 1),
            corrected,
            corrected if self.strength == "auto" else self.strength == "welded",
            self.speed or powering_speed or USUAL_SPEED,
            self.service,
            self.area,
            self.tees == "extruded",
            self.flange_ratio or (USUAL_FLANGE_RATIO if corrected else None),
            self.webs == "plated",
            self.insert_area,
            self.stock.thicknesses,
        )
