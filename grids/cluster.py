"""The map over a `dask.distributed` cluster. Its workers need no disk in common with the client."""

import logging
import math
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from .identity import product_identity
from .jobqueue import ClusterOptions, batch_cluster
from .runner import Job, LocalRunner, Progress, Result, Runner

_CONNECT_SECONDS = 5
_JOBS_PER_THREAD = 3
MAX_IN_FLIGHT = 2048
_GATHERED = 64
"""Results that the client holds at once."""
WAIT_FOR_WORKER = 600
"""Seconds for which a run that has lost its last worker waits for another."""
_ONE_AT_A_TIME = threading.Lock()


def _run(identity: str, isolated: bool, job: Job[Result]) -> Result:
    # Workers that join during the run have missed the first check.
    _require_same(identity, "a worker", product_identity())
    with _ONE_AT_A_TIME if isolated else ExitStack():
        return job()


def _require_same(ours: str, worker: str, theirs: str) -> None:
    if theirs != ours:
        raise InputError(
            f"the sources of abacos are {theirs} on {worker}, and {ours} on the client; "
            "install the same"
        )


class ClusterRunner:
    def __init__(self, client: Any, progress: Progress | None) -> None:
        self._client, self._progress = client, progress or (lambda *_: None)
        self._wait_for_a_worker("Waiting for a worker", math.inf)

        # Nested, so that it travels by value to a worker that has no abacos at all.
        def identity() -> str:
            from importlib import import_module

            try:
                return import_module("abacos.grids.identity").product_identity()
            except ImportError as error:
                return f"missing or broken ({error})"

        for address, found in client.run(identity, on_error="ignore").items():
            _require_same(product_identity(), f"the worker at {address}", found)

    def shares_disk(self, marker: Path) -> bool:
        """Whether every worker sees this new file, which it writes."""
        marker.touch()
        seen = self._client.run(os.path.isfile, os.path.abspath(marker), on_error="ignore")
        return bool(seen) and all(seen.values())

    def _threads(self) -> int:
        return sum(self._client.nthreads().values())

    def _wait_for_a_worker(self, stage: str, seconds: float) -> int:
        """Returns how many threads the cluster then has."""
        start = time.monotonic()
        while not (threads := self._threads()):
            if time.monotonic() - start > seconds:
                raise ConnectionError(
                    f"the last worker was lost, and no other came in {seconds:g} s; the work so "
                    "far is kept, and the same command resumes"
                )
            self._progress(stage, 0, 1)
            time.sleep(0.25)
        return threads

    def map(
        self, jobs: Iterable[Job[Result]], consume: Callable[[Result], None], *, isolated: bool
    ) -> None:
        from distributed import as_completed

        jobs, running = iter(jobs), as_completed(loop=self._client.loop)
        flying, limit, counted = 0, 0, -1e9
        while True:
            if time.monotonic() - counted > 2:
                lost = f"The last worker was lost; waiting {WAIT_FOR_WORKER} s for another"
                threads = self._wait_for_a_worker(lost, WAIT_FOR_WORKER)
                limit = min(_JOBS_PER_THREAD * threads, MAX_IN_FLIGHT)
                counted = time.monotonic()
            # Jobs leave and results arrive in batches, which grow as the cluster gets ahead.
            if batch := list(islice(jobs, max(limit - flying, 0))):
                run = partial(_run, product_identity(), isolated)
                running.update(self._client.map(run, batch, key="abacos", pure=False))
                flying += len(batch)
            if not flying:
                return
            # A wait that blocked would never learn that the workers are gone.
            if not running.has_ready():
                time.sleep(0.002)
                continue
            finished = running.next_batch()
            flying -= len(finished)
            while finished:
                some, finished = finished[:_GATHERED], finished[_GATHERED:]
                for result in self._client.gather(some):
                    consume(result)


@contextmanager
def open_runner(
    workers: int | None,
    scheduler: str | None,
    cluster: ClusterOptions | None,
    progress: Progress | None,
) -> Iterator[Runner]:
    """Where the work runs. `workers` or `scheduler` overrides a spec's `[cluster]`."""
    if workers is not None and scheduler is not None:
        raise InputError("give workers or a scheduler, not both")
    if scheduler is None and (workers is not None or cluster is None):
        yield LocalRunner(workers)
        return
    from concurrent.futures import CancelledError

    from distributed import Client
    from distributed.comm.core import CommClosedError

    with ExitStack() as stack:
        place = scheduler
        stack.enter_context(_quiet())
        if scheduler is None and cluster is not None:
            place = stack.enter_context(batch_cluster(cluster))
        try:
            client = Client(place, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from None
        stack.callback(client.close)
        try:
            yield ClusterRunner(client, progress)
        except (CancelledError, CommClosedError) as error:
            raise ConnectionError(f"lost the scheduler ({error}); run again to resume") from None


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each failure that it also raises."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado")]
    levels = [each.level for each in loggers]
    for each in loggers:
        each.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for each, level in zip(loggers, levels, strict=True):
            each.setLevel(level)
