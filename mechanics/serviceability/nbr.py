"""The service rules of NBR 6118:2023. Stresses are in MPa."""

import numpy as np

from ...sections.materials import STEEL_MODULUS, initial_modulus, mean_tensile_strength
from .elastic import Values

FCK_RANGE = (20.0, 90.0)
LINEAR_LIMIT = 0.5
"""The fraction of its strength up to which the concrete may be taken as linear (8.2.10.1)."""
CRACK_MODULAR_RATIO = 15.0
"""The n that 17.3.3.2 allows for the steel stress at a crack."""
ENVELOPE_REACH = 7.5
"""How many diameters from its axis a bar protects the concrete (17.3.3.2)."""
BOND = {"CA-25": 1.0, "CA-50": 2.25, "CA-60": 1.0}
"""η₁ of each steel."""
PLAIN_BARS, PLAIN_BAR_SHARE = ("CA-25",), 0.5
"""The steels with plain bars, and the part of Mr that counts in their stiffness (17.3.2.1.1)."""


def secant_modulus(fck: Values) -> Values:
    """Ecs for granite or gneiss, αE = 1 (8.2.8)."""
    return np.minimum(1, 0.8 + 0.2 * fck / 80) * np.vectorize(initial_modulus)(fck)


def lower_tensile_strength(fck: Values) -> Values:
    """fctk,inf (8.2.5)."""
    return 0.7 * mean_tensile_strength(fck)


def cracking_moment(b: Values, h: Values, fct: Values) -> Values:
    """Mr = 1.5·fct·Ic/yt of a rectangle in cm, in kN·m (17.3.1)."""
    return 1.5 * fct * b * h**2 / 6 / 1000


def branson_inertia(cracked_ratio: Values, moment_ratio: Values) -> Values:
    """Ieq/Ic from I_II/Ic and Ma/Mr (17.3.2.1.1). It is 1 up to Mr, and never more."""
    uncracked_share = np.maximum(moment_ratio, 1) ** -3.0
    return np.minimum(uncracked_share + (1 - uncracked_share) * cracked_ratio, 1)


def width_by_strength(stress: Values, diameter: Values, eta1: Values, fctm: Values) -> Values:
    """The first expression of wk in 17.3.3.2, in the unit of the diameter."""
    return _slip(stress, diameter, eta1) * 3 * stress / fctm


def width_by_ratio(stress: Values, diameter: Values, eta1: Values, ratio: Values) -> Values:
    """The second expression of wk in 17.3.3.2, with ρr = As/Acr."""
    return _slip(stress, diameter, eta1) * (4 / ratio + 45)


def characteristic_width(
    stress: Values, diameter: Values, eta1: Values, fctm: Values, ratio: Values
) -> Values:
    """wk, the smaller of the two expressions (17.3.3.2)."""
    return np.minimum(
        width_by_strength(stress, diameter, eta1, fctm),
        width_by_ratio(stress, diameter, eta1, ratio),
    )


def _slip(stress: Values, diameter: Values, eta1: Values) -> Values:
    return diameter / (12.5 * eta1) * stress / STEEL_MODULUS
