"""Pages as PDF: vector lines, and real text in embedded fonts."""

import io
from collections.abc import Sequence

from matplotlib import rc_context, rcdefaults, rcParams
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from hullcad import __version__
from hullcad.core.progress import Progress, unwatched
from hullcad.exchange.paper.fonts import font_for, left_of, printable
from hullcad.exchange.paper.page import POINTS_PER_MM, Page, Text


def pdf_file(pages: Sequence[Page], progress: Progress = unwatched) -> bytes:
    stream = io.BytesIO()
    with rc_context():
        rcdefaults()  # The user's own matplotlibrc could crop the page or send the text through TeX.
        rcParams.update({"pdf.fonttype": 42, "path.simplify": False, "text.parse_math": False})
        about = {"Title": pages[0].title, "Creator": f"hullcad {__version__}"}
        with PdfPages(stream, metadata=about) as document:
            for done, page in enumerate(pages):
                progress(done / len(pages))
                document.savefig(_figure(page))
    return stream.getvalue()


def _figure(page: Page) -> Figure:
    figure = Figure(figsize=(page.width / 25.4, page.height / 25.4))
    millimetres = Affine2D().scale(1 / 25.4) + figure.dpi_scale_trans
    for stroke in page.strokes:
        pen = stroke.pen
        shape = PathPatch(
            Path(stroke.points),
            transform=millimetres,
            facecolor=stroke.fill or "none",
            edgecolor=pen.colour,
            linewidth=pen.width * POINTS_PER_MM,
            linestyle=(0, pen.dashes) if pen.dashes else "solid",
            capstyle="round",
            joinstyle="round",
        )
        figure.add_artist(shape)
    figure.add_artist(_Lettering(page.texts))
    return figure


class _Lettering(Artist):
    """A page's texts have their places already. As artists of their own, each would be laid out again."""

    zorder = 3

    def __init__(self, texts: Sequence[Text]) -> None:
        super().__init__()
        self._texts = texts

    def draw(self, renderer: RendererBase) -> None:
        context = renderer.new_gc()
        for text in self._texts:
            if words := printable(text).words:
                x, y, size = (POINTS_PER_MM * each for each in (left_of(text), text.y, text.size))
                context.set_foreground(text.colour)
                renderer.draw_text(context, x, y, words, font_for(text, size), 0)
