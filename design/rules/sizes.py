"""The least sizes, and γn on the loads of a thin column (NBR 6118, 13.2.3). Units are cm."""

from collections.abc import Iterator

from ...base.errors import out_of_range, refusal
from ...base.phrases import Language, Phrase
from ..model.case import Case
from ..model.column import Column
from ..model.member import Member
from .rule import Rule, Step, in_plane

LEAST_SIDE, LEAST_AREA = 14, 360


def gamma_n(smaller_side: float, area: float) -> float:
    """13.2.3: the factor on the loads of a column whose thinnest plate is this thick."""
    if smaller_side < LEAST_SIDE:
        raise refusal(
            "the least thickness, {t:.4g} cm, is below 14 cm (13.2.3)",
            "a menor espessura, {t:.4g} cm, é inferior a 14 cm (13.2.3)",
            t=float(smaller_side),
        )
    if area < LEAST_AREA:
        raise refusal(
            "the area, {a:.4g} cm², is below 360 cm² (13.2.3)",
            "a área, {a:.4g} cm², é inferior a 360 cm² (13.2.3)",
            a=float(area),
        )
    return 1.95 - 0.05 * smaller_side if smaller_side < 19 else 1.0


def load_factor(column: Column, member: Member) -> float:
    """γn. One that is given by hand may not lower the loads."""
    by_code = gamma_n(member.plates.thinnest, member.area)
    if column.gamma_n is None:
        return by_code
    if not 1 <= column.gamma_n <= 2:
        raise out_of_range("gamma_n", column.gamma_n, 1, 2)
    return column.gamma_n


def _steps(case: Case, say: Language) -> Iterator[Step]:
    n, loading = say.number, case.loading
    given = say(" (given)", " (informado)") * (loading.column.gamma_n is not None)
    force = [
        f"γ_n = {say.padded(round(loading.gamma_n, 4), 2)}{given}",
        f"N_d = γ_n × {n(loading.force / loading.gamma_n)} = {n(loading.force, 1)} kN",
        f"ν = N_d/(A_c·f_cd) = {n(loading.nu, 3)}",
    ]
    yield Step("13.2.3", say("Axial force", "Força normal"), say.join(force))
    for plane in loading.planes:
        diagram = plane.diagram
        moments = [f"M_A = {n(diagram.base, 2)}", f"M_B = {n(diagram.top, 2)}"]
        moments += [f"M_C = {n(diagram.middle, 2)}"] * diagram.is_bowed
        moments.append(f"M_1d,A = {n(plane.largest, 2)} kN·m")
        yield Step("", in_plane(say("Moments", "Momentos"), plane, say), say.join(moments))


RULE = Rule(Phrase("Loads", "Esforços"), steps=_steps)
