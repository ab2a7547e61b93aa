"""The codes' closed formulas for μ₁. Each takes le/h as [length, case]; all is over fcd.

They hold for ν > 0 and a constant first-order moment, and may return a negative value.
"""

import numpy as np

from ...kernels.packed import Floats
from ...sections.materials import GAMMA_C, GAMMA_F3, omega_per_rho_bar
from .loaded import Loaded


def approximate_curvature(nu: Floats | float) -> Floats:
    """h/r of NBR 6118, 15.8.3.3.2."""
    return 0.005 / np.maximum(nu + 0.5, 1.0)


def nbr_curvature(loaded: Loaded, length: Floats) -> Floats:
    """NBR 6118, 15.8.3.3.2, with αb = 1."""
    return loaded.mu - length**2 * (loaded.nu * approximate_curvature(loaded.nu) / 10)


def nbr_kappa(loaded: Loaded, length: Floats) -> Floats:
    """NBR 6118, 15.8.3.3.3, with αb = 1: κ = 32·(ν + 5μ), and λ² = 12·(le/h)²."""
    kappa = 32 * (loaded.nu + 5 * loaded.mu)
    return loaded.mu * (1 - length**2 * (loaded.nu / (10 * kappa)))


def nbr_secant(loaded: Loaded, length: Floats) -> Floats:
    """NBR 6118, 15.8.3.3.4: μ·[1 − ν·(le/h)²/(10κ)], with μ/κ written as a curvature."""
    theta = np.where(loaded.secant.theta > 0, loaded.secant.theta, np.inf)
    return loaded.mu - length**2 * (loaded.nu * GAMMA_F3 * theta / 1e4)


def nb1_78(loaded: Loaded, length: Floats) -> Floats:
    """NB-1/78 (González, 1984, eq. 6.21)."""
    curvature = (3.5 + loaded.section.steel.yield_strain) / np.maximum(loaded.nu + 0.5, 1.0)
    return loaded.mu - length**2 * (loaded.nu * curvature / 1e4)


def aci318_77(loaded: Loaded, length: Floats, load_factor: float, fck: float) -> Floats:
    """ACI 318-77's magnifier (González, 1984, eq. 6.22), with fck in kN/cm².

    EI = Ec·Ic/5 + Es·Is, with Ec = 1500·√fck and Es = 20000 kN/cm².
    """
    shape = loaded.section.shape
    rho_bar = loaded.omega / omega_per_rho_bar(loaded.section.steel)
    stiffness = 300 / np.sqrt(fck) * shape.gyration**2 + 20000 * shape.steel_inertia * rho_bar
    service = loaded.nu / (1.4 * GAMMA_C)  # N/(Ac·fck), without NB-1's load factor
    phi = np.maximum(0.9 / (1 + 2 * service), 0.7)
    return loaded.mu * (1 - length**2 * (load_factor * service / (phi * np.pi**2 * stiffness)))


def din1045_78(loaded: Loaded, length: Floats) -> Floats:
    """DIN 1045/78 (González, 1984, eqs. 6.25 and 6.26). e₂ is never negative."""
    excess = np.maximum(length / loaded.section.shape.gyration - 20, 0.0)
    total = loaded.mu / loaded.nu
    a, b = excess / 100, excess / 160
    fading = (total - 3.5 * b) / (1 - b)
    small = total + a * a / 2 - a * np.sqrt(total + a * a / 4 + 0.1)
    conditions = [
        np.broadcast_to(total >= 3.5, b.shape[:1] + total.shape),
        (b < 1) & (fading >= 2.5),
        total - b >= 0.3,
    ]
    return loaded.nu * np.select(conditions, [total, fading, total - b], small)
