"""The lettering's font and its measures. DejaVu Sans comes with matplotlib; the system's fonts fill its gaps."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from matplotlib import font_manager, get_data_path
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.textpath import text_to_path

from hullcad.exchange.paper.page import Page, Text

FAMILY = "DejaVu Sans"
FONT_FILES = tuple(Path(get_data_path(), "fonts", "ttf", f"DejaVuSans{weight}.ttf") for weight in ("", "-Bold"))
CAPITALS = 0.73  # Their height, in ems.

_SMALLEST = 0.6  # Of its usual size: text that must shrink further to fit is cut short.


def font_for(text: Text, size: float) -> FontProperties:
    """`size` is in points."""
    families = _coverage(_foreign(text.words))[0]
    return FontProperties(
        family=[FAMILY, *families], weight="bold" if text.bold and not families else "normal", size=size
    )


def width_of(text: Text) -> float:
    return _width(replace(text, x=0, y=0, size=1)) * text.size


def left_of(text: Text) -> float:
    return text.x if text.align == "left" else text.x - width_of(text) / (2 if text.align == "centre" else 1)


def fitted(text: Text, room: float) -> Text:
    """Made smaller, and at worst shorter, until it is no wider than `room`."""
    if width_of(text) > room:
        text = replace(text, size=text.size * max(room / width_of(text), _SMALLEST))
    words = text.words
    while width_of(text) > room + 1e-9 and words:
        words = words[: int(len(words) * room / width_of(text))]
        text = replace(text, words=words + "\N{HORIZONTAL ELLIPSIS}")
    return text


def wrapped(text: Text, room: float) -> list[str]:
    """Its lines. Each word is measured once, between bars, since a width leaves out spaces and margins at its ends."""
    lines, used, bars = [list[str]()], 0.0, width_of(replace(text, words="||"))
    for word in text.words.split():
        width = width_of(replace(text, words=f"|{word} |")) - bars
        if lines[-1] and used + width > room:
            lines.append([])
            used = 0
        lines[-1].append(word)
        used += width
    return [" ".join(line) for line in lines]


def printable(text: Text) -> Text:
    """With a box for each letter that no font has."""
    missing = _coverage(_foreign(text.words))[1]
    return replace(text, words="".join("\N{WHITE SQUARE}" if each in missing else each for each in text.words))


def font_warnings(page: Page) -> tuple[str, ...]:
    missing = sorted({letter for text in page.texts for letter in _coverage(_foreign(text.words))[1]})
    if not missing:
        return ()
    return (f"No installed font has {' '.join(missing[:12])}, so boxes stand for them. Install one, such as Noto.",)


@lru_cache(maxsize=4096)
def _width(text: Text) -> float:
    words = printable(text).words
    # The others' widths are not known here, and in the scripts that need a font of their own are mostly an em.
    spare = 0.1 * sum(shown != meant for shown, meant in zip(words, text.words, strict=True))
    return float(text_to_path.get_text_width_height_descent(words, font_for(text, 100), False)[0]) / 100 + spare


@cache
def _own_letters() -> frozenset[int]:
    regular, bold = (FT2Font(str(file)).get_charmap() for file in FONT_FILES)
    return frozenset(regular.keys() & bold.keys())


def _foreign(words: str) -> frozenset[str]:
    return frozenset(letter for letter in words if ord(letter) not in _own_letters())


@cache
def _coverage(letters: frozenset[str]) -> tuple[tuple[str, ...], frozenset[str]]:
    """The families that have these letters, and the letters that none has."""
    families = []
    # matplotlib's own list may be older than a font. Short names first: those are the regular weights.
    files = sorted(font_manager.findSystemFonts(), key=lambda file: (len(Path(file).name), file)) if letters else []
    for file in sorted(files, key=lambda file: "regular" not in file.lower()):
        with suppress(OSError, RuntimeError, ValueError, NotImplementedError):
            font = FT2Font(file)
            found = {letter for letter in letters if font.get_char_index(ord(letter))}
            if found and font.scalable:
                font_manager.fontManager.addfont(file)
                families.append(font.family_name)
                letters -= found
        if not letters:
            break
    return tuple(families), letters
