from PySide6.QtWidgets import QProgressBar, QWidget

from hullcad.gui.task import Task
from tests.gui.driving import message, settle


def test_a_fault_ends_the_task_and_is_owned_up_to(qtbot):
    qtbot.addWidget(window := QWidget())
    bar, posted = QProgressBar(window), []
    task = Task(window, posted.append, bar)

    def work(progress):
        progress(0.4)
        raise ZeroDivisionError

    task.start(work, None, None)
    assert (task.running, bar.isHidden()) == (True, False)
    settle(window, until=lambda: len(posted) == 3)
    for call in posted:
        call()
    assert (task.running, bar.isHidden(), bar.value()) == (False, True, 40)
    assert "ZeroDivisionError" in message(window)
    task.close()
