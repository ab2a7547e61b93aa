"""A page drawn by matplotlib's renderers, into SVG or PNG.

One artist draws all of a page's marks straight to the renderer, so no text ever reaches mathtext.
"""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path as FilePath
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from .fonts import MM_PER_POINT, SUBSCRIPT_SIZE, font, run_width, text_width
from .markup import BAR, runs
from .page import HEIGHT, WIDTH, Page, Strokes, Text

_SETTINGS: Any = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "pdf.fonttype": 42,
    "pdf.compression": 3,
    "pdf.use14corefonts": False,
    "path.simplify": True,
    "path.simplify_threshold": 0.05,
    "savefig.bbox": "standard",
    "savefig.facecolor": "white",
    "savefig.transparent": False,
    "svg.fonttype": "path",
    # Hinted letters are wider than they were measured, and would run into a subscript.
    "text.hinting": "no_hinting",
}


@contextmanager
def settings() -> Iterator[None]:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


class Run(NamedTuple):
    """A piece of a text in one size, with its place in mm along and across the baseline."""

    piece: str
    size: float
    along: float
    across: float


def placed_runs(mark: Text) -> Iterator[Run]:
    along = -mark.align * text_width(mark.text, mark.size, mark.bold)
    for piece, low in runs(mark.text):
        size = mark.size * (SUBSCRIPT_SIZE if low else 1)
        # A spacing macron over the letter: a combining one would cost a font subset of its own.
        back = 0.56 * size * MM_PER_POINT * (piece == BAR)
        along -= back
        yield Run(piece.replace(BAR, "¯"), size, along, -0.18 * mark.size * MM_PER_POINT * low)
        along += back or run_width(piece, mark.bold) * size * MM_PER_POINT


def as_path(mark: Strokes, scale: float) -> Path:
    lines = mark.lines
    alike = isinstance(lines, np.ndarray)
    vertices = np.round((lines.reshape(-1, 2) if alike else np.concatenate(lines)) * scale, 2)
    starts = slice(None, None, len(lines[0])) if alike else np.cumsum([0, *map(len, lines[:-1])])
    codes = np.full(len(vertices), Path.LINETO)
    codes[starts] = Path.MOVETO
    path = Path(vertices, codes)
    path.should_simplify = path.should_simplify and mark.fill is None and not alike
    return path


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
    context = renderer.new_gc()
    context.set_snap(False)
    context.set_linewidth(mark.pen.width if mark.pen else 0)
    if mark.pen:
        context.set_foreground((mark.pen.grey,) * 3 + (1.0,), isRGBA=True)
        if mark.pen.dashes:
            context.set_dashes(0, list(mark.pen.dashes))
    fill = None if mark.fill is None else (mark.fill,) * 3 + (1.0,)
    renderer.draw_path(context, as_path(mark, scale), IdentityTransform(), fill)


def _write(renderer: Any, ink: Any, mark: Text, scale: float) -> None:
    cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
    for piece, size, along, across in placed_runs(mark):
        x, y = mark.x + along * cos - across * sin, mark.y + along * sin + across * cos
        y = HEIGHT - y if renderer.flipy() else y
        place = round(x * scale, 2), round(y * scale, 2)
        renderer.draw_text(ink, *place, piece, font(size, mark.bold), mark.angle)


def paint_picture(page: Page, path: FilePath) -> None:
    """One page as SVG or PNG, by the path's suffix."""
    from matplotlib.figure import Figure

    with settings():
        figure, artist = Figure(figsize=(WIDTH / 25.4, HEIGHT / 25.4)), _PageArtist()
        artist.page = page
        figure.add_artist(artist)
        figure.savefig(path, dpi=200)
