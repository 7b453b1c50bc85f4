"""A polar as the table that routing programs read: true wind angles down, wind speeds across, all speeds in knots."""

from pathlib import Path

import numpy as np

from hullcad.analysis.sailing.polar import Courses
from hullcad.core.errors import InputError
from hullcad.core.units import ONE_KNOT
from hullcad.exchange.files import write_text

SEPARATORS = {".pol": "\t", ".csv": ";"}


def write_polar(path: Path, table: Courses) -> tuple[str, ...]:
    """`table` has a row for each wind. All or nothing. Returns warnings about the file."""
    if not (separator := SEPARATORS.get(path.suffix.lower())):
        raise InputError(f"{path} must end in {' or '.join(SEPARATORS)}.")
    # Readers want both to rise.
    winds, columns = np.unique((table.wind[:, 0] / ONE_KNOT).round(2), return_index=True)
    angles, rows = np.unique(table.angle[0].round(2), return_index=True)
    knots = table.knots[columns][:, rows].T
    if np.isnan(knots).all():
        raise InputError(
            f"There is no equilibrium at any point, so there is no polar to write: {table.reason.flat[0]}."
        )
    lines = [["TWA\\TWS", *(f"{wind:g}" for wind in winds)]]
    # OpenCPN makes up a speed for a blank or a bare 0, from the cells around it. Only 0.00 keeps it off that course.
    for angle, speeds in zip(angles, np.nan_to_num(knots), strict=True):
        lines.append([f"{angle:g}", *(f"{speed:.2f}" for speed in speeds)])
    write_text(path, "".join(separator.join(line) + "\r\n" for line in lines))
    if count := int(np.isnan(knots).sum()):
        return (f"There is no equilibrium in {count} of the file's cells. They hold 0.00: a course not to be sailed.",)
    return ()
