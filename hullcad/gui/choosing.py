"""Asking for a file to open, or for where to write one."""

import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from hullcad.gui.messages import Button, ask


def kind_of_file(name: str, endings: Sequence[str]) -> str:
    return f"{name} ({' '.join(f'*{ending}' for ending in endings)})"


def choose_source(parent: QWidget, title: str, folder: Path | str, *kinds: str) -> Path | None:
    """Each of the `kinds` is a `kind_of_file`."""
    return _answer(_opening(parent, title, folder, kinds, QFileDialog.FileMode.ExistingFile))


def choose_sources(parent: QWidget, title: str, folder: Path | str, *kinds: str) -> list[Path]:
    return _answers(_opening(parent, title, folder, kinds, QFileDialog.FileMode.ExistingFiles))


def choose_folder(parent: QWidget, title: str, folder: Path | str) -> Path | None:
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _answer(dialog)


def choose_destination(
    parent: QWidget, title: str, folder: Path | str, kind: str, endings: Sequence[str], stem: str
) -> Path | None:
    """A name without one of the `endings` gets the first."""
    dialog = QFileDialog(parent, title, str(folder), kind_of_file(kind, endings))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(endings[0])
    dialog.selectFile(f"{stem[:80] or 'untitled'}{endings[0]}")
    path = _answer(dialog)
    if path is None or path.suffix.lower() in endings:
        return path
    # A name such as "mark 1.5" has an ending already, so the dialog has neither added one nor asked.
    path = path.with_name(path.name + endings[0])
    return path if may_overwrite(parent, path) else None


def stem_for(name: str) -> str:
    """Fit for a file's name on any system."""
    return re.sub(r"[^\w.-]+", "-", name).strip("-.")


def may_overwrite(parent: QWidget, *paths: Path) -> bool:
    if not (names := [path.name for path in paths if path.exists()]):
        return True
    question = f"{names[0]} already exists. Replace it{f' and {len(names) - 1} more' * (len(names) > 1)}?"
    return ask(parent, "Replace the file", question, Button.Yes | Button.No, Button.No) == Button.Yes


def _opening(
    parent: QWidget, title: str, folder: Path | str, kinds: Sequence[str], mode: QFileDialog.FileMode
) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(folder), ";;".join([*kinds, "All files (*)"]))
    dialog.setFileMode(mode)
    return dialog


def _answers(dialog: QFileDialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    return paths


def _answer(dialog: QFileDialog) -> Path | None:
    return next(iter(_answers(dialog)), None)
