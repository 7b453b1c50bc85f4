"""A hull as a closed mesh in a file's unit, and OBJ files."""

import numpy as np

from hullcad.analysis.sailing.appendage import Foils
from hullcad.core.errors import InputError
from hullcad.exchange.labels import ascii_line
from hullcad.exchange.lengths import METRES_IN
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh import Mesh, compacted
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.geometry.solids import union_of

_MOST_TRIANGLES = 4_000_000
_TRIAL = 1e-3  # Of the hull's length.
_BATCH = 50_000


def export_mesh(hull: Hull, tolerance: float, unit: str, foils: Foils = ()) -> Mesh:
    """Closed as a reader will find it: in single precision, and with points that are equal taken for one.

    Raises
    ------
    InputError
    """
    if isinstance(hull, MeshHull):
        mesh = _joined(hull.mesh(), foils, tolerance)
        return Mesh(mesh.vertices / METRES_IN[unit], mesh.triangles)
    # The count of triangles goes inversely as the tolerance.
    trial = _TRIAL * hull.length
    finest = trial * (4 / 3) * hull.side_grid(trial).size / _MOST_TRIANGLES
    if tolerance < finest:
        raise InputError(
            f"A tolerance of {1000 * tolerance:g} mm would take over {_MOST_TRIANGLES // 10**6} million triangles. "
            f"Use {float(f'{1050 * finest:.2g}'):g} mm or more."
        )
    mesh = _joined(hull.mesh(tolerance), foils, tolerance)
    # On a grid that single precision holds exactly, so that what is thinner than its step welds shut everywhere.
    step = 2 * float(np.spacing(np.float32(np.abs(mesh.vertices).max() / METRES_IN[unit])))
    points, numbers = np.unique(np.round(mesh.vertices / (METRES_IN[unit] * step)) + 0.0, axis=0, return_inverse=True)
    triangles = numbers.ravel()[mesh.triangles]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(1) & points[triangles, 1].any(1)]
    welded = compacted(points * step, triangles)
    if not _is_closed(welded):
        raise InputError("The hull's mesh does not close, so it cannot be exported.")
    return welded


def _joined(hull: Mesh, foils: Foils, tolerance: float) -> Mesh:
    whole = union_of([hull, *(foil.through.mesh(tolerance) for foil in foils)]) if foils else hull
    if whole is None:
        raise InputError("The hull's mesh has a hole or touches itself, so the keel and rudder cannot be joined to it.")
    return whole


def obj_file(mesh: Mesh, name: str, unit: str) -> bytes:
    """One object. The format keeps no record of the unit, so a comment does."""
    # A reader would take # for a comment, and a final backslash for a line that goes on.
    label = ascii_line(name, 60).translate(str.maketrans(" #\\", "___"))
    parts = [f"# hullcad; unit: {unit}; x forward, y to port, z up\no {label}\n"]
    for pattern, rows in (("v %.9g %.9g %.9g\n", mesh.vertices), ("f %d %d %d\n", mesh.triangles + 1)):
        for start in range(0, len(rows), _BATCH):
            batch = rows[start : start + _BATCH]
            parts.append(pattern * len(batch) % tuple(batch.ravel().tolist()))
    return "".join(parts).encode("ascii")


def _is_closed(mesh: Mesh) -> bool:
    """Every edge is passed as often one way as the other."""
    start, end = mesh.triangles.ravel().astype(np.int64), np.roll(mesh.triangles, 1, axis=1).ravel().astype(np.int64)
    count = len(mesh.vertices)
    return np.array_equal(np.sort(start * count + end), np.sort(end * count + start))
