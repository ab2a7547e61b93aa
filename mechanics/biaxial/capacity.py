"""The biaxial capacity of a section. All is over fcd, and angles are the load's, in degrees."""

import numpy as np

from ...kernels import biaxial, calls
from ...kernels.packed import Floats
from ...sections.reinforced import Section
from ..columns.loaded import moment_capacity


def carried_at_centroid(section: Section, omega: Floats, nu: Floats) -> np.ndarray:
    """Whether the section carries ν with no moment."""
    if section.shape.is_round:
        return ~np.isnan(moment_capacity(section, omega, nu))
    return calls.run(biaxial.enclosed, section.outlines[0], 1, omega, nu)[0] > 0


def biaxial_capacity(section: Section, omega: Floats, nu: Floats, angle: Floats) -> Floats:
    """μ as [case, angle], where (μ_h, μ_b) = μ·(cos angle, sin angle).

    ω and ν are flat. `angle` has a row for each case, or one for all. μ is NaN where the section
    cannot carry ν at its centroid.
    """
    mu = np.full((len(nu), angle.shape[1]), np.nan)
    if section.shape.is_round:
        # A cage that may be turned any way is as strong in every direction.
        mu[:] = moment_capacity(section, omega, nu)[:, None]
        return mu
    inside = np.flatnonzero(carried_at_centroid(section, omega, nu))
    radians = np.radians(angle[inside] if len(angle) > 1 else angle)
    rows = (omega[inside, None], nu[inside, None], np.sin(radians), np.cos(radians))
    mu[inside] = calls.run(biaxial.capacity, section.outlines[0], 1, *rows)[0]
    return mu
