"""The largest loads that pass in each cage of a ladder. Units are cm, kN and kN·m, before γn."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...kernels.packed import Floats
from ...mechanics.biaxial.utilisation import Reinforced
from ...mechanics.search import Cases, least_passing
from ..model.case import Case
from ..model.column import changed
from ..model.member import Member
from ..rules.listing import failures_of
from ..search.batch import Trial, steel_of_trials
from .ladder import Caged, Rung
from .rays import Ray, all_pass, growing, largest_share, last_passing, rays_of, worst_of
from .tabulated import Kinds, Probed, Tabulated, boundary, terms_at

FORCE_RATIOS = np.array([1e-4, *np.arange(1, 19) / 20, 0.94, 0.97, 1.0])
_FORCE_TOLERANCE, _SCAN = 2e-4, 6
_BELOW = 1 - 5e-4
"""Keeps Nd_max clear of the solver's own tolerance, and of rounding."""
_TOLERANCE, _ROUGH = 1e-3, 4e-3
"""Of a moment that is stored, and of one that only tests a straight line."""
_SAG = 2.0
"""A convex curve lies below its chord by at most this many times what it does at the middle."""
_MARGIN, _UNSEEN = 0.004, 0.001
"""Of a curve's largest moment: what is kept in hand, and the sag that is not worth a search."""
_SCOUTS = 4
"""One in so many force ratios is solved first, to tell where to look for the others."""
_CORNERS = np.array([0.15, 0.5, 0.85])
"""The shares of the plane of h at which the straight line between the two planes is tried."""
_CORNER_STEP = 0.05


class Limits(NamedTuple):
    """By [cage, length], and the moments also by [plane, force ratio]. NaN if none passes."""

    force: Floats
    moment: Floats
    """The largest constant moment in one plane that passes, as does every smaller one."""
    safe_moment: Floats
    """No more than that, and safe to join by straight lines and to use in `corner_sum`."""
    corner_sum: Floats
    """What the sum of the two planes' moments, each over its safe one, may reach."""


class _Columns(NamedTuple):
    """Cages at lengths whose checks are of the same kinds, and go through the kernels together."""

    kinds: Kinds
    tables: list[Tabulated]
    table: Cases
    cage: Cases
    steel: Reinforced
    """The last three have a place for each column."""

    def rays(self, columns: Cases, forces: Floats, moments: Floats) -> list[Ray]:
        """Towards `moments`, which is [plane, case]."""
        terms = np.empty((*self.tables[0].series.shape[1:], len(columns)))
        for number, table in enumerate(self.tables):
            at = self.table[columns] == number
            terms[..., at] = terms_at(table, forces[at])
        return [*rays_of(self.kinds, self.steel.taken(columns), terms, 100 * moments / forces)]

    def loaded(self, forces: Floats, moments: Floats) -> tuple[Cases, list[Ray]]:
        """The flat places that have a load, and their rays. `moments` is [plane, column, ...]."""
        shape = moments.shape[1:]
        forces, moments = np.broadcast_to(forces, shape).ravel(), moments.reshape(2, -1)
        at = np.flatnonzero(moments.any(axis=0) & (forces > 0))
        columns = at // (len(forces) // shape[0])
        return at, growing(self.rays(columns, forces[at], moments[:, at])) if len(at) else []

    def shares(
        self, forces: Floats, moments: Floats, is_open: np.ndarray, tolerance: float
    ) -> Floats:
        """Of the moments, that pass. `is_open` is [check, column, ...]: the rest are known to."""
        found = np.ones(moments.shape[1:])
        at, rays = self.loaded(forces, moments)
        is_open = np.broadcast_to(is_open, (len(is_open), *found.shape)).reshape(len(is_open), -1)
        found.flat[at] = largest_share(rays, is_open[:, at], tolerance)
        return found


class _Curves(NamedTuple):
    moment: Floats
    """[column, plane, force ratio]"""
    is_near: np.ndarray
    """[check, column, force ratio]: whether it may fail anywhere on the curves close to there."""


