"""The steel of a whole site, in Chromium, against `design`.

python tests/site_check.py SITE/index.html CUBE [COUNT]
"""

import random
import sys
from dataclasses import replace
from pathlib import Path

import abacos
import numpy as np
import pytest
from abacos import Column
from browser import Visitor, chromium
from catalogue_check import designed
from catalogue_reader import with_bars


def seeded_state(rng, layouts, longest):
    layout = rng.choice(layouts)
    b, h = rng.choice([14, 17, 19, 20, 25, 30, 40]), rng.choice([26, 30, 40, 50, 60])
    b, h = (h + 4, h + 4) if layout.startswith("circle") else rng.choice([(b, h), (h, b)])
    ratios = [rng.uniform(7, longest) for _ in "hb"]
    le, le_b = (round(ratio * min(b, h)) for ratio in ratios)
    force = round(b * h * 2 * rng.uniform(0.1, 0.9) * min(1, (15 / max(ratios)) ** 2))
    moments = [
        rng.choice([0, 1]) * round(force * side * rng.uniform(-3, 3) / 1000, 1) for side in (h, b)
    ]
    state = {
        "layout": layout,
        "b": b,
        "h": h,
        "d_prime": round(rng.uniform(3, min(b, h, 20) / 4), 1),
    }
    state |= {"fck": rng.choice([25, 30]), "Nd": force, "le": le, "le_b": le_b}
    state |= {"M1d": moments[0], "M1d_b": moments[1], "moment_ratio": rng.choice([1, 1, 0.4, -0.5])}
    return state | {"mode": "column"}


def planes_of(state):
    """As `design` takes each plane alone, by the site's method."""
    shared = {key: state[key] for key in ("d_prime", "fck", "Nd", "method")} | {"planes": "h"}
    # Without a diameter, `design` may add bars to the layout, and As is then another cage's.
    shared["bar_diameter"] = 10
    b, h, layout = state["b"], state["h"], state["layout"]
    if layout.startswith("circle"):
        b, turned = None, {"h": h, "layout": layout}
    else:
        turned = {"b": h, "h": b, "layout": "rect-" + "x".join(layout[5:].split("x")[::-1])}
    ends = {"Ma": state["M1d"], "Mb": state["M1d"] * state["moment_ratio"]}
    return [
        Column(b=b, h=h, layout=layout, le=state["le"], **ends, **shared),
        Column(**turned, le=state["le_b"], Ma=state["M1d_b"], Mb=state["M1d_b"], **shared),
    ]


def over_design(visitor, cube, count, longest=36, seed=0):
    """Each state that the site answers, with its As over `design`'s.

    The plane of b is left out only where the page says that it was not checked.
    """
    axes, rng = abacos.info(cube).axes, random.Random(seed)
    layouts = [name for name in axes["layout"] if name.startswith(("rect", "circle"))]
    found = []
    while len(found) < count:
        states = [seeded_state(rng, layouts, longest) for _ in range(count - len(found))]
        states = [state | {"method": rng.choice(axes["method"])} for state in states]
        shown = zip(states, visitor.steels(states), strict=True)
        found += [(state, steel) for state, steel in shown if steel["value"]]
    rows = [row for state, _ in found for row in planes_of(state)]
    designs = designed([replace(row, name=f"P{i}") for i, row in enumerate(rows)])
    for i, (state, steel) in enumerate(found):
        planes = designs[2 * i : 2 * i + (1 if "arranjo girado" in steel["unchecked"] else 2)]
        needed = max(np.inf if plane.As is None else plane.As for plane in planes)
        yield state, float(steel["value"]) / needed, len(planes)


def picked_cages(visitor, path, count, seed=0):
    """The columns for which a catalogue's site picks a cage, with those bars."""
    with abacos.open_cube(path) as opened:
        cube, rng, states = opened.load(), random.Random(seed), []
    for _ in range(count):
        names = {dim: rng.choice(cube[dim].values.tolist()) for dim in ("section", "concrete")}
        sides = [float(side) for side in names["section"].lstrip("d").split("x")]
        force = round(float(cube["Nd_max"].sel(names).max()) * rng.uniform(0.05, 0.8))
        moments = [
            rng.choice([0, 1]) * round(force * side * rng.random() / 600, 1)
            for side in sides[::-1] * 2
        ]
        loads = {"Nd": force, "M1d": moments[0], "M1d_b": moments[1]}
        states.append(names | loads | {"le": rng.randint(200, 480)})
    for state, steel in zip(states, visitor.steels(states), strict=True):
        if steel["value"]:
            values = cube.sel(section=state["section"], concrete=state["concrete"])
            cage = int(steel["governs"].split()[1].rstrip(":")) - 1
            assert float(steel["value"]) == pytest.approx(float(values["As_bars"][cage]))
            ends = dict.fromkeys(("Ma", "Mb"), state["M1d"])
            ends |= dict.fromkeys(("Ma_b", "Mb_b"), state["M1d_b"])
            yield with_bars(values, cage, le=state["le"], Nd=state["Nd"], **ends)


def main(index, cube, count=500):
    with chromium() as browser:
        visitor = Visitor(browser)
        visitor.visit(Path(index))
        if "section" in abacos.info(cube).axes:
            designs = designed(list(picked_cages(visitor, cube, count)))
            print(f"{sum(not each.ok for each in designs)} of {len(designs)} picked cages fail")
            return
        found = list(over_design(visitor, cube, count))
    ratios = np.array([ratio for _, ratio, _ in found])
    print(*(each for each in found if each[1] < 0.99), sep="\n")
    print(f"{len(found)} columns, {sum(planes == 2 for *_, planes in found)} in both planes")
    figures = np.percentile(ratios, [0, 50, 95])
    print("As over design's: least {:.4f}, median {:.3f}, 95% {:.3f}".format(*figures))


if __name__ == "__main__":
    main(*sys.argv[1:3], *map(int, sys.argv[3:]))
