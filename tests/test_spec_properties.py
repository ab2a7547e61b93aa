"""Seeded specs of every kind: sound ones load back alike, and damaged ones are refused by place."""

import copy
import datetime
import math
import random
import re
import tomllib

import pytest
import tomli_w
from abacos.grids import InputError, load_spec
from abacos.grids.loading import KINDS

POLYGON = {
    "outline": [[0, 0], [80, 0], [80, 120], [0, 120]],
    "holes": [[[20, 20], [60, 20], [60, 100], [20, 100]]],
    "bars": [[5, 5, 20], [75, 5, 20], [5, 115, 20], [75, 115, 20]],
}
NAMES = {
    "concretes": ["C20", "c 30", "C50"],
    "steels": ["CA-50", "ca60", "CA-25"],
    "layouts": ["rect-2x2", "RECT 3 X 4", "rect-2x3"],
}
JUNK = [
    *(0, -1, 1, 2, 0.5, 0.499, 1e-12, 1e11, 1e308, 2**63 - 1, 10**400, math.nan, -math.inf, True),
    *(
        "",
        " ",
        "0,5",
        "C30",
        "rect-2x2",
        "rect-0x0",
        "ring-1-4",
        "l-0.4-2",
        ":flipped",
        "{}",
        "ç\0",
    ),
    *("nb1:1978", "general", "errors", *KINDS),
    *([], [[]], [0], [0, 0], [""], [1, "a"], [[1, 2]], [[0, 0]] * 3, [{}], {}, {"a": {"b": 1}}),
    {"start": 0, "stop": 1e11, "step": 1e-9},
    {"start": 1, "stop": 1, "step": 1},
    {"start": 0, "stop": 1e-11, "step": 1e11},
    datetime.date(2020, 1, 1),
    datetime.time(1, 2),
]
WITH_GRID = [kind for kind in KINDS if kind != "collection"]


def sound(kind, chance):
    """The kind's own defaults, with some keys left out and others chosen at random."""
    spec = tomllib.loads(load_spec({"kind": kind}).toml)
    grid = spec["grid"]
    spec["title"] = "".join(chance.choices("aç \"'\\\n\t#=[]μ😀", k=chance.randrange(12)))
    spec["book"]["language"] = chance.choice(["pt", "EN"])
    for key in sorted(NAMES.keys() & grid.keys()):
        grid[key] = chance.sample(NAMES[key], chance.randint(1, 3))
    if "sections" in spec:
        span = {"start": 0.05, "stop": chance.uniform(0.06, 0.15), "step": chance.uniform(0.02, 1)}
        grid["d_ratio"] = chance.choice([0.1, span, [chance.uniform(0.05, 0.15), span]])
        grid["gamma_c"] = chance.uniform(1, 2)
        if kind in ("columns", "biaxial") and chance.random() < 0.5:
            spec["sections"] = {"my pier": copy.deepcopy(POLYGON)}
            grid["layouts"] = ["rect-2x2", "My Pier"]
    if chance.random() < 0.3:
        spec["cluster"] = {"system": "PBS", "jobs": chance.randint(1, 9), "memory": "16GB"}
    for key in chance.sample(sorted(grid), 2):
        del grid[key]
    return spec


def places(value):
    """Each table or list in it, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def damaged(spec, chance):
    """Its text, with a value or a few characters changed."""
    if chance.random() < 0.25:
        text = tomli_w.dumps(spec)
        at = chance.randrange(len(text))
        return text[:at] + chance.choice(["", *'"[]{}=,.\n-9e#']) + text[at + chance.randrange(4) :]
    table = type(load_spec({"kind": spec["kind"]})).model_fields
    keys = [
        (spec[name], key)
        for name in ("grid", "book")
        for key in table[name].annotation.model_fields
    ]
    holder, key = chance.choice(chance.choice([keys, list(places(spec))]))
    holder[key] = copy.deepcopy(chance.choice(JUNK))
    return tomli_w.dumps(spec)


def loaded(text, folder):
    (folder / "spec.toml").write_text(text, encoding="utf-8")
    return load_spec(folder / "spec.toml")


@pytest.mark.parametrize("kind", WITH_GRID)
def test_a_sound_spec_loads_back_alike(kind, tmp_path):
    for seed in range(20):
        spec = loaded(tomli_w.dumps(sound(kind, random.Random(seed))), tmp_path)
        again = loaded(spec.toml, tmp_path)
        assert again.toml == spec.toml
        assert all(again.values(dim).tolist() == spec.values(dim).tolist() for dim in spec.sizes)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", WITH_GRID)
def test_a_damaged_spec_loads_or_is_refused_by_place(kind, tmp_path):
    place = r"(title|kind|grid|book|sections|cluster)\b|the grid has|unknown (key|kind) "
    place += r"|not valid TOML: .*(line \d+|end of document)"
    for seed in range(200):
        chance = random.Random(seed)
        text = damaged(sound(kind, chance), chance)
        try:
            spec = loaded(text, tmp_path)
        except InputError as error:
            assert re.search(rf"spec\.toml: ({place})", str(error)), text
        else:
            assert loaded(spec.toml, tmp_path).toml == spec.toml, text
