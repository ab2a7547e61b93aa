"""Seeded rectangles, walls and circles: an independent check, and what must not change a result."""

import random
from dataclasses import replace

import numpy as np
import pytest
from abacos import Column, design_columns
from catalogue_check import designed
from pytest import approx
from reference_rules import passes

KINDS = ("slender", "rectangle", "circle", "rectangle", "wall")


def random_column(seed):
    """Its two combinations."""
    rng, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    b, h = float(rng.choice([15, 20, 25, 30])), float(rng.choice([30, 40, 50, 60]))
    slenderness = rng.uniform(95, 125) if kind == "slender" else rng.uniform(25, 88)
    shared = {"name": f"P{seed}", "storey": "Térreo", "fck": float(rng.choice([25, 40, 60]))}
    shared |= [{"d_prime": 4}, {"cover": 3}][rng.integers(2)]
    if kind == "wall":
        b, h, slenderness = 20.0, float(rng.choice([110, 150, 200])), rng.uniform(36, 70)
    else:
        shared["support"] = str(rng.choice(["pinned", "pinned", "cantilever"]))
    shared |= {"b": b, "h": h, "le": b / 12**0.5 * slenderness}
    if kind == "circle":
        b = h
        shared |= {"b": None, "layout": "circle-6", "le": h / 4 * slenderness}
    for combination in "AB":
        force = b * h * shared["fck"] / 14 * rng.uniform(0.3, 0.6) * min(1, (50 / slenderness) ** 2)
        sizes = (
            force * np.repeat([h, b * (kind != "wall")], 2) / 100 * rng.choice([0, 0.1, 0.25], 4)
        )
        moments = zip(("Ma", "Mb", "Ma_b", "Mb_b"), sizes * rng.uniform(-1, 1, 4), strict=True)
        yield Column(**shared, **dict(moments), Nd=force, combination=combination)


@pytest.mark.parametrize("seed", range(25))
def test_the_bars_pass_an_independent_check_and_less_steel_fails_it(seed):
    combinations = list(random_column(seed))
    designs = design_columns(combinations)
    assert all(found.ok for found in designs), designs
    bars = designs[0].bars
    assert [found.bars for found in designs] == [bars, bars]
    assert [found.As for found in designs if found.governs] == [max(d.As for d in designs)]
    for column, found in zip(combinations, designs, strict=True):
        assert found.As <= bars.area
        assert passes(column, bars.layout, bars.area, found.d_prime)
        assert passes(column, bars.layout, 1.01 * found.As, found.d_prime)
        assert found.As <= found.As_min + 1e-9 or not passes(
            column, bars.layout, 0.97 * found.As, found.d_prime
        )


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 5, 6, 7, 8])
def test_the_moments_may_grow_by_the_inverse_of_the_utilisation(seed):
    column = next(random_column(seed))
    (found,) = design_columns([column])
    cage = found.bars.layout, found.bars.area, found.d_prime
    assert passes(column, *cage, factor=0.98 / found.utilisation)
    assert not passes(column, *cage, factor=1.02 / found.utilisation)


MANY = [column for seed in range(100, 200) for column in random_column(seed)]


def test_with_exactly_the_steel_needed_the_utilisation_is_1():
    designs = designed(MANY)
    pairs = [(c, d) for c, d in zip(MANY, designs, strict=True) if d.ok and d.As > d.As_min + 0.01]
    assert len(pairs) > 30
    exact = [
        replace(c, layout=d.bars.layout, d_prime=d.d_prime, As_provided=d.As, combination=None)
        for c, d in pairs
    ]
    assert [d.utilisation for d in designed(exact)] == approx([1] * len(exact), abs=0.005)


def test_a_larger_force_leaves_nothing_more_unchecked():
    lighter = designed(MANY)
    for factor in (1.2, 1.6):
        heavier = designed([replace(column, Nd=factor * column.Nd) for column in MANY])
        assert sum(found.ok for found in heavier) > 150
        for light, heavy in zip(lighter, heavier, strict=True):
            assert set(heavy.unchecked) <= set(light.unchecked)


def test_order_case_and_spacing_change_nothing():
    rng = random.Random(0)

    def respelt(text):
        return "".join(rng.choice([c.lower(), c.upper()]) + " " * rng.randint(0, 1) for c in text)

    def figures(design):
        values = design.as_dict() | {"name": None, "storey": None}
        return {k: approx(v, rel=1e-6) if isinstance(v, float) else v for k, v in values.items()}

    order = rng.sample(range(len(MANY)), len(MANY))
    untidy = [replace(MANY[i], name=respelt(MANY[i].name), storey=respelt("Térreo")) for i in order]
    tidy = designed(MANY)
    assert [figures(tidy[i]) for i in order] == [
        found.as_dict() | {"name": None, "storey": None} for found in designed(untidy)
    ]
