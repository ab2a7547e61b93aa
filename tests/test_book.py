"""The book: its structure, its words and its labels."""

import re

import pikepdf
import pytest
from abacos.charts import build, info, render
from abacos.grids import InputError
from pages import chart_pages, faults, words
from pypdf import PdfReader


@pytest.fixture(scope="module")
def small_book(small_cube, tmp_path_factory):
    (path,) = render(small_cube, tmp_path_factory.mktemp("book") / "book.pdf", workers=2)
    return path


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_book_is_a4_vector_and_embeds_each_font_once(small_book):
    with pikepdf.open(small_book) as pdf:
        sizes = {tuple(round(float(v)) for v in page.mediabox) for page in pdf.pages}
        assert sizes == {(0, 0, 595, 842)}
        assert not any(
            item.get("/Subtype") == "/Image"
            for item in pdf.objects
            if isinstance(item, pikepdf.Stream)
        )
        fonts = [o for o in pdf.objects if isinstance(o, pikepdf.Dictionary) and "/FontFile2" in o]
        assert 2 <= len(fonts) == len({str(font.FontName) for font in fonts}) <= 4


def test_bookmarks_and_contents_lead_to_their_pages(small_book, small_cube):
    reader, pages = PdfReader(small_book), texts(small_book)

    def leaves(items):
        for item in items:
            yield from leaves(item) if isinstance(item, list) else [item]

    charts = [item for item in leaves(reader.outline) if item.title.startswith("λ")]
    assert len(charts) == info(small_cube).chart_pages == 8 * 7
    for item in charts:
        assert item.title.split(",")[0] in pages[reader.get_destination_page_number(item)]
    for title in ("Como usar", "Hipóteses e limites", "Índice de seções"):
        number = int(re.search(rf"{title} (\d+)", pages[1])[1])
        assert pages[number - 1].startswith(title)


def test_a_chart_says_what_it_is_and_warns_outside_its_range(small_cube):
    pages = {sheet.title: " ".join(words(page)) for sheet, page in chart_pages(small_cube)}
    page = pages["λ = 100, curvatura aproximada"]
    for phrase in (
        "C60 · CA-50 · NBR 6118:2026",
        "d′/h = 0,15",
        "ν = Nd/(Ac·fcd)",
        "ω = 1,0",
        "0,25",
    ):
        assert phrase in page
    assert "fora do campo de aplicação" in page
    assert "ATENÇÃO: considerar a fluência é obrigatório" in pages["λ = 100, pilar-padrão"]
    assert "ATENÇÃO" not in pages["λ = 60, pilar-padrão"]
    assert all(f"D{n}" in pages["λ = 0"] for n in (2, 3, 4, 5))
    assert not re.search(r"\d\.\d", page)


def test_english_is_an_option(small_cube):
    page = " ".join(words(next(chart_pages(small_cube, "en"))[1]))
    assert "d′/h = 0.10" in page
    assert not re.search(r"\d,\d|ção", page)


def test_gonzalez_has_42_figures_with_every_curve_labelled(gonzalez_cube):
    pages = [page for _, page in chart_pages(gonzalez_cube)]
    assert len(pages) == 42
    for page in pages:
        assert faults(page) == []
        labels = [word for word in words(page) if re.match(r"(PP|NB-1|ACI|DIN)  ", word)]
        assert len(set(labels)) == 12


def test_a_title_is_plain_text(tmp_path):
    title = r"R$ 10 % a R$ 20 \frac{ f_cd <b> & 柱"
    _, book = build({"title": title, "grid": {"slenderness": 0, "omega": 1}}, tmp_path, workers=1)
    assert PdfReader(book).metadata.title == title
    assert title[:-2] in texts(book)[-1]


@pytest.mark.parametrize("grid", [{"nu": 0.5}, {"nu": [-1, -0.5]}, {"nu": [5, 6]}, {"omega": 0}])
def test_a_thin_grid_still_makes_a_book(grid, tmp_path):
    methods = ["model-column", "general", "nbr-secant"]
    grid = {"methods": methods, "slenderness": [0, 200], "curvature_nu": 0.3, **grid}
    cube, book = build({"grid": grid}, tmp_path, workers=1)
    assert len(PdfReader(book).pages) > info(cube).chart_pages == 9


def test_filters_choose_pages_and_pictures_hold_one(small_cube, tmp_path):
    one = {"concrete": "c30", "layout": "circle-6", "d_ratio": 0.1, "slenderness": 0}
    for name, start in (("a.png", b"\x89PNG"), ("a.svg", b"<?xml")):
        assert render(small_cube, tmp_path / name, only=one)[0].read_bytes().startswith(start)
    with pytest.raises(InputError, match="holds one chart, and 8 match"):
        render(small_cube, tmp_path / "b.png", only={"slenderness": 0})
    with pytest.raises(InputError, match="no slenderness = 7; the values are 0, 60, 100"):
        render(small_cube, tmp_path / "b.pdf", only={"slenderness": 7})


def test_a_book_splits_into_volumes(tmp_path):
    spec = {"grid": {"d_ratio": [0.1, 0.2], "slenderness": [0, 50]}, "book": {"volume_pages": 3}}
    _, *volumes = build(spec, tmp_path, workers=1)
    assert [path.name for path in volumes] == ["book.pdf", "book-2.pdf"]
    assert "Volume 2 de 2" in texts(volumes[1])[0]
    assert "d′/h = 0,20" in texts(volumes[1])[-1]
