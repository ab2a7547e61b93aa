"""Books of several parts, and what the presets' books leave out or share."""

import abacos
import pikepdf
import pytest
from abacos import Column, InputError, design_columns
from abacos.charts.assembly.book import book_of
from abacos.charts.shared import primer
from pages import chart_pages, faults, frames, words
from pypdf import PdfReader
from pytest import approx
from ruler import column_error, rosette_error, views

COLUMNS = {"grid": {"slenderness": [0, 40, 50, 60], "omega": [0, 0.5, 1]}}
PARTS = [
    {"name": "mine", "title": "Meus pilares", **COLUMNS},
    {"name": "vigas", "preset": "beams", "grid": {"concretes": "C25"}},
]


def collection(parts=PARTS, **book):
    return {"kind": "collection", "parts": parts, "book": book}


def test_one_book_with_one_numbering_and_a_cube_for_each_part(tmp_path):
    paths = abacos.build(collection(two_sided=True, language="en"), tmp_path, workers=1)
    assert [path.name for path in paths] == ["mine.nc", "vigas.nc", "book.pdf"]
    assert abacos.info(paths[1], verify=True).axes["concrete"] == ["C25"]
    book = PdfReader(paths[2])
    texts = [page.extract_text() for page in book.pages]
    assert all(text.split()[-1].endswith(str(n)) for n, text in enumerate(texts[1:], 2))
    tops = [entry for entry in book.outline if not isinstance(entry, list)]
    assert [entry.title for entry in tops][2:] == ["1. Meus pilares", "2. Tables for beams: CA-50"]
    starts = [book.get_destination_page_number(entry) for entry in tops[2:]]
    assert [start % 2 for start in starts] == [0, 0]
    assert "beam tables" in texts[starts[1]]
    assert sum("Illustrated guide" in text for text in texts) == 2
    with pikepdf.open(paths[2]) as file:
        shifted = [b"1 0 0 1 -17.01 0 cm" in page.Contents.read_bytes() for page in file.pages]
    assert shifted == [n % 2 == 1 for n in range(len(texts))]


def test_a_part_overrides_its_preset_key_by_key():
    part = {
        "name": "a",
        "preset": "handbook",
        "grid": {"rho_bar": [0, 0.01]},
        "book": {"curves": 0},
    }
    spec = abacos.load_spec(collection([part]))
    assert abacos.load_spec(spec.model_dump(exclude_none=True)).toml == spec.toml
    sizes = spec.cubes()["a"].sizes
    assert (sizes["rho_bar"], sizes["layout"]) == (2, 17)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ([], "1 to 30"),
        ([{"preset": "beams"}], "needs a name"),
        ([{"name": "../a"}], "needs a name"),
        ([{"name": "a"}, {"name": "A"}], "two parts are named"),
        ([{"name": "a", "preset": "desk"}], "cannot itself be a collection"),
        ([{"name": "a", "grid": {"omga": 1}}], "a: grid: unknown key 'omga'"),
    ],
)
def test_a_bad_part_is_refused(parts, message):
    with pytest.raises(InputError, match=message):
        abacos.load_spec(collection(parts))


def test_compute_sends_a_collection_to_build(tmp_path):
    with pytest.raises(InputError, match="`build` writes them all"):
        abacos.compute(collection(), tmp_path / "a.nc")


def test_the_desk_book_has_room_for_its_guides():
    found = abacos.info("desk")
    assert (found.volumes, len(found.axes["part"])) == (1, 6)
    # The contents, the guides and the blank pages before each part take 35.
    assert found.chart_pages <= 250 - 35


def test_the_guides_warning_is_what_design_gives():
    strong, weak = primer.COUPLED_MOMENTS
    shared = {"method": "general", "deformation_law": "1.10fcd", "bar_diameter": 16}
    shared |= {"Ma": strong, "Mb": strong, **primer.COUPLED_COLUMN}
    rows = [Column(**shared, planes="h"), Column(**shared, Ma_b=weak, Mb_b=weak)]
    assert [found.omega for found in design_columns(rows)] == approx(
        primer.COUPLED_OMEGAS, abs=5e-4
    )


def test_small_charts_read_back_and_facing_pages_share_a_scale(tmp_path):
    small = abacos.compute(COLUMNS | {"book": {"small_charts": True}}, tmp_path / "a.nc", workers=1)
    _, (sheet, page) = chart_pages(small)
    assert (len(frames(page)), faults(page)) == (3, [])
    assert column_error(sheet, page, abacos.load_spec(COLUMNS)) < 0.002
    grid = COLUMNS["grid"] | {"slenderness": [0, 70, 80, 90, 200]}
    pages = [
        p for _, p in chart_pages(abacos.compute({"grid": grid}, tmp_path / "b.nc", workers=1))
    ]
    numbers = [[m for m in page.marks if getattr(m, "size", 0) == 7 and m.x < 26] for page in pages]
    assert numbers[1] == numbers[2]
    assert numbers[3] != numbers[4]


def test_the_centre_of_a_slender_rosette_is_enlarged(tmp_path):
    grid = {"slenderness": 60, "slenderness_b": 120, "nu": [0.4, 0.5], "d_ratio_b": 0.2}
    spec = {"kind": "biaxial", "grid": grid | {"omega": {"start": 0, "stop": 1.2, "step": 0.1}}}
    ((sheet, page),) = chart_pages(abacos.compute(spec, tmp_path / "a.nc", workers=1))
    assert "Centro de ν = 0,5" in words(page)
    assert (len(list(views(page))) > 1, faults(page)) == (True, [])
    checked = abacos.load_spec(spec)
    assert rosette_error(sheet, page, checked, checked.steel_axis) < 0.002


def test_charts_that_no_section_can_hold_are_left_out_unless_asked_for(tmp_path):
    grid = {"layouts": "rect-2x6", "d_ratio": [0.2, 0.25], "slenderness": 0, "omega": [0, 1]}
    cube = abacos.compute({"grid": grid, "book": {"real_bars": True}}, tmp_path / "a.nc", workers=1)
    assert [sheet.tags["d_ratio"] for sheet, _ in chart_pages(cube)] == [(0.2,)]
    assert abacos.render(cube, tmp_path / "a.svg", only={"d_ratio": 0.25})[0].exists()


def test_the_book_of_the_general_method():
    book = book_of(abacos.load_spec("general-method"))
    chapters = list(book.chapters())
    tags = [sheet.tags for chapter in chapters for sheet in chapter.sheets]
    assert {each["moment_ratio"] for each in tags if each["slenderness"][0] > 140} == {(1,)}
    assert max(each["d_ratio"][0] for each in tags) == 0.3
    (index,) = book.index([(chapter, 100) for chapter in chapters])
    assert [fault for page in index.pages for fault in faults(page)] == []
    assert min(m.size for page in index.pages for m in page.marks if hasattr(m, "size")) >= 7
