"""The failure plane of a polygon whose neutral axis is inclined.

Levels s run along the strain gradient (sine, cosine), and t across it. Green's theorem turns
each area integral into one over the edges: ∫∫ f(s)·tᵏ dA = ∮ f(s)·tᵏ⁺¹/(k + 1) ds.
"""

from typing import NamedTuple

import numpy as np

from .compiler import device, inline
from .concrete import power_moments
from .elementary import clamp
from .lanes import Lanes, Mask, any_lane, higher, load, lower, spread, where
from .packed import Outline
from .pivots import failure_line, pivots_of
from .response import MAX_ITERATIONS, bracketed_step, steel_law

Gradient = tuple[Lanes, Lanes]
Integrals = tuple[Lanes, Lanes, Lanes, Lanes, Lanes]


@inline
def bar_count(section: Outline) -> int:
    return len(section.bars) // 3


@inline
def bar(section: Outline, i: int) -> tuple[Lanes, Lanes, Lanes]:
    """x, y and the share of the steel."""
    bars = section.bars
    return load(bars, 3 * i, 0), load(bars, 3 * i + 1, 0), load(bars, 3 * i + 2, 0)


class Sums(NamedTuple):
    """∫σ, ∫σ·s and ∫σ·t over an area, and ∫w times 1, s, t, s², s·t and t²."""

    force: Lanes
    along: Lanes
    across: Lanes
    w: Lanes
    ws: Lanes
    wt: Lanes
    wss: Lanes
    wst: Lanes
    wtt: Lanes


@inline
def plus(total: Sums, part: Sums, factor: Lanes) -> Sums:
    return Sums(
        total.force + factor * part.force,
        total.along + factor * part.along,
        total.across + factor * part.across,
        total.w + factor * part.w,
        total.ws + factor * part.ws,
        total.wt + factor * part.wt,
        total.wss + factor * part.wss,
        total.wst + factor * part.wst,
        total.wtt + factor * part.wtt,
    )


@inline
def _edge(n: float, low: Gradient, high: Gradient, u0: Lanes, rate: Lanes) -> Sums:
    """The part of an edge that rises from (s, t) = `low` to `high`.

    σ, u and w are as in `concrete`. The edge is cut at fractions of its length, so that one
    along the neutral axis needs no case of its own.
    """
    rise, run = high[0] - low[0], high[1] - low[1]
    u_low, per_fraction = u0 - rate * low[0], 1.0 / higher(rate * rise, 1e-200)
    begin, end = (
        clamp((u_low - 1.0) * per_fraction, 0.0, 1.0),
        clamp(u_low * per_fraction, 0.0, 1.0),
    )
    s, t, depth = low[0] + begin * rise, low[1] + begin * run, (1.0 - begin) * rise
    area = 0.5 * depth * (t + high[1])
    along = area * s + depth * depth * (t + 2.0 * high[1]) * (1.0 / 6.0)
    across = depth * (t * t + t * high[1] + high[1] * high[1]) * (1.0 / 6.0)

    length, lean = (end - begin) * rise, (end - begin) * run
    start, drop = clamp(u0 - rate * s, 0.0, 1.0), rate * length
    m0, m1, m2, m3 = power_moments(n, start, drop)
    p0, p1, p2 = start * m0 - drop * m1, start * m1 - drop * m2, start * m2 - drop * m3
    lost0, lost1 = length * (t * p0 + lean * p1), length * (t * p1 + lean * p2)
    # wk is ∫w·t·τᵏ ds, with τ from 0 to 1 along the parabola; vk has t² in place of t.
    w0, w1 = length * (t * m0 + lean * m1), length * (t * m1 + lean * m2)
    w2 = length * (t * m2 + lean * m3)
    v0, v1, ws = t * w0 + lean * w1, t * w1 + lean * w2, s * w0 + length * w1
    return Sums(
        area - lost0,
        along - s * lost0 - length * lost1,
        across - 0.5 * (t * lost0 + lean * lost1),
        w0,
        ws,
        0.5 * v0,
        s * ws + length * (s * w1 + length * w2),
        0.5 * (s * v0 + length * v1),
        (t * v0 + lean * v1) * (1.0 / 3.0),
    )


