"""The general method: a column takes its force, and then its moments grow until it fails.

A trial load that finds no stable equilibrium only bounds the search. The capacity is settled when
a trial fails, for a known cause, from a stable state within the tolerance below it.
"""

from typing import NamedTuple

import numpy as np

from .cages import with_cages
from .column import BUCKLED, INSTABILITY, RUPTURE
from .compiler import device, entry, inline
from .lanes import WIDTH, Lanes, Mask, any_lane, higher, load, lower, spread, store, where
from .packed import Floats, Outline
from .resistance import (
    CLEAR,
    Resistance,
    resistance,
    rough_utilisation,
    utilisation,
    worst_utilisation,
)
from .response import MAX_ITERATIONS, bracketed_step
from .stations import (
    STRAIN,
    UNKNOWNS,
    LoadedColumn,
    Mesh,
    MomentDiagram,
    Room,
    balance,
    moment_at,
)
from .tangent import Pair, load_pair, moved, tangent

STANDS, UNSETTLED = 4, 5
"""Beside the limit states: it carries the largest load asked for; the solver failed."""

OMEGA, NU, MOST, RADIUS, CAGE, PUSH, FIXED, BASE, MIDDLE, TOP = 0, 1, 2, 3, 4, 6, 8, 10, 12, 14
"""The rows of a table of cases; from CAGE on each is a pair. MOST is the largest load factor."""
FACTOR, STATE, PROFILE = 0, 1, 2
"""The rows of the results. From PROFILE on, if there is room, each station's two total moments."""

_STRIDE = 0.25
"""The longest step, as a share of what the section alone would carry."""
PRECISION, FLOOR = 2e-4, 1e-4
"""The tolerance on the load, as shares of itself and of what the section would carry."""
_NO_FORCE = 2e-8
"""A residual that is too small to matter, however small the load."""
_TRIALS = 400


class Path(NamedTuple):
    """The first-order moments `start` + t·`growth`, for t from 0 to `last`."""

    start: Pair
    growth: MomentDiagram
    last: Lanes
    reach: Lanes
    """Roughly, the t that the section alone would carry."""


@inline
def _loads(path: Path, t: Lanes) -> MomentDiagram:
    start, (base, middle, top) = path.start, path.growth
    return MomentDiagram(moved(start, base, t), moved(start, middle, t), moved(start, top, t))


@inline
def _reach(curve: Resistance, growth: MomentDiagram) -> Lanes:
    usage = spread(1e-9)
    for quarter in range(5):
        usage = higher(rough_utilisation(curve, moment_at(growth, 0.25 * quarter)), usage)
    return 1.0 / usage


@inline
def _size_and_fineness(diagram: MomentDiagram) -> tuple[Lanes, Lanes]:
    """The largest moment, and the share of the usual tolerances to work to.

    Where one plane's moments are slight, they must still be resolved: they set off its buckling.
    """
    size = over_h = over_b = spread(0.0)
    for mu in (diagram.base, diagram.middle, diagram.top):
        size = higher(abs(mu.h) + abs(mu.b), size)
        over_h, over_b = higher(abs(mu.h), over_h), higher(abs(mu.b), over_b)
    slight = lower(over_h, over_b) / size
    return size, where(slight > 1e-6, lower(100.0 * slight, 1.0), 1.0)


@inline
def _next_trial(
    t: Lanes, bound: Lanes, forecast: Lanes, farthest: Lanes, tolerance: Lanes
) -> Lanes:
    """The forecast of rupture where it is within reach, and otherwise a stride or a halving."""
    limit = where(bound < np.inf, bound, farthest)
    blind = where(bound < np.inf, 0.5 * (t + bound), farthest)
    trial = where((forecast > t) & (forecast < limit), forecast, blind)
    return where(bound - t <= tolerance, bound, trial)


@inline
def _predict(room: Room, step: Lanes) -> None:
    for row in range(len(room.trial)):
        store(room.trial, row, 0, load(room.stable, row, 0) + step * load(room.trend, row, 0))


@inline
def _accept(room: Room, step: Lanes, stands: Mask) -> None:
    per_step = 1.0 / higher(step, 1e-300)
    for row in range(len(room.trial)):
        new, old = load(room.trial, row, 0), load(room.stable, row, 0)
        store(room.trend, row, 0, where(stands, (new - old) * per_step, load(room.trend, row, 0)))
        store(room.stable, row, 0, where(stands, new, old))


