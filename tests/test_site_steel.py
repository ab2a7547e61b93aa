"""The steel that a site gives for a real column, against `design`."""

import os

import abacos
import pytest
from abacos import InputError, compute, site
from browser import Visitor, chromium
from catalogue_check import designed
from site_check import over_design, picked_cages, planes_of

GRID = {
    "layouts": ["rect-2x2", "rect-2x4", "rect-4x2", "rect-3x4", "circle-8"],
    "concretes": ["C25", "C30"],
    "methods": ["model-column", "general"],
    "d_ratio": [0.05, 0.1, 0.15, 0.2, 0.25, 0.3],
    "slenderness": {"start": 0, "stop": 160, "step": 5},
    "omega": {"start": 0, "stop": 1.2, "step": 0.1},
    "nu": {"start": 0, "stop": 1.5, "step": 0.025},
}
CATALOGUE = {"sections": ["20x50", "d40"], "concretes": ["C30"], "le": [300, 500]}
COLUMN = {"layout": "rect-2x4", "b": 20, "h": 50, "d_prime": 4, "fck": 30, "Nd": 1800, "le": 300}
COLUMN |= {"le_b": 300, "M1d": 0, "M1d_b": 0, "moment_ratio": 1, "method": "model-column"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A collection's cubes, and their site."""
    made = tmp_path_factory.mktemp("parts")
    compute({"title": "<b>Pilares", "grid": GRID}, made / "columns.nc", workers=1)
    compute({"kind": "catalogue", "grid": CATALOGUE}, made / "cages.nc", workers=1)
    compute({"kind": "beams", "grid": {"concretes": "C25"}}, made / "beams.nc", workers=1)
    site(made, made / "site")
    return made


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture
def visitor(browser, folder):
    found = Visitor(browser, 360, 740)
    found.visit(folder / "site/columns/index.html")
    yield found
    assert found.errors == []
    found.page.close()


def test_the_steel_is_never_below_that_of_design(visitor, folder):
    ratios = sorted(ratio for _, ratio, _ in over_design(visitor, folder / "columns.nc", 100))
    assert ratios[0] >= 0.99
    assert ratios[50] < 1.03


@pytest.mark.parametrize(
    ("changes", "governs", "step"),
    [
        ({}, "Momento mínimo, plano de b", "ábaco de Retângulo 2×2"),
        ({"b": 40, "h": 14, "d_prime": 3.5, "Nd": 450}, "plano de h", "γn = 1,25"),
        ({"Nd": 300}, "Armadura mínima", "4,00 ≤ As"),
        ({"M1d": 190, "Nd": 900, "le": 700, "moment_ratio": 0}, "extremidade", "αb = 0,60"),
        ({"M1d": 120, "Nd": 900, "le": 1100, "moment_ratio": 0.5}, "Pilar inteiro", "αb = 0,80"),
        ({"Nd": 700, "le_b": 635}, "plano de b", "Nd·ecc"),
        ({"Nd": 321.43, "le_b": 850, "M1d_b": 25, "method": "general"}, "plano de b", "γn1"),
    ],
)
def test_each_rule_gives_the_steel_of_design_and_is_shown(visitor, changes, governs, step):
    state = COLUMN | changes | {"mode": "column"}
    (steel,) = visitor.steels([state])
    needed = max(designed([row])[0].As for row in planes_of(state))
    assert 0.995 <= float(steel["value"]) / needed < 1.06
    assert governs in steel["governs"]
    assert step in visitor.text("#steps").replace("\xa0", " ")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"b": 13}, "13.2.3"),
        ({"Nd": 3000}, "Nenhuma taxa"),
        ({"le_b": 1200}, "15.8.1"),
        ({"Nd": 2500, "le_b": 1000}, "flamba"),
    ],
)
def test_what_the_code_forbids_has_no_steel(visitor, changes, message):
    (steel,) = visitor.steels([COLUMN | changes | {"mode": "column"}])
    assert (steel["value"], message in visitor.text("#answer")) == ("", True)


