"""What can be said of a milling job. The dialog, the command's flags and the preset files all come from this table."""

from hullcad.cam.tools import SHAPES
from hullcad.core.parameters import Choice, Number, Parameter, ParameterTable
from hullcad.core.units import Unit

_MM, _FINE, _COUNT = Unit("mm", 1), Unit("mm", 2), Unit("", 0)
FEED, _RPM = Unit("mm/min", 0), Unit("rpm", 0)

# fmt: off
DIALECT = (
    Choice("post", "Controller", {"linuxcnc": "LinuxCNC", "grbl": "GRBL", "fanuc": "Fanuc style"},
           "The dialect of the G-code."),
    Choice("program_units", "Program units", {"mm": "Millimetres", "inch": "Inches"}, "Of the G-code's numbers."),
)


def _tool(prefix: str, shape: Choice, diameter: float | None) -> tuple[Parameter, ...]:
    return (
        shape,
        Number(f"{prefix}_diameter", "Diameter", _FINE,
               "Of the cutter." + " Automatic: twice the finishing tool's." * (diameter is None),
               limits=(0.2, 200), usual=(2, 25), default=diameter),
        Number(f"{prefix}_corner", "Corner radius", _FINE, "Of a bull nose. Automatic: a sixth of the diameter.",
               limits=(0.01, 100), usual=(0.2, 6)),
        Number(f"{prefix}_flutes", "Flutes", _COUNT, "Cutting edges, for the feed.",
               limits=(1, 12), usual=(1, 4), default=2.0, whole=True),
        Number(f"{prefix}_flute_length", "Flute length", _MM,
               "Stock must not reach the shank above. Automatic: not checked.", limits=(0.5, 2000), usual=(5, 100)),
        Number(f"{prefix}_reach", "Reach", _MM,
               "From the tip to the holder. A deeper part is split into layers. Automatic: unlimited.",
               limits=(1, 2000), usual=(15, 200)),
        Number(f"{prefix}_holder", "Holder diameter", _MM, "Of the collet nut. Automatic: four times the tool's.",
               limits=(1, 500), usual=(10, 80)),
    )


SETTINGS = ParameterTable({
    "Part": (
        Choice("part", "Part", {"plug": "Plug", "mould": "Mould"}, "The hull itself, or a cavity in a block."),
        Choice("side", "Of", {"starboard": "Starboard half", "port": "Port half", "whole": "Whole hull"},
               "A half lies on its centre plane. A whole plug is upside down, and a whole mould upright."),
        Number("scale", "Scale", Unit("", 4), "Size of the part over that of the hull: 0.05 for 1:20.",
               limits=(0.0001, 100), usual=(0.01, 0.25), default=0.05),
        Number("skin", "Skin", _FINE,
               "Room for a skin, along the normal: a plug gets smaller and a cavity larger. Negative for the reverse.",
               limits=(-500, 500), usual=(-5, 20), default=0.0),
    ),
    "Stock": (
        Choice("stock", "Stock", {"block": "Solid block", "roughed": "Already roughed"},
               "A solid block is cleared in levels first; one already roughed is only finished."),
        Number("base", "Base", _MM, "Stock left under the plug, or under the mould's cavity.",
               limits=(0, 1000), usual=(0, 50), default=10.0),
        Number("margin", "Margin", _MM,
               "The least stock round the part. Automatic: room for the tool, or 5 % of a mould's length.",
               limits=(0.1, 5000), usual=(5, 100)),
        *(Number(f"stock_{side}", f"Stock {side}", _MM, f"Along {axis}. Automatic: the least that will do.",
                 limits=(1, 1e6), usual=(50, most)) for side, axis, most in
          (("length", "X", 3000), ("width", "Y", 1000), ("height", "Z", 500))),
        Choice("origin", "Origin", {"corner-top": "Near left, top", "centre-top": "Centre, top",
                                    "corner-bottom": "Near left, bottom", "centre-bottom": "Centre, bottom"},
               "Where X0 Y0 Z0 is on the stock."),
        Number("layer", "Layers", _MM, "Thickness of the boards. Automatic: as few as the reach and the travel allow.",
               limits=(1, 1e6), usual=(10, 200)),
        Number("dowel", "Dowels", _FINE,
               "Diameter of a split job's holes; 0 for none. Automatic: one and a half times the first tool's.",
               limits=(0, 400), usual=(0, 30)),
    ),
    "Finishing tool": _tool("tool", Choice("tool_shape", "Shape", SHAPES, "Of the cutter's end."), 6.0),
    "Roughing tool": _tool("rough", Choice("rough_shape", "Shape", {"same": "The finishing tool", **SHAPES},
                                           "Of the cutter's end. The rest of this group is for a second tool."), None),
    "Material": (
        Number("surface_speed", "Cutting speed", Unit("m/min", 0), "Of the tool's edge. It sets the spindle's speed.",
               limits=(1, 5000), usual=(100, 800), default=300.0),
        Number("chip_load", "Chip load", Unit("%", 2), "Feed for each flute and turn, over the tool's diameter.",
               limits=(0.01, 20), usual=(0.3, 4), default=0.8),
        Number("depth_of_cut", "Depth of cut", Unit("%", 0), "The step-down over the roughing tool's diameter.",
               limits=(1, 300), usual=(20, 300), default=50.0),
    ),
    "Cutting": (
        Number("scallop", "Scallop", Unit("mm", 3), "The highest ridge between finishing passes. It sets the stepover.",
               limits=(0.001, 50), usual=(0.02, 1)),
        Number("stepover", "Stepover", _FINE,
               "Between finishing passes, and between their levels. Automatic: from the scallop, or diameter / 6.",
               limits=(0.01, 200), usual=(0.2, 6)),
        Number("stepdown", "Step-down", _FINE, "Depth of a roughing level. Automatic: from the material.",
               limits=(0.05, 600), usual=(0.5, 12)),
        Number("allowance", "Stock to leave", _FINE, "The least that roughing leaves on the part.",
               limits=(0, 20), usual=(0, 2), default=0.3),
        Number("tolerance", "Tolerance", Unit("mm", 3),
               "The most that finishing leaves under a pass. Automatic: 0.03 mm, and more on a part over 1.2 m long.",
               limits=(0.02, 5), usual=(0.02, 0.3)),
        Number("feed", "Feed", FEED, "Speed of the tool along its path. Automatic: from the material.",
               limits=(1, 100_000), usual=(300, 6000)),
        Number("plunge_feed", "Plunge feed", FEED, "The fastest descent. Automatic: a third of the feed.",
               limits=(1, 100_000), usual=(100, 2000)),
        Number("spindle_speed", "Spindle speed", _RPM, "Clockwise. Automatic: from the material.",
               limits=(100, 100_000), usual=(6000, 24_000)),
        Number("clearance", "Clearance", _MM, "Height of rapid moves above the top of the stock.",
               limits=(1, 500), usual=(2, 50), default=10.0),
    ),
    "Machine": (
        *DIALECT,
        *(Number(f"travel_{axis}", f"Travel in {axis.upper()}", _MM, "A larger part is split. Automatic: unlimited.",
                 limits=(10, 1e6), usual=(50, most)) for axis, most in (("x", 3000), ("y", 2000), ("z", 500))),
        Number("top_speed", "Top spindle speed", _RPM, "The most that the spindle can do.",
               limits=(100, 100_000), usual=(6000, 30_000), default=24_000.0),
        Number("top_feed", "Top feed", FEED, "The fastest that it cuts. Rapid moves are timed at this too.",
               limits=(1, 100_000), usual=(1000, 20_000), default=10_000.0),
    ),
})
# fmt: on
