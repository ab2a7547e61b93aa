"""The checks that the rules list for one section and length, as functions of the loads.

To ask the rules about each of a million loads would take far longer than the kernels do. But while
the same planes count as slender, every value of a check is linear in the two eccentricities and
smooth in the force, and does not depend on the bars. So the rules are asked at a few loads, and a
Chebyshev series in the force goes through their answers. Units are cm and kN, before γn.
"""

import math
from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ...base.errors import InputError
from ...kernels.packed import Floats
from ..loadings import loading_of
from ..model.checks import Check, Criterion
from ..model.column import Column, changed
from ..model.loads import Loading
from ..model.member import Member
from ..rules.listing import checks_of

_NODES = (3, 11, 24, 48)
_TAIL = 1e-6
_NEXT_TO_NONE = np.array([1e-7, 2e-7])
"""Eccentricities. They differ, since the rules spare a round column that is alike all round."""
_WIDE = 1e4
"""An eccentricity, over the depth, above which no rule changes."""


class Kinds(NamedTuple):
    """What does not change with the loads: each check's criterion, and its type of values."""

    criteria: tuple[Criterion, ...]
    types: tuple[Any, ...]


class Tabulated(NamedTuple):
    kinds: Kinds
    most_force: float
    series: Floats
    """[degree, term, value]. The terms are constant, per cm in the plane of h, and per cm in b."""


def boundary(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The largest value up to `high` that holds, of a test that holds at `low` and changes once."""
    if holds(high):
        return high
    while high > low * (1 + 1e-5):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


class Probed(NamedTuple):
    """A row with its length, to which loads are given."""

    row: Column
    member: Member

    def loading(self, force: float, over_h: float = 0.0, over_b: float = 0.0) -> Loading:
        """Under constant moments, given as eccentricities."""
        moment, moment_b = force * over_h / 100, force * over_b / 100
        row = changed(self.row, Nd=force, Ma=moment, Mb=moment, Ma_b=moment_b, Mb_b=moment_b)
        return loading_of(row, self.member, None)

    def most_force(self, squash: float) -> float:
        """Above it the rules refuse the row, or creep alone is beyond any section. It may be 0."""

        def is_possible(force: float) -> bool:
            try:
                planes = self.loading(force).planes
            except InputError:
                return False
            return all(plane.crept < plane.side.moment_unit for plane in planes)

        least = 1e-9 * squash
        return boundary(is_possible, least, squash) if is_possible(least) else 0.0

    def stocky_above(self, plane: int, force: float) -> float:
        """The eccentricity above which a slender plane no longer counts as such; or infinity."""

        def is_slender(eccentricity: float) -> bool:
            return self.loading(force, *(eccentricity * np.eye(2)[plane])).planes[plane].is_slender

        least, most = _NEXT_TO_NONE[0], _WIDE * self.member.sides[plane].depth
        if not is_slender(least) or is_slender(most):
            return math.inf
        return boundary(is_slender, least, most)

    def tabulated(self, most_force: float, start: Floats | None = None) -> Tabulated:
        """By the rules that hold for small moments, or else at the eccentricities `start`."""
        start = _NEXT_TO_NONE if start is None else start + _NEXT_TO_NONE
        steps = np.array([0.1 * side.depth for side in self.member.sides])
        probes = [start.tolist(), *(start + np.diag(steps)).tolist()]
        for count in _NODES:
            nodes = chebyshev.chebpts1(count)
            forces = (most_force * (nodes + 1) / 2).tolist()
            asked = [checks_of(self.loading(force, *at)) for force in forces for at in probes]
            kinds = set(map(_kinds, asked))
            if len(kinds) > 1:
                break
            values = np.array([[*chain.from_iterable(c.values for c in each)] for each in asked])
            values = values.reshape(count, len(probes), -1)
            values[:, 1:] = (values[:, 1:] - values[:, :1]) / steps[:, None]
            values[:, 0] -= np.einsum("p,npv->nv", start, values[:, 1:])
            # At these nodes the polynomials are orthogonal, so no system need be solved.
            series = np.einsum("nd,ntv->dtv", chebyshev.chebvander(nodes, count - 1), values)
            series[1:] *= 2
            if np.abs(series[-1]).max() < _TAIL * count:
                return Tabulated(kinds.pop(), most_force, (series[:-1] / count).round(13))
        raise RuntimeError(f"the rules change with the force, at le = {self.row.le:g}")


def _kinds(checks: list[Check]) -> Kinds:
    return Kinds(tuple(c.criterion for c in checks), tuple(type(c.values) for c in checks))


def terms_at(table: Tabulated, forces: Floats) -> Floats:
    """[term, value, force]"""
    distinct, copies = np.unique(forces, return_inverse=True)
    basis = chebyshev.chebvander(2 * distinct / table.most_force - 1, len(table.series) - 1)
    return np.einsum("dtv,fd->tvf", table.series, basis)[..., copies]
