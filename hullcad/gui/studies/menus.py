"""The workbench's menus, which repeat its buttons."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence

from hullcad.gui.buttons import list_commands
from hullcad.gui.widgets import action

if TYPE_CHECKING:
    from hullcad.gui.studies.workbench import Workbench

_KEY = QKeySequence.StandardKey


def add_menus(workbench: "Workbench") -> list[QAction]:
    """Returns the commands that the toolbar has too."""
    files, inspector = workbench.files, workbench.inspector
    filing = [
        action(workbench, "&Open\N{HORIZONTAL ELLIPSIS}", files.choose_and_open, _KEY.Open, picture="open"),
        action(workbench, "&Save", files.save, _KEY.Save, picture="save"),
        action(workbench, "Save &as\N{HORIZONTAL ELLIPSIS}", lambda: files.save(anew=True), "Ctrl+Shift+S"),
    ]
    file, study = map(workbench.menuBar().addMenu, ("&File", "&Study"))
    files.starts.setTitle("&New")
    file.addMenu(files.starts)
    file.addActions(filing)
    file.addSeparator()
    file.addAction(action(workbench, "&Close", workbench.close, "Ctrl+W"))
    study.addActions([each.command for each in (workbench.starting, workbench.stopping, workbench.forgetting)])
    study.addSeparator()
    study.addActions([each.command for each in (inspector.comparing, inspector.adopting, inspector.undoing)])
    for button, keys in ((workbench.starting, "F5"), (workbench.stopping, "Shift+F5"), (inspector.undoing, "Ctrl+Z")):
        button.command.setShortcut(keys)
    list_commands(study, "This page", lambda: workbench.pages)
    return filing
