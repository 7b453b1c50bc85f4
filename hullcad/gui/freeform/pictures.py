"""Scanned pictures: from a file to the bytes that a design keeps, and from those to the screen."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter

from hullcad.core.errors import InputError
from hullcad.design.underlay import MOST_PICTURE_BYTES, SIGNATURES
from hullcad.exchange.files import read_bytes

ENDINGS = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp")

_KINDS = (b"png", b"jpeg", b"tiff", b"tif", b"bmp")
_MOST_PIXELS, _MOST_SIDE = 64_000_000, 30_000
_MOST_FILE_BYTES = 256 * 2**20
_SMALLEST_LEVEL = 256


def read_picture(path: Path) -> tuple[bytes, list[QImage]]:
    """The picture as PNG or JPEG, and its `levels`. One that is so already, and small enough, is kept as it is."""
    data = read_bytes(path, _MOST_FILE_BYTES)
    try:
        found = levels(data)
        if not data.startswith(SIGNATURES) or len(data) > MOST_PICTURE_BYTES:
            data = _compressed(found[0])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return data, found


def levels(data: bytes) -> list[QImage]:
    """The picture, and copies of half the size of the one before. Shrinking it all at once would lose thin lines."""
    found = [_decoded(data)]
    while min(found[-1].width(), found[-1].height()) >= 2 * _SMALLEST_LEVEL:
        found.append(found[-1].scaledToWidth(found[-1].width() // 2, Qt.TransformationMode.SmoothTransformation))
    return found


def _decoded(data: bytes) -> QImage:
    if not data:
        raise InputError("The file is empty.")
    source = QBuffer()
    source.setData(data)
    reader = QImageReader(source)
    try:
        return _read(reader, data)
    finally:
        reader.setFileName("")  # The TIFF reader crashes if it outlives its source, so it must let go now.


def _read(reader: QImageReader, data: bytes) -> QImage:
    reader.setAutoTransform(True)
    kind = bytes(reader.format().data())
    if kind not in _KINDS:
        raise InputError("This is not a PNG, JPEG, TIFF or BMP picture.")
    width, height = reader.size().width(), reader.size().height()
    if width * height > _MOST_PIXELS or max(width, height) > _MOST_SIDE:
        most = f"{_MOST_PIXELS // 10**6} million pixels, and {_MOST_SIDE} to a side"
        raise InputError(f"The picture is {width} by {height} pixels; the most is {most}. Crop it or scale it down.")
    image = reader.read()
    # The readers of these two kinds fill in what is missing without a word.
    unfinished = kind == b"jpeg" and b"\xff\xd9" not in data[len(data) // 2 :]
    if image.isNull() or unfinished or (kind == b"bmp" and int.from_bytes(data[2:6], "little") > len(data)):
        raise InputError("The picture is damaged or cut short.")
    image.setDevicePixelRatio(1)
    return image


def _compressed(image: QImage) -> bytes:
    for kind, quality in ((b"png", -1), (b"jpeg", 85), (b"jpeg", 60)):
        target = QBuffer()
        target.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QImageWriter(target, QByteArray(kind))
        writer.setQuality(quality)
        written = writer.write(image)
        del writer
        if written and target.size() <= MOST_PICTURE_BYTES:
            return bytes(target.data().data())
    raise InputError(f"Even compressed it takes more than {MOST_PICTURE_BYTES // 2**20} MB. Crop it or scale it down.")
