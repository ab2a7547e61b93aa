"""The static site, in Chromium, from file://."""

import io
import os
import shutil
import tomllib

import numpy as np
import pytest
from abacos import Exact, InputError, Lookup, compute, preset_text, site
from browser import Visitor, chromium
from pypdf import PdfReader
from site_points import questions

HOSTILE = '=1+1</script><img src=x onerror="alert(1)">'
HANDBOOK = tomllib.loads(preset_text("handbook"))["grid"]
FEW = {"omega": [0, 0.3, 0.6, 1], "d_ratio": [0.1, 0.2]}
BIAXIAL = {**FEW, "d_ratio_b": [0.1, 0.2], "nu": [0, 0.3, 0.6, 0.9, 1.2]}
SQUARE = {
    "outline": [[0, 0], [30, 0], [30, 30], [0, 30]],
    "bars": [[4, 4], [26, 4], [26, 26], [4, 26]],
}
SPECS = {
    "columns": {
        "title": HOSTILE,
        "grid": HANDBOOK
        | {
            "layouts": ["rect-2x2", "circle-8", "unequal-2-4", "ring-0.6-12"],
            "concretes": ["C25", "C30", "C60"],
        }
        | {
            "d_ratio": [0.1, 0.15, 0.25],
            "methods": ["model-column"],
            "slenderness": [0, 40, 50, 60, 100, 150],
        },
    },
    "ratios": {
        "grid": {
            "methods": ["general", "nbr-curvature"],
            "moment_ratio": [0, 1],
            "convention": "sigma_cd",
        }
        | {
            "rho_bar": [0.002, 0.01, 0.02],
            "slenderness": [0, 60, 100],
            "nu": {"start": 0, "stop": 2, "step": 0.1},
        }
    },
    "biaxial": {
        "kind": "biaxial",
        "grid": BIAXIAL | {"layouts": ["rect-2x4", "l-0.5-2"], "concretes": ["C25", "C30"]},
    },
    "slender": {
        "kind": "biaxial",
        "grid": BIAXIAL
        | {"slenderness": [0, 60], "slenderness_b": [40, 90], "angle": [0, 10, 45, 90]},
    },
    "own": {"sections": {"<b>x": SQUARE}, "grid": {"slenderness": 60, "omega": [0, 0.5, 1]}},
}
POINT = {
    "layout": "rect-2x2",
    "concrete": "C30",
    "d_ratio": 0.1,
    "slenderness": 60,
    "nu": 0.8,
    "mu1": 0.1,
}


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    """The page of one of SPECS, beside its cube."""
    folder = tmp_path_factory.mktemp("sítios")

    def made(name="columns"):
        if not (page := folder / name / "index.html").exists():
            site(compute(SPECS[name], folder / name / "cube.nc", workers=1), folder / name)
        return page

    return made


@pytest.fixture
def visitor(browser):
    found = Visitor(browser)
    yield found
    assert found.errors == []
    assert all(url.startswith(("file:", "blob:", "data:")) for url in found.requests)
    found.page.close()


@pytest.mark.parametrize(
    ("name", "count"), [("columns", 1100), ("ratios", 300), ("biaxial", 300), ("slender", 300)]
)
def test_it_answers_as_lookup_does(visitor, index, name, count):
    states, expected = zip(*questions(index(name).with_name("cube.nc"), count), strict=True)
    visitor.open(index(name))
    values, statuses, _ = zip(*visitor.answers(states), strict=True)
    assert list(statuses) == [status for _, status in expected]
    np.testing.assert_allclose(values, [value for value, _ in expected], atol=0.002)
    assert sum(value > 0 for value in values) > count / 8


def test_a_shared_address_loads_only_its_own_chart(visitor, index):
    assert visitor.open(index(), **POINT) == pytest.approx(0.430, abs=0.001)
    assert (visitor.text("#omega"), sum("slab-" in url for url in visitor.requests)) == ("0,430", 1)
    assert "instabilidade" in visitor.text("#figures")
    assert "abacos design" in visitor.text("#assumptions")
    load = visitor.page.locator("#load").bounding_box()
    visitor.page.mouse.move(load["x"] + load["width"] / 2, load["y"] + load["height"] / 2)
    read = [
        float(part.split("= ")[1].replace(",", ".")) for part in visitor.text("#reading").split(";")
    ]
    assert read == pytest.approx([0.8, 0.1, 0.43], abs=0.011)
    on_curve = """dot => document.querySelector(".own").isPointInStroke(
        {x: dot.cx.baseVal.value, y: dot.cy.baseVal.value})"""
    assert visitor.page.locator("#load").evaluate(on_curve)


def test_choosing_and_typing_a_column_in_units(visitor, index):
    assert visitor.open(index()) > 0
    visitor.page.get_by_label("Círculo, 8 barras").check()
    visitor.page.select_option("[name=mode]", "column")
    omega = visitor.type(h=40, d_prime="4,0", fck=28, Nd="1.800,0", M1d="95,5", le=550)
    force = np.pi * 400 * 2
    exact = (
        Exact(layout="circle-8")
        .omega(nu=1800 / force, mu1=9550 / force / 40, slenderness=55, d_ratio=0.1)
        .value
    )
    assert omega == pytest.approx(exact, abs=0.005)
    assert visitor.text("#As") == f"{np.ceil(omega * force / 0.43478) / 100:.2f} cm²".replace(
        ".", ","
    )
    visitor.page.select_option("#lang", "en")
    address = visitor.page.url
    visitor.page.goto("about:blank")
    visitor.page.goto(address)
    assert visitor.omega() == omega
    assert "Circle" in visitor.text("#subject")


