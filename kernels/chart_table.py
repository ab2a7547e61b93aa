"""A section's stored charts as the kernels of lookups take them, and places on their axes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .compiler import inline
from .packed import Floats

OK, PAST_RANGE, ONE_SIDED, LEAST_IN_CUBE, BUCKLED, BEYOND_SECTION = 0, 1, 2, 3, 4, 5
NO_OMEGA, OUTSIDE_CUBE, AT_EDGE, BARS_DO_NOT_FIT, INVALID = 6, 7, 8, 9, 10

BUCKETS = 4096
_SNAP = 1e-9


class ChartTable(NamedTuple):
    """One section's ν–μ₁ charts, in one or both senses of bending.

    The charts are numbered in C order over the axes that choose them, such as d′/h and λ.
    """

    axes: Floats
    """[axis, value], padded to the longest"""
    sizes: NDArray[np.int64]
    nu: Floats
    omega: Floats
    mu1: NDArray[np.float32]
    """[sense, chart, ν, ω]"""
    nu_max: NDArray[np.float32]
    """[sense, chart, ω]; NaN where the bars do not fit"""
    slender: NDArray[np.bool_]
    """[chart]: whether it stores 0, for a buckled column, in place of a capacity"""
    starts: NDArray[np.int32]
    """`search_starts` of each axis, then of ν and of ω"""
    monotone: NDArray[np.bool_]
    """[axis]: whether the worse of two neighbouring charts holds all the way between them"""


class Queries(NamedTuple):
    """Points to look up, and room for the answers and for the charts around one point."""

    places: Floats
    """[axis, point]"""
    nu: Floats
    given: Floats
    """ω where μ₁ is sought, and μ₁ where ω is."""
    values: Floats
    statuses: NDArray[np.int8]
    charts: NDArray[np.uint64]
    weights: Floats


class Corners(NamedTuple):
    """The first `size` of the arrays are the charts around a point, and their weights."""

    size: int
    charts: NDArray[np.uint64]
    weights: Floats


def search_starts(axis: Floats) -> NDArray[np.int32]:
    """For each of BUCKETS equal parts of an axis, the last index at or before its start."""
    edges = axis[0] + np.arange(BUCKETS) * ((axis[-1] - axis[0] + 1e-6) / BUCKETS)
    return (np.searchsorted(axis, edges, side="right") - 1).astype(np.int32)


class Place(NamedTuple):
    """On an axis: the values at `low` (−1 if outside) and `high` bracket it, and may be one."""

    low: int
    high: int
    weight: float
    """Of the value at `high`."""


@inline
def locate(axis: Floats, starts: NDArray[np.int32], x: float) -> Place:
    if not axis[0] - _SNAP <= x <= axis[len(axis) - 1] + _SNAP:
        return Place(-1, -1, 0.0)
    bucket = int((x - axis[0]) * (BUCKETS / (axis[len(axis) - 1] - axis[0] + 1e-6)))
    i = np.int64(starts[bucket])
    while i + 1 < len(axis) and axis[i + 1] <= x + _SNAP:
        i += 1
    if x <= axis[i] + _SNAP or i + 1 == len(axis):
        return Place(i, i, 0.0)  # pyright: ignore[reportArgumentType]
    return Place(i, i + 1, (x - axis[i]) / (axis[i + 1] - axis[i]))  # pyright: ignore


@inline
def on_nu(table: ChartTable, nu: float) -> Place:
    return locate(table.nu, table.starts[len(table.sizes)], nu)


@inline
def on_omega(table: ChartTable, omega: float) -> Place:
    return locate(table.omega, table.starts[len(table.sizes) + 1], omega)


@inline
def on_axis(table: ChartTable, queries: Queries, axis: int, point: int) -> Place:
    values = table.axes[axis, : table.sizes[axis]]
    return locate(values, table.starts[axis], queries.places[axis, point])
