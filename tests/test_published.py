"""Published and independently computed figures, through the cube."""

import numpy as np
import pytest
import xarray as xr
from abacos.charts.columns import errors
from abacos.mechanics.columns.first_order import first_order_at
from abacos.mechanics.columns.loaded import load
from abacos.mechanics.columns.methods import find_method
from cases import section
from published import rows


@pytest.mark.parametrize("row", rows("exact-values.csv"), ids=lambda row: row["layout"])
def test_exact_values(row, cube_of):
    axes = {key: row[key] for key in ("code", "d_ratio", "omega", "nu", "slenderness")}
    names = {f"{key}s": row[key] for key in ("concrete", "steel", "layout")}
    cube = cube_of(methods=["model-column", "general", "nbr-secant"], **axes, **names)
    model_column, general, _ = cube["mu1"].values.ravel()
    assert cube["mu"].item() == pytest.approx(row["mu"], abs=1e-5)
    assert model_column == pytest.approx(row["model_column"], abs=1e-5)
    assert general == pytest.approx(row["general"], abs=5e-4)
    if row["kappa"]:
        assert cube["kappa"].item() == pytest.approx(row["kappa"], abs=1e-3)


def test_gonzalez_delta_table(gonzalez_cube):
    cube, table = xr.load_dataset(gonzalez_cube), rows("gonzalez-delta.csv")
    assert len(table) == 135
    for row in table:
        point = cube.sel({key: row[key] for key in ("steel", "layout", "rho_bar")}).squeeze()
        delta = errors.delta(point, row["slenderness"], row["e_over_h"])
        assert delta == pytest.approx(row["delta_exact"], abs=0.05), row


def test_gonzalez_code_errors(gonzalez_cube):
    cube = xr.load_dataset(gonzalez_cube)
    exact = (32.1, -17.2, 56.3, -30.7, 18.5, -12.6)
    for (case, _), expected in zip(errors.PUBLISHED_ERRORS, exact, strict=True):
        point = cube.sel(steel=case.steel, layout=case.layout, rho_bar=case.ratio).squeeze()
        error = errors.code_error(point, case.method, case.slenderness, case.eccentricity)
        assert error == pytest.approx(expected, abs=0.3), case


def test_gonzalez_closed_formulas_in_his_own_constants(gonzalez_cube):
    point = xr.load_dataset(gonzalez_cube).sel(
        steel="CA-50A", layout="rect-9x9", rho_bar=0.0125, slenderness=60, nu=[0.02, 0.2, 0.7, 1.1]
    )
    nu, mu, square = point["nu"].values, point["mu"].values.ravel(), 60**2 / 12
    phi = np.where(nu >= 0.32941, 0.7, 0.9 / (1 + 0.86735 * nu))
    steel = 455163 * 0.1075 * 0.0125
    expected = {
        "nb1-78": mu - nu * square * 5.5704e-4 / np.maximum(0.85 * nu + 0.5, 1),
        "aci318-77-max": mu * (1 - 1.4 * nu * square / phi / (464.55 + steel)),
        "aci318-77-min": mu * (1 - 1.7 * nu * square / phi / (328.49 + steel)),
    }
    for method, mu1 in expected.items():
        assert point["mu1"].sel({"method": method}).values.ravel() == pytest.approx(mu1, abs=1e-5)


@pytest.mark.parametrize("slenderness", [10, 20, 50, 70, 120, 180, 200])
def test_din_adds_back_its_own_eccentricity(slenderness):
    nu = np.linspace(0.005, 1.2, 300)
    column = section(code="nb1:1978")
    mu = load(column, np.full(300, 0.8), nu)[0].mu
    e1 = first_order_at(find_method("din1045-78"), column, np.full(300, 0.8), nu, slenderness) / nu
    factor = np.select(
        [e1 < 0.3, e1 < 2.5, e1 < 3.5], [np.sqrt(0.1 + e1) / 100, 1 / 160, (3.5 - e1) / 160]
    )
    total = nu * (e1 + max(slenderness - 20, 0) * factor)
    assert (e1 > 0).sum() > 10
    assert total[e1 > 0] == pytest.approx(mu[e1 > 0], abs=1e-9)


def test_kimura(cube_of):
    """From the TQS documentation, second-hand: 210 × 30 cm, C35, 16 bars of 16 mm."""
    force = 210 * 30 * 3.5 / 1.4
    moment, nu, omega = force * 0.30, 8400 / force, 16 * np.pi * 0.64 * 50 / 1.15 / force
    axes = {"d_ratio": 3.93 / 30, "omega": omega, "nu": nu, "slenderness": 20 * 12**0.5}
    cube = cube_of(concretes="C35", methods="nbr-secant", **axes)
    assert cube["mu"].item() * moment == pytest.approx(567.7, rel=2e-3)
    assert cube["kappa"].item() == pytest.approx(63.86, rel=2e-3)
    assert 201.6 * cube["mu"].item() / cube["mu1"].item() == pytest.approx(302.7, rel=2e-3)
