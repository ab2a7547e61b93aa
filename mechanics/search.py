"""The one bracketing search: the least value that passes a test, for many cases at once."""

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
