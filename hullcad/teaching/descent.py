"""The lab's optimiser, with every iterate kept, beside the answer that hullcad's own fairing gives in one go.

A quadratic programme has no iterates worth watching. So the lab does as Barbarini (2007) did, and uses sequential
quadratic programming, which has to learn the energy's second derivatives as it goes: SLSQP (Kraft 1988).
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import qr
from scipy.optimize import minimize

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, unwatched
from hullcad.core.qp import Infeasible, Rows
from hullcad.geometry.conditions import Condition
from hullcad.geometry.curve import Curve
from hullcad.geometry.fairing import Energy, fair_curve
from hullcad.teaching import curve_figures as figures
from hullcad.teaching.constraints import CONSTRAINTS, FARTHEST
from hullcad.teaching.experiment import Experiment
from hullcad.teaching.lab_units import METRE
from hullcad.teaching.shapes import curve_over

_MOST_ITERATES = 400
MET = 1e-6
"""A constraint is met if it misses by less than this share of the curve's run."""


@dataclass(frozen=True, eq=False)
class Descent:
    """
    Attributes
    ----------
    curves, energies, misses
        One for each iterate, the start included.
    direct
        What hullcad's own fairing makes of the same problem, if it settles.
    verdict
        How the two compare, as sentences.
    """

    curves: list[Curve]
    energies: Floats
    misses: Mapping[str, Floats]
    direct: Curve | None
    verdict: str


def descend(experiment: Experiment, progress: Progress = unwatched) -> Descent:
    """
    Raises
    ------
    InputError
        If there is nothing to minimise, or the constraints contradict each other.
    """
    if not any(astuple(experiment.weights)):
        raise InputError("Every weight is 0, so there is nothing to make small. Give an energy a weight.")
    _refuse_contradiction(experiment)
    curves, direct = _iterates(experiment, progress), None
    with suppress(Infeasible, np.linalg.LinAlgError), np.errstate(all="ignore"):
        direct = least_energy(experiment)
    energies = np.array([experiment.energy.of(curve) for curve in curves])
    each = [experiment.misses(curve) for curve in curves]
    misses = {name: np.array([found[name] for found in each]) for name in experiment.conditions}
    return Descent(curves, energies, misses, direct, _verdict(experiment, curves, direct))


def least_energy(experiment: Experiment) -> Curve:
    """By hullcad's own fairing. Raises `Infeasible` as that does."""
    return fair_curve(experiment.start, experiment.energy, _all(experiment.conditions))


def _all(conditions: Mapping[str, list[Condition]]) -> list[Condition]:
    return [condition for group in conditions.values() for condition in group]


def _refuse_contradiction(experiment: Experiment) -> None:
    """Name linear constraints that cannot be met together, though they could be without any one of them."""

    def contradict(names: list[str]) -> bool:
        linear = [each for name in names for each in experiment.conditions[name] if each.linear]
        try:
            fair_curve(experiment.start, Energy(e1=1.0), linear, keep_character=True)
        except Infeasible:
            return True
        return False

    if contradict(names := list(experiment.conditions)):
        for name in experiment.conditions:
            if contradict(others := [other for other in names if other != name]):
                names = others
        labels = ", ".join(f"\u201c{CONSTRAINTS[name].label}\u201d" for name in names)
        raise InputError(f"No curve with these poles meets all of: {labels}. Switch one off, or change its numbers.")


