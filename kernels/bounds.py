"""Answers that are on the safe side, by the stored charts' own curvature along every axis.

ω, or μ₁, is found at up to four nodes of each axis around a point. One axis at a time, the four are
then replaced by the worst that a function with their slopes can be between the inner two. A bound
on ω needs a curve that is enough at every corner, and one on μ₁ a column that stands at every
corner. So where either fails, the other is solved for.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .chart_table import (
    AT_EDGE,
    OK,
    ChartTable,
    Place,
    Queries,
    on_axis,
    on_nu,
    on_omega,
)
from .compiler import device, entry, inline
from .interpolation import corners, verdict_on
from .nodes import UNSEEN, Four, Node, bulge, capacity_at, omega_at
from .packed import Floats

FARTHEST = 3
"""Places beyond a step at which its neighbour may be taken."""
NEAREST = 0.3
"""The least distance of that neighbour, over the step."""
_HALVINGS = 12


class Stencil(NamedTuple):
    """The nodes around a point, along each axis that chooses a chart and then along ν."""

    sizes: NDArray[np.int64]
    """1 on a node, and otherwise 4"""
    indices: NDArray[np.int64]
    """[axis, node]; −1 where an axis ends"""
    places: Floats
    shares: Floats
    """[axis]: how far along its step the point lies"""
    values: Floats


def stencil_for(table: ChartTable) -> Stencil:
    count = len(table.sizes) + 1
    return Stencil(
        np.empty(count, np.int64),
        np.empty((count, 4), np.int64),
        np.empty((count, 4)),
        np.empty(count),
        np.empty(4**count),
    )


@inline
def _neighbour(axis: Floats, start: int, way: int, width: float) -> int:
    """A node that is very close would only magnify the rounding of the values."""
    found = -1
    for step in range(1, FARTHEST + 1):
        if 0 <= start + way * step < len(axis):
            found = start + way * step
            if abs(axis[found] - axis[start]) >= NEAREST * width:
                break
    return found


@device
def _surround(table: ChartTable, queries: Queries, point: int, stencil: Stencil) -> None:
    for number in range(len(stencil.sizes)):
        if number < len(table.sizes):
            axis, at = (
                table.axes[number, : table.sizes[number]],
                on_axis(table, queries, number, point),
            )
        else:
            axis, at = table.nu[: len(table.nu)], on_nu(table, queries.nu[point])
        width, indices = axis[at.high] - axis[at.low], stencil.indices[number]
        stencil.sizes[number], stencil.shares[number] = 4 if width else 1, at.weight
        indices[0] = _neighbour(axis, at.low, -1, width) if width else at.low
        indices[1], indices[2], indices[3] = at.low, at.high, _neighbour(axis, at.high, 1, width)
        for node in range(4):
            stencil.places[number, node] = axis[indices[node]]


@inline
def _node(table: ChartTable, stencil: Stencil, number: int) -> Node:
    """With ν varying fastest. Its chart is −1 past the end of an axis."""
    last = len(table.sizes)
    nu, number = stencil.indices[last, number % stencil.sizes[last]], number // stencil.sizes[last]
    chart, stride, is_held = 0, 1, nu >= 0
    for axis in range(last - 1, -1, -1):
        index = stencil.indices[axis, number % stencil.sizes[axis]]
        number, is_held = number // stencil.sizes[axis], is_held and index >= 0
        chart, stride = chart + stride * index, stride * table.sizes[axis]
    return Node(chart if is_held else -1, nu)  # pyright: ignore[reportArgumentType]


@inline
def _count(stencil: Stencil) -> int:
    count = 1
    for size in stencil.sizes:
        count *= size
    return count  # pyright: ignore[reportReturnType]


@device
def _highest(table: ChartTable, stencil: Stencil, unseen: float) -> float:
    """The most that the stencil's values can be at the point; infinite where there is no bound.

    The slope is taken to change by a further share `unseen`, and by more at an axis's end.
    """
    values, count = stencil.values, _count(stencil)
    for axis in range(len(stencil.sizes) - 1, -1, -1):
        if stencil.sizes[axis] == 1:
            continue
        at, t, count = stencil.places[axis], stencil.shares[axis], count // 4
        is_monotone = axis < len(table.sizes) and table.monotone[axis]
        for i in range(count):
            f = Four(values[4 * i], values[4 * i + 1], values[4 * i + 2], values[4 * i + 3])
            most = f.low + t * (f.high - f.low)
            most += t * (1 - t) * bulge(Four(at[0], at[1], at[2], at[3]), f)
            blind = unseen + (0.0 if np.isfinite(f.before + f.after) else UNSEEN)
            most += t * (1 - t) * blind * abs(f.high - f.low)
            if is_monotone and np.isfinite(f.low + f.high) and not most < max(f.low, f.high):
                most = max(f.low, f.high)
            values[i] = most if most == most else np.inf
    return values[0] if values[0] == values[0] else np.inf


@device
def _omega_bound(table: ChartTable, stencil: Stencil, mu1: float) -> float:
    for number in range(_count(stencil)):
        node = _node(table, stencil, number)
        stencil.values[number] = omega_at(table, node, mu1, True) if node.chart >= 0 else np.nan
    return _highest(table, stencil, 0.0)


@device
def _capacity_bound(table: ChartTable, sense: int, stencil: Stencil, omega: Place) -> float:
    for number in range(_count(stencil)):
        node = _node(table, stencil, number)
        stencil.values[number] = (
            -capacity_at(table, sense, node, omega) if node.chart >= 0 else np.nan
        )
    return -_highest(table, stencil, UNSEEN)


@entry
def lower_capacity(table: ChartTable, sense: int, queries: Queries, stencil: Stencil) -> None:
    """Replace each interpolated μ₁ of `queries` by a bound below it."""
    for i in range(len(queries.nu)):
        if queries.statuses[i] != OK:
            continue
        _surround(table, queries, i, stencil)
        omega, plain = queries.given[i], queries.values[i]
        least = _capacity_bound(table, sense, stencil, on_omega(table, omega))
        is_symmetric = len(table.mu1) == 1
        if is_symmetric and not least > 0 and _omega_bound(table, stencil, 0.0) <= omega:
            least, most = 0.0, plain
            for _ in range(_HALVINGS):
                middle = 0.5 * (least + most)
                is_carried = _omega_bound(table, stencil, middle) <= omega
                least, most = (middle, most) if is_carried else (least, middle)
        is_known = least > 0 or least == plain or (np.isfinite(least) and plain < 0)
        queries.values[i] = min(least, plain) if is_known else np.nan
        queries.statuses[i] = OK if is_known else AT_EDGE


@entry
def raise_omega(table: ChartTable, queries: Queries, stencil: Stencil) -> None:
    """Replace each interpolated ω of `queries` by a bound above it."""
    last, is_symmetric = table.omega[len(table.omega) - 1], len(table.mu1) == 1
    for i in range(len(queries.nu)):
        plain, mu1 = queries.values[i], abs(queries.given[i]) if is_symmetric else queries.given[i]
        if plain != plain:
            continue
        _surround(table, queries, i, stencil)
        most = max(_omega_bound(table, stencil, mu1), plain)
        if (
            most > last
            and is_symmetric
            and _capacity_bound(table, 0, stencil, on_omega(table, last)) >= mu1
        ):
            least, most = plain, last
            for _ in range(_HALVINGS):
                middle = 0.5 * (least + most)
                is_enough = _capacity_bound(table, 0, stencil, on_omega(table, middle)) >= mu1
                least, most = (least, middle) if is_enough else (middle, most)
        is_known = most <= last
        if is_known and not is_symmetric and most > plain + 1e-9:
            # Here more steel may carry less.
            around, nu = corners(table, queries, i)[0], queries.nu[i]
            is_known = (
                verdict_on(table, around, on_nu(table, nu), on_omega(table, most), nu, mu1) == OK
            )
        if not is_known:
            queries.values[i], queries.statuses[i] = np.nan, AT_EDGE
        elif most > plain + 1e-9:
            queries.values[i], queries.statuses[i] = most, OK
