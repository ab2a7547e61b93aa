"""The table of a page: each cage's figures, and its largest force at each length."""

import math
from collections.abc import Sequence

from ...base.phrases import Language
from ...outputs.catalogue import CataloguePage
from ...sections.catalogue import find_layout
from ..typeset.page import LEFT, RIGHT, Page, Pen, rectangle
from .lengths import table_readings

CREEP_GREY = 0.88
_ROW, _SIZE = 3.25, 7.0
_BARS, _AREA, _WEIGHT, _LAP, _FIRE = LEFT + 5.5, LEFT + 35, LEFT + 44, LEFT + 54.5, 7.0


def rounded_down(value: float) -> str:
    return str(math.floor(value)) if math.isfinite(value) else "–"


def draw_table(
    page: Page, say: Language, values: CataloguePage, in_fire: Sequence[float], top: float
) -> float:
    """Every figure is rounded to the safe side. Returns the height at which the table ends."""
    stored, readings, n = values.values, table_readings(values), say.number
    fires = [_LAP + 1 + _FIRE * (i + 1) for i in range(len(in_fire))]
    left = _LAP + 3 + 3 * _FIRE
    pitch = min((RIGHT - left) / len(readings), 18)
    forces = [RIGHT - 0.8 - pitch * i for i in reversed(range(len(readings)))]
    first, head = top - 10.8, top - 6.6
    bottom = first - _ROW * (values.count - 1) - 1.3

    crept = [
        x for x, at in zip(forces, readings, strict=True) if values.lengths[at] > values.creep_le
    ]
    if crept:
        edge = crept[0] - pitch + 0.8
        page.area([rectangle(edge, bottom, RIGHT, top - 4)], CREEP_GREY)
        page.lines([[(edge, bottom), (edge, top - 4)]], Pen(1.1))
    page.lines([[(LEFT, y), (RIGHT, y)] for y in (top, bottom)], Pen(0.65))
    page.lines([[(LEFT, head - 1.2), (RIGHT, head - 1.2)]], Pen(0.35))
    thirds = [first + 2.5 - _ROW * row for row in range(3, values.count, 3)]
    page.lines([[(LEFT, y), (RIGHT, y)] for y in thirds], Pen(0.2, 0.5))

    page.text(LEFT, head, say("no.", "nº"), _SIZE - 0.5, bold=True)
    page.text(_BARS, head, say("Bars", "Barras"), _SIZE, bold=True)
    headings = ((_AREA, "A_s", "cm²"), (_WEIGHT, say("Steel", "Aço"), "kg/m"))
    for x, name, unit in (*headings, (_LAP, say("Lap", "Trasp."), "cm")):
        page.text(x, top - 3.2, name, _SIZE, 1, bold=True)
        page.text(x, head, unit, _SIZE - 0.5, 1)
    page.text(_LAP + 2.5, top - 3.2, say("TRF (min), ℓ_e:", "TRF (min), ℓ_e:"), _SIZE, bold=True)
    title = say("N_d,max (kN) with no moment, ℓ_e (cm):", "N_d,máx (kN) sem momento, ℓ_e (cm):")
    page.text(RIGHT, top - 3.2, title, _SIZE, 1, bold=True)
    for x, length in zip(fires, in_fire, strict=True):
        page.text(x, head, rounded_down(length), _SIZE, 1, bold=True, room=_FIRE - 1)
    for x, at in zip(forces, readings, strict=True):
        page.text(x, head, rounded_down(values.lengths[at]), _SIZE, 1, bold=True)

    for cage in range(values.count):
        y, bars = first - _ROW * cage, values.bars(cage)
        page.text(LEFT + 3.6, y, str(cage + 1), _SIZE, 1, bold=True)
        faces = "×".join(map(str, find_layout(bars.layout).counts.values()))
        page.text(_BARS, y, say(bars.phrase) + f" ({faces})" * ("×" in faces), _SIZE, room=21.5)
        page.text(_AREA, y, n(math.floor(10 * bars.area) / 10, 1), _SIZE, 1)
        page.text(_WEIGHT, y, n(math.ceil(10 * stored["weight"][cage]) / 10, 1), _SIZE, 1)
        page.text(_LAP, y, n(float(stored["lap"][cage])), _SIZE, 1)
        for x, length in zip(fires, in_fire, strict=True):
            minutes = stored["fire_resistance"][cage, stored["le"].tolist().index(length)]
            page.text(x, y, rounded_down(minutes), _SIZE, 1)
        for x, at in zip(forces, readings, strict=True):
            page.text(x, y, rounded_down(stored["reading_Nd"][cage, at]), _SIZE, 1, room=pitch - 1)
    return bottom
