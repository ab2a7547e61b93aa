"""The T–θ curve. Torques in kN·m, twists in rad/m, stiffness in kN·m².

Equation numbers are those of Cavalcanti (2005).
"""

from typing import NamedTuple

import numpy as np

from .design import Values

EXPONENTS = {"tavio-teng": 2.0, "cavalcanti": 1.02}


class Landmarks(NamedTuple):
    """Cracking, the end of the plateau that follows it, and failure."""

    Tcr: Values
    Tu: Values
    twist_cr: Values
    twist_plateau: Values
    twist_u: Values

    @property
    def in_order(self) -> Values:
        """Whether there is a curve through them."""
        rising = (self.twist_cr <= self.twist_plateau) & (self.twist_plateau < self.twist_u)
        return rising & (self.Tcr < self.Tu)

    def for_model(self, model: Values) -> "Landmarks":
        """Cavalcanti's branch starts at cracking, with no plateau (4.7)."""
        start = np.where(model == "cavalcanti", self.twist_cr, self.twist_plateau)
        return self._replace(twist_plateau=start)


def _remaining(marks: Landmarks, twist: Values) -> Values:
    return np.maximum((marks.twist_u - twist) / (marks.twist_u - marks.twist_plateau), 0)


def torque(marks: Landmarks, twist: Values, exponent: Values, psi: Values = 1.0) -> Values:
    """Elastic, flat, then the cracked branch (3.64, 3.65, 3.67, 4.7)."""
    branch = marks.Tu - (marks.Tu - marks.Tcr) * psi * _remaining(marks, twist) ** exponent
    before = marks.Tcr * np.minimum(twist / marks.twist_cr, 1)
    return np.where(twist < marks.twist_plateau, before, branch)


def secant(marks: Landmarks, twist: Values, exponent: Values, psi: Values = 1.0) -> Values:
    """T/θ (3.70)."""
    twist = np.maximum(twist, marks.twist_cr / 2)  # it is constant there, and θ may be 0
    return torque(marks, twist, exponent, psi) / twist


def tangent(marks: Landmarks, twist: Values, exponent: Values, psi: Values = 1.0) -> Values:
    """dT/dθ (4.2.3). At a corner it is that of the stretch that follows."""
    chord = (marks.Tu - marks.Tcr) / (marks.twist_u - marks.twist_plateau)
    branch = exponent * psi * chord * _remaining(marks, twist) ** (exponent - 1)
    before = np.where(twist < marks.twist_cr, marks.Tcr / marks.twist_cr, 0.0)
    return np.where(twist < marks.twist_plateau, before, branch)


def fitted_psi(marks: Landmarks, Ty: Values, twist_y: Values) -> Values:
    """The ψ that forces Cavalcanti's curve through a measured point (Anexo A)."""
    remaining = _remaining(marks.for_model("cavalcanti"), twist_y)
    return (marks.Tu - Ty) / ((marks.Tu - marks.Tcr) * remaining ** EXPONENTS["cavalcanti"])


def twist_at_stage(marks: Landmarks, stage: Values) -> Values:
    """Stage 0 is the origin, 1 cracking, 2 the plateau's end and 3 failure.

    Steps grow geometrically, since the secant changes fastest just after cracking.
    """
    first, second, last = marks.twist_cr, marks.twist_plateau, marks.twist_u
    stretches = [
        first * stage,
        first * (second / first) ** (stage - 1),
        second * (last / second) ** (stage - 2),
    ]
    return np.select([stage < 1, stage < 2, stage < 3], stretches, last)
