"""A page as a list of marks, in mm from the lower left corner of an A4 sheet.

It is plain data, so that programs can check it and `painting` can draw it fast.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...kernels.packed import Floats
from .fonts import CAP_HEIGHT, MM_PER_POINT, text_width

WIDTH, HEIGHT = 210.0, 297.0
LEFT, RIGHT = 18.0, 198.0
"""The margins; the left one leaves room for binding."""
VERSO_SHIFT = LEFT - (WIDTH - RIGHT)
"""How far to the left the back of a sheet is printed, where the binding is on the right."""

_UNIT_CIRCLE = np.column_stack([f(np.linspace(0, 2 * np.pi, 73)) for f in (np.cos, np.sin)])


class Pen(NamedTuple):
    """Width in points, grey from 0 (black) to 1, and dashes in points."""

    width: float = 0.8
    grey: float = 0.0
    dashes: tuple[float, ...] = ()


THIN = Pen(0.4)


class Strokes(NamedTuple):
    """Polylines. With a `fill` grey they are the rings of one area; holes run the other way."""

    lines: Sequence[Floats] | Floats
    pen: Pen | None
    fill: float | None = None


class Text(NamedTuple):
    """One line. (x, y) is on its baseline, at the fraction `align` of its width."""

    x: float
    y: float
    text: str
    size: float = 8.0
    align: float = 0.0
    bold: bool = False
    angle: float = 0.0

    def corners(self, pad: float = 0.0) -> Floats:
        return np.array(self.outline(pad))

    def outline(self, pad: float = 0.0) -> list[tuple[float, float]]:
        width = text_width(self.text, self.size, self.bold)
        left, right = -self.align * width - pad, (1 - self.align) * width + pad
        em = self.size * MM_PER_POINT
        low, high = -0.14 * em - pad / 2, (CAP_HEIGHT + 0.08) * em + pad / 2
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        box = ((left, low), (right, low), (right, high), (left, high))
        return [(self.x + u * cos - v * sin, self.y + u * sin + v * cos) for u, v in box]


def centred(x: float, y: float, text: str, size: float, angle: float = 0.0) -> Text:
    """A text whose middle is at (x, y)."""
    drop, turn = CAP_HEIGHT * size * MM_PER_POINT / 2, math.radians(angle)
    return Text(x + drop * math.sin(turn), y - drop * math.cos(turn), text, size, 0.5, angle=angle)


def rectangle(left: float, bottom: float, right: float, top: float) -> Floats:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def circle(x: float, y: float, radius: float) -> Floats:
    return np.add((x, y), radius * _UNIT_CIRCLE[:: 6 if radius < 1.2 else 1])


@dataclass
class Page:
    marks: list[Strokes | Text] = field(default_factory=list)
    links: list[tuple[Floats, int]] = field(default_factory=list)
    """The corners of an area, and the number of the page that it leads to."""
    is_verso: bool = False

    def lines(self, lines: Sequence[ArrayLike] | Floats, pen: Pen = THIN) -> None:
        if len(lines):
            alike = isinstance(lines, np.ndarray)
            self.marks.append(
                Strokes(lines if alike else [np.asarray(each, float) for each in lines], pen)
            )

    def area(self, rings: Sequence[Floats] | Floats, fill: float, pen: Pen | None = None) -> None:
        if len(rings):
            self.marks.append(Strokes(rings, pen, fill))

    def dots(self, points: ArrayLike, radius: float, fill: float = 0.0) -> None:
        self.area([circle(x, y, radius) for x, y in np.reshape(points, (-1, 2))], fill, THIN)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 8.0,
        align: float = 0.0,
        bold: bool = False,
        room: float = math.inf,
    ) -> Text:
        """Write a line, smaller if need be to fit `room` mm."""
        if room < math.inf and (width := text_width(text, size, bold)) > room:
            size = max(math.floor(10 * size * room / width) / 10, 1.0)
        mark = Text(x, y, text, size, align, bold)
        self.marks.append(mark)
        return mark

    def link(self, mark: Text, number: int) -> None:
        self.links.append((mark.corners(0.8), number))
