"""The part of a cube that lookups reach, read into a table for the kernel."""

import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..grids.biaxial.spec import BiaxialSpec
from ..grids.columns.spec import ColumnSpec
from ..kernels.bounds import FARTHEST
from ..kernels.chart_table import ChartTable, search_starts
from ..kernels.packed import Floats
from ..sections.catalogue import other_sense
from .arrays import Arrays
from .opening import reading
from .plausible import require_possible


class Source(NamedTuple):
    """Where one section's charts stand in a cube."""

    moment: str
    end: str
    """The variables that hold the capacity, and the ν at which it ends."""
    selection: Mapping[str, Any]
    """`layout` lists the senses of bending."""
    axes: Mapping[str, Floats]
    """Those that choose a chart."""
    steel_dim: str
    omega: Floats

    def read(
        self, cube: Arrays, name: str, ranges: Mapping[str, slice], order: list[str]
    ) -> np.ndarray:
        """A variable's part, with the senses first and then the axes in `order`."""
        senses = ({**self.selection, "layout": sense} for sense in self.selection["layout"])
        return np.stack([cube.read(name, names, ranges, order) for names in senses])


def source_of(
    spec: ColumnSpec | BiaxialSpec, names: Mapping[str, str], method: str | None
) -> Source:
    """`names` has the layout, concrete and steel."""
    layout = names["layout"]
    omega = spec.steel_axis * (spec.omega_per_unit(names["steel"]) / spec.unit)
    if isinstance(spec, ColumnSpec):
        dims, variables = ("d_ratio", "moment_ratio", "slenderness"), ("mu1", "nu_max")
        senses = [layout, other_sense(layout)] if other_sense(layout) in spec.senses else [layout]
    else:
        dims, senses = ("d_ratio", "d_ratio_b", *spec.length_dims, "angle"), [layout]
        variables = ("mu1", "nu_buckling") if spec.length_dims else ("mu", "nu_max")
    axes = {dim: spec.values(dim) for dim in dims if dim in spec.sizes}
    selection = {**names, "method": method, "layout": senses}
    return Source(*variables, selection, axes, spec.steel_dim, omega)


class GrowingSlice:
    """Reads no more of each axis than the questions so far have reached."""

    def __init__(self, cube: Arrays, path: str, source: Source) -> None:
        self._cube, self._path, self._source = cube, path, source
        self._ranges: dict[str, slice] = {}
        self._table: ChartTable | None = None
        self._loading = threading.Lock()

    def covering(self, points: Mapping[str, Floats], with_neighbours: bool) -> ChartTable:
        margin = FARTHEST * with_neighbours
        needed = {dim: reach(axis, points[dim], margin) for dim, axis in self._source.axes.items()}
        with self._loading:
            for dim, held in self._ranges.items():
                start, stop = min(held.start, needed[dim].start), max(held.stop, needed[dim].stop)
                needed[dim] = slice(start, stop)
            if self._table is None or needed != self._ranges:
                self._table, self._ranges = self._read(needed), needed
            return self._table

    def _read(self, ranges: dict[str, slice]) -> ChartTable:
        source = self._source
        cube, curves = self._cube, len(source.omega)
        order = [*ranges, "nu", source.steel_dim]
        with reading(self._path):
            names = {source.moment, source.end, "mu"}
            found = {name: source.read(cube, name, ranges, order) for name in names}
        require_possible(self._path, found, float(source.omega.max()))
        moments, senses = found[source.moment], len(source.selection["layout"])
        ends = np.broadcast_to(found[source.end][..., 0, :], moments[..., 0, :].shape)
        axes = [np.array(source.axes[dim][cut]) for dim, cut in ranges.items()]
        slender = np.zeros(moments.shape[1:-2], bool)
        for dim, values in zip(ranges, np.ix_(*axes), strict=True):
            slender |= "slenderness" in dim and values > 0

        nu = np.array(cube.coordinate("nu"))
        longest = max(map(len, axes))
        table = ChartTable(
            axes=np.array([np.pad(axis, (0, longest - len(axis))) for axis in axes]),
            sizes=np.array([len(axis) for axis in axes], np.int64),
            nu=nu,
            omega=source.omega,
            mu1=moments.reshape(senses, slender.size, len(nu), curves),
            nu_max=ends.reshape(senses, slender.size, curves),
            slender=slender.ravel(),
            starts=np.array([search_starts(axis) for axis in (*axes, nu, source.omega)]),
            monotone=np.array([dim != "angle" for dim in ranges]),
        )
        # Fresh C-ordered copies, so that every table has the same Numba type.
        return ChartTable._make(np.array(values, order="C") for values in table)


def reach(axis: Floats, values: Floats, margin: int) -> slice:
    """The least slice of an axis that brackets the values, with a margin of places."""
    low = np.searchsorted(axis, np.fmin.reduce(values), side="right") - 1
    start = int(np.clip(low, 0, len(axis) - 1))
    last = int(np.clip(np.searchsorted(axis, np.fmax.reduce(values)), start, len(axis) - 1))
    return slice(max(start - margin, 0), min(last + 1 + margin, len(axis)))
