"""Many rows' checks, gathered so that like ones go through the kernels together."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...kernels.calls import ConvergenceError
from ...kernels.packed import Floats
from ...mechanics.biaxial.utilisation import BarGrid, Reinforced
from ...mechanics.search import Cases
from ...sections.catalogue import Layout, find_layout
from ...sections.materials import ConcreteLaw, Steel
from ...sections.reinforced import Section
from ..model.case import Case
from ..model.checks import Criterion
from ..model.member import Covers, Drawn, Member
from ..model.strips import InStrip

_AT_ONCE = 4096


class Trial(NamedTuple):
    """A row with an arrangement of bars."""

    case: Case
    layout: Layout | Drawn
    covers: Covers

    @classmethod
    def of(cls, case: Case) -> "Trial":
        return cls(case, case.layout, case.covers)

    @property
    def member(self) -> Member:
        return self.case.loading.member


class _Gathered(NamedTuple):
    """All checks of one criterion. `slots` is [trial, slot], and holds a check's number or −1."""

    criterion: Criterion
    values: tuple
    slots: np.ndarray


class _Taken(NamedTuple):
    """The checks of one criterion among some cases: each one's case, steel and values."""

    criterion: Criterion
    places: Cases
    steel: Reinforced
    values: Any


@lru_cache(maxsize=256)
def _rectangle(concrete: ConcreteLaw, steel: Steel) -> Section:
    return Section(find_layout("rect-2x2").shape(0.1, 0.1), concrete, steel)


def _section(trial: Trial) -> Section:
    member = trial.member
    if trial.case.takes_any_cage:
        return _rectangle(member.concrete.law, member.steel)
    return member.section(trial.layout, trial.covers)


def _cage(trial: Trial) -> tuple[float, ...]:
    assert isinstance(trial.layout, Layout)
    member = trial.member
    return *trial.layout.values, trial.covers.h / member.h, trial.covers.b / member.b


def steel_of_trials(trials: Sequence[Trial], omega: Floats, any_cage: bool) -> Reinforced:
    """Rectangles of one material, each with its own cage; or else trials of one section."""
    first = trials[0]
    if not any_cage:
        return Reinforced(first.member.section(first.layout, first.covers), omega)
    cages = BarGrid._make(np.array([_cage(trial) for trial in trials]).T)
    return Reinforced(_rectangle(first.member.concrete.law, first.member.steel), omega, cages)


class Batch:
    """Trials that share a dimensionless section, or that are all rectangles of one material."""

    def __init__(self, trials: Sequence[Trial], even_steel: bool) -> None:
        self.trials = trials
        self._steel = steel_of_trials(trials, np.zeros(len(trials)), trials[0].case.takes_any_cage)
        by_criterion: dict[Criterion, list[tuple[int, tuple]]] = defaultdict(list)
        for number, trial in enumerate(trials):
            for check in trial.case.checks:
                by_criterion[check.criterion].append((number, check.values))
        self._gathered = [
            self._gather(criterion, found, even_steel) for criterion, found in by_criterion.items()
        ]

    def _gather(
        self, criterion: Criterion, found: list[tuple[int, tuple]], even_steel: bool
    ) -> _Gathered:
        owners, values = np.array([number for number, _ in found]), [each for _, each in found]
        slot = np.arange(len(owners)) - np.searchsorted(owners, owners)
        slots = np.full((len(self.trials), slot.max() + 1), -1)
        slots[owners, slot] = np.arange(len(owners))
        if isinstance(criterion, InStrip):
            criterion = replace(criterion, even=even_steel)
        # NumPy is slow to look into named tuples, and quick with a flat run of numbers.
        table = np.fromiter(chain.from_iterable(values), float).reshape(len(values), -1)
        return _Gathered(criterion, type(values[0])(*table.T), slots)

    def _taken(self, gathered: _Gathered, cases: Cases, omega: Floats) -> _Taken:
        places, slot = np.nonzero(gathered.slots[cases] >= 0)
        trials = cases[places]
        steel = self._steel.taken(trials)._replace(omega=omega[places])
        values = type(gathered.values)(
            *(each[gathered.slots[trials, slot]] for each in gathered.values)
        )
        return _Taken(gathered.criterion, places, steel, values)

    def _each(self, cases: Cases, omega: Floats) -> Iterator[_Taken]:
        every = (self._taken(gathered, cases, omega) for gathered in self._gathered)
        return (taken for taken in every if len(taken.places))

    def _holds_for_all(self, omega: Floats, test: Callable[[_Taken], np.ndarray]) -> np.ndarray:
        """Of all trials. One for which a criterion says no is spared the rest."""
        left = np.arange(len(omega))
        for gathered in self._gathered:
            taken = self._taken(gathered, left, omega[left])
            if len(taken.places):
                left = np.delete(left, taken.places[~test(taken)])
        return np.isin(np.arange(len(omega)), left)

    def passes(self, omega: Floats) -> np.ndarray:
        return self._holds_for_all(omega, lambda t: t.criterion.passes(t.steel, t.values))

    def pulls_a_bar(self, omega: Floats) -> np.ndarray:
        return ~self._holds_for_all(omega, lambda t: ~t.criterion.pulls_a_bar(t.steel, t.values))

    def _worst(self, cases: Cases, omega: Floats, measure: str) -> Floats:
        worst = np.zeros(len(cases))
        for criterion, places, steel, values in self._each(cases, omega):
            np.maximum.at(worst, places, getattr(criterion, measure)(steel, values))
        return worst

    def usage(self, cases: Cases, omega: Floats) -> Floats:
        return self._worst(cases, omega, "usage")

    def utilisation(self, cases: Cases, omega: Floats) -> Floats:
        return self._worst(cases, omega, "utilisation")

    def largest_moments(self, omega: Floats) -> Floats:
        """Of all trials, as [trial, plane]; NaN where there is no equilibrium."""
        largest = np.zeros((len(omega), 2))
        for criterion, places, steel, values in self._each(np.arange(len(omega)), omega):
            with np.errstate(invalid="ignore"):
                np.maximum.at(
                    largest, places, np.abs(criterion.moments(steel, values)).max(axis=1).T
                )
        return largest


def in_batches(
    trials: Sequence[Trial], solve: Callable[[Batch, list[int]], None], even_steel: bool = False
) -> dict[int, ConvergenceError]:
    """Call `solve` with each batch and its trials' numbers. Returns those that it failed on."""
    groups: dict[Hashable, list[int]] = defaultdict(list)
    sections = [_section(trial) for trial in trials]
    for number, section in enumerate(sections):
        groups[id(section)].append(number)
    waiting = [
        group[i : i + _AT_ONCE] for group in groups.values() for i in range(0, len(group), _AT_ONCE)
    ]
    failures = {}
    while waiting:
        numbers = waiting.pop()
        try:
            solve(Batch([trials[number] for number in numbers], even_steel), numbers)
        except ConvergenceError as error:
            if len(numbers) == 1:
                failures[numbers[0]] = error
            else:
                waiting += [numbers[::2], numbers[1::2]]
    return failures
