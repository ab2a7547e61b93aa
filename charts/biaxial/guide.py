"""How the rosettes are used, and what they assume."""

from ...base.phrases import Language
from ...grids.biaxial.spec import BiaxialSpec
from ..columns.words import general_name
from ..shared.materials_text import code_caution, section_assumptions
from ..shared.slender_words import (
    creep_step,
    detailing_step,
    gamma_n1_step,
    loads_step,
    moment_steps,
)
from ..typeset.flow import Flow


def how_to_use(spec: BiaxialSpec, say: Language) -> Flow:
    flow = Flow(say("How to use this book", "Como usar"))
    section = say(
        "Find the section in the index, with d′/h and d′/b. Take the next larger of each, or "
        "interpolate. In rect-NxM, N bars lie on each face b and M on each side h, corners "
        "included. Turning the section by 90° swaps h with b, and N with M.",
        "Ache a seção no índice, com d′/h e d′/b. Tome o valor seguinte de cada um, ou interpole. "
        "Em rect-NxM, há N barras em cada face b e M em cada lateral h, contados os cantos. Girar "
        "a seção de 90° troca h com b, e N com M.",
    )
    steps = _slender_steps(spec, say) if spec.length_dims else _section_steps(say)
    reading = say(
        "Read the steel ratio in the two neighbouring sectors of ν, and interpolate linearly "
        "between them. Never extrapolate. The largest ratio of all the checks governs, and gives "
        "A_s by the definition at the foot of the page.",
        "Leia a taxa de armadura nos dois setores de ν vizinhos e interpole linearmente entre "
        "eles. Nunca extrapole. Vale a maior taxa de todas as verificações, que dá A_s pela "
        "definição no pé da página.",
    )
    rules = [loads_step(say), section, *steps, reading, detailing_step(say)]
    flow.bullets(rules, numbered=True)
    return flow


def _section_steps(say: Language) -> list[str]:
    return [
        say(
            "These rosettes are the section's, and take total moments. They serve a rectangular "
            "column with λ = ℓ_e/(0.2887·h) up to 90 in both planes (15.8.3.3.5). In the next "
            "three steps take each plane in turn, with h as the side in that plane.",
            "Estas rosetas são da seção, e pedem momentos totais. Servem ao pilar retangular com "
            "λ = ℓ_e/(0,2887·h) até 90 nos dois planos (15.8.3.3.5). Nos três passos seguintes, "
            "tome um plano de cada vez, sendo h o lado que fica nesse plano.",
        ),
        *moment_steps(say),
        say(
            "Find M₂ = N_d·(ℓ_e)²/(10·r), with 1/r = 0.005/[h·(ν + 0.5)] ≤ 0.005/h, in metres "
            "(15.8.3.3.2), and M_1d,min = N_d·(0.015 + 0.03·h). If M_A is below M_1d,min, take α_b "
            "= 1. The middle has M_d,tot = α_b·M_A + M₂ ≥ M_A if λ > λ₁, even with M_A = 0; and "
            "otherwise α_b·M_A.",
            "Calcule M₂ = N_d·(ℓ_e)²/(10·r), com 1/r = 0,005/[h·(ν + 0,5)] ≤ 0,005/h, em metros "
            "(15.8.3.3.2), e M_1d,mín = N_d·(0,015 + 0,03·h). Se M_A for menor que M_1d,mín, tome "
            "α_b = 1. A seção intermediária tem M_d,tot = α_b·M_A + M₂ ≥ M_A se λ > λ₁, mesmo com "
            "M_A = 0; do contrário, α_b·M_A.",
        ),
        say(
            "Mark three points, each with the moments of both planes: the base, the top and the "
            "middle.",
            "Marque três pontos, cada um com os momentos dos dois planos: a base, o topo e a seção "
            "intermediária.",
        ),
        say(
            "The minimum moment is a check of its own (15.3.2). In each plane take M_1d,min, plus "
            "M₂ if λ > 35. The whole ellipse with those two semi-axes must lie inside the curve: "
            "mark its ends, and its points at 0.87 and 0.5, at 0.71 and 0.71, and at 0.5 and 0.87 "
            "of the two.",
            "O momento mínimo é uma verificação à parte (15.3.2). Em cada plano tome M_1d,mín, "
            "mais M₂ se λ > 35. A elipse inteira com esses dois semieixos deve caber na curva: "
            "marque as pontas dela, e os pontos a 0,87 e 0,5, a 0,71 e 0,71, e a 0,5 e 0,87 dos "
            "dois.",
        ),
    ]


