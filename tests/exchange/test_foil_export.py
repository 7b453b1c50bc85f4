from functools import cache

import ezdxf
import numpy as np
import pytest
import rhino3dm
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer

from hullcad import export_hull, load_design
from hullcad.design.outfit import foils_of
from hullcad.geometry.mesh import Mesh
from hullcad.geometry.solids import union_of
from tests.exchange.test_export import read


@cache
def boat():
    design = load_design("yd40")
    hull = design.solve().hull
    return hull, foils_of(hull, design, True)


def written(path, **options):
    hull, foils = boat()
    assert export_hull(hull, path, name="Boat", foils=foils, **options).warnings == ()
    return path


@pytest.mark.parametrize("ending", ["step", "iges"])
def test_foils_are_valid_solids_with_the_volume_that_floats(tmp_path, ending):
    solids, volumes = TopExp_Explorer(read(written(tmp_path / f"boat.{ending}")).OneShape(), TopAbs_SOLID), []
    while solids.More():
        assert BRepCheck_Analyzer(solids.Current()).IsValid()
        BRepGProp.VolumeProperties_s(solids.Current(), properties := GProp_GProps(), 1e-5)
        volumes.append(properties.Mass() / 1e9)
        solids.Next()
    assert volumes[1:] == pytest.approx([foil.solid.volume for foil in boat()[1]], rel=2e-3)


def test_a_mesh_is_one_closed_body(tmp_path):
    hull, foils = boat()
    rows = [line.split() for line in written(tmp_path / "boat.obj", tolerance=0.001).read_text().splitlines()]
    points, faces = (np.array([row[1:] for row in rows if row[0] == kind], float) for kind in "vf")
    mesh = union_of([Mesh(points, faces.astype(int) - 1)])
    assert len(mesh.vertices) - len(mesh.triangles) / 2 == 2  # Euler's number of one sphere.
    added = mesh.volume() - hull.mesh(0.001).volume()
    assert added == pytest.approx(sum(foil.solid.volume for foil in foils), rel=0.01)


def test_surfaces_and_lines_reach_the_keels_tip(tmp_path):
    tip = 1000 * boat()[1][0].foil.tip_z
    model = rhino3dm.File3dm.Read(str(written(tmp_path / "boat.3dm")))
    boxes = {each.Attributes.Name: each.Geometry.GetBoundingBox() for each in model.Objects}
    assert [boxes[name].Min.Z for name in ("Keel port", "Keel tip")] == pytest.approx([tip, tip], abs=0.01)
    lines = ezdxf.readfile(written(tmp_path / "boat.dxf", format="dxf-3d")).modelspace().query('*[layer=="FOILS"]')
    assert min(point.z for line in lines for point in line.points()) == pytest.approx(tip, abs=0.01)
