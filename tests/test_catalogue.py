"""The catalogue: its values against `design` and the reference, its pages, and its lookup."""

import json
import random
import shutil
from dataclasses import replace
from itertools import pairwise

import abacos
import h5py
import numpy as np
import pytest
import reference_rules
import xarray as xr
from abacos import InputError, lightest_cage
from abacos.charts.assembly.book import book_of
from abacos.charts.catalogue.selector import PrintedPage
from abacos.design.catalogue import limits
from abacos.design.catalogue.ladder import ladder_of
from abacos.design.catalogue.sizes import Materials, size_named
from abacos.design.rules import listing
from abacos.design.rules.rule import Rule
from abacos.outputs.catalogue import CataloguePage
from catalogue_check import designed, sized_columns, wrong_cells
from catalogue_reader import Printed, with_bars
from pages import chart_pages, faults, words
from pypdf import PdfReader
from pytest import approx

GRID = {"sections": ["14x30", "20x50", "Ø40"], "concretes": ["C30"], "le": [280, 320, 400, 500]}


def catalogue(**grid):
    return {"kind": "catalogue", "grid": grid}


def computed(folder, **grid):
    return xr.load_dataset(
        abacos.compute(catalogue(**grid), folder / "cube.nc", workers=1), engine="netcdf4"
    )


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return abacos.compute(catalogue(**GRID), tmp_path_factory.mktemp("c") / "cube.nc", workers=1)


@pytest.fixture(scope="module")
def cube(path):
    return xr.load_dataset(path, engine="netcdf4")


def test_the_cube_has_the_published_names(cube, path):
    assert cube["section"].values.tolist() == ["14x30", "20x50", "d40"]
    assert cube["bar_layout"].dims == cube["d_prime"].dims == ("section", "cage")
    assert cube["M1d_max"].dims == (*cube["Nd_max"].dims, "plane", "force_ratio")
    assert cube["Nd_max"].dims == ("section", "concrete", "cage", "le")
    assert ((cube["bar_layout"] == "") == cube["As_bars"].isnull()).all()
    assert abacos.info(path, verify=True).verified
    assert cube.attrs["format_version"] == 3


def test_design_passes_just_under_each_value_and_fails_just_over(cube):
    assert wrong_cells(cube, 120) == []


@pytest.mark.parametrize(("section", "cage", "le"), [("20x50", 4, 320), ("d40", 5, 280)])
def test_the_reference_agrees(cube, section, cage, le):
    values = cube.sel(section=section, concrete="C30")
    at = values.isel(cage=cage).sel(le=le)
    force, moment = float(at["Nd_max"]), float(at["M1d_max"].sel(plane="b", force_ratio=0.5))
    steel = at["bar_layout"].item(), float(at["As_bars"]), float(at["d_prime"])
    for share in (0.995, 1.01):
        bent = {"Nd": force / 2, "Ma_b": share * moment, "Mb_b": share * moment}
        for loads in ({"Nd": share * force}, bent):
            column = with_bars(values, cage, le=le, **loads)
            assert reference_rules.passes(column, *steel) == (share < 1)


def test_a_moment_past_the_limit_of_slenderness_grows_to_the_sections_own(cube):
    """λ = 48 in b, so second order ends at e/b = 1.88. The safe curve keeps it all the same."""
    at = cube.sel(section="20x50", concrete="C30", plane="b", force_ratio=0.05).isel(cage=6)
    stored, safe = float(at["M1d_max"].sel(le=280)), float(at["reading_M1d"][0])
    force = 0.05 * float(at["Nd_max"].sel(le=280))
    assert stored - safe == approx(force * 2.8**2 / 10 * 0.005 / 0.2, abs=0.006 * 80)


def test_the_minimum_steel_caps_a_light_cage(cube):
    at = cube.sel(section="d40", concrete="C30", le=280).isel(cage=0)
    assert float(at["Nd_max"]) == approx(float(at["As_bars"]) * 50 / 1.15 / 0.15, rel=1e-3)


def test_the_ladder_rises_by_about_a_quarter_to_four_percent(cube):
    areas = cube["As_bars"].sel(section="20x50").dropna("cage").values
    assert 4 <= areas[0] < 5
    assert 35 < areas[-1] <= 40
    assert all(1.12 <= b / a <= 1.35 for a, b in pairwise(areas))
    assert set(cube["bar_layout"].sel(section="20x50").str[:7].values) == {"rect-2x", ""}


def test_the_ladder_stops_at_the_largest_bar_that_is_lapped():
    rungs = ladder_of(size_named("d80"), Materials(30, 4, "CA-50", "nbr6118:2026"), [32, 40])
    assert {rung.bar_diameter for rung in rungs} == {32}


