"""What every chart family's book provides, so that one renderer serves them all."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

import numpy as np

from ...base.errors import InputError, choose
from ...base.phrases import Language, literal
from ...grids.family import Spec
from ..typeset.flow import Flow
from ..typeset.page import Page

if TYPE_CHECKING:
    import xarray as xr

MAX_PAGES = 100_000

BOOKS = {
    "columns": ("..columns.book", "ColumnBook"),
    "biaxial": ("..biaxial.book", "BiaxialBook"),
    "catalogue": ("..catalogue.book", "CatalogueBook"),
    "beams": ("..beams.book", "BeamBook"),
    "collection": ("..collection.book", "CollectionBook"),
    "strain-regions": ("..regions.book", "RegionsBook"),
    "hinges": ("..hinges.book", "HingeBook"),
    "serviceability": ("..serviceability.book", "ServiceabilityBook"),
    "torsion": ("..torsion.book", "TorsionBook"),
}
"""Where each family's book is defined. It is imported when first asked for."""

FamilySpec = TypeVar("FamilySpec", bound=Spec)


@dataclass(frozen=True)
class ChartSheet:
    """One chart page, before it is drawn."""

    title: str
    draw: Callable[["xr.Dataset"], Page]
    """Given its chapter's data. It is pickled, so it holds no more than it needs."""
    tags: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """The values by which a filter picks this page."""
    short: str = ""
    """Its heading in the pictorial index, distinct within the chapter; none leaves it out."""
    shows: Any = None
    """What the family's worked examples need to know of it."""
    index_row: str = ""
    """What sets its line of the index apart from the chapter's others."""


@dataclass(frozen=True)
class Chapter:
    """Pages drawn from one slice of the cube."""

    trail: tuple[str, ...]
    """Its headings, from the widest down."""
    selection: Mapping[str, Any]
    variables: tuple[str, ...]
    sheets: list[ChartSheet]
    subject: Any = None
    """What the family's index needs to know of it."""
    cube: str = "cube"
    """Which of a collection's."""

    def bytes_in(self, cube: "xr.Dataset") -> int:
        """Of its slice, without reading it."""
        kept = {dim: np.size(v) for dim, v in self.selection.items() if not isinstance(v, slice)}
        variables = [cube.variables[name] for name in self.variables]
        return sum(
            each.dtype.itemsize * math.prod(kept.get(str(d), n) for d, n in each.sizes.items())
            for each in variables
        )

    def read(self, cube: "xr.Dataset") -> "xr.Dataset":
        part = cube[list(self.variables)]
        part.attrs = {}
        chosen = {dim: values for dim, values in self.selection.items() if dim in part.dims}
        # netCDF reads scattered values slowly, so thin out a long axis in memory if that is small.
        thinned = {dim: values for dim, values in chosen.items() if isinstance(values, np.ndarray)}
        part = part.sel({dim: values for dim, values in chosen.items() if dim not in thinned})
        return (part.load() if part.nbytes < 100e6 else part).sel(thinned).load()


Numbered = list[tuple[Chapter, int]]
"""Chapters, each with the number of its first page."""
Cubes = Mapping[str, "xr.Dataset"]
"""By the names that `Spec.cubes` gives."""


class Division(NamedTuple):
    """A run of chapters from one cube, with its own guide."""

    book: "Book[Any]"
    cube: "xr.Dataset"
    chapters: list[Chapter]
    heading: str = ""


class Book(Generic[FamilySpec]):
    contents_depth = 2
    serves_as: tuple[str, ...] = ()
    """The presets whose job it does in the flow chart of columns, and `circles`."""

    def __init__(self, spec: FamilySpec, language: Language) -> None:
        self.spec, self.say = spec, language

    @property
    def title(self) -> str:
        return literal(self.spec.title.strip()) or self.default_title()

    def default_title(self) -> str:
        raise NotImplementedError

    def summary(self) -> list[str]:
        """A few lines for the cover."""
        raise NotImplementedError

    def volume_name(self, chapters: list[Chapter]) -> str:
        """What a volume with these chapters holds, for its cover."""
        return ""

    def starts_volume(self, before: Chapter, chapter: Chapter) -> bool:
        return False

    def most_pages(self) -> int:
        """A quick bound on the number of chart pages."""
        raise NotImplementedError

    def chapters(self) -> Iterator[Chapter]:
        raise NotImplementedError

    def divisions(self, cubes: Cubes, chapters: list[Chapter]) -> list[Division]:
        return [Division(self, cubes["cube"], chapters)]

    def placed(self, chapter: Chapter, first: int) -> Chapter:
        """The chapter, now that the number of its first page tells which pages face each other."""
        return chapter

    def primer(self, own: Division, divisions: Sequence[Division]) -> Flow | None:
        """A guide that books share. A volume prints the first of each title."""
        return None

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        """How to use the book, and its assumptions."""
        raise NotImplementedError

    def index(self, numbered: Numbered) -> list[Flow]:
        """Aids to finding a page, after the contents."""
        return []

    def appendix(self, cube: "xr.Dataset") -> list[Flow]:
        """What follows the last chart."""
        return []

    def titled_sheet(
        self, page: str, title: str, draw: Callable[..., Page], **tags: Any
    ) -> ChartSheet:
        """A sheet drawn by `draw(say, title, data)`, with one value for each tag."""
        tagged = {name: (value,) for name, value in {"page": page, **tags}.items()}
        return ChartSheet(title, partial(draw, self.say, title), tagged)


def book_of(spec: Spec, language: str | None = None, within_limit: bool = True) -> Book[Any]:
    """The spec's book, refused at once if it is past the limit."""
    module, name = BOOKS[spec.kind]
    say = Language(choose("language", language or spec.book.language, ("pt", "en")))
    book = getattr(import_module(module, __package__), name)(spec, say)
    if within_limit and (pages := book.most_pages()) > MAX_PAGES:
        raise InputError(
            f"the book would have up to {pages:,} pages; the limit is {MAX_PAGES:,}. "
            "Print less in [book], or use `compute` for the cube alone"
        )
    return book
