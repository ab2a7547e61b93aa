"""The largest first-order moment of a slender column, for every length from one curve."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .compiler import device, entry, inline
from .curve import ENERGY, NODE_ROWS, cubic, node, trace
from .elementary import arctangent_ratio, clamp
from .lanes import (
    WIDTH,
    Lanes,
    any_lane,
    higher,
    highest_lane,
    load,
    lower,
    lowest_lane,
    rough_ratio,
    rough_sqrt,
    spread,
    store,
    store_bytes,
    where,
)
from .packed import Floats, Packed
from .sweeps import first_failure

BEYOND_SECTION, RUPTURE, INSTABILITY, BUCKLED = 0, 1, 2, 3
MODEL_COLUMN, GENERAL = 0, 1

NOTHING = 1e-9
"""A moment too small to tell from rounding."""
_TRIALS = 3
"""Mid-height moments that the general method tries within each piece of the curve."""
_CURVE_NOISE = 1e-6
"""The relative error of the curve's first moment, which a stable state must exceed."""
_CLEAR_PEAK = 2e-7
"""Times ν: by how much an inner maximum must beat the curve's end to count as instability."""

OMEGA, NU, FIRST_THETA, LAST_THETA, LAST_MU, LENGTH_FACTOR = range(6)
"""The rows of a table of cases. ν is above 0, and the factor multiplies le/h."""


class Capacity(NamedTuple):
    """μ₁ and the limit state, as [length, case]."""

    mu1: Floats
    limit_state: NDArray[np.int8]


class Lengths(NamedTuple):
    """le/h in ascending order, above 0, and their squares."""

    values: Floats
    squares: Floats


class Room(NamedTuple):
    """Working space: the curve's nodes, and for each length the best μ₁ and that at its end."""

    nodes: Floats
    best: Floats
    at_end: Floats


@inline
def _first_from(values: Floats, bound: float, near: int) -> int:
    """The first index of an ascending array whose value is at least `bound`."""
    while near > 0 and values[near - 1] >= bound:
        near -= 1
    while near < len(values) and values[near] < bound:
        near += 1
    return near


@device
def _model_column(nodes: Floats, count: int, push: Lanes, squares: Floats, best: Floats) -> None:
    """best[j] = max of μ(θ) − push·squares[j]·θ short of the curve's end (González, eq. 6.30).

    A piece can hold a maximum only for the lengths whose line is as steep as some part of it,
    so each piece visits a few lengths. Nothing assumes that the curve is concave.
    """
    reach = 1.0 / push
    theta, mu, slope = node(nodes, 0)
    j = 0
    for k in range(1, count):
        next_theta, next_mu, next_slope = node(nodes, k)
        step = next_theta - theta
        a, b, c = cubic(step, next_mu - mu, slope, next_slope)
        moved = step > 0.0
        # The slope is a parabola, held within its ends and its middle control point.
        middle = rough_ratio(a + b, step)
        flattest = where(moved, lower(lower(slope, next_slope), middle) * reach, np.inf)
        steepest = where(moved, higher(higher(slope, next_slope), middle) * reach, -np.inf)
        last = highest_lane(steepest)
        j = _first_from(squares, lowest_lane(flattest), j)
        for length in range(j, len(squares)):
            if squares[length] > last:
                break
            line = push * squares[length]
            lead = a - line * step
            root = rough_sqrt(higher(b * b - 3.0 * c * lead, 0.0))
            falling = b <= 0.0
            t = rough_ratio(where(falling, lead, b + root), where(falling, root - b, -3.0 * c))
            t = clamp(t, 0.0, 1.0)
            value = mu - line * theta + t * (lead + t * (b + t * c))
            store(best, length, 0, higher(value, load(best, length, 0)))
        theta, mu, slope = next_theta, next_mu, next_slope


@inline
def _energy(theta: Lanes, step: Lanes, piece: tuple[Lanes, Lanes, Lanes], t: float) -> Lanes:
    """∫θ dμ over a piece from 0 to t."""
    a, b, c = piece
    rise = t * (a + t * (b + t * c))
    return theta * rise + step * (t * t) * (0.5 * a + t * (b * (2.0 / 3.0) + (0.75 * t) * c))


@device
def _descend(
    nodes: Floats,
    k: int,
    top: tuple[Lanes, Lanes, Lanes],
    push: Lanes,
    lengths: Floats,
    best: Floats,
) -> None:
    """Follow a column from mid-height, at `top` = (θ, μ, ∫θ dμ) above node k, to its ends.

    With x in units that make the pinned end fall at `lengths[j]`, μ″ = −push·θ, so that
    μ′² = 2·push·(∫θ dμ from here to mid-height).
    """
    theta, mu, summit = top
    x = speed = spread(0.0)
    j = 0
    while k >= 0:
        next_theta, next_mu, _ = node(nodes, k)
        spent = summit - load(nodes, NODE_ROWS * k + ENERGY, 0)
        next_speed = rough_sqrt(higher(2.0 * push * spent, 0.0))
        fall = higher(mu - next_mu, 0.0)
        # Exact where θ is linear in μ, so that the motion is harmonic.
        pace = clamp(rough_ratio(1.0, speed + next_speed), 0.0, 1e15)
        phase = clamp(push * (theta - next_theta) * fall * pace * pace, 0.0, 1.0)
        span = 2.0 * fall * pace * arctangent_ratio(phase)
        end = x + span
        moved = span > 0.0
        j = _first_from(lengths, lowest_lane(where(moved, x, np.inf)), j)
        last = highest_lane(where(moved, end, -np.inf))
        a, b, c = cubic(span, fall, speed, next_speed)
        # What the cubic lacks of μ″ at each end makes it a quintic.
        bow = 0.5 * push * span * span
        first, second = bow * theta - b, bow * next_theta - b - 3.0 * c
        inverse = rough_ratio(1.0, span)
        for length in range(j, len(lengths)):
            if lengths[length] > last:
                break
            t = (lengths[length] - x) * inverse
            within = (x <= lengths[length]) & (end > lengths[length])
            rest = 1.0 - t
            drop = t * (a + t * (b + t * c + rest * rest * (first * rest + second * t)))
            value = where(within, mu - drop, -np.inf)
            store(best, length, 0, higher(value, load(best, length, 0)))
        if not any_lane(end <= lengths[len(lengths) - 1]):
            return
        theta, mu, x, speed = next_theta, next_mu, end, next_speed
        k -= 1


