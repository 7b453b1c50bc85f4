"""The design: everything that a file saves, as an immutable value."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace

from hullcad.core.errors import InputError
from hullcad.core.parameters import ParameterTable, Value, Values, numbers_of
from hullcad.design.foils import Keel, Rudder
from hullcad.design.loading import Loading
from hullcad.design.pins import Pin
from hullcad.design.powering import Powering
from hullcad.design.rig import Rig
from hullcad.design.sailing import Sailing
from hullcad.design.seakeeping import Seakeeping
from hullcad.design.solution import Solution, solved
from hullcad.design.structure import Structure
from hullcad.design.underlay import Underlay
from hullcad.families import family_named
from hullcad.geometry.facets import Facets
from hullcad.geometry.net import Net

MOST_VARIANTS = 100
_SHAPE = ("family", "parameters", "net", "facets", "pins", "released")


class _ReadOnly(dict[str, Value]):
    """Unlike a mapping proxy, this can be hashed and sent to another process."""

    def _refuse(self, *args: object, **kwargs: object) -> None:
        raise TypeError("A design does not change; Design.changed returns a new one.")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse  # type: ignore[assignment]

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type, tuple[dict[str, Value]]]:
        return type(self), (dict(self),)


@dataclass(frozen=True)
class Design:
    """A named set of parameters for one family. Make one with `new` or `load_design`.

    Every value is within its limits; whether they suit each other shows when the design is solved.

    Attributes
    ----------
    parameters
        Those that are set, in their declared units. The rest are automatic.
    net
        The control net of a free form.
    facets
        The mesh of an imported hull.
    pins, released
        Points that the surface must pass through, and those of `HOLDS` that it need not keep for them.
    variants
        Earlier designs, kept to compare with. They have no variants of their own.
    underlays
        Pictures to trace, at most one for each flat view.
    """

    name: str
    family: str
    parameters: Values
    _: KW_ONLY
    net: Net | None = None
    facets: Facets | None = None
    pins: tuple[Pin, ...] = ()
    released: frozenset[str] = frozenset()
    variants: tuple["Design", ...] = ()
    underlays: tuple[Underlay, ...] = ()
    loading: Loading = field(default_factory=Loading)
    powering: Powering = field(default_factory=Powering)
    keel: Keel = field(default_factory=Keel)
    rudder: Rudder = field(default_factory=Rudder)
    rig: Rig = field(default_factory=Rig)
    sailing: Sailing = field(default_factory=Sailing)
    seakeeping: Seakeeping = field(default_factory=Seakeeping)
    structure: Structure = field(default_factory=Structure)

    def __post_init__(self) -> None:
        object.__setattr__(self, "parameters", _ReadOnly(self.parameters))

    @classmethod
    def new(cls, family: str = "yacht", name: str = "Untitled") -> "Design":
        """The family's default design."""
        kind = family_named(family)
        return cls(name, family, kind.parameters.defaults(), net=kind.first_net())

    @classmethod
    def stated(cls, family: str, name: str, parameters: Mapping[str, object]) -> "Design":
        """The design that has these parameters and no others, as a file states it.

        Raises
        ------
        InputError
            As `changed` does, and if a parameter with no automatic value is left out.
        """
        default = cls.new(family, name)
        design = default.changed(parameters)
        # One that is not stated may still follow from the others, as draft does from a displacement. Then it comes
        # out the same from other defaults.
        shifted = {key: 1.01 * value for key, value in numbers_of(default.parameters).items()}
        again = numbers_of(cls(name, family, {**default.parameters, **shifted}).changed(parameters).parameters)
        left_out = [key for key in shifted if not math.isclose(again[key], float(design.parameters[key]))]
        if left_out:
            raise InputError(f"A {family} needs a value for {', '.join(left_out)}.")
        return design

    @property
    def declarations(self) -> ParameterTable:
        return family_named(self.family).parameters

    @property
    def length(self) -> float:
        """The length that states its size: `lwl` for a yacht, but `loa` for a planing boat."""
        name = family_named(self.family).length_name
        if self.facets:
            return self.facets.length
        return self.net.hull.length if self.net and name not in self.parameters else float(self.parameters[name])

    def changed(self, changes: Mapping[str, object]) -> "Design":
        """A copy with these changes, all made together. A value may be text as typed; None or "auto" frees it.

        Raises
        ------
        InputError
            For an unknown name or a value out of range.
        """
        edited = family_named(self.family).edited(self.parameters, self.declarations.checked(changes))
        return replace(self, parameters=edited)

    def shape(self) -> "Design":
        """A copy without what has no say in the hull."""
        return Design("", self.family, {}).with_shape(self)

    def with_shape(self, other: "Design") -> "Design":
        """A copy that has the other's hull, and keeps all that has no say in it."""
        return replace(self, **{name: getattr(other, name) for name in _SHAPE})

    def renamed(self, name: str) -> "Design":
        return replace(self, name=name)

    def scaled(self, length: float) -> "Design":
        """The same shape at another `length`."""
        table = self.declarations
        table[family_named(self.family).length_name].checked(length)
        factor = length / self.length
        sizes = {
            name: float(f"{value * factor**power:.12g}")
            for name, value in numbers_of(self.parameters).items()
            if (power := table.numbers[name].unit.length_power)
        }
        return replace(
            self,
            parameters=table.merged(self.parameters, table.checked(sizes)),
            net=self.net and self.net.stretched(factor, factor, factor),
            facets=self.facets and self.facets.scaled(factor),
            pins=tuple(pin.at(factor * pin.point) for pin in self.pins),
            underlays=tuple(underlay.scaled(factor) for underlay in self.underlays),
            loading=self.loading.scaled(factor),
            powering=self.powering.scaled(factor),
            keel=self.keel.scaled(factor),
            rudder=self.rudder.scaled(factor),
            rig=self.rig.scaled(factor),
            sailing=self.sailing.scaled(factor),
            seakeeping=self.seakeeping.scaled(factor),
            structure=self.structure.scaled(factor),
        )

    def solve(self) -> "Solution":
        """Build the hull. It depends on the design alone.

        Raises
        ------
        Conflict
            If the targets contradict each other. `explained` adds the nearest values that work.
        """
        return solved(self)
