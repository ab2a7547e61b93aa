"""Labels set on their curves, inside the frame and clear of each other."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

import numpy as np
import shapely

from ...base.errors import InputError
from ...kernels.packed import Floats
from .fonts import text_width
from .frame import Box
from .markup import plain
from .page import Page, Pen, Text, centred

_PAD = 0.35
_REACHES = (3, 5, 8, 12, 18, 26, 36, 50, 70, 95, 125)
_SPOTS = np.linspace(0.02, 0.98, 33).tolist()
_NEARBY = 0.3
"""How far along its curve, as a fraction, an optional label may move."""


class Labeller:
    """Places labels one by one. Tell it every curve first, so that it can keep off the others."""

    def __init__(self, page: Page, box: Box, curves: Sequence[Floats]) -> None:
        self._page, self._box = page, box
        self._curves = list(curves)
        self._lines = np.array([shapely.linestrings(c) for c in curves], dtype=object)
        shapely.prepare(self._lines)
        self._numbers = {id(curve): number for number, curve in enumerate(self._curves)}
        self._taken: list[tuple[shapely.Geometry, tuple[float, ...]]] = []
        self._labels: list[shapely.Geometry] = []
        self._marks: list[Text] = []
        self._leaders: list[Floats] = []

    def on_curve(
        self,
        curve: Floats,
        text: str,
        at: float = 0.5,
        size: float = 7.5,
        required: bool = True,
        upright: bool = False,
    ) -> bool:
        """Label a curve near the fraction `at` of its length.

        A required label that finds no clear spot gets smaller, and then a leader line. A lone
        digit should be `upright`, or a 6 may be read as a 9.
        """
        own = [self._numbers[id(curve)]] if id(curve) in self._numbers else []
        along = _distances(curve)
        # A label would hide most of a very short curve.
        if along[-1] > 2.5 * text_width(text, size):
            for points in (size, 0.8 * size):
                for x, y, turn in _spots(curve, along, at, math.inf if required else _NEARBY):
                    if self._put(centred(x, y, text, points, 0 if upright else turn), own):
                        return True
        if not required:
            return False
        if not self._beside(list(_spots(curve, along, at)), text, 0.8 * size):
            raise InputError(f"no room on a page for the label {plain(text)!r}; draw fewer curves")
        return True

    def near(
        self, x: float, y: float, text: str, size: float = 7.5, over: Floats | None = None
    ) -> bool:
        """An upright label at a point, if the point is clear of all curves but `over`."""
        return self._put(
            centred(x, y, text, size), [] if over is None else [self._numbers[id(over)]]
        )

    def fix(self, mark: Text) -> None:
        """A label that goes where it is."""
        self._take(shapely.Polygon(mark.corners(_PAD)))
        self._marks.append(mark)

    def at_point(self, point: Floats, text: str, size: float = 6.5) -> None:
        """Label a point, by a leader line."""
        self._beside([(*point, 0.0)], text, size)

    def reserve_point(self, point: Floats, radius: float = 1.1) -> None:
        """Keep labels off a marker."""
        self._take(shapely.box(*(point - radius), *(point + radius)))

    def reserve(self, box: Box) -> None:
        self._take(shapely.box(*box))

    def finish(self) -> None:
        """Draw the labels, each on white."""
        self._page.lines(self._leaders, Pen(0.3))
        self._page.area(np.array([mark.outline(_PAD) for mark in self._marks]), 1.0)
        self._page.marks += self._marks

    def _beside(self, spots: list[tuple[float, float, float]], text: str, size: float) -> bool:
        """By a leader line: at first across nothing, and failing that across curves and labels."""
        turns = np.radians([45, 90, 0, 70, 20, 135, -45, 180, -90])
        for tidy, reach, (x, y, _), turn in product((True, False), _REACHES, spots[::8], turns):
            to = (x + reach * math.cos(turn), y + reach * math.sin(turn))
            leader = shapely.LineString([(x, y), to])
            if tidy and self._labels and shapely.intersects(self._labels, leader).any():
                continue
            if self._put(centred(*to, text, size), [] if tidy else list(range(len(self._curves)))):
                self._take(leader)
                self._leaders.append(np.array([(x, y), to]))
                self._page.dots([(x, y)], 0.25)
                return True
        return False

    def _put(self, mark: Text, crossable: list[int]) -> bool:
        corners, box = mark.outline(_PAD), self._box
        xs, ys = zip(*corners, strict=True)
        left, bottom, right, top = min(xs), min(ys), max(xs), max(ys)
        if min(left - box.left, box.right - right, bottom - box.bottom, box.top - top) < 0.2:
            return False
        outline = shapely.polygons(corners)
        near = [
            shape
            for shape, (x0, y0, x1, y1) in self._taken
            if x0 <= right and left <= x1 and y0 <= top and bottom <= y1
        ]
        if near and shapely.intersects(near, outline).any():
            return False
        if any(
            number not in crossable
            for number in shapely.intersects(self._lines, outline).nonzero()[0]
        ):
            return False
        self._taken.append((outline, (left, bottom, right, top)))
        self._labels.append(outline)
        self._marks.append(mark)
        return True

    def _take(self, shape: shapely.Geometry) -> None:
        self._taken.append((shape, tuple(shapely.bounds(shape).tolist())))


def _distances(curve: Floats) -> Floats:
    """From a curve's start to each of its points."""
    steps, along = curve[1:] - curve[:-1], np.zeros(len(curve))
    np.hypot(steps[:, 0], steps[:, 1]).cumsum(out=along[1:])
    return along


@lru_cache(maxsize=256)
def _fractions(at: float, within: float) -> list[float]:
    return [
        at,
        *sorted((spot for spot in _SPOTS if abs(spot - at) < within), key=lambda s: abs(s - at)),
    ]


def _spots(
    curve: Floats, along: Floats, at: float, within: float = math.inf
) -> Iterator[tuple[float, float, float]]:
    """Points along a curve with its slope in degrees, the nearest to `at` first."""
    for fraction in _fractions(at, within):
        middle = fraction * along[-1]
        places = (middle - 2, middle, middle + 2)
        x, y = (np.interp(places, along, curve[:, axis]).tolist() for axis in (0, 1))
        yield x[1], y[1], (math.degrees(math.atan2(y[2] - y[0], x[2] - x[0])) + 90) % 180 - 90
