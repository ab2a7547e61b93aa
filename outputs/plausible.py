"""What betrays a damaged cube without reading it whole: values that no section can have."""

from collections.abc import Mapping

import numpy as np

from ..base.errors import InputError
from ..base.files import PathLike

_SLACK = 0.02
_FORCES_AND_MOMENTS = ("mu", "mu1", "boundary_mu", "mu_near_squash", "curve_mu", "trace_mu1")
_FORCES_AND_MOMENTS += ("nu_max", "nu_buckling", "boundary_nu", "trace_nu")


def damaged(path: PathLike, cause: object) -> InputError:
    return InputError(f"{path}: the cube is damaged ({cause}); compute it again")


def require_possible(path: PathLike, found: Mapping[str, np.ndarray], most_omega: float) -> None:
    """`found` has some variables, with their axes lined up so that they broadcast together."""
    # Concrete and steel together carry under 1.2 + ω, on a lever that is under the depth.
    bound = 1.2 + most_omega
    for name, values in found.items():
        if name not in _FORCES_AND_MOMENTS:
            continue
        sizes = np.abs(values)
        if (sizes > bound).any():
            raise damaged(path, f"{name} is larger than any section's")
    if "mu1" in found and "mu" in found:
        first_order, capacity = found["mu1"], found["mu"]
        if (first_order > np.maximum(capacity, 0) + _SLACK).any():
            raise damaged(path, "mu1 is above the section's own capacity")
        if (np.isnan(first_order) & (capacity > _SLACK)).any():
            raise damaged(path, "mu1 is missing where the section has a capacity")
