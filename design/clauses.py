"""The rules of NBR 6118 for columns, one function a rule. Units: cm, kN, kN·m and MPa."""

import math

from ..mechanics.columns import end_moments
from ..sections.errors import InputError
from ..sections.materials import initial_modulus

MOST_STEEL = 0.08
"""Of Ac, laps included (17.3.5.3.2)."""
ALWAYS_STOCKY = 35.0
CREEP_ABOVE = 90.0
GENERAL_ABOVE = 140.0
MOST_SLENDER = 200.0


def gamma_n(smaller_side: float, area: float) -> float:
    """13.2.3: the factor on the loads of a thin column."""
    if smaller_side < 14:
        raise InputError(f"the smaller side, {smaller_side:g} cm, is below 14 cm (13.2.3)")
    if area < 360:
        raise InputError(f"the area, {area:.4g} cm², is below 360 cm² (13.2.3)")
    return 1.95 - 0.05 * smaller_side if smaller_side < 19 else 1.0


def gamma_n1(slenderness: float) -> float:
    """15.8.1: the further factor above λ = 140."""
    return max(1 + (slenderness - GENERAL_ABOVE) / 140, 1.0)


def minimum_moment(force: float, depth: float) -> float:
    """11.3.3.4.3."""
    return force * (0.015 + 0.03 * depth / 100)


def alpha_b(larger: float, smaller: float) -> float:
    """15.8.2, for a pinned column with no transverse load. Equal signs are single curvature."""
    return float(end_moments.alpha_b(smaller / larger))


def slenderness_limit(relative_eccentricity: float, alpha: float) -> float:
    """15.8.2: λ₁, up to which second-order effects may be ignored."""
    return min(max((25 + 12.5 * relative_eccentricity) / alpha, ALWAYS_STOCKY), 90.0)


def euler_load(fck: float, inertia: float, length: float) -> float:
    """15.8.4: Ne = 10·Eci·Ic/le²."""
    return initial_modulus(fck) * inertia / length**2


def accidental_eccentricity(length: float) -> float:
    """11.3.3.4.2: ea = θ₁·le/2."""
    return min(max(1 / (100 * math.sqrt(length / 100)), 1 / 300), 1 / 200) * length / 2


def creep_eccentricity(force: float, moment: float, phi: float, euler: float, ea: float) -> float:
    """15.8.4: ecc in cm, from the quasi-permanent force and moment."""
    if force >= euler or (growth := phi * force / (euler - force)) > 20:
        raise InputError(
            f"it buckles by creep: Nsg = {force:g} kN and Ne = {euler:.0f} kN (15.8.4)"
        )
    return (100 * abs(moment) / force + ea) * math.expm1(growth) if force else 0.0


def least_steel(force: float, fyd: float, area: float) -> float:
    """17.3.5.3.1, with fyd in kN/cm²."""
    return max(0.15 * force / fyd, 0.004 * area)


def largest_diameter(smaller_side: float, d_prime: float) -> float:
    """18.4.2.1: an eighth of the smaller side. And 7.4.7.5: a cover of its own diameter."""
    return min(smaller_side / 8, d_prime / 1.5)


def least_gap(diameter: float) -> float:
    """18.4.2.2: the clear gap between bars, for aggregate of 19 mm."""
    return max(2.0, diameter, 1.2 * 1.9)


def most_spacing(smaller_side: float) -> float:
    """18.4.2.2: between the centres of bars."""
    return min(2 * smaller_side, 40.0)


def require_load_factor(factor: float) -> None:
    """A γn given by hand may not lower the loads."""
    if not 1 <= factor <= 2:
        raise InputError(f"gamma_n = {factor:g} must be from 1 to 2")
