"""Torsional stiffness of a solid rectangle, in kN·m². Sizes in cm, stresses in MPa.

Equation numbers are those of Cavalcanti (2005).
"""

from typing import NamedTuple

import numpy as np

from ...sections.materials import STEEL_MODULUS
from .curve import Landmarks
from .design import KNM, Tube, Values, inset

KNM2 = 1e-5
"""kN·m² in one MPa·cm⁴."""
POISSON = 0.2
_PSI = 0.00689476
_ODD = np.arange(1, 200, 2.0)


class Beam(NamedTuple):
    """Covers reach the axes of the corner bars and of the stirrup. Ratios are of b·h, by volume."""

    b: Values
    h: Values
    c1: Values
    c_stirrup: Values
    fc: Values
    Ec: Values
    rho_l: Values
    rho_t: Values
    fy_l: Values
    fy_t: Values

    @property
    def x(self) -> Values:
        return np.minimum(self.b, self.h)

    @property
    def y(self) -> Values:
        return np.maximum(self.b, self.h)

    @property
    def area(self) -> Values:
        return self.b * self.h

    @property
    def perimeter(self) -> Values:
        return 2 * (self.b + self.h)

    @property
    def hoop(self) -> Tube:
        return inset(self.b, self.h, self.c_stirrup)


def _series_angles(side_ratio: Values) -> Values:
    return np.multiply.outer(side_ratio, _ODD * np.pi / 2)


def beta(side_ratio: Values) -> Values:
    """C/(x³·y) for y/x ≥ 1, by Saint-Venant's series (Tabela 2.1)."""
    series = (np.tanh(_series_angles(side_ratio)) / _ODD**5).sum(axis=-1)
    return (1 - 192 / np.pi**5 / side_ratio * series) / 3


def alpha(side_ratio: Values) -> Values:
    """T/(τmax·x²·y) for y/x ≥ 1, by Saint-Venant's series (2.4)."""
    decay = np.exp(-_series_angles(side_ratio))  # cosh itself would overflow
    series = (2 * decay / (1 + decay**2) / _ODD**2).sum(axis=-1)
    return beta(side_ratio) / (1 - 8 / np.pi**2 * series)


def saint_venant(beam: Beam) -> Values:
    """Before cracking (3.1, 3.41)."""
    return beam.Ec / (2 * (1 + POISSON)) * beta(beam.y / beam.x) * beam.x**3 * beam.y * KNM2


def _truss(beam: Beam, tube: Tube, strut_weight: float) -> Values:
    """The form that (3.4), (3.51) and (3.52) share. `strut_weight` is their λ."""
    struts = 4 * strut_weight * STEEL_MODULUS / beam.Ec * beam.area / (tube.perimeter * tube.wall)
    flexibility = struts + 1 / beam.rho_l + 1 / beam.rho_t
    return 4 * STEEL_MODULUS * (tube.area / tube.perimeter) ** 2 * beam.area / flexibility * KNM2


def lampert(beam: Beam) -> Values:
    """T/θ after cracking, with rigid struts and the tube through the corner bars (3.3).

    The form is that of (3.50): (3.2) follows from the truss only with ratios of A2, not of b·h.
    """
    tube = inset(beam.b, beam.h, beam.c1)
    rho_t = beam.rho_t * tube.perimeter / beam.hoop.perimeter
    return _truss(beam._replace(rho_t=rho_t), tube, 0)


def hsu(beam: Beam) -> Values:
    """The slope of the cracked branch, which misses the origin (3.5, 3.36)."""
    return _truss(beam, beam.hoop._replace(wall=1.4 * (beam.rho_l + beam.rho_t) * beam.x), 1)


def hsu_intercept(beam: Beam) -> Values:
    """η·Tc in kN·m, where Hsu's line meets θ = 0. η = 2, and (3.37) is in psi."""
    return 2 * beam.x**2 * beam.y / 3 * 2.4 * np.sqrt(beam.fc * _PSI) * KNM


def cracking_torque(beam: Beam) -> Values:
    """Tavio and Teng's, in kN·m (3.57)."""
    return 0.5 * np.sqrt(beam.fc) * beam.area**2 / beam.perimeter * KNM


def ultimate_torque(beam: Beam) -> Values:
    """Tavio and Teng's, with both steels yielding, in kN·m (3.55 in 3.58, with 2.18)."""
    steel = np.sqrt(beam.rho_t * beam.fy_t * beam.rho_l * beam.fy_l)
    return 2 * beam.area**2 / (beam.hoop.perimeter / steel + 4 * beam.perimeter / beam.fc) * KNM


def shear_flow_zone(beam: Beam) -> Tube:
    """td (3.54), A0 (3.55), and the perimeter p0 at half of td from the faces."""
    wall = 4 * ultimate_torque(beam) / KNM / (beam.area * beam.fc)
    return Tube(wall, beam.area - wall * beam.perimeter / 2, beam.perimeter - 4 * wall)


def tavio_teng_cracked(beam: Beam) -> Values:
    """T/θ just after cracking, with μ = 1.5 (3.51)."""
    return 1.5 * _truss(beam, shear_flow_zone(beam), 0)


def tavio_teng_ultimate(beam: Beam) -> Values:
    """T/θ at failure, with λ = 4 (3.52)."""
    return _truss(beam, shear_flow_zone(beam), 4)


CRACKED_MODELS = {
    "lampert": lampert,
    "hsu": hsu,
    "tavio-teng-cracked": tavio_teng_cracked,
    "tavio-teng-ultimate": tavio_teng_ultimate,
}


def landmarks(beam: Beam) -> Landmarks:
    """Tavio and Teng's points (3.61 to 3.63)."""
    cracking, ultimate = cracking_torque(beam), ultimate_torque(beam)
    return Landmarks(
        cracking,
        ultimate,
        cracking / saint_venant(beam),
        cracking / tavio_teng_cracked(beam),
        ultimate / tavio_teng_ultimate(beam),
    )
