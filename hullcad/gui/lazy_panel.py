"""A panel that costs nothing until it is first needed."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QVBoxLayout, QWidget

from hullcad.gui.docks import Panel

Contents = TypeVar("Contents", bound=QWidget)


class LazyPanel(Panel, Generic[Contents]):
    def __init__(self, build: Callable[[], Contents], size: QSize) -> None:
        super().__init__()
        self._build, self._size = build, size

    @cached_property
    def contents(self) -> Contents:
        contents = self._build()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(contents)
        return contents

    def sizeHint(self) -> QSize:
        return self._size

    def refresh(self) -> None:
        if self.watched:
            self.contents.show()
