"""Chapters gathered into volumes, each painted in parallel and bound with its own front pages."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import msgpack

from ...grids.cluster import ClusterRunner
from ...grids.runner import Job, Progress, Runner
from ...outputs.journal import Journal
from ...outputs.opening import open_cube, reading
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
Binder = Callable[[list[bytes]], None]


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


def _groups(cube: "xr.Dataset", chapters: list[Chapter]) -> Iterator[list[Chapter]]:
    """Those of one job."""
    group, pages, weight = [], 0, 0
    for chapter in pieces(chapters, _PAGES_IN_JOB):
        group.append(chapter)
        pages, weight = pages + len(chapter.sheets), weight + chapter.bytes_in(cube)
        if pages >= _PAGES_IN_JOB or weight > _BYTES_IN_JOB:
            yield group
            group, pages, weight = [], 0, 0
    if group:
        yield group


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


def _read_and_paint(
    volume: int, first: int, running: Running, path: str, chapters: list[Chapter]
) -> Part:
    with open_cube(path) as cube, reading(path):
        batch = [(chapter.read(cube), chapter.sheets) for chapter in chapters]
    return _paint(volume, first, running, [], batch)


def _bind_saved(binder: Binder, journal: Journal, tasks: list[int]) -> None:
    saved = [journal.load(task) for task in tasks]
    if not all(saved):
        raise OSError("a worker cannot read the saved pages; the same command resumes")
    binder([Part(*msgpack.unpackb(each)).pdf for each in saved])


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

    def jobs(self, workers_read: bool) -> Iterator[tuple[int, Job[Part]]]:
        """Each with the number of its first page."""
        texts = self.layout.texts
        for _, run in groupby(enumerate(sorted(texts)), lambda pair: pair[1] - pair[0]):
            numbers = [number for _, number in run]
            # Painting adds the footer, so it gets copies.
            yield self._job(numbers[0], [Page(list(texts[n].marks)) for n in numbers], [])
        for cube, numbered in self.layout.charts:
            first = numbered[0][1]
            for group in _groups(cube, [chapter for chapter, _ in numbered]):
                if workers_read:
                    bare = [replace(chapter, subject=None) for chapter in group]
                    source = cube.encoding["source"]
                    yield (
                        first,
                        partial(_read_and_paint, self.number, first, self.running, source, bare),
                    )
                else:
                    yield self._job(first, [], [(each.read(cube), each.sheets) for each in group])
                first += sum(len(chapter.sheets) for chapter in group)

    def _job(self, first: int, pages: list[Page], batch: Batch) -> tuple[int, Job[Part]]:
        return first, partial(_paint, self.number, first, self.running, pages, batch)

    def binder(self, target: Path) -> Binder:
        about = (self.book.title, self.book.say("en", "pt-BR"))
        links = {
            number: [(corners - (shift, 0), to) for corners, to in page.links]
            for number, page in self.layout.texts.items()
            for shift in [VERSO_SHIFT * (self.running.two_sided and number % 2 == 0)]
        }
        entries = self.layout.entries
        return partial(
            bind, links=links, entries=entries, about=about, target=target, number=self.number
        )


def write_volumes(
    book: Book[Any],
    cubes: Cubes,
    volumes: list[tuple[list[Chapter], Path]],
    journal: Journal,
    runner: Runner,
    progress: Progress | None,
) -> None:
    """One stream of jobs runs across all volumes, and each is bound as its last part arrives.

    Every part is saved in the journal, and one that is there already is not painted again. A
    cluster's workers that share the disk read their own slices, and bind the volumes at the end.
    """
    is_shared = isinstance(runner, ClusterRunner) and runner.shares_disk(journal.new_draft())
    bindings: list[Job[None]] = []
    unbound: dict[int, tuple[Volume, list[Part]]] = {}
    done, total = 0, sum(len(chapter.sheets) for chapters, _ in volumes for chapter in chapters)

    def jobs() -> Iterator[Job[Part]]:
        for number, (chapters, _) in enumerate(volumes, 1):
            volume = Volume(book, cubes, chapters, (number, len(volumes)))
            unbound[number] = (volume, [])
            for first, job in volume.jobs(is_shared):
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
        parts.append(part._replace(pdf=b"") if is_shared else part)
        if progress and part.first not in volume.layout.texts:
            done += part.pages
            progress(stage, done, total)
        if sum(each.pages for each in parts) == volume.layout.pages:
            binder = volume.binder(volumes[part.volume - 1][1])
            if is_shared:
                tasks = [_task(each.volume, each.first) for each in sorted(parts)]
                bindings.append(partial(_bind_saved, binder, journal, tasks))
            else:
                binder([each.pdf for each in sorted(parts)])
            del unbound[part.volume]

    runner.map(jobs(), consume, isolated=True)
    if bindings:
        runner.map(bindings, lambda _: None, isolated=True)


def _task(volume: int, first_page: int) -> int:
    return 100_000 * volume + first_page
