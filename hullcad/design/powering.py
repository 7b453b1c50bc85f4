"""What the user sets for resistance and power: the method, the speeds, what the lines do not show, the propeller."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from hullcad.analysis.resistance.units import ALLOWANCE, REVOLUTIONS, method_title
from hullcad.core.errors import InputError
from hullcad.core.parameters import Choice, ParameterTable, counted
from hullcad.core.units import DEGREE, FACTOR, KNOT, METRE, RATIO, SQUARE_METRE, Unit
from hullcad.design.settings import Settings, setting

AUTOMATIC = "auto"
METHODS = {
    "delft-1992": "Delft series (Gerritsma, Keuning and Onnink, 1992)",
    "delft-1998": "Delft series (Keuning and Sonnenberg, 1998)",
    "delft-2008": "Delft series (Keuning and Katgert, 2008)",
    "holtrop-1982": "Holtrop and Mennen (1982)",
    "holtrop-1984": "Holtrop (1984)",
    "savitsky": "Savitsky (1964)",
}
FASTEST = 200.0  # kn
_METHODS = {AUTOMATIC: "Automatic"} | {method: method_title(method) for method in METHODS}
_SCREWS = {AUTOMATIC: "Automatic", "single": "One, full stern", "open": "One, open stern", "twin": "Two"}
_MEASURED = "Automatic: measured from the hull."
_BEST = "Automatic: the best at the design speed."


SETTINGS = ParameterTable(
    {
        "Method": (
            Choice("method", "Method", _METHODS, "Automatic: what suits the hull's form."),
            setting("speed", "Speed", KNOT, (0.01, FASTEST), "The design speed. Automatic: usual for the form."),
            setting("top_speed", "Up to", KNOT, (0.01, FASTEST), "Where the curves end."),
            setting("temperature", "Temperature", Unit("°C", 0), (5, 30), "Of the water, for its viscosity.", 15),
        ),
        "Additions": (
            setting("appendage_area", "Appendages", SQUARE_METRE, (0, 1e5), "Their whole wetted area.", 0),
            setting(
                "appendage_factor",
                "Their 1+k2",
                FACTOR,
                (1, 5),
                "Their form factor: 1.4 for a rudder or bilge keels, 2.8 for fins, 3 for brackets and shafts.",
                1.5,
            ),
            setting("margin", "Margin", Unit("%", 1), (0, 200), "Added to the resistance, for sea and fouling.", 0),
        ),
        "Holtrop": (
            setting("entrance_angle", "Entrance", DEGREE, (1, 89), f"The waterline's half angle. {_MEASURED}"),
            setting(
                "stern_shape",
                "Cstern",
                Unit("", 0),
                (-25, 10),
                "-25 for a pram with a gondola, -10 for V sections, 0 for normal ones, 10 for U with a Hogner stern.",
                0,
            ),
            setting("roughness", "Roughness", Unit("µm", 0), (0, 10_000), "Only what is above 150 counts.", 150),
            setting(
                "correlation",
                "CA",
                ALLOWANCE,
                (-0.002, 0.005),
                "The allowance from model to ship; 0 for a model in a tank. Automatic: by Holtrop, with the roughness.",
            ),
            setting("tunnel_diameter", "Thruster", METRE, (0, 10), "The diameter of a bow thruster's tunnel.", 0),
        ),
        "Savitsky": (
            setting("chine_beam", "Chine beam", METRE, (0.01, 100), f"The greatest, aft. {_MEASURED}"),
            setting("deadrise", "Deadrise", DEGREE, (0, 45), f"At the centre of buoyancy. {_MEASURED}"),
            setting("thrust_angle", "Shaft", DEGREE, (-20, 30), "The thrust's angle up from the keel.", 0),
            setting("thrust_offset", "Below G", METRE, (-20, 20), "How far the thrust's line passes below G.", 0),
        ),
        "Propeller": (
            Choice("screws", "Screws", _SCREWS, "One behind a ship's full stern, one under a boat's open one, or two."),
            counted(
                setting(
                    "blades", "Blades", Unit("", 0), (2, 7), "Automatic: 4 or for a boat 3, or more if they cavitate."
                )
            ),
            setting(
                "diameter", "Diameter", METRE, (0.005, 15), "Automatic: what fits, or less if the rpm asks for it."
            ),
            setting("pitch_ratio", "P/D", RATIO, (0.5, 1.4), f"Pitch over diameter. {_BEST}"),
            setting("area_ratio", "AE/A0", RATIO, (0.3, 1.05), f"The blades' expanded area over the disc's. {_BEST}"),
            setting("rpm", "Shaft", REVOLUTIONS, (1, 50_000), f"Revolutions at the design speed. {_BEST}"),
            setting("shaft_depth", "Depth", METRE, (0, 50), "Of the propeller's centre below the water."),
            setting("wake", "Wake", RATIO, (-0.2, 0.7), "The wake fraction w. Automatic: by Holtrop."),
            setting("thrust_deduction", "Deduction", RATIO, (-0.1, 0.5), "The thrust's, t. Automatic: by Holtrop."),
        ),
    }
)


@dataclass(frozen=True)
class Powering(Settings):
    table = SETTINGS
    paces: ClassVar = {"speed": 0.5, "top_speed": 0.5, "rpm": -0.5}

    method: str = AUTOMATIC
    speed: float | None = None
    top_speed: float | None = None
    temperature: float = 15.0
    appendage_area: float = 0.0
    appendage_factor: float = 1.5
    margin: float = 0.0
    entrance_angle: float | None = None
    stern_shape: float = 0.0
    roughness: float = 150.0
    correlation: float | None = None
    tunnel_diameter: float = 0.0
    chine_beam: float | None = None
    deadrise: float | None = None
    thrust_angle: float = 0.0
    thrust_offset: float = 0.0
    screws: str = AUTOMATIC
    blades: float | None = None
    diameter: float | None = None
    pitch_ratio: float | None = None
    area_ratio: float | None = None
    rpm: float | None = None
    shaft_depth: float | None = None
    wake: float | None = None
    thrust_deduction: float | None = None

    def changed(self, changes: Mapping[str, object]) -> Self:
        """Values may be text as typed. Pitch and revolutions decide each other, so setting one frees the other.

        Raises
        ------
        InputError
        """
        checked = SETTINGS.checked(changes)
        given = [name for name in ("pitch_ratio", "rpm") if checked.get(name) is not None]
        if len(given) == 2:
            raise InputError("Give pitch_ratio or rpm, not both: at the design speed, each follows from the other.")
        freed = {"pitch_ratio": None, "rpm": None} if given else {}
        return replace(self, **{**freed, **checked})  # type: ignore[arg-type]