def _slender_steps(spec: BiaxialSpec, say: Language) -> list[str]:
    return [
        say(
            "Find λ_h = ℓ_e/i in the plane of h, and λ_b in the plane of b; for a rectangle, i is "
            "0.2887 times the side. For a cantilever, ℓ_e is twice its height. Use a page on which "
            "both λ are at least yours, or interpolate the ratio between two pages.",
            "Calcule λ_h = ℓ_e/i no plano de h, e λ_b no plano de b; no retângulo, i é 0,2887 "
            "vezes o lado. Em um pilar em balanço, ℓ_e é o dobro da altura. Use uma página em "
            "que os dois λ sejam iguais ou maiores que os seus, ou interpole a taxa entre duas "
            "páginas.",
        ),
        creep_step(say)
        + say(
            " Once either λ passes 90, find e_cc in both planes, each with its own I_c and M_sg.",
            " Se um dos λ passar de 90, calcule e_cc nos dois planos, cada um com o seu I_c e "
            "M_sg.",
        ),
        gamma_n1_step(say, spec.code),
        say(
            "In each plane, take the largest first-order moment along the height, without α_b, and "
            "add N_d·e_cc. Mark the point (μ_1b, μ_1h). The curves already include the "
            "second-order effects in both planes: do not add them again.",
            "Em cada plano, tome o maior momento de 1ª ordem do lance, sem α_b, e some N_d·e_cc. "
            "Marque o ponto (μ_1b; μ_1h). As curvas já incluem os efeitos de 2ª ordem nos dois "
            "planos: não os some outra vez.",
        ),
        say(
            "The minimum moment is a check of its own (11.3.3.4.3). In each plane, find "
            "M_1d,min = N_d·(0.015 + 0.03·h), with that plane's side in metres, and add N_d·e_cc. "
            "The ellipse with those two semi-axes must lie inside the chosen curve.",
            "O momento mínimo é uma verificação à parte (11.3.3.4.3). Em cada plano, calcule "
            "M_1d,mín = N_d·(0,015 + 0,03·h), com o lado desse plano em metros, e some N_d·e_cc. A "
            "elipse que tem esses dois semieixos deve caber dentro da curva escolhida.",
        ),
    ]


def assumptions(spec: BiaxialSpec, say: Language) -> Flow:
    flow = Flow(say("Assumptions and limits", "Hipóteses e limites"))
    section_assumptions(flow, spec, say)
    flow.heading(say("Limits", "Limites"))
    scope = [
        say(
            "The curves are the section's, with no second order, creep or minimum moment.",
            "As curvas são da seção, sem 2ª ordem, fluência nem momento mínimo.",
        )
    ]
    if spec.length_dims:
        scope = [
            say(
                "The column is pinned, has a constant section, force and first-order moments, "
                "and is solved by the {} in both planes together (15.8.3.2). The "
                "curves include no twist, creep, minimum moment or γ_n1. A plane with λ = 0 is "
                "held still.",
                "O pilar é biarticulado, tem seção, força e momentos de 1ª ordem constantes, e é "
                "resolvido pelo {} nos dois planos juntos (15.8.3.2). As curvas não "
                "incluem torção, fluência, momento mínimo nem γ_n1. Um plano com λ = 0 é travado.",
            ).format(general_name(say, spec.stiff)),
            say(
                "A moment in the stiffer plane cracks the section and softens the other one. So "
                "the curves turn inwards next to the axis, and a small moment in the more slender "
                "plane takes away much of the capacity. Do not neglect it.",
                "O momento no plano mais rígido fissura a seção e enfraquece o outro plano. Por "
                "isso as curvas se voltam para dentro junto ao eixo, e um pequeno momento no plano "
                "mais esbelto reduz muito a resistência. Não o despreze.",
            ),
        ]
    common = [
        say(
            "A point's direction is the load's, not the neutral axis's.",
            "A direção de um ponto é a do carregamento, e não a da linha neutra.",
        ),
        say(
            "A steel ratio has no curve where it cannot carry the force at the centroid.",
            "Uma taxa de armadura fica sem curva onde não resiste à força aplicada no centroide.",
        ),
    ]
    flow.bullets([*scope, *common, code_caution(say)])
    return flow
