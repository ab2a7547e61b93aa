"""The charts of a page: the force against the first-order moment, with a curve for each cage."""

from collections.abc import Sequence

import numpy as np

from ...base.phrases import Language
from ...design.catalogue.sizes import Size
from ...outputs.catalogue import CageReading, CataloguePage
from ..typeset.frame import Box, Frame
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen, centred, rectangle
from .lengths import LengthRange
from .table import CREEP_GREY

CAGE_PENS = (Pen(0.75), Pen(0.65, dashes=(3.2, 1.1)), Pen(1.0, 0.42))
_NUMBERS, _AXIS_NAME, _BELOW, _ABOVE = 9.5, 3.5, 8.6, 4.4

Readings = dict[int, CageReading]


def readings_of(values: CataloguePage, lengths: LengthRange) -> Readings:
    every = ((cage, values.reading(cage, *lengths)) for cage in range(values.count))
    return {cage: found for cage, found in every if found}


def corner_rule(say: Language, readings: Readings) -> str:
    """One for the whole chart, so the strictest of its cages'."""
    if any(found.takes_resultant for found in readings.values()):
        return "√[(M_h)² + (M_b)²]"
    return f"Σ ≤ {say.number(min((found.corner_sum for found in readings.values()), default=1))}"


def draw_charts(
    page: Page,
    say: Language,
    size: Size,
    values: CataloguePage,
    ranges: Sequence[LengthRange],
    room: Box,
) -> None:
    """A row for each plane and a column for each length. With one length they stand abreast."""
    readings = [readings_of(values, lengths) for lengths in ranges]
    every = [found for some in readings for found in some.values()]
    if not every:
        return
    planes = range(1 if size.b is None else 2)
    rows, columns = (1, len(planes)) if len(ranges) == 1 else (len(planes), len(ranges))
    left = room.left + _AXIS_NAME
    width, height = (room.right - 1 - left) / columns, (room.top - room.bottom) / rows
    force = max(found.most_force for found in every)
    for plane in planes:
        moment = max(float(found.curves[plane].moment.max()) for found in every)
        for number, (lengths, some) in enumerate(zip(ranges, readings, strict=True)):
            row, column = (0, plane) if len(ranges) == 1 else (plane, number)
            x, y = left + column * width, room.top - row * height
            box = Box(x + _NUMBERS, y - height + _BELOW, x + width, y - _ABOVE)
            frame = Frame.covering((0, 1.02 * moment), (0, 1.02 * force), box, finest=1.15)
            _title(page, say, box, lengths, some, lengths.up_to > values.creep_le)
            _chart(page, say, frame, some, plane)
            name = _moment_name(say, size, plane)
            page.text((box.left + box.right) / 2, box.bottom - 7, name, 7, 0.5, room=width - 3)
            if column == 0:
                middle = (box.bottom + box.top) / 2
                page.marks.append(centred(room.left + 1.3, middle, "N_d (kN)", 7.5, 90))


def _moment_name(say: Language, size: Size, plane: int) -> str:
    if size.b is None:
        return "M_1d (kN·m)"
    side, depth = (("h", size.h), ("b", size.b))[plane]
    return f"M_{side} (kN·m), " + say("along", "na direção de") + f" {side} = {depth}"


def _title(
    page: Page, say: Language, box: Box, lengths: LengthRange, readings: Readings, is_crept: bool
) -> None:
    if is_crept:
        page.area([rectangle(box.left, box.top, box.right, box.top + 3.9)], CREEP_GREY)
    above = f"{say.number(lengths.above)} < " * (lengths.above > 0)
    text = f"{above}ℓ_e ≤ {say.number(lengths.up_to)}"
    page.text(box.left + 2, box.top + 1.2, text, 7.2, bold=True)
    page.text(box.right - 0.5, box.top + 1.2, corner_rule(say, readings), 6.5, 1)


def _chart(page: Page, say: Language, frame: Frame, readings: Readings, plane: int) -> None:
    frame.draw(page, say, "", "", size=6)
    traced = {}
    for cage, found in readings.items():
        force, moment = found.curves[plane]
        traced[cage] = frame.place(np.append(moment, 0), np.append(force, force[-1]))
        page.lines([traced[cage]], CAGE_PENS[cage % len(CAGE_PENS)])
    labeller = Labeller(page, frame.box, list(traced.values()))
    for cage, curve in reversed(traced.items()):
        labeller.on_curve(curve, str(cage + 1), 0.1 + 0.1 * (cage % 3), size=6, upright=True)
    for cage, curve in traced.items():
        if (x := frame.box.left + 2.5 + 3 * (cage % 2)) < curve[-2, 0]:
            labeller.near(x, curve[-1, 1], str(cage + 1), 6, over=curve)
    labeller.finish()
