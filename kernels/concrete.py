"""Integrals of the parabola–rectangle law (NBR 6118, 8.2.10.1) over strips and discs.

With u = 1 − ε/εc2 the stress is peak·(1 − uⁿ) for 0 ≤ u ≤ 1. Each function returns
(∫σ, ∫σ·y, ∫w, ∫w·y, ∫w·y²) dA, with σ over the peak and w = uⁿ⁻¹ on the parabola. Integrating
between clipped levels, not between strains, keeps the digits as θ goes to 0.
"""

import numpy as np

from .compiler import device, inline
from .elementary import angle_of, clamp, power, sine_cosine
from .lanes import Lanes, any_lane, higher, spread, sqrt, where

Integrals = tuple[Lanes, Lanes, Lanes, Lanes, Lanes]

# Gauss points crowded towards the plateau, where uⁿ is not smooth.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(14)
_ARC_POINTS = 1 - ((1 - _POINTS) / 2) ** 2
_ARC_WEIGHTS = _WEIGHTS * (1 - _POINTS) / 2


@device
def _fractional_moments(n: float, start: Lanes, drop: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    q = clamp(drop / start, 0.0, 1.0)
    end = power(1.0 - q, n)
    inverse = 1.0 / higher(q, 0.1)
    m0 = (1.0 - end) * inverse * (1.0 / n)
    m1 = (m0 - end) * inverse * (1.0 / (n + 1.0))
    m2 = (2.0 * m1 - end) * inverse * (1.0 / (n + 2.0))
    m3 = (3.0 * m2 - end) * inverse * (1.0 / (n + 3.0))
    small = q < 0.1
    if any_lane(small):
        # The recurrence loses digits upwards here, so run it down from a binomial series.
        term, series = spread(1.0), spread(0.25)
        for k in range(1, 10):
            term = term * q * ((k - n) * (1.0 / k))
            series = series + term * (1.0 / (k + 4))
        m3 = where(small, series, m3)
        m2 = where(small, (end + (n + 3.0) * q * m3) * (1.0 / 3.0), m2)
        m1 = where(small, (end + (n + 2.0) * q * m2) * 0.5, m1)
        m0 = where(small, end + (n + 1.0) * q * m1, m0)
    scale = power(start, n - 1.0)
    return scale * m0, scale * m1, scale * m2, scale * m3


@inline
def power_moments(n: float, start: Lanes, drop: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """∫ uⁿ⁻¹·tᵏ dt over 0 ≤ t ≤ 1 for k = 0 to 3, where u = start − drop·t ≥ 0."""
    if n != 2.0:
        return _fractional_moments(n, start, drop)
    return (
        start - drop * 0.5,
        start * 0.5 - drop * (1.0 / 3.0),
        start * (1.0 / 3.0) - drop * 0.25,
        start * 0.25 - drop * 0.2,
    )


@inline
def strip(
    n: float, part: tuple[float, ...], u0: Lanes, rate: Lanes, neutral: Lanes, plateau: Lanes
) -> Integrals:
    """A trapezoid, in closed form. u = u0 − rate·y is 1 at `neutral` and 0 at `plateau`."""
    low, high, base, taper = part
    y = clamp(neutral, low, high)
    width = base + taper * (y - low)
    depth = high - y
    area = depth * (width + 0.5 * taper * depth)
    first = area * y + depth * depth * (0.5 * width + (taper / 3.0) * depth)

    length = clamp(plateau, low, high) - y
    start, drop = clamp(u0 - rate * y, 0.0, 1.0), rate * length
    m0, m1, m2, m3 = power_moments(n, start, drop)
    flat, slanted = width * length, taper * length * length
    w0, w1, w2 = flat * m0 + slanted * m1, flat * m1 + slanted * m2, flat * m2 + slanted * m3
    lost0, lost1 = start * w0 - drop * w1, start * w1 - drop * w2
    wy = y * w0 + length * w1
    wyy = y * wy + length * (y * w1 + length * w2)
    return area - lost0, first - y * lost0 - length * lost1, w0, wy, wyy


@inline
def _cap(level: Lanes) -> Integrals:
    """The angle of a level in the unit circle, and ∫ yᵏ dA above it for k = 0 to 3."""
    if not any_lane(abs(level) < 1.0):
        # The level misses the circle, as the plateau does along most of a curve.
        area, zero = (np.pi / 2) * (1.0 - level), spread(0.0)
        return (np.pi / 2) * level, area, zero, 0.25 * area, zero
    square = higher(1.0 - level * level, 0.0)
    cosine = sqrt(square)
    angle = angle_of(level, cosine)
    cube = square * cosine
    area = np.pi / 2 - angle - level * cosine
    third = cube * (2.0 / 3.0 - 0.4 * square)
    return angle, area, cube * (2.0 / 3.0), 0.25 * area + 0.5 * level * cube, third


@device
def _arc_moments(
    n: float, u0: Lanes, rate: Lanes, begin: Lanes, end: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    w0 = w1 = w2 = spread(0.0)
    for i in range(len(_ARC_POINTS)):
        y, cosine = sine_cosine(begin + (end - begin) * _ARC_POINTS[i])
        weight = (2.0 * _ARC_WEIGHTS[i]) * (end - begin) * cosine * cosine
        w = weight * power(clamp(u0 - rate * y, 0.0, 1.0), n - 1.0)
        w0, w1, w2 = w0 + w, w1 + w * y, w2 + w * y * y
    return w0, w1, w2


@inline
def disc(
    n: float, part: tuple[float, ...], u0: Lanes, rate: Lanes, neutral: Lanes, plateau: Lanes
) -> Integrals:
    """A circle: in closed form for n = 2, else by Gauss points between the law's kinks."""
    radius, factor = part[0], part[1]
    rate = rate * radius
    begin, a0, a1, a2, a3 = _cap(clamp(neutral * (1.0 / radius), -1.0, 1.0))
    end, b0, b1, b2, b3 = _cap(clamp(plateau * (1.0 / radius), -1.0, 1.0))
    if n == 2.0:
        w0 = u0 * (a0 - b0) - rate * (a1 - b1)
        w1 = u0 * (a1 - b1) - rate * (a2 - b2)
        w2 = u0 * (a2 - b2) - rate * (a3 - b3)
    else:
        w0, w1, w2 = _arc_moments(n, u0, rate, begin, end)
    area = factor * radius * radius
    return (
        area * (a0 - u0 * w0 + rate * w1),
        area * radius * (a1 - u0 * w1 + rate * w2),
        area * w0,
        area * radius * w1,
        area * radius * radius * w2,
    )