def _iterates(experiment: Experiment, progress: Progress) -> list[Curve]:
    start, energy, length = experiment.start, experiment.energy, experiment.shape.length
    conditions, curves = _all(experiment.conditions), [start]
    fixed = [rows for each in conditions if each.linear for rows in each.rows(start)]
    # SLSQP's first guess is that the second derivatives are 1. In these units they are at most about that.
    size = max(float(np.abs(start.poles[:, 1]).max()), 0.1 * length)
    stiffness = figures.per_span(Energy(e2=experiment.weights.ec), start).matrix(start) + energy.matrix(start)
    scale = 2 * size**2 * float(np.median(np.diag(stiffness)))

    def curve(point: Floats) -> Curve:
        return Curve(start.basis, np.c_[start.poles[:, 0], size * point])

    @lru_cache(maxsize=1)  # SLSQP asks up to four times at each point.
    def rows_at(*point: float) -> list[Rows]:
        return fixed + [rows for each in conditions if not each.linear for rows in each.rows(curve(np.array(point)))]

    def slack(point: Floats, equal: bool) -> Floats:
        """Each row's gradient, and in a last column its value, which must be 0 or at least 0."""
        own = (rows for rows in rows_at(*point) if rows.equal == equal)
        parts = [np.column_stack([-rows.matrix, rows.bound / size - rows.matrix @ point]) for rows in own]
        return np.concatenate([np.empty((0, len(point) + 1)), *parts])

    def note(point: Floats) -> None:
        progress(len(curves) / _MOST_ITERATES)
        if not np.abs(size * point).max() < FARTHEST * length:
            raise StopIteration
        if np.abs(size * point - curves[-1].poles[:, 1]).max() > 1e-12 * size:
            curves.append(curve_over(length, size * point))

    first = start.poles[:, 1] / size
    kept = _independent(slack(first, True)[:, :-1])
    with np.errstate(all="ignore"):
        minimize(  # type: ignore[call-overload]
            lambda point: energy.of(curve(point)) / scale,
            first,
            jac=lambda point: energy.gradient(curve(point)) * size / scale,
            method="SLSQP",
            constraints=[
                {
                    "type": "eq",
                    "fun": lambda at: slack(at, True)[kept, -1],
                    "jac": lambda at: slack(at, True)[kept, :-1],
                },
                {"type": "ineq", "fun": lambda at: slack(at, False)[:, -1], "jac": lambda at: slack(at, False)[:, :-1]},
            ],
            callback=note,
            options={"maxiter": _MOST_ITERATES, "ftol": 1e-14},
        )
    return curves


def _independent(rows: Floats) -> list[int]:
    """SLSQP gives up if one equality follows from the others, as a point at a fixed end does."""
    if not len(rows):
        return []
    _, triangle, order = qr(rows.T / (np.linalg.norm(rows, axis=1) + 1e-300), mode="economic", pivoting=True)
    return sorted(order[: int((np.abs(np.diag(triangle)) > 1e-9).sum())].tolist())


def _verdict(experiment: Experiment, curves: list[Curve], direct: Curve | None) -> str:
    last, length, steps = curves[-1], experiment.shape.length, len(curves) - 1
    took = f"SQP, the thesis's method, stops after {steps} step{'s' * (steps != 1)}"
    if missed := [CONSTRAINTS[name].label for name, by in experiment.misses(last).items() if by > MET * length]:
        return f"{took} without meeting: {', '.join(missed)}. The constraints may contradict each other."
    if direct is None:
        return f"{took}. hullcad's own fairing does not settle on this problem, so nothing confirms the result."
    linear = not experiment.weights.ec and all(each.linear for each in _all(experiment.conditions))
    own = "hullcad itself solves " + ("one quadratic programme" if linear else "a few quadratic programmes")
    apart = figures.gap(last, direct)
    if apart < 1e-4 * length:
        return f"{took}. {own} instead (dashed), and gets the same curve, within {METRE.text(max(apart, 1e-6))}."
    first, here, there = (experiment.energy.of(curve) for curve in (curves[0], last, direct))
    if abs(here - there) < 1e-9 * max(first, 1.0):
        return f"{took}. {own} (dashed) and gets another curve of the same energy: this problem has many answers."
    return f"{took} at an energy of {here:.5g}. {own} (dashed) and gets {there:.5g}, up to {METRE.text(apart)} away."
