"""The general method for a whole column: published values, a slow reference, and properties."""

import numpy as np
import pytest
from abacos import ConvergenceError, Exact
from abacos.kernels import whole_column
from abacos.kernels.column import BEYOND_SECTION, BUCKLED, INSTABILITY, RUPTURE
from abacos.mechanics.biaxial.capacity import biaxial_capacity
from abacos.mechanics.columns.first_order import first_order_at
from abacos.mechanics.columns.methods import find_method
from abacos.mechanics.whole_column.solver import HEIGHTS, STANDS, Bending, solve
from abacos.sections.reinforced import Section
from columns import bendings, members, section
from published import rows
from reference_column import Plane

REFINED = {0.23068: 0.2330, 0.19309: 0.1873}
"""Two tabled values of sideways buckling carry the noise of their fibres. These are their limits
as the fibres get finer, which a test below finds again with the reference."""


@pytest.mark.parametrize("row", rows("exact-columns.csv"), ids=lambda row: str(row["mu1"]))
def test_the_tabled_columns(row):
    point = {key: row[key] for key in ("d_ratio", "omega", "nu", "slenderness")}
    names = {key: row[key] for key in ("layout", "concrete", "deformation_law")}
    if row["slenderness_b"]:
        point |= {key: row[key] for key in ("slenderness_b", "angle")}
        found = Exact(**names, d_ratio_b=row["d_ratio_b"]).mu1(**point)
    else:
        found = Exact(**names, method="general").mu1(**point, moment_ratio=row["moment_ratio"])
    other_shape = row["moment_ratio"] == -1 or (row["slenderness_b"] and row["angle"] == 0)
    expected = REFINED.get(row["mu1"], row["mu1"])
    assert found.value == pytest.approx(expected, abs=2e-3 if other_shape else 5e-4)


@pytest.mark.parametrize(
    ("omega", "nu", "lengths", "tabled"),
    [(0.6, 0.5, (60, 120), 0.23068), (0.4, 0.3, (50, 140), 0.19309)],
)
def test_the_refined_values_are_the_references(omega, nu, lengths, tabled):
    (member,) = members("rect-2x2", 0.1, 0.2, 30, omega, nu, stiff=True, cells=30)
    found, _ = member.load([Plane(lengths[0], (1, 1, 1)), Plane(lengths[1])], count=32)
    assert found == pytest.approx(REFINED[tabled], abs=5e-4)


def random_plane(rng, size):
    top = rng.uniform(-1, 1)
    middle = (1 + top) / 2 + rng.choice([0, 0, 1]) * rng.uniform(-1, 1)
    return Plane(rng.uniform(30, 130), size * np.array([1, middle, top]), rng.random() < 0.3)


@pytest.mark.parametrize("stiff", [False, True])
@pytest.mark.parametrize("fck", [30, 70])
@pytest.mark.parametrize(
    ("seed", "layout"),
    list(enumerate(["rect-2x2", "rect-2x2", "rect-3x4", "ring-0.6-8", "l-0.45-1"])),
)
def test_against_the_reference(seed, layout, fck, stiff):
    rng = np.random.default_rng([seed, fck, stiff])
    d, d_b, omega = *rng.uniform(0.06, 0.18, 2), rng.uniform(0.2, 1.2)
    nu, angle = rng.uniform(0.05, 0.4) * (0.7 + omega), rng.uniform(0, 2 * np.pi)
    planes = [random_plane(rng, np.cos(angle)), random_plane(rng, np.sin(angle))]
    if seed == 0:
        planes = [Plane(p.slenderness, (p.moments[0],) * 3) for p in planes]
    largest = max(zip(*(p.moments for p in planes), strict=True), key=lambda m: np.hypot(*m))
    peers = members(layout, d, d_b, fck, omega, nu, stiff, np.arctan2(*largest[::-1]))
    expected = min(member.load(planes)[0] for member in peers)
    found = solve(section(layout, d, d_b, fck), omega, nu, bendings(planes), stiff=stiff)
    assert expected > 0.005
    assert found.factor[0] * np.hypot(*largest) == pytest.approx(
        expected * np.hypot(*largest), abs=5e-4
    )


def test_the_moments_along_the_height():
    planes = [Plane(100, (0.08, 0.05, 0.0), cantilever=True), Plane(80, (0.02, 0.03, -0.01))]
    (member,) = members("l-0.45-1", 0.1, 0.12, 30, 0.7, 0.35, stiff=False)
    factor, expected = member.load(planes, most=0.6)
    found = solve(
        section("l-0.45-1", 0.1, 0.12),
        0.7,
        0.35,
        bendings(planes),
        stiff=False,
        most=0.6,
        with_moments=True,
    )
    assert (factor, found.factor[0], found.state[0]) == (0.6, 0.6, STANDS)
    for ours, theirs in zip(found.moments[..., 0], expected.T, strict=True):
        assert ours == pytest.approx(np.interp(HEIGHTS, np.linspace(0, 1, 65), theirs), abs=1e-4)


def population(seed, count=300):
    rng = np.random.default_rng(seed)
    omega = rng.uniform(0, 1.4, count)
    nu = rng.uniform(0.01, 0.8, count) * (0.7 + omega)
    return omega, nu, *rng.uniform(10, 160, (2, count)), rng.uniform(0, 2 * np.pi, count)


def constant(slenderness, moment):
    return Bending(slenderness, moment, moment, moment)


