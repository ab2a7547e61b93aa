"""The procedure that takes a column from its loads to its bars, with the charts."""

from ...base.phrases import Language
from ...design.model.cage import bar_area
from ...design.rules.bars import DIAMETERS
from ...design.rules.slenderness import ALPHA_B_EXCESS
from ...grids.columns.spec import ColumnSpec
from ...mechanics.columns.method import Method
from ..shared.slender_words import (
    creep_step,
    detailing_step,
    gamma_n1_step,
    loads_step,
    moment_steps,
)
from ..shared.subject import Subject
from ..typeset.flow import Flow

_COUNTS = (1, 4, 6, 8, 10, 12, 14, 16, 20)


def how_to_use(spec: ColumnSpec, subject: Subject, methods: list[Method]) -> Flow:
    say = subject.say
    flow = Flow(say("How to use this book", "Como usar"))
    flow.paragraph(
        say(
            "Each chart gives the steel of a column in one plane of bending. The curves already "
            "include the local second-order effects: enter with the first-order moment, and do not "
            "add them again.",
            "Cada ábaco dá a armadura de um pilar em um plano de flexão. As curvas já incluem os "
            "efeitos locais de 2ª ordem: entre com o momento de 1ª ordem, sem somar o de 2ª ordem.",
        )
    )
    if spec.grid.convention != "fcd":
        flow.paragraph(
            say(
                "WARNING: this book uses σ_cd = 0.85·f_cd. Entering with values over f_cd is an "
                "error of 15%, on the unsafe side.",
                "ATENÇÃO: este livro usa σ_cd = 0,85·f_cd. Entrar com valores calculados com "
                "f_cd dá um erro de 15%, contra a segurança.",
            )
        )
    by_ratio = spec.grid.moment_ratio is not None
    steps = [_section_step(subject), _reading_step(subject), _steel_step(subject)]
    if spec.code.has_column_rules:
        very_slender = any(method.exact for method in methods)
        is_round = [spec.sample_shape(layout).is_round for layout in spec.layouts]
        steps = [
            loads_step(say),
            _section_step(subject),
            *moment_steps(say),
            creep_step(say),
            *[gamma_n1_step(say, spec.code)] * very_slender,
            _real_diagram_step(subject)
            if by_ratio
            else _alpha_b_step(subject) + _alpha_b_margin(say) * very_slender,
            *_minimum_steps(subject, by_ratio)[: 1 if all(is_round) else 2],
            *[_round_step(say)] * any(is_round),
            _steel_step(subject),
            detailing_step(say),
        ]
    flow.bullets(steps, numbered=True)
    _interpolation(flow, say, subject.steel_symbol)
    _bar_areas(flow, say)
    return flow


def _section_step(subject: Subject) -> str:
    return subject.say(
        "Find the section in the index. The depth h is the side in the plane of bending, and d′ "
        "runs from the face to the centre of a bar. Find d′/h, ν = N_d/(A_c·{0}) and λ = ℓ_e/i, "
        "where A_c is the area of the section and {0} is defined below each chart, with i = "
        "0.2887·h for a rectangle and 0.25·h for a circle. For a cantilever, ℓ_e is twice its "
        "height.",
        "Ache a seção no índice. A altura h é o lado que fica no plano de flexão, e d′ vai da "
        "face ao centro da barra. Calcule d′/h, ν = N_d/(A_c·{0}) e λ = ℓ_e/i, em que A_c é a "
        "área da seção e {0} está definida no rodapé de cada ábaco, com i = 0,2887·h no "
        "retângulo e 0,25·h no círculo. Em um pilar em balanço, ℓ_e é o dobro do comprimento do "
        "pilar.",
    ).format(subject.stress)


def _reading_step(subject: Subject) -> str:
    return subject.say(
        "On the page for d′/h and λ, mark ν and μ₁ = M_1d/(A_c·h·{0}), and read {1}.",
        "Na página de d′/h e λ, marque ν e μ₁ = M_1d/(A_c·h·{0}), e leia {1}.",
    ).format(subject.stress, subject.steel_symbol)


def _alpha_b_step(subject: Subject) -> str:
    return subject.say(
        "Read {1} for the real moments, always with μ₁ = M/(A_c·h·{0}). Enter with M = M_A on "
        "the page for λ = 0, where μ₁ = μ. If λ > λ₁, enter also with M = α_b·M_A + N_d·e_cc on "
        "the page for your λ.",
        "Leia {1} para os momentos da análise estrutural, sempre com μ₁ = M/(A_c·h·{0}). Entre "
        "com M = M_A na página de λ = 0, em que μ₁ = μ. Se λ > λ₁, entre também com M = α_b·M_A "
        "+ N_d·e_cc na página do seu λ.",
    ).format(subject.stress, subject.steel_symbol)


def _alpha_b_margin(say: Language) -> str:
    factor = say.number(ALPHA_B_EXCESS)
    return say(
        f" Against the real diagram α_b can fall short, so here multiply it by {factor}, up to 1.",
        f" Diante do diagrama real, α_b pode ficar aquém; por isso multiplique-o aqui por "
        f"{factor}, até 1.",
    )


def _round_step(say: Language) -> str:
    return say(
        "A round column is read once, with its longer ℓ_e. If it has moments in both planes, do "
        "not take them one at a time: find their resultant, √[(M_h)² + (M_b)²], at each end, and "
        "take the larger as a constant moment, with α_b = 1.",
        "O pilar circular se lê uma só vez, com o maior ℓ_e. Se houver momentos nos dois planos, "
        "não os tome um de cada vez: calcule a resultante, √[(M_h)² + (M_b)²], em cada "
        "extremidade, e tome a maior como momento constante, com α_b = 1.",
    )


