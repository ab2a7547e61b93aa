"""The steps of a cube that are too long to interpolate in with confidence."""

from collections.abc import Mapping

import numpy as np

from ..grids.biaxial.spec import slender_angles
from ..kernels.packed import Floats

_LONGEST = {"slenderness": 10, "slenderness_b": 10, "moment_ratio": 0.25, "nu": 0.02, "omega": 0.1}
"""Twice the handbook's steps, for which the error of interpolation was measured."""
OMEGA_DOUBT, MU_DOUBT = 0.03, 0.005
"""How far the bound must lie from the plain interpolation for a long step to be worth a warning."""
_FINE_ANGLES = slender_angles(1080) - 360


class CoarseCubeWarning(UserWarning):
    """A point lies in so long a step of the cube that the answer may be well off."""


def blind_step(nu: Floats) -> tuple[float, float] | None:
    """A first step of ν that is long for its force. A slender column's μ₁ may dip unseen in it."""
    return (float(nu[0]), float(nu[1])) if len(nu) > 1 and 0 < 1.5 * nu[0] < nu[1] else None


def long_steps(axes: Mapping[str, Floats]) -> dict[str, Floats]:
    """For each axis, the two ends of every long step, as [step, end]."""
    is_long = {
        dim: np.diff(axes[dim]) > most + 1e-9 for dim, most in _LONGEST.items() if dim in axes
    }
    if "angle" in axes and axes.keys() & {"slenderness", "slenderness_b"}:
        # Here the steps that are fine enough shrink towards each axis.
        ranks = np.interp(axes["angle"], _FINE_ANGLES, np.arange(len(_FINE_ANGLES)))
        is_long["angle"] = np.diff(ranks) > 2 + 1e-9
    return {
        dim: np.column_stack([axes[dim][:-1], axes[dim][1:]])[long] for dim, long in is_long.items()
    }


def lie_within(steps: Floats, values: Floats) -> np.ndarray:
    return np.any([(values > low + 1e-9) & (values < high - 1e-9) for low, high in steps], axis=0)
