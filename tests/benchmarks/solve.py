"""The live solve beside the thesis's method, and ships and boats beside the yacht: python -m tests.benchmarks.solve"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import statistics
import time

from hullcad.analysis.lines_plan import Spacing, lines_plan
from hullcad.core.memory import keep_freed_memory
from hullcad.exchange.design_file import load_design
from tests.benchmarks import thesis_method

OTHERS = (
    ("bulk-carrier", "cb", 0.8, 0.001),
    ("container-ship", "cb", 0.64, 0.001),
    ("patrol-boat", "deadrise", 14, 0.2),
)


def timed(job, *arguments):
    start = time.process_time()
    result = job(*arguments)
    return time.process_time() - start, result


def measure_and_draw(solution):
    return solution.achieved, lines_plan(solution.hull, Spacing())


def main():
    keep_freed_memory()
    yd40 = load_design("yd40")
    solves, drawings, theses = [], [], []
    for step in range(60):
        seconds, solution = timed(yd40.changed({"cp": 0.53 + 0.001 * step}).solve)
        solves.append(seconds)
        drawings.append(timed(measure_and_draw, solution)[0])
        if step % 12 == 0:
            seconds, iterations = timed(thesis_method.solve)
            theses.append(seconds)
    solve, drawing, thesis = map(statistics.median, (solves, drawings, theses))
    print(f"Live solve, YD-40 with Cp from 0.53 to 0.59: {solve * 1e3:.1f} ms")
    print(f"Its hydrostatics and lines plan: {drawing * 1e3:.1f} ms")
    print(
        f"Thesis's {len(iterations)} curves, {min(iterations)} to {max(iterations)} iterations: {thesis * 1e3:.0f} ms"
    )
    print(f"The live solve is {thesis / solve:.1f} times as fast.")
    for name, parameter, first, step in OTHERS:
        design, solves, drawings, yachts = load_design(name), [], [], []
        for count in range(20):
            seconds, solution = timed(design.changed({parameter: first + step * count}).solve)
            solves.append(seconds)
            drawings.append(timed(measure_and_draw, solution)[0])
            yachts.append(timed(yd40.changed({"cp": 0.55 + 0.001 * count}).solve)[0])
        solve, drawing, yacht = map(statistics.median, (solves, drawings, yachts))
        print(
            f"{design.name}, with {parameter} moving: {solve * 1e3:.1f} ms, {solve / yacht:.1f} times the yacht's;"
            f" hydrostatics and lines plan {drawing * 1e3:.1f} ms"
        )


if __name__ == "__main__":
    main()