def _real_diagram_step(subject: Subject) -> str:
    return subject.say(
        "Read {1} for the real moments, always with μ₁ = M/(A_c·h·{0}). If λ ≤ λ₁, enter with M_A "
        "on the page for λ = 0. If not, add N_d·e_cc to M_A and to M_B, and enter with the new "
        "M_A, without α_b, on the page for your λ and the new ratio M_B/M_A, or the next larger "
        "ratio. That page checks the ends too. For a cantilever or a transverse load, use "
        "M_B/M_A = 1.",
        "Leia {1} para os momentos da análise estrutural, sempre com μ₁ = M/(A_c·h·{0}). Se λ ≤ "
        "λ₁, entre com M_A na página de λ = 0. Se não, some N_d·e_cc a M_A e a M_B, e entre com "
        "o novo M_A, sem α_b, na página do seu λ e da nova relação M_B/M_A, ou da relação maior "
        "mais próxima. Essa página já verifica as extremidades. Em balanço ou sob carga "
        "transversal, use M_B/M_A = 1.",
    ).format(subject.stress, subject.steel_symbol)


def _minimum_steps(subject: Subject, by_ratio: bool) -> list[str]:
    say = subject.say
    constant = say(" and M_B/M_A = 1", " e de M_B/M_A = 1") * by_ratio
    return [
        say(
            "Read {0} for the minimum moment, M_1d,min = N_d·(0.015 + 0.03·h), with h in metres "
            "(11.3.3.4.3). It is a check of its own, and is not added to the real moments. Enter "
            "with M = M_1d,min + N_d·e_cc on the page for your λ{1}; up to λ = 35, use λ = 0.",
            "Leia {0} para o momento mínimo, M_1d,mín = N_d·(0,015 + 0,03·h), com h em metros "
            "(11.3.3.4.3). Ele é uma verificação à parte, e não se soma aos momentos da análise. "
            "Entre com M = M_1d,mín + N_d·e_cc na página do seu λ{1}; até λ = 35, use a de λ = 0.",
        ).format(subject.steel_symbol, constant),
        say(
            "Repeat it all in the other plane, with the section and its layout turned, even if it "
            "has no moment: the "
            "minimum moment in the more slender plane often governs. The code also requires the "
            "ellipse through the two total minimum moments to lie inside the resisting curve "
            "(15.3.2), which can take more steel than either plane alone. Check the ellipse, and "
            "columns with moments or second-order effects in both planes, as the flow chart of "
            "the illustrated guide shows, or with the command abacos design.",
            "Repita tudo no outro plano, girando a seção e o arranjo, mesmo que nele não haja "
            "momento: o "
            "momento mínimo no plano mais esbelto costuma ser determinante. A norma exige ainda "
            "que a elipse que liga os dois momentos mínimos totais caiba na envoltória "
            "resistente (15.3.2), o que pode pedir mais armadura do que cada plano sozinho. "
            "Verifique a elipse, e os pilares com momentos ou com 2ª ordem nos dois planos, como "
            "mostra o fluxograma do guia ilustrado, ou com o comando abacos design.",
        ),
    ]


def _steel_step(subject: Subject) -> str:
    formula = f"A_s = ω·A_c·{subject.stress}/f_yd"
    if subject.steel_dim != "omega":
        formula = f"A_s = {subject.steel_symbol}·f_ck·A_c"
    return subject.say(
        f"With the largest ratio read, the total steel is {formula}, placed as in the page's "
        "sketch. With steel on two faces, each takes half, in any number of bars.",
        f"Com a maior taxa lida, a armadura total é {formula}, disposta como no desenho da "
        "página. Na seção armada em duas faces, cada face recebe metade, com qualquer número de "
        "barras.",
    )


def _interpolation(flow: Flow, say: Language, symbol: str) -> None:
    flow.heading(say("How to interpolate", "Como interpolar"))
    flow.bullets(
        [
            say(
                f"Between curves, interpolate {symbol} linearly. A point inside the first curve "
                "needs no more than it. Never extrapolate beyond the last. Where a chart has "
                "a grey area, the curves hold there too: it only tells how the column reaches "
                "its ultimate limit state.",
                f"Entre curvas, interpole {symbol} linearmente. Um ponto dentro da primeira curva "
                "não pede mais que ela. Nunca extrapole além da última. Onde houver área cinza, "
                "as curvas valem também nela, que só indica como o pilar chega ao estado-limite "
                "último.",
            ),
            say(
                f"Between pages, read {symbol} on both and interpolate linearly in λ or in d′/h; "
                "if both lie between, read all four pages. The page with the larger λ and the "
                "larger d′/h is on the safe side. Check the scales, which change from page to "
                "page.",
                f"Entre páginas, leia {symbol} nas duas e interpole linearmente em λ ou em d′/h; "
                "se ambos forem intermediários, leia as quatro páginas. Usar a página de λ maior "
                "e d′/h maior fica a favor da segurança. Confira as escalas, que mudam de uma "
                "página para outra.",
            ),
        ]
    )


def _bar_areas(flow: Flow, say: Language) -> None:
    flow.keep(55)
    flow.heading(say("Areas of bars, in cm²", "Área das barras, em cm²"))
    header = [say("Bars", "Barras"), *map(str, _COUNTS)]
    rows = [
        [f"Ø{say.number(diameter)}", *(say.number(k * bar_area(diameter), 2) for k in _COUNTS)]
        for diameter in DIAMETERS
    ]
    flow.table([header], rows)
