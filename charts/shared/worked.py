"""What the worked examples of columns share. The rules of `design` print their steps."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.phrases import Language
from ...design.model.cage import bar_area
from ...design.model.case import Case
from ...design.model.column import Column, changed
from ...design.outcome import Setup
from ...design.result import Design
from ...design.rules import bars, cover, creep, laps, minimum_moment, sizes, slenderness, stirrups
from ...design.rules.listing import steps_of
from ...design.rules.rule import Rule, Step
from ...design.rules.steel_limits import least_for
from ...design.search.detailing import bar_count
from ...design.solving import design_rows
from ...grids.section_grid import SectionSpec
from ...kernels.packed import Floats
from ..typeset.flow import Flow
from .subject import Subject

D_PRIME = 4.0
CREEP_COEFFICIENT = 2.0
LASTING_SHARE = 0.5
"""Of the design loads, that is quasi-permanent in the examples."""
BEFORE_READING = (sizes.RULE, slenderness.RULE, creep.RULE, minimum_moment.RULE)
_DETAILING = (bars.RULE, stirrups.RULE, cover.RULE, laps.RULE)


class OffTheChart(Exception):
    """The book lacks a page or a curve that an example needs."""


def rounded(value: float) -> float:
    """Down to two significant figures."""
    if not value > 0:
        raise OffTheChart
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return round(step * math.floor(value / step + 1e-9), 9)


def steel_between(capacities: Floats, drawn: Floats, moment: float) -> float:
    """The steel ratio for a moment, between the curves that carry these capacities."""
    if not (capacities >= moment).any():
        raise OffTheChart
    enough = int(np.argmax(capacities >= moment))
    pair = slice(max(enough - 1, 0), enough + 1)
    # Between a curve that has ended and the next, only the next is known to be enough.
    if not capacities[pair][0] > 0:
        return float(drawn[enough])
    return float(np.interp(moment, capacities[pair], drawn[pair]))


def materials_of(subject: Subject) -> dict:
    """As the fields of a `Column`."""
    concrete = subject.concretes[len(subject.concretes) // 2]
    named = {"fck": concrete.fck, "steel": subject.steel.name, "code": subject.code.name}
    return named | subject.steel.factors._asdict()


def case_of(column: Column) -> Case:
    try:
        return Setup(None, {}, bars.DIAMETERS).case_of(column)
    except InputError:
        raise OffTheChart from None


def with_creep_data(column: Column) -> Column:
    """Where the code requires it."""
    if case_of(changed(column, Nd=1e-3)).loading.planes[0].creep is None:
        return column
    lasting = {"Nsg": column.Nd, "Msg": column.Ma, "Msg_b": column.Ma_b or 0.0}
    return changed(
        column, phi=CREEP_COEFFICIENT, **{k: LASTING_SHARE * v for k, v in lasting.items()}
    )


def described(say: Language, column: Column) -> str:
    n, is_round = say.number, column.b is None
    sizes = [
        f"Ø = {n(column.h or 0)} cm"
        if is_round
        else f"b × h = {n(column.b or 0)} × {n(column.h or 0)} cm"
    ]
    sizes += [f"d′ = {n(column.d_prime or 0)} cm", str(column.layout)]
    sizes += [f"C{column.fck:g}", column.steel]
    loads = [f"N_d = {n(column.Nd)} kN"]
    planes = (
        ("h", column.le, column.Ma, column.Mb, column.support),
        ("b", column.le_b or column.le, column.Ma_b or 0, column.Mb_b or 0, column.support_b),
    )
    sentences = [say.join([*sizes, *loads])]
    for side, length, base, top, support in planes[: 1 if is_round else 2]:
        figures = [f"ℓ_e = {n(length)} cm"]
        if support == "cantilever":
            figures = [say("a cantilever", "em balanço"), f"ℓ_e = 2 × {n(length / 2)} cm"]
        ends = [f"M_A = {n(base)}", f"M_B = {n(top)} kN·m"]
        figures += ends if base else [say("no moment", "sem momento")]
        sentences.append(f"{say('Plane of', 'Plano de')} {side}: {say.join(figures)}")
    if column.Nsg is not None:
        lasting = say(
            "The quasi-permanent loads are {}% of these, and φ = {}",
            "Os esforços quase permanentes são {}% desses, e φ = {}",
        )
        sentences.append(lasting.format(n(100 * LASTING_SHARE), n(CREEP_COEFFICIENT)))
    return ". ".join(sentences) + "."


class Worked(NamedTuple):
    title: str
    statement: str
    readings: list[str]
    before: tuple[Step, ...] = ()
    after: tuple[Step, ...] = ()
    """The rules' own steps, around the readings."""
    column: Column | None = None
    """With the bars adopted. None for a mere reading, which sizes no column."""


