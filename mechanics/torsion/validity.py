"""Where the stiffness models may be trusted."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from .design import Values
from .stiffness import Beam, landmarks


def _checks(beam: Beam) -> Iterator[tuple[Values, str]]:
    """Each condition, with the warning for its breach."""
    percent = np.round(100 * (beam.rho_l + beam.rho_t), 6)
    yield percent > 1, "rho_l + rho_t must exceed 1%, or the beam may fail as it cracks (Hsu)"
    yield (
        landmarks(beam).in_order,
        "there is no T–θ curve: the cracked beam is no stronger, or no softer, than the uncracked",
    )
    balance = beam.rho_l * beam.fy_l / (beam.rho_t * beam.fy_t)
    tested = (
        ("rho_l + rho_t, in %,", percent, 1.2, 4.0),
        ("fc, in MPa,", beam.fc, 33.5, 78.5),
        ("the weaker steel's fy, in MPa,", np.minimum(beam.fy_l, beam.fy_t), 360, 560),
        ("the stronger steel's fy, in MPa,", np.maximum(beam.fy_l, beam.fy_t), 360, 560),
        ("the bars' rho·fy over the stirrups'", balance, 0.99, 2.73),
        ("the longer side over the shorter", beam.y / beam.x, 1, 2),
    )
    for name, value, low, high in tested:
        warning = f"{name} is outside {low:g} to {high:g}, the range covered by the tests"
        yield (low <= value) & (value <= high), warning


def is_valid(beam: Beam) -> Values:
    return reduce(np.logical_and, (holds for holds, _ in _checks(beam)))


def breaches(beam: Beam) -> tuple[str, ...]:
    """The warnings for a single beam."""
    return tuple(warning for holds, warning in _checks(beam) if not holds)
