"""The part under its toolpaths, or the stock as it is cut. It is drawn on a thread of its own."""

from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from hullcad.cam.picture import Colour, Eye, Picture
from hullcad.core.progress import Progress
from hullcad.gui import theme
from hullcad.gui.messages import show_fault
from hullcad.model.live import Post
from hullcad.model.playback import Playback
from hullcad.model.worker import NewestWorker

STOCK, UNDERCUTS = "Stock as it is cut", "Part and undercuts"
_EMPTY = "Make the toolpaths to see them, and the stock as it is cut."
_KEYS = {STOCK: "Blue is finished, and tan is stock that is still there.", UNDERCUTS: "Undercuts are red."}
_PATH_KEY = "Cuts are dark blue, rapid moves orange, and the tool red."
_DRAWING = "Drawing\N{HORIZONTAL ELLIPSIS}"


class MillView(QWidget):
    """Drag to turn it, drag with another button to move it, scroll to zoom, and double-click to fit."""

    def __init__(self, post: Post) -> None:
        super().__init__()
        self._post, self._worker = post, NewestWorker(lambda error: post(partial(show_fault, self, error)))
        self.image: QImage | None = None
        self._playback: Playback | None = None
        self._showing, self._share, self._eye, self._grip = STOCK, 1.0, Eye(), QPointF()
        self.setMinimumSize(420, 220)
        self.setToolTip(self.__doc__ or "")

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def display(self, playback: Playback | None, showing: str = STOCK, share: float = 1) -> None:
        """`showing` is `STOCK`, `UNDERCUTS` or the title of an operation, and `share` is of the run time."""
        self._playback, self._showing, self._share = playback, showing, share
        self._look(self._eye)
        self.update()

    def release(self) -> None:
        self._playback = None
        self._worker.close()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.PAPER))
            if self.image and self._playback:
                painter.drawImage(0, 0, self.image)
                painter.setPen(QColor(theme.MUTED))
                painter.drawText(self.rect().adjusted(6, 4, -6, -4), _KEYS.get(self._showing, _PATH_KEY))
            else:
                painter.setPen(QColor(theme.MUTED))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, _DRAWING if self._playback else _EMPTY)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._look(self._eye)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._look(Eye())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._grip, eye = event.position() - self._grip, event.position(), self._eye
        if event.buttons() & Qt.MouseButton.LeftButton:
            tilt = min(max(eye.tilt + moved.y() / 200, 0.1), np.pi / 2)
            self._look(replace(eye, turn=eye.turn - moved.x() / 200, tilt=tilt))
        else:
            self._look(replace(eye, shift=(eye.shift[0] + moved.x(), eye.shift[1] - moved.y())))

    def wheelEvent(self, event: QWheelEvent) -> None:
        eye, at = self._eye, event.position() - QPointF(self.rect().center())
        factor = min(max(eye.zoom * 1.002 ** event.angleDelta().y(), 0.5), 40) / eye.zoom
        x, y = (place + factor * (shift - place) for place, shift in zip((at.x(), -at.y()), eye.shift, strict=True))
        self._look(replace(eye, zoom=eye.zoom * factor, shift=(x, y)))

    def _look(self, eye: Eye) -> None:
        """Its zoom counts from the one that fits."""
        self._eye = eye
        if not (playback := self._playback):
            self.image = None
            self.update()
            return
        ratio, piece = self.devicePixelRatioF(), playback.milled.piece
        size = ratio * np.array([self.width(), self.height()])
        corners = Eye().seen(np.array(list(product(*zip(piece.low, piece.high, strict=True)))))
        zoom = 0.9 * eye.zoom * float((size / np.ptp(corners[:, :2], axis=0)).min())
        eye = replace(eye, zoom=zoom, shift=(ratio * eye.shift[0], ratio * eye.shift[1]))
        showing, done = self._showing, playback.move_at(self._share)

        def work(progress: Progress) -> None:
            pixels = _drawn(playback, showing, done, *map(int, size), eye=eye, progress=progress).pixels
            image = QImage(
                pixels.data, pixels.shape[1], len(pixels), pixels.strides[0], QImage.Format.Format_RGB888
            ).copy()
            image.setDevicePixelRatio(ratio)
            self._post(lambda: self._show(image) if playback is self._playback else None)

        self._worker.submit(work)

    def _show(self, image: QImage) -> None:
        self.image = image
        self.update()


def _drawn(
    playback: Playback, showing: str, done: int, width: int, height: int, *, eye: Eye, progress: Progress
) -> Picture:
    milled, setup, moves = playback.milled, playback.setup, playback.moves
    columns = playback.stock_after(done, progress) if showing == STOCK else milled.finished
    picture = Picture(width, height, eye, _colour(theme.PAPER), columns)
    picture.draw_stock(milled.finished, setup.scallop + setup.tolerance, (_colour(theme.DECK), _colour(theme.MILLED)))
    if showing == UNDERCUTS:
        for nudge in np.eye(3) / eye.zoom:
            picture.draw_lines(
                milled.undercuts - nudge, milled.undercuts + nudge, _colour(theme.INFLECTION), 1, hidden=True
            )
    elif span := playback.operations.get(showing):
        made = np.arange(max(span.start, 1), min(span.stop, done))
        rapid = np.isinf(moves.feeds[made])
        # Passes that lie closer than a pixel would paint the part over.
        pitch = setup.stepover if showing == "finishing" else setup.roughing.tool.radius / 4
        for which, colour, opacity in (
            (made[~rapid], theme.TOOLPATH, min(0.35 * pitch * eye.zoom, 0.9)),
            (made[rapid], theme.COMB, 0.5),
        ):
            picture.draw_lines(moves.points[which - 1], moves.points[which], _colour(colour), opacity)
    if showing != UNDERCUTS and 0 < done < len(moves.points):
        tip = moves.points[done - 1 : done] + np.r_[np.eye(3), -np.eye(3)] * [1, 1, 0] / eye.zoom
        picture.draw_lines(tip, tip + np.array([0, 0, 60 / eye.zoom]), _colour(theme.INFLECTION), 1)
    return picture


def _colour(name: str) -> Colour:
    colour = QColor(name)
    return colour.red(), colour.green(), colour.blue()
