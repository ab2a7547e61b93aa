"""Released cubes. Never regenerate the fixtures, nor the values recorded from them."""

import json
import shutil
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from abacos import InputError, Lookup, export, load_spec, open_cube, render
from abacos.grids import loading
from abacos.grids.columns.spec import ColumnSpec
from abacos.grids.family import Variable
from abacos.outputs import formats
from published import DATA

RECORDED = json.loads((DATA / "format-values.json").read_text("utf-8"))
COLUMNS = DATA / "format-1-columns.nc"


@pytest.mark.parametrize("name", RECORDED)
def test_a_released_cube_opens_whole_with_its_recorded_values(name, tmp_path):
    with open_cube(DATA / name) as cube:
        for variable, recorded in RECORDED[name].items():
            values = cube[variable].values.astype(float).ravel()
            assert dict(cube[variable].sizes) == recorded["sizes"]
            assert np.isnan(values).sum() == recorded["missing"]
            # Weighted by place, so that values in another order give another sum.
            total = np.nansum(values * np.sqrt(np.arange(1, len(values) + 1)))
            assert total == pytest.approx(recorded["weighted_sum"], rel=1e-9)
    assert render(DATA / name, tmp_path / "book.pdf", workers=1)[0].stat().st_size > 10_000
    assert export(DATA / name, tmp_path / "table.csv").stat().st_size > 100


def test_every_fixture_has_recorded_values():
    assert {path.name for path in Path(DATA).glob("format-*.nc")} == set(RECORDED)


def known_point(path=COLUMNS):
    with Lookup(path, layout="rect-2x2", method="general") as table:
        return table.mu1(slenderness=80, omega=0.6, nu=0.6).value


def test_lookups_read_format_1():
    assert known_point() == pytest.approx(0.1393, abs=1e-4)
    with Lookup(DATA / "format-1-biaxial.nc") as table:
        assert table.mu1(angle=180, omega=0.6, nu=0.6).value == pytest.approx(0.288238, abs=1e-6)


def test_a_variable_added_later_is_not_asked_of_a_released_cube(monkeypatch, tmp_path, request):
    released = ColumnSpec.build_variables
    added = {"later": Variable(("nu",), "added by a later release")}
    monkeypatch.setattr(ColumnSpec, "build_variables", lambda spec: released(spec) | added)
    monkeypatch.setattr(formats, "FORMAT_VERSION", 7)
    loading.parse_spec.cache_clear()
    request.addfinalizer(loading.parse_spec.cache_clear)
    assert known_point() == pytest.approx(0.1393, abs=1e-4)
    with pytest.raises(InputError, match="unknown variable 'later'"):
        export(COLUMNS, tmp_path / "table.csv", variable="later")
    assert formats.version_for(load_spec({})) == 7


def test_migrations_run_in_order_from_the_cubes_own_version(monkeypatch):
    steps = {
        0: lambda cube: cube.drop_vars("mu1"),
        1: lambda cube: cube.assign(mu1=cube["mu1"] - 0.1),
        3: lambda cube: cube.assign(mu1=cube["mu1"] / 2),
    }
    monkeypatch.setattr(formats, "FORMAT_VERSION", 4)
    monkeypatch.setattr(formats, "MIGRATIONS", steps)
    assert known_point() == pytest.approx(0.0393 / 2, abs=2e-4)


def test_a_released_cube_that_lost_a_variable_is_refused(tmp_path):
    altered = shutil.copy(COLUMNS, tmp_path / "altered.nc")
    with netCDF4.Dataset(altered, "r+") as cube:
        cube.renameVariable("theta_u", "other")
    with pytest.raises(InputError, match="altered: theta_u is missing"):
        known_point(altered)


def test_a_newer_format_is_refused(tmp_path):
    newer = shutil.copy(DATA / "format-1-columns.nc", tmp_path / "newer.nc")
    with netCDF4.Dataset(newer, "r+") as cube:
        cube.format_version = 99
    with pytest.raises(InputError, match=r"format version 99.*upgrade abacos"):
        Lookup(newer)
