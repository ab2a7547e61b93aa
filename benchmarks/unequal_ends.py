"""Cells with unequal end moments through `abacos compute`, beside another version, on one core.

    python benchmarks/unequal_ends.py RELEASE_PYTHON

RELEASE_PYTHON is as in `against_release.py`. Start-up and writing are included.
"""

import sys
import tempfile
from pathlib import Path

import abacos
import numpy as np
from against_release import Version, row
from measure import best_of, cores

SPEC = """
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


def main(folder: Path, release: str) -> None:
    both = [Version(sys.executable, folder / "ours"), Version(release, folder / "release")]
    for each in both:
        (each.folder / "spec.toml").write_text(SPEC)
    # The first round compiles.
    times = best_of(2, *(each.abacos("compute spec.toml -o cube.nc --workers 1") for each in both))
    ours, theirs = (abacos.open_cube(each.folder / "cube.nc")["mu1"].values for each in both)
    row("a cell of unequal end moments", [time / ours.size for time in times], "µs")
    print(f"{ours.size:,} cells differ by at most {np.nanmax(np.abs(ours - theirs)):.5f}")


if __name__ == "__main__":
    with cores(1), tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1])
