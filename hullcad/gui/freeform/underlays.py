"""The pictures under the flat views: loading, decoding and changing them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QImage

from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.design.underlay import VIEWS, Underlay
from hullcad.gui.freeform.pictures import levels, read_picture
from hullcad.gui.job import Job
from hullcad.gui.messages import refuse

if TYPE_CHECKING:
    from hullcad.gui.main_window import MainWindow

TITLES = dict(zip(VIEWS, ("Profile", "Half-breadth plan", "Body plan"), strict=True))


class Underlays(QObject):
    changed = Signal()

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.loading, self.decoding = Job(window, window.post), Job(window, window.post)
        self._levels: dict[bytes, list[QImage]] = {}
        self._followed: tuple[Underlay, ...] = ()
        self._opening = window.document.opening
        window.document.listen(self._follow)
        self._follow()
        for job in (self.loading, self.decoding):
            window.closing.connect(job.close)

    def of(self, view: str) -> Underlay | None:
        return next((each for each in self._document.design.underlays if each.view == view), None)

    def levels_of(self, underlay: Underlay) -> list[QImage]:
        """Nothing while the picture is being decoded, or if it is damaged."""
        return self._levels.get(underlay.picture, [])

    def put(self, view: str, underlay: Underlay | None, label: str) -> None:
        kept = [underlay if each == view else self.of(each) for each in VIEWS]
        self._document.replace(replace(self._document.design, underlays=tuple(filter(None, kept))), label)

    def load(self, view: str, path: Path, then: Callable[[], None]) -> None:
        """`then` is called once the picture lies under the view."""

        def take(read: tuple[bytes, list[QImage]]) -> None:
            self._document.end_gesture()
            picture, self._levels[picture] = read
            self.put(view, self._filling(view, picture), "Lay a picture under")
            then()

        def refused(error: InputError) -> None:
            refuse(self._window, "Cannot use the picture", str(error))

        self.loading.start(lambda progress: read_picture(path), take, refused)

    def _filling(self, view: str, picture: bytes) -> Underlay:
        """As large as the view has room for."""
        image = self._levels[picture][0]
        shown = self._window.workspace.drawings[TITLES[view]].canvas.box.viewRect()
        width, middle = float(image.width()), image.height() / 2
        half, centre = min(shown.width(), shown.height() * width / image.height()) / 2, shown.center()
        ends = (centre.x() - half, centre.y()), (centre.x() + half, centre.y())
        return Underlay(view, picture, ((0.0, middle), (width, middle)), ends)

    def _follow(self) -> None:
        if self._opening != self._document.opening:
            self._opening = self._document.opening
            self.loading.cancel()
        if (underlays := self._document.design.underlays) == self._followed:
            return
        self._followed, wanted = underlays, {each.picture for each in underlays}
        self._levels = {picture: found for picture, found in self._levels.items() if picture in wanted}
        if missing := wanted - set(self._levels):
            self.decoding.start(partial(_decode, missing), self._take, lambda reason: None)
        self.changed.emit()

    def _take(self, decoded: dict[bytes, list[QImage] | str]) -> None:
        for picture, found in decoded.items():
            self._levels[picture] = [] if isinstance(found, str) else found
            if isinstance(found, str):
                refuse(self._window, "Cannot show the picture", f"An underlay of this design cannot be shown. {found}")
        self.changed.emit()


def _decode(pictures: set[bytes], progress: Progress) -> dict[bytes, list[QImage] | str]:
    """The levels of each picture, or why it has none."""
    decoded: dict[bytes, list[QImage] | str] = {}
    for picture in pictures:
        progress(len(decoded) / len(pictures))
        try:
            decoded[picture] = levels(picture)
        except InputError as error:
            decoded[picture] = str(error)
    return decoded
