"""The equilibrium of a whole column under one load, by Newton's method.

In each plane the second-order moment u obeys u″ = −push·θ along the relative height. With
u = √push·sway − push·spring·θ, Numerov's rule of fourth order becomes a three-point rule for the
sway, in which each section gains a small spring. The system is then symmetric and block
tridiagonal, and the column is stable just while its pivots are positive definite.
"""

from typing import NamedTuple

from .compiler import device, inline
from .lanes import Lanes, Mask, any_lane, higher, load, lower, spread, sqrt, store, where
from .packed import Floats, Outline
from .resistance import Moments
from .tangent import (
    Matrix,
    Pair,
    condensed,
    determinant,
    inverse,
    load_matrix,
    load_pair,
    store_matrix,
    store_pair,
    tangent,
    times,
)

STRAIN, THETA, SWAY, UNKNOWNS = 0, 1, 3, 5
"""A state has these rows for each station. A pair takes two rows."""
_FLEXIBILITY, _TURN, _DRIFT, _STRETCH, _PIVOT, _SHIFT, SWEEP_ROWS = 0, 3, 5, 7, 8, 11, 13
"""What the forward sweep leaves for the backward one, for each station."""

_ITERATIONS = 24
_UNDAMPED = 10
_LARGEST_CHANGE = 4.0
"""‰, of any strain in one iteration."""


class Mesh(NamedTuple):
    """Stations from the base, at 0, to the top, at 1."""

    heights: Floats
    weights: Floats
    springs: Floats


class LoadedColumn(NamedTuple):
    section: Outline
    """With the laws that its deflections follow."""
    omega: Lanes
    nu: Lanes
    cage: Pair
    push: Pair
    """ν·(length/depth)²/1000"""
    fixed: Pair
    """1 where the base is fixed and the top free, and 0 where both ends are pinned."""


class MomentDiagram(NamedTuple):
    """First-order moments: the parabola through three values."""

    base: Pair
    middle: Pair
    top: Pair


class Outcome(NamedTuple):
    balanced: Mask
    unstable: Mask
    """An iterate's tangent was not positive definite."""


@inline
def moment_at(diagram: MomentDiagram, x: float) -> Pair:
    base, middle, top = (1.0 - x) * (1.0 - 2.0 * x), 4.0 * x * (1.0 - x), x * (2.0 * x - 1.0)
    return Pair(
        base * diagram.base.h + middle * diagram.middle.h + top * diagram.top.h,
        base * diagram.base.b + middle * diagram.middle.b + top * diagram.top.b,
    )


@inline
def _freedom(column: LoadedColumn, i: int, count: int) -> Pair:
    """1 in each plane in which station i has a second-order moment, and otherwise 0."""
    if i == 0:
        return column.fixed
    free = spread(1.0 if i < count - 1 else 0.0)
    return Pair(free, free)


@inline
def _link(column: LoadedColumn, mesh: Mesh, i: int) -> Pair:
    """The coupling of station i with the one above."""
    count = len(mesh.heights)
    span = 1.0 / (mesh.heights[i + 1] - mesh.heights[i]) if i < count - 1 else 0.0
    free = _freedom(column, i, count)
    return Pair(free.h * span, free.b * span)


