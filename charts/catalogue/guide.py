"""How to read a catalogue, and what it does not cover."""

from collections.abc import Sequence

from ...base.phrases import Language
from ...design.rules.creep import ASSUMED_COEFFICIENT, ASSUMED_LOAD_FACTOR
from ..shared.planes_figure import planes_figure
from ..typeset.flow import Flow
from .examples import PageExample


def usage(say: Language, examples: Sequence[PageExample]) -> Flow:
    flow = Flow(say("How to use the catalogue", "Como usar o catálogo"))
    flow.paragraph(
        say(
            "Open the page of your section and concrete, find your load, and read the bars. Enter "
            "with design loads, as the frame analysis gives them. Do not add γ_n, the minimum "
            "moment or second-order effects: every figure already includes them, in both planes.",
            "Abra a página da sua seção e do seu concreto, ache a sua carga e leia as barras. "
            "Entre com os esforços de cálculo, como saem da análise do pórtico. Não acrescente "
            "γ_n, momento mínimo nem efeitos de 2ª ordem: todos os valores já os incluem, nos dois "
            "planos.",
        )
    )
    planes_figure(flow, say)
    flow.heading(say("The rules", "As regras"))
    flow.bullets(_rules(say), numbered=True)
    flow.heading(say("What a page does not cover", "O que uma página não cobre"))
    flow.bullets(_limits(say))
    for number, example in enumerate(examples, 1):
        flow.keep(48)
        flow.heading(f"{say('Example', 'Exemplo')} {number}. {example.title}")
        flow.bullets(example.steps, numbered=True)
    flow.heading(say("What the figures rest on", "Em que os valores se baseiam"))
    flow.bullets(_basis(say))
    return flow


def _rules(say: Language) -> list[str]:
    return [
        say(
            "No moment in either plane: use the table, and take the first cage whose N_d,max is "
            "at least N_d. Between two printed lengths take the smaller of the two values, as the "
            "longer column is not always the weaker. Below the first length, take its value.",
            "Sem momento em nenhum plano: use a tabela e tome o primeiro arranjo com N_d,máx de ao "
            "menos N_d. Entre dois comprimentos impressos, tome o menor dos dois valores, pois nem "
            "sempre o pilar mais longo é o mais fraco. Abaixo do primeiro, tome o valor dele.",
        ),
        say(
            "Any moment, however small: use the chart whose range holds your ℓ_e. A cage serves "
            "if the point (M, N_d) lies between the axes and its curve. Do not interpolate "
            "between charts. Curves may cross, so a heavier cage must be checked too.",
            "Com qualquer momento, por menor que seja: use o ábaco cuja faixa contém o seu ℓ_e. Um "
            "arranjo serve se o ponto (M; N_d) ficar entre os eixos e a curva dele. Não interpole "
            "entre ábacos. As curvas podem se cruzar: confira também um arranjo mais pesado.",
        ),
        say(
            "Unequal end moments: in each plane enter with the larger, without its sign and with "
            "no α_b. Then find V = (M_A − M_B)/ℓ_e in each plane, with ℓ_e in m and M_B negative "
            "in double curvature. V_h + V_b may not pass the figure at the foot of the page.",
            "Momentos desiguais: em cada plano, entre com o maior, sem sinal e sem α_b. Depois "
            "calcule V = (M_A − M_B)/ℓ_e em cada plano, com ℓ_e em m e M_B negativo na curvatura "
            "dupla. V_h + V_b não pode passar do valor indicado no pé da página.",
        ),
        say(
            "Corner column: at your N_d, read the cage's curve in both charts, M_h,max and "
            "M_b,max. It serves if Σ = M_h/M_h,max + M_b/M_b,max is within the limit printed above "
            "the chart. Where a round column's chart shows √[(M_h)² + (M_b)²], enter with that "
            "instead.",
            "Pilar de canto: no seu N_d, leia a curva do arranjo nos dois ábacos, M_h,máx e "
            "M_b,máx. Ele serve se Σ = M_h/M_h,máx + M_b/M_b,máx respeitar o limite impresso sobre "
            "o ábaco. Onde o ábaco de um pilar circular indicar √[(M_h)² + (M_b)²], entre com esse "
            "valor.",
        ),
        say(
            "Lengths that differ between the planes: take the longer, provided that both lie on "
            "the same side of the table's heavy line, where it has one.",
            "Comprimentos diferentes nos dois planos: tome o maior, desde que ambos fiquem do "
            "mesmo lado da linha grossa da tabela, se houver uma.",
        ),
        say(
            "Several combinations: one cage must serve them all. Check the least force too, as a "
            "light force leaves less moment.",
            "Várias combinações: um só arranjo deve servir a todas. Confira também a de menor "
            "força, pois com pouca compressão o momento resistente diminui.",
        ),
    ]