def test_a_sizes_area_and_printed_name():
    sizes = [size_named("20x50"), size_named("d40")]
    assert [size.area for size in sizes] == approx([1000, 1256.64], abs=0.01)
    assert [size.printed for size in sizes] == ["20 × 50", "Ø40"]


def test_what_is_kept_in_hand(cube, tmp_path):
    """0.05% of a force, and 0.4% of the peak of a curve that bulges outwards."""
    at = cube.sel(section="d40", concrete="C30", le=280).isel(cage=0)
    capped = float(at["As_bars"]) * 50 / 1.15 / 0.15
    assert float(at["Nd_max"]) == approx(0.9995 * capped, rel=2e-5)
    stocky = computed(tmp_path, sections="40x40", le=200).isel(cage=0).sel(plane="h")
    stored, safe = stocky["M1d_max"].values.ravel(), stocky["reading_M1d"].values[0, 0, 0]
    assert (stored - safe)[8] == approx(0.004 * stored.max(), rel=1e-3)
    assert float(cube["force_ratio"][0]) == 1e-4


def test_a_cages_figures_are_those_of_design(cube):
    values = cube.sel(section="20x50", concrete="C30")
    bent = dict.fromkeys(("Ma", "Mb", "Ma_b", "Mb_b"), 30)
    rows = [with_bars(values, 5, le=320, **loads) for loads in ({"Nd": 900}, {"Nd": 1, **bent})]
    straight, pulled = designed(rows)
    at = values.isel(cage=5)
    assert (str(pulled.bars), str(pulled.stirrups)) == ("8 Ø16", "Ø5 c/13.5 + 2 ties")
    assert (at["stirrup_spacing"], at["ties"], at["lap"]) == (13.5, 2, pulled.lap)
    assert at["lap_compressed"] == 55
    assert float(at["fire_resistance"].sel(le=320)) == approx(straight.fire_resistance)
    # A loop of 128 cm and two ties of 28 cm, with their hooks.
    assert float(at["weight"]) == approx(0.785 * (16.085 + 0.19635 * 184 / 13.5), abs=0.02)
    assert float(values["Vd_max"]) == approx(0.6 * 0.1448 * 50 * 15.5, rel=1e-3)


def test_columns_that_are_sized_from_the_printed_marks_pass(path, cube):
    columns = sized_columns(path, cube, per_page=50)
    assert len(columns) > 100
    assert [found.error for found in designed(columns) if not found.ok] == []


def test_the_table_is_rounded_down_and_marks_the_change_of_method(path, cube):
    page = next(page for _, page in chart_pages(path))
    printed, at = (
        Printed(page),
        cube.sel(section="14x30", concrete="C30").dropna("cage", subset=["As_bars"]),
    )
    assert printed.lengths == [280, 320, 363, 400, 500]
    assert (printed.forces[:, [0, 1, 3, 4]] == np.floor(at["Nd_max"].values)).all()
    assert printed.forces[0, 2] < printed.forces[0, 3]
    # So the chart up to 400 stops where the shorter column does.
    assert printed.charts[2].curves[0][0][-1] == approx(printed.forces[0, 2], abs=1)
    assert "fluência" in " ".join(words(page))


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_guide_takes_two_pages_and_its_examples_pass(path, language):
    with abacos.open_cube(path) as opened:
        book = book_of(abacos.load_spec(catalogue(**GRID)), language)
        numbered = [(chapter, 9) for chapter in book.chapters()]
        usage, selector = book.guide(opened, numbered)
        examples = book.examples(opened, numbered)
    assert len(usage.pages) == 2
    assert [fault for page in usage.pages + selector.pages for fault in faults(page)] == []
    assert [found.verdict for found in designed([e.column for e in examples])] == ["passes"] * 3
    assert f"14 × 30, {'nº' if language == 'pt' else 'no.'} 1, p. 9" in words(selector.pages[0])


def test_the_selector_holds_for_a_shorter_column_too(cube):
    page = PrintedPage(CataloguePage(cube.sel(section="14x30", concrete="C30")), 9)
    assert page.forces(400)[0] == page.values.values["reading_Nd"][0, 2] // 1 < 190


def test_each_class_is_a_volume_and_a_section_with_no_cage_says_so(tmp_path):
    spec = catalogue(sections=["14x30", "40x40"], concretes=["C25", "C60"], cover=5.5, le=280)
    cube, *volumes = abacos.build(spec, tmp_path, workers=1)
    texts = [[page.extract_text() for page in PdfReader(volume).pages] for volume in volumes]
    assert ["C25" in text[0] for text in texts] == [True, False]
    assert "Nenhum arranjo" in texts[0][-2]
    assert lightest_cage(cube, section="14x30", concrete="C25", le=280, Nd=10) is None


