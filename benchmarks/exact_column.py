"""The exact column through the commands, beside a commit and OpenSeesPy, on one core.

    python benchmarks/exact_column.py COMMIT

Start-up and writing are included. The versions take turns, and each figure is the least of its
rounds.
"""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from abacos import open_cube
from measure import best_of, cores
from versions import Version, beside, row
from whole_column import COLUMNS, D_RATIO, D_RATIO_B, opensees_capacity

COUPLED = f"""
kind = "biaxial"
[grid]
d_ratio = {D_RATIO}
d_ratio_b = {D_RATIO_B}
slenderness = {{ start = 40, stop = 100, step = 10 }}
slenderness_b = {{ start = 60, stop = 150, step = 15 }}
omega = {{ start = 0.2, stop = 1.2, step = 0.05 }}
nu = {{ start = 0.05, stop = 0.6, step = 0.025 }}
"""
UNEQUAL_ENDS = """
[grid]
methods = ["general"]
deformation_law = "1.10fcd"
layouts = ["rect-2x4", "circle-8"]
d_ratio = [0.1, 0.15, 0.2, 0.25]
moment_ratio = [0.5, 0, -0.5]
slenderness = { start = 40, stop = 200, step = 10 }
omega = { start = 0, stop = 1.5, step = 0.1 }
nu = { start = 0, stop = 2.35, step = 0.01 }
"""
SLENDER = (
    "design --b 20 --h 50 --d-prime 4 --fck 30 --Nd 600 --le 650 --Ma 30 --Mb 10 --Ma-b 10 "
    "--Mb-b 5 --Nsg 300 --Msg 10 --Msg-b 3 --phi 2"
)


def cells(both: list[Version], name: str, spec: str, peer: float | None = None) -> None:
    """Only columns that stand are counted, although the time of the others is."""
    for each in both:
        (each.folder / "spec.toml").write_text(spec)
    # The first round compiles.
    times = best_of(3, *(each.abacos("compute spec.toml -o cube.nc --workers 1") for each in both))
    with open_cube(both[0].folder / "cube.nc") as one, open_cube(both[1].folder / "cube.nc") as two:
        ours, theirs = one["mu1"].values, two["mu1"].values
    count, apart = np.count_nonzero(ours > 0), np.abs(ours - theirs)
    row(name, [time / count for time in times], "µs", peer)
    print(
        f"  {(apart > 5e-4).sum()} of {count:,} differ by over 5e-4, up to {np.nanmax(apart):.5f}"
    )


def first_design(version: Version) -> None:
    shutil.rmtree(version.folder / "cold", ignore_errors=True)
    version.abacos(SLENDER, "cold")()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, cores(1):
        versions = beside(sys.argv[1], Path(scratch))
        row(
            "the first slender design",
            best_of(4, *(partial(first_design, v) for v in versions)),
            "s",
        )
        (five,) = best_of(3, lambda: [opensees_capacity(column) for column in COLUMNS])
        cells(versions, "a coupled capacity", COUPLED, five / len(COLUMNS))
        cells(versions, "a cell of unequal end moments", UNEQUAL_ENDS)
