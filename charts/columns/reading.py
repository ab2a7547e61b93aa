"""The book's own pages, read as an engineer would read them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...kernels.packed import Floats
from ..assembly.book import Chapter
from ..shared.primer import SampleChart
from ..shared.subject import Subject
from ..shared.worked import OffTheChart, steel_between
from .curves import Chart, Curve, SectionCurves
from .words import lambda_is, ratio_is

if TYPE_CHECKING:
    import xarray as xr


class Shown(NamedTuple):
    """The charts on a page, and the steel ratios that have a curve there."""

    charts: tuple[Chart, ...]
    drawn: Floats


class Reading(NamedTuple):
    steel: float
    """ω or ρ̄."""
    text: str


class Reader:
    """One section's pages by one method: the first that the chapter prints."""

    def __init__(self, cube: "xr.Dataset", chapter: Chapter, first: int) -> None:
        self.subject: Subject = chapter.subject
        shown = [(sheet.shows, n) for n, sheet in enumerate(chapter.sheets, first) if sheet.shows]
        self.method, self.drawn = shown[0][0].charts[0].method, shown[0][0].drawn
        self.pages: dict[Chart, int] = {
            chart: number
            for page, number in reversed(shown)
            for chart in page.charts
            if chart.method == self.method and np.array_equal(page.drawn, self.drawn)
        }
        self.section = SectionCurves(self.subject, chapter.read(cube), self.drawn)

    def charts(self, ratio: float, reaching: float) -> list[Chart]:
        """By ascending λ, for the least printed MB/MA from `ratio` up that reaches a λ."""
        slender = [chart for chart in self.pages if chart.slenderness >= max(reaching, 1e-9)]
        offered = {1.0 if c.moment_ratio is None else c.moment_ratio for c in slender}
        chosen = min((value for value in offered if value >= ratio - 1e-9), default=np.nan)
        fitting = [c for c in self.pages if not c.slenderness or c.moment_ratio in (None, chosen)]
        return sorted(fitting, key=lambda chart: chart.slenderness)

    def around(self, slenderness: float, ratio: float = 1.0) -> list[Chart]:
        """The one page at this λ, or the two to each side of it."""
        charts = self.charts(ratio, slenderness - 0.05)
        above = [chart for chart in charts if chart.slenderness >= slenderness - 0.05]
        below = [chart for chart in charts if chart.slenderness <= slenderness + 0.05]
        if not above:
            raise OffTheChart
        return list(dict.fromkeys([*below[-1:], above[0]]))

    def curves(self, chart: Chart) -> list[Curve]:
        return self.section.columns(chart)

    def moments(self, chart: Chart, nu: float) -> Floats:
        """Where each curve crosses the level ν; 0 for one that has ended."""
        curves = self.curves(chart)
        return np.array([np.interp(nu, c.nu, c.mu, 0, 0) if len(c.nu) else 0.0 for c in curves])

    def read(self, slenderness: float, nu: float, mu1: float, ratio: float = 1.0) -> Reading:
        subject, charts = self.subject, self.around(slenderness, ratio)
        say, n, nu, mu1 = subject.say, subject.say.number, round(nu, 3), round(mu1, 3)
        values = [steel_between(self.moments(chart, nu), self.drawn, mu1) for chart in charts]
        parts = []
        for chart, value in zip(charts, values, strict=True):
            which = [lambda_is(say, chart.slenderness)]
            if chart.moment_ratio is not None and chart.slenderness:
                which.append(ratio_is(say, chart.moment_ratio))
            page = say("on page", "na página")
            parts.append(
                f"{subject.steel_is(value)} {page} {self.pages[chart]} ({say.join(which)})"
            )
        point = f"ν = {n(nu, 3)} {say('and', 'e')} μ₁ = {n(mu1, 3)}"
        text = say("With {}, read {}.", "Com {}, lê-se {}.").format(
            point, say(" and ", " e ").join(parts)
        )
        steel = float(np.interp(slenderness, [chart.slenderness for chart in charts], values))
        steel = round(steel, subject.steel_decimals)
        if len(charts) > 1:
            text += say(" By interpolation, ", " Interpolando, ") + f"{subject.steel_is(steel)}."
        return Reading(steel, text)


def sample_chart(cube: "xr.Dataset", chapters: Sequence[Chapter]) -> SampleChart | None:
    """Of the first section whose pages have curves enough."""
    for chapter in [c for c in chapters if any(sheet.shows for sheet in c.sheets)][:3]:
        reader = Reader(cube, chapter, 0)
        subject, chart = reader.subject, min(reader.pages, key=lambda c: abs(c.slenderness - 60))
        say, curves = subject.say, reader.curves(chart)[:8]
        if len(curves) < 3 or min(np.isfinite(curve.mu).sum() for curve in curves) < 3:
            continue
        inner = (len(curves) - 1) // 2
        nu = round(0.6 * float(np.nanmax(curves[inner].nu)), 2)
        moments = reader.moments(chart, nu)
        mu1 = round(float(moments[inner : inner + 2] @ (0.6, 0.4)), 3)
        steel = steel_between(moments, reader.drawn, mu1)
        labels = [subject.steel_value(value) for value in reader.drawn]
        caption = say(
            "{}. From ν = {} and μ₁ = {}, the point falls between the curves {} and {}: {}.",
            "{}. Com ν = {} e μ₁ = {}, o ponto cai entre as curvas {} e {}: {}.",
        ).format(
            say.join([subject.name, *subject.covers, lambda_is(say, chart.slenderness)]),
            *map(say.number, (nu, mu1)),
            *labels[inner : inner + 2],
            subject.steel_is(steel),
        )
        drawn = {label: np.array(c[:2]) for label, c in zip(labels, curves, strict=False)}
        return SampleChart(("μ₁", "ν"), drawn, (mu1, nu), caption)
    return None
