"""The spec of the `columns` family, and the layout of its cube."""

import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from ...base.checked import Number
from ...base.errors import InputError
from ...kernels.column import LIMIT_STATES
from ...kernels.packed import Floats
from ...mechanics.columns.loaded import BOUNDARIES
from ...mechanics.columns.method import Method
from ...mechanics.columns.methods import DEFORMATION_LAWS, METHODS, find_method
from ...mechanics.columns.tracing import POINTS
from ...sections.catalogue import FLIPPED, find_layout
from ...sections.outlines import require_one_plane
from ..family import Block, BookOptions, Coordinate, Switch, Variable
from ..fields import (
    AS_WRITTEN,
    AnyAxis,
    Axis,
    NuAxis,
    SlendernessAxis,
    one_of,
    some_of,
    span,
    within,
)
from ..section_grid import SectionGrid, SectionSpec, naming
from . import ratios
from .results import BELOW_SQUASH, CURVE_FRACTIONS, ColumnBlock

DOMAINS = ("beyond_section", "domain_1", "domain_2", "domain_3", "domain_4_or_4a", "domain_5")
PAGES = ("capacity", "comparison", "kappa", "curvature", "unsafe", "errors")

MethodNames = Annotated[tuple[str, ...], some_of("method", METHODS)]


class ColumnGrid(SectionGrid):
    methods: MethodNames = ("model-column",)
    deformation_law: Annotated[str, one_of("deformation law", DEFORMATION_LAWS)] = "design"
    slenderness: SlendernessAxis = span(0, 140, 20)
    moment_ratio: Annotated[Axis, within(-1, 1), AS_WRITTEN] | None = None
    nu: NuAxis | None = None
    curvature_nu: NuAxis | None = None


class ColumnBookOptions(BookOptions):
    pages: Annotated[tuple[str, ...], some_of("kind of page", PAGES)] | None = None
    methods: MethodNames | None = None
    slenderness: AnyAxis | None = None
    moment_ratio: AnyAxis | None = None
    curves: AnyAxis | None = None
    real_bars: Switch = None
    small_charts: Switch = None
    unequal_up_to: Number | None = None


