"""The general method in one plane under unequal end moments, for a symmetric section.

The first-order moment is straight, so the total one obeys μ″ = −ν·θ(μ)/1000 whatever the ends are.
Each peak moment thus gives one wave, of which a column is the stretch whose ends are in its ratio.
Where that stretch holds no peak, the column is stable and its end A governs. The capacity is the
largest end moment over all peaks, which has one maximum if the section's curve only softens.
"""

from typing import NamedTuple

import numpy as np

from .column import BUCKLED, INSTABILITY, RUPTURE
from .compiler import device, entry, inline
from .curve import ENERGY, NODE_ROWS, cubic, node, trace
from .elementary import clamp
from .general import drop_repeats, energy_over, quintic, stretch
from .lanes import WIDTH, Lanes, Mask, any_lane, higher, load, lower, spread, store, where
from .packed import Floats, Packed

UNDECIDED = -1
"""Beside the limit states: the column is left to the solver of `whole_column`."""
OMEGA, NU, LAST_THETA, LAST_MU = range(4)
"""The rows of a table of curves."""

_PRECISION = 3e-4
"""The last bracket on the peak moment, over the section's capacity."""
_GOLDEN = 0.381966
_ITERATIONS = 40


class Ends(NamedTuple):
    """Tables of the columns of each curve, as [column, curve]."""

    length: Floats
    """le/h"""
    ratio: Floats
    mu1: Floats
    limit_state: Floats


class _Point(NamedTuple):
    """Of a wave, at the distance x from its peak, where the moment falls at `speed`."""

    x: Lanes
    mu: Lanes
    speed: Lanes
    theta: Lanes


class _Wave(NamedTuple):
    points: Floats
    size: int
    push: Lanes
    half: Lanes
    """The distance from one peak to the opposite one."""


@inline
def _point(points: Floats, i: int) -> _Point:
    row = NODE_ROWS * i
    x, mu = load(points, row, 0), load(points, row + 1, 0)
    return _Point(x, mu, load(points, row + 2, 0), load(points, row + 3, 0))


@inline
def _put(points: Floats, i: int, point: _Point) -> None:
    for part in range(NODE_ROWS):
        store(points, NODE_ROWS * i + part, 0, point[part])


@inline
def _either(first: Mask, a: _Point, b: _Point) -> _Point:
    x, mu = where(first, a.x, b.x), where(first, a.mu, b.mu)
    return _Point(x, mu, where(first, a.speed, b.speed), where(first, a.theta, b.theta))


@device
def _integrate(nodes: Floats, count: int) -> Mask:
    """Store ∫θ dμ. Returns the lanes whose curve rises from the origin and only softens."""
    theta, mu, slope = node(nodes, 0)
    energy, is_regular = spread(0.0), (abs(mu) < 1e-9) & (slope > 0.0)
    store(nodes, ENERGY, 0, energy)
    for k in range(1, count):
        next_theta, next_mu, next_slope = node(nodes, k)
        step = next_theta - theta
        rises = (next_mu > mu) & (next_slope <= 1.001 * slope + 1e-9)
        is_regular = is_regular & (rises | (step <= 0.0))
        energy = energy + energy_over(
            theta, step, cubic(step, next_mu - mu, slope, next_slope), 1.0
        )
        store(nodes, NODE_ROWS * k + ENERGY, 0, energy)
        theta, mu, slope = next_theta, next_mu, next_slope
    return is_regular


@device
def _wave(nodes: Floats, count: int, peak: Lanes, push: Lanes, points: Floats) -> _Wave:
    """From a peak of about that moment down to μ = 0."""
    # A node has as many rows as a point, so it is chosen in the same way.
    low, high, last = _point(nodes, 0), _point(nodes, 1), 0
    for k in range(1, count - 1):
        is_below = node(nodes, k)[1] < peak
        if not any_lane(is_below):
            break
        last = k
        low = _either(is_below, _point(nodes, last), low)
        high = _either(is_below, _point(nodes, last + 1), high)
    (theta, mu, slope, energy), (next_theta, next_mu, next_slope, _) = low, high
    step, t = next_theta - theta, (peak - mu) / (next_mu - mu)
    a, b, c = piece = cubic(step, next_mu - mu, slope, next_slope)
    for _ in range(2):
        excess = mu + t * (a + t * (b + t * c)) - peak
        t = clamp(t - excess / higher(a + t * (2.0 * b + 3.0 * t * c), 1e-30), 1e-5, 1.0)
    summit, zero = energy + energy_over(theta, step, piece, t), spread(0.0)
    here = _Point(zero, mu + t * (a + t * (b + t * c)), zero, theta + t * step)
    _put(points, 0, here)
    for k in range(last, -1, -1):
        next_theta, next_mu, _, energy = _point(nodes, k)
        fall = higher(here.mu - next_mu, 0.0)
        speed, span = stretch(push, summit - energy, here.theta - next_theta, fall, here.speed)
        here = _either(next_theta <= theta, _Point(here.x + span, next_mu, speed, next_theta), here)
        _put(points, last - k + 1, here)
    return _Wave(points, last + 2, push, 2.0 * here.x)


