"""The headline times, beside a commit and the peer in the same run.

    python benchmarks/against_release.py COMMIT

The two versions take turns, and each figure is the least of its rounds. All but the cold build run
on one core.
"""

import json
import sys
import tempfile
from functools import partial
from pathlib import Path

from kernel import NU, SPEC, peer_sample, run_opensees
from measure import best_of, cores, seconds
from versions import Version, beside, row

CURVES = """
import json, time, numpy as np
from abacos.grids import load_spec
from abacos.grids.blocks import Blocks
times = []
for layout, method in (("rect-2x2", "general"), ("circle-8", "model-column")):
    axes = {"slenderness": np.linspace(0, 200, 41), "omega": np.linspace(0.6, 2, 29)}
    grid = {key: values.tolist() for key, values in axes.items()}
    grid |= {"nu": np.linspace(0.005, 1.2, 240).tolist(), "layouts": layout, "methods": method}
    spec = load_spec({"grid": grid})
    block, rounds = Blocks(spec).block(0), []
    for _ in range(12):
        start = time.perf_counter()
        spec.compute(block, ["mu1"])
        rounds.append(time.perf_counter() - start)
    times.append(min(rounds) / (29 * 240))
print(json.dumps(times))
"""
LOOKUP = "--layout rect-2x2 --d-ratio 0.1 --slenderness 60 --nu 0.8 --mu1 0.1"


def charts(version: Version) -> int:
    pages = version.abacos("info cube.nc")().split("\npages")[1]
    return int(pages.split()[0].replace(",", ""))


def books(both: list[Version]) -> None:
    with cores(2):
        cold = [
            [seconds(each.abacos("build -o .", cache)) for each in both]
            for cache in ("first", "cache")
        ]
    row("a cold build, on two cores", [min(times) for times in zip(*cold, strict=True)], "s")
    with cores(1):
        drawn = best_of(1, *(each.abacos("render cube.nc -o book.pdf") for each in both))
        row("a page", [time / charts(each) for time, each in zip(drawn, both, strict=True)], "ms")
        lookups = [each.abacos(f"lookup cube.nc {LOOKUP}") for each in both]
        row("the first lookup", best_of(1, *lookups), "s")
        row("a lookup", best_of(5, *lookups), "s")


def curves(both: list[Version]) -> None:
    rounds = [[json.loads(each.run("-c", CURVES)) for each in both] for _ in range(3)]
    general, circle = ([min(found[i][case] for found in rounds) for i in (0, 1)] for case in (0, 1))
    samples = [peer_sample(layout, 30) for layout in ("rect-2x2", "circle-8")]
    peers = [best_of(15, partial(run_opensees, each))[0] / len(each) for each in samples]
    row("a curve by general", general, "µs")
    row("a curve of circle-8", circle, "µs", peers[1])
    runs = []
    for each in both:
        for name, step in (("small", 0.01), ("large", 0.0002)):
            (each.folder / f"{name}.toml").write_text(SPEC.format(step))
            runs.append(each.abacos(f"compute {name}.toml -o {name}.nc --workers 1"))
    times = best_of(4, *runs)
    added = [(times[i + 1] - times[i]) / ((7001 - 141) * len(NU)) for i in (0, 2)]
    row("compute, per added curve", added, "µs", peers[0])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        versions = beside(sys.argv[1], Path(scratch))
        books(versions)
        with cores(1):
            curves(versions)
