"""The cube's variables over one block of the `columns` family."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...kernels import calls
from ...kernels.packed import Floats
from ...mechanics.columns.axial_limit import axial_limit
from ...mechanics.columns.first_order import first_order
from ...mechanics.columns.loaded import Loaded, boundary_loads, load, moment_capacity
from ...mechanics.columns.method import Method
from ...sections.reinforced import Section

CURVE_FRACTIONS = np.round(np.linspace(0, 1, 201) ** 2, 10)
"""Crowded at the start, where cracking and yielding bend the curve."""
BELOW_SQUASH = np.round(np.arange(1, 21) * 0.001, 10)
"""The envelope turns sharply just under the squash load, where the top bars stop yielding."""


@dataclass(frozen=True)
class ColumnBlock:
    """One section. ω is over fcd; ν and the results are over `unit`·fcd."""

    section: Section
    methods: list[Method]
    slenderness: Floats
    omega: Floats
    unit: float

    def _load(self, nu: Floats) -> tuple[list[Loaded], np.ndarray]:
        """Every position at every (ω, ν), and the index of the weakest."""
        omega, nu = np.repeat(self.omega, len(nu)), np.tile(nu * self.unit, len(self.omega))
        positions = load(self.section, omega, nu)
        return positions, np.argmin([loaded.mu for loaded in positions], axis=0)

    def capacities(self, nu: Floats, wanted: Collection[str]) -> dict[str, np.ndarray]:
        """The section's variables, and μ₁ under a constant moment if it is wanted."""
        positions, weakest = self._load(nu)
        results = {
            "mu": np.choose(weakest, [loaded.mu for loaded in positions]) * (1 / self.unit),
            "theta_u": np.choose(weakest, [loaded.failure.theta for loaded in positions]),
            "domain": np.choose(weakest, [loaded.domain for loaded in positions]),
        }
        if "kappa" in wanted:
            results["kappa"] = np.min([p.secant.kappa for p in positions], axis=0) / self.unit
        if "mu1" in wanted:
            shape = (len(self.methods), len(self.slenderness), len(weakest))
            mu1, limit_state = np.empty(shape, np.float32), np.empty(shape, np.int8)
            for i, method in enumerate(self.methods):
                capacity = first_order(method, positions, self.slenderness)
                np.multiply(capacity.mu1, 1 / self.unit, out=mu1[i], casting="same_kind")
                limit_state[i] = capacity.limit_state
            results |= {"mu1": mu1, "limit_state": limit_state}
        return results

    def axial_limits(self) -> Floats:
        limits = [axial_limit(m, self.section, self.omega, self.slenderness) for m in self.methods]
        return np.array(limits) / self.unit

    def boundaries(self) -> dict[str, Floats]:
        nu = boundary_loads(self.section, self.omega)
        loads = np.hstack([nu, nu[:, -1:] - BELOW_SQUASH * self.unit])
        mu = moment_capacity(self.section, np.repeat(self.omega, loads.shape[1]), loads.ravel())
        at, near = np.split(mu.reshape(loads.shape) / self.unit, [nu.shape[1]], axis=1)
        return {"boundary_nu": nu / self.unit, "boundary_mu": at, "mu_near_squash": near}

    def curves(self, nu: Floats) -> dict[str, Floats]:
        """Moment–curvature of the weakest position, over the curvatures that can carry ν."""
        positions, weakest = self._load(nu)
        thetas, moments = [], []
        for loaded in positions:
            start, stop = loaded.failure.least_theta[:, None], loaded.failure.theta[:, None]
            theta = start + (stop - start) * CURVE_FRACTIONS
            thetas.append(theta)
            moments.append(
                calls.bend(loaded.packed, loaded.omega[:, None], loaded.nu[:, None], theta).mu
            )
        return {
            "curve_theta": np.choose(weakest[:, None], thetas),
            "curve_mu": np.choose(weakest[:, None], moments) / self.unit,
        }
