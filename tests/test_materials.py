"""Materials and editions, against values worked by hand, and γc, γs and Es in a spec."""

import numpy as np
import pytest
import reference
from abacos import Exact, InputError, StrainedSection, compute, open_cube
from abacos.sections.materials import (
    CODES,
    CONVENTIONS,
    DEFAULT_CODE,
    GAMMA_F3,
    factors_of,
    find_code,
    initial_modulus,
    mean_tensile_strength,
)
from pages import chart_pages, faults, words

NEWEST = CODES[DEFAULT_CODE]


@pytest.mark.parametrize(
    ("code", "fck", "law"),
    [
        ("nbr6118:2026", 20, (0.85, 2, 3.5, 2)),
        ("nbr6118:2026", 50, (0.789070, 2, 3.5, 2)),
        ("nbr6118:2023", 50.5, (0.786457, 2.058867, 3.452033, 1.969645)),
        ("nbr6118:2023", 70, (0.705353, 2.415877, 2.656, 1.43744)),
        ("nbr6118:2026", 90, (0.648671, 2.6, 2.6, 1.4)),
        ("nbr6118:2014", 70, (0.85, 2.415877, 2.656, 1.43744)),
        ("nb1:1978", 50, (0.85, 2, 3.5, 2)),
    ],
)
def test_the_law_of_concrete(code, fck, law):
    concrete = find_code(code).concrete(fck)
    assert concrete.law == pytest.approx(law, abs=2e-6)
    assert (concrete.fcd, concrete.name) == (fck / 1.4, f"C{fck}")


def test_each_edition_has_its_own_classes_steels_and_rules():
    old, modern = CODES["nb1:1978"], [CODES[f"nbr6118:{year}"] for year in (2014, 2023, 2026)]
    assert list(old.classes.values()) == [15, 20, 25, 30, 35, 40, 45, 50]
    assert NEWEST.classes == {f"C{5 * i}": 5 * i for i in range(4, 19)}
    assert [code.has_column_rules for code in (old, *modern)] == [False, True, True, True]
    assert [code.gamma_n1_on_loads for code in modern] == [True, False, False]
    assert [code.cantilever_alpha_b for code in modern] == [True, False, False]
    assert NEWEST.concrete_class("c 30") == "C30"
    for fck in (19.9, 90.1):
        with pytest.raises(InputError, match="20 to 90 MPa"):
            NEWEST.concrete(fck)
    with pytest.raises(InputError, match="unknown"):
        NEWEST.steel("CA-50B")


def test_steels():
    for steel in CODES["nb1:1978"].steels:
        assert steel.fyk == 10 * int(steel.name[3:5])
        assert steel.offset_strain == (2 if steel.name.endswith("B") else 0)
    steel = NEWEST.steel("CA-50")
    figures = (steel.fyd, steel.yield_strain, steel.omega_per_rho_bar)
    assert figures == pytest.approx((434.7826, 2.070393, 60.86957))
    steel = NEWEST.steel("CA-50", factors_of(gamma_c=1.2, gamma_s=1, Es=200))
    assert (steel.fyd, steel.yield_strain, steel.omega_per_rho_bar) == (500, 2.5, 60)
    assert (GAMMA_F3, CONVENTIONS) == (1.1, {"fcd": 1, "sigma_cd": 0.85})


def test_modulus_and_tensile_strength():
    moduli = [initial_modulus(fck) for fck in (25, 50, 50.5, 67.5)]
    assert moduli == pytest.approx([28000, 39597.98, 39708.7, 43000], rel=1e-5)
    strengths = mean_tensile_strength(np.array([27, 50, 50.5, 92]))
    assert strengths == pytest.approx([2.7, 4.071626, 4.079407, 5.083538], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "low", "high"), [("gamma_c", 1, 2), ("gamma_s", 1, 1.5), ("Es", 150, 250)]
)
def test_an_implausible_factor_is_refused(name, low, high):
    assert [getattr(factors_of(**{name: end}), name) for end in (low, high)] == [low, high]
    for value in (0.999 * low, 1.001 * high):
        with pytest.raises(InputError, match=f"{name} must be from {low:g} to {high:g}"):
            factors_of(**{name: value})


def test_a_spec_sets_the_factors_and_the_pages_say_so(tmp_path):
    factors = {"gamma_c": 1.2, "gamma_s": 1.0, "Es": 200}
    grid = {**factors, "rho_bar": 0.01, "slenderness": [0, 40, 90], "nu": [0.1, 0.5, 0.9]}
    path = compute({"grid": grid}, tmp_path / "cube.nc", workers=1)
    laws = reference.concrete(30), reference.Steel(500 / 200, False)
    peer = reference.Section(reference.rect(2, 2, 0.1), *laws, 1.2 * 0.01 * 50)
    expected = np.transpose([peer.model_column(nu, grid["slenderness"]) for nu in grid["nu"]])
    with open_cube(path) as cube:
        assert factors.items() <= cube.attrs.items()
        assert cube["mu1"].squeeze().values == pytest.approx(expected, abs=1e-5)
    exact = Exact(**factors).mu1(rho_bar=0.01, nu=0.5, slenderness=90, d_ratio=0.1)
    assert exact.value == pytest.approx(expected[2, 1], abs=1e-5)
    for _, page in chart_pages(path):
        assert "γc = 1,2; γs = 1,0; Es = 200 GPa" in words(page)
        assert "fcd = fck/1,2; fyd = 500,0 MPa" in words(page)
        assert faults(page) == []
    plane = StrainedSection(omega=1, **factors).plane(nu=0.6375 + 0.4, mu=0)
    assert (plane.concrete_stress, plane.layers[0].stress) == pytest.approx((0.6375 * 25, 200))
