"""A whole catalogue against `design`: its cells, and columns that are sized from its pages.

python tests/catalogue_check.py out/catalogue/cube.nc [COUNT]
"""

import random
import sys
from dataclasses import replace

import abacos
import numpy as np
from abacos.design.solving import design_rows
from catalogue_reader import Printed, seeded_cell, sized
from pages import chart_pages, faults


def designed(columns):
    return design_rows(columns, None, {}, advised=False)


def wrong_cells(cube, count, seed=0):
    rng = random.Random(seed)
    names = [cube[dim].values.tolist() for dim in ("section", "concrete")]
    pages = (
        cube.sel(section=rng.choice(names[0]), concrete=rng.choice(names[1])) for _ in range(count)
    )
    rows = [row for values in pages for row in seeded_cell(rng, values)]
    found = designed(rows)
    return [
        (row, design.error)
        for i, (row, design) in enumerate(zip(rows, found, strict=True))
        if design.ok == i % 2
    ]


def sized_columns(path, cube, per_page, seed=0):
    rng, columns = random.Random(seed), []
    for sheet, page in chart_pages(path, "pt"):
        assert not faults(page), (sheet.tags, faults(page))
        values = cube.sel(section=sheet.tags["section"][0], concrete=sheet.tags["concrete"][0])
        printed = Printed(page)
        columns += filter(None, (sized(rng, printed, values) for _ in range(per_page)))
    return columns


def extra_steel(columns, checked):
    """Over the bars that `design` would propose, and over the steel that it finds necessary."""
    free = dict.fromkeys(("bar_diameter", "stirrup_diameter", "stirrup_spacing"))
    own = designed(
        [replace(c, layout="circle-6" if c.b is None else None, **free) for c in columns]
    )
    pairs = [(a.bars.area, b) for a, b in zip(checked, own, strict=True) if b.ok]
    return np.array([(area / best.bars.area - 1, area / best.As - 1) for area, best in pairs]).T


def main(path, count=2000):
    with abacos.open_cube(path) as opened:
        cube = opened.load()
    wrong = wrong_cells(cube, count)
    print(f"{len(wrong)} of {count} cells do not pass at 0.995, or do not fail at 1.01")
    per_page = -(-int(1.15 * count) // (cube.sizes["section"] * cube.sizes["concrete"]))
    columns = sized_columns(path, cube, per_page)
    checked = designed(columns)
    failed = [
        (row, found.error) for row, found in zip(columns, checked, strict=True) if not found.ok
    ]
    print(f"{len(failed)} of {len(columns)} columns that were sized from the pages fail")
    for name, extra in zip(
        ("bars", "As"), extra_steel(columns[:2500], checked[:2500]), strict=True
    ):
        median, high = np.percentile(extra, [50, 95])
        print(f"extra steel over design's {name}: median {median:.0%}, 95th percentile {high:.0%}")
    for row, error in (wrong + failed)[:40]:
        print({key: value for key, value in vars(row).items() if value}, error)
    return int(bool(wrong or failed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
