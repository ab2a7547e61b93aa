"""Many columns under tabulated checks, and how far their moments can grow."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...kernels.calls import ConvergenceError
from ...kernels.packed import Floats
from ...mechanics.biaxial.utilisation import Reinforced
from ...mechanics.search import Bracket, Cases, crossing
from ..model.checks import Criterion
from .tabulated import Kinds

_SAMPLED = 8


class Ray(NamedTuple):
    """One check of many columns. Its values, as [value, column], are `start` + factor·`growth`."""

    criterion: Criterion
    type: Any
    steel: Reinforced
    start: Floats
    growth: Floats
    number: int
    """Its place among the checks."""

    def _asked(self, question: str, cases: Cases, factor: Floats, unknown: float) -> np.ndarray:
        """As in `design`, a column for which the solver cannot tell does not pass."""
        values = self.type(*(self.start[:, cases] + factor * self.growth[:, cases]).round(11))
        try:
            return getattr(self.criterion, question)(self.steel.taken(cases), values)
        except ConvergenceError:
            if len(cases) == 1:
                return np.array([unknown])
        halves = zip(np.array_split(cases, 2), np.array_split(factor, 2), strict=True)
        return np.concatenate([self._asked(question, *half, unknown) for half in halves])

    def passes(self, cases: Cases, factor: Floats) -> np.ndarray:
        return self._asked("passes", cases, factor, False)

    def excess(self, cases: Cases, factor: Floats) -> Floats:
        return self._asked("usage", cases, factor, np.inf) - 1


def rays_of(kinds: Kinds, steel: Reinforced, terms: Floats, direction: Floats) -> Iterator[Ray]:
    """`terms` is [term, value, column], and `direction` the two eccentricities of each column."""
    growth, seen, first = terms[1] * direction[0] + terms[2] * direction[1], set(), 0
    for number, (criterion, kind) in enumerate(zip(*kinds, strict=True)):
        own = slice(first, first + len(kind._fields))
        first = own.stop
        # Under constant moments, both ends are one check.
        if (key := (criterion, terms[:, own].tobytes())) not in seen:
            seen.add(key)
            yield Ray(criterion, kind, steel, terms[0, own], growth[own], number)


def all_pass(rays: Sequence[Ray], count: int) -> np.ndarray:
    left = np.arange(count)
    for ray in rays:
        left = left[ray.passes(left, np.ones(len(left)))] if len(left) else left
    return np.isin(np.arange(count), left)


def growing(rays: Sequence[Ray]) -> list[Ray]:
    """The others do not depend on the moments."""
    return [ray for ray in rays if np.abs(ray.growth).max() > 1e-9]


def worst_of(rays: Sequence[Ray]) -> Ray:
    """The likeliest to govern, by a sample."""
    if len(rays) == 1:
        return rays[0]
    sample = np.linspace(0, len(rays[0].steel.omega) - 1, _SAMPLED).astype(int)
    factor = np.full(_SAMPLED, 0.3)
    return max(rays, key=lambda ray: np.arctan(ray.excess(sample, factor)).sum())


def largest_share(rays: Sequence[Ray], is_open: np.ndarray, tolerance: float) -> Floats:
    """The largest factor up to 1 that passes, of loads that are expected to pass or nearly so.

    `is_open` is [check, column]; the others are known to pass.
    """
    share = np.ones(is_open.shape[1])
    for ray in rays:
        cases = np.flatnonzero((share > 0) & is_open[ray.number])
        if len(cases) and len(cases := cases[~ray.passes(cases, share[cases])]):
            share[cases] = last_passing(ray, cases, share[cases], 0.97 * share[cases], tolerance)
    return share


def last_passing(ray: Ray, cases: Cases, most: Floats, guess: Floats, tolerance: float) -> Floats:
    """The largest factor up to `most` that passes, to within a share `tolerance` of itself."""
    found, known = (Bracket(*np.full((2, len(cases)), np.nan)) for _ in range(2))

    def excess(which: Cases, factor: Floats) -> Floats:
        values = ray.excess(cases[which], factor)
        for side, at in enumerate((~(values <= 0), values <= 0)):
            found[side][which[at]], known[side][which[at]] = factor[at], values[at]
        return values

    # Usage is nearly in proportion to the moment, so one trial shows where the other side lies.
    which, factor = np.arange(len(cases)), np.minimum(guess, most)
    for boldness in (1.3, 4, 15, np.inf):
        over = np.clip(excess(which, factor), -0.9, 9)
        step = np.sign(over + 1e-300) * (np.abs(over / (1 + over)) + tolerance / 2) * boldness
        is_open = np.isnan(found.fails + found.passes)[which]
        factor = np.clip(factor * (1 - np.minimum(step, 1)) + 1e-300, 0, most[which])
        which, factor = which[is_open], factor[is_open]
        if not len(which):
            break
    else:
        excess(which, factor)
    for _ in range(2):
        close = tolerance * np.maximum(found.fails, 1e-3 * most)
        crossing(excess, found, known, np.nan_to_num(close))
    return np.nan_to_num(found.passes)
