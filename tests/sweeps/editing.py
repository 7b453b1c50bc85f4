"""Random edits, undos and changes of family in the window, with every panel open.

xvfb-run -a -s "-screen 0 1366x768x24" python -m tests.sweeps.editing [--count 2000] [--seed N]
"""

import argparse
import gc
import os
import random
import resource
import sys
import tempfile
import time
import traceback
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import psutil
from PySide6.QtCore import QEvent, QObject, QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QTabBar

from hullcad.core.errors import InputError
from hullcad.core.memory import keep_freed_memory, release_free_memory
from hullcad.core.parameters import Choice
from hullcad.design.loading import Weight
from hullcad.design.pins import Pin
from hullcad.design.sections import SECTIONS
from hullcad.exchange.design_file import examples, load_design
from hullcad.geometry.hull import Hull
from hullcad.geometry.mesh_hull import MeshHull
from hullcad.gui.app import application
from hullcad.gui.main_window import MainWindow
from hullcad.gui.plots.analysis_panel import AnalysisPanel
from hullcad.model.document import Document
from tests.gui.driving import PATIENCE, settle, start_3d

FIXTURES = Path(__file__).parents[1] / "exchange" / "fixtures"
MOST_GROWTH = 0.05  # From the second quarter of the run to the last.
MOST_HULLS = 60
MOST_MEMORY = 4 * 2**30  # Asking for more is a fault, and does not bring the machine down.
LONGEST_WAIT = 60  # Seconds of the processor's time, which other programs do not lengthen.
SAMPLES = 20


class Monkey:
    """Does what a user might, and seldom waits for the window to catch up. `faults` are those that it owned up to."""

    def __init__(self, window, seed, patience=PATIENCE):
        self.patience, self.longest_wait = patience, 0
        self.window, self.document, self.chance = window, window.document, random.Random(seed)
        self.designs = [load_design(source) for source in (*examples(), *sorted(FIXTURES.glob("format-*.toml")))]
        self.done, self.faults = Counter(), Counter()
        self.moves = {
            self.edit: 26,
            self.drag: 5,
            self.setting: 12,
            self.undo: 14,
            self.redo: 7,
            self.change_family: 9,
            self.start: 1,
            self.convert: 2,
            self.scale: 3,
            self.pin: 3,
            self.weigh: 3,
            self.keep_variant: 2,
            self.turn_page: 10,
            self.raise_panel: 5,
        }

    def step(self):
        (move,) = self.chance.choices(list(self.moves), list(self.moves.values()))
        self.make(move)
        if self.chance.random() < 0.08:
            self.wait()

    def make(self, move):
        self.done[move.__name__] += 1
        with suppress(InputError):
            move()
        QTest.qWait(self.chance.choice((0, 0, 10, 40)))
        self._read_messages()

    def _read_messages(self):
        for box in self.window.findChildren(QMessageBox):
            if box.isVisible():
                self.note(box.detailedText() or box.text())
                box.accept()

    def note(self, fault):
        if fault not in self.faults:
            print(f"At step {self.done.total()}, with {self.document.design!r:.600}:\n{fault}", flush=True)
        self.faults[fault] += 1

    def wait(self):
        panels = [dock.panel for dock in self.window.workspace.docks.values()]
        analyses = [panel.contents for panel in panels if isinstance(panel, AnalysisPanel) and panel.watched]
        started = time.process_time()
        settle(self.window, lambda: self.window.live.settled and all(each.settled for each in analyses), self.patience)
        self.longest_wait = max(self.longest_wait, waited := time.process_time() - started)
        if waited > LONGEST_WAIT:
            self.note(f"The window took {waited:.0f} s to catch up.")
        self._read_messages()

    def _value(self, declared, present):
        """Mostly near the present one, but now and then anywhere that is allowed."""
        chance = self.chance
        if isinstance(declared, Choice):
            return chance.choice(list(declared.options))
        if chance.random() < 0.15:
            return chance.choice((None, None, *declared.limits, chance.uniform(*declared.limits)))
        if present:
            return present * chance.uniform(0.95, 1.05)
        return chance.uniform(*declared.slider_range(self.document.design.length))

    def _change(self, declared):
        solution = self.window.live.solution
        known = {**(solution.achieved if solution else {}), **self.document.design.parameters}
        self.document.edit({declared.name: self._value(declared, known.get(declared.name))})

    def edit(self):
        self._change(self.chance.choice(list(self.document.design.declarations)))

    def drag(self):
        declared = self.chance.choice(list(self.document.design.declarations.numbers.values()))
        self.document.begin_gesture()
        try:
            for _ in range(3):
                self._change(declared)
                QTest.qWait(20)
        finally:
            self.document.end_gesture()

    def setting(self):
        design, (name, table) = self.document.design, self.chance.choice(list(SECTIONS.items()))
        section, declared = getattr(design, name), self.chance.choice(list(table))
        value = self._value(declared, getattr(section, declared.name, None))
        if value != "panel":  # Each hull would take many seconds.
            self.document.replace(replace(design, **{name: section.changed({declared.name: value})}), name)

    def undo(self):
        self.window.menus.undo.trigger()

    def redo(self):
        self.window.menus.redo.trigger()

    def _other(self):
        design = self.chance.choice(self.designs)
        return replace(design, seakeeping=design.seakeeping.changed({"method": "closed-form"}))

    def change_family(self):
        """Half the time the new hull keeps the old one's settings, however ill they suit it."""
        other = self._other()
        self.document.replace(self.chance.choice((other, self.document.design.with_shape(other))), "Family")

    def start(self):
        self.document.start(self._other())

    def convert(self):
        if self.window.free_form.editor.can_convert:
            self.window.free_form.editor.convert()

    def scale(self):
        design = self.document.design
        self.document.replace(design.scaled(design.length * self.chance.choice((0.1, 0.8, 1.25, 10))), "Scale")

    def pin(self):
        design, solution = self.document.design, self.window.live.solution
        if solution and not design.facets:
            x, y, z = self.chance.choice(solution.hull.affordable_mesh(design.length / 200).vertices).tolist()
            pin = Pin.checked([x, abs(y) * self.chance.uniform(0.99, 1.01), z])
            self.document.replace(replace(design, pins=(*design.pins[-2:], pin)), "Pin")

    def weigh(self):
        design, solution = self.document.design, self.window.live.solution
        if solution:
            x, y, z = (design.length * self.chance.uniform(*span) for span in ((0.3, 0.6), (0, 0.01), (0, 0.1)))
            weight = Weight("Cargo", solution.hydrostatics.volume * self.chance.uniform(0, 900), x, y, z)
            loading = replace(design.loading, weights=(*design.loading.weights[-2:], weight))
            self.document.replace(replace(design, loading=loading), "Weights")

    def keep_variant(self):
        design = self.document.design
        self.document.replace(replace(design, variants=(*design.variants[-2:], replace(design, variants=()))), "Keep")

    def turn_page(self):
        bar = self.chance.choice([bar for bar in self.window.findChildren(QTabBar) if bar.isVisible() and bar.count()])
        bar.setCurrentIndex(self.chance.randrange(bar.count()))

    def raise_panel(self):
        self.window.workspace.reveal(self.chance.choice(following_panels(self.window)))


