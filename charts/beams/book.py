"""Which pages the book of beams has."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from ...grids.beams.single import CODE
from ...grids.beams.spec import BeamSpec
from ...mechanics.beams.block import block_of
from ..assembly.book import Book, Chapter, ChartSheet, Numbered
from ..shared.materials_text import classes_named
from ..typeset.flow import Flow
from . import guide, tables

if TYPE_CHECKING:
    import xarray as xr


class BeamBook(Book[BeamSpec]):
    def default_title(self) -> str:
        return self.say("Tables for beams", "Tabelas para vigas") + f": {self.spec.grid.steel}"

    def summary(self) -> list[str]:
        return [
            self.say(
                "Bending, compression steel, T sections, bars, anchorage and laps",
                "Flexão simples, armadura dupla, seções T, barras, ancoragem e emendas",
            ),
            f"{CODE.title} · {self.spec.grid.steel}",
        ]

    def most_pages(self) -> int:
        return 9

    def chapters(self) -> Iterator[Chapter]:
        say, grid, variables = self.say, self.spec.grid, tuple(self.spec.variables)
        pages = {
            "bending": (say("Bending", "Flexão simples"), tables.bending_page),
            "compression": (say("Compression steel", "Armadura dupla"), tables.compression_page),
            "flanges": (say("T sections", "Seções T"), tables.flange_page),
            "anchorage": (say("Anchorage and laps", "Ancoragem e emendas"), tables.anchorage_page),
        }
        for names in self._groups():
            span = classes_named(say, [CODE.classes[name] for name in names])
            sheets = [
                ChartSheet(
                    title,
                    partial(draw, grid, say, f"{title}: {span}"),
                    {"page": (page,), "concrete": tuple(names)},
                )
                for page, (title, draw) in pages.items()
            ]
            yield Chapter((span,), {"concrete": names}, variables, sheets)
        title = say("Bars", "Barras")
        sheet = self.titled_sheet("bars", title, partial(tables.bars_page, grid))
        yield Chapter((), {}, ("area", "web_width"), [sheet])

    def _groups(self) -> list[list[str]]:
        """Classes that share a limit on x/d, and so a page."""
        names = sorted(self.spec.grid.concretes, key=CODE.classes.__getitem__)
        alike = groupby(
            names, lambda name: block_of(CODE.concrete(CODE.classes[name])).most_x_ratio
        )
        return [list(group) for _, group in alike]

    def examples(self, cube: "xr.Dataset", numbered: Numbered) -> list[guide.BeamExample]:
        return guide.examples(self.say, self.spec.grid, cube.sel(concrete=self._groups()[0]).load())

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        return [guide.usage(self.say, self.examples(cube, numbered))]