def limits_of(cages: Sequence[Caged], lengths: Sequence[float]) -> Limits:
    """Of pinned columns, with one length in both planes."""
    shape = (len(cages), len(lengths))
    curved = (*shape, 2, len(FORCE_RATIOS))
    found = Limits(*(np.full(each, np.nan) for each in (shape, curved, curved, shape)))
    row, member = cages[0].loading.column, cages[0].member
    probed = [Probed(changed(row, le=length), member) for length in lengths]
    squash = member.force_unit + cages[-1].cage.bars.area * member.fyd
    most = {i: force for i, each in enumerate(probed) if (force := each.most_force(squash))}
    tables = {i: probed[i].tabulated(force) for i, force in most.items()}
    capped: dict[Rung, float] = {}
    for columns, places in _grouped(cages, tables):
        highest = []
        for cage, (first, *_) in places:
            highest.append(_within_other_rules(cages[cage], probed[first], most[first], capped))
        force = _largest_force(columns, np.array(highest))
        forces = np.outer(force, FORCE_RATIOS)
        planes = np.ones((1, 1 if member.is_solid_circle else 2, 1), bool)
        curves = _curves(columns, forces, member, planes)
        safe = _safe_between(columns, force, curves)
        corner = _corner_sum(columns, forces, safe, curves.is_near)
        for number in np.flatnonzero(force > 0):
            for target, values in zip(found, (force, curves.moment, safe, corner), strict=True):
                target[places[number]] = values[number]
    for plane in range(1 if member.is_solid_circle else 2):
        _raise_where_stocky(found, plane, {i: (probed[i], most[i]) for i in most}, cages)
    if member.is_solid_circle:
        found.moment[:, :, 1] = found.moment[:, :, 0]
    return found


def _grouped(
    cages: Sequence[Caged], tables: dict[int, Tabulated], merge: bool = True
) -> list[tuple[_Columns, list[tuple[int, list[int]]]]]:
    """With each column's cage and lengths. Lengths that the rules do not tell apart are one."""
    by_kinds: dict[Kinds, dict[tuple, list[int]]] = defaultdict(lambda: defaultdict(list))
    for i, table in tables.items():
        by_kinds[table.kinds][(table.most_force, table.series.tobytes()) if merge else (i,)].append(
            i
        )
    groups = []
    for kinds, alike in by_kinds.items():
        lengths = list(alike.values())
        checks = all(criterion.takes_any_cage for criterion in kinds.criteria)
        together = checks and cages[0].member.is_cage
        for some in [range(len(cages))] if together else [[c] for c in range(len(cages))]:
            pairs = [(c, number) for c in some for number in range(len(lengths))]
            chosen = [cages[c] for c, _ in pairs]
            trials = [Trial.of(Case(each.loading, [], cage=each.cage)) for each in chosen]
            omega = [each.cage.bars.area / each.member.steel_unit for each in chosen]
            steel = steel_of_trials(trials, np.array(omega), together)
            cage, table = np.transpose(pairs)
            columns = _Columns(kinds, [tables[at[0]] for at in lengths], table, cage, steel)
            groups.append((columns, [(c, lengths[number]) for c, number in pairs]))
    return groups


def _within_other_rules(
    caged: Caged, probed: Probed, most: float, capped: dict[Rung, float]
) -> float:
    """The largest force at which no rule fails the cage for a cause other than strength.

    `capped` remembers what was found at another length, which is most likely the answer.
    """
    own = probed._replace(member=caged.member)

    def holds(force: float) -> bool:
        return not any(failures_of(Case(own.loading(force), [], needed=0.0, cage=caged.cage)))

    known = capped.get(caged.rung, most)
    if known < most and holds(known) and not holds(known * (1 + 1e-4)):
        return known
    if (found := boundary(holds, most / 1024, most)) < most:
        capped[caged.rung] = found
    return found


def _largest_force(columns: _Columns, highest: Floats) -> Floats:
    def fails(cases: Cases, share: Floats) -> np.ndarray:
        forces = np.maximum(share, 1e-9) * highest[cases]
        return ~all_pass(columns.rays(cases, forces, np.zeros((2, len(cases)))), len(cases))

    first = least_passing(fails, np.ones(len(highest)), _FORCE_TOLERANCE, _SCAN, costly=True)
    share = np.where(np.isnan(first), 1.0, np.maximum(first - _FORCE_TOLERANCE, 0))
    return _BELOW * share * highest


def _in_own_plane(moments: Floats) -> Floats:
    """From [column, plane, ...] to [plane of the moment, column, plane, ...]."""
    return np.einsum("cq...,pq->pcq...", moments, np.eye(2)[:, : moments.shape[1]])


