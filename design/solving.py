"""The steel and bars of many columns. Like ones go through the kernels together."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..kernels.calls import ConvergenceError
from ..mechanics.search import least_passing
from ..sections.errors import InputError
from ..sections.reinforced import Section
from .bars import Bars, proposals
from .biaxial import BiaxialBatch
from .column import Column
from .notes import notes_on
from .result import Design
from .task import Batch, Task, task_of
from .uniaxial import UniaxialBatch

_TOLERANCE = 5e-5
"""On ω. The answer errs only upwards."""
_AT_ONCE = 2048


class _Job(NamedTuple):
    design: Design
    task: Task
    section: Section
    bars: Bars | None = None


def design_columns(columns: Iterable[Column]) -> list[Design]:
    """Find the steel and bars of real columns, by NBR 6118.

    Args:
        columns: In cm, MPa, kN and kN·m.

    Returns:
        A `Design` for each. One that is wrong or impossible has an `error`, and raises nothing.

    >>> column = abacos.Column(b=50, h=20, d_prime=4, fck=30, Nd=1400, le=280)
    >>> (design,) = abacos.design_columns([column])
    >>> print(f"{design.As:.1f} cm²")
    10.4 cm²
    """
    designs, jobs = [], []
    for column in columns:
        designs.append(design := Design(column.name))
        try:
            task = design._task = task_of(column)
        except InputError as error:
            design.error = str(error)
            continue
        design.method, design.slenderness = task.planes[0].method.name, task.planes[0].slenderness
        design.gamma_n, design.nu, design.As_min = task.gamma_n, task.nu, task.least_steel
        if len(task.planes) > 1:
            design.slenderness_b = task.planes[1].slenderness
            design.method = ", ".join(dict.fromkeys(plane.method.name for plane in task.planes))
        jobs.append(_Job(design, task, task.member.section))
    for group in _groups(jobs):
        _guarded(_find_steel, group)
    _find_bars([job for job in jobs if job.design.ok and job.task.column.As_provided is None])
    for job in jobs:
        job.design.notes = notes_on(job.design, job.task)
    return designs


def _groups(jobs: Iterable[_Job]) -> Iterator[list[_Job]]:
    groups: dict[Hashable, list[_Job]] = defaultdict(list)
    for job in jobs:
        groups[job.task.batch_key(job.section)].append(job)
    for group in groups.values():
        yield from (group[i : i + _AT_ONCE] for i in range(0, len(group), _AT_ONCE))


def batch_of(section: Section, tasks: Sequence[Task]) -> Batch:
    return (BiaxialBatch if len(tasks[0].planes) > 1 else UniaxialBatch)(section, tasks)


def _guarded(step: Callable[[Batch, list[_Job]], None], group: list[_Job]) -> None:
    """Run a step on a group; if the solver fails, find the row that it fails on."""
    try:
        step(batch_of(group[0].section, [job.task for job in group]), group)
    except ConvergenceError as error:
        if len(group) == 1:
            group[0].design.error = str(error)
        for job in group if len(group) > 1 else ():
            _guarded(step, [job])


def _find_steel(batch: Batch, group: list[_Job]) -> None:
    unit = np.array([job.task.member.steel_unit for job in group])
    least = np.array([job.task.least_steel for job in group]) / unit
    most = np.array([job.task.most_steel for job in group]) / unit
    scan = 15 if group[0].section.shape.is_symmetric else 127
    costly = any(plane.method.kernel is not None for plane in group[0].task.planes)

    def least_from(start: np.ndarray, rows: np.ndarray) -> np.ndarray:
        def carries(cases: np.ndarray, more: np.ndarray) -> np.ndarray:
            return batch.utilisation(rows[cases], start[cases] + more) <= 1

        return start + least_passing(
            carries, np.maximum(most[rows] - start, 0), _TOLERANCE, scan, costly
        )

    everyone = np.arange(len(group))
    needed = least_from(np.zeros(len(group)), everyone)
    adopted = np.maximum(needed, least)
    # More steel does not always carry more, so the code's minimum is checked in its turn.
    if len(raised := np.flatnonzero(needed < least)):
        raised = raised[batch.utilisation(raised, least[raised]) > 1]
    if len(raised):
        adopted[raised] = least_from(least[raised], raised)
    provided = np.array([job.task.column.As_provided or np.nan for job in group]) / unit
    checked = np.flatnonzero(provided <= most)
    used = np.where(provided <= most, provided, np.where(np.isnan(adopted), most, adopted))
    totals = batch.total_moments(used).tolist()
    utilisations = (
        dict(zip(checked.tolist(), batch.utilisation(checked, used[checked]).tolist(), strict=True))
        if len(checked)
        else {}
    )
    for i, (design, task, *_) in enumerate(group):
        design.Md_tot, design.Md_tot_b, *_ = (*totals[i], None)
        if np.isnan(adopted[i]) or least[i] > most[i]:
            design.error = (
                f"no steel up to 8% of Ac ({task.most_steel:.1f} cm²) carries these loads"
            )
            continue
        design.omega = float(needed[i])
        design.As = max(float(adopted[i] * unit[i]), task.least_steel)
        if task.column.As_provided is not None:
            design.utilisation = utilisations.get(i)
            _judge_provided(design, task, task.column.As_provided)


def _judge_provided(design: Design, task: Task, area: float) -> None:
    if design.utilisation is None:
        design.error = f"As_provided is above 8% of Ac, {task.most_steel:.1f} cm² (17.3.5.3.2)"
    elif design.utilisation > 1 or area < task.least_steel:
        design.error = f"As_provided = {area:g} cm² is not enough: {design.As:.2f} cm² is needed"


def _find_bars(jobs: list[_Job]) -> None:
    """Try each column's proposals in turn until one passes the checks in its own layout."""

    def check(batch: Batch, group: list[_Job]) -> None:
        omega = np.array([job.bars.area / job.task.member.steel_unit for job in group if job.bars])
        for job, ratio in zip(group, batch.utilisation(np.arange(len(group)), omega), strict=True):
            if ratio <= 1:
                job.design.bars, job.design.utilisation = job.bars, float(ratio)

    waiting = [(j, proposals(j.task.member, j.design.As or 0, j.task.most_steel)) for j in jobs]
    while waiting:
        trials = []
        for job, offers in waiting:
            try:
                if (bars := next(offers, None)) is None:
                    raise InputError(
                        f"no commercial bars give {job.design.As:.2f} cm² within the limits on "
                        "diameter, cover and spacing (18.4.2); change the section or d_prime"
                    )
                trials.append(
                    job._replace(section=job.task.member.section_of(bars.layout), bars=bars)
                )
            except InputError as error:
                job.design.error = str(error)
        for group in _groups(trials):
            _guarded(check, group)
        waiting = [pair for pair in waiting if pair[0].design.ok and pair[0].design.bars is None]
