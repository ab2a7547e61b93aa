"""NBR 6118's space truss for a solid rectangle. Sizes in cm, stresses in MPa, angles in degrees.

Equation numbers are those of Cavalcanti (2005).
"""

from typing import Any, NamedTuple

import numpy as np

from ...sections.materials import mean_tensile_strength

Values = Any
"""A number, or an array that broadcasts against the other arguments."""

KNM = 1e-3
"""kN·m in one MPa·cm³."""
ANGLES = (30.0, 45.0)
MOST_FYWD = 435.0


class Tube(NamedTuple):
    """A wall's thickness, and the area and perimeter of its centre line."""

    wall: Values
    area: Values
    perimeter: Values


def inset(b: Values, h: Values, cover: Values) -> Tube:
    """The tube whose centre line runs at `cover` from the faces."""
    return Tube(2 * cover, (b - 2 * cover) * (h - 2 * cover), 2 * (b + h) - 8 * cover)


def equivalent_tube(b: Values, h: Values, c1: Values) -> Tube:
    """he = A/u. Below 2·c1, he ≤ bw − 2·c1 and the line joins the corner bars (17.5.1.4)."""
    wall = np.minimum(b * h / (2 * (b + h)), np.minimum(b, h) - 2 * c1)
    return inset(b, h, np.maximum(wall / 2, c1))._replace(wall=wall)


def strut_stress(fck: Values, fcd: Values) -> Values:
    """αv2·fcd, in MPa (2.30)."""
    return (1 - fck / 250) * fcd


def strut_factor(angle: Values) -> Values:
    """TRd2 or VRd2 over its value at 45° (2.35, 2.39)."""
    return np.sin(np.radians(2 * angle))


def strut_torque(tube: Tube, stress: Values, angle: Values) -> Values:
    """TRd2, in kN·m (2.39)."""
    return 0.5 * stress * tube.area * tube.wall * strut_factor(angle) * KNM


def strut_shear(b: Values, d: Values, stress: Values, angle: Values) -> Values:
    """VRd2 with upright stirrups, in kN (2.35)."""
    return 0.27 * stress / 10 * b * d * strut_factor(angle)


def stirrup_torque(tube: Tube, fywd: Values, angle: Values) -> Values:
    """TRd3 in kN·m, for 1 cm²/m in one leg (2.50)."""
    return 2 * tube.area * fywd / np.tan(np.radians(angle)) / 100 * KNM


def bar_torque(tube: Tube, fywd: Values, angle: Values) -> Values:
    """TRd4 in kN·m, for 1 cm² of bars around the whole perimeter (2.46)."""
    return 2 * tube.area * fywd * np.tan(np.radians(angle)) / tube.perimeter * KNM


def least_ratio(fck: Values, fywk: Values) -> Values:
    """0.2·fctm/fywk, with fywk at most 500 MPa (2.40)."""
    return 0.2 * mean_tensile_strength(fck) / np.minimum(fywk, 500)


def least_stirrups(b: Values, ratio: Values) -> Values:
    """In cm²/m, in each of two legs (2.40)."""
    return 100 * ratio * b / 2


def least_bars(tube: Tube, ratio: Values) -> Values:
    """In cm², around the whole perimeter (2.42)."""
    return ratio * tube.wall * tube.perimeter
