"""Worked examples, read on the book's own pages in both planes."""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from ...base.phrases import Phrase
from ...design.model.case import Case
from ...design.model.column import Column, changed
from ...design.model.loads import Loading, Plane
from ...design.rules.slenderness import ALPHA_B_EXCESS, entered, factor_on_loads, minimum_is_slender
from ...grids.columns.spec import ColumnSpec
from ...sections.catalogue import Layout, find_layout
from ..assembly.book import Numbered
from ..shared.subject import Subject
from ..shared.worked import (
    D_PRIME,
    OffTheChart,
    Worked,
    case_of,
    concluded,
    materials_of,
    rounded,
    spare_steel,
    with_creep_data,
)
from .reading import Reader, Reading
from .words import method_name

if TYPE_CHECKING:
    import xarray as xr

_SIZES = ((20.0, 40.0), (40.0, 40.0), (80.0, 80.0))


class Problem(NamedTuple):
    """What an example is to show. Its sizes and loads are then fitted to the book's pages."""

    title: Phrase
    slenderness: float
    moment_ratio: float
    load: float
    """ν, as a share of the largest that the example's curve carries."""
    cantilever: bool = False


PROBLEMS = (
    Problem(Phrase("a column of a building", "pilar de edifício"), 55, 0.5, 0.68),
    Problem(Phrase("a cantilever", "pilar em balanço"), 69, 0.0, 0.3, cantilever=True),
    Problem(Phrase("a column with λ above 90", "pilar com λ acima de 90"), 110, 1.0, 0.33),
    Problem(Phrase("a column with λ above 140", "pilar com λ acima de 140"), 160, 0.0, 0.25),
)


def worked_examples(spec: ColumnSpec, cube: "xr.Dataset", numbered: Numbered) -> list[Worked]:
    """Those that the book has the pages for; failing all, a single reading."""
    usable = [pair for pair in numbered if any(sheet.shows for sheet in pair[0].sheets)]
    if not usable:
        return []
    pages, examples = _Pages(spec, cube, usable), []
    for problem in PROBLEMS if spec.code.has_column_rules else ():
        for column, readers in pages.sections(problem):
            with suppress(OffTheChart):
                examples.append(_solved(spec, problem, column, readers))
                break
    with suppress(OffTheChart):
        examples = examples or [_one_reading(spec, pages.plainest())]
    return examples


class _Pages:
    """The chapters of the first materials, as readers."""

    def __init__(self, spec: ColumnSpec, cube: "xr.Dataset", numbered: Numbered) -> None:
        first: Subject = numbered[0][0].subject
        self.spec, self.cube, self.materials = spec, cube, materials_of(first)
        self.numbered = [pair for pair in numbered if pair[0].subject.materials == first.materials]

    def plainest(self) -> Reader:
        def oddness(pair: tuple) -> tuple[bool, float]:
            subject = pair[0].subject
            return not subject.shape.is_symmetric, round(abs(subject.d_ratio - 0.1), 6)

        return Reader(self.cube, *min(self.numbered, key=oddness))

    def _reader(self, layout: Layout, depth: float) -> Reader | None:
        """Of the next larger d′/h."""
        names = (layout.name, self.spec.stand_in("layout", layout.name))
        for chapter, first in self.numbered:
            if chapter.subject.layout in names and chapter.subject.d_ratio > D_PRIME / depth - 1e-9:
                return Reader(self.cube, chapter, first)
        return None

    def sections(self, problem: Problem) -> Iterator[tuple[Column, list[Reader]]]:
        """Real sections with no loads yet, each with the pages of its planes."""
        names = dict.fromkeys(c.subject.layout for c, _ in self.numbered if not c.subject.own)
        layouts = sorted(filter(_is_plain, map(find_layout, names)), key=_oddness)
        for layout, (b, h) in product(layouts[:3], _SIZES[problem.cantilever :]):
            planes = [(layout, h)]
            if layout.family.cage:
                planes.append((layout.with_counts(N=layout.counts["M"], M=layout.counts["N"]), b))
            readers = [reader for each in planes if (reader := self._reader(*each))]
            if len(readers) == len(planes):
                sides = {"b": b if layout.family.cage else None, "h": h, "d_prime": D_PRIME}
                yield Column(**sides, layout=layout.name, Nd=1e-3, le=1, **self.materials), readers


def _is_plain(layout: Layout) -> bool:
    return layout.name.startswith(("rect-", "circle-")) and not layout.flipped


def _oddness(layout: Layout) -> tuple[bool, int]:
    return not layout.family.cage, abs(layout.counts["N"] - 2) + abs(layout.counts.get("M", 4) - 4)


def _loads_near_a_curve(
    reader: Reader, slenderness: float, ratio: float, share: float
) -> tuple[float, float]:
    """A (ν, μ₁) on a curve a third of the way out."""
    chart, curve = reader.around(slenderness, ratio)[-1], (len(reader.drawn) - 1) // 3
    nu = share * float(reader.curves(chart)[curve].nu.max(initial=0))
    return nu, float(reader.moments(chart, nu)[curve])


