"""The cage of each column: the first on offer that carries all of its combinations."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from ..model.cage import Cage
from ..model.case import Case
from ..rules.listing import is_preferred
from ..rules.steel_limits import least_for
from .batch import Trial
from .cages import Offer, detailed, has_lost_cover, offers
from .steel import lower_bounds, passing

_MAY_GAIN = 0.9
_MOST_AT_ONCE = 32
"""Cages of one column in a round of trials. The number doubles, as most take one of the first."""


@dataclass
class _Choice:
    column: Sequence[Case]
    offered: Iterator[Offer]
    put_off: list[Cage] = field(default_factory=list)
    """Sound cages that are taken only if no other will do."""

    def first_sound(self, strong: Iterator[Offer]) -> tuple[Cage, Offer] | None:
        """Of offers that carry the loads. Those after it go back on offer."""
        loadings = [case.loading for case in self.column]
        for offer in strong:
            if (cage := detailed(loadings, offer)) is None:
                continue
            if is_preferred(loadings, cage) and not has_lost_cover(cage):
                self.offered = chain(strong, self.offered)
                return cage, offer
            self.put_off.append(cage)
        return None

    def last_resorts(self) -> list[Cage]:
        """The lightest first, so that no steel is added only to get outside a rule's reach."""
        loadings = [case.loading for case in self.column]
        return sorted(self.put_off, key=lambda c: (not is_preferred(loadings, c), c.bars.area))

    def adopt(self, cage: Cage) -> None:
        for case in self.column:
            case.cage = cage


def choose_cages(columns: Sequence[Sequence[Case]], diameters: tuple[float, ...]) -> None:
    """Give each column's cases their cage, if any will do."""
    choices = list(_choices(columns, diameters))
    waiting, at_once = choices, 1
    while waiting:
        tried = [list(islice(choice.offered, at_once)) for choice in waiting]
        moved = []
        for choice, strong in zip(waiting, _carrying(waiting, tried), strict=True):
            if found := choice.first_sound(iter(strong)):
                cage, offer = found
                # A thicker stirrup moves the bars inwards, and they must be tried again.
                if cage.covers == offer.covers:
                    choice.adopt(cage)
                else:
                    moved.append((choice, [cage]))
        _adopt_first_strong(moved)
        waiting = [
            c for c, some in zip(waiting, tried, strict=True) if some and not c.column[0].cage
        ]
        at_once = min(2 * at_once, _MOST_AT_ONCE)
    _adopt_first_strong(
        [(c, c.last_resorts()[:_MOST_AT_ONCE]) for c in choices if not c.column[0].cage]
    )


def _choices(columns: Sequence[Sequence[Case]], diameters: tuple[float, ...]) -> Iterator[_Choice]:
    bounds = iter(lower_bounds([Trial.of(case) for column in columns for case in column]))
    for column in columns:
        needs, member = [next(bounds) for _ in column], column[0].loading.member
        if not any(map(math.isnan, needs)):
            # Corner bars are a rectangle's best, but another section may gain by more bars.
            least = max(needs) * (1 if member.is_cage else _MAY_GAIN)
            least = max(least, *(least_for(case.loading) for case in column))
            yield _Choice(column, offers(member, least, diameters))


def _carrying(choices: Sequence[_Choice], tried: Sequence[Sequence[Offer]]) -> list[list[Offer]]:
    """Of each column's offers, those that carry all of its combinations."""
    each = list(zip(choices, tried, strict=True))
    pairs = [(case, offer) for choice, some in each for offer in some for case in choice.column]
    trials = [Trial(case, offer.layout, offer.covers) for case, offer in pairs]
    found = iter(passing(trials, [offer.area for _, offer in pairs]))
    return [
        [offer for offer in some if min([next(found) for _ in choice.column])]
        for choice, some in each
    ]


def _adopt_first_strong(candidates: Sequence[tuple[_Choice, list[Cage]]]) -> None:
    tried = [
        {Offer(c.layout, c.bars.diameter, c.covers, c.bars.area): c for c in cages}
        for _, cages in candidates
    ]
    choices = [choice for choice, _ in candidates]
    for choice, cages, strong in zip(
        choices, tried, _carrying(choices, [*map(list, tried)]), strict=True
    ):
        if strong:
            choice.adopt(cages[strong[0]])
