"""How the model tells the window that something has changed."""

from collections.abc import Callable


class Observable:
    """Listeners are called in the order in which they came, on the thread that makes the change."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[], None]] = []

    def listen(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def forget_listeners(self) -> None:
        self._listeners.clear()

    def _announce(self) -> None:
        for listener in self._listeners:
            listener()
