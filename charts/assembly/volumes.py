"""Chapters gathered into volumes, each painted in parallel and bound with its own front pages."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import msgpack

from ...grids.runner import Job, Progress, Runner
from ...outputs.journal import Journal
from ..typeset.flow import Flow
from ..typeset.furniture import footer
from ..typeset.page import Page
from ..typeset.pdf import paint_pdf
from .binding import bind
from .book import Book, Chapter, ChartSheet, Numbered
from .front import Entry, contents, cover

if TYPE_CHECKING:
    import xarray as xr

_PAGES_IN_JOB = 40
_BYTES_IN_JOB = 40_000_000

Batch = list[tuple["xr.Dataset", list[ChartSheet]]]


def pieces(chapters: list[Chapter], most: int) -> Iterator[Chapter]:
    """The chapters, cut where one has more than `most` pages."""
    for chapter in chapters:
        for start in range(0, len(chapter.sheets), most):
            yield replace(chapter, sheets=chapter.sheets[start : start + most])


def split(book: Book[Any], chapters: list[Chapter]) -> list[list[Chapter]]:
    """Volumes of at most `volume_pages` charts, which break between chapters where they can."""
    volumes: list[list[Chapter]] = [[]]
    pages, most = 0, book.spec.book.volume_pages
    for chapter in pieces(chapters, most):
        if pages + len(chapter.sheets) > most or (
            pages and book.starts_volume(volumes[-1][-1], chapter)
        ):
            volumes.append([])
            pages = 0
        volumes[-1].append(chapter)
        pages += len(chapter.sheets)
    return volumes


def _numbered(chapters: list[Chapter], first: int) -> Numbered:
    starts = accumulate((len(chapter.sheets) for chapter in chapters), initial=first)
    return list(zip(chapters, starts, strict=False))


class Part(NamedTuple):
    """Painted pages of a volume."""

    volume: int
    first: int
    pages: int
    pdf: bytes


def _paint(volume: int, first: int, title: str, pages: list[Page], batch: Batch) -> Part:
    pages = pages + [sheet.draw(data) for data, sheets in batch for sheet in sheets]
    return Part(volume, first, len(pages), paint_numbered(pages, title, first))


def paint_numbered(pages: list[Page], title: str, first: int) -> bytes:
    """The pages with their footers, which the cover goes without."""
    for number, page in enumerate(pages, first):
        if number > 1:
            footer(page, title, number)
    return paint_pdf(pages, title, with_fonts=first == 1)


class Volume:
    """One PDF of the book."""

    def __init__(
        self, book: Book[Any], cube: "xr.Dataset", chapters: list[Chapter], place: tuple[int, int]
    ) -> None:
        self.book, self.cube, self.chapters, self.number = book, cube, chapters, place[0]
        self.charts = sum(len(chapter.sheets) for chapter in chapters)
        self.appendix = book.appendix(cube) if place[0] == place[1] else []
        # The front pages cite page numbers, which depend on how many front pages there are.
        self.front = [cover(book, *place, book.volume_name(chapters))]
        for _ in range(5):
            count = len(self.front)
            flows, self.entries = self._front_matter(count + 1)
            self.front[1:] = [page for flow in flows for page in flow.pages]
            if len(self.front) == count:
                return
        raise RuntimeError("the page numbers of the front matter did not settle")

    def _front_matter(self, first: int) -> tuple[list[Flow], list[Entry]]:
        book, numbered = self.book, _numbered(self.chapters, first)
        flows = [*book.guide(self.cube, numbered), *book.index(numbered)]
        charts = [
            ((*chapter.trail, sheet.title), number)
            for chapter, start in numbered
            for number, sheet in enumerate(chapter.sheets, start)
        ]
        before = _starts(flows, first - sum(len(flow.pages) for flow in flows))
        entries = before + charts + _starts(self.appendix, first + self.charts)
        listing = contents(book.say("Contents", "Sumário"), entries, book.contents_depth)
        return [listing, *flows], [((listing.title,), 2), *entries]

    def jobs(self) -> Iterator[tuple[int, Job[Part]]]:
        """Each with the number of its first page."""
        title, first = self.book.title, len(self.front) + 1
        # Painting adds the footer, so it gets copies.
        yield (
            1,
            partial(_paint, self.number, 1, title, [Page(list(p.marks)) for p in self.front], []),
        )
        batch, pages, weight = [], 0, 0
        for chapter in pieces(self.chapters, _PAGES_IN_JOB):
            data = chapter.read(self.cube)
            batch.append((data, chapter.sheets))
            pages, weight = pages + len(chapter.sheets), weight + data.nbytes
            if pages >= _PAGES_IN_JOB or weight > _BYTES_IN_JOB:
                yield first, partial(_paint, self.number, first, title, [], batch)
                first, batch, pages, weight = first + pages, [], 0, 0
        if batch:
            yield first, partial(_paint, self.number, first, title, [], batch)
        if back := [page for flow in self.appendix for page in flow.pages]:
            yield first + pages, partial(_paint, self.number, first + pages, title, back, [])

    @property
    def pages(self) -> int:
        return len(self.front) + self.charts + sum(len(flow.pages) for flow in self.appendix)

    def bind(self, parts: list[Part], target: Path) -> None:
        about = (self.book.title, self.book.say("en", "pt-BR"))
        bind(
            [part.pdf for part in sorted(parts)],
            self.front,
            self.entries,
            about,
            target,
            self.number,
        )


def write_volumes(
    book: Book[Any],
    cube: "xr.Dataset",
    volumes: list[tuple[list[Chapter], Path]],
    journal: Journal,
    runner: Runner,
    progress: Progress | None,
) -> None:
    """One stream of jobs runs across all volumes, and each is bound as its last part arrives.

    Every part is saved in the journal, and one that is there already is not painted again.
    """
    unbound: dict[int, tuple[Volume, list[Part]]] = {}
    done, total = 0, sum(len(chapter.sheets) for chapters, _ in volumes for chapter in chapters)

    def jobs() -> Iterator[Job[Part]]:
        for number, (chapters, _) in enumerate(volumes, 1):
            volume = Volume(book, cube, chapters, (number, len(volumes)))
            unbound[number] = (volume, [])
            for first, job in volume.jobs():
                if saved := journal.load(_task(number, first)):
                    take(Part(*msgpack.unpackb(saved)), "Resumed from saved pages")
                else:
                    yield job

    def consume(part: Part) -> None:
        journal.save(_task(part.volume, part.first), msgpack.packb(part))  # pyright: ignore
        take(part, "Drawing")

    def take(part: Part, stage: str) -> None:
        nonlocal done
        volume, parts = unbound[part.volume]
        parts.append(part)
        if progress and len(volume.front) < part.first <= len(volume.front) + volume.charts:
            done += part.pages
            progress(stage, done, total)
        if sum(each.pages for each in parts) == volume.pages:
            volume.bind(parts, volumes[part.volume - 1][1])
            del unbound[part.volume]

    runner.map(jobs(), consume, isolated=True)


def _task(volume: int, first_page: int) -> int:
    return 100_000 * volume + first_page


def _starts(flows: list[Flow], first: int) -> list[Entry]:
    starts = accumulate((len(flow.pages) for flow in flows), initial=first)
    return [((flow.title,), number) for flow, number in zip(flows, starts, strict=False)]
