"""Interpolation of μ₁ over ν, ω and the axes that choose a chart, and its inverse in ω.

Inside the capacity it is multilinear. In a cell that the edge of the capacity crosses, each
corner's curve is read at the same distance from its own end, so no value is blended with one
from beyond the edge.

Blending μ₁ errs upwards wherever it is convex, as it is near buckling. So ω is also solved at each
corner of the cell and blended, which errs the other way, and the larger is taken.
"""

import numpy as np

from .chart_table import (
    AT_EDGE,
    BARS_DO_NOT_FIT,
    BEYOND_SECTION,
    BUCKLED,
    LEAST_IN_CUBE,
    NO_OMEGA,
    OK,
    OUTSIDE_CUBE,
    ChartTable,
    Corners,
    Place,
    Queries,
    on_axis,
    on_nu,
    on_omega,
)
from .compiler import device, entry, inline
from .nodes import Node, omega_at

_SINGLE = 2e-7
"""The rounding of a stored value."""


@inline
def corners(table: ChartTable, queries: Queries, point: int) -> tuple[Corners, int]:
    """The charts around a point, and whether they can be read."""
    charts, weights, size = queries.charts, queries.weights, 1
    charts[0], weights[0] = 0, 1.0
    for axis in range(len(table.sizes)):
        length = table.sizes[axis]
        at = on_axis(table, queries, axis, point)
        if at.low < 0:
            return Corners(size, charts, weights), OUTSIDE_CUBE
        for c in range(size):
            charts[c] = np.int64(charts[c]) * length + at.low
            charts[size + c], weights[size + c] = np.int64(charts[c]) + 1, weights[c] * at.weight
            weights[c] *= 1.0 - at.weight
        size *= 1 + at.high - at.low
    # The last corner has the largest covers.
    fit = not np.isnan(table.nu_max[0, charts[size - 1], 0])
    return Corners(size, charts, weights), OK if fit else BARS_DO_NOT_FIT


@inline
def _blend(
    table: ChartTable, sense: int, around: Corners, nu: Place, omega: Place
) -> tuple[float, int, int]:
    """The multilinear value, and how many corners lie inside and outside the capacity."""
    total, inside = 0.0, 0
    for c in range(around.size):
        chart = around.charts[c]
        # A place that is on a value reads it twice, which is cheaper than a branch.
        for k, share in ((nu.low, 1.0 - nu.weight), (nu.high, nu.weight)):
            least = 0.0 if table.slender[chart] & (table.nu[k] > 0) else -np.inf
            # Unsigned indices spare Numba its check for negative ones.
            curve = (np.uint64(sense), chart, np.uint64(k))
            low = table.mu1[(*curve, np.uint64(omega.low))]
            high = table.mu1[(*curve, np.uint64(omega.high))]
            inside += (low > least) + (high > least)
            total += around.weights[c] * share * (low + omega.weight * (high - low))
    return total, inside, 4 * around.size - inside


@device
def _from_end(table: ChartTable, chart: int, curve: int, nu: float, end: float) -> float:
    """One curve's μ₁ at ν, with (end, 0) as its point on the axis. NaN off the table."""
    at = on_nu(table, nu)
    if at.low < 0:
        return np.nan
    low, high = table.nu[at.low], table.nu[at.high]
    at_low, at_high = table.mu1[0, chart, at.low, curve], table.mu1[0, chart, at.high, curve]
    if end > 0 and high >= end - _SINGLE:
        high, at_high = end, 0.0
    if end <= 0 and low <= end + _SINGLE:
        low, at_low = end, 0.0
    return at_low + (at_high - at_low) * (nu - low) / (high - low) if high > low else at_high


@device
def _along_edge(table: ChartTable, around: Corners, omega: Place, nu: float) -> tuple[float, int]:
    """μ₁ of a symmetric section in a cell that the edge crosses."""
    gap, total = -nu, 0.0
    for reading in (False, True):
        for c in range(around.size):
            for curve in range(omega.low, omega.high + 1):
                share = omega.weight if curve > omega.low else 1.0 - omega.weight
                share, chart = share * around.weights[c], around.charts[c]
                end = table.nu_max[0, chart, curve] if nu > 0 else -table.omega[curve]
                if not reading:
                    gap += share * end
                elif (end - gap) * nu < 0:
                    return np.nan, AT_EDGE
                else:
                    total += share * _from_end(table, chart, curve, end - gap, end)
        if gap * nu <= 0:
            return np.nan, BEYOND_SECTION
    return (total, OK) if total == total else (np.nan, AT_EDGE)


