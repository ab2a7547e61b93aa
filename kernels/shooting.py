"""From the curvature at mid-height of a pinned column to the constant moments that cause it.

The total moments obey μ″ = −push·θ, with no slope at mid-height. So a shot from there, by the rule
of `stations`, arrives at the first-order moments. A shot evaluates each section once, where the
last shot's tangent predicts it, and corrects it to first order.
"""

from typing import NamedTuple

from .compiler import device, inline
from .inclined import bar, bar_count
from .lanes import Lanes, higher, load, lower, spread, sqrt, store, where
from .packed import STEEL_LIMIT, Floats, Outline
from .stations import Mesh
from .tangent import (
    Matrix,
    Pair,
    condensed,
    dot,
    inverse,
    load_matrix,
    load_pair,
    moved,
    store_matrix,
    store_pair,
    tangent,
    times,
)

OMEGA, NU, PUSH, CURVATURE, AIM_ROWS = 0, 1, 2, 4, 6
"""What a shot is given. From PUSH on, each is a pair."""
END, BY_H, BY_B, USAGE_RATE, USAGE, CAPACITY, DOUBT, CURVE_DOUBT, SHOT_ROWS = (
    0,
    2,
    4,
    6,
    8,
    9,
    10,
    11,
    12,
)
"""What it finds. The first four are pairs: the first-order moments, their rates with each curvature
at mid-height, and the rates of that section's utilisation. The doubts are the sizes of the
corrections to the first-order moments and to the resisting curve."""
STRAIN, THETA, _MU, _DRIFT, _FLEXIBILITY, PLANE_ROWS = 0, 1, 3, 5, 7, 10
"""What is kept of each station's plane of strain, and last of the failure plane."""


class Lanework(NamedTuple):
    """Tables with a column for each lane."""

    aim: Floats
    shot: Floats
    planes: Floats
    boundary: Floats
    """The tangent to the resisting curve, as the pair n for which n·μ = 1."""


class _Plane(NamedTuple):
    """A plane of strain that carries ν, to first order. Its moments include the spring's."""

    strain: Lanes
    theta: Pair
    mu: Pair
    drift: Pair
    flexibility: Matrix


@inline
def _recalled(planes: Floats, row: int) -> _Plane:
    return _Plane(
        load(planes, row + STRAIN, 0),
        load_pair(planes, row + THETA, 0),
        load_pair(planes, row + _MU, 0),
        load_pair(planes, row + _DRIFT, 0),
        load_matrix(planes, row + _FLEXIBILITY),
    )


@inline
def _size(pair: Pair) -> Lanes:
    return abs(pair.h) + abs(pair.b)


@inline
def _turn(plane: _Plane, mu: Pair) -> Pair:
    """The change of curvature that brings a plane to these moments."""
    return times(plane.flexibility, moved(mu, plane.mu, -1.0))


@inline
def _predicted(plane: _Plane, mu: Pair) -> Pair:
    turn = _turn(plane, mu)
    return moved(plane.theta, turn, lower((0.5 + 0.3 * _size(plane.theta)) / _size(turn), 1.0))


@device
def _evaluate(
    section: Outline, omega: Lanes, work: Lanework, row: int, theta: Pair, spring: Pair
) -> tuple[Matrix, Lanes]:
    """Move the plane at `row` to θ. Returns its stiffness, and the force that it lacked."""
    last, zero = _recalled(work.planes, row), spread(0.0)
    strain = last.strain - dot(last.drift, moved(theta, last.theta, -1.0))
    found = tangent(section, omega, Pair(zero, zero), strain, theta)
    compliance, drift, stiffness = condensed(found, spring)
    lack = load(work.aim, NU, 0) - found.nu
    most = 0.5 + 0.25 * _size(theta)
    mu = Pair(found.mu.h + spring.h * theta.h, found.mu.b + spring.b * theta.b)
    store(work.planes, row + STRAIN, 0, strain + higher(lower(lack * compliance, most), -most))
    store_pair(work.planes, row + THETA, theta)
    store_pair(work.planes, row + _MU, moved(mu, drift, lack))
    store_pair(work.planes, row + _DRIFT, drift)
    store_matrix(work.planes, row + _FLEXIBILITY, inverse(stiffness))
    return stiffness, abs(lack)


@inline
def _farthest(best: Pair, point: Pair, theta: Pair) -> Pair:
    farther = dot(point, theta) > dot(best, theta)
    return Pair(where(farther, point.h, best.h), where(farther, point.b, best.b))


