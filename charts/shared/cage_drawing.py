"""A real section to scale, with its bars, closed stirrups and ties."""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...design.model.cage import Cage
from ...design.model.loops import bar_places, outline_of, stirrup_lines
from ...design.model.member import Drawn, Member
from ...design.quantities import ties_of
from ...kernels.packed import Floats
from ..typeset.page import Page, Pen

STIRRUP_PEN = Pen(0.6)
HAIR = Pen(0.3)


class Placing(NamedTuple):
    """From a section's cm to the page's mm."""

    left: float
    bottom: float
    per_cm: float
    lying: bool = False
    """Whether h runs along the page. That mirrors the section."""

    def __call__(self, points: Any) -> Floats:
        points = np.flip(points, axis=-1) if self.lying else points
        return np.multiply(points, self.per_cm) + np.array([self.left, self.bottom])


def draw_cage(page: Page, member: Member, cage: Cage | None, place: Placing) -> None:
    outline = shapely.geometry.polygon.orient(outline_of(member))
    page.area(
        [place(ring.coords) for ring in (outline.exterior, *outline.interiors)], 0.9, Pen(0.75)
    )
    if cage is None:
        return
    page.lines([place(line.coords) for line in stirrup_lines(member, cage)], STIRRUP_PEN)
    reach = (cage.bars.diameter + cage.stirrups.diameter) / 20
    page.lines([place(tie_with_hooks(line, reach)) for line in ties_of(member, cage)], STIRRUP_PEN)
    diameters = cage.layout.diameters if isinstance(cage.layout, Drawn) else ()
    for number, bar in enumerate(bar_places(member, cage.layout, cage.covers)):
        diameter = diameters[number] if diameters else cage.bars.diameter
        page.dots(place(bar), max(place.per_cm * diameter / 20, 0.25))


def tie_with_hooks(line: Any, reach: float) -> Floats:
    """It passes beside two bars, and turns half round each."""
    start, end = np.array(line, float)
    along = (end - start) / math.dist(start, end)
    across = np.array([-along[1], along[0]])
    turn = np.linspace(0, np.pi, 7)[:, None]
    first = start + reach * (-np.cos(turn) * across - np.sin(turn) * along)
    last = end + reach * (np.cos(turn) * across + np.sin(turn) * along)
    return np.vstack([first[0] + 2 * reach * along, first, last, last[-1] - 2 * reach * along])


def dimension(page: Page, start: Any, end: Any, text: str, size: float = 7) -> None:
    """A level or upright line with its figure below it, or to its left."""
    (x0, y0), (x1, y1) = start, end
    ticks = [[(x - 0.6, y - 0.6), (x + 0.6, y + 0.6)] for x, y in (start, end)]
    page.lines([[start, end], *ticks], HAIR)
    if abs(y1 - y0) < abs(x1 - x0):
        page.text((x0 + x1) / 2, y0 - 3, text, size, 0.5)
    else:
        page.text(x0 - 1, (y0 + y1) / 2 - 0.9, text, size, 1)
