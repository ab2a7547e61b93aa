"""A pinned column under constant moments in both planes, by the general method. All is over fcd."""

from typing import NamedTuple

import numpy as np

from ...kernels.column import Capacity
from ...kernels.packed import Floats
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import DEFORMATION_PEAK, Section
from ..columns.axial_limit import limit_under
from ..columns.loaded import squash_load
from ..search import Cases
from ..whole_column.solver import Bending, solve, stands_alone


class Slenderness(NamedTuple):
    h: Floats
    b: Floats


def slender_capacity(
    section: Section,
    omega: Floats,
    nu: Floats,
    slenderness: Slenderness,
    angle: Floats,
    stiff: bool,
) -> Capacity:
    """μ₁ of flat arrays, where the moments are μ₁·(cos angle, sin angle), in degrees."""
    over_h, over_b = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    planes = (
        Bending.linear(slenderness.h, over_h, over_h),
        Bending.linear(slenderness.b, over_b, over_b),
    )
    found = solve(section, omega, nu, planes, stiff=stiff)
    return Capacity(found.factor, found.state)


def buckling_load(section: Section, omega: Floats, slenderness: Slenderness, stiff: bool) -> Floats:
    """The largest ν that each column carries with no moment."""

    def collapses(cases: Cases, nu: Floats) -> np.ndarray:
        lengths = (slenderness.h[cases], slenderness.b[cases])
        return ~stands_alone(section, omega[cases], nu, lengths, stiff)

    return limit_under(collapses, squash_load(section, omega))


def elastic_buckling_load(
    section: Section, omega: float, over_h: float, over_b: float, stiff: bool
) -> float:
    """Euler's ν with the materials' initial moduli, which no column of these λ reaches."""
    laws, loads = section.laws, [np.inf]
    peak, factor = (DEFORMATION_PEAK, GAMMA_F3) if stiff else (laws.peak, 1.0)
    for shape, slenderness in ((section.shape, over_h), (section.shape.transposed(), over_b)):
        steel = omega * shape.steel_inertia / shape.gyration**2 / laws.yield_strain
        modulus = 1000 * factor * (peak * laws.exponent / laws.plateau_strain + steel)
        loads += [np.pi**2 * modulus / slenderness**2] if slenderness else []
    return min(loads)
