"""Scantlings chosen member by member.

Once the layout is fixed the members hardly depend on each other, so each takes the cheapest size that passes its own
checks. What the hull girder then asks of them is added from below, a step at a time. Layouts are tried by descent.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hullcad.analysis.structure.assessment import Assessment, describe
from hullcad.analysis.structure.basis import Basis
from hullcad.analysis.structure.checks import DEEPEST_NOTCH, Check, Situation, member_checks, plate_checks
from hullcad.analysis.structure.formulas import KINDS
from hullcad.analysis.structure.quantities import Boat
from hullcad.analysis.structure.scantlings import (
    DIMENSIONS,
    LAYOUT,
    MEMBERS,
    PASSES_THROUGH,
    PLATES,
    STIFFENERS,
    TRANSVERSES,
    Profile,
)
from hullcad.analysis.structure.takeoff import fillet_section, has_flange_weld
from hullcad.core.arrays import Floats, Indices
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched

Choices = Mapping[str, tuple[float, ...]]
"""For each of `SIZES`, the values that it may take, rising. A size that is held has one."""

WELD_WORTHS = (0.0, 0.3, 1.0, 4.0)
"""Kilograms that are worth a centilitre of weld: from least mass to nearly least welding."""

_ROUNDS, _FIRST_BATCH, _USUAL_LAYOUTS = 40, 512, 40
_GIRDER_PLATES = ("deck_plate", "bottom_plate", "side_plate")


@dataclass(frozen=True, eq=False)
class Sizer:
    """
    Attributes
    ----------
    bars
        The only depths, thicknesses and flanges that stiffeners come in, if there are any.
    held
        The sizes that the user has set.
    """

    boat: Boat
    basis: Basis
    choices: Choices
    weld_worth: float = 0.0
    bars: tuple[tuple[float, ...], ...] = ()
    held: frozenset[str] = frozenset()

    def best(self, progress: Progress = unwatched) -> Assessment:
        """It fails only where a size that is held is at fault. Raises `InputError` if the catalogue is."""
        best = self.tried(progress)[0]
        for check in best.failures:
            names = DIMENSIONS.get(check.part, _GIRDER_PLATES if check.part == "girder" else (check.part,))
            if self._are_free(names):
                raise InputError(_nothing_passes(check))
        return best.fitted()

    def tried(self, progress: Progress = unwatched) -> list[Assessment]:
        """The best of each layout on the way to the best layout, which comes first. Raises `InputError`."""
        axes = [self.choices[name] for name in LAYOUT]
        found: dict[tuple[int, ...], Assessment | InputError] = {}

        def rank(place: tuple[int, ...]) -> tuple[float, float]:
            if place not in found:
                progress(1 - math.exp(-len(found) / _USUAL_LAYOUTS))
                try:
                    found[place] = self.of_layout([axis[index] for axis, index in zip(axes, place, strict=True)])
                except InputError as error:
                    found[place] = error
            return (math.inf, 0) if isinstance(own := found[place], InputError) else self._rank(own)

        place, last = tuple(len(axis) // 2 for axis in axes), None
        while place != last:
            last = place
            for index, axis in enumerate(axes):
                # Catalogue steps make the cost uneven, so the search looks past a rise; and while failing, anywhere.
                reach = len(axis) if rank(place)[0] else 3
                near = range(max(place[index] - reach, 0), min(place[index] + reach + 1, len(axis)))
                place = min((place, *((*place[:index], each, *place[index + 1 :]) for each in near)), key=rank)
        if isinstance(refusal := found[place], InputError):
            raise refusal
        return sorted((each for each in found.values() if isinstance(each, Assessment)), key=self._rank)

    def of_layout(self, layout: Sequence[float]) -> Assessment:
        """For values of `LAYOUT`. What nothing satisfies is left failing. Raises `InputError`."""
        sizes = {name: values[0] for name, values in self.choices.items()} | dict(zip(LAYOUT, layout, strict=True))
        at = self._assessed(sizes).situation
        self._resize([*PLATES, *at.quantities.runs], sizes, at._replace(girder=at.girder._replace(inertia=math.inf)))
        assessment, thickened = self._assessed(sizes), set()
        for _ in range(_ROUNDS):
            failing = dict.fromkeys(check.part for check in assessment.failures)
            plates = [part for part in failing if part in PLATES] or self._for_girder(assessment)
            if stepped := {plate: value for plate in plates if (value := self._next(plate, sizes, 1))}:
                thickened |= set(stepped)
                sizes |= stepped
            else:
                self._resize([part for part in MEMBERS if part in failing], sizes, assessment.situation)
            if sizes == assessment.scantlings:
                break
            assessment = self._assessed(sizes)
        if not thickened or assessment.failures:
            return assessment
        # Thicker plating eases the members, and one plate that was thickened may have made up for another.
        lighter = dict(sizes)
        self._resize(list(assessment.quantities.runs), lighter, assessment.situation)
        assessment = min(assessment, self._assessed(lighter), key=self._rank)
        for plate in sorted(thickened):
            if thinner := self._next(plate, assessment.scantlings, -1):
                assessment = min(assessment, self._assessed({**assessment.scantlings, plate: thinner}), key=self._rank)
        return assessment

    def _are_free(self, names: Sequence[str]) -> bool:
        return self.held.isdisjoint(names)

    def _assessed(self, sizes: Mapping[str, float]) -> Assessment:
        return Assessment(self.boat, self.basis, dict(sizes))

    def _rank(self, assessment: Assessment) -> tuple[float, float]:
        excess = sum(check.utilisation - 1 for check in assessment.failures)
        return round(excess, 6), assessment.mass + (self.weld_worth + 1e-6) * assessment.weld_volume

    def _next(self, plate: str, sizes: Mapping[str, float], step: int) -> float | None:
        values = self.choices[plate]
        index = values.index(sizes[plate]) + step
        return values[index] if 0 <= index < len(values) else None

    def _for_girder(self, assessment: Assessment) -> list[str]:
        """The one plate whose next thickness does most for its mass, if the girder fails."""
        if not (failed := next((check for check in assessment.failures if check.part == "girder"), None)):
            return []
        gains = {}
        for plate in _GIRDER_PLATES:
            if thicker := self._next(plate, assessment.scantlings, 1):
                other = self._assessed({**assessment.scantlings, plate: thicker})
                eased = next(check for check in other.checks if check.name == failed.name)
                gains[plate] = (failed.utilisation - eased.utilisation) / (other.mass - assessment.mass)
        return [max(gains, key=gains.__getitem__)] if gains and max(gains.values()) > 0 else []

    def _resize(self, parts: Sequence[str], sizes: dict[str, float], at: Situation) -> None:
        """Floors and frames come last, and are made deep enough for what passes through them."""
        profiles = dict(at.profiles)
        for member in TRANSVERSES:
            fitting = [depth for depth in self.choices[f"{member}_depth"] if depth <= self.boat.deepest_web]
            profiles[member] = profiles[member]._replace(depth=max(fitting, default=profiles[member].depth))
        at = at._replace(scantlings=sizes, profiles=profiles)
        notched = {PASSES_THROUGH[part] for part in parts if part in PASSES_THROUGH}
        for part in (*(part for part in parts if part not in TRANSVERSES), *TRANSVERSES):
            if part in PLATES:
                values = self.choices[part]
                passing = (t for t in values if all(c.demand <= c.capacity for c in plate_checks(part, t, at)))
                sizes[part] = next(passing, values[-1])
            elif part in parts or part in notched:
                sizes.update(zip(DIMENSIONS[part][::-1], self._cheapest(part, at)[::-1], strict=True))
                profiles[part] = Profile.of(part, sizes)

    def _cheapest(self, member: str, at: Situation) -> list[float]:
        """Or the one that comes nearest to passing."""
        options = tuple(self.choices[name] for name in DIMENSIONS[member])
        bars = self.bars if member in STIFFENERS and self._are_free(DIMENSIONS[member]) else ()
        stock = _stock(member, options, bars, self.basis, self.weld_worth)
        depth, _, flange, _ = stock.sizes
        if member in TRANSVERSES:
            passing = (each for each, web in PASSES_THROUGH.items() if web == member and each in at.quantities.runs)
            least = max(at.profiles[each].height for each in passing) / DEEPEST_NOTCH
            fits = (depth <= self.boat.deepest_web) & (depth >= min(least, at.profiles[member].depth))
        else:
            fits = flange < 1000 * at.quantities.spacing_of(member)
        own = list(member_checks(member, at.profiles[member], at))
        modulus = max(check.demand for check in own if check.kind.endswith("modulus"))
        likely = np.flatnonzero(fits & (stock.thinnest >= own[0].demand) & (stock.most_modulus >= modulus))

        def worst(indices: Indices) -> Floats:
            checks = member_checks(member, Profile(*stock.sizes[:, indices]), at)
            return np.asarray(np.max([check.utilisation for check in checks], axis=0))

        start, end = 0, _FIRST_BATCH
        while start < len(likely):
            if (passes := worst(likely[start:end]) <= 1).any():
                return stock.as_chosen(likely[start + passes.argmax()])
            start, end = end, 4 * end
        possible = np.flatnonzero(fits) if fits.any() else np.flatnonzero(depth == depth.min())
        possible = possible[:: -(len(possible) // (8 * _FIRST_BATCH) + 1)]
        return stock.as_chosen(possible[worst(possible).argmin()])


class _Stock(NamedTuple):
    """Profiles in columns, the cheapest first. `most_modulus` is more than any plating would give them."""

    sizes: Floats
    thinnest: Floats
    most_modulus: Floats
    unused_thickness: float | None

    def as_chosen(self, index: int) -> list[float]:
        """A flat bar's flange thickness means nothing, but it must be one of the choices."""
        depth, thickness, flange, flange_thickness = self.sizes[:, index].tolist()
        return [depth, thickness, flange, flange_thickness or self.unused_thickness or thickness]


