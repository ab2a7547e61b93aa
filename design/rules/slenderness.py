"""When second-order effects count, and the limits on λ (NBR 6118, 15.8.1 and 15.8.2)."""

from collections.abc import Iterator

from ...base.errors import refusal
from ...base.phrases import Language, Phrase
from ...mechanics.columns import end_moments
from ..model.case import Case
from ..model.loads import Diagram, Loading, Plane
from ..model.member import Member, Side
from .rule import Rule, Step, in_plane

ALWAYS_STOCKY = 35.0
GENERAL_ABOVE = 140.0
MOST_SLENDER = 200.0
LIGHTLY_LOADED = 0.10
"""The ν below which λ may pass 200 (15.8.1)."""
MOST_COMPUTED = 1000
ALPHA_B_EXCESS = 1.05
"""The most by which αb overstated the end moment that the general method gives, in 21 trials."""


def gamma_n1(slenderness: float) -> float:
    """15.8.1: the further factor above λ = 140."""
    return max(1 + (slenderness - GENERAL_ABOVE) / 140, 1.0)


def alpha_b(larger: float, smaller: float) -> float:
    """15.8.2, for a pinned column with no transverse load. Equal signs are single curvature."""
    return float(end_moments.alpha_b(smaller / larger))


def cantilever_alpha_b(base: float, middle: float) -> float:
    """15.8.2 of the 2014 edition."""
    return max(0.8 + 0.2 * middle / base, 0.85)


def slenderness_limit(relative_eccentricity: float, alpha: float) -> float:
    """15.8.2: λ₁, up to which second-order effects may be ignored."""
    return min(max((25 + 12.5 * relative_eccentricity) / alpha, ALWAYS_STOCKY), 90.0)


def alpha_b_of(diagram: Diagram, cantilever: bool, member: Member) -> float:
    """15.8.2, of a diagram that is not all 0."""
    if cantilever:
        base_governs = abs(diagram.base) == max(map(abs, diagram.extremes()))
        if member.code.cantilever_alpha_b and base_governs:
            return cantilever_alpha_b(diagram.base, diagram.middle)
        return 1.0
    smaller, larger = sorted((diagram.base, diagram.top), key=abs)
    return 1.0 if diagram.is_bowed else alpha_b(larger, smaller)


def require_permitted(side: Side, slenderness: float, nu: float) -> None:
    if slenderness > (MOST_COMPUTED if nu < LIGHTLY_LOADED else MOST_SLENDER):
        raise refusal(
            "λ = {value:.0f} in the plane of {side} is above 200, which needs ν below 0.10 "
            "(15.8.1); ν is {nu:.2f}. The most that is ever computed is 1000. Is {length} right?",
            "λ = {value:.0f} no plano de {side} passa de 200, o que exige ν abaixo de 0,10 "
            "(15.8.1); ν é {nu:.2f}. O máximo que se calcula é 1000. Confira {length}",
            value=slenderness,
            side=side.name,
            nu=nu,
            length="le" if side.name == "h" else "le_b",
        )


def minimum_is_slender(plane: Plane) -> bool:
    """Whether the minimum moment has second-order effects."""
    return plane.worst_slenderness > ALWAYS_STOCKY


def factor_on_loads(loading: Loading) -> float:
    """γn1, where the edition puts it on the loads."""
    if not loading.member.code.gamma_n1_on_loads:
        return 1.0
    return gamma_n1(max(plane.worst_slenderness for plane in loading.planes))


def entered(loading: Loading, plane: Plane) -> float:
    """The λ to compute with. Second-order moments go as le², so γn1 on them is its root on λ."""
    if loading.member.code.gamma_n1_on_loads:
        return plane.slenderness
    return plane.slenderness * gamma_n1(plane.worst_slenderness) ** 0.5


def _steps(case: Case, say: Language) -> Iterator[Step]:
    n, loading = say.number, case.loading
    for plane in loading.planes:
        figures = [
            f"λ = ℓ_e/i = {n(plane.length)}/{n(plane.side.radius, 2)} = {n(plane.slenderness, 1)}"
        ]
        if plane.side.least_radius != plane.side.radius:
            weakest = say("about the weakest axis", "no eixo mais fraco")
            figures.append(f"{weakest}, λ = {n(plane.worst_slenderness, 1)}")
        yield Step("15.8.2", in_plane("λ", plane, say), say.join(figures))
        counts = say("λ > λ₁: second order counts", "λ > λ₁: há 2ª ordem")
        if not plane.is_slender:
            counts = say("λ ≤ λ₁: no second order for M_1d,A", "λ ≤ λ₁: M_1d,A não tem 2ª ordem")
        eccentricity = 100 * plane.largest / loading.force / plane.side.depth
        figures = [f"α_b = {n(plane.alpha_b, 3)}", f"e₁/h = {n(eccentricity, 3)}"]
        yield Step("", "", say.join([*figures, f"λ₁ = {n(plane.limit, 1)}", counts]))
        if (factor := gamma_n1(plane.worst_slenderness)) > 1:
            on = say("on the second-order effects", "sobre os efeitos de 2ª ordem")
            on += f": λ·√γ_n1 = {n(entered(loading, plane), 1)}"
            if loading.member.code.gamma_n1_on_loads:
                on = say("on the loads", "sobre os esforços")
            yield Step("15.8.1", "λ > 140", f"γ_n1 = {n(factor, 3)}, {on}")


RULE = Rule(
    Phrase("Slenderness", "Esbeltez"), applies=lambda loading: loading.force > 0, steps=_steps
)