def following_panels(window):
    """All but those of the lessons and the concept, which do not follow the hull."""
    return [title for title in window.workspace.docks if title not in ("Ship concept", "Lesson", "Fairing lab")]


class Held(NamedTuple):
    megabytes: float
    objects: int
    in_qt: int
    hulls: int


def held(window):
    """As the window is when it has been left alone for a while."""
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    release_free_memory()
    megabytes, kinds = psutil.Process().memory_info().rss / 2**20, Counter(map(type, gc.get_objects()))
    return Held(megabytes, kinds.total(), len(window.findChildren(QObject)), kinds[Hull] + kinds[MeshHull])


def growth(samples):
    """Of megabytes and objects, between medians. In the first quarter of a run, modules load and caches fill."""
    _, second, _, last = (np.median(quarter, axis=0) for quarter in np.array_split(np.array(samples)[:, :3], 4))
    return last / second - 1


def is_flat(samples):
    return growth(samples).max() <= MOST_GROWTH and max(each.hulls for each in samples) <= MOST_HULLS


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=2007)
    arguments = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    keep_freed_memory()
    application()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(Document(load_design("yd40")), QSettings(f"{folder}/ini", QSettings.Format.IniFormat))
        monkey, sizes = Monkey(window, arguments.seed, patience=15 * LONGEST_WAIT), []

        def note(kind, error, trace):
            monkey.note("".join(traceback.format_exception(error)))

        def measure(number):
            # Always with the same design on show. A panel behind a tab keeps what it last showed, until it is raised.
            window.document.replace(monkey.designs[0], "Measure")
            for title in following_panels(window):
                window.workspace.reveal(title)
                monkey.wait()
            now = held(window)
            print("{:5d} steps {:6.0f} MB {:8d} objects {:6d} in Qt {:4d} hulls".format(number, *now), flush=True)
            return now

        sys.excepthook = note
        window.show()
        start_3d(window)
        measure(0)
        for number in range(1, arguments.count + 1):
            try:
                monkey.step()
            except Exception:
                note(*sys.exc_info())
            if number % max(arguments.count // SAMPLES, 1) == 0:
                sizes.append(measure(number))
        window.document.start(window.document.design)
        window.close()
    sys.excepthook = sys.__excepthook__
    print(", ".join(f"{count} {name}" for name, count in monkey.done.most_common()))
    print(f"{monkey.faults.total()} faults. The longest wait took {monkey.longest_wait:.1f} s of the processor.")
    print(f"At its fullest the window held {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB.")
    print("From the second quarter to the last: {:+.1%} MB, {:+.1%} objects, {:+.1%} in Qt.".format(*growth(sizes)))
    return int(bool(monkey.faults) or not is_flat(sizes))


if __name__ == "__main__":
    sys.exit(main())
