"""Parts of a PDF bound into one volume, with bookmarks, links and one copy of each font."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from .front import Entry
from .typeset.fonts import MM_PER_POINT
from .typeset.language import plain
from .typeset.page import Page


def bind(
    parts: Sequence[bytes],
    front: Sequence[Page],
    entries: list[Entry],
    about: tuple[str, str],
    target: Path,
) -> None:
    """Join parts from `paint_pdf`. `front` has the links, and `about` the title and language."""
    sources = [pikepdf.open(io.BytesIO(part)) for part in parts]
    with pikepdf.new() as volume:
        fonts: dict[tuple[bytes, ...], Any] = {}
        for source in sources:
            volume.pages.extend(source.pages[1:])
            # All pages of a part share one table of fonts.
            table: Any = volume.pages[-1].obj["/Resources"]["/Font"]
            for name, font in table.items():
                table[name] = fonts.setdefault(_identity(font), font)
        pages = [page.obj for page in volume.pages]
        for drawn, page in zip(front, pages, strict=False):
            page["/Annots"] = Array([_link(corners, pages[n - 1]) for corners, n in drawn.links])
        _add_bookmarks(volume, entries, pages)
        volume.docinfo["/Title"], volume.Root.Lang = plain(about[0]), about[1]
        volume.Root.PageMode = Name.UseOutlines
        with target.open("wb") as file:
            volume.save(file, object_stream_mode=pikepdf.ObjectStreamMode.generate)


def _identity(font: Any) -> tuple[bytes, ...]:
    """What makes two embedded subsets the same: the typeface, and its map of codes to glyphs."""
    glyphs = font.DescendantFonts[0].CIDToGIDMap
    return bytes(font.BaseFont), font.ToUnicode.read_bytes(), glyphs.read_bytes()


def _link(corners: Any, page: Any) -> Dictionary:
    area = [round(float(v) / MM_PER_POINT, 1) for v in (*corners[0], *corners[2])]
    return Dictionary(Subtype=Name.Link, Rect=area, Border=[0, 0, 0], Dest=[page, Name.Fit])


def _add_bookmarks(volume: pikepdf.Pdf, entries: list[Entry], pages: list[Any]) -> None:
    with volume.open_outline() as outline:
        branch: list[tuple[str, pikepdf.OutlineItem]] = []
        for trail, number in entries:
            for level, heading in enumerate(trail):
                if level < len(branch) and branch[level][0] == heading:
                    continue
                item = pikepdf.OutlineItem(plain(heading), Array([pages[number - 1], Name.Fit]))
                item.is_closed = True
                (branch[level - 1][1].children if level else outline.root).append(item)
                branch[level:] = [(heading, item)]
