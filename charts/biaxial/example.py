"""A worked example, read on the book's own rosettes."""

import math
from collections import defaultdict
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...design.model.checks import Check, Ellipse, WholeColumn
from ...design.model.column import Column, changed
from ...design.rules import second_order
from ...design.rules.minimum_moment import COUPLED, MINIMUM
from ...design.rules.slenderness import GENERAL_ABOVE
from ...design.verification import Verification
from ...grids.biaxial.spec import LENGTH_DIMS, BiaxialSpec
from ...kernels.packed import Floats
from ..assembly.book import Chapter, Numbered
from ..shared.primer import SampleChart
from ..shared.subject import Subject
from ..shared.worked import (
    BEFORE_READING,
    D_PRIME,
    OffTheChart,
    Worked,
    case_of,
    concluded,
    materials_of,
    rounded,
    steel_between,
    with_creep_data,
)
from .rosette import Rosette

if TYPE_CHECKING:
    import xarray as xr

_USUAL_SLENDERNESS, _SLENDER = 52.0, 120.0
_QUARTER = np.radians(np.arange(0, 91, 5))


class Sector(NamedTuple):
    """One ν of one page."""

    page: int
    shown: Rosette
    nu: float
    angles: Floats
    capacities: Floats
    """[curve, angle]"""

    def along(self, angle: float) -> Floats:
        if not self.angles[0] <= angle <= self.angles[-1]:
            raise OffTheChart
        return np.array([np.interp(angle, self.angles, curve) for curve in self.capacities])

    def usage(self, mu_h: float, mu_b: float) -> float:
        """Of the innermost curve, which tells points apart that all need no more than it."""
        capacities = self.along(math.degrees(math.atan2(mu_b, mu_h)))
        return math.hypot(mu_h, mu_b) / capacities[capacities > 0].min(initial=np.inf)

    def steel(self, drawn: Floats, mu_h: float, mu_b: float) -> float:
        angle = math.degrees(math.atan2(mu_b, mu_h))
        return steel_between(self.along(angle), drawn, math.hypot(mu_h, mu_b))


def everyday_chapters(numbered: Numbered) -> Numbered:
    """Of rectangles, with the one nearest to 20 × 40 with eight bars first."""

    def oddness(pair: tuple[Chapter, int]) -> tuple[float, ...]:
        subject: Subject = pair[0].subject
        covers = np.abs(np.subtract(subject.ratios, (0.1, 0.2))).sum().round(6)
        return covers, abs(len(subject.shape.bars) - 8)

    plain = (p for p in numbered if not p[0].subject.own and p[0].subject.layout[:5] == "rect-")
    return sorted(plain, key=oddness)


def everyday_sector(cube: "xr.Dataset", chapter: Chapter, first: int) -> Sector:
    """Of a slender book, one at which the planes soften each other, and γn1 does not apply."""

    def oddness(each: tuple[Rosette, int, float]) -> tuple[float, ...]:
        shown, _, nu = each
        if not shown.lengths:
            return (abs(nu - 0.6),)
        over_h, over_b = (shown.lengths.get(dim, 0.0) for dim in LENGTH_DIMS)
        ratio, ratio_b = chapter.subject.ratios
        unequal = abs(over_h - over_b * ratio / ratio_b)
        return max(over_h, over_b) > GENERAL_ABOVE, abs(over_b - _SLENDER), unequal, abs(nu - 0.2)

    sheets = enumerate(chapter.sheets, first)
    every = [(sheet.shows, number, nu) for number, sheet in sheets for nu in sheet.shows.nus]
    shown, number, nu = min(every, key=oddness)
    data = chapter.read(cube).sel(nu=nu)
    capacities = np.nan_to_num(shown.capacities(data).values)
    return Sector(number, shown, nu, data["angle"].values, capacities)


def worked_examples(
    spec: BiaxialSpec, cube: "xr.Dataset", numbered: Numbered, drawn: Floats
) -> list[Worked]:
    """One, if the book has the pages for it."""
    for chapter, first in everyday_chapters(numbered)[:3] if spec.code.has_column_rules else ():
        with suppress(OffTheChart):
            return [_solved(spec, chapter.subject, everyday_sector(cube, chapter, first), drawn)]
    return []


