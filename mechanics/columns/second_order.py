"""The total moment at mid-height, by each method. All is over fcd."""

from dataclasses import dataclass

import numpy as np

from ...kernels import calls
from ...kernels.packed import Floats
from ...sections.reinforced import Section
from ..search import least_passing
from .loaded import Loaded, load
from .methods import Method, first_order
from .shortcuts import approximate_curvature


@dataclass(frozen=True)
class _Capped(Loaded):
    """A section whose curve is cut short at a fraction of its capacity."""

    fraction: Floats

    def _failure(self) -> calls.Failure:
        whole = super()._failure()
        cap = self.fraction * whole.mu
        return whole._replace(
            mu=cap, theta=calls.bend(self.packed, self.omega, self.nu, whole.theta, cap).theta
        )


def total_moment(
    method: Method, section: Section, omega: Floats, nu: Floats, slenderness: Floats, mu1: Floats
) -> Floats:
    """μ at mid-height under a first-order μ₁; NaN where the column has no equilibrium."""
    line = nu * (slenderness * section.shape.gyration) ** 2 / 10
    if method.name == "nbr-curvature":
        return mu1 + line * approximate_curvature(nu)
    if method.name == "nbr-kappa":
        # 15.8.3.3.3: μ₁ = μ·(1 − line/κ) with κ = 32·(ν + 5μ) is a quadratic in μ.
        half = (nu - 5 * mu1 - line / 32) / 10
        return np.sqrt(half * half + nu * mu1 / 5) - half
    positions = load(section, omega, nu)
    if method.kernel is None:
        kappa = np.min([loaded.secant.kappa for loaded in positions], axis=0)
        return np.divide(mu1, 1 - line / kappa, out=np.full(len(nu), np.nan), where=kappa > line)

    def least_moment(loaded: Loaded) -> Floats:
        def carries(cases: np.ndarray, fraction: Floats) -> np.ndarray:
            capped = _Capped(section, loaded.position, omega[cases], nu[cases], fraction)
            return (
                first_order(method, [capped], np.ones(1), slenderness[cases]).mu1[0]
                >= mu1[cases] - 2e-6
            )

        return loaded.mu * least_passing(carries, np.ones(len(nu)), 2e-5, scan=1, costly=True)

    return np.max([least_moment(loaded) for loaded in positions], axis=0)
