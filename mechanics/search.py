"""The least value that passes a test, for many cases at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..kernels.lanes import WIDTH
from ..kernels.packed import Floats

Test = Callable[[NDArray[np.intp], Floats], NDArray[np.bool_]]
"""Given flat arrays of case numbers and values, says which pass."""

_CALL_SIZE = 64
"""About as many trials as cost the same as the call that carries them."""


def least_passing(
    test: Test, high: Floats, tolerance: float, scan: int = 32, costly: bool = False
) -> Floats:
    """For each case, the least value from 0 to `high` that passes; NaN if none does.

    The range is first scanned in `scan` steps, so a test that fails again further up is no
    trouble. The answer always passes, and is within `tolerance` of one that fails. A
    `costly` test gets fewer trials a call, and more calls.
    """
    found = np.full(len(high), np.nan)
    first = _first_passing(test, np.arange(len(high)), np.outer(high / scan, np.arange(scan + 1)))
    cases = np.flatnonzero(first <= scan)
    step = high[cases] / scan
    found[cases] = first[cases] * step
    cases, step = cases[first[cases] > 0], step[first[cases] > 0]
    while len(cases) and step.max() > tolerance:
        trials = max((WIDTH if costly else _CALL_SIZE) // len(cases), 1)
        step = step / (trials + 1)
        values = found[cases, None] - np.outer(step, np.arange(trials, 0, -1))
        found[cases] -= step * (trials - _first_passing(test, cases, values))
    return found


def _first_passing(test: Test, cases: NDArray[np.intp], values: Floats) -> NDArray[np.intp]:
    """The index of each row's first value that passes, or the row's length."""
    passes = test(np.repeat(cases, values.shape[1]), values.ravel()).reshape(values.shape)
    return np.where(passes.any(axis=1), passes.argmax(axis=1), values.shape[1])
