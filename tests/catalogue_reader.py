"""A reader of a catalogue's printed page, who knows only its marks and the guide's rules."""

import math
import re
from typing import NamedTuple

import abacos
import numpy as np
from abacos.charts.catalogue.curves import CAGE_PENS
from abacos.charts.typeset.markup import plain
from abacos.charts.typeset.page import Strokes, Text
from pages import frames


class Chart(NamedTuple):
    above: float
    up_to: float
    plane: str
    limit: float | None
    """Of the sum; None where the resultant is taken."""
    curves: list
    """Each cage's forces and moments."""


def number(text):
    return math.nan if text == "–" else float(text.replace(",", "."))


class Printed:
    def __init__(self, page):
        self.texts = [m._replace(text=plain(m.text)) for m in page.marks if isinstance(m, Text)]
        said = " ".join(mark.text for mark in self.texts)
        self.shear = float(re.search(r"Vb ≤ (\d+) kN", said)[1])
        self.stirrups = re.findall(r"Ø([\d,]+) c/([\d,]+)", said)
        self._read_table()
        lines = [m.lines[0] for m in page.marks if isinstance(m, Strokes) and m.pen in CAGE_PENS]
        lines = [line for line in lines if len(line) > 15]
        self.charts = [self._chart(frame.bounds, lines) for frame in frames(page)]

    def _line(self, y):
        return sorted((mark for mark in self.texts if abs(mark.y - y) < 0.01), key=lambda m: m.x)

    def _read_table(self):
        heading = next(mark for mark in self.texts if mark.text == "Barras")
        columns = [mark for mark in self._line(heading.y) if mark.x > 100]
        self.lengths = [number(mark.text) for mark in columns]
        rows = [m for m in self.texts if m.x == heading.x and re.match(r"\d+ Ø[\d,]+", m.text)]
        self.bars = [mark.text for mark in rows]
        cells = [self._line(mark.y) for mark in rows]
        self.forces = np.array([[number(m.text) for m in row[-len(columns) :]] for row in cells])

    def _chart(self, bounds, lines):
        left, bottom, right, top = bounds
        near = [
            m for m in self.texts if left - 2 < m.x < right + 0.1 and bottom - 8 < m.y < top + 3
        ]
        across = [m for m in near if bottom - 4 < m.y < bottom - 2 and m.align == 0.5]
        up = [m for m in near if m.x < left and m.align == 1 and m.y > bottom - 2]
        moment = np.polyfit([m.x for m in across], [number(m.text) for m in across], 1)
        force = np.polyfit([m.y + 0.9 for m in up], [number(m.text) for m in up], 1)
        title, rule = (m.text for m in near if m.y > top + 1 and m.x > left)
        limits = [0.0, *map(float, re.findall(r"\d+", title))][-2:]
        name = next(m.text for m in near if m.y < bottom - 6)
        own = [
            line
            for line in lines
            if left - 0.1 < line[0, 0] < right + 0.1 and abs(line[0, 1] - bottom) < 0.1
        ]
        curves = [(np.polyval(force, c[:-1, 1]), np.polyval(moment, c[:-1, 0])) for c in own]
        assert len(curves) == len(self.bars)
        limit = number(rule.removeprefix("Σ ≤ ")) if "Σ" in rule else None
        return Chart(*limits, name[1], limit, curves)

    def cage_for(self, column):
        """Its place in the table; None if the page has none, or does not cover the column."""
        length = max(column.le, column.le_b or 0)
        ends = ((column.Ma, column.Mb), (column.Ma_b or 0, column.Mb_b or 0))
        moments = [max(map(abs, pair)) for pair in ends]
        if not any(moments):
            after = np.searchsorted(self.lengths, length)
            if after == len(self.lengths):
                return None
            before = after if self.lengths[after] == length else max(after - 1, 0)
            serves = self.forces[:, before : after + 1].min(axis=1) >= column.Nd
            return int(serves.argmax()) if serves.any() else None
        charts = [chart for chart in self.charts if chart.above < length <= chart.up_to]
        if not charts or sum(100 * abs(a - b) for a, b in ends) / column.le > self.shear:
            return None
        limit = charts[0].limit
        if limit is None:
            moments = [math.hypot(*moments), 0]
        for cage in range(len(self.bars)):
            curves = [chart.curves[cage] for chart in (charts[0], charts[-1])]
            most = [np.interp(column.Nd, *curve, right=0) for curve in curves]
            total = sum(m / max(each, 1e-12) for m, each in zip(moments, most, strict=True))
            if total <= (limit if all(moments) else 1):
                return cage
        return None


