"""Which pages a catalogue has."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from ...base.errors import InputError, choose_value
from ...base.phrases import Language
from ...design.catalogue.sizes import Size, size_named
from ...grids.catalogue.spec import CatalogueSpec
from ...outputs.catalogue import CataloguePage
from ...sections.materials import CODES
from ..assembly.book import Book, Chapter, ChartSheet, Numbered
from ..typeset.flow import Flow
from .examples import PageExample, examples
from .guide import usage
from .lengths import MOST_CHARTS, usual_lengths
from .page import PageSubject, section_page
from .selector import PrintedPage, selector

if TYPE_CHECKING:
    import xarray as xr

_TYPICAL = Size(20, 50)


class CatalogueBook(Book[CatalogueSpec]):
    serves_as = ("catalogue",)

    def __init__(self, spec: CatalogueSpec, language: Language) -> None:
        super().__init__(spec, language)
        stored, given = spec.values("le").tolist(), spec.book.le
        self.lengths = usual_lengths(stored)
        if given is not None:
            self.lengths = [choose_value("grid.le", le, stored) for le in given.values.tolist()]
        if len(self.lengths) > MOST_CHARTS:
            raise InputError(f"book.le: a page has room for the charts of {MOST_CHARTS} lengths")
        self._variables = tuple(name for name in spec.variables if name != "M1d_max")
        self._loaded: dict[str, xr.Dataset] = {}

    def default_title(self) -> str:
        return self.say("Catalogue of columns", "Catálogo de pilares")

    def summary(self) -> list[str]:
        say, grid = self.say, self.spec.grid
        cover = f"{say('cover of', 'cobrimento de')} {say.number(grid.cover)} cm"
        return [
            say(
                "Real sections with real bars, in kN and kN·m, slender in both planes",
                "Seções e barras reais, em kN e kN·m, com a esbeltez nos dois planos",
            ),
            " · ".join([CODES[grid.code].title, self.spec.strongest.steel, cover]),
        ]

    def volume_name(self, chapters: list[Chapter]) -> str:
        return ", ".join(dict.fromkeys(chapter.trail[0] for chapter in chapters))

    def starts_volume(self, before: Chapter, chapter: Chapter) -> bool:
        return before.trail[0] != chapter.trail[0]

    def most_pages(self) -> int:
        return self.spec.sizes["section"] * self.spec.sizes["concrete"]

    def chapters(self) -> Iterator[Chapter]:
        say = self.say
        sizes = sorted(map(size_named, self.spec.grid.sections), key=lambda s: (s.b or 1e9, s.h))
        for concrete in self.spec.grid.concretes:
            for b, group in groupby(sizes, lambda size: size.b):
                group = list(group)
                trail = (
                    f"{say('Concrete', 'Concreto')} {concrete}",
                    f"b = {b} cm" if b else say("Round", "Circulares"),
                )
                selection = {"concrete": concrete, "section": [size.name for size in group]}
                sheets = [self._sheet(size, concrete) for size in group]
                yield Chapter(trail, selection, self._variables, sheets)

    def _sheet(self, size: Size, concrete: str) -> ChartSheet:
        subject = PageSubject(size, self.spec.materials(concrete), self.lengths)
        tags = {"section": (size.name,), "concrete": (concrete,), "le": tuple(self.lengths)}
        return ChartSheet(
            size.printed, partial(section_page, self.say, subject), tags, shows=subject
        )

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        flows = [usage(self.say, self.examples(cube, numbered))]
        for concrete, pages in self._printed(cube, numbered).items():
            flows.append(selector(self.say, concrete, pages, self.lengths))
        return flows

    def index(self, numbered: Numbered) -> list[Flow]:
        flow = Flow(self.say("Index of sections", "Índice de seções"))
        for name, chapters in groupby(numbered, lambda pair: pair[0].trail[0]):
            flow.heading(name)
            for chapter, first in chapters:
                pages = enumerate(chapter.sheets, first)
                flow.links([(f"{sheet.title}: p. {n}", n) for n, sheet in pages], columns=6)
        return [flow]

    def examples(self, cube: "xr.Dataset", numbered: Numbered) -> list[PageExample]:
        """On the page that is nearest to an everyday column."""
        for concrete, pages in self._printed(cube, numbered).items():
            caged = [size for size in pages if pages[size].values.count]
            if caged:
                size = min(caged, key=_oddness)
                subject = PageSubject(size, self.spec.materials(concrete), self.lengths)
                return list(examples(self.say, subject, *pages[size]))
        return []

    def _printed(
        self, cube: "xr.Dataset", numbered: Numbered
    ) -> dict[str, dict[Size, PrintedPage]]:
        found: dict[str, dict[Size, PrintedPage]] = {}
        for chapter, first in numbered:
            concrete = chapter.selection["concrete"]
            for number, sheet in enumerate(chapter.sheets, first):
                size = sheet.shows.size
                page = PrintedPage(self._values(cube, concrete, size), number)
                found.setdefault(concrete, {})[size] = page
        return found

    def _values(self, cube: "xr.Dataset", concrete: str, size: Size) -> CataloguePage:
        if concrete not in self._loaded:
            self._loaded[concrete] = cube[list(self._variables)].sel(concrete=concrete).load()
        return CataloguePage(self._loaded[concrete].sel(section=size.name))


def _oddness(size: Size) -> float:
    return abs((size.b or 1000) - (_TYPICAL.b or 0)) + abs(size.h - _TYPICAL.h) / 3
