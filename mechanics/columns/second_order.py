"""The total moment at mid-height, by the methods that follow the curve. All is over fcd."""

from dataclasses import dataclass

import numpy as np

from ...kernels import calls
from ...kernels.packed import Floats
from ..search import Cases, least_passing
from .first_order import first_order
from .loaded import Loaded, load
from .method import Demand, Method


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


def total_on_curve(method: Method, demand: Demand) -> Floats:
    """The least cut of the moment–curvature curve under which the column still carries μ₁."""
    section, omega, nu, slenderness, mu1 = demand

    def least_moment(loaded: Loaded) -> Floats:
        def carries(cases: Cases, fraction: Floats) -> np.ndarray:
            capped = _Capped(section, loaded.position, omega[cases], nu[cases], fraction)
            capacity = first_order(method, [capped], np.ones(1), slenderness[cases])
            return capacity.mu1[0] >= mu1[cases] - 2e-6

        return loaded.mu * least_passing(carries, np.ones(len(nu)), 2e-5, scan=1, costly=True)

    return np.max([least_moment(loaded) for loaded in load(section, omega, nu)], axis=0)