@inline
def polygon_sums(section: Outline, gradient: Gradient, u0: Lanes, rate: Lanes) -> Sums:
    """The concrete's sums, with σ over its peak. The compiler drops those that are not used."""
    edges, (sine, cosine), zero = section.edges, gradient, spread(0.0)
    total = Sums(zero, zero, zero, zero, zero, zero, zero, zero, zero)
    for i in range(len(edges)):
        x0, y0, x1, y1 = edges[i, 0], edges[i, 1], edges[i, 2], edges[i, 3]
        s0, t0 = sine * x0 + cosine * y0, cosine * x0 - sine * y0
        s1, t1 = sine * x1 + cosine * y1, cosine * x1 - sine * y1
        rising = s1 >= s0
        low, high = (lower(s0, s1), where(rising, t0, t1)), (higher(s0, s1), where(rising, t1, t0))
        # An edge adds nothing if it is level, or all in tension.
        if any_lane((high[0] - low[0] > 1e-14) & (u0 - rate * high[0] <= 1.0)):
            part = _edge(section.laws.exponent, low, high, u0, rate)
            total = plus(total, part, where(rising, 1.0, -1.0))
    return total


@device
def respond(
    section: Outline, omega: Lanes, gradient: Gradient, strain: Lanes, theta: Lanes
) -> Integrals:
    """ν, the moments ∫σ·s and ∫σ·t, ∂ν/∂ε and ∂ν/∂θ, under the strain ε + θ·s with θ ≥ 0."""
    laws, (sine, cosine) = section.laws, gradient
    compliance = 1.0 / laws.plateau_strain
    sums = polygon_sums(section, gradient, 1.0 - strain * compliance, theta * compliance)
    peak = laws.peak / section.area
    modulus = peak * laws.exponent * compliance
    nu, along, across = peak * sums.force, peak * sums.along, peak * sums.across
    k0, k1 = modulus * sums.w, modulus * sums.ws
    for i in range(bar_count(section)):
        x, y, share = bar(section, i)
        s, t = sine * x + cosine * y, cosine * x - sine * y
        stress, tangent = steel_law(laws, strain + theta * s)
        force, k = omega * share * stress, omega * share * tangent
        nu, along, across = nu + force, along + force * s, across + force * t
        k0, k1 = k0 + k, k1 + k * s
    return nu, along, across, k0, k1


@device
def failure_moments(
    section: Outline, omega: Lanes, nu: Lanes, uniform: Lanes, gradient: Gradient, wanted: Mask
) -> tuple[Lanes, Lanes]:
    """∫σ·s and ∫σ·t at failure, for ν up to the `uniform` load. NaN without convergence."""
    laws, (sine, cosine) = section.laws, gradient
    top, bottom, lowest_bar = spread(-np.inf), spread(np.inf), spread(np.inf)
    for i in range(len(section.edges)):
        level = sine * section.edges[i, 0] + cosine * section.edges[i, 1]
        top, bottom = higher(level, top), lower(level, bottom)
    for i in range(bar_count(section)):
        x, y, _ = bar(section, i)
        lowest_bar = lower(sine * x + cosine * y, lowest_bar)
    pivots, crushing = pivots_of(laws, top, top - bottom, lowest_bar), laws.ultimate_strain
    nu_ab = respond(section, omega, gradient, crushing - pivots.theta_ab * top, pivots.theta_ab)[0]
    nu_bc = respond(section, omega, gradient, crushing - pivots.theta_bc * top, pivots.theta_bc)[0]
    line, (under, theta, over) = failure_line(
        laws, pivots, nu, (-omega, nu_ab, nu_bc, uniform), spread(0.0)
    )
    iteration = 0
    while True:
        force, along, across, k0, k1 = respond(
            section, omega, gradient, line.strain + theta * line.d_strain, theta
        )
        open_ = wanted & ~(abs(force - nu) <= 1e-12 * (1.0 + omega))
        iteration += 1
        if not any_lane(open_) or iteration == MAX_ITERATIONS:
            return where(open_, np.nan, along), across
        slope = k0 * line.d_strain + k1
        following, under, over = bracketed_step(theta, force - nu, slope, under, over, iteration)
        theta = where(open_, following, theta)