@lru_cache(maxsize=2 * len(DIMENSIONS))  # For a hull and its ghost. A stock of webs takes megabytes.
def _stock(
    member: str, options: tuple[tuple[float, ...], ...], bars: tuple[tuple[float, ...], ...], basis: Basis, worth: float
) -> _Stock:
    own = options[:3] if member in STIFFENERS else options
    sizes = np.array(bars, float).T if bars else np.array(np.meshgrid(*own)).reshape(len(own), -1)
    sizes = sizes[[0, 1, 2, 1]] if member in STIFFENERS else sizes[:, (sizes[2] > 0) | (sizes[3] == options[3][0])]
    sizes[3] *= sizes[2] > 0
    profile = Profile(*sizes)
    sound = (profile.flange == 0) | (profile.flange >= 2 * profile.thickness)
    if basis.flange_ratio:
        sound &= profile.flange_thickness <= basis.flange_ratio * profile.thickness
    weld = fillet_section(profile.thickness) * (1 + has_flange_weld(member, profile, basis)) / 10
    order = np.argsort(profile.area * basis.strength(member).alloy.density / 1e6 + (worth + 1e-6) * weld, kind="stable")
    sizes = np.ascontiguousarray(sizes[:, order[sound[order]] if sound.any() else order])
    profile = Profile(*sizes)
    thinnest = np.where(profile.flange > 0, np.minimum(profile.thickness, profile.flange_thickness), profile.thickness)
    if not (basis.plated_webs if member in TRANSVERSES else basis.corrected):
        most = profile.section()[2]
    else:
        most = (profile.area - profile.depth * profile.thickness / 2) * (profile.height + 25) / 1000
    return _Stock(sizes, np.asarray(thinnest), most, None if member in STIFFENERS else options[3][0])


def seeds(sizer: Sizer, progress: Progress = unwatched) -> list[Assessment]:
    """Good structures, from the lightest to the least welded; those that pass, if any do. Raises `InputError`."""
    found: dict[tuple[float, ...], tuple[int, Assessment]] = {}
    for index, worth in enumerate(WELD_WORTHS):
        own = stage(progress, index / len(WELD_WORTHS), (index + 1) / len(WELD_WORTHS))
        for place, each in enumerate(replace(sizer, weld_worth=worth).tried(own)):
            found.setdefault(tuple(each.scantlings.values()), (place, each))
    ranked = [each for _, each in sorted(found.values(), key=lambda pair: pair[0])]
    return [each for each in ranked if not each.failures] or ranked


def _nothing_passes(check: Check) -> str:
    unit = KINDS[check.kind].formula.unit
    return (
        f"Nothing in the catalogue passes. {describe(check)}: the demand is {unit.text(check.demand)}, and the best "
        f"capacity {unit.text(check.capacity)}. Add sizes to the catalogue, or free the sizes that are set."
    )