@inline
def _nearest_pivot(section: Outline, plane: _Plane) -> tuple[Lanes, Pair]:
    """The highest share of a limit of 17.2.2 that the strains reach, and its rates with θ.

    The section has a centre of symmetry.
    """
    laws, theta, zero = section.laws, plane.theta, spread(0.0)
    top = steel = Pair(zero, zero)
    for i in range(len(section.edges)):
        top = _farthest(top, Pair(spread(section.edges[i, 1]), spread(section.edges[i, 0])), theta)
    for i in range(bar_count(section)):
        x, y, _ = bar(section, i)
        steel = _farthest(steel, Pair(y, x), theta)
    level_c = 2.0 * laws.plateau_strain / laws.ultimate_strain - 1.0
    highest, rate = spread(-1e300), Pair(zero, zero)
    for point, level, limit in (
        (steel, -1.0, -STEEL_LIMIT),
        (top, 1.0, laws.ultimate_strain),
        (top, level_c, laws.plateau_strain),
    ):
        share = (plane.strain + level * dot(point, theta)) * (1.0 / limit)
        arm, nearer = moved(plane.drift, point, -level), share > highest
        rate = Pair(
            where(nearer, arm.h * (-1.0 / limit), rate.h),
            where(nearer, arm.b * (-1.0 / limit), rate.b),
        )
        highest = higher(share, highest)
    return highest, rate


@inline
def _resist(section: Outline, work: Lanework, mu: Pair, stiffness: Matrix) -> None:
    """One step of Newton's method towards the failure plane whose moments point along μ."""
    row, zero = len(work.planes) - PLANE_ROWS, spread(0.0)
    none = Pair(zero, zero)
    aimed = moved(none, mu, 1.0 / higher(dot(load_pair(work.boundary, 0, 0), mu), 1e-9))
    theta = _predicted(_recalled(work.planes, row), aimed)
    _, lack = _evaluate(section, load(work.aim, OMEGA, 0), work, row, theta, none)
    plane = _recalled(work.planes, row)
    share, rate = _nearest_pivot(section, plane)
    normal = times(plane.flexibility, rate)
    normal = moved(none, normal, 1.0 / (dot(normal, plane.mu) + 1.0 - share))
    usage = dot(normal, mu)
    reached = moved(none, mu, 1.0 / usage)
    capacity = sqrt(dot(reached, reached))
    doubt = _size(moved(reached, plane.mu, -1.0)) + 0.5 * lack + 0.1 * capacity * abs(1.0 - share)
    store_pair(work.boundary, 0, normal)
    store_pair(work.shot, USAGE_RATE, times(stiffness, normal))
    store(work.shot, USAGE, 0, usage)
    store(work.shot, CAPACITY, 0, capacity)
    store(work.shot, CURVE_DOUBT, 0, where(usage > 0.0, doubt, 1e300))


class _Rated(NamedTuple):
    """A pair, and its rates with the two curvatures at mid-height."""

    value: Pair
    by_h: Pair
    by_b: Pair


@inline
def _plus(start: _Rated, more: _Rated, factor: Pair) -> _Rated:
    """Each plane has its own factor."""
    (value, by_h, by_b), (h, b) = start, factor
    return _Rated(
        Pair(value.h + h * more.value.h, value.b + b * more.value.b),
        Pair(by_h.h + h * more.by_h.h, by_h.b + b * more.by_h.b),
        Pair(by_b.h + h * more.by_b.h, by_b.b + b * more.by_b.b),
    )


@device
def shoot(
    section: Outline, deforming: Outline, steel_factor: float, mesh: Mesh, work: Lanework
) -> None:
    """Fill `work.shot`. The mesh and the pushes are those of half of the column."""
    omega, push = load(work.aim, OMEGA, 0) * steel_factor, load_pair(work.aim, PUSH, 0)
    zero, one = spread(0.0), spread(1.0)
    none = Pair(zero, zero)
    theta = _Rated(load_pair(work.aim, CURVATURE, 0), Pair(one, zero), Pair(zero, one))
    stiffness, lack = _evaluate(deforming, omega, work, 0, theta.value, none)
    middle = load_pair(work.planes, _MU, 0)
    _resist(section, work, middle, stiffness)

    mu = _Rated(middle, Pair(stiffness.hh, stiffness.hb), Pair(stiffness.hb, stiffness.bb))
    mu = _plus(mu, theta, moved(none, push, mesh.springs[0]))
    slope, doubt = _Rated(none, none, none), 0.25 * lack
    for i in range(1, len(mesh.heights)):
        row, step = PLANE_ROWS * i, spread(mesh.heights[i] - mesh.heights[i - 1])
        slope = _plus(slope, theta, moved(none, push, -mesh.weights[i - 1]))
        mu = _plus(mu, slope, Pair(step, step))
        guess = _predicted(_recalled(work.planes, row), mu.value)
        _, lack = _evaluate(deforming, omega, work, row, guess, moved(none, push, mesh.springs[i]))
        plane = _recalled(work.planes, row)
        turn, flexibility = _turn(plane, mu.value), plane.flexibility
        theta = _Rated(
            moved(guess, turn, 1.0), times(flexibility, mu.by_h), times(flexibility, mu.by_b)
        )
        lever = mesh.weights[i] * (1.0 - mesh.heights[i]) + mesh.springs[i]
        doubt = doubt + lever * (push.h * abs(turn.h) + push.b * abs(turn.b) + lack)
    mu = _plus(mu, theta, moved(none, push, -mesh.springs[len(mesh.heights) - 1]))
    store_pair(work.shot, END, mu.value)
    store_pair(work.shot, BY_H, mu.by_h)
    store_pair(work.shot, BY_B, mu.by_b)
    store(work.shot, DOUBT, 0, doubt)
