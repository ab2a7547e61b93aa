"""A small drawing of a section with its bars."""

import numpy as np

from ...kernels.packed import Floats
from ...sections.shape import Shape
from .page import Page, Pen, circle

_AXIS = Pen(0.4, dashes=(5, 1.5, 1, 1.5))
_HAIR = Pen(0.3)


class Sketch:
    """A section that fits a square of `size` mm around (x, y)."""

    def __init__(
        self,
        page: Page,
        shape: Shape,
        x: float,
        y: float,
        size: float,
        bar_radius: float | None = None,
    ) -> None:
        self.page, self.shape = page, shape
        self.scale = size * np.array([shape.aspect, 1.0]) / max(shape.aspect, 1.0)
        corners = np.array(shape.rings[0] if shape.rings else [(-0.5, -0.5), (0.5, 0.5)])
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
        self.centroid = np.array([x, y]) - middle * self.scale
        self.left, self.bottom = self._place(corners.min(axis=0))
        self.right, self.top = self._place(corners.max(axis=0))
        self.bars = self._place(np.array(shape.bars)[:, :2])
        if shape.is_round:
            rings = [circle(x, y, size / 2), circle(x, y, shape.bore * size / 2)[::-1]]
            rings = rings if shape.bore else rings[:1]
        else:
            rings = [self._place(np.array([*ring, ring[0]])) for ring in shape.rings]
        self.rings = rings
        page.area(rings, 0.88, Pen(0.75))
        page.dots(self.bars, bar_radius or size * (0.028 if len(self.bars) < 24 else 0.02))

    def _place(self, points: Floats) -> Floats:
        return self.centroid + points * self.scale

    def dimensions(self, with_cover: bool = True) -> None:
        """b, h and d′."""
        self._dimension((self.left - 3, self.bottom), (self.left - 3, self.top))
        self.page.text(self.left - 4, (self.bottom + self.top) / 2 + 1.5, "h", 7, align=1)
        if not self.shape.is_round:
            self._dimension((self.left, self.bottom - 2.5), (self.right, self.bottom - 2.5))
            self.page.text(0.7 * self.left + 0.3 * self.right, self.bottom - 5.4, "b", 7, 0.5)
        if with_cover:
            bar = self.bars[:, 1].max()
            self._dimension((self.right + 2.5, bar), (self.right + 2.5, self.top))
            self.page.text(self.right + 4, (bar + self.top) / 2 - 0.9, "d′", 7)

    def bending_axis(self, name: str) -> None:
        """The horizontal axis through the centroid, with the moment's vector on it."""
        y = self.centroid[1]
        # By the right-hand rule, a moment that compresses the top points to the left.
        self._axis(np.array([(self.right + 7, y), (self.left - 1.5, y)]), tip=5.0)
        self.page.text(self.right + 3, y - 3.8, name, 7)

    def upright_axis(self, name: str) -> None:
        x = self.centroid[0]
        self._axis(
            np.array([(x, self.bottom - 1.5), (x, self.top + 5)]), tip=self.top - self.bottom + 6.5
        )
        self.page.text(x + 1.5, self.top + 2.2, name, 7)

    def _axis(self, ends: Floats, tip: float) -> None:
        """A line with a double arrowhead that ends `tip` mm along it."""
        self.page.lines([ends], _AXIS)
        along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
        across = 0.6 * along[::-1]
        tips = (ends[0] + tip * along, ends[0] + (tip - 1.3) * along)
        heads = [np.array([t, t - 1.5 * along + across, t - 1.5 * along - across]) for t in tips]
        self.page.area(heads, 0.0)

    def _dimension(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        ticks = [[(x - 0.6, y - 0.6), (x + 0.6, y + 0.6)] for x, y in (start, end)]
        self.page.lines([[start, end], *ticks], _HAIR)


def moment_diagram(page: Page, left: float, y: float, ratio: float) -> None:
    """A pinned column lying down, under its force and end moments in the ratio MB/MA."""
    start, end, depth = left + 8, left + 42, 6.5
    corners = [(start, y), (start, y + depth), (end, y + depth * ratio), (end, y), (start, y)]
    page.area([np.array(corners)], 0.85, _HAIR)
    page.lines([[(start, y), (end, y)]], Pen(1.4))
    page.dots([(start, y), (end, y)], 0.6, fill=1.0)
    for tip, way in ((start - 1, -1), (end + 1, 1)):
        page.lines([[(tip, y), (tip + 5 * way, y)]], _HAIR)
        page.area([np.array([(tip, y), (tip + 2 * way, y + 0.7), (tip + 2 * way, y - 0.7)])], 0.0)
        page.text(tip + 5.5 * way, y - 0.9, "N", 7, align=float(way < 0))
    page.text(start - 1, y + depth - 2, "M_A", 7, align=1)
    page.text(end + 1, y + (4.5 if ratio > 0.75 else 2 if ratio >= 0 else -4.2), "M_B", 7)