def test_a_plane_that_the_cube_lacks_is_named_beside_the_number(visitor):
    (steel,) = visitor.steels([COLUMN | {"layout": "rect-3x4", "mode": "column"}])
    assert "NÃO VERIFICADO: o plano de b" in steel["unchecked"]
    assert "Círculo 8" in visitor.text("#layouts")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"Nd": 1000, "M1d": 120, "M1d_b": 35}, "dois momentos"),
        ({"layout": "rect-3x4"}, "arranjo girado"),
        ({"le_b": 0}, "ℓe é 0"),
        ({"h": 120}, "pilar-parede"),
    ],
)
def test_steel_that_may_be_far_too_little_is_shown_as_a_bound(visitor, changes, reason):
    visitor.steels([COLUMN | changes | {"mode": "column"}])
    assert visitor.text(".steel").startswith("As ≥")
    assert reason in visitor.text("#lacking")
    visitor.steels([COLUMN | {"mode": "column"}])
    assert (visitor.text(".steel")[:4], visitor.text("#lacking")) == ("As =", "")


def test_nothing_is_changed_or_dropped_in_silence(visitor, folder):
    visitor.visit(folder / "site/columns/index.html", **COLUMN | {"h": 90, "Nd": 3200, "Ma": 150})
    assert "ignoradas: Ma." in visitor.text("#ignored")
    assert "d′/h = 0,05" in visitor.text("#unchecked").replace("\xa0", " ")
    assert all(words in visitor.text("#subject") for words in ("4 por lateral h", "plano de b"))
    visitor.page.select_option("[name=mode]", "relative")
    assert visitor.page.input_value("[name=concrete]") == "C30"


def test_every_cage_that_a_catalogue_picks_passes(visitor, folder):
    visitor.visit(folder / "site/cages/index.html")
    columns = list(picked_cages(visitor, folder / "cages.nc", 60))
    assert len(columns) > 30
    assert all(design.ok for design in designed(columns))


@pytest.mark.parametrize("part", ["columns", "cages"])
def test_on_a_phone_the_answer_and_the_chart_are_on_the_first_screen(visitor, folder, part):
    named = COLUMN if part == "columns" else {"section": "20x50", "concrete": "C30", "le": 300}
    state = named | {"Nd": 1500, "M1d": 60}
    visitor.visit(folder / "site" / part / "index.html", **state)
    for selector in ("#As", "#chart"):
        box = visitor.page.locator(selector).bounding_box()
        assert 0 < box["y"] < box["y"] + box["height"] <= 740
    if part == "cages":
        cage = abacos.lightest_cage(folder / "cages.nc", section="20x50", le=300, Nd=1500, M1d=60)
        assert float(visitor.page.get_attribute("#As", "data-value")) == cage.bars.area
        assert visitor.page.locator("#cage circle").count() == cage.bars.count


def test_a_folder_gives_one_site_of_the_parts_that_have_charts(visitor, folder):
    visitor.page.click("header a")
    assert visitor.page.locator("#parts a").count() == 2
    assert "<b>Pilares" in visitor.text("#parts")


def test_no_file_of_another_is_overwritten_or_removed(folder, tmp_path):
    (tmp_path / "abacos").mkdir()
    (mine := tmp_path / "abacos/site.css").write_text("mine")
    with pytest.raises(InputError, match="css: this file is not of an abacos site"):
        site(folder / "cages.nc", tmp_path)
    assert os.listdir(tmp_path / "abacos") == ["site.css"]
    mine = mine.rename(tmp_path / "abacos/slab-mine.js")
    for _ in range(2):
        site(folder / "cages.nc", tmp_path)
    assert mine.read_text() == "mine"
    (tmp_path / "abacos/site.css").write_text("edited")
    with pytest.raises(InputError, match="has been edited"):
        site(folder / "cages.nc", tmp_path)
