from itertools import combinations

import ezdxf
from PySide6.QtTest import QTest

from hullcad.exchange.design_file import load_design
from tests.gui.driving import LEFT, answering, message, naming, settle, type_into


def test_plates_are_previewed_saved_and_remembered(window, tmp_path):
    window.document.start(load_design("patrol-boat"))
    settle(window)

    def choose(dialog):
        type_into(dialog.form.rows["gap"].field, "2")
        settle(window, until=lambda: "no room for a kerf" in dialog.outcome.text())
        assert not dialog.write.isEnabled()
        for name, text in (("gap", "20"), ("scale", "0,1")):
            type_into(dialog.form.rows[name].field, text)
        dialog.form.rows["parts"].combo.setCurrentIndex(1)
        dialog.form.rows["parts"].combo.activated.emit(1)
        settle(window, until=dialog.write.isEnabled)
        assert dialog.sheets.bar.isVisible()
        places = [place for _, place in dialog.sheets.name_places()]
        assert len(places) >= 4
        assert min(place.height() for place in places) >= dialog.fontMetrics().height() - 1
        assert not any(one.intersects(other) for one, other in combinations(places, 2))
        QTest.mouseClick(dialog.write, LEFT)

    answering(choose, naming(path := tmp_path / "plates.dxf"))
    window.exports.flat_parts.trigger()
    settle(window, until=lambda: path.exists() and window.processes.progress is None)
    assert "Greatest strain" in message(window)
    assert "Side, port" in {text.dxf.text for text in ezdxf.readfile(path).modelspace().query("TEXT")}

    def look(dialog):
        assert (dialog.values["scale"], dialog.values["parts"]) == (0.1, "plates")
        dialog.reject()

    answering(look)
    window.exports.flat_parts.trigger()
