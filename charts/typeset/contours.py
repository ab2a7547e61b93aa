"""Contour lines and bands of values over a mesh of points on the page."""

from itertools import pairwise
from typing import Any

import contourpy
import numpy as np

from ...kernels.packed import Floats


class Contours:
    """`points` is [row, column, (x, y)] in mm. Cells with a NaN corner are left out."""

    def __init__(self, points: Floats, values: Floats) -> None:
        missing = ~(np.isfinite(values) & np.isfinite(points).all(axis=-1))
        x, y = np.moveaxis(np.nan_to_num(points), -1, 0)
        self._generator: Any = None
        if min(values.shape) > 1:
            z = np.ma.array(np.nan_to_num(values), mask=missing)
            options = {"line_type": "Separate", "fill_type": "OuterOffset"}
            self._generator = contourpy.contour_generator(x, y, z, **options)  # pyright: ignore

    def lines(self, level: float) -> list[Floats]:
        found = self._generator.lines(level) if self._generator else []
        return [line for line in found if len(line) > 1]

    def band(self, low: float, high: float) -> list[Floats]:
        """The rings of the area where the value lies between two levels."""
        if self._generator is None:
            return []
        areas = zip(*self._generator.filled(low, high), strict=True)
        return [points[a:b] for points, offsets in areas for a, b in pairwise(offsets)]
