"""Creep, as an added eccentricity (NBR 6118, 15.8.4). Units are cm, kN, kN·m and MPa."""

import math
from collections.abc import Iterator, Sequence

from ...base.errors import refusal
from ...base.phrases import Language, Phrase, joined
from ...sections.materials import initial_modulus
from ..model.case import Case
from ..model.column import Column
from ..model.loads import Creep, Plane
from ..model.member import Member
from .rule import Remark, Rule, Step, assumed, guessed, in_plane, note

CREEP_ABOVE = 90.0
CREEP_UNUSED = Phrase("the creep data was not used", "os dados de fluência não foram usados")
ASSUMED_LOAD_FACTOR, ASSUMED_COEFFICIENT = 1.4, 2.5
"""Nd/Nsg and φ where a row gives none. They are this program's, and not the code's."""
CREEP_ASSUMED = Phrase(
    "creep, required above λ = 90 (15.8.4), for lack of data: {data}",
    "a fluência, exigida acima de λ = 90 (15.8.4), por falta de dados: {data}",
)
_IN_PLACE_OF = {
    "Nsg": Phrase("Nsg = Nd/{factor:g}").filled(factor=ASSUMED_LOAD_FACTOR),
    "Msg": Phrase("Msg at the design eccentricity", "Msg com a excentricidade de cálculo"),
    "Msg_b": Phrase("Msg_b at the design eccentricity", "Msg_b com a excentricidade de cálculo"),
    "phi": Phrase("φ = {phi:g}").filled(phi=ASSUMED_COEFFICIENT),
}
NO_CREEP = Phrase(
    "λ is above 90, but the data given makes the creep nil",
    "λ passa de 90, mas os dados informados anulam a fluência",
)


def all_assumed() -> Phrase:
    """What is assumed of a column that gives no data at all."""
    return CREEP_ASSUMED.filled(data=joined([_IN_PLACE_OF[name] for name in ("Nsg", "Msg", "phi")]))


def euler_load(fck: float, inertia: float, length: float) -> float:
    """15.8.4: Ne = 10·Eci·Ic/le²."""
    return initial_modulus(fck) * inertia / length**2


def accidental_eccentricity(length: float) -> float:
    """11.3.3.4.2: ea = θ₁·le/2."""
    return min(max(1 / (100 * math.sqrt(length / 100)), 1 / 300), 1 / 200) * length / 2


def creep_eccentricity(force: float, moment: float, phi: float, euler: float, ea: float) -> float:
    """15.8.4: ecc in cm, from the quasi-permanent force and moment."""
    if force >= euler or (growth := phi * force / (euler - force)) > 20:
        raise refusal(
            "it buckles by creep: Nsg = {n:g} kN and Ne = {ne:.0f} kN (15.8.4)",
            "o pilar flamba por fluência: Nsg = {n:g} kN e Ne = {ne:.0f} kN (15.8.4)",
            n=float(force),
            ne=euler,
        )
    if force == 0:
        return 100 * abs(moment) * phi / euler
    return (100 * abs(moment) / force + ea) * math.expm1(growth)


def creep_of(member: Member, plane: Plane, force: float, moment: float, phi: float) -> Creep:
    """Under a quasi-permanent force and moment."""
    inertia = member.area * plane.side.least_radius**2
    euler = euler_load(member.concrete.fck, inertia, plane.length)
    ea = accidental_eccentricity(plane.length)
    return Creep(force, moment, euler, phi, ea, creep_eccentricity(force, moment, phi, euler, ea))


def _is_required(planes: Sequence[Plane]) -> bool:
    return any(plane.worst_slenderness > CREEP_ABOVE for plane in planes)


def _lacking(column: Column, planes: Sequence[Plane]) -> list[str]:
    """The data that is not given. A moment counts in a plane that is bent or is above λ = 90."""
    names = ["Nsg", "phi"]
    if planes[0].largest or _is_required(planes[:1]):
        names.insert(1, "Msg")
    if column.phi != 0 and any(plane.largest and _is_required([plane]) for plane in planes[1:]):
        names.insert(-1, "Msg_b")
    return [name for name in names if getattr(column, name) is None]


def with_creep(
    column: Column, member: Member, planes: tuple[Plane, ...], force: float
) -> tuple[Plane, ...]:
    """Above λ = 90 in either plane, and else wherever Nsg and φ are given."""
    required = _is_required(planes)
    if not required and (member.one_plane or column.Nsg is None or column.phi is None):
        return planes
    lasting = abs(column.Nd) / ASSUMED_LOAD_FACTOR
    if column.Nsg is not None:
        lasting = math.copysign(1, column.Nd) * column.Nsg
        _require_possible(column, lasting, required)
    phi, crept = ASSUMED_COEFFICIENT if column.phi is None else column.phi, []
    for plane, given in zip(planes, (column.Msg, column.Msg_b), strict=False):
        moment = lasting * plane.largest / force if given is None else given
        creep = creep_of(member, plane, lasting, moment, phi)
        crept.append(plane._replace(creep=creep, crept=force * creep.eccentricity / 100))
    return tuple(crept)


def _require_possible(column: Column, lasting: float, required: bool) -> None:
    # A combination that relieves the column may well fall below its lasting load.
    if lasting < 0 or (required and lasting > abs(column.Nd) and column.combination is None):
        raise refusal(
            "Nsg = {lasting:g} is a tension, or above the design load Nd = {force:g}",
            "Nsg = {lasting:g} é de tração, ou supera a força de cálculo Nd = {force:g}",
            lasting=float(column.Nsg or 0),
            force=float(column.Nd),
        )


def _remarks(case: Case) -> Iterator[Remark]:
    column, planes = case.loading.column, case.loading.planes
    if planes[0].creep is None:
        if (column.Nsg, column.Msg, column.Msg_b, column.phi) != (None,) * 4:
            yield note(CREEP_UNUSED)
    elif _is_required(planes) and (lacking := _lacking(column, planes)):
        yield guessed(CREEP_ASSUMED.filled(data=joined([_IN_PLACE_OF[name] for name in lacking])))
    else:
        for name, plane in zip(("Msg", "Msg_b"), planes, strict=False):
            if getattr(column, name) is None and plane.largest:
                yield assumed(_IN_PLACE_OF[name])
    if _is_required(planes) and planes[0].creep and not any(plane.crept for plane in planes):
        yield note(NO_CREEP)


def _steps(case: Case, say: Language) -> Iterator[Step]:
    n = say.number
    for plane in case.loading.planes:
        if creep := plane.creep:
            data = [f"N_sg = {n(creep.force, 1)} kN", f"M_sg = {n(creep.moment, 2)} kN·m"]
            data += [f"φ = {n(creep.coefficient)}", f"N_e = {n(creep.euler, 0)} kN"]
            data.append(f"e_a = {n(creep.accidental, 2)} cm")
            yield Step("15.8.4", in_plane("e_cc", plane, say), say.join(data))
            formula = "e_cc = (M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}"
            found = [
                f"{formula} = {n(creep.eccentricity, 2)} cm",
                f"N_d·e_cc = {n(plane.crept, 2)} kN·m",
            ]
            yield Step("", "", say.join(found))


RULE = Rule(Phrase("Creep", "Fluência"), remarks=_remarks, steps=_steps)
