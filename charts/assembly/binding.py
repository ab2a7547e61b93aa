"""Parts of a PDF bound into one volume, with bookmarks, links and one copy of each font."""

import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, String

from ...base.errors import InputError
from ...kernels.packed import Floats
from ..typeset.fonts import MM_PER_POINT
from ..typeset.markup import plain
from .front import Entry

_VOLUME = "/AbacosVolume"


def bind(
    parts: Sequence[bytes],
    links: Mapping[int, Sequence[tuple[Floats, int]]],
    entries: list[Entry],
    about: tuple[str, str],
    target: Path,
    number: int = 1,
) -> None:
    """Join parts from `paint_pdf`. `links` go by page number; `about` is title and language."""
    sources = [pikepdf.open(io.BytesIO(part)) for part in parts]
    with pikepdf.new() as volume:
        fonts: dict[tuple[bytes, ...], Any] = {}
        for source in sources:
            if source.docinfo.get("/Producer") != sources[0].docinfo.get("/Producer"):
                raise InputError("the workers have different versions of matplotlib; install one")
            volume.pages.extend(source.pages)
            # All pages of a part share one table of fonts. If it is empty, the first part's serves.
            resources: Any = volume.pages[-1].obj["/Resources"]
            table = resources["/Font"]
            if not len(table.keys()):
                resources["/Font"] = volume.pages[0].obj["/Resources"]["/Font"]
                continue
            for name, font in table.items():
                table[name] = fonts.setdefault(_identity(font), font)
        pages = [page.obj for page in volume.pages]
        for place, some in links.items():
            pages[place - 1]["/Annots"] = Array([_link(area, pages[n - 1]) for area, n in some])
        _add_bookmarks(volume, entries, pages)
        volume.docinfo["/Title"], volume.Root.Lang = plain(about[0]), about[1]
        volume.docinfo[_VOLUME] = str(number)
        volume.Root.PageMode = Name.UseOutlines
        with target.open("wb") as file:
            volume.save(file, object_stream_mode=pikepdf.ObjectStreamMode.generate)


def later_volumes(first: Path) -> list[Path]:
    """The files beside a book that this program wrote as its later volumes."""
    name = re.compile(rf"{re.escape(first.stem)}-(\d+){re.escape(first.suffix)}")
    files = first.parent.iterdir() if first.parent.is_dir() else ()
    matches = ((path, name.fullmatch(path.name)) for path in files)
    return sorted(path for path, match in matches if match and _is_volume(path, match[1]))


def _is_volume(path: Path, number: str) -> bool:
    try:
        with pikepdf.open(path) as file:
            if _VOLUME in file.docinfo:
                return str(file.docinfo[_VOLUME]) == number != "1"
            # The first release set no mark, but no other program sets just this, and this cover.
            is_alike = set(file.docinfo.keys()) == {"/Title"} and "/Lang" in file.Root
            cover: Any = pikepdf.parse_content_stream(file.pages[0], "TJ") if is_alike else []
            shown = b"".join(
                bytes(s) for step in cover for s in step.operands[0] if isinstance(s, String)
            )
            return f"olume {number} ".encode() in shown.replace(b"\0", b"")
    except (OSError, IndexError, pikepdf.PdfError, pikepdf.PasswordError):
        return False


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
