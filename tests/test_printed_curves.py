"""Curves read back out of a PDF page, as a ruler would, against the exact capacity."""

import re

import numpy as np
import pikepdf
import pytest
import reference
from abacos.charts import info, render
from abacos.grids import load_spec
from abacos.grids.blocks import Blocks
from abacos.outputs import compute
from abacos.sections.catalogue import CATALOGUE
from cases import geometries
from pages import chart_pages, faults, words


def strokes(page):
    """Every stroked polyline of a PDF page, with its line width."""
    width, path = None, []
    for operands, operator in pikepdf.parse_content_stream(page):
        if (name := str(operator)) == "w":
            width = float(operands[0])
        elif name in ("m", "l"):
            path += [[]] if name == "m" else []
            path[-1].append([float(value) for value in operands])
        elif name in ("S", "f", "B", "n"):
            yield from ((width, np.array(line)) for line in path if name == "S")
            path = []


def scales(path, number):
    """The two linear maps from points on the page to μ and ν, fitted to the printed numbers."""
    from pypdf import PdfReader

    found = []

    def visit(text, matrix, text_matrix, *_):
        for word in text.split()[:1]:
            sign = "−" if found and found[-1][0] == "−" else ""  # It is a text of its own.
            found.append((sign + word, *np.add(matrix[4:], text_matrix[4:])))

    PdfReader(path).pages[number].extract_text(visitor_text=visit)
    with pikepdf.open(path) as pdf:
        border = next(
            line
            for width, line in strokes(pdf.pages[number])
            if width == 0.7 and np.ptp(line) > 400
        )
        bold = [line for width, line in strokes(pdf.pages[number]) if width == 0.45]
    (left, bottom), maps = border.min(axis=0), []
    numbers = np.array(
        [
            (float(w.replace(",", ".").replace("−", "-")), x, y)
            for w, x, y in found
            if re.fullmatch(r"−?\d,\d+", w)
        ]
    )
    below = numbers[(numbers[:, 2] < bottom - 8) & (numbers[:, 2] > bottom - 15)]
    beside = numbers[(numbers[:, 1] < left - 10) & (numbers[:, 2] > bottom - 8)]
    for axis, labels, shift in ((0, below, 8), (1, beside, 2.5)):
        rulings = np.array([line[0, axis] for line in bold if line[0, axis] == line[1, axis]])
        gaps = np.abs(rulings[:, None] - labels[:, axis + 1] - shift)
        on_bold = gaps.min(axis=0) < 5
        maps.append(
            np.poly1d(np.polyfit(rulings[gaps.argmin(axis=0)][on_bold], labels[on_bold, 0], 1))
        )
    return maps


@pytest.mark.parametrize(
    ("layout", "slenderness"),
    [("rect-2x2", 0), ("rect-2x2", 90), ("circle-8", 60), ("box-0.3-4x4", 140)],
)
def test_printed_curves_are_within_0_002_of_exact(layout, slenderness, tmp_path):
    nu_axis = load_spec("handbook").grid.nu.written
    grid = {"layouts": layout, "slenderness": slenderness, "omega": 0.8, "nu": nu_axis}
    (book,) = render(
        compute({"grid": grid}, tmp_path / "cube.nc"), tmp_path / "book.pdf", workers=1
    )
    to_mu, to_nu = scales(book, -1)
    with pikepdf.open(book) as pdf:
        # The key below the frame shows the same pen.
        lines = [
            line for width, line in strokes(pdf.pages[-1]) if width == 1.3 and line[0, 1] > 170
        ]
    laws = reference.concrete(30), reference.steel("CA-50")
    peers = [reference.Section(geometry, *laws, 0.8) for geometry in geometries(layout, 0.1)]
    squash, rng = peers[0].squash(), np.random.default_rng(0)

    def exact(nu):
        nu = np.clip(nu, -0.8, squash - 1e-9)
        return min(peer.model_column(nu, [slenderness])[0] for peer in peers)

    points = np.concatenate(lines)
    assert to_mu(points[:, 0]).min() == pytest.approx(0, abs=1e-4)
    # The middles of the segments too: a reader does not know where the computed points are.
    middles = np.concatenate([(line[1:] + line[:-1]) / 2 for line in lines])
    highest = middles[np.argsort(middles[:, 1])[-5:]]
    for x, y in (*rng.choice(points, 12), *rng.choice(middles, 12), *highest):
        assert to_mu(x) == pytest.approx(exact(to_nu(y)), abs=0.002)


def test_every_shape_and_kind_of_page_is_free_of_overlaps(tmp_path):
    grid = {
        "layouts": [family.example for family in CATALOGUE if family.example != "l-0.4-2"],
        "methods": ["model-column", "general", "nbr-secant"],
        "slenderness": [0, 70, 200],
        "omega": {"start": 0, "stop": 1.2, "step": 0.2},
        "curvature_nu": 0.4,
    }
    book = {"methods": ["model-column", "nbr-secant"], "slenderness": [0, 200]}
    for sheet, page in chart_pages(compute({"grid": grid, "book": book}, tmp_path / "cube.nc")):
        assert faults(page) == [], sheet
        if sheet.tags["page"] == ("capacity",):
            assert {"0,2", "0,4", "0,6", "0,8", "1,0", "ω = 1,2"} <= set(words(page)), sheet


def test_the_presets_have_their_stated_size():
    assert info("handbook").chart_pages >= 500
    atlas = info("atlas")
    assert atlas.cells > 1e9
    assert atlas.volumes > 1
    assert len(atlas.axes["concrete"]) == 15
    assert info("slender-atlas").book_problem is None
    assert 5_000 < Blocks(load_spec("slender-atlas")).tasks < 15_000
