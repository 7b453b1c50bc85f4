"""Programs from outside the project that check its files. A test that needs one is skipped where it is missing."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parent.parent


_GAUGING = """
import json, pathlib, sys, gauge
path, draft, coarser = pathlib.Path(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
meshed = gauge.triangles
gauge.triangles = lambda shape, deflection: meshed(shape, coarser * deflection)
print(json.dumps(gauge.measure(path, draft)))
"""


def gauge(path, draft, coarser=1):
    """Figures of a STEP or IGES file, measured with none of hullcad's code.

    A full or hard-chined hull is mostly flat, so a mesh that is `coarser` than the gauge's own measures it as well.
    """
    script = ROOT.parent / "shared" / "tools" / "gauge.py"
    if not script.is_file():
        pytest.skip("the independent gauge, ../shared/tools/gauge.py, is not beside this checkout")
    command = [sys.executable, "-B", "-c", _GAUGING, path, str(draft), str(coarser)]
    done = subprocess.run(command, cwd=script.parent, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def rs274(program, scratch):
    """Run LinuxCNC's interpreter in the folder `scratch`. Its standard output lists the machine's actions."""
    unpacked = ROOT / ".tools" / "linuxcnc" / "usr"
    interpreter = shutil.which("rs274") or shutil.which("rs274", path=unpacked / "bin")
    if interpreter is None:
        pytest.skip("LinuxCNC's rs274 is not installed; ./check unpacks it on Debian")
    (scratch / "tool.tbl").write_text("T1 P1 Z0 D6\nT2 P2 Z0 D12\n")
    return subprocess.run(
        [interpreter, "-g", "-t", "tool.tbl", program],
        cwd=scratch,
        env=os.environ | {"HOME": str(scratch), "LD_LIBRARY_PATH": str(unpacked / "lib")},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )


def opencamlib_cutter(triangles, radius, corner, places, floor):
    """Its drop-cutter, ready to run."""
    ocl = pytest.importorskip("opencamlib.ocl", reason="opencamlib has no wheel for this Python")
    surface, batch = ocl.STLSurf(), ocl.BatchDropCutter()
    for corners in triangles.tolist():
        surface.addTriangle(ocl.Triangle(*(ocl.Point(*each) for each in corners)))
    if 0 < corner < radius:
        cutter = ocl.BullCutter(2 * radius, corner, 500)
    else:
        cutter = (ocl.BallCutter if corner else ocl.CylCutter)(2 * radius, 500)
    batch.setSTL(surface)
    batch.setCutter(cutter)
    for x, y in places.tolist():
        batch.appendPoint(ocl.CLPoint(x, y, floor))
    batch.kept = surface, cutter  # It holds them by bare pointers.
    return batch


def opencamlib_heights(triangles, radius, corner, places, floor):
    """Of the tool's tip."""
    batch = opencamlib_cutter(triangles, radius, corner, places, floor)
    batch.run()
    return np.array([point.z for point in batch.getCLPoints()])
