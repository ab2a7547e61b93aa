"""The part of a cube that lookups reach, read into a table for the kernel."""

import threading
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..kernels.interpolation import Table, search_starts
from ..kernels.packed import Floats
from .opening import reading

if TYPE_CHECKING:
    import xarray as xr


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


class GrowingSlice:
    """Reads no more of each axis than the questions so far have reached."""

    def __init__(self, cube: "xr.Dataset", path: str, source: Source) -> None:
        self._cube, self._path, self._source = cube, path, source
        self._ranges: dict[str, slice] = {}
        self._table: Table | None = None
        self._loading = threading.Lock()

    def covering(self, points: Mapping[str, Floats]) -> Table:
        needed = {dim: reach(axis, points[dim]) for dim, axis in self._source.axes.items()}
        with self._loading:
            for dim, held in self._ranges.items():
                start, stop = min(held.start, needed[dim].start), max(held.stop, needed[dim].stop)
                needed[dim] = slice(start, stop)
            if self._table is None or needed != self._ranges:
                self._table, self._ranges = self._read(needed), needed
            return self._table

    def _read(self, ranges: dict[str, slice]) -> Table:
        source = self._source
        with reading(self._path):
            part = self._cube[[source.moment, source.end]].sel(source.selection)
            part = part.isel(ranges).load()
        moments = part[source.moment].transpose("layout", *ranges, "nu", source.steel_dim)
        one_nu = moments.isel(nu=0, drop=True)
        ends = part[source.end].broadcast_like(one_nu).transpose(*one_nu.dims)
        charts = one_nu.isel({"layout": 0, source.steel_dim: 0})
        lengths = (charts[dim].broadcast_like(charts) for dim in ranges if "slenderness" in dim)
        slender = np.zeros(charts.shape, bool)
        for slenderness in lengths:
            slender |= slenderness.transpose(*charts.dims).values > 0

        axes, nu = [part[dim].values for dim in ranges], part["nu"].values
        longest = max(map(len, axes))
        senses, curves = part.sizes["layout"], len(source.omega)
        table = Table(
            axes=np.array([np.pad(axis, (0, longest - len(axis))) for axis in axes]),
            sizes=np.array([len(axis) for axis in axes], np.int64),
            nu=nu,
            omega=source.omega,
            mu1=moments.values.reshape(senses, charts.size, len(nu), curves),
            nu_max=ends.values.reshape(senses, charts.size, curves),
            slender=slender.ravel(),
            starts=np.array([search_starts(axis) for axis in (*axes, nu, source.omega)]),
        )
        # Fresh C-ordered copies, so that every table has the same Numba type.
        return Table._make(np.array(values, order="C") for values in table)


def reach(axis: Floats, values: Floats) -> slice:
    """The least slice of an axis that brackets the values."""
    low = np.searchsorted(axis, np.fmin.reduce(values), side="right") - 1
    start = int(np.clip(low, 0, len(axis) - 1))
    last = int(np.clip(np.searchsorted(axis, np.fmax.reduce(values)), start, len(axis) - 1))
    return slice(start, last + 1)
