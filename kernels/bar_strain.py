"""The least strain of any bar, in the plane of strain that carries ν and two moments."""

from .cages import with_cages
from .compiler import entry, inline
from .inclined import bar, bar_count
from .lanes import WIDTH, Lanes, any_lane, higher, load, lower, spread, sqrt, store, where
from .packed import Floats, Outline
from .tangent import Pair, Tangent, condensed, dot, inverse, moved, tangent, times

OMEGA, NU, MU_H, MU_B = range(4)
"""The rows of a table of cases."""
_STEPS, _LONGEST_STEP = 40, 1.0
_SPRING = 1e-4
"""Added to each stiffness, so that a section which has yielded still gives a step."""


@inline
def _newton_step(found: Tangent, lacking: Lanes, moments: Pair) -> tuple[Lanes, Pair]:
    sprung = Tangent(found.nu, found.mu, found.axial + _SPRING, found.coupling, found.bending)
    compliance, drift, stiffness = condensed(sprung, Pair(spread(_SPRING), spread(_SPRING)))
    turn = times(inverse(stiffness), moved(moments, drift, -lacking))
    return lacking * compliance - dot(drift, turn), turn


@entry
def least_strain(caged: bool, section: Outline, cases: Floats, results: Floats) -> int:
    """In ‰, negative where a bar is pulled. A round cage may stand any way. Returns −1."""
    zero, upright = spread(0.0), Pair(spread(1.0), spread(0.0))
    for i in range(0, cases.shape[1], WIDTH):
        own = with_cages(section, cases, i) if caged else section
        omega, nu = load(cases, OMEGA, i), load(cases, NU, i)
        strain, theta = spread(0.1), Pair(zero, zero)
        for _ in range(_STEPS):
            found = tangent(own, omega, upright, strain, theta)
            moments = Pair(load(cases, MU_H, i) - found.mu.h, load(cases, MU_B, i) - found.mu.b)
            step, turn = _newton_step(found, nu - found.nu, moments)
            size = abs(step) + 0.5 * (abs(turn.h) + abs(turn.b))
            share = _LONGEST_STEP / higher(size, _LONGEST_STEP)
            strain = strain + share * step
            theta = moved(theta, turn, share)
            if not any_lane(size > 1e-4):
                break
        least = strain
        for k in range(bar_count(own)):
            x, y, _ = bar(own, k)
            lever = theta.h * y + theta.b * x
            if len(own.edges) == 0:
                lever = -sqrt((theta.h * theta.h + theta.b * theta.b) * (x * x + y * y))
            least = lower(strain + lever, least)
        store(results, 0, i, where(strain == strain, least, -1.0))
    return -1
