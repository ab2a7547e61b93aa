"""From a cube to a book, and from a spec to both."""

import os
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...base.errors import InputError
from ...base.files import PathLike, publish_together, refuse_overwrite, replacing, writable
from ...grids.cluster import open_runner
from ...grids.loading import SpecSource, load_spec
from ...grids.runner import Progress, Runner
from ...outputs.computing import draft_cubes
from ...outputs.journal import Journal, open_journal
from ...outputs.opening import open_cube, reading, spec_of
from ..typeset.painting import paint_picture
from .binding import later_volumes
from .book import Book, Chapter, Cubes, book_of
from .filters import Filters, chosen_pages
from .volumes import split, write_volumes

if TYPE_CHECKING:
    import xarray as xr

_PAINTER = version("matplotlib")


def render(
    cube: PathLike,
    output: PathLike,
    *,
    only: Filters | None = None,
    language: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> list[Path]:
    """Draw a cube's book as PDF, or one chart as SVG or PNG.

    Args:
        cube: The cube's path.
        output: The file to write. Later volumes are named `book-2.pdf` and so on.
        only: Chooses pages, as in `{"layout": "rect-2x2", "slenderness": [40, 60]}`. It may ask
            for any that the cube holds, whether or not the spec prints them.
        language: `pt` or `en`; by default the spec's.
        workers, scheduler, progress: As in `compute`.

    Returns:
        The files written.

    >>> cube = abacos.compute({"grid": {"slenderness": [0, 60]}}, "cube.nc", workers=1)
    >>> [path.name for path in abacos.render(cube, "chart.svg", only={"slenderness": 60})]
    ['chart.svg']
    """
    with open_runner(workers, scheduler, None, progress) as runner:
        return _render(cube, Path(output), only or {}, language, runner, progress)


def build(
    spec: SpecSource = "handbook",
    output: PathLike | None = None,
    *,
    language: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> list[Path]:
    """Compute a spec's cube and draw its book.

    Args:
        spec: As in `load_spec`.
        output: The folder for `cube.nc` and `book.pdf`; by default `out/<spec name>`.
        language: `pt` or `en`; by default the spec's.
        workers, scheduler, progress: As in `compute`.

    Returns:
        The cube's path, then each volume's. A collection has a cube for each part.

    >>> [path.name for path in abacos.build({"grid": {"slenderness": 60}}, "mine", workers=1)]
    ['cube.nc', 'book.pdf']
    """
    checked = load_spec(spec)
    book_of(checked, language)
    name = Path(spec).stem if isinstance(spec, PathLike) else checked.kind
    folder = Path("out", name) if output is None else Path(output)
    specs, book = checked.cubes(), _writable_book(folder / "book.pdf")
    targets = {name: writable(folder / f"{name}.nc") for name in specs}
    with ExitStack() as held:
        journals = {n: held.enter_context(open_journal(targets[n], specs[n])) for n in specs}
        drawing = held.enter_context(open_journal(book, checked, repr((language, _PAINTER))))
        runner = held.enter_context(open_runner(workers, scheduler, checked.cluster, progress))
        drafts = draft_cubes([(specs[n], journals[n]) for n in specs], runner, progress)
        with ExitStack() as opened:
            cubes = {
                n: opened.enter_context(open_cube(d)) for n, d in zip(specs, drafts, strict=True)
            }
            whole = book_of(checked, language)
            volumes = _draft_book(
                whole, cubes, list(whole.chapters()), book, drawing, runner, progress
            )
        finished = dict(zip(targets.values(), drafts, strict=True))
        publish_together(finished | volumes, later_volumes(book))
    return [*targets.values(), *volumes]


def _writable_book(target: Path) -> Path:
    for volume in (target, *later_volumes(target)):
        writable(volume)
    return target


def _render(
    path: PathLike,
    target: Path,
    filters: Filters,
    language: str | None,
    runner: Runner,
    progress: Progress | None,
) -> list[Path]:
    suffix = target.suffix.lower()
    if suffix not in (".pdf", ".svg", ".png"):
        raise InputError(f"{target}: the output's name must end in .pdf, .svg or .png")
    refuse_overwrite(target, path)
    with open_cube(path) as cube, reading(path):
        book, chapters = chosen_pages(spec_of(cube, path), language, filters)
        if suffix != ".pdf":
            return [_write_picture(cube, chapters, target)]
        file = os.stat(path)
        details = repr((language, _PAINTER, dict(filters), file.st_size, file.st_mtime_ns))
        with open_journal(_writable_book(target), book.spec, details) as journal:
            volumes = _draft_book(book, {"cube": cube}, chapters, target, journal, runner, progress)
            publish_together(volumes, later_volumes(target))
        return list(volumes)


def _write_picture(cube: "xr.Dataset", chapters: list[Chapter], target: Path) -> Path:
    if (count := sum(len(chapter.sheets) for chapter in chapters)) != 1:
        tags = dict.fromkeys(tag for c in chapters for sheet in c.sheets for tag in sheet.tags)
        raise InputError(
            f"a {target.suffix.lower()} file holds one chart, and {count} match; "
            f"narrow them down by {', '.join(tags)}"
        )
    with replacing(writable(target)) as draft:
        paint_picture(chapters[0].sheets[0].draw(chapters[0].read(cube)), draft)
    return target


def _draft_book(
    book: Book[Any],
    cubes: Cubes,
    chapters: list[Chapter],
    target: Path,
    journal: Journal,
    runner: Runner,
    progress: Progress | None,
) -> dict[Path, Path]:
    """Each volume's path, with its finished draft."""
    volumes = split(book, chapters)
    later = (target.with_stem(f"{target.stem}-{n}") for n in range(2, len(volumes) + 1))
    drafts = {path: journal.new_draft() for path in (target, *map(writable, later))}
    write_volumes(
        book, cubes, list(zip(volumes, drafts.values(), strict=True)), journal, runner, progress
    )
    return drafts
