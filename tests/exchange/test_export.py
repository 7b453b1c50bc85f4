import getpass
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IGESControl import IGESControl_Reader
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.StepBasic import StepBasic_Product
from OCP.STEPControl import STEPControl_Controller, STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from hullcad.core.errors import InputError
from hullcad.exchange.export import export_hull
from hullcad.exchange.formats import FORMATS
from hullcad.exchange.kernel import quiet_kernel
from tests.checkers import ROOT, gauge
from tests.exchange.hulls import canoe, coaster, pram
from tests.shapes import box, wigley

WIGLEY_VOLUME = 10 * 2 / 3 * (0.625 * 2 / 3 + 0.375)


def read(path):
    reader = STEPControl_Reader() if path.suffix.lower() in (".step", ".stp") else IGESControl_Reader()
    with quiet_kernel({}):
        reader.ReadFile(str(path))
        assert reader.TransferRoots() == 1
    return reader


def count(shape, kind):
    explorer, found = TopExp_Explorer(shape, kind), 0
    while explorer.More():
        found += 1
        explorer.Next()
    return found


def solid_volume(path):
    """In cubic metres, of a file that must hold one valid solid."""
    shape, properties = read(path).OneShape(), GProp_GProps()
    assert count(shape, TopAbs_SOLID) == 1
    assert BRepCheck_Analyzer(shape).IsValid()
    BRepGProp.VolumePropertiesGK_s(shape, properties, 1e-6, False, True)
    return properties.Mass() / 1e9


def enclosed(hull):
    """The volume by the divergence theorem, on the hull's own faces."""
    total = 0
    for face in hull.faces.values():
        (u, u_weights), (v, v_weights) = face.u.quadrature(), face.v.quadrature()
        flux = (face.grid(u, v) * np.cross(face.grid(u, v, 0, 1), face.grid(u, v, 1, 0))).sum(-1)
        total += u_weights @ flux @ v_weights / 3
    return total


def resized(hull, length):
    factor = length / hull.length
    strips = tuple(replace(strip, poles=strip.poles * factor) for strip in hull.strips)
    return replace(hull, strips=strips, length=length, draft=hull.draft * factor)


@pytest.fixture(params=["step", "igs"])
def path(request, tmp_path):
    return tmp_path / f"hull.{request.param}"


def test_the_gauge_finds_the_yd40_in_the_file(yd40, tmp_path):
    export_hull(yd40.hull, path := tmp_path / "hull.step", name="YD-40")
    found = gauge(path, 0.57)
    assert (found["solids"], found["valid"], found["free_edges"], found["faces"]) == (1, True, 0, 4)
    for name, target in {"volume": 7.632, "waterplane_area": 22.61, "lwl": 10.02, "bwl": 3.17}.items():
        assert found[name] == pytest.approx(target, rel=1e-3), name
    assert (found["lcb"], found["lcf"]) == pytest.approx((4.660, 4.346), abs=1e-3 * 10.02)
    assert found["wetted_area"] == pytest.approx(25.22, rel=0.02)
    for lines in ("sections", "waterlines", "buttocks"):
        assert not any(found[f"hollows_in_{lines}"]), lines


def test_iges_holds_the_very_surfaces_that_step_does(yd40, tmp_path):
    found = []
    for path in (tmp_path / "hull.step", tmp_path / "hull.igs"):
        export_hull(yd40.hull, path, name="YD-40")
        shape, points = read(path).OneShape(), []
        assert (count(shape, TopAbs_SOLID), BRepCheck_Analyzer(shape).IsValid()) == (1, True)
        faces = TopExp_Explorer(shape, TopAbs_FACE)
        while faces.More():
            surface = BRep_Tool.Surface_s(TopoDS.Face(faces.Current()))
            points.append([surface.Value(u, v).Coord() for u in np.linspace(0, 1, 30) for v in np.linspace(0, 1, 20)])
            faces.Next()
        found.append(np.array(points))
    assert found[0].shape == (4, 600, 3)
    assert found[1] == pytest.approx(found[0], abs=1e-4)  # Millimetres.


@pytest.mark.parametrize("unit", ["mm", "m", "in"])
def test_a_hull_has_its_true_size_in_every_unit(path, unit):
    export_hull(wigley(), path, name="Wigley", unit=unit)
    assert solid_volume(path) == pytest.approx(WIGLEY_VOLUME, rel=1e-7)
    declared = {"mm": ("SI_UNIT(.MILLI.,.METRE.)", "2HMM"), "m": ("SI_UNIT($,.METRE.)", "1HM,"), "in": ("INCH",)}
    assert any(words in path.read_text() for words in declared[unit])


@pytest.mark.parametrize("shape", [box, pram, coaster, canoe])
def test_any_kind_of_hull_is_one_solid(path, shape):
    export_hull(shape(), path, name="Hull")
    assert solid_volume(path) == pytest.approx(enclosed(shape()), rel=1e-6)


@pytest.mark.parametrize("length", [0.3, 400])
def test_the_smallest_and_the_largest_hulls_are_solids(yd40, path, length):
    hull = resized(yd40.hull, length)
    export_hull(hull, path, name="Hull")
    assert solid_volume(path) == pytest.approx(enclosed(hull), rel=1e-6)


