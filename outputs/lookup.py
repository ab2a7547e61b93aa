"""Answers interpolated in a stored cube."""

import os
import warnings
from functools import partial

import numpy as np

from ..grids.biaxial.spec import MOST_SLENDER, BiaxialSpec, slender_angles
from ..grids.columns.spec import ColumnSpec
from ..grids.section_grid import SectionSpec
from ..kernels import interpolation
from ..kernels.packed import Floats
from ..sections.catalogue import other_sense
from ..sections.errors import InputError
from ..sections.symmetry import UPRIGHT, least_image, symmetries
from .arrays import Arrays
from .files import PathLike
from .opening import choose_name, spec_of
from .questions import Chart, Found, Points, Questions
from .slices import GrowingSlice, Source

_COARSE = {"slenderness": 10, "slenderness_b": 10, "moment_ratio": 0.25, "nu": 0.02, "omega": 0.1}
"""Twice the handbook's steps, for which the error of interpolation was measured."""
_FINE_ANGLES = slender_angles(1080) - 360


class CoarseCubeWarning(UserWarning):
    """A point lies in so long a step of the cube that the answer may be well off."""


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
            self._axes |= self._given(Chart(slenderness_b=slenderness_b, moment_ratio=moment_ratio))
            self._slice = GrowingSlice(self._cube, path, source)
        except InputError:
            self.close()
            raise
        self.convention = spec.grid.convention
        self._omega_per_rho_bar = spec.steel(names["steel"]).omega_per_rho_bar / spec.unit
        self._steps = {**source.axes, "nu": spec.values("nu"), "omega": source.omega}

    def _open_columns(self, spec: ColumnSpec, names: dict[str, str], method: str | None) -> Source:
        method = choose_name(spec, "method", method or spec.grid.methods[0])
        self._most_slender = spec.method(method).max_slenderness
        layout = names["layout"]
        self._symmetric = other_sense(layout) not in spec.senses
        senses = [layout] if self._symmetric else [layout, other_sense(layout)]
        source = self._source(spec, names, ("d_ratio", "moment_ratio", "slenderness"))
        if 1 in source.axes.get("moment_ratio", ()):
            self._axes["moment_ratio"] = 1.0
        return source._replace(selection={**names, "method": method, "layout": senses})

    def _open_biaxial(
        self, spec: BiaxialSpec, names: dict[str, str], d_ratio_b: float | None
    ) -> Source:
        source = self._source(spec, names, ("d_ratio", "d_ratio_b", *spec.length_dims, "angle"))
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
        return (
            source._replace(end="nu_buckling") if spec.length_dims else source._replace(moment="mu")
        )

    def _source(self, spec: SectionSpec, names: dict[str, str], dims: tuple[str, ...]) -> Source:
        """Also sets the default of each axis that offers no choice."""
        axes = {dim: spec.values(dim) for dim in dims if dim in spec.sizes}
        idle = spec.cover_dims if spec.is_own(names["layout"]) else ()
        self._axes = {
            dim: axis[0] if len(axis) == 1 or dim in idle else None for dim, axis in axes.items()
        }
        omega = spec.steel_axis * (spec.omega_per_unit(names["steel"]) / spec.unit)
        selection = {**names, "layout": [names["layout"]]}
        return Source("mu1", "nu_max", selection, axes, spec.steel_dim, omega)

    def close(self) -> None:
        """Release the file."""
        self._cube.close()

    def __enter__(self) -> "Lookup":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _capacity(self, points: Points, sense: int) -> Found:
        table, queries = self._prepare(points, points["omega"])
        interpolation.forward(table, sense, queries)
        self._warn_if_coarse(points)
        return Found(queries.values, queries.statuses)

    def _least_omega(self, points: Points) -> Found:
        table, queries = self._prepare(points, points["mu1"])
        interpolation.inverse(table, queries)
        self._warn_if_coarse({**points, "omega": queries.values})
        return Found(queries.values, queries.statuses)

    def _within_turn(self, angle: Floats) -> Floats:
        """An angle of equal capacity that the cube may hold."""
        with np.errstate(invalid="ignore"):
            return least_image(self._mirrors, angle, self._steps["angle"][0])

    def _prepare(
        self, points: Points, given: Floats
    ) -> tuple[interpolation.Table, interpolation.Queries]:
        places = {dim: points[dim] for dim in self._axes}
        if "angle" in places:
            places["angle"] = self._within_turn(places["angle"])
        corners = 2 ** len(places)
        return self._slice.covering(places), interpolation.Queries(
            places=np.array(list(places.values())),
            nu=points["nu"],
            given=given,
            values=np.empty(len(given)),
            statuses=np.empty(len(given), np.int8),
            charts=np.empty(corners, np.uint64),
            weights=np.empty(corners),
        )

    def _warn_if_coarse(self, points: Points) -> None:
        coarse = [
            dim
            for dim, step in _COARSE.items()
            if dim in self._steps and _in_long_step(self._steps[dim], step, points[dim])
        ]
        if "angle" in self._axes and self._axes.keys() & {"slenderness", "slenderness_b"}:
            # Here the steps that are fine enough shrink towards each axis.
            rank = partial(np.interp, xp=_FINE_ANGLES, fp=np.arange(len(_FINE_ANGLES)))
            ranks = rank(self._steps["angle"]), rank(self._within_turn(points["angle"]))
            coarse += ["angle"] if _in_long_step(ranks[0], 2, ranks[1]) else []
        if coarse:
            message = f"the cube is coarse in {' and '.join(coarse)} here"
            warnings.warn(message, CoarseCubeWarning, stacklevel=7)


def _in_long_step(axis: Floats, longest: float, values: Floats) -> bool:
    """Whether any value lies strictly within a step of the axis that is over `longest`."""
    return any(
        ((values > axis[i] + 1e-9) & (values < axis[i + 1] - 1e-9)).any()
        for i in np.flatnonzero(np.diff(axis) > longest + 1e-9)
    )
