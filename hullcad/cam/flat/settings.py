"""What can be said of flat parts. The dialog and the command's flags both come from this table."""

from collections.abc import Mapping
from dataclasses import dataclass

from hullcad.cam.settings import DIALECT, FEED
from hullcad.core.errors import InputError
from hullcad.core.parameters import Choice, Number, ParameterTable, numbers_of
from hullcad.core.units import Unit
from hullcad.exchange.paper.sizes import PAPERS

_MM, _COUNT = Unit("mm", 1), Unit("", 0)
_FINE = Unit("mm", 2)

# Kerf, feed, and the spindle's speed or the laser's power.
_CUTTERS = {"router": (6.0, 2000.0, 18_000.0), "laser": (0.2, 600.0, 1000.0), "plasma": (1.5, 2500.0, 1.0)}

# fmt: off
SETTINGS = ParameterTable({
    "Parts": (
        Choice("parts", "Parts",
               {"frames": "Frames", "plates": "Plates", "both": "Frames and plates", "structure": "Structure"},
               "Frames at the stations of any hull; plates of a hull with chines, unrolled; or the aluminium "
               "structure's floors, frames and bulkheads."),
        Number("scale", "Scale", Unit("", 4), "Size of the parts over that of the hull: 0.1 for 1:10.",
               limits=(0.0001, 100), usual=(0.02, 1), default=1.0),
        Number("stations", "Stations", _COUNT, "Intervals between the perpendiculars.",
               limits=(2, 80), usual=(4, 40), default=10.0, whole=True),
        Number("skin", "Skin", _MM, "Thickness of the planking or plating, taken off the frames square to the hull.",
               limits=(0, 1000), usual=(0, 40), default=0.0),
        Number("slot_width", "Strongback width", _MM,
               "Of the slot that lines the frames up; 0 for none. Automatic: a 120th of the parts' length of hull.",
               limits=(0, 2000), usual=(0, 150)),
        Number("slot_depth", "Strongback depth", _MM, "Of that slot. Automatic: twice its width.",
               limits=(0.5, 2000), usual=(10, 300)),
    ),
    "Sheets": (
        Number("sheet_length", "Sheet length", _MM, "Along X. A part that is larger than a sheet is divided.",
               limits=(50, 100_000), usual=(300, 6000), default=2440.0),
        Number("sheet_width", "Sheet width", _MM, "Along Y.", limits=(50, 100_000), usual=(200, 3000), default=1220.0),
        Number("gap", "Gap", _MM, "The least between parts, and to the sheet's edge. Automatic: three kerfs and 4 mm.",
               limits=(0.5, 500), usual=(2, 50)),
        Number("overlap", "Scarf", _MM, "By how much the pieces of a divided part overlap; 0 for a butt joint.",
               limits=(0, 1000), usual=(0, 150), default=0.0),
        Choice("paper", "Paper", {key: paper.name for key, paper in PAPERS.items()}, "Of the PDF's full-size tiles."),
    ),
    "Cutting": (
        Choice("cutter", "Cutter", {"router": "Router", "laser": "Laser", "plasma": "Plasma"},
               "A router cuts in levels and engraves the marks, a laser marks at low power, and plasma only cuts."),
        *DIALECT,
        Number("kerf", "Kerf", _FINE, "Width of the cut: a router bit's diameter. Automatic: 6, 0.2 or 1.5 mm.",
               limits=(0.01, 50), usual=(0.1, 12)),
        Number("thickness", "Thickness", _MM,
               "Of the sheet; the structure has its own. A router goes 0.2 mm deeper, into a spoil board.",
               limits=(0.1, 200), usual=(1, 30), default=12.0),
        Number("stepdown", "Step-down", _MM, "A router's deepest level. Automatic: half the kerf.",
               limits=(0.05, 200), usual=(0.5, 12)),
        Number("tabs", "Tabs", _COUNT, "The least number that hold each part; a long outline gets more. 0 for none.",
               limits=(0, 50), usual=(0, 8), default=3.0, whole=True),
        Number("tab_width", "Tab width", _MM, "What is left along the outline. Automatic: 8 mm, or 1 mm for a beam.",
               limits=(0.1, 100), usual=(0.5, 20)),
        Number("marking", "Marks", _FINE, "Depth of a router's marks. With 0, neither router nor laser makes any.",
               limits=(0, 5), usual=(0, 1), default=0.2),
        Number("feed", "Feed", FEED, "Speed along the cut. Automatic: 2000, 600 or 2500 mm/min.",
               limits=(1, 100_000), usual=(200, 6000)),
        Number("power", "Speed or power", _COUNT, "The S word: rpm, or a laser's power. Automatic: 18000, 1000 or 1.",
               limits=(1, 100_000), usual=(100, 24_000)),
        Number("pierce", "Pierce time", Unit("s", 2), "A beam's wait before it moves. Automatic: 0.5 s for plasma.",
               limits=(0, 30), usual=(0, 2)),
    ),
})
# fmt: on


@dataclass(frozen=True)
class FlatSetup:
    """`SETTINGS`, checked and with the automatic values worked out."""

    parts: str
    cutter: str
    post: str
    program_units: str
    paper: str
    scale: float
    stations: float
    skin: float
    slot_width: float
    slot_depth: float
    sheet_length: float
    sheet_width: float
    gap: float
    overlap: float
    kerf: float
    thickness: float
    stepdown: float
    tabs: float
    tab_width: float
    marking: float
    feed: float
    power: float
    pierce: float

    @classmethod
    def of(cls, settings: Mapping[str, object], hull_length: float) -> "FlatSetup":
        """From values or text as typed, for a hull of that length in metres. Raises `InputError`."""
        values = SETTINGS.merged(SETTINGS.defaults(), SETTINGS.checked(settings))
        words = {name: value for name, value in values.items() if isinstance(value, str)}
        given, cutter = numbers_of(values), words["cutter"]
        given = dict(zip(("kerf", "feed", "power"), _CUTTERS[cutter], strict=True)) | given
        usual_slot = max(1000 * given["scale"] * hull_length / 120, 2 * given["kerf"], 3)
        slot = given.setdefault("slot_width", float(round(usual_slot)))
        automatic = {
            "slot_depth": 2 * slot,
            "gap": 3 * given["kerf"] + 4,
            "stepdown": given["kerf"] / 2,
            "tab_width": 8.0 if cutter == "router" else 1.0,
            "pierce": 0.5 if cutter == "plasma" else 0.0,
        }
        numbers = automatic | given
        if numbers["gap"] < 1.5 * numbers["kerf"]:
            raise InputError(f"gap = {numbers['gap']:g} mm leaves no room for a kerf of {numbers['kerf']:g} mm.")
        if 0 < slot < 1.5 * numbers["kerf"]:
            raise InputError(f"slot_width = {slot:g} mm is narrower than a kerf of {numbers['kerf']:g} mm can cut.")
        if cutter == "router" and numbers["stepdown"] > 3 * numbers["kerf"]:
            raise InputError(f"stepdown = {numbers['stepdown']:g} mm is more than three diameters of the bit.")
        return cls(words["parts"], cutter, words["post"], words["program_units"], words["paper"], **numbers)

    @property
    def factor(self) -> float:
        """Millimetres of a part to a metre of the hull."""
        return 1000 * self.scale
