"""How fast the window follows a slider.

xvfb-run -a -s "-screen 0 1920x1080x24" python -m tests.benchmarks.window
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from hullcad.core.memory import keep_freed_memory, loading

DRAGS, MOVES = 5, 8


def main() -> None:
    """Measure in a fresh process, so that start-up and memory are the window's own."""
    program = f"from tests.benchmarks.window import measure; measure({time.time()!r})"
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[2], env=environment, check=True)


def measure(launched: float) -> None:
    keep_freed_memory()  # Both as the command line does.
    with loading(for_good=True):
        from PySide6.QtCore import QSettings

        from hullcad.exchange.design_file import load_design
        from hullcad.gui.app import application
        from hullcad.gui.main_window import MainWindow
        from hullcad.model.document import Document
        from tests.gui.driving import start_3d

    qt = application()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(Document(load_design("yd40")), QSettings(f"{folder}/ini", QSettings.Format.IniFormat))
        profile = window.workspace.drawings["Profile"].canvas.linework
        paint, painted_at = profile.paint, []

        def note_first_lines(*arguments):
            paint(*arguments)
            if profile.labels and not painted_at:
                painted_at.append(time.time())

        profile.paint = note_first_lines
        window.show()
        start_3d(window)
        up = painted_at[0] - launched
        complete = time.time() - launched
        painted, floor, settled = _drag(window)
        pin_painted, slider_painted = _drag_pin_and_slider(window)
        numbers = [_solve_and_cut(window.document.design) for _ in range(MOVES)]
        assert qt.activeModalWidget() is None, "The window met a fault."
        size, solid = window.size(), window.workspace.view3d.canvas is not None
        window.document.start(window.document.design)
        window.close()

    print(f"Window of {size.width()} x {size.height()}, {'with' if solid else 'WITHOUT'} the 3D view, dragging Cp")
    print(f"  edit to painted       {_spread(painted)}   aim 50 ms, or twice the next")
    print(f"  repaint, unchanged    {_spread(floor)}")
    print(f"  ratio of the medians  {statistics.median(painted) / statistics.median(floor):6.1f}")
    print(f"  solve, measure, cut   {_spread(numbers)}   part of every edit")
    print(f"  let go to settled     {_spread(settled)}   aim 300 ms")
    print(f"  a pin, to painted     {_spread(pin_painted)}")
    print(f"  a slider, in turn     {_spread(slider_painted)}")
    print(
        f"  pin over slider       {statistics.median(pin_painted) / statistics.median(slider_painted):6.2f}   aim 1.5"
    )
    print(f"  up, with the lines    {up:6.2f} s")
    print(f"  up, with the 3D view  {complete:6.2f} s   aim 3 s")
    print(f"  peak memory           {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:6.0f} MB  aim 600 MB")


def _drag(window) -> tuple[list[float], list[float], list[float]]:
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from tests.gui.driving import handle, settle

    workspace = window.workspace
    slider = workspace.parameters.form.rows["cp"].slider
    views = [panel.canvas.viewport() for panel in workspace.drawings.values() if panel.watched]
    views += [workspace.view3d.canvas or workspace.view3d, workspace.hydrostatics.table.viewport()]
    painted, floor, settled = [], [], []
    for drag in range(DRAGS):
        at, step = handle(slider), QPoint(-4 if drag % 2 else 4, 0)
        QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=at)
        settle(window)
        for _ in range(MOVES):
            before, start = window.live.solution, time.perf_counter()
            QTest.mouseMove(slider, at := at + step)
            settle(window)
            painted.append(time.perf_counter() - start)
            assert window.live.solution is not before, "The move gave no new hull."

            start = time.perf_counter()
            for view in views:
                view.update()
            QApplication.processEvents()
            floor.append(time.perf_counter() - start)

        # The hand lets go as it makes its last move, so that move's solve counts too.
        start = time.perf_counter()
        QTest.mouseMove(slider, at := at + step)
        QTest.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=at)
        settle(window)
        settled.append(time.perf_counter() - start)
    return painted, floor, settled


def _drag_pin_and_slider(window) -> tuple[list[float], list[float]]:
    """In turns, so that both meet the same load. The pin is on the bilge and ends 32 mm from where it began."""
    from PySide6.QtCore import QPoint
    from PySide6.QtTest import QTest

    from hullcad.exchange.design_file import load_design
    from tests.gui.driving import LEFT, handle, mouse_at, on_line, settle, view, zoom_to

    def timed(move, *arguments):
        before, start = window.live.solution, time.perf_counter()
        move(*arguments)
        settle(window)
        assert window.live.solution is not before, "The move gave no new hull."
        return time.perf_counter() - start

    pins, slides = [], []
    window.pinning.pin_tool.trigger()
    for drag in range(DRAGS):
        window.document.start(load_design("yd40"))
        canvas = view(window, "Body plan")
        point, outward = on_line(canvas, f"Station {3 + 3 * drag}", 0.5)
        zoom_to(canvas, point, 0.3)
        mouse_at(canvas, "press", point)
        settle(window)
        steps = [point + (-1) ** drag * 0.004 * (move + 1) * outward for move in range(MOVES)]
        pins += [timed(mouse_at, canvas, "move", step) for step in steps]
        mouse_at(canvas, "release", steps[-1])
        window.document.undo()
        settle(window)
        slider = window.workspace.parameters.form.rows["cp"].slider
        QTest.mousePress(slider, LEFT, pos=(at := handle(slider)))
        settle(window)
        slides += [timed(QTest.mouseMove, slider, at + QPoint(4 * move + 4, 0)) for move in range(MOVES)]
        QTest.mouseRelease(slider, LEFT, pos=at + QPoint(4 * MOVES, 0))
    return pins, slides


def _solve_and_cut(design) -> float:
    from hullcad.analysis.lines_plan import Spacing, lines_plan

    start = time.perf_counter()
    solution = design.solve()
    assert solution.achieved
    lines_plan(solution.hull, Spacing())
    return time.perf_counter() - start


def _spread(seconds: list[float]) -> str:
    return f"{1000 * statistics.median(seconds):6.0f} ms  ({1000 * min(seconds):.0f} to {1000 * max(seconds):.0f})"


if __name__ == "__main__":
    main()
