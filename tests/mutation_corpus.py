"""Seeded columns of every kind, with all that is printed of them.

`test_design_recorded.py` pins those of one seed. mutation.py tells by those of another whether a
surviving mutant matters. They are compared by `repr`, so they are rounded.
"""

import random
from datetime import date
from functools import partial
from pathlib import Path
from unittest import mock

import abacos
import numpy as np
from abacos.base.phrases import Language
from abacos.charts.reports import report
from abacos.charts.reports.sheet import sheet
from abacos.charts.typeset.page import Text
from abacos.design import solving
from abacos.design.advice import advise
from abacos.design.catalogue.ladder import ladder_of
from abacos.design.catalogue.sizes import Materials, size_named
from abacos.design.grouping import by_column
from abacos.design.schedules.schedule import read_schedule
from abacos.grids.catalogue.results import page_values
from pages import words

PIER = {
    "outline": [[0, 0], [30, 0], [30, 50], [0, 50]],
    "bars": [[4, 5, 20], [26, 5, 20], [4, 44, 20], [26, 44, 20], [4, 25, 12.5], [26, 25, 12.5]],
}
SECTIONS = {"pier": PIER, "places": {**PIER, "bars": [bar[:2] for bar in PIER["bars"]]}}
KINDS = [
    {"b": 15, "h": 40},
    {"b": 20, "h": 50},
    {"b": 60, "h": 25, "layout": "rect-3x2"},
    {"b": 30, "h": 30},
    {"b": 20, "h": 130},
    {"h": 40, "layout": "circle-6"},
    {"b": 40, "h": 70},
    {"b": 30, "h": 40, "layout": "unequal-2-4", "planes": "h"},
    {"b": 40, "h": 20, "planes": "h"},
    {"b": 50, "h": 50, "layout": "l-0.5-1"},
    {"h": 45, "layout": "hexagon-6"},
    {"b": 30, "h": 50, "layout": "pier"},
    {"b": 30, "h": 50, "layout": "places"},
    {"b": 150, "h": 19},
    {"b": 50, "h": 60, "layout": "t-0.4-0.5-4-2"},
]
OPTIONS = [
    {"method": "general"},
    {"method": "nbr-kappa"},
    {"method": "nbr-secant"},
    {"code": "nbr6118:2014"},
    {"support": "cantilever"},
    {"steel": "CA-60"},
    {"As_provided": 18, "d_prime": 4},
    {"gamma_n": 1.1},
    {"fire": 90},
    {"fire": 60, "le_fire": 250},
    {"layout": "rect-3x4", "bar_diameter": 16},
    {"layout": "rect-2x4", "bar_diameter": 20, "stirrup_diameter": 6.3, "stirrup_spacing": 14},
]
JUDGED = sorted(set(range(29)) - {0, 5, 9, 14, 19, 26})
"""Less the slowest, as every survivor goes through them."""
SCHEDULES = [
    f"Pilar;b ({side});h ({side});cobrimento ({side});fck ({stress});Nd ({force});le ({side});"
    f"Ma ({moment});Mb ({moment});Aço\nP1;20;50;3;30;1400,5;280;60;-40;CA-50\n"
    for side, stress, force, moment in [
        ("cm", "MPa", "kN", "kN.m"),
        ("mm", "kN/cm2", "tf", "tf.m"),
        ("m", "kgf/cm2", "kgf", "kN.cm"),
        ("cm", "N/mm2", "N", "N.mm"),
        ("cm", "MPa", "MN", "tf.cm"),
    ]
] + [
    "Concreto C35, cobrimento 2,5 cm\n\nPilar;Seção;Nd;le\nP1;20x50;900;280\nP2;Ø40;800;300\n",
    "name,b,h,d_prime,fck,Nd,le\nP1,0.2,0.5,0.04,30,900,2.8\nP2,200,500,40,30,900,2800\n",
    "name,b,h,d_prime,fck,Nd (tf),le,Ma\nP1,20,50,4,30,90,280,2\n",
]


def rows(seed, number):
    """Of one column."""
    rng = random.Random(f"{seed} {number}")
    shared = {"name": f"P{number}", "fck": rng.choice([25, 30, 45, 60])}
    shared |= rng.choice([{"d_prime": 4}, {"d_prime": 3.2}, {"cover": 3}, {"exposure": "II"}])
    shared |= KINDS[number % len(KINDS)] | (rng.choice(OPTIONS) if rng.random() < 0.5 else {})
    h = shared["h"]
    b = shared.get("b", h)
    ratio = rng.choice([8, 13, 18, 24, 29, 42])
    shared["le"] = ratio * min(b, h)
    for combination in rng.choice([[None], [None], ["G", "W"]]):
        force = b * h * shared["fck"] / 14 * rng.uniform(0.2, 1) * min(1, (14 / ratio) ** 2)
        sides = {"Ma": h, "Mb": h, "Ma_b": b, "Mb_b": b} | ({"Mc": h} if rng.random() < 0.1 else {})
        loads = {m: force * side * rng.uniform(-3, 3) / 1000 for m, side in sides.items()}
        loads = {name: moment for name, moment in loads.items() if rng.random() < 0.7}
        loads |= {"Nsg": force / 2, "Msg": 3, "phi": 2} if rng.random() < 0.3 else {}
        force *= -0.1 if rng.random() < 0.05 else 1
        yield abacos.Column(**shared, **loads, Nd=force, combination=combination)


