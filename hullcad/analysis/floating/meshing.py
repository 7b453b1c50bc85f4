"""The mesh on which a hull floats: how fine it is, and how long it is kept."""

import threading
from weakref import WeakKeyDictionary

import numpy as np

from hullcad.analysis.floating.solid import Solid
from hullcad.analysis.floating.water import Surface
from hullcad.analysis.hydrostatics import hydrostatics
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.mesh_hull import MeshHull

_KEPT = 3  # Hulls. A solid takes tens of megabytes, and many a cache holds on to a hull.
_ERROR = 6e-5  # Of volume and waterplane, against those of the surface itself.
# Tolerances, as shares of the thickness.
_ROUGH, _COARSEST, _FINEST = 3e-2, 5e-3, 1e-4

_solids: WeakKeyDictionary[Hull | Mesh, dict[bool, Solid]] = WeakKeyDictionary()
_preparing = threading.RLock()


def prepared_solid(hull: Hull, rough: bool, progress: Progress) -> Solid:
    """Prepared once, and kept for the last few hulls, as long as each is there, or the mesh that it is made of."""
    with _preparing:
        given = hull.mesh() if isinstance(hull, MeshHull) else None
        kept, rough = _solids.pop(given or hull, {}), rough and not given
        _solids[given or hull] = kept
        for older in list(_solids)[:-_KEPT]:
            del _solids[older]
        if rough not in kept:
            as_it_is = given or (hull.affordable_mesh(_thickness(hull) * _ROUGH) if rough else None)
            kept[rough] = Solid(as_it_is, progress) if as_it_is else _fine(hull, progress)
        if not kept[rough].volume > 0:
            raise InputError("The hull encloses no volume, so it cannot float.")
        return kept[rough]


def _fine(hull: Hull, progress: Progress) -> Solid:
    """Errors go with the tolerance, at a rate that differs thirtyfold between hulls. The rough mesh shows it."""
    exact, level = hydrostatics(hull), Surface(0, 0, hull.draft)
    rough = prepared_solid(hull, True, progress).immersion(level)
    shares = rough.volume / exact.volume, rough.area / exact.waterplane_area, rough.across / (exact.bmt * exact.volume)
    tolerance = np.clip(_ROUGH * _ERROR / max(*(abs(share - 1) for share in shares), _ERROR), _FINEST, _COARSEST)
    # Or the displacement would differ in its last digits from the one that the designer asked for.
    return Solid(hull.affordable_mesh(_thickness(hull) * float(tolerance)), progress).filled(exact.volume, level)


def _thickness(hull: Hull) -> float:
    """Roughly the immersed volume over the wetted area."""
    _, beam, depth = np.ptp(hull.bounds, axis=0)
    draft = max(hull.draft, depth / 10)
    return float(0.7 * beam * draft / (beam + 2 * draft))
