"""What the panel on resistance asks of a `Follower`, and what it gets."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from hullcad.analysis.resistance.holtrop import correlation_allowance
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage
from hullcad.core.tables import Chapter
from hullcad.design.design import Design
from hullcad.design.powering import METHODS
from hullcad.design.prediction import Prediction
from hullcad.design.propulsion import Propulsion, usual_arrangement
from hullcad.design.solution import Solution
from hullcad.exchange.reports.propeller import cavitation_chapter, propeller_chapter
from hullcad.exchange.reports.resistance import resistance_chapter

PAGES = RESISTANCE, PROPELLER, CAVITATION = "Resistance", "Propeller", "Cavitation"


@dataclass(frozen=True, eq=False)
class Answer:
    """The prediction is known even where the pages are refusals, so that its settings can be corrected."""

    prediction: Prediction
    pages: Mapping[str, Chapter | InputError]
    propulsion: Propulsion | None = None

    @property
    def automatic(self) -> dict[str, float]:
        """What each setting and each number of the loading comes to, if it is left automatic."""
        prediction, propulsion = self.prediction, self.propulsion
        found = {
            "speed": prediction.knots,
            "top_speed": prediction.round_knots[-1],
            "entrance_angle": prediction.ship.entrance,
            "chine_beam": prediction.prism.chine_beam,
            "deadrise": prediction.prism.deadrise,
            "displacement": prediction.level.displacement,
            "lcg": prediction.lcg,
        }
        if prediction.series == "holtrop":
            with suppress(InputError):
                found["correlation"] = correlation_allowance(prediction.ship, prediction.holtrop_year)
        if prediction.prism.vcg is not None:
            found["kg"] = prediction.prism.vcg
        return found | propulsion.chosen if propulsion else found

    @property
    def choices(self) -> dict[str, str]:
        """The same for the choices."""
        return {"method": self.prediction.form.method, "screws": usual_arrangement(self.prediction)}

    def beside(self, ghost: "Answer | None", page: str) -> tuple[Chapter | InputError, Chapter | None]:
        """A page and the ghost's. Curves by two methods say little about the hulls, so then there is a warning."""
        own, other = self.pages[page], ghost.pages[page] if ghost else None
        if not (ghost and isinstance(own, Chapter) and isinstance(other, Chapter)):
            return own, None
        if (method := ghost.prediction.method) != self.prediction.method:
            warning = f"The ghost's curve is by {METHODS[method]}; choose one method for both."
            own = replace(own, warnings=(warning, *own.warnings))
        return own, other


def answer(solution: Solution, settings: Design, rough: bool, progress: Progress) -> Answer:
    prediction = Prediction.of(solution.hull, settings, rough=rough, progress=stage(progress, 0, 0.6))
    progress(0.6)
    try:
        prediction.at(0)
    except InputError as error:
        return Answer(prediction, dict.fromkeys(PAGES, error))
    try:
        propulsion = Propulsion(prediction)
    except InputError as error:
        return Answer(
            prediction, {RESISTANCE: resistance_chapter(prediction, None), PROPELLER: error, CAVITATION: error}
        )
    chapters = resistance_chapter(prediction, propulsion), propeller_chapter(propulsion), cavitation_chapter(propulsion)
    return Answer(prediction, dict(zip(PAGES, chapters, strict=True)), propulsion)
