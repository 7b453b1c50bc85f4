from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtTest import QTest

from hullcad.core.errors import InputError
from hullcad.exchange.design_file import load_design
from hullcad.exchange.drawing.sheet import lines_sheet
from hullcad.exchange.options import Options
from hullcad.gui.exporting.fields import set_text, text_of
from hullcad.gui.exporting.printing import print_sheet
from tests.exchange.paper import heavy_outlines, size_of, words_in
from tests.gui.driving import LEFT, answering, message, naming, press, settle, start_3d, type_into
from tests.shapes import wigley


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]


def choices_shown(window, command):
    found = {}

    def look(dialog):
        found.update({name: text_of(field) for name, field in dialog.fields.items()})
        dialog.reject()

    answering(look)
    command.trigger()
    return found


def test_the_sheet_is_previewed_written_and_remembered(window, tmp_path):
    def fill_in(dialog):
        set_text(dialog.fields["format"], "svg")
        set_text(dialog.fields["sheet"], "a2")
        dialog.fields["stations"].setValue(10)
        type_into(dialog.fields["scale"].lineEdit(), "1:5", key=None)
        settle(window, until=lambda: "At 1:5 " in dialog.outcome.text())
        assert not dialog.go.isEnabled()
        empty = pixels(dialog.preview.grab().toImage())
        type_into(dialog.fields["scale"].lineEdit(), "1:33", key=None)
        settle(window, until=dialog.go.isEnabled)
        assert dialog.outcome.text() == "A2 at 1:33."
        assert empty.min() > 100 > pixels(dialog.preview.grab().toImage()).min()
        QTest.mouseClick(dialog.go, LEFT)

    answering(fill_in, naming(tmp_path / "lines"))
    press(window, "Ctrl+Shift+E")
    settle(window, until=lambda: window.processes.progress is None)
    assert "A2 at 1:33" in message(window)
    assert ElementTree.parse(tmp_path / "lines.svg").getroot().get("width") == "594mm"

    sheet, _, offsets, _ = window.exports.with_choices
    assert choices_shown(window, sheet).items() >= {"format": "svg", "sheet": "a2", "scale": "1:33"}.items()
    assert choices_shown(window, offsets)["stations"] == "10"
    window.document.start(load_design("skiff"))
    settle(window)
    assert choices_shown(window, sheet).items() >= {"sheet": "a2", "scale": "Automatic"}.items()
    assert window.document.undo_label is None


def test_a_mesh_takes_its_tolerance_whatever_the_settings_held(window, tmp_path):
    def fill_in(dialog):
        type_into(dialog.fields["tolerance"], "1e-9", key=None)
        assert not dialog.go.isEnabled()
        type_into(dialog.fields["tolerance"], "2,5")

    window.settings.setValue("export/choices", '{"length": 10, "values": {"stl/unit": "fathom", "stl/format": 7}}')
    answering(fill_in, naming(tmp_path / "hull"))
    window.exports.with_choices[-1].trigger()
    settle(window, until=lambda: window.processes.progress is None)
    assert "within 2.5 mm" in message(window)
    assert (tmp_path / "hull.stl").read_bytes().startswith(b"hullcad: YD-40")


def test_print_sets_the_printer_to_the_sheet(window, tmp_path):
    def choose(dialog):
        set_text(dialog.fields["sheet"], "a4")
        settle(window, until=dialog.go.isEnabled)
        QTest.keyClick(dialog.fields["author"], Qt.Key.Key_Return)
        assert dialog.result() == dialog.DialogCode.Accepted

    def to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(dialog.DialogCode.Accepted)

    answering(choose, to_file)
    press(window, "Ctrl+P")
    assert size_of(tmp_path / "printed.pdf") == pytest.approx([297, 210], abs=0.3)
    assert "YD-40" in words_in(tmp_path / "printed.pdf")


def test_a_print_is_to_scale_on_larger_paper_and_refused_on_smaller(qapp, tmp_path):
    sheet = lines_sheet(wigley(beam=2.4), "Wigley", "m", Options(sheet="a4", scale=75))
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(path := tmp_path / "printed.pdf"))
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A5))
    with pytest.raises(InputError, match="A5, is smaller than A4"):
        print_sheet(printer, sheet)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A3))
    printer.setPageOrientation(QPageLayout.Orientation.Portrait)
    print_sheet(printer, sheet)
    (profile,) = [size for size in heavy_outlines(path) if size[1] > 100 and 5 < size[0] < 15]
    assert profile == pytest.approx([1000 / 75, 10_000 / 75], abs=0.15)


def save_picture(window, title, path):
    menu = window.exports.pictures.menu
    menu.aboutToShow.emit()
    answering(naming(path))
    next(entry for entry in menu.actions() if entry.text().startswith(title)).trigger()
    settle(window, until=path.exists)
    return QImage(str(path))


def test_a_view_behind_a_tab_is_saved_with_its_lines(window, tmp_path):
    picture = save_picture(window, "Diagonals", tmp_path / "view.png")
    panel = window.workspace.drawings["Diagonals"]
    assert picture.size() == 2 * panel.size()
    saved, shown = (np.argwhere(np.ptp(pixels(image), axis=2) > 50) for image in (picture, panel.grab().toImage()))
    assert np.ptp(saved, axis=0) / 2 == pytest.approx(np.ptp(shown, axis=0), abs=2)
    assert np.ptp(shown[:, 1]) > panel.width() / 2


def test_the_3d_view_is_saved_with_its_hull(open_window, tmp_path):
    start_3d(window := open_window(solid=True))
    if not window.workspace.view3d.canvas:
        pytest.skip("There is no 3D view here.")
    picture = pixels(save_picture(window, "3D", tmp_path / "view.jpg")).astype(int)
    # The sky changes only from top to bottom.
    assert 0.05 < (np.abs(picture - picture[:, 2:3]).max(2) > 15).mean() < 0.7
