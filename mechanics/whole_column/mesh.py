"""Where a column's stations stand, and their weights in Numerov's rule."""

import numpy as np

from ...kernels.lanes import WIDTH
from ...kernels.packed import Floats
from ...kernels.resistance import SIDES, Moments
from ...kernels.stations import SWEEP_ROWS, UNKNOWNS, Mesh, Room


def _mesh(heights: Floats, mirrored: bool) -> Mesh:
    """The weights make up for the change of spring from one station to the next."""
    steps = np.diff(heights)
    springs = np.pad(steps, (1, 0), "edge") * np.pad(steps, (0, 1), "edge") / 12
    # A spring at the base is right only where the column goes on as its own mirror image.
    springs[0] *= mirrored
    widths = (np.pad(steps, (1, 0)) + np.pad(steps, (0, 1))) / 2
    return Mesh(heights, widths - np.diff(np.pad(np.diff(springs) / steps, 1)), springs)


def whole(steps: int = 36) -> Mesh:
    """Closer at both ends, where a steep diagram yields over a short length."""
    even = np.linspace(0, 1, steps + 1)
    return _mesh(even - 0.7 * np.sin(2 * np.pi * even) / (2 * np.pi), mirrored=False)


def half(steps: int = 10) -> Mesh:
    """From mid-height to an end of a column under constant moments; closer at mid-height."""
    even = np.linspace(0, 1, steps + 1)
    return _mesh(even * (0.6 + 0.4 * even), mirrored=True)


WHOLE, HALF = whole(), half()


def room_for(mesh: Mesh) -> Room:
    def table(rows: int) -> Floats:
        return np.empty((rows * len(mesh.heights), WIDTH))

    states = (table(UNKNOWNS) for _ in range(4))
    moments = Moments(table(1), table(1), table(1), table(1))
    return Room._make([*states, table(SWEEP_ROWS), moments, np.empty((2 * SIDES, WIDTH))])
