"""What the hull carries, the water that it floats in, and what the stability criteria need to know."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from hullcad.analysis.floating.balance import Load
from hullcad.analysis.floating.body import Body
from hullcad.analysis.floating.water import DENSITY_LIMITS, parse_water
from hullcad.analysis.stability.exposure import WIND_PRESSURE, Exposure
from hullcad.core.errors import InputError
from hullcad.core.parameters import ParameterTable
from hullcad.core.units import DEGREE, KILOGRAM, METRE, SEA_WATER_DENSITY, SQUARE_METRE, Unit
from hullcad.design.settings import setting

MOST_WEIGHTS = 2000
_HEAVIEST = 1e10
_PLACES, _AREAS = (-2000.0, 2000.0), (0.0, 1e6)
_OR_LEVEL = "Automatic: that of the weights, or with none, that of floating level at the design draft."

# fmt: off
WEIGHT = ParameterTable({
    "Weight": (
        setting("mass", "Mass", KILOGRAM, (-_HEAVIEST, _HEAVIEST), "A negative one is taken off.", 0.0),
        setting("x", "x", METRE, _PLACES, "Its centre, forward of the aft perpendicular.", 0.0),
        setting("y", "y", METRE, _PLACES, "Its centre, to port.", 0.0),
        setting("z", "z", METRE, _PLACES, "Its centre, above the baseline.", 0.0),
        setting("free_surface", "Free surface", Unit("kg m", 0, 4), (0, 1e12),
                "Of a slack tank: the liquid's density times its surface's second moment.", 0.0),
    ),
})
SETTINGS = ParameterTable({
    "Load": (
        setting("displacement", "Displacement", KILOGRAM, (1e-6, _HEAVIEST), f"The whole mass. {_OR_LEVEL}"),
        setting("lcg", "LCG", METRE, _PLACES, f"G forward of the aft perpendicular. {_OR_LEVEL}"),
        setting("tcg", "TCG", METRE, _PLACES, f"G to port. {_OR_LEVEL}"),
        setting("kg", "KG", METRE, _PLACES, "G above the baseline. Automatic: that of the weights."),
        setting("density", "Density", Unit("kg/m³", 1), DENSITY_LIMITS, "Of the water.", SEA_WATER_DENSITY),
    ),
    "Criteria": (
        setting("flooding_angle", "Down-flooding", DEGREE, (1, 180),
                "The heel at which an opening goes under. Automatic: none does."),
        setting("windage_area", "Added windage", SQUARE_METRE, _AREAS,
                "The profile of all that stands on the deck.", 0.0),
        setting("windage_height", "Its centre", METRE, (0, _PLACES[1]),
                "The centre of the added windage, above the baseline."),
        setting("bilge_keel_area", "Bilge keels", SQUARE_METRE, _AREAS,
                "Their whole area, with the profile of any bar keel.", 0.0),
        setting("wind_pressure", "Wind pressure", Unit("Pa", 0), (1, 5000),
                "The Code's is 504 Pa; less is for restricted service.", WIND_PRESSURE),
    ),
})
# fmt: on


@dataclass(frozen=True)
class Weight:
    """In kilograms and metres, as `WEIGHT` declares them."""

    name: str
    mass: float
    x: float
    y: float
    z: float
    free_surface: float = 0.0

    def changed(self, changes: Mapping[str, object]) -> "Weight":
        """Values may be text as typed. Raises `InputError`."""
        return replace(self, **WEIGHT.checked(changes))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Loading:
    """`SETTINGS` declares the numbers. One that is None is automatic."""

    weights: tuple[Weight, ...] = ()
    displacement: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    kg: float | None = None
    density: float = SEA_WATER_DENSITY
    flooding_angle: float | None = None
    windage_area: float = 0.0
    windage_height: float | None = None
    bilge_keel_area: float = 0.0
    wind_pressure: float = WIND_PRESSURE
    sharp_bilge: bool = False

    def changed(self, changes: Mapping[str, object]) -> "Loading":
        """Values may be text as typed, and the density may be "sea" or "fresh". Raises `InputError`."""
        if "density" in changes:
            changes = {**changes, "density": parse_water(str(changes["density"]), "The water")}
        return replace(self, **SETTINGS.checked(changes))  # type: ignore[arg-type]

    def scaled(self, factor: float) -> "Loading":
        def sizes(of: object, table: ParameterTable) -> dict[str, object]:
            values = {name: (getattr(of, name), number.unit.length_power) for name, number in table.numbers.items()}
            return {name: f"{value * factor**power:.12g}" for name, (value, power) in values.items() if value and power}

        weights = tuple(weight.changed(sizes(weight, WEIGHT)) for weight in self.weights)
        return replace(self.changed(sizes(self, SETTINGS)), weights=weights)

    @property
    def total(self) -> Weight | None:
        """All the weights as one, unless none has a mass yet.

        Raises
        ------
        InputError
            If more is taken off than is put on.
        """
        if not any(weight.mass for weight in self.weights):
            return None
        mass = sum(weight.mass for weight in self.weights)
        if mass <= 0:
            raise InputError("The weights add up to no mass: as much is taken off as is put on, or more.")
        x, y, z = (sum(each.mass * getattr(each, axis) for each in self.weights) / mass for axis in "xyz")
        return Weight("Total", mass, x, y, z, sum(weight.free_surface for weight in self.weights))

    @property
    def states_kg(self) -> bool:
        return self.kg is not None or any(weight.mass for weight in self.weights)

    @property
    def warnings(self) -> tuple[str, ...]:
        if not self.states_kg:
            return ("KG is not given, so G is put on the design waterline. Type a KG, or list the weights.",)
        typed = [name for name in ("displacement", "lcg", "tcg", "kg") if getattr(self, name) is not None]
        if typed and any(weight.mass for weight in self.weights):
            return (f"Typed, and used in place of the weights' own: {', '.join(SETTINGS[n].label for n in typed)}.",)
        return ()

    def load(self, body: Body) -> Load:
        """What is not typed comes from the weights, or else from the body floating level at its design draft."""
        level = body.designed
        lcb, tcb, _ = level.buoyancy.tolist()
        whole = self.total or Weight("", self.density * level.volume, lcb, tcb, body.draft)
        typed, automatic = (self.displacement, self.lcg, self.tcg, self.kg), (whole.mass, whole.x, whole.y, whole.z)
        mass, lcg, tcg, kg = (own if own is not None else other for own, other in zip(typed, automatic, strict=True))
        return Load(mass, lcg, tcg, kg, self.density, sum(weight.free_surface for weight in self.weights) / mass)

    def exposure(self) -> Exposure:
        """Raises `InputError` for a windage without a height."""
        if self.windage_area and self.windage_height is None:
            raise InputError("The added windage needs the height of its centre above the baseline.")
        windage = self.windage_area, self.windage_height or 0.0
        return Exposure(self.flooding_angle, *windage, self.bilge_keel_area, self.sharp_bilge, self.wind_pressure)
