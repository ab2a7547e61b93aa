"""Several books under one cover."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

from ...base.errors import InputError
from ...base.phrases import Language
from ...grids.collection.spec import CollectionSpec
from ..assembly.book import Book, Chapter, Cubes, Division, book_of

_ON_COVER = 12


class CollectionBook(Book[CollectionSpec]):
    def __init__(self, spec: CollectionSpec, language: Language) -> None:
        super().__init__(spec, language)
        self.books: dict[str, Book[Any]] = {}
        for name, part in spec.specs.items():
            try:
                self.books[name] = book_of(part, language.code)
            except InputError as error:
                raise InputError(f"parts: {name}: {error}") from None

    def default_title(self) -> str:
        return self.say("Design charts for reinforced concrete", "Ábacos para concreto armado")

    def summary(self) -> list[str]:
        return [self._heading(name) for name in self.books][:_ON_COVER]

    def most_pages(self) -> int:
        return sum(book.most_pages() for book in self.books.values())

    def chapters(self) -> Iterator[Chapter]:
        for name, book in self.books.items():
            yield from (replace(chapter, cube=name) for chapter in book.chapters())

    def divisions(self, cubes: Cubes, chapters: list[Chapter]) -> list[Division]:
        return [
            Division(self.books[name], cubes[name], list(some), self._heading(name))
            for name, some in groupby(chapters, lambda chapter: chapter.cube)
        ]

    def _heading(self, name: str) -> str:
        return f"{list(self.books).index(name) + 1}. {self.books[name].title}"
