"""The illustrated guide that all books of columns share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.phrases import Language
from ...kernels.packed import Floats
from ...sections.catalogue import find_layout
from ..assembly.book import Division
from ..typeset.flow import Flow
from ..typeset.frame import Box, Frame
from ..typeset.labels import Labeller
from ..typeset.page import LEFT, RIGHT, Page, Pen, rectangle
from ..typeset.sketch import Sketch
from .cage_drawing import HAIR, dimension
from .flow_chart import draw_flow_chart
from .planes_figure import planes_figure

COUPLED_COLUMN = {
    "b": 20,
    "h": 60,
    "d_prime": 4,
    "fck": 30,
    "Nd": 257,
    "le": 800,
    "layout": "rect-2x4",
}
COUPLED_MOMENTS = (170, 8)
COUPLED_OMEGAS = (0.214, 0.277)
"""A plane at a time and both together, as `design` finds them with its assumed creep."""


class SampleChart(NamedTuple):
    """A few curves of one of the book's charts, and a point on it."""

    axes: tuple[str, str]
    curves: dict[str, Floats]
    """By label, as [x or y, point]."""
    point: tuple[float, float]
    caption: str


def primer(say: Language, divisions: Sequence[Division], sample: SampleChart | None) -> Flow:
    flow = Flow(say("Illustrated guide to columns", "Guia ilustrado de pilares"))
    flow.heading(say("From the loads to the bars", "Dos esforços às barras"))
    draw_flow_chart(flow, say, divisions)
    _coupled_warning(flow, say)
    flow.keep(62)
    flow.heading(say("The two planes, and the signs", "Os dois planos, e os sinais"))
    flow.paragraph(
        say(
            "A column is checked in both planes, even in one that has no moment. M_A is the larger "
            "end moment. M_B is positive if it stretches the same face.",
            "O pilar é verificado nos dois planos, mesmo naquele que não tem momento. M_A é o "
            "maior momento de extremidade. M_B é positivo se traciona a mesma face.",
        )
    )
    planes_figure(flow, say)
    _turned_layout(flow, say)
    _effective_length(flow, say)
    if sample:
        _reading(flow, say, sample)
    return flow


def _coupled_warning(flow: Flow, say: Language) -> None:
    n, column = say.number, COUPLED_COLUMN
    facts = [f"{column['b']} × {column['h']} cm", f"C{column['fck']}", f"ℓ_e = {column['le']} cm"]
    facts += [
        f"N_d = {column['Nd']} kN",
        "M_h = {} {} M_b = {} kN·m".format(COUPLED_MOMENTS[0], say("and", "e"), COUPLED_MOMENTS[1]),
    ]
    alone, together = (n(omega, 3) for omega in COUPLED_OMEGAS)
    flow.keep(30)
    top = flow.y
    flow.y -= 1.5
    flow.paragraph(
        say(
            "WARNING: a plane at a time is not the last word. A moment about the strong axis "
            "cracks the section, and softens the slender plane. So above λ = 90 only the slender "
            f"rosettes will do. For {say.join(facts)}, with creep, a plane at a time gives ω = "
            f"{alone}, where {together} is needed.",
            "ATENÇÃO: um plano de cada vez não é a palavra final. O momento na maior inércia "
            "fissura a seção e enfraquece o plano esbelto. Por isso, acima de λ = 90, só servem "
            f"as rosetas de pilares esbeltos. Para {say.join(facts)}, com a fluência, um plano de "
            f"cada vez dá ω = {alone}, quando é preciso {together}.",
        ),
        marker="!",
    )
    flow.page.lines([rectangle(LEFT, flow.y - 1.2, RIGHT + 1, top)], Pen(0.9))
    flow.y -= 3


