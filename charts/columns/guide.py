"""The pages that teach the use of the column charts."""

from typing import TYPE_CHECKING

from ...grids.columns.spec import ColumnSpec
from ...kernels.packed import Floats
from ..book import Numbered
from ..subject import Subject
from ..typeset.flow import Flow
from ..typeset.language import Language
from .example import worked_example

if TYPE_CHECKING:
    import xarray as xr


def how_to_use(
    spec: ColumnSpec,
    subject: Subject,
    cube: "xr.Dataset",
    numbered: Numbered,
    drawn: Floats,
) -> Flow:
    say, stress, symbol = subject.say, subject.stress, subject.steel_symbol
    steel = (
        f"A_s = ω·A_c·{stress}/f_yd" if spec.steel_dim == "omega" else f"A_s = {symbol}·f_ck·A_c"
    )
    flow = Flow(say("Como usar", "How to use this book"))
    steps = [
        say(
            "Escolha a seção no índice. A altura h fica no plano de flexão, e d′ vai da face ao "
            "centro da barra.",
            "Find the section in the index. The depth h lies in the plane of bending, and d′ runs "
            "from the face to the centre of a bar.",
        ),
        say("Com os esforços de cálculo, obtenha ", "From the design loads, find ")
        + f"λ = ℓ_e/i, ν = N_d/(A_c·{stress}) {say('e', 'and')} μ₁ = M_1d/(A_c·h·{stress}).",
        say(
            f"Na página de d′/h e λ, marque o ponto (μ₁, ν) e leia {symbol}. As curvas já incluem "
            "os efeitos locais de 2ª ordem: não os some outra vez.",
            f"On the page for d′/h and λ, mark the point (μ₁, ν) and read {symbol}. The curves "
            "already include the local second-order effects: do not add them again.",
        ),
        say(
            f"A armadura total é {steel}, disposta como no desenho. Verifique a outra direção e as "
            "armaduras mínima e máxima.",
            f"The total steel is {steel}, placed as in the sketch. Check the other direction, and "
            "the least and the most steel allowed.",
        ),
    ]
    flow.bullets(steps, numbered=True)
    if spec.grid.convention != "fcd":
        flow.paragraph(
            say(
                "ATENÇÃO: este livro usa σ_cd = 0,85·f_cd. Entrar com valores calculados com "
                "f_cd dá um erro de 15%, contra a segurança.",
                "WARNING: this book uses σ_cd = 0.85·f_cd. Entering with values over f_cd is an "
                "error of 15%, on the unsafe side.",
            )
        )
    worked_example(flow, spec, cube, numbered, drawn)
    _interpolation(flow, say, symbol)
    if spec.code.has_column_rules:
        _code_additions(flow, say)
    return flow


def _interpolation(flow: Flow, say: Language, symbol: str) -> None:
    flow.heading(say("Como interpolar", "How to interpolate"))
    flow.bullets(
        [
            say(
                f"Entre curvas, interpole {symbol} linearmente na horizontal. Nunca extrapole além "
                "da última curva.",
                f"Between curves, interpolate {symbol} linearly along the horizontal. Never "
                "extrapolate beyond the last curve.",
            ),
            say(
                f"Entre páginas, leia {symbol} nas duas e interpole linearmente em λ ou em d′/h. "
                "Usar a página de λ maior e d′/h maior fica a favor da segurança. Confira as "
                "escalas: a de ν é ampliada nas páginas mais esbeltas.",
                f"Between pages, read {symbol} on both and interpolate linearly in λ or in d′/h. "
                "The page with the larger λ and the larger d′/h is on the safe side. Check the "
                "scales: that of ν is enlarged on the most slender pages.",
            ),
        ]
    )


def _code_additions(flow: Flow, say: Language) -> None:
    flow.heading(say("O que somar a M_1d (NBR 6118)", "What to add to M_1d (NBR 6118)"))
    flow.bullets(
        [
            say(
                "Momento mínimo (11.3.3.4.3): M_1d,mín = N_d·(0,015 + 0,03·h), com h em metros. "
                "É um caso de carga à parte, com α_b = 1 e seus próprios efeitos de 2ª ordem; "
                "vale a maior armadura.",
                "Minimum moment (11.3.3.4.3): M_1d,min = N_d·(0.015 + 0.03·h), with h in metres. "
                "It is a load case of its own, with α_b = 1 and its own second-order effects; "
                "the larger steel governs.",
            ),
            say(
                "Momentos de extremidade diferentes (15.8.2): entre com α_b·M_A, sendo α_b = 0,6 + "
                "0,4·M_B/M_A ≥ 0,4, e verifique M_A inteiro na página de λ = 0. Até λ₁ = (25 + "
                "12,5·e₁/h)/α_b, entre 35 e 90, basta a página de λ = 0.",
                "Unequal end moments (15.8.2): enter with α_b·M_A, where α_b = 0.6 + 0.4·M_B/M_A "
                "≥ 0.4, and check the whole M_A on the page for λ = 0. Up to λ₁ = (25 + "
                "12.5·e₁/h)/α_b, kept within 35 and 90, the page for λ = 0 is enough.",
            ),
            say(
                "Fluência (15.8.4), obrigatória acima de λ = 90: some N_d·e_cc, com e_cc = "
                "(M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1} e N_e = 10·E_ci·I_c/(ℓ_e)². "
                "M_sg e N_sg são quase permanentes, e e_a = θ₁·ℓ_e/2, com θ₁ = 1/(100·√ℓ_e) "
                "entre 1/300 e 1/200 (ℓ_e em metros).",
                "Creep (15.8.4), required above λ = 90: add N_d·e_cc, with e_cc = (M_sg/N_sg + "
                "e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1} and N_e = 10·E_ci·I_c/(ℓ_e)². M_sg and N_sg "
                "are quasi-permanent, and e_a = θ₁·ℓ_e/2, with θ₁ = 1/(100·√ℓ_e) within 1/300 "
                "and 1/200 (ℓ_e in metres).",
            ),
            say(
                "Menor lado b entre 14 e 19 cm (13.2.3): multiplique os esforços por γ_n = 1,95 "
                "− 0,05·b.",
                "A smaller side b from 14 to 19 cm (13.2.3): multiply the loads by γ_n = 1.95 − "
                "0.05·b.",
            ),
        ]
    )
