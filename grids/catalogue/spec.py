"""The spec of the `catalogue` family, and the layout of its cube."""

import math
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import BeforeValidator, Field, ValidationInfo, field_validator

from ...base.checked import Number, Table
from ...base.errors import InputError
from ...design.catalogue.ladder import MOST_CAGES
from ...design.catalogue.limits import FORCE_RATIOS
from ...design.catalogue.sizes import Materials, bare_member, size_named
from ...design.rules import bars, creep
from ...design.rules.cover import LEAST_COVER
from ...design.rules.laps import LARGEST_LAPPED
from ...sections.materials import CODES, DEFAULT_CODE
from ..blocks import BLOCK_CELLS
from ..family import Block, BookOptions, Coordinate, Spec, Variable
from ..fields import AS_WRITTEN, AnyAxis, Axis, listing, names, one_of, within
from .results import page_values

MOST_LENGTHS = 40
_CODES = [name for name, code in CODES.items() if code.has_column_rules]
_LAPPED = [diameter for diameter in bars.DIAMETERS if diameter <= LARGEST_LAPPED]
_SECTIONS = BeforeValidator(lambda given: names(given, lambda name: size_named(name).name))


class CatalogueGrid(Table):
    code: Annotated[str, one_of("code", _CODES)] = DEFAULT_CODE
    sections: Annotated[tuple[str, ...], _SECTIONS] = ("20x50",)
    concretes: tuple[str, ...] = ("C30",)
    cover: Annotated[Number, Field(ge=LEAST_COVER, le=8)] = 3.0
    le: Annotated[Axis, within(50, 3000), AS_WRITTEN] = listing(280, 300)
    diameters: Annotated[Axis, within(10, LARGEST_LAPPED), AS_WRITTEN] = listing(*_LAPPED)

    @field_validator("concretes", mode="before")
    @classmethod
    def _spell(cls, given: Any, info: ValidationInfo) -> tuple[str, ...]:
        return names(given, CODES[info.data.get("code", DEFAULT_CODE)].concrete_class)


class CatalogueBookOptions(BookOptions):
    le: AnyAxis | None = None


