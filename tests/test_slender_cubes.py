"""Cubes, lookups and books with unequal end moments, and with slenderness in both planes."""

import csv
import json
import warnings

import numpy as np
import pytest
import xarray as xr
from abacos import (
    CoarseCubeWarning,
    Exact,
    InputError,
    Lookup,
    Status,
    compute,
    export,
    info,
    load_spec,
    render,
)
from abacos.grids import blocks
from pages import chart_pages, faults, words
from ruler import column_error, rosette_error

RATIOS = {
    "methods": ["general", "model-column"],
    "deformation_law": "1.10fcd",
    "layouts": ["rect-2x2", "unequal-2-5"],
    "moment_ratio": [-1, -0.5, 0, 1],
    "slenderness": [0, 100],
    "omega": [0.3, 0.6],
    "nu": {"start": -0.3, "stop": 1.5, "step": 0.02},
}
SLENDER = {
    "d_ratio_b": 0.2,
    "slenderness": [0, 60],
    "slenderness_b": [0, 120],
    "omega": [0.2, 0.6],
    "nu": [0.1, 0.3, 0.5, 0.7],
}


@pytest.fixture(scope="module")
def ratio_cube(tmp_path_factory):
    spec = {"grid": RATIOS, "book": {"pages": ["capacity", "comparison", "unsafe"]}}
    return compute(spec, tmp_path_factory.mktemp("ratios") / "cube.nc", workers=1)


@pytest.fixture(scope="module")
def slender_cube(tmp_path_factory):
    spec = {"kind": "biaxial", "grid": SLENDER}
    return compute(spec, tmp_path_factory.mktemp("slender") / "cube.nc", workers=1)


def test_general_follows_the_diagram_and_the_others_use_alpha_b(ratio_cube):
    cube = xr.load_dataset(ratio_cube).sel(layout="rect-2x2").squeeze(drop=True)
    assert cube.format_version == 2
    general = cube["mu1"].sel({"method": "general"}).sel(slenderness=100, omega=0.6, nu=0.6)
    assert general.values == pytest.approx([0.28822, 0.28643, 0.22631, 0.12389], abs=5e-4)
    model = cube["mu1"].sel({"method": "model-column"}, drop=True)
    for ratio, alpha in ((-1, 0.4), (-0.5, 0.4), (0, 0.6)):
        expected = np.minimum(model.sel(moment_ratio=1, drop=True) / alpha, cube["mu"])
        xr.testing.assert_allclose(model.sel(moment_ratio=ratio, drop=True), expected, atol=1e-6)
    clear = (cube["nu"] > 0) & (abs(cube["nu"] - cube["nu_max"]) > 1e-3)
    assert ((cube["mu1"] > 0) == (cube["nu"] < cube["nu_max"])).where(clear, True).all()


def test_a_ratio_of_1_is_the_cube_without_the_axis(ratio_cube, cube_of):
    plain = cube_of(**{key: value for key, value in RATIOS.items() if key != "moment_ratio"})
    assert plain.format_version == 1
    assert "moment_ratio" not in plain.dims
    with_axis = xr.load_dataset(ratio_cube).sel(moment_ratio=1, drop=True)
    for name in ("mu1", "nu_max", "mu"):
        xr.testing.assert_allclose(with_axis[name], plain[name], atol=2e-6)


def test_both_ends_of_an_unequal_section_must_hold(ratio_cube):
    cube = xr.load_dataset(ratio_cube).sel(omega=0.6, nu=0.1).squeeze(drop=True)
    strong, weak = (cube["mu"].sel(layout=f"unequal-2-5{s}").item() for s in ("", ":flipped"))
    assert weak < 0.7 * strong
    ends = cube["mu1"].sel(layout="unequal-2-5", moment_ratio=-1, slenderness=0)
    assert ends.values == pytest.approx([weak, weak])


def test_the_slender_biaxial_cube(slender_cube):
    cube = xr.load_dataset(slender_cube).squeeze(drop=True)
    assert (cube.format_version, cube.deformation_law) == (2, "design")
    assert cube["mu1"].dims == ("slenderness", "slenderness_b", "omega", "nu", "angle")
    stocky = cube["mu1"].sel(slenderness=0, slenderness_b=0, drop=True)
    xr.testing.assert_allclose(stocky, cube["mu"], atol=1e-6)
    column = cube.sel(slenderness=60, slenderness_b=120, omega=0.6)
    assert column["mu1"].sel(nu=0.5, angle=[45, 90]).values == pytest.approx(
        [0.02547, 0.01854], abs=5e-4
    )
    assert ((cube["mu1"] > 0) == (cube["nu"] < cube["nu_buckling"])).all()
    assert ((cube["mu1"] == 0) == (cube["limit_state"] == 3)).all()


def test_a_plane_with_no_slenderness_is_said_to_be_unchecked(cube_of):
    cube = cube_of(kind="biaxial", slenderness=60, omega=0.5, nu=0.4, angle=30)
    assert "slenderness_b" not in cube.dims
    assert "slenderness_b is 0" in cube["mu1"].comment


