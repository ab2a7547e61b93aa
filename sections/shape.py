"""The geometry of a section and its bars, with x over b and y over h from the gross centroid."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..kernels.packed import BAR, DISC, STRIP

Point = tuple[float, float]
Ring = tuple[Point, ...]
Bar = tuple[float, float, float]
"""x, y and the bar's share of the steel."""
Part = tuple[float, float, float, float, float]

_SAME = 9
"""Decimals to which two levels are the same."""


def edges(ring: Sequence[Point]) -> Iterable[tuple[Point, Point]]:
    return pairwise((*ring, ring[0]))


def area_moments(ring: Sequence[Point]) -> tuple[float, float, float, float, float]:
    """∫1, ∫x, ∫y, ∫x² and ∫y² dA by Green's theorem; negative for a clockwise ring."""
    area = sx = sy = sxx = syy = 0.0
    for (x0, y0), (x1, y1) in edges(ring):
        cross = x0 * y1 - x1 * y0
        area += cross / 2
        sx += cross * (x0 + x1) / 6
        sy += cross * (y0 + y1) / 6
        sxx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        syy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
    return area, sx, sy, sxx, syy


@dataclass(frozen=True)
class Shape:
    """A polygon with holes, or a circle or ring of diameter 1, with its bars."""

    rings: tuple[Ring, ...]
    """The outline anticlockwise, then the holes clockwise. Empty for a round section."""
    bars: tuple[Bar, ...]
    bore: float = 0.0
    """Inner over outer diameter of a round section."""
    aspect: float = 1.0
    """b/h, for sketches: no dimensionless result depends on it."""

    @property
    def is_round(self) -> bool:
        return not self.rings

    @property
    def is_rectangle(self) -> bool:
        return abs(self.area - 1) < 1e-9

    @cached_property
    def area(self) -> float:
        """Ac/(b·h)."""
        if self.is_round:
            return math.pi / 4 * (1 - self.bore**2)
        return sum(area_moments(ring)[0] for ring in self.rings)

    @cached_property
    def gyration(self) -> float:
        """i/h of the gross section, so that le/h = λ·gyration."""
        if self.is_round:
            return math.sqrt(1 + self.bore**2) / 4
        return math.sqrt(sum(area_moments(ring)[4] for ring in self.rings) / self.area)

    @cached_property
    def gyration_b(self) -> float:
        """i/b, for the plane of b."""
        return self.transposed().gyration

    def least_radius(self, b: float, h: float) -> float:
        """A polygon's radius of gyration about its weakest axis, in the unit of b and h."""
        over_h, over_b = (h * self.gyration) ** 2, (b * self.gyration_b) ** 2
        product = sum(
            (x0 * y1 - x1 * y0) * (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24
            for ring in self.rings
            for (x0, y0), (x1, y1) in edges(ring)
        )
        spread = math.hypot((over_h - over_b) / 2, b * h * product / self.area)
        return math.sqrt((over_h + over_b) / 2 - spread)

    @property
    def top(self) -> float:
        return max(y for _, y in self.rings[0]) if self.rings else 0.5

    @cached_property
    def concrete_parts(self) -> tuple[Part, ...]:
        """The concrete as discs, or as trapezoids between the levels of its corners."""
        if self.is_round:
            hole = [(DISC, self.bore / 2, -1 / self.area, 0.0, 0.0)] if self.bore else []
            return ((DISC, 0.5, 1 / self.area, 0.0, 0.0), *hole)
        sides = [side for ring in self.rings for side in edges(ring)]
        levels = sorted({round(y, _SAME): y for (_, y), _ in sides}.values())
        parts = []
        for low, high in pairwise(levels):
            width = taper = 0.0
            for (x0, y0), (x1, y1) in sides:
                if min(y0, y1) < (low + high) / 2 < max(y0, y1):
                    sense, lean = math.copysign(1 / self.area, y1 - y0), (x1 - x0) / (y1 - y0)
                    width += sense * (x0 + lean * (low - y0))
                    taper += sense * lean
            parts.append((STRIP, low, high, width, taper))
        return tuple(parts)

    @cached_property
    def bar_parts(self) -> tuple[Part, ...]:
        """The bars gathered into layers, from the lowest up."""
        shares: dict[float, float] = defaultdict(float)
        for _, y, share in self.bars:
            shares[round(y, 12)] += share
        return tuple((BAR, y, share, 0.0, 0.0) for y, share in sorted(shares.items()))

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether both senses of bending give the same capacity."""
        if self.is_round:
            return True  # Turning the cage either way is part of the capacity.
        strips = [
            (STRIP, -high, -low, width + taper * (high - low), -taper)
            for _, low, high, width, taper in reversed(self.concrete_parts)
        ]
        layers = [(BAR, -y, *rest) for _, y, *rest in reversed(self.bar_parts)]
        pairs = zip(self.concrete_parts + self.bar_parts, strips + layers, strict=True)
        return all(math.dist(ours, mirrored) < 1e-7 for ours, mirrored in pairs)

    @property
    def steel_inertia(self) -> float:
        """Is/(As·h²) about the gross centroid."""
        return sum(share * y * y for _, y, share in self.bars)

    def flipped(self) -> "Shape":
        """Upside down, for the other sense of bending."""
        rings = tuple(tuple((x, -y) for x, y in reversed(ring)) for ring in self.rings)
        return replace(self, rings=rings, bars=tuple((x, -y, share) for x, y, share in self.bars))

    def transposed(self) -> "Shape":
        """With b and h swapped, for bending in the plane of b. The right side becomes the top."""
        if self.is_round:
            return self
        rings = tuple(tuple((y, x) for x, y in reversed(ring)) for ring in self.rings)
        return Shape(
            rings, tuple((y, x, share) for x, y, share in self.bars), aspect=1 / self.aspect
        )

    def positions(self) -> tuple["Shape", ...]:
        """Each way the bars may stand: a round cage may also be turned by half a spacing."""
        if not self.is_round:
            return (self,)
        cos, sin = math.cos(math.pi / len(self.bars)), math.sin(math.pi / len(self.bars))
        turned = tuple((x * cos - y * sin, x * sin + y * cos, share) for x, y, share in self.bars)
        return (self, replace(self, bars=turned))


def polygon(rings: Sequence[Sequence[Point]], bars: Sequence[Sequence[float]]) -> Shape:
    """From an outline and holes in any unit, origin and winding, and bars (x, y[, area])."""
    xs, ys = zip(*rings[0], strict=True)
    left, bottom = min(xs), min(ys)
    b, h = max(xs) - left, max(ys) - bottom
    boxed = [[((x - left) / b, (y - bottom) / h) for x, y in ring] for ring in rings]
    wound = [
        ring if (area_moments(ring)[0] > 0) == (i == 0) else ring[::-1]
        for i, ring in enumerate(boxed)
    ]
    area, sx, sy, _, _ = (sum(terms) for terms in zip(*map(area_moments, wound), strict=True))
    cx, cy = sx / area, sy / area
    sizes = [bar[2] if len(bar) > 2 else 1.0 for bar in bars]
    total = sum(sizes)
    return Shape(
        rings=tuple(tuple((x - cx, y - cy) for x, y in ring) for ring in wound),
        bars=tuple(
            ((bar[0] - left) / b - cx, (bar[1] - bottom) / h - cy, size / total)
            for bar, size in zip(bars, sizes, strict=True)
        ),
        aspect=b / h,
    )
