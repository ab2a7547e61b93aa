"""Bracketing searches: the least value that passes a test, for many cases at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..kernels.lanes import WIDTH
from ..kernels.packed import Floats

Cases = NDArray[np.intp]
Test = Callable[[Cases, Floats], NDArray[np.bool_]]
"""Given flat arrays of case numbers and values, says which pass."""

_CALL_SIZE = 64
"""About as many trials as cost the same as the call that carries them."""


class Bracket(NamedTuple):
    """For each case, a value that fails and a higher one that passes."""

    fails: Floats
    passes: Floats


def narrowed(test: Test, start: Bracket, tolerance: Floats | float, call_size: int = 1) -> Bracket:
    """Close each bracket to `tolerance`. One with a NaN end is left as it is.

    It halves, unless fewer than `call_size` cases are open: those share that many trials.
    """
    fails, passes = start.fails.copy(), start.passes.copy()
    while len(cases := np.flatnonzero(passes - fails > tolerance)):
        trials = max(call_size // len(cases), 1)
        points = np.linspace(fails[cases], passes[cases], trials + 2, axis=1)
        first = 1 + _first_passing(test, cases, points[:, 1:-1])
        rows = np.arange(len(cases))
        fails[cases], passes[cases] = points[rows, first - 1], points[rows, first]
    return Bracket(fails, passes)


def least_passing(
    test: Test, high: Floats, tolerance: float, scan: int = 32, costly: bool = False
) -> Floats:
    """For each case, the least value from 0 to `high` that passes; NaN if none does.

    The range is first scanned in `scan` steps, so a test that fails again further up is no
    trouble. The answer always passes, and is within `tolerance` of one that fails. A
    `costly` test gets fewer trials a call, and more calls.
    """
    step = high / scan
    first = _first_passing(test, np.arange(len(high)), np.outer(step, np.arange(scan + 1)))
    passes = np.where(first <= scan, first * step, np.nan)
    start = Bracket(np.maximum(passes - step, 0), passes)
    return narrowed(test, start, tolerance, WIDTH if costly else _CALL_SIZE).passes


def _first_passing(test: Test, cases: Cases, values: Floats) -> Cases:
    """The index of each row's first value that passes, or the row's length."""
    passes = test(np.repeat(cases, values.shape[1]), values.ravel()).reshape(values.shape)
    return np.where(passes.any(axis=1), passes.argmax(axis=1), values.shape[1])


def every(*axes: ArrayLike) -> list[Floats]:
    """Each combination of the axes' values, as flat arrays in which the last varies fastest."""
    return [values.ravel() for values in np.meshgrid(*axes, indexing="ij")]


Excess = Callable[[Cases, Floats], Floats]
"""Given case numbers and values, says by how much each fails: above 0 if it does."""


def crossing(excess: Excess, start: Bracket, known: Bracket, tolerance: Floats | float) -> Bracket:
    """As `narrowed`, in fewer trials, for a test that tells how far it is from passing.

    It is the Illinois form of false position, which halves where that is slow or an end is
    infinite. `known` has the excess at both ends of `start`, which may lie either way round.
    """
    fails, passes, above, below = (np.array(each, float) for each in (*start, *known))
    tolerance = np.broadcast_to(tolerance, fails.shape)
    last_passed, lag = np.full(len(fails), -1), np.zeros(len(fails), int)
    while len(cases := np.flatnonzero(np.abs(passes - fails) > tolerance)):
        width = passes[cases] - fails[cases]
        with np.errstate(invalid="ignore", divide="ignore"):
            share = above[cases] / (above[cases] - below[cases])
        share = np.where(np.isfinite(share) & (lag[cases] < 3), share, 0.5)
        # A straight excess would put the trial on the root, where rounding picks its side.
        share += 1e-9
        margin = 0.5 * tolerance[cases] / np.abs(width)
        trial = fails[cases] + width * np.clip(share, margin, 1 - margin)
        found = excess(cases, trial)
        passed = found <= 0
        stale = np.where(last_passed[cases] == passed, 0.5, 1.0)
        above[cases] = np.where(passed, above[cases] * stale, found)
        below[cases] = np.where(passed, found, below[cases] * stale)
        passes[cases[passed]], fails[cases[~passed]] = trial[passed], trial[~passed]
        halved = np.abs(passes[cases] - fails[cases]) < 0.51 * np.abs(width)
        last_passed[cases], lag[cases] = passed, np.where(halved, 0, lag[cases] + 1)
    return Bracket(fails, passes)


def largest_factor(usage: Excess, count: int, most: float, tolerance: float) -> Floats:
    """The factor on each case's load at which its usage, which grows with it, reaches 1.

    It is at least 1 exactly where the load itself passes, and 0 where no load at all does.
    """
    at_one = usage(np.arange(count), np.ones(count)) - 1
    fails, above = np.ones(count), at_one.copy()
    passes, below = np.where(at_one <= 0, 1.0, 0.0), at_one.copy()
    if len(failing := np.flatnonzero(~(at_one <= 0))):
        below[failing] = usage(failing, passes[failing]) - 1
        fails[~(below <= 0)] = 0.0
    growing = np.flatnonzero(at_one <= 0)
    while len(growing):
        fails[growing] = np.minimum(
            1.5 * passes[growing] / np.maximum(below[growing] + 1, 0.1), most
        )
        above[growing] = usage(growing, fails[growing]) - 1
        growing = growing[above[growing] <= 0]
        passes[growing], below[growing] = fails[growing], above[growing]
        growing = growing[passes[growing] < most]
    start, known = Bracket(fails, passes), Bracket(above, below)
    return crossing(lambda cases, t: usage(cases, t) - 1, start, known, tolerance * fails).passes