def _solved(spec: BiaxialSpec, subject: Subject, sector: Sector, drawn: Floats) -> Worked:
    say, n, is_slender = subject.say, subject.say.number, bool(sector.shown.lengths)
    case = case_of(_loaded(spec, subject, sector, drawn))
    points: dict[str, list[Floats]] = defaultdict(list)
    for check in case.checks:
        found = _first_order(check) if is_slender else Verification(case, 0.0).points(check)
        points[say(MINIMUM if check.name == COUPLED else check.name)] += [*np.abs(found.T)]
    sides = zip("hb", case.loading.member.sides, strict=True)
    units = [f"A_c·{s}·{subject.stress} = {n(spec.unit * u.moment_unit, 1)} kN·m" for s, u in sides]
    texts, steel = [say("Page of ", "Página de ") + say.join([subject.cover, *units]) + "."], 0.0
    for name, some in points.items():
        mu = max(
            np.array(some) / spec.unit, key=lambda p: (sector.steel(drawn, *p), sector.usage(*p))
        )
        ratio = round(sector.steel(drawn, *mu), subject.steel_decimals)
        if name == say(MINIMUM):
            name += say(", at the ellipse's worst point", ", no pior ponto da elipse")
        point = [f"μ_{'1' * is_slender}{s} = {n(m, 3)}" for s, m in zip("hb", mu, strict=True)]
        reading = say("With {}, read {} on page {}.", "Com {}, lê-se {} na página {}.").format(
            say.join([f"ν = {n(sector.nu, 3)}", *point]), subject.steel_is(ratio), sector.page
        )
        texts.append(f"{name[0].upper()}{name[1:]}. {reading}")
        steel = max(steel, ratio)
    title = say("a corner column", "pilar de canto")
    if is_slender:
        title = say(
            "a slender column bent about its strong axis", "pilar esbelto, fletido na maior inércia"
        )
    topics = (*BEFORE_READING, *[second_order.RULE] * (not is_slender))
    return concluded(title, spec, subject, case, texts, steel, topics)


def _first_order(check: Check) -> Floats:
    """[plane, point]: what a check asks of a slender rosette."""
    values = check.values
    if isinstance(check.criterion, WholeColumn):
        return np.array([[values.base_h], [values.base_b]])
    if isinstance(check.criterion, Ellipse):
        return np.array([values.mu1_h * np.cos(_QUARTER), values.mu1_b * np.sin(_QUARTER)])
    raise OffTheChart


def _loaded(spec: BiaxialSpec, subject: Subject, sector: Sector, drawn: Floats) -> Column:
    """The smallest section that its pages serve, at the very ν and λ of the sector."""
    h, b = (max(5.0 * math.ceil(D_PRIME / ratio / 5 - 1e-3), 20.0) for ratio in subject.ratios)
    column = Column(
        b=b, h=h, d_prime=D_PRIME, layout=subject.layout, Nd=1e-3, le=1, **materials_of(subject)
    )
    member, lengths = case_of(column).loading.member, sector.shown.lengths
    usual = 20.0 * round(_USUAL_SLENDERNESS * min(side.radius for side in member.sides) / 20)
    if lengths and not (
        len(lengths) == 2 and 0 < min(lengths.values()) <= max(lengths.values()) <= GENERAL_ABOVE
    ):
        raise OffTheChart
    le, le_b = (
        math.floor(lengths[dim] * side.radius) if lengths else usual
        for dim, side in zip(LENGTH_DIMS, member.sides, strict=True)
    )
    angle = 6.0 if lengths else 25.0
    on_curve = 0.65 * spec.unit * sector.along(angle)[len(drawn) // 2]
    shares = zip((math.cos, math.sin), member.sides, strict=True)
    over_h, over_b = (rounded(on_curve * f(math.radians(angle)) * s.moment_unit) for f, s in shares)
    top = 1.0 if lengths else 0.5
    moments = {"Ma": over_h, "Mb": top * over_h, "Ma_b": over_b, "Mb_b": top * over_b}
    force = math.floor(sector.nu * spec.unit * member.force_unit)
    return with_creep_data(changed(column, Nd=force, le=le, le_b=le_b, **moments))


def sample_chart(cube: "xr.Dataset", chapters: list[Chapter], drawn: Floats) -> SampleChart | None:
    for chapter, _ in everyday_chapters([(chapter, 0) for chapter in chapters])[:1]:
        subject, sector = chapter.subject, everyday_sector(cube, chapter, 0)
        say, first = subject.say, "1" * bool(sector.shown.lengths)
        standing = np.flatnonzero(sector.capacities.min(axis=1) > 0)[:8]
        if len(standing) < 3 or not sector.angles[0] <= 0 < 90 <= sector.angles[-1]:
            return None
        turn, pair = np.radians(sector.angles), standing[(len(standing) - 1) // 2 :][:2]
        size = float(sector.along(30)[pair] @ (0.6, 0.4))
        mu_h, mu_b = round(size * math.cos(math.pi / 6), 3), round(size / 2, 3)
        labels = [subject.steel_value(drawn[i]) for i in standing]
        point = [f"μ_{first}b = {say.number(mu_b)}", f"μ_{first}h = {say.number(mu_h)}"]
        caption = say(
            "{}. The point {} falls between the curves {} and {}: {}.",
            "{}. O ponto {} cai entre as curvas {} e {}: {}.",
        ).format(
            say.join([subject.name, *subject.covers, f"ν = {say.number(sector.nu)}"]),
            say.join(point),
            *map(subject.steel_value, drawn[pair]),
            subject.steel_is(sector.steel(drawn, mu_h, mu_b)),
        )
        curves = sector.capacities[standing, None] * [np.sin(turn), np.cos(turn)]
        axes = (f"μ_{first}b", f"μ_{first}h")
        return SampleChart(axes, dict(zip(labels, curves, strict=True)), (mu_b, mu_h), caption)
    return None
