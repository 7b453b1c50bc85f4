"""A response surface through a run's designs, and a slice of it to draw."""

from dataclasses import dataclass

import numpy as np

from hullcad.core.arrays import Floats
from hullcad.core.errors import InputError
from hullcad.core.parameters import Values
from hullcad.core.rounding import round_step
from hullcad.model.studies.sheet import Indices, Measure, Sheet
from hullcad.studies.evaluation import HELD_OUT
from hullcad.studies.run import Outcome
from hullcad.studies.settings import SURROGATES, quadratic_terms
from hullcad.studies.surrogates import Accuracy, Surrogate
from hullcad.studies.variables import Variable, shares_of

OWN = "own"
"""The kind of fit that the run itself searched on."""

_MOST = {"quadratic": 3000, "network": 800, "gaussian-process": 250}  # Designs, so that a fit takes seconds at most.
_STEPS = 61


@dataclass(frozen=True, eq=False)
class Fit:
    """`predicted` has a figure for each design of the sheet, NaN for those that it neither used nor held out."""

    surrogate: Surrogate
    name: str
    used: Indices
    held_out: Indices
    proposed: Indices
    predicted: Floats
    accuracy: Accuracy | None

    @property
    def poor(self) -> bool:
        return bool(self.accuracy and self.accuracy.explained < 0.5)

    def sliced(self, variables: tuple[Variable, ...], through: Values, across: int, up: int) -> Floats:
        """Over the whole ranges of two variables, the first index across. The others are as in `through`."""
        fixed = [each.share(through[each.name]) if each.name in through else 0.5 for each in variables]
        shares, steps = np.tile(fixed, (_STEPS, _STEPS, 1)), (np.arange(_STEPS) + 0.5) / _STEPS
        shares[..., across], shares[..., up] = steps[:, None], steps
        figures = self.surrogate.predict(shares.reshape(-1, len(variables)))
        return figures[:, self.surrogate.names.index(self.name)].reshape(_STEPS, _STEPS)


def fitted(sheet: Sheet, outcome: Outcome | None, kind: str, name: str) -> Fit:
    """It may run on another thread. If the run held no designs out, every fifth is. Raises `InputError`."""
    variables, real = sheet.study.variables, np.array([each[name] for each in sheet.designs], float)
    known = np.flatnonzero(np.isfinite(real[1:])) + 1
    held = np.array([each for each in known if sheet.designs[each].stage == HELD_OUT], np.intp)
    own = outcome.surrogate if outcome and kind == OWN else None
    if not own:
        # The first designs are spread over the whole space, so they are the last to be thinned out.
        first, rest = np.split(known, [_MOST[kind] // 2])
        known = np.r_[first, rest[:: 2 * len(rest) // _MOST[kind] + 1]]
        held = held if len(held) else known[4::5]
    proposed = np.array([each.number for each in outcome.proposals] if own and outcome else [], np.intp)
    used = np.setdiff1d(known, np.r_[held, proposed])

    def shares(designs: Indices) -> Floats:
        return shares_of(variables, [sheet.designs[each].point for each in designs])

    if not own and len(used) < (
        needed := quadratic_terms(len(variables)) if kind == "quadratic" else len(variables) + 2
    ):
        raise InputError(f"{SURROGATES[kind]}: it needs {needed} designs to be fitted to, and there are {len(used)}.")
    surrogate = own or Surrogate(kind, [name], shares(used), real[used, None])
    predicted, both = np.full(len(real), np.nan), np.r_[used, held]
    predicted[both] = surrogate.predict(shares(both))[:, surrogate.names.index(name)]
    if own and outcome:
        accuracy = outcome.accuracy
        for each in outcome.proposals:
            predicted[each.number] = each.predicted[name]
    else:
        accuracy = surrogate.accuracy(shares(held), real[held, None]) if len(held) else ()
    return Fit(
        surrogate, name, used, held, proposed, predicted, next((each for each in accuracy if each.name == name), None)
    )


def even_axis(sheet: Sheet, variable: Variable) -> tuple[Measure, tuple[float, float]]:
    """A measure along which the variable's shares are even, and its two ends as they are shown."""
    measure, size = sheet.measure(variable.name), sheet.measure(variable.name).unit.shown.size
    if not variable.catalogue:
        half = 0.5 * variable.integer
        return measure, ((variable.low - half) / size, (variable.high + half) / size)
    if not measure.words:
        found = measure.values[:, None] == np.array(variable.catalogue)
        places = np.where(found.any(1), found.argmax(1), np.nan)
        words = tuple(measure.text(float(each)) for each in variable.catalogue)
        measure = Measure(measure.name, measure.label, measure.unit, places, words)
    return measure, (-0.5, variable.count - 0.5)


def round_levels(values: Floats, most: int = 12) -> Floats:
    """Round figures between the least and the greatest."""
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-30):
        return np.empty(0)
    step = round_step((high - low) / most)
    return np.asarray(step * np.arange(np.floor(low / step) + 1, np.ceil(high / step)))
