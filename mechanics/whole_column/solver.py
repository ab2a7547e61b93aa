"""The general method (NBR 6118, 15.8.3.2) on arrays of columns of one section. All is over fcd.

Moments in the plane of h are over Ac·h·fcd, and those in the plane of b over Ac·b·fcd.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...kernels import calls, whole_column
from ...kernels.column import BEYOND_SECTION, BUCKLED, INSTABILITY, NOTHING, RUPTURE
from ...kernels.packed import Floats, Outline
from ...kernels.stations import Mesh
from ...kernels.whole_column import FACTOR, OMEGA, PROFILE, PUSH, STANDS, STATE, UNSETTLED
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import Section, stiffened
from ..biaxial.capacity import biaxial_capacity, carried_at_centroid
from ..biaxial.utilisation import BarGrid, with_room_for
from ..columns.loaded import Flags, Loaded
from . import mesh as meshes

HEIGHTS = meshes.WHOLE.heights
"""Where `Solution.moments` are given, from the base, at 0, to the top, at 1."""
_NUDGES = (1e-4, 3e-4)
"""Very rarely, Newton's method cycles where a bar yields at the very load of failure. The case is
then solved again with this share less of ω and more of λ², which is within the tolerance."""


class Bending(NamedTuple):
    """One plane. Its first-order moments are the parabola through three values."""

    slenderness: ArrayLike = 0.0
    """Of the effective length, which is twice a cantilever's height. 0 holds the plane still."""
    base: ArrayLike = 0.0
    middle: ArrayLike = 0.0
    top: ArrayLike = 0.0
    cantilever: ArrayLike = False

    @classmethod
    def linear(cls, slenderness: ArrayLike, base: Floats | float, top: Floats | float) -> "Bending":
        return cls(slenderness, base, (base + top) / 2, top)


class Solution(NamedTuple):
    factor: Floats
    """On the first-order moments: 0 where buckled, and NaN where ν is beyond the section."""
    state: Flags
    """A limit state, or STANDS where the factor asked for was reached."""
    moments: Floats
    """If asked for, the total moments under that factor, as [plane, height, case]."""


class _Cases(NamedTuple):
    """The last axis of each array counts the cases."""

    omega: Floats
    nu: Floats
    most: Floats
    push: Floats
    """[plane, case]"""
    fixed: Floats
    diagram: Floats
    """[base, middle or top, plane, case]"""
    cage: Floats
    """The fields of a `BarGrid`, or no rows."""

    def taken(self, which: np.ndarray) -> "_Cases":
        return _Cases._make(values[..., which] for values in self)


def along_height(diagram: Floats, heights: Floats = HEIGHTS) -> Floats:
    """The parabola through the three values on the first axis, which the heights replace."""
    x = heights
    shares = np.array([(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)])
    return np.tensordot(shares, diagram, (0, 0))


def solve(
    section: Section,
    omega: ArrayLike,
    nu: ArrayLike,
    planes: tuple[Bending, Bending],
    *,
    stiff: bool,
    most: float = np.inf,
    with_moments: bool = False,
    cage: BarGrid | None = None,
) -> Solution:
    """Apply ν, then raise the moments until the column fails or their factor reaches `most`.

    All arrays broadcast to one axis. With `stiff`, deflections follow the 1.10·fcd curve of
    15.3.1. Tension is given no second-order effect. Raises ConvergenceError, naming the case.
    A `cage` gives each slender, compressed rectangle its own bars.
    """
    cases = _table(section, omega, nu, planes, most)
    if cage is not None:
        cases = cases._replace(cage=np.array(cage))
    count = len(cases.nu)
    moments = np.full((2, len(HEIGHTS), count * with_moments), np.nan)
    found = Solution(np.full(count, np.nan), np.full(count, BEYOND_SECTION, np.int8), moments)
    # At the very tip of the envelope no moment is left for second-order effects to reduce.
    slender = carried_at_centroid(section, cases.omega, cases.nu * (1 + 1e-6))
    slender &= cases.push.any(axis=0)
    constant = (cases.diagram == cases.diagram[0]).all(axis=(0, 1)) & ~cases.fixed.any(axis=0)
    mirrored = slender & constant & (not with_moments)

    def keep(which: np.ndarray, part: Solution) -> None:
        found.factor[which], found.state[which] = part.factor, part.state
        if with_moments:
            found.moments[..., which] = part.moments

    if not slender.all():
        keep(~slender, _first_order(section, cases.taken(~slender)))
    if mirrored.any():
        # Either half is a cantilever from mid-height.
        some = cases.taken(mirrored)
        halves = some._replace(push=some.push / 4, fixed=np.ones_like(some.fixed))
        keep(mirrored, _second_order(section, halves, stiff, meshes.HALF, False))
    if (rest := slender & ~mirrored).any():
        keep(rest, _second_order(section, cases.taken(rest), stiff, meshes.WHOLE, with_moments))
    found.state[(found.factor == 0) & (found.state == INSTABILITY)] = BUCKLED
    return found


def stands_alone(
    section: Section,
    omega: Floats,
    nu: Floats,
    slenderness: tuple[ArrayLike, ArrayLike],
    stiff: bool,
) -> np.ndarray:
    """Whether each pinned column carries ν with no first-order moment."""
    planes = (Bending(slenderness[0]), Bending(slenderness[1]))
    return solve(section, omega, nu, planes, stiff=stiff, most=0.0).state == STANDS


