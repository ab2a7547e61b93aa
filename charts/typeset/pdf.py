"""Pages as PDF, through matplotlib's own backend.

Laying out text and subsetting fonts are most of its time. So each distinct text is laid out once
and its operators repeated, and only one part of a book embeds the fonts that all of them use.
"""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.transforms import IdentityTransform

from .fonts import MM_PER_POINT, font
from .markup import BAR
from .page import HEIGHT, VERSO_SHIFT, WIDTH, Page, Pen, Strokes, Text
from .painting import as_path, placed_runs, settings

_ALPHABET = (
    "".join(map(chr, range(0x21, 0x7F)))
    + "ÁÀÂÃÉÊÍÓÔÕÚÇáàâãéêíóôõúüçºª°±²³·×§Ø"
    + "αβγδεηθκλμνξπρστφψωΔΣℓ₀₁₂⁴⁻′″−–—‰≤≥≈√∞→←↑…“”’•¯ⁿ fi fl ff ffi ffl"
)
_INCHES = WIDTH / 25.4, HEIGHT / 25.4
_IDENTITY = IdentityTransform()


class _Typesetter:
    """Lays out texts for one file. The alphabet goes first, so all files give it the same codes."""

    def __init__(self, file: Any, more_letters: str) -> None:
        self._file, self._renderer = file, RendererPdf(file, 72, *_INCHES[::-1])
        self._ink: Any = self._renderer.new_gc()
        self._run = lru_cache(maxsize=20_000)(self._lay_out)
        self.line = lru_cache(maxsize=20_000)(self._line)
        for bold in (False, True):
            self._lay_out(_ALPHABET + more_letters, 8.0, bold)

    def _lay_out(self, piece: str, size: float, bold: bool) -> bytes:
        written: list[bytes] = []
        self._file.write = written.append
        try:
            self._renderer.draw_text(self._ink, 0, 0, piece, font(size, bold), 0)
        finally:
            del self._file.write
        return b"".join(written)

    def _line(self, text: str, size: float, align: float, bold: bool) -> bytes:
        return b"".join(
            b"q 1 0 0 1 %.2f %.2f cm %b Q "
            % (x / MM_PER_POINT, y / MM_PER_POINT, self._run(piece, own, bold))
            for piece, own, x, y in placed_runs(Text(0, 0, text, size, align, bold))
        )


@lru_cache(maxsize=2)
def _lasting_typesetter(more_letters: str) -> _Typesetter:
    """For a file that is never finished, and so never subsets its fonts."""
    return _Typesetter(PdfFile(io.BytesIO()), more_letters)


@lru_cache(maxsize=256)
def _ink(pen: Pen | None, fill: float | None) -> bytes:
    dashes = " ".join(f"{dash:g}" for dash in pen.dashes) if pen else ""
    stroke = f"{pen.width:g} w {pen.grey:g} G [{dashes}] 0 d " if pen else ""
    return (stroke + ("" if fill is None else f"{fill:g} g ")).encode()


def _operators(page: Page, typesetter: _Typesetter) -> Iterator[bytes]:
    if page.is_verso:
        yield b"1 0 0 1 %.2f 0 cm\n" % (-VERSO_SHIFT / MM_PER_POINT)
    for mark in page.marks:
        if isinstance(mark, Strokes):
            path = as_path(mark, 1 / MM_PER_POINT)
            (outline,) = PdfFile.pathOperations(path, _IDENTITY, simplify=path.should_simplify)
            paint = b"S" if mark.fill is None else b"B" if mark.pen else b"f"
            yield b"q %b%b %b Q\n" % (_ink(mark.pen, mark.fill), outline.pdfRepr(), paint)
        elif mark.text:
            cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
            turn = b"%.4f %.4f %.4f %.4f" % (cos, sin, -sin, cos) if mark.angle else b"1 0 0 1"
            line = typesetter.line(mark.text, mark.size, mark.align, mark.bold)
            yield b"q %b %.2f %.2f cm %bQ\n" % (
                turn,
                mark.x / MM_PER_POINT,
                mark.y / MM_PER_POINT,
                line,
            )


def paint_pdf(pages: Sequence[Page], more_letters: str = "", with_fonts: bool = True) -> bytes:
    """Without fonts, it needs those of a part that was painted with the same `more_letters`."""
    used = "".join({mark.text for page in pages for mark in page.marks if isinstance(mark, Text)})
    with_fonts |= not set(used) <= set(_ALPHABET + more_letters + BAR)
    buffer = io.BytesIO()
    with settings():
        file: Any = PdfFile(buffer)
        typesetter = (
            _Typesetter(file, more_letters) if with_fonts else _lasting_typesetter(more_letters)
        )
        for page in pages:
            content = b"".join(_operators(page, typesetter))
            file.newPage(*_INCHES)
            file.write(content)
        file.finalize()
        file.close()
    return buffer.getvalue()