@device
def _general(
    nodes: Floats, count: int, push: Lanes, lengths: Floats, best: Floats, at_end: Floats
) -> None:
    """The largest end moment of a pinned column, by the first integral of μ″ = −ν·θ(μ)/1000.

    `at_end` gets the end moment when mid-height is at the curve's end, `best` the largest of all.
    """
    theta, mu, slope = node(nodes, 0)
    energy = spread(0.0)
    store(nodes, ENERGY, 0, energy)
    for k in range(1, count):
        next_theta, next_mu, next_slope = node(nodes, k)
        step = next_theta - theta
        a, b, c = piece = cubic(step, next_mu - mu, slope, next_slope)
        for trial in range(1, _TRIALS + 1):
            t = trial / _TRIALS
            summit = energy + _energy(theta, step, piece, t)
            top = (theta + t * step, mu + t * (a + t * (b + t * c)), summit)
            _descend(nodes, k - 1, top, push, lengths, best)
        energy = energy + _energy(theta, step, piece, 1.0)
        store(nodes, NODE_ROWS * k + ENERGY, 0, energy)
        theta, mu, slope = next_theta, next_mu, next_slope
    _descend(nodes, count - 1, (theta, mu, energy), push, lengths, at_end)


@device
def _scatter(
    values: Floats,
    states: Floats,
    places: NDArray[np.int64],
    results: Capacity,
) -> None:
    """Copy each lane's values to its place. The places ascend, and are mostly in a row."""
    mu1, limit_state = results
    first = places[0]
    if len(places) >= WIDTH and places[WIDTH - 1] == first + WIDTH - 1:
        for j in range(len(values)):
            store(mu1, j, first, load(values, j, 0))
            store_bytes(limit_state, j, first, load(states, j, 0))
        return
    for j in range(len(values)):
        for lane in range(min(WIDTH, len(places))):
            mu1[j, places[lane]] = values[j, lane]
            limit_state[j, places[lane]] = np.int8(states[j, lane])


@inline
def _judge(room: Room, nu: Lanes, last_mu: Lanes, first_drop: Lanes, squares: Floats) -> None:
    """Leave μ₁ in `room.best`, and the limit state in `room.at_end`.

    `first_drop` times (le/h)² is the second-order moment at the curve's first node.
    """
    _, first_mu, _ = node(room.nodes, 0)
    for j in range(len(squares)):
        ending, inner = load(room.at_end, j, 0), load(room.best, j, 0)
        mu1 = lower(higher(ending, inner), last_mu)
        # A column whose best state is its first has no stable one.
        first_mu1 = first_mu + _CURVE_NOISE * abs(first_mu) - first_drop * squares[j]
        buckled = mu1 <= higher(first_mu1, 0.0) + NOTHING
        state = where(inner > ending + _CLEAR_PEAK * lower(nu, 1.0), INSTABILITY, RUPTURE)
        store(room.best, j, 0, where(buckled, lower(last_mu, 0.0), mu1))
        store(room.at_end, j, 0, where(buckled, BUCKLED, state))


@entry
def columns(
    section: Packed,
    method: int,
    cases: Floats,
    places: NDArray[np.int64],
    lengths: Lengths,
    room: Room,
    results: Capacity,
) -> int:
    """Fill `results` at [length, places[case]]. Returns the first case that failed, or −1."""
    nodes, best, at_end = room
    for i in range(0, cases.shape[1], WIDTH):
        omega, nu, last_mu = load(cases, OMEGA, i), load(cases, NU, i), load(cases, LAST_MU, i)
        first_theta, last_theta = load(cases, FIRST_THETA, i), load(cases, LAST_THETA, i)
        count, failed = trace(section, omega, nu, first_theta, last_theta, nodes)
        if any_lane(failed):
            return i + first_failure(failed, nodes, 0)
        factor = load(cases, LENGTH_FACTOR, i)
        force = nu * (factor * factor)
        # The model column's e₂ is le²/(10·r), and θ is 1000·h/r.
        push = force * 1e-4
        for j in range(len(best)):
            store(best, j, 0, -np.inf)
            ending = last_mu - push * lengths.squares[j] * last_theta
            store(at_end, j, 0, ending if method == MODEL_COLUMN else spread(-np.inf))
        if method == MODEL_COLUMN:
            _model_column(nodes, count, push, lengths.squares, best)
        else:
            # A pinned end is half a length from mid-height.
            _general(nodes, count, force * (0.25 / 1000.0), lengths.values, best, at_end)
        _judge(room, nu, last_mu, push * first_theta, lengths.squares)
        _scatter(best, at_end, places[i:], results)
    return -1
