"""Labels set on their curves, inside the frame and clear of each other."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
import shapely

from ...kernels.packed import Floats
from ...sections.errors import InputError
from .frame import Box
from .language import plain
from .page import Page, Pen, Text, centred

_PAD = 0.35
_REACHES = (3, 5, 8, 12, 18, 26, 36, 50, 70, 95, 125)
_SPOTS = np.linspace(0.02, 0.98, 33)


class Labeller:
    """Places labels one by one. Tell it every curve first, so that it can keep off the others."""

    def __init__(self, page: Page, box: Box, curves: Sequence[Floats]) -> None:
        self._page, self._box = page, box
        self._curves = list(curves)
        self._lines = np.array([shapely.linestrings(c) for c in curves], dtype=object)
        shapely.prepare(self._lines)
        self._taken: list[shapely.Geometry] = []
        self._labels: list[shapely.Geometry] = []
        self._marks: list[Text] = []
        self._leaders: list[Floats] = []

    def on_curve(
        self, curve: Floats, text: str, at: float = 0.5, size: float = 7.5, required: bool = True
    ) -> bool:
        """Label a curve near the fraction `at` of its length.

        A required label that finds no clear spot gets smaller, and then a leader line.
        """
        own = [i for i, other in enumerate(self._curves) if other is curve]
        spots = list(_spots(curve, at))
        # A label would hide most of a very short curve.
        if _length(curve) > 2.5 * np.ptp(Text(0, 0, text, size).corners()[:, 0]):
            for points in (size, 0.8 * size):
                if any(self._put(centred(x, y, text, points, turn), own) for x, y, turn in spots):
                    return True
        if not required:
            return False
        if not self._beside(spots, text, 0.8 * size):
            raise InputError(f"no room on a page for the label {plain(text)!r}; draw fewer curves")
        return True

    def near(self, x: float, y: float, text: str, size: float = 7.5) -> bool:
        """An upright label at a point, if the point is clear."""
        return self._put(centred(x, y, text, size), [])

    def fix(self, mark: Text) -> None:
        """A label that goes where it is."""
        self._taken.append(shapely.Polygon(mark.corners(_PAD)))
        self._marks.append(mark)

    def at_point(self, point: Floats, text: str, size: float = 6.5) -> None:
        """Label a point, by a leader line."""
        self._beside([(*point, 0.0)], text, size)

    def reserve_point(self, point: Floats, radius: float = 1.1) -> None:
        """Keep labels off a marker."""
        self._taken.append(shapely.box(*(point - radius), *(point + radius)))

    def finish(self) -> None:
        """Draw the labels, each on white."""
        self._page.lines(self._leaders, Pen(0.3))
        self._page.area([mark.corners(_PAD) for mark in self._marks], 1.0)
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
                self._taken.append(leader)
                self._leaders.append(np.array([(x, y), to]))
                self._page.dots([(x, y)], 0.25)
                return True
        return False

    def _put(self, mark: Text, crossable: list[int]) -> bool:
        corners, box = mark.corners(_PAD), self._box
        (left, bottom), (right, top) = corners.min(axis=0), corners.max(axis=0)
        if min(left - box.left, box.right - right, bottom - box.bottom, box.top - top) < 0.2:
            return False
        outline = shapely.Polygon(corners)
        crossed = shapely.intersects(self._lines, outline)
        crossed[crossable] = False
        if crossed.any() or (self._taken and shapely.intersects(self._taken, outline).any()):
            return False
        self._taken.append(outline)
        self._labels.append(outline)
        self._marks.append(mark)
        return True


def _length(curve: Floats) -> float:
    return float(np.hypot(*np.diff(curve, axis=0).T).sum())


def _spots(curve: Floats, at: float) -> Iterator[tuple[float, float, float]]:
    """Points along a curve with its slope in degrees, the nearest to `at` first."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(curve, axis=0).T))])
    fractions = np.concatenate([[at], _SPOTS[np.argsort(np.abs(_SPOTS - at))]])
    places = fractions * along[-1] + np.array([[-2.0], [0.0], [2.0]])
    x, y = np.interp(places, along, curve[:, 0]), np.interp(places, along, curve[:, 1])
    angle = (np.degrees(np.arctan2(y[2] - y[0], x[2] - x[0])) + 90) % 180 - 90
    return zip(x[1].tolist(), y[1].tolist(), angle.tolist(), strict=True)