@lru_cache(maxsize=64)
def _first_passing(column: Column, diameters: tuple[float, ...]) -> Design | None:
    for diameter in diameters:
        (found,) = design_rows([changed(column, bar_diameter=diameter)], None, {}, advised=False)
        if found.verdict == "passes":
            return found
    return None


def _area(spec: SectionSpec, subject: Subject, case: Case, ratio: float) -> float:
    return ratio * spec.omega_per_unit(subject.steel.name) * case.loading.member.steel_unit


def _enough(case: Case, area: float) -> tuple[float, ...]:
    """The diameters that give an area, and the least steel, in the case's layout."""
    needed, count = max(area, least_for(case.loading)), bar_count(case.layout)
    return tuple(each for each in bars.DIAMETERS if count * bar_area(each) >= needed)


def spare_steel(spec: SectionSpec, subject: Subject, case: Case, ratio: float) -> float:
    """The share of the thinnest sufficient bars that a steel ratio does not need."""
    area = _area(spec, subject, case, ratio)
    thinnest = min(_enough(case, area), default=math.inf)
    return 1 - area / (bar_count(case.layout) * bar_area(thinnest))


def concluded(
    title: str,
    spec: SectionSpec,
    subject: Subject,
    case: Case,
    readings: list[str],
    ratio: float,
    topics: tuple[Rule, ...] = BEFORE_READING,
) -> Worked:
    """From the steel ratio that was read to bars, which `design` has then checked."""
    say, n, loading = subject.say, subject.say.number, case.loading
    area, count = _area(spec, subject, case, ratio), bar_count(loading.member.layout)
    enough = _enough(case, area)
    found = _first_passing(loading.column, enough)
    if not (found and found.bars and found.workings):
        raise OffTheChart
    figures = [
        f"A_s = {n(area, 1)} cm²",
        f"{say('A_s,min', 'A_s,mín')} = {n(least_for(loading), 1)} cm²",
    ]
    steel = say(
        "The largest ratio governs. With {}, it follows that {}.",
        "Vale a maior taxa. Com {}, resulta {}.",
    ).format(subject.steel_is(ratio), say.join(figures))
    adopted, used = say(found.bars.phrase), n(found.utilisation or 0, 2)
    verdict = say(
        f"Take {adopted}. With both planes together, “abacos design” passes them, at a "
        f"utilisation of {used}.",
        f"Adotam-se {adopted}. Com os dois planos juntos, “abacos design” as aprova, com "
        f"utilização de {used}.",
    )
    if found.bars.diameter != enough[0]:
        first, more = f"{count} Ø{n(enough[0])}", n(found.As or 0, 1)
        verdict = say(
            f"{first} give that area, but fail the last check: with both planes together and its "
            f"own method, “abacos design” needs {more} cm². Take {adopted}.",
            f"{first} dão essa área, mas não passam na última verificação: com os dois planos "
            f"juntos e o seu próprio método, “abacos design” pede {more} cm². Adotam-se {adopted}.",
        )
    return Worked(
        title,
        described(say, loading.column),
        [*readings, steel, verdict],
        _steps(case, say, topics),
        _steps(found.workings, say, _DETAILING),
        found.workings.loading.column,
    )


def _steps(case: Case, say: Language, topics: tuple[Rule, ...]) -> tuple[Step, ...]:
    """Without the rules' titles."""
    return tuple(step for step in steps_of(case, say, topics) if step.numbers)


def examples_flow(say: Language, examples: list[Worked]) -> list[Flow]:
    flow = Flow(say("Examples", "Exemplos"))
    header = [[say("Clause", "Item"), say("Step", "Passo"), say("Calculation", "Cálculo")]]
    for number, example in enumerate(examples, 1):
        flow.keep(30 + 4.2 * len(example.before))
        flow.heading(f"{say('Example', 'Exemplo')} {number}: {example.title}")
        flow.paragraph(example.statement)
        if example.before:
            flow.table(header, example.before, [19, 37, 124], left_aligned=3)
        flow.bullets(example.readings, numbered=True)
        if example.after:
            flow.table(header, example.after, [19, 37, 124], left_aligned=3)
    return [flow] if examples else []