def push_of(section: Section, nu: Floats, slenderness: Floats) -> Floats:
    """ν·(length/depth)²/1000. It and the slenderness of that length are [plane, case]."""
    gyration = np.array([[section.shape.gyration], [section.shape.gyration_b]])
    return np.maximum(nu, 0) * (slenderness * gyration) ** 2 / 1000


def _table(
    section: Section, omega: ArrayLike, nu: ArrayLike, planes: tuple[Bending, Bending], most: float
) -> _Cases:
    rows = np.array(np.broadcast_arrays(omega, nu, most, *planes[0], *planes[1]), float)
    omega, nu, last, *rest = rows.reshape(len(rows), -1)
    slenderness, *diagram, fixed = np.reshape(rest, (2, len(Bending._fields), -1)).swapaxes(0, 1)
    push = push_of(section, nu, slenderness / (1 + fixed))
    return _Cases(omega, nu, last, push, fixed, np.array(diagram), np.empty((0, len(nu))))


def _first_order(section: Section, cases: _Cases) -> Solution:
    """The section's own capacity. Along a straight diagram only the ends can govern."""
    base, middle, top = cases.diagram
    straight = np.abs(base + top - 2 * middle).max() < NOTHING
    heights = np.array([0.0, 1.0]) if straight else np.linspace(0, 1, 101)
    over_h, over_b = along_height(cases.diagram, heights).transpose(1, 2, 0)
    angle, size = np.degrees(np.arctan2(over_b, over_h)), np.hypot(over_h, over_b)
    capacity = biaxial_capacity(section, cases.omega, cases.nu, angle)
    unloaded = np.where(np.isnan(capacity), np.nan, np.inf)
    allowed = np.divide(capacity, size, out=unloaded, where=size > 0).min(axis=1)
    factor = np.minimum(allowed, cases.most)
    state = np.select([np.isnan(factor), factor < cases.most], [BEYOND_SECTION, RUPTURE], STANDS)
    with np.errstate(invalid="ignore"):
        return Solution(factor, state, along_height(cases.diagram).swapaxes(0, 1) * factor)


def _second_order(
    section: Section, cases: _Cases, stiff: bool, mesh: Mesh, with_moments: bool
) -> Solution:
    """The weakest position of the bars."""
    table = np.array(
        [
            _one_position(section, position, cases, stiff, mesh, with_moments)
            for position in range(len(section.outlines))
        ]
    )
    badness = np.where(table[:, STATE] == BUCKLED, -1, table[:, FACTOR])
    if with_moments:
        # Of positions that both stand, the one that bends more.
        badness = badness - 1e-12 * np.abs(table[:, PROFILE:]).max(axis=1)
    rows = np.take_along_axis(table, badness.argmin(axis=0)[None, None], axis=0)[0]
    moments = rows[PROFILE:].reshape(-1, 2, rows.shape[1]).swapaxes(0, 1)
    moments[..., rows[STATE] == BUCKLED] = np.nan
    return Solution(rows[FACTOR], rows[STATE].astype(np.int8), moments)


def deforming(outline: Outline, stiff: bool) -> tuple[Outline, float]:
    """The section that deflections follow, and the factor on its ω."""
    if not stiff:
        return outline, 1.0
    # Loads over 1.1 are the same as both materials 1.1 times as strong.
    laws = stiffened(outline).laws
    return outline._replace(laws=laws._replace(peak=laws.peak * GAMMA_F3)), GAMMA_F3


def _one_position(
    section: Section, position: int, cases: _Cases, stiff: bool, mesh: Mesh, with_moments: bool
) -> Floats:
    outline, radius, cage = section.outlines[position], 0.0, (1.0, 0.0)
    if section.shape.is_round:
        radius = np.maximum(Loaded(section, position, cases.omega, cases.nu).mu, NOTHING)
        cage = _main_direction(cases.diagram)
    if caged := len(cases.cage) > 0:
        outline = with_room_for(outline, BarGrid._make(cases.cage))
    loads = cases.diagram.reshape(6, -1)
    table, _, size = calls.case_table(
        cases.omega,
        cases.nu,
        cases.most,
        radius,
        *cage,
        *cases.push,
        *cases.fixed,
        *loads,
        *cases.cage,
    )
    results = np.empty((PROFILE + 2 * len(mesh.heights) * with_moments, table.shape[1]))
    column = (caged, outline, *deforming(outline, stiff), mesh)
    whole_column.solve(*column, table, meshes.room_for(mesh), results)
    for share in _NUDGES:
        if len(again := np.flatnonzero(results[STATE] == UNSETTLED)):
            nudged, _, count = calls.case_table(*table[:, again])
            nudged[OMEGA] *= 1 - share
            nudged[PUSH : PUSH + 2] *= 1 + share
            found = np.empty((len(results), nudged.shape[1]))
            whole_column.solve(*column, nudged, meshes.room_for(mesh), found)
            results[:, again] = found[:, :count]
    unsettled = np.flatnonzero(results[STATE] == UNSETTLED)
    calls.require_converged(unsettled[0] if len(unsettled) else -1, table)
    return results[:, :size]


def _main_direction(diagram: Floats) -> tuple[Floats, Floats]:
    """The unit vector of the largest moment, from which a round cage's two positions count."""
    largest = np.hypot(diagram[:, 0], diagram[:, 1]).argmax(axis=0)
    over_h, over_b = np.take_along_axis(diagram, largest[None, None], axis=0)[0]
    angle = np.arctan2(over_b, over_h)
    return np.cos(angle), np.sin(angle)
