"""What every book of slender columns says of the rules that its curves leave out."""

from ...base.phrases import Language
from ...design.rules.creep import CREEP_ABOVE
from ...design.rules.slenderness import GENERAL_ABOVE, MOST_SLENDER
from ...sections.materials import Code
from ..typeset import furniture
from ..typeset.page import Page
from .subject import Subject


def slenderness_warnings(subject: Subject, slenderness: float) -> list[str]:
    say = subject.say
    if not subject.code.has_column_rules or slenderness <= CREEP_ABOVE:
        return []
    warnings = [
        say(
            "creep is compulsory (λ > 90), and the curves leave it out",
            "considerar a fluência é obrigatório (λ > 90), e as curvas não a incluem",
        )
    ]
    if slenderness > MOST_SLENDER:
        warnings.append(
            say(
                "use this page only for λ·√γ_n1, or with ν < 0.10",
                "use esta página só para λ·√γ_n1, ou com ν < 0,10",
            )
        )
    elif slenderness > GENERAL_ABOVE:
        warnings.append(say("γ_n1 is not included (λ > 140)", "γ_n1 não está incluído (λ > 140)"))
    return warnings


def warn(page: Page, say: Language, warnings: list[str]) -> None:
    if warnings:
        furniture.warning(page, say("WARNING: ", "ATENÇÃO: ") + "; ".join(warnings))


def loads_step(say: Language) -> str:
    return say(
        "Start from the design loads of the frame analysis, out-of-plumb included. If the smaller "
        "side, b_min, is from 14 to 19 cm, multiply them all by γ_n = 1.95 − 0.05·b_min (13.2.3).",
        "Parta dos esforços de cálculo da análise da estrutura, já com o desaprumo. Se a menor "
        "dimensão da seção, b_mín, estiver entre 14 e 19 cm, multiplique todos eles por γ_n = "
        "1,95 − 0,05·b_mín (13.2.3).",
    )


def creep_step(say: Language) -> str:
    return say(
        "Up to λ = 90, e_cc = 0. Above it creep is compulsory (15.8.4), and adds the moment "
        "N_d·e_cc, with e_cc = (M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}. Here N_sg and "
        "M_sg are the force and the largest first-order moment of the quasi-permanent "
        "combination, without α_b, and φ is the creep coefficient. The critical load is N_e = "
        "10·E_ci·I_c/(ℓ_e)², in kN, with ℓ_e in cm, I_c = A_c·i² in cm⁴ and, up to C50, E_ci = "
        "560·√f_ck in kN/cm² (f_ck in MPa). The accidental eccentricity is e_a = θ₁·ℓ_e/2, with "
        "θ₁ = 1/(100·√ℓ_e), for ℓ_e in metres, and 1/300 ≤ θ₁ ≤ 1/200. For lack of data, “abacos "
        "design” takes N_sg = N_d/1.4 before γ_n, M_sg/N_sg = M_A/N_d and φ = 2.5.",
        "Até λ = 90, e_cc = 0. Acima, é obrigatório considerar a fluência (15.8.4), que "
        "acrescenta o momento N_d·e_cc, com e_cc = (M_sg/N_sg + "
        "e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}. Aqui N_sg e M_sg são a força e o maior momento de "
        "1ª ordem da combinação quase permanente, sem α_b, e φ é o coeficiente de fluência. A "
        "carga crítica é N_e = 10·E_ci·I_c/(ℓ_e)², em kN, com ℓ_e em cm, I_c = A_c·i² em cm⁴ e, "
        "até o C50, E_ci = 560·√f_ck em kN/cm² (f_ck em MPa). A excentricidade acidental é e_a = "
        "θ₁·ℓ_e/2, com θ₁ = 1/(100·√ℓ_e), para ℓ_e em metros, e 1/300 ≤ θ₁ ≤ 1/200. Na "
        "falta de dados, “abacos design” toma N_sg = N_d/1,4 sem γ_n, M_sg/N_sg = M_A/N_d e φ = "
        "2,5.",
    )


