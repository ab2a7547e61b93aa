"""From a section's capacity to a slender column's, by any method. All is over fcd."""

from typing import NamedTuple

import numpy as np

from ...kernels import calls
from ...kernels.column import BEYOND_SECTION, BUCKLED, NOTHING, RUPTURE, Capacity
from ...kernels.packed import Floats
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import Section, stiffened
from ..search import Cases
from .loaded import Loaded, load
from .method import Method


class Lengths(NamedTuple):
    """le/h of each column is shared[j]·factor[case]."""

    shared: Floats
    factor: Floats


def first_order(
    method: Method, positions: list[Loaded], slenderness: Floats, factor: Floats | float = 1.0
) -> Capacity:
    """μ₁ of the weakest position at λ = slenderness[j]·factor[case]; `slenderness` ascends."""
    first = positions[0]
    lengths = Lengths(slenderness * first.section.shape.gyration, np.full(first.nu.shape, factor))
    mu1, limit_state = _one_position(method, first, lengths)
    for loaded in positions[1:]:
        other = _one_position(method, loaded, lengths)
        np.copyto(limit_state, other.limit_state, where=other.mu1 < mu1)
        np.minimum(mu1, other.mu1, out=mu1)
    return Capacity(mu1, limit_state)


def first_order_at(
    method: Method, section: Section, omega: Floats, nu: Floats, slenderness: Floats | float
) -> Floats:
    """μ₁ of flat arrays of cases, each with its own λ."""
    return first_order(method, load(section, omega, nu), np.ones(1), slenderness).mu1[0]


def _one_position(method: Method, loaded: Loaded, lengths: Lengths) -> Capacity:
    mu = loaded.mu
    carried = ~np.isnan(mu)
    shape = (len(lengths.shared), len(mu))
    result = Capacity(np.empty(shape), np.empty(shape, np.int8))
    bends = carried & (loaded.nu > 0) & (lengths.factor > 0)
    stocky = int(np.searchsorted(lengths.shared, 0, side="right"))
    # A kernel fills in every slender case itself.
    plain = slice(stocky if method.kernel is not None and bends.all() else None)
    result.mu1[plain] = mu
    result.limit_state[plain] = np.where(carried, RUPTURE, BEYOND_SECTION)
    if stocky < len(lengths.shared) and bends.any():
        slender = Capacity(result.mu1[stocky:], result.limit_state[stocky:])
        fill = _by_formula if method.kernel is None else _by_kernel
        fill(method, loaded, bends, lengths._replace(shared=lengths.shared[stocky:]), slender)
    return result


def _buckled_moment(loaded: Loaded) -> Floats:
    """A section that differs top to bottom may have no positive moment near the squash load."""
    return np.minimum(loaded.mu, 0.0)


def _by_formula(
    method: Method, loaded: Loaded, bends: np.ndarray, lengths: Lengths, result: Capacity
) -> None:
    assert method.formula is not None
    with np.errstate(all="ignore"):
        raw = method.formula(loaded, np.outer(lengths.shared, lengths.factor))
    stands = raw > 0
    mu1 = np.where(stands, np.minimum(raw, loaded.mu), _buckled_moment(loaded))
    np.copyto(result.mu1, mu1, where=bends)
    np.copyto(result.limit_state, BUCKLED, where=bends & ~stands)


def _by_kernel(
    method: Method, loaded: Loaded, bends: np.ndarray, lengths: Lengths, result: Capacity
) -> None:
    assert method.kernel is not None
    last_theta = loaded.secant.theta if method.stiff else loaded.failure.theta
    has_curve = bends & (loaded.mu > NOTHING) & (last_theta > 0)
    lost = np.flatnonzero(bends & ~has_curve)
    result.mu1[:, lost], result.limit_state[:, lost] = _buckled_moment(loaded)[lost], BUCKLED

    places: Cases = np.flatnonzero(has_curve)
    load_divisor = GAMMA_F3 if method.stiff else 1.0
    curves = calls.Curves(
        omega=loaded.omega[places],
        nu=loaded.nu[places] / load_divisor,
        first_theta=0.0 if method.stiff else loaded.failure.least_theta[places],
        last_theta=last_theta[places],
        last_mu=loaded.mu[places] / load_divisor,
        length_factor=lengths.factor[places],
    )
    packed = stiffened(loaded.packed) if method.stiff else loaded.packed
    calls.columns(packed, method.kernel, curves, places, lengths.shared, result)
    if method.stiff:
        result.mu1[:, places] = np.minimum(result.mu1[:, places] * GAMMA_F3, loaded.mu[places])
