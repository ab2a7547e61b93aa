"""A section as the kernels see it.

Lengths are over h, with y upwards from the gross centroid. Areas are over Ac, stresses over
fcd, strains in ‰ with shortening positive, and the strain at y is ε + θ·y.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]

STEEL_LIMIT = 10.0
"""Largest elongation of a bar in ‰: pivot A of NBR 6118, 17.2.2."""

STRIP, DISC, BAR = 0.0, 1.0, 2.0


class Laws(NamedTuple):
    """The two stress laws."""

    peak: float
    """Concrete's plateau stress over fcd."""
    plateau_strain: float
    ultimate_strain: float
    exponent: float
    """The exponent n of the parabola."""
    yield_strain: float
    """fyd/Es."""
    offset_strain: float
    """Plastic strain when the steel reaches fyd: 0 for class A, 2 for class B."""


class Packed(NamedTuple):
    """A section bent in one plane."""

    laws: Laws
    top: float
    """Level of the top fibre; the bottom one is at top − 1."""
    first_bar: int
    parts: Floats
    """One row a part: concrete first, then bar layers from the lowest up.

    (STRIP, lower level, upper level, width at the lower level, change of width with y)
    (DISC, radius, width factor that is negative for a hole, 0, 0), centred on y = 0
    (BAR, level, share of the steel, 0, 0)
    """


class Outline(NamedTuple):
    """A section bent about any axis. x is over b and y over h, from the centroid."""

    laws: Laws
    area: float
    """Ac/(b·h)."""
    edges: Floats
    """Rows of (x₀, y₀, x₁, y₁), with the concrete on the left. A circle or ring has none."""
    bars: Floats
    """Three rows for each bar, of x, y and its share of the steel, with a column for each lane."""
    enclosing: bool
    """Whether symmetry ensures that any ν that is carried is carried at the centroid."""
    bore: float
    """Inner over outer diameter of a round section."""
