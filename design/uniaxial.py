"""The checks of columns bent in the plane of h alone."""

from collections.abc import Sequence

import numpy as np

from ..kernels.packed import Floats
from ..mechanics.columns.first_order import first_order
from ..mechanics.columns.loaded import load
from ..mechanics.columns.method import Demand
from ..sections.reinforced import Section
from .task import Cases, Task

_ONE = np.ones(1)


class UniaxialBatch:
    """A `task.Batch`. Its tables are [sense of bending, task]."""

    def __init__(self, section: Section, tasks: Sequence[Task]) -> None:
        symmetric = section.shape.is_symmetric
        self.senses = [section] if symmetric else [section, section.flipped()]
        self.method = tasks[0].planes[0].method
        rows = []
        for task in tasks:
            plane, unit = task.planes[0], task.member.moment_unit
            ends = [plane.end_moment(sense) / unit for sense in (0, 1)]
            middles = [(plane.middle_moment(sense) or 0) / unit for sense in (0, 1)]
            moments = (max(ends), max(middles)) if symmetric else (*ends, *middles)
            rows.append(
                (unit, task.nu, task.nu * plane.load_factor, plane.effective_slenderness, *moments)
            )
        table, count = np.array(rows).T, len(self.senses)
        self.unit, self.nu, self.middle_nu, self.slenderness = table[:4]
        self.ends, self.middles = table[4 : 4 + count], table[4 + count :]
        self.amplified = any(task.planes[0].load_factor > 1 for task in tasks)

    def utilisation(self, cases: Cases, omega: Floats) -> Floats:
        worst = np.zeros(len(cases))
        for section, ends, middles in zip(self.senses, self.ends, self.middles, strict=True):
            positions = load(section, omega, self.nu[cases])
            worst = np.maximum(
                worst, ratio(ends[cases], np.minimum.reduce([p.mu for p in positions]))
            )
            if not (slender := middles[cases] > 0).any():
                continue
            if self.amplified:
                positions = load(section, omega, self.middle_nu[cases])
            mu1 = first_order(self.method, positions, _ONE, self.slenderness[cases] * slender).mu1[
                0
            ]
            worst = np.maximum(worst, ratio(middles[cases], mu1))
        return worst

    def total_moments(self, omega: Floats) -> Floats:
        total = self.ends.max(axis=0)
        for section, middles in zip(self.senses, self.middles, strict=True):
            if len(at := np.flatnonzero(middles)):
                loads = (self.middle_nu[at], self.slenderness[at], middles[at])
                total[at] = np.maximum(
                    total[at], self.method.total_moment(Demand(section, omega[at], *loads))
                )
        return (total * self.unit)[:, None]


def ratio(moment: Floats, capacity: Floats) -> Floats:
    return np.divide(moment, capacity, out=np.full(len(moment), np.inf), where=capacity > 0)
