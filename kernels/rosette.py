"""The capacity of a pinned column in one direction after another, each found from the last.

The curvatures at mid-height whose first-order moments point in one direction form a path. The
capacity is the load where that path reaches rupture, or its peak. Each lane follows its own column,
and moves on as soon as it is done. Whatever is not settled here is left to `whole_column`.

A pair is a complex number here, with the plane of b as its imaginary part.
"""

from typing import Any, NamedTuple

import numpy as np

from .column import INSTABILITY, RUPTURE
from .compiler import device, entry, inline
from .lanes import WIDTH
from .packed import Floats, Outline
from .resistance import CLEAR
from .shooting import (
    BY_B,
    BY_H,
    CAPACITY,
    CURVATURE,
    CURVE_DOUBT,
    DOUBT,
    END,
    PLANE_ROWS,
    STRAIN,
    THETA,
    USAGE,
    USAGE_RATE,
    Lanework,
    shoot,
)
from .stations import Mesh
from .whole_column import FLOOR, PRECISION

_POINT = [
    ("theta", complex),
    ("ahead", complex),
    ("load", float),
    ("slope", float),
    ("usage", float),
    ("known", bool),
]
WALK = np.dtype(
    [
        ("column", np.int64),
        ("direction", np.int64),
        ("shots_left", np.int64),
        ("solved", np.int64),  # directions in a row
        ("limit", complex),  # the curvatures at the last capacity
        ("stride", float),
        ("rising", _POINT),
        ("falling", _POINT),
    ],
    align=True,
)
"""What a lane keeps between shots. `rising` and `falling` lie on either side of the peak."""

_SHOTS, _FIRST_SHOTS = 24, 80
_TRUST = 4.0
"""A shot counts if its corrections are within so many tolerances. What they leave is far less."""
_LIMIT = 0.5 * (1.0 + CLEAR)


class Rosettes(NamedTuple):
    angles: Floats
    """In radians, within the first quadrant, and in order."""
    directions: np.ndarray
    """Their unit vectors."""
    columns: Floats
    """Rows of ω, ν and the two pushes of half of each column."""
    load: Floats
    state: np.ndarray
    """Both are [column, angle], and are left alone where nothing is settled."""


class _PathPoint(NamedTuple):
    """A shot, moved onto the path."""

    theta: complex
    ahead: complex
    """The path's unit tangent. `slope` and `usage_rate` are along it."""
    load: float
    slope: float
    usage: float
    usage_rate: float
    tolerance: float
    doubt: float
    """Its corrections, over the tolerance."""


@inline
def _dot(one: complex, other: complex) -> float:
    return one.real * other.real + one.imag * other.imag


@inline
def _length(pair: complex) -> float:
    return np.sqrt(_dot(pair, pair))


@inline
def _pair(table: Floats, row: int, lane: int) -> complex:
    return complex(table[row, lane], table[row + 1, lane])


@inline
def _set_pair(table: Floats, row: int, lane: int, pair: complex) -> None:
    table[row, lane], table[row + 1, lane] = pair.real, pair.imag


@inline
def _aim(work: Lanework, lane: int, theta: complex) -> None:
    """Stay in the quadrant: beyond its axes lie paths that no column follows."""
    last = _pair(work.aim, CURVATURE, lane)
    inside = complex(max(theta.real, 0.1 * last.real), max(theta.imag, 0.1 * last.imag))
    _set_pair(work.aim, CURVATURE, lane, inside)


@inline
def _on_path(work: Lanework, lane: int, direction: complex) -> _PathPoint:
    shot, back = work.shot, direction.conjugate()
    # Turned back, a moment's real part is the load, and its imaginary part misses the direction.
    end, by_h = _pair(shot, END, lane) * back, _pair(shot, BY_H, lane) * back
    by_b = _pair(shot, BY_B, lane) * back
    load_rate, miss_rate = complex(by_h.real, by_b.real), complex(by_h.imag, by_b.imag)
    scale = 1.0 / _length(miss_rate)
    shift, ahead = miss_rate * (-end.imag * scale * scale), miss_rate * (-1j * scale)
    theta, usage_rate = _pair(work.aim, CURVATURE, lane), _pair(shot, USAGE_RATE, lane)
    gain, usage = _dot(load_rate, shift), shot[USAGE, lane] + _dot(usage_rate, shift)
    capacity = shot[CAPACITY, lane]
    tolerance = PRECISION * abs(end.real) + 0.5 * FLOOR * capacity
    # Far inside the resisting curve, it need not be known well.
    slack = tolerance + 0.03 * capacity * max(1.0 - usage, 0.0)
    doubt = (shot[DOUBT, lane] + abs(gain)) / tolerance + shot[CURVE_DOUBT, lane] / slack
    doubt += (abs(shift.real) / theta.real + abs(shift.imag) / theta.imag) / 0.005
    slope, rate = _dot(load_rate, ahead), _dot(usage_rate, ahead)
    return _PathPoint(theta + shift, ahead, end.real + gain, slope, usage, rate, tolerance, doubt)


@inline
def _begin(walk: Any, shots: int, stride: float) -> None:
    walk.shots_left, walk.stride = shots, stride
    walk.rising.known = walk.falling.known = False


