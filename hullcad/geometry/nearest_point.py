"""The point of a hull's side, or of a curve, that is nearest to a given one."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.spatial import KDTree

from hullcad.core.arrays import Floats, cross, distances_along, dot, unit_vectors
from hullcad.geometry.curve import Curve
from hullcad.geometry.hull import Hull
from hullcad.geometry.patch import Patch

_STEPS, _LONGEST_STEP = 40, 0.05


class Foot(NamedTuple):
    """A point of the port side: in which strip, where in it, and its outward unit normal."""

    strip: int
    uv: Floats
    point: Floats
    normal: Floats


def nearest_on_side(hull: Hull, point: ArrayLike) -> Foot:
    point = np.asarray(point, float)
    feet = [_foot(index, strip, point) for index, strip in enumerate(hull.strips)]
    return min(feet, key=lambda foot: float(np.linalg.norm(foot.point - point)))


def signed_distances(hull: Hull, points: Floats) -> Floats:
    """From the port side to many points, positive outside. A flat bottom or a transom counts as part of the side."""
    return distances_from([*hull.strips, *(face for name, face in hull.closures.items() if name != "deck")], points)


def distances_from(patches: Sequence[Patch], points: Floats) -> Floats:
    """From the nearest of the patches to each point, positive outside."""
    best = np.full(len(points), np.inf)
    for patch in patches:
        parameters, samples = _samples(patch)
        uv = feet(patch, points, parameters[KDTree(samples).query(points)[1]], _STEPS)
        beyond, inside = points - patch.at(uv), np.clip(uv, 1e-6, 1 - 1e-6)
        outward = dot(beyond, cross(patch.at(inside, 0, 1), patch.at(inside, 1, 0)))
        own = np.copysign(np.linalg.norm(beyond, axis=1), outward)
        best = np.where(np.abs(own) < np.abs(best), own, best)
    return best


def feet(patch: Patch, points: Floats, uv: Floats, steps: int) -> Floats:
    """Parameters moved towards those nearest to the points. No step leads further away."""
    uv, misses, trust, moving = uv.copy(), points - patch.at(uv), np.ones((len(uv), 1)), np.arange(len(uv))
    for _ in range(steps):
        step = trust[moving] * _steps(patch, uv[moving], misses[moving])
        trial = np.clip(uv[moving] + step, 0, 1)
        trial_misses = points[moving] - patch.at(trial)
        gains = np.linalg.norm(misses[moving], axis=1) - np.linalg.norm(trial_misses, axis=1)
        nearer = gains > 0
        uv[moving[nearer]], misses[moving[nearer]] = trial[nearer], trial_misses[nearer]
        trust[moving] = np.where(nearer[:, None], np.minimum(2 * trust[moving], 1), trust[moving] / 4)
        settled = (np.abs(step).max(1) < 1e-7) | (nearer & (gains < 1e-5 * np.linalg.norm(trial_misses, axis=1)))
        if not len(moving := moving[~settled]):
            break
    return uv


def _steps(patch: Patch, uv: Floats, misses: Floats) -> Floats:
    """Gauss-Newton. On a border that it would cross, a step keeps to that border."""
    su, sv = patch.at(uv, 1, 0), patch.at(uv, 0, 1)
    e, f, g, a, b = dot(su, su) + 1e-150, dot(su, sv), dot(sv, sv) + 1e-150, dot(su, misses), dot(sv, misses)
    step = np.c_[g * a - f * b, e * b - f * a] / ((1 + 1e-9) * e * g - f * f)[:, None]
    stopped = _leaving(uv, step)
    step = np.where(stopped.any(1, keepdims=True), np.c_[a / e, b / g] * stopped[:, ::-1], step)
    step *= ~_leaving(uv, step)
    return np.asarray(step / np.maximum(np.abs(step).max(1, keepdims=True) / _LONGEST_STEP, 1))


def _leaving(uv: Floats, step: Floats) -> NDArray[np.bool_]:
    return ((uv <= 0) & (step < 0)) | ((uv >= 1) & (step > 0))


def nearest_on_curve(curve: Curve, point: ArrayLike) -> float:
    """Its parameter."""
    point, samples = np.asarray(point, float), curve.basis.samples(200)
    t = float(samples[np.linalg.norm(curve(samples) - point, axis=1).argmin()])
    for _ in range(_STEPS):
        velocity = curve(t, 1)
        before, t = t, float(np.clip(t + (point - curve(t)) @ velocity / (velocity @ velocity + 1e-300), 0, 1))
        if abs(t - before) < 1e-11:
            break
    return t


@lru_cache(maxsize=6)
def _samples(patch: Patch) -> tuple[Floats, Floats]:
    u, v = patch.u.samples(3 * patch.u.size), patch.v.samples(3 * patch.v.size + 6)
    # Where keel and stem meet in one line, no step leads off the corner itself.
    u, v = u.clip(1e-3, 1 - 1e-3), v.clip(1e-3, 1 - 1e-3)
    # A ship's parallel body may take half its length and next to none of u.
    distances = distances_along(patch.along_u(0.5)(u))
    u = np.union1d(u, np.interp(np.linspace(0, distances[-1], 60), distances, u))
    return np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2), patch.grid(u, v).reshape(-1, 3)


def _foot(index: int, patch: Patch, point: Floats) -> Foot:
    """Gauss-Newton from the nearest of a grid of points. A step that leads away is halved."""
    parameters, points = _samples(patch)
    start = dot(points - point, points - point).argmin()
    uv, miss = parameters[start], point - points[start]
    for _ in range(_STEPS):
        step = _step(np.array([patch.at(uv, 1, 0), patch.at(uv, 0, 1)]), miss, uv)
        while np.abs(step).max() > 1e-7:
            trial = np.clip(uv + step, 0, 1)
            if (trial_miss := point - patch.at(trial)) @ trial_miss < miss @ miss:
                uv, miss = trial, trial_miss
                break
            step /= 2
        else:
            break
    inside = np.clip(uv, 1e-6, 1 - 1e-6)
    return Foot(index, uv, point - miss, unit_vectors(cross(patch.at(inside, 0, 1), patch.at(inside, 1, 0))))


def _step(tangents: Floats, miss: Floats, uv: Floats) -> Floats:
    """On a border that it would cross, the step keeps to that border."""
    step = np.linalg.lstsq(tangents.T, miss, rcond=1e-9)[0]
    stopped = ((uv <= 0) & (step < 0)) | ((uv >= 1) & (step > 0))
    along_border = np.where(stopped, 0, tangents @ miss / (dot(tangents, tangents) + 1e-300))
    return np.asarray(along_border if stopped.any() else step, float)
