"""The constants of the site's column mode, which are read off the rules of `design`."""

from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from ...base.phrases import Phrase
from ...design.rules import creep, sizes, slenderness, steel_limits
from ...design.rules.minimum_moment import minimum_moment
from ...design.rules.walls import WALL_RATIO
from ...grids.section_grid import SectionSpec
from ...sections.catalogue import find_layout
from ...sections.materials import Code
from ...sections.outlines import plates
from ...sections.shape import Shape
from .texts import CREEP_ASSUMED, both

_TOO_SMALL = Phrase(
    "the code asks for a thickness of {side} cm and an area of {area} cm² (13.2.3).",
    "a norma exige espessura de {side} cm e área de {area} cm² (13.2.3).",
)
_TOO_SLENDER = Phrase(
    "λ may pass {most:g} only under a very light force (15.8.1).",
    "λ só pode passar de {most:g} sob força muito pequena (15.8.1).",
)
_ANY_COVER, _FAR = 0.04, 1e3


def _line(rule: Callable[[float], float], low: float, high: float) -> list[float]:
    """The value at 0 and the slope, of a rule that is straight between two arguments."""
    slope = (rule(high) - rule(low)) / (high - low)
    return [rule(low) - slope * low, slope]


def rules_of(code: Code) -> dict[str, Any]:
    """Units are cm, kN and kN·m."""
    side, general = sizes.LEAST_SIDE, slenderness.GENERAL_ABOVE
    accidental = creep.accidental_eccentricity
    return {
        "leastSide": side,
        "leastArea": sizes.LEAST_AREA,
        "tooSmall": both(_TOO_SMALL.filled(side=side, area=sizes.LEAST_AREA)),
        "gammaN": _line(lambda b: sizes.gamma_n(b, np.inf), side, side + 1),
        "minimum": _line(lambda depth: minimum_moment(1, depth), 0, 100),
        "alphaB": _line(lambda ratio: slenderness.alpha_b(1, ratio), 0, 1),
        "leastAlphaB": slenderness.alpha_b(1, -1),
        "limit": _line(lambda eccentricity: slenderness.slenderness_limit(eccentricity, 1), 1, 2),
        "stockyUpTo": slenderness.ALWAYS_STOCKY,
        "mostLimit": slenderness.slenderness_limit(np.inf, 1),
        "gammaN1": _line(slenderness.gamma_n1, general, 2 * general),
        "gammaN1OnLoads": code.gamma_n1_on_loads,
        "mostSlender": slenderness.MOST_SLENDER,
        "lightlyLoaded": slenderness.LIGHTLY_LOADED,
        "tooSlender": both(_TOO_SLENDER.filled(most=slenderness.MOST_SLENDER)),
        "creepAbove": creep.CREEP_ABOVE,
        "loadOverLasting": creep.ASSUMED_LOAD_FACTOR,
        "phi": creep.ASSUMED_COEFFICIENT,
        # ea over the root of a middling length, and over a long and a short one.
        "accidental": [accidental(625) / 25, accidental(1e6) / 1e6, accidental(1)],
        "creepAssumed": both(CREEP_ASSUMED),
        "wallRatio": WALL_RATIO,
        "leastOfForce": steel_limits.least_steel(1, 1, 0),
        "leastOfArea": steel_limits.least_steel(0, 1, 1),
        "mostOfArea": steel_limits.MOST_STEEL,
    }


def thinnest_shares(shape: Shape, has_own_width: bool) -> list[float]:
    """The thinnest plate is the lesser of these times b and times h."""
    if has_own_width:
        return [plates(shape, 1, _FAR).thinnest, plates(shape, _FAR, 1).thinnest]
    return [_FAR, plates(shape, shape.aspect, 1).thinnest]


def turned_layout(spec: SectionSpec, name: str) -> str | None:
    """The cube's layout whose chart is that of this one's plane of b."""
    if spec.is_own(name):
        return None
    wanted = _in_one_plane(find_layout(name).shape(_ANY_COVER).transposed())
    names = (each for each in spec.values("layout").tolist() if not spec.is_own(each))
    alike = (n for n in names if _in_one_plane(find_layout(n).shape(_ANY_COVER)) == wanted)
    return next(alike, None)


def _in_one_plane(shape: Shape) -> tuple:
    """All that a chart depends on: the concrete, and the steel at each level."""
    levels: Counter[float] = Counter()
    for _, y, share in shape.bars:
        levels[round(y, 9)] += share  # pyright: ignore[reportArgumentType]
    rings = [shapely.Polygon(np.round(ring, 9) + 0.0).normalize().wkt for ring in shape.rings]
    return shape.bore, rings, sorted((y, round(share, 9)) for y, share in levels.items())
