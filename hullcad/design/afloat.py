"""A design ready to float: the one way by which its appendages and its derived weights reach the analyses."""

from dataclasses import replace
from typing import NamedTuple

from hullcad.analysis.floating.body import Body
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.design.design import Design
from hullcad.design.loading import Loading, Weight
from hullcad.design.outfit import BALLAST, fitted_outfit
from hullcad.geometry.hull import Hull

ALL_ELSE = "All else"


class Afloat(NamedTuple):
    body: Body
    loading: Loading

    @property
    def ballast(self) -> float:
        return next((weight.mass for weight in reversed(self.loading.weights) if weight.name == BALLAST), 0.0)


def afloat(
    hull: Hull, design: Design, appended: bool | None = None, rough: bool = False, progress: Progress = unwatched
) -> Afloat:
    """The design gives only its settings. `appended` adds keel, rudder and ballast; None leaves it to the design.

    Derived weights join those that the design lists. If it lists none, one more makes up the displacement.

    Raises
    ------
    InputError
    """
    loading = design.loading
    outfit = fitted_outfit(hull, design, appended)
    meshed = 0.2 if design.structure.is_weighed else 1.0
    body = Body(hull, outfit.appendages if outfit else (), rough=rough, progress=stage(progress, 0, meshed))
    derived: list[Weight] = []
    if outfit:
        derived.append(outfit.ballast(loading.displacement or loading.density * body.designed.volume))
        if design.keel.vcg is not None and loading.kg is None:
            loading = replace(loading, kg=hull.draft + design.keel.vcg)
    derived += _structure(hull, design, stage(progress, meshed, 1))
    if not derived:
        return Afloat(body, loading)
    if any(weight.mass for weight in loading.weights):
        return Afloat(body, replace(loading, weights=(*loading.weights, *derived)))
    if outfit or loading.kg is not None:
        return Afloat(body, _made_up(body, loading, derived, outfit.rest_z if outfit else None))
    return Afloat(body, _HalfGuessed(**vars(_made_up(body, loading, derived, body.draft))))


def _structure(hull: Hull, design: Design, progress: Progress) -> list[Weight]:
    """The structure, if it is to be weighed. Raises `InputError`."""
    if not design.structure.is_weighed:
        return []
    from hullcad.design.scantling import framed  # shapely is slow to load.

    try:
        return [framed(hull, design, progress).weight]
    except InputError as error:
        raise InputError(f"The structure cannot be weighed. {error} Or set its 'weighed' to no.") from None


class _HalfGuessed(Loading):
    @property
    def warnings(self) -> tuple[str, ...]:
        return ("KG is not given, so all but the structure is put on the waterline. Type a KG, or list the weights.",)


def carried(design: Design) -> Design:
    """A copy with only what has a say in `afloat`, so that other edits need not be followed."""
    blank = Design("", "", {})
    sailing = replace(blank.sailing, fitted=design.sailing.fitted)
    if design.structure.is_weighed:
        blank = replace(
            blank, structure=design.structure, powering=replace(blank.powering, speed=design.powering.speed)
        )
    return replace(blank, loading=design.loading, keel=design.keel, rudder=design.rudder, sailing=sailing)


def _made_up(body: Body, loading: Loading, derived: list[Weight], rest_z: float | None) -> Loading:
    """With one more weight, which brings the total to what is typed, or else to floating level."""
    whole = loading.load(body)
    rest = whole.mass - sum(weight.mass for weight in derived)
    if rest <= 0:
        parts = " and ".join(f"{each.name.lower()} of {body.masses.text(each.mass)}" for each in derived)
        raise InputError(f"With {parts}, nothing is left of the displacement of {body.masses.text(whole.mass)}.")
    x, y, z = (
        (whole.mass * centre - sum(weight.mass * getattr(weight, axis) for weight in derived)) / rest
        for axis, centre in zip("xyz", (whole.lcg, whole.tcg, whole.kg), strict=True)
    )
    others = Weight(ALL_ELSE, rest, x, y, z if rest_z is None or loading.kg is not None else rest_z)
    weights = (*loading.weights, *derived, others)
    return replace(loading, weights=weights, displacement=None, lcg=None, tcg=None, kg=None)
