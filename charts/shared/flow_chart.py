"""The way from a column's loads to its bars, through whichever charts it needs."""

from collections.abc import Sequence

import numpy as np

from ...base.phrases import Language
from ...design.rules.methods import APPROXIMATE_UP_TO
from ..assembly.book import Division
from ..typeset.flow import Flow
from ..typeset.fonts import wrap
from ..typeset.frame import Box
from ..typeset.page import LEFT, RIGHT, Page, Pen, rectangle

_SIZE, _LINE, _GAP = 8.0, 3.8, 6.5
_SPLIT = LEFT + 56


def _source(say: Language, divisions: Sequence[Division], preset: str) -> str:
    """The parts of this volume that do a preset's job; or else that preset's book."""
    serving = [each.heading for each in divisions if preset in each.book.serves_as]
    if not serving:
        return say("the book ", "livro ") + preset
    numbers = say(" or ", " ou ").join(heading.partition(".")[0] for heading in serving)
    return say("part ", "parte ") + numbers if numbers else say("this book", "este livro")


def draw_flow_chart(flow: Flow, say: Language, divisions: Sequence[Division]) -> None:
    def source(preset: str) -> str:
        return _source(say, divisions, preset)

    most = say.number(APPROXIMATE_UP_TO)
    rows = [
        (
            say(
                "Has the catalogue this section, concrete and cover, and a chart for this length?",
                "O catálogo tem a seção, o concreto, o cobrimento e um ábaco para este "
                "comprimento?",
            ),
            say(
                f"Read the bars there, by its own rules and within its limits "
                f"({source('catalogue')}). It includes γ_n, the minimum moments, second order and "
                f"the stirrups. It has no cantilevers or transverse loads.",
                f"Leia as barras nele, pelas regras e dentro dos limites dele "
                f"({source('catalogue')}). Ele já inclui γ_n, os momentos mínimos, a 2ª ordem e "
                f"os estribos. Não cobre balanços nem cargas transversais.",
            ),
        ),
        (
            say(
                f"Apply γ_n, and find ν, λ and M_1d,min in both planes. Above λ = {most}, add "
                f"creep.",
                f"Aplique γ_n, e calcule ν, λ e M_1d,mín nos dois planos. Acima de λ = {most}, "
                f"some a fluência.",
            ),
            "",
        ),
        (
            say("Is it round?", "A seção é circular?"),
            say(
                f"Read the ν–μ₁ charts of circles ({source('circles')}), for the real moments and "
                f"for the minimum. With moments in both planes, take their largest resultant as a "
                f"constant moment, with α_b = 1.",
                f"Leia os ábacos ν–μ₁ de círculos ({source('circles')}), com os momentos da "
                f"análise e com o mínimo. Havendo momentos nos dois planos, tome a maior "
                f"resultante como momento constante, com α_b = 1.",
            ),
        ),
        (
            say(
                f"Is it a rectangle with λ ≤ {most} in both planes?",
                f"É um retângulo com λ ≤ {most} nos dois planos?",
            ),
            say(
                f"For a first estimate, read the ν–μ₁ charts in each plane, turning the layout "
                f"({source('handbook')}). To decide, find the total moments, and check the ends, "
                f"the middle and the ellipse of minimum moments on the rosettes "
                f"({source('biaxial')}).",
                f"Para uma estimativa, leia os ábacos ν–μ₁ em cada plano, girando o arranjo "
                f"({source('handbook')}). Para decidir, calcule os momentos totais e verifique as "
                f"extremidades, a seção intermediária e a elipse dos momentos mínimos nas rosetas "
                f"({source('biaxial')}).",
            ),
        ),
        (
            say(
                "A more slender rectangle. For any other shape, run “abacos design”.",
                "Retângulo mais esbelto. Para outra forma, execute “abacos design”.",
            ),
            say(
                f"Both planes act together. Enter the slender rosettes with the first-order "
                f"moments, and with the ellipse of minimum moments ({source('slender-biaxial')}).",
                f"Os dois planos agem juntos. Entre nas rosetas de pilares esbeltos com os "
                f"momentos de 1ª ordem, e com a elipse dos momentos mínimos "
                f"({source('slender-biaxial')}).",
            ),
        ),
    ]
    last = say(
        "The largest ω of all the checks gives A_s. Keep within the least and the most steel, and "
        "choose bars in the very layout that was read. Confirm d′ = cover + φ_t + φ/2, and add "
        "stirrups, ties and laps. Where a page is lacking, run “abacos design”.",
        "O maior ω de todas as verificações dá A_s. Respeite as armaduras mínima e máxima, e "
        "escolha barras no mesmo arranjo que foi lido. Confirme d′ = cobrimento + φ_t + φ/2, e "
        "detalhe estribos, grampos e emendas. Onde faltar uma página, execute “abacos design”.",
    )
    flow.keep(150)
    page, middle, rail, joined = flow.page, (LEFT + _SPLIT) / 2, RIGHT - 1.5, []
    flow.y -= 2
    for number, (question, action) in enumerate(rows):
        is_question, right = question.endswith("?"), RIGHT - 7
        edge = _SPLIT if action else right
        height = max(_height(question, edge - LEFT), _height(action, right - _SPLIT - 13))
        box = flow.reserve(height)
        y = (box.bottom + box.top) / 2
        _step(page, Box(LEFT, box.bottom, edge, box.top), question, 0.88 if is_question else 1.0)
        if action:
            _step(page, Box(_SPLIT + 13, box.bottom, right, box.top), action, 1.0)
            _arrow(page, [(_SPLIT, y), (_SPLIT + 13, y)])
            page.text(_SPLIT + 5.5, y + 1.2, say("yes", "sim") * is_question, 7, 0.5)
            joined += [[(right, y), (rail, y)]] * (number > 0)
        if number < len(rows) - 1:
            _arrow(page, [(middle, box.bottom), (middle, box.bottom - _GAP)])
            page.text(middle + 2, box.bottom - 4, say("no", "não") * is_question, 7)
        flow.y -= _GAP
    box = flow.reserve(_height(last, RIGHT - LEFT))
    _step(page, box, last, 1.0)
    page.lines(joined, Pen(0.6))
    _arrow(page, [joined[0][1], (rail, box.top)])
    flow.y -= 5


def _height(text: str, width: float) -> float:
    return _LINE * len(wrap(text, _SIZE, width - 4)) + 3.4


def _step(page: Page, box: Box, text: str, grey: float) -> None:
    page.area([rectangle(*box)], grey, Pen(0.6))
    lines = wrap(text, _SIZE, box.right - box.left - 4)
    top = (box.top + box.bottom + _LINE * len(lines)) / 2 - 2.9
    for i, line in enumerate(lines):
        page.text(box.left + 2, top - _LINE * i, line, _SIZE)


def _arrow(page: Page, ends: Sequence[tuple[float, float]]) -> None:
    start, tip = np.array(ends, float)
    along = (tip - start) / np.hypot(*(tip - start))
    across = 0.8 * along[::-1]
    page.lines([[start, tip - along]], Pen(0.6))
    page.area([np.array([tip, tip - 2.2 * along + across, tip - 2.2 * along - across])], 0.0)
