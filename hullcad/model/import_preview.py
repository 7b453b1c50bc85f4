"""What the preview of an import shows, worked out away from the window's thread."""

from dataclasses import dataclass, field

import numpy as np

from hullcad.analysis.hydrostatics import Hydrostatics
from hullcad.core.arrays import Floats, unit_vectors
from hullcad.core.errors import InputError
from hullcad.core.progress import Progress, stage
from hullcad.design.design import Design
from hullcad.exchange.importing.assumptions import Choices
from hullcad.exchange.importing.designs import design_of
from hullcad.exchange.importing.importer import Imported, Importer
from hullcad.exchange.importing.topology import vector_areas
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.mesh_slicing import Slicer
from hullcad.geometry.patch import X, Y, Z


@dataclass(frozen=True)
class ImportPreview:
    """There is a `design` unless there is a `problem`.

    Attributes
    ----------
    cuts
        The "sections", "buttocks", "waterlines" and the one "water" line, as segments: shape (segments, 2, 3).
    """

    imported: Imported
    cuts: dict[str, Floats] = field(default_factory=dict)
    design: Design | None = None
    hydrostatics: Hydrostatics | None = None
    problem: str = ""


def import_preview(importer: Importer, choices: Choices, progress: Progress) -> ImportPreview:
    imported = importer.interpret(choices, stage(progress, 0, 0.7))
    cuts = _cuts(imported.mesh, imported.draft, stage(progress, 0.7, 0.85)) if imported.mesh else {}
    try:
        design = design_of(imported, importer.source.name)
        return ImportPreview(imported, cuts, design, design.solve().hydrostatics)
    except InputError as error:
        return ImportPreview(imported, cuts, problem=str(error))


def _cuts(mesh: Mesh, draft: float, progress: Progress) -> dict[str, Floats]:
    low, high = mesh.bounds
    shares = {
        X: np.linspace(0.002, 0.998, 25),
        Y: 0.5 + np.array([0.0005, 0.1, 0.2, 0.3, 0.4]),
        Z: np.linspace(0.1, 0.995, 8),
    }
    deck = (unit_vectors(vector_areas(mesh))[:, Z] > 0.9) & (mesh.vertices[mesh.triangles[:, 0], Z] > draft)
    cuts = {}
    for axis, name in ((X, "sections"), (Y, "buttocks"), (Z, "waterlines")):
        progress(axis / 3)
        slicer = Slicer(mesh, np.eye(3)[axis])
        levels = low[axis] + shares[axis] * (high - low)[axis]
        found = [slicer.segments(level) for level in levels]
        # Lines across the deck would hide the forward sections.
        cuts[name] = np.concatenate([each.ends[~(deck[each.triangles] & (axis == X))] for each in found])
    return cuts | {"water": slicer.segments(draft).ends}
