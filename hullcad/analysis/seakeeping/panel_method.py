"""Heave and pitch by sources on the wetted hull, whose influences on each other come from Capytaine.

The flow is solved once for a span of encounter frequencies. What is kept is the force that a unit of normal velocity
on each panel causes, from which any heading, speed and gyradius follow at once.

Forward speed is as in Capytaine (Donatini and others, 2022): the stream past the hull is uniform, and the waves that
the hull radiates are those of a hull at rest. Its conventions are ours: x forward, z up, normals into the water,
waves that run towards the heading, the time factor exp(-i encounter t).
"""

import logging
import math
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline
from threadpoolctl import ThreadpoolController

from hullcad.analysis.seakeeping.panels import Panels
from hullcad.analysis.seakeeping.responses import Complexes, Responses
from hullcad.analysis.seakeeping.sea import Course, frequency_of, wavenumbers
from hullcad.core.arrays import Floats
from hullcad.core.errors import Unavailable
from hullcad.core.progress import Progress, stage, unwatched
from hullcad.core.units import GRAVITY
from hullcad.geometry.patch import MIRROR, X, Y, Z

_FREQUENCIES = 16
_PAIRS = 10_000  # Of panels, in one call. Capytaine holds the GIL, and the window must go on.
_HIGHEST = 12.0  # Wavenumber times beam. That is twice the frequency at which hulls resonate, or more.


@dataclass(frozen=True, eq=False)
class Flow:
    """The port side's panels, and what the water does about them.

    Attributes
    ----------
    areas
        Along the normals, and for both sides.
    influences
        By encounter frequency, shape (2, 3, panels): for a unit of normal velocity on one panel and its mirror image,
        the potential and its slope along x, each summed over the hull with the weights of `_modes`.
    shortest_wave
        The shortest that the panels can describe.
    """

    centres: Floats
    areas: Floats
    influences: "CubicSpline[np.complex128]"
    shortest_wave: float
    misfit: float


def load_capytaine() -> ModuleType:
    """Raises `Unavailable` if it is not there."""
    # Unless logging has a handler, the import installs one that prints into standard output.
    logging.root.addHandler(placeholder := logging.NullHandler())
    try:
        import capytaine
    except ModuleNotFoundError:
        raise Unavailable(
            "The panel method needs Capytaine, which is not installed. Install hullcad's extra panel-method, "
            'or run: pip install "capytaine>=3". The closed form needs nothing.'
        ) from None
    except (ImportError, OSError) as error:
        raise Unavailable(f"The panel method needs Capytaine, which failed to load: {error}") from None
    finally:
        logging.root.removeHandler(placeholder)
    module: ModuleType = capytaine
    if int(module.__version__.partition(".")[0]) < 3:
        raise Unavailable(f'The panel method needs Capytaine 3, not {module.__version__}: pip install "capytaine>=3".')
    return module


def solve_flow(panels: Panels, progress: Progress = unwatched) -> Flow:
    """Raises `Unavailable` without Capytaine."""
    progress(0)
    # Capytaine's tolerances are in metres, so it gets a hull of one size.
    size, wetted = 2 * float(panels.hull[..., Y].max()), len(panels.hull)
    sources = _Sources(panels.hull / size, panels.lid / size)
    centres, areas = size * sources.centres[:wetted], 2 * size**2 * sources.areas[:wetted]
    # Slivers that were left out must not let still water push the hull along.
    areas[:, X] -= areas[:, X].sum() * np.abs(areas[:, X]) / np.abs(areas[:, X]).sum()
    weights, found, threads = _modes(centres, areas), [], ThreadpoolController().select(user_api="openmp")
    frequencies = np.linspace(0.1, 1, _FREQUENCIES) ** 1.5 * frequency_of(_HIGHEST / size)
    for index, wavenumber in enumerate((size * wavenumbers(frequencies)).tolist()):
        watch = stage(progress, index / _FREQUENCIES, (index + 1) / _FREQUENCIES)
        with threads.limit(limits=1):  # Such short calls gain little from more, and a study has a process on each core.
            normal, potential, slope = sources.flow(wavenumber, watch)
        sums = np.concatenate([size * weights @ potential[:wetted], weights @ slope[:wetted]])
        found.append(np.linalg.solve(normal.T, sums.T)[:wetted].T.reshape(2, 3, wetted))
    # A negative frequency, that of waves which the hull overtakes, turns the other way.
    influences = CubicSpline(np.r_[-frequencies[::-1], frequencies], np.concatenate([np.conj(found[::-1]), found]))
    longest = float(np.quantile(np.ptp(panels.hull, axis=1).max(1), 0.9))
    return Flow(centres, areas, influences, 2 * longest, panels.misfit)


