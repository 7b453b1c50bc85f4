"""Tries an installed hullcad from an empty folder, with no Python on the path.

python -m tests.sweeps.installed dist/hullcad/hullcad
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.screens import virtual_screen

# Between them they load every library, and start every kind of process.
COMMANDS = [
    *(f"export yd40 -o hull.{ending}" for ending in ("iges", "3dm", "stl", "obj", "pdf", "svg", "dxf", "csv")),
    "import hull.iges -o imported.toml --draft 0.57",
    "import hull.stl -o meshed.toml --draft 0.57",
    "import hull.csv -o offsets.toml --draft 0.57",
    "fit offsets.toml -o fitted.toml",
    "fairness yd40",
    "stability bulk-carrier --kg 10.6 -o stability.pdf",
    "resistance yd40 --knots 6,7",
    "mill yd40 -o plug.ngc --scale 0.03 --tool ball:6 --stepover 2",
    "parts skiff -o parts.dxf",
    "sail yd40 --wind 5 --angles 45,90",
    "seakeeping yd40",
    "seakeeping dinghy --method panel",
    "structure patrol-boat",
    "study bulk-carrier-concept",
    "study yd40-response-surface --processes 2",
    "study yd40-response-surface --set search.surrogate=network --set search.method=nsga2",
    "study yd40-response-surface --set search.surrogate=gaussian-process",
    "study car-carrier --set search.generations=5 --compare nsga2,nsga3,sms-emoa,evolution-strategy",
    "study patrol-boat-benchmark --set search.generations=2",
]


def main(program):
    with tempfile.TemporaryDirectory() as folder:
        home = {"HOME": folder, "PATH": folder}

        def run(line):
            done = subprocess.run(
                [program, *line.split(), "--json"], cwd=folder, env=home, capture_output=True, text=True
            )
            print(
                "ok    " if done.returncode == 0 else "FAILED", line, done.stderr if done.returncode else "", flush=True
            )
            results.append(done.returncode == 0)
            return json.loads(done.stdout or "{}")

        results = []
        for example in run("examples")["examples"]:
            run(f"report {example}")
            run(f"export {example} -o hull.step")
        for line in COMMANDS:
            run(line)
        name = "Крейсерская яхта для дальнего плавания"
        run("new yd40 -o legacy.toml")
        design = Path(folder, "legacy.toml")
        design.write_text(design.read_text("utf-8").replace("YD-40", name), "cp1251")
        results.append(run("report legacy.toml").get("name") == name)  # The code page's detector has data files.
        results.append(window_draws(program, folder, home))
    sys.exit(0 if all(results) else f"{results.count(False)} of {len(results)} failed.")


def window_draws(program, folder, home):
    """It must load the kernel's OpenGL driver, go on living, and complain of nothing."""
    with virtual_screen("1366x768") as name:
        display = {"DISPLAY": name}
        with subprocess.Popen([program], cwd=folder, env=home | display, stderr=subprocess.PIPE, text=True) as window:
            deadline, drawn = time.monotonic() + 90, False
            while window.poll() is None and not drawn and time.monotonic() < deadline:
                time.sleep(1)
                drawn = "libGLX_mesa" in (maps := Path(f"/proc/{window.pid}/maps").read_text()) and "TKOpenGl" in maps
            time.sleep(5)
            alive = window.poll() is None
            window.kill()
            complaints = window.stderr.read()
    good = drawn and alive and "Traceback" not in complaints
    print("ok    " if good else "FAILED", "the window, with its 3D view", complaints)
    return good


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).absolute()))
