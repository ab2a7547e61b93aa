"""Chapters gathered into volumes, each painted in parallel and bound with its own front pages."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import msgpack

from ...grids.runner import Job, Progress, Runner
from ...outputs.journal import Journal
from ..typeset.furniture import footer
from ..typeset.page import VERSO_SHIFT, Page
from ..typeset.pdf import paint_pdf
from .binding import bind
from .book import Book, Chapter, ChartSheet, Cubes
from .layout import laid_out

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


class Part(NamedTuple):
    """Painted pages of a volume."""

    volume: int
    first: int
    pages: int
    pdf: bytes


class Running(NamedTuple):
    """What the pages of a volume share."""

    title: str
    two_sided: bool = False


def _paint(volume: int, first: int, running: Running, pages: list[Page], batch: Batch) -> Part:
    pages = pages + [sheet.draw(data) for data, sheets in batch for sheet in sheets]
    return Part(volume, first, len(pages), paint_numbered(pages, running, first))


def paint_numbered(pages: list[Page], running: Running, first: int) -> bytes:
    """The pages with their footers, which the cover goes without."""
    for number, page in enumerate(pages, first):
        page.is_verso = running.two_sided and number % 2 == 0
        if number > 1:
            footer(page, running.title, number)
    return paint_pdf(pages, running.title, with_fonts=first == 1)


class Volume:
    """One PDF of the book."""

    def __init__(
        self, book: Book[Any], cubes: Cubes, chapters: list[Chapter], place: tuple[int, int]
    ) -> None:
        self.book, self.number = book, place[0]
        self.running = Running(book.title, bool(book.spec.book.two_sided))
        self.layout = laid_out(book, book.divisions(cubes, chapters), place)

    def jobs(self) -> Iterator[tuple[int, Job[Part]]]:
        """Each with the number of its first page."""
        texts = self.layout.texts
        for _, run in groupby(enumerate(sorted(texts)), lambda pair: pair[1] - pair[0]):
            numbers = [number for _, number in run]
            # Painting adds the footer, so it gets copies.
            yield self._job(numbers[0], [Page(list(texts[n].marks)) for n in numbers], [])
        for cube, numbered in self.layout.charts:
            first, batch, pages, weight = numbered[0][1], [], 0, 0
            for chapter in pieces([chapter for chapter, _ in numbered], _PAGES_IN_JOB):
                data = chapter.read(cube)
                batch.append((data, chapter.sheets))
                pages, weight = pages + len(chapter.sheets), weight + data.nbytes
                if pages >= _PAGES_IN_JOB or weight > _BYTES_IN_JOB:
                    yield self._job(first, [], batch)
                    first, batch, pages, weight = first + pages, [], 0, 0
            if batch:
                yield self._job(first, [], batch)

    def _job(self, first: int, pages: list[Page], batch: Batch) -> tuple[int, Job[Part]]:
        return first, partial(_paint, self.number, first, self.running, pages, batch)

    def bind(self, parts: list[Part], target: Path) -> None:
        about = (self.book.title, self.book.say("en", "pt-BR"))
        links = {
            number: [(corners - (shift, 0), to) for corners, to in page.links]
            for number, page in self.layout.texts.items()
            for shift in [VERSO_SHIFT * (self.running.two_sided and number % 2 == 0)]
        }
        pdfs = [part.pdf for part in sorted(parts)]
        bind(pdfs, links, self.layout.entries, about, target, self.number)


def write_volumes(
    book: Book[Any],
    cubes: Cubes,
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
            volume = Volume(book, cubes, chapters, (number, len(volumes)))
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
        if progress and part.first not in volume.layout.texts:
            done += part.pages
            progress(stage, done, total)
        if sum(each.pages for each in parts) == volume.layout.pages:
            volume.bind(parts, volumes[part.volume - 1][1])
            del unbound[part.volume]

    runner.map(jobs(), consume, isolated=True)


def _task(volume: int, first_page: int) -> int:
    return 100_000 * volume + first_page
