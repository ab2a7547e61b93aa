"""Unequal end moments from the section's one curve, where that can tell. All is over fcd."""

import numpy as np

from ...kernels import calls
from ...kernels.column import BEYOND_SECTION, NOTHING, RUPTURE, Capacity
from ...kernels.packed import Floats
from ...kernels.unequal_ends import UNDECIDED
from ...sections.materials import GAMMA_F3
from ...sections.outlines import bends_in_one_plane
from ...sections.reinforced import Section, stiffened
from .loaded import Loaded, load
from .method import Method


def has_waves(method: Method, section: Section) -> bool:
    return method.exact and section.shape.is_symmetric and bends_in_one_plane(section.shape)


def by_waves(
    method: Method, section: Section, omega: Floats, nu: Floats, slenderness: Floats, ratio: Floats
) -> Capacity:
    """`slenderness` and `ratio` broadcast to [column, case]. A limit state may be UNDECIDED."""
    lengths, ratio, _ = np.broadcast_arrays(slenderness * section.shape.gyration, ratio, nu)
    (mu1, state), *others = (
        _one_position(method, loaded, lengths, ratio) for loaded in load(section, omega, nu)
    )
    for other in others:
        is_worse = (other.mu1 < mu1) & (state != UNDECIDED) | (other.limit_state == UNDECIDED)
        mu1, state = np.minimum(mu1, other.mu1), np.where(is_worse, other.limit_state, state)
    return Capacity(mu1, state)


def _one_position(method: Method, loaded: Loaded, lengths: Floats, ratio: Floats) -> Capacity:
    mu, divisor = loaded.mu, GAMMA_F3 if method.stiff else 1.0
    plain = np.select([np.isnan(mu), loaded.nu > 0], [BEYOND_SECTION, UNDECIDED], RUPTURE)
    found = Capacity(
        np.tile(mu, (len(lengths), 1)), np.tile(plain.astype(np.int8), (len(lengths), 1))
    )
    last_theta = loaded.secant.theta if method.stiff else loaded.failure.theta
    at = np.flatnonzero((loaded.nu > 0) & (mu > NOTHING) & (last_theta > 0))
    if len(at):
        curves = calls.Curves(
            loaded.omega[at], loaded.nu[at] / divisor, 0.0, last_theta[at], mu[at] / divisor, 1.0
        )
        packed = stiffened(loaded.packed) if method.stiff else loaded.packed
        mu1, state = calls.end_capacities(packed, curves, lengths[:, at], ratio[:, at])
        found.mu1[:, at], found.limit_state[:, at] = np.minimum(mu1 * divisor, mu[at]), state
    return found