def test_iges_for_older_programs_has_trimmed_surfaces_and_no_solid(tmp_path):
    export_hull(pram(), path := tmp_path / "hull.igs", name="Pram", format="iges-surfaces")
    shape = read(path).OneShape()
    assert (count(shape, TopAbs_SOLID), count(shape, TopAbs_FACE)) == (0, len(pram().faces))
    entities = {int(line[:8]) for line in path.read_text().splitlines() if line[72] == "D"}
    assert {128, 144} <= entities
    assert max(entities) < 500
    assert 186 not in entities


@pytest.mark.parametrize(
    ("name", "in_step", "in_iges"),
    [
        ("Sjöjungfru Ærø", "Sjöjungfru Ærø", "Sjojungfru AEro"),
        ("Bob's \"boat\"\n#1 = X('a','b');", "Bob's \"boat\" #1 = X('a','b');", "Bob's \"boat\" #1 = X('a','b');"),
        (r"C:\X2\ /* 3Habc, \1", r"C:\X2\ /* 3Habc, \1", r"C:\X2\ /* 3Habc, \1"),
        ("帆船 \U0001d11e", "帆船 \U0001d11e", "__ _"),
        (" \0\udcff ", "Hull", "Hull"),
        ("é" * 5000, "é" * 200, "e" * 60),
    ],
    ids=["accents", "quotes", "escapes", "scripts", "nothing", "long"],
)
def test_a_name_stays_text(path, name, in_step, in_iges):
    export_hull(box(), path, name=name)
    assert solid_volume(path) == pytest.approx(24)
    lines, reader = path.read_text("ascii").splitlines(), read(path)
    model = reader.Model()  # lives only as long as its reader
    if path.suffix == ".step":
        entities = (model.Value(number + 1) for number in range(model.NbEntities()))
        assert [found.Name().ToCString() for found in entities if isinstance(found, StepBasic_Product)] == [in_step]
    else:
        assert model.GlobalSection().SendName().ToCString() == in_iges
        assert model.Entity(1).NameValue().ToCString() == in_iges
        assert {len(line) for line in lines} == {80}


def test_an_export_is_silent_and_leaves_no_trace(path, capfd):
    STEPControl_Controller.Init_s()

    def state():
        printers = [printer.GetTraceLevel() for printer in Message.DefaultMessenger_s().Printers()]
        return printers, [Interface_Static.CVal_s(key) for key in ("write.step.unit", "xstep.cascade.unit")]

    before = state()
    export_hull(box(), path, name="Box", unit="in")
    assert before[0]
    assert state() == before
    assert capfd.readouterr() == ("", "")
    assert list(path.parent.iterdir()) == [path]
    for private in (f"H{getpass.getuser()}", f"'{getpass.getuser()}'", path.parent.name, ".tmp"):
        assert private not in path.read_text()


def test_a_locale_with_a_decimal_comma_changes_nothing(tmp_path):
    if shutil.which("localedef"):
        numbers = b'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n'
        subprocess.run(["localedef", "--force", tmp_path / "comma"], input=numbers, capture_output=True)
    if not (tmp_path / "comma" / "LC_NUMERIC").exists():
        pytest.skip("no locale can be built here")
    script = (
        "import locale, sys; locale.setlocale(locale.LC_NUMERIC, 'comma'); assert locale.str(0.5) == '0,5'\n"
        "from hullcad.exchange.export import export_hull; from tests.shapes import wigley\n"
        "for path in sys.argv[1:]: export_hull(wigley(), path, name='Wigley', unit='m')"
    )
    paths = [tmp_path / "hull.step", tmp_path / "hull.igs"]
    located = os.environ | {"LOCPATH": str(tmp_path)}
    subprocess.run([sys.executable, "-c", script, *paths], cwd=ROOT, env=located, check=True)
    assert [solid_volume(path) for path in paths] == pytest.approx([WIGLEY_VOLUME] * 2)


def test_every_ending_chooses_its_format_in_any_case(tmp_path):
    for ending in {ending for format in FORMATS[:3] for ending in format.endings}:
        export_hull(box(), path := tmp_path / f"Båt{ending.upper()}", name="Box")
        assert path.read_text().startswith("ISO-10303-21;") == (ending in (".step", ".stp"))


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        ("hull.dwg", {}, "Use one of .step"),
        ("hull.step", {"format": "stepp"}, "Did you mean 'step'"),
        ("hull.step", {"unit": "fathom"}, "fathom"),
        ("missing/hull.step", {}, "Cannot write"),
    ],
)
def test_a_bad_request_writes_nothing(tmp_path, file, options, message):
    with pytest.raises(InputError, match=message):
        export_hull(box(), tmp_path / file, name="Box", **options)
    assert not list(tmp_path.iterdir())


def test_a_hull_with_a_gap_is_refused_and_the_old_file_stays(path):
    lower, upper = wigley().strips
    path.write_text("old")
    with pytest.raises(InputError, match="valid solid"):
        export_hull(replace(wigley(), strips=(lower, replace(upper, poles=upper.poles * 1.01))), path, name="Torn")
    assert path.read_text() == "old"
