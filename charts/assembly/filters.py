"""Choosing some of a book's pages."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ...base.errors import InputError, choose, choose_value
from ...grids.family import Spec
from ...grids.loading import load_spec
from .book import Book, Chapter, book_of

Filters = Mapping[str, Any]
"""From the name of a tag, such as `layout`, to one value or a list of them."""
_OMISSIONS = ("real_bars", "unequal_up_to")
_BOOK_KEYS = {"page": "pages", "method": "methods"}


def chosen_pages(
    spec: Spec, language: str | None, filters: Filters
) -> tuple[Book[Any], list[Chapter]]:
    """From the spec's own book, or else from one that prints what the filters ask for."""
    book = book_of(spec, language)
    if "section" in filters:
        names = [spec.stand_in("section", name) for name in _listed(filters["section"])]
        filters = {**filters, "section": names}
    try:
        return book, pick(book.chapters(), filters)
    except InputError:
        asked = {_BOOK_KEYS.get(tag, tag): given for tag, given in filters.items()}
        options = {
            key: _listed(given)
            for key, given in asked.items()
            if key in type(spec.book).model_fields
        }
        lifted = {key: None for key in _OMISSIONS if getattr(spec.book, key, None) is not None}
        if not (options or lifted):
            raise
    for key, values in options.items():
        if key in spec.sizes:
            options[key] = sorted(choose_value(key, v, spec.values(key).tolist()) for v in values)
    plain = spec.model_dump(mode="json", exclude_none=True)
    book = book_of(load_spec({**plain, "book": plain["book"] | options | lifted}), language)
    return book, pick(book.chapters(), filters)


def _listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, list | tuple | set) else [given]


def pick(chapters: Iterable[Chapter], filters: Filters) -> list[Chapter]:
    """The pages that have, for every filter, one of its values."""
    chapters = list(chapters)
    offered: dict[str, dict[Any, None]] = {}
    for sheet in (sheet for chapter in chapters for sheet in chapter.sheets) if filters else ():
        for tag, values in sheet.tags.items():
            offered.setdefault(tag, {}).update(dict.fromkeys(values))
    wanted: dict[str, set[Any]] = {}
    for name, given in filters.items():
        tag = choose("filter for this book", name, offered)
        wanted[tag] = {
            choose_value(f"printed {tag}", value, list(offered[tag])) for value in _listed(given)
        }
    picked = []
    for chapter in chapters:
        sheets = [
            sheet
            for sheet in chapter.sheets
            if all(values.intersection(sheet.tags.get(tag, ())) for tag, values in wanted.items())
        ]
        picked += [replace(chapter, sheets=sheets)] if sheets else []
    if filters and not picked:
        raise InputError("no page of the book matches all the filters together")
    return picked
