"""Up to four small ν–μ₁ charts on one page."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...kernels.packed import Floats
from ..shared.subject import Subject
from ..typeset.frame import FULL_PAGE, Box
from ..typeset.furniture import key
from ..typeset.labels import Labeller
from ..typeset.page import Page
from .capacity import coarse_grid_note, constant_key, marked_curves
from .curves import Chart, SectionCurves, fitted_frame, shared_frame
from .family import RuptureZone, draw_curves, flat, label_family
from .words import column_chart_page, lambda_is, method_name, warn_of_range

if TYPE_CHECKING:
    import xarray as xr

ON_A_PAGE = 4
_ACROSS, _DOWN = 14.0, 17.0


def range_of(subject: Subject, charts: Sequence[Chart]) -> str:
    say = subject.say
    ends = dict.fromkeys(say.number(chart.slenderness) for chart in (charts[0], charts[-1]))
    return "λ = " + say(" to ", " a ").join(ends)


def grouped_page(
    subject: Subject, drawn: Floats, charts: Sequence[Chart], data: "xr.Dataset"
) -> Page:
    """The charts differ only in λ."""
    say, section, method = subject.say, SectionCurves(subject, data, drawn), charts[0].method
    notes = coarse_grid_note(subject, section) if charts[0].moment_ratio is None else []
    page = column_chart_page(
        subject, method_name(say, method), charts[0], notes, range_of(subject, charts)
    )
    warn_of_range(page, subject, [method], charts[-1].slenderness)
    left, bottom, right, top = FULL_PAGE._replace(left=FULL_PAGE.left + 3, top=FULL_PAGE.top - 4)
    width, height = (right - left - _ACROSS) / 2, (top - bottom - _DOWN) / 2
    marked = [marked_curves(subject, section, chart) for chart in charts]
    for number, (chart, (curves, _)) in enumerate(zip(charts, marked, strict=True)):
        x, y = left + number % 2 * (width + _ACROSS), top - number // 2 * (height + _DOWN)
        box = Box(x, y - height, x + width, y)
        row = [each for each, _ in marked[number - number % 2 :][:2]]
        frame = shared_frame(row, box) or fitted_frame(curves, box)
        zone = RuptureZone.of(curves if method.kernel is not None else [])
        zone.tint(page, frame)
        frame.draw(page, say, "μ₁", "ν")
        page.text(box.right, box.top + 1.6, lambda_is(say, chart.slenderness), 10, 1, bold=True)
        traced = draw_curves(page, frame, curves, drawn)
        labeller = Labeller(page, box, flat(traced))
        label_family(labeller, subject, drawn, traced, at=0.1, size=6.5)
        labeller.finish()
    states = RuptureZone([]).key(say) if method.kernel is not None else []
    key(page, [constant_key(subject), *states, *marked[0][1]])
    return page
