"""Array types, and the one way to freeze an array inside an immutable value."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


def frozen(values: ArrayLike) -> Floats:
    """A read-only copy."""
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


def unit_vectors(vectors: Floats) -> Floats:
    """Vectors along the last axis scaled to length one; a zero vector stays zero."""
    lengths = np.sqrt(dot(vectors, vectors))[..., None]
    return np.asarray(vectors / np.maximum(lengths, 1e-300))


def dot(first: Floats, second: Floats) -> Floats:
    """Dot products along the last axis."""
    return np.asarray(np.einsum("...i,...i->...", first, second))


def cross(first: Floats, second: Floats) -> Floats:
    """Cross products along the last axis, without the overhead of `numpy.cross`."""
    (a, b, c), (d, e, f) = first.T, second.T
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d]).T


def distances_along(points: Floats) -> Floats:
    """The length of a chain of points, from its first to each."""
    steps = np.diff(points, axis=0)
    return np.concatenate([[0.0], np.sqrt(dot(steps, steps)).cumsum()])
