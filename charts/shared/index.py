"""A pictorial index: each section's sketch beside a table of its page numbers."""

from itertools import groupby
from typing import NamedTuple

from ...base.phrases import Language
from ..assembly.book import Chapter, Numbered
from ..typeset.flow import Flow
from ..typeset.fonts import text_width
from ..typeset.page import LEFT, RIGHT, Pen
from ..typeset.sketch import Sketch
from .subject import Subject

_TABLE_LEFT, _ROW, _COLUMNS, _ROWS = LEFT + 28, 3.9, 13, 40


class _IndexRow(NamedTuple):
    subject: Subject
    name: str
    pages: dict[str, int]
    """By their headings."""


def pictorial_index(say: Language, numbered: Numbered) -> list[Flow]:
    """Chapters of one layout are the rows, and their pages' `short` headings the columns."""
    flow = Flow(say("Index of sections", "Índice de seções"))
    for materials, chapters in groupby(numbered, lambda pair: pair[0].subject.materials):
        flow.keep(60)
        flow.heading(materials)
        for _, rows in groupby(chapters, lambda pair: pair[0].subject.layout):
            rows = [row for chapter, first in rows for row in _rows(say, chapter, first)]
            headings = list(dict.fromkeys(name for row in rows for name in row.pages))
            for top in range(0, len(rows), _ROWS):
                for left in range(0, len(headings), _COLUMNS):
                    _block(flow, rows[top : top + _ROWS], headings[left : left + _COLUMNS])
    return [flow] if numbered else []


def _rows(say: Language, chapter: Chapter, first: int) -> list[_IndexRow]:
    by_name: dict[str, dict[str, int]] = {}
    for number, sheet in enumerate(chapter.sheets, first):
        if sheet.short:
            by_name.setdefault(sheet.index_row, {})[sheet.short] = number
    subject = chapter.subject
    return [
        _IndexRow(subject, say.join([*filter(None, (subject.cover, name))]), pages)
        for name, pages in by_name.items()
    ]


def _block(flow: Flow, rows: list[_IndexRow], headings: list[str]) -> None:
    box = flow.reserve(max(27, 12.5 + _ROW * len(rows)))
    page, subject = flow.page, rows[0].subject
    page.lines([[(LEFT, box.top - 1), (RIGHT, box.top - 1)]], Pen(0.3))
    Sketch(page, rows[len(rows) // 3].subject.shape, LEFT + 11, box.top - 14.5, 20)
    page.text(_TABLE_LEFT, box.top - 5.5, subject.description, 8.5, bold=True, room=118)
    page.text(RIGHT, box.top - 5.5, subject.name, 7.5, align=1, room=32)
    label = max(text_width(row.name, 7.5) for row in rows) + 2
    width = min((RIGHT - _TABLE_LEFT - label) / len(headings), 22)
    columns = {name: _TABLE_LEFT + label + width * (i + 1) for i, name in enumerate(headings)}
    y = box.top - 10.3
    for name, x in columns.items():
        page.text(x, y, name, 7, align=1, bold=True, room=width - 1)
    for row in rows:
        y -= _ROW
        page.text(_TABLE_LEFT, y, row.name, 7.5)
        for name, number in row.pages.items():
            if name in columns:
                page.link(page.text(columns[name], y, str(number), 7.5, align=1), number)
