"""The checks of columns bent in both planes (NBR 6118, 15.8.3.3.5)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..kernels.packed import Floats
from ..mechanics.biaxial.capacity import biaxial_capacity
from ..mechanics.columns.method import Demand
from ..sections.reinforced import Section
from ..sections.symmetry import MIRROR_B, MIRROR_H, symmetries
from .loads import Plane
from .task import Cases, Task
from .uniaxial import ratio


class _Direction:
    """One plane of bending of every task. Its tables are [sense of bending, task]."""

    def __init__(self, section: Section, mirrored: bool, planes: list[Plane], unit: Floats) -> None:
        self.method, self.unit = planes[0].method, unit
        self.senses = [section] if mirrored else [section, section.flipped()]
        self.slenderness = np.array([plane.effective_slenderness for plane in planes])
        self.ends = np.array([plane.ends for plane in planes]).T / unit
        self.floors = np.array([[p.middle_floor(sense) for p in planes] for sense in (0, 1)]) / unit
        self.middles = (
            np.array([[(p.middle_moment(s) or 0) / p.load_factor for p in planes] for s in (0, 1)])
            / unit
        )
        if mirrored:
            self.floors, self.middles = (
                self.floors.max(axis=0)[None],
                self.middles.max(axis=0)[None],
            )

    def totals(self, cases: Cases, omega: Floats, nu: Floats, factor: Floats) -> Floats:
        """The signed total moment at mid-height in each sense; NaN without equilibrium."""
        totals = self.floors[:, cases] * factor
        for section, total, middle in zip(
            self.senses, totals, self.middles[:, cases] * factor, strict=True
        ):
            if len(at := np.flatnonzero(middle)):
                loads = (omega[at], nu[at], self.slenderness[cases[at]], middle[at])
                total[at] = np.maximum(total[at], self.method.total_moment(Demand(section, *loads)))
        return totals * np.array([[1], [-1]])[: len(totals)]


class BiaxialBatch:
    """A `task.Batch`: both ends, and the middle with both total moments together."""

    def __init__(self, section: Section, tasks: Sequence[Task]) -> None:
        self.section = section
        self.nu = np.array([task.nu for task in tasks])
        self.factor = np.array([max(plane.load_factor for plane in task.planes) for task in tasks])
        seen = (section, replace(section, shape=section.shape.transposed()))
        self.directions = [
            _Direction(
                seen[i],
                mirror in symmetries(section.shape),
                [task.planes[i] for task in tasks],
                np.array(
                    [task.member.force_unit * task.planes[i].bending.depth / 100 for task in tasks]
                ),
            )
            for i, mirror in enumerate((MIRROR_H, MIRROR_B))
        ]

    def points(self, cases: Cases, omega: Floats) -> tuple[Floats, Floats]:
        """(μ_h, μ_b) as [plane, point, case], of the two ends and of the middle."""
        factor = self.factor[cases]
        over_h, over_b = (
            d.totals(cases, omega, self.nu[cases] * factor, factor) for d in self.directions
        )
        middles = np.array([(h, b) for h in over_h for b in over_b]).swapaxes(0, 1)
        return np.array([direction.ends[:, cases] for direction in self.directions]), middles

    def utilisation(self, cases: Cases, omega: Floats) -> Floats:
        worst, nu = np.zeros(len(cases)), self.nu[cases]
        for (over_h, over_b), force in zip(
            self.points(cases, omega), (nu, nu * self.factor[cases]), strict=True
        ):
            angle = np.nan_to_num(np.degrees(np.arctan2(over_b, over_h)))
            capacities = biaxial_capacity(self.section, omega, force, angle.T)
            for moment, capacity in zip(np.hypot(over_h, over_b), capacities.T, strict=True):
                worst = np.maximum(
                    worst, ratio(np.where(np.isnan(moment), np.inf, moment), capacity)
                )
        return worst

    def total_moments(self, omega: Floats) -> Floats:
        points = np.concatenate(self.points(np.arange(len(omega)), omega), axis=1)
        return (np.abs(points).max(axis=1) * [direction.unit for direction in self.directions]).T
