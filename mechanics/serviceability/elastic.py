"""A rectangle in simple bending with linear materials, uncracked (stage I) and cracked (II).

Lengths are over the effective depth d, and inertias over b·d³. Bars displace no concrete.
"""

from typing import NamedTuple

import numpy as np

from ...kernels.packed import Floats

Values = Floats | float


class Rectangle(NamedTuple):
    """`n_rho` is n·As/(b·d), `compression` As′/As, `top` d′/d and `height` h/d."""

    n_rho: Values
    compression: Values
    top: Values
    height: Values


class Response(NamedTuple):
    """x/d, I/(b·d³), and the tension steel's σs·As·d/M."""

    axis: Values
    inertia: Values
    steel_stress: Values


def gross_inertia(section: Rectangle) -> Values:
    """Ic/(b·d³)."""
    return section.height**3 / 12


def uncracked(section: Rectangle) -> Response:
    """Stage I: the neutral axis is the centroid of all the concrete and n times the steel."""
    area, moment = _steel_about_top(section)
    height = section.height
    axis = (height**2 / 2 + moment) / (height + area)
    return _response(section, axis, (axis**3 + (height - axis) ** 3) / 3)


def cracked(section: Rectangle) -> Response:
    """Stage II: the concrete carries no tension, so ξ²/2 + n·ρ′·(ξ − d′/d) = n·ρ·(1 − ξ)."""
    area, moment = _steel_about_top(section)
    axis = 2 * moment / (area + np.sqrt(area**2 + 2 * moment))
    return _response(section, axis, axis**3 / 3)


def _steel_about_top(section: Rectangle) -> tuple[Values, Values]:
    """The transformed steel's area, and its first moment about the compressed face."""
    n_rho, compression, top, _ = section
    return n_rho * (1 + compression), n_rho * (1 + compression * top)


def _response(section: Rectangle, axis: Values, concrete_inertia: Values) -> Response:
    n_rho, compression, top, _ = section
    inertia = concrete_inertia + n_rho * ((1 - axis) ** 2 + compression * (axis - top) ** 2)
    return Response(axis, inertia, n_rho * (1 - axis) / inertia)
