"""An owner's requirements beside the ship that best meets them."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSettings, QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QVBoxLayout

from hullcad.core.errors import Conflict, InputError
from hullcad.exchange.design_file import ENDING
from hullcad.gui import theme
from hullcad.gui.buttons import CommandButton
from hullcad.gui.choosing import choose_destination, choose_source, kind_of_file, stem_for
from hullcad.gui.concept.results import Results
from hullcad.gui.docks import Panel
from hullcad.gui.messages import refuse
from hullcad.gui.parameters.field import Field, commit_typing, drop_typing
from hullcad.gui.parameters.form import ParameterForm
from hullcad.gui.parameters.rows import FormState
from hullcad.gui.parameters.wording import with_labels
from hullcad.gui.widgets import action, label, set_text_colour, tooltip
from hullcad.model.live_concept import LiveConcept
from hullcad.studies.concept.file import load_requirements, save_requirements
from hullcad.studies.concept.requirements import PARAMETERS, Requirements
from hullcad.studies.concept.solution import Concept, NoShip
from hullcad.studies.library import bundled_studies

_REMEMBERED = "concept/requirements"
_STUDIES = "hullcad studies", (ENDING,)


def remembered_requirements(settings: QSettings) -> Requirements:
    """As the user left them, or else the bundled bulk carrier's."""
    with suppress(InputError, ValueError, TypeError):
        name, parameters = json.loads(str(settings.value(_REMEMBERED, "")))
        return Requirements.stated(str(name), dict(parameters))
    return load_requirements(bundled_studies()["bulk-carrier-concept"])


class ConceptPanel(Panel):
    """
    Attributes
    ----------
    verdict
        One line on how the solve ended.
    """

    made = Signal(object)
    """The user asks for this `Design`."""

    def __init__(self, live: LiveConcept) -> None:
        super().__init__()
        self.live, self._folder, self._making = live, Path.cwd(), False
        self.name = Field(self._rename)
        self.name.setAccessibleName("Name of the concept")
        self.form = ParameterForm(PARAMETERS, self._edit, achieving=False)
        self.results = Results()
        self.verdict = label(wrap=True)
        self.make = CommandButton("Make the hull", "Open a ship design with these particulars.", self._make)
        self.opening = action(self, "&Open requirements\N{HORIZONTAL ELLIPSIS}", self._open, picture="open")
        self.saving = action(self, "&Save requirements as\N{HORIZONTAL ELLIPSIS}", self._save, picture="save")
        self.tools = [self.opening, self.saving]
        self._lay_out()
        live.listen(self._display)

    def sizeHint(self) -> QSize:
        return QSize(
            self.minimumSizeHint().width() + 40, self.form.sizeHint().height() + 2 * self.name.sizeHint().height()
        )

    def refresh(self) -> None:
        if self.watched and not self.live.current:
            self.live.solve(self.live.requirements)

    def remember(self, settings: QSettings) -> None:
        requirements = self.live.requirements
        settings.setValue(_REMEMBERED, json.dumps([requirements.name, requirements.parameters]))

    def _lay_out(self) -> None:
        naming = QHBoxLayout()
        naming.setContentsMargins(10, 5, 8, 4)
        naming.setSpacing(8)
        naming.addWidget(label("Name"))
        naming.addWidget(self.name)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(self.results)
        scroller.setMinimumWidth(
            self.results.minimumSizeHint().width() + scroller.verticalScrollBar().sizeHint().width()
        )
        footer = QFrame()
        footer.setObjectName("help")
        footer.setFixedHeight(self.form.help.height())
        closing = QHBoxLayout(footer)
        closing.setContentsMargins(6, 0, 4, 0)
        closing.setSpacing(8)
        closing.addWidget(self.verdict, 1)
        closing.addWidget(self.make)
        rule = QFrame()
        rule.setFixedWidth(1)
        rule.setStyleSheet(f"background: {theme.BORDER};")

        left, right = QVBoxLayout(), QVBoxLayout()
        left.addLayout(naming)
        left.addWidget(self.form)
        right.addWidget(scroller)
        right.addWidget(footer)
        both = QHBoxLayout(self)
        both.setContentsMargins(0, 0, 0, 0)
        both.setSpacing(0)
        both.addLayout(left, 2)
        both.addWidget(rule)
        both.addLayout(right, 3)

    def _display(self) -> None:
        live, refusal = self.live, self.live.refusal
        self.name.display(live.requirements.name)
        # A route limit that is switched on starts from what the ship has.
        found = {f"max_{name}": value for name, value in live.concept.particulars.items()} if live.concept else {}
        found["wave_period"] = live.requirements.wave_period
        marked = refusal.names if isinstance(refusal, Conflict) else ()
        self.form.display(FormState(live.requirements.parameters, 1.0, achieved=found, marked=marked))
        self.results.display(live.concept, refusal)
        text, colour = self._verdict()
        self.verdict.setText(text)
        self.verdict.setToolTip(tooltip(text))
        set_text_colour(self.verdict, colour)
        self.make.setEnabled(refusal is None or not live.current)
        if self._making and live.current:
            self._making = False
            if live.concept and not refusal:
                self._hand_over(live.concept)

    def _hand_over(self, concept: Concept) -> None:
        try:
            self.made.emit(concept.design())
        except InputError as error:
            refuse(self, "Cannot make the hull", str(error))

    def _verdict(self) -> tuple[str, str]:
        concept, refusal = self.live.concept, self.live.refusal
        if isinstance(refusal, NoShip):
            return "No ship is within all the limits in red. Ease a marked requirement.", theme.ERROR
        if refusal:
            return with_labels(str(refusal), PARAMETERS), theme.ERROR
        if concept is None:
            return "Solving\N{HORIZONTAL ELLIPSIS}", theme.MUTED
        if concept.warnings:
            return " ".join(concept.warnings), theme.WARNING
        return "Cargo and GM are met, within every limit.", theme.MUTED

    def _edit(self, name: str, value: object) -> None:
        self.live.solve(self.live.requirements.changed({name: value}))

    def _rename(self, name: str) -> None:
        if name.strip():
            self.live.solve(replace(self.live.requirements, name=name.strip()))

    def _make(self) -> None:
        """The click may itself have committed a typed value, so the hull waits for the solve."""
        self._making = commit_typing(self)
        self._display()

    def _open(self) -> None:
        if path := choose_source(self, "Open requirements", self._folder, kind_of_file(*_STUDIES)):
            self._folder = path.parent
            try:
                requirements = load_requirements(path)
            except InputError as error:
                refuse(self, "Cannot open the requirements", str(error))
            else:
                drop_typing(self)
                self.live.solve(requirements)

    def _save(self) -> None:
        if not commit_typing(self):
            return
        stem = stem_for(self.live.requirements.name)
        if path := choose_destination(self, "Save the requirements", self._folder, *_STUDIES, stem):
            self._folder = path.parent
            try:
                save_requirements(self.live.requirements, path)
            except InputError as error:
                refuse(self, "Cannot save the requirements", str(error))
