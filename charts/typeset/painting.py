"""Pages drawn by matplotlib's renderers, into PDF, SVG or PNG.

One artist draws all of a page's marks straight to the renderer. That is several times faster
than an artist for each, and no text ever reaches mathtext.
"""

import io
import math
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path as FilePath
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from .fonts import MM_PER_POINT, SUBSCRIPT_SIZE, font, run_width, text_width
from .language import BAR, runs
from .page import HEIGHT, WIDTH, Page, Strokes, Text

_SETTINGS = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "pdf.fonttype": 42,
    "pdf.compression": 4,
    "pdf.use14corefonts": False,
    "path.simplify": True,
    "path.simplify_threshold": 0.05,
    "savefig.bbox": "standard",
    "savefig.facecolor": "white",
    "savefig.transparent": False,
    "svg.fonttype": "path",
}
_ALPHABET = (
    "".join(map(chr, range(0x21, 0x7F)))
    + "ÁÀÂÃÉÊÍÓÔÕÚÇáàâãéêíóôõúüçºª°±²³·×§Ø"
    + "αβγδεηθκλμνξπρστφψωΔΣℓ₀₁₂⁴⁻′″−–—‰≤≥≈√∞→←↑…“”’•¯ⁿ fi fl ff ffi ffl"
)


class _PageArtist(Artist):
    page = Page()

    def draw(self, renderer: Any) -> None:
        scale = renderer.points_to_pixels(1 / MM_PER_POINT)
        ink = renderer.new_gc()
        for mark in self.page.marks:
            if isinstance(mark, Text):
                _write(renderer, ink, mark, scale)
            else:
                _stroke(renderer, mark, scale)


def _stroke(renderer: Any, mark: Strokes, scale: float) -> None:
    vertices = np.round(np.concatenate(mark.lines) * scale, 2)
    codes = np.full(len(vertices), Path.LINETO)
    codes[np.cumsum([0, *map(len, mark.lines[:-1])])] = Path.MOVETO
    context = renderer.new_gc()
    context.set_snap(False)
    context.set_linewidth(mark.pen.width if mark.pen else 0)
    if mark.pen:
        context.set_foreground((mark.pen.grey,) * 3 + (1.0,), isRGBA=True)
        if mark.pen.dashes:
            context.set_dashes(0, list(mark.pen.dashes))
    path = Path(vertices, codes)
    fill = None if mark.fill is None else (mark.fill,) * 3 + (1.0,)
    path.should_simplify = path.should_simplify and fill is None
    renderer.draw_path(context, path, IdentityTransform(), fill)


def _write(renderer: Any, ink: Any, mark: Text, scale: float) -> None:
    cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
    along = -mark.align * text_width(mark.text, mark.size, mark.bold)
    for piece, low in runs(mark.text):
        size = mark.size * (SUBSCRIPT_SIZE if low else 1)
        # A spacing macron over the letter: a combining one would cost a font subset of its own.
        back = 0.56 * size * MM_PER_POINT * (piece == BAR)
        along -= back
        across = -0.18 * mark.size * MM_PER_POINT * low
        x, y = mark.x + along * cos - across * sin, mark.y + along * sin + across * cos
        y = HEIGHT - y if renderer.flipy() else y
        place = round(x * scale, 2), round(y * scale, 2)
        renderer.draw_text(ink, *place, piece.replace(BAR, "¯"), font(size, mark.bold), mark.angle)
        along += back or run_width(piece, mark.bold) * size * MM_PER_POINT


@contextmanager
def _easel() -> Iterator[tuple[Figure, _PageArtist]]:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():  # pyright: ignore
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(WIDTH / 25.4, HEIGHT / 25.4))
        artist = _PageArtist()
        figure.add_artist(artist)
        yield figure, artist


def paint_pdf(pages: Iterable[Page], more_letters: str = "") -> bytes:
    """A PDF of the pages, after a first one that is there to be dropped.

    That page uses every letter of the book, so that all its parts embed the same fonts and
    the binder can keep one copy.
    """
    primer = Page([Text(0, 0, _ALPHABET + more_letters, bold=bold) for bold in (False, True)])
    buffer = io.BytesIO()
    with _easel() as (figure, artist), PdfPages(buffer) as pdf:  # pyright: ignore
        artist.page = primer
        pdf.savefig(figure)
        for artist.page in pages:
            pdf.savefig(figure)
    return buffer.getvalue()


def paint_picture(page: Page, path: FilePath) -> None:
    """One page as SVG or PNG, by the path's suffix."""
    with _easel() as (figure, artist):
        artist.page = page
        figure.savefig(path, dpi=200)
