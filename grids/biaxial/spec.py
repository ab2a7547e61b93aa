"""The spec of the `biaxial` family, and the layout of its cube."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from ...kernels.column import LIMIT_STATES
from ...kernels.packed import Floats
from ...mechanics.biaxial.capacity import biaxial_capacity
from ...mechanics.biaxial.slender import Slenderness, buckling_load
from ...mechanics.biaxial.slender_rosettes import slender_rosettes
from ...mechanics.columns.loaded import squash_load
from ...mechanics.columns.methods import DEFORMATION_LAWS, METHODS, is_stiff
from ...mechanics.search import every
from ...sections.reinforced import Section
from ...sections.symmetry import MIRROR_B, MIRROR_H, UPRIGHT, least_image, symmetries
from ..family import Block, BookOptions, Coordinate, Switch, Variable
from ..fields import (
    AS_WRITTEN,
    AnyAxis,
    Axis,
    CoverAxis,
    NuAxis,
    SlendernessAxis,
    one_of,
    span,
    within,
)
from ..section_grid import SectionGrid, SectionSpec, naming

MOST_SLENDER = METHODS["general"].max_slenderness
LENGTH_DIMS = {"slenderness": "le/i in the plane of h", "slenderness_b": "le/i in the plane of b"}
NEAR_AXIS = np.array(
    [0.005, 0.03, 0.1, 0.22, 0.4, 0.6, 0.8, 1, 1.25, 1.9, 2.4, 3.7, 5.2, 6.75, 8.25]
)
"""More angles to each side of an axis, where a slender column's curve turns sharply inwards."""


def slender_angles(last: float) -> Floats:
    near = np.add.outer(np.arange(0, last + 1, 90), [*NEAR_AXIS, *-NEAR_AXIS])
    return np.union1d(np.arange(0, last + 1, 1.5), near[(near > 0) & (near < last)].round(6))


class BiaxialGrid(SectionGrid):
    d_ratio_b: CoverAxis = Field(default=0.10)  # pyright: ignore[reportAssignmentType]
    nu: NuAxis = span(0, 1.4, 0.2)
    angle: Annotated[Axis, within(-360, 360), AS_WRITTEN] | None = None
    slenderness: SlendernessAxis | None = None
    slenderness_b: SlendernessAxis | None = None
    deformation_law: Annotated[str, one_of("deformation law", DEFORMATION_LAWS)] | None = None


class BiaxialBookOptions(BookOptions):
    nu: AnyAxis | None = None
    curves: AnyAxis | None = None
    slenderness: AnyAxis | None = None
    slenderness_b: AnyAxis | None = None
    equal_lengths: Switch = None
    real_bars: Switch = None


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
        last = 90 if quarter else 360
        return self.grid.angle or Axis(
            slender_angles(last) if self.length_dims else span(0, last, 2.5)
        )

    @property
    def length_dims(self) -> tuple[str, ...]:
        """The axes of slenderness that the spec gives. A plane with none is held still."""
        return tuple(dim for dim in LENGTH_DIMS if getattr(self.grid, dim))

    @property
    def stiff(self) -> bool:
        return is_stiff(self.grid.deformation_law or "design")

    def check(self) -> None:
        for layout in self.layouts:
            self.check_covers(layout)

    def build_coordinates(self) -> dict[str, Coordinate]:
        return {
            **self.section_coordinates(self.layouts),
            "d_ratio_b": Coordinate(self.grid.d_ratio_b.values, "d'/b, side to centre of bar"),
            **{
                dim: Coordinate(getattr(self.grid, dim).values, LENGTH_DIMS[dim])
                for dim in self.length_dims
            },
            **self.steel_coordinate(),
            "nu": Coordinate(self.grid.nu.values, "relative axial force"),
            "angle": Coordinate(self.angle_axis.values, "angle of the load from mu_h", "degree"),
        }

    def build_variables(self) -> dict[str, Variable]:
        section = (*self.section_dims, self.steel_dim)
        meaning = "relative moment capacity; (mu_h, mu_b) = mu*(cos angle, sin angle)"
        variables = {
            "mu": Variable((*section, "nu", "angle"), meaning),
            "nu_max": Variable(section, "relative squash load"),
            "fits": self.fits_variable(),
        }
        if not self.length_dims:
            return variables
        column = (*self.section_dims, *self.length_dims, self.steel_dim)
        loaded, notes = (*column, "nu", "angle"), {}
        for dim in LENGTH_DIMS.keys() - set(self.length_dims):
            notes["comment"] = f"{dim} is 0: second-order effects in that plane are not checked"
        return {
            "mu1": Variable(loaded, "largest relative first-order moment", attributes=notes),
            "limit_state": Variable(loaded, "what limits mu1", flags=LIMIT_STATES),
            "nu_buckling": Variable(column, "largest relative axial force with no moment"),
            **variables,
        }

    def cell_cost(self) -> int:
        return 20 if self.length_dims else 1

    def attributes(self) -> dict[str, Any]:
        attributes = super().attributes()
        attributes["convention_formulas"] += (
            "; mu_h is mu in the plane of h, and mu_b has b in its place and compresses the right"
        )
        if self.length_dims:
            attributes["deformation_law"] = self.grid.deformation_law or "design"
            attributes["permitted_slenderness"] = f"general: 0 to {MOST_SLENDER:g}"
        return attributes

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        key = self.key_of(block)
        if (section := self.section(key)) is None:
            return {}
        omega = self.values(self.steel_dim, block) * self.omega_per_unit(key.steel)
        nu = self.values("nu", block) * self.unit
        angles = self.values("angle", block)
        results: dict[str, np.ndarray] = {"fits": np.ones(1)}
        with naming(key):
            if "mu" in wanted:
                folded = least_image(symmetries(section.shape), angles)
                distinct, copies = np.unique(folded, return_inverse=True)
                each_omega, each_nu = np.repeat(omega, len(nu)), np.tile(nu, len(omega))
                mu = biaxial_capacity(section, each_omega, each_nu, distinct[None])
                results["mu"] = mu[:, copies] / self.unit
                results["nu_max"] = squash_load(section, omega) / self.unit
            if "mu1" in wanted:
                results |= self._slender(section, block, omega, nu, wanted)
        return results

    def _slender(
        self, section: Section, block: Block, omega: Floats, nu: Floats, wanted: Collection[str]
    ) -> dict[str, np.ndarray]:
        lengths = [self.values(d, block) if d in self.length_dims else [0.0] for d in LENGTH_DIMS]
        folded = least_image(UPRIGHT & set(symmetries(section.shape)), self.values("angle", block))
        distinct, copies = np.unique(folded, return_inverse=True)
        over_h, over_b, steel, force = every(*lengths, omega, nu)
        found = slender_rosettes(
            section, steel, force, Slenderness(over_h, over_b), distinct, self.stiff
        )
        results = {
            "mu1": found.mu1[:, copies] / self.unit,
            "limit_state": found.limit_state[:, copies],
        }
        if "nu_buckling" in wanted:
            over_h, over_b, steel = every(*lengths, omega)
            limit = buckling_load(section, steel, Slenderness(over_h, over_b), self.stiff)
            results["nu_buckling"] = limit / self.unit
        return results
