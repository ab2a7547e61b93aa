"""The cover and the contents."""

from importlib.metadata import version
from typing import Any

from ..typeset.flow import Flow
from ..typeset.fonts import wrap
from ..typeset.page import LEFT, RIGHT, Page, Pen
from .book import Book

Entry = tuple[tuple[str, ...], int]
"""Headings from the widest down, and the number of the page where the last one starts."""


def cover(book: Book[Any], volume: int, volumes: int, name: str = "") -> Page:
    page, say, left = Page(), book.say, LEFT + 8
    size = 28 if len(book.title) < 80 else 16
    y = 225.0
    for line in wrap(book.title, size, RIGHT - left, bold=True):
        page.text(left, y, line, size, bold=True)
        y -= 0.46 * size
    page.lines([[(left, y + 2), (RIGHT, y + 2)]], Pen(1.6))
    y -= 10
    lines = book.summary()
    for line in wrap(name, 20, RIGHT - left, bold=True) if name else ():
        page.text(left, y - 2, line, 20, bold=True)
        y -= 12
    if volumes > 1:
        lines = [say(f"Volume {volume} of {volumes}", f"Volume {volume} de {volumes}"), *lines]
    for line in lines:
        for part in wrap(line, 12, RIGHT - left):
            page.text(left, y, part, 12)
            y -= 6.2
        y -= 2
    caution = say(
        "These charts are an aid to calculation. They replace neither the code nor the judgement "
        "of the engineer in charge. Read the assumptions and limits before using them.",
        "Estes ábacos são um auxílio ao cálculo. Não substituem a norma nem o julgamento do "
        "engenheiro responsável. Leia as hipóteses e os limites antes de usá-los.",
    )
    for i, line in enumerate(wrap(caution, 9, RIGHT - left)):
        page.text(left, 44 - 4.6 * i, line, 9)
    page.text(left, 26, say("Made by abacos ", "Gerado por abacos ") + version("abacos"), 9)
    return page


def contents(title: str, entries: list[Entry]) -> Flow:
    flow = Flow(title)
    previous: tuple[str, ...] = ()
    for trail, number in entries:
        for level, heading in enumerate(trail):
            if trail[: level + 1] == previous[: level + 1]:
                continue
            top = level == 0
            y = flow.reserve(6.4 if top else 4.7).bottom
            page, left = flow.page, LEFT + 5 * level
            name = page.text(left, y, heading, 9, bold=top, room=RIGHT - left - 16)
            figure = page.text(RIGHT, y, str(number), 9, align=1, bold=top)
            dots = [(name.corners()[1, 0] + 2, y), (figure.corners()[0, 0] - 2, y)]
            page.lines([dots], Pen(0.5, 0.3, (0.5, 2.5)))
            page.link(name, number)
            page.link(figure, number)
        previous = trail
    return flow