@device
def _follow(
    column: LoadedColumn, curve: Resistance, mesh: Mesh, path: Path, room: Room, going: Mask
) -> tuple[Lanes, Lanes]:
    """Load from `room.stable` on. Returns the t reached, and the state that stopped it."""
    reach, (size, fineness) = path.reach, _size_and_fineness(path.growth)
    t, bound, forecast, state = spread(0.0), spread(np.inf), spread(np.inf), spread(UNSETTLED)
    known_t, known_usage = t, rough_utilisation(curve, path.start)
    for row in range(len(room.trend)):
        store(room.trend, row, 0, 0.0)
    for _ in range(_TRIALS):
        if not any_lane(going):
            break
        tolerance = (PRECISION * t + FLOOR * reach) * higher(fineness, 0.25)
        trial = _next_trial(t, bound, forecast, lower(t + _STRIDE * reach, path.last), tolerance)
        step = where(going, trial - t, 0.0)
        _predict(room, step)
        residual = 0.3 * size * fineness * (PRECISION * trial + FLOOR * reach) + _NO_FORCE
        balanced, unstable = balance(column, mesh, _loads(path, t + step), room, residual, going)
        usage = worst_utilisation(curve, mesh.heights, room.moments, going & ~unstable)
        stands, ruptures = balanced & (usage <= 1.0 + 1e-6), usage > CLEAR
        _accept(room, step, stands)

        arrived = stands & (trial >= path.last)
        stopped = going & ((stands & ruptures) | (~stands & (step <= tolerance)))
        cause = where(unstable, INSTABILITY, where(ruptures, RUPTURE, UNSETTLED))
        state = where(arrived, STANDS, where(stopped, cause, state))
        going = going & ~arrived & ~stopped
        # A bound that is reached after all was only too long a step.
        bound = where(stands, where(trial >= bound, np.inf, bound), trial)
        t = where(stands, trial, t)
        rate = (usage - known_usage) / (trial - known_t)
        forecast = where(balanced, trial + (0.5 * (1.0 + CLEAR) - usage) / rate, np.inf)
        known_t, known_usage = where(balanced, trial, known_t), where(balanced, usage, known_usage)
    return t, state


@device
def _straight(column: LoadedColumn, room: Room) -> Pair:
    """Put the uniform strain that carries ν in `room.stable`, and return the moments it needs."""
    zero = spread(0.0)
    under, strain, over = zero, zero, spread(10.0)
    iteration = 0
    while True:
        found = tangent(column.section, column.omega, column.cage, strain, Pair(zero, zero))
        excess = found.nu - column.nu
        open_ = abs(excess) > 1e-12
        iteration += 1
        if not any_lane(open_) or iteration == MAX_ITERATIONS:
            break
        following, under, over = bracketed_step(strain, excess, found.axial, under, over, iteration)
        strain = where(open_, following, strain)
    for row in range(len(room.stable)):
        store(room.stable, row, 0, strain if row % UNKNOWNS == STRAIN else zero)
    return found.mu


@inline
def _ends_allow(column: LoadedColumn, curve: Resistance, loads: MomentDiagram) -> Lanes:
    """The load factor at which the worse end of a pinned column ruptures."""
    lower_end = rough_utilisation(curve, loads.base) > rough_utilisation(curve, loads.top)
    base, top = loads.base, loads.top
    worse = Pair(where(lower_end, base.h, top.h), where(lower_end, base.b, top.b))
    return 1.0 / utilisation(curve, worse, column.fixed.h + column.fixed.b == 0.0)


@entry
def solve(
    caged: bool,
    section: Outline,
    deforming: Outline,
    steel_factor: float,
    mesh: Mesh,
    cases: Floats,
    room: Room,
    results: Floats,
) -> None:
    """The load factor that each column reaches, for ν above 0 and carried at the centroid.

    `section` gives the resistance. Deflections follow `deforming`, with ω times `steel_factor`.
    """
    zero = spread(0.0)
    for i in range(0, cases.shape[1], WIDTH):
        omega, nu, most = load(cases, OMEGA, i), load(cases, NU, i), load(cases, MOST, i)
        push, fixed = load_pair(cases, PUSH, i), load_pair(cases, FIXED, i)
        own = with_cages(section, cases, i) if caged else section
        bent = Outline(deforming.laws, own.area, own.edges, own.bars, own.enclosing, own.bore)
        column = LoadedColumn(
            bent, omega * steel_factor, nu, load_pair(cases, CAGE, i), push, fixed
        )
        curve = resistance(own, omega, nu, load(cases, RADIUS, i), room.sides)
        base, top = load_pair(cases, BASE, i), load_pair(cases, TOP, i)
        loads = MomentDiagram(base, load_pair(cases, MIDDLE, i), top)

        # A section with no centre of symmetry stays straight only under a moment: take it away.
        held = _straight(column, room)
        away = Pair(-held.h, -held.b)
        removal = MomentDiagram(away, away, away)
        release = Path(held, removal, spread(1.0), higher(_reach(curve, removal), 1.0))
        _, first = _follow(column, curve, mesh, release, room, nu == nu)
        upright = first == STANDS

        ends = _ends_allow(column, curve, loads)
        path = Path(Pair(zero, zero), loads, lower(most, ends), _reach(curve, loads))
        t, state = _follow(column, curve, mesh, path, room, upright & (ends == ends))
        state = where((state == STANDS) & (t < most), RUPTURE, state)
        state = where(upright, state, where(first == UNSETTLED, UNSETTLED, BUCKLED))
        store(results, FACTOR, i, t)
        store(results, STATE, i, state)
        if len(results) > PROFILE:
            _predict(room, zero)
            balance(column, mesh, _loads(path, t), room, spread(np.inf), upright)
            for k in range(len(mesh.heights)):
                store(results, PROFILE + 2 * k, i, load(room.moments.h, k, 0))
                store(results, PROFILE + 2 * k + 1, i, load(room.moments.b, k, 0))
