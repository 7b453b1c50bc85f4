"""Programs as the controllers' manuals read them. Nothing here is shared with the posts."""

import math
import re
from dataclasses import dataclass
from itertools import filterfalse

import numpy as np

from tests.checkers import rs274

_SOUND_LINE = re.compile(r"%|\([^()%;!?~$]*\)|[A-Z]-?[\d.]+( [A-Z]-?[\d.]+)*")
# From the README of GRBL 1.1.
GRBL_CODES = {
    *(f"G{code}" for code in (0, 1, 2, 3, 4, 10, 17, 18, 19, 20, 21, 28, 30, 40, 49, 53, 54, 61, 80, 90, 91, 93, 94)),
    *(f"M{code}" for code in (0, 1, 2, 3, 4, 5, 8, 9, 30)),
}


@dataclass
class Moves:
    """`ends` is in millimetres, and NaN along an axis that has not been set."""

    ends: np.ndarray
    rapid: np.ndarray
    on: np.ndarray
    power: np.ndarray

    def __getitem__(self, which):
        return Moves(self.ends[which], self.rapid[which], self.on[which], self.power[which])


def without_comments(text):
    return re.sub(r"\([^()\n]*\)", "", text)


def moves_of(text):
    at, unit, on, power, rows = [math.nan] * 3, 1, False, 0, []
    for line in without_comments(text).splitlines():
        codes = set(words := line.split())
        values = {word[0]: word[1:] for word in words}
        unit, power = 25.4 if "G20" in codes else unit, float(values.get("S", power))
        on = "M3" in codes or (on and "M5" not in codes)
        if {"G0", "G1"} & codes and not values.keys().isdisjoint("XYZ"):
            to = [unit * float(values[axis]) if axis in values else at[k] for k, axis in enumerate("XYZ")]
            if not math.isnan(at[0]):
                rows.append(([at, to], "G0" in codes, on, power))
            at = to
    return Moves(*map(np.array, zip(*rows, strict=True)))


def check_dialect(post, path):
    text = path.read_text("ascii")
    lines = text.splitlines()
    assert not list(filterfalse(_SOUND_LINE.fullmatch, lines))
    words = set(re.findall(r"([A-Z])(-?[\d.]+)", without_comments(text)))
    if post == "linuxcnc":
        done = rs274(path, path.parent)
        assert done.returncode == 0, done.stderr
        assert "MESSAGE" not in done.stdout
    elif post == "grbl":
        assert max(map(len, lines)) < 80
        assert {letter + number for letter, number in words if letter in "GM"} <= GRBL_CODES
        assert {letter for letter, _ in words} <= set("GMFPSXYZ")
    else:
        assert (*lines[:2], *lines[-2:]) == ("%", "O1000", "M30", "%")
        assert not re.search(r"[a-z:_]", text)
        assert all(("." in number) == (letter in "XYZF") for letter, number in words)
