"""Every colour of the window. The names hold those of the theme in use, so read them when they are needed.

Lines that share a view differ in lightness or along blue and orange, which stay apart in colour blindness.
"""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from hullcad.model.drawing import Role

WINDOW = "#eef1f4"
PANEL = "#f9fafb"
PAPER = "#ffffff"
HEADER = "#e1e6ec"
BORDER = "#c5cdd6"
TEXT = "#1d2733"
MUTED = "#66727f"
FAINT = "#a6b0bb"
ACCENT = "#1669b2"
ACCENT_TINT = "#dbe9f6"
ERROR = "#b3261e"
ERROR_TINT = "#fdebe9"
WARNING = "#9a5b00"

LINES = {
    Role.GRID: "#dfe4ea",
    Role.DATUM: "#8b97a4",
    Role.DIAGONAL: "#b06a9c",
    Role.SECTION: "#3c4c5e",
    Role.WATERLINE: "#86b4de",
    Role.BUTTOCK: "#3a7330",
    Role.AREA: ACCENT,
    Role.WATER: "#0b72d0",
    Role.EDGE: TEXT,
}
AREA_FILL = "#241669b2"
COMB_TEETH = "#ee9a4d"
COMB = "#d9660b"
INFLECTION = "#d1135e"
GHOST = "#b9a58c"
HANDLE = "#1669b2"
PIN = "#b0309a"
NET = "#8b97a4"
SELECTED = "#d9660b"
GOOD = "#1c7a4d"

SKY_TOP = "#a9bacd"
SKY_BOTTOM = "#f7f9fb"
HULL = "#dfe9f3"
HULL_LINES = dict(LINES)
"""On the hull in 3D, which is light in either theme."""
DECK = "#d9c7a3"
MILLED = "#6fa3d6"
TOOLPATH = "#0a2350"
FOIL = "#7d8b9a"
SAIL = "#fbf7ec"
SCALE = (ACCENT, PAPER, COMB)  # For the least, for none and for the most. They stay apart in colour blindness.
SEA = "#3d8fd1"

STRIPE = "#f3f5f8"
ICON_COLOURS: dict[str, str] = {}

_LIGHT = {name: value for name, value in globals().items() if name.isupper()}
_DARK = {
    "WINDOW": "#2a2f36",
    "PANEL": "#23272d",
    "PAPER": "#191c21",
    "HEADER": "#343b44",
    "BORDER": "#47505b",
    "TEXT": "#e3e8ee",
    "MUTED": "#9ba7b4",
    "FAINT": "#66717d",
    "ACCENT": "#5aa9ec",
    "ACCENT_TINT": "#263f57",
    "ERROR": "#ff8d85",
    "ERROR_TINT": "#472828",
    "WARNING": "#e8b45a",
    "LINES": {
        Role.GRID: "#2c323a",
        Role.DATUM: "#77838f",
        Role.DIAGONAL: "#c677a6",
        Role.SECTION: "#c3ccd6",
        Role.WATERLINE: "#5b7fa3",
        Role.BUTTOCK: "#8fd08a",
        Role.AREA: "#5aa9ec",
        Role.WATER: "#38a0ff",
        Role.EDGE: "#f4f7fa",
    },
    "AREA_FILL": "#305aa9ec",
    "COMB_TEETH": "#b8702a",
    "COMB": "#ffa03c",
    "INFLECTION": "#ff5c93",
    "GHOST": "#6f6352",
    "HANDLE": "#5aa9ec",
    "PIN": "#f07ad8",
    "NET": "#8b97a4",
    "SELECTED": "#ffa03c",
    "GOOD": "#6fd0a0",
    "SKY_TOP": "#171b22",
    "SKY_BOTTOM": "#46505d",
    "STRIPE": "#20242a",
    "ICON_COLOURS": {
        "#3c4c5e": "#c3ccd6",
        "#1669b2": "#5aa9ec",
        "#dbe9f6": "#263f57",
        "#fff": "#23272d",
        "#b0309a": "#f07ad8",
        "#d1135e": "#ff5c93",
        "#d9660b": "#ffa03c",
    },
}


