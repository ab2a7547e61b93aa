"""The cages of a section, from the least steel to the most with which all bars can be lapped."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...sections.catalogue import Layout
from ..loadings import loading_of
from ..members import member_of
from ..model.cage import Cage
from ..model.case import Case
from ..model.column import changed
from ..model.loads import Loading
from ..model.member import Member
from ..model.spacing import spans
from ..quantities import bill_of
from ..rules.fire import resistance
from ..rules.laps import LARGEST_LAPPED
from ..rules.listing import figures_of
from ..rules.shear import shears
from ..rules.steel_limits import MOST_STEEL, least_for
from ..search.cages import Offer, detailed, offers
from ..search.detailing import cage_of
from .sizes import Materials, Size, row_of

MOST_CAGES = 14
MOST_RATIO = MOST_STEEL / 2
_LEAST_STEP, _USUAL_STEP, _LAST_STEP = 1.2, 1.35, 1.12
"""Of the steel of one cage over that of the one before."""
_EVEN = 0.6
"""The least that the pitch of the bars along one face should be, over that along the other."""
_TALL = 1e7
"""A height in cm over which one lap weighs nothing."""


class Rung(NamedTuple):
    """A cage of the ladder, as a schedule gives it. Diameters are in mm."""

    layout: str
    bar_diameter: float
    stirrup_diameter: float


class Caged(NamedTuple):
    """A rung in one concrete, with stirrups that serve under any constant moments."""

    rung: Rung
    loading: Loading
    cage: Cage

    @property
    def member(self) -> Member:
        return self.loading.member

    @property
    def weight(self) -> float:
        """Of bars, stirrups and ties, in kg/m, with no lap."""
        pieces = bill_of(self.member, self.cage._replace(height=_TALL)).pieces
        return sum(each.weight for each in pieces) * 100 / _TALL

    def lap(self, is_pulled: bool) -> float:
        """In cm."""
        cage = self.cage._replace(is_pulled=is_pulled)
        return dict(figures_of(Case(self.loading, [], cage=cage)))["lap"]

    def fire_resistance(self, length: float) -> float:
        """In minutes, with no moment; NaN where the method does not hold."""
        row = changed(self.loading.column, le=float(length), le_fire=float(length))
        planes = tuple(plane._replace(largest=0.0) for plane in self.loading.planes)
        found = resistance(replace(self.loading, column=row, planes=planes), self.cage)
        return math.nan if found is None else found

    @property
    def concrete_shear(self) -> float:
        """What the concrete alone resists in either plane with no axial force: kN before γn."""
        found = shears(self.loading, self.cage.covers)
        return min(shear.concrete for shear in found) / self.loading.gamma_n


def _bent(size: Size, materials: Materials, **bars: object) -> Loading:
    """Cracked in both planes, so that it needs the least shear steel in both."""
    row = row_of(size, materials, **dict.fromkeys(("Ma", "Mb", "Ma_b", "Mb_b"), 1e6), **bars)
    return loading_of(row, member_of(row, {}), None)


def caged(size: Size, materials: Materials, rung: Rung) -> Caged:
    loading = _bent(size, materials, **rung._asdict())
    return Caged(rung, loading, cage_of([loading], loading.member.layout, rung.bar_diameter))


def ladder_of(size: Size, materials: Materials, diameters: Iterable[float]) -> list[Rung]:
    """Lightest first. In any weaker concrete the same cages can be built."""
    loading = _bent(size, materials)
    lapped = tuple(diameter for diameter in diameters if diameter <= LARGEST_LAPPED)
    least, most = least_for(loading), MOST_RATIO * loading.member.area
    offered = [each for each in offers(loading.member, least, lapped) if each.area <= most]
    cages: list[Cage] = []
    while len(cages) < MOST_CAGES:
        before = cages[-1].bars.area if cages else least / _LEAST_STEP
        cage = _next_cage(loading, offered, before)
        if cage is None:
            break
        cages.append(cage)
    return [Rung(cage.layout.name, cage.bars.diameter, cage.stirrups.diameter) for cage in cages]


def _next_cage(loading: Loading, offered: list[Offer], before: float) -> Cage | None:
    """The one that `design` prefers of about a step more steel; else the nearest to that."""
    above = [each for each in offered if each.area >= _LEAST_STEP * before - 1e-9]
    usual = [each for each in above if each.area <= _USUAL_STEP * before]
    last = [each for each in offered if _LAST_STEP <= each.area / before < _LEAST_STEP]
    tiers = (usual, sorted(above, key=_area), sorted(last, key=_area, reverse=True))
    # Bars that keep their thinnest stirrup stand in one place under any load. Round ones seldom do.
    for stays, is_even, some in product((loading.member.is_cage, False), (True, False), tiers):
        for offer in some:
            cage = (not is_even or _is_even(loading.member, offer)) and detailed([loading], offer)
            if cage and (cage.covers == offer.covers or not stays):
                return cage
    return None


def _is_even(member: Member, offer: Offer) -> bool:
    """Bars crowded on a face serve one plane alone. That is right only for a thin section's."""
    if not (member.is_cage and isinstance(offer.layout, Layout)):
        return True
    faces = zip(spans(member, offer.covers), offer.layout.counts.values(), strict=True)
    (short, few), (long, many) = sorted(faces)
    pitches = sorted([short / (few - 1), long / (many - 1)])
    return (few == 2 and long > 1.5 * short) or pitches[0] >= _EVEN * pitches[1]


def _area(offer: Offer) -> float:
    return offer.area
