"""The kernels against the slow reference, on seeded random cases."""

import numpy as np
import pytest
import reference
from abacos.mechanics.columns.axial_limit import axial_limit
from abacos.mechanics.columns.first_order import first_order
from abacos.mechanics.columns.loaded import load, squash_load
from abacos.mechanics.columns.methods import find_method
from cases import OTHER_SHAPES, RECTANGLES, draw, section

SLENDERNESS = np.array([0, 12, 35, 58, 83, 120, 200.0])


def worst_error(seed, layout, code, concrete=None, law="design"):
    section, peers, omega, nu = draw(seed, layout, code, concrete)
    method, stiff = find_method("model-column", law), law != "design"
    ours = first_order(method, load(section, np.full(4, omega), nu), SLENDERNESS).mu1
    exact = np.min([[p.model_column(v, SLENDERNESS, stiff) for v in nu] for p in peers], axis=0)
    assert squash_load(section, np.array([omega]))[0] == pytest.approx(peers[0].squash(), abs=1e-7)
    return np.abs(ours.T - exact).max()


@pytest.mark.parametrize("seed", range(60))
def test_rectangles_with_class_a_and_b_steels(seed):
    assert worst_error(seed, RECTANGLES[seed % 5], "nb1:1978") < 1e-5


@pytest.mark.parametrize("layout", OTHER_SHAPES)
@pytest.mark.parametrize("concrete", ["C30", "C55", "C90"])
def test_every_shape(layout, concrete):
    seed = 100 + 3 * OTHER_SHAPES.index(layout) + int(concrete[1:]) // 35
    assert worst_error(seed, layout, "nbr6118:2026", concrete) < 1e-5


@pytest.mark.parametrize("fck", range(20, 95, 5))
@pytest.mark.parametrize("code", ["nbr6118:2014", "nbr6118:2023"])
def test_every_class(fck, code):
    layout = (RECTANGLES + OTHER_SHAPES)[fck // 5 + len(code) * (code[-1] == "4") - 10]
    assert worst_error(fck + int(code[-4:]), layout, code, f"C{fck}") < 1e-5


@pytest.mark.parametrize("seed", range(10))
def test_the_deformation_law(seed):
    layout = (RECTANGLES + OTHER_SHAPES)[2 * seed]
    assert worst_error(300 + seed, layout, "nbr6118:2026", law="1.10fcd") < 1e-5


def general_error(seed, layout, law="design"):
    section, peers, omega, nu = draw(seed, layout, "nbr6118:2026")
    slenderness, nu = np.array([25.0, 70, 150]), nu[1:3]
    ours = first_order(
        find_method("general", law), load(section, np.full(2, omega), nu), slenderness
    )
    exact = [
        [min(p.general(v, s, law != "design") for p in peers) for v in nu] for s in slenderness
    ]
    return np.abs(ours.mu1 - exact).max()


@pytest.mark.parametrize("seed", range(14))
def test_general(seed):
    law = "1.10fcd" if seed % 5 == 4 else "design"
    assert general_error(400 + seed, (RECTANGLES + OTHER_SHAPES)[seed], law) < 1e-4


def test_general_ends_at_the_euler_load_of_the_tangent_modulus():
    column, method = section(), find_method("general")
    nu = axial_limit(method, column, np.array([1.1]), np.array([100.0]))[0, 0]
    peer = reference.Section(
        reference.rect(2, 2, 0.1), reference.concrete(30), reference.steel("CA-50"), 1.1
    )
    assert 1000 * peer.moment(nu, 1e-3) / 1e-3 * np.pi**2 / (100**2 / 12) == pytest.approx(
        nu, rel=1e-4
    )


@pytest.mark.parametrize("seed", range(8))
def test_secant_stiffness(seed):
    section, peers, omega, nu = draw(500 + seed, (RECTANGLES + OTHER_SHAPES)[seed], "nbr6118:2026")
    ours = load(section, np.full(2, omega), nu[1:3])[0].secant.kappa
    assert ours == pytest.approx([peers[0].kappa(v) for v in nu[1:3]], rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_the_curve_meets_the_axis_at_nu_max(seed):
    layout = (RECTANGLES + OTHER_SHAPES)[seed]
    section, peers, omega, _ = draw(600 + seed, layout, "nb1:1978")
    slenderness = np.array([45.0, 110])
    limits = axial_limit(find_method("model-column"), section, np.array([omega]), slenderness)
    for value, nu in zip(slenderness, limits[:, 0], strict=True):
        before, after = (
            min(p.model_column(v, [value])[0] for p in peers) for v in (nu - 1e-3, nu + 1e-3)
        )
        assert before > 0
        assert not after > 1e-9