def test_lookup_gives_a_cage_that_passes(path, cube):
    rng, columns = random.Random(1), []
    for _ in range(6):
        loads = {"le": rng.uniform(200, 500), "Nd": rng.uniform(50, 150)}
        moment, moment_b = rng.uniform(0, 8), rng.uniform(0, 2)
        if found := lightest_cage(path, section="14 X 30", M1d=-moment, M1d_b=moment_b, **loads):
            assert any("creep" in text for text in found.assumed) == (loads["le"] > 363.7)
            assert "shear" in found.unchecked[0]
            row = with_bars(cube.sel(section="14x30", concrete="C30"), found.number - 1, **loads)
            columns.append(replace(row, Ma=moment, Mb=moment, Ma_b=moment_b, Mb_b=moment_b))
    assert len(columns) > 3
    assert all(found.ok for found in designed(columns))
    with pytest.raises(InputError, match="above the cube's longest"):
        lightest_cage(path, section="d40", le=501, Nd=100)


def test_the_commands(path, abacos, tmp_path):
    asked = ("lookup", path, "--section", "20x50", "--le", 280, "--Nd")
    assert json.loads(abacos(*asked, 1500, "--json").stdout)["bars"] == "8 Ø16"
    assert abacos(*asked, 9000).returncode == 2
    assert "may be 1.5 or 1500" in abacos(*asked, "1.500").stderr
    assert "--omega does not apply" in abacos(*asked, 900, "--omega", 0.5).stderr


def test_export_and_render_take_a_section(path, tmp_path):
    only = {"section": "Ø40"}
    table = abacos.export(path, tmp_path / "a.csv", variable="bar_layout", only=only)
    assert ",d40,circle-" in table.read_text("utf-8-sig")
    curves = abacos.export(path, tmp_path / "b.csv", variable="reading_M1d", only=only)
    assert "bar_diameter,reading_le,reading_Nd" in curves.read_text("utf-8-sig")
    assert abacos.render(path, tmp_path / "a.svg", only=only | {"le": 500}, workers=1)[0].exists()


def test_a_changed_value_is_refused(path, tmp_path):
    copy = shutil.copy(path, tmp_path / "copy.nc")
    with h5py.File(copy, "r+") as file:
        file["reading_Nd"][1, 0, 0, 0] = 5000
    with pytest.raises(InputError, match="damaged"):
        lightest_cage(copy, section="20x50", le=280, Nd=4000)


def test_a_new_rule_reaches_the_cube(monkeypatch, tmp_path):
    rule = Rule("Cap", failures=lambda case: ["too heavy"] * (case.loading.force > 700))
    monkeypatch.setattr(listing, "RULES", [*listing.RULES, rule])
    found = computed(tmp_path, sections="30x30", le=280)["Nd_max"]
    assert float(found.max()) == approx(700, rel=1e-3)


def test_the_corner_rule_tightens_where_a_straight_line_would_not_pass(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "_MARGIN", -0.07)
    found = computed(tmp_path, sections="30x30", le=280)["corner_sum"]
    assert float(found.min()) == approx(0.85, abs=0.06)


def test_a_length_that_the_code_refuses_keeps_only_light_loads(tmp_path):
    found = computed(tmp_path, sections="19x19", le=[1150, 3000], diameters=20)["Nd_max"]
    assert 0 < float(found.sel(le=1150).max()) < 0.1 * 361 * 3 / 1.4
    assert float(found.sel(le=3000).max()) < float(found.sel(le=1150).max()) / 4


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"sections": "20x120"}, "20x120: it is a wall-column"),
        ({"sections": "12x40"}, "below 14 cm"),
        ({"sections": "0.2x0.5"}, "whole cm"),
        ({"sections": "200x501"}, "at most 500"),
        ({"sections": "501x200"}, "at most 500"),
        ({"cover": 30}, "grid.cover"),
        ({"le": 2.8}, "grid.le"),
        ({"le": {"start": 200, "stop": 600, "step": 1}}, "at most 40"),
        ({"concretes": "C33"}, "concrete"),
    ],
)
def test_a_bad_spec_is_refused(grid, message):
    with pytest.raises(InputError, match=message):
        abacos.load_spec(catalogue(**grid))


def test_the_preset_has_a_volume_for_each_class():
    found = abacos.info("catalogue")
    assert (len(found.axes["section"]), found.chart_pages, found.volumes) == (95, 380, 4)
