"""Pinned columns under constant moments in many directions. All is over fcd."""

import numpy as np

from ...kernels import rosette, shooting
from ...kernels.column import Capacity
from ...kernels.lanes import WIDTH
from ...kernels.packed import Floats
from ...sections.reinforced import Section
from ...sections.symmetry import UPRIGHT, symmetries
from ..whole_column.mesh import HALF
from ..whole_column.solver import STANDS, Bending, deforming, push_of, solve
from .capacity import biaxial_capacity
from .slender import Slenderness, slender_capacity

_FEWEST_ANGLES = 12
"""With fewer, there is little to gain from a neighbour."""
_NEAR_AXIS = 0.05
"""Degrees. So near an axis, a column buckles sideways too abruptly for a neighbour to guide it."""
_LEAST_MU = 1e-3
"""At either tip of the envelope, the resisting curve shrinks to a point and has no tangent."""


def slender_rosettes(
    section: Section, omega: Floats, nu: Floats, lengths: Slenderness, angles: Floats, stiff: bool
) -> Capacity:
    """`slender_capacity` as [column, angle], for ascending degrees."""
    found = _unknown(len(nu), len(angles))
    unsettled = np.ones(found.mu1.shape, bool)
    inside = np.flatnonzero((angles > _NEAR_AXIS) & (angles < 90 - _NEAR_AXIS))
    if len(inside) >= _FEWEST_ANGLES and _is_mirrored_polygon(section):
        unloaded = (Bending(lengths.h), Bending(lengths.b))
        alone = solve(section, omega, nu, unloaded, stiff=stiff, most=0.0)
        fallen = alone.state != STANDS
        found.mu1[fallen] = alone.factor[fallen, None]
        found.limit_state[fallen] = alone.state[fallen, None]
        unsettled[fallen] = False

        push = push_of(section, nu, np.array(lengths) / 2)
        on_axes = biaxial_capacity(section, omega, nu, np.array([[0.0, 90.0]]))
        followed = np.flatnonzero(~fallen & push.any(axis=0) & (on_axes > _LEAST_MU).all(axis=1))
        columns = np.ascontiguousarray(np.vstack([omega, nu, push])[:, followed])
        middle = len(inside) // 2
        # Both halves go from the diagonal towards an axis, where the path is hardest to find.
        for half in (inside[middle:], inside[middle - 1 :: -1]):
            cells, part = np.ix_(followed, half), _follow(section, columns, angles[half], stiff)
            found.mu1[cells], found.limit_state[cells] = part
            unsettled[cells] = ~(part.mu1 <= _box(on_axes[followed], angles[half]))
    at, angle = np.nonzero(unsettled)
    if len(at):
        some = Slenderness(lengths.h[at], lengths.b[at])
        rest = slender_capacity(section, omega[at], nu[at], some, angles[angle], stiff)
        found.mu1[unsettled], found.limit_state[unsettled] = rest
    return found


def _unknown(columns: int, angles: int) -> Capacity:
    return Capacity(np.full((columns, angles), np.nan), np.zeros((columns, angles), np.int8))


def _box(on_axes: Floats, angles: Floats) -> Floats:
    """How far the rectangle around the section's curve reaches. No capacity lies outside it."""
    radians = np.radians(angles)
    return np.minimum(on_axes[:, :1] / np.cos(radians), on_axes[:, 1:] / np.sin(radians))


def _is_mirrored_polygon(section: Section) -> bool:
    """Both moments then grow towards mid-height, so that no other section can rupture first."""
    return not section.shape.is_round and set(symmetries(section.shape)) >= UPRIGHT


def _follow(section: Section, columns: Floats, angles: Floats, stiff: bool) -> Capacity:
    """NaN where it is not settled. `columns` are as in `rosette.Rosettes`."""
    found, radians = _unknown(columns.shape[1], len(angles)), np.radians(angles)
    job = rosette.Rosettes(radians, np.exp(1j * radians), columns, *found)
    planes = shooting.PLANE_ROWS * (len(HALF.heights) + 1)
    rows = (shooting.AIM_ROWS, shooting.SHOT_ROWS, planes, 2)
    work = shooting.Lanework._make(np.zeros((count, WIDTH)) for count in rows)
    (outline,) = section.outlines
    walks = np.zeros(WIDTH, rosette.WALK)
    rosette.rosettes(outline, *deforming(outline, stiff), HALF, job, work, walks)
    return found
