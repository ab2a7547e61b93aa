"""A checked column with its load cases, and how batches of them are solved."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..kernels.packed import Floats
from ..sections.catalogue import find_layout
from ..sections.errors import InputError
from ..sections.outlines import bends_in_one_plane
from ..sections.reinforced import Section
from . import clauses
from .column import Column, Member, member_of
from .loads import Bending, Plane, plane_of

Cases = NDArray[np.intp]


@dataclass(frozen=True)
class Task:
    column: Column
    member: Member
    gamma_n: float
    planes: tuple[Plane, ...]

    @property
    def force(self) -> float:
        """Nd with γn, in kN."""
        return self.gamma_n * self.column.Nd

    @property
    def nu(self) -> float:
        return self.force / self.member.force_unit

    @property
    def least_steel(self) -> float:
        return clauses.least_steel(self.force, self.member.fyd, self.member.area)

    @property
    def most_steel(self) -> float:
        return clauses.MOST_STEEL * self.member.area

    def batch_key(self, section: Section) -> Hashable:
        """Tasks with equal keys can go through the kernels together."""
        return section, tuple(plane.method for plane in self.planes)


class Batch(Protocol):
    """Tasks that share a dimensionless section and their methods."""

    def __init__(self, section: Section, tasks: Sequence[Task]) -> None: ...

    def utilisation(self, cases: Cases, omega: Floats) -> Floats:
        """The worst ratio of moment to capacity at the same force; infinite where there is none."""
        ...

    def total_moments(self, omega: Floats) -> Floats:
        """Md,tot in kN·m, as [task, plane]; NaN where there is no equilibrium."""
        ...


def task_of(column: Column) -> Task:
    """Raises InputError if the column is wrong, or the code does not permit it."""
    member = member_of(column)
    shape = member.section.shape
    code_factor = clauses.gamma_n(min(member.b, member.h), member.area)
    gamma_n = code_factor if column.gamma_n is None else column.gamma_n
    clauses.require_load_factor(gamma_n)
    bending = Bending(member.h, column.le, (column.Ma, column.Mb), column.Msg)
    planes = [plane_of(column, member, bending, shape, gamma_n)]
    if column.is_biaxial:
        planes.append(
            plane_of(column, member, _across(column, member), shape.transposed(), gamma_n)
        )
    if not find_layout(member.layout).family.convex:
        _require_uncoupled(member, planes)
    return Task(column, member, gamma_n, tuple(planes))


def _across(column: Column, member: Member) -> Bending:
    """The plane of b. Without Msg_b, the lasting load has the design load's eccentricity."""
    ends = (column.Ma_b or 0.0, column.Mb_b or 0.0)
    lasting = column.Msg_b
    if lasting is None and column.Nsg is not None:
        lasting = column.Nsg * max(map(abs, ends)) / column.Nd
    return Bending(member.b, column.le_b or column.le, ends, lasting, "_b")


def _require_uncoupled(member: Member, planes: list[Plane]) -> None:
    """Second-order effects are found a plane at a time, which needs symmetry about that plane."""
    shape = member.section.shape
    coupled = [not bends_in_one_plane(seen) for seen in (shape, shape.transposed())[: len(planes)]]
    if coupled == [True]:
        raise InputError(
            f"{member.layout} is not symmetric about the plane of h, so it has a second moment; "
            "give le_b, Ma_b and Mb_b for a biaxial design"
        )
    slenderness = [plane.slenderness for plane in planes]
    if all(coupled):
        longest = max(plane.bending.length for plane in planes)
        slenderness = [longest / shape.least_radius(member.b, member.h)]
        coupled = [True]
    for value, has_second_moment in zip(slenderness, coupled, strict=True):
        if has_second_moment and value > clauses.ALWAYS_STOCKY:
            raise InputError(
                f"{member.layout} has λ = {value:.1f} in a plane that it is not symmetric about; "
                "second-order effects are not covered there, so λ must be at most 35"
            )