@device
def _start_straight(walk: Any, job: Rosettes, work: Lanework, lane: int) -> None:
    direction, failure = complex(job.directions[walk.direction]), len(work.planes) - PLANE_ROWS
    for row in range(CURVATURE):
        work.aim[row, lane] = job.columns[row, walk.column]
    for row in range(len(work.planes)):
        work.planes[row, lane] = 0.0
    work.planes[failure + STRAIN, lane] = 1.0
    _set_pair(work.planes, failure + THETA, lane, 4.0 * direction)
    _set_pair(work.boundary, 0, lane, direction)
    _set_pair(work.aim, CURVATURE, lane, 0.02 * direction)
    walk.solved = 0
    _begin(walk, _FIRST_SHOTS, 0.1)


@inline
def _keep(side: Any, point: _PathPoint) -> None:
    side.theta, side.load, side.slope = point.theta, point.load, point.slope
    side.ahead, side.usage, side.known = point.ahead, point.usage, True


class _Step(NamedTuple):
    """Where to shoot next or, with a load, where the capacity lies."""

    theta: complex
    load: float
    state: int


@inline
def _between(walk: Any, point: _PathPoint) -> _Step:
    """The path is concave, so its peak lies under the crossing of the tangents at both sides."""
    rising, falling = walk.rising, walk.falling
    chord = falling.theta - rising.theta
    rise, fall = rising.slope * _length(chord), falling.slope * _length(chord)
    share = min(max((falling.load - rising.load - fall) / (rise - fall), 0.0), 1.0)
    peak = max(rising.load + share * rise, falling.load - (1.0 - share) * fall)
    if _dot(rising.ahead, falling.ahead) < 0.95:
        # Near an axis, the path turns sharply where the column starts to buckle sideways.
        peak, share = max(peak, rising.load + rise), 0.5
    reached = max(rising.load, falling.load) if falling.usage <= _LIMIT else rising.load
    if peak - reached <= point.tolerance:
        usage = rising.usage + share * (falling.usage - rising.usage)
        state = INSTABILITY if usage <= _LIMIT else RUPTURE
        return _Step(rising.theta + share * chord, reached, state)
    if falling.usage > _LIMIT:
        share = min(share, (_LIMIT - rising.usage) / (falling.usage - rising.usage))
    return _Step(rising.theta + min(max(share, 0.05), 0.95) * chord, 0.0, 0)


@inline
def _next_step(walk: Any, point: _PathPoint) -> _Step:
    size, rises = _length(point.theta), point.slope > 0.0
    longest = 0.1 + 0.3 * size
    to_rupture = (_LIMIT - point.usage) / max(point.usage_rate, 1e-9)
    near_rupture = rises and abs(to_rupture) < 0.05 * size and not walk.falling.known
    if not point.doubt <= _TRUST:
        return _Step(point.theta + (to_rupture if near_rupture else 0.0) * point.ahead, 0.0, 0)
    gain = point.slope * to_rupture
    if rises and abs(gain) <= point.tolerance and abs(to_rupture) < 0.01 * size:
        return _Step(point.theta + to_rupture * point.ahead, point.load + gain, RUPTURE)
    if rises and to_rupture < 0.0:
        return _Step(point.theta + max(to_rupture, -0.3 * size) * point.ahead, 0.0, 0)
    _keep(walk.rising if rises else walk.falling, point)
    if walk.rising.known and walk.falling.known:
        return _between(walk, point)
    # If the slope changes its sign within the first stride, that settles the peak.
    stride = walk.stride or min(0.9 * point.tolerance / abs(point.slope), 0.02 * size)
    walk.stride = min(3.0 * stride, longest)
    if rises:
        stride = to_rupture if near_rupture else min(stride, to_rupture)
    else:
        stride = -min(stride, 0.5 * size)
    return _Step(point.theta + stride * point.ahead, 0.0, 0)


@device
def _steer(walk: Any, job: Rosettes, work: Lanework, lane: int) -> None:
    """Use a lane's shot, and aim its next one."""
    at = walk.direction
    step = _next_step(walk, _on_path(work, lane, complex(job.directions[at])))
    walk.shots_left -= 1
    settled = step.load > 0.0
    if not settled and walk.shots_left > 0:
        last = _pair(work.aim, CURVATURE, lane)
        share = min((0.2 + 0.4 * _length(last)) / _length(step.theta - last), 1.0)
        _aim(work, lane, last + share * (step.theta - last))
        return
    if settled:
        job.load[walk.column, at], job.state[walk.column, at] = step.load, step.state
    walk.direction += 1
    if walk.direction == len(job.angles):
        return
    if not settled:
        _start_straight(walk, job, work, lane)
        return
    trend = 0j
    if walk.solved:
        angles = job.angles
        share = (angles[at + 1] - angles[at]) / (angles[at] - angles[at - 1])
        trend = (step.theta - walk.limit) * min(share, 1.5)
    walk.limit, walk.solved = step.theta, walk.solved + 1
    _aim(work, lane, step.theta + trend)
    _begin(walk, _SHOTS, 0.0)


@entry
def rosettes(
    section: Outline,
    deforming: Outline,
    steel_factor: float,
    mesh: Mesh,
    job: Rosettes,
    work: Lanework,
    walks: np.ndarray,
) -> None:
    """Each column stands under ν alone, and its section has two axes of symmetry."""
    waiting = 0
    for lane in range(WIDTH):
        walks[lane].direction = len(job.angles)
    while True:
        busy = False
        for lane in range(WIDTH):
            walk = walks[lane]
            if walk.direction < len(job.angles):
                _steer(walk, job, work, lane)
            if walk.direction == len(job.angles) and waiting < len(job.load):
                walk.column, walk.direction = waiting, 0
                _start_straight(walk, job, work, lane)
                waiting += 1
            busy |= walk.direction < len(job.angles)
        if not busy:
            return
        shoot(section, deforming, steel_factor, mesh, work)
