"""From a spec to a cube on disk."""

from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..base.files import PathLike, publish, refuse_overwrite, writable
from ..grids.blocks import Blocks
from ..grids.cluster import open_runner
from ..grids.family import Spec
from ..grids.loading import SpecSource, load_spec
from ..grids.runner import LocalRunner, Progress, Runner
from .chunks import run_task, unpack
from .journal import Journal, open_journal
from .writer import CubeWriter


def compute(
    spec: SpecSource,
    output: PathLike,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Path:
    """Compute a spec's cube.

    The cube appears only when it is complete. After a failure, the same call resumes from the
    blocks saved in `<output>.partial`.

    Args:
        spec: As in `load_spec`.
        output: The NetCDF file to write.
        workers: How many local cores to use; by default all, or the spec's `[cluster]`.
        scheduler: The address of a running Dask cluster, in place of `workers`.
        progress: Is told a stage's name, the steps done, and the steps in all.

    Returns:
        The cube's path.

    >>> abacos.compute({"grid": {"layouts": "circle-8"}}, "circle.nc", workers=1).name
    'circle.nc'
    """
    checked = load_spec(spec)
    _ = checked.sizes
    refuse_overwrite(output, spec)
    target = writable(output)
    with open_runner(workers, scheduler, checked.cluster, progress) as runner:
        return write_cube(checked, target, runner, progress)


def write_cube(spec: Spec, target: Path, runner: Runner, progress: Progress | None) -> Path:
    with open_journal(target, spec) as journal:
        publish(draft_cubes([(spec, journal)], runner, progress)[0], target)
    return target


class _Finished(NamedTuple):
    cube: int
    task: int
    payload: bytes | None


def _run(cube: int, spec_text: str, task: int, journal: Journal | None) -> _Finished:
    """A local worker hands its result over through the journal, which is cheaper than a pipe."""
    _, payload = run_task(spec_text, task)
    if journal is None:
        return _Finished(cube, task, payload)
    journal.save(task, payload)
    return _Finished(cube, task, None)


def draft_cubes(
    cubes: Sequence[tuple[Spec, Journal]], runner: Runner, progress: Progress | None
) -> list[Path]:
    """Whole cubes, not yet under their own names. One stream of jobs runs across them all."""
    report, cuts = progress or (lambda *_: None), [Blocks(spec) for spec, _ in cubes]
    drafts, total = [journal.new_draft() for _, journal in cubes], sum(c.tasks for c in cuts)
    with ExitStack() as held:
        writers = [held.enter_context(CubeWriter(*each)) for each in zip(drafts, cuts, strict=True)]
        resumed: set[tuple[int, int]] = set()
        for cube, (_, journal) in enumerate(cubes):
            for task, payload in journal.saved():
                writers[cube].write(unpack(payload))
                resumed.add((cube, task))
        if done := len(resumed):
            report("Resumed from saved blocks", done, done)

        def consume(result: _Finished) -> None:
            nonlocal done
            cube, task, payload = result
            if payload is not None:
                cubes[cube][1].save(task, payload)
            elif (payload := cubes[cube][1].load(task)) is None:
                raise OSError(f"a block saved beside {drafts[cube]} could not be read back")
            writers[cube].write(unpack(payload))
            done += 1
            report("Computing", done, total)

        shares_disk = isinstance(runner, LocalRunner) and runner.workers > 1
        jobs = (
            partial(_run, cube, spec.toml, task, journal if shares_disk else None)
            for cube, (spec, journal) in enumerate(cubes)
            for task in range(cuts[cube].tasks)
            if (cube, task) not in resumed
        )
        apart = shares_disk and total > 4 and any(spec.holds_interpreter for spec, _ in cubes)
        runner.map(jobs, consume, isolated=apart)
    if done != total:
        raise RuntimeError(f"{done} of {total} tasks were written")
    return drafts
