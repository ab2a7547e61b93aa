"""Each book's worked examples, followed on the pages that they cite."""

import re
import tomllib

import numpy as np
import pytest
import shapely
from abacos import compute, design_columns, load_spec, open_cube
from abacos.charts.assembly.book import book_of
from abacos.charts.assembly.volumes import Volume
from abacos.outputs.opening import spec_of
from pages import faults, words
from ruler import rosette_curves, views

FEW = {"layouts": ["rect-2x2", "rect-2x4"], "d_ratio": [0.1, 0.2]}
COARSE = {"omega": {"start": 0, "stop": 1.5, "step": 0.1}}
ROSETTE = {"layouts": ["rect-2x4"], "d_ratio": [0.1], "d_ratio_b": [0.2]}
BOOKS = {
    "handbook": ({**FEW, "methods": ["model-column"]}, {"pages": ["capacity"]}, 3),
    "high-strength": ({**FEW, "concretes": ["C45"]}, {}, 3),
    "general-method": (
        {**FEW, "nu": {"start": 0, "stop": 1.2, "step": 0.05}, "moment_ratio": [0.5, 1]},
        {"moment_ratio": [0.5, 1]},
        4,
    ),
    "methods": ({**FEW, **COARSE}, {}, 3),
    "atlas": ({**FEW, "concretes": ["C20"], "steels": ["CA-25"]}, {}, 3),
    "gonzalez-1984": ({"layouts": ["rect-2x2"]}, {}, 0),
    "biaxial": (ROSETTE, {}, 1),
    "slender-biaxial": ({**ROSETTE, "slenderness": 60, "slenderness_b": 120, "nu": 0.2}, {}, 1),
    "desk:rectangles": (FEW, {}, 2),
    "desk:circles": ({"d_ratio": 0.1}, {}, 3),
    "desk:rosettes": (ROSETTE, {}, 1),
    "desk:slender": ({**ROSETTE, "slenderness_b": 120, "nu": 0.2}, {}, 1),
}
"""Each is cut down to the pages that its examples use; and how many end in bars."""
NUMBER = r"(\d+,\d+)"


def value(text):
    return float(text.replace(",", "."))


def guide_and_charts(name, folder):
    preset, _, part = name.partition(":")
    whole = load_spec(preset)
    spec = tomllib.loads((whole.cubes()[part] if part else whole).toml)
    spec["grid"] |= BOOKS[name][0]
    spec["book"] |= BOOKS[name][1]
    with open_cube(compute(spec, folder / "cube.nc", workers=1)) as cube:
        book = book_of(spec_of(cube, "cube"))
        layout = Volume(book, {"cube": cube}, list(book.chapters()), (1, 1)).layout
        ((_, numbered),) = layout.charts
        charts = {
            number: (sheet, data)
            for chapter, first in numbered
            for data in [chapter.read(cube)]
            for number, sheet in enumerate(chapter.sheets, first)
        }
        return book, list(layout.texts.values()), charts, book.examples(cube, numbered)


def crossings(curves, line):
    """How far from the line's start each curve crosses it, in ascending order."""
    points = [shapely.intersection(shapely.LineString(curve), line) for curve in curves]
    return sorted(
        {
            round(line.project(p), 6)
            for each in points
            for p in shapely.get_parts(each)
            if not p.is_empty
        }
    )


@pytest.mark.parametrize("name", BOOKS)
def test_every_example_is_read_on_its_pages_and_ends_with_bars_that_pass(name, tmp_path):
    book, front, charts, examples = guide_and_charts(name, tmp_path)
    assert [fault for page in front for fault in faults(page)] == []
    text = " ".join(word for page in front for word in words(page))
    columns = [example.column for example in examples if example.column]
    assert len(columns) == len(re.findall(r"Adotam-se \d+ Ø", text)) == BOOKS[name][2]
    assert all(column.planes == "both" and column.bar_diameter for column in columns)
    assert [found.verdict for found in design_columns(columns)] == ["passes"] * len(columns)
    assert not re.search(r"método geral(?! \((1,10|diagrama))", text)
    readings = re.findall(rf"Com ν = {NUMBER}([^.]*?), lê-se ([^.]*)\.", text)
    assert readings
    for nu, moments, answers in readings:
        nu, moments = value(nu), [value(m) for m in re.findall(NUMBER, moments)]
        cited = re.findall(rf"= {NUMBER} na página (\d+)(?: \(λ = (\d+))?", answers)
        for steel, number, slenderness in cited:
            sheet, data = charts[int(number)]
            page = sheet.draw(data)
            if len(moments) == 2:
                drawn, load = book.curves, np.hypot(*moments)
                curves = [c for own, c in rosette_curves(sheet, page) if own == pytest.approx(nu)]
                ray = np.array(moments[::-1]) / load + 1e-4
                found = crossings(curves, shapely.LineString([(0, 0), ray]))
            else:
                drawn, (load,) = sheet.shows.drawn, moments
                view = list(views(page))[sheet.tags["slenderness"].index(float(slenderness))]
                found = crossings(view.curves, shapely.LineString([(0, nu), (2, nu)]))
            # The curves that reach this ν are the outer ones.
            expected = np.interp(load, found, drawn[-len(found) :])
            assert value(steel) == pytest.approx(expected, abs=0.015 * drawn[-1]), (nu, answers)
