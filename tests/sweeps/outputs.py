"""Every file that a command or the window writes: under a German locale, and without room for it.

xvfb-run -a -s "-screen 0 1366x768x24" python -m tests.sweeps.outputs
"""

import locale
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from hullcad.exchange.design_file import load_design
from hullcad.gui.app import application
from hullcad.gui.main_window import MainWindow
from hullcad.model.document import Document
from tests.checkers import ROOT
from tests.gui.driving import LEFT, answering, naming, settle
from tests.outputs import AWKWARD, QUICK, SLOW, check_refusals, german_locale, run, undated, write_sources


def main():
    with tempfile.TemporaryDirectory() as name:
        folder, os.environ["XDG_CACHE_HOME"] = Path(name), name
        for title, variables in (("plain", {"LC_ALL": "C.UTF-8"}), ("german", german_locale(folder))):
            (folder / title).mkdir()
            program = f"from tests.sweeps.outputs import write_all; write_all({title == 'german'})"
            environment = os.environ | variables | {"PYTHONPATH": str(ROOT)}
            subprocess.run([sys.executable, "-c", program], cwd=folder / title, env=environment, check=True)
        paths = sorted((folder / "plain" / "out").iterdir())
        others = [path.name for path in paths if undated(path) != undated(folder / "german" / "out" / path.name)]
        print(f"Of {len(paths)} files, these differ under a German locale: {', '.join(others) or 'none'}.", flush=True)

        os.chdir(folder / "plain")
        for line in (*QUICK, *SLOW):
            shutil.rmtree(out := Path("out"))
            out.mkdir()
            check_refusals(line, out)
        os.chdir(ROOT)
        print(f"Without room, each of {len(QUICK) + len(SLOW)} commands names the cause and changes no file.")
    return int(bool(others))


def write_all(german):
    """Qt goes first, since it is what takes up the locale in the window."""
    application().setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    assert locale.str(0.5) == ("0,5" if german else "0.5")
    write_sources(Path(), AWKWARD)
    for line in (*QUICK, *SLOW):
        assert run(line)[0] == 0, line
    window = MainWindow(Document(load_design("boat.toml")), QSettings("ini", QSettings.Format.IniFormat))
    window.show()
    window.workspace.reveal("Stability")
    settle(window, until=lambda: window.stability.levers.contents.settled)

    def accept(dialog):
        settle(window, until=dialog.go.isEnabled)
        QTest.mouseClick(dialog.go, LEFT)

    exports = window.exports
    commands = [(each.trigger, ()) for each in (*exports.formats, window.stability.levers.saving)]
    commands += [(each.trigger, (accept,)) for each in exports.with_choices]
    for number, (command, answers) in enumerate([*commands, (window.files.save_as, ())]):
        answering(*answers, naming(Path("out", f"window-{number}").absolute()))
        command()
        settle(window, until=lambda: window.processes.progress is None)
        assert any(Path("out").glob(f"window-{number}.*"))
        for box in window.findChildren(QMessageBox):
            box.accept()
    window.close()


if __name__ == "__main__":
    sys.exit(main())
