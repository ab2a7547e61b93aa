"""A section's three forces and their tangent, under the strain ε + θ_h·y + θ_b·x."""

from typing import NamedTuple

from .compiler import inline
from .concrete import disc
from .inclined import Sums, bar, bar_count, plus, polygon_sums
from .lanes import Lanes, higher, load, spread, sqrt, store, where
from .packed import Floats, Outline
from .response import steel_law

_LEAST_STIFFNESS = 1e-9
"""Keeps a section that has all cracked or yielded invertible."""


class Pair(NamedTuple):
    """A value in the plane of h, and one in the plane of b."""

    h: Lanes
    b: Lanes


class Matrix(NamedTuple):
    """A symmetric 2 × 2 matrix over the two planes."""

    hh: Lanes
    hb: Lanes
    bb: Lanes


class Tangent(NamedTuple):
    nu: Lanes
    mu: Pair
    axial: Lanes
    """∂ν/∂ε"""
    coupling: Pair
    """∂ν/∂θ, which is also ∂μ/∂ε"""
    bending: Matrix
    """∂μ/∂θ"""


class Condensed(NamedTuple):
    """A section at constant ν."""

    compliance: Lanes
    """∂ε/∂ν"""
    drift: Pair
    """−∂ε/∂θ, which is also ∂μ/∂ν"""
    stiffness: Matrix


@inline
def condensed(found: Tangent, spring: Pair) -> Condensed:
    """With a spring added in each plane."""
    compliance, coupling = 1.0 / (found.axial + _LEAST_STIFFNESS), found.coupling
    drift = Pair(coupling.h * compliance, coupling.b * compliance)
    stiffness = Matrix(
        found.bending.hh - drift.h * coupling.h + spring.h + _LEAST_STIFFNESS,
        found.bending.hb - drift.h * coupling.b,
        found.bending.bb - drift.b * coupling.b + spring.b + _LEAST_STIFFNESS,
    )
    return Condensed(compliance, drift, stiffness)


@inline
def dot(one: Pair, other: Pair) -> Lanes:
    return one.h * other.h + one.b * other.b


@inline
def moved(start: Pair, growth: Pair, t: Lanes) -> Pair:
    return Pair(start.h + t * growth.h, start.b + t * growth.b)


@inline
def times(matrix: Matrix, pair: Pair) -> Pair:
    return Pair(matrix.hh * pair.h + matrix.hb * pair.b, matrix.hb * pair.h + matrix.bb * pair.b)


@inline
def determinant(matrix: Matrix) -> Lanes:
    return matrix.hh * matrix.bb - matrix.hb * matrix.hb


@inline
def inverse(matrix: Matrix) -> Matrix:
    """Of a positive definite matrix."""
    scale = 1.0 / higher(determinant(matrix), 1e-30)
    return Matrix(matrix.bb * scale, -matrix.hb * scale, matrix.hh * scale)


@inline
def load_pair(table: Floats, row: int, column: int) -> Pair:
    return Pair(load(table, row, column), load(table, row + 1, column))


@inline
def store_pair(table: Floats, row: int, pair: Pair) -> None:
    store(table, row, 0, pair.h)
    store(table, row + 1, 0, pair.b)


@inline
def load_matrix(table: Floats, row: int) -> Matrix:
    return Matrix(load(table, row, 0), load(table, row + 1, 0), load(table, row + 2, 0))


@inline
def store_matrix(table: Floats, row: int, matrix: Matrix) -> None:
    store_pair(table, row, Pair(matrix.hh, matrix.hb))
    store(table, row + 2, 0, matrix.bb)


@inline
def _disc_sums(section: Outline, radius: float, u0: Lanes, rate: Lanes) -> Sums:
    n, depth, zero = section.laws.exponent, 1.0 / higher(rate, 1e-200), spread(0.0)
    neutral, plateau = (u0 - 1.0) * depth, u0 * depth
    force, along, w, ws, wss = disc(n, (radius, 1.0, 0.0, 0.0), u0, rate, neutral, plateau)
    # Turning the gradient only turns the moment, so across it the stiffness is the secant.
    wtt = where(rate > 1e-5, along * depth * (1.0 / n), wss)
    return Sums(force, along, zero, w, ws, zero, wss, zero, wtt)


@inline
def _concrete(section: Outline, strain: Lanes, theta: Pair) -> Tangent:
    laws, compliance = section.laws, 1.0 / section.laws.plateau_strain
    size = sqrt(theta.h * theta.h + theta.b * theta.b)
    bent, per_size = size > 1e-100, 1.0 / size
    sine, cosine = where(bent, theta.b * per_size, 0.0), where(bent, theta.h * per_size, 1.0)
    u0, rate = 1.0 - strain * compliance, size * compliance
    if len(section.edges):
        sums = polygon_sums(section, (sine, cosine), u0, rate)
    else:
        sums = _disc_sums(section, 0.5, u0, rate)
        if section.bore > 0.0:
            sums = plus(sums, _disc_sums(section, 0.5 * section.bore, u0, rate), -1.0)
    # From (s, t) back to y = s·cos − t·sin and x = s·sin + t·cos.
    peak = laws.peak / section.area
    modulus = peak * laws.exponent * compliance
    mu = Pair(cosine * sums.along - sine * sums.across, sine * sums.along + cosine * sums.across)
    coupling = Pair(cosine * sums.ws - sine * sums.wt, sine * sums.ws + cosine * sums.wt)
    ys, yt = cosine * sums.wss - sine * sums.wst, cosine * sums.wst - sine * sums.wtt
    yy, xy = cosine * ys - sine * yt, sine * ys + cosine * yt
    return Tangent(
        peak * sums.force,
        Pair(peak * mu.h, peak * mu.b),
        modulus * sums.w,
        Pair(modulus * coupling.h, modulus * coupling.b),
        Matrix(modulus * yy, modulus * xy, modulus * (sums.wss + sums.wtt - yy)),
    )


@inline
def tangent(section: Outline, omega: Lanes, cage: Pair, strain: Lanes, theta: Pair) -> Tangent:
    """`cage` is the unit vector to which a round section's bars are turned from the axis of h."""
    nu, (mu_h, mu_b), axial, (kh, kb), (hh, hb, bb) = _concrete(section, strain, theta)
    for i in range(bar_count(section)):
        x, y, share = bar(section, i)
        if len(section.edges) == 0:
            x, y = x * cage.h + y * cage.b, y * cage.h - x * cage.b
        stress, modulus = steel_law(section.laws, strain + theta.h * y + theta.b * x)
        force, k = omega * share * stress, omega * share * modulus
        nu, mu_h, mu_b = nu + force, mu_h + force * y, mu_b + force * x
        ky, kx = k * y, k * x
        axial, kh, kb, hh, hb, bb = (
            axial + k,
            kh + ky,
            kb + kx,
            hh + ky * y,
            hb + ky * x,
            bb + kx * x,
        )
    return Tangent(nu, Pair(mu_h, mu_b), axial, Pair(kh, kb), Matrix(hh, hb, bb))
