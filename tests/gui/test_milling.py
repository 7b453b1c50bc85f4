import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.gui.driving import LEFT, answering, drag, naming, press, settle, type_into


def picture(window, view):
    settle(window, until=lambda: not view.busy)
    settle(window)
    return np.array(view.image.constBits()).astype(int)


def test_a_job_is_made_looked_at_and_written(window, tmp_path):
    def work(dialog):
        rows, replay = dialog.form.rows, dialog.replay
        type_into(rows["scale"].field, "0,01")
        type_into(rows["stepover"].field, "9")
        assert "Stepover = 9 mm is wider than" in dialog.outcome.text()
        assert not dialog.make.isEnabled()
        type_into(rows["scallop"].field, "0.2")
        type_into(rows["feed"].field, "1234")
        QTest.keyClick(rows["rough_flutes"].slider, Qt.Key.Key_Right)
        assert rows["rough_flutes"].field.text() == "3"
        assert not dialog.write.isEnabled()
        QTest.mouseClick(dialog.make, LEFT)
        settle(window, until=dialog.write.isEnabled)
        assert ("Deepest gouge", "0.000 mm") in [(name.text(), value.text()) for name, value in replay.figures]

        seen = [picture(window, replay.view)]
        green = seen[0].reshape(replay.view.image.height(), -1)[:, 1 : 3 * replay.view.image.width() : 3]
        painted = (green < 255).any(0)
        assert green[(green < 255).argmax(0), np.arange(len(painted))][painted].max() < 130  # The upper edge.
        replay.moment.setValue(replay.moment.maximum() // 4)
        seen.append(picture(window, replay.view))
        QTest.keyClick(replay.showing, "t")
        seen.append(picture(window, replay.view))
        drag(replay.view, QPoint(100, 100), QPoint(80, 20))
        seen.append(picture(window, replay.view))
        assert all((np.abs(change) > 10).mean() > 0.01 for change in np.diff(seen, axis=0))

        dialog.part_stl.setChecked(True)

        def name(chooser):
            assert chooser.selectedFiles()[0].endswith("YD-40-plug.ngc")
            naming(tmp_path / "out" / "plug")(chooser)

        answering(name)
        QTest.mouseClick(dialog.write, LEFT)
        settle(window, until=lambda: "Wrote" in dialog.outcome.text())
        type_into(rows["feed"].field, "900")
        assert not dialog.write.isEnabled()
        dialog.reject()

    (tmp_path / "out").mkdir()
    answering(work)
    press(window, "Ctrl+M")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["plug.ngc", "plug.pdf", "plug.stl"]
    assert "F1234" in (tmp_path / "out" / "plug.ngc").read_text()


def test_a_cancelled_job_and_a_failed_one_cannot_be_written(window):
    def work(dialog):
        QTest.mouseClick(dialog.make, LEFT)
        QTest.mouseClick(dialog.make, LEFT)
        assert (dialog.outcome.text(), dialog.job) == ("Cancelled.", None)
        dialog.presets.menus["tool"].actions()[0].trigger()
        assert dialog.values["tool_reach"] == 70
        dialog.form.groups["Stock"].set_folded(False)
        for name, text in (("scale", "0.01"), ("tool_reach", "8"), ("layer", "50")):
            type_into(dialog.form.rows[name].field, text)
        QTest.mouseClick(dialog.make, LEFT)
        settle(window, until=lambda: dialog.job)
        assert "the holder goes" in dialog.outcome.text()
        assert not dialog.write.isEnabled()
        dialog.reject()

    answering(work)
    press(window, "Ctrl+M")
