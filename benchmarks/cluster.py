"""The serial stages that would cap a large cluster, measured on loopback."""

import os
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from abacos import build
from abacos.grids import load_spec
from abacos.grids.blocks import Blocks
from abacos.grids.cluster import ClusterRunner
from abacos.outputs.chunks import run_task
from abacos.outputs.computing import write_cube
from distributed import Client, LocalCluster
from measure import seconds


def rates(preset: str, sample: int, folder: Path, client: Client) -> None:
    spec = load_spec(preset)
    tasks = Blocks(spec).tasks
    picks = np.random.default_rng(0).choice(tasks, sample, replace=False).tolist()
    run_task(spec.toml, 0)
    start = time.perf_counter()
    payloads = [run_task(spec.toml, task)[1] for task in picks]
    work, size = (time.perf_counter() - start) / sample, sum(map(len, payloads)) // sample
    print(f"{preset}: {tasks:,} tasks, each {1000 * work:.0f} ms on a core and {size / 1e6:.2f} MB")

    class Replay:
        """A cluster of endless speed: every task arrives at once, as one of the sample's."""

        def map(self, jobs: object, consume: Callable[..., None], *, isolated: bool) -> None:
            for task in range(tasks):
                consume((0, task, payloads[task % sample]))

    writer = tasks / seconds(partial(write_cube, spec, folder / "replayed.nc", Replay(), None))
    print(f"writer, with its journal: {writer:.0f} tasks a second, {writer * size / 1e6:.0f} MB/s")

    # Empty tasks of the same size, with as many in flight as 600 cores would have.
    runner, count = ClusterRunner(client, None), 2000
    runner._threads = lambda: 600
    start = time.process_time()
    runner.map((partial(os.urandom, size) for _ in range(count)), len, isolated=False)
    relay = count / (time.process_time() - start)
    print(f"client and scheduler, by their processor time: {relay:.0f} tasks a second")
    for cores in (100, 1000, 2000):
        rate = min(cores / work, 1 / (1 / writer + 1 / relay))
        print(
            f"projection to {cores} cores: {tasks / rate:.0f} s, {rate * work:.0f} cores kept busy"
        )


def whole_build(preset: str, folder: Path, client: Client) -> None:
    """All that the client and the scheduler do is serial, so it bounds what more cores can gain."""

    def spent() -> np.ndarray:
        return np.array([sum(client.run(time.process_time).values()), time.process_time()])

    address = client.scheduler.address
    for _ in range(2):
        start = spent()
        build(preset, folder / preset, scheduler=address)
    workers, serial = spent() - start
    print(f"build {preset}: workers {workers:.1f} s, client and scheduler {serial:.1f} s")
    print(f"projection to any number of cores: at most {workers / serial:.0f} kept busy")


if __name__ == "__main__":
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        tempfile.TemporaryDirectory() as scratch,
        LocalCluster(n_workers=2, **local) as cluster,
        Client(cluster) as client,
    ):
        rates("slender-atlas", 12, Path(scratch), client)
        rates("atlas", 200, Path(scratch), client)
        rates("catalogue", 12, Path(scratch), client)
        whole_build("handbook", Path(scratch), client)
