"""The cube as other tools see it."""

import tomllib

import numpy as np
import pytest
import xarray as xr
from abacos.grids import ConvergenceError, InputError, blocks
from abacos.kernels import calls
from abacos.outputs import compute, open_cube

SECTION = ("concrete", "steel", "layout", "d_ratio")


def test_layout_and_attributes(small_cube, small_text):
    cube = xr.load_dataset(small_cube, engine="netcdf4")
    assert (
        cube["mu"].dims == cube["theta_u"].dims == cube["domain"].dims == (*SECTION, "omega", "nu")
    )
    assert cube["mu1"].dims == ("method", *SECTION, "slenderness", "omega", "nu")
    assert cube["nu_max"].dims == cube["limit_state"].dims[:-1] == cube["mu1"].dims[:-1]
    assert [cube[name].dtype for name in ("mu1", "nu", "limit_state")] == ["f4", "f8", "i1"]
    assert cube["limit_state"].flag_meanings == "beyond_section rupture instability buckled"
    assert cube.sel(steel="CA-50", layout="rect-2x2", nu=0.3)["mu"].size == 3 * 2 * 5
    assert (cube.format_version, cube.code, cube.convention) == (1, "nbr6118:2026", "fcd")
    assert cube.permitted_slenderness == "model-column: 0 to 140; nbr-curvature: 0 to 90"
    assert tomllib.loads(small_text)["grid"].items() <= tomllib.loads(cube.spec)["grid"].items()


def test_the_variables_agree_with_each_other(small_cube):
    cube = xr.load_dataset(small_cube)
    mu1, state = cube["mu1"], cube["limit_state"]
    assert (mu1.isnull() == cube["mu"].isnull()).all()
    assert (mu1.isnull() == (state == 0)).all()
    assert (mu1.where(state == 3).fillna(0) == 0).all()
    assert (mu1.sel(slenderness=0).fillna(9) == cube["mu"].fillna(9)).all()
    clear = (cube["nu"] > 0) & (abs(cube["nu"] - cube["nu_max"]) > 1e-5)
    assert ((mu1 > 0) == (cube["nu"] < cube["nu_max"])).where(clear, True).all()
    assert np.array_equal(mu1.sel(concrete="C25"), mu1.sel(concrete="C30"), equal_nan=True)
    assert mu1.sel(concrete="C60").max() < mu1.sel(concrete="C30").max()


def test_conventions_and_steel_axes_are_the_same_capacity(cube_of):
    fyd, common = 50 / 1.15, {"slenderness": 70, "methods": ["model-column", "nbr-secant"]}
    plain = cube_of(omega=1.4 * 0.01 * fyd, nu=0.85 * 0.6, **common)
    others = [
        cube_of(convention="sigma_cd", nu=0.6, **steel, **common)
        for steel in ({"rho_bar": 0.01}, {"omega": 1.4 * 0.01 * fyd / 0.85})
    ]
    assert "rho_bar" in others[0].dims
    for other in others:
        for name in ("mu", "mu1", "nu_max", "kappa"):
            assert 0.85 * other[name].values == pytest.approx(plain[name].values, rel=1e-5)


def test_the_cut_into_blocks_changes_nothing(cube_of, monkeypatch):
    grid = {
        "slenderness": [0, 30, 90],
        "omega": [0, 0.3, 0.9],
        "methods": ["model-column", "nb1-78"],
    }
    whole = cube_of(**grid)
    monkeypatch.setattr(blocks, "BLOCK_CELLS", 100)
    xr.testing.assert_allclose(cube_of(**grid, skip_unfit=True), whole, rtol=0, atol=1e-7)


def test_a_cell_that_does_not_converge_stops_the_run_and_names_itself(tmp_path, monkeypatch):
    target = tmp_path / "cube.nc"
    target.write_bytes(b"older")
    monkeypatch.setattr(calls, "_most_nodes", lambda section: 5)
    with pytest.raises(
        ConvergenceError, match=r"C30, CA-50, rect-2x2, d'/h=0.1: .*omega=0.5, nu=0.3"
    ):
        compute({"grid": {"omega": 0.5, "nu": 0.3}}, target)
    assert target.read_bytes() == b"older"


def test_other_files_are_no_cubes(tmp_path):
    (tmp_path / "text.nc").write_text("hello")
    xr.Dataset({"a": 1}).to_netcdf(tmp_path / "other.nc", engine="netcdf4")
    for name in ("text.nc", "other.nc"):
        with pytest.raises(InputError, match=f"{name}: not an abacos cube"):
            open_cube(tmp_path / name)
