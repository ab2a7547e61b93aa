"""From a column's loads to the moments that its ends and its middle must carry."""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ..mechanics.columns.method import Method
from ..mechanics.columns.methods import METHODS, find_method
from ..sections.errors import InputError
from ..sections.shape import Shape
from . import clauses
from .column import Column, Member

_CODE_METHODS = [name for name, method in METHODS.items() if method.clause]


class Bending(NamedTuple):
    """What is given of one plane of bending, before γn."""

    depth: float
    length: float
    ends: tuple[float, float]
    lasting_moment: float | None
    suffix: str = ""
    """Of this plane's fields in the schedule."""


class Creep(NamedTuple):
    """Ne in kN, ea and ecc in cm."""

    euler: float
    accidental: float
    eccentricity: float


class LoadCase(NamedTuple):
    """Moments in kN·m, all of them sizes."""

    is_minimum: bool
    senses: tuple[int, ...]
    """0 compresses the top, and 1 the bottom."""
    moment: float
    alpha_b: float
    slenderness_limit: float
    middle: float
    """The first-order moment at mid-height, with creep."""
    slender: bool
    """Whether second-order effects count."""


@dataclass(frozen=True)
class Plane:
    """The load cases of one plane of bending."""

    bending: Bending
    slenderness: float
    method: Method
    creep: Creep | None
    cases: tuple[LoadCase, ...]
    ends: tuple[float, float]
    """The end moments, with γn."""
    load_factor: float
    """γn1 where it multiplies the loads, as in the 2014 edition."""
    effect_factor: float
    """γn1 where it multiplies the second-order effects, as from 2023 on."""

    @property
    def effective_slenderness(self) -> float:
        """Second-order moments go as le², so a factor on them is its root on λ."""
        return self.slenderness * math.sqrt(self.effect_factor)

    def end_moment(self, sense: int) -> float:
        """The largest moment at an end in one sense."""
        least = next(case.moment for case in self.cases if case.is_minimum)
        return max(least, *(-end if sense else end for end in self.ends))

    def middle_floor(self, sense: int) -> float:
        """The least that Md,tot can be: M1d,A where second-order effects count, else αb·M1d,A."""
        return max(c.moment if c.slender else c.middle for c in self.cases if sense in c.senses)

    def middle_moment(self, sense: int) -> float | None:
        """The largest first-order moment in one sense to which second-order effects add."""
        moments = [case.middle for case in self.cases if case.slender and sense in case.senses]
        return self.load_factor * max(moments) if moments else None


def plane_of(
    column: Column, member: Member, bending: Bending, shape: Shape, gamma_n: float
) -> Plane:
    """`shape` is the section as it bends in this plane."""
    force, radius = gamma_n * column.Nd, shape.gyration * bending.depth
    slenderness = bending.length / radius
    nu = force / member.force_unit
    if slenderness > (clauses.MOST_SLENDER if nu >= 0.10 else 1000):
        raise InputError(
            f"λ{bending.suffix} = {slenderness:.0f} is above 200, which needs ν below 0.10 "
            f"(15.8.1); ν is {nu:.2f}. The most that is ever computed is 1000"
        )
    method = _method(column, member, shape, slenderness)
    creep = (
        _creep(column, bending, member.area * radius**2)
        if slenderness > clauses.CREEP_ABOVE
        else None
    )
    crept = force * creep.eccentricity / 100 if creep else 0.0

    def case(is_minimum: bool, senses: tuple[int, ...], moment: float, alpha: float) -> LoadCase:
        limit = clauses.slenderness_limit(100 * moment / force / bending.depth, alpha)
        return LoadCase(
            is_minimum, senses, moment, alpha, limit, alpha * moment + crept, slenderness > limit
        )

    ends = (gamma_n * bending.ends[0], gamma_n * bending.ends[1])
    smaller, larger = sorted(ends, key=abs)
    cases = [case(True, (0, 1), clauses.minimum_moment(force, bending.depth), 1.0)]
    if larger:
        senses = (0, 1) if smaller == -larger else (int(larger < 0),)
        cases.insert(0, case(False, senses, abs(larger), clauses.alpha_b(larger, smaller)))
    gamma_n1 = clauses.gamma_n1(slenderness)
    factors = (gamma_n1, 1.0) if member.code.gamma_n1_on_loads else (1.0, gamma_n1)
    return Plane(bending, slenderness, method, creep, tuple(cases), ends, *factors)


_find_method = cache(find_method)


def _method(column: Column, member: Member, shape: Shape, slenderness: float) -> Method:
    """The method asked for, or else the simplest that the code permits (15.8.3)."""
    name = column.method
    if name is None:
        name = "general" if slenderness > clauses.GENERAL_ABOVE else "nbr-secant"
        name = "nbr-curvature" if slenderness <= 90 and shape.is_symmetric else name
    method = _find_method(name, column.deformation_law)
    if not method.clause:
        raise InputError(f"method: NBR 6118 has {', '.join(_CODE_METHODS)}, not {method.name}")
    method.require_fit(member.layout, shape)
    if slenderness > method.max_slenderness and not method.exact:
        raise InputError(
            f"method: {method.name} is permitted up to λ = {method.max_slenderness:g}, "
            f"and λ = {slenderness:.1f}"
        )
    return method


def _creep(column: Column, bending: Bending, inertia: float) -> Creep:
    if column.Nsg is None or bending.lasting_moment is None or column.phi is None:
        raise InputError(f"λ{bending.suffix} is above 90, so creep needs Nsg, Msg and phi (15.8.4)")
    if column.Nsg > column.Nd:
        raise InputError(f"Nsg = {column.Nsg:g} is above the design load Nd = {column.Nd:g}")
    euler = clauses.euler_load(column.fck, inertia, bending.length)
    ea = clauses.accidental_eccentricity(bending.length)
    ecc = clauses.creep_eccentricity(column.Nsg, bending.lasting_moment, column.phi, euler, ea)
    return Creep(euler, ea, ecc)
