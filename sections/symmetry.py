"""The turns and mirrorings that leave a section as it is, in coordinates over b and h."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from ..kernels.packed import Floats
from .shape import Shape, edges

Symmetry = tuple[int, int]
"""(sign, shift): a load at an angle meets the same capacity as one at sign·angle + shift."""

IDENTITY, MIRROR_B, MIRROR_H, HALF_TURN = (1, 0), (-1, 0), (-1, 180), (1, 180)
"""No change; x to −x; y to −y; both."""
UPRIGHT = frozenset({IDENTITY, MIRROR_B, MIRROR_H, HALF_TURN})
"""Those that do not swap the planes, and so hold whatever the covers and lengths."""
_ALL = tuple((sign, shift) for sign in (1, -1) for shift in (0, 90, 180, 270))


def _image(x: float, y: float, symmetry: Symmetry) -> tuple[float, float]:
    x *= symmetry[0]
    for _ in range(symmetry[1] // 90):
        x, y = y, -x
    return round(x, 8), round(y, 8)


def _drawing(shape: Shape, symmetry: Symmetry) -> tuple[set, list]:
    corners = ([_image(x, y, symmetry) for x, y in ring] for ring in shape.rings)
    return (
        {frozenset(side) for ring in corners for side in edges(ring)},
        sorted((*_image(x, y, symmetry), round(share, 8)) for x, y, share in shape.bars),
    )


@lru_cache(maxsize=4096)
def has_symmetry(shape: Shape, symmetry: Symmetry) -> bool:
    """A round section has all, as its cage may turn."""
    return shape.is_round or _drawing(shape, symmetry) == _drawing(shape, IDENTITY)


@lru_cache(maxsize=1024)
def symmetries(shape: Shape) -> tuple[Symmetry, ...]:
    """Those of the square's eight that the shape has."""
    return tuple(symmetry for symmetry in _ALL if has_symmetry(shape, symmetry))


def images(group: Iterable[Symmetry], angle: Floats) -> Floats:
    """Every angle with the same capacity, in degrees from 0 up to 360, along a new first axis."""
    return np.round([sign * angle + shift for sign, shift in group], 9) % 360


def least_image(group: Iterable[Symmetry], angle: Floats, low: float = 0.0) -> Floats:
    """The least angle from `low` up that has the same capacity."""
    return np.min((images(group, angle) - low) % 360, axis=0) + low