def advise_the_stocky(columns, *others):
    """Advice designs a column dozens of times, which is slow by the general method."""

    def is_quick(row):
        return not (row.layout or row.method) and row.le < 14 * min(row.b, row.h)

    advise([column for column in columns if is_quick(column[0][1])], *others)


def printed(seed, numbers):
    """For each column, its results and the words of its sheet."""
    columns = [row for number in numbers for row in rows(seed, number)]
    with mock.patch.object(solving, "advise", advise_the_stocky):
        designs = abacos.design_columns(columns, compression="positive", sections=SECTIONS)
    for column in by_column(designs):
        language = Language(("pt", "en")[int(column[0].name[1:]) % 2])
        values = [value for design in column for value in design.as_dict().values()]
        figures = [f"{value:.3f}" if isinstance(value, float) else str(value) for value in values]
        page_words = [word for page in sheet(column, language).pages for word in words(page)]
        yield " | ".join([*figures, *page_words])


def drawn(seed, numbers):
    """A whole report: each text with its place, and the size and the middle of each line."""
    columns = [row for number in numbers for row in rows(seed, number)]
    with mock.patch.object(solving, "advise"):
        designs = abacos.design_columns(columns, compression="positive", sections=SECTIONS)
    with (
        mock.patch.multiple(report, replacing=mock.MagicMock(), version=lambda _: "0"),
        mock.patch.object(report, "datetime", **{"date.today.return_value": date(2026, 1, 2)}),
        mock.patch.object(report, "paint_numbered") as paint,
        mock.patch.object(report, "bind") as bind,
    ):
        report.write_report(designs, "report.pdf", language=("pt", "en")[numbers[0] % 2])
    yield str(bind.call_args.args[2])
    for pages, _, first in (call.args for call in paint.call_args_list):
        for number, page in enumerate(pages, first):
            yield " | ".join([str(number), *map(_mark, page.marks)])


def _mark(mark):
    if isinstance(mark, Text):
        return (
            f"{mark.x:.1f} {mark.y:.1f} {mark.size:.1f} {mark.align:.2f} {mark.bold:d} {mark.text}"
        )
    points = np.concatenate(list(mark.lines))
    figures = (*points.min(axis=0), *points.mean(axis=0), *points.max(axis=0))
    return " ".join([*(f"{value:.1f}" for value in figures), str((*(mark.pen or ()), mark.fill))])


def read(text):
    Path("schedule.csv").write_text(text, "utf-8")
    try:
        schedule = read_schedule(Path("schedule.csv"))
    except abacos.InputError as error:
        return [str(error)]
    return [getattr(row, "error", None) or row for row in schedule.rows]


def catalogued(name, lengths, diameters):
    """A page of a catalogue, in kN and kN·m, at every fourth force."""
    materials = Materials(30, 3, "CA-50", "nbr6118:2026")
    axes = np.array(diameters, float), np.array(lengths, float)
    for key, values in page_values(size_named(name), materials, materials, *axes).items():
        values = np.array(values)[..., 1::4] if "M1d" in key else np.array(values)
        decimals = 1 if "M1d" in key or "Nd" in key else 2
        shown = (x if isinstance(x, str) else f"{x:.{decimals}f}" for x in values.flat)
        yield " ".join([key, *shown])


def ladders():
    materials = Materials(40, 2.5, "CA-50", "nbr6118:2026")
    for name in ("19x19", "14x70", "30x40", "50x50", "d25", "d80"):
        rungs = ladder_of(size_named(name), materials, [10, 12.5, 16, 20, 25, 32, 40])
        yield " ".join([name, *(" ".join(map(str, rung)) for rung in rungs)])


CATALOGUES = [
    ladders,
    partial(catalogued, "14x30", [280, 400], [10, 16]),
    partial(catalogued, "20x50", [150, 280], [20]),
    partial(catalogued, "d30", [320, 700], [20]),
]


def pieces():
    """Each gives some results. A mutant faces those that reach its statement."""
    columns = [partial(printed, "judge", [number]) for number in JUDGED]
    columns += [partial(drawn, "judge", numbers) for numbers in ([1, 3], [4, 20], [11, 13])]
    return columns + [partial(read, text) for text in SCHEDULES] + CATALOGUES
