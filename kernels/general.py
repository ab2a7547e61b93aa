"""The general method under a constant moment, by the first integral of μ″ = −ν·θ(μ)/1000."""

import numpy as np

from .compiler import device, inline
from .curve import ENERGY, MU, NODE_ROWS, SLOPE, THETA, cubic, node
from .elementary import arctangent_ratio, clamp
from .lanes import (
    WIDTH,
    Lanes,
    any_lane,
    higher,
    load,
    lower,
    lowest_lane,
    rough_ratio,
    rough_sqrt,
    spread,
    store,
    where,
)
from .packed import Floats

_TRIALS = 3
"""Mid-height moments that are tried within each piece of the curve."""
_PAST_PEAK = 2e-5
"""How far below its best a column's end moment must be to count as falling."""


@inline
def first_from(values: Floats, bound: float, near: int) -> int:
    """The first index of an ascending array whose value is at least `bound`."""
    while near > 0 and values[near - 1] >= bound:
        near -= 1
    while near < len(values) and values[near] < bound:
        near += 1
    return near


@inline
def energy_over(
    theta: Lanes, step: Lanes, piece: tuple[Lanes, Lanes, Lanes], t: Lanes | float
) -> Lanes:
    """∫θ dμ over a piece from 0 to t."""
    a, b, c = piece
    rise = t * (a + t * (b + t * c))
    return theta * rise + step * (t * t) * (0.5 * a + t * (b * (2.0 / 3.0) + (0.75 * t) * c))


@inline
def stretch(
    push: Lanes, spent: Lanes, turn: Lanes, fall: Lanes, speed: Lanes
) -> tuple[Lanes, Lanes]:
    """|μ′| after μ has dropped by `fall` and θ by `turn`, and the length that this takes.

    `spent` is ∫θ dμ from there to the peak. It is exact where θ is linear in μ, so that the motion
    is harmonic.
    """
    next_speed = rough_sqrt(higher(2.0 * push * spent, 0.0))
    pace = clamp(rough_ratio(1.0, speed + next_speed), 0.0, 1e15)
    phase = clamp(push * turn * fall * pace * pace, 0.0, 1.0)
    return next_speed, 2.0 * fall * pace * arctangent_ratio(phase)


@inline
def quintic(
    push: Lanes, span: Lanes, fall: Lanes, speeds: tuple[Lanes, Lanes], thetas: tuple[Lanes, Lanes]
) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """The cubic of the drop in μ along a stretch, and what it lacks of μ″ at each end."""
    a, b, c = cubic(span, fall, speeds[0], speeds[1])
    bow = 0.5 * push * span * span
    return a, b, c, bow * thetas[0] - b, bow * thetas[1] - b - 3.0 * c


@device
def _descend(
    nodes: Floats,
    k: int,
    top: tuple[Lanes, Lanes, Lanes],
    push: Lanes,
    lengths: Floats,
    ends: Floats,
) -> None:
    """Follow a column from mid-height, at `top` = (θ, μ, ∫θ dμ) above node k, to its ends.

    With x in units that make the pinned end fall at `lengths[j]`, μ″ = −push·θ, so that
    μ′² = 2·push·(∫θ dμ from here to mid-height).
    """
    theta, mu, summit = top
    x = speed = spread(0.0)
    j = 0
    for length in range(len(lengths)):
        store(ends, length, 0, -np.inf)
    while k >= 0:
        next_theta, next_mu, _ = node(nodes, k)
        spent = summit - load(nodes, NODE_ROWS * k + ENERGY, 0)
        fall = higher(mu - next_mu, 0.0)
        next_speed, span = stretch(push, spent, theta - next_theta, fall, speed)
        end = x + span
        if any_lane(end > lengths[j]):
            a, b, c, first, second = quintic(
                push, span, fall, (speed, next_speed), (theta, next_theta)
            )
            inverse = rough_ratio(1.0, span)
            for length in range(j, len(lengths)):
                passed = end > lengths[length]
                if not any_lane(passed):
                    break
                t = (lengths[length] - x) * inverse
                rest = 1.0 - t
                drop = t * (a + t * (b + t * c + rest * rest * (first * rest + second * t)))
                within = passed & (x <= lengths[length])
                store(ends, length, 0, where(within, mu - drop, load(ends, length, 0)))
                # Once every lane has passed a length, no later piece need look at it.
                j += length == j and not any_lane(~passed)
            if j == len(lengths):
                return
        theta, mu, x, speed = next_theta, next_mu, end, next_speed
        k -= 1