def test_a_biaxial_column_in_units(visitor, index):
    given = {"b": 20, "h": 40, "d_prime": 4, "fck": 28, "Nd": 480, "M1d": 64, "M1d_b": -32}
    omega = visitor.open(index("biaxial"), **given)
    exact = Exact(layout="rect-2x4", d_ratio_b=0.2).omega(
        nu=0.3, mu1=0.1 * 2**0.5, angle=-45, d_ratio=0.1
    )
    assert omega == pytest.approx(exact.value, abs=0.01)


def test_it_warns_of_coarseness_only_where_that_moves_the_answer(visitor, index):
    visitor.open(index(), **POINT | {"d_ratio": 0.12, "slenderness": 120, "nu": 0.25})
    assert all(words in visitor.text("#warnings") for words in ("muito espaçados", "fluência"))
    visitor.open(index(), **POINT | {"slenderness": 45})
    assert visitor.text("#warnings") == ""


def test_lookup_on_the_safe_side_takes_the_lesser_capacity(small_cube):
    with Lookup(small_cube, layout="rect-2x2", concrete="C30", safe_side=True) as table:
        found = table.mu1(d_ratio=[0.1, 0.11, 0.15, 0.16], slenderness=60, nu=0.4, omega=0.5).value
    assert found[0] > found[1] >= found[2]
    assert np.isnan(found[3])


COLUMN = {"b": 20, "h": 40, "d_prime": 4, "fck": 30, "Nd": 900, "M1d": 60, "le": 400}


@pytest.mark.parametrize(
    ("state", "message"),
    [
        (POINT | {"nu": "0,8x"}, "não é um número"),
        (POINT | {"nu": "1e999"}, "não é um número"),
        (POINT | {"mu1": ""}, "informe um valor"),
        (POINT | {"slenderness": 151}, "nada é extrapolado"),
        (POINT | {"mu1": 3}, "Nenhuma taxa"),
        (POINT | {"layout": HOSTILE}, "não têm essa opção"),
        (POINT | {"concrete": "C35"}, "não têm essa opção"),
        (POINT | {"layout": "ring-0.6-12", "d_ratio": 0.2}, "não cabem"),
        (COLUMN | {"fck": 45}, "não têm essa opção"),
        (COLUMN | {"Nd": "1.400"}, "de milhar"),
        (COLUMN | {"le": 4}, "não parece estar em cm"),
        (COLUMN | {"b": -20}, "positivo"),
    ],
)
def test_bad_input_gives_no_number(visitor, index, state, message):
    assert visitor.open(index(), **state) is None
    assert message in visitor.text("#warnings")


def test_names_stay_text_on_the_page_and_in_the_csv(visitor, index):
    assert visitor.open(index("own"), nu=0.5, mu1=0.15, h=HOSTILE) is None
    assert visitor.type(h=30) > 0
    assert ("<b>x" in visitor.text("#layouts"), visitor.page.locator("b, img").count()) == (True, 0)
    visitor.open(index(), **POINT)
    assert visitor.text("h1") == HOSTILE
    with visitor.page.expect_download() as saved:
        visitor.page.click("#download")
    lines = saved.value.path().read_text("utf-8-sig").splitlines()
    assert lines[0].startswith('"title";"\'=1+1')
    assert any(line.startswith('"omega";0,4') for line in lines)
    assert len(lines) > 1000


def test_on_a_phone_by_keyboard_and_on_paper(visitor, index):
    visitor.page.set_viewport_size({"width": 360, "height": 740})
    before = visitor.open(index(), **POINT | {"d_ratio": 0.12, "slenderness": 145, "nu": 0.1})
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= 360
    for key in ("Tab", "Tab", "ArrowRight"):
        visitor.page.keyboard.press(key)
    assert visitor.omega() > before
    assert "layout=circle-8" in visitor.page.url
    (sheet,) = PdfReader(io.BytesIO(visitor.page.pdf(prefer_css_page_size=True))).pages
    assert round(sheet.mediabox.height) == 842


def test_missing_data_is_reported(browser, index, tmp_path):
    shutil.copytree(index().parent, tmp_path / "cut", ignore=shutil.ignore_patterns("slab-*"))
    reader = Visitor(browser)
    assert reader.open(tmp_path / "cut" / "index.html", **POINT) is None
    assert "extraia a pasta" in reader.text("#warnings")


def test_a_new_site_replaces_only_an_old_one(index, tmp_path):
    cubes = [index(name).with_name("cube.nc") for name in ("ratios", "own")]
    (tmp_path / "CNAME").touch()
    for cube in cubes:
        site(cube, tmp_path)
    assert sorted(os.listdir(tmp_path)) == ["CNAME", "abacos", "index.html"]
    assert len(list(tmp_path.glob("abacos/slab-*"))) == 1
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(InputError, match="not of an abacos site"):
        site(cubes[0], tmp_path)


def test_another_kind_is_refused_by_name(abacos, tmp_path):
    compute("torsion", tmp_path / "cube.nc", workers=1)
    done = abacos("site", "cube.nc", "-o", "site")
    assert (done.returncode, "not torsion" in done.stderr) == (2, True)
