"""The figure that tells the two planes apart, and gives the signs of the end moments."""

import numpy as np

from ...base.phrases import Language
from ..typeset.flow import Flow
from ..typeset.page import LEFT, Page, Pen, rectangle
from .cage_drawing import HAIR, dimension

_LONG, _SHORT = 28.0, 12.0


def planes_figure(flow: Flow, say: Language) -> None:
    box = flow.reserve(39)
    page, y = flow.page, box.top - 21
    captions = (
        (
            say("M_h bends along h", "M_h flete na direção de h"),
            say("and compresses a face b", "e comprime uma face b"),
        ),
        (
            say("M_b bends along b", "M_b flete na direção de b"),
            say("and compresses a side h", "e comprime uma lateral h"),
        ),
    )
    for plane, lines in enumerate(captions):
        left = LEFT + 8 + 48 * plane
        _section(page, left, y, plane)
        for i, line in enumerate(lines):
            page.text(left + _LONG / 2, box.bottom + 6.5 - 3.6 * i, line, 7.5, 0.5)
    signs = (
        (0.5, say("single curvature", "curvatura simples"), "M_B > 0"),
        (-0.5, say("double curvature", "curvatura dupla"), "M_B < 0"),
    )
    for number, (ratio, *lines) in enumerate(signs):
        x = LEFT + 122 + 38 * number
        _diagram(page, x, box.bottom + 12, box.top - 4, ratio)
        for i, line in enumerate(lines):
            page.text(x, box.bottom + 6.5 - 3.6 * i, line, 7.5, 0.5)


def _section(page: Page, left: float, bottom: float, plane: int) -> None:
    """The shaded part is the one that the moment compresses, and the dot is the force."""
    right, top = left + _LONG, bottom + _SHORT
    middle = np.array([left + right, bottom + top]) / 2
    pressed = (left, top - 4.5, right, top) if plane else (right - 10, bottom, right, top)
    page.area([rectangle(*pressed)], 0.8)
    page.lines([rectangle(left, bottom, right, top)], Pen(0.8))
    xs, ys = np.linspace(left + 2, right - 2, 4), (bottom + 2, top - 2)
    page.dots([(x, y) for x in xs for y in ys], 0.55)
    way = np.eye(2)[plane]
    tip, across = middle + way * ((_LONG, _SHORT)[plane] / 2 + 4), 0.7 * way[::-1]
    page.lines([[middle, tip]], Pen(0.8))
    page.area([np.array([tip, tip - 2 * way + across, tip - 2 * way - across])], 0.0)
    page.text(tip[0] + (1.5 if plane else -2.5), tip[1] + (-1.5 if plane else 1.8), "M/N", 6.5)
    dimension(page, (left, bottom - 2), (right, bottom - 2), "h")
    dimension(page, (left - 2, bottom), (left - 2, top), "b")


def _diagram(page: Page, x: float, bottom: float, top: float, ratio: float) -> None:
    corners = [(x, bottom), (x + 8, bottom), (x + 8 * ratio, top), (x, top), (x, bottom)]
    page.area([np.array(corners)], 0.85, HAIR)
    page.lines([[(x, bottom), (x, top)]], Pen(1.4))
    page.dots([(x, bottom), (x, top)], 0.6, fill=1.0)
    page.text(x + 9, bottom, "M_A", 7)
    page.text(x + 10 * ratio, top - 2, "M_B", 7, align=float(ratio < 0))
    dimension(page, (x - 11, bottom), (x - 11, top), "ℓ_e")
