"""From a column's loads to its load cases, against cases worked by hand."""

import math
from dataclasses import replace

import pytest
from abacos import Column, InputError, design_columns
from abacos.design.task import task_of

# Ac·fcd = 1600 kN, and M1d,min = 0.021·Nd.
BASE = Column(b=40, h=20, d_prime=4, fck=28, Nd=500, le=300)
CREEP = {"Nsg": 200, "Msg": 4, "phi": 2}
RADIUS = 20 / math.sqrt(12)


def plane(slenderness=60, **changes):
    return task_of(replace(BASE, le=slenderness * RADIUS, **changes)).planes[0]


def test_the_minimum_moment_acts_in_both_senses():
    found = plane()
    (case,) = found.cases
    assert case[:2] == (True, (0, 1))
    assert case[2:] == pytest.approx((10.5, 1, 35, 10.5, True))
    assert [found.end_moment(sense) for sense in (0, 1)] == pytest.approx([10.5, 10.5])
    assert plane(34.9).middle_moment(0) is None


def test_end_moments_give_a_case_in_the_sense_of_the_larger():
    # γn = 1.2. αb = 0.6 − 0.4/4, e₁/h = 0.08/0.20, and λ₁ = (25 + 5)/0.5.
    found = plane(61, Ma=10, Mb=-40, gamma_n=1.2)
    assert found.cases[0][:2] == (False, (1,))
    assert found.cases[0][2:] == pytest.approx((48, 0.5, 60, 24, True))
    assert [found.end_moment(sense) for sense in (0, 1)] == pytest.approx([12.6, 48])
    assert [found.middle_moment(sense) for sense in (0, 1)] == pytest.approx([12.6, 24])
    assert plane(Ma=40, Mb=-40).cases[0].senses == (0, 1)
    assert plane(Ma=0.5).cases[0].senses == (0,)


def test_the_total_moment_is_never_below_the_larger_end_moment():
    assert plane(61, Ma=40, Mb=-10).middle_floor(0) == pytest.approx(40)
    assert plane(59, Ma=40, Mb=-10).middle_floor(0) == pytest.approx(20)
    assert plane(61, Ma=40, Mb=-10).middle_floor(1) == pytest.approx(10.5)


def test_creep_counts_above_90():
    length = 100 * RADIUS
    euler = 10 * 560 * math.sqrt(28) * (40 * 20**3 / 12) / length**2
    ecc = (2 + length / 2 / (10 * math.sqrt(length))) * math.expm1(400 / (euler - 200))
    assert plane(100, **CREEP).middle_moment(0) == pytest.approx(10.5 + 5 * ecc)
    assert plane(89.9, **CREEP).middle_moment(0) == pytest.approx(10.5)
    assert plane(100, **CREEP, Nd=200).creep.eccentricity == pytest.approx(ecc)
    for name in CREEP:
        with pytest.raises(InputError, match="creep needs"):
            plane(90.1, **{**CREEP, name: None})
    with pytest.raises(InputError, match="above the design load"):
        plane(100, **CREEP, Nd=199)


def test_gamma_n1_goes_on_the_loads_in_2014_and_on_the_effects_since():
    lasting = {**CREEP, "phi": 0}
    old, new = plane(175, **lasting, code="nbr6118:2014"), plane(175, **lasting)
    assert (old.middle_moment(0), old.effective_slenderness) == pytest.approx((13.125, 175))
    assert (new.middle_moment(0), new.effective_slenderness) == pytest.approx((10.5, 195.656))


@pytest.mark.parametrize(
    ("slenderness", "changes", "method"),
    [
        (89.9, {}, "nbr-curvature"),
        (90.1, {}, "nbr-secant"),
        (139.9, {}, "nbr-secant"),
        (140.1, {}, "general"),
        (50, {"layout": "unequal-2-4"}, "nbr-secant"),
        (50, {"method": "general"}, "general"),
        (999.5, {"Nd": 159, "Nsg": 1}, "general"),
    ],
)
def test_the_method(slenderness, changes, method):
    assert plane(slenderness, **{**CREEP, **changes}).method.name == method


@pytest.mark.parametrize(
    ("slenderness", "changes", "message"),
    [
        (200.1, {"Nd": 160}, "above 200"),
        (1000.5, {"Nd": 100}, "ever computed is 1000"),
        (90.1, {"method": "nbr-kappa"}, "permitted up to λ = 90"),
        (50, {"method": "nb1-78"}, "NBR 6118 has"),
        (50, {"method": "nbr-curvature", "layout": "unequal-2-4"}, "same top and bottom"),
    ],
)
def test_what_the_code_does_not_permit(slenderness, changes, message):
    with pytest.raises(InputError, match=message):
        plane(slenderness, **CREEP, **changes)


def test_a_limit_itself_is_within_the_rule(monkeypatch):
    monkeypatch.setattr("abacos.sections.shape.Shape.gyration", property(lambda _: 0.25))

    def at(slenderness, **changes):
        return task_of(replace(BASE, le=5 * slenderness, **changes)).planes[0]

    assert not at(35).cases[0].slender
    assert (at(90).creep, at(90).method.name) == (None, "nbr-curvature")
    assert [at(value, **CREEP).method.name for value in (140, 200)] == ["nbr-secant", "general"]


def test_the_cover_limits_the_diameter():
    heavy = replace(BASE, b=30, h=40, Nd=2600, le=200)
    thin, thick = design_columns([replace(heavy, d_prime=d) for d in (2.3, 4)])
    assert thin.bars.diameter <= 12.5 < thick.bars.diameter
