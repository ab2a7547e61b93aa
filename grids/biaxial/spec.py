"""The spec of the `biaxial` family, and the layout of its cube."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from ...mechanics.biaxial.capacity import biaxial_capacity
from ...mechanics.columns.loaded import squash_load
from ...sections.symmetry import MIRROR_B, MIRROR_H, least_image, symmetries
from ..family import Block, BookOptions, Coordinate, Variable
from ..fields import AS_WRITTEN, AnyAxis, Axis, CoverAxis, NuAxis, span, within
from ..section_grid import SectionGrid, SectionSpec, naming


class BiaxialGrid(SectionGrid):
    d_ratio_b: CoverAxis = Field(default=0.10)  # pyright: ignore[reportAssignmentType]
    nu: NuAxis = span(0, 1.4, 0.2)
    angle: Annotated[Axis, within(-360, 360), AS_WRITTEN] | None = None


class BiaxialBookOptions(BookOptions):
    nu: AnyAxis | None = None
    curves: AnyAxis | None = None


class BiaxialSpec(SectionSpec):
    cover_dims: ClassVar[tuple[str, ...]] = ("d_ratio", "d_ratio_b")

    kind: str = "biaxial"
    grid: BiaxialGrid = Field(default={})  # pyright: ignore
    book: BiaxialBookOptions = Field(default={})  # pyright: ignore

    @cached_property
    def angle_axis(self) -> Axis:
        """By default a quarter turn, or the whole turn if some section needs it."""
        shapes = map(self.sample_shape, self.layouts)
        quarter = all({MIRROR_B, MIRROR_H} <= set(symmetries(shape)) for shape in shapes)
        return self.grid.angle or Axis(span(0, 90 if quarter else 360, 2.5))

    def check(self) -> None:
        for layout in self.layouts:
            self.check_covers(layout)

    def build_coordinates(self) -> dict[str, Coordinate]:
        return {
            **self.section_coordinates(self.layouts),
            "d_ratio_b": Coordinate(self.grid.d_ratio_b.values, "d'/b, side to centre of bar"),
            **self.steel_coordinate(),
            "nu": Coordinate(self.grid.nu.values, "relative axial force"),
            "angle": Coordinate(self.angle_axis.values, "angle of the load from mu_h", "degree"),
        }

    def build_variables(self) -> dict[str, Variable]:
        section = (*self.section_dims, self.steel_dim)
        meaning = "relative moment capacity; (mu_h, mu_b) = mu*(cos angle, sin angle)"
        return {
            "mu": Variable((*section, "nu", "angle"), meaning),
            "nu_max": Variable(section, "relative squash load"),
            "fits": self.fits_variable(),
        }

    def attributes(self) -> dict[str, Any]:
        attributes = super().attributes()
        attributes["convention_formulas"] += (
            "; mu_h is mu in the plane of h, and mu_b has b in its place and compresses the right"
        )
        return attributes

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        key = self.key_of(block)
        if (section := self.section(key)) is None:
            return {}
        omega = self.values(self.steel_dim, block) * self.omega_per_unit(key.steel)
        nu = self.values("nu", block) * self.unit
        distinct, copies = np.unique(
            least_image(symmetries(section.shape), self.values("angle", block)), return_inverse=True
        )
        with naming(key):
            mu = biaxial_capacity(
                section, np.repeat(omega, len(nu)), np.tile(nu, len(omega)), distinct[None]
            )
            squash = squash_load(section, omega)
        return {"mu": mu[:, copies] / self.unit, "nu_max": squash / self.unit, "fits": np.ones(1)}
