"""Answers interpolated in a stored cube."""

import os
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np

from ..base.errors import InputError
from ..base.files import PathLike
from ..grids.biaxial.spec import MOST_SLENDER, BiaxialSpec
from ..grids.columns.spec import ColumnSpec
from ..kernels import bounds, interpolation
from ..kernels.chart_table import ChartTable, Queries
from ..kernels.packed import Floats
from ..sections.symmetry import UPRIGHT, least_image, symmetries
from .arrays import Arrays
from .coarseness import MU_DOUBT, OMEGA_DOUBT, CoarseCubeWarning, blind_step, lie_within, long_steps
from .opening import choose_name, spec_of
from .questions import ChartAsked, Found, Points, Questions, Status
from .slices import GrowingSlice, Source, source_of

_COVERS = ("d_ratio", "d_ratio_b")
_MOST_DOUBTED = 2000
"""Points of one question that are looked at for a warning."""


class Lookup(Questions):
    """One section of a `columns` or `biaxial` cube. Use it in a `with` block, or `close` it.

    A name may be left out where the cube offers no real choice, and so may an axis of a question.
    Only the part of the cube that the questions reach is read.

    Args:
        cube: The cube's path.
        layout, concrete, steel: Names in the cube.
        method: Of a cube of columns; by default its first.
        d_ratio_b: d′/b, of a biaxial cube.
        moment_ratio, slenderness_b: For the questions that do not give them.
        safe_side: Whether to give a bound from the cube's own curvature, along every axis, in
            place of an estimate. Where there is none, the status is `AT_EDGE`.

    >>> cube = abacos.compute({"grid": {"slenderness": 80}}, "cube.nc", workers=1)
    >>> with abacos.Lookup(cube) as table:
    ...     print(f"{table.omega(nu=0.6, mu1=0.1506).value:.2f}")
    0.60
    """

    def __init__(
        self,
        cube: PathLike,
        *,
        layout: str | None = None,
        concrete: str | None = None,
        steel: str | None = None,
        method: str | None = None,
        d_ratio_b: float | None = None,
        moment_ratio: float | None = None,
        slenderness_b: float | None = None,
        safe_side: bool = False,
    ) -> None:
        path, self._cube = os.fspath(cube), Arrays(cube)
        try:
            spec = spec_of(self._cube, path)
            if not isinstance(spec, ColumnSpec | BiaxialSpec):
                raise InputError(f"{path}: lookups need a cube of columns or biaxial")
            asked = {"layout": layout, "concrete": concrete, "steel": steel}
            names = {dim: choose_name(spec, dim, name) for dim, name in asked.items()}
            if isinstance(spec, ColumnSpec) and d_ratio_b is None:
                source = self._open_columns(spec, names, method)
            elif isinstance(spec, BiaxialSpec) and method is None:
                source = self._open_biaxial(spec, names, d_ratio_b)
            else:
                raise InputError("method is for a cube of columns, and d_ratio_b for a biaxial one")
            self._axes |= self._given(
                ChartAsked(slenderness_b=slenderness_b, moment_ratio=moment_ratio)
            )
            self._slice = GrowingSlice(self._cube, path, source)
        except InputError:
            self.close()
            raise
        self.convention = spec.grid.convention
        self._omega_per_rho_bar = spec.steel(names["steel"]).omega_per_rho_bar / spec.unit
        self._steps = {**source.axes, "nu": spec.values("nu"), "omega": source.omega}
        self._long_steps, self._safe_side = long_steps(self._steps), safe_side

    def _open_columns(self, spec: ColumnSpec, names: dict[str, str], method: str | None) -> Source:
        method = choose_name(spec, "method", method or spec.grid.methods[0])
        self._most_slender = spec.method(method).max_slenderness
        source = self._source(spec, names, method)
        self._symmetric = len(source.selection["layout"]) == 1
        if 1 in source.axes.get("moment_ratio", ()):
            self._axes["moment_ratio"] = 1.0
        return source

    def _open_biaxial(
        self, spec: BiaxialSpec, names: dict[str, str], d_ratio_b: float | None
    ) -> Source:
        source = self._source(spec, names, None)
        self._axes["angle"] = None
        if d_ratio_b is not None:
            low, high = source.axes["d_ratio_b"][[0, -1]]
            if not low <= round(d_ratio_b, 10) <= high:
                raise InputError(
                    f"d_ratio_b = {d_ratio_b:g} is outside the cube, {low:g} to {high:g}"
                )
            self._axes["d_ratio_b"] = d_ratio_b
        elif self._axes["d_ratio_b"] is None:
            raise InputError("give d_ratio_b")
        self._mirrors = UPRIGHT.intersection(symmetries(spec.sample_shape(names["layout"])))
        self._most_slender = MOST_SLENDER
        return source

    def _source(
        self, spec: ColumnSpec | BiaxialSpec, names: dict[str, str], method: str | None
    ) -> Source:
        """Also sets the default of each axis that offers no choice."""
        source = source_of(spec, names, method)
        idle = spec.cover_dims if spec.is_own(names["layout"]) else ()
        self._axes = {
            dim: axis[0] if len(axis) == 1 or dim in idle else None
            for dim, axis in source.axes.items()
        }
        return source

    def close(self) -> None:
        """Release the file."""
        self._cube.close()

    def __enter__(self) -> "Lookup":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _capacity(self, points: Points, sense: int) -> Found:
        if self._safe_side:
            return self._safe_capacity(points, sense)
        found = self._plain_capacity(points, sense)
        plain, safe = (partial(f, sense=sense) for f in (self._plain_capacity, self._safe_capacity))
        self._warn_if_coarse(points, plain, safe, MU_DOUBT)
        for dim in self._axes.keys() & _COVERS:
            self._curve_between_covers(points, sense, dim, found)
        return found

    def _least_omega(self, points: Points) -> Found:
        if self._safe_side:
            return self._safe_omega(points)
        found = self._plain_omega(points, is_blended=True)
        unblended = partial(self._plain_omega, is_blended=False)
        at = {**points, "omega": found.values}
        self._warn_if_coarse(at, unblended, self._safe_omega, OMEGA_DOUBT)
        return found

    def _plain_capacity(self, points: Points, sense: int) -> Found:
        table, queries = self._prepare(points, points["omega"], False)
        interpolation.forward(table, sense, queries)
        return Found(queries.values, queries.statuses)

    def _plain_omega(self, points: Points, is_blended: bool) -> Found:
        table, queries = self._prepare(points, points["mu1"], False)
        interpolation.inverse(table, is_blended, queries)
        return Found(queries.values, queries.statuses)

    def _safe_capacity(self, points: Points, sense: int) -> Found:
        table, queries = self._prepare(points, points["omega"], True)
        interpolation.forward(table, sense, queries)
        bounds.lower_capacity(table, sense, queries, bounds.stencil_for(table))
        return self._where_bounded(points, queries)

    def _safe_omega(self, points: Points) -> Found:
        table, queries = self._prepare(points, points["mu1"], True)
        interpolation.inverse(table, False, queries)
        bounds.raise_omega(table, queries, bounds.stencil_for(table))
        return self._where_bounded(points, queries)

    def _where_bounded(self, points: Points, queries: Queries) -> Found:
        values, statuses = queries.values, queries.statuses
        if step := blind_step(self._steps["nu"]):
            lengths = [points[dim] for dim in ("slenderness", "slenderness_b") if dim in self._axes]
            is_slender = np.any(np.greater(lengths, 0), axis=0)
            is_blind = is_slender & lie_within(np.array([step]), points["nu"]) & np.isfinite(values)
            values[is_blind], statuses[is_blind] = np.nan, Status.AT_EDGE
        return Found(values, statuses)

    def _curve_between_covers(self, points: Points, sense: int, dim: str, found: Found) -> None:
        """Lower μ₁ to the parabola through three covers, as d′/h has the cube's longest steps."""
        axis, places = self._steps[dim], points[dim]
        low = np.clip(np.searchsorted(axis, places) - 1, 0, max(len(axis) - 2, 0))
        is_between = np.minimum(places - axis[low], axis.take(low + 1, mode="clip") - places) > 1e-9
        at = np.flatnonzero(is_between & (found.statuses == Status.OK))
        if len(axis) < 3 or not len(at):
            return
        some = {name: values[at] for name, values in points.items()}
        three = axis[np.maximum(low[at] - 1, 0) + np.arange(3)[:, None]]
        stored = [self._plain_capacity({**some, dim: covers}, sense) for covers in three]
        slopes = np.diff([each.values for each in stored], axis=0) / np.diff(three, axis=0)
        bow = (slopes[1] - slopes[0]) / (three[2] - three[0])
        sag = bow * (places[at] - axis[low[at]]) * (axis[low[at] + 1] - places[at])
        is_known = np.all([each.statuses == Status.OK for each in stored], axis=0) & (sag > 0)
        found.values[at] -= np.where(is_known, np.minimum(sag, np.abs(found.values[at]) / 2), 0)

    def _within_turn(self, angle: Floats) -> Floats:
        """An angle of equal capacity that the cube may hold."""
        with np.errstate(invalid="ignore"):
            return least_image(self._mirrors, angle, self._steps["angle"][0])

    def _prepare(
        self, points: Points, given: Floats, with_neighbours: bool
    ) -> tuple[ChartTable, Queries]:
        places = {dim: points[dim] for dim in self._axes}
        if "angle" in places:
            places["angle"] = self._within_turn(places["angle"])
        corners = 2 ** len(places)
        return self._slice.covering(places, with_neighbours), Queries(
            places=np.array(list(places.values())),
            nu=points["nu"],
            given=given,
            values=np.empty(len(given)),
            statuses=np.empty(len(given), np.int8),
            charts=np.empty(corners, np.uint64),
            weights=np.empty(corners),
        )

    def _warn_if_coarse(
        self,
        points: Points,
        plain: Callable[[Points], Found],
        safe: Callable[[Points], Found],
        doubt: float,
    ) -> None:
        """Where a point lies in a long step, and the bound there is far from the plain answer."""
        turned = points
        if "angle" in self._long_steps:
            turned = {**points, "angle": self._within_turn(points["angle"])}
        inside = {
            dim: lie_within(steps, turned[dim])
            for dim, steps in self._long_steps.items()
            if len(steps)
        }
        at = np.flatnonzero(np.any([*inside.values()], axis=0))[:_MOST_DOUBTED]
        if not len(at):
            return
        some = {name: values[at] for name, values in points.items()}
        values, bound = plain(some).values, safe(some).values
        doubted = at[np.isfinite(values) & ~(np.abs(bound - values) <= doubt)]
        if coarse := [dim for dim, is_inside in inside.items() if is_inside[doubted].any()]:
            message = f"the cube is coarse in {' and '.join(coarse)} here"
            warnings.warn(message, CoarseCubeWarning, stacklevel=7)