@inline
def _sweep_up(
    column: LoadedColumn,
    mesh: Mesh,
    loads: MomentDiagram,
    state: Floats,
    sweep: Floats,
    moments: Moments,
) -> tuple[Lanes, Mask]:
    """Eliminate from the base up. Returns the largest residual, and where the column is stable."""
    heights, zero, count = mesh.heights, spread(0.0), len(mesh.heights)
    root = Pair(sqrt(column.push.h), sqrt(column.push.b))
    residual, weakest = zero, spread(1.0)
    link, pivot, shift = Pair(zero, zero), Matrix(zero, zero, zero), Pair(zero, zero)
    for i in range(count):
        at, row = UNKNOWNS * i, SWEEP_ROWS * i
        theta, sway = load_pair(state, at + THETA, 0), load_pair(state, at + SWAY, 0)
        found = tangent(column.section, column.omega, column.cage, load(state, at, 0), theta)
        free, weight = _freedom(column, i, count), mesh.weights[i]
        arm = Pair(root.h * free.h, root.b * free.b)
        spring = Pair(arm.h * arm.h * mesh.springs[i], arm.b * arm.b * mesh.springs[i])
        first = moment_at(loads, heights[i])
        total_h = first.h + arm.h * sway.h - spring.h * theta.h
        total_b = first.b + arm.b * sway.b - spring.b * theta.b
        store(moments.h, i, 0, total_h)
        store(moments.b, i, 0, total_b)
        lack_nu, lack = column.nu - found.nu, Pair(total_h - found.mu.h, total_b - found.mu.b)
        residual = higher(residual, 0.5 * abs(lack_nu) + abs(lack.h) + abs(lack.b))

        compliance, drift, stiffness = condensed(found, spring)
        flexibility = inverse(stiffness)
        turn = times(flexibility, Pair(lack.h - drift.h * lack_nu, lack.b - drift.b * lack_nu))

        own = 1.0 / (heights[i] - heights[i - 1]) if i > 0 else 0.0
        own += 1.0 / (heights[i + 1] - heights[i]) if i < count - 1 else 0.0
        block = Matrix(
            own - weight * arm.h * arm.h * flexibility.hh - link.h * link.h * pivot.hh,
            -weight * arm.h * arm.b * flexibility.hb - link.h * link.b * pivot.hb,
            own - weight * arm.b * arm.b * flexibility.bb - link.b * link.b * pivot.bb,
        )
        pivot = inverse(block)
        pull_h = weight * arm.h * turn.h + link.h * shift.h
        pull_b = weight * arm.b * turn.b + link.b * shift.b
        shift, link = times(pivot, Pair(pull_h, pull_b)), _link(column, mesh, i)
        if i < count - 1:
            weakest = lower(weakest, lower(block.hh, determinant(block)))
        else:
            # The top has no second-order moment, so its sway follows from its own curvature.
            shift = Pair(root.h * mesh.springs[i] * turn.h, root.b * mesh.springs[i] * turn.b)

        store_matrix(sweep, row + _FLEXIBILITY, flexibility)
        store_pair(sweep, row + _TURN, turn)
        store_pair(sweep, row + _DRIFT, drift)
        store(sweep, row + _STRETCH, 0, lack_nu * compliance)
        store_matrix(sweep, row + _PIVOT, pivot)
        store_pair(sweep, row + _SHIFT, shift)
    return residual, weakest > 0.0


@inline
def _sweep_down(column: LoadedColumn, mesh: Mesh, sweep: Floats, change: Floats) -> Lanes:
    """Fill `change` with Newton's step, and return the largest change of a strain."""
    root = Pair(sqrt(column.push.h), sqrt(column.push.b))
    largest = spread(0.0)
    sway = Pair(largest, largest)
    for i in range(len(mesh.heights) - 1, -1, -1):
        at, row, link = UNKNOWNS * i, SWEEP_ROWS * i, _link(column, mesh, i)
        carried = times(load_matrix(sweep, row + _PIVOT), Pair(link.h * sway.h, link.b * sway.b))
        shift, turn = load_pair(sweep, row + _SHIFT, 0), load_pair(sweep, row + _TURN, 0)
        sway = Pair(shift.h + carried.h, shift.b + carried.b)
        free = _freedom(column, i, len(mesh.heights))
        moment = Pair(root.h * free.h * sway.h, root.b * free.b * sway.b)
        more = times(load_matrix(sweep, row + _FLEXIBILITY), moment)
        theta, drift = Pair(turn.h + more.h, turn.b + more.b), load_pair(sweep, row + _DRIFT, 0)
        strain = load(sweep, row + _STRETCH, 0) - drift.h * theta.h - drift.b * theta.b
        store(change, at + STRAIN, 0, strain)
        store_pair(change, at + THETA, theta)
        store_pair(change, at + SWAY, sway)
        largest = higher(abs(strain) + 0.5 * (abs(theta.h) + abs(theta.b)), largest)
    return largest


class Room(NamedTuple):
    """Working space. The first four are states, of UNKNOWNS rows a station."""

    trial: Floats
    change: Floats
    stable: Floats
    """The last that was found to stand."""
    trend: Floats
    """How that one changes with the load."""
    sweep: Floats
    moments: Moments
    sides: Floats


@device
def balance(
    column: LoadedColumn,
    mesh: Mesh,
    loads: MomentDiagram,
    room: Room,
    tolerance: Lanes,
    wanted: Mask,
) -> Outcome:
    """Iterate on `room.trial`, and leave its total moments in `room.moments`.

    A lane stops at its first unstable iterate, so it cannot jump past a limit point.
    """
    balanced = unstable = wanted & ~wanted
    for iteration in range(_ITERATIONS):
        residual, stable = _sweep_up(column, mesh, loads, room.trial, room.sweep, room.moments)
        unstable = unstable | (wanted & ~stable & (residual == residual))
        balanced = balanced | (wanted & stable & (residual <= tolerance))
        wanted = wanted & stable & (residual > tolerance)
        if not any_lane(wanted):
            break
        largest = _sweep_down(column, mesh, room.sweep, room.change)
        # Full steps can cycle across the kink where a bar yields.
        share = lower(_LARGEST_CHANGE / largest, 1.0 if iteration < _UNDAMPED else 0.5)
        for row in range(len(room.trial)):
            value = load(room.trial, row, 0)
            store(
                room.trial, row, 0, where(wanted, value + share * load(room.change, row, 0), value)
            )
    return Outcome(balanced, unstable)
