"""From a cube to a book, and from a spec to both."""

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..grids.cluster import open_runner
from ..grids.loading import SpecSource, load_spec
from ..grids.runner import Progress, Runner
from ..outputs.computing import write_cube
from ..outputs.files import PathLike, refuse_overwrite, replacing, writable
from ..outputs.opening import open_cube, reading, spec_of
from ..sections.errors import InputError
from .book import Book, Chapter, book_of
from .filters import Filters, pick
from .typeset.painting import paint_picture
from .volumes import split, write_volumes

if TYPE_CHECKING:
    import xarray as xr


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
        only: Chooses pages, as in `{"layout": "rect-2x2", "slenderness": [40, 60]}`.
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
        The cube's path, then each volume's.

    >>> [path.name for path in abacos.build({"grid": {"slenderness": 60}}, "mine", workers=1)]
    ['cube.nc', 'book.pdf']
    """
    checked = load_spec(spec)
    book_of(checked, language)
    name = Path(spec).stem if isinstance(spec, PathLike) else checked.kind
    folder = Path("out", name) if output is None else Path(output)
    cube, book = writable(folder / "cube.nc"), writable(folder / "book.pdf")
    with open_runner(workers, scheduler, checked.cluster, progress) as runner:
        write_cube(checked, cube, runner, progress)
        return [cube, *_render(cube, book, {}, language, runner, progress)]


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
        book = book_of(spec_of(cube, path), language)
        chapters = pick(book.chapters(), filters)
        if suffix == ".pdf":
            return _write_book(book, cube, chapters, writable(target), runner, progress)
        if (count := sum(len(chapter.sheets) for chapter in chapters)) != 1:
            tags = dict.fromkeys(tag for c in chapters for sheet in c.sheets for tag in sheet.tags)
            raise InputError(
                f"a {suffix} file holds one chart, and {count} match; "
                f"narrow them down by {', '.join(tags)}"
            )
        with replacing(writable(target)) as draft:
            paint_picture(chapters[0].sheets[0].draw(chapters[0].read(cube)), draft)
        return [target]


def _write_book(
    book: Book[Any],
    cube: "xr.Dataset",
    chapters: list[Chapter],
    target: Path,
    runner: Runner,
    progress: Progress | None,
) -> list[Path]:
    volumes = split(chapters, book.spec.book.volume_pages)
    later = (target.with_stem(f"{target.stem}-{n}") for n in range(2, len(volumes) + 1))
    targets = [target, *map(writable, later)]
    # No volume replaces an older one until all are ready.
    with ExitStack() as stack:
        drafts = [stack.enter_context(replacing(path)) for path in targets]
        write_volumes(book, cube, list(zip(volumes, drafts, strict=True)), runner, progress)
    return targets
