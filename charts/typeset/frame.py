"""A chart's frame: two linear scales and graph paper between them."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ...base.phrases import Language
from ...kernels.packed import Floats
from .markup import plain
from .page import RIGHT, Page, Pen, centred, rectangle

_GRID_PENS = (Pen(0.15, 0.82), Pen(0.25, 0.68), Pen(0.45, 0.5))
_SLACK = (-1e-3, -1e-3, 1e-3, 1e-3)


class Box(NamedTuple):
    """A rectangle of the page, in mm."""

    left: float
    bottom: float
    right: float
    top: float


FULL_PAGE = Box(26.0, 62.0, RIGHT, 268.0)


class Scale(NamedTuple):
    """An axis that ends on grid lines. Its rulings go from fine to bold."""

    low: float
    high: float
    rulings: tuple[float, float, float]
    numbered: float

    def along(self, value: Any, start: float, end: float) -> Any:
        """Where a value lies, in mm, on an axis from `start` to `end`."""
        return start + (value - self.low) * ((end - start) / (self.high - self.low))

    def ticks(self, step: float) -> Floats:
        first, last = math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6)
        return np.arange(first, last + 1) * step


def scale(low: float, high: float, length: float, finest: float = 1.0) -> Scale:
    """A scale over `length` mm that covers the range, with rulings at least `finest` mm apart."""
    high = max(high, low + 1e-3 * max(abs(low), 1e-2))
    decade = 10.0 ** math.floor(math.log10((high - low) * finest / length))
    for lead in (1, 2, 5, 10, 20, 50):
        fine = lead * decade
        middle = (2 if lead in (5, 50) else 5) * fine
        ends = middle * math.floor(low / middle + 1e-6), middle * math.ceil(high / middle - 1e-6)
        gap = length * fine / (ends[1] - ends[0])
        if gap >= finest or lead == 50:
            numbered = middle if gap * middle / fine >= 10 else 10 * fine
            return Scale(*ends, (fine, middle, 10 * fine), numbered)
    raise AssertionError("the last step is always taken")


@dataclass(frozen=True)
class Frame:
    box: Box
    x: Scale
    y: Scale

    @classmethod
    def covering(
        cls,
        x: tuple[float, float],
        y: tuple[float, float],
        box: Box = FULL_PAGE,
        finest: float = 1.0,
    ) -> "Frame":
        width, height = box.right - box.left, box.top - box.bottom
        return cls(box, scale(*x, width, finest), scale(*y, height, finest))

    def place(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Chart values to mm on the page, with a last axis of (x, y)."""
        box = self.box
        x, y = np.asarray(x, float), np.asarray(y, float)
        points = np.empty((*np.broadcast(x, y).shape, 2))
        points[..., 0], points[..., 1] = (
            self.x.along(x, box.left, box.right),
            self.y.along(y, box.bottom, box.top),
        )
        return points

    def trace(self, x: ArrayLike, y: ArrayLike) -> list[Floats]:
        """The parts of a curve that are finite and within the frame, in mm."""
        points = self.place(x, y)
        left, bottom, right, top = (
            edge + slack for edge, slack in zip(self.box, _SLACK, strict=True)
        )
        if len(points) > 1 and ((points >= (left, bottom)) & (points <= (right, top))).all():
            return [points]
        gaps = np.flatnonzero(~np.isfinite(points).all(axis=1))
        pieces = [piece[1:] if i else piece for i, piece in enumerate(np.split(points, gaps))]
        traced = []
        for piece in pieces:
            if len(piece) < 2:
                continue
            if (piece >= (left, bottom)).all() and (piece <= (right, top)).all():
                traced.append(piece)
                continue
            clipped = shapely.clip_by_rect(shapely.linestrings(piece), left, bottom, right, top)
            traced += [shapely.get_coordinates(part) for part in shapely.get_parts(clipped)]
        return [piece for piece in traced if len(piece) > 1]

    def enclose(self, ring: Floats) -> list[Floats]:
        """A ring of chart values, in mm, with what lies outside the frame pressed onto its edge."""
        points, box = self.place(ring[:, 0], ring[:, 1]), self.box
        if ((points >= box[:2]) & (points <= box[2:])).all():
            return [points]
        fine = shapely.get_coordinates(shapely.segmentize(shapely.linestrings(points), 2))
        return [fine.clip(box[:2], box[2:])]

    def rule(self, page: Page) -> None:
        """The graph paper and the border."""
        x, y = self.x, self.y
        for level, pen in enumerate(_GRID_PENS):
            columns, rows = x.ticks(x.rulings[level]), y.ticks(y.rulings[level])
            upright = self.place(columns[:, None], [y.low, y.high])
            level_lines = self.place([x.low, x.high], rows[:, None])
            page.lines(np.concatenate([upright, level_lines]), pen)
        zeros = [self.place(0, [y.low, y.high])] if x.low < 0 < x.high else []
        zeros += [self.place([x.low, x.high], 0)] if y.low < 0 < y.high else []
        page.lines([rectangle(*self.box), *zeros], Pen(0.7))

    def draw(
        self,
        page: Page,
        language: Language,
        x_name: str,
        y_name: str,
        unsigned: tuple[bool, bool] = (False, False),
        size: float = 7.0,
    ) -> None:
        """The graph paper with its numbers, if need be without signs, and the names of its axes."""
        self.rule(page)
        box = self.box
        for value, text in _numbers(self.x, language, unsigned[0]):
            page.text(
                self.x.along(value, box.left, box.right),
                box.bottom - 3.8 * size / 7,
                text,
                size,
                align=0.5,
            )
        widest = box.left
        for value, text in _numbers(self.y, language, unsigned[1]):
            mark = page.text(
                box.left - 1.2, self.y.along(value, box.bottom, box.top) - 0.9, text, size, align=1
            )
            widest = min(widest, mark.outline()[0][0])
        page.text((box.left + box.right) / 2, box.bottom - 9, x_name, _size(x_name), align=0.5)
        middle, angle = (box.bottom + box.top) / 2, 90 if len(plain(y_name)) > 2 else 0
        page.marks.append(centred(widest - 3.5, middle, y_name, _size(y_name), angle))


def _size(name: str) -> float:
    return 9 if len(plain(name)) > 2 else 12


def _numbers(axis: Scale, language: Language, unsigned: bool) -> list[tuple[float, str]]:
    decimals = max(0, -math.floor(math.log10(axis.numbered) + 1e-9))
    return [
        (value, language.number(abs(value) if unsigned else value, decimals))
        for value in axis.ticks(axis.numbered).tolist()
    ]