def sides(section):
    if section.startswith("d"):
        return {"h": float(section[1:])}
    return dict(zip("bh", map(float, section.split("x")), strict=True))


def with_bars(values, cage, **loads):
    """A row with a cage of the cube. `values` is one section in one concrete."""
    return abacos.Column(
        **sides(values["section"].item()),
        fck=float(values["concrete"].item()[1:]),
        cover=values.attrs["cover"],
        layout=str(values["bar_layout"].values[cage]),
        bar_diameter=float(values["bar_diameter"][cage]),
        **loads,
    )


def seeded_loads(rng, printed):
    """Near the curve of some cage, so that a wrong rule would show."""
    cage, kind = rng.randrange(len(printed.bars)), rng.choice(["none", "h", "b", "both", "both"])
    if kind == "none":
        length = rng.uniform(0.8 * printed.lengths[0], printed.lengths[-1])
        force = np.interp(length, printed.lengths, printed.forces[cage])
        return {"le": length, "Nd": float(force * rng.uniform(0.85, 1.02))}
    chart = rng.choice(printed.charts)
    length = rng.choice([chart.up_to, rng.uniform(max(chart.above, 200), chart.up_to)])
    charts = [each for each in printed.charts if each.up_to == chart.up_to]
    force = float(chart.curves[cage][0][-1] * rng.uniform(0.02, 1))
    share = {"h": 1, "b": 0}.get(kind, rng.random())
    loads = {"le": length, "Nd": force}
    for plane, part, each in (("", share, charts[0]), ("_b", 1 - share, charts[-1])):
        moment = float(part * np.interp(force, *each.curves[cage]) * rng.uniform(0.93, 1))
        ends = [moment, moment * rng.choice([1, 1, rng.uniform(-1, 1)])]
        rng.shuffle(ends)
        loads |= {f"Ma{plane}": ends[0], f"Mb{plane}": ends[1]}
    return loads


def sized(rng, printed, values):
    """A seeded column with the cage and the stirrups that the page gives it; or None."""
    loads = seeded_loads(rng, printed)
    cage = printed.cage_for(with_bars(values, 0, **loads))
    if cage is None:
        return None
    stirrup, spacing = map(number, printed.stirrups[cage])
    return with_bars(values, cage, **loads, stirrup_diameter=stirrup, stirrup_spacing=spacing)


def seeded_cell(rng, values):
    """Two rows, just under and just over a stored value; None where that is no value."""
    cage = rng.randrange(int(np.isfinite(values["As_bars"]).sum()))
    at = rng.randrange(values.sizes["le"])
    length, force = float(values["le"][at]), float(values["Nd_max"][cage, at])
    if rng.random() < 0.25:
        return [with_bars(values, cage, le=length, Nd=share * force) for share in (0.995, 1.01)]
    plane, ratio = rng.randrange(2), rng.randrange(values.sizes["force_ratio"])
    moment = float(values["M1d_max"][cage, at, plane, ratio])
    force *= float(values["force_ratio"][ratio])
    ends = (("Ma", "Mb"), ("Ma_b", "Mb_b"))[plane]
    return [
        with_bars(values, cage, le=length, Nd=force, **dict.fromkeys(ends, share * moment))
        for share in (0.995, 1.01)
    ]
