"""Checks on drawn pages, shared by the tests of every family's book."""

import numpy as np
import shapely
from abacos.charts.assembly.book import book_of
from abacos.charts.typeset.markup import plain
from abacos.charts.typeset.page import HEIGHT, WIDTH, Strokes, Text
from abacos.outputs.opening import open_cube, spec_of


def chart_pages(path, language=None):
    """Each chart page of a cube's book, with its sheet."""
    with open_cube(path) as cube:
        book = book_of(spec_of(cube, path), language)
        for chapter in (book.placed(each, 1) for each in book.chapters()):
            data = chapter.read(cube)
            yield from ((sheet, sheet.draw(data)) for sheet in chapter.sheets)


def words(page):
    return [plain(mark.text) for mark in page.marks if isinstance(mark, Text)]


def frames(page):
    borders = [m.lines[0] for m in page.marks if isinstance(m, Strokes) and m.pen == (0.7, 0, ())]
    return [shapely.Polygon(line) for line in borders if len(line) == 5 and np.ptp(line[:, 0]) > 28]


def faults(page):
    """Texts that overlap each other, cross a chart's frame, or leave the printable sheet."""
    texts = [mark for mark in page.marks if isinstance(mark, Text) and mark.text]
    boxes = shapely.polygons([mark.corners() for mark in texts])
    pairs = shapely.STRtree(boxes).query(boxes, predicate="intersects").T
    found = [f"{texts[i].text!r} overlaps {texts[j].text!r}" for i, j in pairs if i < j]
    astray = ~shapely.within(boxes, shapely.box(7, 7, WIDTH - 7, HEIGHT - 7))
    for frame in frames(page):
        astray |= shapely.intersects(boxes, frame.exterior)
    return found + [f"{texts[i].text!r} is astray" for i in np.flatnonzero(astray)]