class _Sources:
    """Each panel and its mirror image have one strength: heave and pitch feel no other part of the flow."""

    def __init__(self, hull: Floats, lid: Floats) -> None:
        capytaine, corners = load_capytaine(), np.concatenate([hull, lid])

        def mesh(quadrilaterals: Floats) -> Any:
            vertices, faces = quadrilaterals.reshape(-1, 3), np.arange(4 * len(quadrilaterals)).reshape(-1, 4)
            return capytaine.Mesh(vertices, faces, auto_clean=False, auto_check=False)

        self._green = capytaine.LiangWuNoblesseGF()  # This one needs no table to be built.
        self._both = both = mesh(np.concatenate([corners, corners[:, ::-1] * MIRROR]))
        self._batches = [mesh(each) for each in np.array_split(corners, math.ceil(2 * len(corners) ** 2 / _PAIRS))]
        self.centres: Floats = both.faces_centers[: len(corners)]
        self.areas: Floats = (both.faces_normals * both.faces_areas[:, None])[: len(corners)]
        # Half of a source's flux leaves by the wet side. In the waterplane its image adds as much again.
        self._own = np.r_[np.full(len(hull), 0.5), np.ones(len(lid))]

    def flow(self, wavenumber: float, progress: Progress) -> Complexes:
        """The normal velocity, the potential and its slope along x, shape (3, panels, sources)."""
        count, normals, columns = len(self._own), self._both.faces_normals, []
        for done, batch in enumerate(self._batches, 1):
            potentials, slopes = self._green.evaluate(
                self._both, batch, wavenumber=wavenumber, early_dot_product=False, diagonal_term_in_double_layer=False
            )
            wanted = np.array([np.einsum("cij,ic->ij", slopes, normals), potentials, slopes[X]])
            columns.append(wanted[:, :count] + wanted[:, count:])
            progress(done / len(self._batches))
        found, each = np.concatenate(columns, axis=2), np.arange(count)
        found[0, each, each] += self._own
        found[2, each, each] += self._own * normals[:count, X]
        return found


def _modes(centres: Floats, areas: Floats) -> Floats:
    """What each panel displaces in surge, heave, and pitch about the origin."""
    return np.array([areas[:, X], areas[:, Z], centres[:, Z] * areas[:, X] - centres[:, X] * areas[:, Z]])


@dataclass(frozen=True, eq=False)
class PanelledHull:
    """It weighs what it displaces. G is over the centre of buoyancy, and `height` above the water.

    It is free to surge as well: if it were held, it would pitch some 5 % more than a long wave slopes.
    """

    flow: Flow
    height: float
    gyradius: float

    def responses(self, frequencies: Floats, course: Course) -> Responses:
        """Every force here is divided by the water's density."""
        flow, speed = self.flow, course.speed
        (x, y, z), normals = flow.centres.T, flow.areas / np.linalg.norm(flow.areas, axis=1)[:, None]
        volume = float(z @ flow.areas[:, Z])
        centre = float((x * z) @ flow.areas[:, Z]) / volume
        about_g = np.array([[1, 0, 0], [0, 1, 0], [-self.height, centre, 1]])
        displaced, moved = about_g @ _modes(flow.centres, flow.areas), about_g @ _modes(flow.centres, normals)
        stiffness = -GRAVITY * displaced @ np.array([0 * x, np.ones_like(x), centre - x]).T
        stiffness[0] = 0  # Buoyancy stays upright as the hull pitches.
        inertia = np.diag([x @ flow.areas[:, X], volume, volume * self.gyradius**2])

        encounter, waves = course.encounter(frequencies), wavenumbers(frequencies)[:, None]
        turning = 1j * encounter[:, None, None]
        # Beyond the frequencies that were solved, the influences hardly change.
        potential, slope = flow.influences(encounter.clip(*flow.influences.x[[0, -1]])).swapaxes(0, 1)
        force = -about_g @ (turning * potential + speed * slope)
        # A bow that is pitched down meets the stream at an angle.
        velocities = -turning * moved + speed * np.array([0 * x, 0 * x, normals[:, Z]])
        impedance = stiffness + turning**2 * inertia - force @ velocities.swapaxes(1, 2)
        # Nothing restores surge, so it has no bound where the hull keeps pace with the wave. Its unknown is therefore
        # the acceleration, and near that pace its velocity is faded out of the stream.
        fading = 1j * encounter / np.maximum(encounter**2, (frequencies / 2) ** 2)
        impedance[..., 0] = inertia[0] - (potential - speed * fading[:, None, None] * slope) @ moved[0] @ about_g.T

        along, across = math.cos(course.heading), math.sin(course.heading)
        wave, sideways = np.exp(waves * (z + 1j * along * (x - centre))), waves * across * y
        rising = np.cos(sideways) * (along * normals[:, X] - 1j * normals[:, Z])
        inflow = frequencies[:, None] * wave * (rising + 1j * np.sin(sideways) * across * normals[:, Y])
        exciting = -GRAVITY * (wave * np.cos(sideways)) @ displaced.T - np.einsum("fmp,fp->fm", force, inflow)
        exciting[waves[:, 0] * flow.shortest_wave > 2 * math.pi] = 0
        _, heave, pitch = np.linalg.solve(impedance, exciting[..., None])[..., 0].T
        return Responses(frequencies, encounter, heave, pitch, centre)
