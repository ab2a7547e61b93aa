"""What must hold everywhere, and the faults that section libraries are known for."""

import numpy as np
import pytest
from abacos.kernels import calls
from abacos.kernels.column import BEYOND_SECTION, BUCKLED, INSTABILITY, RUPTURE
from abacos.mechanics.columns.first_order import first_order
from abacos.mechanics.columns.loaded import load, moment_capacity, squash_load
from abacos.mechanics.columns.methods import METHODS, find_method
from cases import OTHER_SHAPES, RECTANGLES, section
from hypothesis import given, strategies as st

SLENDERNESS = np.arange(0, 201.0, 5)
materials = st.one_of(
    st.tuples(st.just("C20"), st.sampled_from(["CA-32", "CA-50B", "CA-60B"]), st.just("nb1:1978")),
    st.tuples(
        st.sampled_from(["C30", "C50", "C65", "C90"]),
        st.sampled_from(["CA-25", "CA-50", "CA-60"]),
        st.just("nbr6118:2026"),
    ),
)


def sections(layouts):
    return st.builds(
        lambda layout, d, names: section(layout, d, *names),
        st.sampled_from(layouts),
        st.floats(0.01, 0.19),
        materials,
    )


def across_the_envelope(column, omega):
    omegas = np.full(41, omega)
    return load(column, omegas, np.linspace(-omega, squash_load(column, omegas[:1])[0], 41))


def check_slenderness_only_costs(name, column, omega):
    positions = across_the_envelope(column, omega)
    mu1, state = first_order(find_method(name), positions, SLENDERNESS)
    mu, nu = np.min([p.mu for p in positions], axis=0), positions[0].nu
    assert np.isfinite(mu1).all()
    assert (mu1[0] == mu).all()
    assert (mu1[:, nu <= 0] == mu[nu <= 0]).all()
    assert (np.diff(mu1, axis=0) <= 0).all()
    assert (mu1[state == BUCKLED] <= 0).all()


@given(sections(RECTANGLES), st.floats(0, 3), st.sampled_from(list(METHODS)))
def test_mu1_starts_at_mu_and_never_rises_with_slenderness(column, omega, name):
    check_slenderness_only_costs(name, column, omega)


@given(
    sections(OTHER_SHAPES),
    st.floats(0, 3),
    st.sampled_from(["model-column", "general", "nbr-secant"]),
)
def test_so_too_for_every_shape(column, omega, name):
    check_slenderness_only_costs(name, column, omega)


@given(sections(RECTANGLES), st.floats(0, 3))
def test_the_envelope_is_closed_and_nothing_lies_beyond_it(column, omega):
    (loaded,) = across_the_envelope(column, omega)
    assert loaded.mu[[0, -1]] == pytest.approx(0, abs=1e-9)
    assert (loaded.mu[1:-1] > 0).all()
    assert (np.diff(loaded.domain) >= 0).all()
    outside = load(column, loaded.omega[:2], loaded.nu[[0, -1]] + [-1e-7, 1e-7])
    mu1, state = first_order(find_method("model-column"), outside, SLENDERNESS)
    assert np.isnan(mu1).all()
    assert (state == BEYOND_SECTION).all()


@given(sections(RECTANGLES + OTHER_SHAPES), st.floats(0, 3))
def test_no_residual_is_left_in_the_force(column, omega):
    loaded = across_the_envelope(column, omega)[0]
    bent = loaded.failure.theta > 0
    plane = calls.forces(
        loaded.packed, omega, loaded.failure.strain[bent], loaded.failure.theta[bent]
    )
    assert plane.nu == pytest.approx(loaded.nu[bent], abs=1e-10)


@given(sections(RECTANGLES), st.floats(0, 3))
def test_a_result_does_not_depend_on_its_neighbours(column, omega):
    (loaded,), method = across_the_envelope(column, omega), find_method("model-column")
    together = first_order(method, [loaded], SLENDERNESS).mu1[:, 30]
    alone = first_order(method, load(column, loaded.omega[:1], loaded.nu[30:31]), SLENDERNESS[::4])
    assert alone.mu1[:, 0] == pytest.approx(together[::4], abs=1e-9)


def test_plain_concrete_in_domain_3_has_its_closed_form():
    nu = np.linspace(0.2, 0.6, 9)
    depth = nu / (0.85 * 17 / 21)
    assert moment_capacity(section(), np.zeros(9), nu) == pytest.approx(
        nu * (0.5 - 99 / 238 * depth)
    )


def test_limit_states_follow_slenderness():
    positions = load(section(), np.array([0.6]), np.array([0.6]))
    state = first_order(find_method("model-column"), positions, np.array([0, 10, 80, 200.0]))
    assert state.limit_state.ravel().tolist() == [RUPTURE, RUPTURE, INSTABILITY, BUCKLED]


def test_unequal_steel_has_two_halves_that_meet_off_the_axis():
    """More steel on top, elastic at εc2: a bent plane carries more than a uniform one."""
    upright = section("unequal-9-1", steel="CA-60")
    omega = np.array([1.0])
    squash = squash_load(upright, omega)
    assert squash[0] > 0.85 + 2 / upright.steel.yield_strain + 0.05
    ends = [moment_capacity(s, omega, squash)[0] for s in (upright, upright.flipped())]
    assert ends[0] > 0.25
    assert ends[0] == pytest.approx(-ends[1], abs=1e-5)
