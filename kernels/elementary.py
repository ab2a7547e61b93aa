"""Elementary functions over lanes, good to about 1e-14: the C library's are scalar."""

import math
from collections.abc import Callable

import numpy as np

from .compiler import inline
from .lanes import Lanes, exponent, floor, higher, lower, spread, two_to


def _fit(function: Callable, start: float, stop: float, degree: int) -> tuple[float, ...]:
    """Coefficients of the Chebyshev interpolant, highest power first."""
    series = np.polynomial.Chebyshev.interpolate(function, degree, domain=[start, stop])
    return tuple(float(c) for c in series.convert(kind=np.polynomial.Polynomial).coef[::-1])


_EXP2 = _fit(np.exp2, -0.5, 0.5, 10)
_LOG2 = _fit(lambda z: 2 * np.arctanh(np.sqrt(z)) / np.sqrt(z) / math.log(2), 0, 0.0295, 6)
_ATAN, _ROUGH_ATAN = (_fit(lambda z: np.arctan(np.sqrt(z)) / np.sqrt(z), 0, 1, n) for n in (16, 7))
_ATAN_EVEN, _ATAN_ODD = _ATAN[::2], _ATAN[1::2]
_SINE = _fit(lambda z: np.sin(np.sqrt(z)) / np.sqrt(z), 0, 2.5, 7)
_ROOT_TWO = math.sqrt(2)
_QUARTER_TURN = math.pi / 2


@inline
def _polynomial(coefficients: tuple[float, ...], x: Lanes) -> Lanes:
    total = spread(coefficients[0])
    for i in range(1, len(coefficients)):
        total = total * x + coefficients[i]
    return total


@inline
def clamp(x: Lanes, low: Lanes, high: Lanes) -> Lanes:
    """x kept within low and high; low where x is NaN."""
    return lower(higher(x, low), high)


@inline
def power(base: Lanes, index: float) -> Lanes:
    """base**index for 0 ≤ base ≤ 1 and 0.3 ≤ index ≤ 2."""
    base = higher(base, 1e-100)
    octave = exponent(base * _ROOT_TWO)
    mantissa = base * two_to(-octave)
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    scaled = index * (octave + ratio * _polynomial(_LOG2, ratio * ratio))
    whole = floor(scaled + 0.5)
    return two_to(whole) * _polynomial(_EXP2, scaled - whole)


@inline
def arctangent_ratio(square: Lanes) -> Lanes:
    """arctan(z)/z from z² ≤ 1, to 7 digits."""
    return _polynomial(_ROUGH_ATAN, square)


@inline
def angle_of(sine: Lanes, cosine: Lanes) -> Lanes:
    """The angle within ±π/2 that has this sine and cosine."""
    half_tangent = sine / (1.0 + cosine)
    square = half_tangent * half_tangent
    # Two chains of half the length, which the processor runs side by side.
    even, odd = _polynomial(_ATAN_EVEN, square * square), _polynomial(_ATAN_ODD, square * square)
    return 2.0 * half_tangent * (even + square * odd)


@inline
def sine_cosine(angle: Lanes) -> tuple[Lanes, Lanes]:
    """For an angle within ±π/2."""
    rest = _QUARTER_TURN - abs(angle)
    return angle * _polynomial(_SINE, angle * angle), rest * _polynomial(_SINE, rest * rest)
