"""The size of a job, before or after it is run."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...base.files import PathLike
from ...grids.family import Spec
from ...grids.loading import SpecSource, load_spec
from ...outputs import verifying
from ...outputs.opening import is_netcdf, open_cube, spec_of
from .book import book_of
from .volumes import split


@dataclass(frozen=True)
class Info:
    """What a spec will make, or what a cube holds."""

    title: str
    kind: str
    axes: dict[str, list[float] | list[str]]
    """The dimensions of the main variable; of a collection, its parts."""
    cells: int
    """The size of the main variable."""
    raw_bytes: int
    """All variables, uncompressed."""
    file_bytes: int | None
    """The cube on disk; None for a spec."""
    chart_pages: int | None
    """Without the front pages. None if the book cannot be made, and `book_problem` says why."""
    volumes: int | None
    book_problem: str | None
    verified: bool = False
    """Whether the cube was read whole, and matched its digests. An old cube has none."""


def info(source: SpecSource, *, verify: bool = False) -> Info:
    """Describe a job without computing anything.

    Args:
        source: A spec, as in `load_spec`, or a cube's path.
        verify: Whether to read a cube whole, and raise InputError if it is damaged.

    Returns:
        Its axes, cells, pages, and size in bytes.

    >>> abacos.info("gonzalez-1984").chart_pages
    42
    """
    if isinstance(source, PathLike) and (is_netcdf(source) or Path(source).suffix == ".nc"):
        with open_cube(source) as cube:
            found = _describe(spec_of(cube, source), os.path.getsize(source))
        return replace(found, verified=verify and verifying.verify(source))
    if verify:
        raise InputError("only a cube can be verified, and this is a spec")
    return _describe(load_spec(source), None)


def _describe(spec: Spec, file_bytes: int | None) -> Info:
    pages = volumes = problem = None
    try:
        book = book_of(spec)
        chapters = list(book.chapters())
        pages = sum(len(chapter.sheets) for chapter in chapters)
        volumes = len(split(book, chapters))
    except InputError as error:
        problem = str(error)
    cubes = spec.cubes()
    axes: dict[str, Any] = {"part": list(cubes)}
    if cubes == {"cube": spec}:
        main = next(iter(spec.variables.values()))
        axes = {dim: spec.values(dim).tolist() for dim in main.dims}
    variables = [
        (each, variable) for each in cubes.values() for variable in each.variables.values()
    ]
    return Info(
        title=spec.title,
        kind=spec.kind,
        axes=axes,
        cells=sum(each.cells for each in cubes.values()),
        raw_bytes=sum(each.size_of(v) * v.dtype.itemsize for each, v in variables),
        file_bytes=file_bytes,
        chart_pages=pages,
        volumes=volumes,
        book_problem=problem,
    )
