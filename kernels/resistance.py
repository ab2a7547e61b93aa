"""Whether the moments along a column lie within its section's resisting curve.

A polygon inscribed in the curve clears most of them cheaply. Only a moment that falls outside
the polygon is checked against the curve itself.
"""

from typing import NamedTuple

import numpy as np

from .biaxial import along_load, encloses_along
from .compiler import device, inline
from .inclined import failure_moments, respond
from .lanes import Lanes, Mask, any_lane, higher, load, lower, spread, sqrt, store, where
from .packed import Floats, Outline
from .tangent import Pair

SIDES = 24
"""Of the inscribed polygon. A section with a centre of symmetry needs half of them."""
_DENTS = 1.005
"""The polygon is drawn in by this factor, as the pivots leave slight dents in the curve."""
CLEAR = 1.0 - 1e-4
"""A utilisation above this counts as rupture, and is exact."""


class Resistance(NamedTuple):
    """The resisting curve at ν under the design laws."""

    section: Outline
    omega: Lanes
    nu: Lanes
    uniform: Lanes
    """ν under uniform shortening."""
    radius: Lanes
    """The capacity of a round section, whose curve is a circle."""
    sides: Floats
    """Rows 2k and 2k + 1 hold side k as the pair n for which n·μ = 1."""


@inline
def _count(section: Outline) -> int:
    return SIDES // 2 if section.enclosing else SIDES


@device
def resistance(
    section: Outline, omega: Lanes, nu: Lanes, radius: Lanes, sides: Floats
) -> Resistance:
    """For a ν that is carried at the centroid. Fills `sides`."""
    zero = spread(0.0)
    if len(section.edges) == 0:
        return Resistance(section, omega, nu, zero, radius, sides)
    plateau = spread(section.laws.plateau_strain)
    uniform = respond(section, omega, (zero, spread(1.0)), plateau, zero)[0]
    last = Pair(zero, zero)
    for k in range(_count(section) + 1):
        sine, cosine = np.sin(k * (2 * np.pi / SIDES)), np.cos(k * (2 * np.pi / SIDES))
        gradient = (spread(sine), spread(cosine))
        along, across = failure_moments(section, omega, nu, uniform, gradient, nu == nu)
        corner = Pair(cosine * along - sine * across, sine * along + cosine * across)
        if k > 0:
            scale = _DENTS / (last.h * corner.b - last.b * corner.h)
            # Several gradients may give one corner, and the side between them has no direction.
            distinct = abs(corner.h - last.h) + abs(corner.b - last.b) > 1e-7 * abs(along)
            store(sides, 2 * k - 2, 0, where(distinct, (corner.b - last.b) * scale, 0.0))
            store(sides, 2 * k - 1, 0, where(distinct, (last.h - corner.h) * scale, 0.0))
        last = corner
    return Resistance(section, omega, nu, uniform, radius, sides)


@inline
def rough_utilisation(curve: Resistance, mu: Pair) -> Lanes:
    """Against the inscribed polygon, and so no lower than the true one."""
    if len(curve.section.edges) == 0:
        return sqrt(mu.h * mu.h + mu.b * mu.b) / curve.radius
    most = spread(0.0)
    for k in range(_count(curve.section)):
        reach = load(curve.sides, 2 * k, 0) * mu.h + load(curve.sides, 2 * k + 1, 0) * mu.b
        most = higher(abs(reach) if curve.section.enclosing else reach, most)
    return most


@device
def utilisation(curve: Resistance, mu: Pair, wanted: Mask) -> Lanes:
    """The moment over the capacity in its direction; NaN without convergence."""
    size = sqrt(mu.h * mu.h + mu.b * mu.b)
    wanted = wanted & (size > 0.0)
    capacity = curve.radius
    if len(curve.section.edges) and any_lane(wanted):
        direction = (where(wanted, mu.b / size, 0.0), where(wanted, mu.h / size, 1.0))
        section, omega, nu, uniform = curve.section, curve.omega, curve.nu, curve.uniform
        bracketed = encloses_along(section, omega, nu, uniform, direction, wanted)
        found = along_load(section, omega, nu, uniform, direction, 1e-6 * size, bracketed)
        capacity = where(bracketed, found, 0.0)
    return where(wanted, size / higher(1e-30, capacity), 0.0)


class Moments(NamedTuple):
    """Tables with a row for each station: the total moments, and room for their utilisation."""

    h: Floats
    b: Floats
    rough: Floats
    usage: Floats
    """The best bound so far."""


@inline
def _overshoot(heights: Floats, usage: Floats, most: Lanes) -> Lanes:
    """By what factor the peak between stations exceeds the highest of them, by parabolas."""
    peak = most
    for i in range(1, len(heights) - 1):
        below, above = heights[i] - heights[i - 1], heights[i + 1] - heights[i]
        here = load(usage, i, 0)
        rise = (here - load(usage, i - 1, 0)) * (1.0 / below)
        fall = (here - load(usage, i + 1, 0)) * (1.0 / above)
        bow = (rise + fall) * (1.0 / (below + above))
        slope = rise - bow * below
        between = (bow > 0.0) & (slope > -2.0 * below * bow) & (slope < 2.0 * above * bow)
        peak = higher(where(between, here + 0.25 * slope * slope / bow, 0.0), peak)
    return peak / higher(most, 1e-300)


@inline
def _station_with(moments: Moments, usage: Lanes) -> Pair:
    mu = Pair(usage, usage)
    for i in range(len(moments.usage)):
        this = load(moments.usage, i, 0) == usage
        mu = Pair(
            where(this, load(moments.h, i, 0), mu.h), where(this, load(moments.b, i, 0), mu.b)
        )
    return mu


@inline
def _tighten(moments: Moments, known: Pair, share: Lanes) -> Lanes:
    """Lower the bounds near a direction whose true utilisation is `share` of its rough one.

    The curve leaves a side of the polygon at under a radian. Returns the highest bound.
    """
    most = spread(0.0)
    for i in range(len(moments.usage)):
        h, b = load(moments.h, i, 0), load(moments.b, i, 0)
        apart = (abs(h * known.b - b * known.h) + 1e-200) / higher(
            h * known.h + b * known.b, 1e-300
        )
        bound = load(moments.rough, i, 0) * (share + apart)
        bound = lower(bound, load(moments.usage, i, 0))
        store(moments.usage, i, 0, bound)
        most = higher(bound, most)
    return most


@device
def worst_utilisation(curve: Resistance, heights: Floats, moments: Moments, wanted: Mask) -> Lanes:
    """Of the worst section; NaN without convergence. It is rough where it is far from 1."""
    most = spread(0.0)
    for i in range(len(heights)):
        rough = rough_utilisation(curve, Pair(load(moments.h, i, 0), load(moments.b, i, 0)))
        store(moments.rough, i, 0, rough)
        store(moments.usage, i, 0, rough)
        most = higher(rough, most)
    if not any_lane(wanted & (most > 0.98)):
        return most
    overshoot = _overshoot(heights, moments.usage, most)
    worst = where(most * overshoot > CLEAR, 0.0, most * overshoot)
    while True:
        unsure = most * overshoot > higher(worst, CLEAR) + 1e-6
        wanted = wanted & unsure & (worst < 1.02)
        if not any_lane(wanted):
            return worst
        suspect = _station_with(moments, most)
        exact = utilisation(curve, suspect, wanted)
        worst = higher(worst, exact * overshoot)
        most = _tighten(moments, suspect, exact / rough_utilisation(curve, suspect))