def _turned_layout(flow: Flow, say: Language) -> None:
    flow.keep(72)
    flow.heading(
        say("Which side is h, and how the layout turns", "Qual lado é h, e como o arranjo gira")
    )
    flow.paragraph(
        say(
            "On a ν–μ or ν–μ₁ chart, h is always the side along which the moment acts. For the "
            "other plane, turn the section: the sides swap, and so do the two numbers of the "
            "layout. rect-2x4 becomes rect-4x2, whose bars are all on two faces, so its chart is "
            "that of rect-2x2. d′/h and λ change too. Reading one layout in both planes is an "
            "error.",
            "No ábaco ν–μ ou ν–μ₁, h é sempre o lado em cuja direção o momento atua. Para o outro "
            "plano, gire a seção: os lados se trocam, e também os dois números do arranjo. "
            "rect-2x4 vira rect-4x2, que tem todas as barras em duas faces e por isso usa o ábaco "
            "de rect-2x2. d′/h e λ também mudam. Ler o mesmo arranjo nos dois planos é um erro.",
        )
    )
    box = flow.reserve(42)
    page, y = flow.page, box.top - 17
    views = (("rect-2x4", 20, 40, LEFT + 20), ("rect-4x2", 40, 20, LEFT + 112))
    for name, b, h, x in views:
        shape = find_layout(name).shape(4 / h, 4 / b)
        sketch = Sketch(page, replace(shape, aspect=b / h), x, y, 28)
        sketch.dimensions(with_cover=False)
        sketch.bending_axis("M")
        lines = [
            name,
            f"h = {h} cm",
            f"d′/h = 4/{h} = {say.number(4 / h, 2)}",
            f"λ = {say.number(3.46)}·ℓ_e/{h}",
        ]
        for i, line in enumerate(lines):
            page.text(sketch.right + 11, y + 6 - 4.2 * i, line, 8, bold=i == 0)
    page.text(LEFT + 83, y - 1, "→", 16, 0.5)


def _effective_length(flow: Flow, say: Language) -> None:
    flow.keep(52)
    flow.heading(say("The effective length (15.6)", "O comprimento equivalente (15.6)"))
    box = flow.reserve(36)
    page, bottom, top = flow.page, box.bottom + 3, box.top - 3
    x = LEFT + 22
    beams = [rectangle(x - 8, y, x + 8, y + 4) for y in (bottom, top - 4)]
    page.area([rectangle(x - 1.5, bottom + 4, x + 1.5, top - 4), *beams], 0.88, Pen(0.6))
    dimension(page, (x - 4, bottom + 4), (x - 4, top - 4), "ℓ₀")
    dimension(page, (x - 14, bottom + 2), (x - 14, top - 2), "ℓ")
    held = [
        say("Held at both ends:", "Vinculado nas duas pontas:"),
        say("ℓ_e = the smaller of ℓ₀ + h and ℓ,", "ℓ_e = o menor entre ℓ₀ + h e ℓ,"),
        say("in each plane, with its own h.", "em cada plano, com o seu h."),
    ]
    _lines(page, x + 12, top - 10, held)
    x = LEFT + 118
    page.area([rectangle(x - 1.5, bottom + 2, x + 1.5, top - 2)], 0.88, Pen(0.6))
    page.area([rectangle(x - 7, bottom, x + 7, bottom + 2)], 0.5, HAIR)
    dimension(page, (x - 5, bottom + 2), (x - 5, top - 2), "ℓ")
    _lines(page, x + 11, top - 10, [say("A cantilever:", "Em balanço:"), "ℓ_e = 2·ℓ, α_b = 1"])


def _lines(page: Page, x: float, y: float, lines: list[str]) -> None:
    for i, line in enumerate(lines):
        page.text(x, y - 4.2 * i, line, 8, bold=i == 0)


def _reading(flow: Flow, say: Language, sample: SampleChart) -> None:
    flow.keep(104)
    flow.heading(say("A reading", "Uma leitura"))
    flow.paragraph(sample.caption)
    room = flow.reserve(80)
    page, box = flow.page, Box(LEFT + 36, room.bottom + 11, RIGHT - 30, room.top - 2)
    most = np.nanmax([np.nanmax(curve, axis=1) for curve in sample.curves.values()], axis=0)
    frame = Frame.covering((0, 1.03 * most[0]), (0, 1.03 * most[1]), box, finest=1.5)
    frame.draw(page, say, *sample.axes)
    traced = {label: frame.trace(*curve) for label, curve in sample.curves.items()}
    curves = [part for parts in traced.values() for part in parts]
    page.lines(curves, Pen(0.65))
    x, y = sample.point
    guides = frame.place([0, x, x], [y, y, 0])
    page.lines([guides], Pen(1.3, dashes=(3, 1.5)))
    page.dots(guides[1], 1.0)
    labeller = Labeller(page, box, [*curves, guides])
    labeller.reserve_point(guides[1])
    for label, parts in traced.items():
        if parts:
            labeller.on_curve(max(parts, key=len), label, 0.15, 7)
    labeller.finish()