@pytest.mark.parametrize("layout", ["rect-3x4", "circle-6", "l-0.45-1"])
@pytest.mark.parametrize("slenderness", [0, 0.01])
def test_with_no_length_it_is_the_sections_capacity(layout, slenderness):
    omega, nu, _, _, angle = population(1)
    planes = (constant(slenderness, np.cos(angle)), constant(slenderness, np.sin(angle)))
    found = solve(section(layout), omega, nu, planes, stiff=False)
    expected = biaxial_capacity(section(layout), omega, nu, np.degrees(angle)[:, None])[:, 0]
    assert found.factor == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("law", ["design", "1.10fcd"])
@pytest.mark.parametrize(
    ("layout", "fck"), [("rect-2x2", 30), ("ring-0.6-12", 30), ("rect-4x4", 70)]
)
def test_a_constant_moment_in_one_plane_is_the_general_method(layout, fck, law):
    omega, nu, slenderness, _, _ = population(2)
    method, ours = find_method("general", law), section(layout, fck=fck)
    found = solve(ours, omega, nu, (constant(slenderness, 1), Bending()), stiff=method.stiff)
    assert found.factor == pytest.approx(
        first_order_at(method, ours, omega, nu, slenderness), abs=3e-4
    )


def test_a_cantilever_is_half_of_a_pinned_column_with_the_mirrored_diagram():
    omega, nu, over_h, over_b, angle = population(3)
    pairs = [(over_h, np.cos(angle), 0.2), (over_b, np.sin(angle), -0.5)]
    # A parabola that peaks at the cantilever's base has fallen by a quarter at its mid-height.
    halves = [Bending(s, m, m * (0.75 + 0.25 * tip), m * tip, True) for s, m, tip in pairs]
    wholes = [Bending(s, m * tip, m, m * tip) for s, m, tip in pairs]
    half, whole = (solve(section(), omega, nu, planes, stiff=True) for planes in (halves, wholes))
    assert half.factor == pytest.approx(whole.factor, abs=3e-4)


@pytest.mark.parametrize("layout", ["rect-2x3", "l-0.45-1"])
def test_turning_the_column_changes_nothing(layout):
    omega, nu, over_h, over_b, angle = population(4)
    cos, sin, ours = np.cos(angle), np.sin(angle), section(layout)
    h, b = Bending.linear(over_h, cos, -0.3 * cos), Bending.linear(over_b, 0.5 * sin, sin)
    expected = solve(ours, omega, nu, (h, b), stiff=True).factor
    quarter_turn = Section(ours.shape.flipped().transposed(), ours.concrete, ours.steel)
    turned = solve(
        quarter_turn, omega, nu, (b, Bending.linear(over_h, -cos, 0.3 * cos)), stiff=True
    )
    upside_down = [plane._replace(base=plane.top, top=plane.base) for plane in (h, b)]
    assert turned.factor == pytest.approx(expected, abs=1.5e-4)
    assert solve(ours, omega, nu, upside_down, stiff=True).factor == pytest.approx(
        expected, abs=1.5e-4
    )


def test_it_never_exceeds_the_result_of_one_plane():
    omega, nu, over_h, over_b, angle = population(5, 2000)
    h, b = constant(over_h, np.cos(angle)), constant(over_b, np.sin(angle))
    coupled = solve(section(), omega, nu, (h, b), stiff=False).factor
    for planes, share in (((h, Bending()), np.cos(angle)), ((Bending(), b), np.sin(angle))):
        alone = solve(section(), omega, nu, planes, stiff=False).factor
        assert ((coupled - alone) * np.abs(share)).max() < 1.5e-4


def test_the_limit_states():
    planes = (constant([20, 140, 140, 20, 140], 1), Bending())
    found = solve(section(), 0.5, [0.5, 0.3, 1.0, 1.5, -0.2], planes, stiff=False)
    assert found.state.tolist() == [RUPTURE, INSTABILITY, BUCKLED, BEYOND_SECTION, RUPTURE]
    assert found.factor[2] == 0
    assert np.isnan(found.factor[3])


def test_a_case_in_which_newton_cycles_lies_between_its_neighbours():
    angles = np.radians([81.75, 83.25, 84.75])
    planes = (constant(75, np.cos(angles)), constant(90, np.sin(angles)))
    before, found, after = solve(section(d=0.2, d_b=0.3), 1.2, 0.5, planes, stiff=True).factor
    assert found == pytest.approx((before + after) / 2, abs=1e-4)


def test_a_column_at_its_very_buckling_load_carries_next_to_nothing():
    # With so little steel, less of it does not move the case off the point where Newton cycles.
    cross, planes = section("cross-0.4-2", 0.1, 0.1, 70, "CA-25"), Bending(90, 1, 0.25, -0.5)
    found = solve(cross, 0.01, [0.399, 0.4001699823], (planes, Bending()), stiff=False)
    assert 0 <= found.factor[1] < found.factor[0] < 0.002


def test_a_case_that_does_not_converge_is_reported(monkeypatch):
    def gives_up(*arguments):
        arguments[-1][whole_column.STATE] = whole_column.UNSETTLED

    monkeypatch.setattr(whole_column, "solve", gives_up)
    with pytest.raises(ConvergenceError, match=r"omega=0.5, nu=0.3"):
        solve(section(), 0.5, 0.3, (constant(60, 1), Bending()), stiff=False)


def test_the_kernel_calls_a_failed_iteration_neither_a_capacity_nor_buckled():
    with pytest.raises(ConvergenceError):
        solve(section(), 0.5, 0.3, (Bending(60, 1, np.nan, 1), Bending()), stiff=False)
