"""What surrounds every chart: the heading above it, and the notes and key below."""

from collections.abc import Sequence
from typing import NamedTuple

from .fonts import wrap
from .page import LEFT, RIGHT, Page, Pen, rectangle

PANEL_TOP = 46.0
_LINE = 3.9


class Key(NamedTuple):
    """A line of the key: a pen, a grey patch or an open dot, and what it stands for."""

    text: str
    pen: Pen | None = None
    fill: float | None = None


def heading(
    page: Page, title: str, subtitle: str, tags: Sequence[str] = (), equal: bool = False
) -> None:
    """`tags` stand large at the outer corner, where a reader leafing through looks."""
    lines = ((title, 284, 11, 10.5 if equal else 14), (subtitle, 278.5, 8.5, 10.5))
    for (text, y, size, tag_size), tag in zip(lines, (*tags, "", ""), strict=False):
        edge = RIGHT
        if tag:
            edge = page.text(RIGHT, y, tag, tag_size, align=1, bold=True, room=62).corners(4)[0, 0]
        page.text(LEFT, y, text, size, bold=text is title, room=edge - LEFT)


def warning(page: Page, text: str) -> None:
    page.area([rectangle(LEFT, 270.8, RIGHT, 275.8)], 0.9, Pen(0.9))
    page.text((LEFT + RIGHT) / 2, 272.3, text, 8, align=0.5, bold=True, room=RIGHT - LEFT - 4)


def notes(page: Page, lines: Sequence[str], left: float, right: float) -> None:
    """A column of the panel below the chart, set smaller if it is long."""
    size = 7.2
    while (
        len(wrapped := [part for line in lines for part in wrap(line, size, right - left)]) * size
        > 62
    ):
        size -= 0.4
    for i, line in enumerate(wrapped):
        page.text(left, PANEL_TOP - i * _LINE * size / 7.2, line, size)


def key(page: Page, entries: Sequence[Key], left: float = 144.0) -> None:
    step = min(_LINE, 32 / max(len(entries), 1))
    for i, entry in enumerate(entries):
        y = PANEL_TOP - i * step
        if entry.fill is not None:
            page.area([rectangle(left, y - 0.3, left + 9, y + 2.1)], entry.fill, entry.pen)
        elif entry.pen is not None:
            page.lines([[(left, y + 0.9), (left + 9, y + 0.9)]], entry.pen)
        else:
            page.dots([(left + 4.5, y + 0.9)], 0.6, fill=1.0)
        page.text(left + 11, y, entry.text, 7.2, room=RIGHT - left - 11)


def footer(page: Page, title: str, number: int) -> None:
    page.lines([[(LEFT, 13), (RIGHT, 13)]], Pen(0.3))
    inner, outer = (RIGHT, LEFT) if page.is_verso else (LEFT, RIGHT)
    page.text(inner, 9, title, 7, align=float(page.is_verso), room=RIGHT - LEFT - 20)
    page.text(outer, 8.4, str(number), 10, align=float(not page.is_verso), bold=True)