class ColumnSpec(SectionSpec):
    kind: str = "columns"
    grid: ColumnGrid = Field(default={})  # pyright: ignore
    book: ColumnBookOptions = Field(default={})  # pyright: ignore

    def method(self, name: str) -> Method:
        return find_method(name, self.grid.deformation_law)

    @cached_property
    def senses(self) -> tuple[str, ...]:
        """The layouts, with both senses of those that differ top to bottom."""
        both: list[str] = []
        for layout in self.layouts:
            base = layout.removesuffix(FLIPPED)
            both += [layout] if self.sample_shape(layout).is_symmetric else [base, base + FLIPPED]
        return tuple(dict.fromkeys(both))

    @property
    def nu_axis(self) -> Floats:
        """By default, every 0.01 from pure tension to past the squash load."""
        if self.grid.nu is not None:
            return self.grid.nu.values
        omega = self.steel_axis[-1] * max(map(self.omega_per_unit, self.grid.steels))
        ends = (-omega / self.unit, (0.85 + omega) / self.unit)
        low, high = math.floor(100 * ends[0] + 1e-6), math.ceil(100 * ends[1] - 1e-6)
        return Axis(span(low / 100, high / 100, 0.01)).values

    def stand_in(self, dim: str, name: str) -> str:
        """In one plane, every rect-Nx2 has the chart of rect-2x2."""
        if dim == "layout" and name not in self.senses and "rect-2x2" in self.senses:
            with suppress(InputError):
                return "rect-2x2" if find_layout(name).on_two_faces else name
        return name

    def check(self) -> None:
        for layout in self.layouts:
            shape = self.sample_shape(layout)
            self.check_covers(layout)
            try:
                require_one_plane(layout, shape)
                for name in self.grid.methods:
                    METHODS[name].require_fit(layout, shape)
            except InputError as error:
                raise InputError(f"grid: {error}") from None

    def build_coordinates(self) -> dict[str, Coordinate]:
        ratio = self.grid.moment_ratio
        meaning = "MB/MA, positive in single curvature"
        coordinates = {
            "method": Coordinate(np.array(self.grid.methods), "method for second-order effects"),
            **self.section_coordinates(self.senses),
            **({"moment_ratio": Coordinate(ratio.values, meaning)} if ratio else {}),
            "slenderness": Coordinate(self.grid.slenderness.values, "slenderness, le/i"),
            **self.steel_coordinate(),
            "nu": Coordinate(self.nu_axis, "relative axial force"),
            "boundary": Coordinate(np.array(BOUNDARIES), "end of the envelope or of a domain"),
            "below_squash": Coordinate(BELOW_SQUASH, "squash load less nu"),
        }
        if self.grid.curvature_nu is not None:
            nu = self.grid.curvature_nu.values
            coordinates["curvature_nu"] = Coordinate(nu, "relative axial force of a curve")
            coordinates["fraction"] = Coordinate(CURVE_FRACTIONS, "theta over its failure value")
        if ratio:
            coordinates["trace"] = Coordinate(np.arange(float(POINTS)), "point along a curve")
        return coordinates

    def build_variables(self) -> dict[str, Variable]:
        section = (*self.section_dims, self.steel_dim)
        ratio = ("moment_ratio",) if self.grid.moment_ratio else ()
        column = ("method", *self.section_dims, *ratio, "slenderness", self.steel_dim)
        variables = {
            "mu1": Variable((*column, "nu"), "largest relative first-order moment"),
            "mu": Variable((*section, "nu"), "relative moment capacity of the section"),
            "limit_state": Variable((*column, "nu"), "what limits mu1", flags=LIMIT_STATES),
            "nu_max": Variable(column, "relative axial force at which mu1 reaches 0"),
            "theta_u": Variable((*section, "nu"), "curvature at failure, 1000*h/r"),
            "domain": Variable((*section, "nu"), "strain domain at failure", flags=DOMAINS),
            "boundary_nu": Variable((*section, "boundary"), "nu at the boundary"),
            "boundary_mu": Variable((*section, "boundary"), "mu at the boundary"),
            "mu_near_squash": Variable((*section, "below_squash"), "mu just under the squash load"),
            "fits": self.fits_variable(),
        }
        if any(METHODS[name].uses_secant for name in self.grid.methods):
            variables["kappa"] = Variable((*section, "nu"), "relative secant stiffness")
        if self.grid.curvature_nu is not None:
            curve = (*section, "curvature_nu", "fraction")
            variables["curve_theta"] = Variable(curve, "curvature, 1000*h/r")
            variables["curve_mu"] = Variable(curve, "relative moment under the design law")
        if ratio:
            drawn = (*column, "trace")
            variables["trace_nu"] = Variable(drawn, "nu, crowded where the curve turns")
            variables["trace_mu1"] = Variable(drawn, "mu1 at trace_nu")
            variables["trace_state"] = Variable(drawn, "what limits trace_mu1", flags=LIMIT_STATES)
        return variables

    def cell_cost(self) -> int:
        return 50 if self.grid.moment_ratio else 1

    def block_limits(self) -> dict[str, int]:
        return {**super().block_limits(), "slenderness": 128, "nu": 2048, "curvature_nu": 16}

    def attributes(self) -> dict[str, Any]:
        ranges = (f"{name}: 0 to {METHODS[name].max_slenderness:g}" for name in self.grid.methods)
        return {
            **super().attributes(),
            "deformation_law": self.grid.deformation_law,
            "permitted_slenderness": "; ".join(ranges),
        }

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        key = self.key_of(block)
        if (section := self.section(key)) is None:
            return {}
        part = ColumnBlock(
            section=section,
            methods=[self.method(name) for name in self.values("method", block)],
            slenderness=self.values("slenderness", block),
            omega=self.values(self.steel_dim, block) * self.omega_per_unit(key.steel),
            unit=self.unit,
        )
        with naming(key):
            results = {"fits": np.ones(1), **part.boundaries()}
            nu = self.values("nu", block)
            if self.grid.moment_ratio:
                ends = self.values("moment_ratio", block)
                results |= part.capacities(nu, set(wanted) - {"mu1"})
                results |= ratios.capacities(part, ends, nu) if "mu1" in wanted else {}
                results |= ratios.curves(part, ends, block["trace"]) if "trace_nu" in wanted else {}
            else:
                results |= part.capacities(nu, wanted) if "mu1" in wanted else {}
                results |= {"nu_max": part.axial_limits()} if "nu_max" in wanted else {}
            if "curve_mu" in wanted:
                results |= part.curves(self.values("curvature_nu", block))
        return results