def style_sheet() -> str:
    return f"""
QMainWindow::separator {{ background: {BORDER}; width: 3px; height: 3px; }}
QMainWindow::separator:hover {{ background: {ACCENT}; }}
QToolBar {{ border: none; border-bottom: 1px solid {BORDER}; padding: 1px 4px; spacing: 2px; background: {WINDOW}; }}
QToolBar QLabel {{ padding: 0 2px 0 6px; }}
#workspace:checked,
QToolBar QToolButton:checked, #titleBar QToolButton:checked {{ background: {ACCENT_TINT}; border: 1px solid {ACCENT};
    border-radius: 3px; }}
QToolBar QToolButton:checked {{ margin: 0 1px; padding: 0; }}
QTabBar::tab:selected {{ color: {ACCENT}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QStatusBar {{ border-top: 1px solid {BORDER}; }}
QStatusBar::item {{ border: none; }}
QDockWidget {{ border: 4px solid {FAINT}; }}
#titleBar {{ background: {HEADER}; }}
#title {{ font-weight: bold; }}
#paper {{ background: {PAPER}; }}
#panel {{ background: {PANEL}; }}
#groupTitle {{ border: none; border-top: 1px solid {BORDER}; background: {WINDOW}; font-weight: bold;
    padding: 2px 4px; text-align: left; }}
#groupTitle:hover, #groupTitle:focus {{ background: {ACCENT_TINT}; }}
#help {{ border-top: 1px solid {BORDER}; background: {WINDOW}; padding: 4px 4px; }}
#automatic {{ border: 1px solid {BORDER}; border-radius: 3px; color: {MUTED}; padding: 0; }}
#automatic:checked {{ border-color: {ACCENT}; background: {ACCENT_TINT}; color: {ACCENT}; }}
#automatic:hover {{ border-color: {ACCENT}; }}
#tile {{ border: 1px solid {BORDER}; border-radius: 4px; background: {PAPER}; padding: 4px 0; }}
#tile:hover, #tile:focus {{ border-color: {ACCENT}; background: {ACCENT_TINT}; }}
#banner {{ background: {ERROR_TINT}; border: 1px solid {ERROR}; border-left-width: 5px; }}
QAbstractItemView::indicator:unchecked,
QCheckBox::indicator:unchecked {{ border: 1px solid {MUTED}; border-radius: 2px; background: {PAPER}; }}
QSlider {{ min-height: 14px; max-height: 14px; }}
QSlider::groove:horizontal {{ height: 3px; background: {BORDER}; border-radius: 1px; }}
QSlider::handle:horizontal {{ width: 10px; margin: -5px 0; border-radius: 6px; background: {ACCENT};
    border: 1px solid {ACCENT}; }}
QSlider[following="true"]::handle:horizontal {{ background: {PAPER}; border-color: {MUTED}; }}
QSlider::handle:horizontal:hover, QSlider::handle:horizontal:focus {{ border-color: {TEXT}; }}
QSlider::groove:horizontal:focus {{ background: {FAINT}; }}
QSlider::handle:horizontal:disabled {{ background: {BORDER}; border-color: {BORDER}; }}
"""


def apply_theme(*, dark: bool) -> None:
    """The same look on every desktop, whatever the system's colours. Widgets that exist keep their old ones."""
    globals().update(_LIGHT | _DARK if dark else _LIGHT)
    role = QPalette.ColorRole
    palette = QPalette(QColor(WINDOW), QColor(WINDOW))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), TEXT),
        ((role.Base, role.HighlightedText, role.ToolTipBase), PAPER),
        ((role.AlternateBase,), STRIPE),
        ((role.Highlight, role.Accent, role.Link), ACCENT),
        ((role.PlaceholderText,), MUTED),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(FAINT))
    QApplication.setPalette(palette)
