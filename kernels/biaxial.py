"""The capacity in the direction of the load, found by turning the neutral axis."""

import numpy as np

from .compiler import device, entry
from .elementary import clamp, sine_cosine
from .inclined import Gradient, failure_moments, respond
from .lanes import WIDTH, Lanes, Mask, any_lane, load, spread, store, where
from .packed import Floats, Outline
from .response import MAX_ITERATIONS, bracketed_step
from .sweeps import ROUNDING, first_failure

_PROBES = 24
_NOISE = 1e-8
"""How far below 0 a vanishing capacity may come out."""


@device
def along_load(
    section: Outline,
    omega: Lanes,
    nu: Lanes,
    uniform: Lanes,
    direction: Gradient,
    tolerance: Lanes,
    wanted: Mask,
) -> Lanes:
    """The failure moment that points along `direction`; NaN without convergence.

    With the gradient a quarter turn to either side of the load, the moment lies on that side
    too. That brackets the turn, and secant steps close in.
    """
    under, turn, over = spread(-np.pi / 2), spread(0.0), spread(np.pi / 2)
    last_turn = last_miss = spread(0.0)
    iteration = 0
    while True:
        sine, cosine = sine_cosine(turn)
        gradient = (
            direction[0] * cosine + direction[1] * sine,
            direction[1] * cosine - direction[0] * sine,
        )
        along, across = failure_moments(section, omega, nu, uniform, gradient, wanted)
        mu, miss = along * cosine - across * sine, along * sine + across * cosine
        iteration += 1
        slope = mu if iteration == 1 else (miss - last_miss) / (turn - last_turn)
        following, under, over = bracketed_step(turn, miss, slope, under, over, iteration)
        open_ = wanted & (abs(miss) > tolerance)
        if not any_lane(open_) or iteration == MAX_ITERATIONS:
            return where(open_, np.nan, mu)
        last_turn, last_miss, turn = turn, miss, where(open_, following, turn)


@device
def encloses_along(
    section: Outline, omega: Lanes, nu: Lanes, uniform: Lanes, direction: Gradient, wanted: Mask
) -> Mask:
    """Those wanted for which `along_load` has a bracket: `enclosed` can miss a narrow dip."""
    for side in range(0 if section.enclosing else 2):
        sign = 2.0 * side - 1.0
        square = (sign * direction[1], -sign * direction[0])
        along = failure_moments(section, omega, nu, uniform, square, wanted)[0]
        wanted = wanted & ~(along < -ROUNDING)
    return wanted


@entry
def enclosed(section: Outline, cases: Floats, results: Floats) -> int:
    """Whether ν is carried with no moment, so that every smaller moment is safe too.

    cases: ω, ν. results: 1 or 0. It is so where bending in every direction resists positively.
    """
    zero, one = spread(0.0), spread(1.0)
    for i in range(0, cases.shape[1], WIDTH):
        omega, nu = load(cases, 0, i), load(cases, 1, i)
        uniform = respond(section, omega, (zero, one), spread(section.laws.plateau_strain), zero)[0]
        inside = (nu >= -omega - ROUNDING) & (nu <= uniform + ROUNDING)
        nu = clamp(nu, -omega, uniform)
        for probe in range(0 if section.enclosing else _PROBES):
            angle = probe * (2 * np.pi / _PROBES)
            gradient = (spread(np.sin(angle)), spread(np.cos(angle)))
            along = failure_moments(section, omega, nu, uniform, gradient, inside)[0]
            if any_lane(inside & ~(along == along)):
                return first_failure(inside & ~(along == along), results, i)
            inside = inside & (along > -ROUNDING)
        store(results, 0, i, where(inside, 1.0, 0.0))
    return -1


@entry
def capacity(section: Outline, cases: Floats, results: Floats) -> int:
    """cases: ω, an `enclosed` ν, and the sine and cosine of the load's angle. results: μ.

    μ is NaN where that load finds no moment on its own side of the centroid.
    """
    zero, one = spread(0.0), spread(1.0)
    for i in range(0, cases.shape[1], WIDTH):
        omega, direction = load(cases, 0, i), (load(cases, 2, i), load(cases, 3, i))
        uniform = respond(section, omega, (zero, one), spread(section.laws.plateau_strain), zero)[0]
        nu = clamp(load(cases, 1, i), -omega, uniform)
        wanted = encloses_along(section, omega, nu, uniform, direction, nu == nu)
        mu = along_load(section, omega, nu, uniform, direction, spread(1e-10), wanted)
        if any_lane(wanted & ~(mu == mu)):
            return first_failure(wanted & ~(mu == mu), results, i)
        store(results, 0, i, where(wanted & (mu > -_NOISE), abs(mu), np.nan))
    return -1