def _curves(columns: _Columns, forces: Floats, member: Member, is_wanted: np.ndarray) -> _Curves:
    """By the rules of the tables. `is_wanted` is [column, plane, force ratio]; the rest are 0."""
    # No section resists more than this.
    beyond = np.outer(0.15 + columns.steel.omega / 2, [side.moment_unit for side in member.sides])
    moment = is_wanted * beyond[:, : is_wanted.shape[1], None] * (forces[:, None] > 0)
    is_near = np.zeros((len(columns.kinds.criteria), *forces.shape), bool)
    at, rays = columns.loaded(forces[:, None], _in_own_plane(moment))
    if not rays:
        return _Curves(moment, is_near)
    worst = worst_of(rays)
    moment *= _along_curves(worst, at, moment.shape)

    # Most checks pass with both planes' largest moments nearby at once, and need no more trials.
    around = np.pad(moment, ((0, 0), (0, 0), (1, 1)))
    around = np.maximum.reduce([around[..., :-2], moment, around[..., 2:]])
    at, rays = columns.loaded(forces, np.broadcast_to(around.swapaxes(0, 1), (2, *forces.shape)))
    for ray in rays:
        if ray.number != worst.number:
            is_near[ray.number].flat[at] = ~ray.passes(np.arange(len(at)), np.ones(len(at)))
    moment *= columns.shares(
        forces[:, None], _in_own_plane(moment), is_near[:, :, None], _TOLERANCE
    )
    is_near[worst.number] = True
    return _Curves(moment, is_near)


def _along_curves(ray: Ray, at: Cases, shape: tuple[int, ...]) -> Floats:
    """The largest factors. `at` gives each case's flat place, with the force varying fastest."""
    share, count = np.full(shape, np.nan), shape[-1]
    scouts = np.unique([*range(0, count, _SCOUTS), count - 1])
    between = np.array(
        [np.interp(FORCE_RATIOS, FORCE_RATIOS[scouts], w) for w in np.eye(len(scouts))]
    )
    for is_scout in (True, False):
        cases = np.flatnonzero(np.isin(at % count, scouts) == is_scout)
        guess = np.einsum("...s,sr->...r", share[..., scouts], between).flat[at[cases]]
        guess = np.maximum(np.nan_to_num(guess, nan=0.3), 1e-3)
        if len(cases):
            share.flat[at[cases]] = last_passing(ray, cases, np.ones(len(cases)), guess, _TOLERANCE)
    return np.nan_to_num(share)


def _safe_between(columns: _Columns, force: Floats, curves: _Curves) -> Floats:
    """Lowered wherever the straight line between two force ratios would not pass."""

    def between(values: Floats) -> Floats:
        return (values[..., :-1] + values[..., 1:]) / 2

    moment, is_near = curves
    peak, is_near = moment.max(axis=-1, keepdims=True), is_near[..., :-1] | is_near[..., 1:]
    chords = np.maximum(between(moment) - _UNSEEN * peak, 0)
    forces = np.multiply.outer(force, between(FORCE_RATIOS))[:, None]
    shares = columns.shares(forces, _in_own_plane(chords), is_near[:, :, None], _ROUGH)
    sag = np.pad(_SAG * (1 - shares) * chords, ((0, 0), (0, 0), (1, 1)))
    return np.maximum(moment - np.maximum(sag[..., :-1], sag[..., 1:]) - _MARGIN * peak, 0)


def _corner_sum(columns: _Columns, forces: Floats, safe: Floats, is_near: np.ndarray) -> Floats:
    """1 unless the planes soften each other; then a step below the worst that was found."""
    moments = np.einsum("cpr,ps->pcrs", safe, np.array([_CORNERS, 1 - _CORNERS]))
    least = columns.shares(forces[..., None], moments, is_near[..., None], _ROUGH).min(axis=(1, 2))
    return np.where(least < 1, np.maximum(np.floor(least / _CORNER_STEP) - 1, 0) * _CORNER_STEP, 1)


def _raise_where_stocky(
    found: Limits, plane: int, lengths: dict[int, tuple[Probed, float]], cages: Sequence[Caged]
) -> None:
    """A moment so large that its plane no longer counts as slender may grow further."""
    forces, moment = np.nan_to_num(found.force[..., None] * FORCE_RATIOS), found.moment[:, :, plane]
    along, tables = np.eye(2)[plane], {}
    threshold = np.full(moment.shape, np.inf)
    for i, (probed, most) in lengths.items():
        eccentricity = probed.stocky_above(plane, most / 2)
        if np.isfinite(eccentricity):
            threshold[:, i] = forces[:, i] * eccentricity / 100
            tables[i] = probed.tabulated(most, 2 * eccentricity * along)
    past = moment > threshold
    # Lengths that are alike in this table may differ in their forces, so none is merged.
    for columns, places in _grouped(cages, tables, merge=False):
        own = tuple(np.transpose([(cage, at[0]) for cage, at in places]))
        is_wanted = past[own][:, None] * along[:, None].astype(bool)
        raised = _curves(columns, forces[own], cages[0].member, is_wanted).moment[:, plane]
        moment[own] = np.where(past[own], np.maximum(raised, threshold[own]), moment[own])
