"""Check a cube's book: that no texts collide, and that its curves read back within 0.002.

    python benchmarks/page_check.py CUBE [EVERY]

With EVERY, only one page in that many is read back.
"""

import sys

import measure  # noqa: F401  (puts the tests' modules on the path)
import numpy as np

# isort: split
from abacos.charts.assembly.book import book_of
from abacos.outputs.opening import open_cube, spec_of
from pages import chart_pages, faults
from ruler import column_error, rosette_error

BOUND = 0.002


def main(path: str, every: str = "1") -> int:
    with open_cube(path) as cube:
        spec = spec_of(cube, path)
    book, faulty, errors, count = book_of(spec), 0, [0.0], 0
    for count, (sheet, page) in enumerate(chart_pages(path), 1):
        found = faults(page)
        if count % int(every) == 0 and sheet.tags.get("page") in (("capacity",), ("rosette",)):
            rosette = spec.kind == "biaxial"
            error = (
                rosette_error(sheet, page, spec, book.curves)
                if rosette
                else column_error(sheet, page, spec)
            )
            errors.append(error)
            found += [f"a curve is off by {error:.4f}"] * (error > BOUND)
        if found:
            faulty += 1
            print(*(values[0] for values in sheet.tags.values()), sheet.title, *found, sep="; ")
    print(f"{count} charts, {faulty} with faults")
    print(f"{len(errors) - 1} read back; the worst curve is off by {np.max(errors):.4f}")
    return int(faulty > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
