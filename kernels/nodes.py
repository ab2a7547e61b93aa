"""Along ω at one stored chart and one stored ν, where nothing else needs interpolation."""

from typing import NamedTuple

import numpy as np

from .chart_table import ChartTable, Place
from .compiler import device, inline

_BEYOND = 1.5
"""How far past the last curve an estimate may follow its slope, as a factor on its ω."""
HIDDEN = 0.15
"""The share of a bend to the safe side that is taken to hide one to the other."""
UNSEEN = 0.25
"""By how much the slope of μ₁ may change within a step with no sign beside it, as bars cease to
yield. Such a kink bends ω to the safe side."""


class Node(NamedTuple):
    chart: int
    nu: int


class Four(NamedTuple):
    """At the two ends of a step, and beyond each. An outer one may be unknown."""

    before: float
    low: float
    high: float
    after: float


@device
def bulge(x: Four, f: Four) -> float:
    """The s for which f lies at most s·t·(1 − t) above its chord; NaN if no slope beside is known.

    It is exact for a kink within the step, and four times what a parabola needs.
    """
    width = x.high - x.low
    rise = f.high - f.low
    left = (f.low - f.before) * width / (x.low - x.before) - rise
    right = rise - (f.after - f.high) * width / (x.after - x.high)
    left, right = left if np.isfinite(left) else right, right if np.isfinite(right) else left
    if not np.isfinite(left):
        return np.nan
    return max(left, -HIDDEN * left) + max(right, -HIDDEN * right)


@inline
def _stored(table: ChartTable, sense: int, node: Node, k: int) -> float:
    """NaN off the axis, and where the column does not stand."""
    if not 0 <= k < len(table.omega):
        return np.nan
    value = table.mu1[sense, node.chart, node.nu, k]
    is_buckled = value <= 0 and table.slender[node.chart] and table.nu[node.nu] > 0
    return np.nan if is_buckled else value


@inline
def _omegas(table: ChartTable, k: int) -> Four:
    """Of the step that ends at k."""
    omega, last = table.omega, len(table.omega) - 1
    return Four(omega[max(k - 2, 0)], omega[k - 1], omega[k], omega[min(k + 1, last)])


@device
def _sag(table: ChartTable, sense: int, node: Node, k: int) -> float:
    """As `bulge`, but below the chord, of μ₁ in the step that ends at k."""
    before, low = _stored(table, sense, node, k - 2), _stored(table, sense, node, k - 1)
    high, after = _stored(table, sense, node, k), _stored(table, sense, node, k + 1)
    blind = 0.0 if before == before else 2 * UNSEEN * abs(high - low)
    return blind + bulge(_omegas(table, k), Four(-before, -low, -high, -after))


@inline
def _share_to_gain(gain: float, rise: float, sag: float) -> float:
    """The t at which rise·t − sag·t·(1 − t) reaches `gain`; 1 where the sag is unknown."""
    if gain <= 0:
        return 0.0
    slope = rise - sag
    share = 2 * gain / (slope + np.sqrt(slope * slope + 4 * sag * gain))
    return share if share < 1 else 1.0


@inline
def _end(table: ChartTable, node: Node, k: int) -> float:
    """The size of the force at which a curve ends, on the node's side of 0."""
    if not 0 <= k < len(table.omega):
        return np.nan
    return table.nu_max[0, node.chart, k] if table.nu[node.nu] > 0 else table.omega[k]


@device
def _first_share(table: ChartTable, node: Node, k: int, mu1: float, is_bound: bool) -> float:
    """In a step at whose start the column does not stand, and at whose end it carries μ₁."""
    ends = Four(
        -_end(table, node, k - 2),
        -_end(table, node, k - 1),
        -_end(table, node, k),
        -_end(table, node, k + 1),
    )
    x, high = _omegas(table, k), _stored(table, 0, node, k)
    sag = bulge(x, ends) if is_bound else 0.0
    start = _share_to_gain(abs(table.nu[node.nu]) + ends.low, ends.low - ends.high, sag)
    share = start + (1 - start) * (mu1 / high if mu1 > 0 else 0.0)
    if not is_bound:
        return share
    # If μ₁ is convex, it lies above the next step's line instead.
    rise = (_stored(table, 0, node, k + 1) - high) * (x.high - x.low) / (x.after - x.high)
    return max(share, 1 - (high - mu1) / rise) if rise > 0 else 1.0


@inline
def _carries(table: ChartTable, node: Node, k: int, mu1: float) -> bool:
    is_carried = _stored(table, 0, node, k) >= mu1
    return is_carried and (len(table.mu1) == 1 or _stored(table, 1, node, k) >= -mu1)


@device
def omega_at(table: ChartTable, node: Node, mu1: float, is_bound: bool) -> float:
    """The least ω, or a bound above it; infinite where no curve is enough."""
    count, symmetric = len(table.omega), len(table.mu1) == 1
    short, k = -1, count
    while k - short > 1:
        trial = (short + k) // 2 if symmetric else short + 1
        short, k = (short, trial) if _carries(table, node, trial, mu1) else (trial, k)
    if k == 0:
        return table.omega[0]
    if k == count:
        return np.inf if is_bound or not symmetric else _past_the_last(table, node, mu1)
    share = 0.0
    for sense in range(len(table.mu1)):
        low, high = _stored(table, sense, node, k - 1), _stored(table, sense, node, k)
        if low == low:
            sag = _sag(table, sense, node, k) if is_bound else 0.0
            share = max(share, _share_to_gain((-mu1 if sense else mu1) - low, high - low, sag))
        else:
            share = _first_share(table, node, k, mu1, is_bound) if symmetric else 1.0
    return table.omega[k - 1] + share * (table.omega[k] - table.omega[k - 1])


@device
def _past_the_last(table: ChartTable, node: Node, mu1: float) -> float:
    k = len(table.omega) - 1
    low, high = _stored(table, 0, node, k - 1), _stored(table, 0, node, k)
    omega = table.omega[k] + (table.omega[k] - table.omega[k - 1]) * (mu1 - high) / (high - low)
    return omega if high > low and omega < _BEYOND * table.omega[k] else np.inf


@device
def capacity_at(table: ChartTable, sense: int, node: Node, omega: Place) -> float:
    """A bound below μ₁; NaN where the column may not stand."""
    low, high = _stored(table, sense, node, omega.low), _stored(table, sense, node, omega.high)
    if omega.low == omega.high or not (low == low and high == high):
        return low + 0 * high
    t, sag = omega.weight, _sag(table, sense, node, omega.high)
    return low + t * (high - low) - sag * t * (1 - t) if sag == sag else min(low, high)