@device
def drop_repeats(nodes: Floats, count: int) -> int:
    """Close up each lane's nodes, as the work grows with the square of their count."""
    longest = 1
    for lane in range(WIDTH):
        kept = 1
        for k in range(1, count):
            row = NODE_ROWS * k
            if nodes[row + THETA, lane] > nodes[NODE_ROWS * (kept - 1) + THETA, lane]:
                for part in (THETA, MU, SLOPE):
                    nodes[NODE_ROWS * kept + part, lane] = nodes[row + part, lane]
                kept += 1
        for k in range(kept, count):
            for part in (THETA, MU, SLOPE):
                nodes[NODE_ROWS * k + part, lane] = nodes[NODE_ROWS * (kept - 1) + part, lane]
        longest = max(longest, kept)
    return longest


@inline
def _only_softens(nodes: Floats, count: int) -> bool:
    """Whether no lane's slope ever grows, as it does where a yielded bar unloads."""
    for k in range(1, count):
        if any_lane(node(nodes, k)[2] > 1.001 * node(nodes, k - 1)[2] + 1e-9):
            return False
    return True


@device
def general(
    nodes: Floats, count: int, push: Lanes, lengths: Floats, best: Floats, at_end: Floats
) -> None:
    """The largest end moment of a pinned column.

    `at_end` gets the end moment when mid-height is at the curve's end, `best` the largest before.
    Only the lengths that may be near their peak are followed. A column shorter than Euler's length
    for its softest section is still stable, and on a curve that only softens, one that has passed
    its peak does not recover.
    """
    count = drop_repeats(nodes, count)
    softens = _only_softens(nodes, count)
    theta, mu, softest = node(nodes, 0)
    # Where the curve does not start at the origin, a column may find its first state only later.
    eccentric = abs(mu) + theta > 1e-9
    slope, energy, first, stop = softest, spread(0.0), len(lengths), len(lengths)
    store(nodes, ENERGY, 0, energy)
    for k in range(1, count):
        next_theta, next_mu, next_slope = node(nodes, k)
        step = next_theta - theta
        a, b, c = piece = cubic(step, next_mu - mu, slope, next_slope)
        softest = lower(lower(softest, next_slope), node(nodes, min(k + 1, count - 1))[2])
        euler = where(step > 0.0, 1.5 * rough_sqrt(rough_ratio(softest, push)), np.inf)
        first = first_from(lengths, lowest_lane(euler), first)
        for trial in range(1, _TRIALS + 1 if first < stop else 0):
            t = trial / _TRIALS
            summit = energy + energy_over(theta, step, piece, t)
            top = (theta + t * step, mu + t * (a + t * (b + t * c)), summit)
            _descend(nodes, k - 1, top, push, lengths[first:stop], at_end[first:stop])
            for j in range(first, stop):
                store(best, j, 0, higher(load(at_end, j, 0), load(best, j, 0)))
        while softens and stop > first:
            latest, peak = load(at_end, stop - 1, 0), load(best, stop - 1, 0)
            waiting = eccentric & (peak == -np.inf)
            if any_lane((step > 0.0) & (waiting | (latest > peak - _PAST_PEAK))):
                break
            stop -= 1
        energy = energy + energy_over(theta, step, piece, 1.0)
        store(nodes, NODE_ROWS * k + ENERGY, 0, energy)
        theta, mu, slope = next_theta, next_mu, next_slope
    _descend(nodes, count - 1, (theta, mu, energy), push, lengths, at_end)
