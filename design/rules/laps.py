"""Anchorage, and how the bars are joined (NBR 6118, 9.3 to 9.5). Diameters are in mm, else cm."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...base.phrases import Language, Phrase
from ...sections.materials import (
    Code,
    Steel,
    least_tensile_strength,
)
from ..model.cage import Cage, bar_area
from ..model.case import Case
from ..model.member import Member
from ..model.spacing import spacings
from .bars import least_pitch
from .rule import Remark, Rule, Step, note
from .steel_limits import MOST_STEEL
from .stirrups import CLOSEST, steel_of

LARGEST_LAPPED = 32.0
BONDS = {"good": 1.0, "poor": 0.7}
"""η₂ (9.3.2.1)."""
_TENSION_FACTOR = 2.0
"""α0t where over half of the bars are lapped. It is kept for staggered laps, on the safe side."""

_STAGGER_GAP = 0.2
"""Of a lap, between two that are not to count at one section (9.5.2.1)."""

ALL = Phrase("lap all bars", "traspassar todas as barras")
STAGGER = Phrase("stagger the laps", "defasar os traspasses")
COUPLE = Phrase("couplers", "luvas")
_CRANK = Phrase("{splice}, cranked inwards", "{splice}, engarrafando-as")
STAGGERED = Phrase(
    "over 4% of steel, so laps must be staggered, with half of the bars at a section and a fifth "
    "of a lap between",
    "há mais de 4% de armadura: emende por traspasse só metade das barras em cada seção, com um "
    "quinto do traspasse entre elas",
)
TOO_THICK = Phrase(
    "bars above Ø32 must be joined by couplers or welds (9.5.2)",
    "barras acima de Ø32 devem ser emendadas por luvas ou solda (9.5.2)",
)
TOO_DENSE = Phrase(
    "with even half of the bars lapped the steel would pass 8%; use couplers, or a larger section",
    "mesmo com só metade das barras traspassadas a armadura passaria de 8%; use luvas, ou aumente "
    "a seção",
)
_NO_ROOM = Phrase(
    "over 4% of steel, and two staggered laps do not fit in the height; use couplers",
    "há mais de 4% de armadura, e dois traspasses defasados não cabem na altura; use luvas",
)
_TOO_LONG = Phrase(
    "the lap is longer than the column; run the bars through with no splice",
    "o traspasse é maior que o pilar; passe as barras sem emenda",
)
AT_THE_BASE = Phrase(
    "The lap is at the storey's base, and the bars below must reach that far. Its stirrups take "
    "the place of the usual ones, and add no ties. A change of bars or section between storeys is "
    "not checked: where the bars below have a longer lap, take that.",
    "O traspasse fica na base do lance, e as barras de baixo devem alcançá-lo. Os seus estribos "
    "substituem os correntes, sem mais grampos. A mudança de barras ou de seção entre lances não é "
    "verificada: se as barras de baixo têm traspasse maior, adote-o.",
)
_PLAIN_BARS = Phrase(
    "plain bars that are lapped in tension need hooks (9.4.2.1)",
    "barras lisas tracionadas exigem ganchos no traspasse (9.4.2.1)",
)
_LAP_STIRRUPS = Phrase(
    "{count} Ø{diameter:g} in the {third:g} cm at each end of the lap{pairs}",
    "{count} Ø{diameter:g} nos {third:g} cm de cada ponta do traspasse{pairs}",
)


class Lap(NamedTuple):
    length: float
    third: float
    stirrups: int
    """In each outer third."""
    together: int
    """How many of them stand side by side, so that concrete passes between."""


def bond_strength(
    diameter: float, fck: float, steel: Steel, code: Code, bond: float = 1.0
) -> float:
    """9.3.2.1: fbd in MPa, where `bond` is η₂."""
    eta_1 = {"CA-50": 2.25, "CA-60": code.wire_bond}.get(steel.name, 1.0)
    eta_3 = min((132 - diameter) / 100, 1.0)
    return eta_1 * bond * eta_3 * least_tensile_strength(fck) / steel.factors.gamma_c


def anchorage(diameter: float, fck: float, steel: Steel, code: Code, bond: float = 1.0) -> float:
    """9.4.2.4: lb."""
    return (
        diameter / 10 * max(steel.fyd / (4 * bond_strength(diameter, fck, steel, code, bond)), 25)
    )


def lap_length(lb: float, is_pulled: bool) -> float:
    """9.5.2.2 and 9.5.2.3, with lb,nec = lb, which passes their lower bounds; up to 5 cm."""
    return 5.0 * math.ceil(lb * (_TENSION_FACTOR if is_pulled else 1) / 5 - 1e-9)


def splice_for(ratio: Any, count: Any, diameter: float) -> Any:
    """0 to lap all bars, 1 to stagger and 2 to couple, by steel ratios. Laps count in the 8%."""
    staggered = ratio * (1 + (count + 1) // 2 / count)
    return (
        2
        if diameter > LARGEST_LAPPED
        else 1 * (2 * ratio > MOST_STEEL) + 1 * (staggered > MOST_STEEL)
    )


def _splice(member: Member, cage: Cage) -> Phrase:
    bars = cage.bars
    splice = (ALL, STAGGER, COUPLE)[splice_for(bars.area / member.area, bars.count, bars.diameter)]
    has_room = (2 + _STAGGER_GAP) * _length(member, cage) <= cage.height
    return COUPLE if splice is STAGGER and not has_room else splice


def _length(member: Member, cage: Cage) -> float:
    return lap_length(_anchorage(member, cage), cage.is_pulled)


def _anchorage(member: Member, cage: Cage) -> float:
    """Upright bars have good bond."""
    return anchorage(cage.bars.diameter, member.concrete.fck, member.steel, member.code)


def lap_of(member: Member, cage: Cage) -> Lap | None:
    """None with couplers. One leg of each stirrup crosses a lap, and all carry a bar's force."""
    if _splice(member, cage) is COUPLE:
        return None
    length = _length(member, cage)
    legs = bar_area(cage.bars.diameter) * member.steel.fyd / steel_of(member).fyd
    third = math.floor(length / 3)
    usual = math.ceil(third / max(cage.stirrups.spacing, CLOSEST))
    count = max(math.ceil(legs / 2 / bar_area(cage.stirrups.diameter) - 1e-9), usual)
    return Lap(length, third, count, math.ceil(count / (third // CLOSEST + 1)))


def _is_cranked(member: Member, cage: Cage) -> bool:
    """The clear gap holds in a lap too, where the bars stand side by side."""
    diameter = cage.bars.diameter
    return (
        spacings(member, cage.layout, cage.covers).closest
        < least_pitch(diameter) + diameter / 10 - 1e-9
    )


@lru_cache(maxsize=256)
def _figures_of(member: Member, cage: Cage) -> dict[str, Any]:
    splice, lap = _splice(member, cage), lap_of(member, cage)
    found: dict[str, Any] = {"anchorage": _anchorage(member, cage), "splice": splice}
    if lap is None:
        return found
    if _is_cranked(member, cage):
        found["splice"] = _cranked(splice)
    return found | {"lap": lap.length, "lap_stirrups": _lap_stirrups(lap, cage.stirrups.diameter)}


@cache
def _cranked(splice: Phrase) -> Phrase:
    return _CRANK.filled(splice=splice)


@lru_cache(maxsize=1024)
def _lap_stirrups(lap: Lap, diameter: float) -> Phrase:
    pairs = (
        Phrase(", {n} together", ", em feixes de {n}").filled(n=lap.together)
        if lap.together > 1
        else ""
    )
    return _LAP_STIRRUPS.filled(
        count=lap.stirrups, diameter=float(diameter), third=lap.third, pairs=pairs
    )


def _figures(case: Case) -> dict[str, Any]:
    return _figures_of(case.loading.member, case.cage) if case.cage else {}


def _remarks(case: Case) -> Iterator[Remark]:
    member, cage = case.loading.member, case.cage
    if cage and cage.bars.diameter > LARGEST_LAPPED:
        yield note(TOO_THICK)
    elif cage and (splice := _splice(member, cage)) is not ALL:
        is_dense = splice_for(cage.bars.area / member.area, cage.bars.count, 0) == 2
        yield note(STAGGERED if splice is STAGGER else TOO_DENSE if is_dense else _NO_ROOM)
    elif cage and _length(member, cage) > cage.height:
        yield note(_TOO_LONG)
    elif member.provided and (way := splice_for(member.provided / member.area, 2, 0)):
        yield note(STAGGERED if way == 1 else TOO_DENSE)
    if cage and cage.is_pulled and member.steel.name == "CA-25":
        yield note(_PLAIN_BARS)


def _steps(case: Case, say: Language) -> Iterator[Step]:
    member, cage, n = case.loading.member, case.cage, say.number
    if cage is None:
        return
    found = _figures(case)
    fbd = bond_strength(cage.bars.diameter, member.concrete.fck, member.steel, member.code)
    figures = [
        f"f_bd = {n(fbd, 2)} MPa",
        f"ℓ_b = φ·f_yd/(4·f_bd) ≥ 25φ = {n(found['anchorage'], 1)} cm",
    ]
    yield Step("9.4.2", say("Anchorage", "Ancoragem"), say.join(figures))
    ratio = f"A_s/A_c = {n(100 * cage.bars.area / member.area, 2)}%"
    yield Step("17.3.5.3", say("Splice", "Emenda"), say.join([ratio, say(found["splice"])]))
    if "lap" in found:
        kind = say("all bars are compressed: ℓ_b", "todas as barras são comprimidas: ℓ_b")
        if cage.is_pulled:
            kind = say("a bar may be in tension: 2·ℓ_b", "há barra tracionada: 2·ℓ_b")
        yield Step("9.5.2", say("Lap", "Traspasse"), f"{kind} → {n(found['lap'])} cm")
        yield Step("9.5.2.4", say("Its stirrups", "Seus estribos"), say(found["lap_stirrups"]))


RULE = Rule(Phrase("Laps", "Emendas"), figures=_figures, remarks=_remarks, steps=_steps)
