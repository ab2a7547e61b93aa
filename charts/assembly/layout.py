"""Where everything stands in a volume: cover, contents, and each division's guide and charts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from ..typeset.flow import Flow
from ..typeset.page import Page
from .book import Book, Division, Numbered
from .front import Entry, contents, cover

if TYPE_CHECKING:
    import xarray as xr

_PASSES = 5


@dataclass
class VolumeLayout:
    pages: int = 0
    texts: dict[int, Page] = field(default_factory=dict)
    """By number: the pages that are not charts."""
    charts: list[tuple["xr.Dataset", Numbered]] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    """For the bookmarks."""
    listed: list[Entry] = field(default_factory=list)
    """For the contents."""

    def add_pages(self, pages: Sequence[Page]) -> None:
        self.texts.update(enumerate(pages, self.pages + 1))
        self.pages += len(pages)

    def add_flows(self, flows: Sequence[Flow], under: tuple[str, ...] = ()) -> None:
        for flow in flows:
            self.entries.append(((*under, flow.title), self.pages + 1))
            self.listed.append(self.entries[-1])
            self.add_pages(flow.pages)


def laid_out(book: Book[Any], divisions: list[Division], place: tuple[int, int]) -> VolumeLayout:
    """`place` is the volume's number and the number of volumes."""
    name = book.volume_name([chapter for each in divisions for chapter in each.chapters])
    shared: dict[str, Flow] = {}
    for flow in filter(None, (each.book.primer(each, divisions) for each in divisions)):
        shared.setdefault(flow.title, flow)
    title, length = book.say("Contents", "Sumário"), 1
    guide_pages = [0] * len(divisions)
    # The contents cite page numbers, which depend on how long the contents are.
    for _ in range(_PASSES):
        layout = VolumeLayout(entries=[((title,), 2)])
        layout.add_pages([cover(book, *place, name), *[Page()] * length])
        layout.add_flows(list(shared.values()))
        for number, division in enumerate(divisions):
            if book.spec.book.two_sided and division.heading and layout.pages % 2:
                layout.add_pages([Page()])
            guide_pages[number] = _add_division(layout, division, guide_pages[number])
            if place[0] == place[1] or number < len(divisions) - 1:
                layout.add_flows(division.book.appendix(division.cube), _under(division))
        listing = contents(title, layout.listed)
        if len(listing.pages) == length:
            layout.texts.update(enumerate(listing.pages, 2))
            return layout
        length = len(listing.pages)
    raise RuntimeError("the page numbers of the contents did not settle")


def _under(division: Division) -> tuple[str, ...]:
    return (division.heading,) if division.heading else ()


def _add_division(layout: VolumeLayout, division: Division, guessed: int) -> int:
    """Returns the length of its guide, which cites the pages that follow it."""
    book, under = division.book, _under(division)
    for _ in range(_PASSES):
        counts = (len(chapter.sheets) for chapter in division.chapters)
        starts = accumulate(counts, initial=layout.pages + guessed + 1)
        numbered = list(zip(division.chapters, starts, strict=False))
        flows = [*book.guide(division.cube, numbered), *book.index(numbered)]
        if (length := sum(len(flow.pages) for flow in flows)) == guessed:
            break
        guessed = length
    else:
        raise RuntimeError("the page numbers of the guide did not settle")
    layout.add_flows(flows, under)
    if numbered:
        layout.charts.append((division.cube, [(book.placed(*each), each[1]) for each in numbered]))
    for chapter, first in numbered:
        for number, sheet in enumerate(chapter.sheets, first):
            trail = (*chapter.trail, sheet.title)
            layout.entries.append(((*under, *trail), number))
            layout.listed.append(((*under, *trail[: book.contents_depth]), number))
        layout.pages += len(chapter.sheets)
    return length
