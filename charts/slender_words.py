"""What every book of slender columns says of the rules that its curves leave out."""

from ..design import clauses
from ..sections.materials import Code
from .subject import Subject
from .typeset import furniture
from .typeset.language import Language
from .typeset.page import Page


def slenderness_warnings(subject: Subject, slenderness: float) -> list[str]:
    say = subject.say
    if not subject.code.has_column_rules or slenderness <= clauses.CREEP_ABOVE:
        return []
    warnings = [say("a fluência é obrigatória (λ > 90)", "creep is compulsory (λ > 90)")]
    if slenderness > clauses.MOST_SLENDER:
        warnings.append(
            say(
                "use esta página só para λ·√γ_n1, ou com ν < 0,10",
                "use this page only for λ·√γ_n1, or with ν < 0.10",
            )
        )
    elif slenderness > clauses.GENERAL_ABOVE:
        warnings.append(say("γ_n1 não está incluído (λ > 140)", "γ_n1 is not included (λ > 140)"))
    return warnings


def warn(page: Page, say: Language, warnings: list[str]) -> None:
    if warnings:
        furniture.warning(page, say("ATENÇÃO: ", "WARNING: ") + "; ".join(warnings))


def loads_step(say: Language) -> str:
    return say(
        "Parta dos esforços de cálculo da análise da estrutura, já com o desaprumo. Se o menor "
        "lado b estiver entre 14 e 19 cm, multiplique todos eles por γ_n = 1,95 − 0,05·b (13.2.3).",
        "Start from the design loads of the frame analysis, out-of-plumb included. If the smaller "
        "side b is from 14 to 19 cm, multiply them all by γ_n = 1.95 − 0.05·b (13.2.3).",
    )


def creep_step(say: Language) -> str:
    return say(
        "Acima de λ = 90, a fluência é obrigatória (15.8.4). Ela acrescenta o momento N_d·e_cc, "
        "com e_cc = (M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}. M_sg e N_sg são os esforços "
        "quase permanentes, e φ é o coeficiente de fluência. N_e = 10·E_ci·I_c/(ℓ_e)², com "
        "E_ci = 5600·√f_ck em MPa até o C50. e_a = θ₁·ℓ_e/2, com θ₁ = 1/(100·√ℓ_e), ℓ_e em "
        "metros, mantido entre 1/300 e 1/200.",
        "Above λ = 90, creep is compulsory (15.8.4). It adds the moment N_d·e_cc, with e_cc = "
        "(M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}. M_sg and N_sg are the quasi-permanent "
        "loads, and φ is the creep coefficient. N_e = 10·E_ci·I_c/(ℓ_e)², with E_ci = 5600·√f_ck "
        "in MPa up to C50. e_a = θ₁·ℓ_e/2, with θ₁ = 1/(100·√ℓ_e), ℓ_e in metres, kept within "
        "1/300 and 1/200.",
    )


def gamma_n1_step(say: Language, code: Code) -> str:
    rule = say(
        "Acima de λ = 140, aplica-se γ_n1 = 1 + (λ − 140)/140 (15.8.1). ",
        "Above λ = 140, γ_n1 = 1 + (λ − 140)/140 applies (15.8.1). ",
    )
    if code.gamma_n1_on_loads:
        return rule + say(
            "Nesta edição ele multiplica a força e os momentos.",
            "In this edition it multiplies the force and the moments.",
        )
    return rule + say(
        "Ele multiplica os efeitos de 2ª ordem, o que equivale a entrar nos ábacos com λ·√γ_n1 no "
        "lugar de λ. A norma limita o λ real a 200, salvo se ν < 0,10.",
        "It multiplies the second-order effects, which is the same as entering the charts with "
        "λ·√γ_n1 in place of λ. The code limits the real λ to 200, unless ν < 0.10.",
    )