def gamma_n1_step(say: Language, code: Code) -> str:
    rule = say(
        "Above λ = 140, γ_n1 = 1 + (λ − 140)/140 applies (15.8.1). ",
        "Acima de λ = 140, aplica-se γ_n1 = 1 + (λ − 140)/140 (15.8.1). ",
    )
    if code.gamma_n1_on_loads:
        return rule + say(
            "In this edition it multiplies the force and the moments.",
            "Nesta edição ele multiplica a força e os momentos.",
        )
    return rule + say(
        "It multiplies the second-order effects, which is the same as entering the charts with "
        "λ·√γ_n1 in place of λ. The code limits the real λ to 200, unless ν < 0.10.",
        "Ele multiplica os efeitos de 2ª ordem, o que equivale a entrar nos ábacos com λ·√γ_n1 no "
        "lugar de λ. A norma limita o λ real a 200, salvo se ν < 0,10.",
    )


def moment_steps(say: Language) -> list[str]:
    return [
        say(
            "Settle M_A and α_b (15.8.2). In a pinned column, M_A is the larger end moment, in "
            "size. The other, M_B, is positive if it stretches the same face, and negative if "
            "the opposite one; then α_b = 0.6 + 0.4·M_B/M_A, and at least 0.4. In a cantilever, "
            "M_A is the moment at the base and α_b = 1. Under a transverse load along the "
            "height, M_A is the largest moment anywhere and α_b = 1. With no moment at all, only "
            "the minimum moment is checked.",
            "Defina M_A e α_b (15.8.2). No pilar biapoiado, M_A é o maior dos momentos de "
            "extremidade, em módulo. O outro, M_B, é positivo se traciona a mesma face, e "
            "negativo se traciona a oposta; então α_b = 0,6 + 0,4·M_B/M_A, e no mínimo 0,4. No "
            "pilar em balanço, M_A é o momento no engaste e α_b = 1. Se houver carga transversal "
            "ao longo da altura, M_A é o maior momento do lance e α_b = 1. Se não houver momento "
            "algum, basta verificar o momento mínimo.",
        ),
        say(
            "With e₁ = M_A/N_d, find λ₁ = (25 + 12.5·e₁/h)/α_b, kept within 35 and 90. The "
            "second-order effects of M_A count only if λ > λ₁.",
            "Com e₁ = M_A/N_d, calcule λ₁ = (25 + 12,5·e₁/h)/α_b, mantido entre 35 e 90. Os "
            "efeitos de 2ª ordem de M_A só contam se λ > λ₁.",
        ),
    ]


def detailing_step(say: Language) -> str:
    return say(
        "A_s must be at least 0.15·N_d/f_yd and 0.4% of A_c, and at most 8% of A_c with laps "
        "counted (17.3.5.3). Bars run from 10 mm to an eighth of the smaller side, with a clear "
        "gap of at least 2.3 cm and φ, and at most twice that side or 40 cm apart (18.4.2). "
        "Stirrups are of at least 5 mm and φ/4, and at most 20 cm, the smaller side or 12·φ apart "
        "(18.4.3). A bar beyond 20·φ_t from a corner needs a tie (18.2.4). Shear is checked apart "
        "(17.4).",
        "A_s deve ser ao menos 0,15·N_d/f_yd e 0,4% de A_c, e no máximo 8% de A_c, inclusive nas "
        "emendas (17.3.5.3). As barras vão de 10 mm a 1/8 do menor lado, com espaço livre de ao "
        "menos 2,3 cm e φ, e distam no máximo o dobro desse lado ou 40 cm (18.4.2). Os estribos "
        "têm ao menos 5 mm e φ/4, e distam no máximo 20 cm, o menor lado ou 12·φ (18.4.3). A "
        "barra a mais de 20·φ_t do canto pede grampo (18.2.4). A força cortante se verifica à "
        "parte (17.4).",
    )
