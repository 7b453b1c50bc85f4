"""What the menu, the panel and the keys do to the net, and the settings that they share."""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from hullcad.core.errors import InputError
from hullcad.core.units import METRE, PERCENT
from hullcad.design.design import Design
from hullcad.gui.job import Job
from hullcad.gui.parameters.field import commit_typing
from hullcad.model.net_editor import NetEditor

if TYPE_CHECKING:
    from hullcad.families.freeform.fairing import Faired
    from hullcad.gui.main_window import MainWindow

_DENSE = 200  # Poles.


class NetCommands(QObject):
    """
    Attributes
    ----------
    step, tolerance
        Of the arrow keys and of fairing, in metres. They start afresh for a hull of another size.
    only_columns, only_rows
        The body plan, or the other two views, show just the columns or rows that have a selected pole.
    """

    changed = Signal()
    said = Signal(str, bool)
    """What came of a command, and whether it was refused."""

    def __init__(self, window: "MainWindow", editor: NetEditor) -> None:
        super().__init__(window)
        self._window, self.editor, self.job = window, editor, Job(window, window.post)
        self.step = self.tolerance = self._usual_step = 0.0
        self.hold = self.firm = self.only_columns = self.only_rows = self._dense = False
        editor.listen(self._suit_net)
        self._suit_net()
        window.closing.connect(self.job.close)

    def set(self, name: str, value: float) -> None:
        setattr(self, name, value)
        self.changed.emit()

    def attempt(self, edit: Callable[[], None]) -> bool:
        """Whether the edit was made. If not, the reason is said."""
        if self._window.document.in_gesture or not commit_typing(self._window):
            return False
        try:
            edit()
        except InputError as error:
            self._refuse(error)
            return False
        self.said.emit("", False)
        return True

    def fair(self) -> None:
        if self.attempt(self._start_fairing):
            self.said.emit("Fairing\N{HORIZONTAL ELLIPSIS}", False)

    def cancel(self) -> None:
        self.job.cancel()
        self.said.emit("Cancelled.", False)

    def _start_fairing(self) -> None:
        from hullcad.families.freeform.fairing import faired

        net = self.editor.exact()
        work = partial(faired, net, self.editor.selected_in(net), self.tolerance, hold=self.hold, firm=self.firm)
        take = partial(self._take, self._window.document.design.shape())
        self.job.start(lambda progress: work(progress=progress), take, self._refuse)

    def _take(self, before: Design, result: "Faired") -> None:
        document = self._window.document
        if document.design.shape() != before or document.in_gesture:
            self._refuse("The hull changed meanwhile, so the fairing was dropped.")
        elif not result.farthest:
            advice = "" if self.firm else " Firm fairing also smooths long, shallow waves."
            self.said.emit(f"Nothing needed to move.{advice}", False)
        else:
            self.editor.put(result.net, "Fair this region")
            drop = f"{100 * (1 - result.energy_left):z.0f} {PERCENT.symbol}"
            limit = " The tolerance held some back." * result.limited
            self.said.emit(f"Poles moved up to {METRE.text(result.farthest)}; unevenness fell by {drop}.{limit}", False)

    def _refuse(self, reason: InputError | str) -> None:
        self.said.emit(str(reason), True)

    def _suit_net(self) -> None:
        if net := self.editor.net:
            usual = 10.0 ** round(math.log10(net.hull.length / 1e4))
            if usual != self._usual_step:
                self._usual_step, self.step, self.tolerance = usual, usual, 10 * usual
            if (dense := self.editor.selection.size > _DENSE) != self._dense:
                self._dense = self.only_columns = dense
        self.changed.emit()
