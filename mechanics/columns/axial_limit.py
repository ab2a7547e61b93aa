"""The ν at which a column's curve meets μ₁ = 0. All is over fcd."""

import numpy as np

from ...kernels import calls
from ...kernels.packed import Floats
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import Section, stiffened
from ..search import Bracket, Cases, Test, narrowed
from .first_order import first_order_at
from .loaded import squash_load
from .method import Method

_TOLERANCE = 2e-6


def axial_limit(method: Method, section: Section, omega: Floats, slenderness: Floats) -> Floats:
    """The largest ν with μ₁ > 0, as [slenderness, ω], found by halving."""
    shape = (len(slenderness), len(omega))
    squash = np.tile(squash_load(section, omega), len(slenderness))
    omega, slenderness = np.tile(omega, len(slenderness)), np.repeat(slenderness, len(omega))

    def collapses(cases: Cases, nu: Floats) -> np.ndarray:
        return ~(first_order_at(method, section, omega[cases], nu, slenderness[cases]) > 0)

    stands, falls = np.zeros_like(squash), squash.copy()
    likely = squash - _TOLERANCE / 2
    if method.kernel is not None and section.shape.is_symmetric:
        # The tangent-modulus load is nearly always the answer. It is passed only where bars
        # that yielded under ν alone unload, and stiffen the section, as it bends.
        tangent = _tangent_modulus_load(method, section, omega, slenderness)
        stands = np.where(slenderness > 0, np.minimum(tangent, squash), squash)
        likely = stands + _TOLERANCE / 2
    if len(cases := np.flatnonzero(falls - stands > _TOLERANCE)):
        fell = collapses(cases, likely[cases])
        falls[cases[fell]], stands[cases[~fell]] = likely[cases[fell]], likely[cases[~fell]]
    return _closed(collapses, Bracket(stands, falls), squash).reshape(shape)


def limit_under(collapses: Test, squash: Floats) -> Floats:
    """The largest ν up to the squash load that each case carries."""
    return _closed(collapses, Bracket(np.zeros_like(squash), squash), squash)


def _closed(collapses: Test, start: Bracket, squash: Floats) -> Floats:
    stands, falls = narrowed(collapses, start, _TOLERANCE)
    return np.where(falls == squash, squash, stands)


def _tangent_modulus_load(
    method: Method, section: Section, omega: Floats, slenderness: Floats
) -> Floats:
    """The ν at which the straight column's tangent stiffness just meets the second-order line."""
    packed = stiffened(section.positions[0]) if method.stiff else section.positions[0]
    line = (slenderness * section.shape.gyration) ** 2 / (1000 * method.sine_factor)
    return calls.tangent_load(packed, omega, line) * (GAMMA_F3 if method.stiff else 1.0)