@inline
def _capacity(
    table: ChartTable, sense: int, around: Corners, at_nu: Place, omega: Place, nu: float
) -> tuple[float, int]:
    value, inside, outside = _blend(table, sense, around, at_nu, omega)
    if outside == 0:
        return value, OK
    if inside > 0:
        if len(table.mu1) > 1:
            return np.nan, AT_EDGE
        along, status = _along_edge(table, around, omega, nu)
        if status != BEYOND_SECTION:
            return along, status
    # The stored value is finite where the section itself carries ν.
    return (0.0, BUCKLED) if value == value else (np.nan, BEYOND_SECTION)


@entry
def forward(table: ChartTable, sense: int, queries: Queries) -> None:
    """μ₁ at each point."""
    for i in range(len(queries.nu)):
        around, status = corners(table, queries, i)
        at_nu, value = on_nu(table, queries.nu[i]), np.nan
        omega = on_omega(table, queries.given[i])
        if min(at_nu.low, omega.low) < 0:
            status = OUTSIDE_CUBE
        if status == OK:
            value, status = _capacity(table, sense, around, at_nu, omega, queries.nu[i])
        queries.values[i], queries.statuses[i] = value, status


@device
def verdict_on(
    table: ChartTable, around: Corners, at_nu: Place, omega: Place, nu: float, mu1: float
) -> int:
    """OK if the moment lies between the capacities of both senses, else NO_OMEGA or AT_EDGE."""
    for sense in range(len(table.mu1)):
        value, status = _capacity(table, sense, around, at_nu, omega, nu)
        if status == AT_EDGE:
            return AT_EDGE
        if status != OK or value < (-mu1 if sense else mu1):
            return NO_OMEGA
    return OK


# As calls that copy the table, this and the next took three quarters of a lookup's time.
@inline
def _least_omega(
    table: ChartTable, around: Corners, at_nu: Place, nu: float, mu1: float
) -> tuple[float, int]:
    """In a section that is not symmetric every ω is tried, as more steel need not carry more."""
    symmetric, previous, verdict = len(table.mu1) == 1, np.nan, NO_OMEGA
    short, enough = 0, len(table.omega) if symmetric else 0
    while enough - short > 1:
        k = (short + enough) // 2
        value, inside, outside = _blend(table, 0, around, at_nu, Place(k, k, 0.0))
        is_short = value < mu1 if outside == 0 else inside == 0
        short, enough = (k, enough) if is_short else (short, k)
    for k in range(short, len(table.omega)):
        curve = Place(k, k, 0.0)
        value, inside, outside = _blend(table, 0, around, at_nu, curve)
        below, verdict = verdict, NO_OMEGA
        if symmetric and outside == 0:
            verdict = OK if value >= mu1 else NO_OMEGA
        elif inside > 0:
            verdict = verdict_on(table, around, at_nu, curve, nu, mu1)
        if verdict != OK:
            previous = value if symmetric and outside == 0 else np.nan
            continue
        if k == 0:
            return table.omega[0], OK if table.omega[0] == 0 else LEAST_IN_CUBE
        low, high = 0.0, 1.0
        if previous == previous and outside == 0:
            high = (mu1 - previous) / (value - previous)
        else:
            for _ in range(10):
                middle = 0.5 * (low + high)
                trial = verdict_on(table, around, at_nu, Place(k - 1, k, middle), nu, mu1)
                low, high, below = (low, middle, below) if trial == OK else (middle, high, trial)
        if below == AT_EDGE:
            return np.nan, AT_EDGE
        return table.omega[k - 1] + high * (table.omega[k] - table.omega[k - 1]), OK
    return np.nan, verdict


@inline
def _blended_omega(table: ChartTable, around: Corners, at_nu: Place, mu1: float) -> float:
    """Infinite where some corner has none, even a little past the last curve."""
    total = 0.0
    for c in range(around.size):
        for k in range(at_nu.low, at_nu.high + 1):
            share = at_nu.weight if k > at_nu.low else 1.0 - at_nu.weight
            node = Node(np.int64(around.charts[c]), k)  # pyright: ignore[reportArgumentType]
            total += around.weights[c] * share * omega_at(table, node, mu1, False)
    return total


@entry
def inverse(table: ChartTable, is_blended: bool, queries: Queries) -> None:
    """The least ω at each point; unless `is_blended`, by the blend of μ₁ alone."""
    for i in range(len(queries.nu)):
        around, status = corners(table, queries, i)
        at_nu, value = on_nu(table, queries.nu[i]), np.nan
        if at_nu.low < 0:
            status = OUTSIDE_CUBE
        if status == OK:
            mu1 = abs(queries.given[i]) if len(table.mu1) == 1 else queries.given[i]
            value, status = _least_omega(table, around, at_nu, queries.nu[i], mu1)
            if is_blended and value == value:
                blended = _blended_omega(table, around, at_nu, mu1)
                if table.omega[len(table.omega) - 1] + 1e-9 < blended < np.inf:
                    value, status = np.nan, AT_EDGE
                elif value + 1e-9 < blended < np.inf:
                    value, status = blended, OK
        queries.values[i], queries.statuses[i] = value, status
