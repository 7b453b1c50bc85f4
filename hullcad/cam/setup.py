"""A milling job's settings, checked and with the automatic values worked out. Lengths are in millimetres."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from hullcad.cam.margins import Margins
from hullcad.cam.settings import SETTINGS
from hullcad.cam.tools import Cutting, Tool
from hullcad.core.errors import InputError
from hullcad.core.parameters import numbers_of

_FLANGE = 0.05  # of the length, on every side of a mould's cavity


@dataclass(frozen=True)
class Setup:
    """The fields are those of `SETTINGS`, and a size that is left to the job is 0.

    Attributes
    ----------
    roughing
        It also bores the dowel holes. For stock that is already roughed, it is the finishing tool.
    """

    part: str
    side: str
    stock: str
    origin: str
    post: str
    program_units: str
    finishing: Cutting
    roughing: Cutting
    stock_size: tuple[float, ...]
    travel: tuple[float, ...]
    scale: float
    skin: float
    base: float
    margin: float
    layer: float
    dowel: float
    scallop: float
    stepover: float
    stepdown: float
    allowance: float
    tolerance: float
    clearance: float
    top_feed: float

    @classmethod
    def of(cls, settings: Mapping[str, object], hull_length: float) -> "Setup":
        """From values or text as typed, for a hull of that overall length in metres. Raises `InputError`."""
        values = SETTINGS.merged(SETTINGS.defaults(), SETTINGS.checked(settings))
        words, given = {name: str(value) for name, value in values.items()}, numbers_of(values)
        finishing = roughing = _cutting(_tool("tool", words["tool_shape"], given), 1, given)
        if words["rough_shape"] != "same" and words["stock"] == "block":
            roughing = _cutting(_tool("rough", words["rough_shape"], given), 2, given)
        fine, coarse, length = finishing.tool, roughing.tool, 1000 * hull_length * given["scale"]
        if "scallop" in given and "stepover" in given:
            raise InputError("Give either the scallop or the stepover: each follows from the other.")
        tolerance = given.get("tolerance", 0.03 * max(length / 1200, 1))
        round_a_plug = 1.5 * coarse.diameter + given["allowance"] + 2 * tolerance
        numbers = {
            "tolerance": tolerance,
            "margin": round_a_plug if words["part"] == "plug" else _FLANGE * length,
            "stepover": min(fine.stepover(given["scallop"]), fine.diameter)
            if "scallop" in given
            else fine.diameter / 6,
            "stepdown": min(given["depth_of_cut"] / 100 * coarse.diameter, coarse.flute_length / 2),
            "layer": 0.0,
            "dowel": 1.5 * coarse.diameter,
        } | given
        numbers["scallop"] = fine.scallop(numbers["stepover"])
        part, side, stock, origin = (words[name] for name in ("part", "side", "stock", "origin"))
        post, units = words["post"], words["program_units"]
        sizes = tuple(given.get(f"stock_{each}", 0) for each in ("length", "width", "height"))
        travel = tuple(given.get(f"travel_{axis}", math.inf) for axis in "xyz")
        own = {name: value for name, value in numbers.items() if name in cls.__annotations__}
        setup = cls(part, side, stock, origin, post, units, finishing, roughing, sizes, travel, **own)
        setup._check(length)
        return setup

    @property
    def margins(self) -> Margins:
        return Margins(self.tolerance, self.program_units == "inch")

    @property
    def cuttings(self) -> list[Cutting]:
        """In the order of their use."""
        return list(dict.fromkeys([self.roughing, self.finishing]))

    @property
    def taken(self) -> dict[str, float]:
        """The values of the automatic settings, by name."""
        fine, found = self.finishing, numbers_of(vars(self))
        found |= {"feed": fine.feed, "plunge_feed": fine.plunge_feed, "spindle_speed": fine.spindle_speed}
        for prefix, tool in (("tool", fine.tool), ("rough", self.roughing.tool)):
            found |= {f"{prefix}_{name}": value for name, value in vars(tool).items() if value < math.inf}
        return found

    def stepdown_of(self, tool: Tool) -> float:
        """A tool that is smaller than the roughing tool takes less, in proportion."""
        if tool == self.roughing.tool:
            return self.stepdown
        return min(self.stepdown * min(tool.diameter / self.roughing.tool.diameter, 1), tool.flute_length / 2)

    def _check(self, length: float) -> None:
        fine, coarse = self.finishing.tool, self.roughing.tool
        if (widest := max(fine.diameter, coarse.diameter)) > length / 4:
            raise InputError(
                f"At scale = {self.scale:g} the part is {length:.3g} mm long, "
                f"too small for a {widest:g} mm tool. Use a larger scale or a smaller tool."
            )
        if self.stepover > fine.diameter:
            raise InputError(f"stepover = {self.stepover:g} mm is wider than the {fine.diameter:g} mm tool.")
        if self.stepdown > min(3 * coarse.diameter, coarse.flute_length):
            limit = "three diameters" if self.stepdown > 3 * coarse.diameter else "the flute length"
            raise InputError(f"stepdown = {self.stepdown:g} mm is more than {limit} of the tool.")
        if self.part == "mould" and self.base < 1:
            raise InputError(f"base = {self.base:g} mm leaves the mould no bottom; give it at least 1 mm.")
        if self.clearance <= self.tolerance:
            raise InputError(f"clearance = {self.clearance:g} mm must be more than the tolerance.")
        if self.dowel and not 1.099 * coarse.diameter <= self.dowel <= 2 * coarse.diameter:
            sizes = f"{1.1 * coarse.diameter:g} to {2 * coarse.diameter:g} mm"
            raise InputError(f"dowel = {self.dowel:g} mm cannot be bored: the first tool makes holes of {sizes}.")


def _tool(prefix: str, shape: str, given: Mapping[str, float]) -> Tool:
    own = {name.removeprefix(f"{prefix}_"): value for name, value in given.items() if name.startswith(f"{prefix}_")}
    diameter = own.setdefault("diameter", 2 * given["tool_diameter"])
    own["corner"] = {"ball": diameter / 2, "flat": 0.0}.get(shape, own.get("corner", diameter / 6))
    tool = Tool(**{"holder": 4 * diameter} | own)
    if tool.corner > tool.radius:
        raise InputError(f"{prefix}_corner = {tool.corner:g} mm is more than the radius of a {diameter:g} mm tool.")
    if tool.holder < diameter:
        raise InputError(f"{prefix}_holder = {tool.holder:g} mm is narrower than its {diameter:g} mm tool.")
    return tool


def _cutting(tool: Tool, number: int, given: Mapping[str, float]) -> Cutting:
    speed = given.get(
        "spindle_speed", min(round(1000 * given["surface_speed"] / math.pi / tool.diameter, -2), given["top_speed"])
    )
    chip = given["chip_load"] / 100 * tool.diameter
    feed = given.get("feed", min(max(round(max(speed, 100) * tool.flutes * chip, -1), 10), given["top_feed"]))
    for name, value, limit in (("spindle_speed", speed, "top_speed"), ("feed", feed, "top_feed")):
        if value > given[limit]:
            raise InputError(f"{name} = {value:g} is more than the machine's {limit} = {given[limit]:g}.")
    return Cutting(tool, number, max(speed, 100), feed, min(given.get("plunge_feed", max(round(feed / 3), 1)), feed))
