"""The preset `catalogue` from a cold start, and the time of its cells beside `design`."""

import os
import random
import tempfile
import time
from pathlib import Path

import abacos
import numpy as np
from abacos.outputs.chunks import run_task
from measure import cores, seconds, usage

SAMPLE = 24


def main(folder: Path) -> None:
    from catalogue_check import designed
    from catalogue_reader import seeded_cell

    os.environ["ABACOS_CACHE_DIR"] = str(folder / "cache")
    with cores(2):
        whole = usage(["build", "catalogue", "-o", folder])
    print(f"a cold build on two cores: {whole.seconds:.0f} s, {whole.megabytes:.0f} MB")

    spec, rng = abacos.load_spec("catalogue"), random.Random(0)
    with abacos.open_cube(folder / "cube.nc") as opened:
        cube = opened.load()
    pages = [(s, c) for s in cube["section"].values for c in cube["concrete"].values]
    tasks = rng.sample(range(len(pages)), SAMPLE)
    chosen = [cube.sel(section=pages[task][0], concrete=pages[task][1]) for task in tasks]
    rows = [seeded_cell(rng, values)[0] for values in chosen for _ in range(20)]
    cells = sum(int(np.isfinite(values["M1d_max"]).sum()) for values in chosen)
    designed(rows[::20])
    run_task(spec.toml, 0)
    with cores(1):
        start = time.perf_counter()
        for task in tasks:
            run_task(spec.toml, task)
        cell = (time.perf_counter() - start) / cells
        column = seconds(lambda: designed(rows)) / len(rows)
    print(f"a cell: {1e6 * cell:.0f} µs; one check by design, in a schedule: {1e6 * column:.0f} µs")
    print(f"a cell takes 1/{column / cell:.1f} of that")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