def _one_reading(spec: ColumnSpec, reader: Reader) -> Worked:
    say = reader.subject.say
    chart = min(reader.pages, key=lambda chart: abs(chart.slenderness - 65))
    ratio = 1.0 if chart.moment_ratio is None else chart.moment_ratio
    nu, mu1 = _loads_near_a_curve(reader, chart.slenderness, ratio, 0.4)
    found = reader.read(chart.slenderness, round(nu, 2), math.floor(980 * mu1) / 1000, ratio)
    statement = say(
        "{}; {}; {}. This is one reading in one plane, and no design of a column.",
        "{}; {}; {}. É uma só leitura em um só plano, e não o dimensionamento de um pilar.",
    ).format(reader.subject.description, reader.subject.trail[-1], method_name(say, reader.method))
    return Worked(say("one reading", "uma leitura"), statement, [found.text])


class _Read(NamedTuple):
    case: Case
    texts: list[str]
    steel: float


def _solved(spec: ColumnSpec, problem: Problem, column: Column, readers: list[Reader]) -> Worked:
    """Of a few moments, under the one that leaves the least of its bars to spare."""
    subject, trials = readers[0].subject, []
    for share in (0.95, 0.85, 0.75):
        with suppress(OffTheChart):
            trials.append(_read(spec, _loaded(spec, problem, column, readers, share), readers))
    if not trials:
        raise OffTheChart
    best = min(trials, key=lambda each: spare_steel(spec, subject, each.case, each.steel))
    return concluded(subject.say(problem.title), spec, subject, *best)


def _read(spec: ColumnSpec, column: Column, readers: list[Reader]) -> _Read:
    case = case_of(column)
    loading, texts, steel = case.loading, [], 0.0
    if factor_on_loads(loading) > 1:
        raise OffTheChart
    for plane, reader in zip(loading.planes, readers, strict=False):
        if plane.slenderness > reader.method.max_slenderness:
            raise OffTheChart
        texts.append(_chart_of(spec, loading, plane, reader))
        for reading in _readings(spec, loading, plane, reader):
            texts.append(reading.text)
            steel = max(steel, reading.steel)
    return _Read(case, texts, steel)


def _loaded(
    spec: ColumnSpec, problem: Problem, column: Column, readers: list[Reader], share: float
) -> Column:
    """Bent in its more slender plane, or, if it is a cantilever, held in the other."""
    member = case_of(column).loading.member
    bent = 0 if problem.cantilever else len(readers) - 1
    side, ratio = member.sides[bent], 1.0 if problem.cantilever else problem.moment_ratio
    column = changed(column, le=20.0 * round(problem.slenderness * side.radius / 20))
    if problem.cantilever:
        column = changed(column, support="cantilever")
    if problem.cantilever and len(readers) > 1:
        column = changed(column, support_b="pinned", le_b=column.le / 2)
    loading = case_of(column).loading
    plane = loading.planes[bent]
    nu, mu1 = _loads_near_a_curve(readers[bent], entered(loading, plane), ratio, problem.load)
    moment = rounded(share * (0.7 if plane.creep else 1) * mu1 * spec.unit * side.moment_unit)
    ends = (("Ma", "Mb"), ("Ma_b", "Mb_b"))[bent]
    moments = dict(zip(ends, (moment, problem.moment_ratio * moment), strict=True))
    force = rounded(nu * spec.unit * member.force_unit)
    return with_creep_data(changed(column, Nd=force, **moments))


def _chart_of(spec: ColumnSpec, loading: Loading, plane: Plane, reader: Reader) -> str:
    subject, side = reader.subject, plane.side
    say, n = subject.say, subject.say.number
    figures = [
        f"d′/{side.name} = {n(D_PRIME / side.depth, 2)}",
        f"A_c·{side.name}·{subject.stress} = {n(spec.unit * side.moment_unit, 1)} kN·m",
    ]
    turned = say(", with the section turned", ", com a seção girada") * (side.name == "b")
    return say(
        "Plane of {}{}: {}. Use the charts of {}, with {}.",
        "Plano de {}{}: {}. Usam-se os ábacos de {}, com {}.",
    ).format(side.name, turned, say.join(figures), subject.name, subject.cover)


def _readings(spec: ColumnSpec, loading: Loading, plane: Plane, reader: Reader) -> list[Reading]:
    say, slender = reader.subject.say, entered(loading, plane)
    more, found = " + N_d·e_cc" * (plane.crept > 0), []

    def read(name: str, formula: str, moment: float, at: float, ratio: float = 1.0) -> None:
        mu1 = moment / plane.side.moment_unit / spec.unit
        reading = reader.read(at, loading.nu / spec.unit, mu1, ratio)
        text = f"{name}: {formula} = {say.number(moment, 1)} kN·m. {reading.text}"
        found.append(reading._replace(text=text))

    whole, counts = say("The whole column", "Pilar inteiro"), plane.largest and plane.is_slender
    if counts and spec.grid.moment_ratio is not None:
        base, _, top = (moment + plane.crept for moment in plane.diagram)
        read(whole, "M_A" + more, base, slender, 1.0 if plane.cantilever else top / base)
    elif plane.largest:
        read(say("The end A", "Extremidade A"), "M_A", plane.largest, 0)
        if counts:
            alpha = min(plane.alpha_b * (ALPHA_B_EXCESS if reader.method.exact else 1), 1)
            formula = f"{say.number(round(alpha, 3))}·M_A{more}"
            read(whole, formula, alpha * plane.largest + plane.crept, slender)
    least = say("The minimum moment", "Momento mínimo"), say("M_1d,min", "M_1d,mín") + more
    read(*least, plane.minimum + plane.crept, slender * minimum_is_slender(plane))
    return found
