"""Commercial bars that give a steel area and meet the spacing rules (NBR 6118, 18.4.2)."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

from ..sections.catalogue import MAX_BARS_IN_ROW, Layout, find_layout
from . import clauses
from .column import Member

DIAMETERS = (10.0, 12.5, 16.0, 20.0, 25.0, 32.0, 40.0)
"""mm"""


@dataclass(frozen=True)
class Bars:
    """A proposal. The `extra` side bars of 10 mm only close up the spacing, and carry nothing."""

    layout: str
    count: int
    diameter: float
    """mm"""
    extra: int = 0

    @property
    def area(self) -> float:
        """cm², without the extra bars."""
        return self.count * bar_area(self.diameter)

    def __str__(self) -> str:
        return f"{self.count} Ø{self.diameter:g}" + (f" + {self.extra} Ø10" if self.extra else "")


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 400


def _cost(bars: Bars) -> float:
    """Steel, with a little more for each bar to be tied."""
    return (bars.area + bars.extra * bar_area(10)) * (1 + 0.02 * bars.count)


def proposals(member: Member, least: float, most: float) -> Iterator[Bars]:
    """Arrangements with an area from `least` to `most` cm², the best first.

    The layout as given comes first, then the same kind with more bars.
    """
    layout = find_layout(member.layout)
    largest = 10 * clauses.largest_diameter(min(member.b, member.h), member.d_prime) + 1e-9
    diameters = [diameter for diameter in DIAMETERS if diameter <= largest]
    tiers = _cages if layout.family.cage else _others
    for tier in tiers(member, layout, diameters, least):
        for bars in heapq.merge(*tier, key=_cost):
            if bars.area + bars.extra * bar_area(10) <= most:
                yield bars


def _cages(
    member: Member, layout: Layout, diameters: list[float], least: float
) -> Iterator[list[Iterator[Bars]]]:
    """Rectangular cages: for bending in one plane, bars go on the sides only as a last resort."""
    face, side = member.b - 2 * member.d_prime, member.h - 2 * member.d_prime
    spacing = clauses.most_spacing(min(member.b, member.h))
    given_n, given_m = layout.counts["N"], layout.counts["M"]
    fewest = max(given_n, math.ceil(face / spacing - 1e-9) + 1)

    def series(diameter: float, m: int, most_n: int) -> Iterator[Bars]:
        pitch = diameter / 10 + clauses.least_gap(diameter / 10)
        if side / (m - 1) < pitch - 1e-9:
            return
        extra = 2 * (m - 1) * (math.ceil(side / (m - 1) / spacing - 1e-9) - 1)
        needed = math.ceil(least / bar_area(diameter) / 2 - 1e-9) - (m - 2)
        for n in range(max(fewest, needed), min(int(face / pitch + 1e-9) + 1, most_n) + 1):
            yield Bars(layout.with_counts(N=n, M=m).name, 2 * (n + m - 2), diameter, extra)

    sides = range(given_m, min(int(side / 3.28) + 1, MAX_BARS_IN_ROW) + 1)
    biaxial = member.side_cover is not None
    # With bars on two faces only, their number changes nothing in the plane of h but the area.
    if given_m > 2 or biaxial:
        yield [series(diameter, given_m, given_n) for diameter in diameters]
    for counts in [sides] if biaxial else ([m] for m in sides):
        yield [series(diameter, m, MAX_BARS_IN_ROW) for diameter in diameters for m in counts]


def _others(
    member: Member, layout: Layout, diameters: list[float], least: float
) -> Iterator[list[Iterator[Bars]]]:
    """Any other section: a round one gains a bar at a time, the rest multiply their counts."""
    counts = layout.counts
    round_ = member.section.shape.is_round
    for step in range(MAX_BARS_IN_ROW):
        more = {k: max(n, 6) + step if round_ else n * (step + 1) for k, n in counts.items()}
        if max(more.values()) > MAX_BARS_IN_ROW:
            return
        name = layout.with_counts(**more).name
        count, closest, widest = _spacings(member, find_layout(name))
        if closest < 1 + clauses.least_gap(1):
            return
        if widest <= clauses.most_spacing(min(member.b, member.h)) + 1e-9:
            fit = [d for d in diameters if closest >= d / 10 + clauses.least_gap(d / 10) - 1e-9]
            yield [iter([Bars(name, count, d) for d in fit if count * bar_area(d) >= least])]


def _spacings(member: Member, layout: Layout) -> tuple[int, float, float]:
    """The number of bars, the least distance between two, and the most between neighbours.

    Of a section with limbs, only the distance to each bar's nearest neighbour is known.
    """
    points = [(x * member.b, y * member.h) for x, y, _ in member.drawn(layout).bars]
    if layout.family.one_cover:
        gaps = [math.dist(*pair) for pair in pairwise([*points, points[0]])]
        return len(points), min(gaps), max(gaps)
    nearest = [math.inf] * len(points)
    for (i, a), (j, b) in combinations(enumerate(points), 2):
        nearest[i], nearest[j] = (min(nearest[k], math.dist(a, b)) for k in (i, j))
    return len(points), min(nearest), max(nearest)
