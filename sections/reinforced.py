"""A shape with its materials, packed for the kernels."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..kernels.lanes import WIDTH
from ..kernels.packed import Floats, Laws, Outline, Packed
from .materials import ConcreteLaw, Steel
from .shape import Shape, edges
from .symmetry import HALF_TURN, has_symmetry

DEFORMATION_PEAK = 1.10
"""Concrete's plateau over fcd in the curve of NBR 6118, 15.3.1. It takes no ηc."""

Packing = TypeVar("Packing", Packed, Outline)


@dataclass(frozen=True)
class Section:
    """Everything but ω that sets a dimensionless capacity."""

    shape: Shape
    concrete: ConcreteLaw
    steel: Steel

    @property
    def laws(self) -> Laws:
        return Laws(*self.concrete, self.steel.yield_strain, self.steel.offset_strain)

    @cached_property
    def positions(self) -> tuple[Packed, ...]:
        """One packing for each way the bars may stand."""
        concrete = self.shape.concrete_parts
        return tuple(
            Packed(self.laws, shape.top, len(concrete), np.array(concrete + shape.bar_parts))
            for shape in self.shape.positions()
        )

    @cached_property
    def outlines(self) -> tuple[Outline, ...]:
        """As `positions`, for an inclined neutral axis."""
        shape = self.shape
        sides = [(*start, *end) for ring in shape.rings for start, end in edges(ring)]
        rows, enclosing = np.array(sides, float).reshape(-1, 4), has_symmetry(shape, HALF_TURN)
        return tuple(
            Outline(self.laws, shape.area, rows, _in_lanes(each), enclosing, float(shape.bore))
            for each in shape.positions()
        )

    def flipped(self) -> "Section":
        return replace(self, shape=self.shape.flipped())


def _in_lanes(shape: Shape) -> Floats:
    return np.repeat(np.reshape(shape.bars, (-1, 1)), WIDTH, axis=1)


def stiffened(packed: Packing) -> Packing:
    """The same section under the deformation law."""
    return packed._replace(laws=packed.laws._replace(peak=DEFORMATION_PEAK))
