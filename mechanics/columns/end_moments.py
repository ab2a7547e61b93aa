"""A pinned column under unequal end moments, in one plane. All is over fcd.

The ratio is MB/MA, positive in single curvature, and μ₁ is the largest MA.
"""

from typing import NamedTuple

import numpy as np

from ...kernels.column import BEYOND_SECTION, BUCKLED, RUPTURE, Capacity
from ...kernels.packed import Floats
from ...kernels.unequal_ends import UNDECIDED
from ...sections.reinforced import Section
from ..search import Cases, every
from ..whole_column.solver import Bending, solve, stands_alone
from .axial_limit import axial_limit, limit_under
from .first_order import first_order
from .loaded import load, moment_capacity, squash_load
from .method import Method
from .waves import by_waves, has_waves


class Columns(NamedTuple):
    """Flat arrays of columns of one section."""

    omega: Floats
    nu: Floats
    slenderness: Floats
    ratio: Floats

    def taken(self, which: np.ndarray) -> "Columns":
        return Columns._make(values[which] for values in self)


def alpha_b(ratio: Floats | float) -> Floats:
    """NBR 6118, 15.8.2, for a pinned column with no transverse load."""
    return np.maximum(0.6 + 0.4 * ratio, 0.4)


def end_capacity(method: Method, section: Section, columns: Columns) -> Capacity:
    """μ₁ and the limit state of each column. Only the exact method follows the real diagram."""
    found = Capacity(np.empty(len(columns.nu)), np.empty(len(columns.nu), np.int8))
    constant = columns.ratio == 1
    real = ~constant & method.exact & (columns.nu > 0) & (columns.slenderness > 0)
    for which, rule in ((constant, _constant), (real, _real), (~constant & ~real, _by_alpha_b)):
        if which.any():
            found.mu1[which], found.limit_state[which] = rule(method, section, columns.taken(which))
    return found


def grid_capacity(method: Method, section: Section, axes: Columns) -> Capacity:
    """As `end_capacity`, for every ratio, λ, ω and ν in that order; columns share their curves."""
    ratio, slenderness, omega, nu = every(axes.ratio, axes.slenderness, axes.omega, axes.nu)
    columns = Columns(omega, nu, slenderness, ratio)
    if not has_waves(method, section):
        return end_capacity(method, section, columns)
    found = Capacity(np.empty(len(nu)), np.full(len(nu), UNDECIDED, np.int8))
    loads = every(axes.omega, axes.nu)
    if (axes.ratio == 1).any():
        shared = first_order(method, load(section, *loads), axes.slenderness)
        found.mu1[ratio == 1], found.limit_state[ratio == 1] = (each.ravel() for each in shared)
    if (unequal := ratio != 1).any():
        ratios, lengths = every(axes.ratio[axes.ratio != 1], axes.slenderness)
        shared = by_waves(method, section, loads[0], loads[1], lengths[:, None], ratios[:, None])
        found.mu1[unequal], found.limit_state[unequal] = (each.ravel() for each in shared)
    if (rest := found.limit_state == UNDECIDED).any():
        found.mu1[rest], found.limit_state[rest] = end_capacity(
            method, section, columns.taken(rest)
        )
    return found


def _constant(method: Method, section: Section, columns: Columns) -> Capacity:
    positions = load(section, columns.omega, columns.nu)
    mu1, limit_state = first_order(method, positions, np.ones(1), columns.slenderness)
    return Capacity(mu1[0], limit_state[0])


def _real(method: Method, section: Section, columns: Columns) -> Capacity:
    if not has_waves(method, section):
        return _by_stations(method, section, columns)
    omega, nu, slenderness, ratio = columns
    mu1, state = (
        each[0] for each in by_waves(method, section, omega, nu, slenderness[None], ratio)
    )
    if (rest := state == UNDECIDED).any():
        mu1[rest], state[rest] = _by_stations(method, section, columns.taken(rest))
    return Capacity(mu1, state)


def _by_stations(method: Method, section: Section, columns: Columns) -> Capacity:
    planes = (Bending.linear(columns.slenderness, 1.0, columns.ratio), Bending())
    found = solve(section, columns.omega, columns.nu, planes, stiff=method.stiff)
    mu = moment_capacity(section, columns.omega, columns.nu)
    falls = (found.state == BUCKLED) | (found.state == BEYOND_SECTION)
    return _unless_it_falls(Capacity(np.minimum(found.factor, mu), found.state), falls, mu)


def _by_alpha_b(method: Method, section: Section, columns: Columns) -> Capacity:
    """The middle carries αb·MA, and each end its own moment."""
    middle, state = _constant(method, section, columns)
    ends = mu = moment_capacity(section, columns.omega, columns.nu)
    falls = state == BUCKLED
    if not section.shape.is_symmetric:
        other = section.flipped()
        back = moment_capacity(other, columns.omega, columns.nu)
        with np.errstate(all="ignore"):
            ends = np.minimum(mu, np.where(columns.ratio < 0, back / -columns.ratio, np.inf))
        # Such a section may need a least moment, which the end B need not have.
        falls |= (np.minimum(mu, back) < 0) | (_constant(method, other, columns)[1] == BUCKLED)
    allowed = middle / alpha_b(columns.ratio)
    found = Capacity(np.minimum(ends, allowed), np.where(ends <= allowed, RUPTURE, state))
    return _unless_it_falls(found, falls, mu)


def _unless_it_falls(found: Capacity, falls: np.ndarray, mu: Floats) -> Capacity:
    state = np.select([np.isnan(mu), falls], [BEYOND_SECTION, BUCKLED], found.limit_state)
    return Capacity(np.where(falls, np.minimum(mu, 0.0), found.mu1), state.astype(np.int8))


def unequal_axial_limit(
    method: Method, section: Section, omega: Floats, slenderness: Floats
) -> Floats:
    """As `axial_limit`, for every ratio but 1: the column must first stand under ν alone."""
    if section.shape.is_symmetric and not method.exact:
        return axial_limit(method, section, omega, slenderness)
    each_slenderness, each_omega = every(slenderness, omega)

    def collapses(cases: Cases, nu: Floats) -> np.ndarray:
        some = Columns(each_omega[cases], nu, each_slenderness[cases], np.zeros(len(nu)))
        if method.exact:
            return ~stands_alone(section, some.omega, nu, (some.slenderness, 0), method.stiff)
        return ~(_by_alpha_b(method, section, some).mu1 > 0)

    return limit_under(collapses, squash_load(section, each_omega)).reshape(-1, len(omega))