def test_the_cut_into_blocks_changes_nothing(slender_cube, ratio_cube, cube_of, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_CELLS", 20_000)
    xr.testing.assert_allclose(
        cube_of(kind="biaxial", **SLENDER, skip_unfit=True),
        xr.load_dataset(slender_cube),
        atol=1e-4,
    )
    names = ["mu1", "nu_max", "mu", "theta_u"]
    xr.testing.assert_allclose(
        cube_of(**RATIOS)[names], xr.load_dataset(ratio_cube)[names], atol=1e-4
    )


def test_lookups_take_the_new_axes(ratio_cube, slender_cube):
    point = {"slenderness": 100, "nu": 0.6, "d_ratio": 0.1}
    exact = Exact(method="general", deformation_law="1.10fcd")
    with Lookup(ratio_cube, layout="rect-2x2") as table:
        for source in (table, exact):
            assert source.mu1(**point, omega=0.6).value == pytest.approx(0.12389, abs=5e-4)
            assert source.omega(**point, moment_ratio=0, mu1=0.2262).value == pytest.approx(
                0.6, abs=2e-3
            )
        assert table.mu1(**point, omega=0.6, moment_ratio=1.1).status == Status.OUTSIDE_CUBE
    assert exact.mu1(**point, omega=0.6, moment_ratio=1.1).status == Status.INVALID
    point = {"slenderness": 60, "d_ratio": 0.1, "omega": 0.6}
    with Lookup(slender_cube, slenderness_b=120) as table:
        for source in (table, Exact(d_ratio_b=0.2, slenderness_b=120)):
            assert source.mu1(**point, nu=0.5, angle=170).value == pytest.approx(0.06926, abs=5e-4)
            assert source.mu1(**point, nu=0.7, angle=10).status == Status.BUCKLED
            with pytest.raises(InputError, match="moment_ratio needs a cube of columns"):
                source.mu1(**point, nu=0.5, angle=0, moment_ratio=0)
    with pytest.raises(InputError, match="give slenderness_b"):
        Exact(d_ratio_b=0.2).mu1(**point, nu=0.5, angle=0)
    past = Exact(d_ratio_b=0.2).mu1(**point, slenderness_b=210, nu=0.05, angle=0)
    assert past.status == Status.PAST_RANGE


def test_coarse_angles_near_the_axis_are_warned_of(tmp_path, slender_cube):
    point = {"slenderness": 60, "slenderness_b": 120, "omega": 0.6, "nu": 0.5}
    grid = {**point, "d_ratio_b": 0.2, "angle": {"start": 0, "stop": 90, "step": 10}}
    path = compute({"kind": "biaxial", "grid": grid}, tmp_path / "cube.nc", workers=1)
    with Lookup(path) as table, pytest.warns(CoarseCubeWarning, match="angle"):
        table.mu1(**point, angle=3.3)
    assert any("poucos ângulos" in text for _, page in chart_pages(path) for text in words(page))
    with Lookup(slender_cube) as table, warnings.catch_warnings(action="error"):
        table.mu1(**point, angle=3.3)


def test_the_commands(abacos, ratio_cube, slender_cube, tmp_path):
    point = [
        "--slenderness",
        60,
        "--slenderness-b",
        120,
        "--nu",
        0.5,
        "--omega",
        0.6,
        "--angle",
        45,
    ]
    found = json.loads(abacos("lookup", slender_cube, *point, "--json").stdout)
    assert found["mu1"] == pytest.approx(0.02547, abs=5e-4)
    only = {"layout": "rect-2x2", "method": "general", "moment_ratio": 0, "slenderness": 100}
    table = export(ratio_cube, tmp_path / "t.csv", only={**only, "nu": 0.6}).read_text()
    (row,) = csv.DictReader(table.splitlines())
    assert (row["moment_ratio"], row["deformation_law"]) == ("0", "1.10fcd")
    assert float(row["mu1 at omega 0.6"]) == pytest.approx(0.22631, abs=5e-4)
    assert render(ratio_cube, tmp_path / "one.svg", only={**only, "page": "capacity"})[0].exists()


def test_the_pages_read_back_within_0_002(ratio_cube, slender_cube):
    for sheet, page in chart_pages(ratio_cube):
        assert faults(page) == [], sheet.title
        if sheet.tags["page"] == ("capacity",) and sheet.tags["slenderness"] != (0,):
            assert f"MB/MA = {sheet.tags['moment_ratio'][0]:g}".replace(".", ",").replace(
                "-", "−"
            ) in " ".join(words(page))
            if sheet.tags["layout"] == ("rect-2x2",):
                assert column_error(sheet, page, load_spec({"grid": RATIOS})) < 0.002
    spec = load_spec({"kind": "biaxial", "grid": SLENDER})
    for sheet, page in chart_pages(slender_cube):
        assert faults(page) == [], sheet.title
        assert rosette_error(sheet, page, spec, SLENDER["omega"]) < 0.002


def test_the_presets_have_their_stated_size():
    assert info("general-method").chart_pages >= 300
    assert info("slender-biaxial").chart_pages >= 150
