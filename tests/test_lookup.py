"""Lookups in a cube, the exact answers, and export."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import netCDF4
import numpy as np
import openpyxl
import pytest
import xarray as xr
from abacos.grids import InputError
from abacos.outputs import Exact, Lookup, Status, compute, export

GRID = {
    "layouts": ["rect-2x2", "unequal-1-6", "ring-0.7-8"],
    "d_ratio": [0.1, 0.2],
    "skip_unfit": True,
    "slenderness": {"start": 0, "stop": 150, "step": 5},
    "omega": {"start": 0, "stop": 1.2, "step": 0.05},
}


@pytest.fixture(scope="module")
def cube(tmp_path_factory):
    return compute({"grid": GRID}, tmp_path_factory.mktemp("lookup") / "cube.nc")


@pytest.fixture(scope="module")
def table(cube):
    with Lookup(cube, layout="rect-2x2") as opened:
        yield opened


def random_points(count=3000):
    rng = np.random.default_rng(1)
    return {
        "d_ratio": 0.1,
        "slenderness": rng.uniform(0, 140, count),
        "nu": rng.uniform(-1.2, 2, count),
    }, rng


def test_at_the_grid_points_it_is_the_cube(table, cube):
    stored = xr.load_dataset(cube)["mu1"].sel(layout="rect-2x2").squeeze(drop=True)
    value, status = table.mu1(**{dim: stored[dim] for dim in stored.dims})
    xr.testing.assert_allclose(value.transpose(*stored.dims), stored.astype(float), atol=1e-7)
    assert status.dims == value.dims


def test_it_is_close_to_exact_and_gives_nothing_beyond_the_edge(table):
    points, rng = random_points(20000)
    points["omega"] = rng.uniform(0, 1.2, 20000)
    (value, status), exact = table.mu1(**points), Exact().mu1(**points)
    assert np.nanmax(np.abs(value - exact.value)) < 0.004
    assert not (value[exact.status == Status.BEYOND_SECTION] > 0).any()
    assert not (value[exact.status == Status.BUCKLED] > 5e-4).any()
    assert (status == exact.status)[exact.status == Status.OK].mean() > 0.995


@pytest.mark.parametrize("layout", ["rect-2x2", "unequal-1-6"])
def test_the_least_omega_matches_exact_and_is_fully_used(cube, layout):
    points, rng = random_points()
    points["mu1"] = rng.uniform(-0.3, 0.3, 3000)
    exact = Exact(layout=layout)
    with Lookup(cube, layout=layout) as table:
        (omega, status), truth = table.omega(**points), exact.omega(**points).value
        used = table.utilisation(**points, omega=omega + 1e-7).value
    found = status == Status.OK
    assert found.mean() > 0.25
    assert (np.abs(omega - truth)[found] < 0.01).mean() > 0.99
    assert not (truth[status == Status.NO_OMEGA] < 1.19).any()
    assert (used[found] <= 1 + 1e-5).all()
    assert (exact.utilisation(**points, omega=truth).value[np.isfinite(truth)] <= 1 + 1e-6).all()


def test_a_capacity_that_falls_with_omega_is_not_missed(tmp_path):
    """Steel near one face only: the search must not assume that the last ω is the strongest."""
    path = compute(
        {"grid": {"omega": [0, 0.5, 1], "slenderness": 0, "layouts": "unequal-1-6"}},
        tmp_path / "c.nc",
    )
    with netCDF4.Dataset(path, "r+") as cube:
        cube["mu1"][0, 0, 0, 0, 0, 0, 2] = 0.01
    with Lookup(path) as table:
        assert table.mu1(nu=0.3, omega=1).value < 0.15 < table.mu1(nu=0.3, omega=0.5).value
        assert 0 < table.omega(nu=0.3, mu1=0.15).value < 0.5


@pytest.mark.parametrize(
    ("change", "status", "value"),
    [
        ({"omega": 1.21}, Status.OUTSIDE_CUBE, np.nan),
        ({"d_ratio": 0.05}, Status.OUTSIDE_CUBE, np.nan),
        ({"slenderness": 151}, Status.OUTSIDE_CUBE, np.nan),
        ({"nu": 1.5}, Status.BEYOND_SECTION, np.nan),
        ({"nu": -0.51}, Status.BEYOND_SECTION, np.nan),
        ({"nu": np.nan}, Status.INVALID, np.nan),
        ({"nu": 1.1, "slenderness": 130}, Status.BUCKLED, 0),
        ({"nu": 0.1, "slenderness": 145}, Status.PAST_RANGE, pytest.approx(0.16, abs=0.03)),
    ],
)
def test_it_says_why_there_is_no_plain_answer(table, change, status, value):
    answer = table.mu1(**{"d_ratio": 0.1, "slenderness": 50, "omega": 0.5, "nu": 0.5, **change})
    assert answer.status == status
    assert np.isnan(answer.value) if value is np.nan else answer.value == value


def test_the_other_statuses(table, cube):
    column = {"d_ratio": 0.1, "slenderness": 0}
    assert table.omega(**column, nu=0.5, mu1=2).status == Status.NO_OMEGA
    assert table.utilisation(**column, nu=1.9, mu1=0, omega=0.5).value == np.inf
    ring = {"d_ratio": 0.16, "slenderness": 0, "nu": 0, "omega": 1}
    for source in (Lookup(cube, layout="ring-0.7-8"), Exact(layout="ring-0.7-8")):
        assert source.mu1(**ring).status == Status.BARS_DO_NOT_FIT
    for source in (Lookup(cube, layout="unequal-1-6:flipped"), Exact(layout="unequal-1-6:flipped")):
        assert source.mu1(**column, nu=1.6, omega=1).status == Status.ONE_SIDED
        used = source.utilisation(**column, nu=1.6, omega=1, mu1=[0, 0.28]).value
        assert used[0] == np.inf
        assert used[1] < 1


def test_only_the_slice_in_use_is_read(cube):
    with Lookup(cube, layout="rect-2x2") as table:
        table.mu1(d_ratio=0.2, slenderness=[52, 58], omega=0.5, nu=0.5)
        assert table._slice._table.sizes.tolist() == [1, 3]
    with pytest.raises(InputError, match="give a layout; the cube has rect-2x2"):
        Lookup(cube)


def test_rho_bar_and_sigma_cd(gonzalez_cube):
    names = {"steel": "ca50b", "layout": "rect-2x9"}
    exact = Exact(**names, code="nb1:1978", convention="sigma_cd", concrete="C20")
    column = {"slenderness": 60, "nu": 0.7, "d_ratio": 0.1}
    mu1 = exact.mu1(**column, rho_bar=0.0125).value
    with Lookup(gonzalez_cube, **names) as table:
        assert table.mu1(**column, rho_bar=0.0125).value == pytest.approx(mu1, abs=1e-6)
        assert table.rho_bar(**column, mu1=mu1).value == pytest.approx(0.0125, abs=1e-6)
        assert table.omega(**column, mu1=0.001).status == Status.LEAST_IN_CUBE


def test_the_command(abacos, cube):
    point = ["--layout", "rect-2x2", "--d-ratio", 0.1, "--slenderness", 80, "--nu", 0.6]
    assert abacos("lookup", cube, *point, "--omega", 0.6).stdout.startswith("mu1 = 0.15057")
    answer = json.loads(abacos("lookup", "--exact", *point, "--mu1", 0.15057, "--json").stdout)
    assert answer["omega"] == pytest.approx(0.6, abs=1e-4)
    outside = abacos("lookup", cube, *point, "--omega", 3)
    assert (outside.returncode, outside.stdout) == (2, "")
    assert "outside the cube" in outside.stderr


def test_the_command_warns_of_a_coarse_cube(abacos, small_cube):
    point = [
        "--layout",
        "rect-4x2",
        "--concrete",
        "C30",
        "--d-ratio",
        0.1,
        "--nu",
        0.6,
        "--omega",
        0.5,
    ]
    assert abacos("lookup", small_cube, *point, "--slenderness", 60).stderr == ""
    assert (
        "coarse in slenderness" in abacos("lookup", small_cube, *point, "--slenderness", 80).stderr
    )


def test_the_example_script(cube):
    script = Path(__file__).parent.parent / "examples" / "lookup.py"
    done = subprocess.run(
        [sys.executable, script, cube], capture_output=True, text=True, check=True
    )
    assert "omega 0.303  exact 0.303  OK" in done.stdout


def test_export(cube, tmp_path):
    only = {"layout": "rect-2x2", "d_ratio": 0.1, "slenderness": 80, "nu": [0.6, 1.9], "omega": 0.6}
    plain = list(
        csv.DictReader(export(cube, tmp_path / "a.csv", only=only).read_text().splitlines())
    )
    assert [row["mu1 at omega 0.6"][:6] for row in plain] == ["0.1505", ""]
    assert (plain[0]["convention"], plain[0]["within_range"]) == ("fcd", "true")
    brazilian = export(cube, tmp_path / "b.csv", only=only, brazilian=True).read_text("utf-8-sig")
    assert ";0,1;80;0,6;true;0,1505" in brazilian
    sheet = openpyxl.load_workbook(export(cube, tmp_path / "c.xlsx", only=only)).active
    assert [cell.value for cell in sheet[2]][-1] == pytest.approx(0.15057, abs=1e-5)
    with pytest.raises(InputError, match=r"no nu = 0\.605"):
        export(cube, tmp_path / "d.csv", only={"nu": 0.605})


def test_there_is_no_bound_in_a_first_step_that_doubles_the_force(tmp_path):
    grid = {"slenderness": [0, 140], "omega": [0, 0.1, 0.2, 0.3], "nu": [0.05, 0.1, 0.15, 0.2]}
    with Lookup(compute({"grid": grid}, tmp_path / "cube.nc", workers=1), safe_side=True) as table:
        found = table.omega(slenderness=[140, 140, 0], nu=[0.075, 0.05, 0.075], mu1=0.017)
    assert found.status.tolist() == [Status.AT_EDGE, Status.OK, Status.OK]
