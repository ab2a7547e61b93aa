"""A section under given ω and ν: the states that every method starts from. All over fcd."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...kernels import calls
from ...kernels.packed import STEEL_LIMIT, Floats, Packed
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import Section, stiffened

Flags = NDArray[np.int8]

BOUNDARIES = ("tension", "1-2", "2-3", "3-4", "4-4a", "4a-5", "squash")
"""The ends of the envelope, and the borders of the strain domains between them."""

_FAR_CURVATURE = 100.0
"""Beyond any failure curvature, which is at most 27."""


class Secant(NamedTuple):
    """The point of the 1.10·fcd curve, at ν/1.1, where the moment is μ/1.1."""

    theta: Floats
    kappa: Floats


@dataclass(frozen=True)
class Loaded:
    """One position of the bars under flat arrays of ω and ν."""

    section: Section
    position: int
    omega: Floats
    nu: Floats
    # Not cached_property: up to Python 3.11 it holds one lock for all instances and threads.
    _solved: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def packed(self) -> Packed:
        return self.section.positions[self.position]

    @property
    def failure(self) -> calls.Failure:
        return self._once("failure", self._failure)

    @property
    def secant(self) -> Secant:
        return self._once("secant", self._secant)

    def _once(self, name: str, solve: Callable[[], Any]) -> Any:
        if name not in self._solved:
            self._solved[name] = solve()
        return self._solved[name]

    def _failure(self) -> calls.Failure:
        found = calls.failure(self.packed, self.omega, self.nu)
        if self.section.shape.is_symmetric:
            return found
        # Just under the squash load, only planes bent the other way may carry ν.
        rest = np.flatnonzero(np.isnan(found.mu) & (self.nu > 0))
        other = calls.failure(self.section.flipped().positions[0], self.omega[rest], self.nu[rest])
        found.mu[rest], found.theta[rest] = -other.least_mu, -other.least_theta
        return found

    @property
    def mu(self) -> Floats:
        return self.failure.mu

    def _secant(self) -> Secant:
        """NBR 6118, 15.3.1: κ = EIsec/(Ac·h²·fcd). NaN where μ is reached without curvature."""
        target = self.mu / GAMMA_F3
        limit = np.where(self.failure.theta >= 0, _FAR_CURVATURE, np.nan)
        bent = calls.bend(stiffened(self.packed), self.omega, self.nu / GAMMA_F3, limit, target)
        # At the ends of the envelope the secant has shrunk to the tangent.
        tangent = np.where(np.abs(target) < 1e-7, bent.slope, np.nan)
        curved = (bent.theta > 0) & (target >= 1e-7)
        return Secant(bent.theta, 1000 * np.divide(target, bent.theta, out=tangent, where=curved))

    @property
    def domain(self) -> Flags:
        """The domain at failure (NBR 6118, 17.2.2), 4a counted as 4; 0 beyond the section."""
        packed, strain, theta = self.packed, self.failure.strain, self.failure.theta
        top, bar = strain + theta * packed.top, strain + theta * _lowest_bar(packed)
        conditions = [
            np.isnan(theta),
            top <= 0,
            bar <= -STEEL_LIMIT + 1e-9,
            bar <= -_full_yield(packed),
            top - theta <= 0,
        ]
        return np.select(conditions, [0, 1, 2, 3, 4], 5).astype(np.int8)


def load(section: Section, omega: Floats, nu: Floats) -> list[Loaded]:
    """The section in each position of its bars."""
    return [Loaded(section, i, omega, nu) for i in range(len(section.positions))]


def moment_capacity(section: Section, omega: Floats, nu: Floats) -> Floats:
    """μ of the weakest position, NaN where ν cannot be carried."""
    return np.minimum.reduce([loaded.mu for loaded in load(section, omega, nu)])


def squash_load(section: Section, omega: Floats) -> Floats:
    """The largest ν on the failure boundary, with curvature of either sign."""
    senses = [section] if section.shape.is_symmetric else [section, section.flipped()]
    return np.maximum.reduce([calls.failure(s.positions[0], omega, 0.0).squash for s in senses])


def boundary_loads(section: Section, omega: Floats) -> Floats:
    """ν at each of BOUNDARIES, as [ω, boundary]. Of a round cage, in its first position."""
    packed = section.positions[0]
    crushing, depth = packed.laws.ultimate_strain, packed.top - _lowest_bar(packed)
    top = np.array([0.0, crushing, crushing, crushing, crushing])
    bar = np.array([-STEEL_LIMIT, -STEEL_LIMIT, -_full_yield(packed), 0.0, crushing * (1 - depth)])
    theta = (top - bar) / depth
    inner = calls.forces(packed, omega[:, None], top - theta * packed.top, theta).nu
    return np.column_stack([-omega, inner, squash_load(section, omega)])


def _lowest_bar(packed: Packed) -> float:
    return packed.parts[packed.first_bar, 1]


def _full_yield(packed: Packed) -> float:
    return packed.laws.yield_strain + packed.laws.offset_strain
