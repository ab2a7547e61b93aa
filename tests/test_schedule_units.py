"""Every unit that a schedule may use, against its definition."""

import pytest
from abacos.base import units
from abacos.design.schedules.exports import measures
from pytest import approx

SIZES = {
    "LENGTH": {"cm": 1, "m": 100, "mm": 0.1},
    "FORCE": {"kN": 1, "N": 0.001, "MN": 1000, "tf": 9.80665, "kgf": 0.00980665},
    "STRESS": {
        "MPa": 1,
        "N/mm2": 1,
        "kN/cm2": 10,
        "kgf/cm2": 0.0980665,
        "kPa": 0.001,
        "GPa": 1000,
    },
    "MODULUS": {"GPa": 1, "MPa": 0.001, "kN/cm2": 0.01},
    "DIAMETER": {"mm": 1, "cm": 10},
    "TIME": {"min": 1, "minutos": 1, "h": 60},
    "AREA": {"cm2": 1, "mm2": 0.01, "m2": 10_000},
    "MOMENT": {"kN.m": 1, "kN.cm": 0.01, "N.mm": 1e-6, "tf.m": 9.80665, "kgf.cm": 9.80665e-5},
}


def test_units_have_their_defined_sizes():
    for quantity, sizes in SIZES.items():
        for unit, size in {**sizes, "": 1}.items():
            assert units.factor_in(getattr(units, quantity), unit) == approx(size, rel=1e-12)


@pytest.mark.parametrize("unit", ["kip", "cm", "MPa"])
def test_a_foreign_unit_has_no_factor(unit):
    assert units.factor_in(units.FORCE, unit) is None


@pytest.mark.parametrize(
    ("quantity", "unit", "size"),
    [
        ("LENGTH", "in", 2.54),
        ("LENGTH", "ft", 30.48),
        ("FORCE", "tonf", 9.80665),
        ("FORCE", "lb", 0.004448222),
        ("FORCE", "kip", 4.448222),
        ("MOMENT", "kip-ft", 1.355818),
        ("MOMENT", "tonf-m", 9.80665),
        ("STRESS", "kN/m²", 0.001),
        ("STRESS", "tonf/m²", 0.00980665),
        ("STRESS", "psi", 0.006894757),
        ("STRESS", "ksi", 6.894757),
    ],
)
def test_the_units_of_an_export_have_their_sizes_in_nist_sp_811(quantity, unit, size):
    assert getattr(measures, quantity)[unit] == approx(size, rel=1e-6)