@device
def _along(wave: _Wave, distance: Lanes) -> tuple[Lanes, Lanes]:
    """The moment, and how fast it falls, up to the opposite peak."""
    is_past = distance > 0.5 * wave.half
    x = higher(where(is_past, wave.half - distance, distance), 0.0)
    start, end = _point(wave.points, 0), _point(wave.points, 1)
    for i in range(1, wave.size - 1):
        point = _point(wave.points, i)
        is_passed = point.x <= x
        if not any_lane(is_passed):
            break
        start = _either(is_passed, point, start)
        end = _either(is_passed, _point(wave.points, i + 1), end)
    span = end.x - start.x
    speeds, thetas = (start.speed, end.speed), (start.theta, end.theta)
    a, b, c, first, second = quintic(wave.push, span, start.mu - end.mu, speeds, thetas)
    per_span = 1.0 / span
    t = (x - start.x) * per_span
    bump, tilt = t * (1.0 - t), first + t * (second - first)
    mu = start.mu - t * (a + t * (b + t * c)) - bump * bump * tilt
    speed = a + t * (2.0 * b + 3.0 * t * c)
    speed = speed + bump * (2.0 * (1.0 - 2.0 * t) * tilt + bump * (second - first))
    return where(is_past, -mu, mu), speed * per_span


@device
def _end_moment(
    wave: _Wave, length: Lanes, ratio: Lanes, place: Lanes, wanted: Mask
) -> tuple[Lanes, Lanes]:
    """MA, and its distance from the peak, of which `place` is a guess.

    MA is 0 where the wave is too short for the column, and NaN without convergence.
    """
    peak, fits = _point(wave.points, 0).mu, length < wave.half
    at_peak = _along(wave, length)[0] >= ratio * peak - 1e-12
    moment = where(fits, where(at_peak, peak, np.nan), 0.0)
    wanted = wanted & fits & ~at_peak
    under, over = spread(0.0), 0.5 * length
    for _ in range(_ITERATIONS):
        if not any_lane(wanted):
            break
        near, near_speed = _along(wave, place)
        far, far_speed = _along(wave, length - place)
        excess = far - ratio * near
        step = -excess / higher(far_speed + ratio * near_speed, 1e-30)
        under, over = where(excess < 0.0, place, under), where(excess < 0.0, over, place)
        step = where(
            (place + step >= under) & (place + step <= over), step, 0.5 * (under + over) - place
        )
        is_found = wanted & (abs(step) < 5e-4 * length)
        moment = where(is_found, lower(near - near_speed * step, peak), moment)
        place = where(wanted, place + step, place)
        wanted = wanted & ~is_found
    return moment, place


@device
def _capacity(
    nodes: Floats, count: int, last: _Wave, points: Floats, length: Lanes, ratio: Lanes, going: Mask
) -> tuple[Lanes, Lanes]:
    """MA at rupture, and the largest before it, by golden sections. `last` is rupture's wave."""
    top = _point(last.points, 0).mu
    ending, place = _end_moment(last, length, ratio, 0.25 * length, going)
    # No end moment is above its peak, so each one found is a floor for the best peak.
    low, high, best_peak, best = ending, top, ending, spread(-1.0)
    going = going & (high - low > _PRECISION * top)
    while any_lane(going):
        is_right = high - best_peak > best_peak - low
        peak = best_peak + _GOLDEN * (where(is_right, high, low) - best_peak)
        wave = _wave(nodes, count, where(going, peak, 0.01 * top), last.push, points)
        moment, place = _end_moment(wave, length, ratio, place, going)
        ending = where(going & ~(moment == moment), np.nan, ending)
        is_better = going & ((moment > best) | ((moment == best) & ~is_right))
        loser = where(is_better, best_peak, peak)
        best_peak, best = where(is_better, peak, best_peak), where(is_better, moment, best)
        is_above = loser > best_peak
        high = where(is_above, loser, high)
        low = higher(where(is_above, low, loser), lower(best, best_peak))
        going = going & (high - low > _PRECISION * top)
    return ending, best


@entry
def unequal_ends(section: Packed, curves: Floats, ends: Ends, room: Floats) -> None:
    """Fill `ends.mu1` and `ends.limit_state`. `room` is three tables of nodes."""
    nodes = room[0]
    for i in range(0, curves.shape[1], WIDTH):
        omega, nu, last_mu = load(curves, OMEGA, i), load(curves, NU, i), load(curves, LAST_MU, i)
        count, failed = trace(section, omega, nu, spread(0.0), load(curves, LAST_THETA, i), nodes)
        count = max(drop_repeats(nodes, count), 2)
        is_regular = _integrate(nodes, count) & ~failed
        push, top = nu * 1e-3, node(nodes, count - 1)[1]
        last = _wave(nodes, count, top, push, room[1])
        for j in range(len(ends.length)):
            length, ratio = load(ends.length, j, i), load(ends.ratio, j, i)
            stands = push * length * length < np.pi**2 * node(nodes, 0)[2]
            ending, best = _capacity(
                nodes, count, last, room[2], length, ratio, is_regular & stands
            )
            mu1 = where(stands, higher(ending, best), 0.0)
            state = where(mu1 > 0.0, where(best > ending, INSTABILITY, RUPTURE), BUCKLED)
            is_known = is_regular & ((ending == ending) | ~stands)
            is_whole = mu1 >= _point(last.points, 0).mu
            store(ends.mu1, j, i, where(is_whole, last_mu, lower(mu1, last_mu)))
            store(ends.limit_state, j, i, where(is_known, state, UNDECIDED))
