"""Unequal end moments from the section's one curve, against the references and the other solver."""

import numpy as np
import pytest
import reference
from abacos import load_spec
from abacos.kernels.unequal_ends import UNDECIDED
from abacos.mechanics.columns import end_moments
from abacos.mechanics.columns.end_moments import Columns, end_capacity, grid_capacity
from abacos.mechanics.columns.waves import by_waves
from abacos.mechanics.search import every
from columns import members, section
from pytest import approx
from reference_column import Plane


def general(law="design"):
    return load_spec({"grid": {"methods": "general", "deformation_law": law}}).method("general")


def capacity(shape, *column):
    return end_capacity(general(), shape, Columns(*np.array(column, float)[:, None])).mu1[0]


@pytest.mark.parametrize(
    ("omega", "nu", "slenderness", "ratio"), [(0.6, 0.5, 110, 0.3), (0.3, 0.2, 170, -0.6)]
)
def test_against_the_reference_column(omega, nu, slenderness, ratio):
    (member,) = members("rect-2x2", 0.1, 0.2, 30, omega, nu, stiff=False)
    expected, _ = member.load([Plane(slenderness, (1, (1 + ratio) / 2, ratio)), Plane(0)])
    assert capacity(section(), omega, nu, slenderness, ratio) == approx(expected, abs=5e-4)


@pytest.mark.parametrize(("d", "omega", "nu"), [(0.3, 1.5, 0.105), (0.1, 1.5, 0.345)])
def test_in_double_curvature_it_fails_when_it_is_half_a_wave_long(d, omega, nu):
    laws = reference.concrete(30), reference.steel("CA-50")
    peer = reference.Section(reference.rect(2, 2, d), *laws, omega)
    thetas = np.linspace(0, peer.capacity(nu)[1], 1500)
    moments = peer.moment(nu, thetas)

    def slenderness(peak):
        """With μ = peak·cos φ, the integrand of ∫ dμ/μ′ has no pole."""
        phi = np.linspace(0, np.pi / 2, 20001)
        mu = peak * np.cos(phi)
        fall = -np.diff(mu)
        spent = np.cumsum(fall * np.interp(mu[:-1] - fall / 2, moments, thetas))
        speed = np.sqrt(2 * nu / 1000 * np.append(0, spent))
        return 2 * np.sqrt(12) * np.sum(2 * fall / (speed[1:] + speed[:-1]))

    found = capacity(section(d=d), omega, nu, 240, -1)
    assert slenderness(found - 5e-4) > 240 > slenderness(found + 5e-4)


@pytest.mark.parametrize("law", ["design", "1.10fcd"])
@pytest.mark.parametrize("layout", ["rect-2x4", "circle-8"])
def test_a_grid_agrees_with_the_solver_of_stations(layout, law):
    shape, method = section(layout, 0.25, None), general(law)
    axes = Columns(
        *map(np.array, ([0, 0.9], np.arange(0.01, 2, 0.13), [40, 90, 200], [1, 0.5, -0.5]))
    )
    ratio, slenderness, omega, nu = every(axes.ratio, axes.slenderness, axes.omega, axes.nu)
    expected = end_moments._by_stations(method, shape, Columns(omega, nu, slenderness, ratio))
    found = grid_capacity(method, shape, axes)
    unequal = ratio != 1
    assert found.mu1[unequal] == approx(expected.mu1[unequal], abs=5e-4, nan_ok=True)
    assert (found.limit_state == expected.limit_state).mean() > 0.97
    alone = end_capacity(method, shape, Columns(omega, nu, slenderness, ratio))
    assert found.mu1 == approx(alone.mu1, abs=1e-4, nan_ok=True)


def test_a_curve_that_stiffens_again_is_left_to_the_solver_of_stations():
    shape, (omega, nu, slenderness, ratio) = section(d=0.3), np.array([[0.9], [1.5], [40], [0.5]])
    assert by_waves(general(), shape, omega, nu, slenderness[None], ratio).limit_state == UNDECIDED
    assert capacity(shape, 0.9, 1.5, 40, 0.5) > 0