def _limits(say: Language) -> list[str]:
    return [
        say(
            "Cantilevers, loads between the ends, tension, torsion, and the global second order "
            "of the frame, which must already be in the moments.",
            "Balanços, cargas entre as extremidades, tração, torção e a 2ª ordem global do "
            "pórtico, que já deve estar nos momentos.",
        ),
        say(
            "Shear above the page's figure, a moment at a length above its last chart, and a "
            "length above its last column. For these, and for less steel, run “abacos design”.",
            "Força cortante acima do valor da página, momento com comprimento acima do último "
            "ábaco, e comprimento acima da última coluna. Para esses casos, e para poupar aço, "
            "execute “abacos design”.",
        ),
        say(
            "Another cover, the class of exposure, and a change of bars between storeys.",
            "Outro cobrimento, a classe de agressividade e a mudança de barras entre lances.",
        ),
    ]


def _basis(say: Language) -> list[str]:
    lasting = f"N_sg = N_d/{say.number(ASSUMED_LOAD_FACTOR)}"
    phi = f"φ = {say.number(ASSUMED_COEFFICIENT)}"
    return [
        say(
            "Every value is that of “abacos design” with those bars: rectangles by the approximate "
            "curvature up to λ = 90, and all else by the general method (1.10·f_cd). "
            "The method changes at the table's heavy line, so the values jump there. The charts "
            "lie a little inside those values, and count second order at every eccentricity.",
            "Cada valor é o de “abacos design” com aquelas barras: retângulos pela curvatura "
            "aproximada até λ = 90, e o resto pelo método geral (1,10·f_cd). O método "
            "muda na linha grossa da tabela, e por isso os valores saltam ali. Os ábacos ficam um "
            "pouco aquém desses valores, e contam a 2ª ordem com qualquer excentricidade.",
        ),
        say(
            f"Shaded values have λ > 90, where the code requires creep. It is assumed, with "
            f"{lasting} at the design eccentricity and {phi}. Check that yours is no worse.",
            f"Os valores sombreados têm λ > 90, onde a norma exige a fluência. Ela foi suposta, "
            f"com {lasting} na excentricidade de cálculo e {phi}. Confira que a sua não é pior.",
        ),
        say(
            "A light cage's force is often set by the minimum steel, which grows with the force, "
            "and then does not change with the length.",
            "A força de um arranjo leve costuma ser limitada pela armadura mínima, que cresce com "
            "a força, e então não varia com o comprimento.",
        ),
        say(
            "The drawings have h along the page. (2×4) is 2 bars on each face b and 4 on each "
            "side h, corners included. Ø5 c/12 is a closed stirrup of 5 mm every 12 cm, "
            "with the ties that are drawn. They give the least shear steel in both planes. The "
            "weight counts bars, stirrups and ties, and no laps.",
            "Nos desenhos, h está na horizontal. (2×4) são 2 barras em cada face b e 4 em cada "
            "lateral h, contados os cantos. Ø5 c/12 é um estribo fechado de 5 mm a cada 12 "
            "cm, com os grampos desenhados. Eles dão a armadura transversal mínima nos dois "
            "planos. O peso inclui barras, estribos e grampos, sem os traspasses.",
        ),
        say(
            "All bars may be lapped at one section. The lap is that of bars in tension. “abacos "
            "design” gives a shorter one where no bar is pulled, and the stirrups of the lap "
            "(9.5.2.4).",
            "Todas as barras podem ser emendadas na mesma seção. O traspasse é o de barras "
            "tracionadas. “abacos design” dá um menor onde nenhuma barra é tracionada, e os "
            "estribos da emenda (9.5.2.4).",
        ),
        say(
            "TRF is the fire resistance by the analytical method of NBR 15200, with ℓ_e as the "
            "length in fire. Take the next longer length, and the resultant of both moments.",
            "TRF é o tempo de resistência ao fogo pelo método analítico da NBR 15200, com ℓ_e como "
            "comprimento em incêndio. Tome o comprimento seguinte, e a resultante dos momentos.",
        ),
        say(
            "The rules of NBR 6118 and NBR 15200 were cross-checked between public sources, and "
            "not read from the standards. Confirm them against the editions in force.",
            "As regras da NBR 6118 e da NBR 15200 foram conferidas entre fontes públicas, e não "
            "lidas nas normas. Confirme-as nas edições em vigor.",
        ),
    ]