class CatalogueSpec(Spec):
    holds_interpreter: ClassVar[bool] = True

    kind: str = "catalogue"
    grid: CatalogueGrid = Field(default={})  # pyright: ignore[reportAssignmentType]
    book: CatalogueBookOptions = Field(default={})  # pyright: ignore

    def materials(self, concrete: str) -> Materials:
        grid = self.grid
        return Materials(CODES[grid.code].classes[concrete], grid.cover, "CA-50", grid.code)

    @cached_property
    def strongest(self) -> Materials:
        """It needs the most stirrups, so the cages are chosen for it."""
        return max(map(self.materials, self.grid.concretes))

    def check(self) -> None:
        grid = self.grid
        for key, most in (("le", MOST_LENGTHS), ("diameters", 20)):
            if (count := len(getattr(grid, key).values)) > most:
                raise InputError(f"grid.{key}: there are {count:,} values; give at most {most}")
        for name in grid.sections:
            try:
                bare_member(size_named(name), self.strongest)
            except InputError as error:
                raise InputError(f"grid.sections: {name}: {error}") from None

    def stand_in(self, dim: str, name: str) -> str:
        return size_named(name).name if dim == "section" else name

    def block_limits(self) -> dict[str, int]:
        return {"section": 1, "concrete": 1}

    def cell_cost(self) -> int:
        """Such that a block is one whole page."""
        whole = ("cage", "reading", "plane", "force_ratio")
        return BLOCK_CELLS // math.prod(self.sizes[dim] for dim in whole)

    def build_coordinates(self) -> dict[str, Coordinate]:
        grid = self.grid
        readings = np.arange(1.0, len(grid.le.values) + 2)
        return {
            "section": Coordinate(np.array(grid.sections), "b x h, or d and the diameter, in cm"),
            "concrete": Coordinate(np.array(grid.concretes), "concrete class"),
            "cage": Coordinate(
                np.arange(1.0, MOST_CAGES + 1), "number of the cage, lightest first"
            ),
            "le": Coordinate(grid.le.values, "effective length in both planes", "cm"),
            "reading": Coordinate(readings, "number of the length in reading_le"),
            "plane": Coordinate(np.array(["h", "b"]), "the side along which the moment acts"),
            "force_ratio": Coordinate(FORCE_RATIOS, "Nd over Nd_max"),
        }

    def build_variables(self) -> dict[str, Variable]:
        cage, built = ("section", "cage"), ("section", "concrete", "cage")
        curve, read = ("plane", "force_ratio"), (*built, "reading")
        bars_of = ("bar_layout", "bar_diameter")
        up_to = "that passes, as does every smaller one; before gamma_n"
        return {
            "M1d_max": Variable(
                (*built, "le", *curve),
                f"largest constant first-order moment {up_to}",
                "kN m",
                attributes={"comment": "exact at its own points; to interpolate, use reading_M1d"},
                beside=(*bars_of, "Nd_max"),
            ),
            "Nd_max": Variable(
                (*built, "le"), f"largest force with no moment {up_to}", "kN", beside=bars_of
            ),
            "bar_layout": Variable(cage, "layout of the bars", is_text=True),
            "bar_diameter": Variable(cage, "diameter of the bars", "mm"),
            "As_bars": Variable(cage, "area of the bars", "cm2"),
            "d_prime": Variable(cage, "face to the centre of a bar", "cm"),
            "stirrup_diameter": Variable(cage, "diameter of the stirrups", "mm"),
            "ties": Variable(cage, "ties at each stirrup"),
            "stirrup_spacing": Variable(built, "with the least shear steel in both planes", "cm"),
            "weight": Variable(built, "bars, stirrups and ties, with no lap", "kg m-1"),
            "lap": Variable(built, "lap where a bar may be in tension", "cm"),
            "lap_compressed": Variable(built, "lap where all bars are compressed", "cm"),
            "fire_resistance": Variable(
                (*built, "le"), "by NBR 15200, for eccentricities up to 0.15 b", "min"
            ),
            "Vd_max": Variable(
                built[:2], "sum of both planes' shears that the concrete alone resists", "kN"
            ),
            "creep_le": Variable(("section",), "length above which creep is assumed", "cm"),
            "reading_le": Variable(("section", "reading"), "le, and creep_le if below one", "cm"),
            "reading_Nd": Variable(read, "Nd_max at reading_le", "kN", beside=bars_of),
            "reading_M1d": Variable(
                (*read, *curve),
                "M1d_max at reading_le, lowered so as to be interpolated",
                "kN m",
                beside=(*bars_of, "reading_le", "reading_Nd", "corner_sum"),
            ),
            "corner_sum": Variable(read, "most that both planes' M1d over reading_M1d may add to"),
        }

    def attributes(self) -> dict[str, Any]:
        lasting = f"Nsg = Nd/{creep.ASSUMED_LOAD_FACTOR:g} at the design eccentricity"
        return {
            "code": self.grid.code,
            "steel": self.strongest.steel,
            "cover": self.grid.cover,
            "assumed": "both ends held against sway; no transverse load; above creep_le, "
            f"{lasting} and phi = {creep.ASSUMED_COEFFICIENT:g}",
        }

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        (section,), (concrete,) = (self.values(dim, block) for dim in ("section", "concrete"))
        grid, size = self.grid, size_named(section)
        found = page_values(
            size, self.materials(concrete), self.strongest, grid.diameters.values, grid.le.values
        )
        results = {}
        for name in wanted:
            variable = self.variables[name]
            shape = [self.sizes[dim] for dim in variable.dims if dim not in self.block_limits()]
            results[name] = np.full(shape, variable.blank, variable.dtype)
            if name in found:
                results[name][tuple(map(slice, np.shape(found[name])))] = found[name]
        return results
