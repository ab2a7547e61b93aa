"""Points along ν–μ₁ curves, crowded where straight lines between them would stray."""

from typing import NamedTuple

import numpy as np

from ...kernels.packed import Floats
from ...sections.reinforced import Section
from .end_moments import Columns, end_capacity
from .loaded import Flags
from .method import Method

_FIRST = np.concatenate([[0, 0.002, 0.01], np.linspace(0.04, 0.96, 14), [0.99, 0.999, 1]])
"""Shares of a curve's largest ν. It turns sharply at both ends."""
_ROUNDS, _IN_ROUND = 9, 4
POINTS = len(_FIRST) + _ROUNDS * _IN_ROUND
_FINEST = 2e-5
"""The step in ν that stands for a jump."""


class Trace(NamedTuple):
    """As [curve, point], with ν ascending."""

    nu: Floats
    mu1: Floats
    limit_state: Flags


def trace(method: Method, section: Section, ends: Columns) -> Trace:
    """Each column's curve, from ν = 0 to `ends.nu`, where it meets the axis."""

    def at(nu: Floats) -> Trace:
        repeated = ends.taken(np.repeat(np.arange(len(nu)), nu.shape[1]))
        mu1, state = end_capacity(method, section, repeated._replace(nu=nu.ravel()))
        return Trace(nu, np.fmax(mu1, 0).reshape(nu.shape), state.reshape(nu.shape))

    found = at(np.outer(ends.nu, _FIRST))
    found.mu1[:, -1], found.limit_state[:, -1] = 0, found.limit_state[:, -2]
    for _ in range(_ROUNDS):
        worst = np.argsort(-_stray(found), axis=1, kind="stable")[:, :_IN_ROUND]
        middles = (found.nu[:, 1:] + found.nu[:, :-1]) / 2
        more = at(np.take_along_axis(middles, worst, axis=1))
        joined = Trace._make(np.hstack(pair) for pair in zip(found, more, strict=True))
        order = np.argsort(joined.nu, axis=1, kind="stable")
        found = Trace._make(np.take_along_axis(values, order, axis=1) for values in joined)
    return found


def _stray(found: Trace) -> Floats:
    """For each step, how far in μ₁ the curve may lie from its chord, by the turns at its ends."""
    steps = np.diff(found.nu, axis=1)
    slopes = np.diff(found.mu1, axis=1) / np.maximum(steps, 1e-12)
    turns = np.pad(np.abs(np.diff(slopes, axis=1)), ((0, 0), (1, 1)), "edge")
    before, after = turns[:, :-1], turns[:, 1:]
    # A corner within a step turns both its ends; one large turn alone belongs to a neighbour.
    turn = np.minimum(before, after) + 0.1 * np.minimum(before + after, 10)
    return np.where(steps > _FINEST, turn * steps, 0)
