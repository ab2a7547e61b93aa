"""Whole commands: start-up, first compile, memory, and use of a second core."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from abacos.charts import info
from measure import abacos, best_of, cores, seconds, usage

GRID = """[grid]
layouts = ["rect-2x2", "rect-3x3"]
d_ratio = {{ start = 0.05, stop = 0.25, step = {} }}
slenderness = {{ start = 0, stop = 200, step = 5 }}
omega = {{ start = 0, stop = 2, step = 0.01 }}
nu = {{ start = 0, stop = 2.99, step = 0.01 }}
"""


def start_up() -> None:
    bare = partial(subprocess.run, [sys.executable, "-c", "pass"])
    ours, python = best_of(5, partial(abacos, "--help"), bare)
    print(f"abacos --help: {ours:.2f} s, {ours / python:.0f}× a bare Python")


def first_compile(folder: Path) -> None:
    spec = folder / "tiny.toml"
    spec.write_text('[grid]\nmethods = ["general", "nbr-secant"]\nnu = 0.5\nomega = 0.5')
    cold, warm = (seconds(partial(abacos, "compute", spec, "-o", folder / "a.nc")) for _ in "12")
    print(f"first compile: {cold - warm:.1f} s ({cold:.1f} s cold, {warm:.1f} s warm)")


def scaling(folder: Path) -> None:
    spec, cube = folder / "grid.toml", folder / "a.nc"
    for step in (0.01, 0.001):
        spec.write_text(GRID.format(step))
        with cores(2):
            both = usage(["compute", spec, "-o", cube])
        print(
            f"{info(spec).cells:,} cells on two cores: {both.seconds:.1f} s, {both.megabytes:.0f} "
            "MB"
        )
    with cores(1):
        one = usage(["compute", spec, "-o", cube])
    print(f"on one core: {one.seconds:.1f} s, so two are {one.seconds / both.seconds:.2f}× as fast")


def atlas(folder: Path) -> None:
    """Client and workers are one process here; `cluster.py` measures them apart."""
    runs = []
    for count in (2, 1):
        with cores(count):
            runs.append(usage(["compute", "atlas", "-o", folder / "atlas.nc"]))
    size = (folder / "atlas.nc").stat().st_size / 1e9
    print(
        f"atlas, {info('atlas').cells:,} cells, {size:.2f} GB: {runs[0].seconds:.0f} s and "
        f"{runs[0].megabytes:.0f} MB on two cores, {runs[1].seconds:.0f} s on one, "
        f"{runs[1].seconds / runs[0].seconds:.2f}×"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["ABACOS_CACHE_DIR"] = str(Path(scratch, "cold"))
        start_up()
        first_compile(Path(scratch))
        scaling(Path(scratch))
        atlas(Path(scratch))
