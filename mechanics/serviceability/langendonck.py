"""The formulas in Langendonck (1963). Those for cracks are the French rules of 1961.

Stresses are in MPa, diameters and widths in mm, and other lengths in cm. The tie is the
concrete in tension whose centroid is the steel's, and ω is As over its area.
"""

from typing import NamedTuple

import numpy as np

from ...sections.materials import STEEL_MODULUS
from .elastic import Values

TIE_RANGE = (0.02, 0.20)
"""The ω for which the source says that the formulas hold."""
LARGEST_OVER_MEAN = 1.5
_INCH = 25.4


class Bar(NamedTuple):
    """A kind of bar, with its η, its modulus, and the yield stress assumed for it."""

    eta: float
    modulus: float
    fyk: float
    k_by_diameter: bool = False


BARS = {
    "peristahl": Bar(2.0, 201_000.0, 500.0, k_by_diameter=True),
    "deformed": Bar(1.6, STEEL_MODULUS, 500.0),
    "plain": Bar(1.0, STEEL_MODULUS, 250.0),
}
"""Peristahl's η and k are Langendonck's, and its modulus is his 2050 tf/cm²."""


def tie_ratio(steel_area: Values, b: Values, h: Values, d: Values) -> Values:
    """ω of a rectangle."""
    return steel_area / (2 * b * (h - d))


def mean_spacing(diameter: Values, omega: Values, eta: Values) -> Values:
    """Equation (2)."""
    return 3 * (diameter / 10) / eta * (1 + 0.1 / omega)


def strain_factor(bar: Bar, diameter: Values) -> Values:
    """k of equation (1): 1 in the French rules, and less for Peristahl up to 7/8 inch."""
    if not bar.k_by_diameter:
        return 1.0
    inches = np.round(diameter / _INCH, 6)
    return np.select([inches <= 1 / 2, inches <= 7 / 8], [5 / 8, 4 / 5], 1.0)


def stabilised_width(bar: Bar, stress: Values, diameter: Values, omega: Values) -> Values:
    """The mean width once every crack has formed, equation (1)."""
    spacing = 10 * mean_spacing(diameter, omega, bar.eta)
    return strain_factor(bar, diameter) * stress / bar.modulus * spacing


def first_crack_width(
    bar: Bar, stress: Values, diameter: Values, omega: Values, fct: Values
) -> Values:
    """The width while cracks are still forming, equation (3)."""
    return diameter * (1 + 10 * omega) / (6 * bar.eta) * stress**2 / (fct * bar.modulus)


def stabilising_stress(omega: Values, fct: Values) -> Values:
    """The steel stress from which equations (1) and (2) apply, equation (4)."""
    return fct / omega


def in_tie_range(omega: Values) -> np.ndarray:
    return np.logical_and(omega >= TIE_RANGE[0], omega <= TIE_RANGE[1])


def failure_moment(steel_area: Values, fy: Values, fc: Values, b: Values, d: Values) -> Values:
    """Chapter V, in kN·m: yielding steel, and a uniform block at the cylinder strength."""
    force = steel_area * fy
    return force * (d - force / (2 * fc * b)) / 1000
